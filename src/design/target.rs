//! The size that the finished hole must have, and how people write it.

use serde::{Deserialize, Serialize};

use super::iso286::{TARGET_GRADES, tolerance_um};
use super::number::{self, rounded};
use super::{Parameter, Units, excerpt};

/// Typed diameters are expected in this range, which tells `38.000` from 38000.
const USUAL_DIAMETERS_MM: [f64; 2] = [0.0, 999.0];
/// A limit that is smaller than this share of the nominal diameter is a deviation from it.
const MAX_DEVIATION_SHARE: f64 = 0.2;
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
        /// The grade, from 7 to 12.
        grade: u8,
    },
    /// A JS fit of ISO 286, whose tolerance lies evenly about the nominal diameter.
    #[serde(rename = "JS")]
    Js {
        /// The nominal diameter.
        diameter_mm: f64,
        /// The grade, from 7 to 12.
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

    /// Reads `38 H9`, `38 ±0.02`, `38 +0.05/-0.01` or `38.00 to 38.05`. A unit in the text overrides `units`.
    pub(crate) fn parse(text: &str, units: Units) -> Result<Self, String> {
        let (plain, units) = plain_text(text, units);
        match plain.find(['h', 'j', '±', '+']) {
            Some(start) => {
                let diameter_mm = length_mm(&plain[..start], units).map_err(|_| not_understood(text))?;
                Self::with_tolerance(diameter_mm, &plain[start..], units)
            }
            None => Self::from_limits(two_lengths_mm(&plain, units).ok_or_else(|| not_understood(text))?),
        }
    }

    /// Reads the tolerance of a known diameter: a fit, `±0.02`, two deviations, or two limits.
    pub(crate) fn with_tolerance(diameter_mm: f64, text: &str, units: Units) -> Result<Self, String> {
        let (plain, units) = plain_text(text, units);
        let grade_after = |letters: &str| plain.strip_prefix(letters)?.trim().parse::<u8>().ok();
        if let Some(grade) = grade_after("h") {
            return Self::H { diameter_mm, grade }.checked();
        }
        if let Some(grade) = grade_after("js") {
            return Self::Js { diameter_mm, grade }.checked();
        }

        let ends_mm = match plain.strip_prefix('±') {
            Some(half) => length_mm(half, units).ok().map(|half_mm| [-half_mm, half_mm]),
            None => two_lengths_mm(&plain, units),
        };
        let Some(ends_mm) = ends_mm else {
            return Err(format!(
                "“{}” is no tolerance; write H7 to H12, JS7 to JS12, ±0.02, or two limits such as 38.00:38.05",
                excerpt(text)
            ));
        };
        let max_deviation_mm = MAX_DEVIATION_SHARE * diameter_mm;
        if ends_mm.iter().all(|end_mm| end_mm.abs() < max_deviation_mm) {
            Self::from_limits(ends_mm.map(|deviation_mm| diameter_mm + deviation_mm))
        } else if ends_mm.iter().all(|end_mm| (end_mm - diameter_mm).abs() < max_deviation_mm) {
            Self::from_limits(ends_mm)
        } else {
            Err(format!("“{}” is far from the diameter of {}", excerpt(text), units.exact(diameter_mm, "mm")))
        }
    }

    fn from_limits(ends_mm: [f64; 2]) -> Result<Self, String> {
        let [first_mm, second_mm] = ends_mm.map(|end_mm| rounded(end_mm, LIMIT_DIGITS));
        Self::Limits { min_mm: first_mm.min(second_mm), max_mm: first_mm.max(second_mm) }.checked()
    }

    fn checked(self) -> Result<Self, String> {
        self.problem().map_or(Ok(self), Err)
    }
}

fn not_understood(text: &str) -> String {
    format!("“{}” is no target; write it like 38 H9, 38 ±0.02 or 38.00 to 38.05", excerpt(text))
}

/// The text in lower case and without its unit or diameter sign, and the units that its numbers are in.
fn plain_text(text: &str, mut units: Units) -> (String, Units) {
    let mut plain = text.to_lowercase().replace(['ø', '⌀'], "").replace('−', "-").replace("+/-", "±");
    let names = [("mm", Units::Metric), ("inch", Units::Inch), ("in", Units::Inch), ("\"", Units::Inch)];
    for (name, named_units) in names {
        if plain.contains(name) {
            plain = plain.replace(name, "");
            units = named_units;
        }
    }
    (plain.trim().to_owned(), units)
}

fn length_mm(text: &str, units: Units) -> Result<f64, number::NumberError> {
    let unit = units.unit("mm");
    let usual_range = USUAL_DIAMETERS_MM.map(|end_mm| unit.to_display(end_mm));
    Ok(unit.to_metric_rounded(number::parse_typed(text.trim(), usual_range)?))
}

fn two_lengths_mm(text: &str, units: Units) -> Option<[f64; 2]> {
    let (first, second) = ["to", "..", ":", "/", "–", "-"].iter().find_map(|mark| text.split_once(mark))?;
    Some([length_mm(first, units).ok()?, length_mm(second, units).ok()?])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_a_drawing_says() {
        let cases = [
            ("38 H9", [38.0, 38.062]),
            ("Ø38h7", [38.0, 38.025]),
            ("38,000 mm H12", [38.0, 38.25]),
            ("38 JS7", [37.9875, 38.0125]),
            ("1.5\" H11", [38.1, 38.26]),
            ("38 ±0.020", [37.98, 38.02]),
            ("38 +/-0,02", [37.98, 38.02]),
            ("38 +0.05/-0.01", [37.99, 38.05]),
            ("38.05 to 38.000", [38.0, 38.05]),
            ("1.500-1.502 in", [38.1, 38.1508]),
        ];
        for (text, limits_mm) in cases {
            let target = Target::parse(text, Units::Metric).unwrap();
            assert_eq!(target.limits_mm(), limits_mm, "{text}");
            assert_eq!(Target::parse(&target.text(Units::Metric), Units::Inch), Ok(target), "{text}");
        }
        assert_eq!(Target::parse("1.5 H9", Units::Inch).unwrap().nominal_mm(), 38.1);
    }

    #[test]
    fn refuses_by_name() {
        let cases = [
            ("38", "no target"),
            ("H9", "no target"),
            ("38 K7", "no target"),
            ("38 H6", "grade 6"),
            ("38 to 38", "upper limit"),
            ("0 H9", "out of range"),
            ("38 +60/61", "far from"),
        ];
        for (text, cause) in cases {
            assert!(Target::parse(text, Units::Metric).unwrap_err().contains(cause), "{text}");
        }
    }
}
