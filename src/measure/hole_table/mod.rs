//! Reads measured holes from an inspection sheet.
//!
//! Such a sheet is made for people. It has a title, columns that the fit does not need, diameters in two
//! directions, depths that were not measured, and a mean at the foot. Whatever is assumed or left out gets a note.

mod bare_units;
mod cells;
mod columns;
mod header;
mod keywords;
mod notes;
mod refusals;
mod rows;
mod stated;
#[cfg(test)]
mod tests;

use std::path::Path;

use serde::{Deserialize, Serialize};

use self::cells::cell;
use self::columns::Columns;
use super::DataError;
use super::read::{self, Grid, GridRow, ReadError, ReadOptions};
use crate::design::{Design, MeasuredHole, excerpt};

const MAX_LINES: usize = 5000;
/// Any further columns of a sheet are ignored.
const MAX_COLUMNS: usize = 100;
/// A report or a header shows within this many rows from the top.
const MAX_OPENING_ROWS: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HoleTable {
    pub holes: Vec<MeasuredHole>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

impl From<ReadError> for DataError {
    fn from(error: ReadError) -> Self {
        Self(error.to_string())
    }
}

impl HoleTable {
    /// Reads delimited text or a workbook. `design` serves to recognise the diameters, and gives a missing feed.
    pub fn read(path: &Path, options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        Self::from_grids(&read::read_grids(path, options, MAX_LINES)?, options, design)
    }

    /// Like [`Self::read`], for cells that were pasted from a spreadsheet.
    pub fn from_pasted(text: &str, design: &Design) -> Result<Self, DataError> {
        Self::from_grids(&read::parse_text_grids(text, MAX_LINES)?, &ReadOptions::default(), design)
    }

    /// Like [`Self::read`], but for bytes in memory.
    pub fn parse(bytes: &[u8], options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        Self::from_grids(&read::parse_grids(bytes, options, MAX_LINES)?, options, design)
    }

    fn from_grids(grids: &[Grid], options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        if let Some(refusal) = refusals::machine_report(grids) {
            return Err(refusal);
        }
        let outcome = Self::from_likeliest_grid(grids, options, design);
        let is_usable = outcome
            .as_ref()
            .is_ok_and(|table| table.holes.iter().all(|hole| design.could_drill(hole.diameter_mm)));
        match refusals::formulas_without_values(grids) {
            Some(refusal) if !is_usable => Err(refusal),
            _ => outcome,
        }
    }

    /// Reads the first sheet that has a header for holes. If none has, the sheets are searched for a header down
    /// the side, and last for a table with no header.
    fn from_likeliest_grid(
        grids: &[Grid],
        options: &ReadOptions,
        design: &Design,
    ) -> Result<Self, DataError> {
        let mut with_header =
            grids.iter().filter_map(|grid| Some((grid, Columns::by_header(grid, options, design)?)));
        if let Some((grid, columns)) = with_header.next() {
            let mut table = Self::from_grid(grid, columns, options, design)?;
            if let Some(sheet) = &grid.sheet
                && with_header.any(|(other, _)| other.sheet.is_some())
            {
                let note = format!("of the sheets with holes, the first is read: “{}”", excerpt(sheet));
                table.warnings.insert(0, note);
            }
            return Ok(table);
        }

        // If the user has named the header's row, the table cannot run across the page.
        let transposed_grids: Vec<Grid> =
            if options.header_row.is_none() { grids.iter().map(transposed).collect() } else { Vec::new() };
        for grid in &transposed_grids {
            if let Some(columns) = Columns::by_header(grid, options, design) {
                return Self::from_grid(grid, columns, options, design);
            }
        }
        if let Some(refusal) = refusals::column_without_numbers(grids) {
            return Err(refusal);
        }
        for grid in grids.iter().chain(&transposed_grids) {
            if let Some(columns) = Columns::by_content(grid, options, design) {
                return Self::from_grid(grid, columns, options, design);
            }
        }
        Err("no header says which column is the depth and which the diameter; \
             head them “Depth” and “Diameter”, with a row of numbers for each hole"
            .into())
    }

    fn from_grid(
        grid: &Grid,
        columns: Columns,
        options: &ReadOptions,
        design: &Design,
    ) -> Result<Self, DataError> {
        rows::read(grid, columns, options, design).map_err(|error| match &grid.sheet {
            Some(sheet) => DataError(format!("sheet “{}”, {error}", excerpt(sheet))),
            None => error,
        })
    }
}

/// Swaps rows and columns, for a sheet whose depths run across the page. Notes then give a column's number as a line's.
fn transposed(grid: &Grid) -> Grid {
    let column_count = grid.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut rows = Vec::new();
    for column in 0..column_count.min(MeasuredHole::MAX_COUNT + 2) {
        let cells = grid.rows.iter().take(MAX_COLUMNS).map(|row| cell(row, column).to_owned()).collect();
        rows.push(GridRow { line: column + 1, cells });
    }
    Grid { separator: None, rows, ..grid.clone() }
}
