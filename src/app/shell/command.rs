//! Carrying out the commands of the menus.

use std::sync::Arc;

use super::Studio;
use super::dialog::Dialog;
use super::family::FamilyDialog;
use super::files::PendingIntent;
use super::library::LibraryEditor;
use crate::app::state::exports::ExportRequest;
use crate::app::state::figures::Baseline;
use crate::app::state::history::History;
use crate::app::state::hole_form::MeasuredHoleForm;
use crate::app::state::load_form::LoadForm;
use crate::app::state::{Command, PathPurpose, Tab};
use crate::app::tabs::learn::Classroom;
use crate::design::Units;
use crate::design::library::LibraryKind;
use crate::design::tubes::size_text;

impl Studio {
    pub(super) fn can_execute(&self, command: Command) -> bool {
        let history = &self.shown_document().history;
        match command {
            Command::Undo => history.can_undo(),
            Command::Redo => history.can_redo(),
            Command::Unpin => self.baseline.is_some(),
            Command::EditLibrary => !self.files.library.own_entries().is_empty(),
            Command::Calibrate | Command::CalibrateForces | Command::Family => !self.tabs.shows_lessons(),
            _ => true,
        }
    }

    pub(super) fn execute(&mut self, command: Command) {
        let design = &self.shown_document().design;
        let units = self.units();
        match command {
            Command::New => self.dialog = Some(Dialog::NewDesign),
            Command::Family => self.dialog = Some(Dialog::Family(Box::new(FamilyDialog::new(design, units)))),
            Command::Open => self.pick_path(PathPurpose::Open),
            Command::OpenTypedPath => self.ask_for_typed_path(PathPurpose::Open),
            Command::OpenLink => self.dialog = Some(Dialog::OpenLink { text: String::new(), error: None }),
            Command::CopyLink => self.copy_link(),
            Command::Save => self.save(),
            Command::SaveAs => self.pick_path(PathPurpose::Save),
            Command::SaveToTypedPath => self.ask_for_typed_path(PathPurpose::Save),
            Command::ExportPreset => {
                self.dialog = Some(Dialog::Name { kind: LibraryKind::Presets, name: design.name.clone() })
            }
            Command::EditLibrary => self.dialog = Some(Dialog::Library(LibraryEditor::default())),
            Command::KeepMaterial => {
                self.dialog =
                    Some(Dialog::Name { kind: LibraryKind::Materials, name: design.material.name.clone() });
            }
            Command::KeepTube => {
                let name = size_text(design.tube.outer_diameter_mm, design.tube.inner_diameter_mm, units);
                self.dialog = Some(Dialog::Name { kind: LibraryKind::Tubes, name: format!("Tube {name}") });
            }
            Command::KeepMachine => {
                self.dialog =
                    Some(Dialog::Name { kind: LibraryKind::Machines, name: design.machine.name.clone() });
            }
            Command::EditTeeth => {
                self.tabs.tool.open_teeth();
                self.go_to(Tab::Design, self.tabs.learn.page);
            }
            Command::Balance => {
                self.tabs.explore.balance(&self.document.design);
                self.go_to(Tab::Explore, self.tabs.learn.page);
            }
            Command::Calibrate => {
                let form = MeasuredHoleForm::at_depth_of(design, units);
                self.dialog = Some(Dialog::Calibrate { form, error: None });
            }
            Command::CalibrateForces => {
                self.dialog = Some(Dialog::CalibrateForces { form: LoadForm::default(), error: None });
            }
            Command::ExportPresetList { decimal_comma } => {
                let presets = self.files.library.presets.clone();
                self.pick_path(ExportRequest::PresetList { presets, units, decimal_comma }.into());
            }
            Command::ExportSheet => {
                let analysis = self.analysis.for_design(design.clone()).with_units(units);
                self.pick_path(ExportRequest::Sheet(analysis).into());
            }
            Command::ExportHead(format) => {
                self.pick_path(ExportRequest::Head { design: Arc::new(design.clone()), format }.into())
            }
            Command::PinThis => self.baseline = Some(Baseline::new(design.clone())),
            Command::PinFile => self.pick_path(PathPurpose::Baseline),
            Command::Unpin => self.baseline = None,
            Command::Quit => self.confirm_unsaved_then(PendingIntent::Quit),
            Command::Undo => self.active_document().step_history(History::undo),
            Command::Redo => self.active_document().step_history(History::redo),
            Command::OpenLesson => self.pick_path(PathPurpose::Lesson),
            Command::HandIn => self.dialog = Some(Dialog::HandIn(self.student_name.clone())),
            Command::Classroom => self.toggle_classroom(),
            Command::Show(tab) => self.go_to(tab, self.tabs.learn.page),
            Command::Theme(theme) => {
                self.change_settings(|settings| settings.theme = theme);
                self.apply_theme();
            }
            Command::Units(units) => self.change_settings(|settings| settings.units = units),
            Command::SwitchUnits if units == Units::Metric => self.execute(Command::Units(Units::Inch)),
            Command::SwitchUnits => self.execute(Command::Units(Units::Metric)),
            Command::ClearRecentFiles => self.change_settings(|settings| settings.recent_files.clear()),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Command::About => self.dialog = Some(Dialog::About),
            Command::FontLicences => self.dialog = Some(Dialog::FontLicences),
        }
    }

    fn toggle_classroom(&mut self) {
        self.tabs.enlarged = None;
        match self.tabs.classroom.take() {
            Some(classroom) => classroom.leave(&self.ctx),
            None => {
                self.tabs.classroom =
                    Some(Classroom::enter(&self.ctx, self.tabs.classroom_views(), self.figures.against()))
            }
        }
    }
}
