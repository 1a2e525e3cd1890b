use std::sync::Arc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{JobControl, JobSlot, JobState, Jobs, Lifetime, Request};
use crate::design::Design;

/// A request for tests. With `STARTED_BY_USER`, its job lasts until the design changes.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
enum Work<const STARTED_BY_USER: bool> {
    Returns(u32),
    /// It reports a partial result, and ends only by being cancelled.
    Endless,
    Panics,
}

impl<const STARTED_BY_USER: bool> Request for Work<STARTED_BY_USER> {
    type Output = u32;
    const LIFETIME: Lifetime =
        if STARTED_BY_USER { Lifetime::UntilDesignChanges } else { Lifetime::WhileShown };

    fn run(&self, control: &JobControl<'_, u32>) -> Option<u32> {
        match self {
            Self::Returns(value) => Some(*value),
            Self::Panics => panic!("on purpose"),
            Self::Endless => {
                control.report_partial(7);
                while !control.cancel.is_cancelled() {
                    std::thread::sleep(Duration::from_millis(1));
                }
                Some(0)
            }
        }
    }
}

fn jobs() -> Jobs {
    let mut jobs = Jobs::new(Arc::new(|| {}));
    jobs.end_frame(&Design::default_preset());
    jobs
}

fn wait_until(mut is_done: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !is_done() {
        assert!(Instant::now() < deadline, "the job did not get there");
        std::thread::sleep(Duration::from_millis(1));
    }
}

#[test]
fn a_new_request_cancels_the_work_and_neither_an_old_nor_a_cancelled_result_is_current() {
    let mut jobs = jobs();
    let mut slot = JobSlot::<Work<false>>::default();
    wait_until(|| slot.get(&mut jobs, Some(Work::Returns(10))).current() == Some(&10));
    assert!(matches!(slot.get(&mut jobs, Some(Work::Endless)), JobState::Pending(Some(10))));
    wait_until(|| match slot.get(&mut jobs, Some(Work::Returns(30))) {
        JobState::Pending(earlier) => {
            assert_ne!(earlier, Some(&0));
            false
        }
        state => state.current() == Some(&30),
    });
}

#[test]
fn work_that_is_stopped_keeps_its_partial_result() {
    let mut jobs = jobs();
    let mut slot = JobSlot::<Work<false>>::default();
    wait_until(|| matches!(slot.get(&mut jobs, Some(Work::Endless)), JobState::Partial(7)));
    slot.keep_partial_result();
    assert!(matches!(slot.get(&mut jobs, Some(Work::Endless)), JobState::Current(7)));
    wait_until(|| jobs.end_frame(&Design::default_preset()).is_empty() && jobs.is_idle());
}

#[test]
fn a_job_ends_when_its_page_is_no_longer_drawn_and_starts_again_with_it() {
    let mut jobs = jobs();
    let mut slot = JobSlot::<Work<false>>::default();
    slot.get(&mut jobs, Some(Work::Endless));
    wait_until(|| jobs.end_frame(&Design::default_preset()).is_empty() && jobs.is_idle());
    assert!(slot.get(&mut jobs, Some(Work::Endless)).current().is_none());
    assert!(!jobs.is_idle());
}

#[test]
fn a_job_that_the_user_started_outlives_its_page_but_not_an_edit() {
    let mut jobs = jobs();
    let mut slot = JobSlot::<Work<true>>::default();
    let mut design = Design::default_preset();
    slot.get(&mut jobs, Some(Work::Endless));
    for _ in 0..3 {
        jobs.end_frame(&design);
    }
    assert!(!jobs.running[0].cancel.is_cancelled());
    design.process.speed_rpm += 1.0;
    wait_until(|| jobs.end_frame(&design).is_empty() && jobs.is_idle());
}

#[test]
fn a_panic_becomes_an_error_and_is_not_run_again() {
    let mut jobs = jobs();
    let mut slot = JobSlot::<Work<false>>::default();
    wait_until(
        || matches!(slot.get(&mut jobs, Some(Work::Panics)), JobState::Failed(text) if text.contains("on purpose")),
    );
    wait_until(|| jobs.end_frame(&Design::default_preset()).concat().contains("on purpose"));
    assert!(matches!(slot.get(&mut jobs, Some(Work::Panics)), JobState::Failed(_)) && jobs.is_idle());
}
