//! The eigenvalues and the buckling load, as roots of the determinant.
//!
//! Bisection on the count of modes isolates a root, and Muller's method then finds it. The search runs over the
//! wave number λ^¼, along which the roots are about evenly spaced. All roots are sought side by side, since several
//! trials share a pass along the tube.

use std::f64::consts::PI;
use std::ops::Range;

use super::layout::{Layout, LoadedTube, Piece};
use super::matrix::Section;
use crate::model::Missing;
use crate::model::tube::{MODES, ModeCount};

/// The search ends when its error is below this share of the wave number.
const TOLERANCE: f64 = 1e-8;
/// Bisection alone needs about 30 rounds.
const MAX_ROUNDS: i32 = 120;
/// Muller's method needs about five rounds. After this many, every other round is a bisection.
const QUICK_ROUNDS: i32 = 12;

#[derive(Clone, Copy)]
struct Sample {
    wave_number: f64,
    count: ModeCount,
}

/// A wave number at which to look for a root.
#[derive(Clone, Copy)]
struct Estimate {
    wave_number: f64,
    is_root: bool,
}

/// The wave numbers of some roots, counted from 0, to about [`TOLERANCE`]. No root may lie below zero.
///
/// `count_each` is given wave numbers. `spacing` is about the distance between two roots, and `trials` are the wave
/// numbers to try first. A root that does not exist comes out very large.
fn roots(
    count_each: impl Fn(&[f64]) -> Vec<ModeCount>,
    indices: Range<usize>,
    spacing: f64,
    mut trials: Vec<f64>,
) -> Vec<f64> {
    let mut samples = Vec::with_capacity(8 * indices.len());
    // The residual at zero is left unknown, since most searches never need it.
    samples.push(Sample { wave_number: 0.0, count: ModeCount { below: 0, log_residual: f64::INFINITY } });
    let mut estimates = vec![Estimate { wave_number: 0.0, is_root: false }; indices.len()];
    for round in 0..MAX_ROUNDS {
        for (&wave_number, count) in trials.iter().zip(count_each(&trials)) {
            let place = samples.iter().rposition(|other| other.wave_number <= wave_number).unwrap_or(0);
            samples.insert(place + 1, Sample { wave_number, count });
        }
        trials.clear();

        let must_bisect = round > QUICK_ROUNDS && round % 2 == 0;
        let mut above = 0;
        for (index, estimate) in indices.clone().zip(&mut estimates).filter(|(_, estimate)| !estimate.is_root)
        {
            above += samples[above..].iter().take_while(|sample| sample.count.below <= index).count();
            *estimate = if above < samples.len() {
                estimate_between(&samples, above, estimate.wave_number, spacing, must_bisect)
            } else {
                let last = samples[above - 1];
                let stride = (index + 1 - last.count.below) as f64 * spacing * 1.4_f64.powi(round);
                Estimate { wave_number: last.wave_number + stride, is_root: false }
            };
            if !estimate.is_root && trials.last() != Some(&estimate.wave_number) {
                trials.push(estimate.wave_number);
            }
        }
        if trials.is_empty() {
            break;
        }
    }
    estimates.iter().map(|estimate| estimate.wave_number).collect()
}

/// The next estimate of a root that lies between the sample `above` and the one before it.
fn estimate_between(
    samples: &[Sample],
    above: usize,
    previous: f64,
    spacing: f64,
    must_bisect: bool,
) -> Estimate {
    let low = samples[above - 1];
    let high = samples[above];
    let tolerance = TOLERANCE * high.wave_number;
    let is_narrow = high.wave_number - low.wave_number < tolerance;
    let middle = Estimate { wave_number: (low.wave_number + high.wave_number) / 2.0, is_root: is_narrow };
    if must_bisect || high.count.below != low.count.below + 1 {
        return middle;
    }
    let latest = if previous < middle.wave_number { above - 1 } else { above };
    let Some(nearest) = with_two_nearest(samples, latest) else { return middle };
    let (root, curvature) = parabola_root(nearest, latest < above);
    if !(low.wave_number..=high.wave_number).contains(&root) {
        return middle;
    }

    // The counts show how far the other roots are at least, and those cause the determinant's curvature.
    let first = samples[..above].iter().rev().take_while(|it| it.count.below == low.count.below).last();
    let last = samples[above..].iter().take_while(|it| it.count.below == high.count.below).last();
    let isolation = (root - first.unwrap_or(&low).wave_number).min(last.unwrap_or(&high).wave_number - root);
    let bend = (2.0 / isolation.min(spacing)).max(curvature.abs());
    // A secant errs by its distances from two samples times the curvature. A third sample nearby lessens that.
    let [a, b, c] = nearest.map(|sample| (root - sample.wave_number).abs());
    let error = a * b * bend * (c * bend).min(1.0);
    // Between stiff supports the determinant's size changes exponentially, so distant samples prove nothing.
    let are_near = a.max(b) < 1e-3 * root;
    if is_narrow || (are_near && error.min(a) < tolerance) {
        return Estimate { wave_number: root, is_root: true };
    }
    let inside = root.max(low.wave_number + tolerance / 2.0).min(high.wave_number - tolerance / 2.0);
    Estimate { wave_number: inside, is_root: false }
}

