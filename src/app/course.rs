//! The lessons on offer, and how far the student has come in the one that is open.
//!
//! Each step has a document of its own, so nothing done in a lesson reaches the user's design.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::document::Document;
use crate::design::library::Entry;
use crate::learn::lesson::{Lesson, Step, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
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
    pub lessons: Vec<Entry<Arc<Lesson>>>,
    /// The titles of those whose last challenge was met.
    pub finished: BTreeSet<String>,
    pub attempt: Option<Attempt>,
}

pub struct Attempt {
    /// The lesson's place in the list.
    pub index: usize,
    pub lesson: Arc<Lesson>,
    pub place: usize,
    pub steps: Vec<Standing>,
}

/// Where the student stands in one step.
pub struct Standing {
    pub document: Document,
    pub guess: Option<usize>,
    pub hints: usize,
    /// The answer was shown, or the challenge met.
    pub is_done: bool,
}

impl Standing {
    fn new(step: &Step) -> Self {
        Self { document: Document::new(step.design.clone(), None), guess: None, hints: 0, is_done: false }
    }
}

impl Attempt {
    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.place]
    }

    pub fn standing(&self) -> &Standing {
        &self.steps[self.place]
    }

    pub fn standing_mut(&mut self) -> &mut Standing {
        &mut self.steps[self.place]
    }

    /// Trying it first would give the answer away.
    pub fn awaits_guess(&self) -> bool {
        matches!(self.step().task, Task::Predict { .. }) && self.standing().guess.is_none()
    }
}

impl Course {
    /// Why any of the user's lessons is passed over goes to `skipped`.
    pub fn new(home: Option<&Path>, skipped: &mut Vec<String>) -> Self {
        let shared = |Entry { key, item, is_own }| Entry { key, item: Arc::new(item), is_own };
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
        self.lessons.push(Entry { key, item: Arc::new(lesson), is_own: true });
        self.apply(Move::Open(self.lessons.len() - 1));
    }

    /// After the last step of a lesson comes the next lesson, and after the last of those, the list.
    pub fn onward(&self) -> Move {
        match &self.attempt {
            Some(attempt) if attempt.place + 1 < attempt.steps.len() => Move::GoTo(attempt.place + 1),
            _ => self.next_lesson(),
        }
    }

    pub fn next_lesson(&self) -> Move {
        let next = self.attempt.as_ref().map_or(0, |attempt| attempt.index + 1);
        if next < self.lessons.len() { Move::Open(next) } else { Move::Leave }
    }

    pub fn apply(&mut self, chosen: Move) {
        let Some(attempt) = self.attempt.as_mut().filter(|_| !matches!(chosen, Move::Open(_) | Move::Leave))
        else {
            self.attempt = if let Move::Open(index) = chosen { self.start(index) } else { None };
            return;
        };
        let (step, is_last) =
            (&attempt.lesson.steps[attempt.place], attempt.place + 1 == attempt.steps.len());
        let standing = &mut attempt.steps[attempt.place];
        match (chosen, &step.task) {
            (Move::GoTo(place), _) => attempt.place = place.min(attempt.steps.len() - 1),
            (Move::Guess(choice), Task::Predict { choices, .. })
                if choice < choices.len() && !standing.is_done =>
            {
                standing.guess = Some(choice)
            }
            (Move::Reveal, _) => standing.is_done |= standing.guess.is_some(),
            (Move::Hint, Task::Challenge { hints, .. }) => {
                standing.hints = (standing.hints + 1).min(hints.len())
            }
            (Move::ShowSolution, Task::Challenge { solution, .. }) => {
                standing.document.design.clone_from(solution)
            }
            (Move::Solved, _) => {
                standing.is_done = true;
                self.finished.extend(is_last.then(|| attempt.lesson.title.clone()));
            }
            (Move::Restart, _) => *standing = Standing::new(step),
            _ => {}
        }
    }

    fn start(&self, index: usize) -> Option<Attempt> {
        let lesson = Arc::clone(&self.lessons.get(index)?.item);
        Some(Attempt { index, place: 0, steps: lesson.steps.iter().map(Standing::new).collect(), lesson })
    }
}
