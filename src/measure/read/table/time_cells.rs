//! A column of times, written as numbers or as a clock.

use super::cells::split_unit;
use crate::design::number::{DecimalMark, parse_with_mark};
use crate::measure::Channel;
use crate::measure::read::ReadError;
use crate::measure::read::time_base::Times;

/// The last digit's place is judged over so many rows, since trailing zeros may be left off.
const RESOLUTION_ROWS: usize = 64;
const DAY_S: f64 = 86_400.0;

/// A time of day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    seconds: f64,
    /// After how long it starts again from zero: a day, or an hour if it has only minutes and seconds.
    period_s: f64,
    /// The power of ten of its last digit, in seconds.
    last_digit: i32,
}

/// Reads `09:12:01.125`, `12:01.1`, `9:12 AM` or `09:12:01:125`, after any date and before any time zone.
///
/// The date is passed over, so its order of day and month never has to be guessed.
pub fn parse_clock(cell: &str) -> Option<Clock> {
    let first_colon = cell.find(':')?;
    let date = cell[..first_colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let is_date = date.ends_with([' ', 'T', '_', '-']) && date.contains(|c: char| c.is_ascii_digit());
    if !(date.is_empty() || is_date) {
        return None;
    }
    let rest = &cell[date.len()..];
    let end =
        rest.find(|c: char| !(c.is_ascii_digit() || matches!(c, ':' | '.' | ','))).unwrap_or(rest.len());
    let (clock, suffix) = (&rest[..end], rest[end..].trim_start());
    let (whole, mut fraction) = clock.split_once(['.', ',']).unwrap_or((clock, ""));
    let mut fields: Vec<&str> = whole.split(':').collect();
    if fields.len() == 4 && fraction.is_empty() {
        fraction = fields.pop()?;
    }
    let fields: Vec<f64> =
        fields.into_iter().map(|field| field.parse::<u32>().ok().map(f64::from)).collect::<Option<_>>()?;
    let (mut seconds, period_s) = match fields[..] {
        [hours, minutes, seconds] => (3600.0 * hours + 60.0 * minutes + seconds, DAY_S),
        [minutes, seconds] if !fraction.is_empty() => (60.0 * minutes + seconds, 3600.0),
        [hours, minutes] => (3600.0 * hours + 60.0 * minutes, DAY_S),
        _ => return None,
    };
    if !fraction.is_empty() {
        seconds += fraction.parse::<u64>().ok()? as f64 / 10_f64.powi(fraction.len() as i32);
    }
    let is_zone = suffix.len() <= 9
        && suffix.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || "+-: ".contains(c));
    match suffix.get(..2).map(str::to_ascii_lowercase).as_deref() {
        Some("am") => seconds %= DAY_S / 2.0,
        Some("pm") => seconds = seconds % (DAY_S / 2.0) + DAY_S / 2.0,
        _ if is_zone => {}
        _ => return None,
    }
    Some(Clock { seconds, period_s, last_digit: -(fraction.len() as i32) })
}

/// The times of a column as its cells arrive, with the line of each.
#[derive(Debug, Default)]
pub struct TimeCells {
    times: Times,
    /// The first time, if it is whole. Nanoseconds since 1970 have more digits than a float.
    whole_origin: Option<i64>,
    /// What is added for each midnight that has passed, or each segment that started again.
    offset: f64,
    pub is_clock: bool,
    /// The finest last digit in the present run of rows, and the coarsest of those in earlier runs.
    finest_digit: Option<i32>,
    coarsest_digit: Option<i32>,
    /// A row and its line, wherever a line was passed over.
    line_jumps: Vec<(usize, usize)>,
}

impl TimeCells {
    pub fn len(&self) -> usize {
        self.times.values.len()
    }

    pub fn times(&self) -> &Times {
        &self.times
    }

    /// `None`, and nothing is added, if the cell is not a time like those before it.
    pub fn push(&mut self, line: usize, cell: &str, mark: DecimalMark) -> Option<()> {
        let is_first = self.times.values.is_empty();
        if is_first {
            self.is_clock = parse_clock(cell).is_some();
            self.whole_origin = cell.parse().ok();
        }
        let (time, last_digit) =
            if self.is_clock { self.read_clock(cell)? } else { read_number(cell, mark)? };
        if is_first {
            self.times.origin = time;
        }
        let whole_elapsed =
            self.whole_origin.and_then(|origin| cell.parse::<i64>().ok()?.checked_sub(origin));
        let elapsed = whole_elapsed.map_or(time - self.times.origin, |elapsed| elapsed as f64);
        if self.line_jumps.last().is_none_or(|(row, start)| start + self.len() - row != line) {
            self.line_jumps.push((self.len(), line));
        }
        self.times.values.push(elapsed + self.offset);
        self.note_last_digit(last_digit);
        Some(())
    }

    fn read_clock(&mut self, cell: &str) -> Option<(f64, i32)> {
        let clock = parse_clock(cell)?;
        if let Some(previous) = self.times.values.last() {
            let elapsed = clock.seconds - self.times.origin + self.offset;
            if previous - elapsed > 0.9 * clock.period_s {
                self.offset += clock.period_s;
            }
        }
        Some((clock.seconds, clock.last_digit))
    }

    fn note_last_digit(&mut self, last_digit: i32) {
        let finest = self.finest_digit.map_or(last_digit, |finest| finest.min(last_digit));
        let ends_run = self.len().is_multiple_of(RESOLUTION_ROWS);
        self.finest_digit = (!ends_run).then_some(finest);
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

    /// As [`Times::apply_to`], with the line of any break.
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
    let mut text = cell;
    let time = parse_with_mark(text, mark).or_else(|| {
        text = split_unit(cell).0;
        parse_with_mark(text, mark)
    });
    let time = time.filter(|time| (*time as f32).is_finite())?;
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, ""));
    let decimals = digits.rsplit_once(mark.character()).map_or(0, |(_, decimals)| decimals.len());
    Some((time, exponent.parse::<i8>().map_or(0, i32::from) - decimals as i32))
}
