//! What widgets ask for, and what the user is told about it.

use std::path::PathBuf;

use super::course::CourseMove;
use super::{Command, Enlarged, LearnPage, PathPurpose};
use crate::design::library::MaterialCard;
use crate::design::{Choice, ChoiceOption, Design, List, Parameter};
use crate::figure::ResultTopic;

pub enum Action {
    Set(Parameter, f64),
    Edit(Box<dyn FnOnce(&mut Design)>),
    Add(&'static List),
    Remove(&'static List, usize),
    UseMaterial(Box<MaterialCard>),
    UsePreset(Box<Design>),
    OpenFile(PathBuf),
    /// Text that was pasted while no field had the keyboard.
    Paste(String),
    Pin(Box<Design>),
    AskForPath(PathPurpose),
    /// Unfold the control with this path, and scroll to it.
    Reveal(String),
    Learn(LearnPage),
    ShowWorking(ResultTopic),
    Course(CourseMove),
    /// Let a figure fill the tab, or with `None` show the tab again.
    Enlarge(Option<Enlarged>),
    /// By its place among the exports that are running.
    CancelExport(usize),
    Command(Command),
}

impl Action {
    /// Picks one of a choice's options.
    pub fn choose(choice: &'static Choice, option: &'static ChoiceOption) -> Self {
        // A test shows that the table's own values are all accepted.
        Self::edit(move |design| _ = (choice.assign)(design, option.value))
    }

    pub fn edit(edit: impl FnOnce(&mut Design) + 'static) -> Self {
        Self::Edit(Box::new(edit))
    }
}

/// What came of the user's last request. The next one clears it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    Done(String),
    Problem(String),
    /// About something that the user did not ask for.
    Warning(String),
    /// A fault of the program.
    Failure(String),
}
