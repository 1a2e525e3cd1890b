//! The cutting law and pad friction, from thrust and torque as the head enters (Li 2018, section 3).
//!
//! Time is counted in revolutions, and each signal is averaged over each one, which removes the
//! spindle's ripple.

use std::ops::Range;

use super::{Fit, least_squares, possible};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Group, Parameter, Units};
use crate::measure::{ChannelPick, DataError, Recording, mean, median, root_mean_square};
use crate::model::Solver;
use crate::model::entrance::Entrance;
use crate::model::search::boundary;

const NO_ENTRANCE: &str = "there is no entrance in it: thrust and torque do not rise from an idle level as the teeth enter. \
    Check the channels and units, the design's speed and feed, and that the recording starts before the first touch";
/// The share of the stage with the pads in that is left to their overshoot.
const RUN_IN: f64 = 0.5;

/// Thrust in N and torque in N·m.
type Forces = [f64; 2];

#[derive(Clone, Debug)]
pub struct EntranceFit {
    pub fit: Fit,
    /// Time in s, and the measured and fitted forces without their offsets, a point a revolution.
    pub curve: Vec<(f64, Forces, Forces)>,
    /// When each tooth enters, in s.
    pub teeth_s: Vec<[f64; 2]>,
    /// When the pads run in. This stretch is not fitted.
    pub run_in_s: [f64; 2],
    pub cutting: Forces,
}

struct Signals {
    turns: Vec<Forces>,
    noise: Forces,
    feed_mm: f64,
}

/// In revolutions.
#[derive(Clone, Copy)]
struct Timing {
    start: f64,
    all_teeth: f64,
    pads: f64,
    end: f64,
}

impl Timing {
    fn idle(&self) -> Range<f64> {
        self.start - (self.end - self.start)..(self.start - 0.03 * (self.pads - self.start)).max(1.0)
    }

    fn plateau(&self) -> Range<f64> {
        let trim = 0.12 * (self.pads - self.all_teeth);
        self.all_teeth + 2.0 * trim..self.pads - trim
    }

    fn settled(&self) -> Range<f64> {
        self.pads + RUN_IN * (self.end - self.pads)..self.end
    }
}

impl Signals {
    fn new(design: &Design, recording: &Recording, picks: [ChannelPick; 2]) -> Result<Self, DataError> {
        let channels = picks.map(|pick| &recording.channels[pick.channel]);
        let rates_hz = [channels[0].rate()?, channels[1].rate()?];
        if rates_hz.iter().any(|rate_hz| *rate_hz < design.spindle_hz()) {
            return Err("it has less than one sample a revolution; record faster, or check its rate and the design's speed".into());
        }
        // Each channel has its own rate and start. The first revolution begins when both have begun.
        let start_s = channels[0].start_s.max(channels[1].start_s);
        let channel_average = |side: usize, turn: usize| {
            let channel = channels[side];
            let per_turn = rates_hz[side] / design.spindle_hz();
            let skipped = (start_s - channel.start_s) * rates_hz[side];
            let [from, to] = [turn, turn + 1].map(|turn| (skipped + turn as f64 * per_turn).round() as usize);
            Some(picks[side].scale * mean(channel.values.get(from..to)?.iter().copied().map(f64::from))?)
        };
        let average = |turn: usize| Some([channel_average(0, turn)?, channel_average(1, turn)?]);
        let mut turns: Vec<Forces> = (0..).map_while(average).collect();
        let first = *turns.first().ok_or(NO_ENTRANCE)?;
        let mut noise = [0.0; 2];
        for side in 0..2 {
            // A dynamometer may be mounted either way up.
            let furthest = turns
                .iter()
                .map(|turn| turn[side] - first[side])
                .max_by(|a, b| a.abs().total_cmp(&b.abs()))
                .unwrap_or(0.0);
            turns.iter_mut().for_each(|turn| turn[side] *= furthest.signum());
            let bends =
                turns.windows(3).map(|three| (three[0][side] - 2.0 * three[1][side] + three[2][side]).abs());
            noise[side] = (0.6 * median(bends.collect()).ok_or(NO_ENTRANCE)?)
                .max(1e-3 * furthest.abs())
                .max(f64::MIN_POSITIVE);
        }
        Ok(Self { turns, noise, feed_mm: design.process.feed_mm_per_rev })
    }

