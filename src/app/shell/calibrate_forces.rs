//! The dialog that calibrates the forces with one reading from the machine.

use eframe::egui::Ui;

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, Dialog, buttons};
use crate::analysis::Analysis;
use crate::app::state::Notice;
use crate::app::state::load_form::LoadForm;
use crate::app::widgets::field::{form_field, was_form_entered};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::number::significant;
use crate::measure::fit::load::LoadFit;
use crate::model::calibration::Load;

const CHOICES: [(Load, &str); 3] =
    [(Load::Torque, "Torque"), (Load::Power, "Power"), (Load::Thrust, "Thrust")];

pub fn show(ui: &mut Ui, form: &mut LoadForm, error: Option<&str>, analysis: &Analysis) -> Option<Answer> {
    let design = analysis.design();
    let units = analysis.units();
    ui.label(heading("Calibrate the forces"));
    ui.label("Handbook constants are made for sizing a machine, and can be nearly twice too high. One reading from yours corrects them.");
    ui.weak(format!(
        "Drill with this head at {} and {}. Take off what the machine shows while it runs outside the cut.",
        units.exact(design.process.feed_mm_per_rev, "mm/rev"),
        units.exact(design.process.speed_rpm, "rpm")
    ));

    ui.horizontal(|ui| {
        for (load, name) in CHOICES {
            ui.radio_value(&mut form.load, load, name);
        }
    });
    let row = ui.horizontal(|ui| {
        let field = form_field(ui, LoadForm::FIELD_NAME, &mut form.reading, "");
        ui.weak(units.unit(form.load.unit()).label);
        if let Ok(modelled) = analysis.statics().and_then(|statics| form.load.of(design, statics)) {
            ui.weak(format!("(the model says {})", units.significant(modelled, form.load.unit(), 3)));
        }
        field
    });
    let was_entered = was_form_entered(ui, &[row.inner]);
    if let Some(error) = error {
        show_failure(ui, error);
    }
    buttons(ui, &[("Calibrate", Answer::Primary), CANCEL_BUTTON]).or(was_entered.then_some(Answer::Primary))
}

impl Studio {
    /// Calibrates the user's design as one undo step, or shows the dialog again with the reason why not.
    pub(super) fn calibrate_forces(&mut self, form: LoadForm) {
        match form.calibrate(&self.document.design, self.units()) {
            Ok(LoadFit { fit, warning }) => {
                let factor = significant(fit.design.model.force_factor, 3);
                let findings = warning.unwrap_or_else(|| fit.findings.join(" "));
                self.change_and_keep_ghost(fit.design);
                self.notice = Some(Notice::Done(format!("The force factor is now {factor}. {findings}")));
            }
            Err(error) => self.dialog = Some(Dialog::CalibrateForces { form, error: Some(error) }),
        }
    }
}
