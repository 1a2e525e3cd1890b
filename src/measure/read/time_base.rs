//! A sampling rate from the times of the samples, and resampling where they are not quite even.
//!
//! | The times | What happens |
//! |---|---|
//! | lie on an even clock, or stray from it only by rounding | the clock's rate |
//! | come in bursts that keep to an even clock | the same, with a note |
//! | jitter, or lack a few samples | linear interpolation onto an even clock, with a note |
//! | go back, or have a long gap | an error |
//! | are uneven throughout | no rate, with a note |

use crate::design::number::{brief, exact, rounded};
use crate::measure::{Channel, median};

/// Times that stray less than this share of a step from an even clock count as even.
const EVEN_TOLERANCE: f64 = 0.02;
/// A gap of so many steps is bridged in any recording.
const MAX_GAP_STEPS: f64 = 25.0;
/// In a long recording, so is a gap of this share of its length.
const MAX_GAP_SHARE: f64 = 0.005;
/// The most of a recording that may be filled in.
const MAX_LOST_SHARE: f64 = 0.3;
/// Fewer samples than this cannot tell jitter from an uneven log.
const MIN_JITTERED_SAMPLES: usize = 20;

/// The times of a recording's samples.
#[derive(Debug, Default)]
pub struct Times {
    /// Counted from `origin`, so that a large first time costs no digits.
    pub values: Vec<f64>,
    pub origin: f64,
    /// The place of the last digit that the times were written with; 0 if they were not rounded.
    pub resolution: f64,
}

/// A break in the times.
#[derive(Debug)]
pub struct TimeError {
    /// The first sample after the break, counted from 0.
    pub sample: usize,
    pub message: String,
}

/// How samples lie in time. Steps are in the unit of the times.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Spacing {
    Even { step: f64 },
    Resampled { step: f64 },
    Uneven,
}

/// `None` for a rate that no instrument has, as a damaged header gives.
pub fn usable_rate_hz(rate_hz: f64) -> Option<f64> {
    (1e-12..=1e15).contains(&rate_hz).then(|| rounded(rate_hz, 7))
}

