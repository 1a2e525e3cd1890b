//! The window's state: the document, settings, caches and jobs. Nothing here depends on the GUI library.

mod action;
pub mod advice;
mod cached;
mod command;
pub mod course;
pub mod document;
pub mod draft;
pub mod exports;
pub mod family_form;
pub mod figures;
mod grade_search;
pub mod history;
pub mod hole_form;
pub mod jobs;
pub mod load_form;
pub mod machine_form;
mod navigation;
mod path_purpose;
mod readouts;
pub mod recovery;
pub mod requests;
pub mod settings;
pub mod slow_jobs;
pub mod trimmings;

pub use self::action::{Action, Notice};
pub use self::cached::{Cached, InlineOrJob};
pub use self::command::Command;
pub use self::grade_search::GradeSearch;
pub use self::navigation::{Destination, Enlarged, LearnPage, Tab};
pub use self::path_purpose::PathPurpose;
pub use self::readouts::Readouts;
pub use self::slow_jobs::SlowJobs;
