//! Text that has been typed into a field and has not reached the design yet.

use crate::design::{Design, Parameter, Target, Unit, Units, quantity};
use crate::figure::export::missing_letters_note;

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    /// The path of the value in the design, such as `process.speed_rpm`.
    pub path: String,
    pub text: String,
    /// The units that were in force while it was typed.
    pub units: Units,
    /// The unit that the text was typed in. A parameter's own field leaves it unset.
    pub unit: Option<Unit>,
}

impl Draft {
    /// Parses the text and stores its value in `design`.
    ///
    /// # Errors
    /// Returns a message for the user, and leaves the design unchanged.
    pub fn apply_to(&self, design: &mut Design) -> Result<(), String> {
        match Parameter::from_path(&self.path) {
            Some(parameter) if parameter.clear_if_blank(design, &self.text) => Ok(()),
            Some(parameter) => {
                let unit = self.unit.unwrap_or_else(|| parameter.unit(self.units));
                let value = parameter
                    .read_in(unit, design, &self.text, self.units)
                    .map_err(|error| format!("{} is unchanged: {error}.", parameter.title()))?;
                parameter.set(design, value);
                Ok(())
            }
            None if self.path == "target" => design
                .set_target(&self.text, self.units)
                .map_err(|error| format!("The target is unchanged: {error}.")),
            None => {
                let text = self.metric_text(design)?;
                edit_within_range(design, self.units, |design| {
                    design.assign(&self.path, &text).map_err(|error| error.to_string())
                })
            }
        }
    }

    /// Says what becomes of the text, if that could come as a surprise.
    pub fn note(&self) -> Option<String> {
        match self.path.as_str() {
            "target" => Target::shaft_fit_note(&self.text).map(|note| note + "."),
            "name" | "notes" => missing_letters_note(&self.text),
            path if path.starts_with("title_block.") => missing_letters_note(&self.text),
            _ => None,
        }
    }

    /// Converts the text to metric units, as `Design::assign` expects.
    fn metric_text(&self, design: &Design) -> Result<String, String> {
        let Some((unit, usual_range)) = self.unit.zip(design.usual_range(&self.path)) else {
            return Ok(self.text.clone());
        };
        let typed = quantity::parse_typed(&self.text, unit, usual_range)
            .map_err(|error| format!("Nothing is changed: {error}."))?;
        // In exponent notation, the decimal point cannot be mistaken for a thousands separator.
        Ok(format!("{typed:e}"))
    }
}

/// Makes an edit, unless it would leave a value or a count out of range.
///
/// # Errors
/// Returns a message for the user, and leaves the design unchanged.
pub fn edit_within_range(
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
