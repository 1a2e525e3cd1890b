//! The headline figures.

use eframe::egui::{CursorIcon, Label, Rect, RichText, Role, Sense, Ui, WidgetInfo};

use super::layout::{card, columns};
use crate::app::action::Action;
use crate::app::theme::{color, semibold};
use crate::figure::{Headline, Ink, Topic};

pub const HEIGHT: f32 = 64.0;

/// The first is the main one, and gets more room. A click on one asks for its working.
pub fn show(ui: &mut Ui, rect: Rect, headlines: &[Headline], topics: [Topic; 5]) -> Option<Action> {
    let size_pt = if rect.width() < 760.0 { 16.0 } else { 19.0 };
    let places = columns(rect, [1.55, 1.0, 0.9, 0.9, 1.05]);
    let clicked = headlines.iter().zip(places).enumerate().filter(|(index, (headline, rect))| {
        tile(ui, *rect, *index, headline, size_pt);
        let button = ui.interact(*rect, ui.scope_id().with(("working", index)), Sense::CLICK);
        button.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Show the working: {}", headline.label))
        });
        button.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Click to see the working").clicked()
    });
    clicked.last().map(|(index, _)| Action::ShowWorking(topics[index]))
}

pub fn tile(ui: &mut Ui, rect: Rect, index: usize, headline: &Headline, size_pt: f32) {
    let mut ui = card(ui, rect, &format!("headline {index}"));
    ui.spacing_mut().item_spacing.y = 0.0;
    let remark_ink = if headline.ink == Ink::Text { Ink::Muted } else { headline.ink };
    for text in [
        RichText::new(&headline.label).small().weak(),
        RichText::new(&headline.value).font(semibold(size_pt)).color(color(&ui, headline.ink)),
        RichText::new(&headline.remark).small().color(color(&ui, remark_ink)),
    ] {
        ui.add(Label::new(text).truncate());
    }
}
