//! A value that is worked out in the frame when that is quick, and on a thread when it is not.

use eframe::egui::Context;

use super::job::{Job, Progress};
use super::live::Live;
use crate::study::Cancel;

pub struct Derived<I, T> {
    quick: Live<I, Option<T>>,
    slow: Job<I, T>,
}

impl<I, T> Default for Derived<I, T> {
    fn default() -> Self {
        Self { quick: Live::default(), slow: Job::default() }
    }
}

impl<I: Clone + PartialEq + Send + 'static, T: Send + 'static> Derived<I, T> {
    /// The value, and for a quick one during a drag, the one from before it.
    pub fn get(
        &mut self,
        ctx: &Context,
        inputs: I,
        is_slow: bool,
        work: impl FnOnce(&I, &Cancel) -> Option<T> + Send + 'static,
    ) -> (Progress<'_, T>, Option<&T>) {
        if is_slow {
            return (self.slow.get(ctx, Some(inputs), work), None);
        }
        let is_dragging = ctx.input(|input| input.pointer.any_down());
        let (now, before) = self.quick.get(inputs, is_dragging, |inputs| work(inputs, &Cancel::default()));
        (now.as_ref().map_or(Progress::Pending(None), Progress::Current), before.and_then(Option::as_ref))
    }
}
