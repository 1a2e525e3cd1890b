//! The eigenvalues and the buckling load, as roots of the determinant.
//!
//! Bisection on the count of modes isolates a root, and the secant method then finds it. The search runs over the
//! wave number λ^¼, along which the roots are about evenly spaced.

use std::f64::consts::PI;

use super::layout::{Layout, LoadedTube, Piece};
use super::matrix::Section;
use crate::model::Missing;
use crate::model::tube::{MODES, ModeCount};

/// The search ends when its error is below this share of the wave number.
const TOLERANCE: f64 = 1e-8;
/// Bisection alone needs about 30 steps.
const MAX_STEPS: usize = 100;

#[derive(Clone, Copy)]
struct Sample {
    wave_number: f64,
    count: ModeCount,
}

/// A search for the roots of one determinant. It remembers the samples that help with further roots.
pub struct RootSearch<F> {
    count_at: F,
    /// In order of wave number.
    samples: Vec<Sample>,
    /// About the distance between two roots.
    spacing: f64,
}

impl<F: Fn(f64) -> ModeCount> RootSearch<F> {
    /// No root may lie below zero.
    fn new(count_at: F, spacing: f64) -> Self {
        let mut samples = Vec::with_capacity(3 * MODES);
        // The residual at zero is left unknown, since most searches never need it.
        samples.push(Sample { wave_number: 0.0, count: ModeCount { below: 0, log_residual: f64::INFINITY } });
        Self { count_at, samples, spacing }
    }

    fn sample(&self, wave_number: f64) -> Sample {
        Sample { wave_number, count: (self.count_at)(wave_number) }
    }

    fn remember(&mut self, wave_number: f64) -> Sample {
        let sample = self.sample(wave_number);
        let index = self.samples.partition_point(|other| other.wave_number < wave_number);
        self.samples.insert(index, sample);
        sample
    }

    /// The eigenvalue of a mode, counted from 0. It is very large if the tube has fewer modes.
    pub fn eigenvalue(&mut self, mode: usize) -> f64 {
        self.root(mode).powi(4)
    }

    fn root(&mut self, index: usize) -> f64 {
        let mut stride = self.spacing;
        let mut last = self.samples[self.samples.len() - 1];
        for _ in 0..MAX_STEPS {
            if last.count.below > index {
                break;
            }
            last = self.remember(last.wave_number + stride);
            stride *= 1.5;
        }
        let Some(above) = self.samples.iter().position(|sample| sample.count.below > index) else {
            return last.wave_number;
        };

        let mut low = self.samples[above - 1];
        let mut high = self.samples[above];
        for _ in 0..MAX_STEPS {
            let are_known = low.count.log_residual < f64::INFINITY && high.count.log_residual < f64::INFINITY;
            if are_known && high.count.below == low.count.below + 1 {
                return self.secant(low, high);
            }
            if high.wave_number - low.wave_number < TOLERANCE * high.wave_number {
                break;
            }
            let middle = self.remember((low.wave_number + high.wave_number) / 2.0);
            if middle.count.below > index { high = middle } else { low = middle }
        }
        (low.wave_number + high.wave_number) / 2.0
    }

    /// How far beyond two samples, which have one root between them, the others show that there is no second root.
    fn isolation(&self, low: Sample, high: Sample) -> f64 {
        let first = self.samples.iter().find(|sample| sample.count.below == low.count.below);
        let last = self.samples.iter().rfind(|sample| sample.count.below == high.count.below);
        let below = first.map_or(0.0, |first| low.wave_number - first.wave_number);
        let above = last.map_or(0.0, |last| last.wave_number - high.wave_number);
        below.min(above).min(self.spacing)
    }

