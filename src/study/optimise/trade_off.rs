//! The least oversize that each support margin allows, with and without the limit on lobe gain.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::lobe_limits::LobeLimits;
use super::space::SearchSpace;
use super::with_lobes::LobeSearch;
use super::{Effort, Goal, LobeLimit, Objective, greatest_gain, shared_modes, without_lobes};
use crate::design::Design;
use crate::model::Solver;
use crate::study::CancelToken;
use crate::study::gain::{LobeScreen, Sampling};

/// The trade-off takes many searches, so each is short.
const QUICK: Effort = Effort { scattered: 2000, starts: 2, steps: 50, cloud: 15, finest: 1e-5 };
const MARGIN_STEP_DEG: f64 = 2.5;

/// Each curve has pairs of a support margin and an oversize in µm. It ends where no design has that margin.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TradeOff {
    pub ignoring_lobes: Vec<[f64; 2]>,
    /// Its lobes are only screened, so the optimiser's own result can differ a little.
    pub within_gain_limit: Vec<[f64; 2]>,
    pub gain_limit_log10: f64,
}

/// Of `goal`, only the variables and the limit on pad load count. `None` if cancelled.
pub fn trade_off(design: &Design, goal: &Goal, cancel: &CancelToken) -> Option<TradeOff> {
    let goal_at = |step: usize| Goal {
        objective: Objective::LeastOversize,
        min_margin_deg: MARGIN_STEP_DEG * step as f64,
        lobe_limit: LobeLimit::Gain,
        ..goal.clone()
    };
    let mut solver = Solver::default();
    let safeguards = &goal_at(0).safeguards(design, &mut solver);
    let mut goals = Vec::new();
    let mut known = vec![SearchSpace { design, goal, safeguards }.point_of(design)];
    let mut oversizes_um = Vec::new();
    for goal in (0..72).map(goal_at) {
        let space = SearchSpace { design, goal: &goal, safeguards };
        let point = without_lobes::best_point(space, &known, QUICK, cancel)?;
        let Ok(merit) = space.judge(&space.design_at(&point), &mut solver) else { break };
        oversizes_um.push(merit.oversize_um);
        known.push(point);
        goals.push(goal);
    }
    let Some(any_margin) = goals.first() else { return Some(TradeOff::default()) };

    let starting_gain = greatest_gain(design, &mut solver, cancel);
    let modes = shared_modes(design, goal, &mut solver);
    let screen = modes.as_ref().map(|modes| LobeScreen::new(design, modes));
    let mut limited_um = Vec::new();
    let mut gain_limit_log10 = 0.0;
    for limits in LobeLimits::in_turn(design, any_margin, starting_gain) {
        let search = LobeSearch {
            space: SearchSpace { design, goal: any_margin, safeguards },
            limits,
            shared_screen: screen.as_ref(),
            searched_counts: &[],
            sampling: Sampling::Coarse { limit_log10: limits.max_gain_log10 },
            solver: &solver,
            cancel,
        };
        limited_um = least_within_limit_um(search, &goals)?;
        gain_limit_log10 = limits.stated_log10();
        if !limited_um.is_empty() {
            break;
        }
    }
    for (oversize_um, limited_um) in oversizes_um.iter_mut().zip(&limited_um) {
        *oversize_um = oversize_um.min(*limited_um);
    }
    Some(TradeOff {
        ignoring_lobes: rising_curve(&oversizes_um),
        within_gain_limit: rising_curve(&limited_um),
        gain_limit_log10,
    })
}

/// The least oversize for each goal in turn, as far as any design passes. The goals differ only in a rising margin.
fn least_within_limit_um(search: LobeSearch<'_, '_>, goals: &[Goal]) -> Option<Vec<f64>> {
    let mut workspace = search.workspace();
    let mut starts = Vec::new();
    // In order of oversize, the first design that passes is the best for every margin up to its own.
    for candidate in search.scattered_candidates() {
        let kept_count =
            goals.iter().filter(|goal| goal.min_margin_deg <= candidate.merit.margin_deg).count();
        if kept_count > starts.len()
            && let Some(trial) = search.screened(&mut workspace, &candidate, search.limits.ceiling(0.0))
        {
            starts.resize(kept_count, trial);
        }
    }
    search.cancel.proceed()?;
    let refine = |(start, goal)| {
        let path = LobeSearch { space: SearchSpace { goal, ..search.space }, ..search }
            .descend(start, search.scatter_radius())?;
        Some(path.last()?.score.objective)
    };
    starts.into_par_iter().zip(goals).map(refine).collect()
}

/// A design with more margin also serves where less is asked for, so no point lies above a later one.
fn rising_curve(oversizes_um: &[f64]) -> Vec<[f64; 2]> {
    let least_from = |step: usize| oversizes_um[step..].iter().copied().fold(f64::MAX, f64::min);
    (0..oversizes_um.len()).map(|step| [MARGIN_STEP_DEG * step as f64, least_from(step)]).collect()
}