    /// The middle and the forces of each revolution that lies wholly in `span`, thinned to 600 at most.
    fn within(&self, span: Range<f64>) -> impl Iterator<Item = (f64, Forces)> + Clone {
        let turns =
            span.start.ceil().max(0.0) as usize..(span.end.floor().max(0.0) as usize).min(self.turns.len());
        turns.clone().step_by(1 + turns.len() / 600).map(|turn| (turn as f64 + 0.5, self.turns[turn]))
    }

    fn level(&self, span: Range<f64>) -> Option<Forces> {
        let [thrust, torque] =
            [0, 1].map(|side| mean(self.within(span.clone()).map(|(_, forces)| forces[side])));
        Some([thrust?, torque?])
    }

    /// The start at which the design's own curve, scaled and shifted, comes nearest.
    fn rough_timing(&self, entrance: &Entrance) -> Option<Timing> {
        let (length, teeth) = (entrance.pads_mm / self.feed_mm, entrance.all_teeth_mm() / self.feed_mm);
        let (first, top) = (self.turns[0][0], self.turns.iter().map(|turn| turn[0]).fold(f64::MIN, f64::max));
        let risen = self.turns.iter().position(|turn| turn[0] - first > 0.35 * (top - first))? as f64;
        let misfit = |start: f64| {
            let pairs: Vec<(Forces, Forces)> = self
                .within(risen - 1.5 * length..start + 0.95 * length)
                .map(|(turn, forces)| (entrance.forces((turn - start) * self.feed_mm), forces))
                .collect();
            let unexplained = |side: usize| {
                let [x, y] = [
                    mean(pairs.iter().map(|pair| pair.0[side])),
                    mean(pairs.iter().map(|pair| pair.1[side])),
                ]
                .map(Option::unwrap_or_default);
                let sums = pairs
                    .iter()
                    .map(|(a, b)| (a[side] - x, b[side] - y))
                    .fold([0.0; 3], |[aa, ab, bb], (a, b)| [aa + a * a, ab + a * b, bb + b * b]);
                1.0 - sums[1].max(0.0).powi(2) / (sums[0] * sums[2]).max(f64::MIN_POSITIVE)
            };
            unexplained(0) + unexplained(1)
        };
        let starts = evenly_spaced([risen - teeth - 1.0, risen + 1.0], 120)
            .into_iter()
            .map(|start| (misfit(start), start));
        let start = starts.min_by(|a, b| a.0.total_cmp(&b.0))?.1;
        let end = (start + 2.2 * length).min(self.turns.len() as f64);
        Some(self.with_pads(Timing { start, all_teeth: start + teeth, pads: start + length, end }))
    }

    /// Finds the pads in the data, since the design's setback may well be assumed: they enter where
    /// torque first climbs a third of the way from the teeth's level to its peak.
    fn with_pads(&self, timing: Timing) -> Timing {
        let after = || self.within(timing.all_teeth..timing.end);
        let teeth_only = self
            .level(timing.all_teeth..timing.all_teeth + (0.3 * (timing.pads - timing.all_teeth)).max(2.0));
        let found = teeth_only.and_then(|[_, low]| {
            let rise = after().map(|(_, forces)| forces[1] - low).fold(0.0, f64::max);
            after().find(|(_, forces)| forces[1] - low > rise / 3.0).filter(|_| rise > 8.0 * self.noise[1])
        });
        Timing { pads: found.map_or(timing.pads, |(turn, _)| turn - 0.5), ..timing }
    }
}

