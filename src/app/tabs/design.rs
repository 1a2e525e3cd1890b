//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};

use super::tool::ToolPages;
use crate::app::widgets::layout::{self, columns, rows, split_top};
use crate::app::widgets::{FigureCard, ViewContext, headline, picker};
use crate::design::{Design, Parameter};
use crate::figure::catalogue::main_plots;
use crate::figure::{CampbellAxis, FigureOptions};

const MIN_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;
const MIN_WIDE_HEIGHT: f32 = 470.0;

#[derive(Debug, Default)]
pub struct DesignTab {
    pub options: FigureOptions,
    pub tool: ToolPages,
}

impl DesignTab {
    /// The place of the hole's diameter among the main plots.
    pub const DIAMETER_PLOT: usize = 0;

    /// Goes back to the depth if the plots run against a part that the design no longer has.
    pub fn drop_missing_axis(&mut self, design: &Design) {
        self.options.against = self.options.against.filter(|parameter| parameter.get(design).is_some());
    }

    /// Returns the parameter on the plots' x axis.
    pub fn against(&self) -> Parameter {
        self.options.against.unwrap_or_else(Parameter::depth)
    }

    pub fn choose_axis(&mut self, ui: &mut Ui, design: &Design) {
        let mut against = self.against();
        picker::x_axis(ui, design, &mut against);
        if against != self.against() {
            self.options.against = Some(against);
            ui.ctx().request_repaint();
        }
    }

    /// Shows one of the four main plots, counted from 0. Other tabs show them too.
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
        if self.tool.is_open {
            return self.tool.show(ui, rest, context);
        }

        let is_narrow = rest.width() < layout::NARROW_WIDTH;
        let min_height =
            if is_narrow { rest.height().max(MIN_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { MIN_WIDE_HEIGHT };
        layout::fill_or_scroll(&mut layout::child_ui(ui, rest, "design"), min_height, |ui, rect| {
            let areas = Areas::new(rect, is_narrow);
            FigureCard::named("head").show_with_tools(ui, areas.head, context, |ui| {
                let hint =
                    "Turn the head in 3D, and see the pressure on its pads and the forces on its edges";
                if ui.button("3D and pads").on_hover_text(hint).clicked() {
                    self.tool.is_open = true;
                    ui.ctx().request_repaint();
                }
            });
            FigureCard::named("machine").show(ui, areas.machine, context);
            self.choose_axis(&mut layout::child_ui(ui, areas.axis_picker, "against"), context.design);

            let cells = rows(areas.plots, [1.0; 2]).into_iter().flat_map(|row| columns(row, [1.0; 2]));
            for (index, cell) in cells.enumerate() {
                self.show_plot(ui, cell, index, context);
            }
        });
    }
}

/// Where the parts of the tab go.
struct Areas {
    head: Rect,
    machine: Rect,
    axis_picker: Rect,
    plots: Rect,
}

impl Areas {
    /// The drawings go below the plots in a narrow window, and left of them otherwise.
    fn new(rect: Rect, is_narrow: bool) -> Self {
        let [head, machine, rest] = if is_narrow {
            let [rest, drawings] = split_top(rect, rect.height() - DRAWINGS_HEIGHT);
            let [head, machine] = columns(drawings, [1.0; 2]);
            [head, machine, rest]
        } else {
            let [drawings, rest] = columns(rect, [0.27, 0.73]);
            let [head, machine] = rows(drawings, [0.68, 0.32]);
            [head, machine, rest]
        };
        let [axis_picker, plots] = split_top(rest, layout::BUTTON_ROW_HEIGHT);
        Self { head, machine, axis_picker, plots }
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
