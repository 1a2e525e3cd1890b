//! Keeping the window and its stored settings in step.

use std::path::Path;
use std::time::Duration;

use eframe::egui::ThemePreference;

use super::Studio;
use crate::app::state::document::absolute;
use crate::app::state::settings::{Settings, Theme, WindowLayout};
use crate::app::state::{Notice, Tab};

/// While the window is being resized, the layout is written no more often than this.
const LAYOUT_INTERVAL: Duration = Duration::from_secs(1);

/// The layout as this window first had it or last wrote it.
#[derive(Debug, Default)]
pub struct StoredLayout {
    layout: Option<WindowLayout>,
    written_at_s: Option<f64>,
}

impl Studio {
    pub(super) fn recall(&mut self) {
        let Settings { layout, finished_lessons, .. } = &self.store.settings;
        self.ctx.set_zoom_factor(layout.zoom);
        // Whoever opens a file wants to see it.
        let would_hide_file = layout.tab == Tab::Learn && self.document.file.is_some();
        self.tabs.tab = if would_hide_file { Tab::Design } else { layout.tab };
        self.panel.sections.clone_from(&layout.sections);
        self.course.finished.clone_from(finished_lessons);
        self.apply_theme();
    }

    pub(super) fn apply_theme(&self) {
        self.ctx.set_theme(match self.store.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
    }

    pub(super) fn remember(&mut self, edit: impl Fn(&mut Settings)) {
        let outcome = self.store.change(edit);
        self.drafts.units = self.units();
        if let Err(error) = outcome {
            self.notice =
                Some(Notice::Warning(format!("Settings last only until this window closes. {error}")));
        }
    }

    pub(super) fn remember_file(&mut self, path: &Path) {
        self.remember(|settings| settings.add_recent(&absolute(path)));
    }

    /// Call it each frame.
    pub(super) fn note_changes(&mut self) {
        if self.course.finished != self.store.settings.finished_lessons {
            let finished = self.course.finished.clone();
            self.remember(|settings| settings.finished_lessons.extend(finished.clone()));
        }
        let (is_full_screen, is_maximised) = self.ctx.input(|input| {
            (input.viewport().fullscreen == Some(true), input.viewport().maximized == Some(true))
        });
        let layout = &mut self.store.settings.layout;
        layout.tab = self.tabs.tab;
        if self.tabs.classroom.is_none() && !is_full_screen {
            (layout.zoom, layout.is_maximised) = (self.ctx.zoom_factor(), is_maximised);
            if !is_maximised {
                layout.window_pt = (self.ctx.viewport_rect().size() * layout.zoom).round().into();
            }
        }
        if layout.sections != self.panel.sections {
            layout.sections.clone_from(&self.panel.sections);
        }
        if self.stored_layout.layout.get_or_insert_with(|| layout.clone()) == layout {
            return;
        }
        let now_s = self.ctx.input(|input| input.time);
        if self
            .stored_layout
            .written_at_s
            .is_some_and(|then_s| now_s - then_s < LAYOUT_INTERVAL.as_secs_f64())
        {
            self.ctx.request_repaint_after(LAYOUT_INTERVAL);
        } else {
            self.stored_layout.written_at_s = Some(now_s);
            self.remember_layout();
        }
    }

    pub(super) fn remember_layout(&mut self) {
        let layout = self.store.settings.layout.clone();
        self.remember(|settings| settings.layout.clone_from(&layout));
        self.stored_layout.layout = Some(layout);
    }
}
