//! A sampling rate from the times of the samples, and resampling where they are not quite even.
//!
//! | The times | What happens |
//! |---|---|
//! | lie on an even clock, or stray from it only by rounding | the clock's rate |
//! | come in bursts that keep to an even clock | the same, with a warning |
//! | jitter, or lack a few samples | linear interpolation onto an even clock, with a warning |
//! | go back, or have a long gap | an error |
//! | are uneven throughout | no rate, with a warning |

use crate::design::number::{brief, exact, rounded};
use crate::measure::{Channel, median};

/// Times that stray less than this share of a step from an even clock count as even.
const EVEN_TOLERANCE: f64 = 0.02;
/// A gap of this many steps is bridged in any recording.
const MAX_GAP_STEPS: f64 = 25.0;
/// In a long recording, a gap of this share of its length is bridged too.
const MAX_GAP_SHARE: f64 = 0.005;
/// The largest share of a recording that may be filled in.
const MAX_LOST_SHARE: f64 = 0.3;
/// Fewer samples than this cannot tell jitter from an uneven log.
const MIN_JITTERED_SAMPLES: usize = 20;
/// A step is regular if it differs from the median step by less than this share of it.
const STEP_TOLERANCE: f64 = 0.55;
/// A step of more than this many median steps is a gap.
const MIN_GAP_STEPS: f64 = 1.55;
/// A step this near to a whole number of median steps lies on their grid.
const GRID_TOLERANCE: f64 = 0.2;
/// A step below this share of the mean step separates samples of one burst.
const MAX_BURST_STEP_SHARE: f64 = 0.1;
/// A stated rate agrees with the times if it differs from theirs by less than this share.
const STATED_RATE_TOLERANCE: f64 = 1e-3;
/// The median step of a long recording is taken from a set that is thinned once it has this many steps.
const MIN_THINNED_STEPS: usize = 20_000;
/// Rates are rounded to this many significant digits.
pub const RATE_DIGITS: usize = 7;

