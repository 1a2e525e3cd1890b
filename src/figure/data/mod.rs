//! What a figure is: a plot, a drawing, a table or a scene, as plain data that the window and every export can draw.

mod axis;
mod drawing;
mod face;
mod plot;
mod polar;
mod raster;
mod style;
mod table;

pub use self::axis::{Axis, range_around, range_without_outliers, widen_to_scale};
pub use self::drawing::{Drawing, Handle, Motion, Point, Shape, arrow, closed_outline};
pub use self::face::Face;
pub use self::plot::{Band, Curve, Mark, Note, Plot, Series, ShadedSpan, spread};
pub use self::raster::{Ramp, Raster, pixel_centres};
pub use self::style::{ColorRole, Dash, LegendEntry, Palette, Pen, Swatch};
pub use self::table::{Table, headings, labelled};
use serde::{Deserialize, Serialize};

use super::solid::Scene;
use crate::platform::Shared;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Figure {
    Plot(Shared<Plot>),
    Drawing(Shared<Drawing>),
    Table(Table),
    Scene(Shared<Scene>),
}

impl Figure {
    pub fn as_plot(&self) -> Option<&Shared<Plot>> {
        match self {
            Self::Plot(plot) => Some(plot),
            Self::Drawing(_) | Self::Table(_) | Self::Scene(_) => None,
        }
    }
}
