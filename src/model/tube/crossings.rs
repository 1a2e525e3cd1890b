//! The depths at which a bending frequency meets a multiple of the spindle frequency.

use serde::Serialize;

use super::at_depth::TubeAtDepth;
use super::{MODES, TubeModes};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::search::{boundary, lowest_point};

/// Samples along the hole. The secular function has at most some twenty waves over the whole tube.
const SAMPLES: usize = 161;

/// A depth at which a bending frequency equals a watched multiple of the spindle frequency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Crossing {
    /// The bending mode, counted from 1.
    pub mode: usize,
    /// The multiple of the spindle frequency.
    pub multiple: u32,
    /// How far the head has drilled.
    pub depth_mm: f64,
    /// The frequency that the mode and the multiple share there.
    pub frequency_hz: f64,
}

/// Every crossing of a watched multiple over the hole, in order of depth.
pub fn crossings(design: &Design, modes: &TubeModes) -> Vec<Crossing> {
    let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], SAMPLES).into_iter();
    let along_hole: Vec<_> = depths_mm.map(|depth_mm| (depth_mm, modes.at_depth(design, depth_mm))).collect();
    let mut found = Vec::new();
    for &multiple in &design.spiralling.multiples {
        let frequency_hz = f64::from(multiple) * design.spindle_hz();
        let Some((mode, depths_mm)) = depths_at(design, modes, &along_hole, frequency_hz) else { continue };
        for depth_mm in depths_mm {
            found.push(Crossing { mode: mode + 1, multiple, depth_mm, frequency_hz });
        }
    }
    found.sort_by(|a, b| a.depth_mm.total_cmp(&b.depth_mm));
    found
}

/// The one mode that can have this frequency, and the depths at which it does.
///
/// At a fixed frequency the secular function is as smooth in depth as a mode shape, however sharply
/// the frequency curves veer, so its zeros are sought rather than the curves followed.
fn depths_at(
    design: &Design,
    modes: &TubeModes,
    along_hole: &[(f64, TubeAtDepth<'_>)],
    frequency_hz: f64,
) -> Option<(usize, Vec<f64>)> {
    let mut eigenvalue = modes.units.eigenvalue(frequency_hz);
    if modes.eigenvalues.contains(&eigenvalue) {
        eigenvalue = eigenvalue.next_up();
    }
    let mode =
        modes.eigenvalues.partition_point(|pole| *pole < eigenvalue).checked_sub(1).filter(|k| *k < MODES)?;
    let secular = |depth_mm: f64| modes.at_depth(design, depth_mm).secular(eigenvalue);
    let mut samples: Vec<(f64, f64)> =
        along_hole.iter().map(|(depth_mm, tube)| (*depth_mm, tube.secular(eigenvalue))).collect();

    // A pair of zeros can hide between samples only beside one that is nearer zero than its neighbours.
    for index in 0..SAMPLES {
        let [before, here, after] =
            [index.saturating_sub(1), index, (index + 1).min(SAMPLES - 1)].map(|i| samples[i]);
        let sign = here.1.signum();
        let [rise_before, rise_after] = [before, after].map(|side| sign * (side.1 - here.1));
        if rise_before >= 0.0 && rise_after >= 0.0 && here.1.abs() < rise_before + rise_after {
            let dip = lowest_point(before.0, after.0, |depth| sign * secular(depth));
            samples.push((dip, secular(dip)));
        }
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));
    let changes = samples.windows(2).filter(|pair| (pair[0].1 > 0.0) != (pair[1].1 > 0.0));
    let zero = |pair: &[(f64, f64)]| {
        boundary(pair[0].0, pair[1].0, |depth| (secular(depth) > 0.0) == (pair[1].1 > 0.0))
    };
    Some((mode, changes.map(zero).collect()))
}
