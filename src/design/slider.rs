//! The span of a slider, and the round values that it stops at.

use serde::{Deserialize, Serialize};

use super::Units;
use super::number::{round_step, rounded};
use crate::platform::static_str::{self, StaticStr};

/// A linear slider has at most this many whole steps. There are fewer once the step is rounded up.
const LINEAR_STEP_COUNT: f64 = 400.0;
const LOG_STEP_COUNT: f64 = 100.0;
/// A drag on a linear slider can reach at least this many values.
const MIN_DRAG_STEP_COUNT: f64 = 500.0;
/// Rounding to this many significant digits removes floating-point noise, as in 0.30000000000000004.
const NOISE_FREE_DIGITS: usize = 12;

/// The span that a slider or a plot offers. Values outside it may well be valid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SliderRange {
    pub ends: [f64; 2],
    pub logarithmic: bool,
    /// The metric unit. Values are round in whichever unit is shown for it.
    #[serde(with = "static_str")]
    pub unit: StaticStr,
}

impl SliderRange {
    pub const fn linear(from: f64, to: f64) -> Self {
        Self { ends: [from, to], logarithmic: false, unit: "" }
    }

    pub const fn log(from: f64, to: f64) -> Self {
        Self { logarithmic: true, ..Self::linear(from, to) }
    }

    /// The value at the centre of one of `count` cells that divide the span evenly.
    pub fn cell_centre(self, cell: usize, count: usize) -> f64 {
        let [from, to] = self.ends;
        let share = (cell as f64 + 0.5) / count as f64;
        if self.logarithmic { from * (to / from).powf(share) } else { from + share * (to - from) }
    }

    /// Moves `value` by a number of round steps. A fraction of a step makes one finer step.
    ///
    /// A value outside the span can only move toward it.
    pub fn nudge(self, value: f64, steps: f64, units: Units) -> f64 {
        let unit = units.unit(self.unit);
        let [from, to] = self.ends.map(|end| unit.to_display(end));
        let shown = unit.to_display_rounded(value);

        let moved = if self.logarithmic {
            rounded(shown.max(from) * (to / from).powf(steps / LOG_STEP_COUNT), 4)
        } else if to > from {
            let direction = steps.signum();
            let step = round_step(steps.abs().min(1.0) * (to - from) / LINEAR_STEP_COUNT);
            // From between two round values, the first step goes to the next one in its direction.
            let steps_from_zero = (direction * shown / step + 1e-6).floor();
            rounded(direction * (steps_from_zero + steps.abs().max(1.0)) * step, NOISE_FREE_DIGITS)
        } else {
            return value;
        };
        unit.to_metric_rounded(moved).clamp(self.ends[0].min(value), self.ends[1].max(value))
    }

    /// Rounds a dragged value to about the precision that a drag has.
    pub fn round_dragged(self, value: f64, units: Units) -> f64 {
        let unit = units.unit(self.unit);
        let span = unit.to_display(self.ends[1] - self.ends[0]);
        let shown = unit.to_display(value);
        if self.logarithmic || span <= 0.0 {
            return unit.to_metric_rounded(rounded(shown, 3));
        }
        let steps_per_unit = 10f64.powf((MIN_DRAG_STEP_COUNT / span).log10().ceil());
        unit.to_metric_rounded(rounded((shown * steps_per_unit).round() / steps_per_unit, NOISE_FREE_DIGITS))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Units;

    #[test]
    fn steps_land_on_round_values_of_the_unit_shown() {
        let range = SliderRange { unit: "mm", ..SliderRange::linear(5.0, 100.0) };
        let nudged = |value, steps| range.nudge(value, steps, Units::Metric);
        assert_eq!([-0.4, 0.4, 0.04, 2.0].map(|steps| nudged(17.75, steps)), [17.7, 17.8, 17.76, 18.5]);
        assert_eq!([nudged(120.0, 1.0), nudged(120.0, -1.0)], [120.0, 119.5]);
        assert_eq!(
            [range.nudge(17.75, 1.0, Units::Inch), range.round_dragged(19.06, Units::Inch)],
            [17.78, 19.05]
        );
    }
}
