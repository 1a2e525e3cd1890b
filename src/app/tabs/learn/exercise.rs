//! The page on which a lecturer makes an exercise from the design on screen.

use std::sync::Arc;

use eframe::egui::{Button, Rect, RichText, Ui};

use super::exercise_form;
use super::readouts::ReadoutRow;
use crate::analysis::Analysis;
use crate::app::state::jobs::Wait;
use crate::app::state::{Action, Cached, PathPurpose, Readouts};
use crate::app::widgets::theme::{primary_button, theme_color};
use crate::app::widgets::{FigureCard, ViewContext, layout};
use crate::design::{Design, Parameter};
use crate::figure::{ColorRole, FigureKind};
use crate::homework::Exercise;
use crate::learn::View;
use crate::learn::lesson::Lesson;

const MIN_HEIGHT: f32 = 470.0;
/// Two figures stand one above the other in a place that is less than this many times as wide as it is high.
const MAX_STACKED_ASPECT: f32 = 1.3;
const GIVE_OUT_HEIGHT: f32 = 96.0;

type ActionOnLesson = fn(Arc<Lesson>) -> Action;
/// An exercise, and the design that it starts from.
type LessonInputs = (Exercise, Arc<Design>);

pub struct ExercisePage {
    exercise: Exercise,
    /// The lesson that it makes, or why it makes none yet.
    lesson: Cached<LessonInputs, Result<Arc<Lesson>, String>>,
    readouts: ReadoutRow,
    /// The values of the goals at the start, and in the solution.
    goal_values: [Readouts; 2],
    solution: Cached<LessonInputs, Analysis>,
}

impl Default for ExercisePage {
    fn default() -> Self {
        let views = ["head", "hole-diameter"].map(|name| View::of(FigureKind::named(name))).to_vec();
        Self {
            exercise: Exercise { views, ..Exercise::default() },
            lesson: Cached::default(),
            readouts: ReadoutRow::default(),
            goal_values: Default::default(),
            solution: Cached::default(),
        }
    }
}

impl ExercisePage {
    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        self.exercise.controls.retain(|(parameter, _)| parameter.get(context.design).is_some());
        layout::fill_or_scroll(ui, MIN_HEIGHT, |ui, rect| {
            let form_width = (0.4 * rect.width()).clamp(380.0, 480.0);
            let [form, rest] = layout::side_by_side(ui, rect, [form_width, rect.width() - form_width]);
            let [preview, give_out] = layout::split_top(rest, rest.height() - GIVE_OUT_HEIGHT - layout::GAP);
            layout::form_card(ui, form, "The exercise", |ui| {
                exercise_form::show(ui, &mut self.exercise, context)
            });
            self.show_preview(ui, preview, context);
            layout::form_card(ui, give_out, "Give it out", |ui| self.show_giving_out(ui, context));
        });
    }

    /// Shows the goals and the figures as a student first sees them.
    fn show_preview(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let Exercise { controls, views, goals, .. } = &self.exercise;
        let rest = self.readouts.show(ui, rect, goals, &[], context);
        let against = controls.first().map_or_else(Parameter::depth, |(parameter, _)| *parameter);
        let is_tall = rest.width() < MAX_STACKED_ASPECT * rest.height();
        let cells = if views.len() == 2 && is_tall {
            layout::rows(rest, [1.0; 2]).to_vec()
        } else {
            layout::even_columns(rest, views.len())
        };
        for (index, (view, rect)) in views.iter().zip(cells).enumerate() {
            let mut ui = layout::child_ui(ui, rect, &format!("view {index}"));
            FigureCard::new(view.kind, view.options(against.into(), 0.0)).show(&mut ui, rect, context);
        }
    }

    fn show_giving_out(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let inputs = (self.exercise.clone(), context.analysis.shared_design());
        let make = |(exercise, design): &LessonInputs| {
            exercise.lesson(design).map(Arc::new).map_err(|error| error.to_string())
        };
        let lesson = self.lesson.value(inputs, make).clone();
        let (remark, color) = match &lesson {
            Ok(_) => self.verdict(context),
            Err(reason) => (format!("Not ready: {reason}."), ColorRole::Muted),
        };

        ui.horizontal_wrapped(|ui| {
            let buttons: [(Button<'_>, ActionOnLesson); 3] = [
                (primary_button(ui, "Copy the link for the class"), |lesson| {
                    Action::CopyExerciseLink(lesson, 0)
                }),
                (Button::new("Try it"), Action::TryExercise),
                (Button::new("Save it…"), |lesson| Action::AskForPath(PathPurpose::LessonCopy(lesson))),
            ];
            for (button, action) in buttons {
                if ui.add_enabled(lesson.is_ok(), button).clicked() {
                    context.actions.extend(lesson.clone().ok().map(action));
                }
            }
        });
        ui.label(RichText::new(remark).color(theme_color(ui, color)));
    }

    /// What the model says of the start and of the solution.
    fn verdict(&mut self, context: &mut ViewContext<'_>) -> (String, ColorRole) {
        let exercise = &self.exercise;
        let analysis = context.analysis;
        let [at_start, in_solution] = &mut self.goal_values;
        let is_met_at_start = at_start.meet(&exercise.goals, analysis, context.jobs);
        let is_solved = exercise.shares_solution.then(|| {
            let inputs = (exercise.clone(), analysis.shared_design());
            let solved =
                self.solution.value(inputs, |(_, design)| analysis.for_design(exercise.solved(design)));
            in_solution.meet(&exercise.goals, solved, context.jobs)
        });

        let (text, color) = match (is_met_at_start, is_solved) {
            (Ok(true), _) => ("The design meets every goal from the start. Tighten one.", ColorRole::Caution),
            (Err(wait), _) | (_, Some(Err(wait))) => (Wait::text(wait), ColorRole::Muted),
            (_, Some(Ok(false))) => ("Your solution does not meet every goal.", ColorRole::Caution),
            (_, Some(Ok(true))) => ("✓ Your solution meets every goal. The link holds it.", ColorRole::Safe),
            (_, None) => {
                ("The link holds no solution. Try it, to be sure that there is one.", ColorRole::Muted)
            }
        };
        (text.to_owned(), color)
    }
}
