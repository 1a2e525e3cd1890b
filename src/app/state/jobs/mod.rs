//! Work that takes longer than a frame. A job is a plain request and its result, and [`Jobs`] owns them all.

pub mod runner;
mod slot;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use self::slot::{JobSlot, JobState, Wait};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::platform::TaskHandle;
use crate::study::CancelToken;

/// All that a piece of work depends on, as data. Equal requests give equal results.
///
/// A new type of request also needs a line in `JOBS`, where a browser's worker looks it up.
pub trait Request: Clone + PartialEq + Serialize + DeserializeOwned + Send + 'static {
    type Output: Serialize + DeserializeOwned + Send + 'static;
    const LIFETIME: Lifetime = Lifetime::WhileShown;

    /// The file that the work reads.
    fn input_file(&self) -> Option<&Path> {
        None
    }

    /// Does the work. Once cancelled, it may return `None` or any value, because that result is dropped.
    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output>;
}

/// How long a job goes on while no page asks for its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lifetime {
    /// It ends with the first frame that does not ask for it.
    WhileShown,
    /// The user started it and may look elsewhere meanwhile, but an edit makes it useless.
    UntilDesignChanges,
    /// It runs to its end.
    UntilDone,
}

/// A message from a running job.
#[derive(Debug, Serialize, Deserialize)]
pub enum Report<T> {
    /// The share of the work that is done, from 0 to 1.
    Progress(f64),
    /// A result with a better one to come.
    Partial(T),
    Done(T),
    /// The work panicked. The text is for the user.
    Failed(String),
}

/// A running job's means of checking for cancellation and of sending reports.
pub struct JobControl<'a, T> {
    pub cancel: &'a CancelToken,
    send: &'a (dyn Fn(Report<T>) + Sync),
}

impl<T> JobControl<'_, T> {
    /// Runs a request on the calling thread, with no reports.
    pub fn run_now<R: Request<Output = T>>(request: &R) -> Option<T> {
        request.run(&JobControl { cancel: &CancelToken::default(), send: &|_| {} })
    }

    /// A copy of the window's analysis that works out slow results itself, until the job is cancelled.
    pub fn analysis(&self, analysis: &Analysis) -> Analysis {
        analysis.clone().with_cancel_token(self.cancel.clone())
    }

    pub fn report_progress(&self, share: f64) {
        (self.send)(Report::Progress(share));
    }

    pub fn report_partial(&self, output: T) {
        (self.send)(Report::Partial(output));
    }
}

/// Asks the window for a frame. It is called from other threads.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// The message that a job leaves as it ends, with the text of its failure if it failed.
struct JobExit {
    id: u64,
    failure: Option<String>,
}

struct RunningJob {
    id: u64,
    cancel: CancelToken,
    lifetime: Lifetime,
    was_requested_this_frame: bool,
    task: TaskHandle,
}

/// Starts every job, cancels those whose result is no longer needed, and collects their failures.
pub struct Jobs {
    running: Vec<RunningJob>,
    last_id: u64,
    exit_sender: Sender<JobExit>,
    exit_receiver: Receiver<JobExit>,
    wake: Waker,
    /// The user's design at the end of the last frame.
    design: Option<Design>,
}

/// The receiving end of one job. Dropping it cancels the job.
pub struct Job<R: Request> {
    pub request: R,
    id: u64,
    cancel: CancelToken,
    reports: Receiver<Report<R::Output>>,
    has_ended: bool,
}

impl Jobs {
    pub fn new(wake: Waker) -> Self {
        let (exit_sender, exit_receiver) = mpsc::channel();
        Self { running: Vec::new(), last_id: 0, exit_sender, exit_receiver, wake, design: None }
    }

    /// Notes that this frame still needs the job's result.
    fn keep_alive<R: Request>(&mut self, job: &Job<R>) {
        if let Some(running) = self.running.iter_mut().find(|running| running.id == job.id) {
            running.was_requested_this_frame = true;
        }
    }

    /// Cancels the jobs that are no longer needed, and forgets those that have ended. Returns the text of each failure.
    pub fn end_frame(&mut self, design: &Design) -> Vec<String> {
        let design_has_changed = self.design.as_ref() != Some(design);
        if design_has_changed {
            self.design = Some(design.clone());
        }

        for job in &mut self.running {
            let ends_unless_requested = match job.lifetime {
                Lifetime::WhileShown => true,
                Lifetime::UntilDesignChanges => design_has_changed,
                Lifetime::UntilDone => false,
            };
            if ends_unless_requested && !job.was_requested_this_frame {
                job.cancel.cancel();
            }
            if job.cancel.is_cancelled() {
                job.task.stop();
            }
            job.was_requested_this_frame = false;
        }

        let mut failures = Vec::new();
        for exit in self.exit_receiver.try_iter() {
            self.running.retain(|job| job.id != exit.id);
            failures.extend(exit.failure);
        }
        failures
    }

    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }
}

impl<R: Request> Job<R> {
    /// The oldest report that has not been read yet.
    pub fn next_report(&mut self) -> Option<Report<R::Output>> {
        let received = self.reports.try_recv();
        if matches!(received, Err(TryRecvError::Disconnected)) {
            self.has_ended = true;
        }
        received.ok()
    }
}

impl<R: Request> Drop for Job<R> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
