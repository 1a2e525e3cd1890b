//! Metric or inch units, for showing and typing. Every stored and computed value is metric.
//!
//! A crate such as `uom` is not used, because it fixes a quantity's kind at compile time. Here a unit is a label
//! that comes from a table at run time.

use serde::{Deserialize, Serialize};

use super::number::{self, rounded};
use crate::platform::static_str::{self, StaticStr};

/// The units that text is written in: alerts, tables, and the labels of plots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Units {
    /// Millimetres, micrometres, newtons and megapascals.
    #[default]
    Metric,
    /// Inches, thousandths of an inch, pounds-force and ksi.
    Inch,
}

impl Units {
    /// The unit that is shown in place of `metric`.
    pub(crate) fn unit(self, metric: &'static str) -> Unit {
        if metric == OIL_PRESSURE {
            let psi = Unit { metric: "MPa", label: "psi", size: PSI_MPA };
            return if self == Self::Inch { psi } else { Unit::metric("MPa") };
        }
        if self == Self::Inch
            && let Some(&(_, label, size)) = COUNTERPARTS.iter().find(|row| row.0 == metric)
        {
            return Unit { metric, label, size };
        }
        Unit::metric(metric)
    }

    /// The unit of a pump's gauge: bar, or psi in inch mode.
    pub(crate) fn gauge_unit(self) -> Unit {
        if self == Self::Inch {
            self.unit(OIL_PRESSURE)
        } else {
            Unit { metric: "MPa", label: "bar", size: 0.1 }
        }
    }

    /// An oil's pressure to three digits. In metric units it is given in bar too.
    pub(crate) fn oil_pressure(self, pressure_mpa: f64) -> String {
        let text = self.significant(pressure_mpa, OIL_PRESSURE, 3);
        if self == Self::Inch {
            return text;
        }
        let bar = self.gauge_unit();
        format!("{text} ({})", bar.appended_to(&number::significant(bar.to_display(pressure_mpa), 3)))
    }

    /// A metric value as text with its unit, to so many significant digits.
    pub(crate) fn significant(self, value: f64, metric: &'static str, digits: usize) -> String {
        let unit = self.unit(metric);
        unit.appended_to(&number::significant(unit.to_display(value), digits))
    }

    /// A metric input value, as text with its unit and no trailing zeros.
    pub(crate) fn exact(self, value: f64, metric: &'static str) -> String {
        let unit = self.unit(metric);
        unit.appended_to(&number::exact(rounded(unit.to_display_rounded(value), 7)))
    }

    /// A metric value as text with its unit, to four significant digits at most.
    pub(crate) fn brief(self, value: f64, metric: &'static str) -> String {
        let unit = self.unit(metric);
        unit.appended_to(&number::brief(unit.to_display(value)))
    }

    /// A metric value as text with its unit, about as finely as `decimals` of the metric unit.
    pub(crate) fn fixed(self, value: f64, metric: &'static str, decimals: usize) -> String {
        self.unit(metric).appended_to(&self.fixed_number(value, metric, decimals))
    }

    /// As [`Self::fixed`], without the unit.
    pub(crate) fn fixed_number(self, value: f64, metric: &'static str, decimals: usize) -> String {
        let unit = self.unit(metric);
        format!("{:.*}", unit.decimals(decimals), unit.to_display(value))
    }
}

// These factors are exact, by the international yard and pound of 1959.
pub const INCH_MM: f64 = 25.4;
const INCH_M: f64 = 0.0254;
const POUND_KG: f64 = 0.453_592_37;
const LBF_N: f64 = POUND_KG * 9.806_65;
const PSI_PA: f64 = LBF_N / (INCH_M * INCH_M);
pub const PSI_MPA: f64 = 1e-6 * PSI_PA;
pub const GALLON_L: f64 = 231e3 * INCH_M * INCH_M * INCH_M;

/// The unit of an oil's pressure. It is MPa, as that of a stress is, but inch mode shows psi instead of ksi.
pub const OIL_PRESSURE: &str = "MPa of oil";

