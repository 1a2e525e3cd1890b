//! The jobs that hand slow results to the window's analysis.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::jobs::{JobControl, JobSlot, JobState, Jobs, Request};
use crate::analysis::parts::{self as analysis_parts, AnalysisParts};
use crate::analysis::{Analysis, SlowResult};

#[derive(Default)]
pub struct SlowJobs(BTreeMap<SlowResult, JobSlot<SlowResultRequest>>);

impl SlowJobs {
    /// Starts or polls the job for `result`, and returns whether the result is still pending.
    ///
    /// Call it in every frame that needs the result, or the job is cancelled.
    pub fn require(&mut self, analysis: &Analysis, result: SlowResult, jobs: &mut Jobs) -> bool {
        if !analysis.is_pending(result) {
            return false;
        }
        let mut must_wait = false;
        for prerequisite in result.prerequisites() {
            must_wait |= self.require(analysis, *prerequisite, jobs);
        }
        // A prerequisite may have settled this result too.
        if must_wait || !analysis.is_pending(result) {
            return analysis.is_pending(result);
        }

        let request = SlowResultRequest { analysis: analysis.clone(), result };
        match self.0.entry(result).or_default().get(jobs, Some(request)) {
            JobState::Current(solved) => analysis.adopt(&solved.to_analysis()),
            JobState::Failed(_) => analysis.give_up(result),
            JobState::Partial(_) | JobState::Pending(_) => {}
        }
        analysis.is_pending(result)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SlowResultRequest {
    #[serde(with = "analysis_parts")]
    analysis: Analysis,
    result: SlowResult,
}

/// Requests are equal if their designs share the result, so an unrelated edit does not restart the job.
impl PartialEq for SlowResultRequest {
    fn eq(&self, other: &Self) -> bool {
        self.result == other.result
            && self.result.is_shared_by(self.analysis.design(), other.analysis.design())
    }
}

impl Request for SlowResultRequest {
    type Output = AnalysisParts;

    fn run(&self, control: &JobControl<'_, AnalysisParts>) -> Option<AnalysisParts> {
        let analysis = control.analysis(&self.analysis);
        // A missing result is cached with its reason, like any other.
        _ = analysis.require(self.result);
        Some(analysis.to_parts(&[self.result]))
    }
}
