//! What the user has picked or typed about the machine for a new design.

use super::hole_form::{length_text, typed_length_mm};
use crate::analysis::first_design::{HoleRequest, USUAL_LENGTHS_MM};
use crate::design::library::{Library, find_entry};
use crate::design::tubes::{parse_size, size_text};
use crate::design::{Design, Limit, MachineCard, OwnedTube, Turning, Units, number};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum MachinePick {
    #[default]
    Any,
    /// The machine of the library that has this key.
    Own(String),
    /// The one that the form's fields describe.
    Described,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MachineForm {
    pub pick: MachinePick,
    pub turning: Turning,
    /// In the order of [`Limit::ALL`]. An empty one is no limit.
    pub limits: [String; 6],
    pub tube_size: String,
    pub tube_length: String,
}

impl MachineForm {
    /// Gives the request its machine. The error names the first field that cannot be read.
    pub fn apply_to(&self, request: &mut HoleRequest, library: &Library, units: Units) -> Result<(), String> {
        let card = match &self.pick {
            MachinePick::Any => return Ok(()),
            MachinePick::Own(key) => {
                let entry = find_entry(&library.machines, key);
                entry.ok_or("Machine: it is no longer in your library; pick another.")?.item.clone()
            }
            MachinePick::Described => {
                let mut machine = Design::default_preset().machine;
                for (limit, text) in Limit::ALL.into_iter().zip(&self.limits) {
                    *machine.limits.slot(limit) = read_limit(limit, text, units)?;
                }
                let size_mm = self.tube_size_mm(request.target.nominal_mm(), units)?;
                let length_mm = self.tube_length_mm(units)?;
                if let Some(([outer_mm, inner_mm], length_mm)) = size_mm.zip(length_mm) {
                    machine.tubes.push(OwnedTube::new(length_mm, outer_mm, inner_mm));
                } else {
                    request.tube.size_mm = size_mm;
                    request.tube.length_mm = length_mm;
                }
                MachineCard::new(machine, self.turning.tool_speed_share())
            }
        };
        request.use_machine(card, Some(self.turning));
        Ok(())
    }

    fn tube_size_mm(&self, head_mm: f64, units: Units) -> Result<Option<[f64; 2]>, String> {
        if self.tube_size.trim().is_empty() {
            return Ok(None);
        }
        parse_size(&self.tube_size, units, head_mm).map(Some).map_err(|error| format!("Tube size: {error}."))
    }

    fn tube_length_mm(&self, units: Units) -> Result<Option<f64>, String> {
        if self.tube_length.trim().is_empty() {
            return Ok(None);
        }
        typed_length_mm("Tube length", &self.tube_length, USUAL_LENGTHS_MM, units).map(Some)
    }

    /// Rewrites the fields, so that they mean the same machine in other units.
    pub fn convert(&mut self, from: Units, to: Units) {
        for (limit, text) in Limit::ALL.into_iter().zip(&mut self.limits) {
            if let Ok(Some(value)) = read_limit(limit, text, from) {
                *text = number::exact(number::rounded(limit.unit(to).to_display(value), 6));
            }
        }
        if let Ok(Some(length_mm)) = self.tube_length_mm(from) {
            self.tube_length = length_text(length_mm, to);
        }
        // The text carries its unit, so that converting back and forth rounds nothing.
        if let Ok(Some([outer_mm, inner_mm])) = self.tube_size_mm(f64::MAX, from)
            && self.tube_size.trim_end().ends_with(char::is_numeric)
        {
            self.tube_size = size_text(outer_mm, inner_mm, from);
        }
    }
}

fn read_limit(limit: Limit, text: &str, units: Units) -> Result<Option<f64>, String> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    let parameter = limit.parameter();
    let value = parameter.read_in(limit.unit(units), &Design::default_preset(), text, units);
    value.map(Some).map_err(|error| format!("{}: {error}.", parameter.title()))
}
