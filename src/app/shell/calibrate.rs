//! The dialogs that calibrate the hole size with one measured hole, and the forces with one reading from the machine.

use eframe::egui::{Grid, Response, Ui};

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, Dialog, buttons};
use crate::analysis::Analysis;
use crate::analysis::alerts::Alert;
use crate::app::state::Notice;
use crate::app::state::hole_form::MeasuredHoleForm;
use crate::app::state::load_form::LoadForm;
use crate::app::widgets::field::{form_field, was_form_entered};
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::heading;
use crate::design::number::significant;
use crate::measure::fit::load::LoadFit;
use crate::model::calibration::Load;

const LOADS: [(Load, &str); 3] = [(Load::Torque, "Torque"), (Load::Power, "Power"), (Load::Thrust, "Thrust")];

pub fn show_hole(
    ui: &mut Ui,
    form: &mut MeasuredHoleForm,
    error: Option<&str>,
    analysis: &Analysis,
    estimate: Option<&Alert>,
) -> Option<Answer> {
    let design = analysis.design();
    let units = analysis.units();
    ui.label(heading("Calibrate the hole size"));
    if let Some(alert) = estimate {
        ui.label(&alert.message);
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
    end_form(ui, &fields, error)
}

pub fn show_forces(
    ui: &mut Ui,
    form: &mut LoadForm,
    error: Option<&str>,
    analysis: &Analysis,
) -> Option<Answer> {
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
        for (load, name) in LOADS {
            ui.radio_value(&mut form.load, load, name);
        }
    });
    let row = ui.horizontal_wrapped(|ui| {
        let field = form_field(ui, LoadForm::FIELD_NAME, &mut form.reading, "");
        ui.weak(units.unit(form.load.unit()).label);
        field
    });
    if let Ok(modelled) = analysis.statics().and_then(|statics| form.load.of(design, statics)) {
        ui.weak(format!("The model says {}.", units.significant(modelled, form.load.unit(), 3)));
    }
    end_form(ui, &[row.inner], error)
}

/// Shows the error and the buttons. Enter in one of the fields calibrates too.
fn end_form(ui: &mut Ui, fields: &[Response], error: Option<&str>) -> Option<Answer> {
    let was_entered = was_form_entered(ui, fields);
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

    /// As [`Self::calibrate`], for the forces.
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
