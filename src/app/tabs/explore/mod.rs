//! The Explore tab: map, optimiser, tolerances and comparison.

mod compare;
mod map;
mod optimise;
mod tolerances;

use eframe::egui::Ui;

use self::compare::ComparePage;
use self::map::MapPage;
use self::optimise::OptimisePage;
use self::tolerances::TolerancesPage;
use super::design::DesignTab;
use crate::app::widgets::layout::{self, split_top};
use crate::app::widgets::{ViewContext, headline};
use crate::figure::ColorRole;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Map,
    Optimise,
    Tolerances,
    Compare,
}

const PAGES: [(Page, &str, &str, ColorRole); 4] = [
    (Page::Map, "Map", "Click or drag on the map to move the design there.", ColorRole::Muted),
    (Page::Optimise, "Optimise", "The hole is judged at full depth.", ColorRole::Muted),
    (Page::Tolerances, "Tolerances", "Will it still work as manufactured?", ColorRole::Muted),
    (Page::Compare, "Compare", "A baseline is drawn in dots on every tab.", ColorRole::Muted),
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
    /// `main` lends the figures that this tab shares with the Design tab.
    pub fn show(&mut self, ui: &mut Ui, main: &mut DesignTab, context: &mut ViewContext<'_>) {
        let [pages, rest] = split_top(headline::show_main(ui, context), 20.0);
        layout::page_row(ui, pages, &mut self.page, &PAGES);
        layout::fill(&mut layout::child_ui(ui, rest, "explore"), 470.0, |ui, rect| {
            let form_width = (0.3 * rect.width()).clamp(270.0, 380.0);
            let places = layout::columns(rect, [form_width, rect.width() - form_width]);
            match self.page {
                // The map stays whole in view even where the column beside it scrolls.
                Page::Map => {
                    self.map.show(ui, [places[0], split_top(places[1], rest.height().max(280.0))[0]], context)
                }
                Page::Optimise => self.optimise.show(ui, places, context),
                Page::Tolerances => self.tolerances.show(ui, places, main, context),
                Page::Compare => self.compare.show(ui, places, main, context),
            }
        });
    }
}
