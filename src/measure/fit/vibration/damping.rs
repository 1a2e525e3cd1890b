//! Mass damping and stiffness damping, from the rates at which the modes die out.

use nalgebra::{Matrix2, Vector2};

use super::widths::ModeDecay;
use crate::design::number::{brief, join_with_and, rounded};
use crate::design::{Design, Parameter};
use crate::model::tube::decay_per_unit_damping;

/// Two modes would give both values, and a third shows whether Eq. 14 holds.
const MIN_MODES: usize = 3;
/// The error of a mode's width that its scatter along the hole does not show. The share is assumed.
const SYSTEMATIC_UNCERTAINTY: f64 = 0.05;
/// The data fixes a value if its standard error is below this share of it.
const MAX_UNCERTAINTY: f64 = 0.15;

/// The path, the name and the unit of each kind of damping.
const KINDS: [[&str; 3]; 2] = [
    ["tube.mass_damping_per_s", "Mass damping", "1/s"],
    ["tube.stiffness_damping_s", "Stiffness damping", "s"],
];

#[derive(Clone, Copy)]
pub struct Estimate {
    value: f64,
    standard_error: f64,
}

impl Estimate {
    fn is_fixed(self) -> bool {
        self.standard_error < MAX_UNCERTAINTY * self.value
    }
}

/// What the peaks' widths say of the damping.
pub enum Damping {
    /// The oil film widens the peaks, so that they say nothing of the tube's own damping.
    HiddenByFilm,
    /// `mode_count` modes have a known width. The estimates are in the order of [`KINDS`].
    Measured { mode_count: usize, estimates: Option<[Estimate; 2]> },
}

impl Damping {
    pub fn new(decays: &[ModeDecay]) -> Self {
        Self::Measured { mode_count: decays.len(), estimates: estimate(decays) }
    }

    /// The values that the data fixes. No other may be written to a design.
    pub fn fixed_values(&self) -> Vec<(Parameter, f64)> {
        let Self::Measured { estimates: Some(estimates), .. } = *self else { return Vec::new() };
        let mut values = Vec::new();
        for ([path, ..], estimate) in KINDS.into_iter().zip(estimates) {
            if estimate.is_fixed() {
                values.push((Parameter::named(path, 0), rounded(estimate.value, 3)));
            }
        }
        values
    }

    pub fn applied_to(&self, design: &Design) -> Design {
        let mut damped = design.clone();
        for (parameter, value) in self.fixed_values() {
            parameter.set(&mut damped, value);
        }
        damped
    }

    pub fn finding(&self) -> String {
        const UNCHANGED: &str = "Damping is not identified, and is left as it was";
        let Self::Measured { mode_count, estimates } = *self else {
            return format!(
                "{UNCHANGED}: the oil film widens the peaks too. Switch it off to fit both as one."
            );
        };
        let Some(estimates) = estimates else {
            return format!("{UNCHANGED}: fewer than {MIN_MODES} modes have a peak with a clear width.");
        };
        if self.fixed_values().is_empty() {
            return format!("{UNCHANGED}: the widths of {mode_count} modes do not fix it.");
        }
        let mut fixed = Vec::new();
        let mut unfixed = String::new();
        for ([_, name, unit], estimate) in KINDS.into_iter().zip(estimates) {
            let margin = 2.0 * estimate.standard_error;
            if estimate.is_fixed() {
                fixed.push(format!("{} to ±{:.0} %", name.to_lowercase(), 100.0 * margin / estimate.value));
            } else {
                let limit = brief(rounded(estimate.value.max(0.0) + margin, 2));
                unfixed = format!(" {name} is not identified (below {limit} {unit}), and is left as it was.");
            }
        }
        format!("The widths of {mode_count} modes give {}.{unfixed}", join_with_and(fixed))
    }
}

/// Weighted least squares on Eq. 14. The errors grow where the modes scatter about it more than they should.
fn estimate(decays: &[ModeDecay]) -> Option<[Estimate; 2]> {
    if decays.len() < MIN_MODES {
        return None;
    }
    // Each equation is divided by the standard error of its rate.
    let mut equations = Vec::new();
    for decay in decays {
        let uncertainty = decay.uncertainty.hypot(SYSTEMATIC_UNCERTAINTY);
        let row = Vector2::from(decay_per_unit_damping(decay.hz)) / (uncertainty * decay.decay_per_s);
        equations.push((row, 1.0 / uncertainty));
    }
    let normal_matrix: Matrix2<f64> = equations.iter().map(|(row, _)| row * row.transpose()).sum();
    let covariance = normal_matrix.try_inverse()?;
    let values = covariance * equations.iter().map(|(row, rate)| row * *rate).sum::<Vector2<f64>>();
    // Damping is never negative. Where a value is, the widths fall or rise in a way that Eq. 14 cannot give.
    let possible = values.map(|value| value.max(0.0));
    let misfit: f64 = equations.iter().map(|(row, rate)| (row.dot(&possible) - rate).powi(2)).sum();
    let widening = (misfit / (decays.len() - 2) as f64).max(1.0);
    Some([0, 1].map(|kind| Estimate {
        value: values[kind],
        standard_error: (widening * covariance[(kind, kind)]).sqrt(),
    }))
}
