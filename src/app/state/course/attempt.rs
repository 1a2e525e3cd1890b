//! A student's work in one lesson.
//!
//! Each step has a document of its own, so nothing done in a lesson reaches the user's design.

use std::sync::Arc;

use super::CourseMove;
use crate::app::state::document::Document;
use crate::design::{Choice, ChoiceOption, Design};
use crate::learn::lesson::{Lesson, Step, Task};
use crate::link::StepState;

pub struct LessonAttempt {
    pub lesson: Arc<Lesson>,
    pub step_index: usize,
    pub steps: Vec<StepProgress>,
}

/// The student's progress in one step.
pub struct StepProgress {
    pub document: Document,
    pub guess: Option<usize>,
    pub first_guess: Option<usize>,
    /// Whether the answer to the prediction has been shown.
    pub is_revealed: bool,
    /// How many hints have been shown.
    pub hints: usize,
    pub saw_solution: bool,
    /// The design that the student last left, and whether it met the challenge's goals.
    verdict: Option<(Design, bool)>,
}

impl StepProgress {
    fn new(step: &Step) -> Self {
        Self {
            document: Document::new(step.design.clone(), None),
            guess: None,
            first_guess: None,
            is_revealed: false,
            hints: 0,
            saw_solution: false,
            verdict: None,
        }
    }

    /// Whatever no longer fits the step is left out. A challenge is still to be judged.
    fn restored(step: &Step, state: StepState) -> Self {
        let mut progress = Self::new(step);
        match &step.task {
            Task::Explore => {}
            Task::Predict { choices, .. } => {
                progress.guess = state.guess.filter(|guess| *guess < choices.len());
                progress.first_guess = state.first_guess.or(progress.guess);
                progress.is_revealed = state.is_done && progress.guess.is_some();
            }
            Task::Challenge { hints, .. } => {
                progress.hints = state.hints.min(hints.len());
                progress.saw_solution = state.saw_solution;
            }
        }
        if let Some(design) = state.design {
            progress.document.design = design;
        }
        progress
    }

    /// Whether the design meets the goals, or `None` if it has changed since it was judged.
    fn current_verdict(&self) -> Option<bool> {
        self.verdict.as_ref().filter(|(design, _)| *design == self.document.design).map(|(_, is_met)| *is_met)
    }

    pub fn record_verdict(&mut self, is_met: bool) {
        self.verdict = Some((self.document.design.clone(), is_met));
    }

    pub fn is_met(&self) -> bool {
        self.current_verdict() == Some(true)
    }

    pub fn is_done(&self) -> bool {
        self.is_revealed || self.is_met()
    }

    /// Its state, but for the design.
    fn answers(&self) -> StepState {
        StepState {
            design: None,
            guess: self.guess,
            first_guess: self.first_guess.filter(|_| self.first_guess != self.guess),
            hints: self.hints,
            saw_solution: self.saw_solution,
            is_done: self.is_done(),
        }
    }
}

impl LessonAttempt {
    pub fn new(lesson: &Arc<Lesson>) -> Self {
        Self::restored(lesson, 0, Vec::new())
    }

    pub fn restored(lesson: &Arc<Lesson>, step_index: usize, states: Vec<StepState>) -> Self {
        let mut states = states.into_iter();
        let restore = |step: &Step| StepProgress::restored(step, states.next().unwrap_or_default());
        Self {
            lesson: Arc::clone(lesson),
            step_index: step_index.min(lesson.steps.len() - 1),
            steps: lesson.steps.iter().map(restore).collect(),
        }
    }

    /// The attempt at a corrected lesson. It keeps the work in each step that is still the same.
    pub fn carried_over_to(self, lesson: &Arc<Lesson>) -> Self {
        let mut attempt = Self::new(lesson);
        for (old_step, progress) in self.lesson.steps.iter().zip(self.steps) {
            if let Some(index) = lesson.steps.iter().position(|step| step == old_step) {
                attempt.steps[index] = progress;
            }
        }
        attempt
    }

