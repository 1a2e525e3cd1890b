//! The job that scales a design to a family.

use serde::{Deserialize, Serialize};

use crate::analysis::family::{AnalysedMember, FamilyMember};
use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};
use crate::design::library::Library;
use crate::platform::Shared;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FamilyRequest {
    #[serde(with = "analysis_parts")]
    pub master: Analysis,
    pub diameters_mm: Vec<f64>,
    pub library: Shared<Library>,
}

impl FamilyRequest {
    /// Judging them counts as `share` of the job's progress.
    pub fn members<T>(&self, control: &JobControl<'_, T>, share: f64) -> Result<Vec<AnalysedMember>, String> {
        let progress = |done: f64| control.report_progress(share * done);
        let members =
            control.analysis(&self.master).analysed_family(&self.diameters_mm, &self.library, &progress);
        members.map_err(|error| error.to_string())
    }
}

impl Request for FamilyRequest {
    type Output = Result<Vec<FamilyMember>, String>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(
            self.members(control, 1.0)
                .map(|members| members.into_iter().map(|analysed| analysed.member).collect()),
        )
    }
}
