//! The main area of the window: results, and never controls of the design's own.

mod alerts;
mod design;
mod drawing;
mod headline;
mod layout;
mod paint;
mod picker;
mod plot;
mod plot_overlay;

use eframe::egui::{CentralPanel, Ui};

pub use self::alerts::Notice;
pub use self::design::DesignView;
use super::{Studio, theme};

impl Studio {
    pub(super) fn main_area(&mut self, ui: &mut Ui) {
        let design = &self.document.design;
        let is_dragging = ui.input(|input| input.pointer.any_down());
        let alerts = self.design_view.refresh(design, is_dragging).alerts.clone();
        alerts::show(ui, &alerts, &mut self.notice, &mut self.actions);
        CentralPanel::no_frame()
            .frame(theme::bar(ui))
            .show(ui, |ui| self.design_view.show(ui, design, is_dragging, &mut self.actions));
    }
}
