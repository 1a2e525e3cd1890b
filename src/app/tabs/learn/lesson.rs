//! One step of a lesson: its story on the left, and on the right its figures, views and controls.

use std::sync::Arc;

use eframe::egui::{Key, Rect, Stroke, StrokeKind, Ui, pos2};

use super::controls;
use super::readouts::ReadoutRow;
use super::story::Story;
use crate::app::state::course::{CourseMove, LessonAttempt};
use crate::app::state::requests::StepTextsRequest;
use crate::app::state::{Action, InlineOrJob};
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::theme::theme_color;
use crate::app::widgets::{FigureCard, Player, ViewContext, headline, layout};
use crate::figure::ColorRole;
use crate::figure::catalogue::Animation;
use crate::learn::lesson::{Lesson, Step};

const CHOICE_KEYS: [Key; 5] = [Key::A, Key::B, Key::C, Key::D, Key::E];

/// What the classroom's keys have chosen.
#[derive(Clone, Copy, Debug)]
pub struct KeyboardState {
    /// Counts the presses that select a control. It may run past either end of the list.
    pub control: isize,
    /// How many steps the selected control is to move in this frame.
    pub nudge_steps: f64,
    /// The one view to show, counted from 0. `None` shows them all.
    pub single_view: Option<usize>,
    pub shows_story: bool,
}

impl KeyboardState {
    /// Returns which of `count` controls is selected.
    pub fn control_index(self, count: usize) -> usize {
        self.control.rem_euclid(count as isize) as usize
    }
}

#[derive(Default)]
pub struct LessonPage {
    /// The lesson and the index of the step that the other fields belong to.
    shown: Option<(Arc<Lesson>, usize)>,
    texts: InlineOrJob<StepTextsRequest>,
    readouts: ReadoutRow,
    pub player: Player,
}

impl LessonPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &LessonAttempt,
        keyboard: Option<KeyboardState>,
        context: &mut ViewContext<'_>,
    ) {
        self.reset_if_step_changed(attempt);

        let story_width = (0.29 * rect.width()).clamp(270.0, 480.0);
        let [left, right] = layout::columns(rect, [story_width, rect.width() - story_width]);
        let shows_story = keyboard.is_none_or(|keyboard| keyboard.shows_story);
        let workspace = if shows_story { right } else { rect };
        let is_met = self.show_workspace(ui, workspace, attempt, keyboard, context);

        let is_slow = attempt.step().texts().iter().any(|text| text.is_slow());
        let request = StepTextsRequest {
            lesson: Arc::clone(&attempt.lesson),
            step: attempt.step_index,
            units: context.units,
        };
        let texts = self.texts.get(context.jobs, request, is_slow).result().map(Vec::as_slice);
        let story = Story { course: context.course, attempt, texts, units: context.units, is_met };

        let mut moves = moves_from_keys(ui, &story);
        if is_met && !attempt.step_progress().is_done {
            moves.push(CourseMove::Solved);
        }
        if shows_story {
            story.show(ui, left, &mut moves, context);
        }
        context.actions.extend(moves.into_iter().map(Action::Course));
    }

    fn reset_if_step_changed(&mut self, attempt: &LessonAttempt) {
        let is_same_step = self.shown.as_ref().is_some_and(|(lesson, step_index)| {
            Arc::ptr_eq(lesson, &attempt.lesson) && *step_index == attempt.step_index
        });
        if !is_same_step {
            *self =
                Self { shown: Some((Arc::clone(&attempt.lesson), attempt.step_index)), ..Self::default() };
        }
    }

    /// Shows the step's read-outs, controls and views. Returns whether its goals are met.
    fn show_workspace(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        attempt: &LessonAttempt,
        keyboard: Option<KeyboardState>,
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
            self.show_controls(ui, bottom, step, attempt.awaits_guess(), keyboard, context);
        }

        let views = match keyboard.and_then(|keyboard| keyboard.single_view) {
            Some(index) if index < step.views.len() => &step.views[index..=index],
            _ => &step.views[..],
        };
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
        keyboard: Option<KeyboardState>,
        context: &mut ViewContext<'_>,
    ) {
        let has_phase_slider = step.views.iter().any(|view| view.kind.animation == Some(Animation::Entrance));
        let count = step.controls.len() + usize::from(has_phase_slider);
        let mut rect = rect;
        if step.views.iter().any(|view| view.kind.animation.is_some()) {
            if was_pressed(ui, Key::Space) {
                self.player.toggle();
            }
            if !has_phase_slider {
                let (button, rest) = rect.split_left_right_at_x(rect.left() + 100.0);
                self.player.show(&mut layout::card(ui, button, "player"), false);
                rect = Rect::from_min_max(pos2(rest.left() + layout::GAP, rest.top()), rest.max);
            }
        }

        for (index, cell) in layout::even_columns(rect, count).into_iter().enumerate() {
            let mut card = layout::card(ui, cell, &format!("control {index}"));
            match step.controls.get(index) {
                Some(control) => {
                    card.add_enabled_ui(!is_locked, |ui| controls::show(ui, *control, context));
                }
                None => self.player.show(&mut card, true),
            }

            let Some(keyboard) = keyboard else { continue };
            if keyboard.control_index(count) == index {
                let stroke = Stroke::new(2.0, theme_color(ui, ColorRole::Accent));
                ui.painter().rect_stroke(cell, 6, stroke, StrokeKind::Inside);
                if keyboard.nudge_steps != 0.0 {
                    match step.controls.get(index) {
                        Some(_) if is_locked => {}
                        Some(control) => {
                            let action = controls::nudge(*control, keyboard.nudge_steps, context);
                            context.actions.extend(action);
                        }
                        None => self.player.nudge(keyboard.nudge_steps),
                    }
                }
            }
        }
    }
}

fn moves_from_keys(ui: &Ui, story: &Story<'_>) -> Vec<CourseMove> {
    let shortcuts = [
        (Key::Enter, story.default_move()),
        (Key::PageDown, story.course.next_move()),
        (Key::PageUp, CourseMove::GoTo(story.attempt.step_index.saturating_sub(1))),
        (Key::H, story.help_move()),
        (Key::R, CourseMove::Restart),
    ];
    let mut moves = Vec::new();
    for (key, course_move) in shortcuts {
        if was_pressed(ui, key) {
            moves.push(course_move);
        }
    }
    for (choice, key) in CHOICE_KEYS.into_iter().enumerate() {
        if was_pressed(ui, key) {
            moves.push(CourseMove::Guess(choice));
        }
    }
    moves
}
