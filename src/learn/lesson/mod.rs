//! Lessons: steps that each show a design, and may ask for a prediction or set a challenge.

mod build;
mod file;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;

pub use self::text::Text;
use super::{Against, Readout, View};
use crate::analysis::Analysis;
use crate::design::file::{FileError, ParseError, load, parse, write_atomically};
use crate::design::library::{LibraryEntry, embedded, read_embedded, read_folder};
use crate::design::{Choice, Design, Parameter, SliderRange, Units};
use crate::model::Missing;

const BUILT_IN: &[(&str, &str)] = embedded!("assets/lessons":
    "why-pads", "where-pads-sit", "burnishing", "tilt", "frequencies", "spiralling", "lobes");

/// The folder of a user's own lessons, within their library.
const FOLDER: &str = "lessons";

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// Never empty.
    pub steps: Vec<Step>,
    /// The file's own text, for a lecturer to start from.
    pub source: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: String,
    pub text: Text,
    /// What the student starts from.
    pub design: Design,
    pub controls: Vec<Control>,
    /// One or two.
    pub views: Vec<View>,
    pub against: Against,
    pub readouts: Vec<Readout>,
    pub task: Task,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    /// With the lesson's own range, if it gives one.
    Slider(Parameter, Option<SliderRange>),
    Choice(&'static Choice),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    Explore,
    Predict {
        choices: Vec<Text>,
        /// Counted from 0.
        answer: usize,
        /// What to do to find out.
        trial: Text,
        explanation: Text,
    },
    Challenge {
        goals: Vec<ChallengeGoal>,
        hints: Vec<Text>,
        solution: Box<Design>,
        explanation: Text,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChallengeGoal {
    pub readout: Readout,
    pub limit: f64,
    pub is_ceiling: bool,
}

impl ChallengeGoal {
    /// No result meets no goal.
    pub fn is_met_by(&self, value: Result<f64, Missing>) -> bool {
        value.is_ok_and(|value| if self.is_ceiling { value <= self.limit } else { value >= self.limit })
    }

    /// Such as “at most 30 µm”.
    pub fn demand(&self, units: Units) -> String {
        format!(
            "{} {}",
            if self.is_ceiling { "at most" } else { "at least" },
            self.readout.show_exactly(self.limit, units)
        )
    }
}

impl Step {
    pub fn moves(&self, parameter: Parameter) -> bool {
        self.controls.iter().any(|control| matches!(control, Control::Slider(own, _) if *own == parameter))
    }

    pub fn goals(&self) -> &[ChallengeGoal] {
        match &self.task {
            Task::Challenge { goals, .. } => goals,
            _ => &[],
        }
    }

    /// Its own text first; then choices or hints, the trial, and the explanation.
    pub fn texts(&self) -> Vec<&Text> {
        let rest: Vec<&Text> = match &self.task {
            Task::Explore => Vec::new(),
            Task::Predict { choices, trial, explanation, .. } => {
                choices.iter().chain([trial, explanation]).collect()
            }
            Task::Challenge { hints, explanation, .. } => hints.iter().chain([explanation]).collect(),
        };
        [vec![&self.text], rest].concat()
    }

    fn unmet_goals(&self, analysis: &Analysis) -> Vec<String> {
        let units = analysis.units();
        let unmet = |goal: &ChallengeGoal| {
            let value = goal.readout.value(analysis);
            let shown = value
                .map_or_else(|reason| format!("missing ({reason})"), |value| goal.readout.show(value, units));
            (!goal.is_met_by(value))
                .then(|| format!("{} is {shown}, not {}", goal.readout.path(), goal.demand(units)))
        };
        self.goals().iter().filter_map(unmet).collect()
    }
}

impl Lesson {
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        Ok(build::lesson(parse(text)?, text)?)
    }

    pub fn load(path: &Path) -> Result<Self, FileError> {
        load(path, Self::from_ron)
    }

    /// Writes the text that it was read from, comments and all.
    pub fn save_copy(&self, path: &Path) -> Result<(), FileError> {
        write_atomically(path, self.source.as_bytes())
            .map_err(|source| FileError::Write { path: path.to_owned(), source })
    }

    /// The built-in lessons, then those under `home`. Why any is passed over goes to `skipped`.
    pub fn all(home: Option<&Path>, skipped: &mut Vec<String>) -> Vec<LibraryEntry<Self>> {
        let mut lessons = read_embedded(BUILT_IN, Self::from_ron);
        lessons.extend(
            home.into_iter().flat_map(|home| read_folder(&home.join(FOLDER), Self::from_ron, skipped)),
        );
        lessons
    }

    /// What the model finds wrong with it, each with its place.
    ///
    /// None of this stops a lesson from opening, since a corrected model may move a result past a goal.
    pub fn doubts(&self, units: Units) -> Vec<String> {
        let mut doubts = Vec::new();
        for (place, step) in (1..).zip(&self.steps) {
            let start = Analysis::new(step.design.clone()).with_units(units);
            let missing = step.texts().into_iter().flat_map(|text| text.fill(&start).1);
            doubts.extend(missing.map(|why| format!("steps.{place}: {why}")));
            let Task::Challenge { solution, .. } = &step.task else { continue };
            if step.unmet_goals(&start).is_empty() {
                doubts.push(format!("steps.{place}.task.goals: the starting design meets them all"));
            }
            doubts.extend(
                step.unmet_goals(&start.for_design((**solution).clone()))
                    .iter()
                    .map(|why| format!("steps.{place}.task.solution: {why}")),
            );
        }
        doubts
    }
}
