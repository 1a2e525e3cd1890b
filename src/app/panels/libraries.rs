//! The controls that pick a material or a tube from the library.

use eframe::egui::{Button, ComboBox, PopupCloseBehavior, RichText, Ui};

use super::{HelpTopic, ParameterEditor};
use crate::app::state::Action;
use crate::app::widgets::field::search_box;
use crate::app::widgets::material_list;
use crate::app::widgets::theme::strong;
use crate::design::tubes::size_text;
use crate::design::{Choice, OwnedTube, excerpt};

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
        let was_entered = search_box(ui, "Find a grade", "Find a grade, such as 42CrMo4", search);

        let matches = self.state.grade_search.matches(search, self.library);
        let clicked = material_list::show(ui, &matches.fitting, |card| card.is_used_by(self.design));
        let first = matches.fitting.first();
        let remark = if first.is_some() {
            "A grade uses the values of its group."
        } else {
            "No group lists this grade. These are nearest in spelling:"
        };
        ui.label(RichText::new(remark).small().weak());
        if first.is_none()
            && let Some(nearest) = material_list::offer_nearest(ui, &matches.nearest)
        {
            self.actions.push(Action::UseMaterial(Box::new(nearest.item.borrowed_for(search)), None));
            ui.close();
        }

        let entered = first.filter(|_| was_entered && matches.fitting.len() == 1);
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
        let mut is_empty = !self.owned_tubes(ui);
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

    /// Lists the machine's own tubes that fit into the hole. Returns whether there is one.
    fn owned_tubes(&mut self, ui: &mut Ui) -> bool {
        let mut tubes = self.design.machine.tubes.clone();
        tubes.retain(|tube| tube.outer_diameter_mm < self.design.head.diameter_mm);
        if !tubes.is_empty() {
            ui.label(RichText::new("Owned for this machine").small().weak());
        }
        for &tube in &tubes {
            if ui
                .selectable_label(tube == OwnedTube::of(&self.design.tube), tube.text(self.drafts.units))
                .clicked()
            {
                self.actions.push(Action::edit(move |design| {
                    let before = design.clone();
                    tube.apply_to(&mut design.tube);
                    design.move_rests_with_tube(&before);
                }));
            }
        }
        !tubes.is_empty()
    }

    /// Shows a list across the panel. Returns whether it is open.
    pub(super) fn library_list(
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
