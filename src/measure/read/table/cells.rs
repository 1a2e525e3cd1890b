//! From a line to cells, and what kind of thing a cell holds.

use std::borrow::Cow;

use super::time_cells::parse_clock;
use crate::design::excerpt;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Quantity;

/// Parts the cells of a workbook's row. No cell holds it, so nothing is quoted.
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
    Failed,
    Text,
}

impl CellKind {
    pub fn of(cell: &str) -> Self {
        let number = split_unit(cell).0;
        if cell.is_empty() {
            Self::Empty
        } else if DecimalMark::ALL.iter().any(|mark| parse_with_mark(number, *mark).is_some()) {
            Self::Number
        } else if parse_clock(cell).is_some() {
            Self::Clock
        } else if is_failure(cell) {
            Self::Failed
        } else {
            Self::Text
        }
    }

    pub fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Clock)
    }
}

fn is_failure(cell: &str) -> bool {
    let is_spreadsheet_error = cell.starts_with('#') && cell.ends_with(['!', '?']) && !cell.contains(' ');
    let word = cell.trim_start_matches(['-', '+', '#']);
    is_spreadsheet_error
        || ["nan", "inf", "infinity", "n/a", "nv", "null"]
            .iter()
            .any(|known| word.eq_ignore_ascii_case(known))
}

/// A space stands for any run of white space.
pub fn split_line(line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let has_quotes = separator != CELL_SEPARATOR && line.contains('"');
    let pieces: Vec<&str> =
        if separator == ' ' { line.split_whitespace().collect() } else { line.split(separator).collect() };
    if !has_quotes || pieces.iter().all(|piece| piece.matches('"').count() % 2 == 0) {
        return pieces.into_iter().map(|piece| Cow::Borrowed(unquoted(piece))).collect();
    }
    // A separator stands inside quotation marks, which the csv crate sees only at the very start of a cell.
    let tight = line.trim_matches(' ').replace(&format!("{separator} \""), &format!("{separator}\""));
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(separator as u8)
        .buffer_capacity(256)
        .from_reader(tight.as_bytes());
    let record = reader.records().next().and_then(Result::ok).unwrap_or_default();
    let cells = record.iter().filter(|cell| separator != ' ' || !cell.is_empty());
    cells.map(|cell| Cow::Owned(cell.trim().to_owned())).collect()
}

/// Without quotation marks, and without the `=` or `'` by which a spreadsheet is told to keep a cell as text.
fn unquoted(piece: &str) -> &str {
    let piece = piece.trim();
    let piece = piece
        .strip_prefix("=\"")
        .or_else(|| piece.strip_prefix('\''))
        .map_or(piece, |rest| rest.trim_end_matches('\''));
    piece.trim_matches('"').trim()
}

/// A workbook's number as `1075e-3`. That reads the same with either mark, which numbers stored as text may need.
pub fn without_decimal_mark(number: f64) -> String {
    let text = number.to_string();
    match text.split_once('.') {
        Some((whole, decimals)) => format!("{whole}{decimals}e-{}", decimals.len()),
        None => text,
    }
}

/// A cell as a person should see it: what [`without_decimal_mark`] wrote gets its point back.
pub fn readable(cell: &str) -> String {
    let number = cell.parse().ok().filter(|number| without_decimal_mark(*number) == cell);
    number.map_or_else(|| excerpt(cell), |number: f64| number.to_string())
}

/// A cell such as `17.768 mm` as number and unit. Any other cell is given back whole, with no unit.
pub fn split_unit(cell: &str) -> (&str, &str) {
    let is_of_number = |(index, character): &(usize, char)| match character {
        'e' | 'E' => {
            cell[index + 1..].starts_with(|next: char| next.is_ascii_digit() || matches!(next, '-' | '+'))
        }
        _ => character.is_ascii_digit() || character.is_whitespace() || ".,+-−'’".contains(*character),
    };
    match cell.char_indices().find(|item| !is_of_number(item)) {
        Some((end, _)) if end > 0 && Quantity::is_any_unit(&cell[end..]) => {
            (cell[..end].trim_end(), &cell[end..])
        }
        _ => (cell, ""),
    }
}

/// Whether a cell is the label of a statistic, such as “Mean” or “Std. dev.”.
pub fn is_summary_label(cell: &str) -> bool {
    let first_word =
        cell.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or_default();
    SUMMARY_WORDS.contains(&first_word.to_lowercase().as_str())
}

/// The decimal mark of most of the cells that can be read in only one way, such as `0,5` or `1,075.25`.
///
/// `None` if there is no such cell: `1,075` and `1.075` could each be a thousand or one.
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
    (points + commas > 0).then_some(if commas > points { DecimalMark::Comma } else { DecimalMark::Point })
}

/// Joins the pieces of a row whose commas are both separator and decimal mark into `count` numbers.
///
/// A program that does this writes an exact zero as a bare 0, and everything else with decimals.
pub fn rejoin_decimals(pieces: &[impl AsRef<str>], count: usize) -> Result<Vec<String>, String> {
    const REMEDY: &str = "export again with a decimal point, or with semicolons or tabs between the columns";
    let pieces: Vec<&str> = pieces.iter().map(AsRef::as_ref).collect();
    let mut search = ReadingSearch { so_far: Vec::new(), found: Vec::new(), steps_left: 10_000 };
    search.extend(&pieces, count);
    match search.found.len() {
        1 => Ok(search.found.remove(0)),
        0 => Err(format!("its commas do not make {count} numbers; {REMEDY}")),
        _ => Err(format!(
            "it is ambiguous: the comma is both separator and decimal mark, and the row can be read in two ways; {REMEDY}"
        )),
    }
}

/// Tries each way to pair a row's pieces, and stops at the second that fits.
struct ReadingSearch {
    so_far: Vec<String>,
    found: Vec<Vec<String>>,
    steps_left: u32,
}

impl ReadingSearch {
    fn extend(&mut self, pieces: &[&str], count: usize) {
        self.steps_left = self.steps_left.saturating_sub(1);
        if self.found.len() > 1 || self.steps_left == 0 || !(count..=2 * count).contains(&pieces.len()) {
            return;
        }
        let Some(whole) = pieces.first() else { return self.found.push(self.so_far.clone()) };
        let digits = whole.trim_start_matches(['-', '+']);
        let is_zero = digits == "0";
        if let Some(fraction) = pieces.get(1) {
            let is_number =
                fraction.starts_with(|c: char| c.is_ascii_digit()) && (is_zero || !digits.starts_with('0'));
            // `0,0` is two bare zeros, unless every number of the row must have decimals.
            let is_second_zero = is_zero && *fraction == "0" && pieces.len() < 2 * count;
            if is_number && !is_second_zero {
                self.try_number(format!("{whole}.{fraction}"), &pieces[2..], count);
            }
        }
        if is_zero {
            self.try_number("0".to_owned(), &pieces[1..], count);
        }
    }

    fn try_number(&mut self, number: String, rest: &[&str], count: usize) {
        self.so_far.push(number);
        self.extend(rest, count - 1);
        self.so_far.pop();
    }
}
