//! Opening the window on a page's canvas, and what the page does for it. `web/page/page.js` is the other half.

mod screen_reader;
mod session;
pub mod worker;

use std::any::Any;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use eframe::egui::{Context, OutputCommand, Ui, ViewportCommand};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use self::session::Session;
use super::files::Files;
use super::path_picker::{PathPicker, PickOutcome};
use super::{Dialog, Studio};
use crate::analysis::Snapshot;
use crate::app::state::{Action, Cached, Command, Notice, PathPurpose};
use crate::app::widgets::theme;
use crate::design::with_titles_for_paths;
use crate::figure::headline::headlines;
use crate::platform::{MAX_RECORDING_BYTES, link_address, user_home};

#[wasm_bindgen(js_namespace = btaHost)]
extern "C" {
    fn listen(listener: &Closure<dyn FnMut(String, String)>, max_file_bytes: f64);
    #[wasm_bindgen(js_name = listenToKeys)]
    fn listen_to_keys(listener: &JsValue);
    #[wasm_bindgen(js_name = pickFile)]
    fn pick_file();
    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str);
    #[wasm_bindgen(js_name = requestPaste)]
    fn request_paste();
    #[wasm_bindgen(js_name = setFullScreen)]
    fn set_full_screen(is_on: bool);
    #[wasm_bindgen(js_name = hasCoarsePointer)]
    fn has_coarse_pointer() -> bool;
    #[wasm_bindgen(js_name = setTitle)]
    fn set_title(title: &str);
    #[wasm_bindgen(js_name = setAddress)]
    fn set_address(address: &str);
    #[wasm_bindgen(js_name = setWarnsOnLeaving)]
    fn set_warns_on_leaving(is_on: bool);
    #[wasm_bindgen(js_name = setSummary)]
    fn set_summary(text: &str, is_busy: bool);
    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(text: &str);
    #[wasm_bindgen(js_name = readSession)]
    fn read_session() -> Option<String>;
    #[wasm_bindgen(js_name = writeSession, catch)]
    fn write_session(text: &str) -> Result<(), JsValue>;
}

/// A panic ends the program at once, so this is the only chance to say why.
fn report_panics() {
    std::panic::set_hook(Box::new(|info| report_panic(info.payload_as_str().unwrap_or("no cause is given"))));
}

/// Returns once the window is running.
pub async fn open_window(canvas: HtmlCanvasElement) -> Result<(), JsValue> {
    report_panics();
    let create: eframe::AppCreator<'_> = Box::new(|creation| Ok(Box::new(Page::new(&creation.egui_ctx))));
    let runner = eframe::WebRunner::new();
    runner.start(canvas, eframe::WebOptions::default(), create).await?;
    let on_key = Closure::<dyn Fn(String) -> bool>::new(move |letter: String| {
        runner.app_mut::<Page>().is_some_and(|mut page| page.handle_ctrl_key(&letter))
    });
    listen_to_keys(&on_key.into_js_value());
    Ok(())
}

/// The window, with what it needs to live in a page.
struct Page {
    studio: Studio,
    /// Whether the pointer is a finger.
    is_touched: bool,
    /// What the page has reported since the last frame, each as its kind and its text.
    events: Rc<RefCell<Vec<(String, String)>>>,
    _listener: Closure<dyn FnMut(String, String)>,
    /// What the file that the user is choosing is for.
    awaited_file: Rc<RefCell<Option<PathPurpose>>>,
    session: Option<Session>,
    has_session_failed: bool,
    /// The address that was last set. It is empty while the address is that of a link which the user has opened.
    address: String,
    headlines_text: Cached<Snapshot, String>,
    summary: (String, bool),
}

impl Page {
    fn new(ctx: &Context) -> Self {
        let events = Rc::new(RefCell::new(Vec::new()));
        let inbox = Rc::clone(&events);
        let waker = ctx.clone();
        let listener = Closure::new(move |kind: String, text: String| {
            inbox.borrow_mut().push((kind, text));
            waker.request_repaint();
        });
        listen(&listener, MAX_RECORDING_BYTES as f64);
        screen_reader::offer(ctx);

        let awaited_file = Rc::new(RefCell::new(None));
        let files = Files::new(user_home(), picker(Rc::clone(&awaited_file)));
        let studio = Session::resume(ctx, files, read_session().as_deref());
        Self {
            studio,
            is_touched: has_coarse_pointer(),
            events,
            _listener: listener,
            awaited_file,
            session: None,
            has_session_failed: false,
            address: link_address(),
            headlines_text: Cached::default(),
            summary: Default::default(),
        }
    }

    /// Carries out a shortcut that needs the clipboard or the file picker, and returns whether it was one.
    ///
    /// WebKit allows those only while it handles the key, which is over by the next frame.
    fn handle_ctrl_key(&mut self, letter: &str) -> bool {
        let command = match letter {
            _ if self.studio.dialog.is_some() => return false,
            "k" => Command::CopyLink,
            "o" => Command::Open,
            _ => return false,
        };
        self.studio.actions.push(Action::Command(command));
        self.studio.apply_actions();
        self.carry_out_commands();
        true
    }

