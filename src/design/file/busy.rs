//! Files that another program holds, as Excel does on Windows with every file that it shows.

use std::fs::File;
use std::io;
use std::path::Path;

/// Windows' errors for a file that is open without sharing, and for one of which a part is locked.
const WINDOWS_BUSY_CODES: [i32; 2] = [32, 33];

pub fn is_busy(error: &io::Error) -> bool {
    let is_windows_code = error.raw_os_error().is_some_and(|code| WINDOWS_BUSY_CODES.contains(&code));
    (cfg!(windows) && is_windows_code) || error.kind() == io::ErrorKind::ResourceBusy
}

/// Replacing a held file fails with a mere “access is denied”. Opening it tells the true cause.
pub fn with_true_cause(error: io::Error, path: &Path) -> io::Error {
    if error.kind() != io::ErrorKind::PermissionDenied {
        return error;
    }
    File::options().write(true).open(path).err().filter(is_busy).unwrap_or(error)
}

const CLOSE_IT: &str = "another program, such as Excel, has it open; close it there, and try again";

/// Why a file cannot be read, and what to do.
pub fn read_failure(error: &io::Error) -> String {
    if is_busy(error) { CLOSE_IT.to_owned() } else { format!("{error}; check the path and its permissions") }
}

/// Why a file cannot be written, and what to do.
pub fn write_failure(error: &io::Error) -> String {
    if is_busy(error) {
        format!("{CLOSE_IT}. Nothing was changed")
    } else {
        format!("{error}; nothing was changed, so try another place")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::file::FileError;

    #[test]
    fn a_held_file_is_explained_and_other_failures_are_not_blamed_on_excel() {
        let message =
            |kind: io::ErrorKind| FileError::Write { path: "a.csv".into(), source: kind.into() }.to_string();
        assert!(message(io::ErrorKind::ResourceBusy).contains("such as Excel, has it open; close it there"));
        assert!(message(io::ErrorKind::StorageFull).ends_with("try another place"));
    }
}
