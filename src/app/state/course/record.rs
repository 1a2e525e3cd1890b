//! The files that keep a student's work from one start to the next. Each lesson has its own, so that two windows
//! in different lessons cannot write over each other.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Course, CourseEntry, LessonAttempt, LessonOrigin};
use crate::design::file::{self, CurrentFormat, FileError, ParseError};
use crate::learn::lesson::Lesson;
use crate::link::LessonPlace;
use crate::platform::{is_file, remove_file};

/// The folder of the records, within the user's.
pub const FOLDER: &str = "answers";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    format: CurrentFormat,
    #[serde(default)]
    was_solved: bool,
    /// It has no text for a lesson that the program finds by itself.
    place: LessonPlace,
}

/// What a lesson's file held when this window last read or wrote it.
pub enum Stored {
    Nothing,
    Record(Record),
    /// The file is left alone.
    Unreadable,
}

impl Record {
    fn from_ron(text: &str) -> Result<Self, ParseError> {
        let record: Self = file::parse(text)?;
        record.place.check()?;
        Ok(record)
    }
}

impl CourseEntry {
    /// A built-in lesson goes by its name, since its wording changes between versions. Any other goes by its content.
    fn record_path(&self, folder: &Path) -> PathBuf {
        folder.join(match self.origin {
            LessonOrigin::BuiltIn => format!("{}.ron", self.key),
            _ => format!("own-{:08x}.ron", self.lesson.fingerprint()),
        })
    }

    fn is_stored(&self) -> bool {
        match &self.stored {
            Stored::Nothing => self.attempt.is_none() && !self.was_solved,
            Stored::Record(record) => record.was_solved == self.was_solved && self.is_at(&record.place),
            Stored::Unreadable => true,
        }
    }

    fn record(&self) -> Record {
        let mut place = self.place();
        place.source.take_if(|_| self.origin != LessonOrigin::Opened);
        Record { format: CurrentFormat, was_solved: self.was_solved, place }
    }

    /// A challenge that this program found met stands. Any other may have been left before its verdict came.
    fn restore(&mut self, record: Record) {
        let LessonPlace { step, steps, .. } = &record.place;
        if !steps.is_empty() {
            let mut attempt = LessonAttempt::restored(&self.lesson, *step, steps.clone());
            for (progress, state) in attempt.steps.iter_mut().zip(steps) {
                if state.is_done && !progress.is_revealed {
                    progress.record_verdict(true);
                }
            }
            self.attempt = Some(attempt);
        }
        self.was_solved = record.was_solved;
        self.stored = Stored::Record(record);
    }
}

impl Course {
    pub(super) fn load_records(&mut self, skipped: &mut Vec<String>) {
        let Some(folder) = self.folder.clone() else { return };
        for path in file::ron_files(&folder) {
            let index = self.entries.iter().position(|entry| entry.record_path(&folder) == path);
            match file::load(&path, Record::from_ron) {
                Ok(record) => {
                    if let Some(index) = index.or_else(|| self.list_opened_lesson(&record.place)) {
                        self.entries[index].restore(record);
                    }
                }
                Err(error) => {
                    skipped.push(error.to_string());
                    if let Some(index) = index {
                        self.entries[index].stored = Stored::Unreadable;
                    }
                }
            }
        }
    }

    /// Lists the lesson that a record holds, unless the user's folder has a version of it.
    fn list_opened_lesson(&mut self, place: &LessonPlace) -> Option<usize> {
        let lesson = Lesson::from_ron(place.source.as_deref()?).ok()?;
        let version = self.index_of_version(&place.name, &lesson.title);
        if version.is_some_and(|index| self.entries[index].origin == LessonOrigin::Folder) {
            return None;
        }
        Some(self.push_opened(place.name.clone(), lesson))
    }

    /// Takes over what another window has done in this lesson since this one last looked.
    pub(super) fn refresh(&mut self, index: usize) {
        let entry = &mut self.entries[index];
        let Some(path) = self.folder.as_deref().map(|folder| entry.record_path(folder)) else { return };
        if entry.is_stored()
            && is_file(&path)
            && let Ok(record) = file::load(&path, Record::from_ron)
            && !matches!(&entry.stored, Stored::Record(known) if *known == record)
        {
            entry.restore(record);
        }
    }

    pub(super) fn delete_record(&self, index: usize) {
        if let Some(folder) = &self.folder {
            // A record that stays only lists its lesson again at the next start.
            _ = remove_file(&self.entries[index].record_path(folder));
        }
    }

    /// Whether the work outlasts the window.
    pub fn keeps_records(&self) -> bool {
        self.folder.is_some()
    }

    /// Writes the work that has changed.
    ///
    /// # Errors
    /// Fails the first time that a record cannot be written.
    pub fn write_records(&mut self) -> Result<(), FileError> {
        // The folder is put back only on success, so that a failure stops all later writes.
        let Some(folder) = self.folder.take() else { return Ok(()) };
        for entry in self.entries.iter_mut().filter(|entry| !entry.is_stored()) {
            let record = entry.record();
            file::make_folder(&folder)?;
            file::save(&entry.record_path(&folder), &record, Record::from_ron)?;
            entry.stored = Stored::Record(record);
        }
        self.folder = Some(folder);
        Ok(())
    }
}
