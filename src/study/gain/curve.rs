//! The gain of one number of lobes, integrated along the hole.
//!
//! Where a mode of the tube meets the lobes' frequency, σ has a peak that can be narrower than the samples. The complex
//! root gives it away from afar: its disturbance falls off only as one over the distance, so at any spacing the
//! nearest sample is out of line by about the peak's area over that spacing. Steps are halved wherever that matters.

use std::f64::consts::{LN_10, TAU};

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::tube::station_depth_mm;
use super::{LobeGain, LobeLevel};
use crate::design::Design;

/// The area, in decades of gain, by which a sample may be out of line. The trapezoid rule errs by a sixth of it.
const TOLERANCE_LOG10: f64 = 0.01;
/// A large gain need not be known as finely, so the tolerance grows by this share of it.
const RELATIVE_TOLERANCE: f64 = 1e-3;
/// It also grows by this share of the distance up to a gain that would decide anything.
const SPARE_TOLERANCE: f64 = 0.15;
/// A peak is taken to be at most this many times as high as its trace on the nearest sample.
const HIDDEN_PEAK_RATIO: f64 = 10.0;
const MAX_ROUNDS: usize = 12;

/// The decades of gain that a growth σ of 1 gives in a millimetre of depth.
pub fn decades_per_mm(design: &Design) -> f64 {
    TAU / (LN_10 * design.process.feed_mm_per_rev)
}

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub station: usize,
    pub root: Complex64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct GainCurve {
    pub count: u32,
    /// Pairs of a depth in mm and the logarithm of the gain there.
    pub points: Vec<[f64; 2]>,
    /// The logarithm of the greatest gain.
    pub log10: f64,
    /// The depth at which the gain is greatest.
    pub peak_mm: f64,
    /// The greatest σ at the depths that were given, before any were added.
    pub growth: f64,
}

impl GainCurve {
    /// Adds samples until the integral is accurate. `root_at` takes a station, and the root at one beside it.
    ///
    /// A gain that is far below `decisive_log10` is worked out only roughly.
    pub(super) fn refined(
        design: &Design,
        count: u32,
        mut samples: Vec<Sample>,
        decisive_log10: f64,
        root_at: impl Fn(usize, Complex64) -> Option<Complex64>,
    ) -> Self {
        let growth = samples.iter().map(|sample| sample.root.re).fold(f64::MIN, f64::max);
        for _ in 0..MAX_ROUNDS {
            let [_, log10] = highest(&integrated(design, &samples));
            let tolerance_log10 = TOLERANCE_LOG10 + SPARE_TOLERANCE * f64::max(0.0, decisive_log10 - log10);
            let is_coarse = coarse_steps(design, &samples, tolerance_log10);
            let mut added = Vec::new();
            for (pair, is_coarse) in samples.windows(2).zip(is_coarse) {
                let station = (pair[0].station + pair[1].station) / 2;
                let near = if pair[0].root.re > pair[1].root.re { pair[0].root } else { pair[1].root };
                if is_coarse
                    && station > pair[0].station
                    && let Some(root) = root_at(station, near)
                {
                    added.push(Sample { station, root });
                }
            }
            if added.is_empty() {
                break;
            }
            samples.extend(added);
            samples.sort_by_key(|sample| sample.station);
        }
        let points = integrated(design, &samples);
        let [peak_mm, log10] = highest(&points);
        Self { count, points, log10, peak_mm, growth }
    }

    pub fn gain(&self) -> LobeGain {
        LobeGain { count: self.count, log10: self.log10 }
    }

    /// The logarithm of the gain at a depth.
    pub fn log10_at(&self, depth_mm: f64) -> f64 {
        let after = self.points.partition_point(|[point_mm, _]| *point_mm < depth_mm);
        match (after.checked_sub(1).map(|before| self.points[before]), self.points.get(after)) {
            (Some([from_mm, from]), Some([to_mm, to])) => {
                from + (to - from) * (depth_mm - from_mm) / (to_mm - from_mm)
            }
            (Some([_, last]), None) => last,
            (None, _) => 0.0,
        }
    }

    /// The depth at which the gain first reaches a level above zero, if it ever does.
    pub fn first_reaches_mm(&self, log10: f64) -> Option<f64> {
        let pair = self.points.windows(2).find(|pair| pair[1][1] >= log10)?;
        let [[from_mm, from], [to_mm, to]] = [pair[0], pair[1]];
        Some(from_mm + (to_mm - from_mm) * ((log10 - from) / (to - from)).max(0.0))
    }

    pub fn level(&self) -> LobeLevel {
        LobeLevel { gain_log10: self.log10, growth: self.growth }
    }
}

/// σ is taken as straight between samples. The curve gets a point where σ changes sign, since it turns there.
fn integrated(design: &Design, samples: &[Sample]) -> Vec<[f64; 2]> {
    let mut points = vec![[0.0, 0.0]];
    let mut level = 0.0;
    for pair in samples.windows(2) {
        let [mut from_mm, to_mm] = [pair[0], pair[1]].map(|sample| station_depth_mm(design, sample.station));
        let [mut from_rate, to_rate] =
            [pair[0], pair[1]].map(|sample| sample.root.re * decades_per_mm(design));
        if from_rate * to_rate < 0.0 {
            let turn_mm = from_mm + (to_mm - from_mm) * from_rate / (from_rate - to_rate);
            level = f64::max(0.0, level + from_rate / 2.0 * (turn_mm - from_mm));
            points.push([turn_mm, level]);
            from_mm = turn_mm;
            from_rate = 0.0;
        }
        level = f64::max(0.0, level + (from_rate + to_rate) / 2.0 * (to_mm - from_mm));
        points.push([to_mm, level]);
    }
    points.dedup_by(|later, earlier| later[0] <= earlier[0]);
    points
}

fn highest(points: &[[f64; 2]]) -> [f64; 2] {
    points.iter().copied().max_by(|a, b| a[1].total_cmp(&b[1])).unwrap_or_default()
}

/// For each step between samples, whether it must be halved.
fn coarse_steps(design: &Design, samples: &[Sample], tolerance_log10: f64) -> Vec<bool> {
    let decades_per_station = decades_per_mm(design) * station_depth_mm(design, 1);
    let mut is_coarse = vec![false; samples.len() - 1];
    // The gain at the first sample of each three.
    let mut level: f64 = 0.0;
    for (index, three) in samples.windows(3).enumerate() {
        let [before, here, after] = [three[0], three[1], three[2]];
        let first_step = (here.station - before.station) as f64;
        let span = (after.station - before.station) as f64;
        let offset = here.root - before.root - (after.root - before.root) * (first_step / span);
        // Where another root becomes the rightmost, the imaginary part jumps with no peak behind it.
        let deviation = offset.norm().min(HIDDEN_PEAK_RATIO * offset.re.abs());

        let highest_growth = before.root.re.max(here.root.re).max(after.root.re);
        let can_gain = level > 0.0 || highest_growth + HIDDEN_PEAK_RATIO * deviation > 0.0;
        let area = deviation * span / 2.0 * decades_per_station;
        if can_gain && area > tolerance_log10 + RELATIVE_TOLERANCE * level {
            is_coarse[index] = true;
            is_coarse[index + 1] = true;
        }
        level =
            f64::max(0.0, level + (before.root.re + here.root.re) / 2.0 * first_step * decades_per_station);
    }
    is_coarse
}
