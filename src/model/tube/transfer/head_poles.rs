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
            let gain = (1.0 - eigenvalue.value * inverse).inv();
            sum.value += gain * weight;
            sum.derivative += gain * gain * (inverse * weight);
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
        let mut search = self.mode_search();
        let eigenvalues: Vec<f64> = (0..count).map(|mode| search.eigenvalue(mode)).collect();
        let clusters: Vec<&[f64]> = eigenvalues.chunk_by(|a, b| b - a < MERGED_GAP * b).collect();

        let static_stiffness = self.head_stiffness(0.0).unwrap_or_default();
        let mut poles =
            HeadPoles { static_stiffness, mass: 0.0, inverse_eigenvalues: Vec::new(), weights: Vec::new() };
        for (index, cluster) in clusters.iter().enumerate() {
            let pole = (cluster[0] + cluster[cluster.len() - 1]) / 2.0;
            let below = if index > 0 { clusters[index - 1][0] } else { 0.0 };
            let above = clusters.get(index + 1).map_or(f64::MAX, |next| next[0]);
            let gap = (pole - below).min(above - pole);
            // The two points lie far from the other poles, and far outside the cluster itself.
            let offset = (gap / 30.0).min(MERGED_GAP * pole).max(30.0 * (pole - cluster[0]));
            if let [Some(before), Some(after)] =
                [pole - offset, pole + offset].map(|at| self.head_stiffness(at))
                && after > before
            {
                let residue = offset * (after - before) / 2.0;
                poles.inverse_eigenvalues.push(1.0 / pole);
                poles.weights.push(residue / pole.powi(3));
            }
        }

        // Z has no poles at a negative eigenvalue.
        let matched = if count == MAX_MODES { -eigenvalues[count - 1] / KEPT_RATIO } else { -highest };
        if let Some(exact) = self.head_stiffness(matched) {
            poles.mass = ((poles.stiffness(Dual::constant(matched)).value.re - exact) / matched).max(0.0);
        }
        poles
    }
}
