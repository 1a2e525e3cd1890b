//! Undo and redo, as whole designs.

use std::collections::VecDeque;

use crate::design::Design;
use crate::platform::Shared;

const MAX_UNDO_STEPS: usize = 1000;

/// An undo stack whose steps end when the caller says so.
///
/// The GUI library's `Undoer` is not used because it ends steps by time, which merges two quick edits.
#[derive(Debug)]
pub struct History {
    past: VecDeque<Shared<Design>>,
    present: Shared<Design>,
    future: Vec<Shared<Design>>,
}

impl History {
    pub fn new(present: Shared<Design>) -> Self {
        Self { past: VecDeque::new(), present, future: Vec::new() }
    }

    /// The design as of the last finished step.
    pub fn present(&self) -> &Design {
        &self.present
    }

    /// As [`Self::present`], but as the key of a cache: it changes with every step, and is compared in no time.
    pub fn last_step(&self) -> Shared<Design> {
        self.present.clone()
    }

    /// The design of each finished step, from the latest back.
    pub fn latest_first(&self) -> impl Iterator<Item = &Design> {
        std::iter::once(&self.present).chain(self.past.iter().rev()).map(|design| &**design)
    }

    /// Records `design` as a new step if it differs from the present one. Returns whether it did.
    pub fn record(&mut self, design: &Design) -> bool {
        if *design == *self.present {
            return false;
        }
        if self.past.len() == MAX_UNDO_STEPS {
            self.past.pop_front();
        }
        self.past.push_back(std::mem::replace(&mut self.present, Shared::new(design.clone())));
        self.future.clear();
        true
    }

    pub fn undo(&mut self) {
        if let Some(earlier) = self.past.pop_back() {
            self.future.push(std::mem::replace(&mut self.present, earlier));
        }
    }

    pub fn redo(&mut self) {
        if let Some(later) = self.future.pop() {
            self.past.push_back(std::mem::replace(&mut self.present, later));
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
