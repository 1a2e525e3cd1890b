//! Alerts about the tube under thrust, anywhere along the hole.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::{Design, TiltModel};
use crate::model::NoAnswer;
use crate::model::search::boundary;

const TUBE: &str = "tube.outer_diameter_mm";

/// A seal that already stands at the workpiece can come no nearer.
fn stiffening_remedy(design: &Design) -> &'static str {
    if design.machine.seal.standoff_mm > 0.0 {
        "Lower the feed, use a thicker tube, or shorten the seal standoff."
    } else {
        "Lower the feed, or use a thicker tube."
    }
}

/// The depth from which `holds` is true, or `None` if it is not within the hole. Once true, it must stay true.
fn onset_mm(design: &Design, holds: impl Fn(f64) -> bool) -> Option<f64> {
    let full_mm = design.full_depth_mm();
    holds(full_mm).then(|| boundary(0.0, full_mm, &holds))
}

/// Reports buckling between seal and head, and also a hole that has no answer for another reason.
pub fn buckling(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics().ok()?;
    // These two have alerts of their own.
    if let Err(NoAnswer::CuttingLawFails | NoAnswer::HeadUnsupported) = statics.drilled {
        return None;
    }
    let thrust = units.significant(statics.tube_thrust_n(), "N", 3);
    let buckles_mm =
        onset_mm(design, |depth| statics.drilled_at(design, depth) == Err(NoAnswer::TubeBuckles));
    let buckles = |depth_mm: f64| {
        format!(
            "The tube buckles under {thrust} of thrust from {} depth on. {}",
            units.fixed(depth_mm, "mm", 0),
            stiffening_remedy(design)
        )
    };
    match statics.drilled {
        Err(reason @ NoAnswer::TubeBuckles) => {
            Some(Alert::new(Severity::Error, reason.code(), TUBE, buckles(buckles_mm?)))
        }
        Err(reason) => {
            let message = "No round hole fits: the tilt or the wall's deformation is far beyond what the model describes. Lower the feed, stiffen the tube, and keep the pads clear of the outer tooth and well under 180° apart.";
            Some(Alert::new(Severity::Error, reason.code(), "process.feed_mm_per_rev", message))
        }
        Ok(_) => Some(Alert::new(Severity::Warning, "buckles_before_full_depth", TUBE, buckles(buckles_mm?))),
    }
}

pub fn bow(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics().ok()?;
    statics.pads.as_ref()?;
    let clearance_mm = design.clearance_mm();
    let touches = |depth| match statics.drilled_at(design, depth) {
        Ok(bore) => bore.bend.bow_mm > clearance_mm,
        Err(reason) => reason == NoAnswer::TubeBuckles || design.model.tilt == TiltModel::FreeCantilever,
    };
    let onset_mm = onset_mm(design, touches)?;
    let message = format!(
        "From {} depth on, the tube bows by more than its {} of radial clearance and would rub the wall, which the model ignores. {}",
        units.fixed(onset_mm, "mm", 0),
        units.significant(clearance_mm, "mm", 3),
        stiffening_remedy(design)
    );
    Some(Alert::new(Severity::Warning, "tube_bow", TUBE, message))
}
