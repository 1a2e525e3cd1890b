//! The best design if lobes are ignored.

use super::search::{Effort, clamp_to_cube, minimise};
use super::space::SearchSpace;
use crate::model::Solver;
use crate::study::CancelToken;

const MAX_POLISHING_ROUNDS: usize = 20;

/// The best point, or the one that comes nearest to keeping the constraints. `None` if cancelled.
pub fn best_point(
    space: SearchSpace<'_>,
    known: &[Vec<f64>],
    effort: Effort,
    cancel: &CancelToken,
) -> Option<Vec<f64>> {
    if space.dimensions() == 0 {
        return Some(Vec::new());
    }
    minimise(|| cost_function(space), known, effort, cancel)
}

fn cost_function(space: SearchSpace<'_>) -> impl FnMut(&[f64]) -> f64 {
    let mut trial = space.design.clone();
    let mut solver = Solver::default();
    move |point: &[f64]| {
        space.place(point, &mut trial);
        space.goal.cost(&space.judge(&trial, &mut solver))
    }
}

/// Tries every step near `point`, for two variables at a time, until none is better. `None` if cancelled.
///
/// Along a slanting constraint, the best value that can be made may lie many steps from the best of all.
pub fn polished(space: SearchSpace<'_>, point: &[f64], cancel: &CancelToken) -> Option<Vec<f64>> {
    let dimensions = space.dimensions();
    let reach: i32 = if dimensions <= 2 { 30 } else { 3 };
    let mut pairs = Vec::new();
    for first in 0..dimensions {
        pairs.extend((first + 1..dimensions).map(|second| [first, second]));
    }
    if dimensions == 1 {
        pairs.push([0, 0]);
    }

    let mut cost = cost_function(space);
    let mut best = space.point_of(&space.design_at(point));
    let mut least = cost(&best);
    for _ in 0..MAX_POLISHING_ROUNDS {
        let least_before = least;
        for [first, second] in &pairs {
            cancel.proceed()?;
            let centre = best.clone();
            let steps = space.steps(&centre);
            for first_steps in -reach..=reach {
                for second_steps in -reach..=reach {
                    let mut moved = centre.clone();
                    moved[*first] += f64::from(first_steps) * steps[*first];
                    moved[*second] += f64::from(second_steps) * steps[*second];
                    let moved = clamp_to_cube(moved);
                    let moved_cost = cost(&moved);
                    if moved_cost < least {
                        least = moved_cost;
                        best = moved;
                    }
                }
            }
        }
        if least == least_before {
            break;
        }
    }
    Some(best)
}
