//! The modes of the tube on its dampers, without the seal.

use nalgebra::{DMatrix, DVector};

use super::beam::{Mesh, Site, Spring};
use super::{MODES, Units};
use crate::design::Design;

/// Modes up to this many times the ninth eigenvalue are kept. The rest act as a plain spring.
const KEPT_RATIO: f64 = 40.0;

/// The eigenvalue solver gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsolved;

#[derive(Clone, Debug)]
pub struct Spectrum {
    pub(super) units: Units,
    mesh: Mesh,
    /// Ascending, and more than [`MODES`] of them.
    pub(super) eigenvalues: Vec<f64>,
    /// A row a kept mode, of unit modal mass; a column an unknown.
    shapes: DMatrix<f64>,
    /// The flexibility matrix of the modes that were not kept.
    residual: DMatrix<f64>,
}

impl Spectrum {
    /// Clamped at the spindle and pinned at the head.
    pub fn pinned(design: &Design) -> Result<Self, Unsolved> {
        let units = Units::of(&design.tube);
        let springs: Vec<Spring> =
            design.machine.dampers.iter().map(|damper| Spring::new(damper, &units)).collect();
        let mesh = Mesh::new(&springs);
        let tip = mesh.unknowns() - 2;
        let free: Vec<usize> = (2..mesh.unknowns()).filter(|unknown| *unknown != tip).collect();
        let [stiffness, mass] =
            mesh.assemble(&springs).map(|matrix| matrix.select_rows(&free).select_columns(&free));
        let (flexibilities, vectors) = softest_first(stiffness, &mass).ok_or(Unsolved)?;

        let least = flexibilities.get(MODES).ok_or(Unsolved)? / KEPT_RATIO;
        let eigenvalues: Vec<f64> =
            flexibilities.iter().take_while(|mu| **mu > least).map(|mu| 1.0 / mu).collect();
        let kept = eigenvalues.len();
        if kept <= MODES {
            return Err(Unsolved);
        }
        let mut spread = DMatrix::zeros(free.len(), mesh.unknowns());
        for (row, unknown) in free.iter().enumerate() {
            spread.set_column(*unknown, &vectors.row(row).transpose());
        }
        let shapes = DMatrix::from_fn(kept, mesh.unknowns(), |k, unknown| {
            spread[(k, unknown)] * eigenvalues[k].sqrt()
        });
        let dropped = spread.rows_range(kept..);
        Ok(Self { units, mesh, eigenvalues, shapes, residual: dropped.transpose() * dropped })
    }

    pub(super) fn site(&self, from_spindle_mm: f64) -> Site {
        self.mesh.site(self.units.place(from_spindle_mm))
    }

    /// Each kept mode's deflection at a site.
    pub(super) fn amplitudes(&self, site: &Site) -> DVector<f64> {
        self.shapes.fixed_columns::<4>(site.first) * site.weights
    }

    /// The deflection at one site from a unit force at another, through the modes not kept.
    pub(super) fn residual_flexibility(&self, at: &Site, from: &Site) -> f64 {
        at.weights.dot(&(self.residual.fixed_view::<4, 4>(at.first, from.first) * from.weights))
    }
}

/// Solves `M·v = μ·K·v`, giving μ = 1/λ in descending order and columns with `vᵀ·K·v = 1`.
///
/// Posed this way round, the low modes are the large eigenvalues, and keep their digits however
/// stiff a damper is.
fn softest_first(stiffness: DMatrix<f64>, mass: &DMatrix<f64>) -> Option<(Vec<f64>, DMatrix<f64>)> {
    let size = stiffness.nrows();
    let unwind = stiffness.cholesky()?.l().solve_lower_triangular(&DMatrix::identity(size, size))?;
    let eigen = (&unwind * mass * unwind.transpose()).try_symmetric_eigen(f64::EPSILON, 100 * size)?;
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|a, b| eigen.eigenvalues[*b].total_cmp(&eigen.eigenvalues[*a]));
    let vectors = unwind.transpose() * eigen.eigenvectors.select_columns(&order);
    vectors
        .iter()
        .all(|value| value.is_finite())
        .then(|| (order.iter().map(|k| eigen.eigenvalues[*k]).collect(), vectors))
}
