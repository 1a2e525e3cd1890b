//! Recognises the row in which a logger was stopped, or a copy broke off.

use std::borrow::Cow;

use super::cells::{CELL_SEPARATOR, CellKind};
use super::rows::Table;

/// Fewer rows may have the same count of decimals by chance, in a file that drops trailing zeros.
const MIN_UNIFORM_ROWS: usize = 50;

/// What the rows so far show of how a whole row ends.
#[derive(Default)]
pub struct CutRows {
    /// The count of characters after the decimal mark in the last column, and how many rows in a run had it.
    decimals: usize,
    uniform_rows: usize,
}

impl CutRows {
    /// Whether these cells, which follow the table's rows, stop short. It must see every row.
    pub fn looks_cut(&mut self, cells: &[Cow<'_, str>], table: &Table) -> bool {
        let layout = &table.layout;
        if layout.separator == CELL_SEPARATOR || layout.has_split_decimals {
            return false;
        }
        let last_cell = cells.get(layout.pattern.width() - 1).map_or("", |cell| cell);
        let mark = layout.decimal_mark.character();
        let decimals = last_cell.rfind(mark).map_or(0, |at| last_cell.len() - at);
        let is_short_of_decimals = decimals < self.decimals && self.uniform_rows >= MIN_UNIFORM_ROWS;
        self.uniform_rows = if decimals == self.decimals { self.uniform_rows + 1 } else { 1 };
        self.decimals = decimals;

        if last_cell.ends_with(|c: char| c.is_ascii_digit()) && !is_short_of_decimals {
            return false;
        }
        let is_start_of_number = last_cell.bytes().all(|byte| b"0123456789.,+-eE".contains(&byte));
        let is_unfinished = is_short_of_decimals || !CellKind::of(last_cell).is_value();
        // Channels of different lengths leave gaps that are no cut.
        let has_whole_rows =
            table.row_count > 1 && table.data.iter().all(|data| data.first_gap_line.is_none());
        is_start_of_number && is_unfinished && has_whole_rows
    }
}
