//! The headline figures.

use eframe::egui::{Align2, Color32, CursorIcon, Label, Pos2, Rect, Role, Sense, Ui, WidgetInfo, vec2};

use super::layout::{card, child_ui, columns, fitted, sideways_scroll, split_top};
use super::theme::{semibold, small, theme_color};
use super::{ViewContext, phone};
use crate::analysis::SlowResult;
use crate::app::state::jobs::{JobState, Wait};
use crate::app::state::requests::RoundnessRequest;
use crate::app::state::{Action, Command};
use crate::figure::headline::roundness_of;
use crate::figure::{ColorRole, Headline, HeadlineRow};

pub const HEIGHT: f32 = 64.0;
/// The font size of a headline's value.
pub const VALUE_PT: f32 = 19.0;
/// A row that is narrower than this uses [`COMPACT_VALUE_PT`].
const COMPACT_WIDTH: f32 = 760.0;
const COMPACT_VALUE_PT: f32 = 16.0;
/// On a phone, the row is this wide and slides sideways.
const PHONE_STRIP_WIDTH: f32 = 750.0;
/// The first headline is the main one, and gets more room.
const WIDTH_SHARES: [f32; 5] = [1.55, 0.95, 0.8, 0.95, 1.15];
/// The height of the middle of a tile's label, from the top.
const LABEL_MIDDLE: f32 = 13.0;

/// Lays out a row of headlines along the top of a tab, and returns the room below it.
fn strip(ui: &mut Ui, show_tiles: impl FnOnce(&mut Ui, Rect)) -> Rect {
    let [top, rest] = split_top(ui.max_rect(), HEIGHT);
    if phone::is_phone(ui.ctx()) {
        sideways_scroll().show(&mut child_ui(ui, top, "headlines"), |ui| {
            let (rect, _) = ui.allocate_exact_size(vec2(PHONE_STRIP_WIDTH, HEIGHT), Sense::hover());
            show_tiles(ui, rect);
        });
    } else {
        show_tiles(ui, top);
    }
    rest
}

/// Shows the design's five main results along the top of a tab. Returns the room below them.
pub fn show_main(ui: &mut Ui, context: &mut ViewContext<'_>) -> Rect {
    strip(ui, |ui, top| show_main_tiles(ui, top, context))
}

fn show_main_tiles(ui: &mut Ui, top: Rect, context: &mut ViewContext<'_>) {
    let mut headlines = current(context, HeadlineRow::Design);
    if let Some((last, estimate)) = headlines.last_mut().zip(estimated_roundness(context)) {
        *last = estimate;
    }
    context.actions.extend(show(ui, top, &headlines, HeadlineRow::Design));

    let [hole_tile, _, _, torque_tile, _] = columns(top, WIDTH_SHARES);
    if let Some(note) = context.figures.estimate(context.analysis) {
        let text = match hole_tile.width() {
            260.0.. => "Estimate · calibrate…",
            195.0.. => "Estimate…",
            _ => "≈",
        };
        if link(ui, hole_tile.right_center(), text, "Calibrate the estimate", &note.message) {
            context.actions.push(Action::Command(Command::Calibrate));
        }
    }
    let text = if torque_tile.width() >= 118.0 { "Calibrate…" } else { "≈" };
    let hint = "Handbook forces run high. Type one steady torque, power or thrust from your machine.";
    if link(ui, torque_tile.right_top() + vec2(0.0, LABEL_MIDDLE), text, "Calibrate the forces", hint) {
        context.actions.push(Action::Command(Command::CalibrateForces));
    }
}

/// Shows the five main results of the Dynamics tab. Returns the room below them.
pub fn show_dynamics(ui: &mut Ui, row: HeadlineRow, context: &mut ViewContext<'_>) -> Rect {
    let headlines = current(context, row);
    strip(ui, |ui, top| context.actions.extend(show(ui, top, &headlines, row)))
}

/// A row of headlines. It starts the jobs that they wait for.
fn current(context: &mut ViewContext<'_>, row: HeadlineRow) -> Vec<Headline> {
    let analysis = context.analysis;
    let mut headlines =
        context.figures.headlines.value((analysis.snapshot(), row), |_| row.headlines(analysis)).clone();
    for headline in &mut headlines {
        let Some(result) = headline.awaits else { continue };
        match context.require(result) {
            Some(wait) => headline.remark = wait.text().to_owned(),
            // The result has just come in, and changes the row.
            None => return current(context, row),
        }
    }
    headlines
}

/// The quick estimate of roundness, while the full gains are pending. During a drag it is a moment behind.
fn estimated_roundness(context: &mut ViewContext<'_>) -> Option<Headline> {
    let is_pending = context.require(SlowResult::Lobes) == Some(Wait::Pending);
    // It is kept up to date in any case, so that a drag starts from this design's estimate.
    let request = context.when_ready(RoundnessRequest { analysis: context.analysis.clone() })?;
    let gains = match context.figures.roundness.follow(context.jobs, request) {
        JobState::Current(gains) => gains,
        JobState::Pending(Some(earlier)) if context.is_dragging => earlier,
        _ => return None,
    };
    is_pending.then(|| roundness_of(gains.clone()))
}

/// A small link that ends at a tile's right edge. Returns whether it was clicked.
fn link(ui: &mut Ui, edge: Pos2, text: &str, name: &str, hint: &str) -> bool {
    let text = ui.painter().layout_no_wrap(text.to_owned(), small(), theme_color(ui, ColorRole::Accent));
    let place = Align2::RIGHT_CENTER.anchor_size(edge - vec2(8.0, 0.0), text.size());
    ui.painter().galley(place.min, text, Color32::PLACEHOLDER);
    let link = ui.interact(place.expand(5.0), ui.scope_id().with(name), Sense::CLICK);
    link.widget_info(|| WidgetInfo::labeled(Role::Button, true, name));
    link.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked()
}

/// Shows a row of headlines. A click on one returns the action that opens its working.
fn show(ui: &mut Ui, rect: Rect, headlines: &[Headline], row: HeadlineRow) -> Option<Action> {
    let size_pt = if rect.width() < COMPACT_WIDTH { COMPACT_VALUE_PT } else { VALUE_PT };
    let mut action = None;
    for (index, (headline, rect)) in headlines.iter().zip(columns(rect, WIDTH_SHARES)).enumerate() {
        tile(ui, rect, index, headline, size_pt);
        let Some(topic) = row.topics()[index] else { continue };

        let button = ui.interact(rect, ui.scope_id().with(("working", index)), Sense::CLICK);
        button.widget_info(|| {
            WidgetInfo::labeled(Role::Button, true, format!("Show the working: {}", headline.label))
        });
        let button =
            button.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Click to see the working");
        if button.clicked() {
            action = Some(Action::ShowWorking(topic));
        }
    }
    action
}

pub fn tile(ui: &mut Ui, rect: Rect, index: usize, headline: &Headline, size_pt: f32) {
    let mut ui = card(ui, rect, &format!("headline {index}"));
    ui.spacing_mut().item_spacing.y = 0.0;
    let remark_color = if headline.color == ColorRole::Text { ColorRole::Muted } else { headline.color };
    for text in [
        fitted(&ui, &headline.label, small()).weak(),
        fitted(&ui, &headline.value, semibold(size_pt)).color(theme_color(&ui, headline.color)),
        fitted(&ui, &headline.remark, small()).color(theme_color(&ui, remark_color)),
    ] {
        ui.add(Label::new(text).truncate());
    }
}
