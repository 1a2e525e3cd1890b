//! The lessons on offer, and how far the student has come in the one that is open.
//!
//! Each step has a document of its own, so nothing done in a lesson reaches the user's design.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::document::Document;
use crate::design::library::LibraryEntry;
use crate::learn::lesson::{Lesson, Step, Task};
use crate::link::{LessonPlace, StepState};

/// Something that the student does in the course. All indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CourseMove {
    /// Open the lesson with this index.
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
    /// Record that the challenge has been met.
    Solved,
    /// Start the present step again.
    Restart,
}

pub struct Course {
    pub lessons: Vec<LibraryEntry<Arc<Lesson>>>,
    /// The titles of the lessons whose last challenge was met.
    pub finished: BTreeSet<String>,
    pub attempt: Option<LessonAttempt>,
}

pub struct LessonAttempt {
    /// The lesson's index in the list.
    pub index: usize,
    pub lesson: Arc<Lesson>,
    pub step_index: usize,
    pub steps: Vec<StepProgress>,
}

/// The student's progress in one step.
pub struct StepProgress {
    pub document: Document,
    pub guess: Option<usize>,
    /// How many hints have been shown.
    pub hints: usize,
    /// Whether the answer has been shown, or the challenge met.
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

    /// Whether the step still needs a prediction. Edits wait until then, as they would give the answer away.
    pub fn awaits_guess(&self) -> bool {
        matches!(self.step().task, Task::Predict { .. }) && self.step_progress().guess.is_none()
    }

    fn is_at_last_step(&self) -> bool {
        self.step_index + 1 == self.steps.len()
    }

    /// Carries out a move within the lesson. A move that does not suit the present step is ignored.
    fn apply(&mut self, course_move: CourseMove) {
        let step = &self.lesson.steps[self.step_index];
        let progress = &mut self.steps[self.step_index];
        match (course_move, &step.task) {
            (CourseMove::GoTo(step_index), _) => self.step_index = step_index.min(self.steps.len() - 1),
            (CourseMove::Guess(choice), Task::Predict { choices, .. })
                if choice < choices.len() && !progress.is_done =>
            {
                progress.guess = Some(choice);
            }
            (CourseMove::Reveal, _) if progress.guess.is_some() => progress.is_done = true,
            (CourseMove::Hint, Task::Challenge { hints, .. }) => {
                progress.hints = (progress.hints + 1).min(hints.len());
            }
            (CourseMove::ShowSolution, Task::Challenge { solution, .. }) => {
                progress.document.design.clone_from(solution);
            }
            (CourseMove::Solved, _) => progress.is_done = true,
            (CourseMove::Restart, _) => *progress = StepProgress::new(step),
            _ => {}
        }
    }
}

impl Course {
    /// Loads all lessons. For each of the user's that cannot be read, a message goes to `skipped`.
    pub fn new(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let into_shared = |LibraryEntry { key, item, is_user_defined }| LibraryEntry {
            key,
            item: Arc::new(item),
            is_user_defined,
        };
        Self {
            lessons: Lesson::all(home, skipped).into_iter().map(into_shared).collect(),
            finished: BTreeSet::new(),
            attempt: None,
        }
    }

    /// Lists a lesson from a file, in place of what that file held before, and opens it.
    pub fn add(&mut self, path: &Path, lesson: Lesson) {
        self.add_as(path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), lesson);
    }

    fn add_as(&mut self, key: String, lesson: Lesson) {
        self.lessons.retain(|entry| !entry.is_user_defined || entry.key != key);
        self.lessons.push(LibraryEntry { key, item: Arc::new(lesson), is_user_defined: true });
        self.apply(CourseMove::Open(self.lessons.len() - 1));
    }

    /// The open lesson and the student's work in it, as a link holds them.
    pub fn place(&self) -> Option<LessonPlace> {
        let attempt = self.attempt.as_ref()?;
        let entry = self.lessons.get(attempt.index)?;
        let mut steps = Vec::new();
        for (step, progress) in attempt.lesson.steps.iter().zip(&attempt.steps) {
            let design = &progress.document.design;
            steps.push(StepState {
                design: (*design != step.design).then(|| design.clone()),
                guess: progress.guess,
                hints: progress.hints,
                is_done: progress.is_done,
            });
        }
        let source = entry.is_user_defined.then(|| attempt.lesson.source.clone());
        Some(LessonPlace { name: entry.key.clone(), source, step: attempt.step_index, steps })
    }

    /// Opens the lesson at that place. Returns whether this version has the lesson.
    ///
    /// The lesson may have changed since. Whatever no longer fits it is left out.
    pub fn go_to_place(&mut self, place: LessonPlace) -> bool {
        let is_listed = |entry: &LibraryEntry<Arc<Lesson>>| match &place.source {
            Some(source) => entry.item.source == *source,
            None => entry.key == place.name && !entry.is_user_defined,
        };
        match (self.lessons.iter().position(is_listed), place.source.as_deref().map(Lesson::from_ron)) {
            (Some(index), _) => self.apply(CourseMove::Open(index)),
            (None, Some(Ok(lesson))) => self.add_as(place.name, lesson),
            (None, _) => return false,
        }

        let Some(attempt) = &mut self.attempt else { return false };
        for (index, state) in place.steps.into_iter().enumerate().take(attempt.steps.len()) {
            attempt.step_index = index;
            if let Some(choice) = state.guess {
                attempt.apply(CourseMove::Guess(choice));
            }
            let progress = &mut attempt.steps[index];
            if let Task::Challenge { hints, .. } = &attempt.lesson.steps[index].task {
                progress.hints = state.hints.min(hints.len());
            }
            progress.is_done = state.is_done;
            if let Some(design) = state.design {
                progress.document.design = design;
            }
        }
        attempt.apply(CourseMove::GoTo(place.step));
        true
    }

    /// The move to the next step. After the last step comes the next lesson, and after the last lesson,
    /// the list.
    pub fn next_move(&self) -> CourseMove {
        match &self.attempt {
            Some(attempt) if !attempt.is_at_last_step() => CourseMove::GoTo(attempt.step_index + 1),
            _ => self.next_lesson(),
        }
    }

    pub fn next_lesson(&self) -> CourseMove {
        let next = self.attempt.as_ref().map_or(0, |attempt| attempt.index + 1);
        if next < self.lessons.len() { CourseMove::Open(next) } else { CourseMove::Leave }
    }

    pub fn apply(&mut self, course_move: CourseMove) {
        match course_move {
            CourseMove::Open(index) => self.attempt = self.start(index),
            CourseMove::Leave => self.attempt = None,
            _ => {
                let Some(attempt) = &mut self.attempt else { return };
                attempt.apply(course_move);
                if course_move == CourseMove::Solved && attempt.is_at_last_step() {
                    self.finished.insert(attempt.lesson.title.clone());
                }
            }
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
