//! A control chart on the bands of the torsion modes and of the crossings, after section 6 of Szepannek 2006.
//!
//! It takes samples as they come, and holds only a few spectra, however long it runs. `docs/reference/diagnosis.md`
//! gives the method and its rate of false alarms. All its limits are assumed.

mod bands;
mod quiet;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use self::bands::{Band, Bands, CHATTER_PROMINENCE_DB, Hit};
use self::quiet::QuietLevel;
use super::spectral::{FrameTransform, PowerSpectrum};
use super::tones::{Hum, Tone, ToneOrigin, named_tones, surroundings};
use super::{Channel, DataError, mean};
use crate::analysis::Analysis;
use crate::design::number::{brief, significant};
use crate::model::Missing;
use crate::model::tube::torsion_hz;

/// A band is beyond its limit this far above its quiet level.
pub const LIMIT_DB: f64 = 15.0;
/// A frame starts this long after the last, and is four times as long.
const HOP_S: f64 = 0.1;
const HOPS_PER_FRAME: usize = 4;
/// An event needs this many frames in a row, so that its first and its last share no sample.
const EVENT_FRAMES: usize = 5;
/// A band raises its next event only after this many frames within its limit.
const REARM_FRAMES: usize = 20;
const RATES_HZ: [f64; 2] = [160.0, 2e6];
const MIN_SAMPLES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum EventKind {
    Chatter,
    Spiralling,
    Other,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    /// When the tone began, from the first sample.
    pub time_s: f64,
    pub depth_mm: f64,
    pub kind: EventKind,
    pub frequency_hz: f64,
    /// What the tone is, such as `torsion mode 2`.
    pub name: String,
}

/// The chart's values for one frame, in dB above the quiet level. There are none while that is being learnt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChartPoint {
    pub time_s: f64,
    pub torsion_db: [Option<f64>; 3],
    /// The highest of the lines on which crossings lie.
    pub crossings_db: Option<f64>,
}

/// What the whole recording held.
pub struct Summary {
    pub duration_s: f64,
    pub tones: Vec<Tone>,
    /// Chatter in a recording that is too short for the chart.
    pub last_event: Option<Event>,
    /// What could not be watched.
    pub warnings: Vec<String>,
}

/// How long a band has been beyond its limit, or within it.
struct Watch {
    band: Band,
    beyond_frames: usize,
    within_frames: usize,
    last_hz: f64,
    has_raised: bool,
}

pub struct Monitor {
    analysis: Analysis,
    rate_hz: f64,
    start_mm: f64,
    hop_samples: usize,
    /// The samples of the frame that is being filled.
    frame: Vec<f32>,
    frame_count: usize,
    sample_count: u64,
    transform: FrameTransform,
    power_sums: Vec<f64>,
    bands: Bands,
    quiet: QuietLevel,
    was_ever_learnt: bool,
    has_raised_chatter: bool,
    watches: Vec<Watch>,
}

fn decibels(power_ratio: f64) -> f64 {
    10.0 * power_ratio.log10()
}

impl EventKind {
    pub fn word(self) -> &'static str {
        match self {
            Self::Chatter => "chatter",
            Self::Spiralling => "spiralling",
            Self::Other => "other",
        }
    }
}

impl Monitor {
    /// `start_mm` is the depth at the first sample. It is negative if the head has yet to reach the work.
    pub fn new(analysis: &Analysis, rate_hz: f64, start_mm: f64) -> Result<Self, DataError> {
        analysis.statics()?;
        if !(RATES_HZ[0]..=RATES_HZ[1]).contains(&rate_hz) {
            let rate = significant(rate_hz, 3);
            return Err(DataError(format!("it has {rate} samples a second; record at 160 Hz to 2 MHz")));
        }
        let hop_samples = (HOP_S * rate_hz).round() as usize;
        let frame_samples = HOPS_PER_FRAME * hop_samples;
        let bin_count = frame_samples / 2 + 1;
        let bands = Bands::new(analysis.design(), rate_hz / frame_samples as f64);
        let watch =
            |band: Band| Watch { band, beyond_frames: 0, within_frames: 0, last_hz: 0.0, has_raised: false };
        Ok(Self {
            analysis: analysis.clone(),
            rate_hz,
            start_mm,
            hop_samples,
            frame: Vec::with_capacity(frame_samples),
            frame_count: 0,
            sample_count: 0,
            transform: FrameTransform::new(frame_samples, frame_samples),
            power_sums: vec![0.0; bin_count],
            quiet: QuietLevel::new(
                bin_count,
                bands.bin_of(bands.highest_hz()).max(MIN_SAMPLES),
                bands.ripple_bins(bin_count),
            ),
            was_ever_learnt: false,
            has_raised_chatter: false,
            watches: bands.watched().chain([Band::Other]).map(watch).collect(),
            bands,
        })
    }

