//! The design being edited, with its file and its history.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::history::History;
use crate::design::file::{self, FileError};
use crate::design::{Design, excerpt};

/// A file, and what it held when this window last read or wrote it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OnDisk {
    pub path: PathBuf,
    crc32: Option<u32>,
}

impl OnDisk {
    pub fn now(path: &Path) -> Self {
        // Reading a pipe a second time would wait for ever.
        let bytes = path.is_file().then(|| file::read_start(path).ok()).flatten();
        Self { path: absolute(path), crc32: bytes.map(|bytes| crc32fast::hash(&bytes)) }
    }
}

pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

#[derive(Debug)]
pub struct Document {
    /// Its values are in range, but its parts may not fit together: a drag can pass through such designs.
    pub design: Design,
    pub history: History,
    /// The preset or file as it was opened, which the reset buttons go back to.
    pub opened: Design,
    pub file: Option<OnDisk>,
    /// `None` for work that was recovered.
    saved: Option<Design>,
}

impl Document {
    pub fn new(design: Design, file: Option<OnDisk>) -> Self {
        Self {
            history: History::new(design.clone()),
            opened: design.clone(),
            saved: Some(design.clone()),
            design,
            file,
        }
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        // Looked at first, so that a change while it loads counts as a change.
        let file = OnDisk::now(path);
        Ok(Self::new(Design::load(path)?, Some(file)))
    }

    /// Unsaved work. If its file is still there, undo and the reset buttons go back to that.
    pub fn recovered(design: Design, file: Option<OnDisk>) -> Self {
        let stored = file.as_ref().filter(|file| file.path.is_file()).map(|file| Design::load(&file.path));
        let opened = stored.and_then(Result::ok).unwrap_or_else(|| design.clone());
        Self { design, saved: None, ..Self::new(opened, file) }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn lives_at(&self, path: &Path) -> bool {
        self.path() == Some(&absolute(path))
    }

    /// Whether saving would destroy what someone else has written.
    pub fn has_changed_on_disk(&self) -> bool {
        self.file.as_ref().is_some_and(|file| file.path.is_file() && OnDisk::now(&file.path) != *file)
    }

    /// Lets the next save replace what the file holds now.
    pub fn accept_disk(&mut self) {
        self.file = self.path().map(OnDisk::now);
    }

    /// Ends the current undo step. Returns whether there was one.
    pub fn end_undo_step(&mut self) -> bool {
        self.history.record(&self.design)
    }

    /// Moves through the history.
    pub fn travel(&mut self, step: fn(&mut History)) {
        self.end_undo_step();
        step(&mut self.history);
        self.design = self.history.present().clone();
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.saved.as_ref() != Some(&self.design)
    }

    pub fn save_to(&mut self, path: &Path) -> Result<(), FileError> {
        self.design.save(path)?;
        self.saved = Some(self.design.clone());
        self.file = Some(OnDisk::now(path));
        Ok(())
    }

    /// The file's name or else the design's, starred while there are unsaved changes.
    pub fn title(&self) -> String {
        let file = self.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
        let star = if self.has_unsaved_changes() { "*" } else { "" };
        format!("{}{star}", excerpt(file.as_deref().unwrap_or(&self.design.name)))
    }
}
