//! The head as a solid: its shape, its meshes, and their picture.
//!
//! Lengths are in units of the head's radius. x points to 0° and y to 90°. z runs from the outer corner back toward
//! the tube, which makes the frame right-handed for a right-hand head.

mod camera;
mod depth_buffer;
mod mesh;
mod mouths;
mod parts;
mod render;
mod scene;
mod shape;
#[cfg(test)]
mod tests;

pub use self::camera::{Camera, Side};

pub use self::parts::{SolidPart, solid_parts};
pub use self::render::{Picture, RenderOptions, render};
pub use self::scene::{Scene, head_scene};
pub use self::shape::{BODY_RADIUS, HeadShape, Insert, turned};
