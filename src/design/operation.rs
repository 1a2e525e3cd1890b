//! Drilling from the solid, counterboring and trepanning.

use serde::{Deserialize, Serialize};

use super::number::rounded;
use super::{Design, Head, Units};

/// A core may take this share of the tube's bore at most. The share is assumed, as are those below.
pub const MAX_CORE_SHARE: f64 = 0.95;
/// A core up to this share of the bore leaves the chips ample room.
pub const ROOMY_CORE_SHARE: f64 = 0.8;
/// A new core takes this share of the bore.
const NEW_CORE_SHARE: f64 = 0.7;
/// A new pre-bore has this share of the head's diameter.
const NEW_PREBORE_SHARE: f64 = 0.6;

/// What a head does. It follows from `head.inner_diameter_mm` and `head.keeps_core`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Operation {
    /// It cuts the whole hole from the solid.
    #[default]
    Solid,
    /// It widens a hole that is there already, the pre-bore.
    Counterboring,
    /// It cuts a ring, and leaves a core.
    Trepanning,
}

impl Operation {
    pub(crate) const ALL: [Self; 3] = [Self::Solid, Self::Counterboring, Self::Trepanning];

    /// Its name in commands.
    pub(crate) const fn key(self) -> &'static str {
        match self {
            Self::Solid => "solid",
            Self::Counterboring => "counterboring",
            Self::Trepanning => "trepanning",
        }
    }

    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::Solid => "Solid",
            Self::Counterboring => "Counterbore",
            Self::Trepanning => "Trepan",
        }
    }

    /// What lies inside the first tooth.
    pub(crate) fn inner_word(self) -> &'static str {
        if self == Self::Trepanning { "core" } else { "pre-bore" }
    }
}

impl Head {
    /// What the head does.
    pub fn operation(&self) -> Operation {
        if self.keeps_core {
            Operation::Trepanning
        } else if self.inner_diameter_mm > 0.0 {
            Operation::Counterboring
        } else {
            Operation::Solid
        }
    }

    /// The diameter of the core. It is 0 unless the head trepans.
    pub(crate) fn core_mm(&self) -> f64 {
        if self.keeps_core { self.inner_diameter_mm } else { 0.0 }
    }

    /// Such as `counterboring from Ø 25 mm`. `None` for a head that drills from the solid.
    pub(crate) fn operation_text(&self, units: Units) -> Option<String> {
        let inner = units.brief(self.inner_diameter_mm, "mm");
        match self.operation() {
            Operation::Solid => None,
            Operation::Counterboring => Some(format!("counterboring from Ø {inner}")),
            Operation::Trepanning => Some(format!("trepanning around a Ø {inner} core")),
        }
    }

    /// Gives the head another operation. Each tooth keeps its share of the width that is cut, and so the balance stays.
    pub(crate) fn set_operation(&mut self, operation: Operation, inner_diameter_mm: f64) {
        let inner_diameter_mm = if operation == Operation::Solid { 0.0 } else { inner_diameter_mm };
        let scale = (self.diameter_mm - inner_diameter_mm) / (self.diameter_mm - self.inner_diameter_mm);
        // An inner diameter that leaves nothing to cut is left for the check to name.
        if scale.is_finite() && scale > 0.0 && scale != 1.0 {
            for tooth in &mut self.teeth {
                tooth.outer_radius_ratio =
                    rounded(1.0 - scale * (1.0 - tooth.outer_radius_ratio), 4).max(1e-4);
                tooth.lead_mm = rounded(scale * tooth.lead_mm, 3);
            }
        }
        self.inner_diameter_mm = inner_diameter_mm;
        self.keeps_core = operation == Operation::Trepanning;
    }
}

impl Design {
    /// Changes the operation, with a pre-bore or a core of a customary size.
    pub(super) fn choose_operation(&mut self, operation: Operation) {
        if operation == self.head.operation() {
            return;
        }
        let inner_mm = match operation {
            Operation::Trepanning => NEW_CORE_SHARE * self.tube.inner_diameter_mm,
            _ => NEW_PREBORE_SHARE * self.head.diameter_mm,
        };
        self.head.set_operation(operation, rounded(inner_mm, 2));
    }
}
