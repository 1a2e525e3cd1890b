//! The window's modal dialogs, and what each answer does.

use std::path::{Path, PathBuf};

use eframe::egui::{Align2, Button, Frame, Id, Modal, RichText, ScrollArea, TextEdit, Ui, Vec2};

use super::family::FamilyDialog;
use super::library::{LibraryEditor, show_name};
use super::link::LinkContents;
use super::path_picker::parse_typed_path;
use super::{Studio, calibrate, course, font_licences, link, shortcuts};
use crate::app::state::course::CourseMove;
use crate::app::state::hole_form::MeasuredHoleForm;
use crate::app::state::load_form::LoadForm;
use crate::app::state::recovery::OrphanedCopy;
use crate::app::state::{Action, PathPurpose};
use crate::app::widgets::field::was_form_entered;
use crate::app::widgets::phone;
use crate::app::widgets::theme::{heading, primary_button, theme_color};
use crate::design::library::LibraryKind;
use crate::design::{excerpt, with_titles_for_paths};
use crate::figure::ColorRole;
use crate::figure::export::LIMITS;
use crate::link::Link;
use crate::platform::HAS_FILE_PATHS;

const WIDTH_PT: f32 = 460.0;
const WIDE_WIDTH_PT: f32 = 560.0;
const NEW_DESIGN_WIDTH_PT: f32 = 680.0;
const FAMILY_WIDTH_PT: f32 = 760.0;
/// The dialogs of a new design and a family grow downward from here, so that their fields stay where they are.
const NEW_DESIGN_TOP_PT: f32 = 40.0;
/// What a phone's screen needs around a dialog's contents, on both sides together, and above the dialog.
const PHONE_MARGIN_PT: f32 = 48.0;
const PHONE_TOP_PT: f32 = 7.0;
const MAX_TEXT_HEIGHT_PT: f32 = 260.0;
/// The height that the dialog of shortcuts needs for its heading and button, beside the list.
const SHORTCUTS_MARGIN_PT: f32 = 140.0;

pub(super) const CANCEL_BUTTON: (&str, Answer) = ("Cancel", Answer::Cancel);
pub(super) const CLOSE_BUTTON: (&str, Answer) = ("Close", Answer::Cancel);

pub enum Dialog {
    UnsavedChanges,
    /// Asks for a hole, and shows the design that is made for it.
    NewDesign,
    /// Asks for a range of sizes, and shows the family.
    Family(Box<FamilyDialog>),
    /// Asks for the diameter of a drilled hole.
    Calibrate {
        form: MeasuredHoleForm,
        error: Option<String>,
    },
    /// Asks for a torque, power or thrust that the machine shows.
    CalibrateForces {
        form: LoadForm,
        error: Option<String>,
    },
    /// Asks for a typed path.
    Path {
        purpose: PathPurpose,
        text: String,
        error: Option<String>,
    },
    /// Asks whether to replace an existing file.
    Replace {
        purpose: PathPurpose,
        path: PathBuf,
    },
    /// Asks for the name of a new preset, material, tube or machine.
    Name {
        kind: LibraryKind,
        name: String,
    },
    LinkCopied {
        link: String,
        contents: LinkContents,
        /// Whether the link is known to be on the clipboard.
        is_copied: bool,
    },
    Library(LibraryEditor),
    /// Asks for a link, or for another in place of one that did not open.
    OpenLink {
        text: String,
        error: Option<String>,
    },
    /// Asks whether this link may replace the work in the lesson with this index.
    ReplaceAnswers(usize, Box<Link>),
    /// Asks before a move that deletes the answers in the open lesson.
    DropAnswers(CourseMove),
    /// Asks for the student's name.
    HandIn(String),
    ChangedOnDisk,
    /// Offers the unsaved work of an earlier window.
    Restore(Box<OrphanedCopy>),
    /// Reports a failed read or write. With a path, the user can try again.
    Failure {
        purpose: PathPurpose,
        path: Option<PathBuf>,
        error: String,
    },
    Shortcuts,
    About,
    FontLicences,
}

/// Which button was pressed: the first, the alternative to it, or the one that does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    Primary,
    Secondary,
    Cancel,
}

