//! The lessons on offer, the student's attempt at each, and which one is open.

mod attempt;
mod judge;
mod record;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use self::attempt::{LessonAttempt, StepProgress};
pub use self::judge::Judge;
use self::record::Stored;
use crate::learn::lesson::Lesson;
use crate::link::LessonPlace;

/// Something that the student does in the course. All indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CourseMove {
    /// Open the lesson with this index, where it was left.
    Open(usize),
    /// Go back to the list of lessons.
    Leave,
    /// Go to the step with this index.
    GoTo(usize),
    /// Pick the choice with this index as the prediction.
    Guess(usize),
    /// Show the answer to the prediction.
    Reveal,
    Hint,
    ShowSolution,
    RestartStep,
    /// Forget all the work in the open lesson.
    RestartLesson,
    /// Take the open lesson off the list, with the work in it.
    Remove,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LessonOrigin {
    BuiltIn,
    /// The user's folder of lessons.
    Folder,
    /// A file elsewhere, or a link. Its record keeps it in the list.
    Opened,
}

/// How far a student has come in a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    NotStarted,
    /// The index of the step that it was left at.
    AtStep(usize),
    SolutionSeen,
    Solved {
        hints: usize,
    },
}

pub struct CourseEntry {
    /// The name of its file.
    pub key: String,
    pub lesson: Arc<Lesson>,
    pub origin: LessonOrigin,
    attempt: Option<LessonAttempt>,
    /// Whether it was solved in a version that kept no answers.
    was_solved: bool,
    stored: Stored,
}

pub struct Course {
    pub entries: Vec<CourseEntry>,
    open_index: Option<usize>,
    /// The folder of the records. It becomes `None` once writing fails.
    folder: Option<PathBuf>,
}

impl CourseEntry {
    fn new(key: String, lesson: Lesson, origin: LessonOrigin) -> Self {
        Self {
            key,
            lesson: Arc::new(lesson),
            origin,
            attempt: None,
            was_solved: false,
            stored: Stored::Nothing,
        }
    }

    pub fn standing(&self) -> Standing {
        let challenges: Vec<&StepProgress> =
            self.attempt.iter().flat_map(LessonAttempt::challenges).collect();
        let saw_solution = challenges.iter().any(|progress| progress.saw_solution);
        let are_all_met = !challenges.is_empty() && challenges.iter().all(|progress| progress.is_met());
        match &self.attempt {
            _ if are_all_met && !saw_solution => {
                Standing::Solved { hints: challenges.iter().map(|progress| progress.hints).sum() }
            }
            _ if self.was_solved => Standing::Solved { hints: 0 },
            _ if saw_solution => Standing::SolutionSeen,
            Some(attempt) => Standing::AtStep(attempt.step_index),
            None => Standing::NotStarted,
        }
    }

    /// The student's work, as a link holds it.
    fn place(&self) -> LessonPlace {
        LessonPlace {
            name: self.key.clone(),
            source: (self.origin != LessonOrigin::BuiltIn).then(|| self.lesson.source.clone()),
            step: self.attempt.as_ref().map_or(0, |attempt| attempt.step_index),
            steps: self.attempt.as_ref().map(LessonAttempt::states).unwrap_or_default(),
        }
    }

    /// Whether `place` has the step and the answers of this attempt.
    fn is_at(&self, place: &LessonPlace) -> bool {
        match &self.attempt {
            Some(attempt) => attempt.step_index == place.step && attempt.has_states(&place.steps),
            None => place.steps.is_empty(),
        }
    }
}

impl Course {
    /// Loads all lessons, and the work in them. For each file that cannot be read, a message goes to `skipped`.
    pub fn new(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let mut entries = Vec::new();
        for entry in Lesson::all(home, skipped) {
            let origin = if entry.is_user_defined { LessonOrigin::Folder } else { LessonOrigin::BuiltIn };
            entries.push(CourseEntry::new(entry.key, entry.item, origin));
        }
        let mut course =
            Self { entries, open_index: None, folder: home.map(|home| home.join(record::FOLDER)) };
        course.load_records(skipped);
        course
    }

    pub fn open_index(&self) -> Option<usize> {
        self.open_index
    }

    pub fn open_entry(&self) -> Option<&CourseEntry> {
        self.entries.get(self.open_index?)
    }

    /// The attempt at the open lesson.
    pub fn attempt(&self) -> Option<&LessonAttempt> {
        self.open_entry()?.attempt.as_ref()
    }

    pub fn attempt_mut(&mut self) -> Option<&mut LessonAttempt> {
        self.entries.get_mut(self.open_index?)?.attempt.as_mut()
    }

    /// The open lesson and the student's work in it, as a link holds them.
    pub fn place(&self) -> Option<LessonPlace> {
        self.open_entry().map(CourseEntry::place)
    }

