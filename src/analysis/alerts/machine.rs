//! Alerts about the whole tube on its supports, anywhere along the hole.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::{Design, List};
use crate::model::tube::{BUCKLING_SAFETY_FACTOR, Buckling, DriftCause};

/// Rests are named only if, evenly spaced, they give the tube its safety. None can stand inside the hole.
fn buckling_remedy(design: &Design, thrust_n: f64) -> &'static str {
    let mut trial = design.clone();
    while List::rests().add(&mut trial).is_some() {
        trial.space_rests_evenly();
        if trial.check().is_ok()
            && Buckling::new(&trial).onset_mm(BUCKLING_SAFETY_FACTOR * thrust_n).is_none()
        {
            return if trial.machine.rests.len() == design.machine.rests.len() + 1 {
                "Add a steady rest, lower the feed, or use a thicker tube."
            } else {
                "Add steady rests, lower the feed, or use a thicker tube."
            };
        }
    }
    "Lower the feed, or use a thicker tube."
}

pub fn whole_tube_buckling(analysis: &Analysis) -> Option<Alert> {
    const TUBE: &str = "tube.outer_diameter_mm";
    let design = analysis.design();
    let units = analysis.units();
    let thrust_n = analysis.statics().ok()?.tube_thrust_n();
    let buckling = Buckling::new(design);
    buckling.onset_mm(BUCKLING_SAFETY_FACTOR * thrust_n)?;

    let thrust = units.significant(thrust_n, "N", 3);
    let [weakest_mm, load_n] = buckling.weakest();
    let load = units.significant(load_n, "N", 3);
    let depth = units.fixed(weakest_mm, "mm", 0);
    let remedy = buckling_remedy(design, thrust_n);
    let buckles_here = buckling.load_n(design.process.depth_mm) <= thrust_n;
    if buckles_here || load_n <= thrust_n {
        let severity = if buckles_here { Severity::Error } else { Severity::Warning };
        let message = format!(
            "The whole tube buckles under {thrust} of thrust: at {depth} depth it bears only {load}. {remedy}"
        );
        return Some(Alert::new(severity, "whole_tube_buckles", TUBE, message));
    }
    let message = format!(
        "At {depth} depth the whole tube buckles at {load}, which is less than twice the thrust of {thrust}. {remedy}"
    );
    Some(Alert::new(Severity::Warning, "small_buckling_margin", TUBE, message))
}

/// The value to look at for a cause of drift, and what to do about it.
fn drift_remedy(cause: DriftCause) -> (String, String) {
    match cause {
        DriftCause::Sag => ("process.turning".to_owned(), "Turn the work, or use a stiffer tube".to_owned()),
        DriftCause::Bush => ("machine.bush.offset_side_um".to_owned(), "Align the bush".to_owned()),
        DriftCause::Seal => ("machine.seal.offset_side_um".to_owned(), "Align the seal".to_owned()),
        DriftCause::Rest(index) => {
            (format!("machine.rests.{}.offset_side_um", index + 1), format!("Align rest {}", index + 1))
        }
    }
}

pub fn touches_wall(analysis: &Analysis) -> Option<Alert> {
    let straightness = analysis.hole_path().ok()?;
    // A hole that runs straight has no cause, and no drift to overstate.
    let (path, remedy) = drift_remedy(straightness.main_cause()?);
    let depth_mm = straightness.touches_wall_mm(analysis.design())?;
    let message = format!(
        "From {} depth on, the tube at rest touches the wall, so the drift beyond that is overstated. {remedy}.",
        analysis.units().fixed(depth_mm, "mm", 0)
    );
    Some(Alert::new(Severity::Warning, "tube_touches_wall", path, message))
}

pub fn not_straight(analysis: &Analysis) -> Option<Alert> {
    let units = analysis.units();
    let max_mm_per_m = analysis.design().max_drift_mm_per_m?;
    let straightness = analysis.hole_path().ok().filter(|path| path.worst_mm_per_m() > max_mm_per_m)?;
    let (depth_mm, centre) = straightness.worst();
    let (path, remedy) = drift_remedy(straightness.main_cause()?);
    let message = format!(
        "The hole runs {} off its axis at {} depth. That is {}, and {} is allowed. {remedy}.",
        units.significant(centre.norm(), "µm", 3),
        units.fixed(depth_mm, "mm", 0),
        units.significant(straightness.worst_mm_per_m(), "mm/m", 3),
        units.brief(max_mm_per_m, "mm/m")
    );
    Some(Alert::new(Severity::Warning, "drift_over_target", path, message))
}
