//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};

use crate::app::widgets::layout::{self, columns, rows, split_top};
use crate::app::widgets::{FigureCard, ViewContext, headline, picker};
use crate::design::{Design, Parameter};
use crate::figure::catalogue::main_plots;
use crate::figure::{CampbellAxis, FigureOptions};

const MIN_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;

#[derive(Debug, Default)]
pub struct DesignTab {
    pub options: FigureOptions,
}

impl DesignTab {
    /// Goes back to the depth if the plots run against a part that the design no longer has.
    pub fn follow(&mut self, design: &Design) {
        self.options.against = self.options.against.filter(|parameter| parameter.get(design).is_some());
    }

    pub fn against(&self) -> Parameter {
        self.options.against.unwrap_or_else(Parameter::depth)
    }

    pub fn choose_axis(&mut self, ui: &mut Ui, design: &Design) {
        let mut against = self.against();
        picker::against(ui, design, &mut against);
        if against != self.against() {
            self.options.against = Some(against);
            ui.ctx().request_repaint();
        }
    }

    /// One of the four main plots, counted from 0. Other tabs show them too.
    pub fn show_plot(&mut self, ui: &mut Ui, rect: Rect, index: usize, context: &mut ViewContext<'_>) {
        let kind = main_plots()[index];
        let before = self.options;
        FigureCard::new(kind, before).show_with_tools(ui, rect, context, |ui| {
            if kind.name == "campbell" {
                campbell_tools(ui, &mut self.options);
            }
        });
        if self.options != before {
            ui.ctx().request_repaint();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let rest = headline::show_main(ui, context);
        let is_narrow = rest.width() < layout::NARROW;
        let least_height =
            if is_narrow { rest.height().max(MIN_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { 470.0 };
        layout::fill(&mut layout::child_ui(ui, rest, "design"), least_height, |ui, rect| {
            let ([head, side], [chooser, plots]) = places(rect, is_narrow);
            FigureCard::named("head").show(ui, head, context);
            FigureCard::named("machine").show(ui, side, context);
            self.choose_axis(&mut layout::child_ui(ui, chooser, "against"), context.design);
            let cells = rows(plots, [1.0; 2]).into_iter().flat_map(|row| columns(row, [1.0; 2]));
            cells.enumerate().for_each(|(index, rect)| self.show_plot(ui, rect, index, context));
        });
    }
}

/// The two drawings; then the choice of x axis, and the plots.
fn places(rect: Rect, is_narrow: bool) -> ([Rect; 2], [Rect; 2]) {
    if is_narrow {
        let [plots, drawings] = split_top(rect, rect.height() - DRAWINGS_HEIGHT);
        (columns(drawings, [1.0; 2]), split_top(plots, 20.0))
    } else {
        let [drawings, plots] = columns(rect, [0.27, 0.73]);
        (rows(drawings, [0.68, 0.32]), split_top(plots, 20.0))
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
