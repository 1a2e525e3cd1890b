//! One spindle speed that keeps clear of spiralling over the whole hole.

use super::{Remedy, Search};
use crate::analysis::Analysis;
use crate::design::Parameter;
use crate::design::number::{round_step, rounded};
use crate::model::tube::{MODES, watched_lines};
use crate::study::{allowed_rpm, changed_speeds_rpm, threatened_rpm};

/// The step between round speeds is at least this share of the design's speed: 5 rpm at 1200 rpm.
const MIN_STEP_SHARE: f64 = 1.0 / 300.0;
/// The frequencies at this many depths sift the speeds. A speed that passes is then checked as a plan is.
const SIFTING_DEPTHS: usize = 201;
/// A speed within this share of one that brought a new warning would most likely bring it too.
const NEIGHBOUR_SHARE: f64 = 0.02;
/// The search gives up after this many speeds that bring a new warning.
const MAX_REJECTED_SPEEDS: usize = 6;
/// The shares by which a calmer speed may differ from the design's, in the order in which they are tried.
const CALMER_SPEED_CHANGES: [f64; 6] = [0.05, -0.05, 0.1, -0.1, 0.2, -0.2];

/// The nearest round speed, within the limits of the speed plan, that keeps the clearance at every depth.
pub(super) fn clear_speed(search: &Search<'_>) -> Option<Remedy> {
    let mut rejected_rpm: Vec<f64> = Vec::new();
    for speed_rpm in unthreatened_speeds_rpm(search.analysis)? {
        if rejected_rpm.iter().any(|rejected| (speed_rpm / rejected - 1.0).abs() < NEIGHBOUR_SHARE) {
            continue;
        }
        let trial = search.trial(search.design().at_speed(speed_rpm))?;
        if !keeps_clearance(&trial) {
            continue;
        }
        if search.is_cured_in(&trial) {
            let explanation = format!(
                "This one speed keeps every bending frequency {} % clear of the watched lobe counts, over the whole hole.",
                trial.design().spiralling.clearance_percent
            );
            return Some(search.remedy(&trial, speed_label(&trial), explanation));
        }
        rejected_rpm.push(speed_rpm);
        if rejected_rpm.len() == MAX_REJECTED_SPEEDS {
            break;
        }
    }
    None
}

/// On the bearing wall, a speed need not avoid every crossing. It is enough that their lobes stay small.
pub(super) fn calmer_speed(search: &Search<'_>) -> Option<Remedy> {
    let design = search.design();
    design.wall.bearing?;
    for speed_rpm in changed_speeds_rpm(design, &CALMER_SPEED_CHANGES) {
        if let Some(trial) = search.cure(design.at_speed(speed_rpm)) {
            let explanation = "At this speed, no lobes that meet a mode gain as much as 10×.".to_owned();
            return Some(search.remedy(&trial, speed_label(&trial), explanation));
        }
    }
    None
}

fn speed_label(trial: &Analysis) -> String {
    format!("Use {}", Parameter::speed().show(trial.design().process.speed_rpm, trial.units()))
}

/// Whether the design's own speed keeps the clearance that it asks for, over the whole hole.
pub(super) fn keeps_clearance(analysis: &Analysis) -> bool {
    let asked_percent = analysis.design().spiralling.clearance_percent;
    analysis.crossings().is_ok_and(<[_]>::is_empty)
        && analysis.result("clearance_percent").is_ok_and(|kept_percent| kept_percent >= asked_percent)
}

/// The allowed round speeds that no mode comes near, the nearest to the design's speed first.
fn unthreatened_speeds_rpm(analysis: &Analysis) -> Option<Vec<f64>> {
    let design = analysis.design();
    let design_rpm = design.process.speed_rpm;
    let step_rpm = round_step(MIN_STEP_SHARE * design_rpm);
    let [slowest, fastest] = allowed_rpm(design);
    let steps = (slowest / step_rpm).ceil() as u32..=(fastest / step_rpm).floor() as u32;
    let mut speeds_rpm: Vec<f64> = steps.map(|step| rounded(f64::from(step) * step_rpm, 12)).collect();

    // A frequency is continuous in depth, so it passes through every value between its least and its greatest.
    let rows = analysis.frequencies_over_depth(SIFTING_DEPTHS).ok()?;
    for mode in 0..MODES {
        let along_hole_hz = || rows.iter().filter_map(|row| row.bending_hz.get(mode).copied());
        let lowest_hz = along_hole_hz().reduce(f64::min)?;
        let highest_hz = along_hole_hz().reduce(f64::max)?;
        for line in watched_lines(design) {
            let [from_rpm, _] = threatened_rpm(design, lowest_hz, line.order);
            let [_, to_rpm] = threatened_rpm(design, highest_hz, line.order);
            speeds_rpm.retain(|speed_rpm| !(from_rpm..=to_rpm).contains(speed_rpm));
        }
    }
    speeds_rpm.sort_by(|a, b| (a - design_rpm).abs().total_cmp(&(b - design_rpm).abs()));
    Some(speeds_rpm)
}
