//! The range of sizes that the user has typed for a family.

use super::hole_form::{length_text, typed_length_mm};
use crate::analysis::family::diameter_steps;
use crate::analysis::first_design::USUAL_DIAMETERS_MM;
use crate::design::number::{round_step, rounded};
use crate::design::{Design, Units};

/// The suggested range has this many steps to either side of the master.
const SUGGESTED_STEPS: f64 = 5.0;
/// A suggested step is at least this share of the master's diameter.
const SUGGESTED_STEP_SHARE: f64 = 0.03;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FamilyForm {
    pub from: String,
    pub to: String,
    pub step: String,
}

impl FamilyForm {
    /// Sizes around the master's, which are round in `units`.
    pub fn around(master: &Design, units: Units) -> Self {
        let unit = units.unit("mm");
        let size = unit.to_display(master.nominal_diameter_mm());
        let step = round_step(SUGGESTED_STEP_SHARE * size);
        let text = |steps: f64| length_text(unit.to_metric(rounded(steps * step, 7)), units);
        let middle_steps = (size / step).round();
        Self {
            from: text(middle_steps - SUGGESTED_STEPS),
            to: text(middle_steps + SUGGESTED_STEPS),
            step: text(1.0),
        }
    }

    /// The error names the first field that cannot be read.
    pub fn diameters_mm(&self, units: Units) -> Result<Vec<f64>, String> {
        let from_mm = typed_length_mm("From", &self.from, USUAL_DIAMETERS_MM, units)?;
        let to_mm = typed_length_mm("To", &self.to, USUAL_DIAMETERS_MM, units)?;
        let step_mm = typed_length_mm("Step", &self.step, [0.0, USUAL_DIAMETERS_MM[1]], units)?;
        diameter_steps([from_mm, to_mm], step_mm, units).map_err(|reason| format!("No family: {reason}."))
    }
}
