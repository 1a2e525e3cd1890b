//! Which controls go where.

use eframe::egui::collapsing_header::CollapsingState;
use eframe::egui::{
    Align, Button, CollapsingHeader, ComboBox, Id, Layout, RichText, Role, TextEdit, Ui, WidgetInfo,
};

use super::{Editor, Topic};
use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::theme::{color, semibold, strong};
use crate::design::{CuttingLaw, Group, List, Parameter, excerpt};
use crate::figure::Ink;

const MATERIAL: Topic = Topic::Choice {
    title: "Material",
    help: "Choosing one copies its values into the design. Change any of them, and keep the result as your own material.",
};

impl Editor<'_> {
    pub(super) fn sections(&mut self, ui: &mut Ui) {
        use Group::*;
        self.section(ui, "Teeth", false, &[Head, Tooth], |editor, ui| {
            editor.numbers(ui, Head, 0);
            editor.list(ui, List::Teeth, Ink::Tooth);
        });
        self.section(ui, "Guide pads", true, &[Pad, AllPads], |editor, ui| {
            editor.list(ui, List::Pads, Ink::Pad);
            editor.fold(ui, "Back taper and pad material", &[AllPads], |editor, ui| {
                editor.numbers(ui, AllPads, 0)
            });
        });
        self.section(ui, "Tube", false, &[Tube, Seal, Damper], |editor, ui| {
            editor.numbers(ui, Tube, 0);
            editor.numbers(ui, Seal, 0);
            editor.list(ui, List::Dampers, |_| Ink::Safe);
        });
        self.section(ui, "Material", false, &[Material, Cutting, FrictionTerm, ShearTerm], Self::material);
        self.section(ui, "Process", true, &[Process], |editor, ui| editor.numbers(ui, Process, 0));
        self.section(ui, "Speed plan limits", false, &[Spiralling], |editor, ui| {
            editor.multiples(ui);
            editor.numbers(ui, Spiralling, 0);
        });
        self.section(ui, "Model", false, &[Model, Wall], |editor, ui| {
            editor.tilt_model(ui);
            editor.numbers(ui, Model, 0);
            editor.discretisation(ui);
            editor.fold(ui, "Wall contact, for lobing", &[Wall], |editor, ui| editor.numbers(ui, Wall, 0));
        });
        self.section(ui, "Name and notes", false, &[], |editor, ui| {
            let design = editor.design;
            editor.drafts.field(ui, "name", "Design name", &design.name, |text| {
                TextEdit::singleline(text).desired_width(f32::INFINITY)
            });
            editor.drafts.field(ui, "notes", "Notes", &design.notes, |text| {
                TextEdit::multiline(text).desired_width(f32::INFINITY)
            });
        });
    }

    /// `Some(true)` while a control in one of `groups` is to be revealed.
    fn must_open(&self, groups: &[Group]) -> Option<bool> {
        let path = self.state.wanted.as_deref()?;
        let group = match path {
            "model.tilt" | "model.discretisation" => Group::Model,
            "spiralling.multiples" => Group::Spiralling,
            _ => Parameter::at(path)?.spec.group,
        };
        groups.contains(&group).then_some(true)
    }

    fn section(
        &mut self,
        ui: &mut Ui,
        title: &str,
        is_open: bool,
        groups: &[Group],
        body: impl FnOnce(&mut Self, &mut Ui),
    ) {
        let is_open = self.state.sections.get(title).copied().unwrap_or(is_open);
        let header = CollapsingHeader::new(RichText::new(title).font(semibold(14.0))).default_open(is_open);
        let shown = header.open(self.must_open(groups)).show_unindented(ui, |ui| body(self, ui));
        if shown.body_returned.is_some() != is_open {
            self.state.sections.insert(title.to_owned(), !is_open);
        }
        ui.separator();
    }

    fn fold(&mut self, ui: &mut Ui, title: &str, groups: &[Group], body: impl FnOnce(&mut Self, &mut Ui)) {
        CollapsingHeader::new(title).open(self.must_open(groups)).show_unindented(ui, |ui| body(self, ui));
    }

    /// Each item shows its first value, and unfolds to the rest.
    fn list(&mut self, ui: &mut Ui, list: List, ink: fn(usize) -> Ink) {
        let (group, count, [fewest, most]) = (list.group(), list.len(self.design), list.limits());
        let item = group.item().unwrap_or_default();
        for index in 0..count {
            let name = format!("{item} {}", index + 1);
            let parameters: Vec<Parameter> = Parameter::in_group(self.design, group, index).collect();
            let mut fold =
                CollapsingState::load_with_default_open(ui.ctx(), Id::unique(("item", &name)), false);
            if parameters.iter().skip(1).any(|parameter| self.wants(&parameter.path())) {
                fold.set_open(true);
            }
            ui.horizontal(|ui| {
                ui.label(RichText::new("■").color(color(ui, ink(index))));
                ui.label(strong(&name));
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    if quiet_button(ui, "Remove", &format!("Remove {name}"), count > fewest) {
                        self.actions.push(Action::Remove(list, index));
                    }
                    let verb = if fold.is_open() { "Less" } else { "More" };
                    if quiet_button(ui, verb, &format!("{verb} of {name}"), true) {
                        fold.toggle(ui);
                    }
                });
            });
            let shown = if fold.is_open() { parameters.len() } else { 1 };
            parameters.into_iter().take(shown).for_each(|parameter| self.number(ui, parameter));
            fold.store(ui.ctx());
        }
        let add = ui.add_enabled(count < most, Button::new(format!("+ Add {}", item.to_lowercase())));
        if add.on_disabled_hover_text(format!("A design has {most} at most")).clicked() {
            self.actions.push(Action::Add(list));
        }
    }

    fn material(&mut self, ui: &mut Ui) {
        let material = &self.design.material;
        let combo = ComboBox::from_id_salt("material").selected_text(excerpt(&material.name)).truncate();
        let combo = ui.name_inputs("Material library", |ui| {
            combo.width(ui.available_width()).height(320.0).show_ui(ui, |ui| {
                for entry in &self.library.materials {
                    let name = format!(
                        "{}{}",
                        excerpt(&entry.item.material.name),
                        if entry.is_own { " (your own)" } else { "" }
                    );
                    if ui.selectable_label(entry.item.material == *material, name).clicked() {
                        self.actions.push(Action::UseMaterial(Box::new(entry.item.clone())));
                    }
                }
            })
        });
        self.locate(ui, "material", combo.response.rect, MATERIAL, combo.response.gained_focus());
        self.numbers(ui, Group::Material, 0);
        let is_oblique = matches!(material.cutting, CuttingLaw::Oblique { .. });
        ui.label(strong(if is_oblique { "Oblique cutting law" } else { "Kienzle cutting law" }));
        self.numbers(ui, Group::Cutting, 0);
        let terms = [Group::FrictionTerm, Group::ShearTerm];
        if is_oblique {
            self.fold(ui, "How the angles vary with radius", &terms, |editor, ui| {
                terms.into_iter().for_each(|group| editor.terms(ui, group))
            });
        }
        if ui.button(Command::KeepMaterial.label()).clicked() {
            self.actions.push(Action::Command(Command::KeepMaterial));
        }
    }

    fn terms(&mut self, ui: &mut Ui, group: Group) {
        let design = self.design;
        for index in (0..).take_while(|index| Parameter::in_group(design, group, *index).next().is_some()) {
            ui.label(strong(format!("{} {}", group.item().unwrap_or_default(), index + 1)));
            self.numbers(ui, group, index);
        }
    }
}

/// A button that says little beside its item, and all of `name` to a screen reader.
fn quiet_button(ui: &mut Ui, text: &str, name: &str, enabled: bool) -> bool {
    let ink = color(ui, if enabled { Ink::Accent } else { Ink::Muted });
    let button = ui
        .add_enabled(enabled, Button::new(RichText::new(text).small().color(ink)).frame_when_inactive(false));
    button.widget_info(|| WidgetInfo::labeled(Role::Button, enabled, name));
    button.clicked()
}
