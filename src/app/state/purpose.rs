//! What a path is wanted for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::design::library::LibraryKind;
use crate::figure::Plot;
use crate::figure::export::Format;
use crate::learn::lesson::Lesson;

#[derive(Clone, Debug, PartialEq)]
pub enum PathPurpose {
    Open,
    Save,
    /// A copy of the design or its material, under this name.
    Export(LibraryKind, String),
    Baseline,
    /// A recording or table, for the page of the Measure tab that is open.
    Data,
    Plot(Box<Plot>, Format),
    Sheet,
    Lesson,
    LessonCopy(Arc<Lesson>),
}

impl PathPurpose {
    pub fn verb(&self) -> &'static str {
        match self {
            Self::Open | Self::Data | Self::Lesson => "Open",
            Self::Save | Self::LessonCopy(_) => "Save",
            Self::Baseline => "Pin",
            Self::Export(..) | Self::Plot(..) | Self::Sheet => "Export",
        }
    }

    pub fn extension(&self) -> &'static str {
        match self {
            Self::Plot(_, format) => format.extension(),
            Self::Sheet => "pdf",
            _ => "ron",
        }
    }

    pub fn only_reads(&self) -> bool {
        matches!(self, Self::Open | Self::Baseline | Self::Data | Self::Lesson)
    }

    /// Adds the extension rather than replacing what looks like one, as in `bta-17.75`.
    pub fn complete(&self, path: &Path) -> PathBuf {
        let has_it = path.extension().is_some_and(|end| end.eq_ignore_ascii_case(self.extension()));
        let is_whole = has_it || *self == Self::Data || path.is_dir() || (self.only_reads() && path.exists());
        if is_whole { path.to_owned() } else { path.with_added_extension(self.extension()) }
    }
}
