//! The stiffness at the head as a sum over modes, which is quick to evaluate at a complex eigenvalue.
//!
//! `Z(λ) = Z(0) − m·λ − Σ wk·λ²/(1 − λ/λk)`. Each weight comes from the exact Z just either side of its pole.
//! The mass m makes the sum exact at one more point, and so stands for the modes that are left out.

use super::layout::Layout;
use crate::model::dual::Dual;

/// Modes up to this many times the highest eigenvalue asked for are kept.
const KEPT_RATIO: f64 = 30.0;
const MAX_MODES: usize = 64;
/// Eigenvalues nearer to each other than this share count as one pole.
const MERGED_GAP: f64 = 1e-4;

pub struct HeadPoles {
    static_stiffness: f64,
    mass: f64,
    /// 1/λk for each pole.
    inverse_eigenvalues: Vec<f64>,
    weights: Vec<f64>,
}

impl HeadPoles {
    pub fn stiffness(&self, eigenvalue: Dual) -> Dual {
        let mut sum = Dual::default();
        for (inverse, weight) in self.inverse_eigenvalues.iter().zip(&self.weights) {
            let denominator = 1.0 - eigenvalue.value * inverse;
            // `inv` would divide twice, and this loop is the costliest part of the search for lobes.
            let gain = denominator.conj() * denominator.norm_sqr().recip();
            let term = gain * weight;
            sum.value += term;
            sum.derivative += term * gain * inverse;
        }
        let sum = eigenvalue.chain(sum.value, sum.derivative);
        eigenvalue * (eigenvalue * sum + self.mass) * -1.0 + self.static_stiffness
    }

    pub fn inverse_eigenvalues(&self) -> &[f64] {
        &self.inverse_eigenvalues
    }
}

impl Layout {
    /// The sum for eigenvalues up to `highest` in size. The tube must not have buckled.
    pub fn head_poles(&self, highest: f64) -> HeadPoles {
        let count = self.count_below(KEPT_RATIO * highest).below.min(MAX_MODES);
        let eigenvalues = self.eigenvalues(0..count);
        let clusters: Vec<&[f64]> = eigenvalues.chunk_by(|a, b| b - a < MERGED_GAP * b).collect();
        // Z has no poles at a negative eigenvalue.
        let matched = if count == MAX_MODES { -eigenvalues[count - 1] / KEPT_RATIO } else { -highest };
        let mut places = vec![0.0, matched];
        for (index, cluster) in clusters.iter().enumerate() {
            let pole = (cluster[0] + cluster[cluster.len() - 1]) / 2.0;
            let below = if index > 0 { clusters[index - 1][0] } else { 0.0 };
            let above = clusters.get(index + 1).map_or(f64::MAX, |next| next[0]);
            let gap = (pole - below).min(above - pole);
            // The two points lie far from the other poles, and far outside the cluster itself.
            let offset = (gap / 30.0).min(MERGED_GAP * pole).max(30.0 * (pole - cluster[0]));
            places.extend([pole - offset, pole + offset]);
        }
        let exact = self.head_stiffnesses(&places);

        let static_stiffness = if exact[0].is_finite() { exact[0] } else { 0.0 };
        let mut poles =
            HeadPoles { static_stiffness, mass: 0.0, inverse_eigenvalues: Vec::new(), weights: Vec::new() };
        for (sides, stiffnesses) in places.chunks(2).zip(exact.chunks(2)).skip(1) {
            let pole = (sides[0] + sides[1]) / 2.0;
            let residue = (sides[1] - sides[0]) * (stiffnesses[1] - stiffnesses[0]) / 4.0;
            if residue > 0.0 && residue.is_finite() {
                poles.inverse_eigenvalues.push(1.0 / pole);
                poles.weights.push(residue / pole.powi(3));
            }
        }
        if exact[1].is_finite() {
            poles.mass = ((poles.stiffness(Dual::constant(matched)).value.re - exact[1]) / matched).max(0.0);
        }
        poles
    }
}
