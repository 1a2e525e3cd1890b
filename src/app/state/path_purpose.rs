//! What the window will do with a file path that it asks the user for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::requests::FamilyRequest;
use crate::design::Design;
use crate::design::library::LibraryKind;
use crate::figure::Plot;
use crate::figure::export::{CadFormat, Format};
use crate::figure::solid::{Camera, Scene};
use crate::homework::Marks;
use crate::learn::lesson::Lesson;
use crate::platform::Shared;

#[derive(Clone, Debug, PartialEq)]
pub enum PathPurpose {
    Open,
    Save,
    /// A copy of the design, its material, its tube or its machine, under this name.
    Export(LibraryKind, String),
    /// A design to pin as the baseline.
    Baseline,
    /// A recording or table, for the page of the Measure tab that is open.
    Data,
    Plot(Box<Plot>, Format),
    /// The 3D view from a camera, as a PNG.
    Scene(Shared<Scene>, Camera),
    /// The head of this design, for CAD.
    Head(Arc<Design>, CadFormat),
    /// The design sheet, as a PDF.
    Sheet,
    /// All presets as CSV, with a row for each.
    PresetList {
        decimal_comma: bool,
    },
    /// All the files of a family, as a ZIP archive.
    Family {
        request: Box<FamilyRequest>,
        decimal_comma: bool,
    },
    /// A lesson to open.
    Lesson,
    /// A copy of this lesson, saved for editing.
    LessonCopy(Arc<Lesson>),
    /// A file of links to mark.
    HandIns,
    Marks {
        marks: Box<Marks>,
        decimal_comma: bool,
    },
}

impl PathPurpose {
    pub fn verb(&self) -> &'static str {
        match self {
            Self::Open | Self::Data | Self::Lesson | Self::HandIns => "Open",
            Self::Save | Self::LessonCopy(_) => "Save",
            Self::Baseline => "Pin",
            Self::Export(..)
            | Self::Plot(..)
            | Self::Scene(..)
            | Self::Head(..)
            | Self::Sheet
            | Self::Family { .. }
            | Self::Marks { .. }
            | Self::PresetList { .. } => "Export",
        }
    }

    pub fn extension(&self) -> &'static str {
        match self {
            Self::Plot(_, format) => format.extension(),
            Self::Scene(..) => "png",
            Self::Head(_, format) => format.extension(),
            Self::Sheet => "pdf",
            Self::Family { .. } => "zip",
            Self::PresetList { .. } | Self::Marks { .. } => "csv",
            _ => "ron",
        }
    }

    pub fn is_read_only(&self) -> bool {
        matches!(self, Self::Open | Self::Baseline | Self::Data | Self::Lesson | Self::HandIns)
    }

    pub fn takes_any_extension(&self) -> bool {
        matches!(self, Self::Data | Self::HandIns)
    }

    /// Adds the extension if it is missing. What only looks like one, as in `bta-17.75`, is kept.
    pub fn complete_extension(&self, path: &Path) -> PathBuf {
        let has_extension = path.extension().is_some_and(|end| end.eq_ignore_ascii_case(self.extension()));
        let is_existing_input = self.is_read_only() && path.exists();
        if has_extension || self.takes_any_extension() || is_existing_input || path.is_dir() {
            path.to_owned()
        } else {
            path.with_added_extension(self.extension())
        }
    }
}
