//! The one place where the window starts a thread.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::Sender;

use super::{Ending, JobControl, Report, Request, Waker};
use crate::design::excerpt;
use crate::study::CancelToken;

/// The ways back from a job to the window.
pub(super) struct Channels<T> {
    pub reports: Sender<Report<T>>,
    pub endings: Sender<Ending>,
    pub wake: Waker,
}

pub(super) fn start<R: Request>(id: u64, request: R, cancel: CancelToken, channels: Channels<R::Output>) {
    std::thread::spawn(move || {
        let Channels { reports, endings, wake } = channels;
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
        // The frame that is asked for below must find the job ended, or it would not start the next one.
        drop(reports);
        _ = endings.send(Ending { id, failure });
        wake();
    });
}

fn failure_text(payload: &(dyn Any + Send)) -> String {
    let literal = payload.downcast_ref::<&str>().copied();
    let cause =
        literal.or(payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("no cause is given");
    format!(
        "A calculation stopped because of a fault in BTA Studio ({}). Your design is unchanged.",
        excerpt(cause)
    )
}
