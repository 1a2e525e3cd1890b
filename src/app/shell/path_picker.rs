//! Asking the user for a path.

use std::path::{Path, PathBuf};

use crate::app::state::PathPurpose;

pub enum PickOutcome {
    Path(PathBuf),
    Cancelled,
    /// The system has no file dialog, so the path must be typed.
    NoDialog,
}

/// Asks for a path, starting from a suggested one.
pub type PathPicker = Box<dyn Fn(&PathPurpose, &Path) -> PickOutcome>;

/// Reads a path as people paste it, which may be in quotation marks or start with `~`.
pub fn parse_typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
    }
}
