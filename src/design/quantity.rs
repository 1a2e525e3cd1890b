//! The one reader of typed quantities, such as `Ø38`, `170°`, `38mm` and `1 1/2"`, for every field and flag.

use super::number::{self, NumberError, rounded};
use super::units::{COUNTERPARTS, GALLON_L, INCH_MM, PSI_MPA};
use super::{Unit, Units, excerpt};

/// The letters and signs that drawings use for a diameter, in lower case.
pub(super) const DIAMETER_SIGNS: [char; 5] = ['ø', '⌀', '∅', 'φ', 'ϕ'];
/// A converted value is rounded to this many digits, as [`Unit::to_metric_rounded`] does.
const CONVERTED_DIGITS: usize = 7;
const VULGAR_FRACTIONS: [(char, &str); 7] =
    [('½', "1/2"), ('¼', "1/4"), ('¾', "3/4"), ('⅛', "1/8"), ('⅜', "3/8"), ('⅝', "5/8"), ('⅞', "7/8")];

/// The spellings of a unit, as [`simplified`] leaves them, and its size in the first unit of its kind.
type Spellings = (&'static [&'static str], f64);

pub(super) const LENGTHS: &[Spellings] = &[
    (&["mm"], 1.0),
    (&["µm", "μm", "um", "micron", "microns"], 1e-3),
    (&["cm"], 10.0),
    (&["m"], 1e3),
    (&["in", "inch", "inches", "\"", "″", "”", "“", "''", "′′"], INCH_MM),
    (&["thou", "mil", "mils"], 1e-3 * INCH_MM),
    (&["ft", "foot", "feet"], 12.0 * INCH_MM),
];

/// Units that convert into each other. The inch unit that the window shows for each is understood too.
const KINDS: [&[Spellings]; 12] = [
    LENGTHS,
    &[(&["°", "º", "˚", "deg", "degree", "degrees"], 1.0), (&["rad"], 180.0 / std::f64::consts::PI)],
    &[(&["mm/rev", "mm/r", "mm/u"], 1.0), (&["ipr"], INCH_MM)],
    &[(&["mm/min"], 1.0), (&["in/min"], INCH_MM)],
    &[(&["rpm", "1/min", "/min", "u/min", "r/min", "rev/min", "min-1", "min⁻¹"], 1.0)],
    &[(&["n"], 1.0), (&["kn"], 1e3)],
    &[(&["nm"], 1.0), (&["knm"], 1e3)],
    &[(&["kw"], 1.0), (&["w"], 1e-3)],
    &[(&["mpa", "n/mm²", "n/mm2"], 1.0), (&["gpa"], 1e3), (&["bar"], 0.1), (&["psi"], PSI_MPA)],
    &[(&["l/min", "lpm"], 1.0), (&["gpm"], GALLON_L)],
    &[(&["hz"], 1.0), (&["khz"], 1e3)],
    &[(&["kg"], 1.0), (&["g"], 1e-3)],
];

type NumberReader = fn(&str, [f64; 2]) -> Result<f64, NumberError>;

/// Reads what a person typed into a field that shows `unit`. A unit in the text overrides that one.
///
/// The result is metric, and so is `usual_range`, which tells `1,200` from 1.2.
pub fn parse_typed(text: &str, unit: Unit, usual_range: [f64; 2]) -> Result<f64, NumberError> {
    parse_with(text, unit, usual_range, number::parse_typed)
}

/// As [`parse_typed`], but an ambiguous point is the decimal mark, because scripts write 1 as `1.000`.
pub fn parse_argument(text: &str, unit: Unit, usual_range: [f64; 2]) -> Result<f64, NumberError> {
    parse_with(text, unit, usual_range, number::parse_argument)
}

/// As [`parse_argument`], for a flag in a metric unit that has no usual range.
pub fn parse(text: &str, metric: &'static str) -> Result<f64, NumberError> {
    parse_argument(text, Units::Metric.unit(metric), [f64::MIN, f64::MAX])
}

