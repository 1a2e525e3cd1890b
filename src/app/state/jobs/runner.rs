//! The one place where the window starts a thread.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Sender;

use super::{JobControl, JobExit, Report, Request, Waker};
use crate::design::excerpt;
use crate::study::CancelToken;

/// The channels from a job's thread back to the window.
pub(super) struct Channels<T> {
    pub reports: Sender<Report<T>>,
    pub exits: Sender<JobExit>,
    pub wake: Waker,
}

pub(super) fn start<R: Request>(id: u64, request: R, cancel: CancelToken, channels: Channels<R::Output>) {
    std::thread::spawn(move || {
        let Channels { reports, exits, wake } = channels;
        // Sending fails only if the window has stopped listening.
        let send = |report: Report<R::Output>| {
            if !cancel.is_cancelled() {
                _ = reports.send(report);
                wake();
            }
        };
        let control = JobControl { cancel: &cancel, send: &send };

        let mut failure = None;
        // The request is not used again after a panic, so no broken state can be seen.
        match panic::catch_unwind(AssertUnwindSafe(|| request.run(&control))) {
            Ok(Some(output)) => send(Report::Done(output)),
            Ok(None) => {}
            Err(payload) => {
                let text = failure_text(&*payload);
                send(Report::Failed(text.clone()));
                failure = Some(text);
            }
        }

        // Close the channel before waking the window. Its next frame must see that this job has ended,
        // or it would not start the next one.
        drop(reports);
        _ = exits.send(JobExit { id, failure });
        wake();
    });
}

/// The text that was given to `panic!`, if the payload is text.
pub fn panic_message(payload: &(dyn Any + Send)) -> Option<&str> {
    match payload.downcast_ref::<&str>() {
        Some(literal) => Some(literal),
        None => payload.downcast_ref::<String>().map(String::as_str),
    }
}

fn failure_text(payload: &(dyn Any + Send)) -> String {
    let cause = panic_message(payload).unwrap_or("no cause is given");
    format!(
        "A calculation stopped because of a fault in BTA Studio ({}). Your design is unchanged.",
        excerpt(cause)
    )
}
