//! Fits the cutting law and the pad friction to thrust and torque as the head enters the workpiece.

mod signals;

use self::signals::{Signals, Timing};
use super::{Fit, FittedParameter, least_squares, require_valid};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Group, Parameter, Units};
use crate::measure::{ChannelPick, DataError, Recording, root_mean_square};
use crate::model::Solver;
use crate::model::entrance::Entrance;
use crate::model::search::boundary;

const NO_ENTRANCE: &str = "there is no entrance in it: thrust and torque do not rise from an idle level as the teeth enter. \
    Check the channels and units, the design's speed and feed, and that the recording starts before the first touch";
const NO_FRICTION: &str = "no pad friction gives the last step in torque with this head on its pads; \
    check the pad angles, and that the recording runs on after the pads enter";

/// The law is fitted this many times, each time with the offsets and timing that the last fit gave.
const FIT_ROUNDS: usize = 3;
/// The level with all teeth cutting is what the design is used for, so it outweighs any point of the ramp.
const PLATEAU_WEIGHT: f64 = 60.0;
/// A fit is refused if its rms error exceeds this share of the cutting forces.
const MAX_MISFIT: f64 = 0.08;
const MIN_CUTTING_TO_NOISE: f64 = 10.0;
const MIN_RAMP_TURNS: usize = 6;
/// The offsets need about one idle revolution before the first touch.
const MIN_IDLE_TURNS: f64 = 0.8;
/// The recording must run on after the pads enter, for this share of the time from the first touch to the pads.
const MIN_SHARE_WITH_PADS: f64 = 0.2;
/// The data fixes a constant of the law if its standard deviation is below this share of its scale.
const MAX_FIXED_DEVIATION: f64 = 0.05;
/// The data fixes a friction coefficient if the pads' force is this many times the noise.
const MIN_PAD_FORCE_TO_NOISE: f64 = 3.0;
const FRICTION_RANGE: [f64; 2] = [0.0, 1.5];
const FRICTION_SCAN_POINTS: usize = 301;

/// Thrust in N and torque in N·m, indexed by [`THRUST`] and [`TORQUE`].
type Forces = [f64; 2];
const THRUST: usize = 0;
const TORQUE: usize = 1;

#[derive(Clone, Debug)]
pub struct EntranceFit {
    pub fit: Fit,
    /// For each revolution: the time in s, the measured forces less their offsets, and the fitted forces.
    pub curve: Vec<(f64, Forces, Forces)>,
    /// When each tooth starts and finishes entering.
    pub teeth_s: Vec<[f64; 2]>,
    /// When the pads start and finish running in. This stretch is not fitted.
    pub run_in_s: [f64; 2],
    /// The fitted forces with all teeth cutting, without the pads.
    pub cutting: Forces,
}

/// Fits the design to a recording of its entrance. `picks` are the channels of thrust and torque.
///
/// The method follows Li 2018, section 3. The edges enter one after another, so each signal is a running integral
/// of the cutting law. The law's constants and the moment of first touch are fitted to that curve by least squares.
/// The further step when the pads enter gives the two friction coefficients; the one around the hole is sought
/// from 0 to 1.5.
///
/// The recording needs at least one sample a revolution, and must run from before the first touch until the pads
/// have run in. In tests on simulated entrances, the teeth's forces are found within 3 % and the pads' within 8 %.
pub fn fit_entrance(
    design: &Design,
    recording: &Recording,
    picks: [ChannelPick; 2],
    units: Units,
) -> Result<EntranceFit, DataError> {
    require_valid(design)?;
    let signals = Signals::new(design, recording, picks)?;
    let law = LawProblem::new(design, &signals)?.solve().ok_or(NO_ENTRANCE)?;
    if !law.is_credible() {
        return Err(NO_ENTRANCE.into());
    }
    let settled = law
        .settled_forces()
        .ok_or("it ends before the pads have run in; record until the head is well inside the hole")?;
    let pad_forces = difference(settled, law.cutting);
    let mut fitted = law.design.clone();
    fit_friction(&mut fitted, pad_forces)?;

    let findings = law.findings(pad_forces, units);
    let fit = Fit::new(design, fitted, &law.fitted_parameters(pad_forces), &recording.name, findings)?;
    Ok(EntranceFit {
        fit,
        curve: law.curve(settled),
        teeth_s: law.teeth_s(),
        run_in_s: [law.seconds(law.timing.pads - 0.5), law.seconds(law.timing.settled().start)],
        cutting: law.cutting,
    })
}

