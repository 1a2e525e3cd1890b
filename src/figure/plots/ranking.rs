//! The tolerances that move a result most.

use crate::analysis::{Analysis, Output};
use crate::design::{Design, Parameter, Unit};
use crate::figure::{
    Axis, Band, ColorRole, FigureOptions, LegendEntry, Mark, Note, Plot, Swatch, range_around,
};
use crate::model::Missing;

const MAX_BARS: usize = 8;
/// The plot has room for this many rows even if it has fewer, so that the bars stay slim.
const MIN_ROWS: usize = 4;
const BAR_OPACITY: f32 = 0.85;
/// The name and colour of the bar for each end of a tolerance.
const ENDS: [(&str, ColorRole); 2] = [("lower", ColorRole::Accent), ("upper", ColorRole::Caution)];

pub fn sensitivity(analysis: &Analysis, options: &FigureOptions) -> Plot {
    ranking(analysis, None, options.result.unwrap_or(Output::DIAMETER))
}

/// A bar for each of the tolerances that move `output` most, at the design's depth.
///
/// Grey marks show what the same tolerances do to a `baseline`.
pub fn ranking(analysis: &Analysis, baseline: Option<&Design>, output: Output) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let (scale, unit) = if output == Output::DIAMETER { (1e3, "µm") } else { (1.0, output.unit()) };
    let x = Axis::new(format!("Change in {}", output.title().to_lowercase()), units.unit(unit), [-1.0, 1.0]);
    let mut plot = Plot::new("What matters most", x, Axis::new("", Unit::NONE, [0.0, 1.0]));

    let mut ranked = match analysis.influences_on(output) {
        Ok(ranked) if ranked.is_empty() => return plot.without_result(Missing::NoTolerances),
        Ok(ranked) => ranked,
        Err(reason) => return plot.without_result(reason),
    };
    ranked.truncate(MAX_BARS);
    let baseline =
        baseline.map(|baseline| Design { tolerances: design.tolerances.clone(), ..baseline.clone() });
    let baseline_influences = baseline
        .and_then(|baseline| analysis.for_design(baseline).influences_on(output).ok())
        .unwrap_or_default();

    let changes = ranked.iter().chain(&baseline_influences).flat_map(|influence| influence.changes).flatten();
    let [_, half_width] = range_around(changes.map(|change| scale * change.abs()).chain([0.0]));
    plot.x.range = [-half_width, half_width];
    plot.y.range = [-(ranked.len().max(MIN_ROWS) as f64), 0.0];

    for (rank, influence) in ranked.iter().enumerate() {
        let top = -(rank as f64);
        let parameter = influence.parameter;
        let mut text = format!("{} ± {}", parameter.title(), parameter.show(influence.tolerance, units));
        if let Some(reason) = influence.changes.iter().find_map(|change| change.err()) {
            text += &format!(": {reason} at one end");
        }
        plot.notes.push(Note { at: [0.0, top - 0.28], text });

        let lengths = influence.changes.map(|change| Some(scale * change.ok()?));
        draw_bars(&mut plot, parameter, lengths, top);
        for other in baseline_influences.iter().filter(|other| other.parameter == parameter) {
            for change in other.changes.into_iter().flatten() {
                plot.marks.push(Mark::new([scale * change, top - 0.725], ColorRole::Steel, "Baseline"));
            }
        }
    }

    for (end, color) in ENDS {
        plot.extra_legend
            .push(LegendEntry::new(Swatch::Patch(color, BAR_OPACITY), format!("At the {end} end")));
    }
    if !plot.marks.is_empty() {
        plot.extra_legend.push(LegendEntry::new(Swatch::Diamond(ColorRole::Steel), "Baseline"));
    }
    plot
}

/// Draws a bar for each end of a tolerance that has a result, in the row of height 1 below `top`.
fn draw_bars(plot: &mut Plot, parameter: Parameter, lengths: [Option<f64>; 2], top: f64) {
    for (length, (end, color)) in lengths.into_iter().zip(ENDS) {
        let Some(length) = length else { continue };
        let edges = [length.min(0.0), length.max(0.0)].map(|x| [x, top - 0.9, top - 0.55]).to_vec();
        plot.bands.push(Band::new(
            format!("{} at its {end} end", parameter.title()),
            color,
            BAR_OPACITY,
            edges,
        ));
    }
}
