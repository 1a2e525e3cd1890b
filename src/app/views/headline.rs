//! The headline figures.

use eframe::egui::{Label, Rect, RichText, Ui};

use super::layout::{card, columns};
use crate::app::theme::{color, semibold};
use crate::figure::{Headline, Ink};

pub const HEIGHT: f32 = 64.0;

/// The first is the main one, and gets more room.
pub fn show(ui: &mut Ui, rect: Rect, headlines: &[Headline]) {
    let size_pt = if rect.width() < 760.0 { 16.0 } else { 19.0 };
    for (index, (headline, rect)) in
        headlines.iter().zip(columns(rect, [1.55, 1.0, 0.9, 0.9, 1.05])).enumerate()
    {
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
}
