//! The size that the finished hole must have.

mod parse;
#[cfg(test)]
mod tests;
mod tokens;

use serde::{Deserialize, Serialize};

use super::iso286::{TARGET_GRADES, tolerance_um};
use super::number::{self, rounded};
use super::{Parameter, Units};

/// Limits are rounded to this many digits, which removes the noise of adding a deviation.
const LIMIT_DIGITS: usize = 9;

/// The diameters that the finished hole must lie between, from its mouth to its bottom.
///
/// ```
/// use bta_studio::{Analysis, Design, Target};
///
/// let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
/// design.target = Some(Target::H { diameter_mm: 17.75, grade: 8 });
/// assert_eq!(design.target.map(Target::limits_mm), Some([17.75, 17.777]));
/// let alerts = Analysis::new(design).quick_alerts();
/// assert!(alerts.iter().any(|alert| alert.code == "out_of_tolerance"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Target {
    /// An H fit of ISO 286, whose tolerance lies above the nominal diameter.
    H {
        /// The nominal diameter.
        diameter_mm: f64,
        /// The grade, from 7 to 16.
        grade: u8,
    },
    /// A JS fit of ISO 286, whose tolerance lies evenly about the nominal diameter.
    #[serde(rename = "JS")]
    Js {
        /// The nominal diameter.
        diameter_mm: f64,
        /// The grade, from 7 to 16.
        grade: u8,
    },
    /// Two limits.
    Limits {
        /// The smallest diameter that is accepted.
        min_mm: f64,
        /// The largest diameter that is accepted.
        max_mm: f64,
    },
}

impl Target {
    /// The smallest and the largest diameter that are accepted.
    pub fn limits_mm(self) -> [f64; 2] {
        let (diameter_mm, grade, shares) = match self {
            Self::H { diameter_mm, grade } => (diameter_mm, grade, [0.0, 1.0]),
            Self::Js { diameter_mm, grade } => (diameter_mm, grade, [-0.5, 0.5]),
            Self::Limits { min_mm, max_mm } => return [min_mm, max_mm],
        };
        let tolerance_mm = 1e-3 * tolerance_um(diameter_mm, grade);
        shares.map(|share| rounded(diameter_mm + share * tolerance_mm, LIMIT_DIGITS))
    }

    pub(crate) fn middle_mm(self) -> f64 {
        let [min_mm, max_mm] = self.limits_mm();
        (min_mm + max_mm) / 2.0
    }

    /// The diameter of a fit, or the lower of two limits.
    pub(crate) fn nominal_mm(self) -> f64 {
        match self {
            Self::H { diameter_mm, .. } | Self::Js { diameter_mm, .. } => diameter_mm,
            Self::Limits { min_mm, .. } => min_mm,
        }
    }

    /// The same fit, or limits as far apart, at another nominal diameter.
    pub(crate) fn with_nominal(self, diameter_mm: f64) -> Self {
        match self {
            Self::H { grade, .. } => Self::H { diameter_mm, grade },
            Self::Js { grade, .. } => Self::Js { diameter_mm, grade },
            Self::Limits { min_mm, max_mm } => Self::Limits {
                min_mm: diameter_mm,
                max_mm: rounded(diameter_mm + max_mm - min_mm, LIMIT_DIGITS),
            },
        }
    }

    /// Such as `H9`. Two limits have no such name.
    pub(crate) fn fit_name(self) -> Option<String> {
        match self {
            Self::H { grade, .. } => Some(format!("H{grade}")),
            Self::Js { grade, .. } => Some(format!("JS{grade}")),
            Self::Limits { .. } => None,
        }
    }

    /// What a sentence calls it after “in” or “out of”.
    pub(crate) fn short_name(self) -> String {
        self.fit_name().unwrap_or_else(|| "tolerance".to_owned())
    }

    /// Such as `38 mm H9` or `38 to 38.05 mm`. [`Self::parse`] reads it back.
    pub(crate) fn text(self, units: Units) -> String {
        let unit = units.unit("mm");
        let digits = |length_mm: f64| number::exact(rounded(unit.to_display(length_mm), 7));
        match self.fit_name() {
            Some(fit) => format!("{} {} {fit}", digits(self.nominal_mm()), unit.label),
            None => format!("{} {}", self.limits_mm().map(digits).join(" to "), unit.label),
        }
    }

    /// The two limits, such as `38.000 to 38.062 mm`.
    pub(crate) fn limits_text(self, units: Units) -> String {
        let [min_mm, max_mm] = self.limits_mm();
        // An odd JS tolerance gives limits in half micrometres.
        let is_whole_um = |limit_mm: f64| (1e3 * limit_mm - (1e3 * limit_mm).round()).abs() < 1e-4;
        let decimals =
            if units == Units::Inch || (is_whole_um(min_mm) && is_whole_um(max_mm)) { 3 } else { 4 };
        format!("{} to {}", units.fixed_number(min_mm, "mm", decimals), units.fixed(max_mm, "mm", decimals))
    }

    /// Says why no hole can have this target, if none can.
    pub(crate) fn problem(self) -> Option<String> {
        if let Self::H { grade, .. } | Self::Js { grade, .. } = self
            && !TARGET_GRADES.contains(&grade)
        {
            let [first, last] = [TARGET_GRADES.start(), TARGET_GRADES.end()];
            return Some(format!("grade {grade} is not known; use {first} to {last}, or give two limits"));
        }
        let [min_mm, max_mm] = self.limits_mm();
        if let Some(error) = Parameter::diameter().range_error(self.nominal_mm(), Units::Metric) {
            return Some(format!("its diameter of {error}"));
        }
        let is_ordered = min_mm < max_mm && max_mm <= 2.0 * min_mm;
        (!is_ordered).then(|| "the upper limit must be above the lower one, and at most twice it".to_owned())
    }
}
