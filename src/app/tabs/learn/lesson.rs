//! One step of a lesson: its story on the left, and on the right its figures, views and controls.

use std::sync::Arc;

use eframe::egui::{Key, Rect, Stroke, StrokeKind, Ui, pos2};

use super::controls;
use super::controls::Player;
use super::readouts::ReadoutRow;
use super::story::Story;
use crate::app::state::course::{CourseMove, LessonAttempt};
use crate::app::state::requests::StepTextsRequest;
use crate::app::state::{Action, Derived};
use crate::app::tabs::Course;
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{FigureCard, ViewContext, headline, layout};
use crate::figure::ColorRole;
use crate::figure::catalogue::Animation;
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
    texts: Derived<StepTextsRequest>,
    readouts: ReadoutRow,
    pub player: Player,
}

impl LessonPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        course: &Course,
        attempt: &LessonAttempt,
        projection: Option<Projection>,
        context: &mut ViewContext<'_>,
    ) {
        if !self.shown.as_ref().is_some_and(|(lesson, place)| {
            Arc::ptr_eq(lesson, &attempt.lesson) && *place == attempt.step_index
        }) {
            *self =
                Self { shown: Some((Arc::clone(&attempt.lesson), attempt.step_index)), ..Self::default() };
        }
        let story_width = (0.29 * rect.width()).clamp(270.0, 480.0);
        let [left, right] = layout::columns(rect, [story_width, rect.width() - story_width]);
        let shows_story = projection.is_none_or(|projection| projection.shows_story);
        let is_met =
            self.show_stage(ui, if shows_story { right } else { rect }, attempt, projection, context);

        let is_slow = attempt.step().texts().iter().any(|text| text.is_slow());
        let request = StepTextsRequest {
            lesson: Arc::clone(&attempt.lesson),
            step: attempt.step_index,
            units: context.units,
        };
        let texts = self.texts.get(context.jobs, request, is_slow);
        let story =
            Story { course, attempt, texts: texts.result().map(Vec::as_slice), units: context.units, is_met };
        let keys = [
            (Key::Enter, story.usual_move()),
            (Key::PageDown, course.onward()),
            (Key::PageUp, CourseMove::GoTo(attempt.step_index.saturating_sub(1))),
            (Key::H, story.help_move()),
            (Key::R, CourseMove::Restart),
        ];
        let guesses =
            CHOICE_KEYS.into_iter().enumerate().map(|(choice, key)| (key, CourseMove::Guess(choice)));
        let mut moves: Vec<CourseMove> = keys
            .into_iter()
            .chain(guesses)
            .filter(|(key, _)| was_pressed(ui, *key))
            .map(|(_, chosen)| chosen)
            .collect();
        moves.extend((is_met && !attempt.step_progress().is_done).then_some(CourseMove::Solved));
        if shows_story {
            story.show(ui, left, &mut moves, context);
        }
        context.actions.extend(moves.into_iter().map(Action::Course));
    }

    /// Returns whether the step's goals are met.
    fn show_stage(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &LessonAttempt,
        projection: Option<Projection>,
        context: &mut ViewContext<'_>,
    ) -> bool {
        let step = attempt.step();
        let has_readouts = !(step.readouts.is_empty() && step.goals().is_empty());
        let [top, rest] =
            if has_readouts { layout::split_top(rect, headline::HEIGHT) } else { [Rect::NOTHING, rect] };
        let has_controls =
            !step.controls.is_empty() || step.views.iter().any(|view| view.kind.animation.is_some());
        let [middle, bottom] = if has_controls {
            layout::split_top(rest, rest.height() - controls::HEIGHT - layout::GAP)
        } else {
            [rest, Rect::NOTHING]
        };
        let is_met = has_readouts && self.readouts.show(ui, top, step, context);
        if has_controls {
            self.show_controls(ui, bottom, step, attempt.awaits_guess(), projection, context);
        }
        let only = projection.and_then(|projection| projection.only).filter(|only| *only < step.views.len());
        let views = only.map_or(&step.views[..], |only| &step.views[only..=only]);
        for (index, rect) in layout::even_columns(middle, views.len()).into_iter().enumerate() {
            let view = views[index];
            let mut ui = layout::child_ui(ui, rect, &format!("view {index}"));
            if attempt.awaits_guess() && !view.kind.is_drawing() {
                layout::card(&mut ui, rect, "hidden plot")
                    .centered_and_justified(|ui| ui.weak("The plot appears once you have chosen an answer."));
            } else {
                FigureCard::new(view.kind, view.options(step.against, self.player.phase))
                    .show(&mut ui, rect, context);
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
        context: &mut ViewContext<'_>,
    ) {
        let has_scrubber = step.views.iter().any(|view| view.kind.animation == Some(Animation::Entrance));
        let count = step.controls.len() + usize::from(has_scrubber);
        let mut rect = rect;
        if step.views.iter().any(|view| view.kind.animation.is_some()) {
            if was_pressed(ui, Key::Space) {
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
                    _ = card.add_enabled_ui(!is_locked, |ui| controls::show(ui, *control, context))
                }
                None => self.player.show(&mut card, true),
            }
            let Some(Projection { nudge, .. }) = projection
                .filter(|projection| projection.control.rem_euclid(count as isize) as usize == index)
            else {
                continue;
            };
            ui.painter().rect_stroke(
                place,
                6,
                Stroke::new(2.0, theme_color(ui, ColorRole::Accent)),
                StrokeKind::Inside,
            );
            match step.controls.get(index) {
                _ if nudge == 0.0 => {}
                Some(control) => {
                    let action = controls::nudge(*control, nudge, context).filter(|_| !is_locked);
                    context.actions.extend(action);
                }
                None => self.player.nudge(nudge),
            }
        }
    }
}
