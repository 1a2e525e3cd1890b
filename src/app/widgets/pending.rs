//! Cards whose result comes from a job.

use eframe::egui::{ProgressBar, Rect, Ui, vec2};

use super::layout::{child_ui, form_card};
use super::theme::{panel_frame, theme_color, tint};
use crate::app::state::jobs::JobState;
use crate::design::with_titles_for_paths;
use crate::figure::{ColorRole, PENDING_TEXT};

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
    let label_rect = Rect::from_center_size(rect.center(), vec2(96.0, 26.0));
    let mut label_ui = child_ui(ui, label_rect, &format!("pending {rect}"));
    panel_frame(ui).corner_radius(6).show(&mut label_ui, |ui| ui.label(PENDING_TEXT));
}

/// Shows why a job failed.
pub fn show_failure(ui: &mut Ui, text: &str) {
    ui.colored_label(theme_color(ui, ColorRole::Danger), with_titles_for_paths(text));
}

/// Shows how much of a job is done. `share` runs from 0 to 1.
pub fn progress_bar(ui: &mut Ui, share: f64) {
    ui.weak(PENDING_TEXT);
    ui.name_inputs("Progress", |ui| ui.add(ProgressBar::new(share as f32).desired_height(8.0)));
}
