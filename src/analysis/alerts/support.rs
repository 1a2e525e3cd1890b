//! Alerts about how the pads hold the head.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::model::NoAnswer;

/// Below this, a change of friction or tooth wear can tip the head off its pads.
pub const SMALL_MARGIN_DEG: f64 = 10.0;

pub fn margin(analysis: &Analysis) -> Option<Alert> {
    let statics = analysis.statics().ok()?;
    let code = NoAnswer::HeadUnsupported.code();
    statics.cutting?;
    let Some(support) = statics.support else {
        let message = "The teeth balance each other, so nothing presses the head onto its pads. Give one side more of the radius.";
        return Some(Alert::new(Severity::Error, code, "head.teeth.1.outer_radius_ratio", message));
    };
    let pad = statics.wedge.end_pads[support.nearer_end];
    let remedy = format!("Move pad {} to a {} angle", pad + 1, ["smaller", "larger"][support.nearer_end]);
    let margin_deg = support.margin_deg.abs();
    if statics.pads.is_none() {
        let message = if statics.wedge.width_deg == 0.0 || support.margin_deg >= 0.0 {
            "The head is not self-guiding: opposite pads cannot hold it. Bring them less than 180° apart."
                .to_owned()
        } else {
            format!(
                "The head is not self-guiding: the cutting resultant lies {margin_deg:.1}° outside what the pads can hold. {remedy}, keeping neighbouring pads less than 180° apart."
            )
        };
        return Some(Alert::about_pad(Severity::Error, code, pad, message));
    }
    (margin_deg < SMALL_MARGIN_DEG).then(|| {
        let message = format!(
            "The support margin is only {margin_deg:.1}°, so wear or a change in friction could tip the head off its pads. {remedy}."
        );
        Alert::about_pad(Severity::Warning, "small_support_margin", pad, message)
    })
}

pub fn unloaded_pad(analysis: &Analysis, pad: usize) -> Option<Alert> {
    if analysis.statics().ok()?.pads.as_ref()?.loads_n[pad] != 0.0 {
        return None;
    }
    let message = format!(
        "Pad {} carries no static load, so it neither burnishes nor damps lobes unless it is preloaded. Preload it, or move it toward the cutting resultant.",
        pad + 1
    );
    Some(Alert::about_pad(Severity::Warning, "pad_unloaded", pad, message))
}
