//! The quick estimates of roundness that follow the hand on the Design tab.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};
use crate::design::Design;
use crate::model::Missing;
use crate::study::{LobeGain, estimated_gains, round_arcs_deg};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RoundnessRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
}

impl Request for RoundnessRequest {
    type Output = Result<Vec<LobeGain>, Missing>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(estimated_gains(self.analysis.design(), &mut self.analysis.solver()))
    }
}

/// A pad that is being dragged, in the design as it was when the drag began.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RoundArcsRequest {
    pub design: Design,
    pub pad: usize,
}

impl RoundArcsRequest {
    /// `None` unless the two designs differ in one pad's angle alone.
    pub fn for_drag(before: &Design, now: &Design) -> Option<Self> {
        let pads = &now.head.pads;
        let pad = before.head.pads.iter().zip(pads).position(|(old, new)| old.angle_deg != new.angle_deg)?;
        let mut moved = before.clone();
        moved.head.pads[pad].angle_deg = pads[pad].angle_deg;
        (moved == *now).then(|| Self { design: before.clone(), pad })
    }
}

impl Request for RoundArcsRequest {
    type Output = Vec<[f64; 2]>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        round_arcs_deg(&self.design, self.pad, control.cancel)
    }
}
