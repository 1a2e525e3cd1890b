//! The least of a function on the unit cube, the same every time.
//!
//! An even scatter of points finds the promising places. Nelder-Mead runs down from each, and then
//! ever smaller clouds of points creep along the constraint's edge on which it stalled.

use std::cell::RefCell;

use argmin::core::{CostFunction, Executor, State};
use argmin::solver::neldermead::NelderMead;
use rayon::prelude::*;

use crate::study::CancelToken;

/// How much work to put in.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    pub scattered: usize,
    pub starts: usize,
    /// Simplex steps, and points in each cloud, for each variable.
    pub steps: usize,
    pub cloud: usize,
    /// The search ends at this share of the bounds.
    pub finest: f64,
}

type Found = (f64, Vec<f64>);

/// Point `index` of Roberts' sequence, which fills a cube evenly in any number of dimensions.
fn scattered(index: usize, dimensions: usize) -> impl Iterator<Item = f64> {
    let ratio = (0..30).fold(2.0_f64, |ratio, _| (1.0 + ratio).powf(1.0 / (dimensions as f64 + 1.0)));
    (1..=dimensions as i32).map(move |axis| (0.5 + index as f64 * ratio.powi(-axis)).fract())
}

fn inside(point: impl IntoIterator<Item = f64>) -> Vec<f64> {
    point.into_iter().map(|share| share.clamp(0.0, 1.0)).collect()
}

/// `cost` makes one function for each thread. `known` points are tried too. `None` if cancelled.
pub fn minimise<F: FnMut(&[f64]) -> f64>(
    cost: impl Fn() -> F + Sync,
    known: &[Vec<f64>],
    effort: Effort,
    cancel: &CancelToken,
    report: &(dyn Fn() + Sync),
) -> Option<Vec<f64>> {
    let dimensions = known.first()?.len();
    // The scatter spills over the faces, since the best design often lies on a bound.
    let points = (0..effort.scattered)
        .into_par_iter()
        .map(|index| inside(scattered(index, dimensions).map(|share| 1.04 * share - 0.02)));
    let tried = points
        .chain(known.par_iter().cloned())
        .map_init(&cost, |cost, point| cancel.proceed().map(|()| (cost(&point), point)));
    let mut tried: Vec<Found> = tried.collect::<Option<_>>()?;
    tried.sort_by(|a, b| a.0.total_cmp(&b.0));
    report();

    let mut starts: Vec<Found> = Vec::new();
    for found in tried {
        let is_apart = |other: &Found| other.1.iter().zip(&found.1).any(|(a, b)| (a - b).abs() > 0.12);
        if starts.len() < effort.starts && starts.iter().all(is_apart) {
            starts.push(found);
        }
    }
    let reach = (effort.scattered as f64).powf(-1.0 / dimensions as f64).max(0.03);
    let refine = |start: Found| {
        let cost = RefCell::new(cost());
        let descent = Descent { cost: &cost, cancel };
        let found = descent.creep(descent.simplex(start, reach, effort), reach, effort);
        report();
        found
    };
    let ends: Vec<Found> = starts.into_par_iter().map(refine).collect::<Option<_>>()?;
    ends.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, point)| point)
}

struct Descent<'a, F> {
    cost: &'a RefCell<F>,
    cancel: &'a CancelToken,
}

impl<F: FnMut(&[f64]) -> f64> CostFunction for &Descent<'_, F> {
    type Param = Vec<f64>;
    type Output = f64;

    /// Never an error, on which argmin's simplex would panic.
    fn cost(&self, point: &Vec<f64>) -> Result<f64, argmin::core::Error> {
        Ok(self
            .cancel
            .proceed()
            .map_or(f64::MAX, |()| self.cost.borrow_mut()(&inside(point.iter().copied()))))
    }
}

impl<F: FnMut(&[f64]) -> f64> Descent<'_, F> {
    fn simplex(&self, start: Found, reach: f64, effort: Effort) -> Found {
        let corner = |axis: usize| {
            let mut corner = start.1.clone();
            corner[axis] += if corner[axis] > 0.5 { -reach } else { reach };
            corner
        };
        let corners = (0..start.1.len()).map(corner).chain([start.1.clone()]).collect();
        let steps = (effort.steps * start.1.len()) as u64;
        let outcome =
            Executor::new(self, NelderMead::new(corners)).configure(|state| state.max_iters(steps)).run();
        let end = outcome.ok().and_then(|run| {
            Some((run.state.get_best_cost(), inside(run.state.get_best_param()?.iter().copied())))
        });
        end.filter(|end| end.0 < start.0).unwrap_or(start)
    }

    fn creep(&self, mut best: Found, mut reach: f64, effort: Effort) -> Option<Found> {
        let (dimensions, mut index) = (best.1.len(), 0);
        for _ in 0..2 * effort.steps {
            let before = best.0;
            for _ in 0..effort.cloud * dimensions {
                self.cancel.proceed()?;
                index += 1;
                let point = inside(
                    best.1
                        .iter()
                        .zip(scattered(index, dimensions))
                        .map(|(at, share)| at + reach * (2.0 * share - 1.0)),
                );
                let cost = self.cost.borrow_mut()(&point);
                if cost < best.0 {
                    best = (cost, point);
                }
            }
            reach *= if best.0 < before { 1.0 } else { 0.5 };
            if reach < effort.finest {
                break;
            }
        }
        Some(best)
    }
}