    /// Runs over a whole channel. `on_point` is given the chart as it goes.
    pub fn run(
        analysis: &Analysis,
        channel: &Channel,
        start_mm: f64,
        mut on_point: impl FnMut(ChartPoint),
    ) -> Result<(Vec<Event>, Summary), DataError> {
        let mut monitor = Self::new(analysis, channel.rate()?, start_mm)?;
        let mut events = Vec::new();
        for samples in channel.values.chunks(1 << 16) {
            analysis.cancel_token().proceed().ok_or(Missing::Cancelled)?;
            events.extend(monitor.push(samples, &mut on_point));
        }
        let summary = monitor.finish()?;
        events.extend(summary.last_event.clone());
        Ok((events, summary))
    }

    /// Takes the next samples, and returns the events that they raise.
    pub fn push(&mut self, mut samples: &[f32], mut on_point: impl FnMut(ChartPoint)) -> Vec<Event> {
        let mut events = Vec::new();
        while !samples.is_empty() {
            let room = HOPS_PER_FRAME * self.hop_samples - self.frame.len();
            let (taken, rest) = samples.split_at(room.min(samples.len()));
            samples = rest;
            self.frame.extend_from_slice(taken);
            self.sample_count += taken.len() as u64;
            if taken.len() == room {
                on_point(self.judge_frame(&mut events));
                self.frame.drain(..self.hop_samples);
            }
        }
        events
    }

    /// Moves the clock on over samples that the logger has lost. No frame spans the gap.
    pub fn skip(&mut self, sample_count: u64) {
        self.frame.clear();
        self.sample_count = self.sample_count.saturating_add(sample_count);
    }

    fn time_s(&self) -> f64 {
        self.sample_count as f64 / self.rate_hz
    }

    fn depth_mm(&self, time_s: f64) -> f64 {
        f64::max(0.0, self.start_mm + time_s * self.analysis.design().feed_rate_mm_per_min() / 60.0)
    }

    fn judge_frame(&mut self, events: &mut Vec<Event>) -> ChartPoint {
        let mut powers: Vec<f64> = self.transform.powers(&self.frame).collect();
        self.frame_count += 1;
        for (sum, power) in self.power_sums.iter_mut().zip(&powers) {
            *sum += power;
        }

        self.quiet.compare(&powers, mean(self.frame.iter().copied().map(f64::from)).unwrap_or(0.0));
        self.was_ever_learnt |= self.quiet.is_learnt();
        let hits = self.bands.hits(&powers, &self.quiet);
        for index in 0..self.watches.len() {
            let hit = hits.iter().find(|hit| hit.band == self.watches[index].band);
            if self.watches[index].raises(hit, self.quiet.is_in_doubt()) {
                self.has_raised_chatter |= matches!(self.watches[index].band, Band::Torsion(_));
                events.push(self.event(&self.watches[index]));
            }
        }
        let level_db =
            |band: Band| self.quiet.is_learnt().then(|| self.bands.level_db(band, &powers, &self.quiet))?;
        let point = ChartPoint {
            time_s: self.time_s() - HOP_S,
            torsion_db: [0, 1, 2].map(|mode| level_db(Band::Torsion(mode))),
            crossings_db: (0..self.bands.lines_hz.len())
                .filter_map(|line| level_db(Band::Line(line)))
                .reduce(f64::max),
        };

        // Chatter that is there from the start must not become the quiet level.
        for hit in hits.iter().filter(|hit| hit.is_certain) {
            let around = surroundings(&powers, hit.bin);
            for power in powers.iter_mut().take(hit.bin + 4).skip(hit.bin - 3) {
                *power = power.min(around);
            }
        }
        self.quiet.learn(&powers);
        point
    }

    fn event(&self, watch: &Watch) -> Event {
        // A tone first shows about a hop before the end of a frame, unless it was there from the first sample.
        let is_from_start = watch.beyond_frames == self.frame_count;
        let time_s = if is_from_start { 0.0 } else { self.time_s() - watch.beyond_frames as f64 * HOP_S };
        let depth_mm = self.depth_mm(time_s);
        let (kind, name) = match watch.band {
            Band::Torsion(mode) => (EventKind::Chatter, format!("torsion mode {}", mode + 1)),
            Band::Line(line) => {
                let order = self.bands.lines_hz[line] / self.analysis.design().spindle_hz();
                let hum = Hum::of(watch.last_hz, 1.0 / (HOPS_PER_FRAME as f64 * HOP_S), |_| 0.0);
                let doubt =
                    hum.map_or_else(String::new, |hum| format!(", unless it is {} Hz hum", hum.base_hz));
                (EventKind::Spiralling, format!("{} × spindle{doubt}", brief(order)))
            }
            Band::Other => {
                let names = self.analysis.name_tone(watch.last_hz, 1.0, [depth_mm; 2]);
                let origin = names.first().copied().map_or(ToneOrigin::Unknown, ToneOrigin::Named);
                (EventKind::Other, origin.label())
            }
        };
        Event { time_s, depth_mm, kind, frequency_hz: watch.last_hz, name }
    }

