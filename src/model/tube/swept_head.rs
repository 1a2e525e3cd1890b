//! The force and the turn at the head, from a pass along the whole tube at each complex rate.
//!
//! With the oil film the tube has no real modes to sum over. A pass is too slow for the search for roots, which asks
//! for hundreds of rates close together. But the head's deflection, force and turn are smooth in the rate, so a few
//! passes on a circle give their Taylor series inside it.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::transfer::Layout;
use super::{BeamUnits, OilFilm};
use crate::design::Design;
use crate::model::dual::Dual;

/// The passes on the circle. Their number is doubled until the series' last terms are small.
const MIN_NODES: usize = 8;
const MAX_NODES: usize = 64;
const LAST_TERM_SHARE: f64 = 1e-4;

/// The head's deflection, and the force in N/m and the turn in 1/m that go with it. Their common scale is free.
type HeadState = [Complex64; 3];

/// The damped tube at one depth. Rates q are in 1/s.
pub struct SweptHead<'a> {
    design: &'a Design,
    units: BeamUnits,
    layout: Layout,
    film: Option<OilFilm>,
}

/// A [`SweptHead`] near one rate.
pub struct HeadPolynomials {
    centre_per_s: Complex64,
    radius_per_s: f64,
    /// The coefficients, from the lowest power of (q − centre)/radius.
    terms: Vec<HeadState>,
}

impl<'a> SweptHead<'a> {
    pub(super) fn new(design: &'a Design, units: BeamUnits, layout: Layout) -> Self {
        Self { design, units, layout, film: OilFilm::of(design) }
    }

    /// The dynamic stiffness Z in N/m, with the head's own mass, and the turn T per metre that the head moves.
    #[cfg(test)]
    pub(in crate::model) fn at(&self, q: Complex64) -> Option<[Complex64; 2]> {
        let ([deflection, force, turn], _) = self.state(q)?;
        Some([force.fdiv(deflection), turn.fdiv(deflection)])
    }

    /// The state, and the logarithm of a factor that has been taken out of it.
    fn state(&self, q: Complex64) -> Option<(HeadState, f64)> {
        let tube = &self.design.tube;
        let eigenvalue = self.units.damped_eigenvalue(tube, Dual::constant(q)).value;
        let film_inertia = self.film.map_or(Complex64::ZERO, |film| film.added_inertia(&self.units, tube, q));
        let ([deflection, force, turn], log_scale) = self.layout.head_state(eigenvalue, film_inertia)?;
        let of_tube = force * (q * tube.stiffness_damping_s + 1.0) * self.units.stiffness_n_per_m;
        // The head is part of M, so mass damping acts on it too.
        let of_head = deflection * q * (q + tube.mass_damping_per_s) * self.design.head.mass_kg;
        Some(([deflection, of_tube + of_head, turn / tube.length_m()], log_scale))
    }

    /// The series about a rate, or `None` if the tube has too many modes there for one.
    ///
    /// In the tests, Z and T from the series are within 0.01 % near the centre.
    pub(in crate::model) fn near(
        &self,
        centre_per_s: Complex64,
        radius_per_s: f64,
    ) -> Option<HeadPolynomials> {
        let mut count = MIN_NODES;
        while count <= MAX_NODES {
            let nodes: Vec<Complex64> =
                (0..count).map(|node| Complex64::cis(TAU * node as f64 / count as f64)).collect();
            let states = self.states(nodes.iter().map(|node| centre_per_s + radius_per_s * node))?;
            let terms = taylor_terms(&nodes, &states);
            let has_converged = (0..3).all(|part| {
                let largest = terms.iter().map(|term| term[part].l1_norm()).fold(0.0, f64::max);
                terms[count - 1][part].l1_norm() <= LAST_TERM_SHARE * largest
            });
            if has_converged {
                return Some(HeadPolynomials { centre_per_s, radius_per_s, terms });
            }
            count *= 2;
        }
        None
    }

    /// The states at some rates, on one scale that makes the first deflection 1.
    fn states(&self, rates_per_s: impl Iterator<Item = Complex64>) -> Option<Vec<HeadState>> {
        let scaled: Vec<(HeadState, f64)> = rates_per_s.map(|q| self.state(q)).collect::<Option<_>>()?;
        let ([first_deflection, ..], first_log_scale) = *scaled.first()?;
        let rescaled = |(state, log_scale): &(HeadState, f64)| {
            let factor = (log_scale - first_log_scale).exp() / first_deflection.l1_norm();
            state.map(|part| part * factor)
        };
        Some(scaled.iter().map(rescaled).collect())
    }
}

/// The discrete Fourier transform of values at the roots of unity. There are too few for an FFT's plan to pay.
fn taylor_terms(nodes: &[Complex64], states: &[HeadState]) -> Vec<HeadState> {
    let count = nodes.len();
    let mut terms = vec![HeadState::default(); count];
    for (power, term) in terms.iter_mut().enumerate() {
        for (node, state) in states.iter().enumerate() {
            let weight = nodes[power * node % count].conj() / count as f64;
            for part in 0..3 {
                term[part] += weight * state[part];
            }
        }
    }
    terms
}

impl HeadPolynomials {
    /// The head's deflection, and the force in N/m and the turn in 1/m that go with it.
    pub(in crate::model) fn at(&self, q: Dual) -> [Dual; 3] {
        let place = (q - Dual::constant(self.centre_per_s)) * self.radius_per_s.recip();
        let mut values = HeadState::default();
        let mut slopes = HeadState::default();
        for term in self.terms.iter().rev() {
            for part in 0..3 {
                slopes[part] = slopes[part] * place.value + values[part];
                values[part] = values[part] * place.value + term[part];
            }
        }
        [0, 1, 2].map(|part| place.chain(values[part], slopes[part]))
    }
}
