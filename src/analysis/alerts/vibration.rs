//! Alerts about the tube's bending modes.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::Parameter;
use crate::design::number::{join_with_and, significant};
use crate::model::tube::{Crossing, distinct_crossings};
use crate::study::{LobeGains, gain_text};

/// The most depths that an alert spells out.
const MAX_DEPTHS_NAMED: usize = 4;

/// The crossings, as far as they can be graded without their lobes.
pub fn spiralling(analysis: &Analysis) -> Option<Alert> {
    crossings_alert(analysis, None)
}

/// The same with their lobes. It names the speed plan only if that helps.
pub fn graded_spiralling(analysis: &Analysis) -> Option<Alert> {
    let is_on_bearing_wall = analysis.design().wall.bearing.is_some();
    let gains = if is_on_bearing_wall { analysis.gains_of_crossings().ok()? } else { None };
    let mut alert = crossings_alert(analysis, gains)?;
    if alert.severity == Severity::Warning
        && let Ok(ordered) = analysis.ordered_speeds()
    {
        let has_clear_plan = analysis.speed_plan().is_ok_and(|plan| plan.shortfalls.is_empty());
        match ordered.planned_lobe_gain {
            _ if !ordered.follows_plan => alert.message += " The speed plan does not stop that.",
            Some(gain) if is_on_bearing_wall => {
                alert.message +=
                    &format!(" Follow the speed plan, with which lobes gain {}.", gain_text(gain.log10));
            }
            _ if has_clear_plan => alert.message += " Follow the speed plan.",
            _ => {}
        }
    }
    Some(alert)
}

fn crossings_alert(analysis: &Analysis, gains: Option<&LobeGains>) -> Option<Alert> {
    let all = analysis.crossings().ok().filter(|all| !all.is_empty())?;
    let mut grave = all.to_vec();
    grave.retain(|crossing| analysis.is_crossing_a_warning(crossing, gains));
    let (severity, message) = if grave.is_empty() {
        let places = counts_and_depths(analysis, all, "lobes meet a mode of the tube");
        (Severity::Info, format!("{places}. If spiral marks appear there, use the speed plan."))
    } else {
        (Severity::Warning, format!("{}.", counts_and_depths(analysis, &grave, "lobes can spiral")))
    };
    Some(Alert::new(severity, "spiralling_crossing", Parameter::speed().path(), message))
}

/// Such as `3 and 5 lobes can spiral at 120 and 480 mm depth`.
fn counts_and_depths(analysis: &Analysis, crossings: &[Crossing], predicate: &str) -> String {
    let units = analysis.units();
    let mut counts: Vec<u32> = crossings.iter().map(|crossing| crossing.multiple).collect();
    counts.sort_unstable();
    counts.dedup();
    let places = distinct_crossings(crossings);
    let depth_text = |crossing: &Crossing| units.fixed_number(crossing.depth_mm, "mm", 0);
    let mut depths: Vec<String> = places.iter().take(MAX_DEPTHS_NAMED).map(depth_text).collect();
    depths.dedup();
    let more = match places.len().saturating_sub(MAX_DEPTHS_NAMED) {
        0 => String::new(),
        1 => ", and once more".to_owned(),
        count => format!(", and {count} times more"),
    };
    let unit = units.unit("mm").label;
    format!("{} {predicate} at {} {unit} depth{more}", join_with_and(counts), join_with_and(depths))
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
            "The watched lobe counts reach {} Hz, and modes beyond the eighth start at {} Hz. Those are not checked for spiralling. Lower the speed{}.",
            significant(highest_hz, 3),
            significant(floor_hz, 3),
            if rules.multiples.iter().any(|multiple| *multiple > 1) { ", or watch lower counts" } else { "" }
        );
        // On the bearing wall the gain of lobes has the last word, and that knows every mode.
        let severity = if design.wall.bearing.is_some() { Severity::Info } else { Severity::Warning };
        Alert::new(severity, "modes_not_watched", "spiralling.multiples", message)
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
        "No allowed speed keeps {} % clear at {}. The best plan keeps {kept_percent:.1} %.",
        design.spiralling.clearance_percent,
        join_with_and(stretches)
    );
    // On the bearing wall, a plan is missed only while a crossing is a warning.
    let is_needed = design.wall.bearing.is_none() || analysis.has_known_spiralling_warning();
    let severity = if is_needed { Severity::Warning } else { Severity::Info };
    Some(Alert::new(severity, "no_speed_plan", "spiralling.faster_percent", message))
}
