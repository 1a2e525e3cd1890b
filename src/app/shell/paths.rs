//! Asking the user for a path.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::app::state::PathPurpose;

pub enum Picked {
    Path(PathBuf),
    Cancelled,
    NoDialog,
}

/// Asks for a path, starting from a suggested one.
pub type Picker = Box<dyn Fn(&PathPurpose, &Path) -> Picked>;

/// The system's file dialogs. The window owns them, so they stay in front of it and have no task-bar entry.
pub fn system_picker(window: &eframe::CreationContext<'_>) -> Picker {
    let owned_dialog = rfd::FileDialog::new().set_parent(window);
    Box::new(move |purpose, suggested| pick(owned_dialog.clone(), purpose, suggested))
}

fn pick(dialog: rfd::FileDialog, purpose: &PathPurpose, suggested: &Path) -> Picked {
    // Without a desktop portal, rfd answers as if cancelled, but sooner than anyone could cancel.
    const QUICKEST_CANCEL: Duration = Duration::from_millis(600);
    let filters =
        [(format!("*.{}", purpose.extension()), purpose.extension()), ("All files".to_owned(), "*")];
    let filters = filters.into_iter().filter(|_| *purpose != PathPurpose::Data);
    let dialog = filters.fold(dialog, |dialog, (name, extension)| dialog.add_filter(name, &[extension]));
    let dialog = dialog.set_title(purpose.verb()).set_directory(suggested.parent().unwrap_or(suggested));
    let asked = Instant::now();
    let path = match purpose {
        _ if purpose.only_reads() => dialog.pick_file(),
        _ => dialog.set_file_name(suggested.file_name().unwrap_or_default().to_string_lossy()).save_file(),
    };
    path.map_or(
        if asked.elapsed() < QUICKEST_CANCEL { Picked::NoDialog } else { Picked::Cancelled },
        Picked::Path,
    )
}

/// A path as people paste it: in quotation marks, or starting from `~`.
pub fn typed_path(text: &str) -> PathBuf {
    let path = Path::new(text.trim().trim_matches(['"', '\'']));
    match (path.strip_prefix("~"), dirs::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.to_owned(),
    }
}
