//! Undo and redo, as whole designs.

use std::collections::VecDeque;

use crate::design::Design;

/// The most steps that can be undone.
const STEPS: usize = 1000;

/// A step ends when the caller says so, never after a time, so two quick edits stay two.
#[derive(Debug)]
pub struct History {
    past: VecDeque<Design>,
    present: Design,
    future: Vec<Design>,
}

impl History {
    pub fn new(present: Design) -> Self {
        Self { past: VecDeque::new(), present, future: Vec::new() }
    }

    /// The design as of the last finished step.
    pub fn present(&self) -> &Design {
        &self.present
    }

    /// Makes a step of `design`, if it differs.
    pub fn record(&mut self, design: &Design) -> bool {
        if *design == self.present {
            return false;
        }
        if self.past.len() == STEPS {
            self.past.pop_front();
        }
        self.past.push_back(std::mem::replace(&mut self.present, design.clone()));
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
