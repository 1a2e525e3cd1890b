//! What the window holds and works out. Nothing here draws, or knows how it is drawn.

mod action;
mod command;
pub mod course;
pub mod document;
pub mod draft;
pub mod exports;
pub mod figures;
pub mod history;
pub mod jobs;
mod live;
mod navigation;
mod purpose;
pub mod recovery;
pub mod requests;
pub mod settings;
mod slow_jobs;

pub use self::action::{Action, Notice};
pub use self::command::Command;
pub use self::live::{Derived, Live};
pub use self::navigation::{Enlarged, LearnPage, Tab};
pub use self::purpose::PathPurpose;
pub use self::slow_jobs::SlowJobs;
