//! Alerts about lobes, anywhere along the hole.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::number::join_with_and;
use crate::model::Missing;
use crate::study::{NOTE_GAIN_LOG10, WARNING_GAIN_LOG10, growth_text};

/// Names the count with the greatest gain, and then the others that deserve a note, from the greatest down.
pub fn growing(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let mut ranked = analysis.gain_curves().ok()?.ranked();
    ranked.retain(|curve| curve.log10 >= NOTE_GAIN_LOG10);
    let (greatest, others) = ranked.split_first()?;

    let others = match others {
        [] => String::new(),
        [other] => format!(" ({} lobes {})", other.count, growth_text(other.log10)),
        _ => {
            let counts = join_with_and(others.iter().map(|curve| curve.count));
            format!(" ({counts} lobes grow too)")
        }
    };
    let message = format!(
        "{} lobes grow {}{others}. Check the roundness near {} depth.",
        greatest.count,
        growth_text(greatest.log10),
        analysis.units().fixed(greatest.peak_mm, "mm", 0),
    );
    let severity = if greatest.log10 >= WARNING_GAIN_LOG10 { Severity::Warning } else { Severity::Info };
    let last_pad = design.head.pads.len() - 1;
    Some(Alert::about_pad(severity, "lobes_grow", last_pad, message))
}

pub fn unresolved(analysis: &Analysis) -> Option<Alert> {
    let gaps = analysis.lobe_trace().ok()?.gaps();
    if gaps.iter().all(|gap| gap.reason != Missing::RootsUnresolved) {
        return None;
    }
    let message = "At some depths the growth of lobes could not be worked out. Bring the wall's values, the feed and the speed nearer to real ones.";
    let path = if analysis.design().wall.bearing.is_some() {
        "wall.bearing.stiffness_factor"
    } else {
        "wall.pad.contact_mm"
    };
    Some(Alert::new(Severity::Warning, "lobes_unresolved", path, message))
}