fn parse_with(
    typed: &str,
    unit: Unit,
    usual_range: [f64; 2],
    read_number: NumberReader,
) -> Result<f64, NumberError> {
    let text = with_plain_fractions(&typed.trim().to_lowercase());
    let is_length = LENGTHS.iter().any(|(spellings, _)| spellings[0] == unit.metric);
    let text = if is_length { text.trim_start_matches(DIAMETER_SIGNS).trim_start() } else { &text };

    let (digits, stated_size) = split_unit(text, unit.metric);
    let size = stated_size.unwrap_or(unit.to_metric(1.0));
    let value = match fraction(digits) {
        Some(value) if unit.metric == "mm" && size == INCH_MM => value,
        Some(_) if unit.metric == "mm" => return Err(NumberError::FractionNotInInches(excerpt(typed))),
        _ => read_number(digits, usual_range.map(|end| end / size)).map_err(|error| match error {
            NumberError::NotANumber(_) => unreadable(typed, unit),
            other => other,
        })?,
    };
    let metric_value = to_metric(value, size);
    if metric_value.is_finite() { Ok(metric_value) } else { Err(NumberError::NotANumber(excerpt(typed))) }
}

pub(super) fn to_metric(value: f64, size: f64) -> f64 {
    if size == 1.0 { value } else { rounded(value * size, CONVERTED_DIGITS) }
}

/// Tells a number with a unit of another kind from text that is no number at all.
fn unreadable(text: &str, unit: Unit) -> NumberError {
    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let has_unit = text[digits.len()..].contains(|c: char| c.is_alphabetic() || "°\"″%".contains(c));
    if has_unit && number::parse(digits).is_ok() {
        NumberError::WrongUnit { text: excerpt(text), expected: unit.label.to_owned() }
    } else {
        NumberError::NotANumber(excerpt(text))
    }
}

/// A unit in lower case, and without the spaces and dots that people put into it.
fn simplified(unit: &str) -> String {
    unit.to_lowercase().replace([' ', '\u{a0}', '·', '⋅', '*', '.'], "")
}

/// The text before its unit, and the size of that unit in `metric`, if it ends in one of the same kind.
fn split_unit<'a>(text: &'a str, metric: &'static str) -> (&'a str, Option<f64>) {
    /// No unit is longer than this, which keeps the search short in a long text.
    const MAX_UNIT_CHARACTERS: usize = 16;
    // Most text is a bare number, and sweeps read many.
    if text.parse::<f64>().is_ok() {
        return (text, None);
    }
    let known = units_of_kind(metric);
    let mut found = (text, None);
    for (start, _) in text.char_indices().rev().take(MAX_UNIT_CHARACTERS) {
        let (digits, ending) = text.split_at(start);
        // The 1 of `1/min` must stand apart, or `1201/min` would lose a digit.
        let cuts_number = ending.starts_with(|c: char| c.is_ascii_digit()) && !digits.ends_with(' ');
        let ending = simplified(ending);
        if let Some((_, size)) = known.iter().find(|(spelling, _)| *spelling == ending)
            && !cuts_number
        {
            found = (digits.trim_end(), Some(*size));
        }
    }
    found
}

/// Every spelling of every unit that converts to `metric`, with its size in that.
fn units_of_kind(metric: &'static str) -> Vec<(String, f64)> {
    let own_spelling = simplified(metric);
    if own_spelling.is_empty() {
        return Vec::new();
    }
    let inch_unit = Units::Inch.unit(metric);
    let mut known =
        vec![(own_spelling.clone(), 1.0), (simplified(inch_unit.label), inch_unit.to_metric(1.0))];
    for kind in KINDS {
        let Some((_, own_size)) = kind.iter().find(|(spellings, _)| spellings.contains(&&*own_spelling))
        else {
            continue;
        };
        for (spellings, size) in kind {
            let size = size / own_size;
            known.extend(spellings.iter().map(|spelling| ((*spelling).to_owned(), size)));
            for (other_metric, label, label_size) in COUNTERPARTS {
                if simplified(other_metric) == spellings[0] {
                    known.push((simplified(label), label_size * size));
                }
            }
        }
    }
    known
}

