//! The window. Widgets only read the design; what they want changed is queued as an [`Action`].

mod action;
mod command;
mod course;
mod derived;
mod dialog;
mod document;
mod draft;
mod files;
mod font_licences;
mod history;
mod job;
mod keys;
mod launch;
mod live;
mod menu;
mod offscreen;
mod panels;
mod paths;
mod recovery;
mod remembering;
mod settings;
mod shortcuts;
#[cfg(test)]
mod tests;
mod theme;
mod views;

use eframe::egui::{self, Event, Key, Ui, ViewportCommand};

use self::action::Action;
use self::command::Command;
use self::course::{Attempt, Course};
use self::dialog::Dialog;
use self::document::Document;
use self::draft::Drafts;
use self::files::{Files, Intent};
pub use self::launch::run;
pub use self::offscreen::Offscreen;
use self::panels::PanelState;
use self::recovery::{Recovery, Urgency};
use self::remembering::StoredLayout;
use self::settings::Store;
use self::views::learn::Page;
use self::views::{Notice, Tab, Views};

struct Studio {
    ctx: egui::Context,
    document: Document,
    course: Course,
    files: Files,
    store: Store,
    stored_layout: StoredLayout,
    recovery: Recovery,
    drafts: Drafts,
    panel: PanelState,
    views: Views,
    dialog: Option<Dialog>,
    notice: Option<Notice>,
    actions: Vec<Action>,
    title: String,
    may_close: bool,
}

impl Studio {
    fn new(ctx: &egui::Context, document: Document, files: Files) -> Self {
        theme::install(ctx);
        let (home, mut skipped) = (files.home.as_deref(), files.library.skipped.clone());
        let mut studio = Self {
            ctx: ctx.clone(),
            document,
            course: Course::new(home, &mut skipped),
            store: Store::open(home, &mut skipped),
            recovery: Recovery::open(files.local_home.as_deref(), home, &mut skipped),
            notice: (!skipped.is_empty())
                .then(|| Notice::Warning(format!("Passed over, and left as it is: {}", skipped.join("\n")))),
            files,
            stored_layout: StoredLayout::default(),
            drafts: Drafts::default(),
            panel: PanelState::default(),
            views: Views::default(),
            dialog: None,
            actions: Vec::new(),
            title: String::new(),
            may_close: false,
        };
        studio.recall();
        if let Some(path) = studio.document.path().map(std::path::Path::to_owned) {
            studio.remember_file(&path);
        }
        studio.offer_recovery();
        studio
    }

    /// The lesson that is on screen.
    fn attempt(&self) -> Option<&Attempt> {
        self.course.attempt.as_ref().filter(|_| self.views.shows_lessons())
    }

    /// What edits and undo apply to: a lesson's design while that is on screen. Files are always the user's own.
    fn in_hand(&mut self) -> &mut Document {
        let attempt = self.course.attempt.as_mut().filter(|_| self.views.shows_lessons());
        attempt.map_or(&mut self.document, |attempt| &mut attempt.standing_mut().document)
    }

    fn go_to(&mut self, tab: Tab, page: Page) {
        self.in_hand().settle();
        (self.views.tab, self.views.learn.page, self.panel.lit) = (tab, page, None);
    }

    fn take_input(&mut self) {
        if self.dialog.is_some() {
            return;
        }
        self.actions.extend(Command::pressed(&self.ctx).into_iter().map(Action::Command));
        let dropped =
            self.ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        self.actions.extend(dropped.map(Action::OpenFile));
        if self.views.tab == Tab::Measure && self.views.classroom.is_none() && !self.ctx.text_edit_focused() {
            for event in self.ctx.input(|input| input.events.clone()) {
                if let Event::Paste(text) = event {
                    self.actions.push(Action::Paste(text));
                }
            }
        }
    }

    /// Whether a drag, or a held arrow key, is still making one edit.
    fn is_mid_gesture(&self) -> bool {
        self.ctx.input(|input| {
            let arrows = [Key::ArrowLeft, Key::ArrowRight];
            (input.pointer.any_down() && !input.pointer.any_released())
                || arrows.iter().any(|key| input.key_down(*key))
        })
    }

    fn guard_closing(&mut self) {
        if self.may_close || !self.ctx.input(|input| input.viewport().close_requested()) {
            return;
        }
        self.commit_drafts(true);
        if self.document.has_unsaved_changes() {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.ask_or_proceed(Intent::Quit);
        }
    }

    fn show_title(&mut self) {
        let title = format!("{} – BTA Studio", self.document.title());
        if title != self.title {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn show(&mut self, ui: &mut Ui) {
        self.take_input();
        if self.views.classroom.is_none() {
            self.menu_bar(ui);
            self.apply_actions();
            if self.views.tab == Tab::Learn {
                self.views.learn.show_pages(ui, &mut self.actions);
                self.apply_actions();
            }
        }
        if self.views.shows_controls() {
            self.side_panel(ui);
        }
        // The plots show this frame's edits.
        self.apply_actions();
        self.main_area(ui);
        self.show_dialog();
        self.apply_actions();
        if !self.is_mid_gesture() {
            if self.in_hand().settle() {
                self.ctx.request_repaint();
            }
            self.keep_copy(Urgency::WhenDue);
        }
        // What waited for an answer ends with the question, however that was closed.
        if self.dialog.is_none() {
            self.files.pending = None;
        }
        self.note_changes();
        self.show_title();
        keys::note_who_has_them(&self.ctx, self.dialog.is_some());
    }
}

impl eframe::App for Studio {
    /// Runs even while the window is minimised, from where it can be closed too.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.store.settings.units.apply(|| self.guard_closing());
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.store.settings.units.apply(|| self.show(ui));
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.keep_copy(Urgency::Now);
        self.remember_layout();
    }
}
