//! A recording's spectrogram along the hole. Nothing in it depends on the stiffnesses that are fitted.

use crate::design::Design;
use crate::measure::fit::require_valid;
use crate::measure::spectral::{PowerSpectrum, spectrogram};
use crate::measure::tracks::{Tracks, find_tracks};
use crate::measure::{DataError, Recording, mean};
use crate::model::Solver;

/// The number of spectra along the hole that a spectrogram aims for, and the number that a fit needs.
const TARGET_COLUMNS: usize = 120;
const MIN_COLUMNS: usize = 16;
const MIN_FRAME_SAMPLES: usize = 256;
const MIN_BINS_KEPT: usize = 64;
/// A spindle harmonic is present if, on average, it stands this far above the bins beside its own peak.
const MIN_HARMONIC_DB: f64 = 2.0;
const HARMONIC_REACH_BINS: usize = 3;

/// A recording's spectrogram along the hole, and the frequency tracks in it.
#[derive(Clone, Debug)]
pub struct VibrationSurvey<'a> {
    pub columns: Vec<PowerSpectrum>,
    /// The depths at which the first column starts and the last one ends.
    pub span_mm: [f64; 2],
    pub tracks: Tracks,
    /// The samples that the columns cover.
    pub(super) values: &'a [f32],
    pub(super) rate_hz: f64,
    pub(super) frame_samples: usize,
}

impl<'a> VibrationSurvey<'a> {
    /// The recording starts at the depth `start_mm`. Whatever follows the end of the hole is left out.
    pub fn new(
        design: &Design,
        recording: &'a Recording,
        channel: usize,
        start_mm: f64,
    ) -> Result<Self, DataError> {
        require_valid(design)?;
        let channel = &recording.channels[channel];
        let rate_hz = channel.rate()?;
        let feed_mm_per_s = design.process.feed_mm_per_rev * design.spindle_hz();
        let samples_in_hole = ((design.full_depth_mm() - start_mm) / feed_mm_per_s * rate_hz) as usize;
        let values = &channel.values[..channel.values.len().min(samples_in_hole)];

        let frame_samples = frame_samples(values.len(), rate_hz, design.spindle_hz());
        let (mut columns, column_s) = spectrogram(values, rate_hz, frame_samples, TARGET_COLUMNS);
        if columns.len() < MIN_COLUMNS {
            return Err("it is too short to follow the frequencies along the hole; record a good part of the hole, and check its rate and the design's hole length".into());
        }
        // Even a rigid support raises a mode no further than to the next one, so higher frequencies are not needed.
        let max_hz = 1.5 * Solver::default().checked_modes(design)?.ninth_mode_floor_hz(design);
        for column in &mut columns {
            let bins = (max_hz / column.step_hz) as usize;
            column.levels_db.truncate(bins.max(MIN_BINS_KEPT));
        }
        Ok(Self {
            span_mm: [start_mm, start_mm + feed_mm_per_s * column_s * columns.len() as f64],
            tracks: find_tracks(&columns, design.spindle_hz()),
            values: &values[..(column_s * rate_hz).round() as usize * columns.len()],
            rate_hz,
            frame_samples,
            columns,
        })
    }

    /// The depth at the middle of a column.
    pub fn depth_mm(&self, column: usize) -> f64 {
        let [start_mm, end_mm] = self.span_mm;
        start_mm + (end_mm - start_mm) * (column as f64 + 0.5) / self.columns.len() as f64
    }

    /// The depth at the middle of every column.
    pub(super) fn depths_mm(&self) -> Vec<f64> {
        (0..self.columns.len()).map(|column| self.depth_mm(column)).collect()
    }

    pub(super) fn bin_hz(&self) -> f64 {
        self.rate_hz / self.frame_samples as f64
    }

    /// The steady tones, and those harmonics of the spindle that the recording shows.
    pub(super) fn tones_hz(&self, spindle_hz: f64) -> Vec<f64> {
        let mean_db =
            |bin: usize| mean(self.columns.iter().filter_map(|column| column.levels_db.get(bin).copied()));
        let mut tones_hz = self.tracks.steady_hz.clone();
        for bin in 1..self.columns[0].levels_db.len() {
            let harmonic_hz = (bin as f64 * self.bin_hz() / spindle_hz).round() * spindle_hz;
            if (harmonic_hz / self.bin_hz()).round() as usize != bin {
                continue;
            }
            let beside = [bin.saturating_sub(HARMONIC_REACH_BINS), bin + HARMONIC_REACH_BINS];
            if let Some(beside_db) = mean(beside.into_iter().filter_map(mean_db))
                && mean_db(bin).is_some_and(|level_db| level_db > beside_db + MIN_HARMONIC_DB)
            {
                tones_hz.push(harmonic_hz);
            }
        }
        tones_hz
    }
}

/// A frame of eight revolutions resolves the spindle's harmonics. It is shortened if it leaves too few columns.
fn frame_samples(sample_count: usize, rate_hz: f64, spindle_hz: f64) -> usize {
    let wanted = (8.0 * rate_hz / spindle_hz).clamp(MIN_FRAME_SAMPLES as f64, 1e6) as usize;
    let longest = (sample_count / 128).next_power_of_two().max(MIN_FRAME_SAMPLES);
    wanted.next_power_of_two().min(longest)
}
