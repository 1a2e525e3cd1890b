//! The questions that the window asks.

use std::path::PathBuf;

use eframe::egui::{Button, Frame, Id, Key, Modal, RichText, ScrollArea, TextEdit, Ui};

use super::paths::typed_path;
use super::{Studio, font_licences, shortcuts};
use crate::app::state::PathPurpose;
use crate::app::state::recovery::OrphanedCopy;
use crate::app::widgets::theme::{heading, primary_button, theme_color};
use crate::design::excerpt;
use crate::design::library::LibraryKind;
use crate::figure::ColorRole;
use crate::figure::export::LIMITS;

#[derive(Debug)]
pub enum Dialog {
    Unsaved,
    Path {
        purpose: PathPurpose,
        text: String,
        error: Option<String>,
    },
    Replace {
        purpose: PathPurpose,
        path: PathBuf,
    },
    Name {
        kind: LibraryKind,
        name: String,
    },
    ChangedOnDisk,
    Restore(Box<OrphanedCopy>),
    /// With a path, it can be tried again.
    Failure {
        purpose: PathPurpose,
        path: Option<PathBuf>,
        why: String,
    },
    Shortcuts,
    About,
    FontLicences,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Yes,
    Other,
    Cancel,
}

impl Studio {
    pub(super) fn show_dialog(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let frame = Frame::popup(&self.ctx.global_style()).inner_margin(16);
        let modal = Modal::new(Id::unique("dialog")).frame(frame).show(&self.ctx, |ui| {
            ui.set_width(if matches!(dialog, Dialog::Shortcuts | Dialog::FontLicences) {
                560.0
            } else {
                460.0
            });
            ui.spacing_mut().item_spacing.y = 10.0;
            dialog.show(ui, self.document.title().trim_end_matches('*'))
        });
        match modal.inner.or(modal.should_close().then_some(Answer::Cancel)) {
            Some(answer) => {
                self.answer(dialog, answer);
                self.ctx.request_repaint();
            }
            None => self.dialog = Some(dialog),
        }
    }

    fn answer(&mut self, dialog: Dialog, answer: Answer) {
        match (dialog, answer) {
            (Dialog::Restore(orphan), Answer::Yes) => self.restore(*orphan),
            (Dialog::Restore(orphan), answer) => {
                if answer == Answer::Other {
                    orphan.discard();
                }
                self.offer_recovery();
            }
            (_, Answer::Cancel)
            | (
                Dialog::Failure { path: None, .. } | Dialog::Shortcuts | Dialog::About | Dialog::FontLicences,
                _,
            ) => self.files.pending = None,
            (Dialog::Failure { purpose, .. }, Answer::Other) => self.pick_path(purpose),
            (Dialog::ChangedOnDisk, Answer::Yes) => self.pick_path(PathPurpose::Save),
            (Dialog::ChangedOnDisk, Answer::Other) => {
                self.document.accept_disk();
                self.save();
            }
            (Dialog::Unsaved, Answer::Yes) => self.save(),
            (Dialog::Unsaved, Answer::Other) => self.proceed(),
            (Dialog::Path { purpose, text, .. }, _) => {
                if let Err(why) = self.offer_path(&purpose, &typed_path(&text)) {
                    self.dialog = Some(Dialog::Path { purpose, text, error: Some(why) });
                }
            }
            (Dialog::Replace { purpose, path } | Dialog::Failure { purpose, path: Some(path), .. }, _) => {
                self.use_path_or_tell(&purpose, &path)
            }
            (Dialog::Name { kind, name }, Answer::Yes) => self.save_to_library(kind, name),
            (Dialog::Name { kind, name }, Answer::Other) => self.pick_path(PathPurpose::Export(kind, name)),
        }
    }
}

