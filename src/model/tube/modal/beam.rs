//! Euler-Bernoulli finite elements, with a deflection and a slope at each node.

use nalgebra::{DMatrix, Matrix4, Vector4};

use super::mesh::{Site, add_block};
use crate::model::tube::spring::Spring;

/// Elements for the plain tube, and more for each damper, which shortens the waves of mode 8.
const ELEMENTS: usize = 36;
const ELEMENTS_PER_DAMPER: usize = 5;
/// The shortest element as a share of the usual one. Shorter ones ruin the conditioning.
const SHORTEST_SHARE: f64 = 0.1;

/// The places of the nodes: nearly even, with one at each end of a damper, and closer just inside a stiff damper.
pub fn nodes(springs: &[Spring]) -> Vec<f64> {
    let usual_length = 1.0 / (ELEMENTS + ELEMENTS_PER_DAMPER * springs.len()) as f64;
    let shortest = SHORTEST_SHARE * usual_length;
    let boundary_layers = springs.iter().flat_map(|spring| {
        let decay = (4.0 * spring.length() / spring.stiffness).powf(0.25);
        let first = (0.6 * decay).max(1.01 * shortest);
        let insets = [first, 2.5 * first, 5.0 * first]
            .into_iter()
            .filter(move |inset| *inset < usual_length.min(spring.length() / 2.0));
        insets.flat_map(|inset| [spring.span[0] + inset, spring.span[1] - inset])
    });
    let mut fixed_nodes = vec![0.0, 1.0];
    for candidate in springs.iter().flat_map(|spring| spring.span).chain(boundary_layers) {
        if fixed_nodes.iter().all(|node: &f64| (node - candidate).abs() >= shortest) {
            fixed_nodes.push(candidate);
        }
    }
    fixed_nodes.sort_by(f64::total_cmp);
    let mut nodes = vec![0.0];
    for pair in fixed_nodes.windows(2) {
        let count = ((pair[1] - pair[0]) / usual_length - 1e-6).ceil();
        nodes.extend((1..=count as u32).map(|i| pair[0] + (pair[1] - pair[0]) * f64::from(i) / count));
    }
    nodes
}

/// The point at share `a` of an element of length `h`.
pub fn site(element: usize, h: f64, a: f64) -> Site {
    let b = 1.0 - a;
    Site {
        first: 2 * element,
        weights: Vector4::new(
            b * b * (1.0 + 2.0 * a),
            h * a * b * b,
            a * a * (1.0 + 2.0 * b),
            -h * a * a * b,
        ),
        own_flexibility: (h * a * b).powi(3) / 3.0,
    }
}

/// The stiffness matrix and the mass matrix of the bare tube.
pub fn assemble(nodes: &[f64]) -> [DMatrix<f64>; 2] {
    let size = 2 * nodes.len();
    let mut stiffness = DMatrix::zeros(size, size);
    let mut mass = DMatrix::zeros(size, size);
    for (element, pair) in nodes.windows(2).enumerate() {
        let h = pair[1] - pair[0];
        let scaling = Matrix4::from_diagonal(&Vector4::new(1.0, h, 1.0, h));
        add_block(&mut stiffness, 2 * element, scaling * Matrix4::from(UNIT_STIFFNESS) * scaling / h.powi(3));
        add_block(&mut mass, 2 * element, scaling * Matrix4::from(UNIT_MASS) * scaling * (h / 420.0));
    }
    [stiffness, mass]
}

const UNIT_STIFFNESS: [[f64; 4]; 4] =
    [[12.0, 6.0, -12.0, 6.0], [6.0, 4.0, -6.0, 2.0], [-12.0, -6.0, 12.0, -6.0], [6.0, 2.0, -6.0, 4.0]];
const UNIT_MASS: [[f64; 4]; 4] = [
    [156.0, 22.0, 54.0, -13.0],
    [22.0, 4.0, 13.0, -3.0],
    [54.0, 13.0, 156.0, -22.0],
    [-13.0, -3.0, -22.0, 4.0],
];
