//! A value that is derived from the design, and what it was before the current drag.

use crate::design::Units;

/// Recomputed whenever its inputs or the units differ, so it is never left over from other inputs.
#[derive(Debug)]
pub struct Live<I, T> {
    now: Option<((I, Units), T)>,
    before_drag: Option<T>,
}

impl<I, T> Default for Live<I, T> {
    fn default() -> Self {
        Self { now: None, before_drag: None }
    }
}

impl<I: PartialEq, T> Live<I, T> {
    /// The value for `inputs`, and during a drag the one from before it.
    pub fn get(&mut self, inputs: I, is_dragging: bool, derive: impl FnOnce(&I) -> T) -> (&T, Option<&T>) {
        let inputs = (inputs, Units::current());
        if let Some((_, outdated)) = self.now.take_if(|(old, _)| *old != inputs) {
            self.before_drag.get_or_insert(outdated);
        }
        if !is_dragging {
            self.before_drag = None;
        }
        let (_, value) = self.now.get_or_insert_with(|| {
            let value = derive(&inputs.0);
            (inputs, value)
        });
        (value, self.before_drag.as_ref())
    }

    #[cfg(test)]
    pub fn shown(&self) -> (&T, Option<&T>) {
        (&self.now.as_ref().unwrap().1, self.before_drag.as_ref())
    }
}
