//! A browser: its storage and downloads in place of files, and workers in place of threads.
//!
//! The other half of each function is in the scripts of `web/page`.

use std::any::type_name;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use js_sys::{Date, Math, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::Task;

/// Whether files have paths that the user can type and that stay valid.
pub const HAS_FILE_PATHS: bool = false;
/// The page and a worker each hold several copies of a recording, and a tablet has little memory.
pub const MAX_RECORDING_BYTES: u64 = 100_000_000;
/// Whether Ctrl+N is kept from the program, because it opens a window of the browser.
pub const RESERVES_CTRL_N: bool = true;
/// Whether text that is sent to the clipboard surely gets there. A browser may refuse.
pub const IS_COPYING_CERTAIN: bool = false;
/// What can end the program with no question about unsaved work.
pub const SUDDEN_END: &str = "Closing this page";

/// The folder that stands for the browser's storage. `files.js` has the same name.
const HOME: &str = "browser storage";

#[wasm_bindgen(js_namespace = btaHost)]
extern "C" {
    #[wasm_bindgen(js_name = readFile)]
    fn host_read_file(path: &str) -> Option<Uint8Array>;
    #[wasm_bindgen(js_name = writeFile, catch)]
    fn host_write_file(path: &str, bytes: &[u8]) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = removeFile)]
    fn host_remove_file(path: &str);
    #[wasm_bindgen(js_name = storedPaths)]
    fn host_stored_paths() -> Vec<String>;
    #[wasm_bindgen(js_name = tryLock)]
    fn host_try_lock(path: &str) -> bool;
    #[wasm_bindgen(js_name = unlock)]
    fn host_unlock(path: &str);
    #[wasm_bindgen(js_name = address)]
    fn host_address() -> String;
    #[wasm_bindgen(js_name = startTask)]
    fn host_start_task(
        name: &str,
        bytes: &[u8],
        file: Option<&str>,
        listener: &Closure<dyn FnMut(JsValue)>,
    ) -> JsValue;
    #[wasm_bindgen(js_name = stopTask)]
    fn host_stop_task(task: &JsValue);
    #[wasm_bindgen(js_name = sendMessage)]
    fn host_send_message(bytes: &[u8]);
}

/// The part of a file that has not been read yet. It stays in the page's memory.
pub struct InputFile(Uint8Array);

impl Read for InputFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.0.length();
        let count = left.min(buffer.len() as u32);
        self.0.subarray(0, count).copy_to(&mut buffer[..count as usize]);
        self.0 = self.0.subarray(count, left);
        Ok(count as usize)
    }
}

/// Returns the file and its size in bytes.
pub fn open_file(path: &Path) -> io::Result<(InputFile, u64)> {
    let bytes = host_read_file(&path.to_string_lossy()).ok_or_else(|| {
        io::Error::new(io::ErrorKind::NotFound, "the page no longer has it, so open it again")
    })?;
    let size_bytes = u64::from(bytes.length());
    Ok((InputFile(bytes), size_bytes))
}

/// Stores the file if it lies in the user's folder, and otherwise offers it as a download.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    host_write_file(&path.to_string_lossy(), bytes)
        .map_err(|cause| io::Error::other(cause.as_string().unwrap_or_default()))
}

pub fn is_file(path: &Path) -> bool {
    host_read_file(&path.to_string_lossy()).is_some()
}

/// A download never replaces a file that is open.
pub fn is_same_file(_: &Path, _: &Path) -> bool {
    false
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    host_stored_paths().into_iter().map(PathBuf::from).filter(|path| path.parent() == Some(folder)).collect()
}

/// The storage keeps no times. The names from [`FileLock::create_in`] sort by age instead.
pub fn last_modified(_: &Path) -> Option<SystemTime> {
    None
}

pub fn make_folder(_: &Path) -> io::Result<()> {
    Ok(())
}

pub fn remove_file(path: &Path) -> io::Result<()> {
    host_remove_file(&path.to_string_lossy());
    Ok(())
}