/// The parameters of the law that an entrance can move, each with the step that counts as large.
fn unknowns(design: &Design) -> Vec<(Parameter, f64)> {
    let of_law = Parameter::values(design).filter(|(parameter, _)| {
        matches!(parameter.spec.group, Group::Cutting | Group::FrictionTerm | Group::ShearTerm)
    });
    let step = |(parameter, value): (Parameter, f64)| match parameter.spec.unit {
        "MPa" => Some((parameter, value)),
        "rad" => Some((parameter, 0.2)),
        _ => parameter.spec.pattern.ends_with("feed_force_ratio").then_some((parameter, 1.0)),
    };
    of_law.filter_map(step).collect()
}

pub fn fit_entrance(
    design: &Design,
    recording: &Recording,
    picks: [ChannelPick; 2],
    units: Units,
) -> Result<EntranceFit, DataError> {
    possible(design)?;
    let signals = Signals::new(design, recording, picks)?;
    let entrance = Entrance::new(design)
        .map_err(|_| "the design's cutting law gives no force; choose a material first")?;
    let mut timing = signals.rough_timing(&entrance).ok_or(NO_ENTRANCE)?;
    let (law, length) = (unknowns(design), timing.pads - timing.start);
    let with_law = |steps: &[f64]| {
        let mut trial = design.clone();
        law.iter().zip(steps).for_each(|((parameter, size), step)| {
            parameter.set(&mut trial, parameter.get(design).unwrap_or_default() + size * step)
        });
        trial.check().ok().map(|()| trial)
    };
    // The last unknown shifts the start. Each round takes its offsets and stages from the one before.
    let (mut steps, mut deviations, mut offsets) = (vec![0.0; law.len() + 1], Vec::new(), [0.0; 2]);
    for _ in 0..3 {
        offsets = signals.level(timing.idle()).ok_or(NO_ENTRANCE)?;
        let residuals = |steps: &[f64]| {
            let (entrance, start) =
                (Entrance::new(&with_law(steps)?).ok()?, timing.start + length * steps[law.len()]);
            let misses = |model: Forces, forces: Forces, weight: f64| {
                [0, 1].map(|side| weight * (model[side] + offsets[side] - forces[side]) / signals.noise[side])
            };
            let curve =
                signals.within(timing.start - 0.2 * length..timing.pads - 0.5).flat_map(|(turn, forces)| {
                    misses(entrance.forces((turn - start) * signals.feed_mm), forces, 1.0)
                });
            // The level with all teeth cutting is what the design is used for, so it outweighs the ramp.
            let level = signals
                .level(timing.plateau())
                .into_iter()
                .flat_map(|level| misses(entrance.forces(f64::MAX), level, 60.0));
            Some(curve.chain(level).chain(steps.iter().copied()).collect())
        };
        let solution = least_squares::solve(steps, residuals).ok_or(NO_ENTRANCE)?;
        (steps, deviations) = (solution.unknowns, solution.deviations);
        let shift = length * std::mem::take(&mut steps[law.len()]);
        timing = signals.with_pads(Timing {
            start: timing.start + shift,
            all_teeth: timing.all_teeth + shift,
            ..timing
        });
    }
    let mut fitted = with_law(&steps).ok_or(NO_ENTRANCE)?;
    let entrance = Entrance::new(&fitted).map_err(|_| NO_ENTRANCE)?;
    let cutting = entrance.forces(f64::MAX);
    let measured = |forces: Forces| [0, 1].map(|side| forces[side] - offsets[side]);
    let teeth_at = |turn: f64| entrance.forces((turn - timing.start) * signals.feed_mm);
    let ramp = signals.within(timing.start - 0.2 * length..timing.pads - 0.5);
    let misfit = [0, 1].map(|side| {
        root_mean_square(
            ramp.clone()
                .map(|(turn, forces)| (measured(forces)[side] - teeth_at(turn)[side]) / cutting[side]),
        )
    });
    if !(0..2).all(|side| misfit[side] < 0.08 && cutting[side] > 10.0 * signals.noise[side])
        || ramp.count() < 6
        || timing.start < 0.8
    {
        return Err(NO_ENTRANCE.into());
    }

    let settled = signals.level(timing.settled()).filter(|_| timing.end - timing.pads > 0.2 * length);
    let settled = measured(
        settled
            .ok_or("it ends before the pads have run in; record until the head is well inside the hole")?,
    );
    let pads = [0, 1].map(|side| settled[side] - cutting[side]);
    fit_friction(&mut fitted, pads)?;
    let mut parameters: Vec<(Parameter, bool)> = law
        .iter()
        .zip(deviations)
        .map(|((parameter, _), deviation)| (*parameter, deviation < 0.05))
        .collect();
    let frictions = [("material.friction_along", 0), ("material.friction_around", 1)];
    parameters.extend(
        frictions.map(|(path, side)| (Parameter::named(path, 0), pads[side] > 3.0 * signals.noise[side])),
    );

    let seconds = |turn: f64| turn / design.spindle_hz();
    let pair = |forces: Forces| {
        format!("{} and {}", units.significant(forces[0], "N", 3), units.significant(forces[1], "N·m", 3))
    };
    let findings = vec![
        format!("The teeth take {}, and the pads {}.", pair(cutting), pair(pads)),
        format!("The curve is met to {:.1} % in thrust and {:.1} % in torque (rms, by revolution).", 100.0 * misfit[0], 100.0 * misfit[1]),
        format!("First touch at {:.2} s; the pads follow {} behind the outer corner.", seconds(timing.start), units.fixed((timing.pads - timing.all_teeth) * signals.feed_mm, "mm", 1)),
        "Two signals cannot fix every constant of the law: judge the fit by its forces. Rates and exponents are kept.".to_owned(),
    ];
    let point = |(turn, forces): (f64, Forces)| {
        (seconds(turn), measured(forces), if turn > timing.pads { settled } else { teeth_at(turn) })
    };
    Ok(EntranceFit {
        curve: signals.within(timing.start - 0.3 * length..timing.end).map(point).collect(),
        teeth_s: entrance
            .engagements_mm()
            .map(|span| span.map(|advance| seconds(timing.start + advance / signals.feed_mm)))
            .collect(),
        run_in_s: [timing.pads - 0.5, timing.settled().start].map(seconds),
        fit: Fit::new(design, fitted, &parameters, &recording.name, findings)?,
        cutting,
    })
}

