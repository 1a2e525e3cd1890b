//! What a step of a lesson says and asks.

use eframe::egui::{
    Align, Atom, Button, Frame, Key, Label, Layout, Margin, Rect, RichText, Role, ScrollArea, Ui, WidgetInfo,
    vec2,
};

use crate::app::action::Action;
use crate::app::course::{Attempt, Course, Move};
use crate::app::keys::takes;
use crate::app::theme::{color, primary_button, semibold, tint};
use crate::app::views::{Subject, layout};
use crate::figure::{Ink, PENDING};
use crate::learn::lesson::Task;

pub struct Story<'a> {
    pub course: &'a Course,
    pub attempt: &'a Attempt,
    /// In the order of `Step::texts`; `None` while their numbers are worked out.
    pub texts: Option<&'a [String]>,
    /// The design meets the step's goals just now.
    pub is_met: bool,
}

impl Story<'_> {
    /// What Enter does.
    pub fn usual_move(&self) -> Move {
        match self.attempt.step().task {
            Task::Predict { .. } if !self.attempt.standing().is_done => Move::Reveal,
            _ => self.course.onward(),
        }
    }

    /// The next hint, and after the last one the solution.
    pub fn help_move(&self) -> Move {
        match &self.attempt.step().task {
            Task::Challenge { hints, .. } if self.attempt.standing().hints == hints.len() => {
                Move::ShowSolution
            }
            _ => Move::Hint,
        }
    }

    pub fn show(&self, ui: &mut Ui, rect: Rect, moves: &mut Vec<Move>, subject: &mut Subject<'_>) {
        let mut ui = layout::card(ui, rect, "story");
        let size_pt = (rect.width() / 23.0).clamp(12.5, 18.0).min(rect.height() / 34.0).max(12.0).floor();
        self.header(&mut ui, moves, subject);
        let rest = ui.available_rect_before_wrap();
        let [body, footer] = layout::strip(rest, rest.height() - 34.0);
        self.footer(&mut layout::within(&mut ui, footer, "footer"), moves);

        let (step, standing) = (self.attempt.step(), self.attempt.standing());
        let mut ui = layout::within(&mut ui, body, "body");
        let scroll = ScrollArea::vertical()
            .id_salt((self.attempt.index, self.attempt.place))
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        scroll.show(&mut ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.5 * size_pt;
            ui.label(RichText::new(&step.title).font(semibold(size_pt + 4.0)));
            let Some([text, rest @ ..]) = self.texts else {
                ui.weak(PENDING);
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
                (standing.guess.is_some(), standing.hints, standing.is_done, self.is_met),
            );
            let is_new =
                ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id, stage), stage)) != stage;
            if is_new || takes(ui, Key::End) {
                ui.scroll_to_cursor(Some(Align::BOTTOM));
            } else if takes(ui, Key::Home) {
                ui.scroll_to_rect(ui.min_rect(), Some(Align::TOP));
            }
        });
    }

    fn header(&self, ui: &mut Ui, moves: &mut Vec<Move>, subject: &mut Subject<'_>) {
        ui.allocate_ui_with_layout(
            vec2(ui.available_width(), 20.0),
            Layout::right_to_left(Align::Center),
            |ui| {
                ui.menu_button("More", |ui| {
                    moves.extend(ui.button("Start this step again").clicked().then_some(Move::Restart));
                    if ui.button("Open this design in the Design tab").clicked() {
                        subject.actions.push(Action::UsePreset(Box::new(subject.design.clone())));
                    }
                    subject.actions.extend(ui.button("Save a copy of the lesson to edit…").clicked().then(
                        || {
                            Action::AskForPath(crate::app::paths::Purpose::LessonCopy(std::sync::Arc::clone(
                                &self.attempt.lesson,
                            )))
                        },
                    ));
                });
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    moves.extend(ui.button("← Lessons").clicked().then_some(Move::Leave));
                    ui.add(Label::new(RichText::new(&self.attempt.lesson.title).weak()).truncate());
                });
            },
        );
        ui.separator();
    }

    fn footer(&self, ui: &mut Ui, moves: &mut Vec<Move>) {
        let (Attempt { place, steps, .. }, onward) = (self.attempt, self.course.onward());
        let size = vec2(64.0, 28.0);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let label = match onward {
                Move::GoTo(_) => "Next",
                Move::Open(_) => "Next lesson",
                _ => "Finish",
            };
            let is_due = self.attempt.standing().is_done || self.attempt.step().task == Task::Explore;
            let button = if is_due { primary_button(ui, label) } else { Button::new(label) };
            moves.extend(ui.add(button.min_size(size)).clicked().then_some(onward));
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                if ui.add_enabled(*place > 0, Button::new("Back").min_size(size)).clicked() {
                    moves.push(Move::GoTo(place - 1));
                }
                ui.centered_and_justified(|ui| ui.weak(format!("Step {} of {}", place + 1, steps.len())));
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
        moves: &mut Vec<Move>,
    ) {
        let standing = self.attempt.standing();
        if standing.is_done {
            let (verdict, ink) = if standing.guess == Some(answer) {
                ("✓ You were right", Ink::Safe)
            } else {
                ("Not what you expected", Ink::Caution)
            };
            return box_of(
                ui,
                verdict,
                &format!("{}. {explanation}", choices[answer].trim_end_matches('.')),
                ink,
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
                .selected(standing.guess == Some(index))
                .min_size(vec2(ui.available_width(), 2.1 * size_pt));
            let button = ui.add(button);
            button.widget_info(|| WidgetInfo::labeled(Role::Button, true, choice));
            moves.extend(button.clicked().then_some(Move::Guess(index)));
        }
        if standing.guess.is_none() {
            ui.label(prose("Choose one. Then you can try it.", size_pt).weak());
            return;
        }
        box_of(ui, "Now try it", trial, Ink::Accent, size_pt);
        let label = "Show the answer";
        let button = if standing.document.has_unsaved_changes() {
            primary_button(ui, label)
        } else {
            Button::new(label)
        };
        moves.extend(ui.add(button.min_size(vec2(0.0, 28.0))).clicked().then_some(Move::Reveal));
    }

    fn challenge(
        &self,
        ui: &mut Ui,
        hints: &[String],
        explanation: &str,
        size_pt: f32,
        moves: &mut Vec<Move>,
    ) {
        if self.is_met {
            return box_of(ui, "✓ Solved", explanation, Ink::Safe, size_pt);
        }
        let goals = self
            .attempt
            .step()
            .goals()
            .iter()
            .map(|goal| format!("{}: {}", goal.reading.title(), goal.demand()));
        box_of(ui, "Challenge", &goals.collect::<Vec<_>>().join("\n"), Ink::Caution, size_pt);
        for (number, hint) in (1..).zip(&hints[..self.attempt.standing().hints]) {
            box_of(ui, &format!("Hint {number}"), hint, Ink::Accent, size_pt);
        }
        let label = if self.help_move() == Move::Hint { "Give me a hint" } else { "Show a solution" };
        moves.extend(
            ui.add(Button::new(label).min_size(vec2(0.0, 28.0))).clicked().then_some(self.help_move()),
        );
    }
}

fn prose(text: &str, size_pt: f32) -> RichText {
    RichText::new(text).size(size_pt).line_height(Some((1.35 * size_pt).round()))
}

fn box_of(ui: &mut Ui, title: &str, text: &str, ink: Ink, size_pt: f32) {
    Frame::new().fill(tint(ui, ink, 0.12)).corner_radius(6).inner_margin(Margin::symmetric(9, 7)).show(
        ui,
        |ui| {
            ui.set_width(ui.available_width());
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.label(RichText::new(title).font(semibold(size_pt)).color(color(ui, ink)));
            ui.label(prose(text, size_pt));
        },
    );
}
