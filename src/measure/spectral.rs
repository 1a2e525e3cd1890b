//! Spectra of a signal, with a Hann window and half overlap.

use rayon::prelude::*;
use realfft::RealFftPlanner;

use super::mean;

/// Power in dB at even steps of frequency from zero.
#[derive(Clone, Debug, PartialEq)]
pub struct PowerSpectrum {
    pub step_hz: f64,
    pub levels_db: Vec<f64>,
}

impl PowerSpectrum {
    /// The mean over frames of `frame` samples, each padded with zeros to `padded`.
    fn averaged(values: &[f32], rate_hz: f64, frame: usize, padded: usize) -> Self {
        let transform = RealFftPlanner::<f64>::new().plan_fft_forward(padded);
        let window: Vec<f64> = (0..frame)
            .map(|index| (std::f64::consts::PI * (index as f64 + 0.5) / frame as f64).sin().powi(2))
            .collect();
        let (mut power, mut bins, mut frames) =
            (vec![0.0; padded / 2 + 1], transform.make_output_vec(), 0.0_f64);
        for samples in values.windows(frame).step_by(frame.div_ceil(2)) {
            let level = mean(samples.iter().copied().map(f64::from)).unwrap_or(0.0);
            let mut input: Vec<f64> = samples
                .iter()
                .zip(&window)
                .map(|(value, weight)| (f64::from(*value) - level) * weight)
                .collect();
            input.resize(padded, 0.0);
            if transform.process(&mut input, &mut bins).is_ok() {
                power.iter_mut().zip(&bins).for_each(|(sum, bin)| *sum += bin.norm_sqr());
                frames += 1.0;
            }
        }
        // A sine of amplitude 1 comes to 0 dB.
        let scale = 16.0 / (frame as f64).powi(2) / frames.max(1.0);
        Self {
            step_hz: rate_hz / padded as f64,
            levels_db: power.into_iter().map(|power| 10.0 * (scale * power).max(1e-30).log10()).collect(),
        }
    }

    /// Of a whole signal, resolving 1 to 2 Hz where it is long enough.
    pub fn of(values: &[f32], rate_hz: f64) -> Self {
        let frame =
            ((rate_hz / 2.0).clamp(256.0, 65_536.0) as usize).next_power_of_two().min(values.len()).max(1);
        Self::averaged(values, rate_hz, frame, frame.next_power_of_two().max(4096))
    }

    /// The frequency of a local maximum, between the bins.
    pub fn peak_hz(&self, bin: usize) -> f64 {
        let around = bin.checked_sub(1).and_then(|before| self.levels_db.get(before..bin + 2));
        let shift =
            around.map_or(0.0, |db| 0.5 * (db[0] - db[2]) / (db[0] - 2.0 * db[1] + db[2]).min(-1e-12));
        (bin as f64 + shift.clamp(-0.5, 0.5)) * self.step_hz
    }

    /// The highest peak, as frequency and level.
    pub fn strongest(&self) -> Option<[f64; 2]> {
        let peaks = (1..).zip(self.levels_db.windows(3)).filter(|(_, db)| db[1] > db[0] && db[1] >= db[2]);
        peaks.max_by(|a, b| a.1[1].total_cmp(&b.1[1])).map(|(bin, db)| [self.peak_hz(bin), db[1]])
    }
}

/// A spectrum for each of at most `most` equal stretches of a signal, and the stretches' length in s.
pub fn spectrogram(values: &[f32], rate_hz: f64, frame: usize, most: usize) -> (Vec<PowerSpectrum>, f64) {
    let stretch = (values.len() / most).max(2 * frame);
    (
        values
            .par_chunks_exact(stretch)
            .map(|values| PowerSpectrum::averaged(values, rate_hz, frame, frame))
            .collect(),
        stretch as f64 / rate_hz,
    )
}
