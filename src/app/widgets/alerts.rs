//! The alerts under the plots.

use eframe::egui::{
    Atom, Button, CursorIcon, FontId, Label, Panel, ProgressBar, RichText, ScrollArea, Sense, Ui, vec2,
};

use super::phone;
use super::theme::{panel_frame, strong, theme_color};
use crate::analysis::alerts::{Alert, Severity};
use crate::analysis::remedies::Remedy;
use crate::app::state::exports::Export;
use crate::app::state::{Action, Notice};
use crate::design::excerpt;
use crate::design::with_titles_for_paths;
use crate::figure::ColorRole;

const BADGE_WIDTH: f32 = 78.0;
const TEXT_PT: f32 = 12.5;
/// The height that an alert needs when its message is wrapped.
const WRAPPED_ALERT_HEIGHT: f32 = 30.0;
/// The room that a wrapped message leaves for a remedy's button, so that it does not wrap anew when one appears.
const REMEDY_WIDTH: f32 = 160.0;

/// The alerts of the design on screen.
pub struct AlertList<'a> {
    pub alerts: &'a [Alert],
    /// The remedies that have been found for this very design so far.
    pub remedies: Vec<&'a Remedy>,
    /// Whether slow alerts may be yet to come.
    pub is_checking: bool,
}

impl AlertList<'_> {
    fn remedy_for(&self, alert: &Alert) -> Option<&Remedy> {
        self.remedies.iter().copied().find(|remedy| remedy.code == alert.code)
    }

    fn show_status(&self, ui: &mut Ui) {
        if self.is_checking {
            ui.weak("Checking for lobes and a speed plan…");
        } else if self.alerts.is_empty() {
            ui.weak("No alerts for this design.");
        }
    }
}

/// Shows the running exports, the notice and the alerts in a panel along the bottom.
pub fn show(
    ui: &mut Ui,
    list: &AlertList<'_>,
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
            let is_crowded = WRAPPED_ALERT_HEIGHT * list.alerts.len() as f32 > ui.available_height();

            export_rows(ui, exports, actions);
            notice_row(ui, notice);
            for alert in list.alerts {
                alert_row(ui, alert, list.remedy_for(alert), is_crowded, actions);
            }
            list.show_status(ui);
        });
    });
}

/// Shows the alerts in a narrow place, each with its badge above its message.
pub fn show_stacked(ui: &mut Ui, list: &AlertList<'_>, actions: &mut Vec<Action>) {
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        for alert in list.alerts {
            let (badge, color) = badge_of(alert.severity);
            ui.label(strong(badge).color(theme_color(ui, color)));
            if ui.add(Label::new(&alert.message).sense(Sense::CLICK)).clicked() {
                actions.push(Action::Reveal(alert.parameter.clone()));
            }
            if let Some(remedy) = list.remedy_for(alert)
                && ui
                    .add(Button::new(&remedy.label).wrap().min_size(vec2(0.0, phone::BUTTON_HEIGHT)))
                    .clicked()
            {
                actions.push(Action::UseRemedy(Box::new(remedy.clone())));
            }
            ui.separator();
        }
        list.show_status(ui);
    });
}

fn badge_of(severity: Severity) -> (&'static str, ColorRole) {
    match severity {
        Severity::Error => ("● Error", ColorRole::Danger),
        Severity::Warning => ("▲ Warning", ColorRole::Caution),
        Severity::Info => ("○ Note", ColorRole::Muted),
    }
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
    let label = Label::new(RichText::new(with_titles_for_paths(text)).size(TEXT_PT)).wrap();
    if ui.horizontal_top(|ui| badge_and_message(ui, badge, color, label, 0.0, "Click to dismiss")).inner {
        *notice = None;
    }
}

/// Shows an alert, followed by the button of its remedy. A note is quieter than a warning, and so is its button.
fn alert_row(
    ui: &mut Ui,
    alert: &Alert,
    remedy: Option<&Remedy>,
    is_one_line: bool,
    actions: &mut Vec<Action>,
) {
    let (badge, color) = badge_of(alert.severity);
    let is_note = alert.severity == Severity::Info;
    let text_color = theme_color(ui, if is_note { ColorRole::Muted } else { ColorRole::Text });
    let label = Label::new(RichText::new(&alert.message).size(TEXT_PT).color(text_color));
    let label = if is_one_line { label.truncate() } else { label.wrap() };

    let accent = theme_color(ui, ColorRole::Accent);
    let button_text = remedy.map(|remedy| {
        ui.painter().layout_no_wrap(remedy.label.clone(), FontId::proportional(TEXT_PT), accent)
    });
    let margins = 2.0 * ui.spacing().button_padding.x + ui.spacing().item_spacing.x;
    let room_for_button = match &button_text {
        _ if !is_one_line && alert.remedy_kind.is_some() => REMEDY_WIDTH,
        Some(text) => text.size().x + margins,
        None => 0.0,
    };

    ui.horizontal_top(|ui| {
        if badge_and_message(ui, badge, color, label, room_for_button, "Click to go to its control") {
            actions.push(Action::Reveal(alert.parameter.clone()));
        }
        if let Some((remedy, text)) = remedy.zip(button_text) {
            let button = ui.add(Button::new(text).frame_when_inactive(!is_note));
            if button.on_hover_text(&remedy.explanation).clicked() {
                actions.push(Action::UseRemedy(Box::new(remedy.clone())));
            }
        }
    });
}

/// Fills a row, but for `room_after` at its end. Returns whether the badge or the message was clicked.
fn badge_and_message(
    ui: &mut Ui,
    badge: &str,
    color: ColorRole,
    message: Label,
    room_after: f32,
    hint: &str,
) -> bool {
    ui.spacing_mut().button_padding.y = 0.0;
    let badge_text = strong(badge).color(theme_color(ui, color));
    let badge_button = Button::new((badge_text, Atom::grow())).frame(false);
    let badge = ui.add(badge_button.min_size([BADGE_WIDTH, 0.0].into()));
    let message = ui.scope(|ui| {
        ui.set_max_width((ui.available_width() - room_after).max(BADGE_WIDTH));
        ui.add(message.sense(Sense::CLICK))
    });
    (badge | message.inner).on_hover_cursor(CursorIcon::PointingHand).on_hover_text(hint).clicked()
}
