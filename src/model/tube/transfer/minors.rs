//! The 2 × 2 minors of two states, and how each piece of the tube changes them.
//!
//! Two independent motions fit the clamp. Carried along the tube as two states, they would soon become parallel
//! to all digits. So their minors are carried instead, which is the compound matrix method.
//!
//! In a span, the [equations of the states](super::matrix) give these for the minors:
//!
//! ```text
//! [wθ]′ = [wM] − c·[θV]      [wV]′ = g·[θV]      [VM]′ = ρ·[θV] − μ·[wM]
//! [wM]′ = c·[VM] − 2g·[wV] − ρ·[wθ]              [θV]′ = μ·[wθ] − [VM]
//! ```
//!
//! So the pair v = (\[wM\], \[θV\]) obeys v″ = K·v with K = (−p, −2r; 2μ, −p), and the other three follow from ∫v.

use super::matrix::{INVERSE_FACTORIALS, SpanEquations};
use super::scalar::Scalar;

/// Each is named after its two rows of the state. That of θ and M is always minus that of w and V.
#[derive(Clone, Copy)]
pub struct Minors<T> {
    pub w_theta: T,
    pub w_force: T,
    pub w_moment: T,
    pub theta_force: T,
    pub force_moment: T,
}

impl<T: Scalar> Minors<T> {
    pub fn at_clamp() -> Self {
        let zero = T::from(0.0);
        Self { w_theta: zero, w_force: zero, w_moment: zero, theta_force: zero, force_moment: T::from(1.0) }
    }

    pub fn scale(&mut self, factor: T) {
        let Self { w_theta, w_force, w_moment, theta_force, force_moment } = self;
        for minor in [w_theta, w_force, w_moment, theta_force, force_moment] {
            *minor = *minor * factor;
        }
    }

    #[inline(always)]
    pub fn cross_spring(&mut self, stiffness: T) {
        self.theta_force = self.theta_force - stiffness * self.w_theta;
        self.force_moment = self.force_moment + stiffness * self.w_moment;
    }

    /// A hinge with a spiral spring, and then a rigid rod.
    #[inline(always)]
    pub fn cross_link(&mut self, length: f64, hinge_compliance: f64) {
        self.w_theta = self.w_theta + self.w_moment * hinge_compliance;
        self.theta_force = self.theta_force - self.force_moment * hinge_compliance;
        self.w_moment = self.w_moment - (self.w_force * 2.0 + self.theta_force * length) * length;
        self.w_force = self.w_force + self.theta_force * length;
    }

    #[inline(always)]
    pub fn cross_step(&mut self, step: &Step<T>) {
        let SpanEquations { g, c, mu, rho, .. } = step.equations;
        let pair = [self.w_moment, self.theta_force];
        let slope = [
            self.force_moment * c - self.w_force * (2.0 * g) - rho * self.w_theta,
            mu * self.w_theta - self.force_moment,
        ];
        [self.w_moment, self.theta_force] = sum(step.cosh.times(pair), step.sinh.times(slope));
        let integral = sum(step.sinh.times(pair), step.sinh_integral.times(slope));
        self.w_theta = self.w_theta + integral[0] - integral[1] * c;
        self.w_force = self.w_force + integral[1] * g;
        self.force_moment = self.force_moment + rho * integral[1] - mu * integral[0];
    }
}

#[inline(always)]
fn sum<T: Scalar>(a: [T; 2], b: [T; 2]) -> [T; 2] {
    [a[0] + b[0], a[1] + b[1]]
}

/// A 2 × 2 matrix whose two diagonal entries are equal, as they are in every function of K.
#[derive(Clone, Copy)]
struct Block<T> {
    diagonal: T,
    upper: T,
    lower: T,
}

impl<T: Scalar> Block<T> {
    #[inline(always)]
    fn times(&self, [a, b]: [T; 2]) -> [T; 2] {
        [self.diagonal * a + self.upper * b, self.lower * a + self.diagonal * b]
    }
}

/// What a length h of a span does to the minors.
pub struct Step<T> {
    equations: SpanEquations<T>,
    /// cosh(√K·h).
    cosh: Block<T>,
    /// sinh(√K·h)/√K, which is the integral of `cosh` over h.
    sinh: Block<T>,
    sinh_integral: Block<T>,
}

impl<T: Scalar> Step<T> {
    /// Sums power series in K·h² to about 1e-12. `step_rad` is h times the wave number, and is at most 3.
    #[inline(always)]
    pub fn new(equations: SpanEquations<T>, h: f64, step_rad: f64) -> Self {
        let SpanEquations { mu, r, p, q, .. } = equations;
        let trace = p * (-2.0 * h * h);
        let determinant = (p * p + q * 4.0) * (h * h * h * h);

        // Horner's rule. By Cayley and Hamilton, each partial sum is a + b·K·h².
        let mut odd = [T::from(0.0); 2];
        let mut even = odd;
        let terms = 7 + (2.5 * step_rad) as usize;
        for n in (0..terms).rev() {
            odd = [T::from(INVERSE_FACTORIALS[2 * n + 1]) - odd[1] * determinant, odd[0] + odd[1] * trace];
            even =
                [T::from(INVERSE_FACTORIALS[2 * n + 2]) - even[1] * determinant, even[0] + even[1] * trace];
        }
        let cosh = [T::from(1.0) - even[1] * determinant, even[0] + even[1] * trace];

        let block = |[a, b]: [T; 2], factor: f64| {
            let b = b * (2.0 * factor * h * h);
            Block { diagonal: a * factor - b * p * 0.5, upper: -b * r, lower: b * mu }
        };
        Self { equations, cosh: block(cosh, 1.0), sinh: block(odd, h), sinh_integral: block(even, h * h) }
    }

    /// The step's own sideways stiffness, with its far end clamped, as a numerator and a positive denominator.
    #[inline(always)]
    pub fn sideways_stiffness(&self) -> [T; 2] {
        let c = self.equations.c;
        let Block { diagonal, upper, lower } = self.sinh_integral;
        [self.sinh.diagonal - self.sinh.lower * c, diagonal * (2.0 * c) - upper - lower * (c * c)]
    }
}