fn difference(left: Forces, right: Forces) -> Forces {
    [left[THRUST] - right[THRUST], left[TORQUE] - right[TORQUE]]
}

/// A constant of the cutting law that the fit varies.
struct LawConstant {
    parameter: Parameter,
    /// A change that counts as large. The solver's unknown is the change in units of this.
    scale: f64,
}

/// The stresses, angles and force ratio of the design's law. Its rates and exponents are not fitted.
fn law_constants(design: &Design) -> Vec<LawConstant> {
    let mut constants = Vec::new();
    for (parameter, value) in Parameter::values(design) {
        if !matches!(parameter.spec.group, Group::Cutting | Group::FrictionTerm | Group::ShearTerm) {
            continue;
        }
        let scale = match parameter.spec.unit {
            "MPa" => value,
            "rad" => 0.2,
            _ if parameter.spec.pattern.ends_with("feed_force_ratio") => 1.0,
            _ => continue,
        };
        constants.push(LawConstant { parameter, scale });
    }
    constants
}

/// The least-squares problem for the cutting law.
///
/// There is one unknown for each of `constants`, and a last one that shifts the first touch, in units of
/// [`Timing::duration`].
struct LawProblem<'a> {
    design: &'a Design,
    signals: &'a Signals,
    constants: Vec<LawConstant>,
    timing: Timing,
}

impl<'a> LawProblem<'a> {
    fn new(design: &'a Design, signals: &'a Signals) -> Result<Self, DataError> {
        let entrance = Entrance::new(design)
            .map_err(|_| "the design's cutting law gives no force; choose a material first")?;
        let timing = signals.estimate_timing(&entrance).ok_or(NO_ENTRANCE)?;
        Ok(Self { design, signals, constants: law_constants(design), timing })
    }

    /// The design with its law changed by `unknowns`, or `None` if that makes it invalid.
    fn design_at(&self, unknowns: &[f64]) -> Option<Design> {
        let mut trial = self.design.clone();
        for (LawConstant { parameter, scale }, unknown) in self.constants.iter().zip(unknowns) {
            let original = parameter.get(self.design).unwrap_or_default();
            parameter.set(&mut trial, original + scale * unknown);
        }
        trial.check().ok()?;
        Some(trial)
    }

    /// The model's errors in units of the noise. `offsets` are what the signals read with no load.
    fn residuals(&self, unknowns: &[f64], offsets: Forces) -> Option<Vec<f64>> {
        let signals = self.signals;
        let entrance = Entrance::new(&self.design_at(unknowns)?).ok()?;
        let first_touch = self.timing.first_touch + self.timing.duration * unknowns[self.constants.len()];
        let mut residuals = Vec::new();
        let mut compare = |modelled: Forces, measured: Forces, weight: f64| {
            for signal in [THRUST, TORQUE] {
                let error = modelled[signal] + offsets[signal] - measured[signal];
                residuals.push(weight * error / signals.noise[signal]);
            }
        };
        for (turn, measured) in signals.within(self.timing.ramp()) {
            compare(entrance.forces((turn - first_touch) * signals.feed_mm_per_rev), measured, 1.0);
        }
        if let Some(plateau) = signals.mean_forces(self.timing.plateau()) {
            compare(entrance.forces(f64::MAX), plateau, PLATEAU_WEIGHT);
        }
        // The unknowns count as errors too, so a constant that the data leaves open stays near its old value.
        residuals.extend_from_slice(unknowns);
        Some(residuals)
    }