    /// Whether [`Self::place`] would give this.
    #[allow(dead_code, reason = "only a browser keeps the open lesson for a reload")]
    pub fn is_at(&self, place: Option<&LessonPlace>) -> bool {
        match (self.open_entry(), place) {
            (Some(entry), Some(place)) => {
                let is_same_text = place.source.as_ref().is_none_or(|source| *source == entry.lesson.source);
                entry.key == place.name && is_same_text && entry.is_at(place)
            }
            (entry, place) => entry.is_none() && place.is_none(),
        }
    }

    /// Earlier versions knew a solved lesson by its title. Gives each title to the first lesson that has it, and
    /// returns the titles that have found one.
    pub fn adopt_solved_titles(&mut self, titles: &BTreeSet<String>) -> Vec<String> {
        let mut adopted = Vec::new();
        for title in titles {
            if let Some(entry) = self.entries.iter_mut().find(|entry| entry.lesson.title == *title) {
                entry.was_solved = true;
                adopted.push(title.clone());
            }
        }
        adopted
    }

    fn index_of_own(&self, lesson: &Lesson) -> Option<usize> {
        self.entries
            .iter()
            .position(|entry| entry.origin != LessonOrigin::BuiltIn && entry.lesson.has_content_of(lesson))
    }

    fn index_of_version(&self, key: &str, title: &str) -> Option<usize> {
        self.entries.iter().position(|entry| {
            entry.origin != LessonOrigin::BuiltIn && entry.key == key && entry.lesson.title == title
        })
    }

    fn push_opened(&mut self, key: String, lesson: Lesson) -> usize {
        self.entries.push(CourseEntry::new(key, lesson, LessonOrigin::Opened));
        self.entries.len() - 1
    }

    /// Lists a lesson under its file's name, and opens it. It replaces an earlier version with that name and title.
    pub fn add(&mut self, key: String, lesson: Lesson) {
        if let Some(index) = self.index_of_own(&lesson) {
            return self.open(index);
        }
        let earlier = self.index_of_version(&key, &lesson.title).and_then(|index| self.remove(index).attempt);
        let index = self.push_opened(key, lesson);
        let entry = &mut self.entries[index];
        entry.attempt = earlier.map(|attempt| attempt.carried_over_to(&entry.lesson));
        self.open(index);
    }

    /// The index of the lesson that `place` is in, which is listed if it is new. `None` if this version lacks it.
    pub fn list_lesson_of(&mut self, place: &LessonPlace) -> Option<usize> {
        let Some(source) = &place.source else {
            return self
                .entries
                .iter()
                .position(|entry| entry.key == place.name && entry.origin == LessonOrigin::BuiltIn);
        };
        let lesson = Lesson::from_ron(source).ok()?;
        Some(self.index_of_own(&lesson).unwrap_or_else(|| self.push_opened(place.name.clone(), lesson)))
    }

    /// Whether going to `place` would replace other answers of the student's in the lesson with this index.
    pub fn would_lose_work(&mut self, index: usize, place: &LessonPlace) -> bool {
        self.refresh(index);
        let own = self.entries[index].place();
        place.has_work() && own.has_work() && own.steps != place.steps
    }

    /// Opens the lesson with this index at that place. A place with no answers leaves the student's own alone.
    pub fn go_to_place(&mut self, index: usize, place: LessonPlace) {
        self.open(index);
        let entry = &mut self.entries[index];
        if place.has_work() && !entry.is_at(&place) {
            entry.attempt = Some(LessonAttempt::restored(&entry.lesson, place.step, place.steps));
        }
        self.apply(CourseMove::GoTo(place.step));
    }

    /// The move to the next step. After the last step comes the next lesson, and after the last lesson,
    /// the list.
    pub fn next_move(&self) -> CourseMove {
        match self.attempt() {
            Some(attempt) if !attempt.is_at_last_step() => CourseMove::GoTo(attempt.step_index + 1),
            _ => self.next_lesson(),
        }
    }

    pub fn next_lesson(&self) -> CourseMove {
        let next = self.open_index.map_or(0, |index| index + 1);
        if next < self.entries.len() { CourseMove::Open(next) } else { CourseMove::Leave }
    }

    pub fn apply(&mut self, course_move: CourseMove) {
        match (course_move, self.open_index) {
            (CourseMove::Open(index), _) => self.open(index),
            (CourseMove::Leave, _) | (_, None) => self.open_index = None,
            (CourseMove::RestartLesson, Some(index)) => {
                let entry = &mut self.entries[index];
                entry.attempt = Some(LessonAttempt::new(&entry.lesson));
                entry.was_solved = false;
            }
            (CourseMove::Remove, Some(index)) => _ = self.remove(index),
            _ => {
                if let Some(attempt) = self.attempt_mut() {
                    attempt.apply(course_move);
                }
            }
        }
    }

    fn open(&mut self, index: usize) {
        if index < self.entries.len() {
            self.refresh(index);
            let entry = &mut self.entries[index];
            entry.attempt.get_or_insert_with(|| LessonAttempt::new(&entry.lesson));
            self.open_index = Some(index);
        }
    }

    fn remove(&mut self, index: usize) -> CourseEntry {
        self.open_index = None;
        self.delete_record(index);
        self.entries.remove(index)
    }
}
