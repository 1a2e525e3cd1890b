//! Judges a table's decimal mark, and which of its columns are channels, from its first rows.

use super::body::{Row, RowPattern};
use super::cells::{CellKind, is_number, likely_decimal_mark, parse_number, split_unit};
use super::heading::Heading;
use crate::design::excerpt;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::read::ColumnRole;

/// A named column that is mostly empty is still a channel if it starts with this many values.
const MIN_SHORT_CHANNEL_VALUES: usize = 4;

#[derive(Clone, Debug)]
pub struct Column {
    pub heading: Heading,
    pub role: ColumnRole,
    /// Whether some of its numbers have decimals.
    /// One such as `1,550` among them may then have the wrong mark.
    pub has_decimals: bool,
}

impl Column {
    /// The sample in one of its cells, which may end with the column's own unit.
    pub fn value_in(&self, cell: &str, mark: DecimalMark) -> Option<f32> {
        let value = parse_with_mark(cell, mark).or_else(|| {
            let (number, unit) = split_unit(cell);
            parse_with_mark(number, mark).filter(|_| unit == self.heading.unit)
        });
        Some(value? as f32).filter(|value| value.is_finite())
    }
}

/// The indexes of the columns that have this role.
pub fn with_role(columns: &[Column], role: ColumnRole) -> impl DoubleEndedIterator<Item = usize> {
    (0..columns.len()).filter(move |index| columns[*index].role == role)
}

/// The first rows of a table, from which its columns are judged.
pub struct Sample<'a> {
    pub rows: Vec<&'a Row<'a>>,
    pub pattern: &'a RowPattern,
}

impl Sample<'_> {
    /// The cells of a column that hold a number or a clock time.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter(move |row| row.kind(column).is_value()).map(move |row| row.cell(column))
    }

    pub fn count(&self, column: usize, kind: CellKind) -> usize {
        self.rows.iter().filter(|row| row.kind(column) == kind).count()
    }

    /// Guesses the decimal mark, with a warning if the numbers leave it open.
    pub fn decimal_mark(&self, separator: char, warnings: &mut Vec<String>) -> DecimalMark {
        let all_cells = || self.pattern.value_columns.iter().flat_map(|column| self.cells(*column));
        if let Some(mark) = likely_decimal_mark(all_cells()) {
            return mark;
        }

        let numbers = || all_cells().filter(|cell| is_number(cell));
        let count_with = |mark: DecimalMark| numbers().filter(|cell| cell.contains(mark.character())).count();
        let commas = count_with(DecimalMark::Comma);
        let points = count_with(DecimalMark::Point);
        let common_mark = if commas > points || (commas == points && separator == ';') {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        };
        if self.pattern.value_columns.iter().any(|column| self.groups_thousands(*column, common_mark)) {
            return common_mark.other();
        }

        let is_usual = common_mark == DecimalMark::Point || separator == ';';
        if !is_usual && let Some(cell) = numbers().find(|cell| cell.contains(',')) {
            warnings.push(format!(
                "the comma in “{}” is taken as the decimal mark; set the mark if it groups thousands",
                excerpt(cell)
            ));
        }
        common_mark
    }

    /// Whether `mark` groups thousands in a column, as it does where 985 stands above 1,075.
    fn groups_thousands(&self, column: usize, mark: DecimalMark) -> bool {
        let is_high_hundreds =
            |cell: &str| cell.parse::<i32>().is_ok_and(|number| (500..1000).contains(&number.abs()));
        let is_low_thousands =
            |cell: &str| cell.trim_start_matches('-').starts_with(&format!("1{}", mark.character()));
        self.cells(column).any(is_high_hundreds) && self.cells(column).any(is_low_thousands)
    }

    /// Makes a column of each heading. Those that hold text, settings or nothing are left out.
    pub fn columns(
        &self,
        headings: Vec<Heading>,
        mark: DecimalMark,
        warnings: &mut Vec<String>,
    ) -> Vec<Column> {
        let mut columns = Vec::new();
        for (index, mut heading) in headings.into_iter().enumerate() {
            let role = self.role(index, &heading, warnings);
            let first_cell = self.cells(index).next().unwrap_or_default();
            if heading.unit.is_empty() {
                heading.unit = split_unit(first_cell).1.to_owned();
            }
            let has_decimals = self.cells(index).any(|cell| cell.contains(mark.character()));
            columns.push(Column { heading, role, has_decimals });
        }
        columns
    }

    /// Decides whether a column is a channel or is left out. Time columns are picked from the channels later.
    fn role(&self, column: usize, heading: &Heading, warnings: &mut Vec<String>) -> ColumnRole {
        let value_count = self.cells(column).count();
        let text_count = self.count(column, CellKind::Text) + self.count(column, CellKind::ErrorValue);
        let is_sparse = 2 * (value_count + text_count) < self.rows.len();
        let is_named = !heading.name.is_empty();
        let is_signal = value_count > text_count && (!is_sparse || (is_named && self.ends_early(column)));
        if is_signal || self.pattern.value_columns.contains(&column) {
            return ColumnRole::Channel;
        }

        if value_count + text_count > 0 && (!is_sparse || is_named) {
            let reason = if value_count > text_count { "is mostly empty" } else { "holds text" };
            warnings.push(format!("column {} {reason}, and is left out", column + 1));
        }
        ColumnRole::LeftOut
    }

    /// Whether a column looks like a channel that stops before the table does.
    fn ends_early(&self, column: usize) -> bool {
        let value_count = self.cells(column).count();
        let leading_value_count = self.rows.iter().take_while(|row| row.kind(column).is_value()).count();
        // Settings beside the table also stop early, but they have their keys on the left.
        let follows_keys = column > 0
            && self
                .rows
                .iter()
                .all(|row| !row.kind(column).is_value() || row.kind(column - 1) == CellKind::Text);
        leading_value_count == value_count && value_count >= MIN_SHORT_CHANNEL_VALUES && !follows_keys
    }

    /// Whether the first column of numbers is a rising frequency, with no time beside it.
    pub fn is_spectrum(&self, columns: &[Column], mark: DecimalMark) -> bool {
        let Some(first) = with_role(columns, ColumnRole::Channel).next() else {
            return false;
        };
        let heading = &columns[first].heading;
        let is_frequency = heading.name.to_lowercase().starts_with("freq")
            || (heading.unit.to_lowercase().ends_with("hz") && !heading.name.contains(char::is_numeric))
            || heading.name.eq_ignore_ascii_case("hz");
        let values: Vec<f64> = self.cells(first).filter_map(|cell| parse_number(cell, mark)).collect();
        is_frequency
            && values.len() > 2
            && values.windows(2).all(|pair| pair[0] < pair[1])
            && columns.iter().all(|column| column.role != ColumnRole::Time)
    }
}
