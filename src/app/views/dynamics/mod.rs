//! The Dynamics tab: spiralling, the tube's response, and lobing.

mod lobing;
mod response;
mod spiralling;

use eframe::egui::{Rect, Ui};

use self::lobing::LobingPage;
use self::response::ResponsePage;
use self::spiralling::SpirallingPage;
use super::layout::{self, strip};
use super::{Subject, headline};
use crate::figure::headline::dynamics_headlines;
use crate::figure::{Ink, PENDING, Topic};
use crate::model::alerts::Alert;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Spiralling,
    Response,
    Lobing,
}

const PAGES: [(Page, &str, &str, Ink); 3] = [
    (
        Page::Spiralling,
        "Spiralling",
        "Click a curve to see its mode shape, or the map to try a speed.",
        Ink::Muted,
    ),
    (
        Page::Response,
        "Response",
        "How far the tube moves at the sensor when the head is moved sideways.",
        Ink::Muted,
    ),
    (
        Page::Lobing,
        "Lobing",
        "The wall's stiffness is assumed: trust sign and trend before size.",
        Ink::Caution,
    ),
];

#[derive(Default)]
pub struct DynamicsView {
    page: Page,
    pub spiralling: SpirallingPage,
    pub response: ResponsePage,
    lobing: LobingPage,
}

impl DynamicsView {
    /// The alerts that take more than a frame; `None` while they are pending.
    pub fn alerts(&mut self, subject: &Subject<'_>) -> Option<Vec<Alert>> {
        let (lobes, plan) = (self.lobing.chart(subject).current(), self.spiralling.plan(subject).current());
        let plan_alert = plan?.plan.as_ref().ok().and_then(|plan| plan.alert(subject.design));
        Some(lobes?.alerts.iter().cloned().chain(plan_alert).collect())
    }

    pub fn show(&mut self, ui: &mut Ui, subject: &mut Subject<'_>) {
        let [top, rest] = strip(ui.max_rect(), headline::HEIGHT);
        let modes = subject.modes();
        let growing = self
            .lobing
            .chart(subject)
            .current()
            .map_or(Err(PENDING), |chart| chart.growing.as_deref().map_err(|reason| *reason));
        let plan = self
            .spiralling
            .plan(subject)
            .current()
            .map_or(Err(PENDING), |planned| planned.plan.as_ref().map_err(|reason| *reason));
        let headlines =
            dynamics_headlines(subject.design, modes.as_deref().map_err(|reason| *reason), growing, plan);
        subject.actions.extend(headline::show(ui, top, &headlines, Topic::OF_DYNAMICS));

        let [pages, rest] = strip(rest, 20.0);
        layout::page_row(ui, pages, &mut self.page, &PAGES);
        let is_narrow = rest.width() < layout::NARROW;
        layout::fill(
            &mut layout::within(ui, rest, "dynamics"),
            if is_narrow { 720.0 } else { 440.0 },
            |ui, rect| {
                let places = places(
                    rect,
                    is_narrow,
                    if self.page == Page::Spiralling { [1.15, 1.2, 0.9] } else { [1.0, 0.7, 1.15] },
                );
                match self.page {
                    Page::Spiralling => self.spiralling.show(ui, places, subject),
                    Page::Response => self.response.show(ui, places, subject),
                    Page::Lobing => self.lobing.show(ui, places, subject),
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
