//! What the Learn tab teaches from: lessons, the working behind each result, and the glossary.

pub mod glossary;
pub mod lesson;
mod reading;
mod view;
pub mod working;

pub use reading::{Reader, Reading};
pub use view::{Against, Exhibit, View};
