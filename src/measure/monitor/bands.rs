//! The bands that are watched, and the tones in one frame that lie beyond their limits.

use super::quiet::QuietLevel;
use super::{LIMIT_DB, decibels};
use crate::analysis::diagnosis::ToneSource;
use crate::design::Design;
use crate::measure::spectral::{FIRST_PEAK_BIN, peak_bins, peak_shift_bins};
use crate::measure::tones::{Hum, RESOLUTION_BINS, overtone_number, surroundings};
use crate::model::chatter::TONE_BAND;
use crate::model::tube::{torsion_hz, watched_lines};

/// A rise counts only as a tone, which stands this far above the bins around it. A knock raises them all.
const MIN_PROMINENCE_DB: f64 = 12.0;
/// A torsion tone that stands this far above them is chatter, even before any quiet level is learnt.
pub const CHATTER_PROMINENCE_DB: f64 = 30.0;
/// A tone is on a line of the Campbell diagram if it is within this share of it, or within half a bin.
const LINE_SLACK: f64 = 0.025;

/// What a tone is taken for. Modes and lines are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    Torsion(usize),
    Line(usize),
    Other,
}

/// A tone beyond its limit.
#[derive(Clone, Copy, Debug)]
pub struct Hit {
    pub band: Band,
    pub bin: usize,
    pub frequency_hz: f64,
    /// Whether it is chatter whatever the quiet level.
    pub is_certain: bool,
}

pub struct Bands {
    design: Design,
    step_hz: f64,
    torsion_hz: [[f64; 2]; 3],
    /// The frequencies at which watched lobes shake the tube, which are those of the crossings.
    pub lines_hz: Vec<f64>,
}

impl Bands {
    pub fn new(design: &Design, step_hz: f64) -> Self {
        let mut lines_hz: Vec<f64> =
            watched_lines(design).iter().map(|line| line.order * design.spindle_hz()).collect();
        lines_hz.sort_by(f64::total_cmp);
        lines_hz.dedup();
        let torsion_hz = torsion_hz(&design.tube).map(|hz| TONE_BAND.map(|share| share * hz));
        Self { design: design.clone(), step_hz, torsion_hz, lines_hz }
    }

    pub fn bin_of(&self, hz: f64) -> usize {
        (hz / self.step_hz).round() as usize
    }

    /// The top of the highest torsion band.
    pub fn highest_hz(&self) -> f64 {
        self.torsion_hz[2][1]
    }

    /// The bins of once and twice the spindle's frequency, unless lobes would show there.
    pub fn ripple_bins(&self, bin_count: usize) -> Vec<usize> {
        let mut ripple_hz = vec![self.design.spindle_hz(), 2.0 * self.design.spindle_hz()];
        ripple_hz.retain(|hz| self.lines_hz.iter().all(|line_hz| (line_hz - hz).abs() > 2.0 * self.step_hz));
        ripple_hz.into_iter().map(|hz| self.bin_of(hz)).filter(|bin| *bin < bin_count).collect()
    }

    fn span_hz(&self, band: Band) -> [f64; 2] {
        match band {
            Band::Torsion(mode) => self.torsion_hz[mode],
            Band::Line(line) => {
                let slack_hz = f64::max(LINE_SLACK * self.lines_hz[line], self.step_hz / 2.0);
                [self.lines_hz[line] - slack_hz, self.lines_hz[line] + slack_hz]
            }
            Band::Other => [0.0, f64::INFINITY],
        }
    }

    pub fn watched(&self) -> impl Iterator<Item = Band> {
        (0..self.torsion_hz.len()).map(Band::Torsion).chain((0..self.lines_hz.len()).map(Band::Line))
    }

