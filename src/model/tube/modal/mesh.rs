//! The tube cut into pieces, in either of two ways. The first two unknowns are the clamp's.

use nalgebra::{DMatrix, Matrix4, Vector4};
use serde::{Deserialize, Serialize};

use super::{beam, chain};
use crate::design::Discretisation;
use crate::design::number::evenly_spaced;
use crate::model::tube::spring::Spring;

/// How a point of the tube depends on the unknowns.
pub struct Site {
    /// The first of four consecutive unknowns.
    pub first: usize,
    pub weights: Vector4<f64>,
    /// What the point gives way under a unit force with all unknowns held.
    pub own_flexibility: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mesh {
    kind: Discretisation,
    nodes: Vec<f64>,
}

impl Mesh {
    pub fn new(kind: Discretisation, springs: &[Spring]) -> Self {
        let nodes = match kind {
            Discretisation::Beam => beam::nodes(springs),
            Discretisation::Chain(masses) => evenly_spaced([0.0, 1.0], masses + 1),
        };
        Self { kind, nodes }
    }

    pub fn unknowns(&self) -> usize {
        match self.kind {
            Discretisation::Beam => 2 * self.nodes.len(),
            Discretisation::Chain(masses) => masses + 2,
        }
    }

    /// The unknown that is the head's deflection.
    pub fn tip(&self) -> usize {
        self.unknowns() - if self.kind == Discretisation::Beam { 2 } else { 1 }
    }

    pub fn site(&self, place: f64) -> Site {
        let piece = self.nodes.partition_point(|node| *node <= place).clamp(1, self.nodes.len() - 1) - 1;
        let length = self.nodes[piece + 1] - self.nodes[piece];
        let share = ((place - self.nodes[piece]) / length).clamp(0.0, 1.0);
        match self.kind {
            Discretisation::Beam => beam::site(piece, length, share),
            Discretisation::Chain(masses) => chain::site(piece, masses, share),
        }
    }

    /// Stiffness and mass, with neither end held.
    pub fn assemble(&self, springs: &[Spring]) -> [DMatrix<f64>; 2] {
        let [mut stiffness, mass] = match self.kind {
            Discretisation::Beam => beam::assemble(&self.nodes),
            Discretisation::Chain(masses) => chain::assemble(masses),
        };
        for (place, spring) in springs.iter().flat_map(|spring| spring.points(&self.nodes)) {
            let site = self.site(place);
            add_block(&mut stiffness, site.first, spring * site.weights * site.weights.transpose());
        }
        [stiffness, mass]
    }
}

pub fn add_block(matrix: &mut DMatrix<f64>, first: usize, block: Matrix4<f64>) {
    let mut view = matrix.fixed_view_mut::<4, 4>(first, first);
    view += block;
}
