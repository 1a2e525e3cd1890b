//! The shop's way of stating a parameter: the cutting speed for the spindle speed, and the feed rate for the feed.

use super::number::rounded;
use super::{Design, Parameter};

/// The parameter gets this many digits, so that the equivalent shows as it was typed.
const PARAMETER_DIGITS: usize = 5;

/// A number that is in proportion to a parameter. It is not stored: setting it sets that parameter.
#[derive(Debug)]
pub struct Equivalent {
    pub path: &'static str,
    pub label: &'static str,
    pub unit: &'static str,
    parameter: fn() -> Parameter,
    pub get: fn(&Design) -> f64,
}

static EQUIVALENTS: [Equivalent; 2] = [
    Equivalent {
        path: "process.cutting_speed_m_per_min",
        label: "Cutting speed",
        unit: "m/min",
        parameter: Parameter::speed,
        get: Design::cutting_speed_m_per_min,
    },
    Equivalent {
        path: "process.feed_rate_mm_per_min",
        label: "Feed rate",
        unit: "mm/min",
        parameter: Parameter::feed,
        get: Design::feed_rate_mm_per_min,
    },
];

impl Equivalent {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        EQUIVALENTS.iter()
    }

    pub fn from_path(path: &str) -> Option<&'static Self> {
        Self::all().find(|equivalent| equivalent.path == path)
    }

    pub fn of(parameter: Parameter) -> Option<&'static Self> {
        Self::all().find(|equivalent| (equivalent.parameter)() == parameter)
    }

    pub fn set(&self, design: &mut Design, value: f64) {
        let parameter_value = rounded(value / self.factor(design), PARAMETER_DIGITS);
        (self.parameter)().set(design, parameter_value);
    }

    /// Its range over the parameter's slider.
    pub fn usual_range(&self, design: &Design) -> [f64; 2] {
        (self.parameter)().slider(design).ends.map(|end| end * self.factor(design))
    }

    /// Its value when the parameter is 1.
    fn factor(&self, design: &Design) -> f64 {
        let mut at_one = design.clone();
        (self.parameter)().set(&mut at_one, 1.0);
        (self.get)(&at_one)
    }
}