/// Writes `1½` as `1 1/2`.
pub(super) fn with_plain_fractions(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match VULGAR_FRACTIONS.iter().find(|(sign, _)| *sign == character) {
            Some((_, digits)) => {
                if plain.ends_with(|c: char| c.is_ascii_digit()) {
                    plain.push(' ');
                }
                plain.push_str(digits);
            }
            None if character == '⁄' => plain.push('/'),
            None => plain.push(character),
        }
    }
    plain
}

/// The value of `3/4`, `1 1/2` or `1-1/2`. Only the fractions of a rule count: halves to 128ths, less than one.
pub(super) fn fraction(text: &str) -> Option<f64> {
    let whole_number = |digits: &str| {
        let is_unsigned = digits.bytes().all(|byte| byte.is_ascii_digit());
        digits.parse::<u32>().ok().filter(|_| is_unsigned)
    };
    let (before, denominator) = text.split_once('/')?;
    let (whole, numerator) = before.split_once([' ', '-']).unwrap_or(("0", before));
    let numerator = whole_number(numerator)?;
    let denominator = whole_number(denominator)?;
    if !denominator.is_power_of_two() || denominator > 128 || !(1..denominator).contains(&numerator) {
        return None;
    }
    Some(f64::from(whole_number(whole)?) + f64::from(numerator) / f64::from(denominator))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Parameter;

    #[test]
    fn a_unit_in_the_text_overrides_that_of_the_field() {
        let cases = [
            ("38mm", "mm", 38.0),
            ("Ø38 MM", "mm", 38.0),
            ("⌀ 38,5 mm", "mm", 38.5),
            ("1 1/2\"", "mm", 38.1),
            ("1-1/2 in.", "mm", 38.1),
            ("1½″", "mm", 38.1),
            ("3/4 inch", "mm", 19.05),
            ("1.2 m", "mm", 1200.0),
            ("4 ft", "mm", 1219.2),
            ("0.02 mm", "µm", 20.0),
            ("1 thou", "µm", 25.4),
            ("170°", "°", 170.0),
            ("-5 deg", "°", -5.0),
            ("1201/min", "rpm", 1201.0),
            ("1200 1/min", "rpm", 1200.0),
            ("0.004 IPR", "mm/rev", 0.1016),
            ("2.5 kN", "N", 2500.0),
            ("45 Nm", "N·m", 45.0),
            ("45 N m", "N·m", 45.0),
            ("100 ksi", "MPa", 689.4757),
        ];
        for (text, metric, value) in cases {
            for units in [Units::Metric, Units::Inch] {
                assert_eq!(parse_typed(text, units.unit(metric), [0.0, 999.0]), Ok(value), "{text}");
            }
        }
        assert_eq!(parse_typed("Ø3/4", Units::Inch.unit("mm"), [0.0, 999.0]), Ok(19.05));
    }

    #[test]
    fn every_parameter_reads_back_what_it_shows_in_either_mode() {
        for parameter in Parameter::rows().filter(|row| !row.spec.unit.is_empty()) {
            for shown_in in [Units::Metric, Units::Inch] {
                let value = parameter.unit(shown_in).to_metric_rounded(2.5);
                let text = parameter.show(value, shown_in);
                assert_eq!(parse(&text, parameter.spec.unit), Ok(value), "{}: {text}", parameter.path());
            }
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        let cases = [
            ("3/4", "mm", "in inches"),
            ("3/4 mm", "mm", "in inches"),
            ("11/2 in", "mm", "not a finite number"),
            ("170°", "mm", "give it in mm"),
            ("38 mm", "°", "give it in °"),
            ("5 kg", "", "has no unit"),
            ("mm", "mm", "not a finite number"),
            ("1e308 ft", "mm", "not a finite number"),
        ];
        for (text, metric, cause) in cases {
            let error = parse(text, metric).unwrap_err().to_string();
            assert!(error.contains(cause), "{text}: {error}");
        }
    }
}