impl Dialog {
    fn show(&mut self, ui: &mut Ui, document: &str) -> Option<Answer> {
        let cancel = ("Cancel", Answer::Cancel);
        match self {
            Self::Unsaved => {
                ui.label(heading("Save your changes?"));
                ui.label(format!("“{document}” has changes that are not saved."));
                buttons(ui, &[("Save changes", Answer::Yes), ("Discard changes", Answer::Other), cancel])
            }
            Self::Path { purpose, text, error } => {
                ui.label(heading(format!("{} a file", purpose.verb())));
                let entered = line(ui, "File path", text);
                if let Some(error) = error {
                    explain(ui, RichText::new(&*error).color(theme_color(ui, ColorRole::Danger)));
                }
                let confirm = format!("{} this file", purpose.verb());
                let answer = buttons(ui, &[(&confirm, Answer::Yes), cancel]).or(entered);
                answer.filter(|answer| *answer == Answer::Cancel || !text.trim().is_empty())
            }
            Self::Replace { path, .. } => {
                ui.label(heading("Replace the file?"));
                ui.label(format!("{} exists already.", path.display()));
                buttons(ui, &[("Replace", Answer::Yes), cancel])
            }
            Self::ChangedOnDisk => {
                ui.label(heading("The file has changed"));
                ui.label(format!(
                    "“{document}” was changed outside this window. Saving over it would lose that change."
                ));
                buttons(
                    ui,
                    &[("Save under another name…", Answer::Yes), ("Overwrite it", Answer::Other), cancel],
                )
            }
            Self::Restore(orphan) => {
                ui.label(heading("Restore unsaved work?"));
                ui.label(format!(
                    "BTA Studio stopped while “{}” had unsaved changes.",
                    excerpt(orphan.name())
                ));
                if let Some(path) = orphan.file() {
                    ui.weak(format!("Its file is {}.", path.display()));
                }
                buttons(
                    ui,
                    &[
                        ("Restore", Answer::Yes),
                        ("Discard it", Answer::Other),
                        ("Ask next time", Answer::Cancel),
                    ],
                )
            }
            Self::Shortcuts => {
                ui.label(heading("Keyboard shortcuts"));
                let height = ui.ctx().content_rect().height() - 140.0;
                ScrollArea::vertical()
                    .min_scrolled_height(height)
                    .max_height(height)
                    .show(ui, shortcuts::show_list);
                buttons(ui, &[("Close", Answer::Cancel)])
            }
            Self::Name { kind: LibraryKind::Presets, name } => {
                ui.label(heading("Export as a preset"));
                let entered = line(ui, "Preset name", name);
                ui.label("Your presets stand beside the built-in ones, here and on the command line.");
                buttons(
                    ui,
                    &[("Add to my presets", Answer::Yes), ("Export to a file…", Answer::Other), cancel],
                )
                .or(entered)
            }
            Self::Name { kind: LibraryKind::Materials, name } => {
                ui.label(heading("Keep this material"));
                let entered = line(ui, "Name in the library", name);
                buttons(ui, &[("Add to my materials", Answer::Yes), cancel]).or(entered)
            }
            Self::Failure { purpose, path, why } => {
                ui.label(heading(format!("{} failed", purpose.verb())));
                explain(ui, RichText::new(&*why));
                let choices = [
                    ("Try again", Answer::Yes),
                    ("Choose another file…", Answer::Other),
                    ("Close", Answer::Cancel),
                ];
                buttons(ui, if path.is_some() { &choices } else { &choices[2..] })
            }
            Self::FontLicences => {
                ui.label(heading("Font licences"));
                font_licences::show(ui);
                buttons(ui, &[("Close", Answer::Cancel)])
            }
            Self::About => {
                ui.label(heading(concat!("BTA Studio ", env!("CARGO_PKG_VERSION"))));
                explain(ui, RichText::new(LIMITS));
                ui.label("The letter beside each value says whether it is published (P), fitted (F) or assumed (A).");
                ui.weak("MIT OR Apache-2.0. The fonts have their own licences: see Help ▸ Font licences.");
                buttons(ui, &[("Close", Answer::Cancel)])
            }
        }
    }
}

fn explain(ui: &mut Ui, text: RichText) {
    ScrollArea::vertical().max_height(260.0).show(ui, |ui| ui.label(text));
}

/// A labelled text field that has the focus. Enter answers yes.
fn line(ui: &mut Ui, label: &str, text: &mut String) -> Option<Answer> {
    let label = ui.label(label);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY)).labelled_by(label.id);
    let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !ui.input(|input| input.key_pressed(Key::Escape)) {
        field.request_focus();
    }
    entered.then_some(Answer::Yes)
}

/// The first button is the usual answer.
fn buttons(ui: &mut Ui, choices: &[(&str, Answer)]) -> Option<Answer> {
    let row = ui.horizontal(|ui| {
        let clicked = |(index, (label, answer)): (usize, &(&str, Answer))| {
            let button = if index == 0 { primary_button(ui, label) } else { Button::new(*label) };
            ui.add(button).clicked().then_some(*answer)
        };
        choices.iter().enumerate().map(clicked).fold(None, Option::or)
    });
    row.inner
}
