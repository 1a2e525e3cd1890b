//! What the user has typed about a hole: one to be drilled, or one that was measured.

use super::machine_form::MachineForm;
use crate::analysis::first_design::{HeadChoice, HoleRequest, USUAL_DIAMETERS_MM, USUAL_LENGTHS_MM};
use crate::design::library::{Library, MaterialCard, find_entry};
use crate::design::{
    Design, MaterialMatch, Operation, Parameter, Target, Unit, Units, excerpt, number, quantity,
};
use crate::measure::fit::Fit;
use crate::measure::fit::holes::calibrate;

/// The hole that a new design is made for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NewHoleForm {
    pub diameter: String,
    /// It is H9 while it is empty, unless the diameter has a tolerance of its own.
    pub tolerance: String,
    pub length: String,
    pub material: String,
    /// A grade that no group lists, and the key of the material whose values it borrows.
    pub borrowed: Option<(String, String)>,
    pub operation: Operation,
    /// The diameter of the pre-bore or the core.
    pub inner_diameter: String,
    pub head: HeadChoice,
    pub machine: MachineForm,
}

impl NewHoleForm {
    /// The error names the first field that cannot be read.
    pub fn request(&self, library: &Library, units: Units) -> Result<HoleRequest, String> {
        let diameter_mm = match typed_length_mm("Diameter", &self.diameter, USUAL_DIAMETERS_MM, units) {
            Err(error) if !Target::is_stated_in(&self.diameter) => return Err(error),
            outcome => outcome.ok(),
        };
        let target =
            Target::from_diameter_and_tolerance([&self.diameter, &self.tolerance], diameter_mm, units)
                .map_err(|error| format!("Diameter and tolerance: {error}."))?;
        let length_mm = typed_length_mm("Length", &self.length, USUAL_LENGTHS_MM, units)?;
        if self.material.trim().is_empty() {
            return Err("Material: type a grade, or pick one from the list.".to_owned());
        }
        let mut request = self.request_in_material(target, length_mm, library)?;
        request.operation = self.operation_with_diameter(units)?;
        request.head = self.head.clone();
        self.machine.apply_to(&mut request, library, units)?;
        Ok(request)
    }

    fn request_in_material(
        &self,
        target: Target,
        length_mm: f64,
        library: &Library,
    ) -> Result<HoleRequest, String> {
        let grade = self.material.trim();
        if let Ok(material) = library.find_material(grade) {
            return Ok(HoleRequest::new(target, length_mm, material, self.machine.turning));
        }
        let Some(lender) = self.lender(library) else {
            return Err(format!(
                "Material: no group lists “{}”. These are nearest in spelling. Start from one that is a similar metal, or pick from the list.",
                excerpt(grade)
            ));
        };
        let card = lender.borrowed_for(grade);
        let mut request = HoleRequest::new(
            target,
            length_mm,
            MaterialMatch { card: &card, grade: None },
            self.machine.turning,
        );
        request.group_note = Some(format!(
            "No group lists it, so it borrows the values of {}. Calibrate the forces after the first hole",
            excerpt(&lender.material.name)
        ));
        Ok(request)
    }

    /// The material that the user has chosen to stand in for the typed grade.
    pub fn lender<'a>(&self, library: &'a Library) -> Option<&'a MaterialCard> {
        let (_, key) = self.borrowed.as_ref().filter(|(grade, _)| grade == self.material.trim())?;
        Some(&find_entry(&library.materials, key)?.item)
    }

    /// With no diameter typed, a master that does this operation scales its own.
    fn operation_with_diameter(&self, units: Units) -> Result<Option<(Operation, f64)>, String> {
        let name = match self.operation {
            Operation::Solid => return Ok(Some((Operation::Solid, 0.0))),
            Operation::Counterboring => "Pre-bore",
            Operation::Trepanning => "Core",
        };
        let is_masters =
            matches!(&self.head, HeadChoice::Like(master) if master.head.operation() == self.operation);
        if is_masters && self.inner_diameter.trim().is_empty() {
            return Ok(None);
        }
        let inner_mm = typed_length_mm(name, &self.inner_diameter, USUAL_DIAMETERS_MM, units)?;
        if inner_mm <= 0.0 {
            return Err(format!("{name}: use a value above zero."));
        }
        Ok(Some((self.operation, inner_mm)))
    }

    /// Says how the tolerance was taken, if that could come as a surprise.
    pub fn note(&self) -> Option<String> {
        Target::shaft_fit_note(&self.diameter).or_else(|| Target::shaft_fit_note(&self.tolerance))
    }

    /// Rewrites the sizes, so that they mean the same hole in other units.
    pub fn convert(&mut self, from: Units, to: Units) {
        self.diameter = Target::converted_text(&self.diameter, from, to);
        self.tolerance = Target::converted_text(&self.tolerance, from, to);
        for (text, usual_range_mm) in
            [(&mut self.length, USUAL_LENGTHS_MM), (&mut self.inner_diameter, USUAL_DIAMETERS_MM)]
        {
            let length_mm = |units: Units| typed_length_mm("", text, usual_range_mm, units).ok();
            if let Some(before_mm) = length_mm(from)
                && length_mm(to) != Some(before_mm)
            {
                *text = length_text(before_mm, to);
            }
        }
        self.machine.convert(from, to);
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
        Self { diameter: String::new(), depth: Parameter::depth().text(design.process.depth_mm, units) }
    }

    /// The error names the first field that cannot be read.
    pub fn depth_and_diameter_mm(&self, design: &Design, units: Units) -> Result<[f64; 2], String> {
        let diameter_mm =
            typed_length_mm("Measured diameter", &self.diameter, design.usual_hole_range_mm(), units)?;
        let full_depth_mm = design.full_depth_mm();
        let depth_mm = typed_length_mm("Depth", &self.depth, [0.0, full_depth_mm], units)?;
        if !(0.0..=full_depth_mm).contains(&depth_mm) {
            return Err(format!("Depth: use a value from 0 to {}.", units.brief(full_depth_mm, "mm")));
        }
        if !design.could_drill(diameter_mm) {
            let head = units.exact(design.head.diameter_mm, "mm");
            return Err(format!(
                "Measured diameter: it is more than 5 % off the head's {head}; check its unit."
            ));
        }
        Ok([depth_mm, diameter_mm])
    }

    /// Fits the design to this hole, and to any that it has already.
    pub fn calibrate(&self, design: &Design, units: Units) -> Result<Fit, String> {
        let [depth_mm, diameter_mm] = self.depth_and_diameter_mm(design, units)?;
        calibrate(design, depth_mm, diameter_mm, units)
            .map_err(|error| format!("Nothing is changed: {error}."))
    }
}

pub(super) fn length_text(length_mm: f64, units: Units) -> String {
    // Seven digits bring a metric size back from inches exactly.
    number::exact(number::rounded(units.unit("mm").to_display(length_mm), 7))
}

pub(super) fn typed_length_mm(
    name: &str,
    text: &str,
    usual_range_mm: [f64; 2],
    units: Units,
) -> Result<f64, String> {
    typed_value(name, text, usual_range_mm, units.unit("mm"))
}

/// Reads the text of a field that shows `unit`. The range and the result are metric.
pub(super) fn typed_value(name: &str, text: &str, usual_range: [f64; 2], unit: Unit) -> Result<f64, String> {
    if text.trim().is_empty() {
        return Err(format!("{name}: type a value in {}.", unit.label));
    }
    quantity::parse_typed(text, unit, usual_range).map_err(|error| format!("{name}: {error}."))
}
