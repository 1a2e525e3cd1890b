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
    /// Whether the lesson is a file in the user's folder, which may be edited or deleted between two starts.
    #[serde(default)]
    is_in_folder: bool,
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
            Stored::Record(record) => {
                record.was_solved == self.was_solved
                    && record.is_in_folder == (self.origin == LessonOrigin::Folder)
                    && self.is_at(&record.place)
            }
            Stored::Unreadable => true,
        }
    }

    fn record(&self) -> Record {
        let is_in_folder = self.origin == LessonOrigin::Folder;
        Record { format: CurrentFormat, was_solved: self.was_solved, is_in_folder, place: self.place() }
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
        let mut unlisted = Vec::new();
        for path in file::ron_files(&folder) {
            let index = self.entries.iter().position(|entry| entry.record_path(&folder) == path);
            match file::load(&path, Record::from_ron) {
                Ok(record) => match index {
                    Some(index) => self.entries[index].restore(record),
                    None => unlisted.push((path, record)),
                },
                Err(error) => {
                    skipped.push(error.to_string());
                    if let Some(index) = index {
                        self.entries[index].stored = Stored::Unreadable;
                    }
                }
            }
        }
        for (path, record) in unlisted {
            if let Err(error) = self.adopt_record(&path, record) {
                skipped.push(error.to_string());
            }
        }
    }

    /// Lists a lesson that was opened from elsewhere, or carries answers over to a corrected file in the user's folder.
    fn adopt_record(&mut self, path: &Path, record: Record) -> Result<(), FileError> {
        let Some(lesson) = record.place.source.as_deref().and_then(|source| Lesson::from_ron(source).ok())
        else {
            return Ok(());
        };
        let mut entry = CourseEntry::new(record.place.name.clone(), lesson, LessonOrigin::Opened);
        let is_in_folder = record.is_in_folder;
        entry.restore(record);
        if !is_in_folder {
            self.entries.push(entry);
            return Ok(());
        }

        let Some(index) = self.index_of_version(&entry.key, &entry.lesson.title) else { return Ok(()) };
        let corrected = &mut self.entries[index];
        if corrected.origin == LessonOrigin::Folder && corrected.attempt.is_none() {
            corrected.attempt = entry.attempt.map(|attempt| attempt.carried_over_to(&corrected.lesson));
            // The old record goes only once the new one is written.
            self.write_records()?;
            if self.keeps_records() {
                _ = remove_file(path);
            }
        }
        Ok(())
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
