//! Homework: an exercise as a lecturer sets it, the links that students hand in, and their marks.

mod exercise;
mod hand_ins;
mod marking;
mod marks;
#[cfg(test)]
mod tests;

pub use self::exercise::{Exercise, exercise_link};
pub use self::hand_ins::load_hand_ins;
pub use self::marking::mark;
pub use self::marks::{MarkRow, Marks, NO_PROOF, Work};
