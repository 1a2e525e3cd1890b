//! Things in 3D: solids, the scene that holds them, and its picture. The head and the hole are such scenes.
//!
//! Only `shape`, `mouths`, `parts` and the three scenes know of the head. Its lengths are in units of its radius. x points
//! to 0° and y to 90°. z runs from the outer corner back toward the tube, which makes the frame right-handed for a
//! right-hand head.

mod bush_scene;
mod camera;
mod depth_buffer;
mod head_scene;
mod hole_scene;
mod mesh;
mod mouths;
mod parts;
mod recipe;
mod render;
mod scene;
mod shading;
mod shape;
mod sheet;
#[cfg(test)]
mod tests;

pub use self::bush_scene::bush_scene;
pub use self::camera::{Camera, Side};
pub use self::head_scene::head_scene;
pub use self::hole_scene::hole_scene;
pub use self::mesh::Mesh;
pub use self::parts::head_parts;
pub use self::render::{Picture, RenderOptions, render};
pub use self::scene::Scene;
pub use self::shape::{BODY_RADIUS, HeadShape, Insert, arc_points, turned};
