//! The Dynamics tab: spiralling, the tube's response, and lobing.

mod lobing;
mod response;
mod spiralling;

use eframe::egui::{Rect, Ui};

use self::lobing::LobingPage;
use self::response::ResponsePage;
use self::spiralling::SpirallingPage;
use crate::app::widgets::layout::{self, split_top};
use crate::app::widgets::{ViewContext, headline};
use crate::figure::headline::dynamics_headlines;
use crate::figure::{ColorRole, ResultTopic};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Spiralling,
    Response,
    Lobing,
}

const PAGES: [(Page, &str, &str, ColorRole); 3] = [
    (
        Page::Spiralling,
        "Spiralling",
        "Click a curve to see its mode shape, or the map to try a speed.",
        ColorRole::Muted,
    ),
    (
        Page::Response,
        "Response",
        "How far the tube moves at the sensor when the head is moved sideways.",
        ColorRole::Muted,
    ),
    (
        Page::Lobing,
        "Lobing",
        "The wall's stiffness is assumed: trust sign and trend before size.",
        ColorRole::Caution,
    ),
];

#[derive(Default)]
pub struct DynamicsTab {
    page: Page,
    pub spiralling: SpirallingPage,
    pub response: ResponsePage,
    lobing: LobingPage,
}

impl DynamicsTab {
    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let [top, rest] = split_top(ui.max_rect(), headline::HEIGHT);
        let headlines = dynamics_headlines(context.analysis);
        context.actions.extend(headline::show(ui, top, &headlines, ResultTopic::OF_DYNAMICS));

        let [pages, rest] = split_top(rest, 20.0);
        layout::page_row(ui, pages, &mut self.page, &PAGES);
        let is_narrow = rest.width() < layout::NARROW;
        layout::fill(
            &mut layout::child_ui(ui, rest, "dynamics"),
            if is_narrow { 720.0 } else { 440.0 },
            |ui, rect| {
                let places = places(
                    rect,
                    is_narrow,
                    if self.page == Page::Spiralling { [1.15, 1.2, 0.9] } else { [1.0, 0.7, 1.15] },
                );
                match self.page {
                    Page::Spiralling => self.spiralling.show(ui, places, context),
                    Page::Response => self.response.show(ui, places, context),
                    Page::Lobing => self.lobing.show(ui, places, context),
                }
            },
        );
    }
}

/// Two large cards, then three small ones in proportion to `shares`.
fn places(rect: Rect, is_narrow: bool, shares: [f32; 3]) -> [Rect; 5] {
    if is_narrow {
        let [top, middle, bottom] = layout::rows(rect, [1.35, 1.0, 1.0]);
        let ([a, b], [c, d]) = (layout::columns(top, [1.0; 2]), layout::columns(middle, [1.0; 2]));
        [a, b, bottom, c, d]
    } else {
        let [top, bottom] = layout::rows(rect, [0.56, 0.44]);
        let ([a, b], [c, d, e]) = (layout::columns(top, [1.0; 2]), layout::columns(bottom, shares));
        [a, b, c, d, e]
    }
}
