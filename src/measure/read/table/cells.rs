//! Splits a line into cells, and classifies what each cell holds.

use std::borrow::Cow;

use super::clock::parse_clock;
use crate::design::excerpt;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;

/// Separates the cells of a workbook's row. No cell holds it, so nothing is quoted.
pub const CELL_SEPARATOR: char = '\u{1f}';

/// Words that label a row of statistics under a table.
const SUMMARY_WORDS: [&str; 24] = [
    "mean",
    "average",
    "avg",
    "median",
    "min",
    "minimum",
    "max",
    "maximum",
    "range",
    "std",
    "stdev",
    "stddev",
    "sd",
    "sigma",
    "sum",
    "total",
    "count",
    "rms",
    "mittel",
    "mittelwert",
    "durchschnitt",
    "summe",
    "spannweite",
    "moyenne",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Empty,
    Number,
    /// A time of day, with or without a date.
    Clock,
    /// What a program writes where it has no number, such as `NaN` or `#DIV/0!`.
    ErrorValue,
    Text,
}

impl CellKind {
    pub fn of(cell: &str) -> Self {
        if cell.is_empty() {
            Self::Empty
        } else if is_number(cell) {
            Self::Number
        } else if parse_clock(cell).is_some() {
            Self::Clock
        } else if is_error_value(cell) {
            Self::ErrorValue
        } else {
            Self::Text
        }
    }

    pub fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Clock)
    }
}

fn is_error_value(cell: &str) -> bool {
    let is_spreadsheet_error = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    let word = cell.trim_start_matches(['-', '+', '#']);
    is_spreadsheet_error
        || ["nan", "inf", "infinity", "n/a", "nv", "null"]
            .iter()
            .any(|known| word.eq_ignore_ascii_case(known))
}

/// Splits a line into trimmed, unquoted cells. A space as `separator` stands for any run of white space.
pub fn split_line(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let has_quotes = separator != CELL_SEPARATOR && line.contains('"');
    let pieces: Vec<&str> =
        if separator == ' ' { line.split_whitespace().collect() } else { line.split(separator).collect() };
    if !has_quotes || pieces.iter().all(|piece| piece.matches('"').count() % 2 == 0) {
        return pieces.into_iter().map(|piece| Cow::Borrowed(unquote(piece))).collect();
    }
    split_quoted_line(line, separator)
}

/// Splits a line that has a separator inside quotation marks.
///
/// Only such lines go to the csv crate. It cannot split at runs of white space, and it copies the cells,
/// which [`split_line`] borrows.
fn split_quoted_line(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    // The crate sees a quotation mark only at the very start of a cell.
    let unpadded = line.trim_matches(' ').replace(&format!("{separator} \""), &format!("{separator}\""));
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator as u8)
        .buffer_capacity(256)
        .from_reader(unpadded.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let cells = record.iter().filter(|cell| separator != ' ' || !cell.is_empty());
    cells.map(|cell| Cow::Owned(cell.trim().to_owned())).collect()
}

/// Strips quotation marks, and the `=` or `'` that makes a spreadsheet keep a cell as text.
fn unquote(piece: &str) -> &str {
    let piece = piece.trim();
    let piece = piece
        .strip_prefix("=\"")
        .or_else(|| piece.strip_prefix('\''))
        .map_or(piece, |rest| rest.trim_end_matches('\''));
    piece.trim_matches('"').trim()
}

/// Writes a workbook's number in the form `1075e-3`, which reads the same with either decimal mark.
///
/// Numbers that the same sheet stores as text are then free to have either mark.
pub fn without_decimal_mark(number: f64) -> String {
    let text = number.to_string();
    match text.split_once('.') {
        Some((whole, decimals)) => format!("{whole}{decimals}e-{}", decimals.len()),
        None => text,
    }
}

/// Formats a cell for the user. A number that [`without_decimal_mark`] wrote gets its point back.
pub fn display_text(cell: &str) -> String {
    let number = cell.parse().ok().filter(|number| without_decimal_mark(*number) == cell);
    number.map_or_else(|| excerpt(cell), |number: f64| number.to_string())
}

/// Splits a cell such as `17.768 mm` into number and unit. Any other cell is returned whole, with no unit.
pub fn split_unit(cell: &str) -> (&str, &str) {
    let is_part_of_number = |(index, character): &(usize, char)| match character {
        'e' | 'E' => {
            cell[index + 1..].starts_with(|next: char| next.is_ascii_digit() || matches!(next, '-' | '+'))
        }
        _ => character.is_ascii_digit() || character.is_whitespace() || ".,+-−'’".contains(*character),
    };
    match cell.char_indices().find(|item| !is_part_of_number(item)) {
        Some((end, _)) if end > 0 && Quantity::is_any_unit(&cell[end..]) => {
            (cell[..end].trim_end(), &cell[end..])
        }
        _ => (cell, ""),
    }
}

/// The number in a cell. Any unit after it is ignored.
pub fn parse_number(cell: &str, mark: DecimalMark) -> Option<f64> {
    let (digits, _unit) = split_unit(cell);
    parse_with_mark(digits, mark)
}

/// Whether a cell holds a number with either decimal mark.
pub fn is_number(cell: &str) -> bool {
    let (digits, _unit) = split_unit(cell);
    DecimalMark::ALL.into_iter().any(|mark| parse_with_mark(digits, mark).is_some())
}

/// Whether a cell is the label of a statistic, such as “Mean” or “Std. dev.”.
pub fn is_summary_label(cell: &str) -> bool {
    let first_word =
        cell.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or_default();
    SUMMARY_WORDS.contains(&first_word.to_lowercase().as_str())
}

/// The decimal mark of most of the cells that can be read in only one way, such as `0,5` or `1,075.25`.
///
/// Returns `None` if there is no such cell: `1,075` and `1.075` could each be a thousand or one.
pub fn likely_decimal_mark<'a>(cells: impl IntoIterator<Item = &'a str>) -> Option<DecimalMark> {
    let mut points = 0;
    let mut commas = 0;
    for cell in cells {
        let number = split_unit(cell).0;
        match (parse_with_mark(number, DecimalMark::Point), parse_with_mark(number, DecimalMark::Comma)) {
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            _ => {}
        }
    }
    if points + commas == 0 {
        return None;
    }
    Some(if commas > points { DecimalMark::Comma } else { DecimalMark::Point })
}

/// The number of cells up to and including the last that is not empty.
pub fn filled_length(cells: &[Cow<'_, str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}
