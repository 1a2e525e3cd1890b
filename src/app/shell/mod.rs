//! The shell joins the state, the panel and the tabs into one window, and carries out what they ask for.

mod action;
mod calibrate;
mod command;
mod course;
mod dialog;
mod export;
mod family;
mod files;
mod font_licences;
#[cfg_attr(target_arch = "wasm32", path = "launch/browser.rs")]
#[cfg_attr(not(target_arch = "wasm32"), path = "launch/desktop.rs")]
pub mod launch;
mod library;
mod link;
mod main_area;
mod menu;
mod new_design;
mod new_design_form;
mod offscreen;
mod path_picker;
mod recovery;
mod settings;
mod shortcuts;
#[cfg(test)]
mod tests;
mod welcome;

use std::path::Path;
use std::sync::Arc;

use eframe::egui::{self, Event, Key, Rect, Ui, ViewportCommand};

use self::action::DraftScope;
use self::dialog::Dialog;
use self::files::{Files, PendingIntent};
use self::new_design::NewDesign;
pub use self::offscreen::Offscreen;
use self::recovery::Urgency;
use self::settings::StoredLayout;
use super::panels::{Controls, PanelState};
use super::state::advice::{Advice, AdviceInputs};
use super::state::course::{Course, Judge, LessonAttempt};
use super::state::document::Document;
use super::state::exports::Export;
use super::state::figures::{Baseline, Figures, RemedyGhost};
use super::state::jobs::{JobSlot, Jobs};
use super::state::recovery::Recovery;
use super::state::requests::RemediesRequest;
use super::state::settings::SettingsStore;
use super::state::{Action, Cached, Command, LearnPage, Notice, SlowJobs, Tab};
use super::tabs::Tabs;
use super::widgets::drafts::Drafts;
use super::widgets::{keys, phone, theme};
use crate::analysis::Analysis;
use crate::design::Units;

/// The whole window. Its methods are spread over this module's files, by topic.
struct Studio {
    ctx: egui::Context,
    /// The user's design. A lesson's designs are in `course`.
    document: Document,
    course: Course,
    judge: Judge,
    /// The name that the last lesson was handed in under. It is not stored, as a computer may be shared.
    student_name: String,
    files: Files,
    settings_store: SettingsStore,
    stored_layout: StoredLayout,
    recovery: Recovery,
    drafts: Drafts,
    panel: PanelState,
    tabs: Tabs,
    /// The analysis of the design on screen, which in a lesson is not the user's.
    analysis: Analysis,
    advice: Cached<AdviceInputs, Advice>,
    remedies: JobSlot<RemediesRequest>,
    remedy_ghost: Option<RemedyGhost>,
    baseline: Option<Baseline>,
    figures: Figures,
    jobs: Jobs,
    slow_jobs: SlowJobs,
    exports: Vec<Export>,
    dialog: Option<Dialog>,
    new_design: NewDesign,
    shows_welcome: bool,
    notice: Option<Notice>,
    actions: Vec<Action>,
    /// The title that was last sent to the window.
    title: String,
    /// Whether the window may close without asking about unsaved changes again.
    is_quit_confirmed: bool,
}

impl Studio {
    /// A window that begins by offering any work that an earlier one left unsaved.
    fn new(ctx: &egui::Context, document: Document, files: Files) -> Self {
        let mut studio = Self::without_recovery_offer(ctx, document, files);
        studio.offer_recovery();
        studio
    }

    fn without_recovery_offer(ctx: &egui::Context, document: Document, files: Files) -> Self {
        theme::install(ctx);

        let home = files.home.as_deref();
        let mut skipped = files.library.skipped.clone();
        let course = Course::new(home, &mut skipped);
        let settings_store = SettingsStore::open(home, &mut skipped);
        let recovery = Recovery::open(files.local_home.as_deref(), home, &mut skipped);
        let notice = if skipped.is_empty() {
            None
        } else {
            Some(Notice::Warning(format!("Skipped, and left unchanged: {}", skipped.join("\n"))))
        };

        let waker = ctx.clone();
        let mut studio = Self {
            ctx: ctx.clone(),
            analysis: Analysis::new(document.design.clone()).in_window(),
            document,
            course,
            judge: Judge::default(),
            student_name: String::new(),
            settings_store,
            recovery,
            notice,
            files,
            stored_layout: StoredLayout::default(),
            drafts: Drafts::default(),
            panel: PanelState::default(),
            tabs: Tabs::default(),
            advice: Cached::default(),
            remedies: JobSlot::default(),
            remedy_ghost: None,
            baseline: None,
            figures: Figures::default(),
            jobs: Jobs::new(Arc::new(move || waker.request_repaint())),
            slow_jobs: SlowJobs::default(),
            exports: Vec::new(),
            dialog: None,
            new_design: NewDesign::default(),
            shows_welcome: false,
            actions: Vec::new(),
            title: String::new(),
            is_quit_confirmed: false,
        };

        studio.restore_settings();
        if let Some(path) = studio.document.path().map(Path::to_owned) {
            studio.add_recent_file(&path);
        }
        studio
    }

    fn units(&self) -> Units {
        self.settings_store.settings.units
    }

    /// The open lesson, if it is on screen.
    fn visible_attempt(&self) -> Option<&LessonAttempt> {
        self.course.attempt().filter(|_| self.tabs.shows_lessons())
    }

