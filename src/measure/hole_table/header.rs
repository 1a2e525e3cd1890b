//! Reads the header of an inspection sheet, which may take up to three rows.

use super::MAX_COLUMNS;
use super::cells::cell;
use super::keywords::{WEAK_DEPTH_WORDS, has_word};
use crate::measure::Quantity;
use crate::measure::read::{Grid, GridRow, Heading, Separator, is_number, is_summary_label};

/// The units and the directions of measurement may each have a row under the headings.
const MAX_SUBHEADER_ROWS: usize = 2;
/// Units of length that are not supported. They must be refused, not taken for a remark in brackets.
const UNSUPPORTED_LENGTH_UNITS: [&str; 4] = ["ft", "mil", "mils", "dm"];

pub struct Header {
    pub headings: Vec<Heading>,
    /// The index among the grid's rows of the first row below the header.
    pub first_data_row: usize,
}

impl Header {
    /// The header that starts at a row, or `None` if that row is not a header that names a depth.
    pub fn at(grid: &Grid, row_index: usize) -> Option<Self> {
        let row = &grid.rows[row_index];
        // A line such as “Depth, 1000, Diameter, 17.75” states values, and is not a header.
        if !could_be_header(row) {
            return None;
        }
        let cells = match (grid.separator, grid.rows.get(row_index + 1)) {
            (Some(Separator::Space), Some(next_row)) => {
                Heading::split_header(&row.cells.join(" "), ' ', next_row.cells.len())
            }
            _ => row.cells.clone(),
        };
        let headings: Vec<Heading> = cells.iter().take(MAX_COLUMNS).map(|cell| parse_heading(cell)).collect();
        let depth_column = headings.iter().position(|heading| {
            Quantity::Depth.is_named_by(&heading.name) || has_word(heading, &WEAK_DEPTH_WORDS)
        })?;

        let mut header = Self { headings, first_data_row: row_index + 1 };
        for below in grid.rows.iter().skip(row_index + 1).take(MAX_SUBHEADER_ROWS) {
            let under_depth = cell(below, depth_column);
            let has_no_depth = under_depth.is_empty() || Heading::is_unit_cell(under_depth);
            if !has_no_depth || !could_be_header(below) {
                break;
            }
            header.add_subheader(below);
        }
        Some(header)
    }

    /// Adds a row of units or directions to the headings above it.
    fn add_subheader(&mut self, row: &GridRow) {
        let column_count = self.headings.len().max(row.cells.len().min(MAX_COLUMNS));
        self.headings.resize(column_count, Heading::default());
        let above = self.headings.clone();
        for (column, heading) in self.headings.iter_mut().enumerate() {
            let text = cell(row, column);
            if text.is_empty() {
                continue;
            }
            *heading = merged_heading(&above, column).cloned().unwrap_or_default();
            if Heading::is_unit_cell(text) && !is_summary_label(text) {
                heading.take_unit(text.trim_matches(['[', '(', ')', ']', '-']));
            } else {
                let subheading = parse_heading(text);
                heading.name = format!("{} {}", heading.name, subheading.name);
                heading.take_unit(&subheading.unit);
            }
        }
        self.first_data_row += 1;
    }
}

/// A column's heading, or else the nearest to its left, since a merged cell has its text only in its first column.
pub fn merged_heading(headings: &[Heading], column: usize) -> Option<&Heading> {
    headings[..=column].iter().rfind(|heading| !heading.name.is_empty())
}

/// A header may hold small whole numbers, which are angles or count the readings, but no other numbers.
fn could_be_header(row: &GridRow) -> bool {
    row.cells.iter().all(|cell| !is_number(cell) || cell.parse::<u16>().is_ok_and(|number| number < 360))
}

/// Splits off only a real unit. Brackets may hold a remark, as in “Diameter (90°)”, and “Dia min” is not in minutes.
fn parse_heading(cell: &str) -> Heading {
    let heading = Heading::parse(cell);
    let unit = heading.unit.as_str();
    let is_unit =
        Quantity::is_any_unit(unit) || unit.contains('/') || UNSUPPORTED_LENGTH_UNITS.contains(&unit);
    if unit == "-" {
        Heading { unit: String::new(), ..heading }
    } else if is_unit && !unit.eq_ignore_ascii_case("min") {
        heading
    } else {
        Heading { name: cell.to_owned(), unit: String::new() }
    }
}
