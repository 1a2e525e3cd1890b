//! The stiffness of seal and dampers, from the tube's vibration along a hole (Szepannek 2006).

use super::{Fit, possible};
use crate::design::number::{evenly_spaced, listed};
use crate::design::{Design, Discretisation, Parameter, Units};
use crate::measure::spectral::{PowerSpectrum, spectrogram};
use crate::measure::tracks::{Tracks, trace};
use crate::measure::{DataError, Recording, root_mean_square};
use crate::model::Solver;
use crate::model::tube::MODES;
use crate::study::{CancelToken, Effort, minimise};

const COLUMNS: usize = 120;
/// The stiffnesses that are searched, as powers of ten in N/m.
const DECADES: [f64; 2] = [4.5, 10.5];
const EFFORT: Effort = Effort { scattered: 1200, starts: 4, steps: 30, cloud: 3, finest: 1e-3 };
/// A point of a track this near a mode is explained by it.
const NEAR: f64 = 0.015;

/// A recording's spectra along the hole, and the tracks in them.
#[derive(Clone, Debug)]
pub struct VibrationSurvey {
    pub columns: Vec<PowerSpectrum>,
    /// The depths of the first column's start and the last one's end.
    pub span_mm: [f64; 2],
    pub tracks: Tracks,
}

impl VibrationSurvey {
    /// The recording starts at `start_mm`, and is read to the end of the hole.
    pub fn new(
        design: &Design,
        recording: &Recording,
        channel: usize,
        start_mm: f64,
    ) -> Result<Self, DataError> {
        possible(design)?;
        let rate_hz = recording.channels[channel].rate()?;
        let values = &recording.channels[channel].values;
        let mm_per_s = design.process.feed_mm_per_rev * design.spindle_hz();
        let values =
            &values[..values.len().min(((design.full_depth_mm() - start_mm) / mm_per_s * rate_hz) as usize)];
        // Fine enough to tell the spindle's harmonics apart, unless that leaves too few columns.
        let frame = ((8.0 * rate_hz / design.spindle_hz()).clamp(256.0, 1e6) as usize)
            .next_power_of_two()
            .min((values.len() / 128).next_power_of_two().max(256));
        let (mut columns, stretch_s) = spectrogram(values, rate_hz, frame, COLUMNS);
        if columns.len() < 16 {
            return Err("it is too short to follow the frequencies along the hole; record a good part of the hole, and check its rate and the design's hole length".into());
        }
        // Rigid supports raise a mode by no more than one place each.
        let top_hz = 1.5 * Solver::default().checked_modes(design)?.ninth_mode_floor_hz();
        columns
            .iter_mut()
            .for_each(|column| column.levels_db.truncate(((top_hz / column.step_hz) as usize).max(64)));
        Ok(Self {
            span_mm: [start_mm, start_mm + mm_per_s * stretch_s * columns.len() as f64],
            tracks: trace(&columns, design.spindle_hz()),
            columns,
        })
    }

    pub fn depth_mm(&self, column: usize) -> f64 {
        self.span_mm[0]
            + (self.span_mm[1] - self.span_mm[0]) * (column as f64 + 0.5) / self.columns.len() as f64
    }

    /// For each point of each track, the nearest mode and the share by which it is missed.
    /// Points above the eighth mode have none.
    fn misses(&self, design: &Design, solver: &mut Solver) -> Vec<Option<(usize, f64)>> {
        let modes: Vec<[f64; MODES]> = solver.modes(design).map_or_else(
            |_| Vec::new(),
            |spectrum| {
                (0..self.columns.len())
                    .map(|column| spectrum.at_depth(design, self.depth_mm(column)).bending_hz())
                    .collect()
            },
        );
        let miss = |&(column, hz): &(usize, f64)| {
            let modes = modes.get(column).filter(|modes| hz < 1.05 * modes[MODES - 1])?;
            modes
                .iter()
                .map(|mode_hz| mode_hz / hz - 1.0)
                .enumerate()
                .min_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))
        };
        self.tracks.moving.iter().flatten().map(miss).collect()
    }
}

/// The design with the seal, and all dampers in their present proportions, at a point of the search.
fn with_stiffness(design: &Design, point: &[f64]) -> Design {
    let stiffness = |axis: usize| 10f64.powf(DECADES[0] + (DECADES[1] - DECADES[0]) * point[axis]);
    let mut trial = design.clone();
    trial.machine.seal.stiffness_n_per_m = stiffness(0);
    let stiffest = design.machine.dampers.iter().map(|damper| damper.stiffness_n_per_m).fold(0.0, f64::max);
    for damper in &mut trial.machine.dampers {
        damper.stiffness_n_per_m =
            stiffness(1) * if stiffest > 0.0 { damper.stiffness_n_per_m / stiffest } else { 1.0 };
    }
    trial
}

