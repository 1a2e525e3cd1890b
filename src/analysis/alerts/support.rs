//! Alerts about how the pads hold the head.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::seats::{SeatConflict, TOOTH_SEAT_DEG};
use crate::model::NoAnswer;
use crate::model::cutting::MIN_SIDE_FORCE_SHARE;
use crate::model::pads::SMALL_MARGIN_DEG;

pub const PAD_UNLOADED: &str = "pad_unloaded";
pub const PAD_IN_SEAT: &str = "pad_in_seat";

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
    if statics.drilled == Err(NoAnswer::HeadUnsupported) {
        let message = if statics.wedge.width_deg == 0.0 || support.margin_deg >= 0.0 {
            "The head is not self-guiding: two pads must lie less than 180° apart, with the outer tooth not between them."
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

pub fn weak_guidance(analysis: &Analysis) -> Option<Alert> {
    let statics = analysis.statics().ok()?;
    let share = statics.cutting?.side_force_share();
    if share >= MIN_SIDE_FORCE_SHARE {
        return None;
    }
    let message = format!(
        "The teeth nearly balance: their side force is only {:.1} % of their tangential forces, so a chip or a worn edge can lift the head off its pads. Give one side more of the radius.",
        100.0 * share
    );
    Some(Alert::new(Severity::Warning, "weak_guidance", "head.teeth.1.outer_radius_ratio", message))
}

pub fn pad_in_seat(analysis: &Analysis, index: usize) -> Option<Alert> {
    let head = &analysis.design().head;
    let pad = &head.pads[index];
    let place = match head.seat_conflict(pad)? {
        SeatConflict::ToothSeat => {
            format!("the outer tooth's seat, which takes the first {TOOTH_SEAT_DEG}° behind it")
        }
        SeatConflict::ChipMouth => "the chip mouth ahead of the outer tooth".to_owned(),
    };
    let message = format!("Pad {} reaches into {place}. There is no steel there to hold it.", index + 1);
    Some(Alert::about_pad(Severity::Warning, PAD_IN_SEAT, index, message))
}

pub fn unloaded_pad(analysis: &Analysis, pad: usize) -> Option<Alert> {
    if analysis.statics().ok()?.pads.as_ref()?.loads_n[pad] != 0.0 {
        return None;
    }
    let message = format!(
        "Pad {} carries no static load, so it neither burnishes nor damps lobes unless it is preloaded.",
        pad + 1
    );
    Some(Alert::about_pad(Severity::Warning, PAD_UNLOADED, pad, message))
}
