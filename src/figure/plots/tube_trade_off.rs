//! A thicker tube is stiffer, and leaves the oil less room.

use crate::analysis::Analysis;
use crate::design::library::Library;
use crate::design::number::evenly_spaced;
use crate::design::tubes::size_text;
use crate::design::units::OIL_PRESSURE;
use crate::design::{Design, Tube};
use crate::figure::{Axis, ColorRole, Dash, FigureOptions, Mark, Note, Pen, Plot, Series, Swatch};
use crate::model::Missing;
use crate::model::oil::oil_flow;

const SAMPLES: usize = 61;
/// The loss grows without bound as a passage closes, so the plot ends at this many times the design's own.
const MAX_LOSS_RATIO: f64 = 3.0;

/// The bending stiffness and the oil's loss at full depth, with another outer diameter and bore.
fn stiffness_and_loss(design: &Design, outer_mm: f64, inner_mm: f64) -> Result<[f64; 2], Missing> {
    let tube = Tube { outer_diameter_mm: outer_mm, inner_diameter_mm: inner_mm, ..design.tube };
    let trial = Design { tube, oil: Some(design.oil.unwrap_or_default()), ..design.clone() };
    Ok([trial.tube.bending_stiffness_n_m2(), oil_flow(&trial, design.full_depth_mm())?.tube_loss_mpa])
}

pub fn tube_trade_off(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let x = Axis::new("Bending stiffness", units.unit("N·m²"), [0.0, 1.0]);
    let y = Axis::new("Loss at full depth", units.unit(OIL_PRESSURE), [0.0, 1.0]);
    let oil = if design.oil.is_some() { "" } else { ", with customary oil" };
    let mut plot = Plot::new(format!("Tube stiffness against oil loss{oil}"), x, y);

    let outer_mm = design.tube.outer_diameter_mm;
    let inner_mm = design.tube.inner_diameter_mm;
    let own = match analysis.statics().and_then(|_| stiffness_and_loss(design, outer_mm, inner_mm)) {
        Ok(own) => own,
        Err(reason) => return plot.without_result(reason),
    };

    // Both curves run from half the wall's thickness toward a stiffer tube.
    let half_wall_mm = (outer_mm + inner_mm) / 2.0;
    let widest_mm = outer_mm + 0.8 * (design.head.diameter_mm - outer_mm);
    let curve = |ends_mm: [f64; 2], point_at: &dyn Fn(f64) -> Result<[f64; 2], Missing>| {
        let points = evenly_spaced(ends_mm, SAMPLES).into_iter().filter_map(|size_mm| point_at(size_mm).ok());
        points.map(|[stiffness, loss]| (stiffness, Some(loss))).collect()
    };
    let by_outer = curve([half_wall_mm, widest_mm], &|size_mm| stiffness_and_loss(design, size_mm, inner_mm));
    let by_bore =
        curve([half_wall_mm, 0.5 * inner_mm], &|size_mm| stiffness_and_loss(design, outer_mm, size_mm));
    plot.series = vec![
        Series::new("Changing the outer diameter", Pen::bold(ColorRole::Text), by_outer),
        Series::new("Changing the bore", Pen::bold(ColorRole::Accent).dashed(Dash::Long), by_bore),
    ];

    let max_loss_mpa = MAX_LOSS_RATIO * own[1];
    let points = plot.series.iter().flat_map(|series| &series.points);
    let visible = points.filter(|(_, loss_mpa)| *loss_mpa <= Some(max_loss_mpa));
    plot.x.range = [0.0, 1.1 * visible.map(|(stiffness, _)| *stiffness).fold(own[0], f64::max)];
    plot.y.range = [0.0, max_loss_mpa];

    let own_text = format!("This design, {}", size_text(outer_mm, inner_mm, units));
    plot.add_legend(Swatch::Diamond(ColorRole::Danger), &own_text);
    mark_customary_tubes(&mut plot, analysis);
    plot.marks.push(Mark::new(own, ColorRole::Danger, own_text));
    plot
}

/// Marks and names the other built-in tubes that fit into the hole and into the plot.
fn mark_customary_tubes(plot: &mut Plot, analysis: &Analysis) {
    let design = analysis.design();
    for (size, _) in Library::built_in().tube_sizes() {
        if size.outer_diameter_mm < design.head.diameter_mm
            && !size.is_used_by(design)
            && let Ok([stiffness, loss]) =
                stiffness_and_loss(design, size.outer_diameter_mm, size.inner_diameter_mm)
            && plot.x.contains(stiffness)
            && plot.y.contains(loss)
        {
            let text = size.text(analysis.units());
            plot.marks.push(Mark::new([stiffness, loss], ColorRole::Safe, &text));
            plot.notes.push(Note { at: [stiffness, loss - 0.04 * plot.y.range[1]], text });
        }
    }
    if !plot.marks.is_empty() {
        plot.add_legend(Swatch::Diamond(ColorRole::Safe), "Customary tubes");
    }
}
