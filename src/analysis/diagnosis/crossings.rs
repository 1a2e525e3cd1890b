//! Crossings as the cause of lobes.

use super::lobes::{DEPTH_SLACK_SHARE, DOUBT, speed_cure};
use super::suspect::Suspect;
use super::{Cause, Cure};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::model::tube::Crossing;
use crate::study::{GainCurve, LobeScreen, NOTE_GAIN_LOG10};

const SMALL_LOBES_REMARK: &str =
    "The model's lobes stay small there, but it has missed such spiralling on a real machine.";

/// The same design, with this count among the watched multiples.
fn watching(analysis: &Analysis, count: u32) -> Analysis {
    let mut design = analysis.design().clone();
    if !design.spiralling.multiples.contains(&count) {
        design.spiralling.multiples.push(count);
        design.spiralling.multiples.sort_unstable();
    }
    analysis.for_design(design)
}

fn crossings_of(analysis: &Analysis, count: u32) -> Option<Vec<Crossing>> {
    let mut crossings = watching(analysis, count).crossings().ok()?.to_vec();
    crossings.retain(|crossing| crossing.multiple == count);
    Some(crossings)
}

/// A crossing is a cause even where the model's lobes stay small, since a real machine has spiralled at such a one.
pub fn crossing(analysis: &Analysis, own: &GainCurve, depth_mm: f64) -> Option<Cause> {
    let count = own.count;
    let slack_mm = DEPTH_SLACK_SHARE * analysis.design().full_depth_mm();
    let miss = |crossing: &Crossing| (crossing.depth_mm - depth_mm).abs() / slack_mm;
    let nearest = crossings_of(analysis, count)?.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b)))?;
    if miss(&nearest) > 1.0 {
        return None;
    }

    let mut text = crossing_text(analysis, &nearest);
    let mut surprise = miss(&nearest);
    if own.log10 < NOTE_GAIN_LOG10 {
        text += &format!(" {SMALL_LOBES_REMARK}");
        surprise += DOUBT / 2.0;
    }
    let check = "Drill one hole 5 % faster: the marks must then start at another depth, or not at all.";
    let mut cause = Cause::new("crossing", surprise, text, check);

    cause.cures.extend(speed_cure(analysis, |trial| {
        crossings_of(trial, count)?
            .is_empty()
            .then(|| format!("No mode then meets {count} lobes in this hole."))
    }));
    if cause.cures.is_empty() {
        let watched = watching(analysis, count);
        if let Ok(plan) = watched.speed_plan()
            && plan.shortfalls.is_empty()
        {
            let outcome = format!(
                "The plan on the Spiralling page keeps every mode {} % clear of {count} lobes, in {} stages.",
                watched.design().spiralling.clearance_percent,
                plan.stages.len()
            );
            cause.cures.push(Cure {
                label: "Follow the speed plan".to_owned(),
                outcome,
                design: watched.design().clone(),
            });
        }
    }
    Some(cause)
}

/// The least change of the tube's set-up that brings a crossing of this count to the depth of the lobes.
pub fn moved_crossing(analysis: &Analysis, suspect: &Suspect, count: u32, depth_mm: f64) -> Option<Cause> {
    if !LobeScreen::changes_tube(suspect.parameter) {
        return None;
    }
    let slack_mm = DEPTH_SLACK_SHARE / 2.0 * analysis.design().full_depth_mm();
    let crossing_in = |design: &Design| {
        let crossings = crossings_of(&analysis.for_design(design.clone()), count)?;
        crossings.into_iter().find(|crossing| (crossing.depth_mm - depth_mm).abs() <= slack_mm)
    };
    let fault = suspect.least_fault(analysis, |design| crossing_in(design).is_some())?;
    let crossing = crossing_in(&fault.design)?;
    let mut cause = fault.into_cause(analysis, &format!("No mode then meets {count} lobes near that depth."));
    cause.text += &format!(" {} {SMALL_LOBES_REMARK}", crossing_text(analysis, &crossing));
    cause.surprise += DOUBT / 2.0;
    Some(cause)
}

fn crossing_text(analysis: &Analysis, crossing: &Crossing) -> String {
    let depth = analysis.units().fixed(crossing.depth_mm, "mm", 0);
    let Crossing { mode, multiple, frequency_hz, .. } = crossing;
    format!("Bending mode {mode} of the tube meets {multiple} lobes at {depth}, at {frequency_hz:.0} Hz.")
}
