//! Why a hole has another size than it should.

use super::suspect::{self, Direction, Fault, Suspect, UsualError, merged};
use super::{Cause, Cure, Diagnosis};
use crate::analysis::Analysis;
use crate::design::{Design, Parameter};
use crate::model::target::{size_range_mm, with_head_sized_for};
use crate::model::{Missing, Solver};

/// No gauge in a shop tells two diameters apart that differ by less.
const GAUGE_MM: f64 = 0.001;
const OTHERWISE: &str = "Check the gauge, the temperature of the part, and that this is the right head.";

/// With no depth, the diameter may be that of any depth.
pub fn diagnose(analysis: &Analysis, diameter_mm: f64, depth_mm: Option<f64>) -> Result<Diagnosis, Missing> {
    let design = analysis.design();
    let range_of = |design: &Design| {
        let statics = Solver::default().statics(design);
        match depth_mm {
            Some(depth_mm) => Ok([statics.drilled_at(design, depth_mm)?.hole.diameter_mm; 2]),
            None => size_range_mm(design, &statics),
        }
    };
    let own_mm = range_of(design)?;
    let own = range_text(analysis, own_mm);
    let mut prediction = format!("As designed, the hole is {own}.");
    if !design.is_calibrated() {
        prediction += " That is an estimate: if good holes have this size too, calibrate the model with it.";
    }
    if (own_mm[0] - GAUGE_MM..=own_mm[1] + GAUGE_MM).contains(&diameter_mm) {
        return Ok(Diagnosis::new(vec![as_designed(analysis)], &prediction, OTHERWISE));
    }

    let is_too_large = diameter_mm > own_mm[1];
    let middle_of =
        |design: &Design| range_of(design).ok().map(|[low_mm, high_mm]| f64::midpoint(low_mm, high_mm));
    let explains = |design: &Design| {
        middle_of(design).is_some_and(|middle_mm| (middle_mm > diameter_mm) == is_too_large)
    };
    let repaired = format!("The hole is then {own}.");
    let mut causes = Vec::new();
    for alike in suspects(design) {
        let mut faults: Vec<Fault<'_>> =
            alike.iter().filter_map(|suspect| suspect.least_fault(analysis, explains)).collect();
        // The size can jump past the measured one, where a pad comes to bear.
        faults.retain(|fault| middle_of(&fault.design).is_some_and(|mm| (mm - diameter_mm).abs() < GAUGE_MM));
        let Some(mut cause) = merged(analysis, faults, &repaired) else { continue };
        // Stock is what it is, so the head must make up for it.
        if ["wall_strength", "cutting_force"].contains(&cause.code)
            && let Some(mut reground) = cause.faulty_design.clone()
        {
            let excess_mm = diameter_mm - f64::midpoint(own_mm[0], own_mm[1]);
            reground.head.diameter_mm = (1e3 * (design.head.diameter_mm - excess_mm)).round() / 1e3;
            if let Some(range_mm) = reground.check().ok().and_then(|()| range_of(&reground).ok()) {
                cause.cures.push(regrinding(analysis, reground, range_mm));
            }
        }
        causes.push(cause);
    }
    Ok(Diagnosis::new(causes, &prediction, OTHERWISE))
}

fn range_text(analysis: &Analysis, range_mm: [f64; 2]) -> String {
    let units = analysis.units();
    let [low, high] = range_mm.map(|diameter_mm| units.fixed_number(diameter_mm, "mm", 3));
    let unit = units.unit("mm").label;
    if low == high { format!("{low} {unit}") } else { format!("{low} to {high} {unit}") }
}

/// The suspects, in groups that one diameter cannot tell apart.
fn suspects(design: &Design) -> [Vec<Suspect>; 3] {
    let head = Suspect {
        code: "head_diameter",
        parameter: Parameter::diameter(),
        usual_error: UsualError::By(0.008 + 1e-4 * design.head.diameter_mm),
        direction: Direction::Either,
        max_errors: 20.0,
        fault: "The head measures {new}, instead of {old}".to_owned(),
        check: "Measure the head over the outer corner and the pad opposite.".to_owned(),
        repair: "Reset the head's diameter".to_owned(),
    };
    let wall = Suspect {
        code: "wall_strength",
        parameter: Parameter::named("material.yield_mpa", 0),
        usual_error: UsualError::Factor(1.2),
        direction: Direction::Either,
        max_errors: 4.0,
        fault: "The wall yields to the pads at {new}, instead of {old}".to_owned(),
        check: "Test the hardness of this batch.".to_owned(),
        repair: "Use stock of the design's strength".to_owned(),
    };
    let light_cut = Suspect {
        direction: Direction::Down,
        max_errors: 4.0,
        check: "Handbook forces are often too high: calibrate them with the machine's torque.".to_owned(),
        repair: String::new(),
        ..suspect::blunt_teeth()
    };
    let pads = (0..design.head.pads.len()).map(suspect::pad_undersize).collect();
    [vec![head], pads, vec![wall, suspect::blunt_teeth(), light_cut]]
}

fn as_designed(analysis: &Analysis) -> Cause {
    let design = analysis.design();
    let text =
        "Nothing is wrong with the drill: its corner cuts, and its pads press the wall out, to this size.";
    let mut cause = Cause::new(
        "as_designed",
        0.0,
        text.to_owned(),
        "Compare the head's diameter with the drawing's limits.",
    );
    let alerts = analysis.quick_alerts();
    let resized = design.target.and_then(|target| with_head_sized_for(design, target).ok());
    if alerts.iter().any(|alert| alert.code == "out_of_tolerance")
        && let Some(resized) = resized
        && let Ok(range_mm) = size_range_mm(&resized, &Solver::default().statics(&resized))
    {
        cause.cures.push(regrinding(analysis, resized, range_mm));
    }
    cause
}

fn regrinding(analysis: &Analysis, design: Design, range_mm: [f64; 2]) -> Cure {
    Cure {
        label: format!("Make the head {}", analysis.units().fixed(design.head.diameter_mm, "mm", 3)),
        outcome: format!("The hole is then {}.", range_text(analysis, range_mm)),
        design,
    }
}