    /// How far the loudest bin of a band lies above its quiet level. `None` if the sampling rate is too low for it.
    pub fn level_db(&self, band: Band, powers: &[f64], quiet: &QuietLevel) -> Option<f64> {
        let [first, last] = self.span_hz(band).map(|hz| self.bin_of(hz));
        let ceiling = (last < powers.len()).then(|| quiet.ceiling_near(first.midpoint(last)))?;
        (first..=last).map(|bin| powers[bin] / quiet.at(bin).min(ceiling)).reduce(f64::max).map(decibels)
    }

    /// The loudest tone beyond the limit in each band, the loudest first. Hum, ripple and overtones are left out.
    pub fn hits(&self, powers: &[f64], quiet: &QuietLevel) -> Vec<Hit> {
        let limit = 10f64.powf(LIMIT_DB / 10.0);
        let mut hits: Vec<Hit> = Vec::new();
        for bin in peak_bins(powers, FIRST_PEAK_BIN) {
            let has_risen = quiet.is_learnt() && powers[bin] > limit * quiet.at(bin);
            if !has_risen
                && bin > self.bin_of(self.highest_hz().max(self.lines_hz.last().copied().unwrap_or(0.0))) + 1
            {
                continue;
            }
            let shift_bins = peak_shift_bins([bin - 1, bin, bin + 1].map(|bin| powers[bin].ln()));
            let frequency_hz = (bin as f64 + shift_bins) * self.step_hz;
            let is_in =
                |band: &Band| (self.span_hz(*band)[0]..=self.span_hz(*band)[1]).contains(&frequency_hz);
            let band = self.watched().find(is_in).unwrap_or(Band::Other);
            if !has_risen && band == Band::Other {
                continue;
            }

            let prominence_db = decibels(powers[bin] / surroundings(powers, bin));
            let is_certain = matches!(band, Band::Torsion(_)) && prominence_db >= CHATTER_PROMINENCE_DB;
            let is_beyond_limit = prominence_db >= MIN_PROMINENCE_DB
                && (has_risen || (quiet.is_learnt() && powers[bin] > limit * quiet.ceiling_near(bin)));
            let hit = Hit { band, bin, frequency_hz, is_certain };
            if (is_certain || is_beyond_limit) && !self.is_harmless(hit, powers) {
                hits.push(hit);
            }
        }

        hits.sort_by(|a, b| powers[b.bin].total_cmp(&powers[a.bin]));
        let mut distinct: Vec<Hit> = Vec::new();
        for hit in hits {
            let explains = |louder: &Hit| {
                louder.band == hit.band
                    || hit.band == Band::Other
                    || overtone_number(hit.frequency_hz, louder.frequency_hz, self.step_hz).is_some()
            };
            if !distinct.iter().any(explains) {
                distinct.push(hit);
            }
        }
        distinct
    }

    /// Whether a tone is hum, or a multiple of the spindle that is not watched.
    fn is_harmless(&self, hit: Hit, powers: &[f64]) -> bool {
        let share_at = |hz: f64| powers.get(self.bin_of(hz)).map_or(0.0, |power| power / powers[hit.bin]);
        let hum = Hum::of(hit.frequency_hz, self.step_hz, share_at);
        match hit.band {
            Band::Torsion(_) => hum.is_some_and(|hum| hum.has_company),
            // A lone tone that is as near to the line as to the mains may be spiralling, and must not be passed over.
            Band::Line(line) => hum.is_some_and(|hum| {
                let nearer_by_hz =
                    (self.lines_hz[line] - hit.frequency_hz).abs() - (hum.hz() - hit.frequency_hz).abs();
                nearer_by_hz > RESOLUTION_BINS * self.step_hz
                    || (hum.has_company && nearer_by_hz > -RESOLUTION_BINS * self.step_hz)
            }),
            Band::Other => {
                let names =
                    ToneSource::steady_names(&self.design, hit.frequency_hz, RESOLUTION_BINS * self.step_hz);
                hum.is_some_and(|hum| hum.has_company)
                    || names.iter().any(|name| !matches!(name.source, ToneSource::Torsion(_)))
            }
        }
    }
}