    /// The document on screen, which exports are made from.
    fn shown_document(&self) -> &Document {
        self.visible_attempt().map_or(&self.document, |attempt| &attempt.step_progress().document)
    }

    /// The document that edits and undo apply to: a lesson's while that is on screen, and otherwise the
    /// user's. Opening and saving always use the user's document.
    fn active_document(&mut self) -> &mut Document {
        let attempt = self.course.attempt_mut().filter(|_| self.tabs.shows_lessons());
        match attempt {
            Some(attempt) => &mut attempt.step_progress_mut().document,
            None => &mut self.document,
        }
    }

    fn go_to(&mut self, tab: Tab, page: LearnPage) {
        self.active_document().end_undo_step();
        self.tabs.tab = tab;
        self.tabs.learn.page = page;
        self.tabs.enlarged = None;
        self.panel.outlined_parameter = None;
    }

    /// Turns shortcuts, a dropped file and pasted text into actions.
    fn queue_input_actions(&mut self) {
        if self.dialog.is_some() {
            return;
        }

        for command in Command::take_pressed(&self.ctx) {
            self.actions.push(Action::Command(command));
        }

        let dropped =
            self.ctx.input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        if let Some(path) = dropped {
            self.actions.push(Action::OpenFile(path));
        }

        if !self.ctx.text_edit_focused() {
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
            let is_dragging = input.pointer.any_down() && !input.pointer.any_released();
            is_dragging || input.key_down(Key::ArrowLeft) || input.key_down(Key::ArrowRight)
        })
    }

    /// Keeps the window open to ask about unsaved changes, when the system asks it to close.
    fn intercept_close_request(&mut self) {
        if self.is_quit_confirmed || !self.ctx.input(|input| input.viewport().close_requested()) {
            return;
        }
        self.commit_drafts(DraftScope::All);
        if self.document.has_unsaved_changes() {
            self.ctx.send_viewport_cmd(ViewportCommand::CancelClose);
            self.confirm_unsaved_then(PendingIntent::Quit);
        }
    }

    fn update_title(&mut self) {
        let title = format!("{} – BTA Studio", self.document.title());
        if title != self.title {
            self.ctx.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// Shows the menu, the tabs and the pages of the Learn tab. On a phone, an open lesson needs their room.
    fn show_bars(&mut self, ui: &mut Ui) {
        if !phone::is_phone(&self.ctx) {
            self.show_menu_bar(ui);
        } else if phone::is_upright(&self.ctx) || self.visible_attempt().is_none() {
            self.show_phone_bar(ui);
        }
        if self.shows_welcome && self.tabs.tab == Tab::Design {
            self.show_welcome(ui);
        }
        self.apply_actions();

        let hides_pages = phone::is_phone(&self.ctx) && self.visible_attempt().is_some();
        if self.tabs.tab == Tab::Learn && !hides_pages {
            self.tabs.learn.show_pages(ui, &mut self.actions);
            self.apply_actions();
        }
    }

    /// On a phone the controls share a drawer with the alerts. Returns the place of those, while they are open.
    fn show_controls(&mut self, ui: &mut Ui) -> Option<Rect> {
        let controls = Controls {
            document: &self.document,
            analysis: &self.analysis,
            library: &self.files.library,
            state: &mut self.panel,
            drafts: &mut self.drafts,
            actions: &mut self.actions,
        };
        if !phone::is_phone(&self.ctx) {
            controls.show(ui);
            return None;
        }
        let alerts = self.advice.latest().map_or(&[][..], |advice| &advice.alerts);
        controls.show_drawer(ui, self.tabs.shows_alerts().then_some(alerts))
    }

    /// Runs one frame.
    fn show(&mut self, ui: &mut Ui) {
        self.drafts.units = self.units();
        self.queue_input_actions();
        phone::track_swipe(&self.ctx);
        if self.tabs.classroom.is_none() {
            self.show_bars(ui);
        }
        let alerts_place = if self.tabs.shows_controls() { self.show_controls(ui) } else { None };

        // Edits are applied before the plots are drawn, so that the plots show them in this frame.
        self.apply_actions();
        self.show_main_area(ui, alerts_place);
        self.poll_exports();
        self.show_dialog();
        self.apply_actions();

        self.end_frame();
    }

    /// Does the bookkeeping that follows drawing: undo steps, the recovery copy, answers, jobs and settings.
    fn end_frame(&mut self) {
        if !self.is_mid_gesture() {
            if self.active_document().end_undo_step() {
                self.ctx.request_repaint();
            }
            self.update_recovery_copy(Urgency::WhenDue);
            self.judge_and_store_answers();
        }

        // A pending intent is dropped when its dialog closes, however that happened.
        if self.dialog.is_none() {
            self.files.pending_intent = None;
        }
        if let Some(failure) = self.jobs.end_frame(&self.document.design).pop() {
            self.notice = Some(Notice::Failure(failure));
            self.ctx.request_repaint();
        }

        self.sync_settings();
        self.update_title();
        keys::record_keyboard_focus(&self.ctx, self.dialog.is_some());
    }
}

impl eframe::App for Studio {
    /// Runs even while the window is minimised, from where it can be closed too.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.intercept_close_request();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.update_recovery_copy(Urgency::Now);
        self.write_layout();
        self.finish_exports_now();
    }
}
