//! Which lines of a preamble name the table's columns, and give their units.

use super::body::RowPattern;
use super::cells::CellKind;
use super::heading::Heading;
use super::lines::Line;
use super::settings::Settings;
use crate::measure::Quantity;
use crate::measure::read::ReadOptions;

#[derive(Default)]
pub struct Header {
    /// The index of the line of names in the preamble.
    pub index: Option<usize>,
    pub headings: Vec<Heading>,
}

/// The lines above a table, as seen from its columns.
pub struct Preamble<'a> {
    pub lines: &'a [Line],
    pub separator: char,
    pub pattern: &'a RowPattern,
    /// Whether the rows' numbers may be split at their decimal commas, so that a header has fewer cells than
    /// a row.
    pub could_be_split: bool,
}

impl Preamble<'_> {
    /// Finds the header. If `options` gives a header row, the lines must start with it.
    pub fn header(&self, options: &ReadOptions) -> Header {
        match options.header_row {
            Some(0) => Header::default(),
            Some(_) => self.header_at(0, (1..self.lines.len()).find(|index| self.is_unit_line(*index))),
            None => self.likely_header().unwrap_or_default(),
        }
    }

    /// The header whose names and units stand in the lines with these indexes.
    fn header_at(&self, names: usize, units: Option<usize>) -> Header {
        let mut headings: Vec<Heading> = self.cells(names).iter().map(|cell| Heading::parse(cell)).collect();
        if let Some(units) = units {
            for (heading, cell) in headings.iter_mut().zip(self.cells(units)) {
                heading.take_unit(&cell);
            }
        }
        Header { index: Some(names), headings }
    }

    fn cells(&self, index: usize) -> Vec<String> {
        let mut cells = Heading::split_header(&self.lines[index].text, self.separator, self.pattern.width());
        // Some loggers put a key before the names, as before their other settings.
        if cells.len() == self.pattern.width() + 1
            && cells[0].trim_end_matches(':').eq_ignore_ascii_case("headers")
        {
            cells.remove(0);
        }
        cells
    }

    /// The cells of a line that stand over values, and are not empty.
    fn cells_over_values(&self, index: usize) -> Vec<String> {
        let cells = self.cells(index);
        self.pattern
            .value_columns
            .iter()
            .filter_map(|column| cells.get(*column))
            .filter(|cell| !cell.is_empty())
            .cloned()
            .collect()
    }

    fn is_unit_line(&self, index: usize) -> bool {
        let cells = self.cells_over_values(index);
        let units = cells.iter().filter(|cell| Heading::is_unit_cell(cell)).count();
        // One unit in two cells is too few, since the pair may be the names “t” and “g”.
        2 * units > cells.len() || (units > 1 && 2 * units == cells.len())
    }

    fn is_name_line(&self, index: usize) -> bool {
        let count = self.cells(index).len();
        // Channels are often just numbered, but no name has decimals.
        let is_value =
            |cell: &String| CellKind::of(cell).is_value() && !cell.bytes().all(|byte| byte.is_ascii_digit());
        (count >= self.pattern.width() || (self.could_be_split && 2 * count >= self.pattern.width()))
            && !self.lines[index].text.contains("sep=")
            && !self.cells_over_values(index).iter().any(is_value)
            && !Settings::is_stated_by(&self.lines[index], self.separator)
    }

    fn likely_header(&self) -> Option<Header> {
        // A rule of dashes may stand between the header and the rows.
        let last = self.lines.iter().rposition(|line| line.text.contains(char::is_alphanumeric))?;

        // Lines about each channel's sensor and filter may follow the names and units, so the search goes
        // upward unless the last line is clearly the header.
        let is_last_header = self.is_name_line(last)
            && self.cells_over_values(last).iter().any(|cell| names_time_or_unit(cell));
        let search_start =
            if is_last_header || self.pattern.value_columns.len() == 1 { last.max(1) } else { 1 };
        match (search_start..=last).rfind(|index| self.is_unit_line(*index) && self.is_name_line(index - 1)) {
            Some(units) => Some(self.header_at(units - 1, Some(units))),
            None if self.is_name_line(last) => Some(self.header_at(last, None)),
            None => None,
        }
    }
}

/// Whether a cell is named as time, or ends with a unit in brackets.
fn names_time_or_unit(cell: &str) -> bool {
    let heading = Heading::parse(cell);
    Quantity::Time.is_named_by(&heading.name)
        || (cell.ends_with([']', ')']) && Quantity::is_any_unit(&heading.unit))
}
