//! Why a result is missing.

use serde::{Deserialize, Serialize};

use super::NoAnswer;
use crate::design::{InvalidDesign, ProblemKind};

/// Why a result is missing. It prints as a few words, which plots write where the result would be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Missing {
    /// The design cannot be built. [`Design::check`](crate::Design::check) gives every problem and its remedy.
    #[error(transparent)]
    InvalidDesign(ProblemKind),
    /// The design can be built, and the drill does not work.
    #[error(transparent)]
    NoAnswer(#[from] NoAnswer),
    /// The eigenvalue solver gave up on the tube.
    #[error("tube modes not found")]
    TubeUnsolved,
    /// The thrust exceeds the buckling load of the whole tube on its supports.
    #[error("whole tube buckles")]
    WholeTubeBuckles,
    /// The search for the roots of the lobing equation could not make sure of its answer.
    #[error("roots not resolved")]
    RootsUnresolved,
    /// Every pattern of lobes dies out faster than the search looks.
    #[error("all lobes die out at once")]
    LobesDieAtOnce,
    /// No bending frequency meets a watched multiple anywhere in the hole.
    #[error("none in this hole")]
    NoCrossing,
    /// The result is about a pad that the design does not have.
    #[error("no such pad")]
    NoSuchPad,
    /// The value belongs to a part that the design does not have.
    #[error("no such part")]
    NoSuchPart,
    /// The result is about tolerances, and the design has none.
    #[error("no tolerances are set")]
    NoTolerances,
    /// The result is about the oil's flow, and the tube is dry or has no bore.
    #[error("no oil flows")]
    NoOilFlow,
    /// The result is about the target, and the design has none.
    #[error("no target is set")]
    NoTarget,
    /// The optimiser found no design that has a hole.
    #[error("no design within the bounds works")]
    NoFeasibleDesign,
    /// No function returns this. It remains so that programs that name it still compile.
    #[doc(hidden)]
    #[error("computing…")]
    Pending,
    /// The work was stopped through its [`CancelToken`](crate::CancelToken).
    #[error("cancelled")]
    Cancelled,
    /// No function returns this. It remains so that programs that name it still compile.
    #[doc(hidden)]
    #[error("internal error")]
    InternalError,
    /// The result is about the pressure on a pad, or on a part of it, that carries no load.
    #[error("no load")]
    NoLoad,
    /// The pad's load is more than the wall bears under its whole face.
    #[error("wall yields under the whole pad")]
    WallCrushed,
    /// The search for the pressure on a pad did not settle.
    #[error("pressure not resolved")]
    PressureUnresolved,
    /// The result is about the friction and shear angles, which only the oblique cutting law has.
    #[error("Kienzle's law has no such angles")]
    NoCuttingAngles,
    /// The lobes have passed 1 % of the radius, where the linear model ends.
    #[error("lobes grow without limit")]
    LobesUnlimited,
}

impl From<InvalidDesign> for Missing {
    fn from(invalid: InvalidDesign) -> Self {
        Self::InvalidDesign(invalid.kind())
    }
}
