//! Point masses on rigid rods, with a spiral spring at each hinge (Szepannek 2006, Eq. 1-9).
//!
//! Unknown i + 1 is the deflection of mass i. The two before the first mass are the clamp.

use nalgebra::{DMatrix, Vector3, Vector4};

use super::mesh::Site;

/// The stiffness matrix and the mass matrix of the bare chain.
pub fn assemble(masses: usize) -> [DMatrix<f64>; 2] {
    // Eq. 9 gives the chain the beam's stiffness under a force at its free end.
    let hinge = 3.0 * (1..=masses).map(|i| (i * i) as f64).sum::<f64>();
    let kink = Vector3::new(1.0, -2.0, 1.0);
    let mut stiffness = DMatrix::zeros(masses + 2, masses + 2);
    for first in 0..masses {
        let mut view = stiffness.fixed_view_mut::<3, 3>(first, first);
        view += hinge * kink * kink.transpose();
    }
    [stiffness, DMatrix::identity(masses + 2, masses + 2) / masses as f64]
}

/// The point at share `t` of a rod.
///
/// The paper hangs a spring on the nearest mass, which draws stairs as the seal moves. A
/// Catmull-Rom spline through the masses agrees with that at each mass, and is smooth between.
pub fn site(rod: usize, masses: usize, t: f64) -> Site {
    let u = 1.0 - t;
    let [a, b, c, d] = [-t * u * u, 2.0 - t * t * (5.0 - 3.0 * t), 2.0 - u * u * (5.0 - 3.0 * u), -t * t * u]
        .map(|w| w / 2.0);
    // Past the head the chain runs straight on.
    let (first, weights) =
        if rod + 1 < masses { (rod, [a, b, c, d]) } else { (rod - 1, [0.0, a, b - d, c + 2.0 * d]) };
    Site { first, weights: Vector4::from(weights), own_flexibility: 0.0 }
}
