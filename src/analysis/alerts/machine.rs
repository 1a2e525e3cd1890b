//! Alerts about the whole tube on its supports, anywhere along the hole.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::{Design, List};
use crate::model::tube::{Buckling, DriftCause, Offset};

/// The buckling load should be at least this many times the thrust. The factor is assumed.
pub const BUCKLING_SAFETY_FACTOR: f64 = 2.0;

/// Whether the tube's longest free span lies between the spindle and the seal, where a rest can stand.
pub fn rest_can_help(design: &Design, depth_mm: f64) -> bool {
    let seal_mm = design.seal_position_mm(depth_mm);
    let mut supports_mm: Vec<f64> =
        design.machine.rests.iter().map(|rest| rest.position_at_mm(depth_mm)).collect();
    supports_mm.retain(|position_mm| *position_mm > 0.0);
    supports_mm.extend([0.0, seal_mm]);
    supports_mm.sort_by(f64::total_cmp);
    let longest_mm = supports_mm.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    longest_mm > design.tube.length_mm - seal_mm
}

fn buckling_remedy(design: &Design, depth_mm: f64) -> &'static str {
    if !List::rests().is_full(design) && rest_can_help(design, depth_mm) {
        "Add a steady rest, lower the feed, or use a thicker tube."
    } else {
        "Lower the feed, or use a thicker tube."
    }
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
    let remedy = buckling_remedy(design, weakest_mm);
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

pub fn touches_wall(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let straightness = analysis.hole_path().ok()?;
    // A hole that runs straight has no drift to overstate.
    if straightness.drift() == Offset::zeros() {
        return None;
    }
    let depth_mm = straightness.touches_wall_mm(design)?;
    let (path, remedy) = match straightness.main_cause()? {
        DriftCause::Sag => ("process.turning".to_owned(), "Turn the work, or use a stiffer tube".to_owned()),
        DriftCause::Bush => ("machine.bush.offset_side_um".to_owned(), "Align the bush".to_owned()),
        DriftCause::Seal => ("machine.seal.offset_side_um".to_owned(), "Align the seal".to_owned()),
        DriftCause::Rest(index) => {
            (format!("machine.rests.{}.offset_side_um", index + 1), format!("Align rest {}", index + 1))
        }
    };
    let message = format!(
        "From {} depth on, the tube at rest touches the wall, so the drift beyond that is overstated. {remedy}.",
        analysis.units().fixed(depth_mm, "mm", 0)
    );
    Some(Alert::new(Severity::Warning, "tube_touches_wall", path, message))
}
