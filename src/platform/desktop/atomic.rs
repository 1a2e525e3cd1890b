//! Replacing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use crate::platform::busy::is_busy;
use crate::platform::is_reserved_on_windows;

/// On Windows, a virus scanner or the search index may hold a file for a moment.
const RETRY_PAUSES_MS: &[u64] = if cfg!(windows) { &[20, 80, 300] } else { &[] };

/// Writes a temporary file beside `path`, then renames it. A link is followed, and permissions are kept.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if cfg!(windows) && path.file_name().is_some_and(|name| is_reserved_on_windows(&name.to_string_lossy())) {
        return Err(io::Error::new(io::ErrorKind::InvalidFilename, "Windows keeps that name for a device"));
    }

    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    // A rename could replace a device or a read-only file, and so destroy what the user meant to keep.
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is a folder or a device, not a file"));
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(io::Error::new(io::ErrorKind::NotFound, "its folder does not exist"));
    }

    let mut temporary =
        tempfile::Builder::new().prefix(".bta-studio-").make_in(folder, |name| File::create_new(name))?;
    temporary.as_file_mut().write_all(bytes)?;
    if let Some(old) = existing {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;

    for pause_ms in RETRY_PAUSES_MS {
        match temporary.persist(&target) {
            Ok(_) => return Ok(()),
            Err(failure) => temporary = failure.file,
        }
        std::thread::sleep(Duration::from_millis(*pause_ms));
    }
    temporary.persist(&target).map_err(|failure| diagnose_access_denied(failure.error, &target))?;
    Ok(())
}

/// Replacing a locked file fails with only “access is denied”. Trying to open it shows whether a lock is the cause.
fn diagnose_access_denied(error: io::Error, path: &Path) -> io::Error {
    if error.kind() != io::ErrorKind::PermissionDenied {
        return error;
    }
    match File::options().write(true).open(path) {
        Err(open_error) if is_busy(&open_error) => open_error,
        _ => error,
    }
}
