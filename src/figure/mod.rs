//! Plots, drawings and tables as plain data, which the window and the tests both read.

pub mod anatomy;
mod axis;
pub mod bend;
pub mod burnish;
mod campbell;
pub mod catalogue;
pub mod compare;
pub mod convergence;
mod dimensions;
mod drawing;
pub mod entry;
pub mod export;
pub mod growth;
pub mod head;
pub mod headline;
mod ink;
pub mod map;
pub mod measured;
pub mod pattern;
mod plot;
mod raster;
pub mod response;
pub mod scatter;
mod scene;
pub mod side;
pub mod speed_map;
pub mod statics;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod validation;

pub use axis::Axis;
pub use campbell::{CampbellAxis, campbell};
pub use drawing::{Drawing, Handle, Shape, arrow};
pub use headline::{Headline, Topic};
pub use ink::{Dash, Ink, KeyEntry, Palette, Pen, Swatch};
pub use plot::{Band, Figure, Mark, Series, Shade, spread};
pub use raster::{Ramp, Raster};
pub use scene::{CAMPBELL, PENDING, Scene, SceneOptions};

/// The program's icon: a head from the front, on its two pads.
pub const ICON_SVG: &str = include_str!("../../assets/icon.svg");
