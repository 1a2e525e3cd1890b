//! Turns the first lines of a table into the rows of a [`Preview`].

use super::body::Row;
use super::cells::{display_text, filled_length, parse_number};
use super::lines::Line;
use crate::design::number::{DecimalMark, exact};
use crate::measure::read::preview::PreviewRow;
use crate::measure::read::{MAX_CHANNELS, Preview, RowKind, Separator};

pub const MAX_PREVIEW_ROWS: usize = 40;
/// How many lines above the first row of data a preview shows.
pub const MAX_PREAMBLE_ROWS: usize = 5;
/// Each channel may have a time column of its own.
const MAX_PREVIEW_COLUMNS: usize = 2 * MAX_CHANNELS;

pub fn preview_row(line: usize, row: &Row<'_>, kind: RowKind, mark: DecimalMark) -> PreviewRow {
    let mut cells = Vec::new();
    for cell in row.cells[..filled_length(&row.cells)].iter().take(MAX_PREVIEW_COLUMNS) {
        // A long integer, such as a time in nanoseconds, would lose digits as a float.
        let is_integer = cell.parse::<i64>().is_ok();
        cells.push(match parse_number(cell, mark) {
            Some(number) if kind == RowKind::Data && !is_integer => exact(number),
            _ => display_text(cell),
        });
    }
    PreviewRow { line, kind, cells }
}

/// The preview of lines in which no table was found.
pub fn preview_without_table(lines: &[Line], separator: char) -> Preview {
    let mut rows = Vec::new();
    for line in lines.iter().take(MAX_PREVIEW_ROWS) {
        let row = Row::split(&line.text, separator);
        rows.push(preview_row(line.number, &row, RowKind::Other, DecimalMark::Point));
    }
    Preview { separator: Separator::from_character(separator), rows, ..Preview::default() }
}
