//! An axis: its name, range, ticks and digits.

use crate::design::number::{exact, round_step, rounded, signed, significant};
use crate::design::{Parameter, SliderRange, Unit, Units};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    pub name: String,
    /// The range and all points are in its metric unit. Only text is converted.
    pub unit: Unit,
    /// Rising, and never empty.
    pub range: [f64; 2],
    pub logarithmic: bool,
    /// The parameter that a click along this axis sets.
    pub parameter: Option<Parameter>,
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
        self.labelled(&self.name)
    }

    /// The name of something that is measured along this axis.
    pub fn labelled(&self, name: &str) -> String {
        if self.unit.label.is_empty() { name.to_owned() } else { format!("{name} ({})", self.unit.label) }
    }

    /// Where a value lies on a scale of even steps.
    pub fn scaled(&self, value: f64) -> f64 {
        if self.logarithmic { value.max(f64::MIN_POSITIVE).log10() } else { value }
    }

    pub fn unscaled(&self, place: f64) -> f64 {
        if self.logarithmic { 10f64.powf(place) } else { place }
    }

    /// How far along the axis a value lies: 0 at its start and 1 at its end.
    pub fn share_of(&self, value: f64) -> f64 {
        let [from, to] = self.range.map(|end| self.scaled(end));
        (self.scaled(value) - from) / (to - from)
    }

    pub fn at_share(&self, share: f64) -> f64 {
        let [from, to] = self.range.map(|end| self.scaled(end));
        self.unscaled(from + share * (to - from))
    }

    pub fn contains(&self, value: f64) -> bool {
        (self.range[0]..=self.range[1]).contains(&value)
    }

    /// Round values within the range, `most` of them or one more, but never so few that there is no scale. An axis with no name has none.
    pub fn ticks(&self, most: usize) -> Vec<f64> {
        let unit = self.unit;
        let shown = Self { range: self.range.map(|end| unit.shown(end)), ..self.clone() };
        shown.round_values(most).into_iter().map(|tick| unit.stored(tick)).collect()
    }

    fn round_values(&self, most: usize) -> Vec<f64> {
        let [from, to] = self.range.map(|end| self.scaled(end));
        if self.name.is_empty() {
            return Vec::new();
        }
        if self.logarithmic && to - from < 2.0 {
            let decades = (from.floor() as i32..=to as i32).map(|power| 10f64.powi(power));
            let ticks = decades.flat_map(|decade| [1.0, 2.0, 5.0].map(|step| rounded(step * decade, 12)));
            return ticks.filter(|tick| self.contains(*tick)).collect();
        }
        let rough = (to - from) / most.max(4) as f64;
        let step = match self.unit.label {
            _ if self.logarithmic => round_step(rough).max(1.0).ceil(),
            "°" if (20.0..=180.0).contains(&rough) => {
                [30.0, 45.0, 90.0].into_iter().find(|step| *step >= rough).unwrap_or(180.0)
            }
            _ => round_step(rough),
        };
        let first = (from / step - 1e-9).ceil();
        let places = (0..=most + 4)
            .map(|index| (first + index as f64) * step)
            .take_while(|place| *place <= to + 1e-9 * step);
        places.map(|place| rounded(self.unscaled(place), 12) + 0.0).collect()
    }

    /// The text of one of `ticks`, with as many decimals as its neighbours.
    pub fn tick_text(&self, value: f64, ticks: &[f64]) -> String {
        let shown = |value: f64| rounded(self.unit.shown(value), 12);
        let (value, ticks): (f64, Vec<f64>) = (shown(value), ticks.iter().copied().map(shown).collect());
        let plain = ticks.iter().all(|tick| !exact(*tick).contains('e'));
        let decimals = |tick: &f64| exact(*tick).split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let text = match ticks.iter().map(decimals).max() {
            Some(decimals) if plain && !self.logarithmic => format!("{value:.decimals$}"),
            _ => exact(value),
        };
        signed(&text)
    }

    /// A value and its unit, with digits enough to tell it from others on this axis.
    pub fn show(&self, value: f64) -> String {
        let magnified = (value.abs() / (self.range[1] - self.range[0])).log10().ceil().clamp(0.0, 6.0);
        self.unit.appended_to(&significant(self.unit.shown(value), 3 + magnified as usize))
    }
}

/// The least and greatest height of a curve, short of any runaway.
///
/// Loads grow without bound at the edge of some gaps, and would flatten the rest of the curve.
pub fn bulk(heights: &[Option<f64>]) -> Option<[f64; 2]> {
    let mut values: Vec<f64> = heights.iter().flatten().copied().collect();
    values.sort_by(f64::total_cmp);
    let (least, most) = (values.first()?, values.last()?);
    let tail = values.len() / 4;
    let (low, high) = (values[tail], values[values.len() - 1 - tail]);
    let reach = if high > low && values.len() < heights.len() { high - low } else { f64::INFINITY };
    Some([least.max(low - reach), most.min(high + reach)])
}

/// A range that takes in `values` with some air, and is never empty.
pub fn range_around(values: impl Iterator<Item = f64>) -> [f64; 2] {
    let ends = values.map(|value| [value; 2]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
    let [low, high] = ends.unwrap_or_default();
    let air = if high - low > 1e-9 * high.abs().max(1e-3) {
        0.07 * (high - low)
    } else {
        0.1 * high.abs().max(1.0)
    };
    [if low == 0.0 { 0.0 } else { low - air }, high + air]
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
    fn a_runaway_does_not_flatten_the_curve() {
        let mut heights: Vec<_> = (0..100).map(f64::from).chain([1e9]).map(Some).collect();
        assert_eq!(bulk(&heights), Some([0.0, 1e9]));
        heights.push(None);
        assert_eq!(bulk(&heights), Some([0.0, 125.0]));
    }
}
