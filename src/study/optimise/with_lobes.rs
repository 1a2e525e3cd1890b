//! The search among designs whose lobes matter.
//!
//! Designs without lobes lie on small islands, and lobes cost far more to judge than all else. So scattered designs
//! are sorted by their objective, and screened in that order until some pass. A pattern search then goes on from the
//! best of those, and from near misses, which may lie beside an island that no point has hit. It screens only designs
//! that would beat its best so far.

use std::collections::HashSet;

use rayon::prelude::*;

use super::goal::Merit;
use super::lobe_limits::{LobeLimits, Score};
use super::search::{clamp_to_cube, scattered, scattered_point};
use super::space::SearchSpace;
use super::workshop::worst_cases;
use crate::design::Design;
use crate::model::Solver;
use crate::study::CancelToken;
use crate::study::gain::{LobeLevel, LobeScreen, Sampling};

/// A design that is over the limit by up to this many decades is worth a search from there.
const NEAR_MISS_LOG10: f64 = 4.0;
/// Designs are screened in batches of a fixed size, so that the result does not depend on the number of cores.
const BATCH: usize = 64;
/// How many searches start from designs that pass, and how many from near misses.
const STARTS_OF_EACH_KIND: usize = 3;
/// Two starts differ by this share of the bounds, or more, in some variable.
const MIN_START_DISTANCE: f64 = 0.1;
const MAX_DESCENT_ROUNDS: usize = 40;
/// A pattern search ends at one step of the variables, or at this share of the bounds if the steps are finer.
const FINEST_RADIUS: f64 = 5e-4;

/// A design that keeps every constraint but those on lobes.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub point: Vec<f64>,
    pub merit: Merit,
}

/// A design whose lobes have been screened.
#[derive(Clone, Debug)]
pub struct Trial {
    pub point: Vec<f64>,
    pub score: Score,
}

/// What one thread changes as it goes from design to design.
#[derive(Clone)]
pub struct Workspace {
    design: Design,
    solver: Solver,
}

#[derive(Clone, Copy)]
pub struct LobeSearch<'a, 'tube> {
    pub space: SearchSpace<'a>,
    pub limits: LobeLimits,
    /// The screen for all designs, or `None` if the variables change the tube, so that each design needs its own.
    pub shared_screen: Option<&'a LobeScreen<'tube>>,
    pub searched_counts: &'a [u32],
    pub sampling: Sampling,
    pub solver: &'a Solver,
    pub cancel: &'a CancelToken,
}

impl LobeSearch<'_, '_> {
    /// The designs that were kept on the way, best first. `progress` is told the share done. `None` if cancelled.
    pub fn run(&self, known: &[Vec<f64>], progress: &(dyn Fn(f64) + Sync)) -> Option<Vec<Trial>> {
        let rough = if self.limits.looks_at_growth() {
            *self
        } else {
            Self { sampling: Sampling::Coarse { limit_log10: self.limits.max_gain_log10 }, ..*self }
        };
        let mut trials = rough.survey(known)?;
        progress(0.5);
        let paths: Vec<Vec<Trial>> = starts(&trials)
            .into_par_iter()
            .map(|start| rough.descend(start, self.scatter_radius()))
            .collect::<Option<_>>()?;
        trials.extend(paths.into_iter().flatten());
        sort_by_score(&mut trials);
        progress(0.9);

        if rough.sampling != self.sampling
            && let Some(best) = trials.first()
        {
            let path = self.settle(&best.point)?;
            trials.splice(0..0, path.into_iter().rev().filter(|trial| trial.score.is_feasible()));
        }
        let mut seen = HashSet::new();
        trials.retain(|trial| seen.insert(bits(&trial.point)));
        Some(trials)
    }

    /// Searches the last few steps around a point again, since a finer sampling moves the edge of an island a little.
    fn settle(&self, point: &[f64]) -> Option<Vec<Trial>> {
        match self.scored(&mut self.workspace(), point) {
            Some(start) => self.descend(start, self.scatter_radius() / 8.0),
            None => self.cancel.proceed().map(|()| Vec::new()),
        }
    }

    /// A point's score, however bad its lobes are.
    fn scored(&self, workspace: &mut Workspace, point: &[f64]) -> Option<Trial> {
        let candidate = self.candidate(workspace, point)?;
        self.screened(workspace, &candidate, self.limits.ceiling(f64::INFINITY))
    }

