//! A copy of each window's unsaved work, for the next start to offer back.
//!
//! A window holds a lock beside its copy. The system releases that however the program ends, so a copy
//! whose lock is free belongs to no running window.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::document::{Document, OnDisk};
use crate::design::file::{self, FORMAT, FileError, ParseError};
use crate::design::{Design, Units};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Unsaved {
    format: u32,
    #[serde(default)]
    file: Option<OnDisk>,
    pub design: Design,
}

impl Unsaved {
    /// A path that is not Unicode cannot be written as RON, so the copy then names no file.
    pub fn new(design: Design, file: Option<OnDisk>) -> Self {
        Self { format: FORMAT, file: file.filter(|file| file.path.to_str().is_some()), design }
    }

    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let unsaved: Self = file::parse(text)?;
        unsaved.design.check_for_editing(Units::Metric)?;
        Ok(unsaved)
    }
}

/// The file of a copy, claimed against other windows.
#[derive(Debug)]
struct Slot {
    path: PathBuf,
    /// `None` on a read-only disk.
    _lock: Option<File>,
}

impl Slot {
    fn create(folder: &Path) -> Result<Self, FileError> {
        file::make_folder(folder)?;
        let made = tempfile::Builder::new().prefix("unsaved-").suffix(".lock").tempfile_in(folder);
        let (lock, path) = made
            .and_then(|lock| Ok(lock.keep()?))
            .map_err(|source| FileError::Write { path: folder.to_owned(), source })?;
        _ = lock.try_lock();
        Ok(Self { path: path.with_extension("ron"), _lock: Some(lock) })
    }

    /// `None` while another window has it.
    fn claim(path: PathBuf) -> Option<Self> {
        let name = path.with_extension("lock");
        let lock = File::create(&name).or_else(|_| File::open(&name)).ok();
        let is_held = matches!(lock.as_ref().map(File::try_lock), Some(Err(TryLockError::WouldBlock)));
        (!is_held && path.exists()).then_some(Self { path, _lock: lock })
    }

    /// Whatever cannot be removed is offered again, which loses nothing.
    fn remove(self) {
        _ = fs::remove_file(&self.path);
        _ = fs::remove_file(self.path.with_extension("lock"));
    }
}

/// A copy that its window left behind.
#[derive(Debug)]
pub struct OrphanedCopy {
    slot: Slot,
    unsaved: Unsaved,
}

impl OrphanedCopy {
    pub fn name(&self) -> &str {
        &self.unsaved.design.name
    }

    pub fn file(&self) -> Option<&Path> {
        self.unsaved.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn discard(self) {
        self.slot.remove();
    }
}

#[derive(Debug, Default)]
pub struct Recovery {
    folder: Option<PathBuf>,
    own: Option<Slot>,
    /// What was last written, or failed to be.
    pub kept: Option<Unsaved>,
    pub kept_at_s: f64,
    pub has_failed: bool,
    /// Those not yet offered, the latest last.
    orphans: Vec<OrphanedCopy>,
}

impl Recovery {
    /// Copies are kept under `local_home`. Those under `roaming_home`, which is another folder only on Windows, are
    /// offered too. Why any copy is passed over goes to `skipped`.
    pub fn open(local_home: Option<&Path>, roaming_home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let [folder, old_folder] = [local_home, roaming_home].map(|home| Some(home?.join("recovery")));
        let mut paths = folder.as_deref().map(file::ron_files).unwrap_or_default();
        if let Some(old_folder) = old_folder.filter(|old_folder| Some(old_folder) != folder.as_ref()) {
            paths.extend(file::ron_files(&old_folder));
        }
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|about| about.modified()).ok());
        let mut orphans = Vec::new();
        for slot in paths.into_iter().filter_map(Slot::claim) {
            match file::load(&slot.path, Unsaved::from_ron) {
                Ok(unsaved) => orphans.push(OrphanedCopy { slot, unsaved }),
                Err(error) => skipped.push(error.to_string()),
            }
        }
        Self { folder, orphans, ..Self::default() }
    }

    /// The latest copy that has not been offered yet.
    pub fn next_orphan(&mut self) -> Option<OrphanedCopy> {
        self.orphans.pop()
    }

    /// The copy becomes this window's own. Any others are left for the next window.
    pub fn adopt(&mut self, OrphanedCopy { slot, unsaved }: OrphanedCopy) -> Document {
        if let Some(replaced) = self.own.replace(slot) {
            replaced.remove();
        }
        self.orphans.clear();
        Document::recovered(unsaved.design, unsaved.file)
    }

    /// Writes this window's copy, or with `None` removes it.
    pub fn keep(&mut self, unsaved: Option<Unsaved>) -> Result<(), FileError> {
        self.kept = unsaved;
        let (Some(unsaved), Some(folder)) = (&self.kept, &self.folder) else {
            self.own.take().into_iter().for_each(Slot::remove);
            return Ok(());
        };
        let slot = self.own.take().map_or_else(|| Slot::create(folder), Ok)?;
        file::save(&self.own.insert(slot).path, unsaved, Unsaved::from_ron)
    }
}
