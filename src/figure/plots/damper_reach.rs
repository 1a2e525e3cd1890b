//! How much of each torsion mode a damper reaches, against its place on the tube.

use crate::analysis::Analysis;
use crate::design::Unit;
use crate::design::number::{evenly_spaced, significant};
use crate::figure::{Axis, ColorRole, Dash, FigureOptions, Mark, Pen, Plot, Series, ShadedSpan, Swatch};
use crate::model::chatter::{Chatter, least_reach, reach};

const PLACES: usize = 241;

/// The cursor is the damper that `options.item` names, or else the first.
pub fn damper_reach(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let tube = &design.tube;
    let x = Axis::new("From the spindle", units.unit("mm"), [0.0, tube.length_mm]);
    let mut plot =
        Plot::new("What a damper reaches", x, Axis::new("Of the mode", Unit::metric("%"), [0.0, 105.0]));
    if let Err(reason) = analysis.statics() {
        return plot.without_result(reason);
    }

    let chatter = Chatter::of(design);
    for (mode, dash) in Dash::DISTINCT.into_iter().enumerate() {
        let point = |place_mm: f64| (place_mm, Some(100.0 * reach(tube, mode, place_mm)));
        let points = evenly_spaced(plot.x.range, PLACES).into_iter().map(point).collect();
        let name = format!("Mode {}, {} Hz", mode + 1, significant(chatter.modes[mode].frequency_hz, 3));
        plot.series.push(Series::new(name, Pen::bold(ColorRole::Mode(mode)).dashed(dash), points));
    }

    let swept_mm = [design.seal_position_mm(design.full_depth_mm()), tube.length_mm];
    plot.shades.push(ShadedSpan::tinted(swept_mm, ColorRole::Danger, "The seal passes here"));
    plot.add_legend(Swatch::Patch(ColorRole::Danger, 0.2), "The seal passes");
    // In a lesson, the student is to find the best place.
    if let Some(best_mm) = chatter.best_damper_mm.filter(|_| !options.is_simplified) {
        let least = least_reach(tube, &[0, 1, 2], best_mm);
        let text = format!("Best place: {}", units.fixed(best_mm, "mm", 0));
        plot.marks.push(Mark::new([best_mm, 100.0 * least], ColorRole::Safe, &text));
        plot.add_legend(Swatch::Diamond(ColorRole::Safe), text);
    }
    plot.cursor = design.machine.dampers.get(options.item.unwrap_or(0)).map(|damper| damper.position_mm);
    plot
}
