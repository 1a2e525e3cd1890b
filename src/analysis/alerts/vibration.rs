//! Alerts about the tube's bending modes.

use super::machine::rest_can_help;
use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::number::{brief, join_with_and, significant};
use crate::design::{Design, Parameter};
use crate::model::tube::distinct_crossings;

/// The most depths that an alert spells out.
const MAX_DEPTHS_NAMED: usize = 4;

/// How dampers can shift this design's frequencies.
fn damper_remedy(design: &Design) -> &'static str {
    match design.machine.dampers.len() {
        0 => "add a damper",
        1 => "move the damper",
        _ => "move a damper",
    }
}

/// How supports can shift the frequencies at a depth. A rest is named only where it has a span to shorten.
fn support_remedy(design: &Design, depth_mm: f64) -> String {
    let machine = &design.machine;
    let by_damper = damper_remedy(design);
    if machine.rests.iter().any(|rest| rest.position_at_mm(depth_mm) > 0.0) {
        format!("move a rest, or {by_damper}")
    } else if !rest_can_help(design, depth_mm) {
        format!("or {by_damper}")
    } else if machine.dampers.is_empty() {
        format!("or {by_damper} or rest")
    } else {
        format!("add a rest, or {by_damper}")
    }
}

pub fn spiralling(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let crossings = distinct_crossings(analysis.crossings().ok()?);
    let first = crossings.first()?;
    let mut depths: Vec<String> = crossings
        .iter()
        .take(MAX_DEPTHS_NAMED)
        .map(|crossing| units.fixed_number(crossing.depth_mm, "mm", 0))
        .collect();
    depths.dedup();
    let more = if crossings.len() > MAX_DEPTHS_NAMED {
        format!(", and {} times more", crossings.len() - MAX_DEPTHS_NAMED)
    } else {
        String::new()
    };
    let message = format!(
        "Spiralling threatens at {} {} depth{more} (first mode {} on {} × spindle). Follow the speed plan, {}.",
        join_with_and(depths),
        units.unit("mm").label,
        first.mode,
        brief(first.order),
        support_remedy(design, first.depth_mm)
    );
    Some(Alert::new(Severity::Warning, "spiralling_crossing", Parameter::speed().path(), message))
}

/// Crossings and speed plans know eight modes, which on a very slender tube may not be enough.
pub fn unwatched_modes(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let modes = analysis.modes().ok()?;
    let rules = &design.spiralling;
    let highest_hz = (f64::from(*rules.multiples.iter().max()?) + design.process.tool_speed_share)
        * design.spindle_hz()
        * (1.0 + rules.faster_percent / 100.0);
    let floor_hz = modes.ninth_mode_floor_hz(design);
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

pub fn no_speed_plan(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let shortfalls = &analysis.speed_plan().ok()?.shortfalls;
    let kept_percent = shortfalls.iter().map(|shortfall| shortfall.clearance_percent).reduce(f64::min)?;
    let depth = Parameter::depth();
    let mut stretches = Vec::new();
    for shortfall in shortfalls.iter().take(MAX_DEPTHS_NAMED) {
        stretches.push(format!(
            "{}-{}",
            depth.text(shortfall.from_mm, units),
            depth.show(shortfall.to_mm, units)
        ));
    }
    if shortfalls.len() > MAX_DEPTHS_NAMED {
        stretches.push(format!("{} more", shortfalls.len() - MAX_DEPTHS_NAMED));
    }
    let message = format!(
        "No allowed speed keeps {} % clear at {}. The best plan keeps {kept_percent:.1} %. Allow more speeds, ask for less clearance, or {}.",
        design.spiralling.clearance_percent,
        join_with_and(stretches),
        damper_remedy(design)
    );
    Some(Alert::new(Severity::Warning, "no_speed_plan", "spiralling.faster_percent", message))
}
