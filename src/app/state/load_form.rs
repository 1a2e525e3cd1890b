//! What the user has typed from the machine's display.

use super::hole_form::typed_value;
use crate::design::{Design, Units};
use crate::measure::fit::load::{LoadFit, fit_load, usual_range};
use crate::model::calibration::Load;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadForm {
    pub load: Load,
    pub reading: String,
}

impl Default for LoadForm {
    fn default() -> Self {
        Self { load: Load::Torque, reading: String::new() }
    }
}

impl LoadForm {
    pub const FIELD_NAME: &str = "Steady reading";

    pub fn calibrate(&self, design: &Design, units: Units) -> Result<LoadFit, String> {
        let unit = units.unit(self.load.unit());
        let measured = typed_value(Self::FIELD_NAME, &self.reading, usual_range(design, self.load), unit)?;
        fit_load(design, self.load, measured, units).map_err(|error| format!("Nothing is changed: {error}."))
    }
}
