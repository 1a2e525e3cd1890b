//! Judging the designs that a student has left in challenges, whether or not those are still on screen.

use super::Course;
use crate::analysis::Analysis;
use crate::app::state::InlineOrJob;
use crate::app::state::jobs::Jobs;
use crate::app::state::requests::ReadoutsRequest;

#[derive(Default)]
pub struct Judge {
    values: InlineOrJob<ReadoutsRequest>,
}

impl Judge {
    /// Works on one challenge that awaits its verdict, and returns whether that has come. Call it only between
    /// gestures, so that a slider that passes the answer does not count.
    ///
    /// `similar` gives any cached results that still hold.
    pub fn judge_next(&mut self, course: &mut Course, similar: &Analysis, jobs: &mut Jobs) -> bool {
        let mut attempts = course.entries.iter_mut().filter_map(|entry| entry.attempt.as_mut());
        let Some((index, attempt)) = attempts.find_map(|attempt| Some((attempt.unjudged_step()?, attempt)))
        else {
            return false;
        };
        let goals = attempt.lesson.steps[index].goals();
        let progress = &mut attempt.steps[index];

        let request = ReadoutsRequest::for_goals(similar.for_design(progress.document.design.clone()), goals);
        let is_slow = request.is_slow();
        let Ok(values) = self.values.get(jobs, request, is_slow).result() else { return false };
        progress.record_verdict(goals.iter().zip(values).all(|(goal, value)| goal.is_met_by(*value)));
        true
    }
}