impl Studio {
    pub(super) fn show_dialog(&mut self) {
        let Some(mut dialog) = self.dialog.take() else { return };
        let frame = Frame::popup(&self.ctx.global_style()).inner_margin(16);
        let id = Id::unique("dialog");
        let mut area = Modal::default_area(id);
        let is_phone = phone::is_phone(&self.ctx);
        if is_phone {
            // A phone's keyboard covers the lower half of the screen.
            area = area.anchor(Align2::CENTER_TOP, [0.0, PHONE_TOP_PT]);
        } else if matches!(dialog, Dialog::NewDesign | Dialog::Family(_)) {
            area = area.anchor(Align2::CENTER_TOP, [0.0, NEW_DESIGN_TOP_PT]);
        }
        let modal = Modal::new(id).area(area).frame(frame).show(&self.ctx.clone(), |ui| {
            ui.spacing_mut().item_spacing.y = 10.0;
            if !is_phone {
                ui.set_width(dialog.width_pt());
                return dialog.show(ui, self);
            }
            let room = ui.ctx().content_rect().size() - Vec2::splat(PHONE_MARGIN_PT);
            let width_pt = dialog.width_pt().min(room.x);
            ui.set_width(width_pt);
            let scroll =
                ScrollArea::both().min_scrolled_height(room.y).max_height(room.y).max_width(width_pt);
            let shown = scroll.show(ui, |ui| {
                ui.set_width(ui.available_width().min(width_pt));
                dialog.show(ui, self)
            });
            shown.inner
        });

        // Escape, or a click outside the dialog, cancels it.
        let dismissal = modal.should_close().then_some(Answer::Cancel);
        match modal.inner.or(dismissal) {
            Some(answer) => {
                self.handle_answer(dialog, answer);
                self.ctx.request_repaint();
            }
            None => self.dialog = Some(dialog),
        }
    }

    fn handle_answer(&mut self, dialog: Dialog, answer: Answer) {
        match (dialog, answer) {
            (Dialog::Restore(orphan), Answer::Primary) => self.restore(*orphan),
            (Dialog::Restore(orphan), answer) => {
                if answer == Answer::Secondary {
                    orphan.discard();
                }
                self.offer_recovery();
            }
            (_, Answer::Cancel)
            | (
                Dialog::Failure { path: None, .. }
                | Dialog::LinkCopied { .. }
                | Dialog::Library(_)
                | Dialog::Shortcuts
                | Dialog::About
                | Dialog::FontLicences,
                _,
            ) => self.files.pending_intent = None,
            (Dialog::OpenLink { text, .. }, _) => self.open_link_text(text),
            (Dialog::ReplaceAnswers(index, _), Answer::Primary) => {
                self.actions.push(Action::Course(CourseMove::Open(index)));
            }
            (Dialog::ReplaceAnswers(index, link), Answer::Secondary) => self.enter_lesson(index, *link),
            (Dialog::DropAnswers(course_move), _) => self.course.apply(course_move),
            (Dialog::HandIn(name), _) => self.hand_in(name),
            (Dialog::NewDesign, _) => self.use_new_design(),
            (Dialog::Family(family), _) => {
                if let Some(purpose) = family.export_purpose() {
                    self.pick_path(purpose);
                }
            }
            (Dialog::Calibrate { form, .. }, _) => self.calibrate(form),
            (Dialog::CalibrateForces { form, .. }, _) => self.calibrate_forces(form),
            (Dialog::Failure { purpose, .. }, Answer::Secondary) => self.pick_path(purpose),
            (Dialog::ChangedOnDisk, Answer::Primary) => self.pick_path(PathPurpose::Save),
            (Dialog::ChangedOnDisk, Answer::Secondary) => {
                self.document.allow_overwrite();
                self.save();
            }
            (Dialog::UnsavedChanges, Answer::Primary) => self.save(),
            (Dialog::UnsavedChanges, Answer::Secondary) => self.run_pending_intent(),
            (Dialog::Path { purpose, text, .. }, _) => {
                if let Err(error) = self.confirm_and_use_path(&purpose, &parse_typed_path(&text)) {
                    self.dialog = Some(Dialog::Path { purpose, text, error: Some(error) });
                }
            }
            (Dialog::Replace { purpose, path } | Dialog::Failure { purpose, path: Some(path), .. }, _) => {
                self.use_path_or_report(&purpose, &path)
            }
            (Dialog::Name { kind, name }, Answer::Primary) => self.save_to_library(kind, name),
            (Dialog::Name { kind, name }, Answer::Secondary) => self.pick_path(PathPurpose::Copy(kind, name)),
        }
    }
}

