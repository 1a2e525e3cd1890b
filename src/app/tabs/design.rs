//! The Design tab: two drawings and four plots.

use eframe::egui::{Rect, Ui};
use serde::{Deserialize, Serialize};

use super::tool::ToolPages;
use crate::app::state::Action;
use crate::app::widgets::layout::{self, PageButton, columns, rows, split_top};
use crate::app::widgets::{FigureCard, ViewContext, headline, main_plot, phone};
use crate::design::Parameter;

const MIN_PLOTS_HEIGHT: f32 = 370.0;
const DRAWINGS_HEIGHT: f32 = 300.0;
const MIN_WIDE_HEIGHT: f32 = 470.0;
const MIN_HEIGHT_FOR_AXIS_PICKER: f32 = 300.0;
/// The place of the Campbell diagram, the last of the main plots.
const CAMPBELL: usize = 3;

/// A phone shows one figure at a time, with its slider in the drawer under it. Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum PhoneFigure {
    #[default]
    Head,
    /// One of the main plots, counted from 0.
    Plot(usize),
    Tube,
}

const PHONE_FIGURES: [PageButton<PhoneFigure>; 6] = [
    PageButton::new(PhoneFigure::Head, "Head", ""),
    PageButton::new(PhoneFigure::Plot(0), "Diameter", ""),
    PageButton::new(PhoneFigure::Plot(1), "Plastic", ""),
    PageButton::new(PhoneFigure::Plot(2), "Angle", ""),
    PageButton::new(PhoneFigure::Plot(CAMPBELL), "Campbell", ""),
    PageButton::new(PhoneFigure::Tube, "Tube", ""),
];

impl PhoneFigure {
    /// The parameter that the figure is about.
    fn slider(&self, context: &ViewContext<'_>) -> Parameter {
        match *self {
            Self::Head => Parameter::pad_angle(0),
            Self::Plot(CAMPBELL) => Parameter::speed(),
            Self::Plot(_) => context.figures.against(),
            Self::Tube => Parameter::depth(),
        }
    }

    fn show(&mut self, ui: &mut Ui, rect: Rect, tool: &mut ToolPages, context: &mut ViewContext<'_>) {
        let slider_before = self.slider(context);
        let mut rect = layout::page_row(ui, rect, self, &PHONE_FIGURES);
        match *self {
            Self::Head => show_head(ui, rect, tool, context),
            Self::Plot(index) => {
                if index < CAMPBELL && rect.height() >= MIN_HEIGHT_FOR_AXIS_PICKER {
                    let [axis_picker, rest] = split_top(rect, layout::BUTTON_ROW_HEIGHT);
                    main_plot::choose_axis(&mut layout::child_ui(ui, axis_picker, "against"), context);
                    rect = rest;
                }
                main_plot::show(ui, rect, index.min(CAMPBELL), context);
            }
            Self::Tube => FigureCard::named("machine").show(ui, rect, context),
        }
        if self.slider(context) != slider_before {
            context.actions.push(Action::OfferSlider(self.slider(context)));
        }
    }
}

fn show_head(ui: &mut Ui, rect: Rect, tool: &mut ToolPages, context: &mut ViewContext<'_>) {
    FigureCard::named("head").show_with_tools(ui, rect, context, |ui| {
        let hint = "Turn the head in 3D, and see the pressure on its pads and the forces on its edges";
        if ui.button("3D and pads").on_hover_text(hint).clicked() {
            tool.is_open = true;
            ui.ctx().request_repaint();
        }
    });
}

pub fn show(ui: &mut Ui, tool: &mut ToolPages, on_phone: &mut PhoneFigure, context: &mut ViewContext<'_>) {
    let rest = headline::show_main(ui, context);
    if tool.is_open {
        return tool.show(ui, rest, context);
    }
    if phone::is_phone(ui.ctx()) {
        return on_phone.show(ui, rest, tool, context);
    }

    let is_narrow = rest.width() < layout::NARROW_WIDTH;
    let min_height =
        if is_narrow { rest.height().max(MIN_PLOTS_HEIGHT) + DRAWINGS_HEIGHT } else { MIN_WIDE_HEIGHT };
    layout::fill_or_scroll(&mut layout::child_ui(ui, rest, "design"), min_height, |ui, rect| {
        let [head, machine, plots] = areas(rect, is_narrow);
        let [axis_picker, plots] = split_top(plots, layout::BUTTON_ROW_HEIGHT);
        show_head(ui, head, tool, context);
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
