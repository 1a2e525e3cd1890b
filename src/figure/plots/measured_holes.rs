//! A design's measured holes, as marks on the plot of hole diameter.

use crate::analysis::Analysis;
use crate::design::Parameter;
use crate::figure::{ColorRole, Mark, Plot, Swatch};

/// Marks the holes on a plot against depth or feed. Those that differ from the design in the other of the two are grey.
pub fn mark_holes(plot: &mut Plot, analysis: &Analysis) {
    let design = analysis.design();
    let units = analysis.units();
    let is_by_depth = plot.x.parameter == Some(Parameter::depth());
    let is_by_feed = plot.x.parameter.is_some_and(|x| x.spec.pattern == "process.feed_mm_per_rev");
    if !is_by_depth && !is_by_feed {
        return;
    }

    for hole in &design.measured_holes {
        let (x, matches_design) = if is_by_depth {
            (hole.depth_mm, hole.feed_mm_per_rev == design.process.feed_mm_per_rev)
        } else {
            (hole.feed_mm_per_rev, hole.depth_mm == design.process.depth_mm)
        };
        let color = if matches_design { ColorRole::Danger } else { ColorRole::Steel };
        let text = format!(
            "Ø {} at {} and {}",
            units.exact(hole.diameter_mm, "mm"),
            units.exact(hole.depth_mm, "mm"),
            units.exact(hole.feed_mm_per_rev, "mm/rev")
        );
        plot.marks.push(Mark::new([x, hole.diameter_mm], color, text));
    }

    let matching_text = if design.has_simulated_holes { "Simulated" } else { "Measured" };
    let other_text = if is_by_depth { "Other feed" } else { "Other depth" };
    for (color, text) in [(ColorRole::Danger, matching_text), (ColorRole::Steel, other_text)] {
        if plot.marks.iter().any(|mark| mark.color == color) {
            plot.add_legend(Swatch::Diamond(color), text);
        }
    }
}
