//! What the window will do with a file path that it asks the user for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::exports::ExportRequest;
use crate::design::library::LibraryKind;
use crate::learn::lesson::Lesson;

#[derive(Clone, Debug, PartialEq)]
pub enum PathPurpose {
    Open,
    Save,
    /// A copy of the design, its material, its tube or its machine, under this name.
    Copy(LibraryKind, String),
    /// A design to pin as the baseline.
    Baseline,
    /// A recording or table, for the page of the Measure tab that is open.
    Data,
    /// A file that a job makes.
    Export(Box<ExportRequest>),
    /// A lesson to open.
    Lesson,
    /// A copy of this lesson, saved for editing.
    LessonCopy(Arc<Lesson>),
    /// A file of links to mark.
    HandIns,
}

impl From<ExportRequest> for PathPurpose {
    fn from(request: ExportRequest) -> Self {
        Self::Export(Box::new(request))
    }
}

impl PathPurpose {
    pub fn verb(&self) -> &'static str {
        match self {
            Self::Open | Self::Data | Self::Lesson | Self::HandIns => "Open",
            Self::Save | Self::LessonCopy(_) => "Save",
            Self::Baseline => "Pin",
            Self::Copy(..) | Self::Export(_) => "Export",
        }
    }

    pub fn extension(&self) -> &'static str {
        match self {
            Self::Export(request) => request.extension(),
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
