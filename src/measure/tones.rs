//! The tones in a spectrum, each with its name.

use serde::{Deserialize, Serialize};

use super::median;
use super::spectral::PowerSpectrum;
use crate::analysis::Analysis;
use crate::analysis::diagnosis::{ToneName, ToneSource};
use crate::design::number::significant;

const MAX_TONES: usize = 8;
/// A tone stands this far above the bins around it. In one frame of white noise, one bin in a billion does.
const MIN_PROMINENCE_DB: f64 = 15.0;
/// A tone that is this far below the loudest is not worth naming.
const MAX_RANGE_DB: f64 = 50.0;
/// The level around a peak is the median of this many bins to either side.
const SURROUNDING_BINS: usize = 12;
/// A peak's frequency is known to this share of a bin.
pub(super) const RESOLUTION_BINS: f64 = 0.15;
const MAX_OVERTONE: f64 = 9.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tone {
    pub frequency_hz: f64,
    pub level_db: f64,
    /// How far it stands above the bins around it.
    pub prominence_db: f64,
    pub origin: ToneOrigin,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ToneOrigin {
    Named(ToneName),
    /// A whole multiple of a louder torsion tone. Chatter is no pure sine.
    Overtone {
        multiple: u32,
        of_hz: f64,
    },
    Unknown,
}

impl ToneOrigin {
    pub fn code(self) -> &'static str {
        match self {
            Self::Named(name) => name.source.code(),
            Self::Overtone { .. } => "overtone",
            Self::Unknown => "unknown",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Named(name) => name.source.label(),
            Self::Overtone { multiple, of_hz } => {
                format!("overtone, {multiple} × {} Hz", significant(of_hz, 3))
            }
            Self::Unknown => "not in the model".to_owned(),
        }
    }

    pub fn is_torsion(self) -> bool {
        matches!(self, Self::Named(ToneName { source: ToneSource::Torsion(_), .. }))
    }
}

/// The median of the values around a bin. They may be powers or levels.
pub(super) fn surroundings(values: &[f64], bin: usize) -> f64 {
    let around = bin.saturating_sub(SURROUNDING_BINS)..values.len().min(bin + SURROUNDING_BINS + 1);
    median(values[around].to_vec()).unwrap_or(0.0)
}

/// Which overtone of `base_hz` a tone is, if it is one.
pub(super) fn overtone_number(hz: f64, base_hz: f64, step_hz: f64) -> Option<u32> {
    let multiple = (hz / base_hz).round();
    let is_near = (hz - multiple * base_hz).abs() <= (multiple + 1.0) * RESOLUTION_BINS * step_hz;
    ((2.0..=MAX_OVERTONE).contains(&multiple) && is_near).then_some(multiple as u32)
}

/// Whether the hum that a tone would be a harmonic of is there too. A tube's torsion often lies on such a harmonic.
///
/// `is_heard` says whether the spectrum has a tone of about that strength or more at a frequency.
pub(super) fn is_likely(source: ToneSource, is_heard: impl Fn(f64) -> bool) -> bool {
    match source {
        ToneSource::Mains { base_hz, multiple: 4.. } => {
            (1..=3).any(|lower| is_heard(f64::from(lower * base_hz)))
        }
        _ => true,
    }
}

/// The tones of a spectrum that was recorded between two depths, the loudest first. Its bins must not be padded.
pub fn named_tones(analysis: &Analysis, spectrum: &PowerSpectrum, span_mm: [f64; 2]) -> Vec<Tone> {
    let levels = &spectrum.levels_db;
    let prominence_db = |bin: usize| levels[bin] - surroundings(levels, bin);
    // The lowest bins hold the drift of the mean.
    let mut peaks: Vec<usize> = (3..levels.len().saturating_sub(1))
        .filter(|&bin| {
            levels[bin] > levels[bin - 1]
                && levels[bin] >= levels[bin + 1]
                && prominence_db(bin) >= MIN_PROMINENCE_DB
        })
        .collect();
    peaks.sort_by(|a, b| levels[*b].total_cmp(&levels[*a]));

    let mut tones: Vec<Tone> = Vec::new();
    for &bin in peaks.iter().take(MAX_TONES).filter(|bin| levels[**bin] >= levels[peaks[0]] - MAX_RANGE_DB) {
        let frequency_hz = spectrum.peak_hz(bin);
        let is_heard = |hz: f64| {
            let is_there = |other: &&usize| (spectrum.peak_hz(**other) - hz).abs() < 1.0;
            peaks.iter().find(is_there).is_some_and(|other| levels[*other] > levels[bin] - 6.0)
        };
        let mut names = analysis.name_tone(frequency_hz, RESOLUTION_BINS * spectrum.step_hz, span_mm);
        names.retain(|name| is_likely(name.source, is_heard));
        names.sort_by_key(|name| !matches!(name.source, ToneSource::Mains { multiple: 4.., .. }));
        let overtone = tones.iter().filter(|louder| louder.origin.is_torsion()).find_map(|louder| {
            let multiple = overtone_number(frequency_hz, louder.frequency_hz, spectrum.step_hz)?;
            Some(ToneOrigin::Overtone { multiple, of_hz: louder.frequency_hz })
        });
        let origin =
            overtone.or(names.first().copied().map(ToneOrigin::Named)).unwrap_or(ToneOrigin::Unknown);
        tones.push(Tone { frequency_hz, level_db: levels[bin], prominence_db: prominence_db(bin), origin });
    }
    tones
}
