//! Reading and changing a design by path.

use super::{Choice, Design, Equivalent, List, Parameter, Unit, Units, excerpt, nearest, quantity};

/// A path that the design does not have, or a value that does not suit it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{path}: {message}")]
#[non_exhaustive]
pub struct SetError {
    /// The path as given.
    pub path: String,
    /// What is wrong, and the remedy.
    pub message: String,
}

impl SetError {
    fn new(path: &str, message: String) -> Self {
        Self { path: excerpt(path), message }
    }
}

impl Design {
    /// The number at a path such as `head.pads.2.angle_deg`. Lists are counted from 1.
    pub fn get(&self, path: &str) -> Option<f64> {
        Parameter::from_path(path)?.get(self)
    }

    /// Sets the number at a path. The design is not checked, so that several changes can be made.
    ///
    /// # Errors
    /// If the design has no number at that path.
    pub fn set(&mut self, path: &str, value: f64) -> Result<(), SetError> {
        self.settable_parameter(path)?.set(self, value);
        Ok(())
    }

    /// Adjusts what goes with the user's edit of `before`: a depth past the hole's new end, a name that the program
    /// made, and which holes are still simulated.
    pub(crate) fn follow_edit(&mut self, before: &Self) {
        let process = &mut self.process;
        if process.hole_length_mm != before.process.hole_length_mm
            && process.depth_mm == before.process.depth_mm
        {
            process.depth_mm = process.depth_mm.min(process.hole_length_mm);
        }
        self.follow_made_name(before);
        self.end_replaced_simulation();
    }

    /// Sets a number, a tolerance, a name, a choice or a whole list from text.
    pub(crate) fn assign(&mut self, path: &str, text: &str) -> Result<(), SetError> {
        if let Some(choice) = Choice::from_path(path) {
            return (choice.assign)(self, text).map_err(|message| SetError::new(path, message));
        }
        if let Some(list) = List::all().find(|list| list.path == path && list.is_editable()) {
            return list.assign(self, text).map_err(|message| SetError::new(path, message));
        }
        if Parameter::from_path(path).is_some_and(|parameter| parameter.clear_if_blank(self, text)) {
            return Ok(());
        }
        self.assign_number(path, text)
    }

    /// Sets a parameter, a tolerance or a number of a measured hole from text.
    fn assign_number(&mut self, path: &str, text: &str) -> Result<(), SetError> {
        let usual_range = self.usual_range(path).unwrap_or([f64::MIN, f64::MAX]);
        // An error in the path is reported before an error in the number.
        let parsed = quantity::parse_argument(text, unit_at(path), usual_range)
            .map_err(|error| SetError::new(path, error.to_string()));

        if let Some(field) = self.hole_field(path) {
            *field = parsed?;
        } else if let Some(equivalent) = Equivalent::from_path(path) {
            self.parameter(&equivalent.parameter.path())?;
            equivalent.set(self, parsed?);
        } else if let Some(parameter_path) = path.strip_prefix("tolerances.") {
            let parameter = self.parameter(parameter_path)?;
            let tolerance = parsed?;
            if tolerance < 0.0 {
                return Err(SetError::new(path, "a tolerance counts either way; use 0 or more".to_owned()));
            }
            self.tolerances.insert(parameter.path(), tolerance);
        } else {
            // Giving the oil or the bearing wall a value switches it on.
            if Parameter::from_path(path).is_some() && parsed.is_ok() {
                if path.starts_with("oil.") {
                    self.oil.get_or_insert_default();
                } else if path.starts_with("wall.bearing.") {
                    self.wall.bearing.get_or_insert_default();
                }
            }
            let parameter = self.settable_parameter(path)?;
            parameter.set(self, parsed?);
        }
        Ok(())
    }

    /// As [`Self::assign`], for text in a stored file.
    ///
    /// A stored file must always open, so an ambiguous comma is taken as the decimal mark.
    pub(crate) fn assign_stored(&mut self, path: &str, text: &str) -> Result<(), SetError> {
        self.assign(path, text).or_else(|error| self.assign(path, &text.replace(',', ".")).map_err(|_| error))
    }