    /// About twice the distance between scattered points, as a share of the bounds.
    pub fn scatter_radius(&self) -> f64 {
        2.0 * (self.scatter_count() as f64).powf(-1.0 / self.space.dimensions().max(2) as f64)
    }

    pub fn workspace(&self) -> Workspace {
        Workspace { design: self.space.design.clone(), solver: self.solver.clone() }
    }

    fn scatter_count(&self) -> usize {
        match self.shared_screen {
            None => 700,
            Some(_) if self.space.dimensions() <= 2 => 4000,
            Some(_) => 12_000,
        }
    }

    /// Designs from all over the bounds, each once, in order of their objective.
    pub fn scattered_candidates(&self) -> Vec<Candidate> {
        let candidate = |workspace: &mut Workspace, index: usize| {
            self.cancel.proceed()?;
            self.candidate(workspace, &scattered_point(index, self.space.dimensions()))
        };
        let mut candidates: Vec<Candidate> = (0..self.scatter_count())
            .into_par_iter()
            .map_with(self.workspace(), candidate)
            .flatten()
            .collect();
        let mut seen = HashSet::new();
        candidates.retain(|candidate| seen.insert(bits(&candidate.point)));
        candidates.sort_by(|a, b| a.merit.objective.total_cmp(&b.merit.objective));
        candidates
    }

    /// The nearest design that can be made, unless it breaks a constraint.
    fn candidate(&self, workspace: &mut Workspace, point: &[f64]) -> Option<Candidate> {
        self.space.place(point, &mut workspace.design);
        let merit = self.space.judge(&workspace.design, &mut workspace.solver).ok()?;
        Some(Candidate { point: self.space.point_of(&workspace.design), merit })
    }

    /// The candidate with its score, unless its lobes are above `ceiling`.
    pub fn screened(
        &self,
        workspace: &mut Workspace,
        candidate: &Candidate,
        ceiling: LobeLevel,
    ) -> Option<Trial> {
        self.cancel.proceed()?;
        let Workspace { design, solver } = workspace;
        self.space.place(&candidate.point, design);
        let level = match self.shared_screen {
            Some(screen) => self.level(screen, design, ceiling)?,
            None => {
                let modes = solver.modes(design).ok()?;
                self.level(&LobeScreen::new(design, &modes).searching(self.searched_counts), design, ceiling)?
            }
        };
        Some(Trial {
            point: candidate.point.clone(),
            score: self.limits.score(level, candidate.merit.objective),
        })
    }

    /// The design's level. What a workshop's heads gain beyond their allowance counts as its own gain.
    fn level(&self, screen: &LobeScreen<'_>, design: &Design, ceiling: LobeLevel) -> Option<LobeLevel> {
        let mut level = screen.level(design, self.sampling, ceiling)?;
        let Some(allowance_log10) = self.limits.workshop_allowance_log10 else { return Some(level) };

        // A search that looks at growth samples finely throughout, but these heads need only their gain.
        let sampling = if self.limits.looks_at_growth() {
            Sampling::Coarse { limit_log10: self.limits.stated_log10() }
        } else {
            self.sampling
        };
        for head in worst_cases(design) {
            let as_made =
                screen.level(&head, sampling, LobeLevel::gain_up_to(ceiling.gain_log10 + allowance_log10))?;
            level.gain_log10 = level.gain_log10.max(as_made.gain_log10 - allowance_log10);
        }
        Some(level)
    }

