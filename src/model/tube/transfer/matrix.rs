//! The transfer matrix of a uniform span.
//!
//! The state at a section is its deflection w, its rotation θ, the sideways force V and the moment M. With
//! shear compliance s = 1/κGA, thrust P, rotary inertia J, mass m and a foundation of stiffness k:
//!
//! ```text
//! w′ = g·θ + c·V     θ′ = M     V′ = −μ·w     M′ = −g·V − ρ·θ
//! g = 1/(1 − P·s)    c = g·s    μ = λ·m − k   ρ = g·P + λ·J
//! r = g² − c·ρ       p = ρ + c·μ              q = μ·r
//! ```
//!
//! This is y′ = A·y, where A⁴ = q − p·A². So exp(A·h) is a cubic in A, whose four coefficients are power series in h.
//! The series needs no case for a complex λ, for a stiff foundation or for a span of almost no length.

use serde::{Deserialize, Serialize};

use super::scalar::Scalar;

/// The deflection, rotation, force and moment at a section, in that order.
pub type State<T> = [T; 4];
/// Rows of a matrix that takes the state at the start of a piece to that at its end.
pub type Matrix<T> = [[T; 4]; 4];

/// A step is at most this many radians of the shortest wave long. Below π, a step that is clamped at both ends has
/// no mode of its own, which the count of modes relies on.
pub const MAX_STEP_RAD: f64 = 3.0;
/// A [short](SpanEquations::is_short) step is at most this many radians long.
pub const SHORT_STEP_RAD: f64 = 0.71;
/// The terms of each series. At the longest step, the first one left out is below 1e-12.
const TERMS: usize = 12;
/// A [short](SpanEquations::is_short) step is as exact with this many.
const SHORT_STEP_TERMS: usize = 7;

/// 1/n!.
pub const INVERSE_FACTORIALS: [f64; 32] = {
    let mut table = [1.0; 32];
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

/// A uniform stretch of the beam.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub length: f64,
    pub mass: f64,
    /// A damper's stiffness per length.
    pub foundation: f64,
    pub is_in_hole: bool,
}

/// The coefficients of the equations above, for one span at one eigenvalue.
#[derive(Clone, Copy)]
pub struct SpanEquations<T> {
    pub g: f64,
    pub c: f64,
    pub mu: T,
    pub rho: T,
    pub r: T,
    pub p: T,
    pub q: T,
}

impl<T: Scalar> SpanEquations<T> {
    /// `film_inertia` is added to λ·m inside the hole.
    #[inline(always)]
    pub fn new(section: &Section, span: &Span, eigenvalue: T, film_inertia: T) -> Self {
        let g = 1.0 / (1.0 - section.thrust * section.shear_compliance);
        let c = g * section.shear_compliance;
        let inertia = eigenvalue * span.mass;
        let mu = if span.is_in_hole { inertia + film_inertia } else { inertia } - T::from(span.foundation);
        let rho = eigenvalue * section.rotary_inertia + T::from(g * section.thrust);
        let r = T::from(g * g) - rho * c;
        Self { g, c, mu, rho, r, p: rho + mu * c, q: mu * r }
    }

    /// A bound on how fast any solution turns or grows, per length.
    #[inline(always)]
    pub fn wave_number(&self) -> T {
        let half_p = self.p.sizes() * 0.5;
        (half_p + (half_p * half_p + self.q.sizes()).map_size(f64::sqrt)).map_size(f64::sqrt)
    }

    /// A test for a short step, such as a slice of a damper, which is quicker than the wave number's square roots.
    #[inline(always)]
    pub fn is_short(&self, length: f64) -> bool {
        let squared = length * length;
        (self.p.sizes() + self.q.sizes() * squared).size() * squared < 0.25
    }

    /// The matrix of a step whose `length` keeps to [`MAX_STEP_RAD`].
    pub fn matrix(&self, length: f64) -> Matrix<T> {
        self.cubic(self.series(length, 0))
    }

    /// What a uniform load of 1 adds to the state over a step.
    pub fn load_vector(&self, length: f64) -> State<T> {
        self.cubic(self.series(length, 1)).map(|row| -row[2] * length)
    }

    /// The coefficients of 1, A, A² and A³ in the sum of (A·h)ⁿ/(n + `shift`)!.
    ///
    /// With a shift of 0 that is exp(A·h), and with 1 it is the mean of exp(A·z) over the step.
    fn series(&self, h: f64, shift: usize) -> [T; 4] {
        let p = self.p * (h * h);
        let q = self.q * (h * h * h * h);
        // (A·h)²ⁿ is a + b·(A·h)².
        let mut a = T::from(1.0);
        let mut b = T::from(0.0);
        let mut sums = [T::from(0.0); 4];
        let terms = if self.is_short(h) { SHORT_STEP_TERMS } else { TERMS };
        for n in 0..terms {
            let even = INVERSE_FACTORIALS[2 * n + shift];
            let odd = INVERSE_FACTORIALS[2 * n + shift + 1];
            sums[0] = sums[0] + a * even;
            sums[1] = sums[1] + a * odd;
            sums[2] = sums[2] + b * even;
            sums[3] = sums[3] + b * odd;
            let next_b = a - p * b;
            a = q * b;
            b = next_b;
        }
        [sums[0], sums[1] * h, sums[2] * (h * h), sums[3] * (h * h * h)]
    }

    /// The matrix c0 + c1·A + c2·A² + c3·A³.
    fn cubic(&self, [c0, c1, c2, c3]: [T; 4]) -> Matrix<T> {
        let Self { g, c, mu, rho, p, .. } = *self;
        let translation = c0 - c2 * mu * c;
        let rotation = c0 - c2 * rho;
        let lever = (c1 - c3 * p) * g;
        let c2_g = c2 * g;
        let c3_g_mu = c3 * mu * g;
        let w_from_v = c1 * c - c3 * (T::from(g * g) + mu * (c * c));
        let m_from_theta = c3 * (mu * (g * g) + rho * rho) - c1 * rho;
        [
            [translation, lever, w_from_v, c2_g],
            [c3_g_mu, rotation, -c2_g, c1 - c3 * rho],
            [mu * (c3 * mu * c - c1), -c2_g * mu, translation, -c3_g_mu],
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
    rows.map(|row| row.map(T::from))
}

pub fn multiply<T: Scalar>(matrix: &Matrix<T>, state: &State<T>) -> State<T> {
    let row_times_state =
        |row: &[T; 4]| row[0] * state[0] + row[1] * state[1] + row[2] * state[2] + row[3] * state[3];
    matrix.each_ref().map(row_times_state)
}
