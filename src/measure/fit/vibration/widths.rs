//! How fast each mode dies out, from the width of its peak.
//!
//! A mode drifts with depth, which smears its peak in the spectrogram. So the signal is first multiplied by a wave
//! that follows the fitted mode, after which the peak stands still at zero frequency.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;
use rayon::prelude::*;
use realfft::{RealFftPlanner, RealToComplex};

use super::VibrationSurvey;
use super::peak::{Bin, MIN_REACH_BINS, Peak};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::measure::spectral::hann_window;
use crate::measure::{mean, median};
use crate::model::Solver;
use crate::model::sensor::line_shifts_hz;
use crate::model::tube::MODES;
use crate::study::CancelToken;

/// The recording is cut into this many stretches, and each gives a width of its own.
const STRETCHES: usize = 16;
/// A mode needs a width in this many stretches.
const MIN_STRETCHES: usize = 4;
/// This bounds the work on a long recording. Its frames then overlap by less than half.
const MAX_FRAMES_PER_STRETCH: usize = 24;
/// A peak is sought within this share of its frequency, and within this share of the way to the next mode.
const MAX_REACH_SHARE: f64 = 0.15;
const MAX_GAP_SHARE: f64 = 0.45;
/// The bins that come this near to a tone are left out.
const TONE_REACH_BINS: f64 = 3.0;
/// If the fitted mode is not quite the true one, the peak still drifts. A stretch is left out if its peak is
/// further than this many half-widths from those of the stretches beside it.
const MAX_DRIFT_HALF_WIDTHS: f64 = 1.5;
/// The standard error of a median, times the root of the count, over the median deviation from it.
const MEDIAN_ERROR_FACTOR: f64 = 1.86;

/// The rate at which one mode dies out.
#[derive(Clone, Copy, Debug)]
pub struct ModeDecay {
    pub hz: f64,
    pub decay_per_s: f64,
    /// The standard error as a share of the rate, from the scatter along the hole.
    pub uncertainty: f64,
}

/// A piece of the signal that gives one spectrum.
struct Frame<'a> {
    values: &'a [f32],
    /// The modes at its start, its middle and its end.
    bending_hz: [[f64; MODES]; 3],
}

struct WidthMeter {
    fft: Arc<dyn RealToComplex<f64>>,
    window: Vec<f64>,
    rate_hz: f64,
    shifts_hz: Vec<f64>,
    tones_hz: Vec<f64>,
}

/// The decay of each of `modes` whose peak has a clear width. `fitted` must have its modes on the tracks.
pub fn mode_decays(
    fitted: &Design,
    survey: &VibrationSurvey<'_>,
    modes: &[usize],
    cancel: &CancelToken,
) -> Vec<ModeDecay> {
    // Without the drift, a longer frame than the spectrogram's resolves more.
    let frame_samples = 2 * survey.frame_samples;
    let meter = WidthMeter {
        fft: RealFftPlanner::new().plan_fft_forward(frame_samples),
        window: hann_window(frame_samples),
        rate_hz: survey.rate_hz,
        shifts_hz: line_shifts_hz(fitted),
        tones_hz: survey.tones_hz(fitted.spindle_hz()),
    };
    let stretches = cut_into_stretches(fitted, survey, frame_samples);
    modes.par_iter().filter_map(|mode| meter.decay(&stretches, *mode, cancel)).collect()
}

/// The frames of each stretch. A frame in which the tube has no modes is left out.
fn cut_into_stretches<'a>(
    fitted: &Design,
    survey: &VibrationSurvey<'a>,
    frame_samples: usize,
) -> Vec<Vec<Frame<'a>>> {
    let Ok(modes) = Solver::default().modes(fitted) else { return Vec::new() };
    let [start_mm, end_mm] = survey.span_mm;
    let mm_per_sample = (end_mm - start_mm) / survey.values.len() as f64;
    let frame_from = |first: usize| {
        let span_mm = [first, first + frame_samples].map(|sample| start_mm + mm_per_sample * sample as f64);
        match modes.bending_along(fitted, &evenly_spaced(span_mm, 3))[..] {
            [Ok(start), Ok(middle), Ok(end)] => Some(Frame {
                values: &survey.values[first..first + frame_samples],
                bending_hz: [start, middle, end],
            }),
            _ => None,
        }
    };
    let last_start = survey.values.len() - frame_samples;
    let hop = (last_start / (STRETCHES * MAX_FRAMES_PER_STRETCH)).max(frame_samples / 2);
    let starts: Vec<usize> = (0..=last_start).step_by(hop).collect();
    let stretches = starts.chunks(starts.len().div_ceil(STRETCHES));
    stretches.map(|starts| starts.iter().copied().filter_map(frame_from).collect()).collect()
}

impl WidthMeter {
    fn bin_hz(&self) -> f64 {
        self.rate_hz / self.window.len() as f64
    }

