//! Thrust and torque averaged over each revolution, and the moments in them at which teeth and pads enter.
//!
//! Time is counted in revolutions ("turns"). Averaging over each one removes the spindle's ripple.

use std::ops::Range;

use super::{Forces, NO_ENTRANCE, THRUST, TORQUE};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::measure::{ChannelPick, DataError, Recording, mean, median};
use crate::model::entrance::Entrance;

/// The pad forces overshoot at first. This share of the time after the pads enter is therefore not fitted.
const RUN_IN_SHARE: f64 = 0.5;
/// A longer span of revolutions is thinned to this many.
const MAX_POINTS: usize = 600;
/// The noise is about this multiple of the median second difference of a signal.
const NOISE_PER_SECOND_DIFFERENCE: f64 = 0.6;
/// The noise is taken as at least this share of a signal's rise.
const MIN_NOISE_SHARE: f64 = 1e-3;
/// The first touch is looked for before the thrust has made this share of its whole rise.
const RISEN_SHARE: f64 = 0.35;
const START_CANDIDATES: usize = 120;
/// The recording is used up to this multiple of the time from the first touch to the pads.
const USED_DURATIONS: f64 = 2.2;
/// The step in torque at the pads must be this many times the noise to count as found.
const MIN_PAD_STEP_TO_NOISE: f64 = 8.0;

/// The events of an entrance, in revolutions from the start of the signals.
#[derive(Clone, Copy)]
pub struct Timing {
    pub first_touch: f64,
    /// From here on, all teeth cut over their whole width.
    pub all_teeth: f64,
    /// The pads enter the hole.
    pub pads: f64,
    /// The end of the part of the recording that is used.
    pub end: f64,
    /// The revolutions from the first touch to the pads, as first estimated.
    pub duration: f64,
}

impl Timing {
    /// The revolutions before the first touch, which give the signals' zero offsets.
    pub fn idle(&self) -> Range<f64> {
        let from = self.first_touch - (self.end - self.first_touch);
        let margin = 0.03 * (self.pads - self.first_touch);
        from..(self.first_touch - margin).max(1.0)
    }

    /// The revolutions to which the teeth's curve is fitted: from shortly before the first touch to the pads.
    pub fn ramp(&self) -> Range<f64> {
        self.first_touch - 0.2 * self.duration..self.pads - 0.5
    }

    /// The revolutions in which all teeth cut and no pad touches, less a margin at each end.
    pub fn plateau(&self) -> Range<f64> {
        let margin = 0.12 * (self.pads - self.all_teeth);
        self.all_teeth + 2.0 * margin..self.pads - margin
    }

    /// The revolutions after the pads have run in.
    pub fn settled(&self) -> Range<f64> {
        self.pads + RUN_IN_SHARE * (self.end - self.pads)..self.end
    }
}

pub struct Signals {
    /// The mean forces of each revolution, with signs such that both rise as the head enters.
    turns: Vec<Forces>,
    /// The estimated standard deviation of those means.
    pub noise: Forces,
    pub feed_mm_per_rev: f64,
}

impl Signals {
    /// `picks` are the channels of thrust and torque.
    pub fn new(design: &Design, recording: &Recording, picks: [ChannelPick; 2]) -> Result<Self, DataError> {
        let mut turns = average_by_turn(recording, picks, design.spindle_hz())?;
        let first = *turns.first().ok_or(NO_ENTRANCE)?;
        let mut noise = [0.0; 2];
        for signal in [THRUST, TORQUE] {
            let rise = turns
                .iter()
                .map(|forces| forces[signal] - first[signal])
                .max_by(|a, b| a.abs().total_cmp(&b.abs()))
                .unwrap_or(0.0);
            // A dynamometer may be mounted either way up.
            for forces in &mut turns {
                forces[signal] *= rise.signum();
            }
            let second_differences = turns
                .windows(3)
                .map(|three| (three[0][signal] - 2.0 * three[1][signal] + three[2][signal]).abs())
                .collect();
            noise[signal] = (NOISE_PER_SECOND_DIFFERENCE * median(second_differences).ok_or(NO_ENTRANCE)?)
                .max(MIN_NOISE_SHARE * rise.abs())
                .max(f64::MIN_POSITIVE);
        }
        Ok(Self { turns, noise, feed_mm_per_rev: design.process.feed_mm_per_rev })
    }

    /// The middle and the forces of each revolution that lies wholly in `span`, thinned to [`MAX_POINTS`].
    pub fn within(&self, span: Range<f64>) -> impl Iterator<Item = (f64, Forces)> {
        let first = span.start.ceil().max(0.0) as usize;
        let end = (span.end.floor().max(0.0) as usize).min(self.turns.len());
        let stride = 1 + (first..end).len() / MAX_POINTS;
        (first..end).step_by(stride).map(|turn| (turn as f64 + 0.5, self.turns[turn]))
    }

    /// `None` if no whole revolution lies in `span`.
    pub fn mean_forces(&self, span: Range<f64>) -> Option<Forces> {
        let mean_of = |signal: usize| mean(self.within(span.clone()).map(|(_, forces)| forces[signal]));
        Some([mean_of(THRUST)?, mean_of(TORQUE)?])
    }

