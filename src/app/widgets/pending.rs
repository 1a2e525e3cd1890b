//! Cards whose result comes from a job.

use eframe::egui::{ProgressBar, Rect, Ui, vec2};

use super::layout::{child_ui, form_card};
use super::theme::{bar, theme_color, tint};
use crate::app::state::jobs::JobState;
use crate::figure::ColorRole;
use crate::model::Missing;

/// Shows a job's result. While that is pending, it shows the last one under an overlay that says so.
pub fn show_with_pending_overlay<T>(
    ui: &mut Ui,
    rect: Rect,
    state: JobState<'_, T>,
    show: impl FnOnce(&mut Ui, &T),
) {
    match state {
        JobState::Current(value) | JobState::Partial(value) => show(ui, value),
        JobState::Pending(earlier) => {
            if let Some(earlier) = earlier {
                show(ui, earlier);
            }
            paint_pending_overlay(ui, rect);
        }
        JobState::Failed(text) => form_card(ui, rect, "No result", |ui| show_failure(ui, text)),
    }
}

pub fn paint_pending_overlay(ui: &mut Ui, rect: Rect) {
    ui.painter().rect_filled(rect, 6, tint(ui, ColorRole::Paper, 0.7));
    let mut centre =
        child_ui(ui, Rect::from_center_size(rect.center(), vec2(96.0, 26.0)), &format!("pending {rect}"));
    bar(ui).corner_radius(6).show(&mut centre, |ui| ui.label(Missing::Pending.to_string()));
}

/// `text` says why a job failed.
pub fn show_failure(ui: &mut Ui, text: &str) {
    ui.colored_label(theme_color(ui, ColorRole::Danger), text);
}

/// For work that can tell how much of it is done, from 0 to 1.
pub fn progress_bar(ui: &mut Ui, share: f64) {
    ui.weak(Missing::Pending.to_string());
    ui.name_inputs("Progress", |ui| ui.add(ProgressBar::new(share as f32).desired_height(8.0)));
}
