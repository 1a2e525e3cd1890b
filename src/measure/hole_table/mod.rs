//! Measured holes from an inspection sheet.
//!
//! Such a sheet is made for people. It has a title, columns that the fit does not need, diameters in two
//! directions, depths that were not measured, and a mean at the foot. All that is assumed or left out gets a note.

mod columns;
mod rows;
mod statement;
#[cfg(test)]
mod tests;

use std::path::Path;

use self::columns::Columns;
use super::DataError;
use super::read::{self, Grid, GridRow, ReadError, ReadOptions};
use crate::design::{Design, MeasuredHole, excerpt};

#[derive(Clone, Debug, PartialEq)]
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
    /// From delimited text or a workbook. `design` tells a diameter from other numbers, and gives a missing feed.
    pub fn read(path: &Path, options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        Self::from_grids(&read::read_grids(path, options)?, options, design)
    }

    /// The same from bytes in memory, such as cells that were pasted from a spreadsheet.
    pub fn parse(bytes: &[u8], options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        Self::from_grids(&read::parse_grids(bytes, options)?, options, design)
    }

    fn from_grids(grids: &[Grid], options: &ReadOptions, design: &Design) -> Result<Self, DataError> {
        let mut with_header =
            grids.iter().filter_map(|grid| Some((grid, Columns::by_header(grid, options, design)?)));
        let first = with_header.next();
        let other_sheets = with_header.filter(|(grid, _)| grid.sheet.is_some()).count();
        let turned: Vec<Grid> = grids
            .iter()
            .filter(|_| first.is_none() && options.header_row.is_none())
            .map(transposed)
            .collect();
        let found = first
            .or_else(|| {
                turned.iter().find_map(|grid| Some((grid, Columns::by_header(grid, options, design)?)))
            })
            .or_else(|| {
                grids
                    .iter()
                    .chain(&turned)
                    .find_map(|grid| Some((grid, Columns::by_content(grid, options, design)?)))
            });
        let (grid, columns) = found.ok_or(
            "no header says which column is the depth and which the diameter; \
             head them “Depth” and “Diameter”, with a row of numbers for each hole",
        )?;
        let sheet = grid.sheet.as_deref().map(excerpt);
        let mut table = rows::read(grid, columns, options, design).map_err(|why| match &sheet {
            Some(sheet) => DataError(format!("sheet “{sheet}”, {why}")),
            None => why,
        })?;
        if let Some(sheet) = sheet.filter(|_| other_sheets > 0) {
            table.warnings.insert(0, format!("of the sheets with holes, the first is read: “{sheet}”"));
        }
        Ok(table)
    }
}

/// For a sheet whose depths run across the page. Each column's number then stands for a line's.
fn transposed(grid: &Grid) -> Grid {
    let width =
        grid.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MeasuredHole::MAX_COUNT + 2);
    let column = |index: usize| GridRow {
        line: index + 1,
        cells: grid.rows.iter().take(columns::MAX_COLUMNS).map(|row| cell(row, index).to_owned()).collect(),
    };
    Grid { sheet: grid.sheet.clone(), separator: None, rows: (0..width).map(column).collect() }
}

/// A number comes without a sign such as Ø or Z before it, and without a footnote's star.
fn cell(row: &GridRow, column: usize) -> &str {
    let text = row.cells.get(column).map_or("", String::as_str);
    let bare = text.trim_start_matches(['Ø', 'ø', '⌀', 'Z', ' ']).trim_end_matches('*');
    if columns::is_number(bare) { bare } else { text }
}
