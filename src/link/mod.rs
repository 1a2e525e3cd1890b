//! A design, a tab and a place in a lesson, as the fragment of a URL.
//!
//! A link is stored data: every later version must open it. `docs/reference/browser.md` gives its format.

mod choices;
mod packing;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

pub use self::choices::{ChoiceExchange, ViewChoices};
pub use self::packing::looks_like_link;
use crate::design::file::{self, CurrentFormat, ParseError};
use crate::design::library::find_entry;
use crate::design::{Design, Units};
use crate::learn::lesson::Lesson;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Link {
    format: CurrentFormat,
    /// The design that was on screen. In a lesson, it is that of the step.
    pub design: Design,
    /// The name of the tab. An unknown one opens the Design tab.
    #[serde(default)]
    pub tab: String,
    #[serde(default, skip_serializing_if = "ViewChoices::is_empty")]
    pub view: ViewChoices,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<LessonPlace>,
    /// The name that a student typed to hand the lesson in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub student: Option<String>,
}

/// How far a student has come in a lesson.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LessonPlace {
    /// The lesson's name on the command line.
    pub name: String,
    /// The whole file of a lesson that is not built in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// The step that is open, counted from 0.
    pub step: usize,
    pub steps: Vec<StepState>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StepState {
    /// The step's design, if the student has changed it.
    pub design: Option<Design>,
    /// The choice of a prediction, counted from 0.
    pub guess: Option<usize>,
    /// The choice that was made first, if it is another one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_guess: Option<usize>,
    /// How many hints have been shown.
    pub hints: usize,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub saw_solution: bool,
    /// Whether a prediction's answer has been shown, or a challenge met. Whoever opens a link judges the challenge again.
    pub is_done: bool,
}

/// Why a link cannot be made or opened.
#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    #[error("this is not a link to a design; such a link has a part that starts with #v1.")]
    NotALink,
    #[error("the link is cut off; copy all of it, as mail and chat programs may split a long one")]
    CutOff,
    #[error("the link has been altered, or a part of it is missing; ask for it again")]
    Altered,
    #[error("the link is of version {0}, which is newer than this program; update BTA Studio to open it")]
    Newer(u64),
    #[error("the link holds more than the limit of 1 MB; send the design as a file")]
    TooLarge,
    #[error("the link cannot be used: {0}")]
    Content(#[from] ParseError),
    #[error("the link cannot be made: {0}")]
    Unwritable(String),
}

impl Link {
    pub fn new(design: Design, tab: &str, lesson: Option<LessonPlace>) -> Self {
        Self {
            format: CurrentFormat,
            design,
            tab: tab.to_owned(),
            view: ViewChoices::default(),
            lesson,
            student: None,
        }
    }

    pub fn with_view(self, view: ViewChoices) -> Self {
        Self { view, ..self }
    }

    pub fn handed_in_by(self, student: &str) -> Self {
        Self { student: Some(student.trim().to_owned()), ..self }
    }

    pub fn with_design(self, design: Design) -> Self {
        Self { design, ..self }
    }

    /// Reads a whole URL, or its fragment alone.
    ///
    /// Its designs have their values in range, but their parts may not fit together, as during an edit.
    pub fn parse(text: &str) -> Result<Self, LinkError> {
        Self::parse_with_lesson(text).map(|(link, _)| link)
    }

    /// As [`Self::parse`], and returns the lesson that the link was made in, if it is one that this version has.
    pub fn parse_with_lesson(text: &str) -> Result<(Self, Option<Lesson>), LinkError> {
        let link: Self = file::parse(&packing::unpack(text)?)?;
        link.design.check_for_editing(Units::Metric).map_err(ParseError::from)?;
        let Some(place) = &link.lesson else { return Ok((link, None)) };
        let lesson: Option<Lesson> = place.checked_lesson()?;
        Ok((link, lesson))
    }

    /// The fragment, with its `#`. It is returned only if it opens again.
    pub fn fragment(&self) -> Result<String, LinkError> {
        let text = ron::to_string(self).map_err(|error| LinkError::Unwritable(error.to_string()))?;
        let fragment = packing::pack(&text).map_err(|error| LinkError::Unwritable(error.to_string()))?;
        Self::parse(&fragment)?;
        Ok(fragment)
    }
}

impl LessonPlace {
    /// Whether the student has answered, moved or asked for anything.
    pub fn has_work(&self) -> bool {
        self.steps.iter().any(|step| *step != StepState::default())
    }

    pub fn check(&self) -> Result<(), ParseError> {
        self.checked_lesson().map(drop)
    }

    /// Checks the place, and returns its lesson. That is `None` for a built-in one which this version lacks.
    fn checked_lesson(&self) -> Result<Option<Lesson>, ParseError> {
        for design in self.steps.iter().filter_map(|step| step.design.as_ref()) {
            design.check_for_editing(Units::Metric)?;
        }
        match &self.source {
            Some(source) => Lesson::from_ron(source).map(Some),
            None => Ok(find_entry(Lesson::built_in(), &self.name).map(|entry| entry.item.clone())),
        }
    }
}
