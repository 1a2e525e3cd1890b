//! The rightmost root in a band of the complex plane.
//!
//! A band holds dozens of roots, and Newton's method finds only some. So after each find, the
//! argument principle counts the roots further right, and the search ends when there are none.

use std::cell::Cell;
use std::f64::consts::TAU;

use num_complex::Complex64;

use super::NoRoot;

use crate::model::dual::Dual;

/// Evaluations after which a search gives up. A usual one takes about a hundred.
const MAX_EVALUATIONS: u32 = 40_000;
/// A step along the contour is at most this share of the distance at which a root could lie.
const STEP_RATIO: f64 = 1.5;

/// Left of this the delays' exponentials grow too large to hold.
pub fn leftmost_growth(longest_turns: f64) -> f64 {
    -(10.0 / longest_turns).min(2.0)
}

/// As `norm`, without its slow guard against overflow. The search measures only steps and their inverses.
fn magnitude(number: Complex64) -> f64 {
    number.norm_sqr().sqrt()
}

/// A function with no poles within half a unit of Im s = `centre`.
pub struct Band<F> {
    pub(super) function: F,
    centre: f64,
    /// How far apart the pads' roots lie.
    spacing: f64,
    /// The scale of the function's finest detail, from its longest delay.
    finest_scale: f64,
    /// The function is known up to this growth.
    pub(super) max_growth: f64,
    evaluations: Cell<u32>,
}

#[derive(Clone, Copy)]
struct Sample {
    at: Complex64,
    value: Complex64,
    /// The derivative of the logarithm: about one over the distance to the nearest root.
    log_derivative: Complex64,
}

struct RootCount {
    roots: i64,
    /// The point of the contour that a root seems nearest to.
    hint: Complex64,
}

impl<F: Fn(Complex64) -> Dual> Band<F> {
    pub fn new(function: F, centre: f64, pad_turns: f64, longest_turns: f64, max_growth: f64) -> Self {
        Self {
            function,
            centre,
            spacing: 1.0 / pad_turns,
            finest_scale: 1.0 / longest_turns,
            max_growth,
            evaluations: Cell::new(0),
        }
    }

    pub(super) fn leftmost(&self) -> f64 {
        leftmost_growth(1.0 / self.finest_scale)
    }

    /// Finds the root by Newton's method, and proves it the rightmost by the argument principle.
    ///
    /// Growths from [`Self::leftmost`] to the band's greatest are searched. No root lies further right than the answer by
    /// more than 1e-7 plus 0.01 % of its growth.
    pub fn rightmost_root(&self) -> Result<Complex64, NoRoot> {
        let starts = [0.0, -0.5, 0.5].map(|k| Complex64::new(0.0, self.centre + k * self.spacing.min(0.5)));
        let mut best =
            starts.into_iter().filter_map(|start| self.newton(start)).max_by(|a, b| a.re.total_cmp(&b.re));
        loop {
            let edge = best.map_or(self.leftmost(), |root| root.re + 1e-7 + 1e-4 * root.re.abs());
            let counted = self.count_roots(edge, best)?;
            if counted.roots == 0 {
                return best.ok_or(NoRoot::DiesAtOnce);
            }
            best = Some(self.root_right_of(edge, counted.hint)?);
        }
    }

    /// The root that Newton's method reaches from `near`, in about three evaluations.
    ///
    /// It is nearly always the rightmost if `near` was, but nothing proves that. So its growth is a lower bound.
    pub fn follow(&self, near: Complex64) -> Option<Complex64> {
        // Each step of Newton's method squares the error, so the last step may be this long.
        let tolerance = 2e-4 * self.finest_scale;
        let centre = Complex64::new(0.0, self.centre);
        let followed = self.newton_to(near, tolerance);
        if near == centre || followed.is_some_and(|root| (root.im - self.centre).abs() < self.spacing / 6.0) {
            return followed;
        }
        // A resonance carries a root off to the side, and another takes its place.
        followed.into_iter().chain(self.newton_to(centre, tolerance)).max_by(|a, b| a.re.total_cmp(&b.re))
    }

    /// The roots that Newton's method reaches from a row of starts on the imaginary axis.
    pub fn nearby_roots(&self) -> Vec<Complex64> {
        let starts = (-24..=24).map(|k| Complex64::new(0.0, self.centre + f64::from(k) * self.spacing / 3.0));
        let mut roots: Vec<Complex64> = starts.filter_map(|start| self.newton(start)).collect();
        roots.sort_by(|a, b| a.im.total_cmp(&b.im));
        roots.dedup_by(|a, b| (*a - *b).norm() < 1e-7);
        roots
    }

