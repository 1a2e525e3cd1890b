//! A rectangle of a plot with a picture of its own, such as a pad's face with its pressure.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{ColorRole, Point, Raster};
use crate::analysis::Cell;

/// It stands on y = 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Face {
    pub name: String,
    pub color: ColorRole,
    /// The plot's x at the face's middle. Read-outs and exports measure x from there.
    pub middle_x: f64,
    pub width: f64,
    pub height: f64,
    /// The picture, and the y that it reaches up to. The face shows through the cells that have no value.
    pub picture: Option<(Arc<Raster>, f64)>,
}

impl Face {
    pub const FILL_OPACITY: f32 = 0.12;

    pub fn x_range(&self) -> [f64; 2] {
        [self.middle_x - self.width / 2.0, self.middle_x + self.width / 2.0]
    }

    pub fn covers(&self, [x, y]: Point) -> bool {
        (x - self.middle_x).abs() <= self.width / 2.0 && (0.0..=self.height).contains(&y)
    }

    /// The picture's cell at a point of the plot.
    pub fn cell_at(&self, [x, y]: Point) -> Option<Cell> {
        let (raster, top) = self.picture.as_ref()?;
        raster.at([(x - self.middle_x) / self.width + 0.5, y / top])
    }
}
