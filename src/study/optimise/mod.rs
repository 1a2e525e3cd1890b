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
mod workshop;

use std::sync::Arc;

use self::goal::Merit;
pub use self::goal::{Goal, LobeLimit, Objective, Obstacle};
use self::lobe_limits::LobeLimits;
pub use self::search::{Effort, minimise};
use self::space::SearchSpace;
pub use self::trade_off::{TradeOff, trade_off};
use self::with_lobes::LobeSearch;
use self::workshop::workshop_gain;
use super::gain::{LobeScreen, Sampling};
use super::safeguards::Loss;
use super::{CancelToken, LobeGain, LobeGains};
use crate::design::Design;
use crate::model::tube::TubeModes;
use crate::model::{Missing, Solver};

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
    /// The greatest gain with its pads 1° off and bearing on half their width. It can be missing as `gain` can.
    pub workshop_gain: Option<LobeGain>,
    /// The limit on gain that it was found under.
    pub gain_limit_log10: f64,
    /// Whether a better design was given up because of its lobes.
    pub is_held_by_lobes: bool,
    /// What one more step of some variable would lose.
    pub near_losses: Vec<Loss>,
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
    let mut solver = Solver::default();
    let safeguards = goal.safeguards(design, &mut solver);
    let space = SearchSpace { design, goal, safeguards: &safeguards };
    let starting_gain = greatest_gain(design, &mut solver, cancel);
    progress(0.1);
    let point = without_lobes::best_point(space, &[space.point_of(design)], THOROUGH, cancel)?;
    let ignoring_lobes = space.design_at(&without_lobes::polished(space, &point, cancel)?);
    progress(0.3);
    if let Err(obstacle) = space.judge(&ignoring_lobes, &mut solver) {
        return Some(Err(obstacle));
    }

    let mut outcome = None;
    // Each further set of limits gets most of what is left of the bar.
    let mut share_left = 0.7;
    for limits in LobeLimits::in_turn(design, goal, starting_gain) {
        let mut check = FullCheck {
            space,
            limits,
            starting_gain,
            solver: solver.clone(),
            failed_counts: Vec::new(),
            cancel,
        };
        let report = |share: f64| progress(1.0 - share_left * (1.0 - 0.7 * share));
        let best = match check.judge(ignoring_lobes.clone()) {
            Ok(best) if !limits.minimises_growth => Ok(best),
            first => {
                let is_held_by_lobes = !limits.minimises_growth;
                let found = best_with_lobes(&ignoring_lobes, &mut check, &report);
                found.map_or(first, |found| found.map(|best| BestDesign { is_held_by_lobes, ..best }))
            }
        };
        cancel.proceed()?;
        if outcome.insert(best).is_ok() {
            break;
        }
        share_left *= 0.3;
    }
    outcome
}

/// Searches with the screen, and checks its best designs in full. `None` if no design has lobes to judge.
///
/// The screen can be wrong in two ways: its tube has another design's thrust, or it follows the wrong root.
/// So each further round takes the tube of the design that failed, and searches the counts that failed in full.
fn best_with_lobes(
    ignoring_lobes: &Design,
    check: &mut FullCheck<'_>,
    progress: &(dyn Fn(f64) + Sync),
) -> Option<Result<BestDesign, Obstacle>> {
    let space = check.space;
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
    space: SearchSpace<'a>,
    limits: LobeLimits,
    starting_gain: Option<LobeGain>,
    solver: Solver,
    /// The numbers of lobes that have broken a limit so far.
    failed_counts: Vec<u32>,
    cancel: &'a CancelToken,
}

impl FullCheck<'_> {
    fn judge(&mut self, design: Design) -> Result<BestDesign, Obstacle> {
        let mut merit = self.space.judge(&design, &mut self.solver)?;
        let gains = LobeGains::solve(&design, &mut self.solver, self.cancel);
        if self.space.goal.involves_lobes() {
            let gains = gains.as_ref().map_err(|reason| Obstacle::NoResult(*reason))?;
            if let Some(obstacle) = self.limits.obstacle(gains.level()) {
                let failed =
                    gains.curves.iter().filter(|curve| self.limits.obstacle(curve.level()).is_some());
                self.failed_counts.extend(failed.map(|curve| curve.count));
                return Err(obstacle);
            }
            merit.objective = self.limits.score(gains.level(), merit.objective).objective;
        }
        let workshop_gain = workshop_gain(&design, &mut self.solver, self.cancel);
        if self.limits.workshop_allowance_log10.is_some() {
            let gain = workshop_gain.ok_or(Obstacle::NoResult(Missing::RootsUnresolved))?;
            let limit_log10 = self.limits.stated_log10();
            if gain.log10 > limit_log10 {
                self.failed_counts.push(gain.count);
                return Err(Obstacle::Gain { log10: gain.log10, limit_log10 });
            }
        }
        Ok(BestDesign {
            near_losses: self.near_losses(&design),
            design,
            merit,
            gain: gains.ok().map(|gains| gains.greatest()),
            starting_gain: self.starting_gain,
            workshop_gain,
            gain_limit_log10: self.limits.stated_log10(),
            is_held_by_lobes: false,
        })
    }

    fn near_losses(&mut self, design: &Design) -> Vec<Loss> {
        let point = self.space.point_of(design);
        let mut losses = Vec::new();
        for (axis, step) in self.space.steps(&point).into_iter().enumerate() {
            for shift in [-step, step] {
                let mut beside = point.clone();
                beside[axis] += shift;
                if let Err(Obstacle::Loses(loss)) =
                    self.space.judge(&self.space.design_at(&beside), &mut self.solver)
                    && !losses.contains(&loss)
                {
                    losses.push(loss);
                }
            }
        }
        losses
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
