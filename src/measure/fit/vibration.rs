//! Fits the stiffness of the seal and the dampers to the tube's vibration along a hole.

use super::{Fit, FittedParameter, require_valid};
use crate::design::number::{evenly_spaced, join_with_and};
use crate::design::{Design, Discretisation, Parameter, Units};
use crate::measure::spectral::{PowerSpectrum, spectrogram};
use crate::measure::tracks::{Tracks, find_tracks};
use crate::measure::{DataError, Recording, root_mean_square};
use crate::model::Solver;
use crate::model::tube::{MODES, TubeModes};
use crate::study::{CancelToken, Effort, minimise};

/// The number of spectra along the hole that a spectrogram aims for, and the number that a fit needs.
const TARGET_COLUMNS: usize = 120;
const MIN_COLUMNS: usize = 16;
const MIN_FRAME_SAMPLES: usize = 256;
const MIN_BINS_KEPT: usize = 64;

/// The range of stiffnesses that is searched, as powers of ten in N/m.
const MIN_LOG_STIFFNESS: f64 = 4.5;
const MAX_LOG_STIFFNESS: f64 = 10.5;
/// The coordinates of a point of the search. Each runs from 0 to 1 over the range of stiffnesses.
const SEAL_AXIS: usize = 0;
const DAMPER_AXIS: usize = 1;
const EFFORT: Effort = Effort { scattered: 1200, starts: 4, steps: 30, cloud: 3, finest: 1e-3 };
/// A track point scores by two bell curves of these relative widths around its nearest mode. The wide one guides
/// the search from afar, and the narrow one makes it precise. A stray track scores almost nothing in either.
const SCORE_WIDTHS: [f64; 2] = [0.04, 0.005];

/// A track point is explained by a mode if their frequencies differ by less than this share.
const MAX_EXPLAINED_ERROR: f64 = 0.015;
/// A fit is refused unless it explains this share of the track points, and this many modes are seen.
const MIN_EXPLAINED_SHARE: f64 = 0.7;
const MIN_SEEN_MODES: usize = 2;
/// The data fixes a stiffness if doubling it moves the modes at the explained points by this share (rms).
const MIN_SHIFT_ON_DOUBLING: f64 = 0.003;
/// The sensor is near a node if the mode moves it by less than this share of the mode's largest deflection (rms).
const MAX_NODE_DEFLECTION: f64 = 0.25;
const MAX_TONES_LISTED: usize = 6;

/// A recording's spectrogram along the hole, and the frequency tracks in it.
#[derive(Clone, Debug)]
pub struct VibrationSurvey {
    pub columns: Vec<PowerSpectrum>,
    /// The depths at which the first column starts and the last one ends.
    pub span_mm: [f64; 2],
    pub tracks: Tracks,
}

/// The bending mode that is nearest in frequency to a point of a track.
#[derive(Clone, Copy)]
struct ModeMatch {
    /// Counted from 0.
    mode: usize,
    /// The mode's frequency over the point's, minus 1.
    relative_error: f64,
}

impl ModeMatch {
    fn is_explained(&self) -> bool {
        self.relative_error.abs() < MAX_EXPLAINED_ERROR
    }

    fn score(self) -> f64 {
        SCORE_WIDTHS.iter().map(|width| 1.0 / (1.0 + (self.relative_error / width).powi(2))).sum()
    }
}

impl VibrationSurvey {
    /// The recording starts at the depth `start_mm`. Whatever follows the end of the hole is left out.
    pub fn new(
        design: &Design,
        recording: &Recording,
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
            columns,
        })
    }

    /// The depth at the middle of a column.
    pub fn depth_mm(&self, column: usize) -> f64 {
        let [start_mm, end_mm] = self.span_mm;
        start_mm + (end_mm - start_mm) * (column as f64 + 0.5) / self.columns.len() as f64
    }

    /// The design's nearest mode to each point of each track. A point above the highest mode has none.
    fn match_modes(&self, design: &Design, solver: &mut Solver) -> Vec<Option<ModeMatch>> {
        let depths_mm: Vec<f64> = (0..self.columns.len()).map(|column| self.depth_mm(column)).collect();
        let bending_hz_by_column = match solver.modes(design) {
            Ok(modes) => modes.bending_along(design, &depths_mm),
            Err(_) => Vec::new(),
        };
        let points = self.tracks.moving.iter().flatten();
        points
            .map(|&(column, hz)| nearest_mode(bending_hz_by_column.get(column)?.as_ref().ok()?, hz))
            .collect()
    }
}

