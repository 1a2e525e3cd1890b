//! A solid as the steps that make it. Manifold does the cutting, and keeps every mesh watertight.

use manifold_rust::linalg::{Vec2, Vec3};
use manifold_rust::manifold::Manifold;
use manifold_rust::types::OpType;
use serde::{Deserialize, Serialize};

use super::Mesh;
use crate::figure::Point;

/// Shorter edges are removed, because single precision could not tell their ends apart in a solid of about unit size.
const MIN_EDGE: f64 = 2e-5;

/// It is quick to describe and to compare. Only [`Self::mesh`] takes time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Solid {
    /// An outline of radii and z, which must run anticlockwise, turned about the z axis.
    Revolved {
        outline: Vec<Point>,
        segments: i32,
    },
    /// The convex solid through some points.
    Hull(Vec<[f64; 3]>),
    Moved(Box<Self>, [f64; 3]),
    Union(Vec<Self>),
    /// The first solid, less the second.
    Difference(Box<[Self; 2]>),
}

impl Solid {
    pub fn minus(self, cutter: Self) -> Self {
        Self::Difference(Box::new([self, cutter]))
    }

    /// **Slow.**
    pub fn mesh(&self) -> Mesh {
        Mesh::of(&self.cut().simplify(MIN_EDGE))
    }

    fn cut(&self) -> Manifold {
        let to_vector = |[x, y, z]: &[f64; 3]| Vec3::new(*x, *y, *z);
        match self {
            Self::Revolved { outline, segments } => {
                let polygon = outline.iter().map(|[radius, z]| Vec2::new(*radius, *z)).collect();
                Manifold::revolve(&vec![polygon], *segments, 360.0)
            }
            Self::Hull(points) => Manifold::hull(&points.iter().map(to_vector).collect::<Vec<Vec3>>()),
            Self::Moved(solid, offset) => solid.cut().translate(to_vector(offset)),
            Self::Union(solids) => {
                Manifold::batch_boolean(&solids.iter().map(Self::cut).collect::<Vec<Manifold>>(), OpType::Add)
            }
            Self::Difference(pair) => pair[0].cut().difference(&pair[1].cut()),
        }
    }
}
