//! Reads the rows of one table into its columns.

use std::borrow::Cow;

use super::body::Row;
use super::cells::{filled_length, is_number, split_line};
use super::columns::Column;
use super::cut_rows::CutRows;
use super::layout::Layout;
use super::lines::{Line, Lookahead};
use super::split_decimals::rejoin_decimals;
use super::time_cells::TimeCells;
use super::time_columns::SplitClock;
use crate::design::excerpt;
use crate::design::number::DecimalMark;
use crate::measure::Quantity;
use crate::measure::read::{ColumnRole, MAX_SAMPLES, ReadError, ReadOptions};

/// A broken table with more rows than this is surely the recording, and is not read to its end.
const MAX_ROWS_AFTER_ERROR: usize = 20_000;

/// What has been read of one column. A channel fills `values`, and a time or a counter fills `times`.
#[derive(Default)]
pub struct ColumnData {
    pub values: Vec<f32>,
    pub times: TimeCells,
    /// The line of its first empty cell.
    pub first_gap_line: Option<usize>,
    /// Its first number that had thousands and no decimals, which could be read another way.
    pub first_grouped: Option<String>,
}

pub struct Table {
    pub layout: Layout,
    pub data: Vec<ColumnData>,
    pub row_count: usize,
    pub last_line: usize,
    /// The number of rows that have a time but no value. An oscilloscope may write some at either end.
    pub empty_row_count: usize,
    /// Why it cannot be read. That counts only if it turns out to be a recording.
    pub error: Option<ReadError>,
}

impl Table {
    /// A table with no rows yet.
    fn new(mut layout: Layout) -> Self {
        let data = layout.columns.iter().map(|_| ColumnData::default()).collect();
        Self { error: layout.error.take(), layout, data, row_count: 0, last_line: 0, empty_row_count: 0 }
    }

    /// Reads up to the first line that is not a row, and leaves that line to be read next.
    /// `lines` must start with those that the layout was found in.
    pub fn read(layout: Layout, lines: &mut Lookahead<'_>, options: &ReadOptions) -> Result<Self, ReadError> {
        lines.skip(layout.preamble.len());
        let mut table = Self::new(layout);
        let mut cut_rows = CutRows::default();
        while !table.is_abandoned()
            && let Some(line) = lines.next_line()?
        {
            let cells = split_line(&line.text, table.layout.separator);
            // The first row is taken in any case, so that the search for tables always moves on.
            if table.row_count > 0 && !table.starts_as_row(&cells) {
                let row = Row::new(cells.clone());
                if row.is_comment() || table.layout.preamble.contains(&line.text) {
                    continue;
                }
                if !table.layout.pattern.fits(&row) {
                    lines.put_back(line);
                    break;
                }
            }

            if cut_rows.looks_cut(&cells, &table) && lines.is_at_end()? {
                table.layout.warnings.push(format!("line {} is cut off, and is left out", line.number));
                break;
            }
            table.row_count += 1;
            table.last_line = line.number;
            if table.error.is_none() {
                table.error = table.add_row(&line, cells, options).err();
            }
            if table.row_count * table.layout.pattern.value_columns.len() > MAX_SAMPLES {
                return Err(ReadError::TooManySamples);
            }
        }
        Ok(table)
    }

    /// Whether a line starts with a plain number.
    /// Nearly every row passes this quick test, and skips the full one.
    fn starts_as_row(&self, cells: &[Cow<'_, str>]) -> bool {
        let first = self.layout.pattern.value_columns[0];
        let is_plain = |cell: &Cow<'_, str>| {
            cell.ends_with(|c: char| c.is_ascii_digit())
                && cell.bytes().all(|byte| b"0123456789.,+-eE:".contains(&byte))
        };
        cells.len() > first && is_plain(&cells[first]) && cells[..first].iter().all(|cell| cell.is_empty())
    }

    /// Whether the table is broken, and too long to be worth reading further.
    pub fn is_abandoned(&self) -> bool {
        self.error.is_some() && self.row_count > MAX_ROWS_AFTER_ERROR
    }

    pub fn has_time(&self) -> bool {
        self.layout.columns.iter().any(|column| column.role == ColumnRole::Time)
    }