/// A frame of eight revolutions resolves the spindle's harmonics. It is shortened if it leaves too few columns.
fn frame_samples(sample_count: usize, rate_hz: f64, spindle_hz: f64) -> usize {
    let wanted = (8.0 * rate_hz / spindle_hz).clamp(MIN_FRAME_SAMPLES as f64, 1e6) as usize;
    let longest = (sample_count / 128).next_power_of_two().max(MIN_FRAME_SAMPLES);
    wanted.next_power_of_two().min(longest)
}

fn nearest_mode(bending_hz: &[f64; MODES], hz: f64) -> Option<ModeMatch> {
    let is_in_range = hz < 1.05 * bending_hz[MODES - 1];
    if !is_in_range {
        return None;
    }
    (0..MODES)
        .map(|mode| ModeMatch { mode, relative_error: bending_hz[mode] / hz - 1.0 })
        .min_by(|a, b| a.relative_error.abs().total_cmp(&b.relative_error.abs()))
}

/// The design with the stiffnesses at a point of the search. The dampers keep their present proportions.
fn with_stiffness(design: &Design, point: &[f64]) -> Design {
    let stiffness_n_per_m =
        |axis: usize| 10f64.powf(MIN_LOG_STIFFNESS + (MAX_LOG_STIFFNESS - MIN_LOG_STIFFNESS) * point[axis]);
    let mut trial = design.clone();
    trial.machine.seal.stiffness_n_per_m = stiffness_n_per_m(SEAL_AXIS);
    let stiffest = design.machine.dampers.iter().map(|damper| damper.stiffness_n_per_m).fold(0.0, f64::max);
    for damper in &mut trial.machine.dampers {
        let proportion = if stiffest > 0.0 { damper.stiffness_n_per_m / stiffest } else { 1.0 };
        damper.stiffness_n_per_m = stiffness_n_per_m(DAMPER_AXIS) * proportion;
    }
    trial
}

/// Finds the stiffnesses of seal and dampers that bring the bending modes closest to the survey's tracks.
/// Returns `None` if it is cancelled. `sensor_mm` serves only to say which modes the sensor cannot see.
///
/// The idea is from Szepannek 2006. Its Eq. 16 weights the whole spectrogram, but here only the tracks count, so
/// that loud tones have no effect. The search is global, and covers 3·10⁴ to 3·10¹⁰ N/m. In tests on simulated
/// recordings, the first four bending frequencies are found within 1 % over the whole hole.
pub fn fit_vibration(
    design: &Design,
    survey: &VibrationSurvey,
    sensor_mm: f64,
    source: &str,
    units: Units,
    cancel: &CancelToken,
) -> Option<Result<Fit, DataError>> {
    let track_points: usize = survey.tracks.moving.iter().map(Vec::len).sum();
    if track_points < survey.columns.len() / 2 {
        return Some(Err("it shows no frequency tracks, only noise or steady tones; check the channel, and that the sensor is on the tube".into()));
    }
    let mut beam_design = design.clone();
    beam_design.model.discretisation = Discretisation::Beam;
    let point = search(&beam_design, survey, cancel)?;
    let matches = survey.match_modes(&with_stiffness(&beam_design, &point), &mut Solver::default());
    let best = BestMatch { survey, beam_design, point, matches };
    Some(best.to_fit(design, sensor_mm, source, units))
}

/// The point of the search with the highest score, or `None` if it is cancelled.
fn search(design: &Design, survey: &VibrationSurvey, cancel: &CancelToken) -> Option<Vec<f64>> {
    let make_cost_function = || {
        let mut solver = Solver::default();
        move |point: &[f64]| {
            let matches = survey.match_modes(&with_stiffness(design, point), &mut solver);
            -matches.into_iter().flatten().map(ModeMatch::score).sum::<f64>()
        }
    };
    let dimensions = if design.machine.dampers.is_empty() { 1 } else { 2 };
    minimise(make_cost_function, &[vec![0.5; dimensions]], EFFORT, cancel, &|| {})
}

/// The outcome of the search, which has still to be judged.
struct BestMatch<'a> {
    survey: &'a VibrationSurvey,
    /// The design that was searched: the user's, but always with the beam as its tube model.
    beam_design: Design,
    point: Vec<f64>,
    /// The nearest mode to each track point, with the stiffnesses at `point`.
    matches: Vec<Option<ModeMatch>>,
}

