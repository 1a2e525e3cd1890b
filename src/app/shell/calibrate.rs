//! The dialog that calibrates the hole size with one measured hole.

use eframe::egui::{Grid, Ui};

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, Dialog, buttons};
use crate::analysis::Analysis;
use crate::analysis::alerts::estimate;
use crate::app::state::Notice;
use crate::app::state::hole_form::MeasuredHoleForm;
use crate::app::widgets::field::{form_field, was_form_entered};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::number::significant;

pub fn show(
    ui: &mut Ui,
    form: &mut MeasuredHoleForm,
    error: Option<&str>,
    analysis: &Analysis,
) -> Option<Answer> {
    let design = analysis.design();
    let units = analysis.units();
    ui.label(heading("Calibrate the hole size"));
    if let Some(alert) = estimate(analysis) {
        ui.label(alert.message);
    }
    let head = units.fixed(design.head.diameter_mm, "mm", 3);
    let feed = units.exact(design.process.feed_mm_per_rev, "mm/rev");
    ui.weak(format!("The hole must be drilled with this head of {head}, at {feed}."));
    if !design.real_holes().is_empty() {
        ui.weak(
            "It joins the holes on the Measure tab. Remove those first if the head has been changed since.",
        );
    }

    let unit = units.unit("mm").label;
    let mut fields = Vec::new();
    Grid::new("measured hole").spacing([10.0, 6.0]).show(ui, |ui| {
        for (name, text) in [("Measured diameter", &mut form.diameter), ("At a depth of", &mut form.depth)] {
            fields.push(form_field(ui, name, text, ""));
            ui.weak(unit);
            ui.end_row();
        }
    });
    let was_entered = was_form_entered(ui, &fields);

    if let Some(error) = error {
        show_failure(ui, error);
    }
    buttons(ui, &[("Calibrate", Answer::Primary), CANCEL_BUTTON]).or(was_entered.then_some(Answer::Primary))
}

impl Studio {
    /// Calibrates the user's design as one undo step, or shows the dialog again with the reason why not.
    pub(super) fn calibrate(&mut self, form: MeasuredHoleForm) {
        match form.calibrate(&self.document.design, self.units()) {
            Ok(fit) => {
                let factor = significant(fit.design.model.burnish_factor, 3);
                let advice = fit.design.burnish_factor_warning();
                let advice = advice.as_deref().unwrap_or("You can add more holes on the Measure tab.");
                let text = format!("The burnish factor is now {factor}. {advice}");
                self.change_and_keep_ghost(fit.design);
                self.notice = Some(Notice::Done(text));
            }
            Err(error) => self.dialog = Some(Dialog::Calibrate { form, error: Some(error) }),
        }
    }
}
