//! Asking the user for a path.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::app::state::PathPurpose;

/// Without a desktop portal, rfd answers as if cancelled, but sooner than a person could cancel.
const MIN_TIME_TO_CANCEL: Duration = Duration::from_millis(600);

pub enum PickOutcome {
    Path(PathBuf),
    Cancelled,
    /// The system has no file dialog, so the path must be typed.
    NoDialog,
}

/// Asks for a path, starting from a suggested one.
pub type PathPicker = Box<dyn Fn(&PathPurpose, &Path) -> PickOutcome>;

/// The system's file dialogs. The window owns them, so they stay in front of it and have no task-bar entry.
pub fn system_picker(window: &eframe::CreationContext<'_>) -> PathPicker {
    let owned_dialog = rfd::FileDialog::new().set_parent(window);
    Box::new(move |purpose, suggested| pick(owned_dialog.clone(), purpose, suggested))
}

fn pick(mut dialog: rfd::FileDialog, purpose: &PathPurpose, suggested: &Path) -> PickOutcome {
    // A recording can have any extension.
    if *purpose != PathPurpose::Data {
        let extension = purpose.extension();
        dialog = dialog.add_filter(format!("*.{extension}"), &[extension]).add_filter("All files", &["*"]);
    }
    dialog = dialog.set_title(purpose.verb()).set_directory(suggested.parent().unwrap_or(suggested));

    let opened_at = Instant::now();
    let path = if purpose.is_read_only() {
        dialog.pick_file()
    } else {
        dialog.set_file_name(suggested.file_name().unwrap_or_default().to_string_lossy()).save_file()
    };
    match path {
        Some(path) => PickOutcome::Path(path),
        None if opened_at.elapsed() < MIN_TIME_TO_CANCEL => PickOutcome::NoDialog,
        None => PickOutcome::Cancelled,
    }
}

/// Reads a path as people paste it, which may be in quotation marks or start with `~`.
pub fn parse_typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), dirs::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
    }
}