    /// A first estimate of the timing: the one at which the design's own curve correlates best with the signals.
    pub fn estimate_timing(&self, entrance: &Entrance) -> Option<Timing> {
        let turns_to_pads = entrance.pads_mm / self.feed_mm_per_rev;
        let turns_to_all_teeth = entrance.all_teeth_mm() / self.feed_mm_per_rev;
        let risen = self.turn_of_risen_thrust()? as f64;
        let misfit = |first_touch: f64| {
            let span = risen - 1.5 * turns_to_pads..first_touch + 0.95 * turns_to_pads;
            self.misfit_of_shape(entrance, first_touch, span)
        };
        let (first_touch, _) =
            evenly_spaced([risen - turns_to_all_teeth - 1.0, risen + 1.0], START_CANDIDATES)
                .into_iter()
                .map(|candidate| (candidate, misfit(candidate)))
                .min_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let mut timing = Timing {
            first_touch,
            all_teeth: first_touch + turns_to_all_teeth,
            pads: first_touch + turns_to_pads,
            end: (first_touch + USED_DURATIONS * turns_to_pads).min(self.turns.len() as f64),
            duration: turns_to_pads,
        };
        timing.pads = self.find_pad_entry(&timing).unwrap_or(timing.pads);
        timing.duration = timing.pads - first_touch;
        Some(timing)
    }

    /// The first revolution in which the thrust has made [`RISEN_SHARE`] of its whole rise.
    fn turn_of_risen_thrust(&self) -> Option<usize> {
        let first_n = self.turns[0][THRUST];
        let max_n = self.turns.iter().map(|forces| forces[THRUST]).fold(f64::MIN, f64::max);
        self.turns.iter().position(|forces| forces[THRUST] - first_n > RISEN_SHARE * (max_n - first_n))
    }

    /// How badly the design's curve matches the signals in `span`, whatever their scales and offsets.
    fn misfit_of_shape(&self, entrance: &Entrance, first_touch: f64, span: Range<f64>) -> f64 {
        let (modelled, measured): (Vec<Forces>, Vec<Forces>) = self
            .within(span)
            .map(|(turn, forces)| (entrance.forces((turn - first_touch) * self.feed_mm_per_rev), forces))
            .unzip();
        unexplained_variance(&modelled, &measured, THRUST)
            + unexplained_variance(&modelled, &measured, TORQUE)
    }

    /// The revolution at which the pads enter, if the torque shows it clearly.
    ///
    /// The design's pad setback may well be assumed, so it is not relied on. The pads enter where the torque
    /// first climbs a third of the way from the teeth's level to its peak.
    pub fn find_pad_entry(&self, timing: &Timing) -> Option<f64> {
        let teeth_only_turns = (0.3 * (timing.pads - timing.all_teeth)).max(2.0);
        let teeth_nm = self.mean_forces(timing.all_teeth..timing.all_teeth + teeth_only_turns)?[TORQUE];
        let later_turns = || self.within(timing.all_teeth..timing.end);
        let rise_nm = later_turns().map(|(_, forces)| forces[TORQUE] - teeth_nm).fold(0.0, f64::max);
        let (middle, _) = later_turns().find(|(_, forces)| forces[TORQUE] - teeth_nm > rise_nm / 3.0)?;
        (rise_nm > MIN_PAD_STEP_TO_NOISE * self.noise[TORQUE]).then_some(middle - 0.5)
    }
}

/// The mean thrust and torque of each revolution that both channels cover. Each has its own rate and start.
fn average_by_turn(
    recording: &Recording,
    picks: [ChannelPick; 2],
    spindle_hz: f64,
) -> Result<Vec<Forces>, DataError> {
    let channels = picks.map(|pick| &recording.channels[pick.channel]);
    let rates_hz = [channels[THRUST].rate()?, channels[TORQUE].rate()?];
    if rates_hz.iter().any(|rate_hz| *rate_hz < spindle_hz) {
        return Err("it has less than one sample a revolution; record faster, or check its rate and the design's speed".into());
    }
    let common_start_s = channels[THRUST].start_s.max(channels[TORQUE].start_s);
    let average = |signal: usize, turn: usize| {
        let channel = channels[signal];
        let samples_per_turn = rates_hz[signal] / spindle_hz;
        let skipped_samples = (common_start_s - channel.start_s) * rates_hz[signal];
        let first_sample_of =
            |turn: usize| (skipped_samples + turn as f64 * samples_per_turn).round() as usize;
        let samples = channel.values.get(first_sample_of(turn)..first_sample_of(turn + 1))?;
        Some(picks[signal].scale * mean(samples.iter().copied().map(f64::from))?)
    };
    Ok((0..).map_while(|turn| Some([average(THRUST, turn)?, average(TORQUE, turn)?])).collect())
}

/// 1 − r², where r is the correlation of the two curves in one signal. A negative r counts as zero.
fn unexplained_variance(modelled: &[Forces], measured: &[Forces], signal: usize) -> f64 {
    let mean_of = |curve: &[Forces]| mean(curve.iter().map(|forces| forces[signal])).unwrap_or_default();
    let modelled_mean = mean_of(modelled);
    let measured_mean = mean_of(measured);
    let mut sum_xx = 0.0;
    let mut sum_xy = 0.0_f64;
    let mut sum_yy = 0.0;
    for (modelled, measured) in modelled.iter().zip(measured) {
        let x = modelled[signal] - modelled_mean;
        let y = measured[signal] - measured_mean;
        sum_xx += x * x;
        sum_xy += x * y;
        sum_yy += y * y;
    }
    1.0 - sum_xy.max(0.0).powi(2) / f64::max(sum_xx * sum_yy, f64::MIN_POSITIVE)
}