    /// Whether `next` is not a table of its own, but more rows of this one after a line that is broken.
    pub fn is_continued_by(&self, next: &Layout) -> bool {
        let is_only_title = self.row_count == 1 && !self.layout.has_header;
        let has_named_time = next.columns.iter().any(|column| {
            column.role == ColumnRole::Time && Quantity::Time.is_named_by(&column.heading.name)
        });
        let is_apart = next.is_set_apart || next.first_line > self.last_line + 1 || has_named_time;
        next.pattern == self.layout.pattern && !is_only_title && !(next.has_header && is_apart)
    }

    fn add_row(
        &mut self,
        line: &Line,
        cells: Vec<Cow<'_, str>>,
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let line_error = |message: String| ReadError::Line(line.number, message);
        let layout = &self.layout;
        let cells = align_with_columns(cells, layout).map_err(line_error)?;

        let has_value =
            |(column, cell): (&Column, &Cow<'_, str>)| column.role == ColumnRole::Channel && !cell.is_empty();
        let is_empty_row = !layout.columns.iter().zip(&cells).any(has_value);
        if is_empty_row {
            self.empty_row_count += 1;
            // Empty rows at the start of the table leave no gap in the channels.
            if self.empty_row_count == self.row_count {
                return Ok(());
            }
        }

        for (index, (column, data)) in layout.columns.iter().zip(&mut self.data).enumerate() {
            if column.role == ColumnRole::LeftOut || (is_empty_row && column.role != ColumnRole::Channel) {
                continue;
            }
            let Some(cell) = cells.get(index).filter(|cell| !cell.is_empty()) else {
                data.first_gap_line.get_or_insert(line.number);
                continue;
            };
            let result = match column.role {
                ColumnRole::Channel => {
                    data.push_value(cell, column, layout.decimal_mark, options.decimal_mark.is_some())
                }
                _ => {
                    data.times.push(line.number, cell, layout.decimal_mark).ok_or_else(|| not_a_number(cell))
                }
            };
            result.map_err(|message| line_error(format!("column {}: {message}", index + 1)))?;
            if let Some(gap_line) = data.first_gap_line {
                return Err(missing_number(gap_line, index));
            }
        }
        Ok(())
    }
}

/// Rejoins split numbers and clocks, so that each cell stands in its column.
/// Refuses a row with too many numbers.
pub fn align_with_columns<'a>(
    mut cells: Vec<Cow<'a, str>>,
    layout: &Layout,
) -> Result<Vec<Cow<'a, str>>, String> {
    let width = layout.columns.len();
    if layout.has_split_decimals {
        cells = rejoin_decimals(&cells, width)?;
    } else if cells.get(width).is_some_and(|cell| is_number(cell)) {
        // Text past the last column is a remark, but a number there means that the cells have shifted.
        let count = filled_length(&cells);
        return Err(format!("it has {count} cells where the other rows have {width}; correct or remove it"));
    }

    if let Some(SplitClock { column, fraction_digits }) = layout.split_clock
        && let Some([clock, fraction]) = cells.get_mut(column..=column + 1)
    {
        *clock = Cow::Owned(format!("{clock}.{fraction:0>fraction_digits$}"));
    }
    Ok(cells)
}

impl ColumnData {
    fn push_value(
        &mut self,
        cell: &str,
        column: &Column,
        mark: DecimalMark,
        is_mark_stated: bool,
    ) -> Result<(), String> {
        let value = column.value_in(cell, mark);
        let has_other_mark =
            !is_mark_stated && cell.contains(mark.other().character()) && !cell.contains(mark.character());
        if has_other_mark && is_number(cell) {
            if value.is_none() || column.has_decimals {
                return Err(format!(
                    "“{}” is ambiguous, since the other numbers have the other decimal mark; export with one mark, or set it",
                    excerpt(cell)
                ));
            }
            self.first_grouped.get_or_insert_with(|| excerpt(cell));
        }

        self.values.push(value.ok_or_else(|| not_a_number(cell))?);
        Ok(())
    }
}

pub fn not_a_number(cell: &str) -> String {
    format!("“{}” is not a number; correct or remove it", excerpt(cell))
}

pub fn missing_number(line: usize, column: usize) -> ReadError {
    ReadError::Line(line, format!("column {} has no number; fill it in, or remove the row", column + 1))
}
