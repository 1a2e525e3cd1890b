//! The dry tube on its dampers, by finite elements.
//!
//! The tube is solved once without its seal. The seal, which alone moves with depth, is then a rank-one change.

mod at_depth;
mod beam;
mod chain;
mod driven;
mod mesh;
mod root_search;
#[cfg(test)]
mod tests;

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

pub use self::at_depth::{ModalTubeAtDepth, SecularEquation};
pub use self::driven::DrivenTube;
use self::mesh::{Mesh, Site};
use super::spring::Spring;
use super::{BeamUnits, MODES};
use crate::design::{Design, Tube};
use crate::model::Missing;

/// Modes up to this many times the ninth eigenvalue are kept. The rest act as a plain spring.
const KEPT_RATIO: f64 = 40.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ModalTube {
    pub(super) units: BeamUnits,
    mesh: Mesh,
    /// The kept eigenvalues, in ascending order. There are more than [`MODES`] of them.
    eigenvalues: Vec<f64>,
    /// Each row is a kept mode, scaled to unit modal mass. Each column is an unknown of the mesh.
    shapes: DMatrix<f64>,
    /// The flexibility matrix of the modes that were not kept.
    residual: DMatrix<f64>,
    all: AllModes,
}

/// Every mode of the mesh, and what ties it to a sideways move of the head.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct AllModes {
    /// The inverse 1/λ of each eigenvalue, in descending order.
    pub flexibilities: Vec<f64>,
    /// Each row is a mode, scaled to unit modal stiffness. Each column is an unknown of the mesh.
    pub vectors: DMatrix<f64>,
    /// The tube's shape ψ when the head is moved slowly by one unit.
    pub static_shape: DVector<f64>,
    /// The stiffness ψᵀKψ of that shape.
    pub static_stiffness: f64,
    /// The mass ψᵀMψ of that shape.
    pub static_mass: f64,
    /// The mass coupling vᵀMψ of each mode v with that shape.
    pub couplings: DVector<f64>,
}

impl ModalTube {
    /// Solves the tube, clamped at the spindle and pinned at the head, with a dense symmetric eigenvalue solver.
    ///
    /// The supports are those of Szepannek 2006. With the seal added, the first eight frequencies are within 0.1 % of
    /// a mesh of 160 elements.
    pub fn pinned(design: &Design) -> Result<Self, Missing> {
        let units = BeamUnits::of(&design.tube);
        let springs: Vec<Spring> =
            design.machine.dampers.iter().map(|damper| Spring::new(damper, &units)).collect();
        let mesh = Mesh::new(design.model.discretisation, &springs);
        let [stiffness, mass] = mesh.assemble(&springs);
        let free: Vec<usize> = (2..mesh.unknowns()).filter(|unknown| *unknown != mesh.tip()).collect();
        let held = |matrix: &DMatrix<f64>| matrix.select_rows(&free).select_columns(&free);
        let (flexibilities, vectors) =
            solve_eigenproblem(held(&stiffness), &held(&mass)).ok_or(Missing::TubeUnsolved)?;

        let least = flexibilities.get(MODES).ok_or(Missing::TubeUnsolved)? / KEPT_RATIO;
        let eigenvalues: Vec<f64> =
            flexibilities.iter().take_while(|mu| **mu > least).map(|mu| 1.0 / mu).collect();
        let kept = eigenvalues.len();
        if kept <= MODES {
            return Err(Missing::TubeUnsolved);
        }
        let mut full_vectors = DMatrix::zeros(free.len(), mesh.unknowns());
        for (row, unknown) in free.iter().enumerate() {
            full_vectors.set_column(*unknown, &vectors.row(row).transpose());
        }
        let shapes = DMatrix::from_fn(kept, mesh.unknowns(), |k, unknown| {
            full_vectors[(k, unknown)] * eigenvalues[k].sqrt()
        });
        let dropped = full_vectors.rows_range(kept..);
        let residual = dropped.transpose() * dropped;

        let mut static_shape = -full_vectors.tr_mul(&(&full_vectors * stiffness.column(mesh.tip())));
        static_shape[mesh.tip()] = 1.0;
        let momentum = &mass * &static_shape;
        let all = AllModes {
            static_stiffness: static_shape.dot(&(&stiffness * &static_shape)),
            static_mass: static_shape.dot(&momentum),
            couplings: &full_vectors * momentum,
            flexibilities,
            vectors: full_vectors,
            static_shape,
        };
        Ok(Self { units, mesh, eigenvalues, shapes, residual, all })
    }

    /// The same modes for another tube. This holds only without dampers, whose dimensionless values would change.
    pub fn scaled_to(&self, tube: &Tube) -> Self {
        Self { units: BeamUnits::of(tube), ..self.clone() }
    }

    /// At no depth does a mode beyond the eighth lie below this.
    pub fn ninth_mode_floor_hz(&self) -> f64 {
        self.units.hz(self.eigenvalues[MODES])
    }

    fn site(&self, from_spindle_mm: f64) -> Site {
        self.mesh.site(self.units.place(from_spindle_mm))
    }

    /// Each kept mode's deflection at a site.
    fn amplitudes(&self, site: &Site) -> DVector<f64> {
        self.shapes.fixed_columns::<4>(site.first) * site.weights
    }

    /// The deflection at one site from a unit force at another, through the modes not kept.
    fn residual_flexibility(&self, at: &Site, from: &Site) -> f64 {
        at.weights.dot(&(self.residual.fixed_view::<4, 4>(at.first, from.first) * from.weights))
    }
}

/// Solves `M·v = μ·K·v`, giving μ = 1/λ in descending order and columns with `vᵀ·K·v = 1`.
///
/// Posed this way round, the low modes are the large eigenvalues, and keep their digits however
/// stiff a damper is.
fn solve_eigenproblem(stiffness: DMatrix<f64>, mass: &DMatrix<f64>) -> Option<(Vec<f64>, DMatrix<f64>)> {
    let size = stiffness.nrows();
    let inverse_factor = stiffness.cholesky()?.l().solve_lower_triangular(&DMatrix::identity(size, size))?;
    let eigen = (&inverse_factor * mass * inverse_factor.transpose())
        .try_symmetric_eigen(f64::EPSILON, 100 * size)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|a, b| eigen.eigenvalues[*b].total_cmp(&eigen.eigenvalues[*a]));
    let vectors = inverse_factor.transpose() * eigen.eigenvectors.select_columns(&order);
    vectors
        .iter()
        .all(|value| value.is_finite())
        .then(|| (order.iter().map(|k| eigen.eigenvalues[*k]).collect(), vectors))
}
