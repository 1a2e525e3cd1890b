//! Numbers from text, with either decimal mark and with thousands separators.

use serde::{Deserialize, Serialize};

use super::exact;
use crate::design::excerpt;

/// These may group thousands, and so may whichever of point and comma is not the decimal mark.
const THOUSANDS_SEPARATORS: [char; 6] = [' ', '\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub const ALL: [Self; 2] = [Self::Point, Self::Comma];

    pub fn character(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Comma => "comma",
        }
    }

    pub fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NumberError {
    #[error("“{0}” is not a finite number; write it like 0.5 or 1.1e7")]
    NotANumber(String),
    /// The mark could be a decimal mark, which gives `decimal`, or a thousands separator, which gives `grouped`.
    #[error("“{text}” is ambiguous; write {} or {}", exact(*grouped), unambiguous_text(*decimal))]
    Ambiguous { text: String, decimal: f64, grouped: f64 },
    #[error("“{text}” is in a unit that does not fit here; {}", unit_advice(expected))]
    WrongUnit { text: String, expected: String },
    #[error("“{0}” is a fraction, which is taken only in inches; write it like 3/4 in, or as a decimal")]
    FractionNotInInches(String),
}

fn unit_advice(expected: &str) -> String {
    if expected.is_empty() { "this number has no unit".to_owned() } else { format!("give it in {expected}") }
}

/// A number written so that its point cannot be taken to group thousands.
fn unambiguous_text(value: f64) -> String {
    let text = exact(value);
    if parse_with_mark(&text, DecimalMark::Comma).is_some_and(|grouped| grouped != value) {
        text + "0"
    } else {
        text
    }
}

/// Reads a finite number whose decimal mark is known. The other mark, a space or an apostrophe may group thousands.
pub fn parse_with_mark(text: &str, mark: DecimalMark) -> Option<f64> {
    let plain = match mark {
        DecimalMark::Point => text.parse::<f64>().ok(),
        DecimalMark::Comma if text.contains('.') || text.ends_with(',') => None,
        DecimalMark::Comma => text.replace(',', ".").parse().ok(),
    };
    plain.or_else(|| parse_grouped(text, mark)).filter(|value| value.is_finite())
}

/// Reads what `str::parse` cannot: thousands separators, spaces after the sign, and non-ASCII signs and digits.
fn parse_grouped(text: &str, mark: DecimalMark) -> Option<f64> {
    if !text.ends_with(char::is_numeric) {
        return None;
    }
    let text: String = text.chars().map(as_ascii).collect();
    // Some loggers align their columns with spaces after the sign.
    let text = match text.split_at_checked(1) {
        Some((sign @ ("+" | "-"), rest)) => format!("{sign}{}", rest.trim_start()),
        _ => text,
    };

    let (whole, fraction) = text.split_once(mark.character()).unwrap_or((&text, ""));
    let is_separator = |c: char| c == mark.other().character() || THOUSANDS_SEPARATORS.contains(&c);
    if let Some((first, rest)) = whole.split_once(is_separator) {
        let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let first = first.trim_start_matches(['-', '+']);
        let is_first_valid = (1..=3).contains(&first.len()) && !first.starts_with('0') && is_digits(first);
        let is_rest_valid = rest.split(is_separator).all(|group| group.len() == 3 && is_digits(group));
        if !is_first_valid || !is_rest_valid {
            return None;
        }
    }

    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", whole.replace(is_separator, "")).parse().ok()
}

/// Maps a true minus sign, and the full-width digits and signs of Chinese and Japanese keyboards, to ASCII.
fn as_ascii(character: char) -> char {
    match character {
        '−' => '-',
        '＋'..='９' => char::from((u32::from(character) - u32::from('＋')) as u8 + b'+'),
        other => other,
    }
}

/// Reads a number that a person typed.
///
/// `1,200` and `1.200` may each mean 1.2 or 1200. If only one of those lies in `usual_range`, that is taken.
/// If neither does, a point is the decimal mark, as the program itself writes it. Any other case is refused.
pub fn parse_typed(text: &str, usual_range: [f64; 2]) -> Result<f64, NumberError> {
    let text = text.trim();
    let has_point = text.contains(['.', '．']);
    let written_mark = if has_point { DecimalMark::Point } else { DecimalMark::Comma };
    match (parse_with_mark(text, written_mark), parse_with_mark(text, written_mark.other())) {
        (None, None) => Err(NumberError::NotANumber(excerpt(text))),
        (Some(decimal), Some(grouped)) if decimal != grouped => {
            match [decimal, grouped].map(|value| (usual_range[0]..=usual_range[1]).contains(&value)) {
                [true, false] => Ok(decimal),
                [false, true] => Ok(grouped),
                [false, false] if has_point => Ok(decimal),
                _ => Err(NumberError::Ambiguous { text: excerpt(text), decimal, grouped }),
            }
        }
        (Some(value), _) | (None, Some(value)) => Ok(value),
    }
}

/// As [`parse_typed`], but an ambiguous point is the decimal mark, because scripts write 1 as `1.000`.
pub fn parse_argument(text: &str, usual_range: [f64; 2]) -> Result<f64, NumberError> {
    match parse_typed(text, usual_range) {
        Err(NumberError::Ambiguous { decimal, .. }) if text.contains('.') => Ok(decimal),
        outcome => outcome,
    }
}

/// As [`parse_argument`], for a number that has no usual range.
pub fn parse(text: &str) -> Result<f64, NumberError> {
    parse_argument(text, [f64::MIN, f64::MAX])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        for text in ["0,5", " 0.5 ", "+.5", "5e-1", "5,0E-1", "0,500", "０．５"] {
            assert_eq!(parse(text), Ok(0.5), "{text}");
        }
        for text in ["1,200.5", "1.200,5", "1 200,5", "1'200.5", "1200,500"] {
            assert_eq!(parse(text), Ok(1200.5), "{text}");
        }
        assert_eq!(parse("−5"), Ok(-5.0));
        assert_eq!(parse("−5e−1"), Ok(-0.5));
        assert_eq!(parse("1,200,000"), Ok(1.2e6));
        for text in ["NaN", "inf", "-infinity", "1e999", "", "1,20.5", "1,2,3", "12 34", "5 mm"] {
            assert!(matches!(parse(text), Err(NumberError::NotANumber(_))), "{text}");
        }
    }

    #[test]
    fn a_mark_before_three_digits_is_settled_by_the_range_or_refused() {
        for text in ["1,200", "1.200"] {
            assert_eq!(parse_typed(text, [100.0, 5000.0]), Ok(1200.0));
            assert_eq!(parse_typed(text, [0.0, 5.0]), Ok(1.2));
            let error = parse_typed(text, [0.0, 5000.0]).unwrap_err();
            assert_eq!(error.to_string(), format!("“{text}” is ambiguous; write 1200 or 1.2"));
        }
        assert!(parse_typed("1,200", [10.0, 100.0]).is_err() && parse("1,200").is_err());
        assert_eq!(parse_typed("1.200", [10.0, 100.0]), Ok(1.2));
        assert_eq!(parse_argument("1.200", [0.0, 5000.0]), Ok(1.2));
        assert!(parse("1,125").unwrap_err().to_string().ends_with("1125 or 1.1250"));
    }
}
