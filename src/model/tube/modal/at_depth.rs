//! The tube with its seal at one depth.
//!
//! A spring of compliance c at a point where mode k deflects by φk moves the eigenvalues to the
//! roots of the secular equation `c + Σ φk²/(λk − λ) = 0`. Root k lies between λk and λk+1.

use nalgebra::DVector;

use super::ModalTube;
use super::mesh::Site;
use super::root_search::RootSearch;
use crate::design::Design;
use crate::model::tube::{MODES, ModeCount};

pub struct ModalTubeAtDepth<'a> {
    modes: &'a ModalTube,
    site: Site,
    /// The square φk² of each mode's deflection at the seal.
    weights: DVector<f64>,
    /// The compliance of the seal, in series with that of the modes which were not kept.
    compliance: f64,
}

/// The secular equation's first terms, and its lowest root.
pub struct SecularEquation {
    /// The compliance of the seal, in the beam's dimensionless units.
    pub compliance: f64,
    /// The pairs λk and φk² of the first three modes.
    pub terms: [[f64; 2]; 3],
    pub root: f64,
}

impl ModalTube {
    /// `design` must have the tube and dampers that these modes were solved for.
    pub fn at_depth(&self, design: &Design, depth_mm: f64) -> ModalTubeAtDepth<'_> {
        let site = self.site(design.seal_position_mm(depth_mm));
        let mut weights = self.amplitudes(&site);
        weights.apply(|amplitude| *amplitude *= *amplitude);
        let compliance = self.units.compliance(design.machine.seal.stiffness_n_per_m)
            + site.own_flexibility
            + self.residual_flexibility(&site, &site);
        ModalTubeAtDepth { modes: self, site, weights, compliance }
    }
}

impl ModalTubeAtDepth<'_> {
    pub fn bending_hz(&self) -> [f64; MODES] {
        self.eigenvalues(std::array::from_fn(|mode| mode)).map(|eigenvalue| self.modes.units.hz(eigenvalue))
    }

    /// The frequency of one mode, counted from 0.
    pub fn mode_hz(&self, mode: usize) -> f64 {
        self.modes.units.hz(self.eigenvalue(mode))
    }

    /// `design` is the one that was passed to [`ModalTube::at_depth`].
    pub fn secular_equation(&self, design: &Design) -> SecularEquation {
        let units = &self.modes.units;
        SecularEquation {
            compliance: units.compliance(design.machine.seal.stiffness_n_per_m),
            terms: std::array::from_fn(|mode| [self.modes.eigenvalues[mode], self.weights[mode]]),
            root: self.eigenvalue(0),
        }
    }

    /// A mode's deflection at distances from the spindle, to no particular scale.
    pub fn shape(&self, mode: usize, places_mm: &[f64]) -> Vec<f64> {
        let modes = self.modes;
        let eigenvalue = self.eigenvalue(mode);
        let poles = &modes.eigenvalues;
        // A mode that the seal does not touch keeps its own shape.
        let untouched = [mode, mode + 1].into_iter().find(|k| (poles[*k] / eigenvalue - 1.0).abs() < 1e-6);
        let shares = modes
            .amplitudes(&self.site)
            .map_with_location(|k, _, amplitude| amplitude / (poles[k] - eigenvalue));
        let deflection = |place_mm: &f64| {
            let site = modes.site(*place_mm);
            let amplitudes = modes.amplitudes(&site);
            match untouched {
                Some(k) => amplitudes[k],
                None => amplitudes.dot(&shares) + modes.residual_flexibility(&site, &self.site),
            }
        };
        places_mm.iter().map(deflection).collect()
    }

    /// How many modes lie below an eigenvalue.
    pub(in crate::model::tube) fn count_below(&self, mut eigenvalue: f64) -> ModeCount {
        let poles = &self.modes.eigenvalues;
        if poles.contains(&eigenvalue) {
            eigenvalue = eigenvalue.next_up();
        }
        let secular = self.secular(eigenvalue);
        let poles_below = poles.partition_point(|pole| *pole < eigenvalue);
        let below = if secular > 0.0 { poles_below } else { poles_below.saturating_sub(1) };
        ModeCount { below, log_residual: secular.abs().ln() }
    }

    /// The secular function: positive if the mode that can reach `eigenvalue` lies below it.
    pub(super) fn secular(&self, eigenvalue: f64) -> f64 {
        self.terms().fold(self.compliance, |sum, (pole, weight)| sum + weight / (pole - eigenvalue))
    }

    /// The pair λk and φk² of each kept mode.
    fn terms(&self) -> impl Iterator<Item = (f64, f64)> {
        self.modes.eigenvalues.iter().copied().zip(self.weights.as_slice().iter().copied())
    }

    fn eigenvalue(&self, mode: usize) -> f64 {
        self.eigenvalues([mode])[0]
    }

    /// The roots are sought side by side, so that the processor can overlap their divisions.
    fn eigenvalues<const N: usize>(&self, modes: [usize; N]) -> [f64; N] {
        let poles = &self.modes.eigenvalues;
        let mut roots =
            modes.map(|k| RootSearch::new([poles[k], poles[k + 1]], [self.weights[k], self.weights[k + 1]]));
        for _ in 0..100 {
            if roots.iter().all(|root| root.is_found) {
                break;
            }
            let guesses = roots.each_ref().map(RootSearch::eigenvalue);
            let mut sums = [self.compliance; N];
            let mut slopes = [0.0; N];
            for (k, (pole, weight)) in self.terms().enumerate() {
                let mut inverses = guesses.map(|guess| 1.0 / (pole - guess));
                if k <= MODES {
                    // Each search takes care of its own two poles.
                    inverses =
                        std::array::from_fn(|i| if k.wrapping_sub(modes[i]) < 2 { 0.0 } else { inverses[i] });
                }
                for i in 0..N {
                    sums[i] += weight * inverses[i];
                    slopes[i] += weight * inverses[i] * inverses[i];
                }
            }
            for (i, root) in roots.iter_mut().enumerate().filter(|(_, root)| !root.is_found) {
                root.step(sums[i], slopes[i]);
            }
        }
        roots.each_ref().map(RootSearch::eigenvalue)
    }
}
