//! The page on which a lecturer marks the links that a class has handed in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{Button, Rect, Ui, ViewportCommand};

use crate::app::state::exports::ExportRequest;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::MarkingRequest;
use crate::app::state::{Action, Cached, PathPurpose};
use crate::app::widgets::pending::{progress_bar, show_failure};
use crate::app::widgets::theme::{primary_button, strong, theme_color};
use crate::app::widgets::{ViewContext, layout, phone, picker, table};
use crate::design::excerpt;
use crate::figure::{ColorRole, Table};
use crate::homework::{MarkRow, Marks, NO_PROOF, Work};
use crate::learn::lesson::Lesson;
use crate::platform::Shared;

const MIN_HEIGHT: f32 = 470.0;
const PHONE_SOURCE_HEIGHT: f32 = 220.0;
const INTRODUCTION: &str = "Paste the links that your class has handed in, or open a file of them: a list, a table from \
    the course site, or the mails as text. Each gets a row here.";

#[derive(Default)]
pub struct MarkingPage {
    /// All the text that has been opened or pasted.
    hand_ins: Option<Shared<String>>,
    file: Option<PathBuf>,
    /// `None` takes the exercise that most of the links hold.
    exercise: Option<Arc<Lesson>>,
    marks: JobSlot<MarkingRequest>,
    table: Cached<MarkingRequest, Table>,
}

impl MarkingPage {
    pub fn open(&mut self, path: PathBuf, text: String) {
        self.hand_ins = Some(Shared::new(text));
        self.file = Some(path);
    }

    /// Adds pasted links to those that are there, since mails come one at a time.
    pub fn add(&mut self, text: &str) {
        let earlier =
            self.hand_ins.as_ref().map_or_else(String::new, |earlier| format!("{}\n", earlier.trim_end()));
        self.hand_ins = Some(Shared::new(earlier + text));
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        layout::scroll_if_lower_than(ui, MIN_HEIGHT, |ui, rect| {
            let side_width = (0.22 * rect.width()).clamp(270.0, 340.0);
            let [side, rest] = if phone::is_phone(ui.ctx()) {
                layout::split_top(rect, PHONE_SOURCE_HEIGHT)
            } else {
                layout::columns(rect, [side_width, rect.width() - side_width])
            };
            layout::form_card(ui, side, "Hand-ins", |ui| self.show_source(ui, context));
            self.show_marks(ui, rest, context);
        });
    }

    fn show_source(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        ui.spacing_mut().item_spacing.y = 8.0;
        ui.horizontal_wrapped(|ui| {
            if ui.add(primary_button(ui, "Open a file…")).clicked() {
                context.actions.push(Action::AskForPath(PathPurpose::HandIns));
            }
            if ui.button("Paste links").on_hover_text("Add the links on the clipboard (Ctrl+V)").clicked() {
                ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
            }
            if ui.add_enabled(self.hand_ins.is_some(), Button::new("Clear")).clicked() {
                self.hand_ins = None;
                self.file = None;
            }
        });
        if let Some(name) = self.file().and_then(Path::file_name) {
            ui.weak(excerpt(&name.to_string_lossy()));
        }

        ui.label(strong("Mark them against"));
        let commonest = "The exercise that most links hold";
        let title = self.exercise.as_ref().map_or(commonest, |lesson| &lesson.title).to_owned();
        let list = picker::long_list("exercise", title, ui.available_width());
        picker::show_list(ui, "Exercise to mark against", list, |ui| {
            if ui.selectable_label(self.exercise.is_none(), commonest).clicked() {
                self.exercise = None;
            }
            for entry in context.course.entries.iter().rev() {
                let is_chosen =
                    self.exercise.as_ref().is_some_and(|lesson| Arc::ptr_eq(lesson, &entry.lesson));
                if ui.selectable_label(is_chosen, &entry.lesson.title).clicked() {
                    self.exercise = Some(Arc::clone(&entry.lesson));
                }
            }
        });
        ui.weak("The list has every lesson that you have opened or tried.");
        ui.colored_label(theme_color(ui, ColorRole::Caution), NO_PROOF);
    }

    fn show_marks(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let Some(hand_ins) = self.hand_ins.clone() else {
            return layout::form_card(ui, rect, "Marks", |ui| _ = ui.label(INTRODUCTION));
        };
        let request = MarkingRequest { hand_ins, exercise: self.exercise.clone(), units: context.units };
        let (state, share) = self.marks.get_with_progress(context.jobs, Some(&request));
        let marks = match state {
            JobState::Current(Ok(marks)) => marks,
            other => {
                return layout::form_card(ui, rect, "Marks", |ui| match other {
                    JobState::Current(Err(reason)) => {
                        show_failure(ui, &format!("Nothing is marked, because {reason}."))
                    }
                    JobState::Failed(text) => show_failure(ui, text),
                    _ => progress_bar(ui, share),
                });
            }
        };

        let mut table_rect = rect;
        if marks.rows.iter().any(|row| !row.flags.is_empty()) {
            let [upper, flags] = layout::rows(rect, [0.66, 0.34]);
            layout::form_card(ui, flags, "Flags", |ui| show_flags(ui, marks));
            table_rect = upper;
        }
        let table = self.table.value(request, |_| marks.table());
        let color_of = |index: usize| row_color(&marks.rows[index]);
        table::show_with_row_colors(ui, table_rect, table, color_of, |ui| export_menu(ui, marks, context));
    }
}

fn row_color(row: &MarkRow) -> ColorRole {
    if !row.flags.is_empty() {
        ColorRole::Caution
    } else if row.work.as_ref().is_some_and(Work::is_solved) {
        ColorRole::Safe
    } else {
        ColorRole::Text
    }
}

fn show_flags(ui: &mut Ui, marks: &Marks) {
    for row in marks.rows.iter().filter(|row| !row.flags.is_empty()) {
        let name = if row.name.is_empty() { String::new() } else { format!(", {}", row.name) };
        ui.label(format!("Line {}{name}: {}.", row.line, row.flags_text()));
    }
}

fn export_menu(ui: &mut Ui, marks: &Marks, context: &mut ViewContext<'_>) {
    let menu = ui.menu_button("↓", |ui| {
        for (decimal_comma, label) in [(false, "CSV…"), (true, "CSV with decimal commas…")] {
            if ui.button(label).clicked() {
                let request = ExportRequest::Marks { marks: Box::new(marks.clone()), decimal_comma };
                context.actions.push(Action::AskForPath(request.into()));
            }
        }
    });
    menu.response.on_hover_text("Export the marks").accessible_name("Export Marks");
}
