//! The job that makes a first design from a hole.

use serde::{Deserialize, Serialize};

use crate::analysis::first_design::{FirstDesign, HoleRequest, NoFirstDesign};
use crate::app::state::jobs::{JobControl, Request};
use crate::design::Units;
use crate::design::library::Library;
use crate::platform::Shared;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FirstDesignRequest {
    pub hole: HoleRequest,
    pub library: Shared<Library>,
    pub units: Units,
}

impl Request for FirstDesignRequest {
    type Output = Result<FirstDesign, NoFirstDesign>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(self.hole.first_design(&self.library, self.units, control.cancel))
    }
}