    fn solve(mut self) -> Option<FittedLaw<'a>> {
        let shift_index = self.constants.len();
        let mut unknowns = vec![0.0; shift_index + 1];
        let mut deviations = Vec::new();
        let mut offsets = [0.0; 2];
        for _ in 0..FIT_ROUNDS {
            offsets = self.signals.mean_forces(self.timing.idle())?;
            let solution = least_squares::solve(unknowns, |unknowns| self.residuals(unknowns, offsets))?;
            unknowns = solution.unknowns;
            deviations = solution.standard_deviations;
            // The shift moves into the timing, so the next round starts with none.
            let shift_turns = self.timing.duration * unknowns[shift_index];
            unknowns[shift_index] = 0.0;
            self.timing.first_touch += shift_turns;
            self.timing.all_teeth += shift_turns;
            self.timing.pads = self.signals.find_pad_entry(&self.timing).unwrap_or(self.timing.pads);
        }
        let design = self.design_at(&unknowns)?;
        let entrance = Entrance::new(&design).ok()?;
        Some(FittedLaw {
            cutting: entrance.forces(f64::MAX),
            design,
            entrance,
            signals: self.signals,
            constants: self.constants,
            deviations,
            timing: self.timing,
            offsets,
        })
    }
}

/// The solution of a [`LawProblem`].
struct FittedLaw<'a> {
    /// The design with the fitted law. Its pad friction is still the old one.
    design: Design,
    entrance: Entrance,
    /// The forces with all teeth cutting.
    cutting: Forces,
    signals: &'a Signals,
    constants: Vec<LawConstant>,
    /// The standard deviation of each of `constants`, in units of its scale.
    deviations: Vec<f64>,
    timing: Timing,
    /// What the signals read with no load.
    offsets: Forces,
}

