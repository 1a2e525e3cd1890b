//! The viscous oil between the tube and the wall, which adds mass to the tube and damps it.

use num_complex::Complex64;

use super::{BeamUnits, OilMass};
use crate::design::{Design, Tube};
use crate::model::dual::Dual;

/// Below this size of y², 1 − tanh(y)/y is taken from its series, which is then good to 1e-10.
const SERIES_LIMIT: f64 = 1e-3;

/// The film around a centred tube in still oil.
#[derive(Clone, Copy, Debug)]
pub struct OilFilm {
    mass: OilMass,
    /// The added mass of inviscid oil over the displaced mass, Cm.
    inviscid_factor: f64,
    /// The hole's diameter over the tube's.
    diameter_ratio: f64,
    /// The square of half the gap over the viscosity: the time that shear takes to spread across the film.
    spreading_s: f64,
}

impl OilFilm {
    /// `None` if the design does not model the film.
    pub fn of(design: &Design) -> Option<Self> {
        let oil = design.film_oil()?;
        let diameter_ratio = design.head.diameter_mm / design.tube.outer_diameter_mm;
        Some(Self {
            mass: OilMass::of(design),
            inviscid_factor: (diameter_ratio.powi(2) + 1.0) / (diameter_ratio.powi(2) - 1.0),
            diameter_ratio,
            spreading_s: (design.clearance_mm() / 2.0).powi(2) / oil.viscosity_mm2_per_s,
        })
    }

    /// H, the film's force over the inertia of the displaced oil, for motion as exp(q·t) with q in 1/s and not zero.
    ///
    /// It is the narrow-gap solution, scaled to meet the inviscid one. Against the exact solution of the unsteady
    /// Stokes flow it is within 0.5 % of its size, for tubes of 85 % of the hole or more.
    pub fn mass_factor(&self, q: Complex64) -> Complex64 {
        let y_squared = q * self.spreading_s;
        let flow_share = if y_squared.norm() < SERIES_LIMIT {
            y_squared * (1.0 / 3.0 + y_squared * (-2.0 / 15.0 + y_squared * 17.0 / 315.0))
        } else {
            // This form of tanh cannot overflow, since y has no negative real part.
            let y = y_squared.sqrt();
            let decay = (-2.0 * y).exp();
            1.0 - (1.0 - decay) / ((1.0 + decay) * y)
        };
        self.inviscid_factor * (1.0 + self.diameter_ratio * (flow_share.inv() - 1.0))
    }

    /// What the film adds to λ·m inside the hole. It takes the place of the gap's mass and of that mass's damping.
    pub(super) fn added_inertia(&self, units: &BeamUnits, tube: &Tube, q: Complex64) -> Complex64 {
        if q == Complex64::ZERO {
            return q;
        }
        let of_gap = units.damped_eigenvalue(tube, Dual::constant(q)).value * self.mass.gap_kg_per_m;
        let undamped = -(q / units.rate_rad_per_s).powi(2) / (1.0 + tube.stiffness_damping_s * q);
        (undamped * self.mass_factor(q) * self.mass.displaced_kg_per_m - of_gap) / tube.mass_kg_per_m()
    }

    /// The rate at which a mode would die out if all its mass were the oil in the gap.
    pub(super) fn decay_per_s(&self, rad_per_s: f64) -> f64 {
        -0.5 * rad_per_s * self.mass_factor(Complex64::new(0.0, rad_per_s)).im / self.inviscid_factor
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    fn film_of(preset: &str) -> OilFilm {
        OilFilm::of(&Design::preset(preset).unwrap().with_oil_and_thrust().with_bearing_wall()).unwrap()
    }

    /// Kind: closed form, the exact solution of the unsteady Stokes flow between two cylinders.
    #[test]
    fn the_film_matches_the_exact_flow() {
        for (preset, exact) in [
            ("long-bar", [(7.271, -1.524), (6.710, -0.582), (6.461, -0.272)]),
            ("bta-17.75", [(11.83, -40.25), (11.79, -8.283), (11.39, -2.666)]),
        ] {
            for (hz, (re, im)) in [10.0, 50.0, 200.0].into_iter().zip(exact) {
                let ours = film_of(preset).mass_factor(Complex64::new(0.0, TAU * hz));
                assert!((ours / Complex64::new(re, im) - 1.0).norm() < 0.005, "{preset} at {hz} Hz: {ours}");
            }
        }
    }

    #[test]
    fn the_series_for_slow_motion_meets_the_closed_form() {
        let film = film_of("bta-17.75");
        let [below, above] = [0.999_999, 1.000_001]
            .map(|share| film.mass_factor(Complex64::new(0.0, share * SERIES_LIMIT / film.spreading_s)));
        assert!((below / above - 1.0).norm() < 1e-5);
    }
}
