//! The tones in a spectrum, each with its name.

use serde::{Deserialize, Serialize};

use super::spectral::{FIRST_PEAK_BIN, PowerSpectrum, peak_bins};
use super::{around, median};
use crate::analysis::Analysis;
use crate::analysis::diagnosis::{MAINS_HZ, MAINS_SLACK, ToneName, ToneSource};
use crate::design::number::significant;

const MAX_TONES: usize = 8;
/// A tone stands this far above the bins around it. In one frame of white noise, one bin in a billion does.
const MIN_PROMINENCE_DB: f64 = 15.0;
/// A tone that is this far below the loudest is not worth naming.
const MAX_RANGE_DB: f64 = 50.0;
/// The level around a peak is the median of this many bins to either side, or of a twentieth of its frequency if that
/// is more, since the pitch of a tone wanders.
const SURROUNDING_BINS: usize = 12;
const MAX_SURROUNDING_BINS: usize = 80;
/// A peak's frequency is known to this share of a bin.
pub(super) const RESOLUTION_BINS: f64 = 0.15;
/// Hum is looked for up to this frequency, in a spectrum whose bins are narrower than that.
const MAX_HUM_HZ: f64 = 2500.0;
const MAX_HUM_STEP_HZ: f64 = 10.0;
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
    let reach = (bin / 20).clamp(SURROUNDING_BINS, MAX_SURROUNDING_BINS);
    median(around(values, bin, reach).to_vec()).unwrap_or(0.0)
}

/// Which overtone of `base_hz` a tone is, if it is one.
pub(super) fn overtone_number(hz: f64, base_hz: f64, step_hz: f64) -> Option<u32> {
    let multiple = (hz / base_hz).round();
    let is_near = (hz - multiple * base_hz).abs() <= (multiple + 1.0) * RESOLUTION_BINS * step_hz;
    ((2.0..=MAX_OVERTONE).contains(&multiple) && is_near).then_some(multiple as u32)
}

/// A harmonic of the mains that a tone lies on.
#[derive(Clone, Copy)]
pub(super) struct Hum {
    pub base_hz: u32,
    pub multiple: u32,
    /// Whether other harmonics are there too. A torsion mode or a spindle multiple often lies on one by chance.
    pub has_company: bool,
}

impl Hum {
    /// `share_at` gives the power at a frequency, as a share of the tone's.
    pub fn of(hz: f64, step_hz: f64, share_at: impl Fn(f64) -> f64) -> Option<Self> {
        let harmonic = |base_hz: u32| {
            let multiple = (hz / f64::from(base_hz)).round() as u32;
            let is_near =
                (hz - f64::from(multiple * base_hz)).abs() <= MAINS_SLACK * hz + RESOLUTION_BINS * step_hz;
            // Hum is strongest in its lowest harmonics, so their company may be faint.
            let min_share = if multiple <= 2 { 0.03 } else { 0.25 };
            let mut others = (1..=3).chain(multiple.saturating_sub(2).max(1)..=multiple.saturating_add(2));
            let has_company = others.any(|other| {
                other != multiple && share_at(f64::from(other) * f64::from(base_hz)) > min_share
            });
            (is_near && step_hz < MAX_HUM_STEP_HZ).then_some(Self { base_hz, multiple, has_company })
        };
        let in_range = (f64::from(MAINS_HZ[0]) / 2.0..MAX_HUM_HZ).contains(&hz);
        MAINS_HZ.into_iter().filter(|_| in_range).filter_map(harmonic).max_by_key(|hum| hum.has_company)
    }

    pub fn hz(self) -> f64 {
        f64::from(self.multiple * self.base_hz)
    }
}

/// The tones of a spectrum that was recorded between two depths, the loudest first. Its bins must not be padded.
pub fn named_tones(analysis: &Analysis, spectrum: &PowerSpectrum, span_mm: [f64; 2]) -> Vec<Tone> {
    let levels = &spectrum.levels_db;
    let prominence_db = |bin: usize| levels[bin] - surroundings(levels, bin);
    let mut peaks: Vec<usize> =
        peak_bins(levels, FIRST_PEAK_BIN).filter(|bin| prominence_db(*bin) >= MIN_PROMINENCE_DB).collect();
    peaks.sort_by(|a, b| levels[*b].total_cmp(&levels[*a]));

    let mut tones: Vec<Tone> = Vec::new();
    for &bin in peaks.iter().take(MAX_TONES).filter(|bin| levels[**bin] >= levels[peaks[0]] - MAX_RANGE_DB) {
        let frequency_hz = spectrum.peak_hz(bin);
        let share_at = |hz: f64| {
            let there =
                peaks.iter().find(|other| (spectrum.peak_hz(**other) - hz).abs() < 1.0 + MAINS_SLACK * hz);
            there.map_or(0.0, |other| 10f64.powf((levels[*other] - levels[bin]) / 10.0))
        };
        let mut names = analysis.name_tone(frequency_hz, RESOLUTION_BINS * spectrum.step_hz, span_mm);
        // A low harmonic may be hum by itself. A higher one is hum if it has company, and only then.
        names.retain(|name| !matches!(name.source, ToneSource::Mains { multiple: 4.., .. }));
        if let Some(hum) = Hum::of(frequency_hz, spectrum.step_hz, share_at)
            .filter(|hum| hum.has_company && hum.multiple > 3)
        {
            names.insert(0, ToneName::of_mains(hum.base_hz, hum.multiple));
        }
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
