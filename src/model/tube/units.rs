//! The dimensionless units in which bending is solved.

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use crate::design::Tube;
use crate::model::dual::Dual;

/// A spring this stiff is rigid to all the digits that matter.
const RIGID: f64 = 1e13;

/// The size of each unit. They make the tube's length, EI and ρA equal to 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct BeamUnits {
    pub length_mm: f64,
    pub stiffness_n_per_m: f64,
    pub rate_rad_per_s: f64,
}

impl BeamUnits {
    pub fn of(tube: &Tube) -> Self {
        let stiffness_n_per_m = tube.bending_stiffness_n_m2() / tube.length_m().powi(3);
        let mass_kg = tube.mass_kg_per_m() * tube.length_m();
        Self {
            length_mm: tube.length_mm,
            stiffness_n_per_m,
            rate_rad_per_s: (stiffness_n_per_m / mass_kg).sqrt(),
        }
    }

    /// The unit of force, EI/L².
    pub fn force_n(&self) -> f64 {
        self.stiffness_n_per_m * self.length_mm * 1e-3
    }

    pub fn hz(&self, eigenvalue: f64) -> f64 {
        eigenvalue.sqrt() * self.rate_rad_per_s / TAU
    }

    pub fn eigenvalue(&self, hz: f64) -> f64 {
        (hz * TAU / self.rate_rad_per_s).powi(2)
    }

    /// With damping βK + αM, motion as exp(q·t) is undamped motion at λ = −(q² + αq)/(1 + βq).
    pub fn damped_eigenvalue(&self, tube: &Tube, q: Dual) -> Dual {
        q * (q + tube.mass_damping_per_s) / (q * tube.stiffness_damping_s + 1.0)
            * -self.rate_rad_per_s.powi(-2)
    }

    /// A bound on the size of [`Self::damped_eigenvalue`], for motion that does not decay.
    pub fn highest_eigenvalue(&self, tube: &Tube, fastest_rad_per_s: f64) -> f64 {
        (fastest_rad_per_s + tube.mass_damping_per_s) * fastest_rad_per_s / self.rate_rad_per_s.powi(2)
    }

    pub fn stiffness(&self, stiffness_n_per_m: f64) -> f64 {
        (stiffness_n_per_m / self.stiffness_n_per_m).min(RIGID)
    }

    /// A spring's compliance. A missing spring counts as one too soft to move any frequency.
    pub fn compliance(&self, stiffness_n_per_m: f64) -> f64 {
        1.0 / (stiffness_n_per_m / self.stiffness_n_per_m).max(1e-30)
    }

    /// A distance from the spindle, as a share of the tube.
    pub fn place(&self, from_spindle_mm: f64) -> f64 {
        (from_spindle_mm / self.length_mm).clamp(0.0, 1.0)
    }
}
