//! The best design within bounds and constraints.

mod goal;
mod lobe_limits;
mod search;
mod space;
#[cfg(test)]
mod tests;
mod trade_off;
mod with_lobes;
mod without_lobes;

use std::sync::Arc;

use self::goal::Merit;
pub use self::goal::{Goal, Objective, Obstacle};
use self::lobe_limits::LobeLimits;
pub use self::search::{Effort, minimise};
use self::space::SearchSpace;
pub use self::trade_off::{TradeOff, trade_off};
use self::with_lobes::LobeSearch;
use super::gain::{LobeScreen, Sampling};
use super::{CancelToken, LobeGain, LobeGains};
use crate::design::Design;
use crate::model::Solver;
use crate::model::tube::TubeModes;

const THOROUGH: Effort = Effort { scattered: 20_000, starts: 8, steps: 100, cloud: 30, finest: 1e-6 };
/// The most times that the search with lobes is run, if its best designs fail the full check.
const MAX_ROUNDS: usize = 3;
/// How many of a round's best designs get the full check.
const CHECKS_PER_ROUND: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct BestDesign {
    pub design: Design,
    pub merit: Merit,
    /// The greatest gain of its lobes. It can be missing only if the goal leaves lobes out.
    pub gain: Option<LobeGain>,
    /// The same for the design that the search started from.
    pub starting_gain: Option<LobeGain>,
    /// Whether a better design was given up because of its lobes.
    pub is_held_by_lobes: bool,
}

