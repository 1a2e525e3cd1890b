//! The force factor at which the model gives one measured load.

use serde::{Deserialize, Serialize};

use super::{Missing, Solver, Statics};
use crate::design::Design;

/// With two pads every load is in proportion to the factor, and with more nearly so.
const ROUNDS: usize = 6;

/// A steady total of teeth and pads, as a machine shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Load {
    /// The torque, in N·m.
    Torque,
    /// The power in kW, less what the spindle takes when it runs idle.
    Power,
    /// The thrust in N, less what the feed takes outside the cut.
    Thrust,
}

impl Load {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Torque => "torque",
            Self::Power => "power",
            Self::Thrust => "thrust",
        }
    }

    /// The metric unit of its values.
    pub(crate) fn unit(self) -> &'static str {
        match self {
            Self::Torque => "N·m",
            Self::Power => "kW",
            Self::Thrust => "N",
        }
    }

    /// The model's value. `statics` are those of `design`.
    pub(crate) fn of(self, design: &Design, statics: &Statics) -> Result<f64, Missing> {
        let value = match self {
            Self::Torque => statics.torque_nm(),
            Self::Power => statics.power_kw(design),
            Self::Thrust => statics.thrust_n(),
        };
        value.ok_or_else(|| statics.why_missing())
    }

    /// The force factor at which a checked design gives `measured`, at its own speed, feed and depth.
    pub(crate) fn force_factor(self, design: &Design, measured: f64) -> Result<f64, Missing> {
        let mut trial = design.clone();
        for _ in 0..ROUNDS {
            trial.model.force_factor *= measured / self.of(&trial, &Solver::default().statics(&trial))?;
        }
        Ok(trial.model.force_factor)
    }
}
