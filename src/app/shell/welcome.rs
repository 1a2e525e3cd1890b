//! The strip under the menu bar that offers the three ways in, at the first start only.

use eframe::egui::{Align, Layout, Panel, Ui};

use super::Studio;
use crate::app::state::{Action, Command, LearnPage};
use crate::app::widgets::field::cross_button;
use crate::app::widgets::layout::left_label;
use crate::app::widgets::phone;
use crate::app::widgets::theme::{panel_frame, primary_button, theme_color};
use crate::design::Design;
use crate::figure::ColorRole;

impl Studio {
    /// Someone who opens a design of their choice has found the way in already.
    pub(super) fn welcome_at_first_start(&mut self) {
        let has_chosen = self.document.file.is_some() || self.document.design != Design::default_preset();
        self.shows_welcome = self.settings_store.is_first_start() && !has_chosen;
    }

    pub(super) fn show_welcome(&mut self, ui: &mut Ui) {
        let is_upright = phone::is_upright(ui.ctx());
        let fill = ui.visuals().panel_fill.lerp_to_gamma(theme_color(ui, ColorRole::Accent), 0.1);
        Panel::top("welcome").resizable(false).frame(panel_frame(ui).fill(fill)).show(ui, |ui| {
            ui.horizontal(|ui| {
                if ui
                    .add(primary_button(ui, if is_upright { "Your hole…" } else { "Start from your hole…" }))
                    .clicked()
                {
                    self.actions.push(Action::Command(Command::New));
                }
                ui.menu_button("Open a preset", |ui| self.preset_list(ui));
                if ui.button("Take a lesson").clicked() {
                    self.actions.push(Action::Learn(LearnPage::Lessons));
                    self.shows_welcome = false;
                }
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if cross_button(ui, "Close the welcome") {
                        self.shows_welcome = false;
                    }
                    if !phone::is_phone(ui.ctx()) {
                        left_label(ui, "Or just move a slider, and watch the plots follow.");
                    }
                });
            });
        });
    }
}
