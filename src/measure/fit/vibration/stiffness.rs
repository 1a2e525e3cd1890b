//! The search for the stiffnesses of seal and dampers, and which of them the tracks fix.

use std::f64::consts::LN_2;

use nalgebra::DVector;

use super::VibrationSurvey;
use super::matching::Matches;
use crate::design::Design;
use crate::measure::fit::least_squares;
use crate::measure::root_mean_square;
use crate::model::Solver;
use crate::study::{CancelToken, Effort, minimise};

/// The range of stiffnesses that is searched, as powers of ten in N/m.
const MIN_LOG_STIFFNESS: f64 = 4.5;
const DECADES: f64 = 6.0;
/// The global search looks at about this many columns. All of them count in the refinement after it.
const SEARCH_COLUMNS: usize = 20;
/// The points that the global search scatters for one, two and more unknowns.
const SCATTERED: [usize; 3] = [100, 500, 1000];
/// The data fixes a stiffness if doubling it moves the modes at the explained points by this share (rms).
const MIN_SHIFT_ON_DOUBLING: f64 = 0.003;
/// A stiffness is raised by this factor to find how the modes depend on it.
const PROBE_FACTOR: f64 = 1.02;

/// The coordinate of the seal. Those of the groups of dampers follow.
pub const SEAL_AXIS: usize = 0;

/// Stiffnesses for the seal and for each group of dampers.
#[derive(Clone)]
pub struct Stiffnesses {
    /// The indices of the dampers in each group. Within a group they keep the design's proportions.
    pub groups: Vec<Vec<usize>>,
    /// Each coordinate runs from 0 to 1 over the range that is searched.
    pub point: Vec<f64>,
}

/// How far a coordinate moves when its stiffness is multiplied by `factor`.
pub fn step_for_factor(factor: f64) -> f64 {
    factor.log10() / DECADES
}

impl Stiffnesses {
    /// The seal of `design`, and the stiffest damper of each group.
    fn of(design: &Design, groups: Vec<Vec<usize>>) -> Self {
        let coordinate = |n_per_m: f64| ((n_per_m.log10() - MIN_LOG_STIFFNESS) / DECADES).clamp(0.0, 1.0);
        let mut point = vec![coordinate(design.machine.seal.stiffness_n_per_m)];
        point.extend(groups.iter().map(|group| coordinate(stiffest_n_per_m(design, group))));
        Self { groups, point }
    }

    pub fn moved_to(&self, point: &[f64]) -> Self {
        Self { groups: self.groups.clone(), point: point.iter().map(|share| share.clamp(0.0, 1.0)).collect() }
    }

    pub fn applied_to(&self, design: &Design) -> Design {
        let n_per_m = |axis: usize| 10f64.powf(MIN_LOG_STIFFNESS + DECADES * self.point[axis]);
        let mut trial = design.clone();
        trial.machine.seal.stiffness_n_per_m = n_per_m(SEAL_AXIS);
        for (index, group) in self.groups.iter().enumerate() {
            let stiffest = stiffest_n_per_m(design, group);
            for damper in group {
                let stiffness = &mut trial.machine.dampers[*damper].stiffness_n_per_m;
                let proportion = if stiffest > 0.0 { *stiffness / stiffest } else { 1.0 };
                *stiffness = n_per_m(index + 1) * proportion;
            }
        }
        trial
    }
}

fn stiffest_n_per_m(design: &Design, group: &[usize]) -> f64 {
    group.iter().map(|damper| design.machine.dampers[*damper].stiffness_n_per_m).fold(0.0, f64::max)
}

/// Brings a design's modes onto the tracks. A method that returns `None` was cancelled.
pub struct TrackSearch<'a> {
    pub design: &'a Design,
    pub survey: &'a VibrationSurvey<'a>,
    pub cancel: &'a CancelToken,
}

