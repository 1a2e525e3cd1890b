//! The Explore tab: map, optimiser, tolerances, machine and oil, and comparison.

mod compare;
mod map;
mod optimise;
mod tolerances;

use eframe::egui::Ui;
use serde::{Deserialize, Serialize};

use self::compare::ComparePage;
use self::map::MapPage;
use self::optimise::OptimisePage;
use self::tolerances::TolerancesPage;
use crate::app::state::Action;
use crate::app::widgets::layout::{self, PageButton, split_top};
use crate::app::widgets::{FigureCard, ViewContext, headline};
use crate::design::{Design, Limit};
use crate::link::ChoiceExchange;
use crate::study::Objective;

const MIN_HEIGHT: f32 = 470.0;
const LIMITS_HEIGHT: f32 = 206.0;
const MIN_MAP_HEIGHT: f32 = 280.0;

/// Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Page {
    #[default]
    Map,
    Optimise,
    Tolerances,
    MachineAndOil,
    Compare,
}

const PAGES: [PageButton<Page>; 5] = [
    PageButton::new(Page::Map, "Map", "Click or drag on the map to move the design there."),
    PageButton::new(Page::Optimise, "Optimise", "The hole is judged at full depth."),
    PageButton::new(Page::Tolerances, "Tolerances", "Will it still work as manufactured?"),
    PageButton::new(
        Page::MachineAndOil,
        "Machine and oil",
        "A thicker tube is stiffer, and leaves the oil less room.",
    ),
    PageButton::new(Page::Compare, "Compare", "A baseline is drawn in dots on every tab."),
];

#[derive(Default)]
pub struct ExploreTab {
    page: Page,
    pub map: MapPage,
    optimise: OptimisePage,
    tolerances: TolerancesPage,
    compare: ComparePage,
}

impl ExploreTab {
    pub fn exchange_choices(&mut self, design: &Design, choices: &mut ChoiceExchange<'_>) {
        choices.value("page", &mut self.page);
        self.map.exchange_choices(design, choices);
        self.tolerances.exchange_choices(design, choices);
    }

    /// Drops the choices that were made for one design.
    pub fn forget_design(&mut self) {
        self.map = MapPage::default();
        self.optimise = OptimisePage::default();
    }

    /// Goes to the optimiser, and starts its search for the least pad load.
    pub fn balance(&mut self, design: &Design) {
        self.page = Page::Optimise;
        self.optimise.start(design, Objective::LeastPadLoad);
    }

    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let rest = headline::show_main(ui, context);
        let rest = layout::page_row(ui, rest, &mut self.page, &PAGES);
        layout::fill_or_scroll(&mut layout::child_ui(ui, rest, "explore"), MIN_HEIGHT, |ui, rect| {
            let form_width = (0.3 * rect.width()).clamp(270.0, 380.0);
            let rects = layout::side_by_side(ui, rect, [form_width, rect.width() - form_width]);
            match self.page {
                // The map stays whole in view even where the column beside it scrolls.
                Page::Map => {
                    let [form, content] = rects;
                    let [map, _] = split_top(content, rest.height().max(MIN_MAP_HEIGHT));
                    self.map.show(ui, [form, map], context);
                }
                Page::Optimise => self.optimise.show(ui, rects, context),
                Page::Tolerances => self.tolerances.show(ui, rects, context),
                Page::MachineAndOil => {
                    let mut asks_for_limits = false;
                    let [tables, plot] = layout::side_by_side(ui, rect, [0.42, 0.58]);
                    let [limits, process] = split_top(tables, LIMITS_HEIGHT);
                    FigureCard::named("machine-limits").show_with_tools(ui, limits, context, |ui| {
                        asks_for_limits =
                            ui.button("Limits…").on_hover_text("Type what your machine can give").clicked();
                    });
                    FigureCard::named("process").show(ui, process, context);
                    FigureCard::named("tube-trade-off").show(ui, plot, context);
                    if asks_for_limits {
                        context.actions.push(Action::Reveal(Limit::Speed.parameter().path()));
                    }
                }
                Page::Compare => self.compare.show(ui, rects, context),
            }
        });
    }
}
