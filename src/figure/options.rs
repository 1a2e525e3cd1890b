//! The choices that a figure depends on, besides its design.

use serde::{Deserialize, Serialize};

use crate::analysis::{MapSpec, Output};
use crate::design::{Design, Parameter, SliderRange};

/// The sensor's default position, as a share of the tube's length. It avoids the nodes of the low modes, which lie
/// at simple fractions.
pub const DEFAULT_SENSOR_SHARE: f64 = 0.14;

/// What the Campbell diagram runs against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CampbellAxis {
    /// The depth varies, and the speed is the design's.
    #[default]
    Depth,
    /// The speed varies, and the depth is the design's.
    Speed,
}

/// Each figure reads the options that mean something to it. `None` leaves the choice to the figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FigureOptions {
    /// The x axis of the static plots. The default is the depth.
    pub against: Option<Parameter>,
    /// The range of that axis, in place of its slider's.
    pub range: Option<SliderRange>,
    pub campbell_axis: CampbellAxis,
    /// The Campbell diagram shows all eight modes, not only those near the multiples.
    pub shows_all_modes: bool,
    /// The Campbell diagram shows the multiples at the planned speeds too.
    pub shows_speed_plan: bool,
    /// The axes of a map.
    pub map: Option<MapSpec>,
    /// The result that a map shows, or that tolerances are ranked by.
    pub result: Option<Output>,
    /// The pad or the mode that the figure is about, counted from 0.
    pub item: Option<usize>,
    /// The sensor's distance from the spindle.
    pub sensor_mm: Option<f64>,
    /// Lobes against a pad's angle are the worst along the hole, not those at the design's depth.
    pub covers_whole_hole: bool,
    /// The figure has fewer curves and a self-contained title, for a lesson or a projector.
    pub is_simplified: bool,
    /// How far an animation has run, from 0 to 1.
    pub phase: f64,
}

impl FigureOptions {
    pub fn sensor_mm(&self, design: &Design) -> f64 {
        self.sensor_mm.unwrap_or(DEFAULT_SENSOR_SHARE * design.tube.length_mm)
    }
}
