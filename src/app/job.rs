//! A result that takes longer than a frame, worked out on a thread of its own.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use eframe::egui::Context;

use crate::design::Units;
use crate::study::Cancel;

/// At most one thread runs at a time. New inputs cancel it, and start afresh once it has stopped.
///
/// The current units count as an input, unless the result has no text that `SHOWS_UNITS`.
#[derive(Debug)]
pub struct Job<I, T, const SHOWS_UNITS: bool = true> {
    latest: Option<((I, Units), Report<T>)>,
    running: Option<Running<(I, Units), T>>,
}

#[derive(Debug)]
struct Report<T> {
    value: T,
    is_final: bool,
}

#[derive(Debug)]
struct Running<I, T> {
    inputs: I,
    cancel: Cancel,
    reports: Receiver<Report<T>>,
}

impl<I, T> Drop for Running<I, T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// What a job has to show.
pub enum Progress<'a, T> {
    Current(&'a T),
    /// For the present inputs, with better to come.
    Partial(&'a T),
    /// With the result for some earlier inputs, which may be shown only if marked as such.
    Pending(Option<&'a T>),
}

impl<T> Clone for Progress<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Progress<'_, T> {}

impl<'a, T> Progress<'a, T> {
    pub fn current(self) -> Option<&'a T> {
        match self {
            Self::Current(value) => Some(value),
            Self::Partial(_) | Self::Pending(_) => None,
        }
    }

    pub fn map<U>(self, part: impl FnOnce(&'a T) -> &'a U) -> Progress<'a, U> {
        match self {
            Self::Current(value) => Progress::Current(part(value)),
            Self::Partial(value) => Progress::Partial(part(value)),
            Self::Pending(earlier) => Progress::Pending(earlier.map(part)),
        }
    }
}

impl<I, T, const SHOWS_UNITS: bool> Default for Job<I, T, SHOWS_UNITS> {
    fn default() -> Self {
        Self { latest: None, running: None }
    }
}

impl<I: Clone + PartialEq + Send + 'static, T: Send + 'static, const SHOWS_UNITS: bool>
    Job<I, T, SHOWS_UNITS>
{
    /// `work` gives `None` only when it is cancelled. With no `inputs` yet, the job just waits.
    pub fn get(
        &mut self,
        ctx: &Context,
        inputs: Option<I>,
        work: impl FnOnce(&I, &Cancel) -> Option<T> + Send + 'static,
    ) -> Progress<'_, T> {
        self.get_in_stages(ctx, inputs, |inputs, cancel, _| work(inputs, cancel))
    }

    /// The same, for work that hands over partial results on its way.
    pub fn get_in_stages(
        &mut self,
        ctx: &Context,
        inputs: Option<I>,
        work: impl FnOnce(&I, &Cancel, &(dyn Fn(T) + Sync)) -> Option<T> + Send + 'static,
    ) -> Progress<'_, T> {
        let units = if SHOWS_UNITS { Units::current() } else { Units::Metric };
        let inputs = inputs.map(|inputs| (inputs, units));
        while let Some(running) = &self.running {
            match running.reports.try_recv() {
                Ok(report) => self.latest = Some((running.inputs.clone(), report)),
                Err(TryRecvError::Disconnected) => self.running = None,
                Err(TryRecvError::Empty) => {
                    if inputs.as_ref() != Some(&running.inputs) {
                        running.cancel.cancel();
                    }
                    break;
                }
            }
        }
        let matching =
            self.latest.as_ref().filter(|(done, _)| Some(done) == inputs.as_ref()).map(|(_, report)| report);
        if let Some(inputs) =
            inputs.filter(|_| !matching.is_some_and(|report| report.is_final) && self.running.is_none())
        {
            let (cancel, (sender, reports), ctx) = (Cancel::default(), mpsc::channel(), ctx.clone());
            self.running = Some(Running { inputs: inputs.clone(), cancel: cancel.clone(), reports });
            std::thread::spawn(move || {
                let partial = |value| {
                    _ = sender.send(Report { value, is_final: false });
                    ctx.request_repaint();
                };
                _ = units
                    .apply(|| work(&inputs.0, &cancel, &partial))
                    .map(|value| sender.send(Report { value, is_final: true }));
                // The frame that this asks for must find the thread gone, or it would not start the next.
                drop(sender);
                ctx.request_repaint();
            });
        }
        match matching {
            Some(Report { value, is_final: true }) => Progress::Current(value),
            Some(Report { value, .. }) => Progress::Partial(value),
            None => Progress::Pending(self.latest.as_ref().map(|(_, report)| &report.value)),
        }
    }

    /// Cancels the work, and settles for its latest partial result.
    pub fn settle(&mut self) {
        self.running = None;
        self.latest.iter_mut().for_each(|(_, report)| report.is_final = true);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_cancels_the_work_and_an_old_result_is_never_current() {
        // For 2 the work ends only by being cancelled.
        let work = |input: &u32, cancel: &Cancel| {
            while *input == 2 && cancel.proceed().is_some() {
                std::thread::yield_now();
            }
            cancel.proceed().map(|()| 10 * input)
        };
        let (ctx, mut job) = (Context::default(), Job::default());
        let finish = |job: &mut Job<u32, u32>, input| loop {
            if let Some(value) = job.get(&ctx, Some(input), work).current() {
                return *value;
            }
        };
        assert_eq!(finish(&mut job, 1), 10);
        assert!(matches!(job.get(&ctx, Some(2), work), Progress::Pending(Some(10))));
        assert_eq!(finish(&mut job, 3), 30);
    }

    #[test]
    fn work_that_is_stopped_keeps_its_partial_result() {
        let endless = |(): &(), cancel: &Cancel, partial: &(dyn Fn(u32) + Sync)| loop {
            cancel.proceed()?;
            partial(7);
            std::thread::sleep(std::time::Duration::from_millis(1));
        };
        let (ctx, mut job) = (Context::default(), Job::<_, _>::default());
        while !matches!(job.get_in_stages(&ctx, Some(()), endless), Progress::Partial(7)) {}
        job.settle();
        assert!(
            matches!(job.get_in_stages(&ctx, Some(()), endless), Progress::Current(7))
                && job.running.is_none()
        );
    }
}
