//! What the user has typed about a hole: one to be drilled, or one that was measured.

use crate::analysis::first_design::{HoleRequest, USUAL_DIAMETERS_MM, USUAL_LENGTHS_MM};
use crate::design::library::Library;
use crate::design::{Design, Target, Unit, Units, number};
use crate::measure::fit::Fit;
use crate::measure::fit::holes::calibrate;

/// The hole that a new design is made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NewHoleForm {
    pub diameter: String,
    pub tolerance: String,
    pub length: String,
    pub material: String,
    /// `work`, `tool` or `both`.
    pub turning: &'static str,
}

impl Default for NewHoleForm {
    fn default() -> Self {
        let empty = String::new;
        Self {
            diameter: empty(),
            tolerance: "H9".to_owned(),
            length: empty(),
            material: empty(),
            turning: "work",
        }
    }
}

impl NewHoleForm {
    /// The error names the first field that cannot be read.
    pub fn request(&self, library: &Library, units: Units) -> Result<HoleRequest, String> {
        // People copy `38 H9` from the drawing into the first field.
        let target = match Target::parse(&self.diameter, units) {
            Ok(target) => target,
            Err(_) => {
                let diameter_mm = typed_length_mm("Diameter", &self.diameter, USUAL_DIAMETERS_MM, units)?;
                Target::with_tolerance(diameter_mm, &self.tolerance, units)
                    .map_err(|error| format!("Diameter and tolerance: {error}."))?
            }
        };
        let length_mm = typed_length_mm("Length", &self.length, USUAL_LENGTHS_MM, units)?;
        if self.material.trim().is_empty() {
            return Err("Material: type a grade, or pick one from the list.".to_owned());
        }
        let material =
            library.find_material(self.material.trim()).map_err(|error| format!("Material: {error}."))?;
        Ok(HoleRequest::new(target, length_mm, material, self.turning))
    }

    /// Types in the sizes of another hole.
    pub fn set_sizes(&mut self, hole: &HoleRequest, units: Units) {
        self.diameter = length_text(hole.target.nominal_mm(), units);
        self.tolerance = hole.target.fit_name().unwrap_or_else(|| hole.target.text(units));
        self.length = length_text(hole.length_mm, units);
    }
}

/// A hole that the design's head has drilled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MeasuredHoleForm {
    pub diameter: String,
    pub depth: String,
}

impl MeasuredHoleForm {
    pub fn at_depth_of(design: &Design, units: Units) -> Self {
        Self { diameter: String::new(), depth: length_text(design.process.depth_mm, units) }
    }

    /// Fits the design to this hole, and to any that it has already.
    pub fn calibrate(&self, design: &Design, units: Units) -> Result<Fit, String> {
        let diameter_mm =
            typed_length_mm("Measured diameter", &self.diameter, design.usual_hole_range_mm(), units)?;
        let full_depth_mm = design.full_depth_mm();
        let depth_mm = typed_length_mm("Depth", &self.depth, [0.0, full_depth_mm], units)?;
        if !(0.0..=full_depth_mm).contains(&depth_mm) {
            return Err(format!("Depth: use a value from 0 to {}.", units.brief(full_depth_mm, "mm")));
        }
        calibrate(design, depth_mm, diameter_mm, units)
            .map_err(|error| format!("Nothing is changed: {error}."))
    }
}

fn length_text(length_mm: f64, units: Units) -> String {
    number::exact(units.unit("mm").to_display_rounded(length_mm))
}

fn typed_length_mm(name: &str, text: &str, usual_range_mm: [f64; 2], units: Units) -> Result<f64, String> {
    typed_value(name, text, usual_range_mm, units.unit("mm"))
}

/// Reads a value, which may end in the unit that is shown beside its field. The range and the result are metric.
pub(super) fn typed_value(name: &str, text: &str, usual_range: [f64; 2], unit: Unit) -> Result<f64, String> {
    let digits = text.trim().trim_end_matches(unit.label);
    if digits.is_empty() {
        return Err(format!("{name}: type a value in {}.", unit.label));
    }
    let usual_range = usual_range.map(|end| unit.to_display(end));
    let value =
        number::parse_typed(digits.trim(), usual_range).map_err(|error| format!("{name}: {error}."))?;
    Ok(unit.to_metric_rounded(value))
}
