//! Messages for files that another program has locked, as Excel on Windows does with every file that it opens.

use std::io;

/// Windows' errors for a file that is open without sharing, and for one of which a part is locked.
const WINDOWS_BUSY_CODES: [i32; 2] = [32, 33];

pub fn is_busy(error: &io::Error) -> bool {
    let is_windows_code = error.raw_os_error().is_some_and(|code| WINDOWS_BUSY_CODES.contains(&code));
    (cfg!(windows) && is_windows_code) || error.kind() == io::ErrorKind::ResourceBusy
}

const BUSY_MESSAGE: &str = "another program, such as Excel, has it open; close it there, and try again";

/// Why a file cannot be read, and what to do.
pub fn read_error_message(error: &io::Error) -> String {
    if is_busy(error) {
        BUSY_MESSAGE.to_owned()
    } else {
        format!("{error}; check the path and its permissions")
    }
}

/// Why a file cannot be written, and what to do.
pub fn write_error_message(error: &io::Error) -> String {
    if is_busy(error) {
        format!("{BUSY_MESSAGE}. Nothing was changed")
    } else {
        format!("{error}; nothing was changed, so try another place")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_locked_file_is_explained_and_other_failures_are_not_blamed_on_excel() {
        let message = |kind: io::ErrorKind| write_error_message(&kind.into());
        assert!(message(io::ErrorKind::ResourceBusy).contains("such as Excel, has it open; close it there"));
        assert!(message(io::ErrorKind::StorageFull).ends_with("try another place"));
    }
}
