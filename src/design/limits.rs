//! The most that a machine can give.

use serde::{Deserialize, Serialize};

use super::units::OIL_PRESSURE;
use super::{Parameter, Unit, Units, capitalised, number};

/// The most that a machine can give. A limit that is `None` is not checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct MachineLimits {
    /// The speed of the tool against the work.
    pub max_speed_rpm: Option<f64>,
    /// The power at the cut, which is the drive's less its losses.
    pub max_power_kw: Option<f64>,
    /// The spindle's torque.
    pub max_torque_nm: Option<f64>,
    /// The feed drive's thrust.
    pub max_thrust_n: Option<f64>,
    /// The pump's flow.
    pub max_flow_l_per_min: Option<f64>,
    /// The pump's pressure.
    pub max_pressure_mpa: Option<f64>,
}

/// One of the [`MachineLimits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Speed,
    Power,
    Torque,
    Thrust,
    Flow,
    Pressure,
}

impl Limit {
    pub const ALL: [Self; 6] =
        [Self::Speed, Self::Power, Self::Torque, Self::Thrust, Self::Flow, Self::Pressure];

    /// The path of its parameter, and what a sentence calls it.
    fn path_and_word(self) -> (&'static str, &'static str) {
        match self {
            Self::Speed => ("machine.limits.max_speed_rpm", "speed"),
            Self::Power => ("machine.limits.max_power_kw", "power"),
            Self::Torque => ("machine.limits.max_torque_nm", "torque"),
            Self::Thrust => ("machine.limits.max_thrust_n", "thrust"),
            Self::Flow => ("machine.limits.max_flow_l_per_min", "oil flow"),
            Self::Pressure => ("machine.limits.max_pressure_mpa", "oil pressure"),
        }
    }

    pub fn parameter(self) -> Parameter {
        Parameter::named(self.path_and_word().0, 0)
    }

    /// Its key in a design file.
    pub fn key(self) -> &'static str {
        self.path_and_word().0.trim_start_matches("machine.limits.")
    }

    pub fn word(self) -> &'static str {
        self.path_and_word().1
    }

    /// Its word, for the start of a row.
    pub fn label(self) -> String {
        capitalised(self.word())
    }

    /// The unit of the machine's own display, which for a pump is bar or psi.
    pub fn unit(self, units: Units) -> Unit {
        match self.parameter().spec.unit {
            OIL_PRESSURE => units.gauge_unit(),
            metric => units.unit(metric),
        }
    }

    /// A value that the job needs, as text with its unit.
    pub fn needed_text(self, value: f64, units: Units) -> String {
        let unit = self.unit(units);
        unit.appended_to(&number::significant(unit.to_display(value), 3))
    }

    /// A value that the machine has, as text with its unit.
    pub fn available_text(self, value: f64, units: Units) -> String {
        let unit = self.unit(units);
        unit.appended_to(&number::brief(unit.to_display(value)))
    }
}

impl MachineLimits {
    pub(crate) fn get(mut self, limit: Limit) -> Option<f64> {
        *self.slot(limit)
    }

    pub(crate) fn slot(&mut self, limit: Limit) -> &mut Option<f64> {
        match limit {
            Limit::Speed => &mut self.max_speed_rpm,
            Limit::Power => &mut self.max_power_kw,
            Limit::Torque => &mut self.max_torque_nm,
            Limit::Thrust => &mut self.max_thrust_n,
            Limit::Flow => &mut self.max_flow_l_per_min,
            Limit::Pressure => &mut self.max_pressure_mpa,
        }
    }
}
