//! Where a new tooth, pad or damper goes, so that the design stays possible if it can.
//!
//! Each `add_` function returns the index of the new item.

use super::number::rounded;
use super::{Damper, Design, Head, Pad, Tooth, angle_between_deg};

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
    let (index, [inner, outer]) =
        head.tooth_spans_mm().enumerate().max_by(|(_, a), (_, b)| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    let parent = head.teeth[index];
    let outer_radius_ratio = rounded((inner + outer) / head.diameter_mm, 4);
    let rise_mm = (outer - outer_radius_ratio * head.radius_mm()) * parent.approach_deg.to_radians().tan();
    let lead_mm = rounded(parent.lead_mm + rise_mm, 4);
    head.teeth.insert(index, Tooth { outer_radius_ratio, lead_mm, ..parent });
    Some(index)
}

/// A copy of the last pad, at the first free angle after it.
fn next_pad(head: &Head) -> Option<Pad> {
    let last = *head.pads.last()?;
    let at = |step: u8| Pad {
        angle_deg: (last.angle_deg.round() + 5.0 * f64::from(step)).rem_euclid(360.0),
        ..last
    };
    let is_free = |pad: &Pad| {
        head.pads.iter().all(|other| {
            angle_between_deg(pad.angle_deg, other.angle_deg)
                >= head.half_width_deg(pad) + head.half_width_deg(other)
        })
    };
    Some((1..72).map(at).find(is_free).unwrap_or(at(36)))
}

/// A damper in the middle of the longest free stretch behind the seal.
fn next_damper(design: &Design) -> Damper {
    let mut stops: Vec<f64> = design.machine.dampers.iter().map(|damper| damper.position_mm).collect();
    stops.extend([0.0, design.seal_position_mm(design.full_depth_mm()).max(0.0)]);
    stops.sort_by(f64::total_cmp);
    let longest = stops.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let (from, to) = longest.map_or((0.0, 0.0), |pair| (pair[0], pair[1]));
    Damper::new(rounded((from + to) / 2.0, 4), ((to - from) / 4.0).min(100.0).floor(), 1e7)
}
