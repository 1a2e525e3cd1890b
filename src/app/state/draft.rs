//! Text that has been typed into a field and has not reached the design yet.

use crate::design::{Design, Parameter, Unit, Units, number};

#[derive(Debug)]
pub struct Draft {
    pub path: String,
    pub text: String,
    /// The units that were in force while it was typed.
    pub units: Units,
    /// For a number that is not a parameter, the unit that it was typed in.
    pub unit: Option<Unit>,
}

impl Draft {
    /// # Errors
    /// A sentence for the user. The design is then unchanged.
    pub fn apply_to(&self, design: &mut Design) -> Result<(), String> {
        match Parameter::at(&self.path) {
            Some(parameter) => {
                let value = parameter
                    .read(design, &self.text, self.units)
                    .map_err(|why| format!("{} is unchanged: {why}.", parameter.title()))?;
                parameter.set(design, value);
                Ok(())
            }
            None => {
                let text = self.metric_text(design)?;
                within_range(design, self.units, |design| {
                    design.assign(&self.path, &text).map_err(|error| error.to_string())
                })
            }
        }
    }

    /// The text as `Design::assign` takes it.
    fn metric_text(&self, design: &Design) -> Result<String, String> {
        let Some((unit, usual)) = self.unit.zip(design.usual_range(&self.path)) else {
            return Ok(self.text.clone());
        };
        let typed = number::parse_typed(&self.text, usual.map(|end| unit.shown(end)))
            .map_err(|error| format!("Nothing is changed: {error}."))?;
        // With an exponent, no mark can be taken to group thousands.
        Ok(format!("{:e}", unit.entered(typed)))
    }
}

/// Makes an edit, unless it would leave a value or a count out of range.
///
/// # Errors
/// A sentence for the user. The design is then unchanged.
pub fn within_range(
    design: &mut Design,
    units: Units,
    edit: impl FnOnce(&mut Design) -> Result<(), String>,
) -> Result<(), String> {
    let mut trial = design.clone();
    edit(&mut trial)?;
    trial.check_for_editing(units).map_err(|invalid| format!("Nothing is changed. {invalid}."))?;
    *design = trial;
    Ok(())
}
