//! The rows of one table, gathered into channels.

use std::borrow::Cow;

use super::body::Row;
use super::cells::{CellKind, rejoin_decimals, split_line, split_unit};
use super::columns::{Column, SplitClock};
use super::layout::{Layout, filled_length};
use super::lines::{Line, Lookahead};
use super::time_cells::TimeCells;
use crate::design::excerpt;
use crate::design::number::{DecimalMark, exact, parse_with_mark, rounded};
use crate::measure::read::{ColumnRole, MAX_SAMPLES, ReadError, ReadOptions};
use crate::measure::{Channel, Quantity};

/// A broken table that runs on for so many rows is surely the recording, and is not read to its end.
const MAX_ROWS_AFTER_ERROR: usize = 20_000;
/// The seconds since 1970 of the years 2000 to 2100.
const EPOCH_SECONDS: std::ops::Range<f64> = 9.46e8..4.11e9;
const TIME_UNITS: [(f64, &str); 4] =
    [(1.0, "seconds"), (1e-3, "milliseconds"), (1e-6, "microseconds"), (1e-9, "nanoseconds")];

#[derive(Default)]
struct ColumnData {
    values: Vec<f32>,
    times: TimeCells,
    /// The line of its first empty cell.
    first_gap: Option<usize>,
    /// Its first number that had thousands and no decimals, which could be read another way.
    first_grouped: Option<String>,
}

pub struct Table {
    pub layout: Layout,
    data: Vec<ColumnData>,
    pub row_count: usize,
    last_line: usize,
    /// Rows that have a time but no value. An oscilloscope may write some at either end.
    empty_rows: usize,
    /// Why it cannot be read. That counts only if it turns out to be a recording.
    pub error: Option<ReadError>,
}

