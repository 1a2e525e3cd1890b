//! Values that an inspection sheet states once, in a line such as “Feed: 0.06 mm/rev”.

use super::columns::{NOMINAL_WORDS, is_near_head, is_one_of};
use crate::design::Design;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;
use crate::measure::read::{GridRow, split_unit};

/// A feed with no unit is believed only within this range, in mm/rev.
const USUAL_FEEDS: std::ops::Range<f64> = 0.003..1.0;

pub fn feed_mm_per_rev(row: &GridRow) -> Option<f64> {
    let (feed, units) = number_after(row, |word| Quantity::Feed.is_named_by(word))?;
    let scale = units.iter().find_map(|unit| Quantity::Feed.scale(unit));
    let is_rate = units.iter().any(|unit| unit.ends_with("/min"));
    Some(feed * scale.unwrap_or(1.0))
        .filter(|feed| !is_rate && *feed > 0.0 && (scale.is_some() || USUAL_FEEDS.contains(feed)))
}

pub fn nominal_mm(row: &GridRow, design: &Design) -> Option<f64> {
    let (nominal_mm, _) = number_after(row, |word| is_one_of(word, &NOMINAL_WORDS))?;
    is_near_head(nominal_mm, design).then_some(nominal_mm)
}

/// The first number after a word that `is_key`, and the words around that number which could be its unit.
fn number_after(row: &GridRow, is_key: impl Fn(&str) -> bool) -> Option<(f64, Vec<String>)> {
    let text = row.cells.join(" ").to_lowercase();
    let mut words = text.split([' ', ':', '=', '[', ']', '(', ')']).filter(|word| !word.is_empty());
    words.find(|word| is_key(word))?;
    let mut units = Vec::new();
    for word in words.by_ref().take(3) {
        let (digits, own_unit) = split_unit(word.trim_end_matches([',', ';']));
        // Neither a feed nor a diameter has thousands.
        let mark = if digits.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
        if let Some(number) = parse_with_mark(digits, mark) {
            units.extend([own_unit, words.next().unwrap_or_default()].map(str::to_owned));
            return Some((number, units));
        }
        units.push(word.to_owned());
    }
    None
}