/// The best design, or the constraint that none keeps. `progress` is told the share done. `None` if cancelled.
///
/// Every value that it changes can be made, and its lobes are checked just as [`LobeGains::solve`] reports them.
pub fn optimise(
    design: &Design,
    goal: &Goal,
    cancel: &CancelToken,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Result<BestDesign, Obstacle>> {
    let space = SearchSpace { design, goal };
    let mut solver = Solver::default();
    let starting_gain = greatest_gain(design, &mut solver, cancel);
    progress(0.1);
    let point = without_lobes::best_point(space, &[space.point_of(design)], THOROUGH, cancel)?;
    let ignoring_lobes = space.design_at(&without_lobes::polished(space, &point, cancel)?);
    progress(0.3);

    let limits = LobeLimits::new(design, goal, starting_gain);
    let mut check = FullCheck { goal, limits, starting_gain, solver, failed_counts: Vec::new(), cancel };
    let outcome = match check.judge(ignoring_lobes.clone()) {
        Err(obstacle) if goal.judge(&ignoring_lobes, &mut check.solver).is_err() => Err(obstacle),
        Ok(best) if !limits.minimises_growth => Ok(best),
        first => {
            let found =
                best_with_lobes(space, &ignoring_lobes, &mut check, &|share| progress(0.3 + 0.7 * share));
            let is_held_by_lobes = !limits.minimises_growth;
            found.map_or(first, |found| found.map(|best| BestDesign { is_held_by_lobes, ..best }))
        }
    };
    cancel.proceed().map(|()| outcome)
}

/// The best design whose gain is within `limit_log10`, or else the one with the least gain.
///
/// It is one round of the search, on the screen alone, so the caller must check the lobes in full.
/// `None` if no design keeps the other constraints, or the work is cancelled.
pub fn best_or_least_lobing(
    design: &Design,
    goal: &Goal,
    limit_log10: f64,
    cancel: &CancelToken,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Design> {
    let space = SearchSpace { design, goal };
    let mut solver = Solver::default();
    let modes = shared_modes(design, goal, &mut solver);
    let screen = modes.as_ref().map(|modes| LobeScreen::new(design, modes));
    let mut limits = LobeLimits::new(design, goal, None);
    limits.max_gain_log10 = limit_log10;
    let search = LobeSearch {
        space,
        limits,
        shared_screen: screen.as_ref(),
        searched_counts: &[],
        sampling: Sampling::Fine,
        solver: &solver,
        cancel,
    };
    let trials = search.run(&[space.point_of(design)], progress)?;
    Some(space.design_at(&trials.first()?.point))
}

/// Searches with the screen, and checks its best designs in full. `None` if no design has lobes to judge.
///
/// The screen can be wrong in two ways: its tube has another design's thrust, or it follows the wrong root.
/// So each further round takes the tube of the design that failed, and searches the counts that failed in full.
fn best_with_lobes(
    space: SearchSpace<'_>,
    ignoring_lobes: &Design,
    check: &mut FullCheck<'_>,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Result<BestDesign, Obstacle>> {
    let mut known = vec![space.point_of(space.design), space.point_of(ignoring_lobes)];
    // A head that tips has no pad thrust, so its tube would stand for no design that the search can choose.
    let is_guided = check.solver.statics(space.design).pads.is_some();
    let mut tube_design = if is_guided { space.design.clone() } else { ignoring_lobes.clone() };
    let mut obstacle = None;
    check.failed_counts.clear();
    for round in 0..MAX_ROUNDS {
        let modes = shared_modes(&tube_design, space.goal, &mut check.solver);
        let searched_counts = check.failed_counts.clone();
        let screen =
            modes.as_ref().map(|modes| LobeScreen::new(&tube_design, modes).searching(&searched_counts));
        let search = LobeSearch {
            space,
            limits: check.limits,
            shared_screen: screen.as_ref(),
            searched_counts: &searched_counts,
            sampling: Sampling::Fine,
            solver: &check.solver,
            cancel: check.cancel,
        };
        let share_left = 0.5f64.powi(round as i32);
        let trials = search.run(&known, &|share| progress(1.0 - share_left * (1.0 - share / 2.0)))?;
        // The screen borrows the design that is replaced below.
        drop(screen);

        let Some(best) = trials.first() else { break };
        let check_count = if best.score.is_feasible() { CHECKS_PER_ROUND } else { 1 };
        for trial in trials.iter().take(check_count) {
            match check.judge(space.design_at(&trial.point)) {
                Ok(best) => return Some(Ok(best)),
                Err(found) => obstacle = obstacle.or(Some(found)),
            }
        }
        if !best.score.is_feasible() {
            break;
        }
        tube_design = space.design_at(&best.point);
        known.push(best.point.clone());
    }

    // The starting design may be the only one that keeps its own gain.
    if space.contains(space.design)
        && let Ok(unchanged) = check.judge(space.design.clone())
    {
        return Some(Ok(unchanged));
    }
    obstacle.map(Err)
}

/// The last word on a design, with no estimate in it.
struct FullCheck<'a> {
    goal: &'a Goal,
    limits: LobeLimits,
    starting_gain: Option<LobeGain>,
    solver: Solver,
    /// The numbers of lobes that have broken a limit so far.
    failed_counts: Vec<u32>,
    cancel: &'a CancelToken,
}

impl FullCheck<'_> {
    fn judge(&mut self, design: Design) -> Result<BestDesign, Obstacle> {
        let mut merit = self.goal.judge(&design, &mut self.solver)?;
        let gains = LobeGains::solve(&design, &mut self.solver, self.cancel);
        if self.goal.involves_lobes() {
            let gains = gains.as_ref().map_err(|reason| Obstacle::NoResult(*reason))?;
            if let Some(obstacle) = self.limits.obstacle(gains.level()) {
                let failed =
                    gains.curves.iter().filter(|curve| self.limits.obstacle(curve.level()).is_some());
                self.failed_counts.extend(failed.map(|curve| curve.count));
                return Err(obstacle);
            }
            merit.objective = self.limits.score(gains.level(), merit.objective).objective;
        }
        let gain = gains.ok().map(|gains| gains.greatest());
        Ok(BestDesign { design, merit, gain, starting_gain: self.starting_gain, is_held_by_lobes: false })
    }
}

fn greatest_gain(design: &Design, solver: &mut Solver, cancel: &CancelToken) -> Option<LobeGain> {
    Some(LobeGains::solve(design, solver, cancel).ok()?.greatest())
}

/// The modes of `design`, if one screen with them serves for every design that the goal allows.
fn shared_modes(design: &Design, goal: &Goal, solver: &mut Solver) -> Option<Arc<TubeModes>> {
    let is_shared = goal.variables.iter().all(|(parameter, _)| LobeScreen::serves(design, *parameter));
    if is_shared { solver.checked_modes(design).ok() } else { None }
}
