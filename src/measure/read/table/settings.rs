//! What an instrument states above or beside its table: the rate or the step, and a single channel's name and
//! unit.

use super::cells::{CELL_SEPARATOR, CellKind, likely_decimal_mark, split_line};
use super::heading::Heading;
use super::lines::Line;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;

// Keys are compared in lower case, with letters only. The long ones may stand inside a longer key.
const RATE_KEYS: [&str; 14] = [
    "samplerate",
    "samplingrate",
    "samplefrequency",
    "samplingfrequency",
    "samplingfreq",
    "scanrate",
    "datarate",
    "acquisitionrate",
    "samplespersecond",
    "abtastrate",
    "abtastfrequenz",
    "messrate",
    "rate",
    "fs",
];
const STEP_KEYS: [&str; 17] = [
    "sampleinterval",
    "samplinginterval",
    "sampleperiod",
    "samplingperiod",
    "timeinterval",
    "timeincrement",
    "hresolution",
    "xincrement",
    "abtastintervall",
    "increment",
    "timestep",
    "interval",
    "deltax",
    "deltat",
    "xincr",
    "tinc",
    "dt",
];
/// Keys no longer than this must be the whole key: “rate” is also in “feed rate”.
const MAX_WHOLE_KEY_LETTERS: usize = 7;
const UNIT_KEYS: [&str; 5] = ["verticalunits", "verticalunit", "vunit", "yunit", "yunits"];
const NAME_KEYS: [&str; 2] = ["source", "tracename"];
const RATE_UNITS: [&str; 5] = ["hz", "sa/s", "s/s", "sps", "samples/s"];
const RATE_PREFIXES: [(&str, f64); 6] =
    [("", 1.0), ("k", 1e3), ("K", 1e3), ("M", 1e6), ("G", 1e9), ("m", 1e-3)];
/// A value and its unit are looked for in this many cells after the key.
const MAX_VALUE_CELLS: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub rate: Option<StatedRate>,
    /// The heading to use if the table has one channel and no heading of its own.
    pub channel: Heading,
}

#[derive(Clone, Copy, Debug)]
pub struct StatedRate {
    pub hz: f64,
    pub line: usize,
}

impl Settings {
    /// Looks for keys whose value follows in the same cell, in the next cell, or in the cell below.
    pub fn scan(&mut self, lines: &[Line], separator: char, mark: Option<DecimalMark>) {
        for index in 0..lines.len() {
            self.scan_first_line(&lines[index..], separator, mark);
        }
    }

    /// Looks for keys in the first of `lines`. The next two lines may hold their values.
    fn scan_first_line(&mut self, lines: &[Line], table_separator: char, mark: Option<DecimalMark>) {
        let line = &lines[0];
        // Settings need not use the table's separator.
        // A space is never one, since a key may have several words.
        let is_used = |candidate: &char| *candidate != ' ' && line.text.contains(*candidate);
        let separator = [table_separator, '\t', ';', ','].into_iter().find(is_used).unwrap_or(CELL_SEPARATOR);
        let cells_of =
            |index: usize| lines.get(index).map(|line| split_line(&line.text, separator)).unwrap_or_default();
        let cells = cells_of(0);
        let below = cells_of(1);
        let second_below = cells_of(2);

        for (column, cell) in cells.iter().enumerate() {
            let (key, inline_value) = split_key(cell);
            if key.is_empty() {
                continue;
            }

            // A comma in the value may have split it, so the cells are put together again.
            let next_cells = cells[column + 1..].iter().take(MAX_VALUE_CELLS).map(|cell| cell.as_ref());
            let pieces: Vec<&str> =
                [inline_value].into_iter().chain(next_cells).skip_while(|text| text.is_empty()).collect();
            let value_beside =
                pieces.join(if separator == ',' && !inline_value.is_empty() { "," } else { " " });
            // Over a whole column of numbers, a word such as “Rate” is a channel's name.
            let heads_column = second_below.get(column).is_some_and(|cell| CellKind::of(cell).is_value());
            let value_below: &str = match below.get(column) {
                Some(cell) if !heads_column => cell,
                _ => "",
            };
            let rate_hz =
                stated_rate_hz(key, &value_beside, mark).or_else(|| stated_rate_hz(key, value_below, mark));
            if let Some(hz) = rate_hz {
                self.rate = Some(StatedRate { hz, line: line.number });
            }

            let first_piece = pieces.first().copied().unwrap_or_default();
            let key = normalise_key(key);
            if UNIT_KEYS.contains(&key.as_str()) {
                self.channel.unit = first_piece.to_owned();
            } else if NAME_KEYS.contains(&key.as_str()) {
                self.channel.name = first_piece.to_owned();
            }
        }
    }

    /// Whether a line states a setting, and so is not a header.
    pub fn is_stated_by(line: &Line, separator: char) -> bool {
        let mut settings = Self::default();
        settings.scan(std::slice::from_ref(line), separator, None);
        settings.rate.is_some() || !settings.channel.unit.is_empty()
    }
}

/// Splits a cell into key and value at a colon, at an equals sign, or else at the value's first digit.
fn split_key(cell: &str) -> (&str, &str) {
    let (key, value) = cell
        .split_once([':', '='])
        .unwrap_or_else(|| cell.split_at(cell.find(|c: char| c.is_ascii_digit()).unwrap_or(cell.len())));
    (key.trim(), value.trim())
}

fn normalise_key(text: &str) -> String {
    text.to_lowercase().chars().filter(char::is_ascii_alphabetic).collect()
}

/// The rate that a setting gives, if its key is that of a rate or of a step.
fn stated_rate_hz(key: &str, value: &str, mark: Option<DecimalMark>) -> Option<f64> {
    let key = Heading::parse(key);
    let name = normalise_key(&key.name);
    let is_one_of = |keys: &[&str]| {
        keys.iter()
            .any(|known| name == *known || (known.len() > MAX_WHOLE_KEY_LETTERS && name.contains(known)))
    };
    let is_rate = is_one_of(&RATE_KEYS);
    if !is_rate && !is_one_of(&STEP_KEYS) {
        return None;
    }

    let end = value.find(|c: char| !(c.is_ascii_digit() || ".,+-eE".contains(c))).unwrap_or(value.len());
    let digits = value[..end].trim_end_matches([',', '.']);
    let mark = likely_decimal_mark([digits]).or(mark).unwrap_or(DecimalMark::Point);
    let number = parse_with_mark(digits, mark).filter(|number| *number > 0.0)?;

    let value_unit = value[end..].split([' ', ',', ';']).find(|word| !word.is_empty()).unwrap_or_default();
    let scale = |unit: &str| {
        let unit = unit.trim_matches(['[', ']', '(', ')']);
        if is_rate { rate_unit_hz(unit) } else { Quantity::Time.scale(unit) }
    };
    let has_other_unit = |unit: &str| Quantity::is_any_unit(unit) && scale(unit).is_none();
    if has_other_unit(value_unit) || has_other_unit(&key.unit) {
        return None;
    }
    let scaled = number * scale(value_unit).or_else(|| scale(&key.unit)).unwrap_or(1.0);
    Some(if is_rate { scaled } else { 1.0 / scaled })
}

fn rate_unit_hz(unit: &str) -> Option<f64> {
    let is_rate_unit = |unit: &str| RATE_UNITS.iter().any(|known| unit.eq_ignore_ascii_case(known));
    let (_, scale) =
        RATE_PREFIXES.into_iter().find(|(prefix, _)| unit.strip_prefix(prefix).is_some_and(is_rate_unit))?;
    Some(scale)
}
