//! Turns the columns of a table that has been read into channels with a rate.

use std::ops::Range;

use super::columns::with_role;
use super::rows::{Table, missing_number};
use crate::design::number::{exact, rounded};
use crate::measure::read::time_base::RATE_DIGITS;
use crate::measure::read::{ColumnRole, ReadError, ReadOptions};
use crate::measure::{Channel, Quantity};

/// The seconds since 1970 of the years 2000 to 2100.
const EPOCH_SECONDS: Range<f64> = 9.46e8..4.11e9;
/// A unit of time fits the stated rate if it gives that rate within this share.
const RATE_TOLERANCE: f64 = 0.05;
/// Phones count nanoseconds since they were switched on. As seconds, a step of this size would be over a day.
const MIN_NANOSECOND_STEP: f64 = 1e5;

struct TimeUnit {
    length_s: f64,
    name: &'static str,
}

const SECONDS: TimeUnit = TimeUnit { length_s: 1.0, name: "seconds" };
const MILLISECONDS: TimeUnit = TimeUnit { length_s: 1e-3, name: "milliseconds" };
const MICROSECONDS: TimeUnit = TimeUnit { length_s: 1e-6, name: "microseconds" };
const NANOSECONDS: TimeUnit = TimeUnit { length_s: 1e-9, name: "nanoseconds" };
const TIME_UNITS: [TimeUnit; 4] = [SECONDS, MILLISECONDS, MICROSECONDS, NANOSECONDS];

struct TimedChannel {
    channel: Channel,
    time_column: Option<usize>,
}

impl Table {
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
        if self.empty_row_count > 0 {
            warnings.push(format!(
                "rows with no value at the table's start or end are left out: {}",
                self.empty_row_count
            ));
        }

        let mut channels = Vec::new();
        for index in 0..self.data.len() {
            if self.layout.columns[index].role == ColumnRole::Channel {
                let time_column = self.time_column_of(index);
                self.check_length(index, time_column)?;
                channels.push(TimedChannel { channel: self.take_channel(index, warnings), time_column });
            }
        }
        if options.rate_hz.is_none() {
            self.apply_times(&mut channels, warnings)?;
        }
        Ok(channels.into_iter().map(|timed| timed.channel).collect())
    }

    fn stated_rate_hz(&self) -> Option<f64> {
        self.layout.stated_rate.map(|rate| rate.hz)
    }

    /// The column that gives a channel its times: the nearest on its left, unless the times stand on the
    /// right.
    fn time_column_of(&self, channel: usize) -> Option<usize> {
        let columns = &self.layout.columns;
        let times = || with_role(columns, ColumnRole::Time);
        let channels = || with_role(columns, ColumnRole::Channel);

        let on_right = times().find(|time| *time > channel);
        let times_follow_channels =
            times().next() > channels().next() && times().next_back() > channels().next_back();
        if times_follow_channels {
            return on_right;
        }
        let on_left = times().rfind(|time| *time < channel);
        let counter =
            with_role(columns, ColumnRole::Counter).next().filter(|_| self.layout.stated_rate.is_some());
        on_left.or(on_right).or(counter)
    }

    /// Checks that a channel ends with its own times, or with the table if it has none.
    fn check_length(&self, index: usize, time_column: Option<usize>) -> Result<(), ReadError> {
        let length = self.data[index].values.len();
        let expected_length = match time_column {
            Some(time) => self.data[time].times.len(),
            None => self.row_count - self.empty_row_count,
        };
        if length == expected_length {
            return Ok(());
        }
        let short_column = match time_column {
            Some(time) if length > expected_length => time,
            _ => index,
        };
        Err(missing_number(self.data[short_column].first_gap_line.unwrap_or(self.last_line), short_column))
    }

    /// Moves the values of a column into a channel.
    fn take_channel(&mut self, index: usize, warnings: &mut Vec<String>) -> Channel {
        if let Some(cell) = &self.data[index].first_grouped {
            warnings.push(format!(
                "column {}: the mark in numbers such as “{cell}” is taken to group thousands",
                index + 1
            ));
        }
        let heading = &self.layout.columns[index].heading;
        let name = if heading.name.is_empty() { &format!("Column {}", index + 1) } else { &heading.name };
        let mut channel = Channel::new(name, &heading.unit, self.stated_rate_hz());
        channel.values = std::mem::take(&mut self.data[index].values);
        channel
    }

    /// Gives each channel the rate and the start of its time column.
    fn apply_times(
        &self,
        channels: &mut [TimedChannel],
        warnings: &mut Vec<String>,
    ) -> Result<(), ReadError> {
        if let Some(rate) = self.layout.stated_rate
            && !self.has_time()
        {
            let rate_text = exact(rounded(rate.hz, RATE_DIGITS));
            warnings.push(format!("the rate of {rate_text} Hz is taken from line {}", rate.line));
        }
        for group in channels.chunk_by_mut(|left, right| left.time_column == right.time_column) {
            let Some(time_column) = group[0].time_column else { continue };
            let unit_s = self.time_unit_s(time_column, warnings);
            let group = group.iter_mut().map(|timed| &mut timed.channel);
            self.data[time_column].times.apply_to(group, unit_s, self.stated_rate_hz(), warnings)?;
        }
        Ok(())
    }

    /// The length of a time column's unit. Where nothing in the file shows it, it is guessed with a warning.
    fn time_unit_s(&self, index: usize, warnings: &mut Vec<String>) -> f64 {
        let column = &self.layout.columns[index];
        let cells = &self.data[index].times;
        if column.role == ColumnRole::Counter
            && let Some(rate_hz) = self.stated_rate_hz()
        {
            return 1.0 / rate_hz;
        }
        if cells.is_clock {
            return SECONDS.length_s;
        }
        let scale = |text: &str| Quantity::Time.scale(text);
        let unit_in_name = || column.heading.name.split([' ', '_']).find_map(scale);
        if let Some(unit_s) = scale(&column.heading.unit).or_else(unit_in_name) {
            return unit_s;
        }
        if cells.len() < 2 {
            return SECONDS.length_s;
        }

        let step = cells.times().median_step();
        if let Some(rate_hz) = self.stated_rate_hz() {
            for unit in TIME_UNITS {
                if (step * unit.length_s * rate_hz - 1.0).abs() < RATE_TOLERANCE {
                    return unit.length_s;
                }
            }
            // Where the times count rows, the header's step is their unit.
            if step == 1.0 {
                return 1.0 / rate_hz;
            }
        }

        let unit = guess_time_unit(cells.times().origin, step);
        warnings.push(format!(
            "column {} is taken as time in {}; give the rate if it is not",
            index + 1,
            unit.name
        ));
        unit.length_s
    }
}

/// Guesses the unit of times from their size. A first time that gives a likely date decides.
fn guess_time_unit(first_time: f64, step: f64) -> TimeUnit {
    for unit in TIME_UNITS {
        if EPOCH_SECONDS.contains(&(first_time * unit.length_s)) {
            return unit;
        }
    }
    if step >= MIN_NANOSECOND_STEP { NANOSECONDS } else { SECONDS }
}
