//! The window. Widgets only read the design; what they want changed is queued as an [`Action`].

mod action;
mod command;
mod course;
mod derived;
mod dialog;
mod document;
mod draft;
mod files;
mod history;
mod job;
mod keys;
mod live;
mod menu;
mod panels;
#[cfg(test)]
mod tests;
mod theme;
mod views;

use std::path::PathBuf;

use eframe::egui::{self, Key, Ui, ViewportCommand};

use self::action::Action;
use self::command::Command;
use self::course::{Attempt, Course};
use self::dialog::Dialog;
use self::document::Document;
use self::draft::Drafts;
use self::files::{Files, Intent};
use self::panels::PanelState;
use self::views::learn::Page;
use self::views::{Notice, Tab, Views};
use crate::design::Design;
use crate::design::library::user_home;

/// Opens the window on `edited`, which is `opened` with any changes from the command line.
pub fn run(opened: Design, edited: Design, path: Option<PathBuf>) -> eframe::Result {
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("bta-studio")
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([800.0, 500.0])
        .with_drag_and_drop(true);
    let mut document = Document::new(opened, path);
    document.design = edited;
    let files = Files::new(user_home(), files::system_picker);
    eframe::run_native(
        "BTA Studio",
        eframe::NativeOptions { viewport, ..Default::default() },
        Box::new(|creation| Ok(Box::new(Studio::new(&creation.egui_ctx, document, files)))),
    )
}

struct Studio {
    ctx: egui::Context,
    document: Document,
    course: Course,
    files: Files,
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
    fn new(ctx: &egui::Context, document: Document, mut files: Files) -> Self {
        theme::install(ctx);
        let course = Course::new(files.home.as_deref(), &mut files.library.skipped);
        Self {
            ctx: ctx.clone(),
            document,
            course,
            notice: files.skipped_notice(),
            files,
            drafts: Drafts::default(),
            panel: PanelState::default(),
            views: Views::default(),
            dialog: None,
            actions: Vec::new(),
            title: String::new(),
            may_close: false,
        }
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
}

impl eframe::App for Studio {
    /// Runs even while the window is minimised, from where it can be closed too.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.guard_closing();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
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
        if !self.is_mid_gesture() && self.in_hand().settle() {
            self.ctx.request_repaint();
        }
        self.show_title();
        keys::note_who_has_them(&self.ctx, self.dialog.is_some());
    }
}
