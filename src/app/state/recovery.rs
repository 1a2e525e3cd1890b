//! A copy of each window's unsaved work, for the next start to offer back.
//!
//! A window holds a lock beside its copy. That is released however the program ends, so a copy
//! whose lock is free belongs to no running window.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::document::{Document, FileSnapshot};
use crate::design::file::{self, FORMAT, FileError, ParseError};
use crate::design::{Design, Units};
use crate::platform::{FileLock, is_file, last_modified, remove_file};

const FOLDER_NAME: &str = "recovery";

/// The contents of a recovery file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Unsaved", deny_unknown_fields)]
pub struct UnsavedWork {
    format: u32,
    #[serde(default)]
    file: Option<FileSnapshot>,
    pub design: Design,
}

impl UnsavedWork {
    pub fn of(document: &Document, design: &Design) -> Self {
        Self { format: FORMAT, file: storable_file(document).cloned(), design: design.clone() }
    }

    /// Whether [`Self::of`] would give this again.
    pub fn is_that_of(&self, document: &Document, design: &Design) -> bool {
        self.design == *design && self.file.as_ref() == storable_file(document)
    }

    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let unsaved: Self = file::parse(text)?;
        unsaved.design.check_for_editing(Units::Metric)?;
        Ok(unsaved)
    }
}

/// A path that is not Unicode cannot be written as RON, so the copy then names no file.
fn storable_file(document: &Document) -> Option<&FileSnapshot> {
    document.file.as_ref().filter(|file| file.path.to_str().is_some())
}

/// The path of a copy, with the lock that keeps other windows from using it.
#[derive(Debug)]
struct CopyFile {
    path: PathBuf,
    _lock: FileLock,
}

impl CopyFile {
    fn create(folder: &Path) -> Result<Self, FileError> {
        file::make_folder(folder)?;
        let (lock, lock_path) = FileLock::create_in(folder, "unsaved-")
            .map_err(|source| FileError::Write { path: folder.to_owned(), source })?;
        Ok(Self { path: lock_path.with_extension("ron"), _lock: lock })
    }

    /// Locks an existing copy. Returns `None` if another window holds the lock, or if the copy is gone.
    fn claim(path: PathBuf) -> Option<Self> {
        let lock = FileLock::try_take(&path.with_extension("lock"))?;
        is_file(&path).then_some(Self { path, _lock: lock })
    }

    /// Errors are ignored: a copy that cannot be removed is offered again, which loses nothing.
    fn remove(self) {
        _ = remove_file(&self.path);
        _ = remove_file(&self.path.with_extension("lock"));
    }
}

/// A copy that its window left behind.
#[derive(Debug)]
pub struct OrphanedCopy {
    copy_file: CopyFile,
    unsaved: UnsavedWork,
}

impl OrphanedCopy {
    pub fn design(&self) -> &Design {
        &self.unsaved.design
    }

    pub fn design_path(&self) -> Option<&Path> {
        self.unsaved.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn discard(self) {
        self.copy_file.remove();
    }
}

/// This window's copy, and the copies that earlier windows left behind.
#[derive(Debug, Default)]
pub struct Recovery {
    folder: Option<PathBuf>,
    /// The file of this window's copy, while it has one.
    copy_file: Option<CopyFile>,
    /// What the last write held, whether or not it succeeded.
    pub last_written: Option<UnsavedWork>,
    pub last_written_at_s: f64,
    pub last_write_failed: bool,
    /// The copies that have not been offered yet, from the oldest to the newest.
    orphans: Vec<OrphanedCopy>,
}

impl Recovery {
    /// Finds the copies that earlier windows left. For each that cannot be read, a message goes to `skipped`.
    ///
    /// Copies are kept under `local_home`. Those under `roaming_home`, which is another folder only on
    /// Windows, are offered too.
    pub fn open(local_home: Option<&Path>, roaming_home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let folder = local_home.map(|home| home.join(FOLDER_NAME));
        let roaming_folder = roaming_home.map(|home| home.join(FOLDER_NAME));
        let mut paths = folder.as_deref().map(file::ron_files).unwrap_or_default();
        if roaming_folder != folder
            && let Some(roaming_folder) = &roaming_folder
        {
            paths.extend(file::ron_files(roaming_folder));
        }
        paths.sort_by_cached_key(|path| last_modified(path));

        let mut orphans = Vec::new();
        for copy_file in paths.into_iter().filter_map(CopyFile::claim) {
            match file::load(&copy_file.path, UnsavedWork::from_ron) {
                Ok(unsaved) => orphans.push(OrphanedCopy { copy_file, unsaved }),
                Err(error) => skipped.push(error.to_string()),
            }
        }
        Self { folder, orphans, ..Self::default() }
    }

    /// Takes the newest copy that has not been offered yet.
    pub fn next_orphan(&mut self) -> Option<OrphanedCopy> {
        self.orphans.pop()
    }

    /// Removes the copy of exactly this design, which the window has in hand already. The others wait for the next window.
    #[allow(dead_code, reason = "only a browser is reloaded")]
    pub fn resume(&mut self, design: &Design) {
        if let Some(index) = self.orphans.iter().position(|orphan| orphan.design() == design) {
            self.orphans.remove(index).discard();
        }
        self.orphans.clear();
    }

    /// Makes `orphan` this window's copy, and returns its document. Other orphans are left for the next
    /// window.
    pub fn adopt(&mut self, orphan: OrphanedCopy) -> Document {
        if let Some(replaced) = self.copy_file.replace(orphan.copy_file) {
            replaced.remove();
        }
        self.orphans.clear();
        Document::recovered(orphan.unsaved.design, orphan.unsaved.file)
    }

    /// Writes this window's copy, or with `None` removes it.
    pub fn write_copy(&mut self, unsaved: Option<UnsavedWork>) -> Result<(), FileError> {
        self.last_written = unsaved;
        let (Some(unsaved), Some(folder)) = (&self.last_written, &self.folder) else {
            if let Some(copy_file) = self.copy_file.take() {
                copy_file.remove();
            }
            return Ok(());
        };

        let copy_file = match &self.copy_file {
            Some(copy_file) => copy_file,
            None => self.copy_file.insert(CopyFile::create(folder)?),
        };
        file::save(&copy_file.path, unsaved, UnsavedWork::from_ron)
    }
}