impl Dialog {
    fn width_pt(&self) -> f32 {
        match self {
            Self::NewDesign => NEW_DESIGN_WIDTH_PT,
            Self::Family(_) => FAMILY_WIDTH_PT,
            Self::Shortcuts | Self::FontLicences | Self::Library(_) => WIDE_WIDTH_PT,
            _ => WIDTH_PT,
        }
    }

    fn show(&mut self, ui: &mut Ui, studio: &mut Studio) -> Option<Answer> {
        let title = studio.document.title();
        let document_name = title.trim_end_matches('*');
        let units = studio.units();
        match self {
            Self::NewDesign => studio.new_design.show(
                ui,
                &studio.document.design,
                &studio.files.library,
                units,
                &mut studio.jobs,
                &mut studio.actions,
            ),
            Self::Family(family) => family.show(ui, &studio.analysis, &mut studio.files, &mut studio.jobs),
            Self::Calibrate { form, error } => {
                let estimate = studio.figures.estimate(&studio.analysis);
                calibrate::show_hole(ui, form, error.as_deref(), &studio.analysis, estimate)
            }
            Self::CalibrateForces { form, error } => {
                calibrate::show_forces(ui, form, error.as_deref(), &studio.analysis)
            }
            Self::UnsavedChanges => show_unsaved_changes(ui, document_name),
            Self::Path { purpose, text, error } => show_path(ui, purpose, text, error.as_deref()),
            Self::Replace { path, .. } => show_replace(ui, path),
            Self::LinkCopied { link, contents, is_copied } => {
                link::show_copied(ui, link, *contents, *is_copied)
            }
            Self::Library(editor) => editor.show(ui, &mut studio.files),
            Self::OpenLink { text, error } => link::show_open(ui, text, error.as_deref()),
            Self::ReplaceAnswers(..) => link::show_replace_answers(ui),
            Self::DropAnswers(_) => course::show_drop_answers(ui),
            Self::HandIn(name) => course::show_hand_in(ui, name),
            Self::ChangedOnDisk => show_changed_on_disk(ui, document_name),
            Self::Restore(orphan) => show_restore(ui, orphan),
            Self::Name { kind, name } => show_name(ui, *kind, name),
            Self::Failure { purpose, path, error } => show_failure(ui, purpose, error, path.is_some()),
            Self::Shortcuts => show_shortcuts(ui),
            Self::FontLicences => show_font_licences(ui),
            Self::About => show_about(ui),
        }
    }
}

fn show_unsaved_changes(ui: &mut Ui, document_name: &str) -> Option<Answer> {
    ui.label(heading("Save your changes?"));
    ui.label(format!("“{document_name}” has changes that are not saved."));
    buttons(ui, &[("Save changes", Answer::Primary), ("Discard changes", Answer::Secondary), CANCEL_BUTTON])
}

fn show_path(ui: &mut Ui, purpose: &PathPurpose, text: &mut String, error: Option<&str>) -> Option<Answer> {
    ui.label(heading(format!("{} a file", purpose.verb())));
    let entered = text_field(ui, "File path", text);
    if let Some(error) = error {
        let color = theme_color(ui, ColorRole::Danger);
        scrolling_text(ui, RichText::new(failure_text(purpose, error)).color(color));
    }

    let confirm = format!("{} this file", purpose.verb());
    let answer = buttons(ui, &[(&confirm, Answer::Primary), CANCEL_BUTTON]).or(entered);
    // An empty path cannot be confirmed.
    answer.filter(|answer| *answer == Answer::Cancel || !text.trim().is_empty())
}

fn show_replace(ui: &mut Ui, path: &Path) -> Option<Answer> {
    ui.label(heading("Replace the file?"));
    ui.label(format!("{} exists already.", path.display()));
    buttons(ui, &[("Replace", Answer::Primary), CANCEL_BUTTON])
}

