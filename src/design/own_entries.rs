//! Adding, renaming and deleting the presets, materials, tubes and machines of a user's library.

use std::path::{Path, PathBuf};

use super::file::{self, FileError};
use super::library::{Library, LibraryEntry, LibraryKind, MaterialCard};
use super::tubes::TubeTable;
use super::{Design, MachineCard, excerpt};
use crate::platform::{is_file, is_same_file, remove_file};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OwnEntry {
    pub kind: LibraryKind,
    key: String,
    pub name: String,
    /// What a list shows for it.
    pub label: String,
}

#[derive(Debug, thiserror::Error)]
pub enum OwnEntryError {
    #[error("a name cannot be empty")]
    EmptyName,
    #[error("the name “{0}” is taken")]
    NameTaken(String),
    #[error("“{0}” is no longer there")]
    Gone(String),
    #[error(transparent)]
    File(#[from] FileError),
}

impl<T> LibraryEntry<T> {
    /// What a list shows for an entry of this name. One with no name shows its key.
    pub fn label(&self, name: &str) -> String {
        excerpt(if name.trim().is_empty() { &self.key } else { name })
    }
}

impl Library {
    pub fn own_entries(&self) -> Vec<OwnEntry> {
        let mut entries = own(LibraryKind::Presets, &self.presets, |design| &design.name);
        entries.extend(own(LibraryKind::Materials, &self.materials, |card| &card.material.name));
        entries.extend(own(LibraryKind::Tubes, &self.tubes, |table| &table.name));
        entries.extend(own(LibraryKind::Machines, &self.machines, |card| &card.machine.name));
        entries
    }
}

fn own<T>(kind: LibraryKind, entries: &[LibraryEntry<T>], name_of: fn(&T) -> &str) -> Vec<OwnEntry> {
    let mut own = Vec::new();
    for entry in entries.iter().filter(|entry| entry.is_user_defined) {
        let name = name_of(&entry.item);
        own.push(OwnEntry { kind, key: entry.key.clone(), name: name.to_owned(), label: entry.label(name) });
    }
    own
}

impl OwnEntry {
    fn path(&self, home: &Path) -> Result<PathBuf, OwnEntryError> {
        let has_key =
            |path: &PathBuf| path.file_stem().is_some_and(|stem| stem.to_string_lossy() == self.key);
        let path = file::ron_files(&self.kind.folder(home)).into_iter().find(has_key);
        path.ok_or_else(|| OwnEntryError::Gone(self.label.clone()))
    }

    pub fn delete(&self, home: &Path) -> Result<(), OwnEntryError> {
        let path = self.path(home)?;
        Ok(remove_file(&path).map_err(|source| FileError::Write { path, source })?)
    }

    /// The file follows the name. The old one is removed only once the new one is written.
    pub fn rename(&self, home: &Path, name: &str) -> Result<(), OwnEntryError> {
        if name.is_empty() {
            return Err(OwnEntryError::EmptyName);
        }
        let old_path = self.path(home)?;
        let new_path = self.kind.file_for(home, name);
        let keeps_file = new_path == old_path || is_same_file(&new_path, &old_path);
        if is_file(&new_path) && !keeps_file {
            return Err(OwnEntryError::NameTaken(excerpt(name)));
        }

        let name = name.to_owned();
        match self.kind {
            LibraryKind::Presets => Design { name, ..Design::load(&old_path)? }.save(&new_path)?,
            LibraryKind::Materials => {
                let mut card = file::load(&old_path, MaterialCard::from_ron)?;
                card.material.name = name;
                card.save(&new_path)?;
            }
            LibraryKind::Tubes => {
                let mut table = file::load(&old_path, TubeTable::from_ron)?;
                table.name = name;
                table.save(&new_path)?;
            }
            LibraryKind::Machines => {
                let mut card = file::load(&old_path, MachineCard::from_ron)?;
                card.machine.name = name;
                card.save(&new_path)?;
            }
        }
        if keeps_file { Ok(()) } else { self.delete(home) }
    }
}

/// Adds each design to the user's presets, unless its name is taken. Returns how many were added.
pub fn add_new_presets(home: &Path, designs: &[&Design]) -> Result<usize, FileError> {
    file::make_folder(&LibraryKind::Presets.folder(home))?;
    let mut added_count = 0;
    for design in designs {
        let path = LibraryKind::Presets.file_for(home, &design.name);
        if !is_file(&path) {
            design.save(&path)?;
            added_count += 1;
        }
    }
    Ok(added_count)
}
