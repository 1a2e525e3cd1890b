//! Which lines are the rows of a table.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::{CellKind, is_summary_label};

/// A line's cells, and what each holds.
pub struct Row<'a> {
    pub cells: Vec<Cow<'a, str>>,
    kinds: Vec<CellKind>,
}

impl<'a> Row<'a> {
    pub fn new(cells: Vec<Cow<'a, str>>) -> Self {
        Self { kinds: cells.iter().map(|cell| CellKind::of(cell)).collect(), cells }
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
    /// Never empty.
    pub value_columns: Vec<usize>,
    /// Whether the usual row has one empty cell before its values, where a setting has its key.
    has_empty_margin: bool,
}

impl RowPattern {
    /// The pattern that accounts for the most values.
    fn commonest(rows: &[Row<'_>]) -> Option<Self> {
        let mut weights: BTreeMap<Vec<usize>, usize> = BTreeMap::new();
        for row in rows {
            // A line that starts with a word is more likely a setting.
            let weight = if row.kind(0) == CellKind::Text { 1 } else { 10 };
            let columns = row.value_columns();
            *weights.entry(columns).or_default() += weight * row.value_columns().len();
        }
        let (value_columns, _) =
            weights.into_iter().filter(|(_, weight)| *weight > 0).max_by_key(|(_, weight)| *weight)?;
        let usual: Vec<&Row<'_>> = rows.iter().filter(|row| row.value_columns() == value_columns).collect();
        let margins = usual.iter().filter(|row| row.kind(0) == CellKind::Empty).count();
        let has_empty_margin =
            value_columns[0] == 1 && usual.last().is_some_and(|row| row.kind(0) == CellKind::Empty);
        Some(Self { has_empty_margin: has_empty_margin && margins > 1, value_columns })
    }

    fn count_values(&self, row: &Row<'_>) -> usize {
        self.value_columns.iter().filter(|column| row.kind(**column).is_value()).count()
    }

    /// Whether a line belongs to the table. A row with a broken cell does, so that the cell is reported.
    pub fn fits(&self, row: &Row<'_>) -> bool {
        let values = self.count_values(row);
        let is_labelled = |column: usize| row.kind(column) == CellKind::Text;
        if values == 0 || row.is_comment() || (self.has_empty_margin && is_labelled(0)) {
            return false;
        }
        let first = self.value_columns[0];
        let is_summary = (0..=first).any(|column| is_labelled(column) && is_summary_label(row.cell(column)));
        !is_summary && (!is_labelled(first) || 10 * values > 6 * self.value_columns.len())
    }

    /// Whether a row has a word where a value belongs, as a setting such as `Period:,20 ms,20 ms` does.
    fn starts_with_key(&self, row: &Row<'_>) -> bool {
        let first = self.value_columns[0];
        row.kind(first) == CellKind::Text && !row.cell(first).contains(|c: char| c.is_ascii_digit())
    }

    /// Whether a row has one value where several belong, as a line with only a date or a count does.
    fn is_lone_value(&self, row: &Row<'_>, above: Option<&Row<'_>>) -> bool {
        let filled = row.kinds.iter().filter(|kind| **kind != CellKind::Empty).count();
        let is_under_header = above.is_some_and(|above| {
            self.value_columns.iter().all(|column| above.kind(*column) == CellKind::Text)
        });
        filled == 1 && row.cells.len() == 1 && self.value_columns.len() > 1 && !is_under_header
    }
}

/// The pattern of the first table among `rows`, and which of them it covers.
pub fn find_first(rows: &[Row<'_>]) -> Option<(RowPattern, Range<usize>)> {
    let overall = RowPattern::commonest(rows)?;
    let fits = |index: usize| rows.get(index).is_some_and(|row| overall.fits(row));
    let is_lone = |index: usize| fits(index) && overall.is_lone_value(&rows[index], rows[..index].last());
    // Many lone values are a table of their own, with one column.
    let is_first_row = |index: usize| {
        fits(index)
            && !overall.starts_with_key(&rows[index])
            && (!is_lone(index) || (index..index + 4).all(is_lone))
    };
    let start = (0..rows.len()).find(|index| is_first_row(*index))?;
    let end =
        (start..rows.len()).find(|index| !fits(*index) && !rows[*index].is_comment()).unwrap_or(rows.len());
    let own = RowPattern::commonest(&rows[start..end]).filter(|own| own.fits(&rows[start]));
    Some((own.unwrap_or(overall), start..end))
}
