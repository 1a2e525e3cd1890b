//! The frequency determinant, and the count of modes below a trial eigenvalue.
//!
//! Two independent motions fit the clamp. Carried along the tube as two states, they would soon become parallel
//! to all digits. So their 2 × 2 minors are carried instead, which is the compound matrix method.

use num_complex::Complex64;

use super::layout::{Layout, Piece};
use super::matrix::{MAX_STEP_RAD, Matrix, Scalar, Section, SpanEquations, link_matrix};
use crate::model::tube::ModeCount;

/// A span that needs more steps than this has more modes below the trial than anyone asks for.
const MAX_STEPS: f64 = 1000.0;
const TOO_MANY: ModeCount = ModeCount { below: usize::MAX / 2, log_residual: f64::INFINITY };
/// The minors are scaled down whenever they pass this.
const RESCALE: f64 = 1e100;

/// The pairs of state variables whose minors are carried. That of θ and M is always minus that of w and V.
const PAIRS: [[usize; 2]; 5] = [[0, 1], [0, 2], [0, 3], [1, 2], [2, 3]];
const W_THETA: usize = 0;
const W_FORCE: usize = 1;
const W_MOMENT: usize = 2;
const THETA_FORCE: usize = 3;
const FORCE_MOMENT: usize = 4;

/// The steps that a span of so many radians takes, unless they are too many.
fn step_count(span_rad: f64) -> Option<u32> {
    if span_rad > MAX_STEPS * MAX_STEP_RAD { None } else { Some((span_rad / MAX_STEP_RAD) as u32 + 1) }
}

/// A pass from the spindle to the head at one eigenvalue.
struct Sweep {
    minors: [f64; 5],
    /// The logarithm of the factor that has been taken out of the minors.
    log_scale: f64,
    /// The modes below the eigenvalue that the tube so far would have, if it were clamped here.
    clamped_modes: usize,
}

impl Sweep {
    /// `None` if the eigenvalue or the thrust is beyond all reason.
    fn run(pieces: &[Piece], section: &Section, eigenvalue: f64) -> Option<Self> {
        if section.thrust * section.shear_compliance >= 1.0 {
            return None;
        }
        let mut sweep = Self { minors: [0.0, 0.0, 0.0, 0.0, 1.0], log_scale: 0.0, clamped_modes: 0 };
        for piece in pieces {
            match *piece {
                Piece::Span { length, mass, foundation, .. } => {
                    let equations = SpanEquations::new(section, mass, foundation, eigenvalue);
                    let span_rad = equations.wave_number() * length;
                    let steps = step_count(span_rad)?;
                    sweep.advance(&equations.matrix(length / f64::from(steps)), steps);
                    // Without its exponential growth, the determinant is nearly a sine, whose roots are quickly found.
                    if foundation == 0.0 {
                        sweep.log_scale -= span_rad;
                    }
                }
                Piece::Link { length, hinge_compliance } => {
                    sweep.advance(&link_matrix(length, hinge_compliance), 1)
                }
                Piece::Spring { stiffness, .. } => add_spring(&mut sweep.minors, stiffness),
                Piece::Mass(mass) => add_spring(&mut sweep.minors, -eigenvalue * mass),
            }
        }
        Some(sweep)
    }

    /// Takes equal steps, and counts the negative eigenvalues of the 2 × 2 stiffness at the start of each.
    fn advance(&mut self, matrix: &Matrix<f64>, steps: u32) {
        let compound = compound(matrix);
        // The step's own sideways stiffness, with its far end clamped, is the first of these over the second.
        let step_stiffness = matrix[1][3] * matrix[0][0] - matrix[0][3] * matrix[1][0];
        let step_flexibility = compound[W_THETA][FORCE_MOMENT];
        for _ in 0..steps {
            let old = self.minors;
            self.minors = carried(&compound, &old);
            let sideways_stiffness = step_stiffness * old[W_THETA] - step_flexibility * old[THETA_FORCE];
            if (self.minors[W_THETA] < 0.0) != (old[W_THETA] < 0.0) {
                self.clamped_modes += 1;
            } else if sideways_stiffness * old[W_THETA] < 0.0 {
                self.clamped_modes += 2;
            }
            if self.minors[W_THETA].abs() + self.minors[FORCE_MOMENT].abs() > RESCALE {
                self.minors = self.minors.map(|minor| minor / RESCALE);
                self.log_scale += RESCALE.ln();
            }
        }
    }
}

