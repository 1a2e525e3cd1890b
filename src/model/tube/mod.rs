//! The tube in its machine: bending, torsion, buckling and the straightness of the hole.
//!
//! Bending is solved in units where the tube's length, EI and ρA are 1, so that an eigenvalue λ is (βL)⁴.
//! There are two solvers, and [`TubeModes`] picks between them. `modal` is the quicker, and covers the dry tube of
//! Szepannek 2006. `transfer` covers oil, thrust, shear and steady rests too.

mod buckling;
mod crossings;
mod damping;
mod film;
mod head;
mod lines;
mod modal;
mod modes;
mod properties;
mod spring;
mod straightness;
mod swept_head;
#[cfg(test)]
mod tests;
mod transfer;
mod units;

pub use buckling::{BUCKLING_SAFETY_FACTOR, Buckling};
pub use crossings::{Crossing, crossings, distinct_crossings};
pub use damping::decay_per_unit_damping;
pub use film::OilFilm;
pub use head::HeadStiffness;
pub use lines::{Line, watched_lines};
pub use modes::TubeModes;
pub use properties::{OilMass, shear_coefficient, shear_modulus_pa};
pub use straightness::{DriftCause, Offset, Straightness};
pub use swept_head::{HeadPolynomials, SweptHead};
use units::BeamUnits;

use crate::design::Tube;

/// How many bending frequencies the model gives.
pub const MODES: usize = 8;

/// The first three torsion frequencies, clamped at the spindle and free at the head.
pub fn torsion_hz(tube: &Tube) -> [f64; 3] {
    let first_hz = (shear_modulus_pa(tube) / tube.density_kg_m3).sqrt() / (4.0 * tube.length_m());
    [1.0, 3.0, 5.0].map(|odd| odd * first_hz)
}

/// Where a trial eigenvalue lies among the tube's own.
#[derive(Clone, Copy, Debug)]
struct ModeCount {
    /// How many modes lie below it.
    below: usize,
    /// The logarithm of the size of a smooth function that is zero at every mode.
    log_residual: f64,
}
