//! A column of times, written as numbers or as a clock.

use super::cells::split_unit;
use super::clock::parse_clock;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Channel;
use crate::measure::read::ReadError;
use crate::measure::read::time_base::Times;

/// The resolution is judged over runs of this many rows, since trailing zeros may be left off.
const RESOLUTION_ROWS: usize = 64;
/// A clock that goes back by more than this share of its period has wrapped around, as at midnight.
const MIN_WRAP_SHARE: f64 = 0.9;

/// The times of a column as its cells arrive, with the line of each.
#[derive(Debug, Default)]
pub struct TimeCells {
    times: Times,
    /// The first time, if it is an integer. Nanoseconds since 1970 have more digits than a float.
    integer_origin: Option<i64>,
    /// What is added for each midnight that has passed, or each segment that started again.
    offset: f64,
    pub is_clock: bool,
    /// The power of ten of the finest last digit in the current run of rows.
    finest_digit: Option<i32>,
    /// The coarsest `finest_digit` of the earlier runs.
    coarsest_digit: Option<i32>,
    /// A row's index and line number, for the first row and each row that follows a skipped line.
    line_jumps: Vec<(usize, usize)>,
}

impl TimeCells {
    pub fn len(&self) -> usize {
        self.times.values.len()
    }

    pub fn times(&self) -> &Times {
        &self.times
    }

    /// Adds a time. Returns `None`, and adds nothing, if the cell is not a time like those before it.
    pub fn push(&mut self, line: usize, cell: &str, mark: DecimalMark) -> Option<()> {
        let is_first = self.times.values.is_empty();
        if is_first {
            self.is_clock = parse_clock(cell).is_some();
            self.integer_origin = cell.parse().ok();
        }
        let (time, last_digit) =
            if self.is_clock { self.read_clock(cell)? } else { read_number(cell, mark)? };
        if is_first {
            self.times.origin = time;
        }

        let integer_elapsed =
            self.integer_origin.and_then(|origin| cell.parse::<i64>().ok()?.checked_sub(origin));
        let elapsed = integer_elapsed.map_or(time - self.times.origin, |elapsed| elapsed as f64);
        if self.line_jumps.last().is_none_or(|(row, start)| start + self.len() - row != line) {
            self.line_jumps.push((self.len(), line));
        }
        self.times.values.push(elapsed + self.offset);
        self.update_resolution(last_digit);
        Some(())
    }

    /// Returns the seconds on a clock and the power of ten of their last digit, and allows for wrapping
    /// around.
    fn read_clock(&mut self, cell: &str) -> Option<(f64, i32)> {
        let clock = parse_clock(cell)?;
        if let Some(previous) = self.times.values.last() {
            let elapsed = clock.seconds - self.times.origin + self.offset;
            if previous - elapsed > MIN_WRAP_SHARE * clock.period_s {
                self.offset += clock.period_s;
            }
        }
        Some((clock.seconds, clock.last_digit))
    }

    fn update_resolution(&mut self, last_digit: i32) {
        let finest = self.finest_digit.map_or(last_digit, |finest| finest.min(last_digit));
        let ends_run = self.len().is_multiple_of(RESOLUTION_ROWS);
        self.finest_digit = if ends_run { None } else { Some(finest) };
        if ends_run {
            self.coarsest_digit = self.coarsest_digit.max(Some(finest));
        }
        if ends_run || self.coarsest_digit.is_none() {
            self.times.resolution = 10_f64.powi(self.coarsest_digit.unwrap_or(finest));
        }
    }

    /// If the latest time went back, moves it and all later ones to follow on. Returns whether it did.
    pub fn continue_after_restart(&mut self) -> bool {
        let [.., before, previous, latest] = self.times.values[..] else { return false };
        if latest >= previous {
            return false;
        }
        let continued = previous + (previous - before);
        self.offset += continued - latest;
        self.times.values.pop();
        self.times.values.push(continued);
        true
    }

    /// Calls [`Times::apply_to`], and names the line of any break in the times.
    pub fn apply_to<'a>(
        &self,
        channels: impl IntoIterator<Item = &'a mut Channel>,
        unit_s: f64,
        stated_rate_hz: Option<f64>,
        warnings: &mut Vec<String>,
    ) -> Result<(), ReadError> {
        self.times.apply_to(channels, unit_s, stated_rate_hz, warnings).map_err(|error| {
            let jump = self.line_jumps.iter().rfind(|(row, _)| *row <= error.sample);
            ReadError::Line(jump.map_or(0, |(row, line)| line + error.sample - row), error.message)
        })
    }
}

/// The number in a cell, and the power of ten of its last digit.
fn read_number(cell: &str, mark: DecimalMark) -> Option<(f64, i32)> {
    let (text, _unit) = split_unit(cell);
    let time = parse_with_mark(text, mark).filter(|time| (*time as f32).is_finite())?;

    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
    let decimals = digits.rsplit_once(mark.character()).map_or(0, |(_, decimals)| decimals.len());
    Some((time, exponent.parse::<i8>().map_or(0, i32::from) - decimals as i32))
}
