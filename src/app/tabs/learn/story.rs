//! What a step of a lesson says and asks.

use eframe::egui::{
    Align, Atom, Button, Frame, Key, Label, Layout, Margin, Rect, RichText, Role, ScrollArea, Ui, WidgetInfo,
    vec2,
};

use crate::app::state::course::{CourseMove, LessonAttempt};
use crate::app::state::{Action, PathPurpose};
use crate::app::tabs::Course;
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::theme::{primary_button, semibold, theme_color, tint};
use crate::app::widgets::{ViewContext, layout};
use crate::design::Units;
use crate::figure::ColorRole;
use crate::learn::lesson::Task;
use crate::model::Missing;

pub struct Story<'a> {
    pub course: &'a Course,
    pub attempt: &'a LessonAttempt,
    /// In the order of `Step::texts`, or why their numbers are not there yet.
    pub texts: Result<&'a [String], Missing>,
    pub units: Units,
    /// The design meets the step's goals just now.
    pub is_met: bool,
}

impl Story<'_> {
    /// What Enter does.
    pub fn usual_move(&self) -> CourseMove {
        match self.attempt.step().task {
            Task::Predict { .. } if !self.attempt.step_progress().is_done => CourseMove::Reveal,
            _ => self.course.onward(),
        }
    }

    /// The next hint, and after the last one the solution.
    pub fn help_move(&self) -> CourseMove {
        match &self.attempt.step().task {
            Task::Challenge { hints, .. } if self.attempt.step_progress().hints == hints.len() => {
                CourseMove::ShowSolution
            }
            _ => CourseMove::Hint,
        }
    }

    pub fn show(&self, ui: &mut Ui, rect: Rect, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        let mut ui = layout::card(ui, rect, "story");
        let size_pt = (rect.width() / 23.0).clamp(12.5, 18.0).min(rect.height() / 34.0).max(12.0).floor();
        self.header(&mut ui, moves, context);
        let rest = ui.available_rect_before_wrap();
        let [body, footer] = layout::split_top(rest, rest.height() - 34.0);
        self.footer(&mut layout::child_ui(&mut ui, footer, "footer"), moves);

        let (step, progress) = (self.attempt.step(), self.attempt.step_progress());
        let mut ui = layout::child_ui(&mut ui, body, "body");
        let scroll = ScrollArea::vertical()
            .id_salt((self.attempt.index, self.attempt.step_index))
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        scroll.show(&mut ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.5 * size_pt;
            ui.label(RichText::new(&step.title).font(semibold(size_pt + 4.0)));
            let Ok([text, rest @ ..]) = self.texts else {
                ui.weak(self.texts.err().unwrap_or(Missing::Pending).to_string());
                return;
            };
            text.split("\n\n").for_each(|paragraph| _ = ui.label(prose(paragraph, size_pt)));
            match (&step.task, rest) {
                (Task::Predict { answer, .. }, [choices @ .., trial, explanation]) => {
                    self.prediction(ui, choices, *answer, [trial, explanation], size_pt, moves)
                }
                (Task::Challenge { .. }, [hints @ .., explanation]) => {
                    self.challenge(ui, hints, explanation, size_pt, moves)
                }
                _ => {}
            }
            // What has just appeared comes into view, for a lecturer who has no hand on the mouse.
            let (id, stage) = (
                ui.scope_id().with("stage"),
                (progress.guess.is_some(), progress.hints, progress.is_done, self.is_met),
            );
            let is_new =
                ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, stage), stage)) != stage;
            if is_new || was_pressed(ui, Key::End) {
                ui.scroll_to_cursor(Some(Align::BOTTOM));
            } else if was_pressed(ui, Key::Home) {
                ui.scroll_to_rect(ui.min_rect(), Some(Align::TOP));
            }
        });
    }

    fn header(&self, ui: &mut Ui, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 20.0),
            Layout::right_to_left(Align::Center),
            |ui| {
                ui.menu_button("More", |ui| {
                    moves.extend(ui.button("Start this step again").clicked().then_some(CourseMove::Restart));
                    if ui.button("Open this design in the Design tab").clicked() {
                        context.actions.push(Action::UsePreset(Box::new(context.design.clone())));
                    }
                    context.actions.extend(ui.button("Save a copy of the lesson to edit…").clicked().then(
                        || {
                            Action::AskForPath(PathPurpose::LessonCopy(std::sync::Arc::clone(
                                &self.attempt.lesson,
                            )))
                        },
                    ));
                });
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    moves.extend(ui.button("← Lessons").clicked().then_some(CourseMove::Leave));
                    ui.add(Label::new(RichText::new(&self.attempt.lesson.title).weak()).truncate());
                });
            },
        );
        ui.separator();
    }

    fn footer(&self, ui: &mut Ui, moves: &mut Vec<CourseMove>) {
        let (LessonAttempt { step_index, steps, .. }, onward) = (self.attempt, self.course.onward());
        let size = vec2(64.0, 28.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let label = match onward {
                CourseMove::GoTo(_) => "Next",
                CourseMove::Open(_) => "Next lesson",
                _ => "Finish",
            };
            let is_due = self.attempt.step_progress().is_done || self.attempt.step().task == Task::Explore;
            let button = if is_due { primary_button(ui, label) } else { Button::new(label) };
            moves.extend(ui.add(button.min_size(size)).clicked().then_some(onward));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if ui.add_enabled(*step_index > 0, Button::new("Back").min_size(size)).clicked() {
                    moves.push(CourseMove::GoTo(step_index - 1));
                }
                ui.centered_and_justified(|ui| {
                    ui.weak(format!("Step {} of {}", step_index + 1, steps.len()))
                });
            });
        });
    }

    fn prediction(
        &self,
        ui: &mut Ui,
        choices: &[String],
        answer: usize,
        [trial, explanation]: [&str; 2],
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
    ) {
        let progress = self.attempt.step_progress();
        if progress.is_done {
            let (verdict, color) = if progress.guess == Some(answer) {
                ("✓ You were right", ColorRole::Safe)
            } else {
                ("Not what you expected", ColorRole::Caution)
            };
            return box_of(
                ui,
                verdict,
                &format!("{}. {explanation}", choices[answer].trim_end_matches('.')),
                color,
                size_pt,
            );
        }
        for ((index, choice), letter) in choices.iter().enumerate().zip('A'..) {
            let button = Button::new((
                RichText::new(letter).font(semibold(size_pt)),
                prose(choice, size_pt),
                Atom::grow(),
            ));
            let button = button
                .wrap()
                .gap(8.0)
                .selected(progress.guess == Some(index))
                .min_size(vec2(ui.available_width(), 2.1 * size_pt));
            let button = ui.add(button);
            button.widget_info(|| WidgetInfo::labeled(Role::Button, true, choice));
            moves.extend(button.clicked().then_some(CourseMove::Guess(index)));
        }
        if progress.guess.is_none() {
            ui.label(prose("Choose one. Then you can try it.", size_pt).weak());
            return;
        }
        box_of(ui, "Now try it", trial, ColorRole::Accent, size_pt);
        let label = "Show the answer";
        let button = if progress.document.has_unsaved_changes() {
            primary_button(ui, label)
        } else {
            Button::new(label)
        };
        moves.extend(ui.add(button.min_size(vec2(0.0, 28.0))).clicked().then_some(CourseMove::Reveal));
    }

    fn challenge(
        &self,
        ui: &mut Ui,
        hints: &[String],
        explanation: &str,
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
    ) {
        if self.is_met {
            return box_of(ui, "✓ Solved", explanation, ColorRole::Safe, size_pt);
        }
        let goals = self
            .attempt
            .step()
            .goals()
            .iter()
            .map(|goal| format!("{}: {}", goal.readout.title(), goal.demand(self.units)));
        box_of(ui, "Challenge", &goals.collect::<Vec<_>>().join("\n"), ColorRole::Caution, size_pt);
        for (number, hint) in (1..).zip(&hints[..self.attempt.step_progress().hints]) {
            box_of(ui, &format!("Hint {number}"), hint, ColorRole::Accent, size_pt);
        }
        let label = if self.help_move() == CourseMove::Hint { "Give me a hint" } else { "Show a solution" };
        moves.extend(
            ui.add(Button::new(label).min_size(vec2(0.0, 28.0))).clicked().then_some(self.help_move()),
        );
    }
}

fn prose(text: &str, size_pt: f32) -> RichText {
    RichText::new(text).size(size_pt).line_height(Some((1.35 * size_pt).round()))
}

fn box_of(ui: &mut Ui, title: &str, text: &str, color: ColorRole, size_pt: f32) {
    Frame::new().fill(tint(ui, color, 0.12)).corner_radius(6).inner_margin(Margin::symmetric(9, 7)).show(
        ui,
        |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.label(RichText::new(title).font(semibold(size_pt)).color(theme_color(ui, color)));
            ui.label(prose(text, size_pt));
        },
    );
}
