//! Keeping the window and its stored settings in step.

use std::path::Path;

use eframe::egui::ThemePreference;

use super::Studio;
use super::document::absolute;
use super::settings::{Settings, Theme};
use super::views::{Notice, Tab};

impl Studio {
    pub(super) fn recall(&mut self) {
        let Settings { layout, finished_lessons, .. } = &self.store.settings;
        self.ctx.set_zoom_factor(layout.zoom);
        // Whoever opens a file wants to see it.
        let would_hide_file = layout.tab == Tab::Learn && self.document.file.is_some();
        self.views.tab = if would_hide_file { Tab::Design } else { layout.tab };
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
        if let Err(error) = self.store.change(edit) {
            self.notice =
                Some(Notice::Warning(format!("Settings last only until this window closes. {error}")));
        }
    }

    pub(super) fn remember_file(&mut self, path: &Path) {
        self.remember(|settings| settings.add_recent(&absolute(path)));
    }

    /// Call it each frame. The layout changes too often to be written at once.
    pub(super) fn note_changes(&mut self) {
        if self.course.finished != self.store.settings.finished_lessons {
            let finished = self.course.finished.clone();
            self.remember(|settings| settings.finished_lessons.extend(finished.clone()));
        }
        let (is_full_screen, is_maximised) = self.ctx.input(|input| {
            (input.viewport().fullscreen == Some(true), input.viewport().maximized == Some(true))
        });
        let layout = &mut self.store.settings.layout;
        layout.tab = self.views.tab;
        if self.views.classroom.is_none() && !is_full_screen {
            (layout.zoom, layout.is_maximised) = (self.ctx.zoom_factor(), is_maximised);
            if !is_maximised {
                layout.window_pt = (self.ctx.viewport_rect().size() * layout.zoom).round().into();
            }
        }
    }

    pub(super) fn remember_layout(&mut self) {
        let mut layout = self.store.settings.layout.clone();
        layout.sections.clone_from(&self.panel.sections);
        self.remember(|settings| settings.layout.clone_from(&layout));
    }
}
