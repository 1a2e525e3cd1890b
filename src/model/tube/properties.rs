//! What oil and shear add to the plain beam.

use std::f64::consts::PI;

use crate::design::{Design, Tube};

/// The tube's shear modulus G, for a Poisson's ratio of 0.3.
pub fn shear_modulus_pa(tube: &Tube) -> f64 {
    tube.modulus_gpa * 1e9 / 2.6
}

/// Cowper's shear coefficient κ of a hollow circle, for a Poisson's ratio of 0.3.
pub fn shear_coefficient(tube: &Tube) -> f64 {
    let ratio_squared = (tube.inner_diameter_mm / tube.outer_diameter_mm).powi(2);
    let thickness_term = (1.0 + ratio_squared).powi(2);
    7.8 * thickness_term / (8.8 * thickness_term + 23.6 * ratio_squared)
}

/// The oil that goes with each metre of tube. All is zero for a design without oil.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct OilMass {
    /// The oil in the bore, all along the tube.
    pub bore_kg_per_m: f64,
    /// The added mass of the oil in the gap to the wall, inside the hole (inviscid flow, Fritz 1972).
    pub gap_kg_per_m: f64,
    /// The oil that the tube displaces inside the hole, which buoys it up.
    pub displaced_kg_per_m: f64,
}

impl OilMass {
    pub fn of(design: &Design) -> Self {
        let Some(oil) = design.oil else { return Self::default() };
        let filling_kg_per_m = |diameter_mm: f64| oil.density_kg_m3 * PI / 4.0 * (diameter_mm * 1e-3).powi(2);
        let tube_squared = design.tube.outer_diameter_mm.powi(2);
        let hole_squared = design.head.diameter_mm.powi(2);
        let displaced_kg_per_m = filling_kg_per_m(design.tube.outer_diameter_mm);
        Self {
            bore_kg_per_m: filling_kg_per_m(design.tube.inner_diameter_mm),
            gap_kg_per_m: displaced_kg_per_m * (hole_squared + tube_squared) / (hole_squared - tube_squared),
            displaced_kg_per_m,
        }
    }
}
