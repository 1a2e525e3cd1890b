//! Why a hole has lobes.

use super::crossings::{crossing, moved_crossing};
use super::suspect::{self, Direction, Suspect, UsualError};
use super::{Cause, Cure, Diagnosis};
use crate::analysis::Analysis;
use crate::design::{Design, Parameter};
use crate::model::Missing;
use crate::model::lobing::COUNTS;
use crate::study::{GainCurve, LobeScreen, NOTE_GAIN_LOG10, changed_speeds_rpm, gain_text, growth_text};

/// A depth that the model gives for an onset or a crossing may be off by this share of the hole.
pub(super) const DEPTH_SLACK_SHARE: f64 = 0.12;
/// A fault that would show other lobes first, or a crossing at which the model's lobes stay small, ranks this much lower.
pub(super) const DOUBT: f64 = 3.0;
/// The shares by which a cure may change the speed, in the order in which they are tried.
const SPEED_CHANGES: [f64; 8] = [0.05, -0.05, 0.1, -0.1, 0.15, -0.15, 0.2, -0.2];
const OTHERWISE: &str =
    "Look at what it leaves out: a worn bush, work that moves in its clamps, or uneven hardness.";

/// Lobes are taken to show once they have gained 10×.
pub fn diagnose(analysis: &Analysis, count: u32, depth_mm: f64) -> Result<Diagnosis, Missing> {
    let Some(own) = analysis.gain_curves()?.complete()?.curve(count) else {
        let range = format!("It examines {} to {} lobes.", COUNTS.start(), COUNTS.end());
        let advice = if count < *COUNTS.start() {
            "One lobe is a run-off."
        } else {
            "Finer marks are usually chatter."
        };
        return Ok(Diagnosis::new(Vec::new(), &range, advice));
    };
    let prediction = format!("As designed, {count} lobes gain {}.", gain_text(own.log10));

    let mut causes = Vec::new();
    let onset_mm = own.first_reaches_mm(NOTE_GAIN_LOG10);
    causes.extend(onset_mm.map(|onset_mm| as_designed(analysis, own, onset_mm, depth_mm)));
    let crossing = crossing(analysis, own, depth_mm);
    let has_crossing = crossing.is_some();
    causes.extend(crossing);
    if onset_mm.is_none() {
        let screen = LobeScreen::new(analysis.design(), analysis.modes()?);
        for suspect in suspects(analysis.design()) {
            let growing = |by_mm: f64| fault(analysis, &screen, &suspect, own, by_mm);
            let cause = growing(seen_by_mm(analysis.design(), depth_mm))
                .map(|(cause, _)| cause)
                .or_else(|| moved_crossing(analysis, &suspect, count, depth_mm).filter(|_| !has_crossing))
                .or_else(|| {
                    growing(analysis.design().full_depth_mm()).map(|found| too_late(analysis, found))
                });
            causes.extend(cause);
        }
    }
    Ok(Diagnosis::new(causes, &prediction, OTHERWISE))
}

fn suspects(design: &Design) -> Vec<Suspect> {
    let mut suspects: Vec<Suspect> = (0..design.head.pads.len()).map(suspect::pad_angle).collect();
    suspects.push(Suspect {
        code: "narrow_bearing",
        parameter: Parameter::width_share(),
        usual_error: UsualError::Factor(1.7),
        direction: Direction::Down,
        max_errors: 8.0,
        fault: "The pads bear on only {new} of their width, instead of {old}".to_owned(),
        check:
            "Look at the bright mark on each pad: a narrow line means that its radius does not suit the hole."
                .to_owned(),
        repair: "Regrind the pads to the hole's radius".to_owned(),
    });
    suspects.push(Suspect {
        code: "speed",
        parameter: Parameter::speed(),
        usual_error: UsualError::Factor(1.05),
        direction: Direction::Either,
        max_errors: 5.0,
        fault: "The spindle runs at {new}, instead of {old}".to_owned(),
        check: "Read the speed and its override on the machine.".to_owned(),
        repair: "Run at the design's speed".to_owned(),
    });
    suspects.push(Suspect {
        code: "seal_stiffness",
        parameter: Parameter::named("machine.seal.stiffness_n_per_m", 0),
        usual_error: UsualError::Factor(3.0),
        direction: Direction::Down,
        max_errors: 4.0,
        fault: "The seal holds the tube with only {new}, instead of {old}".to_owned(),
        check: "Feel for play in the seal, or fit its stiffness to a recording of the tube.".to_owned(),
        repair: "Renew the seal".to_owned(),
    });
    suspects
}

