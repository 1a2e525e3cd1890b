//! The bearing wall: each pad is as stiff as its own face on a half-space, and feels the wall's mean over that face.
//!
//! The shares here are taken from the pressure on the pads. No measured roundness has checked this wall.

use std::f64::consts::TAU;

use super::pattern::{Pattern, WallMatrix, pad_force_direction};
use crate::design::{Design, WallBearing};
use crate::model::dual::Dual;
use crate::model::outward;
use crate::model::wall::contact_modulus_mpa;

/// A pad's damping over its stiffness. It is assumed.
pub const PAD_DAMPING_S: f64 = 5e-5;
/// A pad touches over this share of its width, along the hole.
const CONTACT_LENGTH_SHARE: f64 = 0.25;

/// The part of a pad that bears.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BearingFace {
    pub stiffness_n_per_m: f64,
    /// Half of the arc that bears, α.
    pub half_arc_rad: f64,
    /// The feeds that it is long, n.
    pub turns: f64,
}

struct BearingPad {
    face: BearingFace,
    lag_rad: f64,
    force_direction: [f64; 2],
    /// The mean of the outward unit vector over the face.
    mean_normal: [f64; 2],
}

pub struct BearingWall {
    pads: Vec<BearingPad>,
    /// The feeds from the corner back to the pads' fronts, n0.
    pub setback_turns: f64,
    /// The feeds from the corner back to the middle of the faces. A tilt of the head moves the corner by this lever.
    pub lever_turns: f64,
    spindle_rad_per_s: f64,
}

impl BearingWall {
    pub fn new(design: &Design, bearing: WallBearing) -> Self {
        let head = &design.head;
        let feed_mm = design.process.feed_mm_per_rev;
        let modulus_mpa = contact_modulus_mpa(design);
        let mut pads = Vec::new();
        for pad in &head.pads {
            let face = BearingFace {
                stiffness_n_per_m: 1e3 * bearing.stiffness_factor * modulus_mpa * pad.width_mm / 2.0,
                half_arc_rad: bearing.width_share * pad.width_mm / head.diameter_mm,
                turns: ((CONTACT_LENGTH_SHARE * pad.width_mm).min(pad.length_mm) / feed_mm).max(1.0),
            };
            let lag_deg = head.lag_deg(pad);
            pads.push(BearingPad {
                face,
                lag_rad: lag_deg.to_radians(),
                force_direction: pad_force_direction(lag_deg, design.material.friction_around),
                mean_normal: (outward(lag_deg) * face.half_arc_rad.sin() / face.half_arc_rad).into(),
            });
        }
        let setback_turns = head.pad_setback_mm / feed_mm;
        let mean_turns = pads.iter().map(|pad| pad.face.turns).sum::<f64>() / pads.len() as f64;
        Self {
            pads,
            setback_turns,
            lever_turns: setback_turns + mean_turns / 2.0,
            spindle_rad_per_s: TAU * design.spindle_hz(),
        }
    }

    pub fn faces(&self) -> impl Iterator<Item = BearingFace> {
        self.pads.iter().map(|pad| pad.face)
    }

    /// The age, in revolutions, of the oldest wall that a pad touches.
    pub(super) fn longest_turns(&self) -> f64 {
        self.setback_turns + self.faces().map(|face| face.turns).fold(1.0, f64::max)
    }

    /// `corner` is how far the corner moves into the wall, per unit move of the head along x and along y.
    pub(super) fn matrix(&self, pattern: &Pattern, corner: [Dual; 2]) -> WallMatrix {
        let s = pattern.s;
        let with_damping = s * (PAD_DAMPING_S * self.spindle_rad_per_s) + 1.0;
        let mut present = [[0.0; 2]; 2];
        let mut from_wall = [Dual::default(); 2];
        let mut face_mean = Dual::default();
        for (index, pad) in self.pads.iter().enumerate() {
            let face = pad.face;
            // Pads are mostly alike, and their mean is costly.
            if index == 0 || face != self.pads[index - 1].face {
                let across = s * (2.0 * face.half_arc_rad);
                face_mean = across.exp_m1() * pattern.sum_over(face.turns) / (across * face.turns);
            }
            let delay = s * -(pad.lag_rad + face.half_arc_rad) - pattern.per_turn * self.setback_turns;
            let wall = delay.exp() * face_mean;
            for row in 0..2 {
                let force_n_per_m = face.stiffness_n_per_m * pad.force_direction[row];
                from_wall[row] = from_wall[row] + wall * force_n_per_m;
                present[row][0] += force_n_per_m * pad.mean_normal[0];
                present[row][1] += force_n_per_m * pad.mean_normal[1];
            }
        }
        [0, 1].map(|row| {
            [0, 1]
                .map(|column| with_damping * (from_wall[row] * corner[column] * -1.0 + present[row][column]))
        })
    }
}
