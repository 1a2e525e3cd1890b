//! The four main plots, which keep their axes from one tab to another.

use eframe::egui::{Rect, Ui};

use super::{FigureCard, ViewContext, picker};
use crate::figure::catalogue::main_plots;
use crate::figure::{CampbellAxis, FigureOptions};

/// The place of the hole's diameter among the main plots.
pub const DIAMETER: usize = 0;

pub fn choose_axis(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let mut against = context.figures.against();
    picker::x_axis(ui, context.design, &mut against);
    if against != context.figures.against() {
        context.figures.main_options.against = Some(against);
        ui.ctx().request_repaint();
    }
}

/// Shows one of the main plots, counted from 0.
pub fn show(ui: &mut Ui, rect: Rect, index: usize, context: &mut ViewContext<'_>) {
    let kind = main_plots()[index];
    let mut options = context.figures.main_options;
    FigureCard::new(kind, options).show_with_tools(ui, rect, context, |ui| {
        if kind.name == "campbell" {
            campbell_tools(ui, &mut options);
        }
    });
    if options != context.figures.main_options {
        context.figures.main_options = options;
        ui.ctx().request_repaint();
    }
}

fn campbell_tools(ui: &mut Ui, options: &mut FigureOptions) {
    // A narrow card needs the room for its title.
    let by = if ui.available_width() < 310.0 { "" } else { "by " };
    ui.toggle_value(&mut options.shows_all_modes, "8 modes")
        .on_hover_text("Show all eight, not only those near the multiples");
    for (axis, name) in [(CampbellAxis::Speed, "speed"), (CampbellAxis::Depth, "depth")] {
        ui.selectable_value(&mut options.campbell_axis, axis, format!("{by}{name}"));
    }
}