fn show_changed_on_disk(ui: &mut Ui, document_name: &str) -> Option<Answer> {
    ui.label(heading("The file has changed"));
    ui.label(format!(
        "“{document_name}” was changed outside this window. Saving over it would lose that change."
    ));
    let choices =
        [("Save under another name…", Answer::Primary), ("Overwrite it", Answer::Secondary), CANCEL_BUTTON];
    buttons(ui, &choices)
}

fn show_restore(ui: &mut Ui, orphan: &OrphanedCopy) -> Option<Answer> {
    ui.label(heading("Restore unsaved work?"));
    ui.label(format!("BTA Studio stopped while “{}” had unsaved changes.", excerpt(&orphan.design().name)));
    if let Some(path) = orphan.design_path() {
        ui.weak(format!("Its file is {}.", path.display()));
    }
    let choices =
        [("Restore", Answer::Primary), ("Discard it", Answer::Secondary), ("Ask next time", Answer::Cancel)];
    buttons(ui, &choices)
}

/// The author of a lesson writes paths, and needs them to find the fault.
fn failure_text(purpose: &PathPurpose, error: &str) -> String {
    if *purpose == PathPurpose::Lesson { error.to_owned() } else { with_titles_for_paths(error) }
}

fn show_failure(ui: &mut Ui, purpose: &PathPurpose, error: &str, can_retry: bool) -> Option<Answer> {
    ui.label(heading(format!("{} failed", purpose.verb())));
    scrolling_text(ui, RichText::new(failure_text(purpose, error)));
    // A browser has only a copy of the file as it was, so a corrected one must be picked again.
    if can_retry && purpose.is_read_only() && !HAS_FILE_PATHS {
        buttons(ui, &[("Choose the file again…", Answer::Secondary), CLOSE_BUTTON])
    } else if can_retry {
        buttons(
            ui,
            &[("Try again", Answer::Primary), ("Choose another file…", Answer::Secondary), CLOSE_BUTTON],
        )
    } else {
        buttons(ui, &[CLOSE_BUTTON])
    }
}

fn show_shortcuts(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading("Keyboard shortcuts"));
    let height_pt = ui.ctx().content_rect().height() - SHORTCUTS_MARGIN_PT;
    ScrollArea::vertical()
        .min_scrolled_height(height_pt)
        .max_height(height_pt)
        .show(ui, shortcuts::show_list);
    buttons(ui, &[CLOSE_BUTTON])
}

fn show_font_licences(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading("Font licences"));
    font_licences::show(ui);
    buttons(ui, &[CLOSE_BUTTON])
}

fn show_about(ui: &mut Ui) -> Option<Answer> {
    ui.label(heading(concat!("BTA Studio ", env!("CARGO_PKG_VERSION"))));
    scrolling_text(ui, RichText::new(LIMITS));
    ui.label("The letter beside each value says whether it is published (P), fitted (F) or assumed (A).");
    ui.weak("MIT OR Apache-2.0. The fonts have their own licences, which the Help menu lists.");
    buttons(ui, &[CLOSE_BUTTON])
}

fn scrolling_text(ui: &mut Ui, text: RichText) {
    ScrollArea::vertical().max_height(MAX_TEXT_HEIGHT_PT).show(ui, |ui| ui.label(text));
}

/// Shows a labelled text field that takes the focus. Enter gives the primary answer.
pub(super) fn text_field(ui: &mut Ui, label: &str, text: &mut String) -> Option<Answer> {
    let label = ui.label(label);
    let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY)).labelled_by(label.id);
    was_form_entered(ui, &[field]).then_some(Answer::Primary)
}

/// Shows a row of buttons with the first one highlighted, and returns the answer that was clicked.
pub(super) fn buttons(ui: &mut Ui, choices: &[(&str, Answer)]) -> Option<Answer> {
    let mut clicked = None;
    if phone::is_phone(ui.ctx()) {
        ui.spacing_mut().interact_size.y = phone::BUTTON_HEIGHT;
    }
    ui.horizontal_wrapped(|ui| {
        for (index, &(label, answer)) in choices.iter().enumerate() {
            let button = if index == 0 { primary_button(ui, label) } else { Button::new(label) };
            if ui.add(button).clicked() && clicked.is_none() {
                clicked = Some(answer);
            }
        }
    });
    clicked
}
