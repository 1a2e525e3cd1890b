//! Values that are derived from the design within a frame.

use super::jobs::{JobControl, JobSlot, JobState, Jobs, Request};

/// A cached value that is recomputed whenever its inputs change, so it is never stale.
#[derive(Debug)]
pub struct Cached<I, T> {
    current: Option<(I, T)>,
    before_drag: Option<T>,
}

impl<I, T> Default for Cached<I, T> {
    fn default() -> Self {
        Self { current: None, before_drag: None }
    }
}

impl<I: PartialEq, T> Cached<I, T> {
    /// Returns the value for `inputs` and, during a drag, the value from before the drag.
    pub fn get(&mut self, inputs: I, is_dragging: bool, derive: impl FnOnce(&I) -> T) -> (&T, Option<&T>) {
        if let Some((_, outdated)) = self.current.take_if(|(old, _)| *old != inputs) {
            self.before_drag.get_or_insert(outdated);
        }
        if !is_dragging {
            self.before_drag = None;
        }

        let (_, value) = self.current.get_or_insert_with(|| {
            let value = derive(&inputs);
            (inputs, value)
        });
        (value, self.before_drag.as_ref())
    }

    /// As [`Self::get`], for a value that leaves no ghost.
    pub fn value(&mut self, inputs: I, derive: impl FnOnce(&I) -> T) -> &T {
        self.get(inputs, false, derive).0
    }

    /// The value that was last worked out, whatever its inputs were.
    pub fn latest(&self) -> Option<&T> {
        self.current.as_ref().map(|(_, value)| value)
    }

    #[cfg(test)]
    pub fn before_drag(&self) -> Option<&T> {
        self.before_drag.as_ref()
    }
}

/// The result of a request that is run within the frame when that is quick, and as a job when it is not.
pub struct InlineOrJob<R: Request> {
    quick: Cached<R, Option<R::Output>>,
    slow: JobSlot<R>,
}

impl<R: Request> Default for InlineOrJob<R> {
    fn default() -> Self {
        Self { quick: Cached::default(), slow: JobSlot::default() }
    }
}

impl<R: Request> InlineOrJob<R> {
    pub fn get(&mut self, jobs: &mut Jobs, request: R, is_slow: bool) -> JobState<'_, R::Output> {
        if is_slow {
            return self.slow.get(jobs, Some(request));
        }
        let output = self.quick.value(request, JobControl::run_now);
        output.as_ref().map_or(JobState::Pending(None), JobState::Current)
    }
}
