//! Which lines are the rows of a table.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::{CellKind, is_summary_label, split_line};

/// A line that starts with a word is probably a setting, so any other line counts this many times as much.
const DATA_ROW_WEIGHT: usize = 10;
/// This many single values in a row are a table of their own, with one column.
const MIN_SINGLE_COLUMN_ROWS: usize = 4;

/// A line's cells, and what each holds.
pub struct Row<'a> {
    pub cells: Vec<Cow<'a, str>>,
    kinds: Vec<CellKind>,
}

impl<'a> Row<'a> {
    pub fn new(cells: Vec<Cow<'a, str>>) -> Self {
        Self { kinds: cells.iter().map(|cell| CellKind::of(cell)).collect(), cells }
    }

    pub fn split(line: &'a str, separator: char) -> Self {
        Self::new(split_line(line, separator))
    }

    pub fn kind(&self, column: usize) -> CellKind {
        self.kinds.get(column).copied().unwrap_or(CellKind::Empty)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn is_comment(&self) -> bool {
        self.kind(0) == CellKind::Text && self.cell(0).starts_with(['#', '%'])
    }

    fn value_columns(&self) -> Vec<usize> {
        (0..self.kinds.len()).filter(|column| self.kinds[*column].is_value()).collect()
    }
}

/// Where the usual row of a table has its values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowPattern {
    /// The indexes of the columns with values, in rising order. There is at least one.
    pub value_columns: Vec<usize>,
    /// Whether the usual row has one empty cell before its values, where a setting has its key.
    has_empty_margin: bool,
}

impl RowPattern {
    /// The pattern that accounts for the most values.
    fn most_common(rows: &[Row<'_>]) -> Option<Self> {
        let mut weights: BTreeMap<Vec<usize>, usize> = BTreeMap::new();
        for row in rows {
            let weight = if row.kind(0) == CellKind::Text { 1 } else { DATA_ROW_WEIGHT };
            let columns = row.value_columns();
            let value_count = columns.len();
            *weights.entry(columns).or_default() += weight * value_count;
        }
        let (value_columns, _) =
            weights.into_iter().filter(|(_, weight)| *weight > 0).max_by_key(|(_, weight)| *weight)?;

        let matching: Vec<&Row<'_>> =
            rows.iter().filter(|row| row.value_columns() == value_columns).collect();
        let margin_count = matching.iter().filter(|row| row.kind(0) == CellKind::Empty).count();
        let has_empty_margin = value_columns[0] == 1
            && margin_count > 1
            && matching.last().is_some_and(|row| row.kind(0) == CellKind::Empty);
        Some(Self { value_columns, has_empty_margin })
    }

    /// The number of columns up to and including the last with a value.
    pub fn width(&self) -> usize {
        self.value_columns.last().map_or(0, |last| last + 1)
    }

    fn count_values(&self, row: &Row<'_>) -> usize {
        self.value_columns.iter().filter(|column| row.kind(**column).is_value()).count()
    }

    /// Whether a line belongs to the table. A row with a broken cell does, so that the cell is reported.
    pub fn fits(&self, row: &Row<'_>) -> bool {
        let value_count = self.count_values(row);
        let is_text = |column: usize| row.kind(column) == CellKind::Text;
        if value_count == 0 || row.is_comment() || (self.has_empty_margin && is_text(0)) {
            return false;
        }
        let first = self.value_columns[0];
        let is_summary = (0..=first).any(|column| is_text(column) && is_summary_label(row.cell(column)));
        let has_most_values = 10 * value_count > 6 * self.value_columns.len();
        !is_summary && (!is_text(first) || has_most_values)
    }

    /// Whether a row has a word where a value belongs, as a setting such as `Period:,20 ms,20 ms` does.
    fn starts_with_key(&self, row: &Row<'_>) -> bool {
        let first = self.value_columns[0];
        row.kind(first) == CellKind::Text && !row.cell(first).contains(|c: char| c.is_ascii_digit())
    }

    /// Whether a row has one value where several belong, as a line with only a date or a count does.
    fn is_single_value(&self, row: &Row<'_>, above: Option<&Row<'_>>) -> bool {
        let filled = row.kinds.iter().filter(|kind| **kind != CellKind::Empty).count();
        let is_under_header = above.is_some_and(|above| {
            self.value_columns.iter().all(|column| above.kind(*column) == CellKind::Text)
        });
        filled == 1 && row.cells.len() == 1 && self.value_columns.len() > 1 && !is_under_header
    }
}

/// The pattern of the first table among `rows`, and which of them it covers.
pub fn find_first(rows: &[Row<'_>]) -> Option<(RowPattern, Range<usize>)> {
    let overall = RowPattern::most_common(rows)?;
    let fits = |index: usize| rows.get(index).is_some_and(|row| overall.fits(row));
    let is_single = |index: usize| fits(index) && overall.is_single_value(&rows[index], rows[..index].last());
    let is_first_row = |index: usize| {
        fits(index)
            && !overall.starts_with_key(&rows[index])
            && (!is_single(index) || (index..index + MIN_SINGLE_COLUMN_ROWS).all(is_single))
    };

    let start = (0..rows.len()).find(|index| is_first_row(*index))?;
    let end =
        (start..rows.len()).find(|index| !fits(*index) && !rows[*index].is_comment()).unwrap_or(rows.len());

    // Later tables may have shaped the overall pattern, so that of these rows alone is preferred.
    let local = RowPattern::most_common(&rows[start..end]).filter(|local| local.fits(&rows[start]));
    Some((local.unwrap_or(overall), start..end))
}
