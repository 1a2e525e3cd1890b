//! The lessons on offer, and how far the student has come in the one that is open.
//!
//! Each step has a document of its own, so nothing done in a lesson reaches the user's design.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::document::Document;
use crate::design::library::LibraryEntry;
use crate::learn::lesson::{Lesson, Step, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CourseMove {
    /// By its place in the list.
    Open(usize),
    Leave,
    /// Steps and choices are counted from 0.
    GoTo(usize),
    Guess(usize),
    Reveal,
    Hint,
    ShowSolution,
    Solved,
    Restart,
}

pub struct Course {
    pub lessons: Vec<LibraryEntry<Arc<Lesson>>>,
    /// The titles of those whose last challenge was met.
    pub finished: BTreeSet<String>,
    pub attempt: Option<LessonAttempt>,
}

pub struct LessonAttempt {
    /// The lesson's place in the list.
    pub index: usize,
    pub lesson: Arc<Lesson>,
    pub step_index: usize,
    pub steps: Vec<StepProgress>,
}

/// Where the student stands in one step.
pub struct StepProgress {
    pub document: Document,
    pub guess: Option<usize>,
    pub hints: usize,
    /// The answer was shown, or the challenge met.
    pub is_done: bool,
}

impl StepProgress {
    fn new(step: &Step) -> Self {
        Self { document: Document::new(step.design.clone(), None), guess: None, hints: 0, is_done: false }
    }
}

impl LessonAttempt {
    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.step_index]
    }

    pub fn step_progress(&self) -> &StepProgress {
        &self.steps[self.step_index]
    }

    pub fn step_progress_mut(&mut self) -> &mut StepProgress {
        &mut self.steps[self.step_index]
    }

    /// Trying it first would give the answer away.
    pub fn awaits_guess(&self) -> bool {
        matches!(self.step().task, Task::Predict { .. }) && self.step_progress().guess.is_none()
    }
}

impl Course {
    /// Why any of the user's lessons is passed over goes to `skipped`.
    pub fn new(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let shared = |LibraryEntry { key, item, is_own }| LibraryEntry { key, item: Arc::new(item), is_own };
        Self {
            lessons: Lesson::all(home, skipped).into_iter().map(shared).collect(),
            finished: BTreeSet::new(),
            attempt: None,
        }
    }

    /// Lists a lesson from a file, in place of what that file held before, and opens it.
    pub fn add(&mut self, path: &Path, lesson: Lesson) {
        let key = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        self.lessons.retain(|entry| !entry.is_own || entry.key != key);
        self.lessons.push(LibraryEntry { key, item: Arc::new(lesson), is_own: true });
        self.apply(CourseMove::Open(self.lessons.len() - 1));
    }

    /// After the last step of a lesson comes the next lesson, and after the last of those, the list.
    pub fn onward(&self) -> CourseMove {
        match &self.attempt {
            Some(attempt) if attempt.step_index + 1 < attempt.steps.len() => {
                CourseMove::GoTo(attempt.step_index + 1)
            }
            _ => self.next_lesson(),
        }
    }

    pub fn next_lesson(&self) -> CourseMove {
        let next = self.attempt.as_ref().map_or(0, |attempt| attempt.index + 1);
        if next < self.lessons.len() { CourseMove::Open(next) } else { CourseMove::Leave }
    }

    pub fn apply(&mut self, chosen: CourseMove) {
        let Some(attempt) =
            self.attempt.as_mut().filter(|_| !matches!(chosen, CourseMove::Open(_) | CourseMove::Leave))
        else {
            self.attempt = if let CourseMove::Open(index) = chosen { self.start(index) } else { None };
            return;
        };
        let (step, is_last) =
            (&attempt.lesson.steps[attempt.step_index], attempt.step_index + 1 == attempt.steps.len());
        let progress = &mut attempt.steps[attempt.step_index];
        match (chosen, &step.task) {
            (CourseMove::GoTo(step_index), _) => attempt.step_index = step_index.min(attempt.steps.len() - 1),
            (CourseMove::Guess(choice), Task::Predict { choices, .. })
                if choice < choices.len() && !progress.is_done =>
            {
                progress.guess = Some(choice)
            }
            (CourseMove::Reveal, _) => progress.is_done |= progress.guess.is_some(),
            (CourseMove::Hint, Task::Challenge { hints, .. }) => {
                progress.hints = (progress.hints + 1).min(hints.len())
            }
            (CourseMove::ShowSolution, Task::Challenge { solution, .. }) => {
                progress.document.design.clone_from(solution)
            }
            (CourseMove::Solved, _) => {
                progress.is_done = true;
                self.finished.extend(is_last.then(|| attempt.lesson.title.clone()));
            }
            (CourseMove::Restart, _) => *progress = StepProgress::new(step),
            _ => {}
        }
    }

    fn start(&self, index: usize) -> Option<LessonAttempt> {
        let lesson = Arc::clone(&self.lessons.get(index)?.item);
        Some(LessonAttempt {
            index,
            step_index: 0,
            steps: lesson.steps.iter().map(StepProgress::new).collect(),
            lesson,
        })
    }
}
