//! The headline figures.

use eframe::egui::{CursorIcon, Label, Rect, RichText, Role, Sense, Ui, WidgetInfo};

use super::ViewContext;
use super::layout::{card, columns, split_top};
use super::theme::{semibold, theme_color};
use crate::app::state::Action;
use crate::figure::headline::headlines;
use crate::figure::{ColorRole, Headline, ResultTopic};

pub const HEIGHT: f32 = 64.0;

/// The design's five main figures along the top of a tab. Returns the room below them.
pub fn show_main(ui: &mut Ui, context: &mut ViewContext<'_>) -> Rect {
    let [top, rest] = split_top(ui.max_rect(), HEIGHT);
    context.actions.extend(show(ui, top, &headlines(context.analysis), ResultTopic::OF_DESIGN));
    rest
}

/// The first is the main one, and gets more room. A click on one asks for its working.
pub fn show(ui: &mut Ui, rect: Rect, headlines: &[Headline], topics: [ResultTopic; 5]) -> Option<Action> {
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
    let remark_color = if headline.color == ColorRole::Text { ColorRole::Muted } else { headline.color };
    for text in [
        RichText::new(&headline.label).small().weak(),
        RichText::new(&headline.value).font(semibold(size_pt)).color(theme_color(&ui, headline.color)),
        RichText::new(&headline.remark).small().color(theme_color(&ui, remark_color)),
    ] {
        ui.add(Label::new(text).truncate());
    }
}
