//! Keeping the window and its stored settings in step.

use std::path::Path;
use std::time::Duration;

use eframe::egui::ThemePreference;

use super::Studio;
use crate::app::state::document::absolute;
use crate::app::state::settings::{Settings, Theme, WindowLayout};
use crate::app::state::{Notice, Tab};

/// While the window is being resized, the layout is written no more often than this.
const LAYOUT_WRITE_INTERVAL: Duration = Duration::from_secs(1);

/// The layout as this window first had it or last wrote it.
#[derive(Debug, Default)]
pub struct StoredLayout {
    layout: Option<WindowLayout>,
    written_at_s: Option<f64>,
}

impl Studio {
    /// Applies the stored settings to a new window.
    pub(super) fn restore_settings(&mut self) {
        let layout = &self.settings_store.settings.layout;
        self.ctx.set_zoom_factor(layout.zoom);
        // A file that is opened at the start must be visible, which it is not on the Learn tab.
        let would_hide_file = layout.tab == Tab::Learn && self.document.file.is_some();
        self.tabs.tab = if would_hide_file { Tab::Design } else { layout.tab };
        self.panel.sections.clone_from(&layout.sections);
        self.apply_theme();
    }

    pub(super) fn apply_theme(&self) {
        self.ctx.set_theme(match self.settings_store.settings.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });
    }

    /// Changes the settings and stores them. A failure to store them becomes a warning.
    pub(super) fn change_settings(&mut self, edit: impl Fn(&mut Settings)) {
        let outcome = self.settings_store.change(edit);
        self.drafts.units = self.units();
        if let Err(error) = outcome {
            self.notice =
                Some(Notice::Warning(format!("Settings last only until this window closes. {error}")));
        }
    }

    pub(super) fn add_recent_file(&mut self, path: &Path) {
        self.change_settings(|settings| settings.add_recent(&absolute(path)));
    }

    /// Stores any change of layout. Call it in every frame.
    pub(super) fn sync_settings(&mut self) {
        self.capture_layout();
        self.write_layout_when_due();
    }

    /// Copies the window's layout into the settings, without writing the file.
    fn capture_layout(&mut self) {
        let is_full_screen = self.ctx.input(|input| input.viewport().fullscreen == Some(true));
        let is_maximised = self.ctx.input(|input| input.viewport().maximized == Some(true));
        let layout = &mut self.settings_store.settings.layout;
        layout.tab = self.tabs.tab;
        if layout.sections != self.panel.sections {
            layout.sections.clone_from(&self.panel.sections);
        }

        // Classroom mode and full screen change the zoom and size only for a while.
        if self.tabs.classroom.is_none() && !is_full_screen {
            layout.zoom = self.ctx.zoom_factor();
            layout.is_maximised = is_maximised;
            if !is_maximised {
                layout.window_pt = (self.ctx.viewport_rect().size() * layout.zoom).round().into();
            }
        }
    }

    fn write_layout_when_due(&mut self) {
        let layout = &self.settings_store.settings.layout;
        let stored = self.stored_layout.layout.get_or_insert_with(|| layout.clone());
        if stored == layout {
            return;
        }

        let now_s = self.ctx.input(|input| input.time);
        let is_too_soon = self
            .stored_layout
            .written_at_s
            .is_some_and(|written_at_s| now_s - written_at_s < LAYOUT_WRITE_INTERVAL.as_secs_f64());
        if is_too_soon {
            self.ctx.request_repaint_after(LAYOUT_WRITE_INTERVAL);
        } else {
            self.stored_layout.written_at_s = Some(now_s);
            self.write_layout();
        }
    }

    pub(super) fn write_layout(&mut self) {
        let layout = self.settings_store.settings.layout.clone();
        self.change_settings(|settings| settings.layout.clone_from(&layout));
        self.stored_layout.layout = Some(layout);
    }
}