    /// The one root between two samples. A step that leaves the bracket, or does not shrink, becomes a bisection.
    fn secant(&self, mut low: Sample, mut high: Sample) -> f64 {
        let roots_below = low.count.below;
        let is_above = |sample: &Sample| sample.count.below > roots_below;
        let isolation = self.isolation(low, high);
        let [mut previous, mut latest] =
            if low.count.log_residual < high.count.log_residual { [high, low] } else { [low, high] };
        let mut last_steps = [f64::MAX; 2];
        for _ in 0..MAX_STEPS {
            let tolerance = TOLERANCE * high.wave_number;
            let size_ratio = (previous.count.log_residual - latest.count.log_residual).exp();
            let ratio = if is_above(&previous) == is_above(&latest) { size_ratio } else { -size_ratio };
            let base = latest.wave_number - previous.wave_number;
            let step = base / (ratio - 1.0);
            let mut next = latest.wave_number + step;
            if !(low.wave_number..=high.wave_number).contains(&next) || step.abs() > last_steps[0] / 2.0 {
                next = (low.wave_number + high.wave_number) / 2.0;
            } else {
                let has_settled = step.abs() < tolerance && base.abs() < 1e-3 * high.wave_number;
                // A secant errs by its distances from the two samples, times a curvature that the other roots cause.
                let is_exact_enough = 2.0 * (step * (step + base)).abs() < tolerance * isolation;
                if has_settled || is_exact_enough {
                    return next;
                }
            }
            if high.wave_number - low.wave_number < tolerance {
                return next;
            }
            next = next.max(low.wave_number + tolerance / 2.0).min(high.wave_number - tolerance / 2.0);
            last_steps = [last_steps[1], (next - latest.wave_number).abs()];
            previous = latest;
            latest = self.sample(next);
            if is_above(&latest) { high = latest } else { low = latest }
        }
        latest.wave_number
    }
}

impl Layout {
    /// The tube must not have buckled.
    pub(in crate::model::tube) fn mode_search(&self) -> RootSearch<impl Fn(f64) -> ModeCount> {
        let mut phase_per_wave_number = 0.0;
        for piece in &self.pieces {
            match *piece {
                Piece::Span { length, mass, .. } => phase_per_wave_number += length * mass.sqrt().sqrt(),
                Piece::Link { length, .. } => phase_per_wave_number += length,
                Piece::Spring { .. } | Piece::Mass(_) => {}
            }
        }
        RootSearch::new(move |wave_number| self.count_below(wave_number.powi(4)), PI / phase_per_wave_number)
    }

    /// The least thrust that makes an eigenvalue zero. Here the wave number is the square root of the thrust.
    pub fn buckling_thrust(&self) -> f64 {
        let count_at =
            |wave_number: f64| self.count_with(&Section { thrust: wave_number.powi(2), ..self.section }, 0.0);
        RootSearch::new(count_at, PI).root(0).powi(2)
    }
}

/// One mode's wave number at the last depths, from which the next is foretold.
#[derive(Clone, Copy, Default)]
struct Trend {
    /// The latest comes first.
    recent: [f64; 4],
    known: usize,
}

impl Trend {
    /// Two wave numbers that probably have the next one between them.
    fn bracket(&self) -> Option<[f64; 2]> {
        let [a, b, c, d] = self.recent;
        let third_difference = a - 3.0 * (b - c) - d;
        let guess = 3.0 * (a - b) + c + third_difference;
        let spread = third_difference.abs().max(1e-7 * a);
        (self.known >= self.recent.len() && spread < 0.1 * guess).then_some([guess - spread, guess + spread])
    }

    fn push(&mut self, wave_number: f64) {
        self.recent.rotate_right(1);
        self.recent[0] = wave_number;
        self.known += 1;
    }
}

impl LoadedTube {
    /// The frequencies at each depth. The depths before it only tell each search where to look first.
    pub fn bending_along(&self, depths_mm: &[f64]) -> Vec<Result<[f64; MODES], Missing>> {
        let mut trends = [Trend::default(); MODES];
        let mut solve = |depth_mm: &f64| {
            let layout = self.stable_layout(*depth_mm)?;
            let mut search = layout.mode_search();
            for wave_number in trends.iter().filter_map(Trend::bracket).flatten() {
                search.remember(wave_number);
            }
            let mut bending_hz = [0.0; MODES];
            for (mode, trend) in trends.iter_mut().enumerate() {
                let wave_number = search.root(mode);
                trend.push(wave_number);
                bending_hz[mode] = self.units.hz(wave_number.powi(4));
            }
            Ok(bending_hz)
        };
        depths_mm.iter().map(&mut solve).collect()
    }
}
