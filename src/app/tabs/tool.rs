//! The tool itself: the head in 3D, beside what happens under its pads and along its edges, and its table of teeth.

use eframe::egui::{Key, Rect, Ui};
use serde::{Deserialize, Serialize};

use super::teeth;
use crate::app::widgets::keys::was_pressed;
use crate::app::widgets::layout::{self, PageButton, child_ui, columns, rows, split_top};
use crate::app::widgets::{FigureCard, ViewContext};
use crate::design::Parameter;
use crate::figure::FigureOptions;
use crate::link::ChoiceExchange;

const BACK_BUTTON_WIDTH: f32 = 70.0;
const MIN_HEIGHT: f32 = 440.0;
/// The height of the 3D view in a narrow window, where it stands above the rest.
const NARROW_VIEW_HEIGHT: f32 = 360.0;

/// Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Page {
    #[default]
    Pressure,
    Edges,
    Sizing,
    Teeth,
}

const PAGES: [PageButton<Page>; 4] = [
    PageButton::new(
        Page::Pressure,
        "Pad pressure",
        "A pad wears where it is loaded. Friction and the lead-in are left out.",
    ),
    PageButton::new(
        Page::Edges,
        "Edge forces",
        "The area under each tooth's curve is its share of the force.",
    ),
    PageButton::new(
        Page::Sizing,
        "Hole size",
        "The corner cuts the hole small, and each pad presses it out.",
    ),
    PageButton::new(Page::Teeth, "Table of teeth", "Type the radii from the drawing, or drag a hand-over."),
];

/// The plots of the loaded patches, each with the name of its button.
const TRENDS: [(&str, &str); 3] =
    [("loaded-area", "area"), ("mean-pressure", "pressure"), ("loaded-length", "length")];

#[derive(Debug, Default)]
pub struct ToolPages {
    /// Whether these pages take the place of the Design tab's drawings and plots.
    pub is_open: bool,
    page: Page,
    /// An index into [`TRENDS`].
    trend: usize,
    is_against_feed: bool,
    /// The pad that the close-up shows, counted from 0.
    pad: usize,
}

impl ToolPages {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("tool", &mut self.is_open);
        choices.value("page", &mut self.page);
        choices.index("trend", &mut self.trend, TRENDS.len());
        choices.value("against_feed", &mut self.is_against_feed);
        choices.value("pad", &mut self.pad);
    }

    pub fn open_teeth(&mut self) {
        self.is_open = true;
        self.page = Page::Teeth;
    }

    pub fn show(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let (back, pages) = rect.split_left_right_at_x(rect.left() + BACK_BUTTON_WIDTH);
        layout::button_row(ui, back, "back", |ui| {
            let button = ui.button("← Back").on_hover_text("Back to the plots (Esc)");
            if button.clicked() || was_pressed(ui, Key::Escape) {
                self.is_open = false;
                ui.ctx().request_repaint();
            }
        });
        let rest = layout::page_row(ui, pages, &mut self.page, &PAGES).with_min_x(rect.left());

        let is_narrow = rest.width() < layout::NARROW_WIDTH;
        let min_height = if is_narrow { NARROW_VIEW_HEIGHT + 1.2 * MIN_HEIGHT } else { MIN_HEIGHT };
        layout::scroll_if_lower_than(&mut child_ui(ui, rest, "tool"), min_height, |ui, rect| {
            let mut beside_view = |view_share: f32| {
                let [view, rest] = if is_narrow {
                    split_top(rect, NARROW_VIEW_HEIGHT)
                } else {
                    columns(rect, [view_share, 1.0 - view_share])
                };
                FigureCard::named("head-3d").show(ui, view, context);
                rest
            };
            match self.page {
                Page::Pressure => {
                    let rest = beside_view(0.5);
                    self.show_pressure(ui, rest, context);
                }
                Page::Edges => {
                    let rest = beside_view(0.38);
                    FigureCard::named("edge-forces").show(ui, rest, context);
                }
                Page::Sizing => {
                    let rest = beside_view(0.38);
                    self.show_sizing(ui, rest, context);
                }
                Page::Teeth => teeth::show(ui, rect, context),
            }
        });
    }

    fn show_pressure(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let [faces, trend] = rows(rect, [0.6, 0.4]);
        FigureCard::named("pad-pressure").show(ui, faces, context);

        let [choices, trend] = split_top(trend, layout::BUTTON_ROW_HEIGHT);
        child_ui(ui, choices, "trend").horizontal_centered(|ui| {
            ui.weak("Plot");
            for (index, (_, label)) in TRENDS.into_iter().enumerate() {
                ui.selectable_value(&mut self.trend, index, label);
            }
            ui.weak("against");
            ui.selectable_value(&mut self.is_against_feed, false, "depth");
            ui.selectable_value(&mut self.is_against_feed, true, "feed");
        });
        let options =
            FigureOptions { against: self.is_against_feed.then(Parameter::feed), ..FigureOptions::default() };
        FigureCard::named(TRENDS[self.trend].0).with_options(options).show(ui, trend, context);
    }

    fn show_sizing(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let [sizing, close_up] = rows(rect, [0.48, 0.52]);
        FigureCard::named("hole-sizing").show(ui, sizing, context);

        let pad_count = context.design.head.pads.len();
        self.pad = self.pad.min(pad_count.saturating_sub(1));
        let options = FigureOptions { item: Some(self.pad), ..FigureOptions::default() };
        FigureCard::named("pad-contact").with_options(options).show_with_tools(ui, close_up, context, |ui| {
            for pad in (0..pad_count).rev() {
                if ui.selectable_value(&mut self.pad, pad, format!("pad {}", pad + 1)).changed() {
                    ui.ctx().request_repaint();
                }
            }
        });
    }
}
