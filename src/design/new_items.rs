//! Where a new tooth, pad or damper goes, so that the design stays valid if possible.
//!
//! Each `add_` function returns the index of the new item.

use super::number::rounded;
use super::{Damper, Design, Head, Pad, Tooth, angle_between_deg};

/// Computed dimensions are rounded to this many significant digits, so that they read well in a file.
const DIGITS: usize = 4;
/// The search for a free angle for a pad goes round the head in steps of this size.
const PAD_STEP_DEG: f64 = 5.0;
const PAD_STEPS_PER_TURN: u8 = (360.0 / PAD_STEP_DEG) as u8;
const MAX_DAMPER_LENGTH_MM: f64 = 100.0;
const DAMPER_STIFFNESS_N_PER_M: f64 = 1e7;

pub fn add_pad(design: &mut Design) -> Option<usize> {
    design.head.pads.push(next_pad(&design.head)?);
    Some(design.head.pads.len() - 1)
}

pub fn add_damper(design: &mut Design) -> Option<usize> {
    design.machine.dampers.push(next_damper(design));
    Some(design.machine.dampers.len() - 1)
}

/// Once the outer tooth is removed, the next one must cut out to the wall.
pub fn extend_teeth_to_wall(design: &mut Design) {
    if let Some(outer) = design.head.teeth.last_mut() {
        outer.outer_radius_ratio = 1.0;
    }
}

/// Gives the inner half of the widest edge to a new tooth, which leaves the forces as they were.
pub fn add_tooth(design: &mut Design) -> Option<usize> {
    let head = &mut design.head;
    let (index, [inner_mm, outer_mm]) =
        head.tooth_spans_mm().enumerate().max_by(|(_, a), (_, b)| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    let widest = head.teeth[index];

    let outer_radius_ratio = rounded((inner_mm + outer_mm) / head.diameter_mm, DIGITS);
    let inward_mm = outer_mm - outer_radius_ratio * head.radius_mm();
    let rise_mm = inward_mm * widest.approach_deg.to_radians().tan();
    let lead_mm = rounded(widest.lead_mm + rise_mm, DIGITS);
    head.teeth.insert(index, Tooth { outer_radius_ratio, lead_mm, ..widest });
    Some(index)
}

/// A copy of the last pad, at the first free angle after it. If no angle is free, it goes opposite the last pad.
fn next_pad(head: &Head) -> Option<Pad> {
    let last = *head.pads.last()?;
    let pad_at = |step: u8| Pad {
        angle_deg: (last.angle_deg.round() + PAD_STEP_DEG * f64::from(step)).rem_euclid(360.0),
        ..last
    };
    let is_free = |pad: &Pad| {
        head.pads.iter().all(|other| {
            angle_between_deg(pad.angle_deg, other.angle_deg)
                >= head.half_width_deg(pad) + head.half_width_deg(other)
        })
    };
    let free_pad = (1..PAD_STEPS_PER_TURN).map(pad_at).find(is_free);
    Some(free_pad.unwrap_or(pad_at(PAD_STEPS_PER_TURN / 2)))
}

/// A damper in the middle of the longest unsupported span between the spindle and the seal.
fn next_damper(design: &Design) -> Damper {
    let seal_mm = design.seal_position_mm(design.full_depth_mm()).max(0.0);
    let mut supports_mm: Vec<f64> = design.machine.dampers.iter().map(|damper| damper.position_mm).collect();
    supports_mm.extend([0.0, seal_mm]);
    supports_mm.sort_by(f64::total_cmp);

    let longest_span = supports_mm.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let [from_mm, to_mm] = longest_span.map_or([0.0, 0.0], |pair| [pair[0], pair[1]]);
    let position_mm = rounded((from_mm + to_mm) / 2.0, DIGITS);
    let length_mm = ((to_mm - from_mm) / 4.0).min(MAX_DAMPER_LENGTH_MM).floor();
    Damper::new(position_mm, length_mm, DAMPER_STIFFNESS_N_PER_M)
}
