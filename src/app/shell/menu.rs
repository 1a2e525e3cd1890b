//! The bar along the top of the window.

use std::path::Path;

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{
    self, Align, Button, CollapsingHeader, Label, Layout, MenuBar, Panel, PopupCloseBehavior, RichText,
    ScrollArea, Ui, vec2,
};

use super::Studio;
use crate::app::state::settings::Theme;
use crate::app::state::{Action, Command, Enlarged, Tab};
use crate::app::widgets::layout::left_label;
use crate::app::widgets::{phone, theme};
use crate::design::{Units, excerpt};
use crate::figure::FigureKind;
use crate::figure::export::CadFormat;
use crate::platform::HAS_FILE_PATHS;

/// The list of figures is this much shorter than the window, so that it fits below the menu bar.
const FIGURE_LIST_MARGIN_PT: f32 = 80.0;
const MAX_PRESET_LIST_HEIGHT_PT: f32 = 400.0;

const PHONE_MENU_WIDTH_PT: f32 = 290.0;
/// The menu button and the tabs need this width at their usual size, and are scaled down to a narrower phone.
const PHONE_BAR_WIDTH_PT: f32 = 372.0;

type ShowItems = fn(&mut Studio, &mut Ui);
const MENUS: [(&str, ShowItems); 5] = [
    ("File", Studio::file_menu),
    ("Edit", Studio::edit_menu),
    ("View", Studio::view_menu),
    ("Presets", Studio::preset_menu),
    ("Help", Studio::help_menu),
];

