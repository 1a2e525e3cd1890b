//! Alerts about the tube's bending modes.

use super::{Alert, Severity};
use crate::design::number::{bare_fixed, listed, significant};
use crate::design::{Design, Parameter, Unit};
use crate::model::tube::{Spectrum, crossings};

/// How dampers can shift this design's frequencies.
pub fn damper_remedy(design: &Design) -> &'static str {
    match design.machine.dampers.len() {
        0 => "add a damper",
        1 => "move the damper",
        _ => "move a damper",
    }
}

pub fn spiralling(design: &Design, spectrum: &Spectrum) -> Option<Alert> {
    const NAMED: usize = 4;
    let crossings = crossings(design, spectrum);
    let first = crossings.first()?;
    let mut depths: Vec<String> = crossings
        .iter()
        .take(NAMED)
        .map(|crossing| bare_fixed(crossing.depth_mm, Unit::of("mm"), 0))
        .collect();
    depths.dedup();
    let more = if crossings.len() > NAMED {
        format!(", and {} times more", crossings.len() - NAMED)
    } else {
        String::new()
    };
    let message = format!(
        "Spiralling threatens at {} {} depth{more} (first mode {} on {} × spindle). Follow the speed plan, or {}.",
        listed(depths),
        Unit::of("mm").label,
        first.mode,
        first.multiple,
        damper_remedy(design)
    );
    Some(Alert::new(Severity::Warning, "spiralling_crossing", Parameter::speed().path(), message))
}

/// Crossings and speed plans know eight modes, which on a very slender tube may not be enough.
pub fn unwatched_modes(design: &Design, spectrum: &Spectrum) -> Option<Alert> {
    let rules = &design.spiralling;
    let highest_hz = f64::from(*rules.multiples.iter().max()?)
        * design.spindle_hz()
        * (1.0 + rules.faster_percent / 100.0);
    let floor_hz = spectrum.ninth_mode_floor_hz();
    (highest_hz > floor_hz * (1.0 - rules.clearance_percent / 100.0)).then(|| {
        let message = format!(
            "The watched multiples reach {} Hz, and modes beyond the eighth start at {} Hz. Those are not checked for spiralling. Lower the speed{}.",
            significant(highest_hz, 3),
            significant(floor_hz, 3),
            if rules.multiples.iter().any(|multiple| *multiple > 1) { ", or watch lower multiples" } else { "" }
        );
        Alert::new(Severity::Warning, "modes_not_watched", "spiralling.multiples", message)
    })
}