impl BestMatch<'_> {
    fn to_fit(&self, design: &Design, sensor_mm: f64, source: &str, units: Units) -> Result<Fit, DataError> {
        if self.explained_share() < MIN_EXPLAINED_SHARE || self.seen_mode_numbers().len() < MIN_SEEN_MODES {
            return Err(DataError(format!(
                "its tracks are not this tube's bending modes: at best {:.0} % of them lie on one. \
                 Check the channel, the tube's size, the dampers' places, the speed and feed, and the starting depth",
                100.0 * self.explained_share()
            )));
        }
        let findings = self.findings(sensor_mm, units)?;
        Fit::new(design, with_stiffness(design, &self.point), &self.fitted_parameters(), source, findings)
    }

    fn explained(&self) -> impl Iterator<Item = &ModeMatch> {
        self.matches.iter().flatten().filter(|found| found.is_explained())
    }

    fn explained_share(&self) -> f64 {
        self.explained().count() as f64 / self.matches.iter().flatten().count().max(1) as f64
    }

    /// Whether a mode explains at least one track point for every five columns.
    fn is_seen(&self, mode: usize) -> bool {
        self.explained().filter(|found| found.mode == mode).count() >= self.survey.columns.len() / 5
    }

    /// The modes that the recording shows, counted from 1.
    fn seen_mode_numbers(&self) -> Vec<usize> {
        (0..MODES).filter(|mode| self.is_seen(*mode)).map(|mode| mode + 1).collect()
    }

    /// Whether the data fixes one stiffness: doubling it matters, and it is not at an end of the searched range.
    fn is_fixed(&self, axis: usize) -> bool {
        let mut doubled = self.point.clone();
        doubled[axis] += 2f64.log10() / (MAX_LOG_STIFFNESS - MIN_LOG_STIFFNESS);
        let stiffer_design = with_stiffness(&self.beam_design, &doubled);
        let stiffer_matches = self.survey.match_modes(&stiffer_design, &mut Solver::default());
        let mut shifts = Vec::new();
        for (before, after) in self.matches.iter().zip(stiffer_matches) {
            if let Some(before) = before
                && let Some(after) = after
                && before.is_explained()
            {
                shifts.push(after.relative_error - before.relative_error);
            }
        }
        root_mean_square(shifts) > MIN_SHIFT_ON_DOUBLING && (0.01..0.99).contains(&self.point[axis])
    }

    fn fitted_parameters(&self) -> Vec<FittedParameter> {
        let seal = Parameter::named("machine.seal.stiffness_n_per_m", 0);
        let mut parameters = vec![FittedParameter { parameter: seal, is_fixed: self.is_fixed(SEAL_AXIS) }];
        let damper_count = self.beam_design.machine.dampers.len();
        // Several dampers are only scaled together, so the data fixes none of them alone.
        let is_fixed = damper_count == 1 && self.is_fixed(DAMPER_AXIS);
        for damper in 0..damper_count {
            let parameter = Parameter::named("machine.dampers.#.stiffness_n_per_m", damper);
            parameters.push(FittedParameter { parameter, is_fixed });
        }
        parameters
    }

    fn findings(&self, sensor_mm: f64, units: Units) -> Result<Vec<String>, DataError> {
        let mut findings = vec![format!(
            "Modes {} explain {:.0} % of the tracks, to {:.2} % (rms).",
            join_with_and(self.seen_mode_numbers()),
            100.0 * self.explained_share(),
            100.0 * root_mean_square(self.explained().map(|found| found.relative_error))
        )];
        let fitted = with_stiffness(&self.beam_design, &self.point);
        let modes = Solver::default().checked_modes(&fitted)?;
        let is_hidden = |mode: &usize| {
            !self.is_seen(*mode) && is_near_node(&fitted, &modes, *mode, sensor_mm, self.survey.span_mm)
        };
        let hidden = join_with_and((0..MODES).filter(is_hidden).map(|mode| mode + 1));
        if !hidden.is_empty() {
            let sensor = units.exact(sensor_mm, "mm");
            findings.push(format!("At {sensor} the sensor is near a node of mode {hidden}."));
        }
        let tones_hz = &self.survey.tracks.steady_hz;
        if !tones_hz.is_empty() {
            let tones = join_with_and(tones_hz.iter().take(MAX_TONES_LISTED).map(|hz| hz.round()));
            findings.push(format!("Steady tones are left out: {tones} Hz."));
        }
        if fitted.machine.dampers.len() > 1 {
            findings
                .push("The dampers keep their proportions: only their common scale is fitted.".to_owned());
        }
        findings.push("Damping is not identified, and is left as it was.".to_owned());
        Ok(findings)
    }
}

/// Whether a mode hardly moves the sensor while the head drills through the depths `span_mm`.
fn is_near_node(design: &Design, modes: &TubeModes, mode: usize, sensor_mm: f64, span_mm: [f64; 2]) -> bool {
    // A shape is scaled by its largest value, so it is sampled along the whole tube as well as at the sensor.
    let mut positions_mm = vec![sensor_mm];
    positions_mm.extend(evenly_spaced([0.0, design.tube.length_mm], 60));
    let deflections = evenly_spaced(span_mm, 9)
        .into_iter()
        .filter_map(|depth_mm| Some(modes.shape(design, depth_mm, mode, &positions_mm).ok()?[0]));
    root_mean_square(deflections) < MAX_NODE_DEFLECTION
}