/// A row is a metric unit, the unit that inch mode shows for it, and the size of that unit in the metric one.
pub const COUNTERPARTS: [(&str, &str, f64); 25] = [
    ("mm", "in", INCH_MM),
    ("µm", "thou", INCH_MM),
    ("mm²", "in²", INCH_MM * INCH_MM),
    ("mm/m", "thou/ft", 1.0 / 12.0),
    ("mm/rev", "in/rev", INCH_MM),
    ("mm/min", "IPM", INCH_MM),
    ("m/min", "SFM", 12.0 * INCH_M),
    ("m/s", "ft/s", 12.0 * INCH_M),
    ("l/min", "gal/min", GALLON_L),
    ("kW", "hp", 0.55 * LBF_N * 12.0 * INCH_M),
    ("1/mm", "1/in", 1.0 / INCH_MM),
    ("N", "lbf", LBF_N),
    ("kN", "lbf", 1e-3 * LBF_N),
    ("N·m", "lbf·ft", LBF_N * 12.0 * INCH_M),
    ("N·m²", "lbf·in²", LBF_N * INCH_M * INCH_M),
    ("N/m", "lbf/in", LBF_N / INCH_M),
    ("N/mm", "lbf/in", LBF_N / INCH_MM),
    ("N·m/mm", "lbf·ft/in", LBF_N * 12.0 * INCH_M / INCH_MM),
    ("N/m²", "lbf/in²", PSI_PA),
    ("N·s/m²", "lbf·s/in²", PSI_PA),
    ("MPa", "ksi", 1e-3 * PSI_PA),
    ("GPa", "Mpsi", 1e-3 * PSI_PA),
    ("kg", "lb", POUND_KG),
    ("kg/m", "lb/in", POUND_KG / INCH_M),
    ("kg/m³", "lb/in³", POUND_KG / (INCH_M * INCH_M * INCH_M)),
];

/// A unit as the reader sees it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unit {
    /// The unit that values are stored in.
    #[serde(with = "static_str")]
    pub metric: StaticStr,
    /// The unit that is shown and typed.
    #[serde(with = "static_str")]
    pub label: StaticStr,
    /// The size of the shown unit, in metric units.
    size: f64,
}

impl Unit {
    /// The unit of a dimensionless number.
    pub const NONE: Self = Self::metric("");

    /// A unit that is shown as it is stored, such as Hz.
    pub const fn metric(label: &'static str) -> Self {
        Self { metric: label, label, size: 1.0 }
    }

    /// `digits` followed by this unit, with a true minus sign.
    pub fn appended_to(self, digits: &str) -> String {
        number::with_unit(&number::with_minus_sign(digits), self.label)
    }

    /// The heading of an axis or of a CSV column, such as `Depth (mm)`.
    pub fn heading(self, name: &str) -> String {
        if self.label.is_empty() { name.to_owned() } else { format!("{name} ({})", self.label) }
    }

    fn needs_conversion(self) -> bool {
        self.size != 1.0
    }

    /// Converts a metric value to the unit that is shown.
    pub fn to_display(self, stored: f64) -> f64 {
        stored / self.size
    }

    /// Converts a value in the unit that is shown to metric.
    pub fn to_metric(self, shown: f64) -> f64 {
        shown * self.size
    }

    /// As [`Self::to_display`], for an input value. A converted value is rounded, so that it shows as it was typed.
    pub fn to_display_rounded(self, stored: f64) -> f64 {
        if self.needs_conversion() { rounded(self.to_display(stored), 5) } else { stored }
    }

    /// As [`Self::to_metric`], for a typed or dragged value. A converted value is rounded, to read well in a file.
    pub fn to_metric_rounded(self, shown: f64) -> f64 {
        if self.needs_conversion() { rounded(self.to_metric(shown), 7) } else { shown }
    }

    /// The number of decimals that gives about the same resolution as `metric_decimals` do in the metric unit.
    pub fn decimals(self, metric_decimals: usize) -> usize {
        metric_decimals + self.size.log10().round().max(0.0) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_those_of_nist_special_publication_811() {
        let published = [
            ("N", 4.448_222),
            ("N·m", 1.355_818),
            ("MPa", 6.894_757),
            ("GPa", 6.894_757),
            ("N/m", 175.126_8),
            ("N/m²", 6_894.757),
            ("kg/m", 17.857_97),
            ("l/min", 3.785_412),
            ("kW", 0.745_699_9),
            ("kg/m³", 27_679.90),
        ];
        for (metric, size) in published {
            assert_eq!(Units::Inch.unit(metric).to_metric_rounded(1.0), size, "{metric}");
        }
    }

    #[test]
    fn a_typed_value_shows_as_typed() {
        for (metric, ..) in COUNTERPARTS {
            let unit = Units::Inch.unit(metric);
            for typed in [0.75, 0.003_125, 9.999_9, 1.234_5e7] {
                assert_eq!(unit.to_display_rounded(unit.to_metric_rounded(typed)), typed, "{metric}");
            }
        }
        assert_eq!(Units::Metric.unit("mm").label, "mm");
    }
}
