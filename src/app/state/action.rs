//! The actions that widgets queue, and the notices that report their outcome.

use std::path::PathBuf;
use std::sync::Arc;

use super::course::CourseMove;
use super::{Command, Enlarged, LearnPage, PathPurpose};
use crate::analysis::remedies::Remedy;
use crate::design::library::MaterialCard;
use crate::design::{Choice, ChoiceOption, Design, List, Parameter};
use crate::figure::ResultTopic;
use crate::learn::lesson::Lesson;

/// A change that a widget asks for. The shell carries it out later in the frame.
pub enum Action {
    Set(Parameter, f64),
    Edit(Box<dyn FnOnce(&mut Design)>),
    /// Pick one of a choice's options.
    Choose(&'static Choice, &'static ChoiceOption),
    /// Take a remedy that was found for the design on screen.
    UseRemedy(Box<Remedy>),
    Add(&'static List),
    Remove(&'static List, usize),
    /// Take a material, for the grade that it was found by, if any.
    UseMaterial(Box<MaterialCard>, Option<String>),
    UsePreset(Box<Design>),
    OpenFile(PathBuf),
    /// Open a link, mark hand-ins, or read measured holes, from text that was pasted while no field had the focus.
    Paste(String),
    /// Make this design the baseline.
    Pin(Box<Design>),
    AskForPath(PathPurpose),
    /// Unfold the control with this path, and scroll to it.
    Reveal(String),
    /// Put this slider under a phone's figure.
    OfferSlider(Parameter),
    /// Go to this page of the Learn tab.
    Learn(LearnPage),
    ShowWorking(ResultTopic),
    Course(CourseMove),
    /// List an exercise among the lessons, and open it as a student would.
    TryExercise(Arc<Lesson>),
    /// Copy the link that gives a lesson to a class, at the step with this index.
    CopyExerciseLink(Arc<Lesson>, usize),
    /// Let a figure fill the tab, or with `None` show the tab again.
    Enlarge(Option<Enlarged>),
    /// Cancel the running export with this index.
    CancelExport(usize),
    Command(Command),
    Notify(Notice),
}

impl Action {
    pub fn edit(edit: impl FnOnce(&mut Design) + 'static) -> Self {
        Self::Edit(Box::new(edit))
    }

    pub fn refuse(reason: impl Into<String>) -> Self {
        Self::Notify(Notice::Problem(reason.into()))
    }
}

/// A message about the user's last action. The next action clears it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// The action succeeded.
    Done(String),
    /// The action was refused.
    Problem(String),
    /// A file that the window manages by itself, such as the settings, could not be read or written.
    Warning(String),
    /// A job panicked, which is a bug in the program.
    Failure(String),
}
