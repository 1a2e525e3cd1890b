//! The transfer matrix of a uniform span.
//!
//! The state at a section is its deflection w, its rotation θ, the sideways force V and the moment M. With
//! shear compliance s = 1/κGA, thrust P, rotary inertia J, mass m and a foundation of stiffness k:
//!
//! ```text
//! w′ = g·θ + c·V     θ′ = M     V′ = −μ·w     M′ = −g·V − ρ·θ
//! g = 1/(1 − P·s)    c = g·s    μ = λ·m − k   ρ = g·P + λ·J
//! ```
//!
//! This is y′ = A·y, where A⁴ = q − p·A². So exp(A·h) is a cubic in A, whose four coefficients are power series in h.
//! The series needs no case for a complex λ, for a stiff foundation or for a span of almost no length.

use nalgebra::ComplexField;
use serde::{Deserialize, Serialize};

/// A real or a complex number.
pub trait Scalar: ComplexField<RealField = f64> + Copy {}

impl<T: ComplexField<RealField = f64> + Copy> Scalar for T {}

/// The deflection, rotation, force and moment at a section, in that order.
pub type State<T> = [T; 4];
/// Rows of a matrix that takes the state at the start of a piece to that at its end.
pub type Matrix<T> = [[T; 4]; 4];

/// A step is at most this many radians of the shortest wave long. Below π, a step that is clamped at both ends has
/// no mode of its own, which the count of modes relies on.
pub const MAX_STEP_RAD: f64 = 3.0;
/// The terms of each series. At the longest step, the first one left out is below 1e-12.
const TERMS: usize = 12;
/// A step of up to about 0.7 radians, such as a slice of a damper, is as exact with this many.
const SHORT_STEP_TERMS: usize = 7;

/// 1/n!.
const INVERSE_FACTORIALS: [f64; 2 * TERMS + 1] = {
    let mut table = [1.0; 2 * TERMS + 1];
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] / n as f64;
        n += 1;
    }
    table
};

/// The properties that are the same all along the tube. Shear compliance and rotary inertia are zero without shear.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Section {
    pub thrust: f64,
    pub shear_compliance: f64,
    pub rotary_inertia: f64,
}

/// The coefficients of the equations above, for one span at one eigenvalue.
#[derive(Clone, Copy)]
pub struct SpanEquations<T> {
    g: f64,
    c: f64,
    mu: T,
    rho: T,
    p: T,
    q: T,
}

impl<T: Scalar> SpanEquations<T> {
    pub fn new(section: &Section, mass: f64, foundation: f64, eigenvalue: T) -> Self {
        Self::with_added_inertia(section, mass, foundation, eigenvalue, T::zero())
    }

    /// As [`Self::new`], with `added_inertia` added to λ·m.
    pub fn with_added_inertia(
        section: &Section,
        mass: f64,
        foundation: f64,
        eigenvalue: T,
        added_inertia: T,
    ) -> Self {
        let g = 1.0 / (1.0 - section.thrust * section.shear_compliance);
        let c = g * section.shear_compliance;
        let mu = eigenvalue.scale(mass) + added_inertia - T::from_real(foundation);
        let rho = eigenvalue.scale(section.rotary_inertia) + T::from_real(g * section.thrust);
        Self { g, c, mu, rho, p: rho + mu.scale(c), q: mu * (T::from_real(g * g) - rho.scale(c)) }
    }

    /// A bound on how fast any solution turns or grows, per length.
    pub fn wave_number(&self) -> f64 {
        let half_p = self.p.norm1() / 2.0;
        (half_p + (half_p * half_p + self.q.norm1()).sqrt()).sqrt()
    }

    /// The matrix of a step whose `length` keeps to [`MAX_STEP_RAD`].
    pub fn matrix(&self, length: f64) -> Matrix<T> {
        self.cubic(self.series(length, 0))
    }

    /// What a uniform load of 1 adds to the state over a step.
    pub fn load_vector(&self, length: f64) -> State<T> {
        self.cubic(self.series(length, 1)).map(|row| -row[2].scale(length))
    }

    /// The coefficients of 1, A, A² and A³ in the sum of (A·h)ⁿ/(n + `shift`)!.
    ///
    /// With a shift of 0 that is exp(A·h), and with 1 it is the mean of exp(A·z) over the step.
    fn series(&self, h: f64, shift: usize) -> [T; 4] {
        let p = self.p.scale(h * h);
        let q = self.q.scale(h * h * h * h);
        // (A·h)²ⁿ is a + b·(A·h)².
        let mut a = T::one();
        let mut b = T::zero();
        let mut sums = [T::zero(); 4];
        let terms = if p.norm1() + q.norm1() < 0.25 { SHORT_STEP_TERMS } else { TERMS };
        for n in 0..terms {
            let even = INVERSE_FACTORIALS[2 * n + shift];
            let odd = INVERSE_FACTORIALS[2 * n + shift + 1];
            sums[0] += a.scale(even);
            sums[1] += a.scale(odd);
            sums[2] += b.scale(even);
            sums[3] += b.scale(odd);
            let next_b = a - p * b;
            a = q * b;
            b = next_b;
        }
        [sums[0], sums[1].scale(h), sums[2].scale(h * h), sums[3].scale(h * h * h)]
    }

    /// The matrix c0 + c1·A + c2·A² + c3·A³.
    fn cubic(&self, [c0, c1, c2, c3]: [T; 4]) -> Matrix<T> {
        let Self { g, c, mu, rho, p, .. } = *self;
        let translation = c0 - c2 * mu.scale(c);
        let rotation = c0 - c2 * rho;
        let lever = (c1 - c3 * p).scale(g);
        let c2_g = c2.scale(g);
        let c3_g_mu = c3 * mu.scale(g);
        let w_from_v = c1.scale(c) - c3 * (T::from_real(g * g) + mu.scale(c * c));
        let m_from_theta = c3 * (mu.scale(g * g) + rho * rho) - c1 * rho;
        [
            [translation, lever, w_from_v, c2_g],
            [c3_g_mu, rotation, -c2_g, c1 - c3 * rho],
            [mu * (c3 * mu.scale(c) - c1), -c2_g * mu, translation, -c3_g_mu],
            [c2_g * mu, m_from_theta, -lever, rotation],
        ]
    }
}

/// A point whose force is `stiffness` times its deflection. A point mass m has a stiffness of −λ·m.
pub fn point_matrix<T: Scalar>(stiffness: T) -> Matrix<T> {
    let mut matrix = link_matrix(0.0, 0.0);
    matrix[2][0] = stiffness;
    matrix
}

/// A hinge with a spiral spring, and then a rigid rod.
pub fn link_matrix<T: Scalar>(length: f64, hinge_compliance: f64) -> Matrix<T> {
    let rows = [
        [1.0, length, 0.0, length * hinge_compliance],
        [0.0, 1.0, 0.0, hinge_compliance],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, -length, 1.0],
    ];
    rows.map(|row| row.map(T::from_real))
}

pub fn multiply<T: Scalar>(matrix: &Matrix<T>, state: &State<T>) -> State<T> {
    let row_times_state =
        |row: &[T; 4]| row[0] * state[0] + row[1] * state[1] + row[2] * state[2] + row[3] * state[3];
    matrix.each_ref().map(row_times_state)
}
