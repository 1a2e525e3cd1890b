//! The tube's bending and torsion (Szepannek 2006).
//!
//! Bending is solved in units where the tube's length, EI and ρA are 1, so that an eigenvalue λ is
//! (βL)⁴. The tube on its dampers is solved once; the seal, which alone moves with depth, is then a
//! rank-one change.

mod at_depth;
mod beam;
mod chain;
mod crossings;
mod driven;
mod mesh;
mod modes;
mod root_search;
mod spring;
#[cfg(test)]
mod tests;

pub use crossings::{Crossing, crossings};
pub use driven::Driven;
pub use modes::{TubeModes, Unsolved};

use crate::design::Tube;

/// How many bending frequencies the model gives.
pub const MODES: usize = 8;

/// The first three torsion frequencies, clamped at the spindle and free at the head.
pub fn torsion_hz(tube: &Tube) -> [f64; 3] {
    let shear_modulus_pa = tube.modulus_gpa * 1e9 / 2.6;
    let first_hz = (shear_modulus_pa / tube.density_kg_m3).sqrt() / (4.0 * tube.length_m());
    [1.0, 3.0, 5.0].map(|odd| odd * first_hz)
}

/// The sizes of the units in which bending is solved.
#[derive(Clone, Copy, Debug)]
struct BeamUnits {
    length_mm: f64,
    stiffness_n_per_m: f64,
    rate_rad_per_s: f64,
}

impl BeamUnits {
    fn of(tube: &Tube) -> Self {
        let stiffness_n_per_m = tube.bending_stiffness_n_m2() / tube.length_m().powi(3);
        let mass_kg = tube.mass_kg_per_m() * tube.length_m();
        Self {
            length_mm: tube.length_mm,
            stiffness_n_per_m,
            rate_rad_per_s: (stiffness_n_per_m / mass_kg).sqrt(),
        }
    }

    fn hz(&self, eigenvalue: f64) -> f64 {
        eigenvalue.sqrt() * self.rate_rad_per_s / std::f64::consts::TAU
    }

    fn eigenvalue(&self, hz: f64) -> f64 {
        (hz * std::f64::consts::TAU / self.rate_rad_per_s).powi(2)
    }

    /// A spring's compliance. A missing spring counts as one too soft to move any frequency.
    fn compliance(&self, stiffness_n_per_m: f64) -> f64 {
        1.0 / (stiffness_n_per_m / self.stiffness_n_per_m).max(1e-30)
    }

    /// A distance from the spindle, as a share of the tube.
    fn place(&self, from_spindle_mm: f64) -> f64 {
        (from_spindle_mm / self.length_mm).clamp(0.0, 1.0)
    }
}