    pub fn states(&self) -> Vec<StepState> {
        let state = |(step, progress): (&Step, &StepProgress)| {
            let design = &progress.document.design;
            StepState { design: (*design != step.design).then(|| design.clone()), ..progress.answers() }
        };
        self.lesson.steps.iter().zip(&self.steps).map(state).collect()
    }

    /// Whether [`Self::states`] would give these. It runs in every frame, so it copies no design.
    pub fn has_states(&self, states: &[StepState]) -> bool {
        let is_same = |((step, progress), state): ((&Step, &StepProgress), &StepState)| {
            progress.document.design == *state.design.as_ref().unwrap_or(&step.design)
                && progress.answers() == StepState { design: None, ..*state }
        };
        states.len() == self.steps.len() && self.lesson.steps.iter().zip(&self.steps).zip(states).all(is_same)
    }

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

    /// Picks an option in the open step. If it is the step's own, so are the numbers that come back with it.
    pub fn choose(&mut self, choice: &'static Choice, option: &ChoiceOption) {
        let step = &self.lesson.steps[self.step_index];
        let document = &mut self.steps[self.step_index].document;
        document.choose(choice, option);
        if !(option.is_chosen)(&step.design) {
            return;
        }
        for detail in choice.details(&step.design).into_iter().filter(|detail| !step.has_slider_for(*detail))
        {
            if let Some(value) = detail.get(&step.design) {
                detail.set(&mut document.design, value);
            }
        }
    }

    pub fn is_at_last_step(&self) -> bool {
        self.step_index + 1 == self.steps.len()
    }

    /// The progress in each step that is a challenge.
    pub fn challenges(&self) -> impl Iterator<Item = &StepProgress> {
        let steps = self.lesson.steps.iter().zip(&self.steps);
        steps.filter(|(step, _)| !step.goals().is_empty()).map(|(_, progress)| progress)
    }

    /// The index of a challenge whose design is still to be judged. One that is neither open nor touched can wait.
    pub fn unjudged_step(&self) -> Option<usize> {
        (0..self.steps.len()).find(|&index| {
            let step = &self.lesson.steps[index];
            let progress = &self.steps[index];
            !step.goals().is_empty()
                && progress.current_verdict().is_none()
                && (index == self.step_index || progress.document.design != step.design)
        })
    }

    /// Carries out a move within the lesson. A move that does not suit the present step is ignored.
    pub(super) fn apply(&mut self, course_move: CourseMove) {
        let step = &self.lesson.steps[self.step_index];
        let progress = &mut self.steps[self.step_index];
        match (course_move, &step.task) {
            (CourseMove::GoTo(step_index), _) => self.step_index = step_index.min(self.steps.len() - 1),
            (CourseMove::Guess(choice), Task::Predict { choices, .. })
                if choice < choices.len() && !progress.is_revealed =>
            {
                progress.guess = Some(choice);
                progress.first_guess.get_or_insert(choice);
            }
            (CourseMove::Reveal, _) if progress.guess.is_some() => progress.is_revealed = true,
            (CourseMove::Hint, Task::Challenge { hints, .. }) => {
                progress.hints = (progress.hints + 1).min(hints.len());
            }
            // A student who has solved it loses nothing by a stray key.
            (CourseMove::ShowSolution, Task::Challenge { solution: Some(solution), .. })
                if !progress.is_met() =>
            {
                progress.document.design.clone_from(solution);
                progress.saw_solution = true;
            }
            // What has been seen stays seen.
            (CourseMove::RestartStep, _) => {
                *progress = StepProgress {
                    first_guess: progress.first_guess,
                    hints: progress.hints,
                    saw_solution: progress.saw_solution,
                    ..StepProgress::new(step)
                };
            }
            _ => {}
        }
    }
}
