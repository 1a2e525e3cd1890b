//! Reads the numbers in the cells of an inspection sheet.

use crate::design::number::DecimalMark;
use crate::measure::read::{GridRow, is_number, parse_number};

/// A cell's text, which is empty beyond the end of the row.
///
/// If the cell holds a number, a sign such as Ø or Z before it and a footnote's star after it are removed.
pub fn cell(row: &GridRow, column: usize) -> &str {
    let text = row.cells.get(column).map_or("", String::as_str);
    let stripped = text.trim_start_matches(['Ø', 'ø', '⌀', 'Z', ' ']).trim_end_matches('*');
    if is_number(stripped) { stripped } else { text }
}

/// The number in a cell, once for each decimal mark that can read it.
pub fn possible_numbers(cell: &str) -> impl Iterator<Item = f64> {
    DecimalMark::ALL.into_iter().filter_map(move |mark| parse_number(cell, mark))
}
