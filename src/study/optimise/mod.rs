//! The best design within bounds and constraints.

mod goal;
mod search;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering};

pub use self::goal::{Goal, Objective, Obstacle};
use self::goal::{Merit, growths};
pub use self::search::{Effort, minimise};
use super::CancelToken;
use super::lobes::DEPTHS;
use crate::design::number::{evenly_spaced, round_step, rounded};
use crate::design::{Design, Parameter};
use crate::model::Solver;

const THOROUGH: Effort = Effort { scattered: 20_000, starts: 8, steps: 100, cloud: 30, finest: 1e-6 };
/// For the trade-off, which takes many searches.
const QUICK: Effort = Effort { scattered: 2000, starts: 2, steps: 50, cloud: 15, finest: 1e-5 };
const WITH_LOBES: Effort = Effort { scattered: 700, starts: 2, steps: 20, cloud: 5, finest: 1e-3 };
/// The most times that a search with lobes is run again with more depths.
const MAX_ROUNDS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct BestDesign {
    pub design: Design,
    pub merit: Merit,
}

/// The best design, or the constraint that none keeps. `progress` is told the share done. `None` if cancelled.
///
/// Lobes are costly, so the search watches a few depths. Its result is then checked at all of the
/// lobing chart's, and if one of those is worse, the search runs again with that one added.
pub fn optimise(
    design: &Design,
    goal: &Goal,
    cancel: &CancelToken,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Result<BestDesign, Obstacle>> {
    let space = SearchSpace::new(design, goal);
    let effort = if goal.involves_lobes() { WITH_LOBES } else { THOROUGH };
    let all_shares = evenly_spaced([0.0, 1.0], DEPTHS);
    let done = AtomicUsize::new(0);
    let stages = (effort.starts + 1) * if goal.involves_lobes() { MAX_ROUNDS } else { 1 };
    let report = || progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / stages as f64);
    let mut shares = vec![0.0, 0.5, 1.0];
    let mut known = vec![space.start()];
    let mut solver = Solver::default();
    let mut outcomes = Vec::new();
    for _ in 0..MAX_ROUNDS {
        let point = space.search(&known, &shares, effort, cancel, &report)?;
        let found = space.design_at(&point);
        let seen = goal.judge(&found, &mut solver, &shares);
        let verdict = goal.judge(&found, &mut solver, &all_shares);
        let is_settled = seen.is_err() || goal.cost(&verdict) <= goal.cost(&seen) + 1e-6;
        if !is_settled && let Ok(growths) = growths(&found, &mut solver, &all_shares) {
            shares.extend(
                growths.iter().zip(&all_shares).max_by(|a, b| a.0.total_cmp(b.0)).map(|(_, share)| *share),
            );
        }
        outcomes.push((found, verdict));
        known.push(point);
        if is_settled {
            break;
        }
    }
    let (design, verdict) =
        outcomes.into_iter().min_by(|a, b| goal.cost(&a.1).total_cmp(&goal.cost(&b.1)))?;
    Some(verdict.map(|merit| BestDesign { design, merit }))
}

/// The least oversize for each of a series of margins, as margin and oversize. Lobes are left out.
pub fn trade_off(design: &Design, goal: &Goal, cancel: &CancelToken) -> Option<Vec<[f64; 2]>> {
    let mut curve: Vec<[f64; 2]> = Vec::new();
    let mut solver = Solver::default();
    let mut known = vec![SearchSpace::new(design, goal).start()];
    for min_margin_deg in (0..72).map(|step| 2.5 * f64::from(step)) {
        let goal = Goal {
            objective: Objective::LeastOversize,
            min_margin_deg,
            forbids_lobes: false,
            ..goal.clone()
        };
        let space = SearchSpace::new(design, &goal);
        let point = space.search(&known, &[], QUICK, cancel, &|| {})?;
        let Ok(merit) = goal.judge(&space.design_at(&point), &mut solver, &[]) else { break };
        curve.push([min_margin_deg, merit.oversize_um]);
        known.push(point);
    }
    Some(curve)
}

/// The designs within a goal's bounds, as points of the unit cube.
struct SearchSpace<'a> {
    design: &'a Design,
    goal: &'a Goal,
}

impl<'a> SearchSpace<'a> {
    fn new(design: &'a Design, goal: &'a Goal) -> Self {
        Self { design, goal }
    }

    fn start(&self) -> Vec<f64> {
        let share = |(parameter, [low, high]): &(Parameter, [f64; 2])| {
            parameter
                .get(self.design)
                .filter(|_| high > low)
                .map_or(0.0, |value| ((value - low) / (high - low)).clamp(0.0, 1.0))
        };
        self.goal.variables.iter().map(share).collect()
    }

    /// Values are rounded before they are judged, so the design that is written is the one that was checked.
    fn place(&self, point: &[f64], design: &mut Design) {
        for ((parameter, [low, high]), share) in self.goal.variables.iter().zip(point) {
            let step = round_step(((high - low) * 2e-6).max(1e-300));
            let steps = ((low + share * (high - low)) / step).round();
            let value = if step < 1.0 { steps / (1.0 / step).round() } else { rounded(steps * step, 12) };
            parameter.set(design, value.max(*low).min(*high));
        }
    }

    fn design_at(&self, point: &[f64]) -> Design {
        let mut design = self.design.clone();
        self.place(point, &mut design);
        design
    }

    fn search(
        &self,
        known: &[Vec<f64>],
        shares: &[f64],
        effort: Effort,
        cancel: &CancelToken,
        report: &(dyn Fn() + Sync),
    ) -> Option<Vec<f64>> {
        if self.goal.variables.is_empty() {
            return Some(Vec::new());
        }
        let cost = || {
            let mut trial = self.design.clone();
            let mut solver = Solver::default();
            move |point: &[f64]| {
                self.place(point, &mut trial);
                self.goal.cost(&self.goal.judge(&trial, &mut solver, shares))
            }
        };
        minimise(cost, known, effort, cancel, report)
    }
}
