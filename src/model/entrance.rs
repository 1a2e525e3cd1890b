//! Thrust and torque of the teeth as the head enters the work (Li 2018, section 3).

use super::NoAnswer;
use super::cutting::edge_pressure;
use super::pads::PadLoads;
use crate::design::Design;

const SLICES_PER_TOOTH: usize = 24;

/// A short piece of an edge, which starts to cut over a stretch of the head's advance.
struct Slice {
    /// How far its two ends lie ahead of the pad fronts, the greater first.
    heights_mm: [f64; 2],
    /// Thrust in N and torque in N·m.
    forces: [f64; 2],
}

/// Advances are counted from the first touch.
pub struct Entrance {
    slices: Vec<Slice>,
    /// The advance at which the pads reach the face.
    pub pads_mm: f64,
}

impl Entrance {
    pub fn new(design: &Design) -> Result<Self, NoAnswer> {
        let (head, mut slices) = (&design.head, Vec::new());
        for (tooth, [inner_mm, outer_mm]) in head.teeth.iter().zip(head.tooth_spans_mm()) {
            let width_mm = (outer_mm - inner_mm) / SLICES_PER_TOOTH as f64;
            for radius_mm in (0..SLICES_PER_TOOTH).map(|slice| inner_mm + (slice as f64 + 0.5) * width_mm) {
                let (pressure, area_mm2) =
                    (edge_pressure(design, tooth, radius_mm)?, width_mm * design.process.feed_mm_per_rev);
                let [a, b] = [-0.5, 0.5].map(|side| head.edge_height_mm(tooth, radius_mm + side * width_mm));
                let forces =
                    [pressure.axial_mpa * area_mm2, pressure.tangential_mpa * area_mm2 * radius_mm * 1e-3];
                slices.push(Slice { heights_mm: [a.max(b), a.min(b)], forces });
            }
        }
        Ok(Self { pads_mm: slices.iter().map(|slice| slice.heights_mm[0]).fold(f64::MIN, f64::max), slices })
    }

    /// Thrust in N and torque in N·m.
    pub fn forces(&self, advance_mm: f64) -> [f64; 2] {
        self.slices.iter().fold([0.0; 2], |[thrust, torque], Slice { heights_mm: [high, low], forces }| {
            let share = ((advance_mm - (self.pads_mm - high)) / (high - low).max(1e-9)).clamp(0.0, 1.0);
            [thrust + share * forces[0], torque + share * forces[1]]
        })
    }

    /// The same with the pads' friction, which sets in as they reach the face.
    pub fn forces_with(&self, pads: &PadLoads, advance_mm: f64) -> [f64; 2] {
        let ([thrust_n, torque_nm], share) = (self.forces(advance_mm), f64::from(advance_mm > self.pads_mm));
        [thrust_n + share * pads.thrust_n, torque_nm + share * pads.torque_nm]
    }

    /// For each tooth, the advances between which it comes into the cut.
    pub fn engagements_mm(&self) -> impl Iterator<Item = [f64; 2]> {
        self.slices.chunks(SLICES_PER_TOOTH).map(|tooth| {
            let advances =
                || tooth.iter().flat_map(|slice| slice.heights_mm).map(|height| self.pads_mm - height);
            [advances().fold(f64::MAX, f64::min), advances().fold(0.0, f64::max)]
        })
    }

    /// The advance from which every tooth cuts.
    pub fn all_teeth_mm(&self) -> f64 {
        self.engagements_mm().map(|[_, end]| end).fold(0.0, f64::max)
    }
}