    /// Returns whether a link was among the events. They wait while a dialog is asking something else.
    fn handle_events(&mut self) -> bool {
        for (_, text) in self.events.borrow_mut().extract_if(.., |(kind, _)| kind == "copied") {
            if let Some(Dialog::LinkCopied { link, is_copied, .. }) = &mut self.studio.dialog {
                *is_copied |= *link == text;
            }
        }
        let mut has_link = false;
        while self.studio.dialog.is_none() && !self.events.borrow().is_empty() {
            let (kind, text) = self.events.borrow_mut().remove(0);
            let studio = &mut self.studio;
            match kind.as_str() {
                "fragment" if text.len() > 1 => {
                    studio.commit_drafts(super::DraftScope::All);
                    studio.open_link_text(text);
                    has_link = true;
                }
                "picked" => {
                    if let Some(purpose) = self.awaited_file.take() {
                        studio.use_path_or_report(&purpose, Path::new(&text));
                    }
                }
                "dropped" => studio.actions.push(Action::OpenFile(PathBuf::from(text))),
                "pasted" => studio.actions.push(Action::Paste(text)),
                "left-full-screen" if studio.tabs.classroom.is_some() => {
                    studio.actions.push(Action::Command(Command::Classroom));
                }
                "problem" => studio.notice = Some(Notice::Problem(text)),
                _ => {}
            }
        }
        has_link
    }

    /// Carries out what the window asks of its system, where eframe does not in a browser.
    fn carry_out_commands(&mut self) {
        let ctx = &self.studio.ctx;
        for command in ctx.viewport(|viewport| viewport.commands.clone()) {
            match command {
                ViewportCommand::Title(title) => set_title(&title),
                ViewportCommand::Fullscreen(is_on) => set_full_screen(is_on),
                ViewportCommand::RequestPaste => request_paste(),
                _ => {}
            }
        }

        let is_copy = |command: &mut OutputCommand| matches!(command, OutputCommand::CopyText(_));
        let copies: Vec<OutputCommand> =
            ctx.output_mut(|output| output.commands.extract_if(.., is_copy).collect());
        for command in copies {
            if let OutputCommand::CopyText(text) = command {
                copy_text(&text);
            }
        }
    }

    /// Stores what a reload must bring back. Returns whether that has changed.
    fn store_session(&mut self) -> bool {
        let view = self.studio.view_choices();
        if self.session.as_ref().is_some_and(|session| session.is_that_of(&self.studio, &view)) {
            return false;
        }
        let session = Session::of(&self.studio, view);
        let outcome = ron::to_string(&session)
            .map_err(|error| error.to_string())
            .and_then(|text| write_session(&text).map_err(|cause| cause.as_string().unwrap_or_default()));
        if let Err(cause) = &outcome
            && !self.has_session_failed
        {
            let text = format!("A reload would lose your work, because {cause}. Save it, or copy a link.");
            self.studio.notice = Some(Notice::Warning(text));
            self.studio.ctx.request_repaint();
        }
        self.has_session_failed = outcome.is_err();
        self.session = Some(session);
        set_warns_on_leaving(
            self.studio.recovery.last_write_failed && self.studio.document.has_unsaved_changes(),
        );
        true
    }

    /// The address holds a link only while that link is what the page shows.
    fn update_address(&mut self, has_opened_link: bool, has_changed: bool) {
        match &self.studio.dialog {
            Some(Dialog::LinkCopied { link, .. }) if self.address == *link => {}
            Some(Dialog::LinkCopied { link, .. }) => {
                self.address.clone_from(link);
                set_address(link);
            }
            None if has_opened_link => self.address.clear(),
            // A link that raises a question may yet be declined.
            _ if has_opened_link || has_changed => {
                let address = link_address();
                if has_opened_link || self.address != address {
                    set_address(&address);
                    self.address = address;
                }
            }
            _ => {}
        }
    }

    /// The page holds the main results and the last message as text, which a screen reader announces as it changes.
    fn update_summary(&mut self) {
        let analysis = &self.studio.analysis;
        let results = self.headlines_text.value(analysis.snapshot(), |_| {
            headlines(analysis)
                .iter()
                .map(|it| format!("{}: {}, {}. ", it.label, it.value, it.remark))
                .collect()
        });
        let mut text = format!("{} tab. {results}", self.studio.tabs.tab.label());
        match (&self.studio.dialog, &self.studio.notice) {
            (
                Some(Dialog::OpenLink { error: Some(message), .. } | Dialog::Failure { error: message, .. }),
                _,
            )
            | (
                _,
                Some(
                    Notice::Done(message)
                    | Notice::Problem(message)
                    | Notice::Warning(message)
                    | Notice::Failure(message),
                ),
            ) => {
                text += &with_titles_for_paths(message);
            }
            (Some(Dialog::LinkCopied { is_copied, .. }), _) => {
                text += if *is_copied { "The link is copied." } else { "The link is in the address bar." };
            }
            _ => {}
        }
        let summary = (text, !self.studio.jobs.is_idle());
        if summary != self.summary {
            set_summary(&summary.0, summary.1);
            self.summary = summary;
        }
    }
}

impl eframe::App for Page {
    /// The page's key handler reaches the window through this.
    fn as_any_mut(&mut self) -> Option<&mut dyn Any> {
        Some(self)
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        if self.is_touched {
            theme::suit_fingers(ui.ctx());
        }
        let has_opened_link = self.handle_events();
        self.studio.show(ui);
        self.carry_out_commands();
        self.update_summary();

        let has_changed = !self.studio.is_mid_gesture() && self.store_session();
        self.update_address(has_opened_link, has_changed);
    }
}

/// A file is written as a download under its suggested name. One to read arrives later, as an event.
fn picker(awaited_file: Rc<RefCell<Option<PathPurpose>>>) -> PathPicker {
    Box::new(move |purpose, suggested| {
        if !purpose.is_read_only() {
            return PickOutcome::Path(suggested.file_name().unwrap_or_default().into());
        }
        awaited_file.replace(Some(purpose.clone()));
        pick_file();
        PickOutcome::Cancelled
    })
}
