//! The depths at which a bending frequency meets a multiple of the spindle frequency.

use serde::Serialize;

use super::{Line, MODES, ModeCount, TubeModes, watched_lines};
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::search::{lowest_point, zero_crossing};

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
    let lines = watched_lines(design);
    let mut orders: Vec<f64> = lines.iter().map(|line| line.order).collect();
    orders.sort_by(f64::total_cmp);
    orders.dedup();
    let eigenvalues: Vec<f64> =
        orders.iter().map(|order| modes.eigenvalue(order * design.spindle_hz())).collect();
    let mut along_hole = Vec::with_capacity(SAMPLES);
    for depth_mm in evenly_spaced([0.0, design.full_depth_mm()], SAMPLES) {
        let counts = modes.at_depth(design, depth_mm).ok().map(|tube| tube.count_below_each(&eigenvalues));
        along_hole.push((depth_mm, counts));
    }

    let mut found = Vec::new();
    for Line { multiple, order } in lines {
        let column = orders.partition_point(|other| *other < order);
        let samples =
            along_hole.iter().map(|(depth_mm, counts)| (*depth_mm, counts.as_ref().map(|it| it[column])));
        let frequency_hz = order * design.spindle_hz();
        for (mode, depth_mm) in modes_passing(design, modes, samples.collect(), eigenvalues[column]) {
            found.push(Crossing { mode: mode + 1, multiple, order, depth_mm, frequency_hz });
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

/// Each mode that passes one eigenvalue, counted from 0, with the depth at which it does.
///
/// The count of modes below the eigenvalue changes at a crossing. The residual is as smooth in depth as a mode
/// shape, however sharply the frequency curves veer, so it shows where two crossings hide between samples.
fn modes_passing(
    design: &Design,
    modes: &TubeModes,
    mut samples: Vec<(f64, Option<ModeCount>)>,
    eigenvalue: f64,
) -> Vec<(usize, f64)> {
    let count_at = |depth_mm: f64| Some(modes.at_depth(design, depth_mm).ok()?.count_below(eigenvalue));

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
            let signed_residual = |count: ModeCount| {
                let has_passed = (count.below > mode) == (to.below > mode);
                (count.log_residual - to.log_residual).exp().copysign(if has_passed { 1.0 } else { -1.0 })
            };
            let residual_at = |depth_mm: f64| count_at(depth_mm).map_or(f64::NEG_INFINITY, signed_residual);
            passing.push((mode, zero_crossing([from_mm, signed_residual(from)], [to_mm, 1.0], residual_at)));
        }
    }
    passing
}