    /// Screens the known points, and then the scattered ones until well after the first that passes.
    fn survey(&self, known: &[Vec<f64>]) -> Option<Vec<Trial>> {
        let mut workspace = self.workspace();
        let mut trials: Vec<Trial> =
            known.iter().filter_map(|point| self.scored(&mut workspace, point)).collect();
        sort_by_score(&mut trials);

        let candidates = self.scattered_candidates();
        let mut spare_batches = candidates.len().div_ceil(10 * BATCH);
        for batch in candidates.chunks(BATCH) {
            let best = trials.first().map(|trial| trial.score);
            let mut ceiling =
                self.limits.ceiling(best.map_or(f64::INFINITY, |best| best.excess.max(NEAR_MISS_LOG10)));
            if let Some(best) = best.filter(|best| best.is_feasible()) {
                if self.limits.minimises_growth {
                    ceiling.growth = best.objective + NEAR_MISS_LOG10 / self.limits.decades_per_growth;
                } else if batch[0].merit.objective >= best.objective {
                    // An island whose points are all a little worse can still have a better edge.
                    let Some(fewer) = spare_batches.checked_sub(1) else { break };
                    spare_batches = fewer;
                }
            }
            let screen = |workspace: &mut Workspace, candidate| self.screened(workspace, candidate, ceiling);
            trials.par_extend(batch.par_iter().map_with(workspace.clone(), screen).flatten());
            sort_by_score(&mut trials);
        }
        self.cancel.proceed().map(|()| trials)
    }

    /// Tries a cloud of designs around the best one, and halves the cloud whenever none of them is better.
    ///
    /// Returns `start` and each design that beat the one before. `None` if cancelled.
    pub fn descend(&self, start: Trial, mut radius: f64) -> Option<Vec<Trial>> {
        let dimensions = self.space.dimensions();
        let cloud_size = dimensions * if self.shared_screen.is_some() { 16 } else { 5 };
        let steps = self.space.steps(&start.point);
        let finest_radius = steps.iter().copied().fold(1.0, f64::min).max(FINEST_RADIUS);

        let mut workspace = self.workspace();
        let mut seen = HashSet::from([bits(&start.point)]);
        let mut best = start.clone();
        let mut path = vec![start];

        for round in 0..MAX_DESCENT_ROUNDS {
            let mut cloud = Vec::new();
            for index in round * cloud_size..(round + 1) * cloud_size {
                let offsets = scattered(index, dimensions).zip(&steps);
                let offsets = offsets.map(|(share, step)| radius.max(2.5 * step) * (2.0 * share - 1.0));
                let point = clamp_to_cube(best.point.iter().zip(offsets).map(|(at, offset)| at + offset));
                cloud.extend(self.candidate(&mut workspace, &point));
            }
            cloud.sort_by(|a, b| a.merit.objective.total_cmp(&b.merit.objective));

            let score_before = best.score;
            for candidate in cloud {
                let mut ceiling = self.limits.ceiling(best.score.excess);
                if best.score.is_feasible() && self.limits.minimises_growth {
                    ceiling.growth = best.score.objective;
                } else if best.score.is_feasible() && candidate.merit.objective >= best.score.objective {
                    break;
                }
                if seen.insert(bits(&candidate.point))
                    && let Some(trial) = self.screened(&mut workspace, &candidate, ceiling)
                    && trial.score < best.score
                {
                    best = trial.clone();
                    path.push(trial);
                }
            }
            if best.score == score_before {
                radius /= 2.0;
            }
            if radius < finest_radius {
                break;
            }
        }
        self.cancel.proceed().map(|()| path)
    }
}

fn bits(point: &[f64]) -> Vec<u64> {
    point.iter().map(|share| share.to_bits()).collect()
}

fn sort_by_score(trials: &mut [Trial]) {
    trials.sort_by(|a, b| {
        a.score.excess.total_cmp(&b.score.excess).then(a.score.objective.total_cmp(&b.score.objective))
    });
}

/// The best designs that pass and the nearest misses that would beat them, all apart from each other.
///
/// `trials` must be sorted by score.
fn starts(trials: &[Trial]) -> Vec<Trial> {
    let best_feasible = trials.first().map(|trial| trial.score).filter(|score| score.is_feasible());
    let mut starts: Vec<Trial> = Vec::new();
    for trial in trials {
        let is_feasible = trial.score.is_feasible();
        let alike_count = starts.iter().filter(|start| start.score.is_feasible() == is_feasible).count();
        let is_promising =
            is_feasible || best_feasible.is_none_or(|best| trial.score.objective < best.objective);
        let is_apart = |other: &Trial| {
            other.point.iter().zip(&trial.point).any(|(a, b)| (a - b).abs() > MIN_START_DISTANCE)
        };
        if alike_count < STARTS_OF_EACH_KIND && is_promising && starts.iter().all(is_apart) {
            starts.push(trial.clone());
        }
    }
    starts
}