    /// Moves the contour's left edge up to a root known to be there, until Newton cannot miss it.
    fn root_right_of(&self, edge: f64, mut hint: Complex64) -> Result<Complex64, NoRoot> {
        // Some root lies right of `occupied`, and none right of `empty`.
        let mut occupied = edge;
        let mut empty = self.max_growth;
        let mut stride = self.finest_scale / 16.0;
        for _ in 0..80 {
            if let Some(root) = self.newton(hint).filter(|root| root.re > edge) {
                return Ok(root);
            }
            let trial = (occupied + stride).min((occupied + empty) / 2.0);
            let counted = self.count_roots(trial, None)?;
            if counted.roots > 0 {
                occupied = trial;
            } else {
                empty = trial;
            }
            hint = counted.hint;
            stride *= 2.0;
        }
        Err(NoRoot::Unresolved)
    }

    fn sample(&self, at: Complex64, known_root: Option<Complex64>) -> Result<Sample, NoRoot> {
        self.evaluations.set(self.evaluations.get() + 1);
        let mut dual = (self.function)(at);
        // Dividing a known root out lets the contour pass close by it in long steps.
        if let Some(root) = known_root {
            dual = dual / Dual::variable(at - root);
        }
        let size = dual.value.l1_norm();
        let value = dual.value / size;
        let log_derivative = (dual.derivative / size) / value;
        let is_usable =
            value.is_finite() && log_derivative.is_finite() && self.evaluations.get() < MAX_EVALUATIONS;
        is_usable.then_some(Sample { at, value, log_derivative }).ok_or(NoRoot::Unresolved)
    }

    fn newton(&self, start: Complex64) -> Option<Complex64> {
        self.newton_to(start, 1e-8 * self.finest_scale.max(1e-4))
    }

    /// Newton's method, until a step is shorter than `tolerance`.
    fn newton_to(&self, mut at: Complex64, tolerance: f64) -> Option<Complex64> {
        let mut max_step = self.spacing / 4.0;
        for round in 0..60 {
            let step = match self.sample(at, None) {
                Ok(sample) => sample.log_derivative.inv(),
                Err(_) if (self.function)(at).value == Complex64::ZERO => Complex64::ZERO,
                Err(_) => return None,
            };
            let length = magnitude(step);
            at -= if length > max_step { step * (max_step / length) } else { step };
            let off_centre = (at.im - self.centre).abs();
            if !(off_centre < 0.6 && (self.leftmost()..self.max_growth).contains(&at.re)) {
                return None;
            }
            if length < tolerance {
                return (off_centre < 0.5).then_some(at);
            }
            // Short steps keep to the nearest root; a far one needs longer ones.
            if round >= 8 {
                max_step *= 1.5;
            }
        }
        None
    }

    /// Counts the band's roots right of `edge`, by how often the function winds around zero.
    fn count_roots(&self, edge: f64, known_root: Option<Complex64>) -> Result<RootCount, NoRoot> {
        let corners = [(self.max_growth, -0.5), (self.max_growth, 0.5), (edge, 0.5), (edge, -0.5)];
        let corners = corners.map(|(growth, side)| Complex64::new(growth, self.centre + side));
        let mut here = self.sample(corners[3], known_root)?;
        let mut winding_rad = 0.0;
        let mut nearest = here;
        for corner in corners {
            while here.at != corner {
                let (next, turn_rad) = self.step(here, corner, known_root)?;
                here = next;
                winding_rad += turn_rad;
                if here.log_derivative.norm_sqr() > nearest.log_derivative.norm_sqr() {
                    nearest = here;
                }
            }
        }
        let roots = (winding_rad / TAU).round() as i64;
        (roots >= 0).then_some(RootCount { roots, hint: nearest.at }).ok_or(NoRoot::Unresolved)
    }

    /// One step toward `goal`, and the angle that the function turns through on it.
    ///
    /// A step is taken only if it is short against the distance to a root as seen from both its
    /// ends, and the turn is the one that their derivatives predict. So no whole turn slips through.
    fn step(
        &self,
        from: Sample,
        goal: Complex64,
        known_root: Option<Complex64>,
    ) -> Result<(Sample, f64), NoRoot> {
        let direction = goal - from.at;
        let distance = magnitude(direction);
        let from_centre = magnitude(from.at - Complex64::new(0.0, self.centre));
        let mut length = (0.8 * STEP_RATIO / magnitude(from.log_derivative))
            .min((0.5 * from_centre).max(self.finest_scale / 4.0));
        loop {
            let to = self.sample(
                if length < distance { from.at + direction * (length / distance) } else { goal },
                known_root,
            )?;
            length = length.min(distance);
            let turn_rad = (to.value * from.value.conj()).arg();
            let predicted_rad = ((to.at - from.at) * (from.log_derivative + to.log_derivative)).im / 2.0;
            if (length * magnitude(to.log_derivative) <= STEP_RATIO && (turn_rad - predicted_rad).abs() < 0.4)
                || length < 1e-13
            {
                return Ok((to, turn_rad));
            }
            length /= 2.0;
        }
    }
}
