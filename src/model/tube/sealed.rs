//! The tube with its seal at one depth.
//!
//! A spring of compliance c at a point where mode k deflects by φk moves the eigenvalues to the
//! roots of the secular equation `c + Σ φk²/(λk − λ) = 0`. Root k lies between λk and λk+1.

use nalgebra::DVector;

use super::mesh::Site;
use super::{MODES, Spectrum};
use crate::design::Design;

pub struct Sealed<'a> {
    spectrum: &'a Spectrum,
    site: Site,
    /// φk².
    weights: DVector<f64>,
    /// Of the seal, in series with the modes that were not kept.
    compliance: f64,
}

/// The secular equation's first terms, and its lowest root.
pub struct Secular {
    /// √(EI/(ρA·L⁴)), which turns √λ into a rate.
    pub rate_rad_per_s: f64,
    /// Of the seal alone.
    pub compliance: f64,
    /// λk and φk².
    pub terms: [[f64; 2]; 3],
    pub root: f64,
}

impl Spectrum {
    /// `design` must have the tube and dampers that this spectrum was solved for.
    pub fn sealed(&self, design: &Design, depth_mm: f64) -> Sealed<'_> {
        let site = self.site(design.seal_position_mm(depth_mm));
        let mut weights = self.amplitudes(&site);
        weights.apply(|amplitude| *amplitude *= *amplitude);
        let compliance = self.units.compliance(design.machine.seal.stiffness_n_per_m)
            + site.own_flexibility
            + self.residual_flexibility(&site, &site);
        Sealed { spectrum: self, site, weights, compliance }
    }
}

impl Sealed<'_> {
    pub fn bending_hz(&self) -> [f64; MODES] {
        std::array::from_fn(|mode| self.mode_hz(mode))
    }

    /// Modes are counted from 0.
    pub fn mode_hz(&self, mode: usize) -> f64 {
        self.spectrum.units.hz(self.eigenvalue(mode))
    }

    /// `design` is the one that this was sealed with.
    pub fn secular_equation(&self, design: &Design) -> Secular {
        let units = &self.spectrum.units;
        Secular {
            rate_rad_per_s: units.rate_rad_per_s,
            compliance: units.compliance(design.machine.seal.stiffness_n_per_m),
            terms: std::array::from_fn(|mode| [self.spectrum.eigenvalues[mode], self.weights[mode]]),
            root: self.eigenvalue(0),
        }
    }

    /// A mode's deflection at distances from the spindle, scaled to at most 1 and starting upward.
    pub fn shape(&self, mode: usize, places_mm: &[f64]) -> Vec<f64> {
        let (spectrum, eigenvalue) = (self.spectrum, self.eigenvalue(mode));
        let poles = &spectrum.eigenvalues;
        // A mode that the seal does not touch keeps its own shape.
        let untouched = [mode, mode + 1].into_iter().find(|k| (poles[*k] / eigenvalue - 1.0).abs() < 1e-6);
        let shares = spectrum
            .amplitudes(&self.site)
            .map_with_location(|k, _, amplitude| amplitude / (poles[k] - eigenvalue));
        let deflection = |place_mm: &f64| {
            let site = spectrum.site(*place_mm);
            let amplitudes = spectrum.amplitudes(&site);
            untouched.map_or_else(
                || amplitudes.dot(&shares) + spectrum.residual_flexibility(&site, &self.site),
                |k| amplitudes[k],
            )
        };
        let shape: Vec<f64> = places_mm.iter().map(deflection).collect();
        let peak = shape.iter().fold(f64::MIN_POSITIVE, |peak, w| peak.max(w.abs()));
        let sign = shape.iter().find(|w| w.abs() > 0.1 * peak).map_or(1.0, |w| w.signum());
        shape.into_iter().map(|w| sign * w / peak).collect()
    }

    /// The secular function: positive if the mode that can reach `eigenvalue` lies below it.
    pub(super) fn secular(&self, eigenvalue: f64) -> f64 {
        self.compliance + self.terms(0..self.weights.len(), eigenvalue)[0]
    }

    /// Part of the secular sum, and its slope.
    fn terms(&self, modes: std::ops::Range<usize>, eigenvalue: f64) -> [f64; 2] {
        let poles = self.spectrum.eigenvalues[modes.clone()].iter().zip(&self.weights.as_slice()[modes]);
        poles.fold([0.0; 2], |[sum, slope], (pole, weight)| {
            let inverse = 1.0 / (pole - eigenvalue);
            [sum + weight * inverse, slope + weight * inverse * inverse]
        })
    }

    /// Root `mode` of the secular equation, to 1e-8 of the gap between its poles or better.
    ///
    /// With t the share of that gap, the two poles are solved for exactly, given the sum g of all
    /// other terms: t = T(g). The misfit t − T(g(t)) rises with a slope of at least 1 and has no
    /// poles, even when the seal sits on a node of either mode, so Newton's method needs few steps.
    /// On a node T has a kink, across which Newton can cycle; steps that do not shrink are bisected.
    fn eigenvalue(&self, mode: usize) -> f64 {
        let poles = &self.spectrum.eigenvalues;
        let (floor, gap) = (poles[mode], poles[mode + 1] - poles[mode]);
        if gap <= 1e-9 * floor {
            return floor;
        }
        let [below, above] = [mode, mode + 1].map(|k| self.weights[k] / gap);
        let (mut low, mut high, mut t) = (0.0, 1.0, 0.5);
        let mut last_step = 2.0;
        for _ in 0..100 {
            let [lower, upper] =
                [0..mode, mode + 2..poles.len()].map(|modes| self.terms(modes, floor + t * gap));
            let (rest, rest_slope) = (self.compliance + lower[0] + upper[0], (lower[1] + upper[1]) * gap);
            let (target, sensitivity) = between_poles(rest, below, above);
            let misfit = t - target;
            let step = misfit / (1.0 + sensitivity * rest_slope);
            if misfit.abs() < 1e-8 || high - low < 1e-12 {
                break;
            }
            *(if misfit > 0.0 { &mut high } else { &mut low }) = t;
            let trusts_newton = (low..=high).contains(&(t - step)) && step.abs() < 0.5 * last_step;
            let next = if trusts_newton { t - step } else { (low + high) / 2.0 };
            (last_step, t) = ((next - t).abs(), next);
        }
        floor + t * gap
    }
}

/// The root in [0, 1] of `g − a/t + b/(1 − t)`, and how fast it falls as g grows.
fn between_poles(g: f64, a: f64, b: f64) -> (f64, f64) {
    let sum = g + a + b;
    let spread = ((g - a + b).powi(2) + 4.0 * a * b).sqrt().max(f64::MIN_POSITIVE);
    let t = if sum >= 0.0 { 2.0 * a / (sum + spread) } else { (sum - spread) / (2.0 * g) };
    (t.clamp(0.0, 1.0), (t * (1.0 - t)).max(0.0) / spread)
}
