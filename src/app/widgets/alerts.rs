//! The alerts under the plots.

use eframe::egui::{Button, CursorIcon, Label, Panel, ProgressBar, RichText, ScrollArea, Sense, Ui};

use super::theme::{bar, strong, theme_color};
use crate::analysis::alerts::{Alert, Severity};
use crate::app::state::exports::Export;
use crate::app::state::{Action, Notice};
use crate::design::excerpt;
use crate::figure::ColorRole;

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
    panel.resizable(true).frame(bar(ui)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            ui.spacing_mut().item_spacing.y = 2.0;
            // When they would not all fit, each alert gets one line, and the rest of it on hovering.
            let is_crowded = 30.0 * alerts.len() as f32 > ui.available_height();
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

/// For pages that have no alerts.
pub fn show_notice(ui: &mut Ui, notice: &mut Option<Notice>, exports: &[Export], actions: &mut Vec<Action>) {
    if notice.is_some() || !exports.is_empty() {
        Panel::bottom("notice").resizable(false).frame(bar(ui)).show(ui, |ui| {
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
            let bar = ProgressBar::new(export.share_done as f32).desired_width(78.0).desired_height(8.0);
            ui.name_inputs("Progress of the export", |ui| ui.add(bar));
            let name = export.path.file_name().unwrap_or_default().to_string_lossy();
            ui.label(RichText::new(format!("Exporting {}…", excerpt(&name))).size(12.5));
            if ui.button("Cancel the export").clicked() {
                actions.push(Action::CancelExport(index));
            }
        });
    }
}

fn notice_row(ui: &mut Ui, notice: &mut Option<Notice>) {
    notice.take_if(|notice| match notice {
        Notice::Done(text) => row(ui, "✓ Done", ColorRole::Safe, text, false, "Click to dismiss"),
        Notice::Warning(text) => row(ui, "▲ Files", ColorRole::Caution, text, false, "Click to dismiss"),
        Notice::Failure(text) => row(ui, "● Fault", ColorRole::Danger, text, false, "Click to dismiss"),
        Notice::Problem(text) => row(ui, "× Refused", ColorRole::Danger, text, false, "Click to dismiss"),
    });
}

/// Returns whether the row was clicked.
fn row(ui: &mut Ui, badge: &str, color: ColorRole, message: &str, is_one_line: bool, hint: &str) -> bool {
    let row = ui.horizontal_top(|ui| {
        ui.spacing_mut().button_padding.y = 0.0;
        let badge = Button::new((strong(badge).color(theme_color(ui, color)), eframe::egui::Atom::grow()))
            .frame(false);
        let badge = ui.add(badge.min_size([78.0, 0.0].into()));
        let label = Label::new(RichText::new(message).size(12.5)).sense(Sense::CLICK);
        badge | ui.add(if is_one_line { label.truncate() } else { label.wrap() })
    });
    row.inner.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked()
}
