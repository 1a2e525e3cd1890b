//! A pad that is moved or added, to hold the head or to stop lobes.

use super::{Remedy, Search};
use crate::analysis::Analysis;
use crate::design::{Design, List, Parameter, angle_between_deg};
use crate::model::pads::SMALL_MARGIN_DEG;
use crate::study::gain_text;

const ANGLE_STEP_DEG: usize = 5;
/// The search gives up after this many angles that hold the head but bring a new warning.
const MAX_REJECTED_ANGLES: usize = 12;

/// The nearest round angle at which the pad that the alert names has a seat, and the head a safe support margin.
pub(super) fn supporting_angle(search: &Search<'_>) -> Option<Remedy> {
    let named = Parameter::from_path(&search.alert.parameter)?;
    let pad = named.index;
    if named != Parameter::pad_angle(pad) {
        return None;
    }
    let present_deg = named.get(search.design())?;
    let mut angles_deg: Vec<f64> = (0..360).step_by(ANGLE_STEP_DEG).map(f64::from).collect();
    angles_deg
        .sort_by(|a, b| angle_between_deg(*a, present_deg).total_cmp(&angle_between_deg(*b, present_deg)));

    let mut rejected_count = 0;
    for angle_deg in angles_deg {
        let mut design = search.design().clone();
        named.set(&mut design, angle_deg);
        if design.head.seat_conflict(&design.head.pads[pad]).is_some() {
            continue;
        }
        let trial = search.trial(design)?;
        let Some(margin_deg) = safe_margin_deg(&trial, pad) else { continue };
        if search.is_cured_in(&trial) {
            let explanation = format!("The support margin is then {margin_deg:.1}°.");
            return Some(search.remedy(&trial, move_label(&trial, pad), explanation));
        }
        rejected_count += 1;
        if rejected_count == MAX_REJECTED_ANGLES {
            break;
        }
    }
    None
}

/// The head without the pad that the alert names, if it has more than two.
pub(super) fn removal(search: &Search<'_>) -> Option<Remedy> {
    let pad = Parameter::from_path(&search.alert.parameter)?.index;
    let mut design = search.design().clone();
    if design.head.pads.len() <= List::pads().limits[0] {
        return None;
    }
    List::pads().remove(&mut design, pad);
    let trial = search.cure(design)?;
    let explanation = "The other pads hold the head without it.".to_owned();
    Some(search.remedy(&trial, format!("Remove pad {}", pad + 1), explanation))
}

/// `None` if the margin is small, or the pad carries no load.
fn safe_margin_deg(analysis: &Analysis, pad: usize) -> Option<f64> {
    let statics = analysis.statics().ok()?;
    statics.pads.as_ref().filter(|pads| pads.loads_n[pad] > 0.0)?;
    Some(statics.support?.margin_deg).filter(|margin_deg| *margin_deg >= SMALL_MARGIN_DEG)
}

/// Checks and describes `found`: a design with one pad added or moved against lobes, and that pad's index.
pub(super) fn against_lobes(search: &Search<'_>, found: Option<(Design, usize)>) -> Option<Remedy> {
    let (design, pad) = found?;
    let trial = search.cure(design)?;

    let is_added = trial.design().head.pads.len() > search.design().head.pads.len();
    let label =
        if is_added { format!("Add a pad at {}", angle_text(&trial, pad)) } else { move_label(&trial, pad) };
    let gain = gain_text(trial.gain_curves().ok()?.greatest().log10);
    let mut explanation = format!("With the pad there, lobes gain {gain} at most.");
    let oversize_text = |analysis: &Analysis| {
        let hole = analysis.hole_at(analysis.design().full_depth_mm()).ok()?;
        Some(analysis.units().fixed(hole.oversize_um, "µm", 1))
    };
    if let Some((before, after)) = oversize_text(search.analysis).zip(oversize_text(&trial)) {
        explanation += &format!(" The oversize at full depth goes from {before} to {after}.");
    }
    Some(search.remedy(&trial, label, explanation))
}

fn move_label(trial: &Analysis, pad: usize) -> String {
    format!("Move pad {} to {}", pad + 1, angle_text(trial, pad))
}

fn angle_text(trial: &Analysis, pad: usize) -> String {
    Parameter::pad_angle(pad).show(trial.design().head.pads[pad].angle_deg, trial.units())
}
