//! Euler-Bernoulli finite elements, with a deflection and a slope at each node.

use nalgebra::{DMatrix, Matrix4, Vector4};

use super::Units;
use crate::design::Damper;
use crate::model::gauss_points;

/// Elements for the plain tube, and more for each damper, which shortens the waves of mode 8.
const ELEMENTS: usize = 36;
const ELEMENTS_PER_DAMPER: usize = 5;
/// The shortest element as a share of the usual one. Shorter ones ruin the conditioning.
const SHORTEST_SHARE: f64 = 0.1;
/// A spring this stiff is rigid to all the digits that matter.
const RIGID: f64 = 1e13;

/// A damper in the tube's own units.
pub struct Spring {
    pub span: [f64; 2],
    stiffness: f64,
    end_ratio: f64,
}

impl Spring {
    pub fn new(damper: &Damper, units: &Units) -> Self {
        Self {
            span: damper.span_mm().map(|end| units.place(end)),
            stiffness: (damper.stiffness_n_per_m / units.stiffness_n_per_m).min(RIGID),
            end_ratio: damper.end_ratio,
        }
    }

    fn length(&self) -> f64 {
        self.span[1] - self.span[0]
    }

    /// Point springs, as place and stiffness, that stand for this one exactly between `nodes`.
    pub fn points(&self, nodes: &[f64]) -> Vec<(f64, f64)> {
        let [start, end] = self.span;
        if self.length() < 1e-9 {
            return vec![(start, self.stiffness)];
        }
        let per_length = |z: f64| {
            let rise = (self.end_ratio - 1.0) * (z - start) / self.length();
            2.0 * self.stiffness * (1.0 + rise) / ((1.0 + self.end_ratio) * self.length())
        };
        let overlaps =
            nodes.windows(2).map(|pair| [pair[0].max(start), pair[1].min(end)]).filter(|[a, b]| a < b);
        overlaps.flat_map(gauss_points).map(|(z, dz)| (z, per_length(z) * dz)).collect()
    }
}

/// How a point of the tube depends on the unknowns.
pub struct Site {
    /// The first of four consecutive unknowns.
    pub first: usize,
    pub weights: Vector4<f64>,
    /// What the point gives way under a unit force with all unknowns held.
    pub own_flexibility: f64,
}

#[derive(Clone, Debug)]
pub struct Mesh {
    nodes: Vec<f64>,
}

impl Mesh {
    /// Nearly even, with a node at each end of a damper and finer just inside a stiff one.
    pub fn new(springs: &[Spring]) -> Self {
        let usual = 1.0 / (ELEMENTS + ELEMENTS_PER_DAMPER * springs.len()) as f64;
        let shortest = SHORTEST_SHARE * usual;
        let boundary_layers = springs.iter().flat_map(|spring| {
            let decay = (4.0 * spring.length() / spring.stiffness).powf(0.25).max(1.01 * shortest);
            let insets = [decay, 3.0 * decay]
                .into_iter()
                .filter(move |inset| *inset < usual.min(spring.length() / 2.0));
            insets.flat_map(|inset| [spring.span[0] + inset, spring.span[1] - inset])
        });
        let mut stops = vec![0.0, 1.0];
        for wanted in springs.iter().flat_map(|spring| spring.span).chain(boundary_layers) {
            if stops.iter().all(|stop: &f64| (stop - wanted).abs() >= shortest) {
                stops.push(wanted);
            }
        }
        stops.sort_by(f64::total_cmp);
        let mut nodes = vec![0.0];
        for pair in stops.windows(2) {
            let count = ((pair[1] - pair[0]) / usual - 1e-6).ceil();
            nodes.extend((1..=count as u32).map(|i| pair[0] + (pair[1] - pair[0]) * f64::from(i) / count));
        }
        Self { nodes }
    }

    pub fn unknowns(&self) -> usize {
        2 * self.nodes.len()
    }

    pub fn site(&self, place: f64) -> Site {
        let element = self.nodes.partition_point(|node| *node <= place).clamp(1, self.nodes.len() - 1) - 1;
        let h = self.nodes[element + 1] - self.nodes[element];
        let a = ((place - self.nodes[element]) / h).clamp(0.0, 1.0);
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

    /// Stiffness and mass, with neither end held.
    pub fn assemble(&self, springs: &[Spring]) -> [DMatrix<f64>; 2] {
        let [mut stiffness, mut mass] = [(); 2].map(|()| DMatrix::zeros(self.unknowns(), self.unknowns()));
        let add = |matrix: &mut DMatrix<f64>, first: usize, block: Matrix4<f64>| {
            let mut view = matrix.fixed_view_mut::<4, 4>(first, first);
            view += block;
        };
        for (element, pair) in self.nodes.windows(2).enumerate() {
            let h = pair[1] - pair[0];
            let lever = Matrix4::from_diagonal(&Vector4::new(1.0, h, 1.0, h));
            add(&mut stiffness, 2 * element, lever * Matrix4::from(UNIT_STIFFNESS) * lever / h.powi(3));
            add(&mut mass, 2 * element, lever * Matrix4::from(UNIT_MASS) * lever * (h / 420.0));
        }
        for (place, spring) in springs.iter().flat_map(|spring| spring.points(&self.nodes)) {
            let site = self.site(place);
            add(&mut stiffness, site.first, spring * site.weights * site.weights.transpose());
        }
        [stiffness, mass]
    }
}

const UNIT_STIFFNESS: [[f64; 4]; 4] =
    [[12.0, 6.0, -12.0, 6.0], [6.0, 4.0, -6.0, 2.0], [-12.0, -6.0, 12.0, -6.0], [6.0, 2.0, -6.0, 4.0]];
const UNIT_MASS: [[f64; 4]; 4] = [
    [156.0, 22.0, 54.0, -13.0],
    [22.0, 4.0, 13.0, -3.0],
    [54.0, 13.0, 156.0, -22.0],
    [-13.0, -3.0, -22.0, 4.0],
];
