//! The rows of a table that is still being written, one at a time.

use std::borrow::Cow;

use super::cells::split_line;
use super::columns::with_role;
use super::layout::Layout;
use super::lines::{Line, Lookahead};
use super::rows::{Table, align_with_columns};
use super::settings::Settings;
use crate::design::number::parse_with_mark;
use crate::measure::read::{ColumnRole, ReadError, ReadOptions};

pub struct LiveRows {
    layout: Layout,
    /// The column of each channel.
    channel_columns: Vec<usize>,
    clock: Option<Clock>,
}

/// A jump of the time is a gap if it is this many times the longest step so far, and this many samples.
const GAP_STEPS: f64 = 3.0;
const MIN_GAP_SAMPLES: f64 = 25.0;

/// A column of times that are plain numbers, in any unit.
struct Clock {
    column: usize,
    last: f64,
    mean_step: f64,
    /// Coarse time stamps stand still, and then jump.
    longest_step: f64,
}

impl Clock {
    fn of(table: &Table, opening: &[Line]) -> Option<Self> {
        let layout = &table.layout;
        let column = with_role(&layout.columns, ColumnRole::Time).next()?;
        let rows = opening.iter().filter(|line| line.number >= layout.first_line);
        let times: Vec<f64> =
            rows.filter_map(|line| Self::time_in(&cells(line, layout)?, column, layout)).collect();
        let mean_step = (times.last()? - times[0]) / (times.len() - 1) as f64;
        let longest_step = times.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
        (mean_step > 0.0).then(|| Self { column, last: times[times.len() - 1], mean_step, longest_step })
    }

    fn time_in(cells: &[Cow<'_, str>], column: usize, layout: &Layout) -> Option<f64> {
        parse_with_mark(cells.get(column)?, layout.decimal_mark)
    }

    /// The number of samples that are missing before this time.
    fn advance(&mut self, time: f64) -> u64 {
        let step = time - std::mem::replace(&mut self.last, time);
        let is_gap = step > GAP_STEPS * self.longest_step && step > MIN_GAP_SAMPLES * self.mean_step;
        if is_gap { (step / self.mean_step - 1.0).round() as u64 } else { 0 }
    }
}

fn cells<'a>(line: &'a Line, layout: &Layout) -> Option<Vec<Cow<'a, str>>> {
    align_with_columns(split_line(&line.text, layout.separator), layout).ok()
}

impl LiveRows {
    /// The table that runs on past the last of `opening`, if one does.
    pub fn after(
        opening: &[Line],
        separator: char,
        options: &ReadOptions,
    ) -> Result<Option<Self>, ReadError> {
        let first_line = options.header_row.unwrap_or(0);
        let mut source = opening.iter().filter(|line| line.number >= first_line).cloned().map(Ok);
        let mut lines = Lookahead::new(&mut source);
        while let Some(layout) = Layout::find(lines.peek()?, separator, options, &mut Settings::default()) {
            let table = Table::read(layout, &mut lines, options)?;
            if lines.is_at_end()? {
                let channel_columns = with_role(&table.layout.columns, ColumnRole::Channel).collect();
                let clock = Clock::of(&table, opening).filter(|_| options.rate_hz.is_none());
                return Ok(Some(Self { clock, layout: table.layout, channel_columns }));
            }
        }
        Ok(None)
    }

    pub fn channel_count(&self) -> usize {
        self.channel_columns.len()
    }

    /// The number of samples that are missing before a line, and a channel's value in it. `None` if it has no value.
    pub fn read(&mut self, line: &Line, channel: usize) -> Option<(u64, f32)> {
        let layout = &self.layout;
        let column = self.channel_columns[channel];
        let cells = cells(line, layout)?;
        let value = layout.columns[column].value_in(cells.get(column)?, layout.decimal_mark)?;
        let missing_count = self.clock.as_mut().and_then(|clock| {
            let time = Clock::time_in(&cells, clock.column, layout)?;
            Some(clock.advance(time))
        });
        Some((missing_count.unwrap_or(0), value))
    }
}
