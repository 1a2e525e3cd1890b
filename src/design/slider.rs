//! The span of a slider, and the round values that it stops at.

use super::Units;
use super::number::{round_step, rounded};

/// The span that a slider or a plot offers. Values outside it may well be valid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SliderRange {
    pub ends: [f64; 2],
    pub logarithmic: bool,
    /// The metric unit. Values are round in whichever unit is shown for it.
    pub unit: &'static str,
}

impl SliderRange {
    pub const fn linear(from: f64, to: f64) -> Self {
        Self { ends: [from, to], logarithmic: false, unit: "" }
    }

    pub const fn log(from: f64, to: f64) -> Self {
        Self { logarithmic: true, ..Self::linear(from, to) }
    }

    /// `value` moved by round steps, of which the span has a few hundred. A fraction makes one finer step.
    /// A value outside the span may only come nearer.
    pub fn nudge(self, value: f64, steps: f64, units: Units) -> f64 {
        let unit = units.unit(self.unit);
        let ([from, to], shown) = (self.ends.map(|end| unit.shown(end)), unit.chosen(value));
        let moved = if self.logarithmic {
            rounded(shown.max(from) * (to / from).powf(steps / 100.0), 4)
        } else if to > from {
            let step = round_step(steps.abs().min(1.0) * (to - from) / 400.0);
            // From between two round values, the first step goes to the one in its way.
            let passed = (steps.signum() * shown / step + 1e-6).floor();
            rounded(steps.signum() * (passed + steps.abs().max(1.0)) * step, 12)
        } else {
            return value;
        };
        unit.entered(moved).clamp(self.ends[0].min(value), self.ends[1].max(value))
    }

    /// Rounds a dragged value to the digits that a hand can mean.
    pub fn round_dragged(self, value: f64, units: Units) -> f64 {
        let unit = units.unit(self.unit);
        let (span, shown) = (unit.shown(self.ends[1] - self.ends[0]), unit.shown(value));
        if self.logarithmic || span <= 0.0 {
            return unit.entered(rounded(shown, 3));
        }
        let steps_per_unit = 10f64.powf((500.0 / span).log10().ceil());
        unit.entered(rounded((shown * steps_per_unit).round() / steps_per_unit, 12))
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
