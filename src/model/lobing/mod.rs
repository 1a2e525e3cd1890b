//! Whether a lobed hole grows or dies out, on the bearing wall or on Chen's.
//!
//! Time is the spindle's angle, so a root s = σ + iN is a pattern of N lobes that grows by
//! exp(2πσ) a revolution.

mod bearing_wall;
mod equation;
mod line_wall;
mod pattern;
mod search;
#[cfg(test)]
mod tests;
mod tube;

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use num_complex::Complex64;

pub use self::bearing_wall::{BearingWall, PAD_DAMPING_S};
pub use self::equation::{HeadOnWall, Lobing};
pub use self::line_wall::LineWall;
pub use self::tube::TubeAtHead;

/// The numbers of lobes that are examined.
pub const COUNTS: RangeInclusive<u32> = 2..=13;
/// Growth below this, 0.0006 % a revolution, is none.
pub const GROWTH_THRESHOLD: f64 = 1e-6;

/// Why a number of lobes has no root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoRoot {
    /// Any such pattern dies out faster than the search looks.
    DiesAtOnce,
    /// The search could not make sure of its answer.
    Unresolved,
}

/// What a root does to its pattern in one revolution: the gain in per cent.
pub fn percent_per_turn(growth: f64) -> f64 {
    100.0 * (TAU * growth).exp_m1()
}

/// The wall that the root for `count` lobes leaves, at an angle and so many revolutions deeper.
///
/// The lobes turn with depth as far as the root misses a whole number, which makes rifling.
pub fn wall_height(count: u32, root: Complex64, angle_rad: f64, revolutions: f64) -> f64 {
    let drift = root - Complex64::new(0.0, f64::from(count));
    (TAU * revolutions * drift + Complex64::new(0.0, f64::from(count) * angle_rad)).exp().re
}