/// Tells the user that a file has been written.
pub fn saved_text(path: &Path) -> String {
    if path.starts_with(HOME) {
        "Kept in this browser".to_owned()
    } else {
        format!("Downloaded {}", path.file_name().unwrap_or_default().display())
    }
}

/// The folder of a user's own presets, materials and tubes.
pub fn user_home() -> Option<PathBuf> {
    Some(PathBuf::from(HOME))
}

/// The user's own date, such as `2026-12-25`.
pub fn today() -> String {
    let now = Date::new_0();
    format!("{}-{:02}-{:02}", now.get_full_year(), now.get_month() + 1, now.get_date())
}

/// What a link has before its fragment: the page's own address.
pub fn link_address() -> String {
    host_address()
}

/// Keeps other tabs from a file, until it is dropped or its tab has gone.
#[derive(Debug)]
pub struct FileLock {
    path: Option<String>,
}

impl FileLock {
    /// A page cannot wait, so this holds nothing. Two tabs would have to write in the same instant to need it.
    pub fn wait_for(_: &Path) -> Self {
        Self { path: None }
    }

    /// Returns `None` if another tab holds the lock.
    pub fn try_take(path: &Path) -> Option<Self> {
        let path = path.to_string_lossy().into_owned();
        host_try_lock(&path).then(|| Self { path: Some(path) })
    }

    /// Takes a lock under a new name that starts with `prefix`, and returns its path too.
    pub fn create_in(folder: &Path, prefix: &str) -> io::Result<(Self, PathBuf)> {
        let path = folder.join(format!("{prefix}{:.0}-{:.0}.lock", Date::now(), 1e9 * Math::random()));
        Ok((Self::try_take(&path).ok_or(io::ErrorKind::AlreadyExists)?, path))
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        if let Some(path) = &self.path {
            host_unlock(path);
        }
    }
}

/// It must be kept until its task has ended.
pub struct TaskHandle {
    task: JsValue,
    _listener: Closure<dyn FnMut(JsValue)>,
}

impl TaskHandle {
    /// Ends the task's worker, unless the task finishes within a moment.
    pub fn stop(&self) {
        host_stop_task(&self.task);
    }
}

/// Fields go by name, because a design leaves some out.
fn to_bytes(value: &impl Serialize) -> Vec<u8> {
    rmp_serde::to_vec_named(value).expect("tasks and their messages are plain data")
}

fn from_bytes<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    rmp_serde::from_slice(bytes).map_err(|error| error.to_string())
}

/// Runs a task in a worker. `on_end` is called last, with the cause if the task has failed.
pub fn spawn<T: Task>(
    task: T,
    on_message: impl Fn(T::Message) + Send + Sync + 'static,
    on_end: impl FnOnce(Option<String>) + Send + 'static,
) -> TaskHandle {
    let mut listeners = Some((on_message, on_end));
    let mut failure = None;
    let listener = Closure::new(move |event: JsValue| {
        if let Some(bytes) = event.dyn_ref::<Uint8Array>() {
            match (from_bytes(&bytes.to_vec()), &listeners) {
                (Ok(message), Some((on_message, _))) => on_message(message),
                (Ok(_), None) => {}
                (Err(cause), _) => failure = Some(cause),
            }
        } else if let Some((on_message, on_end)) = listeners.take() {
            drop(on_message);
            on_end(event.as_string().or(failure.take()));
        }
    });
    let file = task.input_file().and_then(Path::to_str);
    TaskHandle {
        task: host_start_task(type_name::<T>(), &to_bytes(&task), file, &listener),
        _listener: listener,
    }
}

/// The worker's half of [`spawn`]. It returns `None` if `name` is that of another type of task.
///
/// Page and worker are linked from one build of this library, so they agree on the names of types.
pub fn run_in_worker<T: Task>(name: &str, bytes: &[u8]) -> Option<Result<(), String>> {
    let run = |task: T| task.run(&|message| host_send_message(&to_bytes(&message)));
    (name == type_name::<T>()).then(|| from_bytes(bytes).map(run))
}
