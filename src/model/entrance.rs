//! Thrust and torque of the teeth as the head enters the work (Li 2018, section 3).

use super::NoAnswer;
use super::cutting::edge_pressure;
use super::pads::PadLoads;
use crate::design::Design;

const SLICES_PER_TOOTH: usize = 24;

/// A short piece of an edge. It comes into the cut gradually, as the head advances.
#[derive(Debug)]
struct Slice {
    /// How far the end that cuts first lies ahead of the pad fronts.
    leading_height_mm: f64,
    trailing_height_mm: f64,
    thrust_n: f64,
    torque_nm: f64,
}

/// The head entering a flat face. Its advance is counted from the first touch.
#[derive(Debug)]
pub struct Entrance {
    slices: Vec<Slice>,
    /// The advance at which the pads reach the face.
    pub pads_mm: f64,
}

impl Entrance {
    pub fn new(design: &Design) -> Result<Self, NoAnswer> {
        let head = &design.head;
        let mut slices = Vec::new();
        for (tooth, [inner_mm, outer_mm]) in head.teeth.iter().zip(head.tooth_spans_mm()) {
            let width_mm = (outer_mm - inner_mm) / SLICES_PER_TOOTH as f64;
            let area_mm2 = width_mm * design.process.feed_mm_per_rev;
            for index in 0..SLICES_PER_TOOTH {
                let radius_mm = inner_mm + (index as f64 + 0.5) * width_mm;
                let pressure = edge_pressure(design, tooth, radius_mm)?;
                let inner_height_mm = head.edge_height_mm(tooth, radius_mm - 0.5 * width_mm);
                let outer_height_mm = head.edge_height_mm(tooth, radius_mm + 0.5 * width_mm);
                slices.push(Slice {
                    leading_height_mm: inner_height_mm.max(outer_height_mm),
                    trailing_height_mm: inner_height_mm.min(outer_height_mm),
                    thrust_n: pressure.axial_mpa * area_mm2,
                    torque_nm: pressure.tangential_mpa * area_mm2 * radius_mm * 1e-3,
                });
            }
        }
        let pads_mm = slices.iter().map(|slice| slice.leading_height_mm).fold(f64::MIN, f64::max);
        Ok(Self { slices, pads_mm })
    }

    /// The teeth's thrust in N and torque in N·m.
    pub fn forces(&self, advance_mm: f64) -> [f64; 2] {
        let mut thrust_n = 0.0;
        let mut torque_nm = 0.0;
        for slice in &self.slices {
            let first_touch_mm = self.pads_mm - slice.leading_height_mm;
            let rise_mm = (slice.leading_height_mm - slice.trailing_height_mm).max(1e-9);
            let share_cutting = ((advance_mm - first_touch_mm) / rise_mm).clamp(0.0, 1.0);
            thrust_n += share_cutting * slice.thrust_n;
            torque_nm += share_cutting * slice.torque_nm;
        }
        [thrust_n, torque_nm]
    }

    /// As [`Self::forces`], plus the pads' friction once they have reached the face.
    pub fn forces_with(&self, pads: &PadLoads, advance_mm: f64) -> [f64; 2] {
        let [thrust_n, torque_nm] = self.forces(advance_mm);
        if advance_mm > self.pads_mm {
            [thrust_n + pads.thrust_n, torque_nm + pads.torque_nm]
        } else {
            [thrust_n, torque_nm]
        }
    }

    /// For each tooth, the advances between which it comes into the cut.
    pub fn engagements_mm(&self) -> impl Iterator<Item = [f64; 2]> {
        self.slices.chunks(SLICES_PER_TOOTH).map(|tooth| {
            let mut start_mm = f64::MAX;
            let mut end_mm = 0.0_f64;
            for slice in tooth {
                start_mm = start_mm.min(self.pads_mm - slice.leading_height_mm);
                end_mm = end_mm.max(self.pads_mm - slice.trailing_height_mm);
            }
            [start_mm, end_mm]
        })
    }

    /// The advance from which every tooth cuts.
    pub fn all_teeth_mm(&self) -> f64 {
        self.engagements_mm().map(|[_, end]| end).fold(0.0, f64::max)
    }
}