    /// The median over the stretches, so that one with an unnoticed tone does no harm.
    fn decay(&self, stretches: &[Vec<Frame<'_>>], mode: usize, cancel: &CancelToken) -> Option<ModeDecay> {
        let mut frequencies_hz = Vec::new();
        let mut half_widths_hz = Vec::new();
        for shift_hz in &self.shifts_hz {
            let mut peaks = Vec::new();
            for frames in stretches {
                cancel.proceed()?;
                peaks.push(Peak::find(&self.mean_spectrum(frames, mode, *shift_hz)));
            }
            for (index, frames) in stretches.iter().enumerate() {
                if let Some(peak) = peaks[index]
                    && stands_still(&peaks, index)
                {
                    frequencies_hz.extend(mean(frames.iter().map(|frame| frame.bending_hz[1][mode])));
                    half_widths_hz.push(peak.half_width * self.bin_hz());
                }
            }
        }
        let count = half_widths_hz.len();
        if count < MIN_STRETCHES {
            return None;
        }
        let half_width_hz = median(half_widths_hz.clone())?;
        let deviation = median(half_widths_hz.iter().map(|hz| (hz / half_width_hz).ln().abs()).collect())?;
        Some(ModeDecay {
            hz: median(frequencies_hz)?,
            decay_per_s: TAU * half_width_hz,
            uncertainty: MEDIAN_ERROR_FACTOR * deviation / (count as f64).sqrt(),
        })
    }

    /// The spectrum around one line of a mode, over a stretch. It is empty if another line is too near.
    fn mean_spectrum(&self, frames: &[Frame<'_>], mode: usize, shift_hz: f64) -> Vec<Bin> {
        let reaches_hz = frames.iter().map(|frame| self.reach_hz(&frame.bending_hz[1], mode, shift_hz));
        let reach_bins = (reaches_hz.reduce(f64::min).unwrap_or(0.0) / self.bin_hz()) as isize;
        if reach_bins <= 0 {
            return Vec::new();
        }
        let mut bins: Vec<Bin> = (-reach_bins..=reach_bins)
            .map(|offset| Bin { offset: offset as f64, power: 0.0, frame_count: 0 })
            .collect();
        for frame in frames {
            let line_hz = frame.bending_hz.map(|bending_hz| (bending_hz[mode] + shift_hz).abs());
            let Some(powers) = self.powers_around(frame.values, line_hz, reach_bins) else { continue };
            let tone_reach_hz = TONE_REACH_BINS * self.bin_hz() + 0.5 * (line_hz[2] - line_hz[0]).abs();
            for (bin, power) in bins.iter_mut().zip(powers) {
                let hz = line_hz[1] + bin.offset * self.bin_hz();
                if self.tones_hz.iter().all(|tone_hz| (tone_hz - hz).abs() > tone_reach_hz) {
                    bin.frame_count += 1;
                    bin.power += (power - bin.power) / bin.frame_count as f64;
                }
            }
        }
        bins.retain(|bin| 2 * bin.frame_count > frames.len());
        bins
    }

    /// How far to either side of a line the spectrum belongs to it alone.
    fn reach_hz(&self, bending_hz: &[f64; MODES], mode: usize, shift_hz: f64) -> f64 {
        let line_hz = (bending_hz[mode] + shift_hz).abs();
        let mut gap_hz = line_hz.min(0.5 * self.rate_hz - line_hz);
        for (other_mode, other_hz) in bending_hz.iter().enumerate() {
            for other_shift_hz in &self.shifts_hz {
                if other_mode != mode || *other_shift_hz != shift_hz {
                    gap_hz = gap_hz.min(((other_hz + other_shift_hz).abs() - line_hz).abs());
                }
            }
        }
        (MAX_REACH_SHARE * line_hz).max(MIN_REACH_BINS * self.bin_hz()).min(MAX_GAP_SHARE * gap_hz)
    }

    /// The power in the bins around a line, whose frequency is given at the frame's start, middle and end.
    fn powers_around(&self, values: &[f32], line_hz: [f64; 3], reach_bins: isize) -> Option<Vec<f64>> {
        let [start_hz, middle_hz, end_hz] = line_hz;
        let length = values.len() as f64;
        let offset = mean(values.iter().copied().map(f64::from))?;
        let mut real = Vec::with_capacity(values.len());
        let mut imaginary = Vec::with_capacity(values.len());
        let mut phase = 0.0_f64;
        for (index, (value, weight)) in values.iter().zip(&self.window).enumerate() {
            let (sine, cosine) = phase.sin_cos();
            let windowed = (f64::from(*value) - offset) * weight;
            real.push(windowed * cosine);
            imaginary.push(-windowed * sine);
            // The frequency follows a parabola through the three given ones.
            let time = index as f64 / length - 0.5;
            let hz =
                middle_hz + time * (end_hz - start_hz + 2.0 * time * (start_hz + end_hz - 2.0 * middle_hz));
            phase += TAU * hz / self.rate_hz;
        }

        let mut of_real = self.fft.make_output_vec();
        let mut of_imaginary = self.fft.make_output_vec();
        self.fft.process(&mut real, &mut of_real).ok()?;
        self.fft.process(&mut imaginary, &mut of_imaginary).ok()?;
        // The transform of a real signal at a negative frequency is the conjugate of that at the positive one.
        let power = |bin: isize| {
            let turn = if bin < 0 { -Complex64::I } else { Complex64::I };
            (of_real[bin.unsigned_abs()] + turn * of_imaginary[bin.unsigned_abs()]).norm_sqr()
        };
        Some((-reach_bins..=reach_bins).map(power).collect())
    }
}

/// Whether the peak of one stretch is where the stretches beside it have theirs.
fn stands_still(peaks: &[Option<Peak>], index: usize) -> bool {
    let Some(peak) = peaks[index] else { return false };
    let beside =
        [index.checked_sub(1), Some(index + 1)].into_iter().filter_map(|other| *peaks.get(other?)?);
    let drift = mean(beside.map(|other| (other.centre - peak.centre).abs()));
    drift.is_some_and(|drift| drift < MAX_DRIFT_HALF_WIDTHS * peak.half_width)
}
