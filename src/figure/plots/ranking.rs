//! The tolerances that move a result most.

use crate::analysis::{Analysis, Output};
use crate::design::Design;
use crate::figure::{Axis, Band, ColorRole, FigureOptions, Mark, Note, Plot, Swatch, range_around};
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
    let mut plot = Plot::new("What matters most", x, Axis::default());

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
        // Each row is 1 high.
        let top = -(rank as f64);
        let parameter = influence.parameter;
        let mut text = format!("{} ± {}", parameter.title(), parameter.show(influence.tolerance, units));
        if let Some(reason) = influence.changes.iter().find_map(|change| change.err()) {
            text += &format!(": {reason} at one end");
        }
        plot.notes.push(Note { at: [0.0, top - 0.28], text });

        for (change, (end, color)) in influence.changes.into_iter().zip(ENDS) {
            let Ok(change) = change else { continue };
            let length = scale * change;
            let edges = [length.min(0.0), length.max(0.0)].map(|x| [x, top - 0.9, top - 0.55]).to_vec();
            let name = format!("{} at its {end} end", parameter.title());
            plot.bands.push(Band::new(name, color, BAR_OPACITY, edges));
        }
        for other in baseline_influences.iter().filter(|other| other.parameter == parameter) {
            for change in other.changes.into_iter().flatten() {
                plot.marks.push(Mark::new([scale * change, top - 0.725], ColorRole::Steel, "Baseline"));
            }
        }
    }

    for (end, color) in ENDS {
        plot.add_legend(Swatch::Patch(color, BAR_OPACITY), format!("At the {end} end"));
    }
    if !plot.marks.is_empty() {
        plot.add_legend(Swatch::Diamond(ColorRole::Steel), "Baseline");
    }
    plot
}
