//! One step of a lesson: its story on the left, and on the right its figures, views and controls.

use std::sync::Arc;

use eframe::egui::{Key, Rect, Stroke, StrokeKind, Ui, pos2};

use super::controls::{self, Player};
use super::stage::{Card, Figures};
use super::story::Story;
use crate::app::action::Action;
use crate::app::course::{Attempt, Course, Move};
use crate::app::derived::Derived;
use crate::app::keys::takes;
use crate::app::theme::color;
use crate::app::views::{Subject, headline, layout};
use crate::figure::Ink;
use crate::learn::lesson::{Lesson, Step};

const CHOICE_KEYS: [Key; 5] = [Key::A, Key::B, Key::C, Key::D, Key::E];

/// What the classroom's keys have chosen.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    /// Which control the arrows move. It counts on past the last, and comes round.
    pub control: isize,
    /// By how many steps, in this frame.
    pub nudge: f64,
    /// The one view to show, counted from 0, if not both.
    pub only: Option<usize>,
    pub shows_story: bool,
}

#[derive(Default)]
pub struct LessonPage {
    shown: Option<(Arc<Lesson>, usize)>,
    texts: Derived<(), Vec<String>>,
    figures: Figures,
    cards: [Card; 2],
    pub player: Player,
}

impl LessonPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        course: &Course,
        attempt: &Attempt,
        projection: Option<Projection>,
        subject: &mut Subject<'_>,
    ) {
        if !self
            .shown
            .as_ref()
            .is_some_and(|(lesson, place)| Arc::ptr_eq(lesson, &attempt.lesson) && *place == attempt.place)
        {
            *self = Self { shown: Some((Arc::clone(&attempt.lesson), attempt.place)), ..Self::default() };
        }
        let story_width = (0.29 * rect.width()).clamp(270.0, 480.0);
        let [left, right] = layout::columns(rect, [story_width, rect.width() - story_width]);
        let shows_story = projection.is_none_or(|projection| projection.shows_story);
        let is_met =
            self.show_stage(ui, if shows_story { right } else { rect }, attempt, projection, subject);

        let (lesson, place, mut solver) = (Arc::clone(&attempt.lesson), attempt.place, subject.warm_solver());
        let is_slow = attempt.step().texts().iter().any(|text| text.is_slow());
        let (texts, _) = self.texts.get(&subject.ctx, (), is_slow, move |(), cancel| {
            lesson.steps[place]
                .texts()
                .iter()
                .map(|text| cancel.proceed().map(|()| text.fill(&mut solver).0))
                .collect()
        });
        let story = Story { course, attempt, texts: texts.current().map(Vec::as_slice), is_met };
        let keys = [
            (Key::Enter, story.usual_move()),
            (Key::PageDown, course.onward()),
            (Key::PageUp, Move::GoTo(attempt.place.saturating_sub(1))),
            (Key::H, story.help_move()),
            (Key::R, Move::Restart),
        ];
        let guesses = CHOICE_KEYS.into_iter().enumerate().map(|(choice, key)| (key, Move::Guess(choice)));
        let mut moves: Vec<Move> = keys
            .into_iter()
            .chain(guesses)
            .filter(|(key, _)| takes(ui, *key))
            .map(|(_, chosen)| chosen)
            .collect();
        moves.extend((is_met && !attempt.standing().is_done).then_some(Move::Solved));
        if shows_story {
            story.show(ui, left, &mut moves, subject);
        }
        subject.actions.extend(moves.into_iter().map(Action::Course));
    }

    /// Returns whether the step's goals are met.
    fn show_stage(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &Attempt,
        projection: Option<Projection>,
        subject: &mut Subject<'_>,
    ) -> bool {
        let step = attempt.step();
        let has_figures = !(step.readouts.is_empty() && step.goals().is_empty());
        let [top, rest] =
            if has_figures { layout::strip(rect, headline::HEIGHT) } else { [Rect::NOTHING, rect] };
        let has_controls = !step.controls.is_empty() || step.views.iter().any(|view| view.is_animated());
        let [middle, bottom] = if has_controls {
            layout::strip(rest, rest.height() - controls::HEIGHT - layout::GAP)
        } else {
            [rest, Rect::NOTHING]
        };
        let is_met = has_figures && self.figures.show(ui, top, step, subject);
        if has_controls {
            self.show_controls(ui, bottom, step, attempt.awaits_guess(), projection, subject);
        }
        let only = projection.and_then(|projection| projection.only).filter(|only| *only < step.views.len());
        let views: Vec<_> = self
            .cards
            .iter_mut()
            .zip(&step.views)
            .enumerate()
            .filter(|(index, _)| only.is_none_or(|only| only == *index))
            .collect();
        let places = layout::even_columns(middle, views.len());
        for ((_, (card, view)), rect) in views.into_iter().zip(places) {
            if attempt.awaits_guess() && !view.is_drawing() {
                layout::card(ui, rect, &format!("{view:?}"))
                    .centered_and_justified(|ui| ui.weak("The plot appears once you have chosen an answer."));
            } else {
                card.show(ui, rect, *view, step.against, &self.player, subject);
            }
        }
        is_met
    }

    fn show_controls(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        step: &Step,
        is_locked: bool,
        projection: Option<Projection>,
        subject: &mut Subject<'_>,
    ) {
        let has_scrubber = step.views.iter().any(|view| view.is_entrance());
        let count = step.controls.len() + usize::from(has_scrubber);
        let mut rect = rect;
        if step.views.iter().any(|view| view.is_animated()) {
            if takes(ui, Key::Space) {
                self.player.toggle();
            }
            if !has_scrubber {
                let (button, rest) = rect.split_left_right_at_x(rect.left() + 100.0);
                self.player.show(&mut layout::card(ui, button, "player"), false);
                rect = Rect::from_min_max(pos2(rest.left() + layout::GAP, rest.top()), rest.max);
            }
        }
        for (index, place) in layout::even_columns(rect, count).into_iter().enumerate() {
            let mut card = layout::card(ui, place, &format!("control {index}"));
            match step.controls.get(index) {
                Some(control) => {
                    _ = card.add_enabled_ui(!is_locked, |ui| controls::show(ui, *control, subject))
                }
                None => self.player.show(&mut card, true),
            }
            let Some(Projection { nudge, .. }) = projection
                .filter(|projection| projection.control.rem_euclid(count as isize) as usize == index)
            else {
                continue;
            };
            ui.painter().rect_stroke(place, 6, Stroke::new(2.0, color(ui, Ink::Accent)), StrokeKind::Inside);
            match step.controls.get(index) {
                _ if nudge == 0.0 => {}
                Some(control) => {
                    let action = controls::nudge(*control, nudge, subject).filter(|_| !is_locked);
                    subject.actions.extend(action);
                }
                None => self.player.nudge(nudge),
            }
        }
    }
}