/// The least fault with which the lobes show by a depth, and the depth at which their gain is then greatest.
fn fault(
    analysis: &Analysis,
    shared_screen: &LobeScreen<'_>,
    suspect: &Suspect,
    own: &GainCurve,
    seen_by_mm: f64,
) -> Option<(Cause, f64)> {
    let count = own.count;
    let shows_lobes = |design: &Design| {
        let trial = analysis.for_design(design.clone());
        trial.statics().ok()?.pad_loads().ok()?;
        let curves = if LobeScreen::serves(design, suspect.parameter) {
            shared_screen.curves(design, count..=count)
        } else {
            LobeScreen::new(design, trial.modes().ok()?).curves(design, count..=count)
        };
        curves?[0].first_reaches_mm(NOTE_GAIN_LOG10).filter(|onset_mm| *onset_mm <= seen_by_mm)
    };
    let fault = suspect.least_fault(analysis, |design| shows_lobes(design).is_some())?;

    // The screen is only an estimate, so the fault must show the lobes in full too, within the integral's accuracy.
    let faulty = analysis.for_design(fault.design.clone());
    let gains = faulty.gain_curves().ok()?.complete().ok()?;
    let curve = gains.curve(count)?;
    let onset_mm = curve.first_reaches_mm(0.9 * NOTE_GAIN_LOG10)?;
    let rival = gains.curves.iter().max_by(|a, b| a.log10_at(onset_mm).total_cmp(&b.log10_at(onset_mm)))?;

    let mut cause = fault.into_cause(analysis, &format!("{count} lobes then gain {}.", gain_text(own.log10)));
    if rival.log10_at(onset_mm) > 1.5 * NOTE_GAIN_LOG10 {
        cause.text += &format!(" But {} lobes would then show first.", rival.count);
        cause.surprise += DOUBT;
    }
    if suspect.parameter == Parameter::width_share() {
        cause.cures.extend(pad_cure(&faulty, count));
    }
    Some((cause, curve.peak_mm))
}

/// Marks a fault that gives these lobes, but only further down the hole than they were seen.
fn too_late(analysis: &Analysis, (mut cause, peak_mm): (Cause, f64)) -> Cause {
    cause.text +=
        &format!(" In the model they then show only at {}.", analysis.units().fixed(peak_mm, "mm", 0));
    cause.surprise += DOUBT;
    cause
}

/// Lobes need some length to grow, so those that are seen at the very mouth may take this long in the model.
fn seen_by_mm(design: &Design, depth_mm: f64) -> f64 {
    depth_mm.max(DEPTH_SLACK_SHARE * design.full_depth_mm())
}

fn as_designed(analysis: &Analysis, own: &GainCurve, onset_mm: f64, depth_mm: f64) -> Cause {
    let mut text = format!(
        "The pads copy {} lobes into each new cut. They gain 10× by {}, and over the whole hole they grow {}.",
        own.count,
        analysis.units().fixed(onset_mm, "mm", 0),
        growth_text(own.log10)
    );
    if onset_mm > depth_mm + DEPTH_SLACK_SHARE * analysis.design().full_depth_mm() {
        text += " They would show sooner only if the hole started far out of round.";
    }
    let check = "Take roundness traces at two depths: these lobes must be deeper in the second.";
    let mut cause = Cause::new("pads_copy_lobes", 0.0, text, check);
    cause.cures.extend(pad_cure(analysis, own.count));
    cause.cures.extend(speed_cure(analysis, |trial| {
        let log10 = trial.gain_curves().ok()?.log10_of(own.count).filter(|log10| *log10 < NOTE_GAIN_LOG10)?;
        Some(format!("{} lobes then gain {}.", own.count, gain_text(log10)))
    }));
    cause
}

/// The remedy of the alert about lobes, if it also shrinks those of this count.
fn pad_cure(faulty: &Analysis, count: u32) -> Option<Cure> {
    let alerts = faulty.alerts();
    let remedy =
        faulty.search_for_remedy(alerts.iter().find(|alert| alert.code == "lobes_grow")?, &alerts)?;
    let gain_of = |analysis: &Analysis| analysis.gain_curves().ok()?.log10_of(count);
    let is_better = gain_of(&faulty.for_design(remedy.design.clone()))? < gain_of(faulty)?;
    is_better.then_some(Cure { label: remedy.label, outcome: remedy.explanation, design: remedy.design })
}

/// The nearest allowed speed for which `outcome` has something to say, and that brings no new warning.
pub(super) fn speed_cure(analysis: &Analysis, outcome: impl Fn(&Analysis) -> Option<String>) -> Option<Cure> {
    let design = analysis.design();
    for speed_rpm in changed_speeds_rpm(design, &SPEED_CHANGES) {
        let trial = analysis.for_design(design.at_speed(speed_rpm));
        if let Some(outcome) = outcome(&trial)
            && trial.is_safe_change_of(analysis)
        {
            let label = format!("Use {}", Parameter::speed().show(speed_rpm, analysis.units()));
            return Some(Cure { label, outcome, design: trial.design().clone() });
        }
    }
    None
}
