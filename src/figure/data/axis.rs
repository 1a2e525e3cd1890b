//! An axis: its name, range, ticks and digits.

use serde::{Deserialize, Serialize};

use crate::design::number::{exact, round_step, rounded, significant, with_minus_sign};
use crate::design::{Parameter, SliderRange, Unit, Units};

/// Ticks are rounded to this many digits, which removes the noise of floating-point arithmetic.
const TICK_DIGITS: usize = 12;
/// A tick that misses an end of the range by this share of a step still counts.
const TICK_SLACK: f64 = 1e-9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub name: String,
    /// The range and all points are in its metric unit. Only text is converted.
    pub unit: Unit,
    /// The range rises, and is never empty.
    pub range: [f64; 2],
    pub logarithmic: bool,
    /// The parameter that a click along this axis sets.
    pub parameter: Option<Parameter>,
}

/// An axis with no name, which has no ticks.
impl Default for Axis {
    fn default() -> Self {
        Self::new("", Unit::NONE, [0.0, 1.0])
    }
}

impl Axis {
    pub fn new(name: impl Into<String>, unit: Unit, range: [f64; 2]) -> Self {
        Self { name: name.into(), unit, range, logarithmic: false, parameter: None }
    }

    pub fn of(parameter: Parameter, range: SliderRange, units: Units) -> Self {
        let axis = Self::new(parameter.title(), parameter.unit(units), range.ends);
        Self { logarithmic: range.logarithmic, parameter: Some(parameter), ..axis }
    }

    pub fn label(&self) -> String {
        if self.name.is_empty() { String::new() } else { self.unit.heading(&self.name) }
    }

    /// The value on the scale that the axis is drawn in: itself, or its logarithm.
    pub fn scaled(&self, value: f64) -> f64 {
        if self.logarithmic { value.max(f64::MIN_POSITIVE).log10() } else { value }
    }

    /// The inverse of [`Self::scaled`].
    pub fn unscaled(&self, scaled: f64) -> f64 {
        if self.logarithmic { 10f64.powf(scaled) } else { scaled }
    }

    /// How far along the axis a value lies: 0 at its start and 1 at its end.
    pub fn share_of(&self, value: f64) -> f64 {
        let [from, to] = self.range.map(|end| self.scaled(end));
        (self.scaled(value) - from) / (to - from)
    }

    /// The inverse of [`Self::share_of`].
    pub fn at_share(&self, share: f64) -> f64 {
        let [from, to] = self.range.map(|end| self.scaled(end));
        self.unscaled(from + share * (to - from))
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.range[0]..=self.range[1]).contains(&value)
    }

    /// Round values within the range: up to `max_count` or one more, but never so few that there is no scale.
    ///
    /// They are round in the unit that is shown. An axis with no name has no ticks.
    pub fn ticks(&self, max_count: usize) -> Vec<f64> {
        if self.name.is_empty() {
            return Vec::new();
        }
        let shown = Self { range: self.range.map(|end| self.unit.to_display(end)), ..self.clone() };
        let ticks =
            if self.logarithmic { shown.logarithmic_ticks(max_count) } else { shown.even_ticks(max_count) };
        ticks.into_iter().map(|tick| self.unit.to_metric(tick)).collect()
    }

    /// Powers of ten on a long axis, steps of 1, 2 and 5 on a shorter one, and plain round values on the shortest.
    fn logarithmic_ticks(&self, max_count: usize) -> Vec<f64> {
        let [from, to] = self.range.map(|end| self.scaled(end));
        if to - from >= 2.0 {
            return self.even_ticks(max_count);
        }

        let mut ticks = Vec::new();
        for power in from.floor() as i32..=to as i32 {
            for factor in [1.0, 2.0, 5.0] {
                let tick = rounded(factor * 10f64.powi(power), TICK_DIGITS);
                if self.contains(tick) {
                    ticks.push(tick);
                }
            }
        }
        if ticks.len() >= 2 {
            return ticks;
        }

        // Plain steps crowd toward the upper end, so fewer of them fit. Asking for five always gives two or more.
        let [low, high] = self.range;
        let crowding = (1.0 - low / high) / (high / low).ln();
        let count = ((crowding * max_count as f64) as usize).max(5);
        Self { logarithmic: false, ..self.clone() }.even_ticks(count)
    }

    /// Ticks that are evenly spaced on the scale that the axis is drawn in.
    fn even_ticks(&self, max_count: usize) -> Vec<f64> {
        let [from, to] = self.range.map(|end| self.scaled(end));
        let step = self.tick_step((to - from) / max_count.max(4) as f64);
        let first = (from / step - TICK_SLACK).ceil();
        (0..=max_count + 4)
            .map(|index| (first + index as f64) * step)
            .take_while(|scaled| *scaled <= to + TICK_SLACK * step)
            // Adding zero turns −0 into 0.
            .map(|scaled| rounded(self.unscaled(scaled), TICK_DIGITS) + 0.0)
            .collect()
    }

    /// A round step of `min_step` or more: whole decades on a logarithmic axis, and parts of a turn for large angles.
    fn tick_step(&self, min_step: f64) -> f64 {
        if self.logarithmic {
            round_step(min_step).max(1.0).ceil()
        } else if self.unit.label == "°" && (20.0..=180.0).contains(&min_step) {
            [30.0, 45.0, 90.0].into_iter().find(|step| *step >= min_step).unwrap_or(180.0)
        } else {
            round_step(min_step)
        }
    }

    /// The text of one of `ticks`, with as many decimals as its neighbours.
    pub fn tick_text(&self, value: f64, ticks: &[f64]) -> String {
        let shown = |value: f64| rounded(self.unit.to_display(value), TICK_DIGITS);
        let value = shown(value);
        let texts: Vec<String> = ticks.iter().map(|tick| exact(shown(*tick))).collect();
        let has_exponents = texts.iter().any(|text| text.contains('e'));
        let count_decimals = |text: &String| text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let text = match texts.iter().map(count_decimals).max() {
            Some(decimals) if !has_exponents && !self.logarithmic => format!("{value:.decimals$}"),
            _ => exact(value),
        };
        with_minus_sign(&text)
    }

    /// A value and its unit, with enough digits to tell it from others on this axis.
    pub fn show(&self, value: f64) -> String {
        let extra_digits = (value.abs() / (self.range[1] - self.range[0])).log10().ceil().clamp(0.0, 6.0);
        self.unit.appended_to(&significant(self.unit.to_display(value), 3 + extra_digits as usize))
    }
}

