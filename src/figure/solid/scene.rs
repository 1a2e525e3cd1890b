//! What a picture in 3D shows: bodies, each with its solid, its pose and its paint, and sheets.

use nalgebra::{Matrix4, Rotation3, Vector3};
use serde::{Deserialize, Serialize};

use super::recipe::Solid;
use super::sheet::Sheet;
use super::{Camera, Mesh};
use crate::figure::drawings::anatomy::Part;
use crate::figure::{ColorRole, LegendEntry, Point};

const ARROW_RADIUS: f64 = 0.022;
/// The radius and the length of an arrow's head.
const ARROW_HEAD: [f64; 2] = [0.062, 0.2];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Scene {
    pub title: String,
    pub bodies: Vec<Body>,
    pub sheets: Vec<Sheet>,
    /// The view that the scene opens with.
    pub camera: Camera,
    /// The point that the view turns about.
    pub middle: Vector3<f64>,
    /// Half the width and half the height that the picture must hold.
    pub half_size: [f64; 2],
    pub legend: Vec<LegendEntry>,
    /// The legend has room for this many entries, whatever the results, so that the picture holds still.
    pub reserved_legend_entries: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Body {
    pub solid: Solid,
    /// From the solid's frame to the scene's. It may stretch the solid too. A new pose needs no new mesh.
    pub pose: Matrix4<f64>,
    pub paint: Paint,
    /// What a pointer on it points at. A body that is no part, such as an arrow, has no lines on its edges.
    pub part: Option<Part>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Paint {
    pub color: ColorRole,
    /// The share of white that is mixed in.
    pub whitening: f32,
    pub finish: Finish,
}

/// How the paint varies over a body. Lengths are in the frame of its solid, and radii are about the z axis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Finish {
    Plain,
    /// It darkens with the depth inside this outside, as less light gets there.
    Hollow(Outside),
    /// The faces that look away from the axis are paler, and may carry a picture.
    Faced(Option<Wrap>),
}

/// A cylinder with a shaped front.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outside {
    /// Two or more pairs of radius and z, from the axis outward.
    pub front: Vec<[f32; 2]>,
    pub radius: f32,
    pub rear_z: f32,
}

/// A picture that is wrapped about the axis. It is not shaded, so that its colours can be read against a scale.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Wrap {
    /// The angle of its middle, and the angle that its width takes.
    pub middle_rad: f32,
    pub width_rad: f32,
    /// The z of its bottom and of its top.
    pub z_span: [f32; 2],
    pub size: [usize; 2],
    /// Red, green, blue and opacity, in rows from the top. The paint shows through a clear pixel.
    #[serde(with = "serde_bytes")]
    pub pixels: Vec<u8>,
}

impl Scene {
    pub fn solids(&self) -> impl Iterator<Item = &Solid> {
        self.bodies.iter().map(|body| &body.solid)
    }

    /// **Slow.** The mesh of each body. They serve any scene that has the same [solids](Self::solids).
    pub fn meshes(&self) -> Vec<Mesh> {
        self.solids().map(Solid::mesh).collect()
    }

    /// An arrow is a rod and a cone, which their poses stretch to size. So no solid is cut when it changes.
    ///
    /// `thickness` scales its rod and its head.
    pub fn add_arrow(&mut self, tail: Vector3<f64>, tip: Vector3<f64>, color: ColorRole, thickness: f64) {
        let length = (tip - tail).norm();
        if length < ARROW_RADIUS {
            return;
        }
        let half_turn = Rotation3::new(Vector3::x() * std::f64::consts::PI);
        let rotation = Rotation3::rotation_between(&Vector3::z(), &(tip - tail)).unwrap_or(half_turn);
        let mut add = |outline: &[Point], radius: f64, [from, to]: [f64; 2]| {
            let stretch = Matrix4::new_nonuniform_scaling(&Vector3::new(radius, radius, to - from));
            let along_z = stretch.append_translation(&(Vector3::z() * from));
            self.bodies.push(Body {
                solid: Solid::Revolved { outline: outline.to_vec(), segments: 32 },
                pose: (rotation.to_homogeneous() * along_z).append_translation(&tail),
                paint: Paint { color, whitening: 0.0, finish: Finish::Plain },
                part: None,
            });
        };
        let [head_radius, head_length] = ARROW_HEAD.map(|size| thickness * size);
        let neck = length - head_length.min(0.6 * length);
        add(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], thickness * ARROW_RADIUS, [0.0, neck]);
        add(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]], head_radius, [neck, length]);
    }
}
