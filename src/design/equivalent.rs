//! The shop's way of stating a parameter, such as the cutting speed for the spindle speed.

use std::f64::consts::PI;

use super::number::rounded;
use super::{Design, Parameter};

/// The parameter gets this many digits, so that the equivalent shows as it was typed.
const PARAMETER_DIGITS: usize = 5;

#[derive(Debug)]
struct Row {
    parameter_pattern: &'static str,
    /// It takes the place of the last key in the parameter's path.
    key: &'static str,
    label: &'static str,
    unit: &'static str,
    /// Its value when the parameter is 1.
    factor: fn(&Design) -> f64,
}

static ROWS: [Row; 3] = [
    Row {
        parameter_pattern: "process.speed_rpm",
        key: "cutting_speed_m_per_min",
        label: "Cutting speed",
        unit: "m/min",
        factor: |design| PI * design.head.diameter_mm * 1e-3,
    },
    Row {
        parameter_pattern: "process.feed_mm_per_rev",
        key: "feed_rate_mm_per_min",
        label: "Feed rate",
        unit: "mm/min",
        factor: |design| design.process.speed_rpm,
    },
    Row {
        parameter_pattern: "head.teeth.#.outer_radius_ratio",
        key: "outer_radius_mm",
        label: "Cuts out to",
        unit: "mm",
        factor: |design| design.head.radius_mm(),
    },
];

/// A number that is in proportion to a parameter. It is not stored: setting it sets that parameter.
#[derive(Clone, Copy, Debug)]
pub struct Equivalent {
    row: &'static Row,
    pub parameter: Parameter,
}

impl Equivalent {
    pub fn of(parameter: Parameter) -> Option<Self> {
        let row = ROWS.iter().find(|row| row.parameter_pattern == parameter.spec.pattern)?;
        Some(Self { row, parameter })
    }

    pub fn from_path(path: &str) -> Option<Self> {
        let (parent, key) = path.rsplit_once('.')?;
        let row = ROWS.iter().find(|row| row.key == key)?;
        let (_, parameter_key) = row.parameter_pattern.rsplit_once('.')?;
        Self::of(Parameter::from_path(&format!("{parent}.{parameter_key}"))?)
    }

    pub fn path(self) -> String {
        let path = self.parameter.path();
        format!("{}{}", path.trim_end_matches(|letter| letter != '.'), self.row.key)
    }

    pub fn label(self) -> &'static str {
        self.row.label
    }

    /// A name that stands alone.
    pub fn title(self) -> String {
        self.parameter.title_for(self.row.label)
    }

    /// The metric unit.
    pub fn unit(self) -> &'static str {
        self.row.unit
    }

    pub fn get(self, design: &Design) -> Option<f64> {
        Some(self.parameter.get(design)? * (self.row.factor)(design))
    }

    pub fn set(self, design: &mut Design, value: f64) {
        self.parameter.set(design, rounded(value / (self.row.factor)(design), PARAMETER_DIGITS));
    }

    /// Its range over the parameter's slider.
    pub fn usual_range(self, design: &Design) -> [f64; 2] {
        self.parameter.slider(design).ends.map(|end| end * (self.row.factor)(design))
    }
}
