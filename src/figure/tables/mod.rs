//! The tables, a file for each subject.

pub mod chatter;
pub mod contact;
pub mod differences;
pub mod drift;
pub mod dynamics;
pub mod evidence;
pub mod family;
pub mod machine;
pub mod measured;
pub mod process;
pub mod validation;
