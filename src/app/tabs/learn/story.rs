//! What a step of a lesson says and asks.

use std::sync::Arc;

use eframe::egui::{Align, Atom, Button, Frame, Key, Layout, Margin, Rect, RichText, ScrollArea, Ui, vec2};

use crate::app::state::course::{Course, CourseMove, LessonAttempt, LessonOrigin};
use crate::app::state::jobs::Wait;
use crate::app::state::{Action, Command, PathPurpose};
use crate::app::widgets::field::command_button;
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::theme::{primary_button, semibold, small, theme_color, tint};
use crate::app::widgets::{ViewContext, layout};
use crate::figure::ColorRole;
use crate::learn::lesson::Task;

const FOOTER_HEIGHT: f32 = 34.0;
const BUTTON_HEIGHT: f32 = 28.0;

pub struct Story<'a> {
    pub course: &'a Course,
    pub attempt: &'a LessonAttempt,
    /// The step's texts in the order of `Step::texts`, or why their numbers are not there yet.
    pub texts: Result<&'a [String], Wait>,
}

impl Story<'_> {
    /// Returns what Enter does.
    pub fn default_move(&self) -> CourseMove {
        match self.attempt.step().task {
            Task::Predict { .. } if !self.attempt.step_progress().is_revealed => CourseMove::Reveal,
            _ => self.course.next_move(),
        }
    }

    /// Returns the move to the next hint, or to the solution after the last hint, if there is either.
    pub fn help_move(&self) -> Option<CourseMove> {
        let Task::Challenge { hints, solution, .. } = &self.attempt.step().task else { return None };
        let progress = self.attempt.step_progress();
        if progress.is_met() {
            None
        } else if progress.hints < hints.len() {
            Some(CourseMove::Hint)
        } else {
            solution.as_ref().map(|_| CourseMove::ShowSolution)
        }
    }

    /// Shows the story as a card beside the workspace.
    pub fn show(&self, ui: &mut Ui, rect: Rect, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        self.show_around(&mut layout::card(ui, rect, "story"), font_size_pt(rect), moves, context, |_, _| {});
    }

    /// Fills `ui` with the story. `workspace` goes between what sets the task and what comes of it.
    pub fn show_around(
        &self,
        ui: &mut Ui,
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
        context: &mut ViewContext<'_>,
        workspace: impl FnOnce(&mut Ui, &mut ViewContext<'_>),
    ) {
        self.header(ui, moves, context);
        let rest = ui.available_rect_before_wrap();
        let [body, footer] = layout::split_top(rest, rest.height() - FOOTER_HEIGHT);
        self.footer(&mut layout::child_ui(ui, footer, "footer"), moves, context);

        let scroll = ScrollArea::vertical().id_salt((self.course.open_index(), self.attempt.step_index));
        scroll.auto_shrink(false).min_scrolled_height(0.0).show(
            &mut layout::child_ui(ui, body, "body"),
            |ui| {
                ui.spacing_mut().item_spacing.y = 0.5 * size_pt;
                self.task(ui, size_pt, moves);
                workspace(ui, context);
                self.outcome(ui, size_pt, moves);
                self.scroll_without_mouse(ui, context.is_dragging);
            },
        );
    }

    /// The step's title and text, and the choices of a prediction.
    fn task(&self, ui: &mut Ui, size_pt: f32, moves: &mut Vec<CourseMove>) {
        let step = self.attempt.step();
        ui.label(RichText::new(&step.title).font(semibold(size_pt + 4.0)));
        let Ok([text, task_texts @ ..]) = self.texts else {
            ui.weak(self.texts.err().unwrap_or(Wait::Pending).text());
            return;
        };

        for paragraph in text.split("\n\n") {
            ui.label(prose(paragraph, size_pt));
        }
        if let (Task::Predict { .. }, [choices @ .., trial, _]) = (&step.task, task_texts)
            && !self.attempt.step_progress().is_revealed
        {
            self.choices(ui, choices, trial, size_pt, moves);
        }
    }

    /// The answer to a prediction, or the hints and the verdict of a challenge.
    fn outcome(&self, ui: &mut Ui, size_pt: f32, moves: &mut Vec<CourseMove>) {
        match (&self.attempt.step().task, self.texts) {
            (Task::Predict { answer, .. }, Ok([_, choices @ .., _, explanation])) => {
                self.prediction_outcome(ui, &choices[*answer], *answer, explanation, size_pt, moves);
            }
            (Task::Challenge { .. }, Ok([_, hints @ .., explanation])) => {
                self.challenge(ui, hints, explanation, size_pt, moves);
            }
            _ => {}
        }
    }

    /// Brings new text into view, and obeys Home and End, for a lecturer who has no hand on the mouse.
    fn scroll_without_mouse(&self, ui: &mut Ui, is_dragging: bool) {
        let progress = self.attempt.step_progress();
        let id = ui.scope_id().with("stage");
        let stage = (progress.guess.is_some(), progress.hints, progress.is_done());
        let previous_stage = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, stage), stage));

        if (stage != previous_stage && !is_dragging) || was_pressed(ui, Key::End) {
            ui.scroll_to_cursor(Some(Align::BOTTOM));
        } else if was_pressed(ui, Key::Home) {
            ui.scroll_to_rect(ui.min_rect(), Some(Align::TOP));
        }
    }

    fn origin(&self) -> LessonOrigin {
        self.course.open_entry().map_or(LessonOrigin::BuiltIn, |entry| entry.origin)
    }

    fn more_menu(&self, ui: &mut Ui, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        command_button(ui, Command::HandIn, true, context.actions);
        if ui
            .button("Copy a link for a class")
            .on_hover_text("It opens this step, and holds no answers")
            .clicked()
        {
            context
                .actions
                .push(Action::CopyExerciseLink(Arc::clone(&self.attempt.lesson), self.attempt.step_index));
        }
        if ui.button("Copy a link with my answers").clicked() {
            context.actions.push(Action::Command(Command::CopyLink));
        }
        if ui.button("Open this design in the Design tab").clicked() {
            context.actions.push(Action::UsePreset(Box::new(context.design.clone())));
        }
        if ui.button("Save a copy of the lesson to edit…").clicked() {
            let lesson = Arc::clone(&self.attempt.lesson);
            context.actions.push(Action::AskForPath(PathPurpose::LessonCopy(lesson)));
        }
        ui.separator();
        if ui.button("Start this step again").clicked() {
            moves.push(CourseMove::RestartStep);
        }
        if ui.button("Clear all my answers in this lesson…").clicked() {
            moves.push(CourseMove::RestartLesson);
        }
        if self.origin() == LessonOrigin::Opened && ui.button("Remove this lesson and my answers…").clicked()
        {
            moves.push(CourseMove::Remove);
        }
    }

    fn header(&self, ui: &mut Ui, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        let height = layout::button_row_height(ui);
        layout::right_to_left_row(ui, height, |ui| {
            ui.spacing_mut().interact_size.y = height;
            ui.menu_button("More", |ui| self.more_menu(ui, moves, context));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if ui.button("← Lessons").clicked() {
                    moves.push(CourseMove::Leave);
                }
                let title = self.attempt.lesson.title.clone();
                let title = ui.painter().layout_no_wrap(title, small(), theme_color(ui, ColorRole::Muted));
                if title.size().x <= ui.available_width() {
                    ui.label(title);
                }
            });
        });
        ui.separator();
    }

    fn footer(&self, ui: &mut Ui, moves: &mut Vec<CourseMove>, context: &mut ViewContext<'_>) {
        let LessonAttempt { step_index, steps, .. } = self.attempt;
        let onward = self.course.next_move();
        let size = vec2(64.0, BUTTON_HEIGHT);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            // A lecturer's own lesson leads nowhere but back to the lecturer.
            let ends_in_hand_in = self.attempt.is_at_last_step() && self.origin() != LessonOrigin::BuiltIn;
            let label = match onward {
                _ if ends_in_hand_in => Command::HandIn.label(),
                CourseMove::GoTo(_) => "Next",
                CourseMove::Open(_) => "Next lesson",
                _ => "Finish",
            };
            let is_step_finished =
                self.attempt.step_progress().is_done() || self.attempt.step().task == Task::Explore;
            let button = if is_step_finished { primary_button(ui, label) } else { Button::new(label) };
            if ui.add(button.min_size(size)).clicked() {
                if ends_in_hand_in {
                    context.actions.push(Action::Command(Command::HandIn));
                } else {
                    moves.push(onward);
                }
            }
            if steps.len() == 1 {
                return;
            }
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

    fn choices(
        &self,
        ui: &mut Ui,
        choices: &[String],
        trial: &str,
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
    ) {
        let progress = self.attempt.step_progress();
        for ((index, choice), letter) in choices.iter().enumerate().zip('A'..) {
            let letter = RichText::new(letter).font(semibold(size_pt));
            let button = Button::new((letter, prose(choice, size_pt), Atom::grow()))
                .wrap()
                .gap(8.0)
                .selected(progress.guess == Some(index))
                .min_size(vec2(ui.available_width(), 2.1 * size_pt));
            if ui.add(button).accessible_name(choice).clicked() {
                moves.push(CourseMove::Guess(index));
            }
        }
        if progress.guess.is_none() {
            ui.label(prose("Choose one. Then you can try it.", size_pt).weak());
        } else {
            callout(ui, "Now try it", trial, ColorRole::Accent, size_pt);
        }
    }

    fn prediction_outcome(
        &self,
        ui: &mut Ui,
        answer_text: &str,
        answer: usize,
        explanation: &str,
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
    ) {
        let progress = self.attempt.step_progress();
        let Some(guess) = progress.guess else { return };
        if progress.is_revealed {
            let (verdict, color) = if guess == answer && progress.first_guess == Some(answer) {
                ("✓ You were right", ColorRole::Safe)
            } else if guess == answer {
                ("Right, at a later try", ColorRole::Accent)
            } else {
                ("Not what you expected", ColorRole::Caution)
            };
            let text = format!("{}. {explanation}", answer_text.trim_end_matches('.'));
            return callout(ui, verdict, &text, color, size_pt);
        }

        let label = "Show the answer";
        let button = if progress.document.has_unsaved_changes() {
            primary_button(ui, label)
        } else {
            Button::new(label)
        };
        if ui.add(button.min_size(vec2(0.0, BUTTON_HEIGHT))).clicked() {
            moves.push(CourseMove::Reveal);
        }
    }

    fn challenge(
        &self,
        ui: &mut Ui,
        hints: &[String],
        explanation: &str,
        size_pt: f32,
        moves: &mut Vec<CourseMove>,
    ) {
        let progress = self.attempt.step_progress();
        if progress.is_met() {
            let (verdict, color) = if progress.saw_solution {
                ("Met, after the solution was shown", ColorRole::Accent)
            } else {
                ("✓ Solved", ColorRole::Safe)
            };
            return callout(ui, verdict, explanation, color, size_pt);
        }

        callout(
            ui,
            "Challenge",
            "Meet every goal, and leave the controls there.",
            ColorRole::Caution,
            size_pt,
        );
        for (number, hint) in (1..).zip(&hints[..progress.hints]) {
            callout(ui, &format!("Hint {number}"), hint, ColorRole::Accent, size_pt);
        }

        let Some(help_move) = self.help_move() else { return };
        let label =
            if help_move == CourseMove::Hint { "Give me a hint" } else { "Give up, and show a solution" };
        if ui.add(Button::new(label).min_size(vec2(0.0, BUTTON_HEIGHT))).clicked() {
            moves.push(help_move);
        }
    }
}

/// Returns a whole font size that grows with the card, from 12 to 18 points.
fn font_size_pt(card: Rect) -> f32 {
    let by_width = (card.width() / 23.0).clamp(12.5, 18.0);
    let by_height = card.height() / 34.0;
    by_width.min(by_height).max(12.0).floor()
}

fn prose(text: &str, size_pt: f32) -> RichText {
    RichText::new(text).size(size_pt).line_height(Some((1.35 * size_pt).round()))
}

fn callout(ui: &mut Ui, title: &str, text: &str, color: ColorRole, size_pt: f32) {
    let frame =
        Frame::new().fill(tint(ui, color, 0.12)).corner_radius(6).inner_margin(Margin::symmetric(9, 7));
    frame.show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.label(RichText::new(title).font(semibold(size_pt)).color(theme_color(ui, color)));
        if !text.is_empty() {
            ui.label(prose(text, size_pt));
        }
    });
}
