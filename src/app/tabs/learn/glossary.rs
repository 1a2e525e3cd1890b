//! The glossary, beside named pictures of the head and the machine.

use eframe::egui::{Frame, Margin, Role, Sense, Ui, Vec2, WidgetInfo};

use crate::analysis::Analysis;
use crate::app::state::Cached;
use crate::app::widgets::theme::{strong, tint};
use crate::app::widgets::{ViewContext, drawing, layout, phone};
use crate::design::{Design, Units};
use crate::figure::drawings::anatomy::{named_head, named_machine};
use crate::figure::{ColorRole, Drawing};
use crate::learn::glossary::TERMS;

#[derive(Default)]
pub struct GlossaryPage {
    chosen: Option<usize>,
    pictures: Cached<(Units, Option<usize>), [Drawing; 2]>,
}

impl GlossaryPage {
    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let [words, pictures] = if phone::is_upright(ui.ctx()) {
            layout::rows(ui.max_rect(), [1.0, 1.4])
        } else {
            layout::columns(ui.max_rect(), [1.0, 1.15])
        };
        layout::form_card(ui, words, "Glossary", |ui| {
            for index in 0..TERMS.len() {
                self.show_term(ui, index);
            }
        });

        let drawings = self
            .pictures
            .value((context.units, self.chosen), |(units, chosen)| named_pictures(*units, *chosen));
        for (drawing, rect) in drawings.iter().zip(layout::rows(pictures, [0.66, 0.34])) {
            drawing::show(ui, rect, drawing, context, |_| {});
        }
    }

    fn show_term(&mut self, ui: &mut Ui, index: usize) {
        let (word, meaning, _) = TERMS[index];
        let fill = tint(ui, ColorRole::Glow, if self.chosen == Some(index) { 0.1 } else { 0.0 });
        let entry =
            Frame::new().fill(fill).corner_radius(4).inner_margin(Margin::symmetric(6, 4)).show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.label(strong(word));
                ui.label(meaning);
            });

        let entry = ui.interact(entry.response.rect, ui.scope_id().with(index), Sense::click());
        entry.widget_info(|| WidgetInfo::labeled(Role::Button, true, word));
        if entry.gained_focus() {
            entry.scroll_to_me(None);
        }
        let is_pointed_at = entry.hovered() && ui.input(|input| input.pointer.delta() != Vec2::ZERO);
        if entry.gained_focus() || is_pointed_at || entry.clicked() {
            self.chosen = Some(index);
        }
    }
}

/// A head and a machine that have every part. That of the `chosen` term is outlined.
fn named_pictures(units: Units, chosen: Option<usize>) -> [Drawing; 2] {
    let head = Design::default_preset();
    let mut machine = Design::preset("long-bar").unwrap_or_else(Design::default_preset);
    machine.process.hole_length_mm = 1200.0;
    machine.process.depth_mm = 600.0;
    let [head, machine] = [head, machine].map(|design| Analysis::new(design).with_units(units));

    let mut drawings = [named_head(&head), named_machine(&machine)];
    if let Some((.., part)) = chosen.map(|index| TERMS[index]) {
        drawings[0].shapes.extend(part.on_head(head.design(), head.statics().ok()));
        drawings[1].shapes.extend(part.on_machine(machine.design()));
    }
    drawings
}