/// A sample and the two nearest to it, the nearer first. Only samples with a known residual count.
fn with_two_nearest(samples: &[Sample], index: usize) -> Option<[Sample; 3]> {
    let distance = |other: usize| match samples.get(other) {
        Some(it) if it.count.log_residual < f64::INFINITY => {
            (it.wave_number - samples[index].wave_number).abs()
        }
        _ => f64::INFINITY,
    };
    let nearer = |left: usize, right: usize| if distance(left) < distance(right) { left } else { right };
    let second = nearer(index.wrapping_sub(1), index + 1);
    let third = nearer(index.min(second).wrapping_sub(1), index.max(second) + 1);
    let indices = [index, second, third];
    indices.iter().all(|index| distance(*index).is_finite()).then(|| indices.map(|index| samples[index]))
}

/// The first zero above or below the first sample of the parabola through all three, and f″/2f′ there.
fn parabola_root([origin, second, third]: [Sample; 3], is_above: bool) -> (f64, f64) {
    // The determinant is scaled to 1 at the origin, and changes its sign with each mode.
    let chord = |sample: Sample| {
        let size = (sample.count.log_residual - origin.count.log_residual).exp();
        let value = if sample.count.below % 2 == origin.count.below % 2 { size } else { -size };
        (value - 1.0) / (sample.wave_number - origin.wave_number)
    };
    let second_chord = chord(second);
    let quadratic = (chord(third) - second_chord) / (third.wave_number - second.wave_number);
    let linear = second_chord - quadratic * (second.wave_number - origin.wave_number);
    let steepness = (linear * linear - 4.0 * quadratic).sqrt();
    let slope = if is_above { -steepness } else { steepness };
    (origin.wave_number - 2.0 / (linear + slope), quadratic / slope)
}

impl Layout {
    /// The eigenvalues of some modes, counted from 0. The tube must not have buckled.
    ///
    /// An eigenvalue is very large if the tube has fewer modes.
    pub fn eigenvalues(&self, modes: Range<usize>) -> Vec<f64> {
        self.wave_numbers(modes, Vec::new()).into_iter().map(|wave_number| wave_number.powi(4)).collect()
    }

    /// As [`Self::eigenvalues`], for one mode.
    pub fn eigenvalue(&self, mode: usize) -> f64 {
        self.eigenvalues(mode..mode + 1)[0]
    }

    fn wave_numbers(&self, modes: Range<usize>, first_trials: Vec<f64>) -> Vec<f64> {
        let mut phase_per_wave_number = 0.0;
        for piece in &self.pieces {
            match *piece {
                Piece::Span(span) => phase_per_wave_number += span.length * span.mass.sqrt().sqrt(),
                Piece::Link { length, .. } => phase_per_wave_number += length,
                Piece::Spring { .. } | Piece::Mass(_) => {}
            }
        }
        let count_each = |wave_numbers: &[f64]| {
            let eigenvalues: Vec<f64> = wave_numbers.iter().map(|wave_number| wave_number.powi(4)).collect();
            self.count_below_each(&eigenvalues)
        };
        roots(count_each, modes, PI / phase_per_wave_number, first_trials)
    }

    /// The least thrust that makes an eigenvalue zero. Here the wave number is the square root of the thrust.
    pub fn buckling_thrust(&self) -> f64 {
        let count_at = |wave_number: &f64| {
            self.count_with(&Section { thrust: wave_number.powi(2), ..self.section }, 0.0)
        };
        roots(|wave_numbers| wave_numbers.iter().map(count_at).collect(), 0..1, PI, Vec::new())[0].powi(2)
    }
}

/// One mode's wave number at the last depths, from which the next is foretold.
#[derive(Clone, Copy, Default)]
struct Trend {
    /// The latest comes first.
    recent: [f64; 5],
    known: usize,
}

impl Trend {
    /// Two wave numbers that probably have the next one between them, from a quartic through the recent ones.
    fn bracket(&self) -> Option<[f64; 2]> {
        let [a, b, c, d, e] = self.recent;
        let fourth_difference = a - 4.0 * (b + d) + 6.0 * c + e;
        let guess = 4.0 * (a + c) - 6.0 * b - d + fourth_difference;
        let spread = (2.0 * fourth_difference.abs()).max(1e-6 * a);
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
            let guesses = trends.iter().filter_map(Trend::bracket).flatten().collect();
            let mut bending_hz = [0.0; MODES];
            for (mode, wave_number) in layout.wave_numbers(0..MODES, guesses).into_iter().enumerate() {
                trends[mode].push(wave_number);
                bending_hz[mode] = self.units.hz(wave_number.powi(4));
            }
            Ok(bending_hz)
        };
        depths_mm.iter().map(&mut solve).collect()
    }
}
