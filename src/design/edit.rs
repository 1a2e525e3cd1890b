//! Adding and removing teeth, pads and dampers, so that the design stays possible where it can.

use super::number::rounded;
use super::{Damper, Design, Group, Head, Pad, Tooth, angle_between_deg};

/// A part of the design that repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    Teeth,
    Pads,
    Dampers,
}

impl List {
    pub fn path(self) -> &'static str {
        match self {
            Self::Teeth => "head.teeth",
            Self::Pads => "head.pads",
            Self::Dampers => "machine.dampers",
        }
    }

    pub fn group(self) -> Group {
        match self {
            Self::Teeth => Group::Tooth,
            Self::Pads => Group::Pad,
            Self::Dampers => Group::Damper,
        }
    }

    /// The fewest and the most items.
    pub fn limits(self) -> [usize; 2] {
        match self {
            Self::Teeth => [1, 8],
            Self::Pads => [2, 6],
            Self::Dampers => [0, 8],
        }
    }

    pub fn len(self, design: &Design) -> usize {
        match self {
            Self::Teeth => design.head.teeth.len(),
            Self::Pads => design.head.pads.len(),
            Self::Dampers => design.machine.dampers.len(),
        }
    }

    /// Adds an item in a place where it fits, unless the list is full. Returns its index.
    pub fn add(self, design: &mut Design) -> Option<usize> {
        if self.len(design) >= self.limits()[1] {
            return None;
        }
        match self {
            Self::Teeth => {
                let added = split_widest_tooth(&mut design.head)?;
                design.move_tolerances(Group::Tooth, |index| Some(index + usize::from(index >= added)));
                return Some(added);
            }
            Self::Pads => design.head.pads.push(next_pad(&design.head)?),
            Self::Dampers => design.machine.dampers.push(next_damper(design)),
        }
        Some(self.len(design) - 1)
    }

    /// Removes an item, unless the list would get too short.
    pub fn remove(self, design: &mut Design, index: usize) {
        let count = self.len(design);
        if count <= self.limits()[0] || index >= count {
            return;
        }
        design.move_tolerances(self.group(), |other| {
            (other != index).then(|| other - usize::from(other > index))
        });
        match self {
            Self::Teeth => {
                design.head.teeth.remove(index);
                if let Some(outer) = design.head.teeth.last_mut() {
                    outer.outer_radius_ratio = 1.0;
                }
            }
            Self::Pads => _ = design.head.pads.remove(index),
            Self::Dampers => _ = design.machine.dampers.remove(index),
        }
    }
}

/// Gives the inner half of the widest edge to a new tooth, which leaves the forces as they were.
fn split_widest_tooth(head: &mut Head) -> Option<usize> {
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
