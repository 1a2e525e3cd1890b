//! The controls that pick a material or a tube from the library.

use eframe::egui::{Button, ComboBox, Key, PopupCloseBehavior, RichText, TextEdit, Ui};

use super::{HelpTopic, ParameterEditor};
use crate::app::state::Action;
use crate::app::widgets::material_list;
use crate::app::widgets::theme::strong;
use crate::design::tubes::size_text;
use crate::design::{Choice, excerpt};

const LIST_HEIGHT: f32 = 420.0;

impl ParameterEditor<'_> {
    pub(super) fn material_library(&mut self, ui: &mut Ui, choice: &'static Choice) {
        let list = ComboBox::from_id_salt("material")
            .selected_text(excerpt(&self.design.material.name))
            .close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        if !self.library_list(ui, choice, "Material library", list, Self::searchable_materials) {
            self.state.material_search.clear();
        }
    }

    fn searchable_materials(&mut self, ui: &mut Ui) {
        let search = &mut self.state.material_search;
        let field = TextEdit::singleline(search).hint_text("Find a grade, such as 42CrMo4");
        let field = ui.add(field).accessible_name("Find a grade");
        let was_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) {
            field.request_focus();
        }

        let clicked = material_list::show(ui, self.library, search, |card| card.is_used_by(self.design));
        let mut fitting = self.library.materials.iter().filter(|entry| entry.item.fits_search(search));
        let first = fitting.next();
        let remark = if first.is_some() {
            "A grade uses the values of its group."
        } else {
            "No material has this grade."
        };
        ui.label(RichText::new(remark).small().weak());

        let entered = first.filter(|_| was_entered && fitting.next().is_none());
        if let Some(entry) = clicked.or(entered) {
            let found = self.library.find_material(search).ok().filter(|found| *found.card == entry.item);
            let grade = found.and_then(|found| found.grade).map(str::to_owned);
            self.actions.push(Action::UseMaterial(Box::new(entry.item.clone()), grade));
            ui.close();
        }
    }

    pub(super) fn tube_library(&mut self, ui: &mut Ui, choice: &'static Choice) {
        let tube = &self.design.tube;
        let size = size_text(tube.outer_diameter_mm, tube.inner_diameter_mm, self.drafts.units);
        let list = ComboBox::from_id_salt("tube").selected_text(size);
        self.library_list(ui, choice, "Tube library", list, Self::tubes);
    }

    /// Lists the tubes that fit into the hole, the widest first. Those that serve this head stand out.
    fn tubes(&mut self, ui: &mut Ui) {
        let units = self.drafts.units;
        let head_mm = self.design.head.diameter_mm;
        let mut is_empty = true;
        for entry in self.library.tubes.iter().rev() {
            let mut sizes = entry.item.tubes.clone();
            sizes.retain(|size| size.outer_diameter_mm < head_mm);
            sizes.sort_by(|a, b| b.outer_diameter_mm.total_cmp(&a.outer_diameter_mm));
            if !sizes.is_empty() {
                ui.label(RichText::new(excerpt(&entry.item.name)).small().weak());
                is_empty = false;
            }
            for size in sizes {
                let text =
                    if size.serves(head_mm) { strong(size.text(units)) } else { size.text(units).into() };
                let heads = RichText::new(format!("for {}", size.heads_text(units))).small();
                if ui
                    .add(Button::selectable(size.is_used_by(self.design), text).shortcut_text(heads))
                    .clicked()
                {
                    self.actions.push(Action::edit(move |design| size.apply_to(design)));
                }
            }
        }
        if is_empty {
            ui.weak("No tube of the library fits into this hole.");
        }
    }

    /// Shows a list across the panel. Returns whether it is open.
    fn library_list(
        &mut self,
        ui: &mut Ui,
        choice: &'static Choice,
        name: &str,
        list: ComboBox,
        items: fn(&mut Self, &mut Ui),
    ) -> bool {
        let list = list.truncate().width(ui.available_width()).height(LIST_HEIGHT);
        let shown = list.show_ui(ui, |ui| items(self, ui));
        let button = shown.response.accessible_name(name);
        self.track_control(ui, choice.path, button.rect, HelpTopic::Choice(choice), button.gained_focus());
        shown.inner.is_some()
    }
}
