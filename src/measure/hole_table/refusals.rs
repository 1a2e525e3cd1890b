//! Finds the true cause why a file gives no holes.

use super::MAX_OPENING_ROWS;
use super::cells::cell;
use super::header::Header;
use crate::design::excerpt;
use crate::measure::read::{Grid, GridRow, is_number};
use crate::measure::{DataError, Quantity};

/// Refuses the reports of measuring machines by name. They list features, which need not be one hole's diameters.
pub fn machine_report(grids: &[Grid]) -> Option<DataError> {
    let mut opening_rows = grids.iter().flat_map(|grid| grid.rows.iter().take(MAX_OPENING_ROWS));
    let kind = opening_rows.find_map(report_kind)?;
    Some(DataError(format!(
        "it is {kind}, which BTA Studio does not read; export the results as a CSV or Excel table instead, \
         with a column “Depth”, a column “Diameter” and a row for each measurement"
    )))
}

fn report_kind(row: &GridRow) -> Option<&'static str> {
    let text = row.cells.join(" ").to_lowercase();
    let words: Vec<&str> = text.split_whitespace().collect();
    let has = |word: &str| words.contains(&word);
    match words[..] {
        ["k0100" | "k1001" | "k2001/1", _, ..] => Some("a Q-DAS transfer file"),
        ["dim", name, ..] if name.ends_with('=') && text.contains("units=") => Some("a PC-DMIS report"),
        ["ax", ..] if has("nominal") && has("meas") => Some("a PC-DMIS report"),
        _ if has("planid") && has("partnb") => Some("a Zeiss Calypso table of characteristics"),
        _ => None,
    }
}

pub fn formulas_without_values(grids: &[Grid]) -> Option<DataError> {
    let cell = grids.iter().find_map(|grid| grid.formula_without_value.as_deref())?;
    Some(DataError(format!(
        "its formulas have no stored values, as in cell {}; open it in a spreadsheet program, and save it again",
        excerpt(cell)
    )))
}

/// Names the first cell of a depth or diameter column that is rightly headed but holds no number.
pub fn column_without_numbers(grids: &[Grid]) -> Option<DataError> {
    for grid in grids {
        for header in (0..grid.rows.len().min(MAX_OPENING_ROWS)).filter_map(|index| Header::at(grid, index)) {
            let column_of = |quantity: Quantity| {
                header.headings.iter().position(|heading| quantity.is_named_by(&heading.name))
            };
            let Some(depth) = column_of(Quantity::Depth) else { continue };
            let Some(diameter) = column_of(Quantity::Diameter).filter(|column| *column != depth) else {
                continue;
            };
            let rows = &grid.rows[header.first_data_row..];
            for column in [depth, diameter] {
                if !rows.iter().any(|row| is_number(cell(row, column)))
                    && let Some(row) = rows.iter().find(|row| !cell(row, column).is_empty())
                {
                    return Some(DataError(format!(
                        "line {}: “{}”: “{}” is not a number; leave only the value in each cell",
                        row.line,
                        excerpt(&header.headings[column].name),
                        excerpt(cell(row, column))
                    )));
                }
            }
        }
    }
    None
}
