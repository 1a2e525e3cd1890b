//! Frequency tracks in a spectrogram, found without the model (after Szepannek 2006, section 2).

use super::median;
use super::spectral::PowerSpectrum;

/// How far a peak must stand above the spectrum around it.
const PROMINENCE_DB: f64 = 7.0;
const SHORTEST: usize = 6;
/// How many columns a track may go unseen.
const MAX_BREAK: usize = 4;

/// Column and frequency in Hz.
pub type Track = Vec<(usize, f64)>;

#[derive(Clone, Debug, Default)]
pub struct Tracks {
    /// What may be bending modes.
    pub moving: Vec<Track>,
    /// Pure tones that are no spindle harmonic, such as chatter.
    pub steady_hz: Vec<f64>,
}

fn peaks(column: &PowerSpectrum) -> Vec<usize> {
    let levels = &column.levels_db;
    let around =
        |bin: usize, reach: usize| &levels[bin.saturating_sub(reach)..(bin + reach + 1).min(levels.len())];
    // A mode's peak widens with its frequency, and noise roughens its top.
    let is_top = |bin: &usize| around(*bin, 3 + bin / 80).iter().all(|level| *level <= levels[*bin]);
    let stands_out = |bin: &usize| {
        median(around(*bin, 30 + bin / 10).to_vec()).is_some_and(|floor| levels[*bin] > floor + PROMINENCE_DB)
    };
    (3..levels.len().saturating_sub(1)).filter(is_top).filter(stands_out).collect()
}

pub fn trace(columns: &[PowerSpectrum], spindle_hz: f64) -> Tracks {
    let Some(step_hz) = columns.first().map(|column| column.step_hz) else { return Tracks::default() };
    let found: Vec<Vec<f64>> = columns
        .iter()
        .map(|column| peaks(column).into_iter().map(|bin| column.peak_hz(bin)).collect())
        .collect();
    // A tone keeps its frequency to a small part of a bin. A mode, driven by noise, wanders.
    let is_tone = |column: usize, hz: f64| {
        let nearby = &found[column.saturating_sub(5)..(column + 6).min(found.len())];
        nearby.iter().filter(|peaks| peaks.iter().any(|other| (other - hz).abs() < 0.08 * step_hz)).count()
            >= 6
    };
    let is_harmonic = |hz: f64| (hz - (hz / spindle_hz).round() * spindle_hz).abs() < 0.5 * step_hz;
    let (mut tracks, mut tones): (Vec<Track>, Vec<f64>) = Default::default();
    for (column, hz) in found
        .iter()
        .enumerate()
        .flat_map(|(column, peaks)| peaks.iter().map(move |hz| (column, *hz)))
        .filter(|(_, hz)| !is_harmonic(*hz))
    {
        if is_tone(column, hz) {
            tones.push(hz);
            continue;
        }
        let miss = |track: &Track| {
            let (last_column, last_hz) = *track.last()?;
            let reach_hz = 2.0 * step_hz + 0.012 * hz * ((column - last_column) as f64).sqrt();
            ((1..=MAX_BREAK).contains(&(column - last_column)) && (hz - last_hz).abs() < reach_hz)
                .then(|| (hz - last_hz).abs())
        };
        match tracks
            .iter_mut()
            .filter_map(|track| Some((miss(track)?, track)))
            .min_by(|a, b| a.0.total_cmp(&b.0))
        {
            Some((_, track)) => track.push((column, hz)),
            None => tracks.push(vec![(column, hz)]),
        }
    }
    tracks.retain(|track| track.len() >= SHORTEST);
    tones.sort_by(f64::total_cmp);
    let lines = tones.chunk_by(|a, b| b - a < 0.3 * step_hz).filter(|line| line.len() >= 2 * SHORTEST);
    Tracks { moving: tracks, steady_hz: lines.map(|line| line[line.len() / 2]).collect() }
}
