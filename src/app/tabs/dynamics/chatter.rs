//! The tones of chatter, what it does to the tube, and where a damper belongs.

use eframe::egui::{Button, ComboBox, Rect, Ui};

use crate::app::state::Action;
use crate::app::widgets::layout::{columns, rows, side_by_side};
use crate::app::widgets::phone;
use crate::app::widgets::{FigureCard, ViewContext};
use crate::design::Parameter;
use crate::figure::FigureOptions;
use crate::model::chatter::{free_places_mm, with_best_damper};

#[derive(Default)]
pub struct ChatterPage {
    /// The damper that a press on the plot moves, counted from 0.
    pub damper: usize,
}

impl ChatterPage {
    pub fn show(&mut self, ui: &mut Ui, rect: Rect, is_narrow: bool, context: &mut ViewContext<'_>) {
        let [reach, machine, tones, loads] = if is_narrow {
            let [tables, reach, machine] =
                rows(rect, [if phone::is_phone(ui.ctx()) { 1.8 } else { 1.0 }, 1.3, 1.0]);
            let [tones, loads] = side_by_side(ui, tables, [1.0; 2]);
            [reach, machine, tones, loads]
        } else {
            let [tables, figures] = columns(rect, [0.34, 0.66]);
            let [reach, machine] = rows(figures, [0.6, 0.4]);
            let [tones, loads] = rows(tables, [0.47, 0.53]);
            [reach, machine, tones, loads]
        };
        FigureCard::named("chatter-tones").show(ui, tones, context);
        FigureCard::named("chatter-loads").show(ui, loads, context);
        self.show_reach(ui, reach, context);
        FigureCard::named("machine").show(ui, machine, context);
    }

    fn show_reach(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let design = context.design;
        let dampers = &design.machine.dampers;
        self.damper = self.damper.min(dampers.len().saturating_sub(1));
        let options = FigureOptions { item: Some(self.damper), ..FigureOptions::default() };
        let can_be_built = context.analysis.problems().is_none();

        let mut is_best_clicked = false;
        let card = FigureCard::named("damper-reach").with_options(options);
        let pressed_at = card.show_with_tools(ui, rect, context, |ui| {
            let label =
                if dampers.is_empty() { "Add a damper at the best place" } else { "Find the best place" };
            let hint = "Where the mode that it reaches least is reached most, clear of the seal";
            is_best_clicked = ui.add_enabled(can_be_built, Button::new(label)).on_hover_text(hint).clicked();
            if dampers.len() > 1 {
                let name = |index: usize| format!("Damper {}", index + 1);
                let list = ComboBox::from_id_salt("damper").width(80.0);
                list.show_index(ui, &mut self.damper, dampers.len(), name).accessible_name("Damper to move");
            }
        });

        if is_best_clicked {
            context.actions.push(match with_best_damper(design, &[0, 1, 2]) {
                Some((best, _)) => Action::edit(|design| *design = best),
                None => Action::refuse(
                    "The seal sweeps the whole tube, so a damper has no room. Lengthen the tube.",
                ),
            });
        }
        if let Some([pressed_mm, _]) = pressed_at
            && let Some([from_mm, to_mm]) =
                dampers.get(self.damper).and_then(|damper| free_places_mm(design, damper))
        {
            let position = Parameter::damper_position(self.damper);
            let position_mm = position.slider(design).round_dragged(pressed_mm, context.units);
            context.actions.push(Action::Set(position, position_mm.clamp(from_mm, to_mm)));
        }
    }
}
