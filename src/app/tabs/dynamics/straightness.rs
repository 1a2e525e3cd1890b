//! Whether the hole runs straight, what steers it, and how near the tube is to buckling.

use eframe::egui::{Rect, Ui};

use crate::app::state::Action;
use crate::app::widgets::{FigureCard, ViewContext};

pub fn show(ui: &mut Ui, [path, tube, causes, machine, buckling]: [Rect; 5], context: &mut ViewContext<'_>) {
    let mut is_align_clicked = false;
    FigureCard::named("straightness").show_with_tools(ui, path, context, |ui| {
        is_align_clicked =
            ui.button("Offsets…").on_hover_text("Set how far bush and seal stand off the axis").clicked();
    });
    if is_align_clicked {
        context.actions.push(Action::Reveal("machine.bush.offset_side_um".to_owned()));
    }
    FigureCard::named("tube-at-rest").show(ui, tube, context);
    FigureCard::named("drift-causes").show(ui, causes, context);
    FigureCard::named("machine").show(ui, machine, context);
    FigureCard::named("buckling").show(ui, buckling, context);
}
