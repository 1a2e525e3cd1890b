//! Plots and drawings as plain data, which the window and the tests both read.

mod axis;
mod campbell;
mod drawing;
mod head;
mod headline;
mod ink;
mod plot;
mod scene;
mod side;
mod statics;
#[cfg(test)]
mod tests;

pub use axis::Axis;
pub use campbell::{CampbellAxis, campbell};
pub use drawing::{Drawing, Handle, Shape};
pub use headline::Headline;
pub use ink::{Dash, Ink, KeyEntry, Palette, Pen, Swatch};
pub use plot::{Figure, Series, Shade};
pub use scene::{Scene, SceneOptions};
