//! Where a new tooth, pad, damper, rest or owned tube goes, so that the design stays valid if possible.
//!
//! Each `add_` function returns the index of the new item.

use super::number::rounded;
use super::{Damper, Design, OwnedTube, Pad, Parameter, Rest, Tooth, angle_between_deg};

/// Computed dimensions are rounded to this many significant digits, so that they read well in a file.
const DIGITS: usize = 4;
/// The search for a free angle for a pad goes round the head in steps of this size.
const PAD_STEP_DEG: f64 = 5.0;
const PAD_STEPS_PER_TURN: u8 = (360.0 / PAD_STEP_DEG) as u8;
const MAX_DAMPER_LENGTH_MM: f64 = 100.0;
const DAMPER_STIFFNESS_N_PER_M: f64 = 1e7;
const REST_STIFFNESS_N_PER_M: f64 = 1e8;

/// A rest in the middle of the longest span between spindle and seal, with the travel that keeps it there.
pub fn add_rest(design: &mut Design) -> Option<usize> {
    let seal_mm = design.seal_position_mm(0.0);
    let mut supports = vec![Rest::new(0.0, 1.0, 0.0), Rest::new(seal_mm, 0.0, 0.0)];
    supports.extend(&design.machine.rests);
    supports.sort_by(|a, b| a.position_mm.total_cmp(&b.position_mm));
    let length_mm = |pair: &[Rest]| pair[1].position_mm - pair[0].position_mm;
    let span = supports.windows(2).max_by(|a, b| length_mm(a).total_cmp(&length_mm(b)))?;

    let position_mm = rounded((span[0].position_mm + span[1].position_mm) / 2.0, DIGITS);
    let travel_share = rounded((span[0].travel_share + span[1].travel_share) / 2.0, DIGITS);
    let rests = &mut design.machine.rests;
    let stiffness_n_per_m = rests.last().map_or(REST_STIFFNESS_N_PER_M, |rest| rest.stiffness_n_per_m);
    let index = rests.iter().take_while(|rest| rest.position_mm < position_mm).count();
    rests.insert(index, Rest::new(position_mm, travel_share, stiffness_n_per_m));
    Some(index)
}

impl Design {
    /// Places the steady rests evenly between spindle and seal, with the travel that keeps them so at every depth.
    ///
    /// They keep their order along the tube, their stiffnesses and their offsets.
    pub fn space_rests_evenly(&mut self) {
        self.machine.rests = self.evenly_spaced_rests();
    }

    pub(crate) fn has_evenly_spaced_rests(&self) -> bool {
        self.evenly_spaced_rests() == self.machine.rests
    }

    fn evenly_spaced_rests(&self) -> Vec<Rest> {
        let seal_mm = self.seal_position_mm(0.0).max(0.0);
        let mut rests = self.machine.rests.clone();
        let spans = (rests.len() + 1) as f64;
        let mut along_tube: Vec<&mut Rest> = rests.iter_mut().collect();
        along_tube.sort_by(|a, b| a.position_mm.total_cmp(&b.position_mm));
        for (number, rest) in (1..).zip(along_tube) {
            let share = f64::from(number) / spans;
            rest.position_mm = rounded(share * seal_mm, DIGITS);
            rest.travel_share = rounded(1.0 - share, DIGITS);
        }
        rests
    }

    /// Moves the rests along with a change of the tube's length since `before`.
    ///
    /// Evenly spaced rests stay so, and others keep their share of the way from the spindle to the seal.
    pub(crate) fn move_rests_with_tube(&mut self, before: &Self) {
        if self.tube.length_mm == before.tube.length_mm || self.machine.rests != before.machine.rests {
            return;
        }
        if before.has_evenly_spaced_rests() {
            return self.space_rests_evenly();
        }
        // A drag can take the seal past the spindle, and the rests must come back from there.
        let [new_way_mm, old_way_mm] = [&*self, before].map(|design| design.seal_position_mm(0.0).max(1.0));
        let [_, max_mm] = Parameter::named("machine.rests.#.position_mm", 0).spec.valid;
        for rest in &mut self.machine.rests {
            rest.position_mm = rounded(rest.position_mm * new_way_mm / old_way_mm, DIGITS + 1).min(max_mm);
        }
    }

    /// A copy with the rests evenly spaced, unless they are so already.
    pub(crate) fn with_rests_respaced(&self) -> Option<Self> {
        let mut respaced = self.clone();
        respaced.space_rests_evenly();
        (respaced.machine.rests != self.machine.rests).then_some(respaced)
    }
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

/// Adds a copy of the last pad, at the first free seat after it. If no seat is free, it goes opposite the last pad.
pub fn add_pad(design: &mut Design) -> Option<usize> {
    let head = &mut design.head;
    let last = *head.pads.last()?;
    let pad_at = |step: u8| Pad {
        angle_deg: (last.angle_deg.round() + PAD_STEP_DEG * f64::from(step)).rem_euclid(360.0),
        ..last
    };
    let is_free = |pad: &Pad| {
        head.seat_conflict(pad).is_none()
            && head.pads.iter().all(|other| {
                angle_between_deg(pad.angle_deg, other.angle_deg)
                    >= head.half_width_deg(pad) + head.half_width_deg(other)
            })
    };
    let free_pad = (1..PAD_STEPS_PER_TURN).map(pad_at).find(is_free);
    head.pads.push(free_pad.unwrap_or(pad_at(PAD_STEPS_PER_TURN / 2)));
    Some(head.pads.len() - 1)
}

/// Adds a damper in the middle of the longest unsupported span between the spindle and the seal.
pub fn add_damper(design: &mut Design) -> Option<usize> {
    let seal_mm = design.seal_position_mm(design.full_depth_mm()).max(0.0);
    let mut supports_mm: Vec<f64> = design.machine.dampers.iter().map(|damper| damper.position_mm).collect();
    supports_mm.extend([0.0, seal_mm]);
    supports_mm.sort_by(f64::total_cmp);

    let longest_span = supports_mm.windows(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    let [from_mm, to_mm] = longest_span.map_or([0.0, 0.0], |pair| [pair[0], pair[1]]);
    let position_mm = rounded((from_mm + to_mm) / 2.0, DIGITS);
    let length_mm = ((to_mm - from_mm) / 4.0).min(MAX_DAMPER_LENGTH_MM).floor();
    design.machine.dampers.push(Damper::new(position_mm, length_mm, DAMPER_STIFFNESS_N_PER_M));
    Some(design.machine.dampers.len() - 1)
}

/// Adds the design's own tube to those that the machine owns.
pub fn add_owned_tube(design: &mut Design) -> Option<usize> {
    design.machine.tubes.push(OwnedTube::of(&design.tube));
    Some(design.machine.tubes.len() - 1)
}
