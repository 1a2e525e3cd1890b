//! The Dynamics tab: spiralling, the tube's response, lobing, chatter and straightness.

mod chatter;
mod lobing;
mod response;
mod spiralling;
mod straightness;

use eframe::egui::{Rect, Ui};
use serde::{Deserialize, Serialize};

use self::chatter::ChatterPage;
use self::lobing::LobingPage;
use self::response::ResponsePage;
use self::spiralling::SpirallingPage;
use crate::app::widgets::layout::{self, PageButton};
use crate::app::widgets::{ViewContext, headline, phone};
use crate::figure::{ColorRole, HeadlineRow};
use crate::link::ChoiceExchange;

/// Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum Page {
    #[default]
    Spiralling,
    Response,
    Lobing,
    Chatter,
    Straightness,
}

const PAGES: [PageButton<Page>; 5] = [
    PageButton::new(
        Page::Spiralling,
        "Spiralling",
        "Click a curve to see its mode shape, or the map to try a speed.",
    ),
    PageButton::new(
        Page::Response,
        "Response",
        "How far the tube moves at the sensor when the head is moved sideways.",
    ),
    PageButton {
        page: Page::Lobing,
        label: "Lobing",
        hint: "No measured roundness has checked this: trust sign and trend before size.",
        hint_color: ColorRole::Caution,
    },
    PageButton {
        page: Page::Chatter,
        label: "Chatter",
        hint: "Nothing predicts whether it will chatter. This is what to expect if it does.",
        hint_color: ColorRole::Caution,
    },
    PageButton {
        page: Page::Straightness,
        label: "Straightness",
        hint: "No measurement has checked this: use it to compare set-ups.",
        hint_color: ColorRole::Caution,
    },
];

#[derive(Default)]
pub struct DynamicsTab {
    page: Page,
    pub spiralling: SpirallingPage,
    pub response: ResponsePage,
    lobing: LobingPage,
    chatter: ChatterPage,
}

impl DynamicsTab {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.value("page", &mut self.page);
        self.spiralling.exchange_choices(choices);
        self.response.exchange_choices(choices);
        self.lobing.exchange_choices(choices);
        choices.value("damper", &mut self.chatter.damper);
    }

    pub fn show(&mut self, ui: &mut Ui, context: &mut ViewContext<'_>) {
        let row =
            if self.page == Page::Straightness { HeadlineRow::Straightness } else { HeadlineRow::Dynamics };
        let rest = headline::show_dynamics(ui, row, context);
        let rest = layout::page_row(ui, rest, &mut self.page, &PAGES);

        let is_narrow = rest.width() < layout::NARROW_WIDTH;
        let min_height = if is_narrow { 720.0 } else { 440.0 };
        layout::fill_or_scroll(
            &mut layout::child_ui(ui, rest, "dynamics"),
            min_height,
            |ui, rect| match self.page {
                Page::Spiralling => {
                    self.spiralling.show(ui, card_rects(ui, rect, is_narrow, [0.95, 1.12, 1.2]), context)
                }
                Page::Response => self.response.show(ui, rect, context),
                Page::Lobing => self.lobing.show(ui, rect, is_narrow, context),
                Page::Chatter => self.chatter.show(ui, rect, is_narrow, context),
                Page::Straightness => {
                    straightness::show(ui, card_rects(ui, rect, is_narrow, [1.0; 3]), context)
                }
            },
        );
    }

    pub fn open_lobing(&mut self) {
        self.page = Page::Lobing;
    }

    /// The two figures that are nearest to the open page.
    pub fn classroom_views(&self) -> [&'static str; 2] {
        match self.page {
            Page::Lobing => ["hole-3d", "roundness"],
            Page::Chatter => ["machine", "damper-reach"],
            _ => ["mode-shape", "campbell"],
        }
    }
}

/// Lays out two large cards, then three small ones. In a wide window, those have the widths of `shares`.
fn card_rects(ui: &Ui, rect: Rect, is_narrow: bool, shares: [f32; 3]) -> [Rect; 5] {
    if is_narrow {
        let [top, middle, bottom] =
            layout::rows(rect, [1.35, 1.0, if phone::is_phone(ui.ctx()) { 0.6 } else { 1.0 }]);
        let [top_left, top_right] = layout::side_by_side(ui, top, [1.0; 2]);
        let [middle_left, middle_right] = layout::side_by_side(ui, middle, [1.0; 2]);
        [top_left, top_right, bottom, middle_left, middle_right]
    } else {
        let [top, bottom] = layout::rows(rect, [0.56, 0.44]);
        let [top_left, top_right] = layout::columns(top, [1.0; 2]);
        let [bottom_left, bottom_middle, bottom_right] = layout::columns(bottom, shares);
        [top_left, top_right, bottom_left, bottom_middle, bottom_right]
    }
}
