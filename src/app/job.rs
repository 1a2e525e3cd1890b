//! A result that takes longer than a frame, worked out on a thread of its own.

use std::sync::mpsc::{self, Receiver, TryRecvError};

use eframe::egui::Context;

use crate::study::Cancel;

/// At most one thread runs at a time. New inputs cancel it, and start afresh once it has stopped.
#[derive(Debug)]
pub struct Job<I, T> {
    finished: Option<(I, T)>,
    running: Option<Running<I, T>>,
}

#[derive(Debug)]
struct Running<I, T> {
    inputs: I,
    cancel: Cancel,
    outcome: Receiver<Option<T>>,
}

impl<I, T> Drop for Running<I, T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}

/// What a job has to show.
pub enum Progress<'a, T> {
    Current(&'a T),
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
            Self::Pending(_) => None,
        }
    }

    pub fn map<U>(self, part: impl FnOnce(&'a T) -> &'a U) -> Progress<'a, U> {
        match self {
            Self::Current(value) => Progress::Current(part(value)),
            Self::Pending(earlier) => Progress::Pending(earlier.map(part)),
        }
    }
}

impl<I, T> Default for Job<I, T> {
    fn default() -> Self {
        Self { finished: None, running: None }
    }
}

impl<I: Clone + PartialEq + Send + 'static, T: Send + 'static> Job<I, T> {
    /// `work` gives `None` only when it is cancelled. With no `inputs` yet, the job just waits.
    pub fn get(
        &mut self,
        ctx: &Context,
        inputs: Option<I>,
        work: impl FnOnce(&I, &Cancel) -> Option<T> + Send + 'static,
    ) -> Progress<'_, T> {
        if let Some(running) = &self.running {
            match running.outcome.try_recv() {
                Err(TryRecvError::Empty) if inputs.as_ref() == Some(&running.inputs) => {}
                Err(TryRecvError::Empty) => running.cancel.cancel(),
                outcome => {
                    let result = outcome.ok().flatten().map(|value| (running.inputs.clone(), value));
                    self.finished = result.or(self.finished.take());
                    self.running = None;
                }
            }
        }
        let is_current = self.finished.as_ref().is_some_and(|(done, _)| Some(done) == inputs.as_ref());
        if let Some(inputs) = inputs.filter(|_| !is_current && self.running.is_none()) {
            let (cancel, (sender, outcome), ctx) = (Cancel::default(), mpsc::channel(), ctx.clone());
            self.running = Some(Running { inputs: inputs.clone(), cancel: cancel.clone(), outcome });
            std::thread::spawn(move || {
                _ = sender.send(work(&inputs, &cancel));
                ctx.request_repaint();
            });
        }
        match &self.finished {
            Some((_, value)) if is_current => Progress::Current(value),
            earlier => Progress::Pending(earlier.as_ref().map(|(_, value)| value)),
        }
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
}
