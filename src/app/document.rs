//! The design being edited, with its file and its history.

use std::path::{Path, PathBuf};

use super::history::History;
use crate::design::file::FileError;
use crate::design::{Design, excerpt};

#[derive(Debug)]
pub struct Document {
    /// It may be impossible: a drag can pass through such designs.
    pub design: Design,
    pub history: History,
    /// The preset or file as it was opened, which the reset buttons go back to.
    pub opened: Design,
    pub path: Option<PathBuf>,
    saved: Design,
}

impl Document {
    pub fn new(design: Design, path: Option<PathBuf>) -> Self {
        Self {
            history: History::new(design.clone()),
            opened: design.clone(),
            saved: design.clone(),
            design,
            path,
        }
    }

    /// Ends the current undo step. Returns whether there was one.
    pub fn settle(&mut self) -> bool {
        self.history.record(&self.design)
    }

    /// Moves through the history.
    pub fn travel(&mut self, step: fn(&mut History)) {
        self.settle();
        step(&mut self.history);
        self.design = self.history.present().clone();
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.design != self.saved
    }

    pub fn save_to(&mut self, path: &Path) -> Result<(), FileError> {
        self.design.save(path)?;
        self.saved = self.design.clone();
        self.path = Some(path.to_owned());
        Ok(())
    }

    /// The file's name or else the design's, starred while there are unsaved changes.
    pub fn title(&self) -> String {
        let file = self.path.as_deref().and_then(Path::file_name).map(|name| name.to_string_lossy());
        let star = if self.has_unsaved_changes() { "*" } else { "" };
        format!("{}{star}", excerpt(file.as_deref().unwrap_or(&self.design.name)))
    }
}