impl TrackSearch<'_> {
    /// The best stiffnesses. Dampers that the tracks cannot tell apart are in one group.
    pub fn run(&self) -> Option<Stiffnesses> {
        let dampers: Vec<usize> = (0..self.design.machine.dampers.len()).collect();
        let one_group = if dampers.is_empty() { Vec::new() } else { vec![dampers.clone()] };
        let together = self.search_from(&Stiffnesses::of(self.design, one_group))?;
        if dampers.len() < 2 {
            return Some(together);
        }

        let singles = dampers.iter().map(|damper| vec![*damper]).collect();
        let separate = self.search_from(&Stiffnesses::of(&together.applied_to(self.design), singles))?;
        let are_fixed = self.fixed_axes(&separate);
        let (fixed, unfixed): (Vec<usize>, Vec<usize>) =
            dampers.iter().partition(|damper| are_fixed[*damper + 1]);
        if unfixed.len() < 2 {
            return Some(separate);
        }

        let grouped = if fixed.is_empty() {
            together
        } else {
            let mut groups: Vec<Vec<usize>> = fixed.into_iter().map(|damper| vec![damper]).collect();
            groups.push(unfixed);
            self.search_from(&Stiffnesses::of(&separate.applied_to(self.design), groups))?
        };
        // The tracks may rule out the design's proportions, and still fix no better ones.
        let [grouped_error, separate_error] =
            [&grouped, &separate].map(|found| self.matches(found).capped_error());
        Some(if grouped_error < separate_error.hypot(MIN_SHIFT_ON_DOUBLING) { grouped } else { separate })
    }

    pub fn matches(&self, stiffnesses: &Stiffnesses) -> Matches {
        Matches::new(self.survey, &stiffnesses.applied_to(self.design), 1, &mut Solver::default())
    }

    /// A global search on a few columns, which also tries `known`, and then least squares on all of them.
    fn search_from(&self, known: &Stiffnesses) -> Option<Stiffnesses> {
        let stride = self.survey.columns.len().div_ceil(SEARCH_COLUMNS);
        let make_cost_function = || {
            let mut solver = Solver::default();
            move |point: &[f64]| {
                let trial = known.moved_to(point).applied_to(self.design);
                let matches = Matches::new(self.survey, &trial, stride, &mut solver);
                root_mean_square(matches.residuals())
            }
        };
        let scattered = SCATTERED[known.groups.len().min(SCATTERED.len() - 1)];
        let effort = Effort { scattered, starts: 4, steps: 15, cloud: 2, finest: 0.02 };
        let rough = minimise(make_cost_function, std::slice::from_ref(&known.point), effort, self.cancel)?;

        let refined = least_squares::solve(rough.clone(), |point| {
            self.cancel.proceed()?;
            Some(self.matches(&known.moved_to(point)).residuals())
        });
        self.cancel.proceed()?;
        Some(known.moved_to(&refined.map_or(rough, |solution| solution.unknowns)))
    }

    /// Whether the tracks fix each coordinate.
    ///
    /// Doubling its stiffness must move the modes, and in a way that the other stiffnesses cannot undo.
    /// A coordinate at an end of the searched range is not fixed.
    pub fn fixed_axes(&self, stiffnesses: &Stiffnesses) -> Vec<bool> {
        let matches = self.matches(stiffnesses);
        let shifts = |axis: usize, factor: f64| {
            let mut stiffer = stiffnesses.clone();
            stiffer.point[axis] += step_for_factor(factor);
            let mut shifts = Vec::new();
            for (before, after) in matches.points.iter().zip(self.matches(&stiffer).points) {
                if let Some(before) = before.filter(|found| found.is_explained()) {
                    shifts.push(after.map_or(0.0, |after| after.relative_error - before.relative_error));
                }
            }
            DVector::from_vec(shifts)
        };
        let axes = 0..stiffnesses.point.len();
        let slopes: Vec<DVector<f64>> =
            axes.clone().map(|axis| shifts(axis, PROBE_FACTOR) * (LN_2 / PROBE_FACTOR.ln())).collect();
        let matters = |shifts: DVector<f64>| root_mean_square(shifts.iter().copied()) > MIN_SHIFT_ON_DOUBLING;
        let is_inside = |axis: usize| (0.01..0.99).contains(&stiffnesses.point[axis]);
        axes.map(|axis| is_inside(axis) && matters(shifts(axis, 2.0)) && matters(unique_part(&slopes, axis)))
            .collect()
    }
}

/// The part of one vector that no mix of the others gives, by Gram-Schmidt.
fn unique_part(vectors: &[DVector<f64>], index: usize) -> DVector<f64> {
    let mut remaining = vectors.to_vec();
    let mut unique = remaining.remove(index);
    while let Some(other) = remaining.pop() {
        let Some(direction) = other.try_normalize(1e-9) else { continue };
        for vector in remaining.iter_mut().chain([&mut unique]) {
            *vector -= &direction * direction.dot(vector);
        }
    }
    unique
}
