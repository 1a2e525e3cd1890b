//! The headline figures.

use eframe::egui::{Align2, Color32, CursorIcon, Label, Rect, RichText, Role, Sense, Ui, WidgetInfo, vec2};

use super::ViewContext;
use super::layout::{card, columns, split_top};
use super::theme::{semibold, small, theme_color};
use crate::analysis::alerts::estimate;
use crate::app::state::{Action, Command};
use crate::figure::headline::headlines;
use crate::figure::{ColorRole, Headline, ResultTopic};

pub const HEIGHT: f32 = 64.0;
/// The font size of a headline's value.
pub const VALUE_PT: f32 = 19.0;
/// A row that is narrower than this uses [`COMPACT_VALUE_PT`].
const COMPACT_WIDTH: f32 = 760.0;
const COMPACT_VALUE_PT: f32 = 16.0;
/// The first headline is the main one, and gets more room.
const WIDTH_SHARES: [f32; 5] = [1.55, 1.0, 0.9, 0.9, 1.05];

/// Shows the design's five main results along the top of a tab. Returns the room below them.
pub fn show_main(ui: &mut Ui, context: &mut ViewContext<'_>) -> Rect {
    let [top, rest] = split_top(ui.max_rect(), HEIGHT);
    context.actions.extend(show(ui, top, &headlines(context.analysis), ResultTopic::OF_DESIGN));
    if let Some(note) = estimate(context.analysis) {
        let [hole_tile, ..] = columns(top, WIDTH_SHARES);
        context.actions.extend(estimate_link(ui, hole_tile, &note.message));
    }
    rest
}

/// Says beside the hole's diameter that it is an estimate. A click leads to the cure.
fn estimate_link(ui: &mut Ui, tile: Rect, explanation: &str) -> Option<Action> {
    let text = match tile.width() {
        260.0.. => "Estimate · calibrate…",
        195.0.. => "Estimate…",
        _ => "≈",
    };
    let text = ui.painter().layout_no_wrap(text.to_owned(), small(), theme_color(ui, ColorRole::Accent));
    let place = Align2::RIGHT_CENTER.anchor_size(tile.right_center() - vec2(8.0, 0.0), text.size());
    ui.painter().galley(place.min, text, Color32::PLACEHOLDER);

    let link = ui.interact(place.expand(5.0), ui.scope_id().with("estimate"), Sense::CLICK);
    link.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Calibrate the estimate"));
    let link = link.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(explanation);
    link.clicked().then_some(Action::Command(Command::Calibrate))
}

/// Shows a row of headlines. A click on one returns the action that opens its working.
pub fn show(ui: &mut Ui, rect: Rect, headlines: &[Headline], topics: [ResultTopic; 5]) -> Option<Action> {
    let size_pt = if rect.width() < COMPACT_WIDTH { COMPACT_VALUE_PT } else { VALUE_PT };
    let mut action = None;
    for (index, (headline, rect)) in headlines.iter().zip(columns(rect, WIDTH_SHARES)).enumerate() {
        tile(ui, rect, index, headline, size_pt);

        let button = ui.interact(rect, ui.scope_id().with(("working", index)), Sense::CLICK);
        button.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Show the working: {}", headline.label))
        });
        let button =
            button.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Click to see the working");
        if button.clicked() {
            action = Some(Action::ShowWorking(topics[index]));
        }
    }
    action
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
