//! Lessons: steps that each show a design, and may ask for a prediction or set a challenge.

mod build;
mod file;
#[cfg(test)]
mod tests;
mod text;

use std::path::Path;
use std::sync::LazyLock;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub use self::build::{CONTROL_COUNT, GOAL_COUNT, HINT_COUNT, MAX_TITLE_CHARS, VIEW_COUNT};
pub use self::text::{MAX_TEXT_CHARS, Text};
use super::{Against, Readout, View};
use crate::analysis::Analysis;
use crate::design::file::{FileError, ParseError, has_list, load, parse};
use crate::design::library::{LibraryEntry, embedded, read_embedded, read_folder};
use crate::design::{Choice, Design, Parameter, SliderRange, Units};
use crate::model::Missing;
use crate::platform::write_atomically;

const BUILT_IN: &[(&str, &str)] = embedded!("assets/lessons":
    "why-pads", "where-pads-sit", "burnishing", "tilt", "frequencies", "spiralling", "lobes", "straightness", "pad-wear",
    "oil-and-chips", "second-pad", "chatter");

/// The folder of a user's own lessons, within their library.
const FOLDER: &str = "lessons";

#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// There is at least one step.
    pub steps: Vec<Step>,
    /// The file's own text, for a lecturer to start from.
    pub source: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub title: String,
    pub text: Text,
    /// The design that the student starts from.
    pub design: Design,
    pub controls: Vec<Control>,
    /// There are one or two figures.
    pub views: Vec<View>,
    pub against: Against,
    pub readouts: Vec<Readout>,
    pub task: Task,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    /// A slider, and the range that the lesson gives it in place of the usual one.
    Slider(Parameter, Option<SliderRange>),
    Choice(&'static Choice),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    Explore,
    Predict {
        choices: Vec<Text>,
        /// The index of the right choice.
        answer: usize,
        /// What the student should try, to see which choice is right.
        trial: Text,
        explanation: Text,
    },
    Challenge {
        goals: Vec<ChallengeGoal>,
        hints: Vec<Text>,
        /// It is `None` if the lecturer has withheld it.
        solution: Option<Box<Design>>,
        explanation: Text,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChallengeGoal {
    pub readout: Readout,
    pub limit: f64,
    /// Whether `limit` is an upper limit, not a lower one.
    pub is_upper_limit: bool,
}

impl ChallengeGoal {
    /// A missing result never meets a goal.
    pub fn is_met_by(&self, value: Result<f64, Missing>) -> bool {
        value.is_ok_and(|value| if self.is_upper_limit { value <= self.limit } else { value >= self.limit })
    }

    /// The limit as text, such as “at most 30 µm”.
    pub fn limit_text(&self, units: Units) -> String {
        let relation = if self.is_upper_limit { "at most" } else { "at least" };
        format!("{relation} {}", self.readout.show_exactly(self.limit, units))
    }
}

impl Step {
    /// Whether the step has a slider for `parameter`.
    pub fn has_slider_for(&self, parameter: Parameter) -> bool {
        self.controls
            .iter()
            .any(|control| matches!(control, Control::Slider(other, _) if *other == parameter))
    }

    pub fn goals(&self) -> &[ChallengeGoal] {
        match &self.task {
            Task::Challenge { goals, .. } => goals,
            _ => &[],
        }
    }

    /// All its texts: the main one, then the choices or hints, the trial, and the explanation.
    pub fn texts(&self) -> Vec<&Text> {
        let mut texts = vec![&self.text];
        match &self.task {
            Task::Explore => {}
            Task::Predict { choices, trial, explanation, .. } => {
                texts.extend(choices);
                texts.push(trial);
                texts.push(explanation);
            }
            Task::Challenge { hints, explanation, .. } => {
                texts.extend(hints);
                texts.push(explanation);
            }
        }
        texts
    }

    /// A message for each goal that the analysed design does not meet.
    fn unmet_goals(&self, analysis: &Analysis) -> Vec<String> {
        let units = analysis.units();
        let mut messages = Vec::new();
        for goal in self.goals() {
            let value = goal.readout.value(analysis);
            if goal.is_met_by(value) {
                continue;
            }
            let shown = match value {
                Ok(value) => goal.readout.show(value, units),
                Err(reason) => format!("missing ({reason})"),
            };
            messages.push(format!("{} is {shown}, not {}", goal.readout.path(), goal.limit_text(units)));
        }
        messages
    }
}

/// It travels to a worker as the text of its file.
impl Serialize for Lesson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.source.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Lesson {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let source: String = Deserialize::deserialize(deserializer)?;
        Self::from_ron(&source).map_err(de::Error::custom)
    }
}

impl Lesson {
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        Ok(build::lesson(parse(text)?, text)?)
    }

    pub fn load(path: &Path) -> Result<Self, FileError> {
        load(path, Self::from_ron)
    }

    /// Whether a file is meant as a lesson, even if it has a mistake. No other kind of file has steps.
    pub fn is_meant_by(path: &Path) -> bool {
        load(path, |text: &str| Ok(has_list(text, "steps"))).unwrap_or(false)
    }

    /// The lesson's file without its white space, which editors and mail programs change.
    fn content(&self) -> impl Iterator<Item = char> {
        self.source.chars().filter(|letter| !letter.is_whitespace() && *letter != '\u{feff}')
    }

    pub fn has_content_of(&self, other: &Self) -> bool {
        self.content().eq(other.content())
    }

    /// A checksum of the content. Stored answers are filed under it, so it must stay the same in every version.
    pub fn fingerprint(&self) -> u32 {
        crc32fast::hash(self.content().collect::<String>().as_bytes())
    }

    /// Writes the text that the lesson was read from, including its comments.
    pub fn save_copy(&self, path: &Path) -> Result<(), FileError> {
        write_atomically(path, self.source.as_bytes())
            .map_err(|source| FileError::Write { path: path.to_owned(), source })
    }

    pub fn built_in() -> &'static [LibraryEntry<Self>] {
        static LESSONS: LazyLock<Vec<LibraryEntry<Lesson>>> =
            LazyLock::new(|| read_embedded(BUILT_IN, Lesson::from_ron));
        &LESSONS
    }

    /// The built-in lessons, then those under `home`. For each file that cannot be read, `skipped` gets the reason.
    pub fn all(home: Option<&Path>, skipped: &mut Vec<String>) -> Vec<LibraryEntry<Self>> {
        let mut lessons = Self::built_in().to_vec();
        if let Some(home) = home {
            lessons.extend(read_folder(&home.join(FOLDER), Self::from_ron, skipped));
        }
        lessons
    }

    /// Warnings from running the model on the lesson, each with its place in the file: a quoted number that is
    /// missing, a challenge that is met from the start, or a solution that fails.
    ///
    /// None of this stops a lesson from opening, since a corrected model may move a result past a goal.
    pub fn warnings(&self, units: Units) -> Vec<String> {
        let mut warnings = Vec::new();
        for (number, step) in (1..).zip(&self.steps) {
            let start = Analysis::new(step.design.clone()).with_units(units);
            for text in step.texts() {
                let (_, missing_numbers) = text.fill(&start);
                for message in missing_numbers {
                    warnings.push(format!("steps.{number}: {message}"));
                }
            }

            let Task::Challenge { solution, .. } = &step.task else { continue };
            if step.unmet_goals(&start).is_empty() {
                warnings.push(format!("steps.{number}.task.goals: the starting design meets them all"));
            }
            let Some(solution) = solution else { continue };
            for message in step.unmet_goals(&start.for_design((**solution).clone())) {
                warnings.push(format!("steps.{number}.task.solution: {message}"));
            }
        }
        warnings
    }
}
