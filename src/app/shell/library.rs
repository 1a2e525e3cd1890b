//! The dialogs that add to the user's library, and rename or delete what is in it.

use std::path::Path;

use eframe::egui::{ScrollArea, TextEdit, Ui};

use super::dialog::{Answer, CANCEL_BUTTON, CLOSE_BUTTON, buttons, text_field};
use super::files::Files;
use crate::app::widgets::field::was_form_entered;
use crate::app::widgets::layout::{left_label, right_to_left_row};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::library::LibraryKind;
use crate::design::own_entries::{OwnEntry, OwnEntryError};

const LIST_HEIGHT_PT: f32 = 320.0;
const ROW_HEIGHT_PT: f32 = 22.0;

/// Asks for the name of a new preset, material, tube or machine.
pub(super) fn show_name(ui: &mut Ui, kind: LibraryKind, name: &mut String) -> Option<Answer> {
    let (title, label, remark, button) = match kind {
        LibraryKind::Presets => (
            "Export as a preset",
            "Preset name",
            "Your presets stand beside the built-in ones.",
            "Add to my presets",
        ),
        LibraryKind::Materials => (
            "Keep this material",
            "Name in the library",
            "It joins the list of materials, for every design.",
            "Add to my materials",
        ),
        LibraryKind::Tubes => (
            "Keep this tube",
            "Name in the library",
            "New designs take it for heads of about this size, before any built-in tube.",
            "Add to my tubes",
        ),
        LibraryKind::Machines => (
            "Keep this machine",
            "Name in the library",
            "It keeps its limits, owned tubes, seal, dampers, number of rests and what turns, for New and for every design.",
            "Add to my machines",
        ),
    };
    ui.label(heading(title));
    let entered = text_field(ui, label, name);
    let has_name = !name.trim().is_empty();
    ui.label(if has_name { remark } else { "Type a name." });

    let mut choices = vec![(button, Answer::Primary)];
    if kind == LibraryKind::Presets {
        choices.push(("Export to a file…", Answer::Secondary));
    }
    choices.push(CANCEL_BUTTON);
    buttons(ui, &choices).or(entered).filter(|answer| has_name || *answer == Answer::Cancel)
}

/// What the user has begun to do to one entry.
#[derive(Debug)]
enum Change {
    Rename(String),
    Delete,
}

#[derive(Debug, Default)]
pub struct LibraryEditor {
    change: Option<(OwnEntry, Change)>,
    error: Option<String>,
}

impl LibraryEditor {
    pub(super) fn show(&mut self, ui: &mut Ui, files: &mut Files) -> Option<Answer> {
        ui.label(heading("Your library"));
        let entries = files.library.own_entries();
        let mut is_confirmed = false;
        ScrollArea::vertical().max_height(LIST_HEIGHT_PT).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            for of_one_kind in entries.chunk_by(|a, b| a.kind == b.kind) {
                ui.weak(match of_one_kind[0].kind {
                    LibraryKind::Presets => "Presets",
                    LibraryKind::Materials => "Materials",
                    LibraryKind::Tubes => "Tubes",
                    LibraryKind::Machines => "Machines",
                });
                for entry in of_one_kind {
                    is_confirmed |= right_to_left_row(ui, ROW_HEIGHT_PT, |ui| self.show_row(ui, entry)).inner;
                }
            }
        });
        if entries.is_empty() {
            ui.weak("It is empty.");
        }

        if is_confirmed && let Some(home) = files.home.as_deref() {
            self.error = self.carry_out(home).err().map(|error| format!("Nothing is changed: {error}."));
            files.reload_library();
        }
        if let Some(error) = &self.error {
            show_failure(ui, error);
        }
        buttons(ui, &[CLOSE_BUTTON])
    }

    /// Adds an entry's controls from the right. Returns whether its change was confirmed.
    fn show_row(&mut self, ui: &mut Ui, entry: &OwnEntry) -> bool {
        let Some((_, change)) = self.change.as_mut().filter(|(changed, _)| changed == entry) else {
            for (label, change) in
                [("Delete", Change::Delete), ("Rename", Change::Rename(entry.name.clone()))]
            {
                if ui.button(label).accessible_name(format!("{label} {}", entry.label)).clicked() {
                    *self = Self { change: Some((entry.clone(), change)), error: None };
                }
            }
            left_label(ui, &entry.label);
            return false;
        };

        let is_cancelled = ui.button("Leave it").clicked();
        let is_confirmed = match change {
            Change::Delete => {
                let button = ui.button("Delete for good");
                left_label(ui, &entry.label);
                button.clicked()
            }
            Change::Rename(name) => {
                let button = ui.button("Take this name");
                let field = ui.add(TextEdit::singleline(name).desired_width(f32::INFINITY));
                was_form_entered(ui, &[field.accessible_name("New name")]) || button.clicked()
            }
        };
        if is_cancelled {
            *self = Self::default();
        }
        is_confirmed
    }

    fn carry_out(&mut self, home: &Path) -> Result<(), OwnEntryError> {
        match &self.change {
            Some((entry, Change::Rename(name))) => entry.rename(home, name.trim())?,
            Some((entry, Change::Delete)) => entry.delete(home)?,
            None => {}
        }
        self.change = None;
        Ok(())
    }
}
