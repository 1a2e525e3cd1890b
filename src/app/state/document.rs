//! The design being edited, with its file and its history.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::history::History;
use crate::design::file::{self, FileError};
use crate::design::{Choice, ChoiceOption, Design, List, excerpt};
use crate::platform::{HAS_FILE_PATHS, Shared, is_file};

/// A file's path, and a checksum of its contents when this window last read or wrote it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename = "OnDisk", deny_unknown_fields)]
pub struct FileSnapshot {
    pub path: PathBuf,
    /// It is `None` if the path is not a regular file or cannot be read.
    crc32: Option<u32>,
}

impl FileSnapshot {
    pub fn take(path: &Path) -> Self {
        // Reading a pipe a second time would wait for ever.
        let bytes = if is_file(path) { file::read_start(path).ok() } else { None };
        Self { path: absolute(path), crc32: bytes.map(|(bytes, _)| crc32fast::hash(&bytes)) }
    }
}

/// Makes a path absolute, or returns it unchanged if that fails.
pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

#[derive(Debug)]
pub struct Document {
    /// Its values are in range, but its parts may not fit together: a drag can pass through such designs.
    pub design: Design,
    pub history: History,
    /// The preset or file as it was opened, which the reset buttons go back to.
    pub opened: Shared<Design>,
    pub file: Option<FileSnapshot>,
    /// The design as it was last opened or saved. It is `None` for recovered or new work, which counts as unsaved.
    saved: Option<Design>,
    /// By path, the value that a choice's detail had when the user chose another option.
    details_set_aside: BTreeMap<String, f64>,
}

impl Document {
    pub fn new(design: Design, file: Option<FileSnapshot>) -> Self {
        let opened = Shared::new(design.clone());
        Self {
            history: History::new(opened.clone()),
            opened,
            saved: Some(design.clone()),
            details_set_aside: BTreeMap::new(),
            design,
            file,
        }
    }

    /// A design that exists nowhere else yet.
    pub fn unsaved(design: Design) -> Self {
        Self { saved: None, ..Self::new(design, None) }
    }

    pub fn open(path: &Path) -> Result<Self, FileError> {
        // The snapshot comes first, so that a change made during loading is still detected.
        let file = FileSnapshot::take(path);
        Ok(Self::new(Design::load(path)?, Some(file)))
    }

    /// Restores unsaved work. If its file still exists, undo and the reset buttons go back to that file.
    pub fn recovered(design: Design, file: Option<FileSnapshot>) -> Self {
        let stored = match &file {
            Some(file) if is_file(&file.path) => Design::load(&file.path).ok(),
            _ => None,
        };
        let opened = stored.unwrap_or_else(|| design.clone());
        Self { design, saved: None, ..Self::new(opened, file) }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    pub fn is_stored_at(&self, path: &Path) -> bool {
        self.path() == Some(&absolute(path))
    }

    /// Whether saving would destroy what someone else has written.
    pub fn has_changed_on_disk(&self) -> bool {
        let has_changed =
            |file: &FileSnapshot| is_file(&file.path) && FileSnapshot::take(&file.path) != *file;
        // A browser saves by download, which replaces nothing.
        HAS_FILE_PATHS && self.file.as_ref().is_some_and(has_changed)
    }

    /// Lets the next save overwrite the file's present contents without asking.
    pub fn allow_overwrite(&mut self) {
        self.file = self.path().map(FileSnapshot::take);
    }

    /// Picks an option. Its own numbers, such as the oil's density, come back as the user left them.
    pub fn choose(&mut self, choice: &'static Choice, option: &ChoiceOption) {
        let design = &mut self.design;
        if (option.is_chosen)(design) {
            return;
        }
        let before = design.clone();
        // A test shows that the table's own values are all accepted.
        _ = (choice.assign)(design, option.value);
        let mut chosen_afresh = design.clone();
        if let Some(previous) = choice.options().iter().find(|other| (other.is_chosen)(&before)) {
            _ = (choice.assign)(&mut chosen_afresh, previous.value);
        }

        // Only the user's own values are set aside. One that follows a rule, such as the oil's flow, goes on following it.
        for detail in choice.details(&before) {
            match detail.get(&before) {
                Some(value) if detail.get(&chosen_afresh) != Some(value) => {
                    _ = self.details_set_aside.insert(detail.path(), value)
                }
                _ => _ = self.details_set_aside.remove(&detail.path()),
            }
        }
        for detail in choice.details(design) {
            if let Some(&value) = self.details_set_aside.get(&detail.path()) {
                detail.set(design, value);
            }
        }
    }

    /// The head's diameter when the pads' sizes, the tube, the feed or the speed were last changed.
    pub fn proportioned_for_mm(&self) -> f64 {
        let design = &self.design;
        let same_steps = self.history.latest_first().take_while(|step| step.has_proportions_of(design));
        same_steps.last().unwrap_or(design).head.diameter_mm
    }

    /// Makes an edit, and adjusts what goes with it.
    pub fn edit<T>(&mut self, edit: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.design.clone();
        let outcome = edit(self);
        let process = &mut self.design.process;
        // A depth at the end of the hole stays there, so that a drag down and up again leaves it as it was.
        if before.process.depth_mm == before.process.hole_length_mm
            && process.depth_mm == before.process.depth_mm
        {
            process.depth_mm = process.hole_length_mm;
        }
        // An edit that changes more than the tube's length, such as a remedy, has put the rests where it wants them.
        let mut with_new_length = before.clone();
        with_new_length.tube.length_mm = self.design.tube.length_mm;
        if with_new_length == self.design {
            self.design.move_rests_with_tube(&before);
        }
        self.design.follow_edit(&before);
        outcome
    }

    /// For each item of a list, its index in the design as it was opened. One that was added since has none.
    pub fn opened_indices(&self, list: &List) -> Vec<Option<usize>> {
        let mut indices: Vec<Option<usize>> = (0..list.len(&self.design)).map(Some).collect();
        let mut later = &self.design;
        for earlier in self.history.latest_first().chain([&*self.opened]) {
            if list.len(earlier) != list.len(later) {
                let earlier_indices = list.earlier_indices(earlier, later);
                for index in &mut indices {
                    *index = index.and_then(|index| earlier_indices[index]);
                }
            }
            later = earlier;
        }
        indices
    }

    /// Ends the current undo step. Returns whether there was one.
    pub fn end_undo_step(&mut self) -> bool {
        self.history.record(&self.design)
    }

    /// Undoes or redoes one step: `step` is [`History::undo`] or [`History::redo`].
    pub fn step_history(&mut self, step: fn(&mut History)) {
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
        self.file = Some(FileSnapshot::take(path));
        Ok(())
    }

    /// The file's name or else the design's, starred while there are unsaved changes.
    pub fn title(&self) -> String {
        let file_name = self.path().and_then(Path::file_name).map(|name| name.to_string_lossy());
        let star = if self.has_unsaved_changes() { "*" } else { "" };
        format!("{}{star}", excerpt(file_name.as_deref().unwrap_or(&self.design.name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn oil_that_is_switched_on_again_follows_the_heads_new_diameter() {
        let mut document = Document::new(Design::default_preset().with_oil_and_thrust(), None);
        let oil = Choice::from_path("oil").unwrap();
        let switch = |document: &mut Document| {
            document.choose(
                oil,
                oil.options().iter().find(|option| !(option.is_chosen)(&document.design)).unwrap(),
            );
        };
        switch(&mut document);
        document.design.head.diameter_mm = 20.0;
        switch(&mut document);
        assert_eq!(document.design.get("oil.flow_l_per_min").unwrap(), 90.0);
    }
}