    /// The expected range of the number at `path`. It decides whether a typed `1,200` means 1.2 or 1200.
    pub(crate) fn usual_range(&self, path: &str) -> Option<[f64; 2]> {
        let slider_ends = |path: &str| Some(Parameter::from_path(path)?.slider(self).ends);
        if let Some(parameter_path) = path.strip_prefix("tolerances.") {
            return slider_ends(parameter_path).map(|[from, to]| [0.0, to - from]);
        }
        if let Some(equivalent) = Equivalent::from_path(path) {
            return Some(equivalent.usual_range(self));
        }
        match path.strip_prefix("measured_holes.").and_then(|rest| rest.split_once('.')) {
            Some((_, "diameter_mm")) => Some(self.usual_hole_range_mm()),
            Some((_, key)) => slider_ends(&format!("process.{key}")),
            None => slider_ends(path),
        }
    }

    /// Any hole that this head drills lies well within this range of diameters.
    pub(crate) fn usual_hole_range_mm(&self) -> [f64; 2] {
        [0.5 * self.head.diameter_mm, 2.0 * self.head.diameter_mm]
    }

    /// The number at `path`, or why this design has none there.
    pub(crate) fn parameter(&self, path: &str) -> Result<Parameter, SetError> {
        let message = match Parameter::from_path(path) {
            Some(parameter) if parameter.get(self).is_some() => return Ok(parameter),
            Some(parameter) => self.explain_absence(parameter),
            None if non_numeric_paths().any(|known| known == path) => {
                "this is not a number; use a path such as process.depth_mm".to_owned()
            }
            None => {
                let numbers = Parameter::values(self).map(|(parameter, _)| parameter.path());
                let optional = Parameter::rows().filter(|row| row.is_optional()).map(|row| row.spec.pattern);
                let others = non_numeric_paths().chain(optional).map(str::to_owned);
                let guess = nearest(&excerpt(path), numbers.chain(others)).unwrap_or_default();
                format!("there is no such parameter (lists count from 1); did you mean {guess}?")
            }
        };
        Err(SetError::new(path, message))
    }

    /// As [`Self::parameter`], or an optional number that is still unset.
    fn settable_parameter(&self, path: &str) -> Result<Parameter, SetError> {
        match Parameter::from_path(path) {
            Some(parameter) if parameter.is_optional() => Ok(parameter),
            _ => self.parameter(path),
        }
    }

    /// Says why this design lacks a parameter that the table has.
    fn explain_absence(&self, parameter: Parameter) -> String {
        let pattern = parameter.spec.pattern;
        if let Some((list, _)) = pattern.split_once(".#") {
            let count = Parameter::values(self).filter(|(other, _)| other.spec.pattern == pattern).count();
            format!("{list} has {count} in this design; choose one of them, or add one to the list")
        } else if parameter.is_optional() {
            "it is not set in this design; give it a value first".to_owned()
        } else if pattern.starts_with("oil.") {
            "this design has no oil; switch the oil on first".to_owned()
        } else if pattern.starts_with("wall.bearing") {
            "this design has Chen's wall; set wall.bearing first".to_owned()
        } else if pattern.starts_with("wall.edge") {
            "wall.edge is None in this design; give it values first".to_owned()
        } else {
            "this belongs to the other cutting law; set material or material.cutting first".to_owned()
        }
    }
}

/// The metric unit of the parameter, tolerance, equivalent or number of a measured hole at `path`.
fn unit_at(path: &str) -> Unit {
    let parameter = Parameter::from_path(path.strip_prefix("tolerances.").unwrap_or(path));
    Units::Metric.unit(match (parameter, Equivalent::from_path(path)) {
        (Some(parameter), _) => parameter.spec.unit,
        (_, Some(equivalent)) => equivalent.unit(),
        _ if path.ends_with("feed_mm_per_rev") => "mm/rev",
        _ => "mm",
    })
}

/// The paths of the choices, and of the lists that can be replaced as a whole.
fn non_numeric_paths() -> impl Iterator<Item = &'static str> {
    let lists = List::all().filter(|list| list.is_editable()).map(|list| list.path);
    Choice::all().map(|choice| choice.path).chain(lists)
}