impl Table {
    /// Reads rows until a line comes that is none, and leaves that line to be read next.
    pub fn read(
        mut layout: Layout,
        lines: &mut Lookahead<'_>,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let data = layout.columns.iter().map(|_| ColumnData::default()).collect();
        let mut table =
            Self { error: layout.error.take(), layout, data, row_count: 0, last_line: 0, empty_rows: 0 };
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

    /// The quick test, which nearly every row passes.
    fn starts_as_row(&self, cells: &[Cow<'_, str>]) -> bool {
        let first = self.layout.pattern.value_columns[0];
        let is_plain = |cell: &Cow<'_, str>| {
            cell.ends_with(|c: char| c.is_ascii_digit())
                && cell.bytes().all(|byte| b"0123456789.,+-eE:".contains(&byte))
        };
        cells.len() > first && is_plain(&cells[first]) && cells[..first].iter().all(|cell| cell.is_empty())
    }

    pub fn is_abandoned(&self) -> bool {
        self.error.is_some() && self.row_count > MAX_ROWS_AFTER_ERROR
    }

    pub fn has_time(&self) -> bool {
        self.layout.columns.iter().any(|column| column.role == ColumnRole::Time)
    }

    /// Whether `next` is no table of its own, but more rows of this one after a line that is broken.
    pub fn is_interrupted_by(&self, next: &Layout) -> bool {
        let is_mere_title = self.row_count == 1 && !self.layout.has_header;
        let has_named_time = next.columns.iter().any(|column| {
            column.role == ColumnRole::Time && Quantity::Time.is_named_by(&column.heading.name)
        });
        let is_apart = next.is_set_apart || next.first_line > self.last_line + 1 || has_named_time;
        next.pattern == self.layout.pattern && !is_mere_title && !(next.has_header && is_apart)
    }

    fn add_row(
        &mut self,
        line: &Line,
        mut cells: Vec<Cow<'_, str>>,
        options: &ReadOptions,
    ) -> Result<(), ReadError> {
        let refuse = |why: String| ReadError::Line(line.number, why);
        let layout = &self.layout;
        let width = layout.columns.len();
        if layout.has_split_decimals {
            let numbers = rejoin_decimals(&cells[..filled_length(&cells)], width).map_err(refuse)?;
            cells = numbers.into_iter().map(Cow::Owned).collect();
        } else if cells.get(width).is_some_and(|cell| CellKind::of(cell) == CellKind::Number) {
            // Text past the last column is a remark, but a number there means that the cells have shifted.
            let count = filled_length(&cells);
            return Err(refuse(format!(
                "it has {count} cells where the other rows have {width}; correct or remove it"
            )));
        }
        if let Some(SplitClock { column, fraction_digits }) = layout.split_clock
            && let Some([clock, fraction]) = cells.get_mut(column..=column + 1)
        {
            *clock = Cow::Owned(format!("{clock}.{fraction:0>fraction_digits$}"));
        }
        let has_value =
            |(column, cell): (&Column, &Cow<'_, str>)| column.role == ColumnRole::Channel && !cell.is_empty();
        let is_empty_row = !layout.columns.iter().zip(&cells).any(has_value);
        if is_empty_row {
            self.empty_rows += 1;
            if self.empty_rows == self.row_count {
                return Ok(());
            }
        }
        for (index, (column, data)) in layout.columns.iter().zip(&mut self.data).enumerate() {
            if column.role == ColumnRole::LeftOut || (is_empty_row && column.role != ColumnRole::Channel) {
                continue;
            }
            let Some(cell) = cells.get(index).filter(|cell| !cell.is_empty()) else {
                data.first_gap.get_or_insert(line.number);
                continue;
            };
            let outcome = match column.role {
                ColumnRole::Channel => {
                    data.push_value(cell, column, layout.decimal_mark, options.decimal_mark.is_some())
                }
                _ => {
                    data.times.push(line.number, cell, layout.decimal_mark).ok_or_else(|| not_a_number(cell))
                }
            };
            outcome.map_err(|why| refuse(format!("column {}: {why}", index + 1)))?;
            if let Some(gap_line) = data.first_gap {
                return Err(missing_number(gap_line, index));
            }
        }
        Ok(())
    }

    /// The column that gives a channel its times: the nearest on its left, unless the times stand on the right.
    fn time_column_of(&self, channel: usize) -> Option<usize> {
        let columns = &self.layout.columns;
        let with_role =
            |role: ColumnRole| (0..columns.len()).filter(move |index| columns[*index].role == role);
        let on_left = with_role(ColumnRole::Time).rfind(|time| *time < channel);
        let on_right = with_role(ColumnRole::Time).find(|time| *time > channel);
        let times_follow = with_role(ColumnRole::Time).next_back()
            > with_role(ColumnRole::Channel).next_back()
            && with_role(ColumnRole::Time).next() > with_role(ColumnRole::Channel).next();
        let counter = with_role(ColumnRole::Counter).next().filter(|_| self.layout.stated_rate.is_some());
        if times_follow { on_right } else { on_left.or(on_right).or(counter) }
    }

    pub fn into_channels(
        mut self,
        options: &ReadOptions,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Channel>, ReadError> {
        if self.layout.is_spectrum {
            return Err(ReadError::not_against_time("frequency"));
        }
        if let Some(error) = self.error {
            return Err(error);
        }
        warnings.append(&mut self.layout.warnings);
        if self.empty_rows > 0 {
            warnings.push(format!(
                "rows with no value at the table's start or end are left out: {}",
                self.empty_rows
            ));
        }
        let stated_rate = self.layout.stated_rate;
        let mut channels: Vec<(Option<usize>, Channel)> = Vec::new();
        for index in
            (0..self.data.len()).filter(|index| self.layout.columns[*index].role == ColumnRole::Channel)
        {
            let time_column = self.time_column_of(index);
            // A channel may end before the table does only together with its own times.
            let expected =
                time_column.map_or(self.row_count - self.empty_rows, |time| self.data[time].times.len());
            if self.data[index].values.len() != expected {
                let short = time_column.filter(|_| self.data[index].values.len() > expected).unwrap_or(index);
                return Err(missing_number(self.data[short].first_gap.unwrap_or(self.last_line), short));
            }
            let data = &mut self.data[index];
            if let Some(cell) = &data.first_grouped {
                warnings.push(format!(
                    "column {}: the mark in numbers such as “{cell}” is taken to group thousands",
                    index + 1
                ));
            }
            let heading = &self.layout.columns[index].heading;
            let name = if heading.name.is_empty() { &format!("Column {}", index + 1) } else { &heading.name };
            let channel = Channel::new(name, &heading.unit, stated_rate.map(|rate| rate.hz));
            channels.push((time_column, Channel { values: std::mem::take(&mut data.values), ..channel }));
        }
        if options.rate_hz.is_none() {
            if let Some(rate) = stated_rate.filter(|_| !self.has_time()) {
                warnings.push(format!(
                    "the rate of {} Hz is taken from line {}",
                    exact(rounded(rate.hz, 7)),
                    rate.line
                ));
            }
            for group in channels.chunk_by_mut(|left, right| left.0 == right.0) {
                let Some(time) = group[0].0 else { continue };
                let unit_s = self.time_unit_s(time, warnings);
                let group = group.iter_mut().map(|(_, channel)| channel);
                self.data[time].times.apply_to(group, unit_s, stated_rate.map(|rate| rate.hz), warnings)?;
            }
        }
        Ok(channels.into_iter().map(|(_, channel)| channel).collect())
    }

    /// The length of a time column's unit. Where the file gives none it is inferred, with a note.
    fn time_unit_s(&self, index: usize, warnings: &mut Vec<String>) -> f64 {
        let column = &self.layout.columns[index];
        let cells = &self.data[index].times;
        let stated_rate_hz = self.layout.stated_rate.map(|rate| rate.hz);
        if let Some(rate_hz) = stated_rate_hz.filter(|_| column.role == ColumnRole::Counter) {
            return 1.0 / rate_hz;
        }
        let scale = |text: &str| Quantity::Time.scale(text);
        let stated =
            scale(&column.heading.unit).or_else(|| column.heading.name.split([' ', '_']).find_map(scale));
        if cells.is_clock || cells.len() < 2 || stated.is_some() {
            return stated.filter(|_| !cells.is_clock).unwrap_or(1.0);
        }
        let step = cells.times().usual_step();
        let agrees_with_rate =
            |unit_s: f64| stated_rate_hz.is_some_and(|hz| (step * unit_s * hz - 1.0).abs() < 0.05);
        if let Some((unit_s, _)) = TIME_UNITS.into_iter().find(|(unit_s, _)| agrees_with_rate(*unit_s)) {
            return unit_s;
        }
        // Where the times count rows, the header's step is their unit.
        if let Some(rate_hz) = stated_rate_hz.filter(|_| step == 1.0) {
            return 1.0 / rate_hz;
        }
        let since_1970 = TIME_UNITS
            .into_iter()
            .find(|(unit_s, _)| EPOCH_SECONDS.contains(&(cells.times().origin * unit_s)));
        // Phones count nanoseconds since they were switched on. As seconds, such steps would be days.
        let (unit_s, unit) = since_1970.unwrap_or(if step >= 1e5 { TIME_UNITS[3] } else { TIME_UNITS[0] });
        warnings.push(format!("column {} is taken as time in {unit}; give the rate if it is not", index + 1));
        unit_s
    }
}

impl ColumnData {
    fn push_value(
        &mut self,
        cell: &str,
        column: &Column,
        mark: DecimalMark,
        is_mark_stated: bool,
    ) -> Result<(), String> {
        let value = parse_with_mark(cell, mark).or_else(|| {
            let (number, unit) = split_unit(cell);
            parse_with_mark(number, mark).filter(|_| unit == column.heading.unit)
        });
        let value = value.filter(|value| (*value as f32).is_finite());
        let has_other_mark =
            !is_mark_stated && cell.contains(mark.other().character()) && !cell.contains(mark.character());
        if has_other_mark && CellKind::of(cell) == CellKind::Number {
            if value.is_none() || column.has_decimals {
                return Err(format!(
                    "“{}” is ambiguous, since the other numbers have the other decimal mark; export with one mark, or set it",
                    excerpt(cell)
                ));
            }
            self.first_grouped.get_or_insert_with(|| excerpt(cell));
        }
        self.values.push(value.ok_or_else(|| not_a_number(cell))? as f32);
        Ok(())
    }
}

fn not_a_number(cell: &str) -> String {
    format!("“{}” is not a number; correct or remove it", excerpt(cell))
}

fn missing_number(line: usize, column: usize) -> ReadError {
    ReadError::Line(line, format!("column {} has no number; fill it in, or remove the row", column + 1))
}
