//! A machine as the user's library keeps it.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::file::{self, CurrentFormat, FileError, ParseError};
use super::library::{Library, find_entry};
use super::{Design, InvalidDesign, Machine, excerpt};

/// The content of a machine file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MachineCard {
    format: CurrentFormat,
    pub machine: Machine,
    /// What turns, as in a design's process.
    #[serde(default)]
    pub tool_speed_share: f64,
}

impl MachineCard {
    pub fn new(machine: Machine, tool_speed_share: f64) -> Self {
        Self { format: CurrentFormat, machine, tool_speed_share }
    }

    /// The design's machine under another name.
    pub fn of(design: &Design, name: &str) -> Self {
        let machine = Machine { name: name.to_owned(), ..design.machine.clone() };
        Self::new(machine, design.process.tool_speed_share)
    }

    /// Replaces the design's machine. The rests stood where they did for another tube, so they are spaced anew.
    pub fn apply_to(&self, design: &mut Design) {
        design.machine = self.machine.clone();
        design.process.tool_speed_share = self.tool_speed_share;
        design.provenance = design.provenance_where(|path| !path.starts_with("machine."));
        design.space_rests_evenly();
    }

    /// Reads a machine file. It is checked in the default preset, on a tube that is long enough for any supports.
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let card: Self = file::parse(text)?;
        if card.machine.name.trim().is_empty() {
            return Err(InvalidDesign::at("machine.name", "a machine in the library needs a name").into());
        }
        card.check()?;
        Ok(card)
    }

    pub fn check(&self) -> Result<(), InvalidDesign> {
        let mut design = Design::default_preset();
        design.tube.length_mm = 1e5;
        self.apply_to(&mut design);
        design.check()
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        file::save(path, self, Self::from_ron)
    }
}

impl Library {
    /// The machine with this key or name.
    pub fn find_machine(&self, name: &str) -> Result<&MachineCard, String> {
        let by_name =
            || self.machines.iter().find(|entry| entry.item.machine.name.eq_ignore_ascii_case(name));
        if let Some(entry) = find_entry(&self.machines, name).or_else(by_name) {
            return Ok(&entry.item);
        }
        let keys: Vec<&str> = self.machines.iter().map(|entry| entry.key.as_str()).collect();
        let advice = if keys.is_empty() {
            "your library has none yet, so keep one with “Keep as my machine…” in the window".to_owned()
        } else {
            format!("use one of {}", keys.join(", "))
        };
        Err(format!("there is no machine “{}”; {advice}", excerpt(name)))
    }
}
