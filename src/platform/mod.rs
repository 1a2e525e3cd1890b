//! The one seam between the desktop and a browser: files, storage and background work.
//!
//! Each side has the same items. The rest of the program calls them, and does not ask where it runs.

mod busy;
mod shared;
#[cfg_attr(target_arch = "wasm32", path = "browser.rs")]
#[cfg_attr(not(target_arch = "wasm32"), path = "desktop/mod.rs")]
mod side;
pub mod static_str;

use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::busy::{read_error_message, write_error_message};
pub use self::shared::Shared;
pub use self::side::*;

/// Work that runs beside the window: on a thread, or in a browser's worker.
///
/// A worker shares no memory with its page, so the task and its messages travel as bytes.
pub trait Task: Serialize + DeserializeOwned + Send + 'static {
    type Message: Serialize + DeserializeOwned + Send;

    /// The file that the task reads, which a worker must be sent too.
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "a thread opens the file itself"))]
    fn input_file(&self) -> Option<&Path>;

    fn run(&self, send: &(dyn Fn(Self::Message) + Sync));
}

/// Whether Windows treats this name as a device, which it does whatever extension follows.
pub fn is_reserved_on_windows(file_name: &str) -> bool {
    let first_word = file_name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let port = first_word.strip_prefix("com").or_else(|| first_word.strip_prefix("lpt"));
    let is_port = port.is_some_and(|number| number.chars().count() == 1 && "0123456789¹²³".contains(number));
    is_port || ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&first_word.as_str())
}
