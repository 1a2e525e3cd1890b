//! Cards whose result comes from a job.

use eframe::egui::{ProgressBar, Rect, Ui, vec2};

use super::Subject;
use super::layout::within;
use super::plot::PlotCard;
use crate::app::job::Progress;
use crate::app::theme;
use crate::figure::catalogue::Plot;
use crate::figure::{Figure, Ink, PENDING};

/// Shows a job's result; while it is pending, the last one under a veil that says so.
pub fn veiled<T>(ui: &mut Ui, rect: Rect, progress: Progress<'_, T>, show: impl FnOnce(&mut Ui, &T)) {
    match progress {
        Progress::Current(value) | Progress::Partial(value) => return show(ui, value),
        Progress::Pending(Some(earlier)) => show(ui, earlier),
        Progress::Pending(None) => {}
    }
    ui.painter().rect_filled(rect, 6, theme::tint(ui, Ink::Paper, 0.7));
    let mut centre =
        within(ui, Rect::from_center_size(rect.center(), vec2(96.0, 26.0)), &format!("veil {rect}"));
    theme::bar(ui).corner_radius(6).show(&mut centre, |ui| ui.label(PENDING));
}

/// A job's plot, with its marker where the design is now.
pub fn job_plot(
    ui: &mut Ui,
    rect: Rect,
    progress: Progress<'_, Figure>,
    kind: Option<Plot>,
    subject: &mut Subject<'_>,
    tools: impl FnOnce(&mut Ui),
) {
    veiled(ui, rect, progress, |ui, figure| {
        let figure = &figure.clone().marking(subject.design);
        let is_outdated = matches!(progress, Progress::Pending(_));
        PlotCard { is_outdated, ..PlotCard::new(figure, kind) }.show(ui, rect, subject, tools);
    });
}

/// For work that can tell how much of it is done, from 0 to 1.
pub fn progress_bar(ui: &mut Ui, share: f64) {
    ui.weak(PENDING);
    ui.name_inputs("Progress", |ui| ui.add(ProgressBar::new(share as f32).desired_height(8.0)));
}
