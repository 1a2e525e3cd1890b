//! The slot in which a page keeps a job and its latest result.

use std::borrow::Borrow;

use super::{Job, Jobs, Report, Request};
use crate::figure::PENDING_TEXT;

/// At most one job runs for a slot. A new request cancels it, and starts once it has stopped.
pub struct JobSlot<R: Request> {
    /// The latest result or failure, and the request that it is for.
    latest: Option<(R, Report<R::Output>)>,
    running: Option<Job<R>>,
    progress: f64,
}

/// What a slot has to show.
pub enum JobState<'a, T> {
    /// The final result for the present request.
    Current(&'a T),
    /// A result for the present request, with a better one to come.
    Partial(&'a T),
    /// There is no result yet. It holds that of an earlier request, which may be shown only as outdated.
    Pending(Option<&'a T>),
    /// The job panicked. It is run again only for another request.
    Failed(&'a str),
}

/// Why the window has no result yet. These are its own states, where a `Missing` is an answer of the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wait {
    Pending,
    /// The job panicked, and a notice has said how.
    Failed,
}

impl Wait {
    pub fn text(self) -> &'static str {
        match self {
            Self::Pending => PENDING_TEXT,
            Self::Failed => "internal error",
        }
    }
}

impl<T> Clone for JobState<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for JobState<'_, T> {}

impl<'a, T> JobState<'a, T> {
    pub fn current(self) -> Option<&'a T> {
        match self {
            Self::Current(value) => Some(value),
            Self::Partial(_) | Self::Pending(_) | Self::Failed(_) => None,
        }
    }

    /// The current result, or why there is none.
    pub fn result(self) -> Result<&'a T, Wait> {
        match self {
            Self::Current(value) => Ok(value),
            Self::Partial(_) | Self::Pending(_) => Err(Wait::Pending),
            Self::Failed(_) => Err(Wait::Failed),
        }
    }

    pub fn is_outdated(self) -> bool {
        matches!(self, Self::Pending(_))
    }

    /// The state of one part of the result. A part that is absent counts as pending.
    pub fn part<U>(self, part_of: impl FnOnce(&'a T) -> Option<&'a U>) -> JobState<'a, U> {
        match self {
            Self::Current(value) => part_of(value).map_or(JobState::Pending(None), JobState::Current),
            Self::Partial(value) => part_of(value).map_or(JobState::Pending(None), JobState::Partial),
            Self::Pending(earlier) => JobState::Pending(earlier.and_then(part_of)),
            Self::Failed(text) => JobState::Failed(text),
        }
    }
}

impl<R: Request> Default for JobSlot<R> {
    fn default() -> Self {
        Self { latest: None, running: None, progress: 0.0 }
    }
}

impl<R: Request> JobSlot<R> {
    /// Starts or polls the job for `request`. With no request, the slot cancels its job and waits.
    ///
    /// Call it in every frame that needs the result. The request is copied only when a job starts.
    pub fn get(&mut self, jobs: &mut Jobs, request: Option<impl Borrow<R>>) -> JobState<'_, R::Output> {
        self.get_with_progress(jobs, request).0
    }

    /// Like [`Self::get`], but a job that is running goes on to its end, however the request has changed.
    ///
    /// So during a drag the results keep coming, each a little behind the hand.
    pub fn follow(&mut self, jobs: &mut Jobs, request: R) -> JobState<'_, R::Output> {
        self.read_reports();
        if let Some(job) =
            self.running.as_ref().filter(|job| job.request != request && !job.cancel.is_cancelled())
        {
            jobs.keep_alive(job);
            return match &self.latest {
                Some((_, Report::Done(earlier))) => JobState::Pending(Some(earlier)),
                _ => JobState::Pending(None),
            };
        }
        self.get(jobs, Some(request))
    }

    /// Like [`Self::get`], but also returns the job's progress from 0 to 1.
    pub fn get_with_progress(
        &mut self,
        jobs: &mut Jobs,
        request: Option<impl Borrow<R>>,
    ) -> (JobState<'_, R::Output>, f64) {
        self.read_reports();
        let request: Option<&R> = request.as_ref().map(Borrow::borrow);
        match &self.running {
            Some(job) if request == Some(&job.request) => jobs.keep_alive(job),
            Some(job) => job.cancel.cancel(),
            None => {}
        }

        // The latest outcome counts only if it belongs to this request.
        let outcome = match &self.latest {
            Some((answered, outcome)) if request == Some(answered) => Some(outcome),
            _ => None,
        };
        let is_unfinished = matches!(outcome, None | Some(Report::Partial(_)));
        if let Some(request) = request
            && self.running.is_none()
            && is_unfinished
        {
            self.running = Some(jobs.start(request.clone()));
            self.progress = 0.0;
        }

        let state = match (outcome, &self.latest) {
            (Some(Report::Done(value)), _) => JobState::Current(value),
            (Some(Report::Partial(value)), _) => JobState::Partial(value),
            (Some(Report::Failed(text)), _) => JobState::Failed(text),
            (None, Some((_, Report::Done(earlier) | Report::Partial(earlier)))) => {
                JobState::Pending(Some(earlier))
            }
            _ => JobState::Pending(None),
        };
        (state, self.progress)
    }

    /// The request that the latest result is for.
    pub fn answered_request(&self) -> Option<&R> {
        self.latest.as_ref().map(|(request, _)| request)
    }

    fn read_reports(&mut self) {
        let Some(job) = &mut self.running else { return };
        while let Some(report) = job.next_report() {
            match report {
                Report::Progress(share) => self.progress = share,
                outcome => self.latest = Some((job.request.clone(), outcome)),
            }
        }
        if job.has_ended {
            self.running = None;
        }
    }

    /// Cancels the job, and takes its latest partial result as final.
    pub fn keep_partial_result(&mut self) {
        self.running = None;
        self.latest = match self.latest.take() {
            Some((request, Report::Partial(value))) => Some((request, Report::Done(value))),
            other => other,
        };
    }
}