/// Sets the two coefficients so that the pads take these forces.
fn fit_friction(design: &mut Design, [thrust_n, torque_nm]: Forces) -> Result<(), DataError> {
    const NO_FRICTION: &str = "no pad friction gives the last step in torque with this head on its pads; check the pad angles, and that the recording runs on after the pads enter";
    let (mut solver, own) = (Solver::default(), design.material.friction_around);
    let mut loads = |friction: f64| {
        design.material.friction_around = friction;
        solver.statics(design).pads
    };
    let scan: Vec<(f64, Option<bool>)> = evenly_spaced([0.0, 1.5], 301)
        .into_iter()
        .map(|friction| (friction, loads(friction).map(|pads| pads.torque_nm > torque_nm)))
        .collect();
    let brackets = scan.windows(2).filter(|pair| (pair[0].1, pair[1].1) == (Some(false), Some(true)));
    let bracket =
        brackets.min_by(|a, b| (a[0].0 - own).abs().total_cmp(&(b[0].0 - own).abs())).ok_or(NO_FRICTION)?;
    let friction = boundary(bracket[0].0, bracket[1].0, |friction| {
        loads(friction).is_some_and(|pads| pads.torque_nm > torque_nm)
    });
    let total_n: f64 = loads(friction).ok_or(NO_FRICTION)?.loads_n.iter().sum();
    design.material.friction_along = thrust_n.max(0.0) / total_n;
    Ok(())
}
