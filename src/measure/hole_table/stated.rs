//! Values that an inspection sheet states once, in a line such as “Feed: 0.06 mm/rev”.

use std::ops::Range;

use super::bare_units::is_likelier_in_inches;
use super::keywords::{NOMINAL_WORDS, matches_any};
use crate::design::Design;
use crate::design::number::{DecimalMark, parse_with_mark, rounded};
use crate::design::units::INCH_MM;
use crate::measure::Quantity;
use crate::measure::read::{GridRow, split_unit};

/// A feed with no unit is accepted only within this range.
const USUAL_FEEDS_MM_PER_REV: Range<f64> = 0.003..1.0;
/// The number must be among this many words after the keyword.
const MAX_WORDS_TO_NUMBER: usize = 3;

/// The feed that a row states. A feed rate, such as one in mm/min, is not read.
pub fn feed_mm_per_rev(row: &GridRow, has_inches: bool, design: &Design) -> Option<f64> {
    let (number, possible_units) = number_after(row, |word| Quantity::Feed.is_named_by(word))?;
    if possible_units.iter().any(|unit| unit.ends_with("/min")) {
        return None;
    }
    match possible_units.iter().find_map(|unit| Quantity::Feed.scale(unit)) {
        Some(scale) => Some(number * scale).filter(|feed| *feed > 0.0),
        None if has_inches && number > 0.0 && is_likelier_in_inches(number, design) => Some(number * INCH_MM),
        None => Some(number).filter(|feed| USUAL_FEEDS_MM_PER_REV.contains(feed)),
    }
}

/// The nominal diameter that a row states, if it suits the head in millimetres or in inches.
pub fn nominal_mm(row: &GridRow, design: &Design) -> Option<f64> {
    let (nominal, _) = number_after(row, |word| matches_any(word, &NOMINAL_WORDS))?;
    [nominal, rounded(nominal * INCH_MM, 7)].into_iter().find(|nominal_mm| design.could_drill(*nominal_mm))
}

/// The first number after a keyword, and the words around that number which could be its unit.
fn number_after(row: &GridRow, is_keyword: impl Fn(&str) -> bool) -> Option<(f64, Vec<String>)> {
    let text = row.cells.join(" ").to_lowercase();
    let mut words = text.split([' ', ':', '=', '[', ']', '(', ')']).filter(|word| !word.is_empty());
    words.find(|word| is_keyword(word))?;

    let mut possible_units = Vec::new();
    for _ in 0..MAX_WORDS_TO_NUMBER {
        let word = words.next()?;
        let (digits, attached_unit) = split_unit(word.trim_end_matches([',', ';']));
        // Neither a feed nor a diameter reaches the thousands, so a comma is a decimal mark.
        let mark = if digits.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
        if let Some(number) = parse_with_mark(digits, mark) {
            possible_units.push(attached_unit.to_owned());
            possible_units.push(words.next().unwrap_or_default().to_owned());
            return Some((number, possible_units));
        }
        possible_units.push(word.to_owned());
    }
    None
}
