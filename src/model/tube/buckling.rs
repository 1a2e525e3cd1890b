//! The thrust at which the whole tube buckles, on all its supports.

use super::transfer::LoadedTube;
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::model::search::boundary;

/// The buckling load should be at least this many times the thrust. The factor is assumed.
pub const BUCKLING_SAFETY_FACTOR: f64 = 2.0;
/// The load is the least of several smooth curves against depth, so it has sharp peaks but no narrow dips.
const SAMPLES: usize = 21;

/// The beam under thrust, clamped at the spindle and pinned at the head.
pub struct Buckling {
    tube: LoadedTube,
    full_depth_mm: f64,
}

impl Buckling {
    /// `design` must have passed its check.
    pub fn new(design: &Design) -> Self {
        Self { tube: LoadedTube::beam(design, 0.0), full_depth_mm: design.full_depth_mm() }
    }

    /// The least thrust at which the tube's stiffness is singular. See [`LoadedTube`] for the method.
    pub fn load_n(&self, depth_mm: f64) -> f64 {
        self.tube.layout(depth_mm).buckling_thrust() * self.tube.units.force_n()
    }

    /// The first depth at which the tube buckles under `thrust_n`, if it does so within the hole.
    pub fn onset_mm(&self, thrust_n: f64) -> Option<f64> {
        let thrust = thrust_n.max(0.0) / self.tube.units.force_n();
        let buckles = |depth_mm: f64| self.tube.layout(depth_mm).with_thrust(thrust).has_buckled();
        let depths_mm = evenly_spaced([0.0, self.full_depth_mm], SAMPLES);
        match depths_mm.iter().position(|depth_mm| buckles(*depth_mm))? {
            0 => Some(0.0),
            first => Some(boundary(depths_mm[first - 1], depths_mm[first], buckles)),
        }
    }

    /// The depth at which the buckling load is least, to a twentieth of the hole, and that load.
    pub fn weakest(&self) -> [f64; 2] {
        let mut weakest = [0.0, f64::MAX];
        for depth_mm in evenly_spaced([0.0, self.full_depth_mm], SAMPLES) {
            let load_n = self.load_n(depth_mm);
            if load_n < weakest[1] {
                weakest = [depth_mm, load_n];
            }
        }
        weakest
    }
}
