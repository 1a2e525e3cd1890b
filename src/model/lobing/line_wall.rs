//! Chen's wall: the margin and each pad touch it along a line (Chen, Eq. 2-8).

use std::f64::consts::TAU;

use nalgebra::{Matrix2, Vector2};

use super::pattern::{Pattern, WallMatrix, pad_force_direction};
use crate::design::{Design, WallContact};
use crate::model::dual::Dual;
use crate::model::outward;

/// The margin or a pad, riding on the wall that the last `turns` revolutions cut.
struct Contact {
    turns: f64,
    stiffness_n_per_m: f64,
    /// Damping times the spindle's rate, so that it multiplies s.
    damping_n_per_m: f64,
}

impl Contact {
    fn new(contact: &WallContact, design: &Design) -> Self {
        let feed_mm = design.process.feed_mm_per_rev;
        let touches = contact.stiffness_n_per_m2 + contact.damping_ns_per_m2 > 0.0;
        Self {
            turns: if touches { (contact.contact_mm / feed_mm).round().max(1.0) } else { 1.0 },
            stiffness_n_per_m: feed_mm * 1e-3 * contact.stiffness_n_per_m2,
            damping_n_per_m: feed_mm * 1e-3 * contact.damping_ns_per_m2 * TAU * design.spindle_hz(),
        }
    }

    fn impedance(&self, s: Dual) -> Dual {
        s * self.damping_n_per_m + self.stiffness_n_per_m
    }
}

pub struct LineWall {
    friction: f64,
    margin: Contact,
    pad: Contact,
    /// Each pad's lag behind the corner, and the direction of its force.
    pads: Vec<(f64, [f64; 2])>,
    /// The part of Γ that the pads' present deflection gives, over their impedance.
    pad_matrix: [[f64; 2]; 2],
}

impl LineWall {
    pub fn new(design: &Design) -> Self {
        let head = &design.head;
        let friction = design.material.friction_around;
        let pad = Contact::new(&design.wall.pad, design);
        let mut pads = Vec::new();
        let mut pad_matrix = Matrix2::zeros();
        for lag_deg in head.pads.iter().map(|pad| head.lag_deg(pad)) {
            let direction = pad_force_direction(lag_deg, friction);
            pad_matrix += pad.turns * Vector2::from(direction) * outward(lag_deg).transpose();
            pads.push((lag_deg.to_radians(), direction));
        }
        let margin = Contact::new(&design.wall.margin, design);
        Self { friction, margin, pad, pads, pad_matrix: pad_matrix.transpose().into() }
    }

    /// How many feeds long the contacts of the margin and of a pad are.
    pub fn contact_turns(&self) -> [f64; 2] {
        [self.margin.turns, self.pad.turns]
    }

    pub(super) fn matrix(&self, pattern: &Pattern) -> WallMatrix {
        let s = pattern.s;
        let margin_memory = (pattern.one_turn_back + 1.0) * pattern.sum_over(self.margin.turns);
        let margin = self.margin.impedance(s) * (margin_memory * -1.0 + self.margin.turns);
        let pad = self.pad.impedance(s);
        let pad_memory = pattern.sum_over(self.pad.turns);

        let mut lagged = [Dual::default(); 2];
        for (lag_rad, force_direction) in &self.pads {
            let delay = (s * -lag_rad).exp();
            lagged[0] = lagged[0] + delay * force_direction[0];
            lagged[1] = lagged[1] + delay * force_direction[1];
        }
        let [[xx, xy], [yx, yy]] = self.pad_matrix;
        [
            [margin + pad * (pad_memory * lagged[0] * -1.0 + xx), pad * xy],
            [margin * -self.friction + pad * (pad_memory * lagged[1] * -1.0 + yx), pad * yy],
        ]
    }
}
