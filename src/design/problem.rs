//! The reasons why a design cannot be built.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The maximum number of problems that one message lists.
pub(super) const MAX_PROBLEMS_SHOWN: usize = 12;

/// What is wrong with a design that cannot be built. It prints as a few words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ProblemKind {
    /// A list is too short or too long.
    #[error("too few or too many parts")]
    PartCount,
    /// A number lies outside its valid range.
    #[error("value out of range")]
    OutOfRange,
    /// The teeth's radii do not grow from the axis outward.
    #[error("teeth out of order")]
    TeethOutOfOrder,
    /// The outer tooth does not reach the head's radius.
    #[error("teeth stop short of the wall")]
    TeethShortOfWall,
    /// A pad is as wide as the head, or wider.
    #[error("pad wider than the head")]
    PadWiderThanHead,
    /// Two pads take up the same place.
    #[error("pads overlap")]
    PadsOverlap,
    /// The tube does not fit into the hole.
    #[error("tube wider than the head")]
    TubeWiderThanHead,
    /// The tube has no wall.
    #[error("bore wider than the tube")]
    BoreWiderThanTube,
    /// The spindle would reach the seal before the hole is finished.
    #[error("hole too deep for the tube")]
    HoleTooDeep,
    /// A damper reaches into the spindle.
    #[error("damper in the spindle")]
    DamperInSpindle,
    /// A damper would reach the seal before the hole is finished.
    #[error("damper runs into the seal")]
    DamperMeetsSeal,
    /// A steady rest is at or beyond the seal at some depth.
    #[error("rest runs into the seal")]
    RestMeetsSeal,
    /// A stored file, such as a lesson, names something that does not exist.
    #[error("faulty file")]
    FaultyFile,
    /// The pre-bore or the core reaches past the first tooth.
    #[error("a tooth has nothing to cut")]
    ToothCutsNothing,
    /// The core has no size, or does not pass through the tube with room for the chips.
    #[error("core does not fit")]
    CoreDoesNotFit,
}

/// One reason why a design is impossible.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The path of the value to change.
    pub path: String,
    /// What is wrong, and the remedy.
    pub message: String,
    /// What kind of problem it is.
    pub kind: ProblemKind,
}

/// A design that cannot be built, with at least one reason.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct InvalidDesign(pub(super) Vec<Problem>);

impl InvalidDesign {
    /// Every reason found.
    pub fn problems(&self) -> &[Problem] {
        &self.0
    }

    /// A single problem at `path` in a stored file of any kind.
    pub(crate) fn at(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self(vec![Problem { path: path.into(), message: message.into(), kind: ProblemKind::FaultyFile }])
    }

    /// The kind of the first problem.
    pub(crate) fn kind(&self) -> ProblemKind {
        self.0.first().map_or(ProblemKind::FaultyFile, |problem| problem.kind)
    }
}

impl fmt::Display for InvalidDesign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.0.iter().take(MAX_PROBLEMS_SHOWN);
        let mut lines: Vec<String> =
            shown.map(|problem| format!("{}: {}", problem.path, problem.message)).collect();
        if self.0.len() > MAX_PROBLEMS_SHOWN {
            lines.push(format!("and {} more", self.0.len() - MAX_PROBLEMS_SHOWN));
        }
        f.write_str(&lines.join("\n"))
    }
}
