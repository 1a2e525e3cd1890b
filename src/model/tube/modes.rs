//! The modes of the tube on its dampers, without the seal.

use nalgebra::{DMatrix, DVector};

use super::mesh::{Mesh, Site};
use super::spring::Spring;
use super::{BeamUnits, MODES};
use crate::design::{Design, Discretisation, Tube};

/// Modes up to this many times the ninth eigenvalue are kept. The rest act as a plain spring.
const KEPT_RATIO: f64 = 40.0;

/// The eigenvalue solver gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unsolved;

#[derive(Clone, Debug)]
pub struct TubeModes {
    pub(super) units: BeamUnits,
    mesh: Mesh,
    /// Ascending, and more than [`MODES`] of them.
    pub(super) eigenvalues: Vec<f64>,
    /// A row a kept mode, of unit modal mass; a column an unknown.
    shapes: DMatrix<f64>,
    /// The flexibility matrix of the modes that were not kept.
    residual: DMatrix<f64>,
    pub(super) all: AllModes,
}

/// Every mode of the mesh, and what ties it to a sideways move of the head.
#[derive(Clone, Debug)]
pub(super) struct AllModes {
    /// 1/λ, descending.
    pub flexibilities: Vec<f64>,
    /// A row a mode, of unit modal stiffness; a column an unknown.
    pub vectors: DMatrix<f64>,
    /// The tube's shape ψ when the head is moved slowly by one unit.
    pub pushed: DVector<f64>,
    /// ψᵀKψ and ψᵀMψ.
    pub pushed_stiffness: f64,
    pub pushed_mass: f64,
    /// vᵀMψ for each mode.
    pub couplings: DVector<f64>,
}

impl TubeModes {
    /// Clamped at the spindle and pinned at the head.
    pub fn pinned(design: &Design) -> Result<Self, Unsolved> {
        let units = BeamUnits::of(&design.tube);
        let springs: Vec<Spring> =
            design.machine.dampers.iter().map(|damper| Spring::new(damper, &units)).collect();
        let mesh = Mesh::new(design.model.discretisation, &springs);
        let [stiffness, mass] = mesh.assemble(&springs);
        let free: Vec<usize> = (2..mesh.unknowns()).filter(|unknown| *unknown != mesh.tip()).collect();
        let held = |matrix: &DMatrix<f64>| matrix.select_rows(&free).select_columns(&free);
        let (flexibilities, vectors) = softest_first(held(&stiffness), &held(&mass)).ok_or(Unsolved)?;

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
        let residual = dropped.transpose() * dropped;

        let mut pushed = -spread.tr_mul(&(&spread * stiffness.column(mesh.tip())));
        pushed[mesh.tip()] = 1.0;
        let momentum = &mass * &pushed;
        let all = AllModes {
            pushed_stiffness: pushed.dot(&(&stiffness * &pushed)),
            pushed_mass: pushed.dot(&momentum),
            couplings: &spread * momentum,
            flexibilities,
            vectors: spread,
            pushed,
        };
        Ok(Self { units, mesh, eigenvalues, shapes, residual, all })
    }

    /// The same modes for another tube. Only without dampers, whose places and stiffnesses would change in its units.
    pub fn scaled_to(&self, tube: &Tube) -> Self {
        Self { units: BeamUnits::of(tube), ..self.clone() }
    }

    /// Whether [`Self::pinned`] may take a good part of a frame, or longer.
    pub fn is_costly(design: &Design) -> bool {
        match design.model.discretisation {
            Discretisation::Beam => design.machine.dampers.len() > 2,
            Discretisation::Chain(masses) => masses > 120,
        }
    }

    /// At no depth does a mode beyond the eighth lie below this.
    pub fn ninth_mode_floor_hz(&self) -> f64 {
        self.units.hz(self.eigenvalues[MODES])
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
