//! The alerts under the plots.

use eframe::egui::{Atom, Button, CursorIcon, Label, Panel, ProgressBar, RichText, ScrollArea, Sense, Ui};

use super::theme::{panel_frame, strong, theme_color};
use crate::analysis::alerts::{Alert, Severity};
use crate::app::state::exports::Export;
use crate::app::state::{Action, Notice};
use crate::design::excerpt;
use crate::figure::ColorRole;

const BADGE_WIDTH: f32 = 78.0;
const TEXT_PT: f32 = 12.5;
/// The height that an alert needs when its message is wrapped.
const WRAPPED_ALERT_HEIGHT: f32 = 30.0;

/// Shows the running exports, the notice and the alerts in a panel along the bottom.
pub fn show(
    ui: &mut Ui,
    alerts: &[Alert],
    is_checking: bool,
    notice: &mut Option<Notice>,
    exports: &[Export],
    actions: &mut Vec<Action>,
) {
    // Only the user changes the height, or the plots would jump whenever an alert comes or goes.
    let height = (0.125 * ui.available_height()).clamp(56.0, 104.0);
    let panel =
        Panel::bottom(("alerts", height as u32 / 16)).default_size(height).size_range(height..=3.0 * height);

    panel.resizable(true).frame(panel_frame(ui)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            ui.spacing_mut().item_spacing.y = 2.0;

            // When they would not all fit, each alert gets one line, and shows the rest on hover.
            let is_crowded = WRAPPED_ALERT_HEIGHT * alerts.len() as f32 > ui.available_height();

            export_rows(ui, exports, actions);
            notice_row(ui, notice);
            for alert in alerts {
                let (badge, color) = match alert.severity {
                    Severity::Error => ("● Error", ColorRole::Danger),
                    Severity::Warning => ("▲ Warning", ColorRole::Caution),
                    Severity::Info => ("○ Note", ColorRole::Accent),
                };
                if row(ui, badge, color, &alert.message, is_crowded, "Click to go to its control") {
                    actions.push(Action::Reveal(alert.parameter.clone()));
                }
            }

            if is_checking {
                ui.weak("Checking for lobes and a speed plan…");
            } else if alerts.is_empty() {
                ui.weak("No alerts for this design.");
            }
        });
    });
}

/// Shows the running exports and the notice on a page that has no alerts.
pub fn show_notice(ui: &mut Ui, notice: &mut Option<Notice>, exports: &[Export], actions: &mut Vec<Action>) {
    if notice.is_some() || !exports.is_empty() {
        Panel::bottom("notice").resizable(false).frame(panel_frame(ui)).show(ui, |ui| {
            ScrollArea::vertical().max_height(100.0).show(ui, |ui| {
                export_rows(ui, exports, actions);
                notice_row(ui, notice);
            });
        });
    }
}

fn export_rows(ui: &mut Ui, exports: &[Export], actions: &mut Vec<Action>) {
    for (index, export) in exports.iter().enumerate() {
        ui.horizontal(|ui| {
            ui.spacing_mut().button_padding.y = 0.0;
            let bar = ProgressBar::new(export.progress as f32).desired_width(BADGE_WIDTH).desired_height(8.0);
            ui.name_inputs("Progress of the export", |ui| ui.add(bar));
            let name = export.path.file_name().unwrap_or_default().to_string_lossy();
            ui.label(RichText::new(format!("Exporting {}…", excerpt(&name))).size(TEXT_PT));
            if ui.button("Cancel the export").clicked() {
                actions.push(Action::CancelExport(index));
            }
        });
    }
}

/// Shows the notice until the user clicks it.
fn notice_row(ui: &mut Ui, notice: &mut Option<Notice>) {
    let (badge, color, text) = match notice {
        None => return,
        Some(Notice::Done(text)) => ("✓ Done", ColorRole::Safe, text),
        Some(Notice::Warning(text)) => ("▲ Files", ColorRole::Caution, text),
        Some(Notice::Failure(text)) => ("● Fault", ColorRole::Danger, text),
        Some(Notice::Problem(text)) => ("× Refused", ColorRole::Danger, text),
    };
    if row(ui, badge, color, text, false, "Click to dismiss") {
        *notice = None;
    }
}

/// Returns whether the row was clicked.
fn row(ui: &mut Ui, badge: &str, color: ColorRole, message: &str, is_one_line: bool, hint: &str) -> bool {
    let row = ui.horizontal_top(|ui| {
        ui.spacing_mut().button_padding.y = 0.0;
        let badge_text = strong(badge).color(theme_color(ui, color));
        let badge_button = Button::new((badge_text, Atom::grow())).frame(false);
        let badge = ui.add(badge_button.min_size([BADGE_WIDTH, 0.0].into()));
        let label = Label::new(RichText::new(message).size(TEXT_PT)).sense(Sense::CLICK);
        badge | ui.add(if is_one_line { label.truncate() } else { label.wrap() })
    });
    row.inner.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked()
}
