//! Judging the designs that a student has left in challenges, whether or not those are still on screen.

use super::Course;
use crate::analysis::Analysis;
use crate::app::state::Readouts;
use crate::app::state::jobs::Jobs;

#[derive(Default)]
pub struct Judge {
    /// That of the design that was last judged, or that waits for its verdict.
    analysis: Option<Analysis>,
    readouts: Readouts,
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

        let design = &progress.document.design;
        self.analysis.take_if(|analysis| analysis.design() != design);
        let analysis = self.analysis.get_or_insert_with(|| similar.for_design(design.clone()));
        let Ok(is_met) = self.readouts.meet(goals, analysis, jobs) else { return false };
        progress.record_verdict(is_met);
        true
    }
}
