//! Opening the native window, and its file dialogs.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use eframe::egui::{IconData, ViewportBuilder};
use resvg::{tiny_skia, usvg};

use super::Studio;
use super::files::Files;
use super::path_picker::{PathPicker, PickOutcome};
use crate::app::state::PathPurpose;
use crate::app::state::document::{Document, FileSnapshot};
use crate::app::state::settings::{MIN_WINDOW_PT, SettingsStore};
use crate::design::Design;
use crate::figure::ICON_SVG;
use crate::link::Link;
use crate::platform::{local_home, panic_message, user_home};

/// This environment variable turns the message box off. Scripts set it, and so does the launcher, which shows
/// every failure in a box itself.
const NO_MESSAGE_BOX_VARIABLE: &str = "BTA_STUDIO_NO_MESSAGE_BOX";
const OPENGL_REMEDY: &str = if cfg!(windows) {
    "Over Remote Desktop or in a virtual machine, put opengl32.dll and libgallium_wgl.dll from Mesa for Windows \
     beside bta-studio.exe; they draw in software. Otherwise, install the graphics card's driver."
} else {
    "Mesa's software renderer is enough: on Debian, install libgl1 and libgl1-mesa-dri. \
     If the graphics driver is faulty, set LIBGL_ALWAYS_SOFTWARE=1 to use software rendering instead."
};

/// Without a desktop portal, rfd answers as if cancelled, but sooner than a person could cancel.
const MIN_TIME_TO_CANCEL: Duration = Duration::from_millis(600);

/// Whether the native window has opened. A panic after that is a bug in this program.
static HAS_STARTED: AtomicBool = AtomicBool::new(false);

/// Opens the window on `edited`, which is `opened` with any changes from the command line.
///
/// # Errors
/// Returns the reason if the window cannot be opened.
pub fn run(opened: Design, edited: Design, path: Option<&Path>, link: Option<Link>) -> Result<(), String> {
    let mut document = Document::new(opened, path.map(FileSnapshot::take));
    document.design = edited;

    let options = eframe::NativeOptions {
        viewport: viewport(),
        event_loop_builder: event_loop_hook(),
        ..Default::default()
    };
    let create: eframe::AppCreator<'_> = Box::new(|creation| {
        HAS_STARTED.store(true, Ordering::Relaxed);
        let mut files = Files::new(user_home(), system_picker(creation));
        files.local_home = local_home();
        let mut studio = Studio::new(&creation.egui_ctx, document, files);
        studio.welcome_at_first_start();
        if let Some(link) = link {
            // The link's design is open already, with those changes.
            studio.follow_link(link.with_design(studio.document.design.clone()));
        }
        Ok(Box::new(studio))
    });
    let outcome = catch_start_up_panic(|| eframe::run_native("BTA Studio", options, create))?;
    let Err(error) = outcome else { return Ok(()) };

    let cause = describe_error(&error);
    // Someone who started the program from the desktop sees no terminal.
    if lacks_opengl(&error) && std::env::var_os(NO_MESSAGE_BOX_VARIABLE).is_none() {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("BTA Studio")
            .set_description(format!("The window cannot open: {cause}"))
            .show();
    }
    Err(cause)
}

/// The system's file dialogs. The window owns them, so they stay in front of it and have no task-bar entry.
fn system_picker(window: &eframe::CreationContext<'_>) -> PathPicker {
    let owned_dialog = rfd::FileDialog::new().set_parent(window);
    Box::new(move |purpose, suggested| pick(owned_dialog.clone(), purpose, suggested))
}

fn pick(mut dialog: rfd::FileDialog, purpose: &PathPurpose, suggested: &Path) -> PickOutcome {
    if !purpose.takes_any_extension() {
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

/// The native window, at the size that it had when it was last used.
fn viewport() -> ViewportBuilder {
    let layout = SettingsStore::open(user_home().as_deref(), &mut Vec::new()).settings.layout;
    ViewportBuilder::default()
        .with_app_id("bta-studio")
        .with_icon(icon().unwrap_or_default())
        .with_inner_size(layout.window_pt)
        .with_maximized(layout.is_maximised)
        .with_min_inner_size(MIN_WINDOW_PT)
        .with_drag_and_drop(true)
}

/// The Quit item of macOS's stock menu ends the program at once. Without that menu, Cmd+Q reaches the window
/// as a key, and the question about unsaved work is asked.
#[cfg(target_os = "macos")]
fn event_loop_hook() -> Option<eframe::EventLoopBuilderHook> {
    use winit::platform::macos::EventLoopBuilderExtMacOS;
    Some(Box::new(|builder| _ = builder.with_default_menu(false)))
}

#[cfg(not(target_os = "macos"))]
fn event_loop_hook() -> Option<eframe::EventLoopBuilderHook> {
    None
}

/// Turns a panic from before the window opens into an error, and prints nothing for it.
///
/// The windowing crates panic when a system library is missing, which is not a bug in this program.
fn catch_start_up_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if HAS_STARTED.load(Ordering::Relaxed) {
            previous_hook(info);
        }
    }));

    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        if HAS_STARTED.load(Ordering::Relaxed) {
            panic::resume_unwind(payload);
        }
        panic_message(&*payload).unwrap_or("a system library failed").to_owned()
    })
}

fn lacks_opengl(error: &eframe::Error) -> bool {
    matches!(error, eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_))
}

fn describe_error(error: &eframe::Error) -> String {
    let text = error.to_string();
    match error {
        eframe::Error::WinitEventLoop(_) => {
            // The text before the last colon is only a location in winit's source.
            let reason = text.rsplit(": ").next().unwrap_or_default().trim_end_matches('.');
            format!("there is no display ({reason})")
        }
        _ if lacks_opengl(error) => format!("the display has no usable OpenGL. {OPENGL_REMEDY}"),
        _ => text,
    }
}

fn icon() -> Option<IconData> {
    const SIDE_PX: u32 = 128;
    let tree = usvg::Tree::from_str(ICON_SVG, &usvg::Options::default()).ok()?;
    let mut pixels = tiny_skia::Pixmap::new(SIDE_PX, SIDE_PX)?;
    let scale = SIDE_PX as f32 / tree.size().width();
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Some(IconData { rgba: pixels.take_demultiplied(), width: SIDE_PX, height: SIDE_PX })
}
