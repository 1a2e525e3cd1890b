//! The shell joins the state, the panel and the tabs into one window, and carries out what they ask for.

mod action;
mod command;
mod dialog;
mod files;
mod font_licences;
mod launch;
mod main_area;
mod menu;
mod offscreen;
mod paths;
mod recovering;
mod remembering;
mod shortcuts;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::sync::Arc;

use eframe::egui::{self, Event, Key, Ui, ViewportCommand};

use self::dialog::Dialog;
use self::files::{Files, PendingIntent};
pub use self::launch::run;
pub use self::offscreen::Offscreen;
use self::recovering::Urgency;
use self::remembering::StoredLayout;
use super::panels;
use super::panels::PanelState;
use super::state::course::{Course, LessonAttempt};
use super::state::document::Document;
use super::state::exports::Export;
use super::state::figures::{Baseline, Figures};
use super::state::jobs::Jobs;
use super::state::recovery::Recovery;
use super::state::settings::SettingsStore;
use super::state::{Action, Command, LearnPage, Live, Notice, SlowJobs, Tab};
use super::tabs::Tabs;
use super::widgets::drafts::Drafts;
use super::widgets::{keys, theme};
use crate::analysis::alerts::Alert;
use crate::analysis::{Analysis, SlowResult};
use crate::design::Units;

struct Studio {
    ctx: egui::Context,
    document: Document,
    course: Course,
    files: Files,
    store: SettingsStore,
    stored_layout: StoredLayout,
    recovery: Recovery,
    drafts: Drafts,
    panel: PanelState,
    tabs: Tabs,
    /// The analysis of the design on screen, which in a lesson is not the user's.
    analysis: Analysis,
    alerts: Live<(Analysis, [bool; SlowResult::ALL.len()]), Vec<Alert>>,
    baseline: Option<Baseline>,
    figures: Figures,
    jobs: Jobs,
    slow_jobs: SlowJobs,
    exports: Vec<Export>,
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
        let waker = ctx.clone();
        let mut studio = Self {
            ctx: ctx.clone(),
            analysis: Analysis::new(document.design.clone()).deferring_slow_results(),
            document,
            course: Course::new(home, &mut skipped),
            store: SettingsStore::open(home, &mut skipped),
            recovery: Recovery::open(files.local_home.as_deref(), home, &mut skipped),
            notice: (!skipped.is_empty())
                .then(|| Notice::Warning(format!("Skipped, and left unchanged: {}", skipped.join("\n")))),
            files,
            stored_layout: StoredLayout::default(),
            drafts: Drafts::default(),
            panel: PanelState::default(),
            tabs: Tabs::default(),
            alerts: Live::default(),
            baseline: None,
            figures: Figures::default(),
            jobs: Jobs::new(Arc::new(move || waker.request_repaint())),
            slow_jobs: SlowJobs::default(),
            exports: Vec::new(),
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

    fn units(&self) -> Units {
        self.store.settings.units
    }

    /// The lesson that is on screen.
    fn attempt(&self) -> Option<&LessonAttempt> {
        self.course.attempt.as_ref().filter(|_| self.tabs.shows_lessons())
    }

    /// What edits and undo apply to: a lesson's design while that is on screen. Files are always the user's own.
    fn active_document(&mut self) -> &mut Document {
        let attempt = self.course.attempt.as_mut().filter(|_| self.tabs.shows_lessons());
        attempt.map_or(&mut self.document, |attempt| &mut attempt.step_progress_mut().document)
    }

    fn go_to(&mut self, tab: Tab, page: LearnPage) {
        self.active_document().end_undo_step();
        self.tabs.tab = tab;
        self.tabs.learn.page = page;
        self.tabs.enlarged = None;
        self.panel.lit = None;
    }

    fn take_input(&mut self) {
        if self.dialog.is_some() {
            return;
        }
        self.actions.extend(Command::pressed(&self.ctx).into_iter().map(Action::Command));
        let dropped =
            self.ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        self.actions.extend(dropped.map(Action::OpenFile));
        if self.tabs.tab == Tab::Measure && self.tabs.classroom.is_none() && !self.ctx.text_edit_focused() {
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
            self.ask_or_proceed(PendingIntent::Quit);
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
        self.drafts.units = self.units();
        self.take_input();
        if self.tabs.classroom.is_none() {
            self.menu_bar(ui);
            self.apply_actions();
            if self.tabs.tab == Tab::Learn {
                self.tabs.learn.show_pages(ui, &mut self.actions);
                self.apply_actions();
            }
        }
        if self.tabs.shows_controls() {
            panels::show(
                ui,
                &self.document,
                &self.files.library,
                &mut self.panel,
                &mut self.drafts,
                &mut self.actions,
            );
        }
        // The plots show this frame's edits.
        self.apply_actions();
        self.main_area(ui);
        self.finish_exports();
        self.show_dialog();
        self.apply_actions();
        if !self.is_mid_gesture() {
            if self.active_document().end_undo_step() {
                self.ctx.request_repaint();
            }
            self.keep_copy(Urgency::WhenDue);
        }
        // What waited for an answer ends with the question, however that was closed.
        if self.dialog.is_none() {
            self.files.pending = None;
        }
        if let Some(failure) = self.jobs.end_frame(&self.document.design).pop() {
            self.notice = Some(Notice::Failure(failure));
            self.ctx.request_repaint();
        }
        self.note_changes();
        self.show_title();
        keys::note_who_has_them(&self.ctx, self.dialog.is_some());
    }
}

impl eframe::App for Studio {
    /// Runs even while the window is minimised, from where it can be closed too.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.guard_closing();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.keep_copy(Urgency::Now);
        self.remember_layout();
        for export in self.exports.drain(..) {
            // The window is gone, so only a terminal can be told.
            if let Err(why) = export.finish_now() {
                _ = writeln!(std::io::stderr(), "error: {why}");
            }
        }
    }
}