impl FittedLaw<'_> {
    fn seconds(&self, turn: f64) -> f64 {
        turn / self.design.spindle_hz()
    }

    fn teeth_forces_at(&self, turn: f64) -> Forces {
        self.entrance.forces((turn - self.timing.first_touch) * self.signals.feed_mm_per_rev)
    }

    fn ramp(&self) -> impl Iterator<Item = (f64, Forces)> {
        self.signals.within(self.timing.ramp())
    }

    /// The rms error of one signal before the pads enter, as a share of its cutting force.
    fn misfit(&self, signal: usize) -> f64 {
        root_mean_square(self.ramp().map(|(turn, forces)| {
            let measured = forces[signal] - self.offsets[signal];
            (measured - self.teeth_forces_at(turn)[signal]) / self.cutting[signal]
        }))
    }

    /// Whether the recording really shows an entrance. The solver returns its best curve for any data.
    fn is_credible(&self) -> bool {
        let fits_well = |signal: usize| {
            self.misfit(signal) < MAX_MISFIT
                && self.cutting[signal] > MIN_CUTTING_TO_NOISE * self.signals.noise[signal]
        };
        let starts_too_late = self.timing.first_touch < MIN_IDLE_TURNS;
        fits_well(THRUST) && fits_well(TORQUE) && self.ramp().count() >= MIN_RAMP_TURNS && !starts_too_late
    }

    /// The measured forces of teeth and pads together, or `None` if the recording ends too early.
    fn settled_forces(&self) -> Option<Forces> {
        let forces = self.signals.mean_forces(self.timing.settled())?;
        let is_long_enough = self.timing.end - self.timing.pads > MIN_SHARE_WITH_PADS * self.timing.duration;
        is_long_enough.then_some(difference(forces, self.offsets))
    }

    fn fitted_parameters(&self, pad_forces: Forces) -> Vec<FittedParameter> {
        let mut parameters = Vec::new();
        for (constant, deviation) in self.constants.iter().zip(&self.deviations) {
            let is_fixed = *deviation < MAX_FIXED_DEVIATION;
            parameters.push(FittedParameter { parameter: constant.parameter, is_fixed });
        }
        for (path, signal) in [("material.friction_along", THRUST), ("material.friction_around", TORQUE)] {
            let is_fixed = pad_forces[signal] > MIN_PAD_FORCE_TO_NOISE * self.signals.noise[signal];
            parameters.push(FittedParameter { parameter: Parameter::named(path, 0), is_fixed });
        }
        parameters
    }

    fn findings(&self, pad_forces: Forces, units: Units) -> Vec<String> {
        let show = |[thrust_n, torque_nm]: Forces| {
            format!("{} and {}", units.significant(thrust_n, "N", 3), units.significant(torque_nm, "N·m", 3))
        };
        let pad_setback_mm = (self.timing.pads - self.timing.all_teeth) * self.signals.feed_mm_per_rev;
        vec![
            format!("The teeth take {}, and the pads {}.", show(self.cutting), show(pad_forces)),
            format!(
                "The curve is met to {:.1} % in thrust and {:.1} % in torque (rms, by revolution).",
                100.0 * self.misfit(THRUST),
                100.0 * self.misfit(TORQUE)
            ),
            format!(
                "First touch at {:.2} s; the pads follow {} behind the outer corner.",
                self.seconds(self.timing.first_touch),
                units.fixed(pad_setback_mm, "mm", 1)
            ),
            "Two signals cannot fix every constant of the law: judge the fit by its forces. \
             Rates and exponents are kept."
                .to_owned(),
        ]
    }

    /// The points of [`EntranceFit::curve`]. Once the pads are in, the fitted forces are the `settled` ones.
    fn curve(&self, settled: Forces) -> Vec<(f64, Forces, Forces)> {
        let shown_turns = self.timing.first_touch - 0.3 * self.timing.duration..self.timing.end;
        let mut curve = Vec::new();
        for (turn, forces) in self.signals.within(shown_turns) {
            let fitted = if turn > self.timing.pads { settled } else { self.teeth_forces_at(turn) };
            curve.push((self.seconds(turn), difference(forces, self.offsets), fitted));
        }
        curve
    }

    fn teeth_s(&self) -> Vec<[f64; 2]> {
        let time_s = |advance_mm: f64| {
            self.seconds(self.timing.first_touch + advance_mm / self.signals.feed_mm_per_rev)
        };
        self.entrance.engagements_mm().map(|span_mm| span_mm.map(time_s)).collect()
    }
}

/// Sets the two friction coefficients so that the pads take this thrust and torque.
///
/// Friction around the hole changes the pad loads too, so more than one value may give the torque. A scan
/// brackets them, and the one nearest to the design's own value is refined.
fn fit_friction(design: &mut Design, [thrust_n, torque_nm]: Forces) -> Result<(), DataError> {
    let old_friction = design.material.friction_around;
    let mut solver = Solver::default();
    let mut pads_at = |friction: f64| {
        design.material.friction_around = friction;
        solver.statics(design).pads
    };
    let frictions = evenly_spaced(FRICTION_RANGE, FRICTION_SCAN_POINTS);
    // `None` where the head does not rest on its pads.
    let exceeds_torque: Vec<Option<bool>> =
        frictions.iter().map(|friction| pads_at(*friction).map(|pads| pads.torque_nm > torque_nm)).collect();
    let distance = |index: &usize| (frictions[*index] - old_friction).abs();
    let below = (0..frictions.len() - 1)
        .filter(|&index| exceeds_torque[index] == Some(false) && exceeds_torque[index + 1] == Some(true))
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .ok_or(NO_FRICTION)?;
    let friction = boundary(frictions[below], frictions[below + 1], |friction| {
        pads_at(friction).is_some_and(|pads| pads.torque_nm > torque_nm)
    });
    // This last call also leaves the fitted friction around the hole in the design.
    let total_load_n: f64 = pads_at(friction).ok_or(NO_FRICTION)?.loads_n.iter().sum();
    design.material.friction_along = thrust_n.max(0.0) / total_load_n;
    Ok(())
}
