//! A solid's triangles, with what is needed to shade them.

use std::collections::BTreeMap;

use manifold_rust::manifold::Manifold;
use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

/// Two faces that meet at a greater angle have an edge between them. At a smaller one they are one round surface.
const CREASE_DEG: f32 = 12.0;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Triangle {
    /// Anticlockwise, seen from outside.
    pub corners: [[f32; 3]; 3],
    pub normal: [f32; 3],
    /// The normals of the smooth surface at the corners.
    pub corner_normals: [[f32; 3]; 3],
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Mesh {
    pub triangles: Vec<Triangle>,
    /// The sharp edges.
    pub creases: Vec<[[f32; 3]; 2]>,
}

impl Mesh {
    pub(super) fn of(solid: &Manifold) -> Self {
        let source = solid.get_mesh_gl64(-1);
        let stride = (source.num_prop as usize).max(3);
        let vertices: Vec<Vector3<f64>> =
            source.vert_properties.chunks_exact(stride).map(|at| Vector3::new(at[0], at[1], at[2])).collect();
        let faces: Vec<[usize; 3]> = source
            .tri_verts
            .as_chunks()
            .0
            .iter()
            .map(|face: &[u64; 3]| face.map(|vertex| vertex as usize))
            .collect();

        // Each vertex collects the normals of its faces, weighted by their angles there.
        let mut normals = Vec::with_capacity(faces.len());
        let mut around_vertex: Vec<Vec<(Vector3<f32>, f32)>> = vec![Vec::new(); vertices.len()];
        for face in &faces {
            let [a, b, c] = face.map(|vertex| vertices[vertex]);
            let normal: Vector3<f32> = (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default().cast();
            let angles = [(b - a).angle(&(c - a)), (c - b).angle(&(a - b)), (a - c).angle(&(b - c))];
            for (vertex, angle) in face.iter().zip(angles) {
                around_vertex[*vertex].push((normal, angle as f32));
            }
            normals.push(normal);
        }

        let is_smooth = |a: &Vector3<f32>, b: &Vector3<f32>| a.dot(b) > CREASE_DEG.to_radians().cos();
        let mut mesh = Self::default();
        let mut normal_by_edge = BTreeMap::new();
        for (face, normal) in faces.iter().zip(normals) {
            let corner_normals = face.map(|vertex| {
                let smooth = around_vertex[vertex].iter().filter(|(other, _)| is_smooth(&normal, other));
                let sum: Vector3<f32> = smooth.map(|(other, angle)| other * *angle).sum();
                sum.try_normalize(0.0).unwrap_or(normal).into()
            });
            mesh.triangles.push(Triangle {
                corners: face.map(|vertex| vertices[vertex].cast::<f32>().into()),
                normal: normal.into(),
                corner_normals,
            });

            for [from, to] in [[face[0], face[1]], [face[1], face[2]], [face[2], face[0]]] {
                match normal_by_edge.remove(&[to, from]) {
                    Some(other) if !is_smooth(&normal, &other) => {
                        mesh.creases.push([from, to].map(|vertex| vertices[vertex].cast::<f32>().into()));
                    }
                    Some(_) => {}
                    None => _ = normal_by_edge.insert([from, to], normal),
                }
            }
        }
        mesh
    }
}
