//! Plots, drawings and tables as plain data, which the window and the tests both read.

mod axis;
mod campbell;
pub mod convergence;
mod drawing;
pub mod growth;
mod head;
pub mod headline;
mod ink;
pub mod pattern;
mod plot;
mod raster;
pub mod response;
mod scene;
pub mod side;
pub mod speed_map;
mod statics;
pub mod tables;
#[cfg(test)]
mod tests;

pub use axis::Axis;
pub use campbell::{CampbellAxis, campbell};
pub use drawing::{Drawing, Handle, Shape};
pub use headline::Headline;
pub use ink::{Dash, Ink, KeyEntry, Palette, Pen, Swatch};
pub use plot::{Figure, Series, Shade};
pub use raster::{Ramp, Raster};
pub use scene::{PENDING, Scene, SceneOptions};
