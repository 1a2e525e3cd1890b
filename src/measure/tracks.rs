//! Frequency tracks in a spectrogram, found without the model.

use super::spectral::{FIRST_PEAK_BIN, PowerSpectrum};
use super::{around, median};

/// How far a peak must stand above the median level around it.
const MIN_PROMINENCE_DB: f64 = 7.0;

const MIN_TRACK_POINTS: usize = 6;
/// The furthest that a track's next point may be from its last one, in columns.
const MAX_COLUMN_STEP: usize = 4;
/// A track's frequency may jump by this many bins, plus this share of itself times the root of the column step.
const MAX_JUMP_BINS: f64 = 2.0;
const MAX_DRIFT_SHARE: f64 = 0.012;

/// A peak is a steady tone if at least [`MIN_TONE_COLUMNS`] of the columns within this reach repeat it.
const TONE_REACH_COLUMNS: usize = 5;
const MIN_TONE_COLUMNS: usize = 6;
/// A tone keeps its frequency to this share of a bin. A mode, which is driven by noise, wanders more.
const TONE_TOLERANCE_BINS: f64 = 0.08;
/// Steady peaks that are closer than this share of a bin belong to one tone.
const TONE_SEPARATION_BINS: f64 = 0.3;
/// A tone with fewer peaks than this is not reported.
const MIN_TONE_PEAKS: usize = 12;

/// The points of one track, each as its column and its frequency in Hz.
pub type Track = Vec<(usize, f64)>;

#[derive(Clone, Debug, Default)]
pub struct Tracks {
    /// The tracks whose frequency changes along the hole. They may be bending modes.
    pub moving: Vec<Track>,
    /// The pure tones that are not harmonics of the spindle, such as chatter.
    pub steady_hz: Vec<f64>,
}

/// Finds the tracks in a spectrogram, after Szepannek 2006, section 2.
///
/// The peaks of each column are found, and those on a spindle harmonic or a steady tone are set aside. Each other
/// peak continues the track that is nearest in frequency, or starts a new one.
///
/// The `find_peaks` crate takes fixed limits and does not link peaks. Here a peak is judged against a window that
/// widens with its frequency.
pub fn find_tracks(columns: &[PowerSpectrum], spindle_hz: f64) -> Tracks {
    let Some(first_column) = columns.first() else { return Tracks::default() };
    let bin_hz = first_column.step_hz;
    let peaks_by_column: Vec<Vec<f64>> = columns.iter().map(peaks_hz).collect();
    let mut tracks = Vec::new();
    let mut tone_peaks_hz = Vec::new();
    for (column, peaks) in peaks_by_column.iter().enumerate() {
        for &hz in peaks {
            let nearest_harmonic_hz = (hz / spindle_hz).round() * spindle_hz;
            if (hz - nearest_harmonic_hz).abs() < 0.5 * bin_hz {
                continue;
            }
            if is_steady_tone(&peaks_by_column, column, hz, bin_hz) {
                tone_peaks_hz.push(hz);
            } else {
                add_to_nearest_track(&mut tracks, column, hz, bin_hz);
            }
        }
    }
    tracks.retain(|track| track.len() >= MIN_TRACK_POINTS);
    Tracks { moving: tracks, steady_hz: distinct_tones_hz(tone_peaks_hz, bin_hz) }
}

/// The frequencies of the peaks that stand out from the spectrum around them.
fn peaks_hz(spectrum: &PowerSpectrum) -> Vec<f64> {
    let levels_db = &spectrum.levels_db;
    // A mode's peak widens with its frequency, and noise roughens its top, so both windows widen too.
    let is_local_maximum =
        |bin: usize| around(levels_db, bin, 3 + bin / 80).iter().all(|level_db| *level_db <= levels_db[bin]);
    let is_prominent = |bin: usize| {
        let floor_db = median(around(levels_db, bin, 30 + bin / 10).to_vec());
        floor_db.is_some_and(|floor_db| levels_db[bin] > floor_db + MIN_PROMINENCE_DB)
    };
    (FIRST_PEAK_BIN..levels_db.len().saturating_sub(1))
        .filter(|&bin| is_local_maximum(bin) && is_prominent(bin))
        .map(|bin| spectrum.peak_hz(bin))
        .collect()
}

fn is_steady_tone(peaks_by_column: &[Vec<f64>], column: usize, hz: f64, bin_hz: f64) -> bool {
    let nearby = around(peaks_by_column, column, TONE_REACH_COLUMNS);
    let is_same = |other_hz: &f64| (other_hz - hz).abs() < TONE_TOLERANCE_BINS * bin_hz;
    nearby.iter().filter(|peaks| peaks.iter().any(is_same)).count() >= MIN_TONE_COLUMNS
}

fn add_to_nearest_track(tracks: &mut Vec<Track>, column: usize, hz: f64, bin_hz: f64) {
    let nearest = tracks
        .iter_mut()
        .filter_map(|track| Some((jump_hz(track, column, hz, bin_hz)?, track)))
        .min_by(|(a, _), (b, _)| a.total_cmp(b));
    match nearest {
        Some((_, track)) => track.push((column, hz)),
        None => tracks.push(vec![(column, hz)]),
    }
}

/// How far a peak is in frequency from the end of `track`, or `None` if it cannot continue that track.
fn jump_hz(track: &Track, column: usize, hz: f64, bin_hz: f64) -> Option<f64> {
    let (last_column, last_hz) = *track.last()?;
    let column_step = column - last_column;
    let jump_hz = (hz - last_hz).abs();
    let max_jump_hz = MAX_JUMP_BINS * bin_hz + MAX_DRIFT_SHARE * hz * (column_step as f64).sqrt();
    ((1..=MAX_COLUMN_STEP).contains(&column_step) && jump_hz < max_jump_hz).then_some(jump_hz)
}

/// Groups the steady peaks of all columns into tones, and gives the median frequency of each.
fn distinct_tones_hz(mut peaks_hz: Vec<f64>, bin_hz: f64) -> Vec<f64> {
    peaks_hz.sort_by(f64::total_cmp);
    peaks_hz
        .chunk_by(|lower, higher| higher - lower < TONE_SEPARATION_BINS * bin_hz)
        .filter(|tone| tone.len() >= MIN_TONE_PEAKS)
        .map(|tone| tone[tone.len() / 2])
        .collect()
}
