//! The depths at which a bending frequency meets a multiple of the spindle frequency.

use serde::Serialize;

use super::modes::TubeAtDepth;
use super::{MODES, ModeCount, TubeModes, watched_lines};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::Missing;
use crate::model::search::{boundary, lowest_point};

/// Samples along the hole. At a fixed frequency, the residual has at most some twenty waves over the whole tube.
const SAMPLES: usize = 161;

/// A depth at which a bending frequency equals a watched multiple of the spindle frequency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Crossing {
    /// The bending mode, counted from 1.
    pub mode: usize,
    /// The watched multiple of the spindle frequency, which is the number of lobes that threaten.
    pub multiple: u32,
    /// The frequency over the spindle's: the multiple itself, less or plus the tool's share of the speed.
    pub order: f64,
    /// How far the head has drilled.
    pub depth_mm: f64,
    /// The frequency that the mode and the multiple share there.
    pub frequency_hz: f64,
}

impl Crossing {
    /// Whether the two are one place on the diagram. If only the tool turns, two lobe counts can share a line.
    pub(crate) fn coincides_with(&self, other: &Self) -> bool {
        self.mode == other.mode && self.order == other.order && self.depth_mm == other.depth_mm
    }
}

/// Every crossing of a watched line over the hole, in order of depth. There are none where the tube has buckled.
pub fn crossings(design: &Design, modes: &TubeModes) -> Vec<Crossing> {
    let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], SAMPLES).into_iter();
    let along_hole: Vec<_> = depths_mm.map(|depth_mm| (depth_mm, modes.at_depth(design, depth_mm))).collect();
    let mut found = Vec::new();
    for line in watched_lines(design) {
        let frequency_hz = line.order * design.spindle_hz();
        for (mode, depth_mm) in modes_passing(design, modes, &along_hole, frequency_hz) {
            found.push(Crossing {
                mode: mode + 1,
                multiple: line.multiple,
                order: line.order,
                depth_mm,
                frequency_hz,
            });
        }
    }
    found.sort_by(|a, b| a.depth_mm.total_cmp(&b.depth_mm));
    found
}

/// The crossings, with each place once.
pub fn distinct_crossings(crossings: &[Crossing]) -> Vec<Crossing> {
    let mut distinct = crossings.to_vec();
    distinct.dedup_by(|later, earlier| later.coincides_with(earlier));
    distinct
}

/// Each mode that passes one frequency, counted from 0, with the depth at which it does.
///
/// The count of modes below the frequency changes at a crossing. The residual is as smooth in depth as a mode
/// shape, however sharply the frequency curves veer, so it shows where two crossings hide between samples.
fn modes_passing(
    design: &Design,
    modes: &TubeModes,
    along_hole: &[(f64, Result<TubeAtDepth<'_>, Missing>)],
    frequency_hz: f64,
) -> Vec<(usize, f64)> {
    let eigenvalue = modes.eigenvalue(frequency_hz);
    let count_at = |depth_mm: f64| Some(modes.at_depth(design, depth_mm).ok()?.count_below(eigenvalue));
    let mut samples: Vec<(f64, Option<ModeCount>)> = Vec::with_capacity(SAMPLES);
    for (depth_mm, tube) in along_hole {
        samples.push((*depth_mm, tube.as_ref().ok().map(|tube| tube.count_below(eigenvalue))));
    }

    // A pair of zeros can hide only beside a sample whose residual is nearer zero than its neighbours'.
    for index in 0..SAMPLES {
        let neighbours = [index.saturating_sub(1), index, (index + 1).min(SAMPLES - 1)].map(|i| samples[i]);
        let [(from_mm, Some(before)), (_, Some(here)), (to_mm, Some(after))] = neighbours else { continue };
        if before.log_residual < here.log_residual || after.log_residual < here.log_residual {
            continue;
        }
        let relative_residual = |count: ModeCount| {
            let size = (count.log_residual - here.log_residual).exp();
            if count.below.abs_diff(here.below).is_multiple_of(2) { size } else { -size }
        };
        let [before, after] = [before, after].map(relative_residual);
        if before > 0.0 && after > 0.0 && before + after > 3.0 {
            let dip_mm =
                lowest_point(from_mm, to_mm, |depth| count_at(depth).map_or(f64::MAX, relative_residual));
            samples.push((dip_mm, count_at(dip_mm)));
        }
    }
    samples.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut passing = Vec::new();
    for pair in samples.windows(2) {
        let [(from_mm, Some(from)), (to_mm, Some(to))] = [pair[0], pair[1]] else { continue };
        for mode in from.below.min(to.below)..from.below.max(to.below).min(MODES) {
            let has_passed =
                |depth| count_at(depth).is_some_and(|count| (count.below > mode) == (to.below > mode));
            passing.push((mode, boundary(from_mm, to_mm, has_passed)));
        }
    }
    passing
}
