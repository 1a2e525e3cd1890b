//! Work that takes longer than a frame. A job is a plain request and its result, and [`Jobs`] owns them all.

mod runner;
mod slot;
#[cfg(test)]
mod tests;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

pub use self::slot::{JobSlot, JobState};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::study::CancelToken;

/// All that a piece of work depends on, as data. Equal requests give equal results.
pub trait Request: Clone + PartialEq + Send + 'static {
    type Output: Send + 'static;
    const LIFETIME: Lifetime = Lifetime::WhileShown;

    /// It may give `None`, or anything at all, once it is cancelled. That result is dropped.
    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output>;
}

/// How long a job goes on while no page asks for its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lifetime {
    /// It ends with the first frame that does not ask for it.
    WhileShown,
    /// The user started it and may look elsewhere meanwhile, but an edit makes it useless.
    UntilDesignChanges,
    UntilDone,
}

/// What a job says about its work.
#[derive(Debug)]
pub enum Report<T> {
    /// The share of the work that is done, from 0 to 1.
    Progress(f64),
    /// A result with a better one to come.
    Partial(T),
    Done(T),
    /// The work panicked. The text is for the user.
    Failed(String),
}

/// How running work learns that it is cancelled, and reports on its way.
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

/// The message that a job's thread leaves as it ends, with the text of its failure if it failed.
struct Ending {
    id: u64,
    failure: Option<String>,
}

struct RunningJob {
    id: u64,
    cancel: CancelToken,
    lifetime: Lifetime,
    was_asked_for: bool,
}

/// Starts every job, ends those whose result is no longer wanted, and hears of those that fail.
pub struct Jobs {
    running: Vec<RunningJob>,
    next_id: u64,
    endings: (Sender<Ending>, Receiver<Ending>),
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
        Self { running: Vec::new(), next_id: 0, endings: mpsc::channel(), wake, design: None }
    }

    pub fn start<R: Request>(&mut self, request: R) -> Job<R> {
        self.next_id += 1;
        let id = self.next_id;
        let cancel = CancelToken::default();
        let (sender, reports) = mpsc::channel();
        self.running.push(RunningJob {
            id,
            cancel: cancel.clone(),
            lifetime: R::LIFETIME,
            was_asked_for: true,
        });
        let channels = runner::Channels {
            reports: sender,
            endings: self.endings.0.clone(),
            wake: Arc::clone(&self.wake),
        };
        runner::start(id, request.clone(), cancel.clone(), channels);
        Job { request, id, cancel, reports, has_ended: false }
    }

    /// Notes that this frame still wants the job's result.
    fn keep<R: Request>(&mut self, job: &Job<R>) {
        if let Some(running) = self.running.iter_mut().find(|running| running.id == job.id) {
            running.was_asked_for = true;
        }
    }

    /// Cancels the jobs that have outlived their use. Returns the text of each failure since the last frame.
    pub fn end_frame(&mut self, design: &Design) -> Vec<String> {
        let design_has_changed = self.design.as_ref() != Some(design);
        if design_has_changed {
            self.design = Some(design.clone());
        }
        for job in &mut self.running {
            let has_outlived_its_use = match job.lifetime {
                Lifetime::WhileShown => true,
                Lifetime::UntilDesignChanges => design_has_changed,
                Lifetime::UntilDone => false,
            };
            if has_outlived_its_use && !job.was_asked_for {
                job.cancel.cancel();
            }
            job.was_asked_for = false;
        }
        let mut failures = Vec::new();
        for ending in self.endings.1.try_iter() {
            self.running.retain(|job| job.id != ending.id);
            failures.extend(ending.failure);
        }
        failures
    }

    #[cfg(test)]
    pub fn is_idle(&self) -> bool {
        self.running.is_empty()
    }
}

impl<R: Request> Job<R> {
    /// The oldest report that has not been read yet.
    pub fn next_report(&mut self) -> Option<Report<R::Output>> {
        let received = self.reports.try_recv();
        self.has_ended |= matches!(received, Err(TryRecvError::Disconnected));
        received.ok()
    }
}

impl<R: Request> Drop for Job<R> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
