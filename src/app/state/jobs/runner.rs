//! A job as a task of the platform, and the way of its reports back to the window.

use std::path::Path;
use std::sync::{Arc, mpsc};

use serde::{Deserialize, Serialize};

use super::{Job, JobControl, JobExit, Jobs, Report, Request, RunningJob};
use crate::design::excerpt;
use crate::platform::{self, Task};
use crate::study::CancelToken;

#[derive(Serialize, Deserialize)]
pub struct JobTask<R> {
    request: R,
    /// A worker gets a token of its own, and is stopped from outside instead.
    #[serde(skip)]
    cancel: CancelToken,
}

impl<R: Request> Task for JobTask<R> {
    type Message = Report<R::Output>;

    fn input_file(&self) -> Option<&Path> {
        self.request.input_file()
    }

    fn run(&self, send: &(dyn Fn(Self::Message) + Sync)) {
        if let Some(output) = self.request.run(&JobControl { cancel: &self.cancel, send }) {
            send(Report::Done(output));
        }
    }
}

impl Jobs {
    pub fn start<R: Request>(&mut self, request: R) -> Job<R> {
        self.last_id += 1;
        let id = self.last_id;
        let (sender, reports) = mpsc::channel();
        let cancel = CancelToken::default();
        let task = JobTask { request: request.clone(), cancel: cancel.clone() };
        let job = Job { request, id, cancel: cancel.clone(), reports, has_ended: false };

        let wake = Arc::clone(&self.wake);
        let on_report = move |report: Report<R::Output>| {
            if !cancel.is_cancelled() {
                // Sending fails only if the window has stopped listening.
                _ = sender.send(report);
                wake();
            }
        };

        let last_report = on_report.clone();
        let exits = self.exit_sender.clone();
        let wake = Arc::clone(&self.wake);
        let on_end = move |cause: Option<String>| {
            let failure = cause.as_deref().map(failure_text);
            if let Some(text) = &failure {
                last_report(Report::Failed(text.clone()));
            }
            // Close the channel before waking the window. Its next frame must see that this job has ended,
            // or it would not start the next one.
            drop(last_report);
            _ = exits.send(JobExit { id, failure });
            wake();
        };

        self.running.push(RunningJob {
            id,
            cancel: job.cancel.clone(),
            lifetime: R::LIFETIME,
            was_requested_this_frame: true,
            task: platform::spawn(task, on_report, on_end),
        });
        job
    }
}

fn failure_text(cause: &str) -> String {
    format!(
        "A calculation stopped because of a fault in BTA Studio ({}). Your design is unchanged.",
        excerpt(cause)
    )
}
