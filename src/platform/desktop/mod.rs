//! The desktop: real files, and threads.

mod atomic;

use std::any::Any;
use std::fs::{self, File, TryLockError};
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

pub use self::atomic::write_atomically;
use super::Task;

/// Whether files have paths that the user can type and that stay valid.
pub const HAS_FILE_PATHS: bool = true;
/// Ten minutes of four channels at 20 kHz are a quarter of this as text.
pub const MAX_RECORDING_BYTES: u64 = 2_000_000_000;
/// Whether Ctrl+N is kept from the program, because it opens a window of the browser.
pub const RESERVES_CTRL_N: bool = false;
/// Whether text that is sent to the clipboard surely gets there.
pub const IS_COPYING_CERTAIN: bool = true;
/// What can end the program with no question about unsaved work.
pub const SUDDEN_END: &str = "A crash";

pub type InputFile = File;

/// Returns the file and its size in bytes.
pub fn open_file(path: &Path) -> io::Result<(InputFile, u64)> {
    let file = File::open(path)?;
    let size_bytes = file.metadata()?.len();
    Ok((file, size_bytes))
}

pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

/// Whether two paths lead to one file that exists, by whatever links or spelling.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    // The comparison opens both paths, and opening a pipe could block for ever.
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

/// A folder that cannot be read has no files.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let listing = fs::read_dir(folder).into_iter().flatten().flatten();
    listing.map(|entry| entry.path()).filter(|path| path.is_file()).collect()
}

pub fn last_modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

pub fn make_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path)
}

pub fn remove_file(path: &Path) -> io::Result<()> {
    fs::remove_file(path)
}

/// Tells the user that a file has been written.
pub fn saved_text(path: &Path) -> String {
    format!("Saved {}", path.display())
}

/// The folder of a user's own presets, materials and tubes.
pub fn user_home() -> Option<PathBuf> {
    home_within(dirs::config_dir())
}

/// The folder for files that must stay on this computer. On Windows, [`user_home`] roams with the user's profile.
pub fn local_home() -> Option<PathBuf> {
    home_within(dirs::config_local_dir())
}

/// The program's folder inside `config_folder`, unless `BTA_STUDIO_HOME` names another.
fn home_within(config_folder: Option<PathBuf>) -> Option<PathBuf> {
    match std::env::var_os("BTA_STUDIO_HOME") {
        Some(folder) if !folder.is_empty() => Some(PathBuf::from(folder)),
        _ => Some(config_folder?.join("bta-studio")),
    }
}

/// The user's own date, such as `2026-12-25`.
pub fn today() -> String {
    chrono::Local::now().date_naive().to_string()
}

/// What a link has before its fragment. The desktop program has no address.
pub fn link_address() -> String {
    String::new()
}

/// Keeps other windows from a file. The system releases it however the program ends.
///
/// It holds nothing where the disk is read-only or has no locks.
#[derive(Debug)]
pub struct FileLock {
    _file: Option<File>,
}

impl FileLock {
    /// Waits until no other window holds the lock.
    pub fn wait_for(path: &Path) -> Self {
        Self { _file: File::create(path).inspect(|file| _ = file.lock()).ok() }
    }

    /// Returns `None` if another window holds the lock.
    pub fn try_take(path: &Path) -> Option<Self> {
        let file = File::create(path).or_else(|_| File::open(path)).ok();
        let is_held = matches!(file.as_ref().map(File::try_lock), Some(Err(TryLockError::WouldBlock)));
        (!is_held).then_some(Self { _file: file })
    }

    /// Takes a lock under a new name that starts with `prefix`, and returns its path too.
    pub fn create_in(folder: &Path, prefix: &str) -> io::Result<(Self, PathBuf)> {
        let (file, path) =
            tempfile::Builder::new().prefix(prefix).suffix(".lock").tempfile_in(folder)?.keep()?;
        _ = file.try_lock();
        Ok((Self { _file: Some(file) }, path))
    }
}

pub struct TaskHandle;

impl TaskHandle {
    /// A thread cannot be ended from outside. Its task watches for cancellation itself.
    pub fn stop(&self) {}
}

/// Runs a task on a new thread. `on_end` is called last, with the cause if the task has panicked.
pub fn spawn<T: Task>(
    task: T,
    on_message: impl Fn(T::Message) + Send + Sync + 'static,
    on_end: impl FnOnce(Option<String>) + Send + 'static,
) -> TaskHandle {
    std::thread::spawn(move || {
        give_way_to_window();
        // The task is not used again after a panic, so no broken state can be seen.
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| task.run(&on_message)));
        drop(on_message);
        on_end(
            outcome.err().map(|payload| panic_message(&*payload).unwrap_or("no cause is given").to_owned()),
        );
    });
    TaskHandle
}

/// Lowers this thread's priority, since a drag starts more jobs than a small computer has cores.
///
/// Only Linux keeps a niceness for each thread. In tests, a job would starve beside the other tests.
fn give_way_to_window() {
    #[cfg(all(target_os = "linux", not(test)))]
    {
        const NICENESS: i32 = 10;
        // If this is refused, the frames are only slower.
        _ = rustix::process::nice(NICENESS);
    }
}

/// The text that was given to `panic!`, if the payload is text.
pub fn panic_message(payload: &(dyn Any + Send)) -> Option<&str> {
    match payload.downcast_ref::<&str>() {
        Some(literal) => Some(literal),
        None => payload.downcast_ref::<String>().map(String::as_str),
    }
}
