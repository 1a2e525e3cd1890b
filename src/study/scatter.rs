//! Heads as manufactured: a seeded Monte Carlo run over a design's tolerances.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{CancelToken, Output};
use crate::design::iso286::{GRADES, tolerances_um};
use crate::design::{Design, Parameter};
use crate::model::{Missing, NoAnswer, Solver};

pub const SIMULATED_HEADS: usize = 4000;

/// Head `number` of a run that is the same every time.
///
/// Each value is normally distributed about the design's, with the tolerance at three standard deviations.
/// Each parameter has its own seed, so that a new tolerance does not reshuffle the others.
pub fn as_manufactured(design: &Design, toleranced: &[(Parameter, f64)], number: usize) -> Design {
    let mut head = design.clone();
    for (parameter, tolerance) in toleranced {
        let mut seed = number as u64;
        for byte in parameter.path().bytes() {
            seed = fastrand::Rng::with_seed(seed ^ (u64::from(byte) << 32)).u64(..);
        }
        let deviations = truncated_normal(&mut fastrand::Rng::with_seed(seed));
        parameter.set(&mut head, shifted(design, *parameter, tolerance * deviations / 3.0));
    }
    head
}

/// A standard normal value between −3 and 3, by rejection sampling.
fn truncated_normal(random: &mut fastrand::Rng) -> f64 {
    loop {
        let z = 6.0 * random.f64() - 3.0;
        if random.f64() < (-z * z / 2.0).exp() {
            return z;
        }
    }
}

/// A value stops at the end of its valid range: a back taper of 0 cannot come out negative.
fn shifted(design: &Design, parameter: Parameter, shift: f64) -> f64 {
    let [min, max] = parameter.spec.valid;
    (parameter.get(design).unwrap_or(min) + shift).clamp(min, max)
}

/// Micrometres over nominal at mouth and bottom; or why there is no hole, `None` for an impossible head.
type Drilled = Result<[f64; 2], Option<NoAnswer>>;

/// Shares of the simulated heads, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct YieldShares {
    /// For each of [`GRADES`], the heads that drill an H hole of the nominal diameter at both mouth and bottom.
    pub within_grade: [f64; 4],
    /// The heads whose hole meets the design's target at both mouth and bottom, if it has a target.
    pub within_target: Option<f64>,
    /// The heads that tip off their pads.
    pub unsupported: f64,
    /// The heads that cannot be built, or have no hole for another reason.
    pub failed: f64,
}

impl YieldShares {
    /// Drills a hole with each of [`SIMULATED_HEADS`] heads. `None` if cancelled.
    pub fn simulate(design: &Design, cancel: &CancelToken) -> Option<Self> {
        let toleranced = design.toleranced();
        let nominal_mm = design.head.diameter_mm;
        let drill = |solver: &mut Solver, number| {
            let head = as_manufactured(design, &toleranced, number);
            head.check().map_err(|_| None)?;
            let statics = solver.statics(&head);
            let [mouth, bottom] = [0.0, head.full_depth_mm()].map(|depth| {
                statics.drilled_at(&head, depth).map(|bore| 1e3 * (bore.hole.diameter_mm - nominal_mm))
            });
            Ok([mouth?, bottom?])
        };
        let numbers = (0..SIMULATED_HEADS).into_par_iter();
        let holes: Vec<Drilled> = numbers
            .map_with(Solver::default(), |solver, number| cancel.proceed().map(|()| drill(solver, number)))
            .collect::<Option<_>>()?;
        let share = |counts: &dyn Fn(&Drilled) -> bool| {
            holes.iter().filter(|hole| counts(hole)).count() as f64 / holes.len() as f64
        };
        let limits_um: [f64; GRADES.len()] = tolerances_um(nominal_mm);
        let share_within = |[min_um, max_um]: [f64; 2]| {
            share(&|hole| hole.is_ok_and(|ends| ends.iter().all(|over| (min_um..=max_um).contains(over))))
        };
        let over_nominal_um = |limit_mm: f64| 1e3 * (limit_mm - nominal_mm);
        Some(Self {
            within_grade: limits_um.map(|limit_um| share_within([0.0, limit_um])),
            within_target: design.target.map(|target| share_within(target.limits_mm().map(over_nominal_um))),
            unsupported: share(&|hole| *hole == Err(Some(NoAnswer::HeadUnsupported))),
            failed: share(&|hole| hole.is_err_and(|reason| reason != Some(NoAnswer::HeadUnsupported))),
        })
    }
}

/// What one tolerance alone does to a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Influence {
    pub parameter: Parameter,
    pub tolerance: f64,
    /// The change at the tolerance's lower and upper end, or why there is no result there.
    pub changes: [Result<f64, Missing>; 2],
}

impl Influence {
    /// Losing the result outweighs any change of it.
    fn weight(&self) -> f64 {
        self.changes.iter().map(|change| change.map_or(f64::INFINITY, f64::abs)).fold(0.0, f64::max)
    }
}

/// What each of the design's tolerances does to a result, with the greatest influence first.
pub fn influences(design: &Design, output: Output, solver: &mut Solver) -> Result<Vec<Influence>, Missing> {
    let nominal = output.solve(design, solver)?;
    let influence = |(parameter, tolerance): (Parameter, f64)| {
        let mut trial = design.clone();
        let changes = [-tolerance, tolerance].map(|shift| {
            parameter.set(&mut trial, shifted(design, parameter, shift));
            output.solve(&trial, solver).map(|value| value - nominal)
        });
        Influence { parameter, tolerance, changes }
    };
    let mut all: Vec<Influence> = design.toleranced().into_iter().map(influence).collect();
    all.sort_by(|a, b| b.weight().total_cmp(&a.weight()));
    Ok(all)
}