impl Times {
    /// Gives `channels` their rate and start, and resamples them if need be. A channel may end before the times do.
    ///
    /// `unit_s` is the length of the times' unit. A `stated_rate_hz` that agrees with them is kept, since it is not rounded.
    pub fn apply_to<'a>(
        &self,
        channels: impl IntoIterator<Item = &'a mut Channel>,
        unit_s: f64,
        stated_rate_hz: Option<f64>,
        warnings: &mut Vec<String>,
    ) -> Result<(), TimeError> {
        let spacing = if self.values.len() > 1 { Some(self.spacing(unit_s, warnings)?) } else { None };
        for channel in channels {
            channel.start_s = (self.origin + self.values.first().unwrap_or(&0.0)) * unit_s;
            channel.rate_hz = match spacing {
                None => stated_rate_hz,
                Some(Spacing::Uneven) => None,
                Some(Spacing::Even { step } | Spacing::Resampled { step }) => {
                    let found_hz = 1.0 / (step * unit_s);
                    stated_rate_hz.filter(|stated| (found_hz / stated - 1.0).abs() < 1e-3).or(Some(found_hz))
                }
            };
            if let Some(Spacing::Resampled { step }) = spacing {
                channel.values = resample(&self.values, &channel.values, step);
            }
        }
        Ok(())
    }

    fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    /// The median of the steps above `least`, from a thinned set in a long recording.
    fn median_step_above(&self, least: f64) -> f64 {
        let steps = || self.steps().filter(|step| *step > least);
        // An odd stride cannot keep to every second step.
        let stride = 1 + 2 * (steps().count() / 20_000);
        median(steps().step_by(stride).collect()).unwrap_or(0.0)
    }

    pub fn usual_step(&self) -> f64 {
        self.median_step_above(0.0)
    }

    /// Whether most steps are alike and forward, as those of a time column are and a signal's are not.
    pub fn rise_evenly(&self) -> bool {
        let usual = self.usual_step();
        let alike = self.steps().filter(|step| (step - usual).abs() < 0.55 * usual).count();
        self.values.len() > 3 && 10 * alike >= 7 * (self.values.len() - 1)
    }

    fn spacing(&self, unit_s: f64, warnings: &mut Vec<String>) -> Result<Spacing, TimeError> {
        if let Some(index) = self.steps().position(|step| step < 0.0) {
            return Err(self.break_at(index + 1, "a jump back"));
        }
        let step_count = (self.values.len() - 1) as f64;
        let span = self.values[self.values.len() - 1] - self.values[0];
        if span == 0.0 {
            warnings.push("time stands still, so there is no sampling rate".to_owned());
            return Ok(Spacing::Uneven);
        }
        let mean_step = span / step_count;
        let near_zero = 0.1 * mean_step;
        let usual_step = self.usual_step();
        let repeats = self.steps().filter(|step| *step == 0.0).count();
        let long_steps = self.steps().filter(|step| *step > 1.5 * usual_step).count();
        let (even_step, stray) = self.even_clock(near_zero).unwrap_or((mean_step, f64::INFINITY));

        // Where the last digit is one step, a rare double step is a lost sample and no effect of rounding.
        let has_rare_gaps = repeats == 0 && long_steps > 0 && 10 * long_steps <= self.values.len();
        let is_rounded = stray <= 1.01 * self.resolution && !has_rare_gaps && self.values.len() > 3;
        if stray <= EVEN_TOLERANCE * even_step || (is_rounded && self.values.len() >= MIN_JITTERED_SAMPLES) {
            return Ok(Spacing::Even { step: even_step });
        }
        let bunched = self.steps().filter(|step| *step < near_zero).count();
        let is_in_bursts = 4 * bunched > self.values.len() && self.values.len() >= MIN_JITTERED_SAMPLES;
        if is_in_bursts && stray <= 2.0 * self.median_step_above(near_zero) {
            warnings.push("the times come in bursts, and the samples are taken as evenly spaced".to_owned());
            return Ok(Spacing::Even { step: even_step });
        }
        self.resampled_spacing(usual_step, stray < even_step, unit_s, warnings)
    }

    /// For times that are not even. If they `keep_pace`, none is a whole step from an even clock.
    fn resampled_spacing(
        &self,
        usual_step: f64,
        keep_pace: bool,
        unit_s: f64,
        warnings: &mut Vec<String>,
    ) -> Result<Spacing, TimeError> {
        let step_count = (self.values.len() - 1) as f64;
        let span = self.values[self.values.len() - 1] - self.values[0];
        let multiples = || self.steps().map(|step| step / usual_step);
        let is_on_grid = multiples().all(|multiple| (multiple - multiple.round()).abs() < 0.2);
        let grid_steps: f64 =
            if keep_pace && !is_on_grid { step_count } else { multiples().map(f64::round).sum() };
        let lost = (grid_steps - step_count).max(0.0);
        let filled_in: f64 = multiples().map(|multiple| (multiple.round() - 1.0).max(0.0)).sum();
        let (longest_index, longest) =
            multiples().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0));
        let odd_steps = multiples().filter(|multiple| (multiple - 1.0).abs() > 0.55).count();

        let is_bridgeable = longest <= MAX_GAP_STEPS.max(MAX_GAP_SHARE * step_count)
            && filled_in <= MAX_LOST_SHARE * grid_steps
            // Times that repeat tick more slowly than the samples came, and their clock would drop some.
            && grid_steps >= 0.9 * step_count
            && (is_on_grid || odd_steps == 0 || self.values.len() >= MIN_JITTERED_SAMPLES);
        if is_bridgeable {
            let step = span / grid_steps;
            let rate = exact(rounded(1.0 / (step * unit_s), 5));
            warnings.push(match lost as usize {
                0 => format!("the times jitter, so the samples are resampled at {rate} Hz"),
                lost => format!(
                    "{lost} of {} samples {} missing, so the rest are resampled at {rate} Hz",
                    grid_steps + 1.0,
                    if lost == 1 { "is" } else { "are" }
                ),
            });
            return Ok(Spacing::Resampled { step });
        }
        let gaps = multiples().filter(|multiple| *multiple > 1.55).count();
        if (1..=1.max(self.values.len() / 10)).contains(&gaps) {
            return Err(self.break_at(longest_index + 1, "a gap too long to fill"));
        }
        warnings.push("the steps in time are uneven throughout, so there is no sampling rate".to_owned());
        Ok(Spacing::Uneven)
    }

    /// The step of the even clock that fits best by least squares, and the furthest that a time strays from it.
    ///
    /// Where times repeat, only their ticks are fitted, each at its middle: a staircase would bias the slope.
    fn even_clock(&self, min_tick: f64) -> Option<(f64, f64)> {
        let ticks = || {
            let pairs = self.values.windows(2).enumerate().filter(|(_, pair)| pair[1] - pair[0] > min_tick);
            pairs.map(|(index, pair)| (index as f64 + 0.5, (pair[0] + pair[1]) / 2.0))
        };
        let count = ticks().count() as f64;
        let mean_index = ticks().map(|(index, _)| index).sum::<f64>() / count;
        let mean_time = ticks().map(|(_, time)| time).sum::<f64>() / count;
        let mut covariance = 0.0;
        let mut variance = 0.0;
        for (index, time) in ticks() {
            covariance += (index - mean_index) * (time - mean_time);
            variance += (index - mean_index).powi(2);
        }
        let step =
            if self.values.len() == 2 { self.values[1] - self.values[0] } else { covariance / variance };
        let mut stray: f64 = 0.0;
        for (index, time) in self.values.iter().enumerate() {
            stray = stray.max((time - mean_time - step * (index as f64 - mean_index)).abs());
        }
        (step > 0.0).then_some((step, stray))
    }

    fn break_at(&self, sample: usize, kind: &str) -> TimeError {
        let [before, after] =
            [sample - 1, sample].map(|index| exact(rounded(self.origin + self.values[index], 15)));
        let message = format!(
            "time goes from {before} to {after}, where the usual step is {}: {kind}; \
             cut the recording there, or give its rate if the samples are even",
            brief(self.usual_step())
        );
        TimeError { sample, message }
    }
}

/// `values`, which were taken at `times`, read off at even steps by linear interpolation.
fn resample(times: &[f64], values: &[f32], step: f64) -> Vec<f32> {
    let length = values.len().min(times.len());
    if length < 2 {
        return values.to_vec();
    }
    let count = ((times[length - 1] - times[0]) / step + 1e-6) as usize + 1;
    let mut resampled = Vec::with_capacity(count);
    let mut before = 0;
    for index in 0..count {
        let time = times[0] + index as f64 * step;
        while before + 2 < length && times[before + 1] <= time {
            before += 1;
        }
        let width = times[before + 1] - times[before];
        let share = if width > 0.0 { ((time - times[before]) / width).clamp(0.0, 1.0) } else { 1.0 };
        resampled
            .push(((1.0 - share) * f64::from(values[before]) + share * f64::from(values[before + 1])) as f32);
    }
    resampled
}
