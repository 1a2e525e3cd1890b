//! Which controls go where.

use eframe::egui::collapsing_header::CollapsingState;
use eframe::egui::{Align, Button, CollapsingHeader, Id, Layout, RichText, Ui};

use super::ParameterEditor;
use crate::app::state::{Action, Command};
use crate::app::widgets::field::command_button;
use crate::app::widgets::theme::{semibold, strong, theme_color};
use crate::design::{Block, Choice, Design, Group, List, Parameter, SECTIONS, Section};
use crate::figure::ColorRole;

impl ParameterEditor<'_> {
    pub(super) fn sections(&mut self, ui: &mut Ui) {
        for section in SECTIONS {
            if section.title.is_empty() {
                self.section_body(ui, section);
                ui.separator();
                continue;
            }
            let is_open = self.state.sections.get(section.title).copied().unwrap_or(section.starts_open);
            let must_open = self.scroll_target_group().is_some_and(|group| section.contains(group));
            let shown = CollapsingHeader::new(RichText::new(section.title).font(semibold(14.0)))
                .default_open(is_open)
                .open(must_open.then_some(true))
                .show_unindented(ui, |ui| self.section_body(ui, section));
            if shown.body_returned.is_some() != is_open {
                self.state.sections.insert(section.title.to_owned(), !is_open);
            }
            ui.separator();
        }
    }

    /// The group of the control that is to be revealed in this frame.
    fn scroll_target_group(&self) -> Option<Group> {
        let path = self.state.scroll_target.as_deref()?;
        match Choice::from_path(path) {
            Some(choice) => Some(choice.group),
            None => Parameter::from_path(path).map(|parameter| parameter.spec.group),
        }
    }

    fn section_body(&mut self, ui: &mut Ui, section: &Section) {
        if section.contains(Group::Tooth) {
            ui.horizontal(|ui| {
                command_button(ui, Command::EditTeeth, true, self.actions);
                command_button(ui, Command::Balance, self.design.head.teeth.len() > 1, self.actions);
            });
        }
        for block in section.blocks {
            match block {
                Block::Shown(groups) => self.groups(ui, groups),
                Block::Folded(title, groups) => self.fold(ui, title, groups),
            }
        }
        for (group, command) in [(Group::Material, Command::KeepMaterial), (Group::Tube, Command::KeepTube)] {
            if section.contains(group) {
                command_button(ui, command, true, self.actions);
            }
        }
    }

    /// A fold that would be empty for this design is left out.
    fn fold(&mut self, ui: &mut Ui, title: &str, groups: &[Group]) {
        let has_controls = |group: &Group| {
            Parameter::in_group(self.design, *group, 0).next().is_some()
                || List::of_group(*group).is_some_and(List::is_editable)
                || Choice::all().any(|choice| choice.group == *group)
        };
        if groups.iter().any(has_controls) {
            let must_open = self.scroll_target_group().is_some_and(|group| groups.contains(&group));
            CollapsingHeader::new(title)
                .open(must_open.then_some(true))
                .show_unindented(ui, |ui| self.groups(ui, groups));
        }
    }

    fn groups(&mut self, ui: &mut Ui, groups: &[Group]) {
        for &group in groups {
            for choice in Choice::all().filter(|choice| choice.group == group) {
                self.choice(ui, choice);
            }
            match List::of_group(group) {
                Some(list) if list.is_editable() => self.list(ui, list),
                Some(list) => {
                    for index in 0..list.len(self.design) {
                        ui.label(strong(list.item_title(index)));
                        self.numbers(ui, group, index);
                    }
                }
                None => self.numbers(ui, group, 0),
            }
        }
    }

    fn list(&mut self, ui: &mut Ui, list: &'static List) {
        let count = list.len(self.design);
        let [min_count, max_count] = list.limits;
        for index in 0..count {
            self.list_item(ui, list, index, count > min_count);
        }

        let label = format!("+ Add {}", list.item_name.to_lowercase());
        ui.horizontal(|ui| {
            let add_button = ui.add_enabled(count < max_count, Button::new(label));
            if add_button.on_disabled_hover_text(format!("A design has {max_count} at most")).clicked() {
                self.actions.push(Action::Add(list));
            }
            if list.group == Group::Rest && count > 0 {
                self.space_evenly_button(ui);
            }
        });
    }

    fn space_evenly_button(&mut self, ui: &mut Ui) {
        let button = ui
            .add_enabled(!self.design.has_evenly_spaced_rests(), Button::new("Space evenly"))
            .on_hover_text("Set each rest's position and travel, so that the spans from spindle to seal are equal at every depth")
            .on_disabled_hover_text("The rests are evenly spaced");
        if button.clicked() {
            self.actions.push(Action::edit(Design::space_rests_evenly));
        }
    }

    /// An item shows its first value, and unfolds to the rest.
    fn list_item(&mut self, ui: &mut Ui, list: &'static List, index: usize, can_remove: bool) {
        let name = list.item_title(index);
        let parameters: Vec<Parameter> = Parameter::in_group(self.design, list.group, index).collect();
        let mut fold = CollapsingState::load_with_default_open(ui.ctx(), Id::unique(("item", &name)), false);
        if parameters.iter().skip(1).any(|parameter| self.is_scroll_target(&parameter.path())) {
            fold.set_open(true);
        }

        ui.horizontal(|ui| {
            let symbol = if list.group == Group::Rest { "▲" } else { "■" };
            ui.label(RichText::new(symbol).color(theme_color(ui, item_color(list.group, index))));
            ui.label(strong(&name));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if link_button(ui, "Remove", &format!("Remove {name}"), can_remove) {
                    self.actions.push(Action::Remove(list, index));
                }
                let label = if fold.is_open() { "Less" } else { "More" };
                if link_button(ui, label, &format!("{label} of {name}"), true) {
                    fold.toggle(ui);
                }
            });
        });

        let shown_count = if fold.is_open() { parameters.len() } else { 1 };
        for parameter in parameters.into_iter().take(shown_count) {
            self.number(ui, parameter);
        }
        fold.store(ui.ctx());
    }
}

/// The colour that an item has in the drawings.
fn item_color(group: Group, index: usize) -> ColorRole {
    match group {
        Group::Tooth => ColorRole::Tooth(index),
        Group::Pad => ColorRole::Pad(index),
        Group::Damper => ColorRole::Safe,
        Group::Rest => ColorRole::Caution,
        _ => ColorRole::Accent,
    }
}

/// Shows a small frameless button, and returns whether it was clicked. A screen reader reads out `name`.
fn link_button(ui: &mut Ui, text: &str, name: &str, enabled: bool) -> bool {
    let color = theme_color(ui, if enabled { ColorRole::Accent } else { ColorRole::Muted });
    let button = Button::new(RichText::new(text).small().color(color)).frame_when_inactive(false);
    ui.add_enabled(enabled, button).accessible_name(name).clicked()
}