/// The times of a recording's samples.
#[derive(Debug, Default)]
pub struct Times {
    /// The times are counted from `origin`, so that a large first time costs no digits.
    pub values: Vec<f64>,
    pub origin: f64,
    /// The value of the last digit that the times were written with, or 0 if they were not rounded.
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

/// The even clock that fits some times best. Both values are in the unit of the times.
struct ClockFit {
    step: f64,
    /// The furthest that a time lies from the clock.
    max_deviation: f64,
}

/// How many of the steps go forward, or zero if too many go back for these to be the steps of a time.
pub fn forward_step_count(steps: impl Iterator<Item = f64>) -> usize {
    const MIN_FORWARD_STEPS_PER_BACKWARD: usize = 10;
    let mut forward = 0;
    let mut backward = 0;
    for step in steps {
        forward += usize::from(step > 0.0);
        backward += usize::from(step < 0.0);
    }
    if MIN_FORWARD_STEPS_PER_BACKWARD * backward > forward { 0 } else { forward }
}

/// Rounds a rate. Returns `None` for one that no instrument has, as a damaged header gives.
pub fn usable_rate_hz(rate_hz: f64) -> Option<f64> {
    (1e-12..=1e15).contains(&rate_hz).then(|| rounded(rate_hz, RATE_DIGITS))
}

impl Times {
    /// Gives `channels` their rate and start, and resamples them if need be.
    /// A channel may end before the times do.
    ///
    /// `unit_s` is the length of the times' unit.
    /// A `stated_rate_hz` that agrees with them is kept, since it is not rounded.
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
                    let agrees = |stated_hz: &f64| (found_hz / stated_hz - 1.0).abs() < STATED_RATE_TOLERANCE;
                    Some(stated_rate_hz.filter(agrees).unwrap_or(found_hz))
                }
            };
            if let Some(Spacing::Resampled { step }) = spacing {
                channel.values = resample(&self.values, &channel.values, step);
            }
        }
        Ok(())
    }

    /// The time from the first sample to the last. There must be at least one.
    fn span(&self) -> f64 {
        self.values[self.values.len() - 1] - self.values[0]
    }

    pub fn steps(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| pair[1] - pair[0])
    }

    /// The median of the steps above `min_step`, from a thinned set in a long recording.
    fn median_step_above(&self, min_step: f64) -> f64 {
        let steps = || self.steps().filter(|step| *step > min_step);
        // The stride is odd, so that both kinds are seen where long and short steps alternate.
        let stride = 1 + 2 * (steps().count() / MIN_THINNED_STEPS);
        median(steps().step_by(stride).collect()).unwrap_or(0.0)
    }

    /// The median of the forward steps, or 0 if there is none.
    pub fn median_step(&self) -> f64 {
        self.median_step_above(0.0)
    }

    /// Whether at least 70 % of the steps are alike and forward, as those of a time column are and a signal's
    /// are not.
    pub fn rise_evenly(&self) -> bool {
        let median_step = self.median_step();
        let alike =
            self.steps().filter(|step| (step - median_step).abs() < STEP_TOLERANCE * median_step).count();
        self.values.len() > 3 && 10 * alike >= 7 * (self.values.len() - 1)
    }

    /// Classifies two or more times by the table at the top of this file.
    fn spacing(&self, unit_s: f64, warnings: &mut Vec<String>) -> Result<Spacing, TimeError> {
        if let Some(index) = self.steps().position(|step| step < 0.0) {
            return Err(self.break_error(index + 1, "a jump back"));
        }
        let step_count = (self.values.len() - 1) as f64;
        let span = self.span();
        if span == 0.0 {
            warnings.push("time stands still, so there is no sampling rate".to_owned());
            return Ok(Spacing::Uneven);
        }

        let count = self.values.len();
        let mean_step = span / step_count;
        let max_burst_step = MAX_BURST_STEP_SHARE * mean_step;
        let median_step = self.median_step();
        let clock = self
            .fit_clock(max_burst_step)
            .unwrap_or(ClockFit { step: mean_step, max_deviation: f64::INFINITY });
        if clock.max_deviation <= EVEN_TOLERANCE * clock.step || self.is_only_rounded(&clock, median_step) {
            return Ok(Spacing::Even { step: clock.step });
        }

        let burst_step_count = self.steps().filter(|step| *step < max_burst_step).count();
        let is_in_bursts = 4 * burst_step_count > count && count >= MIN_JITTERED_SAMPLES;
        if is_in_bursts && clock.max_deviation <= 2.0 * self.median_step_above(max_burst_step) {
            warnings.push("the times come in bursts, and the samples are taken as evenly spaced".to_owned());
            return Ok(Spacing::Even { step: clock.step });
        }

        self.resampled_spacing(median_step, clock.max_deviation < clock.step, unit_s, warnings)
    }

    /// Whether the rounding of the times explains how far they lie from `clock`.
    fn is_only_rounded(&self, clock: &ClockFit, median_step: f64) -> bool {
        let count = self.values.len();
        let has_repeats = self.steps().any(|step| step == 0.0);
        let long_step_count = self.steps().filter(|step| *step > 1.5 * median_step).count();
        // Where the last digit is one step, a rare double step is a lost sample and not an effect of
        // rounding.
        let has_rare_gaps = !has_repeats && long_step_count > 0 && 10 * long_step_count <= count;
        clock.max_deviation <= 1.01 * self.resolution && !has_rare_gaps && count >= MIN_JITTERED_SAMPLES
    }

    /// Classifies times that are not even.
    /// `is_near_clock` says that none is a whole step from the fitted clock.
    fn resampled_spacing(
        &self,
        median_step: f64,
        is_near_clock: bool,
        unit_s: f64,
        warnings: &mut Vec<String>,
    ) -> Result<Spacing, TimeError> {
        let step_count = (self.values.len() - 1) as f64;
        let multiples = || self.steps().map(|step| step / median_step);
        let is_on_grid = multiples().all(|multiple| (multiple - multiple.round()).abs() < GRID_TOLERANCE);
        let grid_steps: f64 =
            if is_near_clock && !is_on_grid { step_count } else { multiples().map(f64::round).sum() };
        let filled_in: f64 = multiples().map(|multiple| (multiple.round() - 1.0).max(0.0)).sum();
        let (longest_index, longest_multiple) =
            multiples().enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, 0.0));
        let has_irregular_steps = multiples().any(|multiple| (multiple - 1.0).abs() > STEP_TOLERANCE);

        let can_resample = longest_multiple <= MAX_GAP_STEPS.max(MAX_GAP_SHARE * step_count)
            && filled_in <= MAX_LOST_SHARE * grid_steps
            // Times that repeat tick more slowly than the samples came, and their clock would drop some.
            && grid_steps >= 0.9 * step_count
            && (is_on_grid || !has_irregular_steps || self.values.len() >= MIN_JITTERED_SAMPLES);
        if can_resample {
            let lost = (grid_steps - step_count).max(0.0);
            let step = self.span() / grid_steps;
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

        // A few long gaps are breaks in an even recording. Many make it an uneven log.
        let gap_count = multiples().filter(|multiple| *multiple > MIN_GAP_STEPS).count();
        let max_break_count = (self.values.len() / 10).max(1);
        if (1..=max_break_count).contains(&gap_count) {
            return Err(self.break_error(longest_index + 1, "a gap too long to fill"));
        }
        warnings.push("the steps in time are uneven throughout, so there is no sampling rate".to_owned());
        Ok(Spacing::Uneven)
    }

    /// Fits a straight line of time against sample index by least squares. Returns `None` unless it rises.
    ///
    /// Where times repeat, only their ticks are fitted, each at its middle: a staircase would bias the slope.
    /// A tick is a step of more than `min_tick`.
    fn fit_clock(&self, min_tick: f64) -> Option<ClockFit> {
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

        let mut max_deviation: f64 = 0.0;
        for (index, time) in self.values.iter().enumerate() {
            max_deviation = max_deviation.max((time - mean_time - step * (index as f64 - mean_index)).abs());
        }
        (step > 0.0).then_some(ClockFit { step, max_deviation })
    }

    fn break_error(&self, sample: usize, kind: &str) -> TimeError {
        let time_text = |index: usize| exact(rounded(self.origin + self.values[index], 15));
        let before = time_text(sample - 1);
        let after = time_text(sample);
        let message = format!(
            "time goes from {before} to {after}, where the usual step is {}: {kind}; \
             cut the recording there, or give its rate if the samples are even",
            brief(self.median_step())
        );
        TimeError { sample, message }
    }
}

/// Resamples `values`, which were taken at `times`, at even steps by linear interpolation.
///
/// Across a step h, a tone of angular frequency ω is in error by at most (ωh)²/8 of its amplitude.
fn resample(times: &[f64], values: &[f32], step: f64) -> Vec<f32> {
    let length = values.len().min(times.len());
    if length < 2 {
        return values.to_vec();
    }

    // The small addition keeps a last sample that rounding would put just past the end.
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
        let value = (1.0 - share) * f64::from(values[before]) + share * f64::from(values[before + 1]);
        resampled.push(value as f32);
    }
    resampled
}
