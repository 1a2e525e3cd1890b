//! The physics, as pure functions of a checked design. `docs/reference/model.md` gives the equations.

pub mod calibration;
pub mod chatter;
pub mod cutting;
pub mod demand;
mod dual;
pub mod entrance;
pub mod hole;
pub mod lobing;
mod missing;
pub mod oil;
pub mod pads;
pub mod pressure;
pub mod search;
mod seating;
pub mod sensor;
mod solver;
mod statics;
pub mod target;
pub mod tilt;
pub mod tube;
pub mod wall;

use nalgebra::Vector2;

pub use missing::Missing;
pub use solver::{Solver, tube_inputs};
pub use statics::{DrilledHole, NoAnswer, Statics};

/// The outward unit vector at an angle, e(a).
pub fn outward(angle_deg: f64) -> Vector2<f64> {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    Vector2::new(cos, sin)
}

/// The unit vector against the cutting direction at an angle, t(a).
pub fn backward(angle_deg: f64) -> Vector2<f64> {
    let radial = outward(angle_deg);
    Vector2::new(-radial.y, radial.x)
}

/// Nodes and weights of the 8-point Gauss-Legendre rule on an interval. It is exact up to degree 15.
///
/// One fixed rule is a table of four rows. A crate such as gauss-quad would compute it at run time.
fn gauss_points([from, to]: [f64; 2]) -> impl Iterator<Item = (f64, f64)> {
    const HALF_RULE: [(f64, f64); 4] = [
        (0.183_434_642_495_649_8, 0.362_683_783_378_362),
        (0.525_532_409_916_329, 0.313_706_645_877_887_3),
        (0.796_666_477_413_626_7, 0.222_381_034_453_374_5),
        (0.960_289_856_497_536_3, 0.101_228_536_290_376_3),
    ];
    let middle = (from + to) / 2.0;
    let half_width = (to - from) / 2.0;
    HALF_RULE
        .into_iter()
        .flat_map(move |(node, weight)| [-node, node].map(|x| (middle + half_width * x, half_width * weight)))
}
