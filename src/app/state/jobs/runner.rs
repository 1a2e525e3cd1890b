//! A job as a task of the platform, and the way of its reports back to the window.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::Sender;

use serde::{Deserialize, Serialize};

use super::{JobControl, JobExit, Report, Request, Waker};
use crate::design::excerpt;
use crate::platform::{self, Task, TaskHandle};
use crate::study::CancelToken;

/// The channels from a job back to the window.
pub(super) struct Channels<T> {
    pub reports: Sender<Report<T>>,
    pub exits: Sender<JobExit>,
    pub wake: Waker,
}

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

pub(super) fn start<R: Request>(
    id: u64,
    request: R,
    cancel: CancelToken,
    channels: Channels<R::Output>,
) -> TaskHandle {
    let Channels { reports, exits, wake } = channels;
    let task = JobTask { request, cancel: cancel.clone() };

    let wake_for_report = Arc::clone(&wake);
    let on_report = move |report: Report<R::Output>| {
        if !cancel.is_cancelled() {
            // Sending fails only if the window has stopped listening.
            _ = reports.send(report);
            wake_for_report();
        }
    };
    let last_report = on_report.clone();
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
    platform::spawn(task, on_report, on_end)
}

fn failure_text(cause: &str) -> String {
    format!(
        "A calculation stopped because of a fault in BTA Studio ({}). Your design is unchanged.",
        excerpt(cause)
    )
}