/// Widens one of two linear axes about its middle, so that both have one scale in a frame of this width and height.
pub fn widen_to_scale(axes: [&mut Axis; 2], frame_size: [f64; 2]) {
    if frame_size.iter().any(|side| *side < 1.0) {
        return;
    }
    let [x_scale, y_scale] =
        [0, 1].map(|index| (axes[index].range[1] - axes[index].range[0]) / frame_size[index]);
    for (axis, side) in axes.into_iter().zip(frame_size) {
        let middle = (axis.range[0] + axis.range[1]) / 2.0;
        let half = x_scale.max(y_scale) * side / 2.0;
        axis.range = [middle - half, middle + half];
    }
}

/// The least and greatest height of a curve, without its outliers.
///
/// Loads grow without bound at the edge of some gaps, and would flatten the rest of the curve. So a curve with a gap
/// counts only up to one interquartile range beyond its quartiles.
pub fn range_without_outliers(heights: &[Option<f64>]) -> Option<[f64; 2]> {
    let mut values: Vec<f64> = heights.iter().flatten().copied().collect();
    values.sort_by(f64::total_cmp);
    let min = values.first()?;
    let max = values.last()?;

    let quarter = values.len() / 4;
    let lower_quartile = values[quarter];
    let upper_quartile = values[values.len() - 1 - quarter];
    let has_gap = values.len() < heights.len();
    let margin = if has_gap && upper_quartile > lower_quartile {
        upper_quartile - lower_quartile
    } else {
        f64::INFINITY
    };
    Some([min.max(lower_quartile - margin), max.min(upper_quartile + margin)])
}

/// A range that holds `values` with some padding, and is never empty. If the least value is zero, it starts at zero.
pub fn range_around(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let ends = values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    let [low, high] = ends.unwrap_or_default();
    let values_differ = high - low > 1e-9 * high.abs().max(1e-3);
    let padding = if values_differ { 0.07 * (high - low) } else { 0.1 * high.abs().max(1.0) };
    [if low == 0.0 { 0.0 } else { low - padding }, high + padding]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_share_their_decimals() {
        let axis = Axis::new("Diameter", Unit::metric("mm"), [17.712, 17.79]);
        let ticks = axis.ticks(5);
        let texts: Vec<String> = ticks.iter().map(|tick| axis.tick_text(*tick, &ticks)).collect();
        assert_eq!(texts, ["17.72", "17.74", "17.76", "17.78"]);
        assert_eq!(axis.show(17.764_42), "17.7644 mm");
        let axis = Axis { unit: Units::Inch.unit("mm"), ..axis };
        let ticks = axis.ticks(5);
        assert_eq!([axis.label(), axis.tick_text(ticks[0], &ticks)], ["Diameter (in)", "0.698"]);
        assert!((ticks[0] - 0.698 * 25.4).abs() < 1e-9);
        assert_eq!(
            Axis::new("Angle", Unit::metric("°"), [0.0, 360.0]).ticks(5),
            [0.0, 90.0, 180.0, 270.0, 360.0]
        );
        let stiffness =
            Axis { logarithmic: true, ..Axis::new("Stiffness", Unit::metric("N/m"), [1e4, 1e10]) };
        assert_eq!(stiffness.ticks(4), [1e4, 1e6, 1e8, 1e10]);
    }

    #[test]
    fn a_logarithmic_axis_has_ticks_however_far_it_is_zoomed() {
        let axis =
            |range: [f64; 2]| Axis { logarithmic: true, ..Axis::new("Point masses", Unit::NONE, range) };
        assert_eq!(axis([12.0, 400.0]).ticks(8), [20.0, 50.0, 100.0, 200.0]);
        assert_eq!(axis([18.0, 55.0]).ticks(8), [20.0, 50.0]);
        assert_eq!(axis([22.0, 46.0]).ticks(5), [25.0, 30.0, 35.0, 40.0, 45.0]);

        for start in [1.01e-9, 0.21, 5.05, 99.0, 3.3e7] {
            for ratio in [1.002, 1.1, 1.9, 4.5, 9.0] {
                let zoomed = axis([start, ratio * start]);
                let ticks = zoomed.ticks(4);
                let are_in_view =
                    ticks.iter().all(|tick| (-1e-6..1.0 + 1e-6).contains(&zoomed.share_of(*tick)));
                assert!(ticks.len() >= 2 && are_in_view, "{ticks:?} on {:?}", zoomed.range);
            }
        }
    }

    #[test]
    fn an_outlier_beside_a_gap_does_not_flatten_the_curve() {
        let mut heights: Vec<_> = (0..100).map(f64::from).chain([1e9]).map(Some).collect();
        assert_eq!(range_without_outliers(&heights), Some([0.0, 1e9]));
        heights.push(None);
        assert_eq!(range_without_outliers(&heights), Some([0.0, 125.0]));
    }
}
