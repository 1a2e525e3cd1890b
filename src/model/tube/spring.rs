//! A damper in the beam's dimensionless units.

use super::BeamUnits;
use crate::design::Damper;
use crate::model::gauss_points;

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
            stiffness: units.stiffness(damper.stiffness_n_per_m),
            end_ratio: damper.end_ratio,
        }
    }

    pub fn length(&self) -> f64 {
        self.span[1] - self.span[0]
    }

    pub fn is_point(&self) -> bool {
        self.length() < 1e-9
    }

    /// The stiffness per length at a place within the span.
    pub fn stiffness_per_length(&self, place: f64) -> f64 {
        let rise = (self.end_ratio - 1.0) * (place - self.span[0]) / self.length();
        2.0 * self.stiffness * (1.0 + rise) / ((1.0 + self.end_ratio) * self.length())
    }

    /// Point springs, each a place and a stiffness, that give the elements between `nodes` the same matrix.
    pub fn points(&self, nodes: &[f64]) -> Vec<(f64, f64)> {
        let [start, end] = self.span;
        if self.is_point() {
            return vec![(start, self.stiffness)];
        }

        let overlaps =
            nodes.windows(2).map(|pair| [pair[0].max(start), pair[1].min(end)]).filter(|[a, b]| a < b);
        overlaps.flat_map(gauss_points).map(|(z, dz)| (z, self.stiffness_per_length(z) * dz)).collect()
    }
}
