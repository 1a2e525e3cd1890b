//! The rows of a text file, gathered into channels.

use std::borrow::Cow;
use std::io::Read;

use super::cells::{Numbers, rejoin, split};
use super::layout::{Layout, Line};
use super::lines::Lines;
use super::time_base::{Times, rate_hz};
use super::{Kind, ReadError};
use crate::design::excerpt;
use crate::measure::{Channel, Quantity, Recording};

/// How many lines the layout is worked out from.
const HEAD: usize = 300;

struct Table {
    layout: Layout,
    numbers: Numbers,
    /// The column that is time, or with no header may turn out to be.
    clock: Option<usize>,
    times: Times,
    values: Vec<Vec<f32>>,
    /// For each column, the line of its first empty cell.
    holes: Vec<Option<usize>>,
}

pub fn read(mut lines: Lines<impl Read>, kind: Kind) -> Result<Recording, ReadError> {
    let mut head: Vec<Line> = Vec::new();
    while head.len() < HEAD
        && let Some((number, line)) = lines.next_filled()?
    {
        head.push((number, line.to_owned()));
    }
    let layout = Layout::of(&head)?;
    let (count, first_row, columns) = (layout.columns.len(), layout.first_row, &layout.columns);
    let is_time = |index: &usize| {
        let column = &columns[*index];
        let is_unnamed_first = *index == 0 && count > 1 && column.name.is_empty();
        let has_other_unit = !column.unit.is_empty() && Quantity::Time.scale(&column.unit).is_none();
        !column.is_ignored
            && !has_other_unit
            && (Quantity::Time.is_named_by(&column.name) || !column.unit.is_empty() || is_unnamed_first)
    };
    let clock = (0..count).find(is_time).filter(|_| kind == Kind::Signal);
    let mut table = Table {
        layout,
        numbers: Numbers::default(),
        clock,
        times: Times::default(),
        values: vec![Vec::new(); count],
        holes: vec![None; count],
    };
    head[first_row..].iter().try_for_each(|(number, line)| table.add(*number, line))?;
    while let Some((number, line)) = lines.next_filled()? {
        table.add(number, line)?;
    }
    table.finish()
}

impl Table {
    fn add(&mut self, number: usize, line: &str) -> Result<(), ReadError> {
        let (layout, refuse) = (&self.layout, |why| ReadError::Line(number, why));
        // LabVIEW repeats its header before each segment.
        if line.starts_with("# ")
            || (layout.is_labview && line.starts_with(|c: char| c.is_alphabetic() || c == '*'))
        {
            return Ok(());
        }
        let (mut cells, count) = (split(line, layout.separator), layout.columns.len());
        while cells.len() > count && cells.last().is_some_and(|cell| cell.is_empty()) {
            cells.pop();
        }
        if layout.has_double_comma {
            cells = rejoin(&cells, count).map_err(refuse)?.into_iter().map(Cow::Owned).collect();
        } else if cells.len() > count && !layout.is_labview {
            return Err(refuse(format!(
                "it has {} cells where the other rows have {count}; correct or remove it",
                cells.len()
            )));
        }
        for (index, _) in layout.columns.iter().enumerate().filter(|(_, column)| !column.is_ignored) {
            let Some(cell) = cells.get(index).filter(|cell| !cell.is_empty()) else {
                self.holes[index].get_or_insert(number);
                continue;
            };
            let value =
                self.numbers.read(cell).map_err(|why| refuse(format!("column {}: {why}", index + 1)))?;
            if let Some(hole) = self.holes[index] {
                return Err(Self::hole(hole, index));
            }
            if self.clock == Some(index) {
                self.times.push(number, value);
            } else {
                self.values[index].push(value as f32);
            }
        }
        Ok(())
    }

    fn hole(line: usize, column: usize) -> ReadError {
        ReadError::Line(line, format!("column {} has no number; fill it in, or remove the row", column + 1))
    }

    fn finish(mut self) -> Result<Recording, ReadError> {
        // In LabVIEW's files a channel may end before the others.
        let mut ended = self
            .holes
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.layout.is_labview && !self.values[*index].is_empty());
        if let Some((column, line)) = ended.find_map(|(column, hole)| Some((column, (*hole)?))) {
            return Err(Self::hole(line, column));
        }
        let (mut rate, mut warnings) = (self.layout.rate_hz, self.layout.warnings);
        if let Some(clock) = self.clock.filter(|_| self.times.values.len() > 1) {
            let column = &self.layout.columns[clock];
            if column.name.is_empty() && !self.times.looks_like_time() {
                self.values[clock] = self.times.values.iter().map(|value| *value as f32).collect();
            } else if column.name.is_empty() && self.times.counts_rows() {
                warnings.push("column 1 counts the rows, and is left out".to_owned());
            } else {
                let seconds = Quantity::Time.scale(&column.unit);
                warnings.extend(seconds.is_none().then(|| {
                    format!("column {} is taken as time in seconds; give the rate if it is not", clock + 1)
                }));
                let stated = rate;
                rate = rate_hz(&self.times, seconds.unwrap_or(1.0), &mut warnings)?.map(|found| {
                    stated.filter(|stated| (found / stated - 1.0).abs() < 1e-3).unwrap_or(found)
                });
            }
        }
        let filled = (1..)
            .zip(self.layout.columns.into_iter().zip(self.values))
            .filter(|(_, (_, values))| !values.is_empty());
        let channels: Vec<Channel> = filled
            .map(|(place, (column, values))| Channel {
                name: if column.name.is_empty() { format!("Column {place}") } else { excerpt(&column.name) },
                unit: excerpt(&column.unit),
                values,
            })
            .collect();
        if channels.is_empty() {
            return Err(ReadError::NoData);
        }
        Ok(Recording { name: String::new(), channels, rate_hz: rate, warnings })
    }
}
