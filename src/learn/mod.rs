//! What the Learn tab teaches from: lessons, the working behind each result, and the glossary.

pub mod glossary;
pub mod lesson;
mod readout;
mod view;
pub mod working;

pub use readout::Readout;
pub use view::{Against, View};
