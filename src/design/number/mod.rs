//! Numbers as people type and read them.

mod parse;

pub use self::parse::{DecimalMark, NumberError, parse, parse_argument, parse_typed, parse_with_mark};

fn needs_exponent(value: f64) -> bool {
    value != 0.0 && !(1e-4..1e6).contains(&value.abs())
}

/// The shortest text that reads back as exactly `value`.
pub fn exact(value: f64) -> String {
    // Adding zero turns −0 into 0.
    if needs_exponent(value) { format!("{value:e}") } else { format!("{}", value + 0.0) }
}

/// `value` to so many significant digits, with trailing zeros kept so that the width of a column stays the same.
pub fn significant(value: f64, digits: usize) -> String {
    if value == 0.0 {
        return "0".to_owned();
    }
    if needs_exponent(value) {
        return format!("{value:.*e}", digits - 1);
    }
    let whole_digits = rounded(value, digits).abs().log10().floor() + 1.0;
    format!("{value:.*}", (digits as f64 - whole_digits).max(0.0) as usize)
}

/// `value` rounded to so many significant digits.
pub fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// `value` to four significant digits at most, for use in a sentence.
pub fn brief(value: f64) -> String {
    exact(rounded(value, 4))
}

/// The smallest step of 1, 2 or 5 times a power of ten that is at least `min_step`.
pub fn round_step(min_step: f64) -> f64 {
    let decade = 10f64.powf(min_step.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|step| step * decade);
    steps.into_iter().find(|step| *step >= min_step * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}

/// Joins items with “and”: “3, 5 and 7”.
pub fn join_with_and(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, "and")
}

/// Joins items with “or”: “3, 5 or 7”.
pub fn join_with_or(items: impl IntoIterator<Item = impl ToString>) -> String {
    joined(items, "or")
}

fn joined(items: impl IntoIterator<Item = impl ToString>, conjunction: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// A number and its unit, spaced as in print.
pub fn with_unit(number: &str, unit: &str) -> String {
    let space = if matches!(unit, "" | "°") { "" } else { " " };
    format!("{number}{space}{unit}")
}

/// Replaces a leading hyphen with a true minus sign.
pub fn with_minus_sign(number: &str) -> String {
    number.strip_prefix('-').map_or_else(|| number.to_owned(), |magnitude| format!("−{magnitude}"))
}

/// Point `index` of `count` evenly spaced ones, exact at both ends.
pub fn spaced([from, to]: [f64; 2], index: usize, count: usize) -> f64 {
    match index {
        0 => from,
        _ if index + 1 == count => to,
        _ => from + (to - from) * index as f64 / (count - 1) as f64,
    }
}

/// `count` evenly spaced points, exact at both ends.
pub fn evenly_spaced(range: [f64; 2], count: usize) -> Vec<f64> {
    (0..count).map(|index| spaced(range, index, count)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_sensible_digits() {
        assert_eq!(exact(1.1e7), "1.1e7");
        assert_eq!(exact(-0.0), "0");
        assert_eq!(significant(14.4177, 3), "14.4");
        assert_eq!(significant(0.0800995, 3), "0.0801");
        assert_eq!(significant(9.9996, 3), "10.0");
        assert_eq!(significant(1413.5, 3), "1414");
    }
}