    /// Ends the watch, and names the tones of the mean spectrum.
    pub fn finish(self) -> Result<Summary, DataError> {
        if self.frame_count == 0 && self.frame.len() < MIN_SAMPLES {
            return Err(DataError(format!(
                "it has fewer than {MIN_SAMPLES} samples; record for some seconds"
            )));
        }
        let spectrum = if self.frame_count == 0 {
            PowerSpectrum::welch(&self.frame, self.rate_hz, self.frame.len(), self.frame.len())
        } else {
            let step_hz = self.rate_hz / (HOPS_PER_FRAME * self.hop_samples) as f64;
            PowerSpectrum::of_powers(self.power_sums.iter().map(|sum| sum / self.frame_count as f64), step_hz)
        };
        let span_mm = [0.0, self.time_s()].map(|time_s| self.depth_mm(time_s));
        let tones = named_tones(&self.analysis, &spectrum, span_mm);
        let chatter =
            tones.iter().find(|tone| tone.origin.is_torsion() && tone.prominence_db >= CHATTER_PROMINENCE_DB);
        let last_event = chatter.filter(|_| self.frame_count < EVENT_FRAMES).map(|tone| Event {
            time_s: 0.0,
            depth_mm: span_mm[0],
            kind: EventKind::Chatter,
            frequency_hz: tone.frequency_hz,
            name: tone.origin.label(),
        });
        let mut warnings = self.warnings();
        if let Some(tone) = tones.iter().find(|tone| tone.origin.is_torsion())
            && !self.has_raised_chatter
            && last_event.is_none()
        {
            warnings.push(format!(
                "{} sounds, but no onset was seen; it may be the tube's own ringing, or mild chatter from the start",
                tone.origin.label()
            ));
        }
        Ok(Summary { duration_s: self.time_s(), tones, last_event, warnings })
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if !self.was_ever_learnt {
            warnings.push(
                "it is too short to learn a quiet level from, so only loud chatter is found".to_owned(),
            );
        }
        let too_high = torsion_hz(&self.analysis.design().tube).iter().position(|hz| 2.0 * hz > self.rate_hz);
        if let Some(mode) = too_high {
            warnings.push(format!(
                "its sampling rate is too low to watch torsion mode {} and those above it",
                mode + 1
            ));
        }
        warnings
    }
}

impl Watch {
    /// Counts one more frame, and returns whether it raises an event.
    fn raises(&mut self, hit: Option<&Hit>, is_cut_changing: bool) -> bool {
        let Some(hit) = hit else {
            self.beyond_frames = 0;
            self.within_frames += 1;
            self.has_raised &= self.within_frames < REARM_FRAMES;
            return false;
        };
        let is_same_tone = (hit.frequency_hz - self.last_hz).abs() < 5.0 + 0.02 * hit.frequency_hz;
        self.beyond_frames = if is_same_tone { self.beyond_frames + 1 } else { 1 };
        self.within_frames = 0;
        self.last_hz = hit.frequency_hz;
        let is_due =
            self.beyond_frames >= EVENT_FRAMES && !self.has_raised && (hit.is_certain || !is_cut_changing);
        self.has_raised |= is_due;
        is_due
    }
}

/// Adds the name of a channel's loudest tone to the reason why it gives no fit.
pub fn with_loudest_tone(
    reason: DataError,
    analysis: &Analysis,
    channel: &Channel,
    start_mm: f64,
) -> DataError {
    let Ok((events, summary)) = Monitor::run(analysis, channel, start_mm, |_| {}) else { return reason };
    let Some(tone) = summary.tones.first() else { return reason };
    let is_chatter = tone.origin.is_torsion() && events.iter().any(|event| event.kind == EventKind::Chatter);
    let verdict = if is_chatter { ": the tube chatters" } else { "" };
    let hz = significant(tone.frequency_hz, 3);
    DataError(format!("{reason}. Its loudest tone, {hz} Hz, is {}{verdict}", tone.origin.label()))
}