fn add_spring<T: Scalar>(minors: &mut [T; 5], stiffness: T) {
    minors[THETA_FORCE] -= stiffness * minors[W_THETA];
    minors[FORCE_MOMENT] += stiffness * minors[W_MOMENT];
}

/// The minors after one step.
fn carried<T: Scalar>(compound: &[[T; 5]; 5], old: &[T; 5]) -> [T; 5] {
    let mut minors = *old;
    for (minor, row) in minors.iter_mut().zip(compound) {
        *minor = (row[0] * old[0] + row[1] * old[1]) + (row[2] * old[2] + row[3] * old[3]) + row[4] * old[4];
    }
    minors
}

/// The matrix that does to the minors what `matrix` does to the states.
fn compound<T: Scalar>(matrix: &Matrix<T>) -> [[T; 5]; 5] {
    let mut compound = [[T::zero(); 5]; 5];
    for (row, [i, j]) in compound.iter_mut().zip(PAIRS) {
        let minor = |k: usize, l: usize| matrix[i][k] * matrix[j][l] - matrix[i][l] * matrix[j][k];
        *row = [minor(0, 1), minor(0, 2) - minor(1, 3), minor(0, 3), minor(1, 2), minor(2, 3)];
    }
    compound
}

impl Layout {
    /// How many modes lie below an eigenvalue, with the head pinned.
    pub(in crate::model::tube) fn count_below(&self, eigenvalue: f64) -> ModeCount {
        self.count_with(&self.section, eigenvalue)
    }

    /// As [`Self::count_below`], with another thrust in `section`.
    pub(super) fn count_with(&self, section: &Section, eigenvalue: f64) -> ModeCount {
        let Some(sweep) = Sweep::run(&self.pieces, section, eigenvalue) else { return TOO_MANY };
        let determinant = sweep.minors[W_MOMENT];
        let head_turns_over = (determinant < 0.0) != (sweep.minors[W_THETA] < 0.0);
        ModeCount {
            below: sweep.clamped_modes + usize::from(head_turns_over),
            log_residual: determinant.abs().ln() + sweep.log_scale,
        }
    }

    /// The deflection, the force and the turn of a head that is free to turn, for damped motion.
    ///
    /// The three have no poles. They come with the logarithm of a factor that has been taken out of them.
    /// `film_inertia` is added to λ·m inside the hole. `None` if the eigenvalue is beyond all reason.
    pub fn head_state(
        &self,
        eigenvalue: Complex64,
        film_inertia: Complex64,
    ) -> Option<([Complex64; 3], f64)> {
        let mut minors = [0.0, 0.0, 0.0, 0.0, 1.0].map(Complex64::from);
        let mut log_scale = 0.0;
        for piece in &self.pieces {
            let (matrix, steps) = match *piece {
                Piece::Span { length, mass, foundation, is_in_hole } => {
                    let added_inertia = if is_in_hole { film_inertia } else { Complex64::ZERO };
                    let equations = SpanEquations::with_added_inertia(
                        &self.section,
                        mass,
                        foundation,
                        eigenvalue,
                        added_inertia,
                    );
                    let steps = step_count(equations.wave_number() * length)?;
                    (equations.matrix(length / f64::from(steps)), steps)
                }
                Piece::Link { length, hinge_compliance } => (link_matrix(length, hinge_compliance), 1),
                Piece::Spring { stiffness, .. } => {
                    add_spring(&mut minors, stiffness.into());
                    continue;
                }
                Piece::Mass(mass) => {
                    add_spring(&mut minors, -eigenvalue * mass);
                    continue;
                }
            };
            let compound = compound(&matrix);
            for _ in 0..steps {
                minors = carried(&compound, &minors);
                if minors[W_THETA].l1_norm() + minors[FORCE_MOMENT].l1_norm() > RESCALE {
                    minors = minors.map(|minor| minor / RESCALE);
                    log_scale += RESCALE.ln();
                }
            }
        }
        Some(([minors[W_MOMENT], minors[FORCE_MOMENT], -minors[W_FORCE]], log_scale))
    }

    /// Whether the thrust has made some eigenvalue negative.
    pub fn has_buckled(&self) -> bool {
        self.section.thrust > 0.0 && self.count_below(0.0).below > 0
    }

    /// The force per deflection of the head, which is free to turn, for undamped motion at an eigenvalue.
    pub(super) fn head_stiffness(&self, eigenvalue: f64) -> Option<f64> {
        let minors = Sweep::run(&self.pieces, &self.section, eigenvalue)?.minors;
        Some(minors[FORCE_MOMENT] / minors[W_MOMENT]).filter(|stiffness| stiffness.is_finite())
    }
}
