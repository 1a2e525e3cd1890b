//! A sampling rate from a column of times.

use super::ReadError;
use crate::design::number::{brief, rounded};
use crate::measure::median;

#[derive(Default)]
pub struct Times {
    pub values: Vec<f64>,
    /// Row and line number, wherever a line was passed over.
    lines: Vec<(usize, usize)>,
}

impl Times {
    pub fn push(&mut self, line: usize, time: f64) {
        if self.line_of(self.values.len()) != line {
            self.lines.push((self.values.len(), line));
        }
        self.values.push(time);
    }

    fn line_of(&self, row: usize) -> usize {
        self.lines.iter().rfind(|(start, _)| *start <= row).map_or(0, |(start, line)| line + row - start)
    }

    fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    fn usual_step(&self) -> f64 {
        median(self.steps().step_by(1 + 2 * (self.values.len() / 20_000)).collect()).unwrap_or(0.0)
    }

    /// The rows whose step from the row before is far from the usual one.
    fn odd_rows(&self) -> impl Iterator<Item = usize> {
        let usual = self.usual_step();
        (1..)
            .zip(self.steps())
            .filter(move |(_, step)| usual <= 0.0 || (step - usual).abs() > 0.55 * usual)
            .map(|(row, _)| row)
    }

    pub fn looks_like_time(&self) -> bool {
        self.values.len() > 3 && 10 * self.odd_rows().count() <= self.values.len()
    }

    pub fn counts_rows(&self) -> bool {
        self.steps().all(|step| step == 1.0)
    }
}

/// `None`, with a warning, for a log whose steps are uneven throughout. A break in even steps is an error.
pub fn rate_hz(times: &Times, seconds: f64, warnings: &mut Vec<String>) -> Result<Option<f64>, ReadError> {
    let (values, odd) = (&times.values, times.odd_rows().count());
    let step = (values[values.len() - 1] - values[0]) / (values.len() - 1) as f64;
    let first_back = times.steps().position(|step| step < 0.0).map(|index| index + 1);
    let jump = |row: usize| format!("time goes from {} to {}", values[row - 1], values[row]);
    if let Some(row) = first_back.or(times.odd_rows().next().filter(|_| odd == 1 || 10 * odd <= values.len()))
    {
        let why = format!(
            "{}, where the usual step is {}: a gap or jump; cut the recording there, or export it again",
            jump(row),
            brief(times.usual_step())
        );
        return Err(ReadError::Line(times.line_of(row), why));
    }
    // Times written with too few digits step unevenly, but never stray from an even clock.
    let longest = times.steps().fold(0.0, f64::max);
    let is_coarse = values.len() > 50
        && longest < 20.0 * step
        && (0..)
            .zip(values)
            .all(|(row, time)| (time - values[0] - f64::from(row) * step).abs() <= 1.01 * longest);
    match times.odd_rows().next().filter(|_| !(is_coarse && step > 0.0)) {
        Some(row) => {
            warnings.push(format!(
                "line {}: {}; the steps are uneven throughout, so there is no sampling rate",
                times.line_of(row),
                jump(row)
            ));
            Ok(None)
        }
        None => Ok(Some(rounded(1.0 / (step * seconds), 7)).filter(|rate| rate.is_finite())),
    }
}