impl Studio {
    pub(super) fn show_menu_bar(&mut self, ui: &mut Ui) {
        Panel::top("menu").frame(theme::panel_frame(ui)).show(ui, |ui| {
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                for (title, show_items) in MENUS {
                    ui.menu_button(title, |ui| show_items(self, ui));
                }
                ui.separator();
                self.undo_buttons(ui);
                ui.separator();
                self.title_and_tabs(ui, theme::BODY_PT);
            });
        });
    }

    /// One menu button, and the tabs.
    pub(super) fn show_phone_bar(&mut self, ui: &mut Ui) {
        Panel::top("phone menu").frame(theme::panel_frame(ui)).show(ui, |ui| {
            let scale = (ui.available_width() / PHONE_BAR_WIDTH_PT).min(1.0);
            let size_pt = scale * theme::BODY_PT;
            ui.spacing_mut().interact_size = vec2(0.0, phone::BUTTON_HEIGHT);
            ui.spacing_mut().item_spacing.x = scale;
            ui.spacing_mut().button_padding.x = 6.0 * scale;
            ui.horizontal(|ui| {
                // Its headings fold and unfold, so a click alone must not close it.
                let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
                MenuButton::new(RichText::new("Menu").size(size_pt))
                    .config(config)
                    .ui(ui, |ui| self.phone_menu(ui));
                if phone::is_sideways(ui.ctx()) {
                    ui.add_space(8.0);
                }
                self.title_and_tabs(ui, size_pt);
            });
        });
    }

    fn phone_menu(&mut self, ui: &mut Ui) {
        let actions_before = self.actions.len();
        let max_height_pt = ui.ctx().content_rect().height() - FIGURE_LIST_MARGIN_PT;
        ui.set_width(PHONE_MENU_WIDTH_PT);
        ui.spacing_mut().interact_size.y = phone::BUTTON_HEIGHT;
        ScrollArea::vertical().min_scrolled_height(max_height_pt).max_height(max_height_pt).show(ui, |ui| {
            ui.add(Label::new(RichText::new(self.document.title()).weak()).truncate());
            ui.horizontal(|ui| self.undo_buttons(ui));
            for (title, show_items) in MENUS {
                CollapsingHeader::new(theme::strong(title)).show(ui, |ui| {
                    ui.with_layout(Layout::top_down_justified(Align::Min), |ui| show_items(self, ui));
                });
            }
        });
        if self.actions.len() > actions_before {
            ui.close();
        }
    }

    fn undo_buttons(&mut self, ui: &mut Ui) {
        for (command, arrow) in [(Command::Undo, "↩"), (Command::Redo, "↪")] {
            let button = Button::new(format!("{arrow} {}", command.label()));
            self.command_button(ui, command, button);
        }
    }

    /// The tabs are laid out first, from the right, so that the title is cut to the room that is left.
    fn title_and_tabs(&mut self, ui: &mut Ui, size_pt: f32) {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            for tab in Tab::ALL.into_iter().rev() {
                let label = RichText::new(tab.label()).font(theme::semibold(size_pt));
                if ui.selectable_label(self.tabs.tab == tab, label).clicked() {
                    self.actions.push(Action::Command(Command::Show(tab)));
                }
            }
            if !phone::is_upright(ui.ctx()) {
                left_label(ui, RichText::new(self.document.title()).weak());
            }
        });
    }

    fn command_button(&mut self, ui: &mut Ui, command: Command, button: Button<'_>) {
        if ui.add_enabled(self.can_execute(command), button).clicked() {
            self.actions.push(Action::Command(command));
        }
    }

    fn menu_items(&mut self, ui: &mut Ui, commands: &[Command]) {
        for &command in commands.iter().filter(|command| command.is_offered()) {
            let keys = command.shortcut().filter(|_| !phone::is_phone(ui.ctx()));
            let shortcut = keys.map(|keys| ui.ctx().format_shortcut(&keys)).unwrap_or_default();
            self.command_button(ui, command, Button::new(command.label()).shortcut_text(shortcut));
        }
    }

    fn file_menu(&mut self, ui: &mut Ui) {
        self.menu_items(
            ui,
            &[Command::New, Command::Open, Command::OpenTypedPath, Command::OpenLink, Command::OpenLesson],
        );
        if HAS_FILE_PATHS {
            ui.add_enabled_ui(!self.settings_store.settings.recent_files.is_empty(), |ui| {
                ui.menu_button("Open recent", |ui| self.recent_menu(ui));
            });
        }
        ui.separator();
        self.menu_items(ui, &[Command::Save, Command::SaveAs, Command::SaveToTypedPath, Command::CopyLink]);
        ui.separator();
        self.menu_items(ui, &[Command::ExportPreset, Command::ExportSheet]);
        self.menu_items(ui, &[CadFormat::Dxf, CadFormat::Stl].map(Command::ExportHead));
        self.menu_items(ui, &[Command::Family]);
        if Command::Quit.is_offered() {
            ui.separator();
            self.menu_items(ui, &[Command::Quit]);
        }
    }

    fn edit_menu(&mut self, ui: &mut Ui) {
        self.menu_items(ui, &[Command::Undo, Command::Redo]);
        ui.separator();
        self.menu_items(ui, &[Command::PinThis, Command::PinFile, Command::Unpin]);
        ui.separator();
        self.menu_items(ui, &[Command::CalibrateForces, Command::Calibrate]);
    }

    fn help_menu(&mut self, ui: &mut Ui) {
        self.menu_items(ui, &[Command::Shortcuts, Command::About, Command::FontLicences]);
    }

    fn recent_menu(&mut self, ui: &mut Ui) {
        let short_name = |path: &Path| excerpt(&path.file_name().unwrap_or_default().to_string_lossy());
        for path in &self.settings_store.settings.recent_files {
            let folder = path.parent().unwrap_or(Path::new(""));
            let button = Button::new(short_name(path)).shortcut_text(short_name(folder));
            if ui.add(button).on_hover_text(path.display().to_string()).clicked() {
                self.actions.push(Action::OpenFile(path.clone()));
            }
        }
        ui.separator();
        self.menu_items(ui, &[Command::ClearRecentFiles]);
    }

    fn view_menu(&mut self, ui: &mut Ui) {
        let settings = &self.settings_store.settings;
        let selected = [Command::Units(settings.units), Command::Theme(settings.theme)];
        let units = [Units::Metric, Units::Inch].map(Command::Units);
        let themes = [Theme::Light, Theme::Dark, Theme::System].map(Command::Theme);
        for group in [&units[..], &themes] {
            for &command in group {
                if ui.radio(selected.contains(&command), command.label()).clicked() {
                    self.actions.push(Action::Command(command));
                }
            }
            ui.separator();
        }

        egui::gui_zoom::zoom_menu_buttons(ui);
        ui.separator();
        ui.menu_button("Show a figure", |ui| self.figure_menu(ui));
        self.menu_items(ui, &[Command::Classroom]);
    }

    fn figure_menu(&mut self, ui: &mut Ui) {
        let max_height_pt = ui.ctx().content_rect().height() - FIGURE_LIST_MARGIN_PT;
        ScrollArea::vertical().max_height(max_height_pt).show(ui, |ui| {
            for kind in FigureKind::all() {
                if ui.button(kind.title).clicked() {
                    self.actions.push(Action::Enlarge(Some(Enlarged::Figure(kind))));
                }
            }
        });
    }

    fn preset_menu(&mut self, ui: &mut Ui) {
        self.preset_list(ui);
        ui.separator();
        self.menu_items(ui, &[Command::ExportPreset, Command::EditLibrary]);
        self.menu_items(ui, &[false, true].map(|decimal_comma| Command::ExportPresetList { decimal_comma }));
    }

    pub(super) fn preset_list(&mut self, ui: &mut Ui) {
        ScrollArea::vertical().max_height(MAX_PRESET_LIST_HEIGHT_PT).show(ui, |ui| {
            let presets = &self.files.library.presets;
            let first_user_preset = presets.iter().position(|entry| entry.is_user_defined);
            for (index, entry) in presets.iter().enumerate() {
                if first_user_preset == Some(index) {
                    ui.separator();
                    ui.weak("Your own");
                }
                let hint =
                    format!("{}\n\nOn the command line: {}", entry.item.notes, entry.name_among(presets));
                if ui.button(entry.label(&entry.item.name)).on_hover_text(hint.trim_start()).clicked() {
                    self.actions.push(Action::UsePreset(Box::new(entry.item.clone())));
                }
            }
        });
    }
}
