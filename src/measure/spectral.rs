//! Power spectra and spectrograms of a signal.

use std::f64::consts::PI;
use std::sync::Arc;

use rayon::prelude::*;
use realfft::num_complex::Complex64;
use realfft::{RealFftPlanner, RealToComplex};

use super::mean;

/// The limits of a frame's length, for the spectrum of a whole signal.
const MIN_FRAME_SAMPLES: f64 = 256.0;
const MAX_FRAME_SAMPLES: f64 = 65_536.0;
/// A shorter frame is padded with zeros to this length, so that its spectrum is a smooth curve.
const MIN_FFT_LENGTH: usize = 4096;
/// A floor of −300 dB keeps the level of silence finite.
const MIN_POWER: f64 = 1e-30;
/// The lowest bins hold the drift of the mean, not vibration.
pub(super) const FIRST_PEAK_BIN: usize = 3;

/// Power at even steps of frequency from zero. A sine of amplitude 1 has a level of 0 dB.
#[derive(Clone, Debug, PartialEq)]
pub struct PowerSpectrum {
    pub step_hz: f64,
    pub levels_db: Vec<f64>,
}

impl PowerSpectrum {
    /// Welch's method: the mean power of Hann-windowed frames that overlap by half. Each frame has its mean
    /// removed, and is padded with zeros to `fft_length`.
    ///
    /// The transform is realfft's. The `welch-sde` crate holds all frames in memory at once and leaves their means
    /// in, which does not suit long force signals with a large offset.
    pub(super) fn welch(values: &[f32], rate_hz: f64, frame_samples: usize, fft_length: usize) -> Self {
        let mut transform = FrameTransform::new(frame_samples, fft_length);
        let mut power_sums = vec![0.0; fft_length / 2 + 1];
        let mut frame_count = 0_usize;
        for frame in values.windows(frame_samples).step_by(frame_samples.div_ceil(2)) {
            for (sum, power) in power_sums.iter_mut().zip(transform.powers(frame)) {
                *sum += power;
            }
            frame_count += 1;
        }
        Self::of_powers(
            power_sums.iter().map(|sum| sum / frame_count.max(1) as f64),
            rate_hz / fft_length as f64,
        )
    }

    pub fn of_powers(powers: impl Iterator<Item = f64>, step_hz: f64) -> Self {
        Self { step_hz, levels_db: powers.map(|power| 10.0 * power.max(MIN_POWER).log10()).collect() }
    }

    /// The spectrum of a whole signal. It resolves 1 to 2 Hz if the signal is long enough.
    pub fn of(values: &[f32], rate_hz: f64) -> Self {
        let half_second = (rate_hz / 2.0).clamp(MIN_FRAME_SAMPLES, MAX_FRAME_SAMPLES) as usize;
        let frame_samples = half_second.next_power_of_two().min(values.len()).max(1);
        Self::welch(values, rate_hz, frame_samples, frame_samples.next_power_of_two().max(MIN_FFT_LENGTH))
    }

    /// The frequency of the local maximum at `bin`, refined by a parabola through it and its two neighbours.
    ///
    /// In a test on 1000 samples at 20 kHz, a tone between two bins is located within 0.1 Hz.
    pub fn peak_hz(&self, bin: usize) -> f64 {
        let three_levels = bin.checked_sub(1).and_then(|previous| self.levels_db.get(previous..bin + 2));
        let shift_bins =
            three_levels.and_then(<[f64]>::first_chunk).map_or(0.0, |levels| peak_shift_bins(*levels));
        (bin as f64 + shift_bins) * self.step_hz
    }

    /// The frequency in Hz and the level in dB of the highest peak.
    pub fn highest_peak(&self) -> Option<[f64; 2]> {
        let levels = &self.levels_db;
        let bin = peak_bins(levels, 1).max_by(|&a, &b| levels[a].total_cmp(&levels[b]))?;
        Some([self.peak_hz(bin), levels[bin]])
    }
}

/// The local maxima from `first_bin` on. The values may be powers or levels.
pub(super) fn peak_bins(values: &[f64], first_bin: usize) -> impl Iterator<Item = usize> {
    (first_bin..values.len().saturating_sub(1))
        .filter(|&bin| values[bin] > values[bin - 1] && values[bin] >= values[bin + 1])
}

/// How far the top of a parabola through three levels lies from the middle one.
pub(super) fn peak_shift_bins([left, peak, right]: [f64; 3]) -> f64 {
    (0.5 * (left - right) / (left - 2.0 * peak + right).min(-1e-12)).clamp(-0.5, 0.5)
}

/// The power spectrum of one frame after another, each with its mean removed and through a Hann window.
pub(super) struct FrameTransform {
    fft: Arc<dyn RealToComplex<f64>>,
    window: Vec<f64>,
    input: Vec<f64>,
    bins: Vec<Complex64>,
}

impl FrameTransform {
    /// A frame is padded with zeros to `fft_length`.
    pub fn new(frame_samples: usize, fft_length: usize) -> Self {
        let fft = RealFftPlanner::<f64>::new().plan_fft_forward(fft_length);
        Self { window: hann_window(frame_samples), input: Vec::new(), bins: fft.make_output_vec(), fft }
    }

    /// A sine of amplitude 1 has a power of 1.
    pub fn powers(&mut self, frame: &[f32]) -> impl Iterator<Item = f64> {
        let offset = mean(frame.iter().copied().map(f64::from)).unwrap_or(0.0);
        self.input.clear();
        self.input.extend(
            frame.iter().zip(&self.window).map(|(value, weight)| (f64::from(*value) - offset) * weight),
        );
        self.input.resize(self.fft.len(), 0.0);
        // The transform fails only for buffers of another length.
        _ = self.fft.process(&mut self.input, &mut self.bins);
        // Through a Hann window, such a sine gives a bin whose size is a quarter of the frame's length.
        let scale = 16.0 / (self.window.len() as f64).powi(2);
        self.bins.iter().map(move |bin| (scale * bin.norm_sqr()).max(MIN_POWER))
    }
}

pub(super) fn hann_window(samples: usize) -> Vec<f64> {
    (0..samples).map(|index| (PI * (index as f64 + 0.5) / samples as f64).sin().powi(2)).collect()
}

/// Cuts a signal into about `target_columns` equal parts, or fewer if a part would be shorter than two frames.
/// Returns the spectrum of each part, and the length of one part in s.
pub fn spectrogram(
    values: &[f32],
    rate_hz: f64,
    frame_samples: usize,
    target_columns: usize,
) -> (Vec<PowerSpectrum>, f64) {
    let column_samples = (values.len() / target_columns).max(2 * frame_samples);
    let columns = values
        .par_chunks_exact(column_samples)
        .map(|part| PowerSpectrum::welch(part, rate_hz, frame_samples, frame_samples))
        .collect();
    (columns, column_samples as f64 / rate_hz)
}
