//! The bar along the top of the window.

use std::path::Path;

use eframe::egui::{self, Align, Button, Label, Layout, MenuBar, Panel, RichText, ScrollArea, Ui};

use super::Studio;
use crate::app::state::settings::Theme;
use crate::app::state::{Action, Command, Enlarged, Tab};
use crate::app::widgets::theme;
use crate::design::{Units, excerpt};
use crate::figure::FigureKind;

impl Studio {
    pub(super) fn menu_bar(&mut self, ui: &mut Ui) {
        Panel::top("menu").frame(theme::bar(ui)).show(ui, |ui| {
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                ui.menu_button("File", |ui| self.file_menu(ui));
                ui.menu_button("Edit", |ui| {
                    self.menu_items(
                        ui,
                        &[
                            &[Command::Undo, Command::Redo],
                            &[Command::PinThis, Command::PinFile, Command::Unpin],
                        ],
                    )
                });
                ui.menu_button("View", |ui| self.view_menu(ui));
                ui.menu_button("Presets", |ui| self.preset_menu(ui));
                ui.menu_button("Help", |ui| {
                    self.menu_items(ui, &[&[Command::Shortcuts, Command::About, Command::FontLicences]])
                });
                ui.separator();
                for (command, arrow) in [(Command::Undo, "↩"), (Command::Redo, "↪")] {
                    let button = Button::new(format!("{arrow} {}", command.label()));
                    if ui.add_enabled(self.can_execute(command), button).clicked() {
                        self.actions.push(Action::Command(command));
                    }
                }
                ui.separator();
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    for tab in Tab::ALL.into_iter().rev() {
                        if ui.selectable_label(self.tabs.tab == tab, theme::strong(tab.label())).clicked() {
                            self.actions.push(Action::Command(Command::Show(tab)));
                        }
                    }
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ui.add(Label::new(RichText::new(self.document.title()).weak()).truncate());
                    });
                });
            });
        });
    }

    fn menu_items(&mut self, ui: &mut Ui, groups: &[&[Command]]) {
        for (index, group) in groups.iter().enumerate() {
            if index > 0 {
                ui.separator();
            }
            for &command in *group {
                let shortcut =
                    command.shortcut().map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
                if ui
                    .add_enabled(
                        self.can_execute(command),
                        Button::new(command.label()).shortcut_text(shortcut),
                    )
                    .clicked()
                {
                    self.actions.push(Action::Command(command));
                }
            }
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        self.menu_items(ui, &[&[Command::Open, Command::OpenByPath, Command::OpenLesson]]);
        ui.add_enabled_ui(!self.store.settings.recent_files.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| self.recent_menu(ui));
        });
        ui.separator();
        self.menu_items(
            ui,
            &[
                &[Command::Save, Command::SaveAs, Command::SaveByPath],
                &[Command::ExportPreset, Command::ExportSheet],
                &[Command::Quit],
            ],
        );
    }

    fn recent_menu(&mut self, ui: &mut Ui) {
        for path in &self.store.settings.recent_files {
            let [name, folder] = [path.file_name(), path.parent().and_then(Path::file_name)]
                .map(|part| excerpt(&part.unwrap_or_default().to_string_lossy()));
            if ui
                .add(Button::new(name).shortcut_text(folder))
                .on_hover_text(path.display().to_string())
                .clicked()
            {
                self.actions.push(Action::OpenFile(path.clone()));
            }
        }
        ui.separator();
        self.menu_items(ui, &[&[Command::ForgetRecent]]);
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let settings = &self.store.settings;
        let chosen = [Command::Units(settings.units), Command::Theme(settings.theme)];
        let units = [Units::Metric, Units::Inch].map(Command::Units);
        let themes = [Theme::Light, Theme::Dark, Theme::System].map(Command::Theme);
        for group in [&units[..], &themes] {
            for &command in group {
                if ui.radio(chosen.contains(&command), command.label()).clicked() {
                    self.actions.push(Action::Command(command));
                }
            }
            ui.separator();
        }
        egui::gui_zoom::zoom_menu_buttons(ui);
        ui.separator();
        ui.menu_button("Show a figure", |ui| {
            ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 80.0).show(ui, |ui| {
                for kind in FigureKind::all() {
                    if ui.button(kind.title).clicked() {
                        self.actions.push(Action::Enlarge(Some(Enlarged::Figure(kind))));
                    }
                }
            });
        });
        self.menu_items(ui, &[&[Command::Classroom]]);
    }

    fn preset_menu(&mut self, ui: &mut Ui) {
        ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
            let presets = &self.files.library.presets;
            for (index, entry) in presets.iter().enumerate() {
                if entry.is_own && !presets[..index].iter().any(|earlier| earlier.is_own) {
                    ui.separator();
                    ui.weak("Your own");
                }
                let hint =
                    format!("{}\n\nOn the command line: {}", entry.item.notes, entry.name_among(presets));
                if ui.button(excerpt(&entry.item.name)).on_hover_text(hint.trim_start()).clicked() {
                    self.actions.push(Action::UsePreset(Box::new(entry.item.clone())));
                }
            }
        });
        ui.separator();
        self.menu_items(ui, &[&[Command::ExportPreset]]);
    }
}
