//! The commands of the menus, each with its label.

use super::Tab;
use super::settings::Theme;
use crate::design::Units;
use crate::figure::export::CadFormat;
use crate::platform::HAS_FILE_PATHS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    New,
    Family,
    Open,
    OpenTypedPath,
    OpenLink,
    CopyLink,
    Save,
    SaveAs,
    SaveToTypedPath,
    ExportPreset,
    ExportSheet,
    ExportHead(CadFormat),
    ExportPresetList { decimal_comma: bool },
    EditLibrary,
    KeepMaterial,
    KeepTube,
    KeepMachine,
    EditTeeth,
    Balance,
    Calibrate,
    CalibrateForces,
    PinThis,
    PinFile,
    Unpin,
    Quit,
    Undo,
    Redo,
    OpenLesson,
    HandIn,
    Classroom,
    Show(Tab),
    Theme(Theme),
    Units(Units),
    SwitchUnits,
    ClearRecentFiles,
    Shortcuts,
    About,
    FontLicences,
}

impl Command {
    /// A browser has no paths to type, chooses the names of its downloads itself, and is not quit by a page.
    pub fn is_offered(self) -> bool {
        HAS_FILE_PATHS
            || !matches!(self, Self::OpenTypedPath | Self::SaveAs | Self::SaveToTypedPath | Self::Quit)
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::New => "New, from your hole…",
            Self::Family => "Make a family of sizes…",
            Self::Open => "Open…",
            Self::OpenTypedPath => "Open a typed path…",
            Self::OpenLink => "Open a link…",
            Self::CopyLink => "Copy link",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::SaveToTypedPath => "Save to a typed path…",
            Self::ExportPreset => "Export as a preset…",
            Self::EditLibrary => "Rename or delete your own…",
            Self::KeepMaterial => "Keep as my material…",
            Self::KeepTube => "Keep as my tube…",
            Self::KeepMachine => "Keep as my machine…",
            Self::EditTeeth => "Table of teeth…",
            Self::Balance => "Balance the teeth…",
            Self::Calibrate => "Calibrate the hole size…",
            Self::CalibrateForces => "Calibrate the forces…",
            Self::ExportPresetList { decimal_comma: false } => "Export all as CSV…",
            Self::ExportPresetList { decimal_comma: true } => "Export all as CSV with decimal commas…",
            Self::ExportSheet => "Export the design sheet…",
            Self::ExportHead(CadFormat::Dxf) => "Export the head as DXF…",
            Self::ExportHead(CadFormat::Stl) => "Export the head as STL…",
            Self::PinThis => "Pin this design",
            Self::PinFile => "Pin a file…",
            Self::Unpin => "Unpin the baseline",
            Self::Quit => "Quit",
            Self::Undo => "Undo",
            Self::Redo => "Redo",
            Self::OpenLesson => "Open a lesson…",
            Self::HandIn => "Hand in…",
            Self::Classroom => "Classroom mode",
            Self::Show(tab) => tab.label(),
            Self::Theme(Theme::Light) => "Light",
            Self::Theme(Theme::Dark) => "Dark",
            Self::Theme(Theme::System) => "Follow the system",
            Self::Units(Units::Metric) => "Metric units",
            Self::Units(Units::Inch) => "Inch units",
            Self::SwitchUnits => "Switch the units",
            Self::ClearRecentFiles => "Clear the list",
            Self::Shortcuts => "Keyboard shortcuts",
            Self::About => "About, and the model's limits",
            Self::FontLicences => "Font licences",
        }
    }
}
