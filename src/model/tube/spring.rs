//! A damper as the mesh sees it.

use super::BeamUnits;
use crate::design::Damper;
use crate::model::gauss_points;

/// A spring this stiff is rigid to all the digits that matter.
const RIGID: f64 = 1e13;

/// A damper in the tube's own units.
pub struct Spring {
    pub span: [f64; 2],
    pub stiffness: f64,
    end_ratio: f64,
}

impl Spring {
    pub fn new(damper: &Damper, units: &BeamUnits) -> Self {
        Self {
            span: damper.span_mm().map(|end| units.place(end)),
            stiffness: (damper.stiffness_n_per_m / units.stiffness_n_per_m).min(RIGID),
            end_ratio: damper.end_ratio,
        }
    }

    pub fn length(&self) -> f64 {
        self.span[1] - self.span[0]
    }

    /// Point springs, each a place and a stiffness, that give the elements between `nodes` the same matrix.
    pub fn points(&self, nodes: &[f64]) -> Vec<(f64, f64)> {
        let [start, end] = self.span;
        if self.length() < 1e-9 {
            return vec![(start, self.stiffness)];
        }
        let per_length = |z: f64| {
            let rise = (self.end_ratio - 1.0) * (z - start) / self.length();
            2.0 * self.stiffness * (1.0 + rise) / ((1.0 + self.end_ratio) * self.length())
        };
        let overlaps =
            nodes.windows(2).map(|pair| [pair[0].max(start), pair[1].min(end)]).filter(|[a, b]| a < b);
        overlaps.flat_map(gauss_points).map(|(z, dz)| (z, per_length(z) * dz)).collect()
    }
}
