//! Why a hole runs off.

use super::suspect::{Direction, Suspect, UsualError};
use super::{Cause, Cure, Diagnosis};
use crate::analysis::Analysis;
use crate::design::{Design, List, Parameter, capitalised};
use crate::model::Missing;
use crate::model::tube::{DriftCause, Straightness};

/// The design itself explains a run-off if it predicts this share of it, or more.
const EXPLAINED_SHARE: f64 = 0.7;
/// A part of the design's own drift is named if it is this share of it, or more.
const MIN_PART_SHARE: f64 = 0.2;
/// A cure leaves at most this share of the run-off.
const CURED_SHARE: f64 = 0.7;
/// Within this share of the run-off, the design's own drift needs no further fault.
const MATCHED_SHARE: f64 = 0.95;
const OTHERWISE: &str =
    "Look at what it leaves out: a bent tube, a crooked pre-bore, or a hard side in the work.";

pub fn diagnose(analysis: &Analysis, mm_per_m: f64) -> Result<Diagnosis, Missing> {
    let path = analysis.hole_path()?;
    let own_mm_per_m = path.worst_mm_per_m();
    let mut prediction = format!("As designed, the hole runs off by {}.", drift_text(analysis, own_mm_per_m));
    if analysis.design().process.tool_speed_share < 1.0 {
        prediction += " The work turns, which averages out every offset but that of the bush.";
    }

    let mut causes = Vec::new();
    if own_mm_per_m > 0.0 && own_mm_per_m >= EXPLAINED_SHARE * mm_per_m {
        causes = own_causes(analysis, path);
    }
    if own_mm_per_m < MATCHED_SHARE * mm_per_m {
        let explains = |design: &Design| {
            drift_of(&analysis.for_design(design.clone())).is_some_and(|drift| drift >= mm_per_m)
        };
        for suspect in suspects(analysis.design()) {
            let Some(fault) = suspect.least_fault(analysis, explains) else { continue };
            let faulty = analysis.for_design(fault.design.clone());
            let mut cause = fault.into_cause(analysis, &outcome(analysis, own_mm_per_m));
            cause.cures.extend(turning_cure(&faulty));
            causes.push(cause);
        }
    }
    Ok(Diagnosis::new(causes, &prediction, OTHERWISE))
}

fn drift_of(analysis: &Analysis) -> Option<f64> {
    analysis.hole_path().ok().map(Straightness::worst_mm_per_m)
}

fn drift_text(analysis: &Analysis, mm_per_m: f64) -> String {
    analysis.units().fixed(mm_per_m, "mm/m", 2)
}

fn outcome(analysis: &Analysis, mm_per_m: f64) -> String {
    format!("The run-off is then {}.", drift_text(analysis, mm_per_m))
}

/// A part that can stand off the spindle's axis.
struct Support {
    code: &'static str,
    name: String,
    /// Its offsets to the side and upward.
    offsets: [Parameter; 2],
    usual_um: f64,
}

impl Support {
    fn of(cause: DriftCause) -> Option<Self> {
        let (code, name, patterns, index, usual_um) = match cause {
            DriftCause::Sag => return None,
            DriftCause::Bush => {
                let patterns = ["machine.bush.offset_side_um", "machine.bush.offset_up_um"];
                ("bush_offset", "the bush".to_owned(), patterns, 0, 20.0)
            }
            DriftCause::Seal => {
                let patterns = ["machine.seal.offset_side_um", "machine.seal.offset_up_um"];
                ("seal_offset", "the seal".to_owned(), patterns, 0, 50.0)
            }
            DriftCause::Rest(index) => {
                let patterns = ["machine.rests.#.offset_side_um", "machine.rests.#.offset_up_um"];
                ("rest_offset", format!("rest {}", index + 1), patterns, index, 100.0)
            }
        };
        Some(Self { code, name, offsets: patterns.map(|pattern| Parameter::named(pattern, index)), usual_um })
    }

    fn subject(&self) -> String {
        capitalised(&self.name)
    }

    fn check(&self) -> String {
        format!("Clock {} with a dial gauge on the spindle.", self.name)
    }

    fn repair(&self) -> String {
        format!("Align {}", self.name)
    }
}

/// The direction of a run-off is not given, so each offset is taken to the side, across any sag.
fn suspects(design: &Design) -> Vec<Suspect> {
    let rests = (0..design.machine.rests.len()).map(DriftCause::Rest);
    let supports = [DriftCause::Bush, DriftCause::Seal].into_iter().chain(rests).filter_map(Support::of);
    let suspect = |support: Support| Suspect {
        code: support.code,
        parameter: support.offsets[0],
        usual_error: UsualError::By(support.usual_um),
        direction: Direction::Either,
        max_errors: 20.0,
        fault: format!("{} is {{size}} off the spindle's axis", support.subject()),
        check: support.check(),
        repair: support.repair(),
    };
    supports.map(suspect).collect()
}

/// The parts of the drift that the design has already, the greatest first.
fn own_causes(analysis: &Analysis, path: &Straightness) -> Vec<Cause> {
    let design = analysis.design();
    let mut causes = Vec::new();
    for (part, offset) in path.worst_by_cause() {
        let share = offset.norm() / path.worst().1.norm();
        if share < MIN_PART_SHARE {
            continue;
        }
        let drift = drift_text(analysis, share * path.worst_mm_per_m());
        let mut cause = match Support::of(part) {
            Some(support) => {
                let [side_um, up_um] = support.offsets.map(|offset| offset.get(design).unwrap_or_default());
                let size = analysis.units().significant(side_um.hypot(up_um), "µm", 3);
                let text =
                    format!("{} is {size} off, as the design says. That gives {drift}.", support.subject());
                let mut cause = Cause::new(support.code, -share, text, support.check());
                let mut aligned = design.clone();
                for offset in support.offsets {
                    offset.set(&mut aligned, 0.0);
                }
                cause.cures.extend(tried(analysis, support.repair(), aligned));
                cause
            }
            None => {
                let text = format!(
                    "The tube sags under its own weight, and points the head off. That gives {drift}."
                );
                let mut cause =
                    Cause::new("sag", -share, text, "Sag moves every hole the same way, up or down.");
                cause.cures.extend(rest_cure(analysis));
                cause
            }
        };
        cause.cures.extend(turning_cure(analysis));
        causes.push(cause);
    }
    causes
}

/// The cure, if it takes away enough of the run-off and brings no new warning.
fn tried(faulty: &Analysis, label: String, design: Design) -> Option<Cure> {
    let trial = faulty.for_design(design);
    let mm_per_m = drift_of(&trial)?;
    let helps = mm_per_m <= CURED_SHARE * drift_of(faulty)? && trial.is_safe_change_of(faulty);
    helps.then(|| Cure { label, outcome: outcome(faulty, mm_per_m), design: trial.design().clone() })
}

fn turning_cure(faulty: &Analysis) -> Option<Cure> {
    let mut design = faulty.design().clone();
    design.process.tool_speed_share = 0.5;
    tried(faulty, "Turn the work as well".to_owned(), design)
}

fn rest_cure(faulty: &Analysis) -> Option<Cure> {
    let mut design = faulty.design().clone();
    let index = List::rests().add(&mut design)?;
    let label =
        format!("Add a rest at {}", faulty.units().brief(design.machine.rests[index].position_mm, "mm"));
    tried(faulty, label, design)
}
