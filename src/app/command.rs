//! The commands of the menus, each with its label and shortcut.

use super::Studio;
use super::dialog::Dialog;
use super::files::Intent;
use super::history::History;
use super::paths::Purpose;
use super::settings::Theme;
use super::views::Tab;
use super::views::learn::Classroom;
use crate::design::Units;
use crate::design::library::Shelf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Open,
    OpenByPath,
    Save,
    SaveAs,
    SaveByPath,
    ExportPreset,
    ExportSheet,
    KeepMaterial,
    PinThis,
    PinFile,
    Unpin,
    Quit,
    Undo,
    Redo,
    OpenLesson,
    Classroom,
    Show(Tab),
    Theme(Theme),
    Units(Units),
    SwitchUnits,
    ForgetRecent,
    Shortcuts,
    About,
    FontLicences,
}

impl Command {
    pub fn label(self) -> &'static str {
        match self {
            Self::Open => "Open…",
            Self::OpenByPath => "Open a typed path…",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::SaveByPath => "Save to a typed path…",
            Self::ExportPreset => "Export as a preset…",
            Self::KeepMaterial => "Keep as my material…",
            Self::ExportSheet => "Export the design sheet…",
            Self::PinThis => "Pin this design",
            Self::PinFile => "Pin a file…",
            Self::Unpin => "Unpin the baseline",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::OpenLesson => "Open a lesson…",
            Self::Classroom => "Classroom mode",
            Self::Show(tab) => tab.label(),
            Self::Theme(Theme::Light) => "Light",
            Self::Theme(Theme::Dark) => "Dark",
            Self::Theme(Theme::System) => "Follow the system",
            Self::Units(Units::Metric) => "Metric units",
            Self::Units(Units::Inch) => "Inch units",
            Self::SwitchUnits => "Switch the units",
            Self::ForgetRecent => "Clear the list",
            Self::Shortcuts => "Keyboard shortcuts",
            Self::About => "About, and the model's limits",
            Self::FontLicences => "Font licences",
        }
    }
}

impl Studio {
    pub(super) fn can_execute(&self, command: Command) -> bool {
        let history = &self.attempt().map_or(&self.document, |attempt| &attempt.standing().document).history;
        match command {
            Command::Undo => history.can_undo(),
            Command::Redo => history.can_redo(),
            Command::Unpin => self.views.baseline.is_some(),
            _ => true,
        }
    }

    pub(super) fn execute(&mut self, command: Command) {
        let design = &self.document.design;
        match command {
            Command::Open => self.pick_path(Purpose::Open),
            Command::OpenByPath => self.type_path(Purpose::Open),
            Command::Save => self.save(),
            Command::SaveAs => self.pick_path(Purpose::Save),
            Command::SaveByPath => self.type_path(Purpose::Save),
            Command::ExportPreset => {
                self.dialog = Some(Dialog::Name { shelf: Shelf::Presets, name: design.name.clone() })
            }
            Command::KeepMaterial => {
                self.dialog =
                    Some(Dialog::Name { shelf: Shelf::Materials, name: design.material.name.clone() });
            }
            Command::ExportSheet => self.pick_path(Purpose::Sheet),
            Command::PinThis => self.views.pin(Some(design.clone())),
            Command::PinFile => self.pick_path(Purpose::Baseline),
            Command::Unpin => self.views.pin(None),
            Command::Quit => self.ask_or_proceed(Intent::Quit),
            Command::Undo => self.in_hand().travel(History::undo),
            Command::Redo => self.in_hand().travel(History::redo),
            Command::OpenLesson => self.pick_path(Purpose::Lesson),
            Command::Classroom => match self.views.classroom.take() {
                Some(classroom) => classroom.leave(&self.ctx),
                None => {
                    self.views.classroom =
                        Some(Classroom::enter(&self.ctx, self.views.tab, self.views.design.options.against))
                }
            },
            Command::Show(tab) => self.go_to(tab, self.views.learn.page),
            Command::Theme(theme) => {
                self.remember(|settings| settings.theme = theme);
                self.apply_theme();
            }
            Command::Units(units) => self.remember(|settings| settings.units = units),
            Command::SwitchUnits => self.execute(Command::Units(match self.store.settings.units {
                Units::Metric => Units::Inch,
                Units::Inch => Units::Metric,
            })),
            Command::ForgetRecent => self.remember(|settings| settings.recent_files.clear()),
            Command::Shortcuts => self.dialog = Some(Dialog::Shortcuts),
            Command::About => self.dialog = Some(Dialog::About),
            Command::FontLicences => self.dialog = Some(Dialog::FontLicences),
        }
    }
}
