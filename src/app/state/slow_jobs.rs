//! The jobs that hand slow results to the window's analysis.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::jobs::{JobControl, JobSlot, Jobs, Request, Wait};
use crate::analysis::{Analysis, SlowResult, Solved, parts as analysis_parts};

#[derive(Default)]
pub struct SlowJobs(BTreeMap<SlowResult, JobSlot<SlowResultRequest>>);

impl SlowJobs {
    /// Starts or polls the job for `result`. Returns `None` once the analysis has the result.
    ///
    /// Call it in every frame that needs the result, or the job is cancelled.
    pub fn require(&mut self, analysis: &Analysis, result: SlowResult, jobs: &mut Jobs) -> Option<Wait> {
        if !analysis.is_pending(result) {
            return None;
        }
        let mut wait = None;
        for prerequisite in result.methods().prerequisites {
            wait = wait.or(self.require(analysis, *prerequisite, jobs));
        }
        // A prerequisite may have settled this result too.
        if wait.is_none() && analysis.is_pending(result) {
            let request = SlowResultRequest { analysis: analysis.clone(), result };
            match self.0.entry(result).or_default().get(jobs, Some(request)).result() {
                Ok(solved) => analysis.hand_in(solved.clone()),
                Err(reason) => wait = Some(reason),
            }
        }
        wait.filter(|_| analysis.is_pending(result))
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct SlowResultRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub result: SlowResult,
}

/// Requests are equal if their designs share the result, so an unrelated edit does not restart the job.
impl PartialEq for SlowResultRequest {
    fn eq(&self, other: &Self) -> bool {
        self.result == other.result
            && (self.result.methods().is_shared_by)(self.analysis.design(), other.analysis.design())
    }
}

impl Request for SlowResultRequest {
    type Output = Solved;

    fn run(&self, control: &JobControl<'_, Solved>) -> Option<Solved> {
        let analysis = control.analysis(&self.analysis);
        // A missing result is cached with its reason, like any other.
        _ = analysis.require(self.result);
        analysis.solved(self.result)
    }
}
