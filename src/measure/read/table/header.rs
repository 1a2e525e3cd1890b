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
    /// The place of the line of names in the preamble.
    pub index: Option<usize>,
    pub headings: Vec<Heading>,
}

/// The lines above a table, as seen from its columns.
struct Preamble<'a> {
    lines: &'a [Line],
    separator: char,
    value_columns: &'a [usize],
    /// Whether the rows' numbers may have fallen in two, so that a header has fewer cells than a row.
    could_be_split: bool,
}

impl Header {
    /// If `options` gives a header's row, `lines` starts with that.
    pub fn find(
        lines: &[Line],
        separator: char,
        pattern: &RowPattern,
        could_be_split: bool,
        options: &ReadOptions,
    ) -> Self {
        let preamble = Preamble { lines, separator, value_columns: &pattern.value_columns, could_be_split };
        let (names, units) = match options.header_row {
            Some(0) => (None, None),
            Some(_) => (Some(0), (1..lines.len()).find(|index| preamble.is_units(*index))),
            None => preamble.likely_names_and_units(),
        };
        let Some(names) = names else { return Self::default() };
        let mut headings: Vec<Heading> =
            preamble.cells(names).iter().map(|cell| Heading::parse(cell)).collect();
        for (heading, cell) in
            headings.iter_mut().zip(units.map(|units| preamble.cells(units)).unwrap_or_default())
        {
            heading.take_unit(&cell);
        }
        Self { index: Some(names), headings }
    }
}

impl Preamble<'_> {
    fn width(&self) -> usize {
        self.value_columns.last().map_or(0, |last| last + 1)
    }

    fn cells(&self, index: usize) -> Vec<String> {
        let mut cells = Heading::split_header(&self.lines[index].text, self.separator, self.width());
        // Some loggers put a key before the names, as before their other settings.
        if cells.len() == self.width() + 1 && cells[0].trim_end_matches(':').eq_ignore_ascii_case("headers") {
            cells.remove(0);
        }
        cells
    }

    /// The cells of a line that stand over values, and are not empty.
    fn cells_over_values(&self, index: usize) -> Vec<String> {
        let cells = self.cells(index);
        self.value_columns
            .iter()
            .filter_map(|column| cells.get(*column))
            .filter(|cell| !cell.is_empty())
            .cloned()
            .collect()
    }

    fn is_units(&self, index: usize) -> bool {
        let cells = self.cells_over_values(index);
        let units = cells.iter().filter(|cell| Heading::is_unit_cell(cell)).count();
        // One of two is too few: the pair may be “t” and “g”.
        2 * units > cells.len() || (units > 1 && 2 * units == cells.len())
    }

    fn is_names(&self, index: usize) -> bool {
        let count = self.cells(index).len();
        // Channels are often just numbered, but no name has decimals.
        let is_value =
            |cell: &String| CellKind::of(cell).is_value() && !cell.bytes().all(|byte| byte.is_ascii_digit());
        (count >= self.width() || (self.could_be_split && 2 * count >= self.width()))
            && !self.lines[index].text.contains("sep=")
            && !self.cells_over_values(index).iter().any(is_value)
            && !Settings::is_stated_by(&self.lines[index], self.separator)
    }

    fn likely_names_and_units(&self) -> (Option<usize>, Option<usize>) {
        // A rule of dashes may stand between the header and the rows.
        let Some(last) = self.lines.iter().rposition(|line| line.text.contains(char::is_alphanumeric)) else {
            return (None, None);
        };
        let says_what_it_holds = |cell: &String| {
            let heading = Heading::parse(cell);
            Quantity::Time.is_named_by(&heading.name)
                || (cell.ends_with([']', ')']) && Quantity::is_any_unit(&heading.unit))
        };
        // Lines about each channel's sensor and filter may follow the names and units.
        let is_final = self.is_names(last) && self.cells_over_values(last).iter().any(says_what_it_holds);
        let highest = if is_final || self.value_columns.len() == 1 { last.max(1) } else { 1 };
        match (highest..=last).rfind(|index| self.is_units(*index) && self.is_names(index - 1)) {
            Some(units) => (Some(units - 1), Some(units)),
            None => (Some(last).filter(|last| self.is_names(*last)), None),
        }
    }
}
