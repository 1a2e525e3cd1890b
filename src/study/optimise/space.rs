//! The designs that the optimiser may choose from: within the bounds, and in steps that can be made.

use super::Goal;
use super::goal::Verdict;
use crate::design::{Design, Parameter};
use crate::model::Solver;
use crate::study::safeguards::Safeguards;

/// The step between values of a parameter that can be made, near `value`. It is a power of ten.
///
/// Angles come in 0.1° and lengths in 1 µm. Anything else has three digits, or about a thousand steps on its slider.
fn making_step(design: &Design, parameter: Parameter, value: f64) -> f64 {
    let slider = parameter.slider(design);
    let span = slider.ends[1] - slider.ends[0];
    let power_below = |size: f64| 10f64.powi(size.max(1e-30).log10().floor() as i32);
    match parameter.spec.unit {
        // The back taper is itself only a tenth of a degree or so.
        "°" if span < 1.0 => 0.001,
        "°" => 0.1,
        "mm" | "mm/rev" => 0.001,
        "µm" | "rpm" => 1.0,
        _ if slider.logarithmic => power_below(value.abs() / 100.0),
        _ => power_below(span / 500.0),
    }
}

/// The nearest value within the bounds that can be made. Bounds too close to hold one get finer steps.
pub fn makeable(design: &Design, parameter: Parameter, [low, high]: [f64; 2], value: f64) -> f64 {
    let mut step = making_step(design, parameter, value);
    for _ in 0..9 {
        let first = (low / step - 1e-9).ceil();
        let last = (high / step + 1e-9).floor();
        if first <= last {
            let steps = (value / step).round().clamp(first, last);
            // Dividing by a whole number gives the float that the decimal text would. Adding zero turns −0 into 0.
            let rounded = if step < 1.0 { steps / (1.0 / step).round() } else { steps * step };
            return rounded.clamp(low, high) + 0.0;
        }
        step /= 10.0;
    }
    low
}

/// The designs within a goal's bounds, as points of the unit cube.
#[derive(Clone, Copy)]
pub struct SearchSpace<'a> {
    pub design: &'a Design,
    pub goal: &'a Goal,
    pub safeguards: &'a Safeguards,
}

impl SearchSpace<'_> {
    pub fn dimensions(&self) -> usize {
        self.goal.variables.len()
    }

    /// Judges all but lobes.
    pub fn judge(&self, design: &Design, solver: &mut Solver) -> Verdict {
        self.goal.judge(design, Some(self.safeguards), solver)
    }

    /// The point nearest to a design.
    pub fn point_of(&self, design: &Design) -> Vec<f64> {
        let share = |(parameter, [low, high]): &(Parameter, [f64; 2])| {
            parameter
                .get(design)
                .filter(|_| high > low)
                .map_or(0.0, |value| ((value - low) / (high - low)).clamp(0.0, 1.0))
        };
        self.goal.variables.iter().map(share).collect()
    }

    pub fn contains(&self, design: &Design) -> bool {
        self.goal.variables.iter().all(|(parameter, [low, high])| {
            parameter.get(design).is_some_and(|value| (*low..=*high).contains(&value))
        })
    }

    /// For each axis, the share of it that one step takes near `point`.
    pub fn steps(&self, point: &[f64]) -> Vec<f64> {
        let step = |((parameter, [low, high]), share): (&(Parameter, [f64; 2]), &f64)| {
            (making_step(self.design, *parameter, low + share * (high - low)) / (high - low)).min(1.0)
        };
        self.goal.variables.iter().zip(point).map(step).collect()
    }

    /// Values are rounded before they are judged, so the design that is written is the one that was checked.
    pub fn place(&self, point: &[f64], design: &mut Design) {
        for ((parameter, [low, high]), share) in self.goal.variables.iter().zip(point) {
            parameter
                .set(design, makeable(self.design, *parameter, [*low, *high], low + share * (high - low)));
        }
    }

    pub fn design_at(&self, point: &[f64]) -> Design {
        let mut design = self.design.clone();
        self.place(point, &mut design);
        design
    }
}