/// `None` if cancelled.
pub fn fit_vibration(
    design: &Design,
    survey: &VibrationSurvey,
    sensor_mm: f64,
    source: &str,
    units: Units,
    cancel: &CancelToken,
) -> Option<Result<Fit, DataError>> {
    if survey.tracks.moving.iter().map(Vec::len).sum::<usize>() < survey.columns.len() / 2 {
        return Some(Err("it shows no frequency tracks, only noise or steady tones; check the channel, and that the sensor is on the tube".into()));
    }
    let mut beam = design.clone();
    beam.model.discretisation = Discretisation::Beam;
    let cost = || {
        let (mut solver, beam) = (Solver::default(), &beam);
        // The wide bell draws the search in from afar, and the narrow one settles it. Neither minds a stray track.
        let nearness = |(_, miss): (usize, f64)| {
            [0.04, 0.005].iter().map(|width| 1.0 / (1.0 + (miss / width).powi(2))).sum::<f64>()
        };
        move |point: &[f64]| {
            -survey
                .misses(&with_stiffness(beam, point), &mut solver)
                .into_iter()
                .flatten()
                .map(nearness)
                .sum::<f64>()
        }
    };
    let start = vec![0.5; 1 + design.machine.dampers.len().min(1)];
    let point = minimise(cost, &[start], EFFORT, cancel, &|| {})?;
    Some(conclude(design, &beam, survey, &point, sensor_mm, source, units))
}

fn conclude(
    design: &Design,
    beam: &Design,
    survey: &VibrationSurvey,
    point: &[f64],
    sensor_mm: f64,
    source: &str,
    units: Units,
) -> Result<Fit, DataError> {
    let (fitted, mut solver) = (with_stiffness(beam, point), Solver::default());
    let misses = survey.misses(&fitted, &mut solver);
    let explained = || misses.iter().flatten().filter(|(_, miss)| miss.abs() < NEAR);
    let share = explained().count() as f64 / misses.iter().flatten().count().max(1) as f64;
    let (seen, unseen): (Vec<usize>, Vec<usize>) = (1..=MODES).partition(|mode| {
        explained().filter(|(other, _)| other + 1 == *mode).count() >= survey.columns.len() / 5
    });
    if share < 0.7 || seen.len() < 2 {
        return Err(DataError(format!(
            "its tracks are not this tube's bending modes: at best {:.0} % of them lie on one. Check the channel, the tube's size, the dampers' places, the speed and feed, and the starting depth",
            100.0 * share
        )));
    }
    // A stiffness is fixed if doubling it would move the explained points visibly.
    let mut is_fixed = |axis: usize| {
        let mut doubled = point.to_vec();
        doubled[axis] += 2f64.log10() / (DECADES[1] - DECADES[0]);
        let moved = survey.misses(&with_stiffness(beam, &doubled), &mut solver);
        let shifts = misses
            .iter()
            .zip(moved)
            .filter_map(|(here, there)| Some(there?.1 - here.filter(|(_, miss)| miss.abs() < NEAR)?.1));
        root_mean_square(shifts) > 0.003 && (0.01..0.99).contains(&point[axis])
    };
    let mut parameters = vec![(Parameter::named("machine.seal.stiffness_n_per_m", 0), is_fixed(0))];
    let dampers = design.machine.dampers.len();
    let are_dampers_fixed = dampers == 1 && is_fixed(1);
    parameters.extend(
        (0..dampers).map(|damper| {
            (Parameter::named("machine.dampers.#.stiffness_n_per_m", damper), are_dampers_fixed)
        }),
    );

    let spectrum = solver.checked_modes(&fitted)?;
    let places_mm: Vec<f64> =
        [sensor_mm].into_iter().chain(evenly_spaced([0.0, design.tube.length_mm], 60)).collect();
    let is_near_node = |mode: &usize| {
        root_mean_square(
            evenly_spaced(survey.span_mm, 9)
                .into_iter()
                .map(|depth| spectrum.at_depth(&fitted, depth).shape(mode - 1, &places_mm)[0]),
        ) < 0.25
    };
    let hidden = listed(unseen.into_iter().filter(is_near_node));
    let rms = 100.0 * root_mean_square(explained().map(|(_, miss)| *miss));
    let mut findings = vec![format!(
        "Modes {} explain {:.0} % of the tracks, to {rms:.2} % (rms).",
        listed(seen),
        100.0 * share
    )];
    findings.extend(
        (!hidden.is_empty()).then(|| {
            format!("At {} the sensor is near a node of mode {hidden}.", units.exact(sensor_mm, "mm"))
        }),
    );
    findings.extend(survey.tracks.steady_hz.first().map(|_| {
        format!(
            "Steady tones are left out: {} Hz.",
            listed(survey.tracks.steady_hz.iter().take(6).map(|hz| hz.round()))
        )
    }));
    findings.extend(
        (dampers > 1)
            .then(|| "The dampers keep their proportions: only their common scale is fitted.".to_owned()),
    );
    findings.push("Damping is not identified, and is left as it was.".to_owned());
    Fit::new(design, with_stiffness(design, point), &parameters, source, findings)
}
