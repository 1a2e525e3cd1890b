//! The hole's size from mouth to bottom, against limits, and the head that centres it between them.

use super::search::boundary;
use super::{Missing, Solver, Statics};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Target};

/// Advice keeps a hole this share of its tolerance inside the limits, since no head is made exactly. It is assumed.
pub const GUARD_BAND_SHARE: f64 = 0.1;
/// The hole's size changes smoothly with depth, so this many depths show its extremes.
const DEPTHS: usize = 11;
/// Each round cuts the error of the head's diameter by a factor of a hundred or more.
const SIZING_ROUNDS: usize = 3;

/// The smallest and the largest diameter along the hole, or why some depth has no hole.
pub fn size_range_mm(design: &Design, statics: &Statics) -> Result<[f64; 2], Missing> {
    let mut range_mm = [f64::MAX, f64::MIN];
    for depth_mm in evenly_spaced([0.0, design.full_depth_mm()], DEPTHS) {
        let diameter_mm = statics.drilled_at(design, depth_mm)?.hole.diameter_mm;
        range_mm = [range_mm[0].min(diameter_mm), range_mm[1].max(diameter_mm)];
    }
    Ok(range_mm)
}

/// The first stretch of depths at which the hole is outside the limits, or has no size. `None` if there is none.
pub fn first_stretch_outside_mm(
    design: &Design,
    statics: &Statics,
    [min_mm, max_mm]: [f64; 2],
) -> Option<[f64; 2]> {
    let is_inside = |depth_mm: f64| {
        let drilled = statics.drilled_at(design, depth_mm);
        drilled.is_ok_and(|drilled| (min_mm..=max_mm).contains(&drilled.hole.diameter_mm))
    };
    let depths_mm = evenly_spaced([0.0, design.full_depth_mm()], DEPTHS);
    let first_outside = depths_mm.iter().position(|depth_mm| !is_inside(*depth_mm))?;
    let from_mm = match first_outside {
        0 => 0.0,
        index => boundary(depths_mm[index - 1], depths_mm[index], |depth_mm| !is_inside(depth_mm)),
    };
    let to_mm = match (first_outside..DEPTHS).find(|index| is_inside(depths_mm[*index])) {
        Some(index) => boundary(depths_mm[index - 1], depths_mm[index], is_inside),
        None => design.full_depth_mm(),
    };
    Some([from_mm, to_mm])
}

/// The design with the head's diameter, in whole micrometres, that centres the whole hole in the target.
pub fn with_head_sized_for(design: &Design, target: Target) -> Result<Design, Missing> {
    let mut sized = design.clone();
    let mut solver = Solver::default();
    for _ in 0..SIZING_ROUNDS {
        sized.check()?;
        let [smallest_mm, largest_mm] = size_range_mm(&sized, &solver.statics(&sized))?;
        let diameter_mm = sized.head.diameter_mm + target.middle_mm() - (smallest_mm + largest_mm) / 2.0;
        sized.head.diameter_mm = (1e3 * diameter_mm).round() / 1e3;
    }
    sized.check()?;
    Ok(sized)
}

/// `changed`, with its head sized anew if its hole has moved too near the limits of a target that `original` met.
pub fn reground_like(original: &Design, changed: Design) -> Design {
    let range_mm = |design: &Design| {
        design.check().ok()?;
        size_range_mm(design, &Solver::default().statics(design)).ok()
    };
    let (Some(target), Some(old_mm), Some(new_mm)) =
        (original.target, range_mm(original), range_mm(&changed))
    else {
        return changed;
    };
    let [min_mm, max_mm] = target.limits_mm();
    let is_inside = |[smallest_mm, largest_mm]: [f64; 2], band_mm: f64| {
        min_mm + band_mm <= smallest_mm && largest_mm <= max_mm - band_mm
    };
    if new_mm == old_mm || !is_inside(old_mm, 0.0) || is_inside(new_mm, GUARD_BAND_SHARE * (max_mm - min_mm))
    {
        return changed;
    }
    with_head_sized_for(&changed, target).unwrap_or(changed)
}
