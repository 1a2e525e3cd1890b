//! The values of a lesson's read-outs, and whether they meet its goals.

use super::InlineOrJob;
use super::jobs::{Jobs, Wait};
use super::requests::ReadoutsRequest;
use crate::analysis::{Analysis, SlowResult};
use crate::learn::Readout;
use crate::learn::lesson::ChallengeGoal;
use crate::model::Missing;

#[derive(Default)]
pub struct Readouts(InlineOrJob<ReadoutsRequest>);

impl Readouts {
    pub fn values(
        &mut self,
        analysis: &Analysis,
        readouts: Vec<Readout>,
        jobs: &mut Jobs,
    ) -> Result<&Vec<Result<f64, Missing>>, Wait> {
        let is_slow =
            analysis.is_pending(SlowResult::TubeModes) || readouts.iter().any(|readout| readout.is_slow());
        self.0.get(jobs, ReadoutsRequest { analysis: analysis.clone(), readouts }, is_slow).result()
    }

    pub fn meet(
        &mut self,
        goals: &[ChallengeGoal],
        analysis: &Analysis,
        jobs: &mut Jobs,
    ) -> Result<bool, Wait> {
        let values = self.values(analysis, goals.iter().map(|goal| goal.readout).collect(), jobs)?;
        Ok(goals.iter().zip(values).all(|(goal, value)| goal.is_met_by(*value)))
    }
}
