//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};

use super::tool::ToolPages;
use crate::app::widgets::layout::{self, columns, rows, split_top};
use crate::app::widgets::{FigureCard, ViewContext, headline, main_plot};

const MIN_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;
const MIN_WIDE_HEIGHT: f32 = 470.0;

pub fn show(ui: &mut Ui, tool: &mut ToolPages, context: &mut ViewContext<'_>) {
    let rest = headline::show_main(ui, context);
    if tool.is_open {
        return tool.show(ui, rest, context);
    }

    let is_narrow = rest.width() < layout::NARROW_WIDTH;
    let min_height =
        if is_narrow { rest.height().max(MIN_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { MIN_WIDE_HEIGHT };
    layout::fill_or_scroll(&mut layout::child_ui(ui, rest, "design"), min_height, |ui, rect| {
        let [head, machine, plots] = areas(rect, is_narrow);
        let [axis_picker, plots] = split_top(plots, layout::BUTTON_ROW_HEIGHT);
        FigureCard::named("head").show_with_tools(ui, head, context, |ui| {
            let hint = "Turn the head in 3D, and see the pressure on its pads and the forces on its edges";
            if ui.button("3D and pads").on_hover_text(hint).clicked() {
                tool.is_open = true;
                ui.ctx().request_repaint();
            }
        });
        FigureCard::named("machine").show(ui, machine, context);
        main_plot::choose_axis(&mut layout::child_ui(ui, axis_picker, "against"), context);

        let cells = rows(plots, [1.0; 2]).into_iter().flat_map(|row| columns(row, [1.0; 2]));
        for (index, cell) in cells.enumerate() {
            main_plot::show(ui, cell, index, context);
        }
    });
}

/// The places of the head, the machine and the plots. The drawings go below the plots in a narrow window,
/// and left of them otherwise.
fn areas(rect: Rect, is_narrow: bool) -> [Rect; 3] {
    if is_narrow {
        let [plots, drawings] = split_top(rect, rect.height() - DRAWINGS_HEIGHT);
        let [head, machine] = columns(drawings, [1.0; 2]);
        [head, machine, plots]
    } else {
        let [drawings, plots] = columns(rect, [0.27, 0.73]);
        let [head, machine] = rows(drawings, [0.68, 0.32]);
        [head, machine, plots]
    }
}
