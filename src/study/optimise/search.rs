//! Minimises a function on the unit cube, with the same answer every time.
//!
//! Evenly scattered points find the promising places, and argmin's Nelder-Mead solver descends from each.
//! It stalls on the edge of a constraint, so a pattern search with ever smaller clouds of points follows.
//! The tests compare the result with a grid of 501 × 501 designs.

use std::cell::RefCell;

use argmin::core::{CostFunction, Executor, State};
use argmin::solver::neldermead::NelderMead;
use rayon::prelude::*;

use crate::study::CancelToken;

/// How much work to put in.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// How many points are scattered over the whole cube.
    pub scattered: usize,
    /// How many of the best of those are descended from.
    pub starts: usize,
    /// The steps of Nelder-Mead, for each variable.
    pub steps: usize,
    /// The points in each cloud of the pattern search, for each variable.
    pub cloud: usize,
    /// The search ends at this share of the bounds.
    pub finest: f64,
}

/// A point and its cost.
#[derive(Clone)]
struct Trial {
    cost: f64,
    point: Vec<f64>,
}

/// Point `index` of Roberts' sequence, which fills a cube evenly in any number of dimensions.
pub(super) fn scattered(index: usize, dimensions: usize) -> impl Iterator<Item = f64> {
    let ratio = (0..30).fold(2.0_f64, |ratio, _| (1.0 + ratio).powf(1.0 / (dimensions as f64 + 1.0)));
    (1..=dimensions as i32).map(move |axis| (0.5 + index as f64 * ratio.powi(-axis)).fract())
}

/// The scatter spills over the cube's faces, since the best design often lies on a bound.
pub(super) fn scattered_point(index: usize, dimensions: usize) -> Vec<f64> {
    clamp_to_cube(scattered(index, dimensions).map(|share| 1.04 * share - 0.02))
}

pub(super) fn clamp_to_cube(point: impl IntoIterator<Item = f64>) -> Vec<f64> {
    point.into_iter().map(|share| share.clamp(0.0, 1.0)).collect()
}

/// The best point found, or `None` if cancelled.
///
/// `cost` makes one function for each thread. The `known` points are tried beside the scattered ones.
pub fn minimise<F: FnMut(&[f64]) -> f64>(
    cost: impl Fn() -> F + Sync,
    known: &[Vec<f64>],
    effort: Effort,
    cancel: &CancelToken,
) -> Option<Vec<f64>> {
    let dimensions = known.first()?.len();
    let points = (0..effort.scattered).into_par_iter().map(|index| scattered_point(index, dimensions));
    let tried = points
        .chain(known.par_iter().cloned())
        .map_init(&cost, |cost, point| cancel.proceed().map(|()| Trial { cost: cost(&point), point }));
    let mut tried: Vec<Trial> = tried.collect::<Option<_>>()?;
    tried.sort_by(|a, b| a.cost.total_cmp(&b.cost));

    let mut starts: Vec<Trial> = Vec::new();
    for found in tried {
        let is_apart =
            |other: &Trial| other.point.iter().zip(&found.point).any(|(a, b)| (a - b).abs() > 0.12);
        if starts.len() < effort.starts && starts.iter().all(is_apart) {
            starts.push(found);
        }
    }
    let radius = (effort.scattered as f64).powf(-1.0 / dimensions as f64).max(0.03);
    let refine = |start: Trial| {
        let descent = Descent { cost: RefCell::new(cost()), cancel };
        descent.pattern_search(descent.nelder_mead(start, radius, effort), radius, effort)
    };
    let ends: Vec<Trial> = starts.into_par_iter().map(refine).collect::<Option<_>>()?;
    ends.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|best| best.point)
}

struct Descent<'a, F> {
    cost: RefCell<F>,
    cancel: &'a CancelToken,
}

impl<F: FnMut(&[f64]) -> f64> CostFunction for &Descent<'_, F> {
    type Param = Vec<f64>;
    type Output = f64;

    /// This never gives an error, on which argmin's simplex would panic.
    fn cost(&self, point: &Vec<f64>) -> Result<f64, argmin::core::Error> {
        if self.cancel.is_cancelled() {
            return Ok(f64::MAX);
        }
        Ok(self.cost.borrow_mut()(&clamp_to_cube(point.iter().copied())))
    }
}

impl<F: FnMut(&[f64]) -> f64> Descent<'_, F> {
    fn nelder_mead(&self, start: Trial, radius: f64, effort: Effort) -> Trial {
        let dimensions = start.point.len();
        let mut corners = Vec::new();
        for axis in 0..dimensions {
            let mut corner = start.point.clone();
            corner[axis] += if corner[axis] > 0.5 { -radius } else { radius };
            corners.push(corner);
        }
        corners.push(start.point.clone());
        let steps = (effort.steps * dimensions) as u64;
        let outcome =
            Executor::new(self, NelderMead::new(corners)).configure(|state| state.max_iters(steps)).run();
        if let Ok(run) = outcome
            && let Some(point) = run.state.get_best_param()
            && run.state.get_best_cost() < start.cost
        {
            return Trial { cost: run.state.get_best_cost(), point: clamp_to_cube(point.iter().copied()) };
        }
        start
    }

    /// Tries a cloud of points around the best one, and halves the cloud whenever none of them is better.
    fn pattern_search(&self, mut best: Trial, mut radius: f64, effort: Effort) -> Option<Trial> {
        let dimensions = best.point.len();
        let mut index = 0;
        for _ in 0..2 * effort.steps {
            let cost_before = best.cost;
            for _ in 0..effort.cloud * dimensions {
                self.cancel.proceed()?;
                index += 1;
                let offsets = scattered(index, dimensions).map(|share| radius * (2.0 * share - 1.0));
                let point = clamp_to_cube(best.point.iter().zip(offsets).map(|(at, offset)| at + offset));
                let cost = self.cost.borrow_mut()(&point);
                if cost < best.cost {
                    best = Trial { cost, point };
                }
            }
            let has_improved = best.cost < cost_before;
            if !has_improved {
                radius *= 0.5;
            }
            if radius < effort.finest {
                break;
            }
        }
        Some(best)
    }
}
