//! The types that a lesson's file maps onto, key for key. `docs/reference/lesson-file.md` describes them.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::design::Design;
use crate::learn::View;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonFile {
    pub format: u32,
    pub title: String,
    #[serde(default)]
    pub summary: String,
    pub design: Start,
    #[serde(default)]
    pub set: Settings,
    #[serde(default)]
    pub ranges: BTreeMap<String, (f64, f64)>,
    pub steps: Vec<StepFile>,
}

/// The design that a lesson starts from.
#[derive(Deserialize)]
pub enum Start {
    Preset(String),
    Inline(Box<Design>),
}

/// New values by their paths. A list's path sorts before those of its items, so the list is set first.
pub type Settings = BTreeMap<String, Setting>;

#[derive(Deserialize)]
#[serde(untagged, expecting = "a number, or text in quotation marks")]
pub enum Setting {
    Number(f64),
    Text(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StepFile {
    pub title: String,
    pub text: String,
    #[serde(default)]
    pub set: Settings,
    #[serde(default)]
    pub controls: Vec<String>,
    pub views: Vec<View>,
    #[serde(default)]
    pub against: Option<String>,
    #[serde(default)]
    pub readouts: Vec<String>,
    #[serde(default)]
    pub task: Option<TaskFile>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub enum TaskFile {
    Predict {
        choices: Vec<String>,
        /// The number of the right choice, counted from 1.
        answer: usize,
        trial: String,
        explanation: String,
    },
    Challenge {
        goals: Vec<GoalFile>,
        #[serde(default)]
        hints: Vec<String>,
        /// It is empty if the solution is withheld.
        #[serde(default)]
        solution: Settings,
        #[serde(default)]
        explanation: String,
    },
}

#[derive(Deserialize)]
pub enum GoalFile {
    AtMost(String, f64),
    AtLeast(String, f64),
}
