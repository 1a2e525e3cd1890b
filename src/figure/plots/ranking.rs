//! The tolerances that move a result most.

use crate::analysis::Analysis;
use crate::design::{Design, Unit};
use crate::figure::{
    Axis, Band, ColorRole, FigureOptions, LegendEntry, Mark, Note, Plot, Swatch, range_around,
};
use crate::model::Missing;
use crate::study::{Output, influences};

const MAX_BARS: usize = 8;

pub fn sensitivity(analysis: &Analysis, options: &FigureOptions) -> Plot {
    ranking(analysis, None, options.result.unwrap_or(Output::DIAMETER))
}

/// A bar for each of the tolerances that move `output` most, at the design's depth.
///
/// Grey marks show what the same tolerances do to a `baseline`.
pub fn ranking(analysis: &Analysis, baseline: Option<&Design>, output: Output) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let solver = &mut analysis.solver();
    let (scale, unit) = if output == Output::DIAMETER { (1e3, "µm") } else { (1.0, output.unit()) };
    let x = Axis::new(format!("Change in {}", output.title().to_lowercase()), units.unit(unit), [-1.0, 1.0]);
    let mut plot = Plot::new("What matters most", x, Axis::new("", Unit::NONE, [0.0, 1.0]));
    let mut ranked = match influences(design, output, solver) {
        Ok(ranked) if ranked.is_empty() => return plot.without_result(Missing::NoTolerances),
        Ok(ranked) => ranked,
        Err(reason) => return plot.without_result(reason),
    };
    ranked.truncate(MAX_BARS);
    let baseline =
        baseline.map(|baseline| Design { tolerances: design.tolerances.clone(), ..baseline.clone() });
    let theirs = baseline.and_then(|baseline| influences(&baseline, output, solver).ok()).unwrap_or_default();
    let sizes = ranked
        .iter()
        .chain(&theirs)
        .flat_map(|influence| influence.changes)
        .filter_map(Result::ok)
        .map(|change| scale * change.abs());
    let reach = range_around(sizes.chain([0.0]))[1];
    (plot.x.range, plot.y.range) = ([-reach, reach], [-(ranked.len().max(4) as f64), 0.0]);
    for (rank, influence) in ranked.iter().enumerate() {
        let (top, parameter) = (-(rank as f64), influence.parameter);
        let their_changes = theirs
            .iter()
            .filter(|other| other.parameter == parameter)
            .flat_map(|other| other.changes)
            .flatten();
        plot.marks.extend(
            their_changes
                .map(|change| Mark::new([scale * change, top - 0.725], ColorRole::Steel, "Baseline")),
        );
        let lost = influence
            .changes
            .iter()
            .find_map(|change| change.err())
            .map_or_else(String::new, |reason| format!(": {reason} at one end"));
        plot.notes.push(Note {
            at: [0.0, top - 0.28],
            text: format!("{} ± {}{lost}", parameter.title(), parameter.show(influence.tolerance, units)),
        });
        for (change, (end, color)) in
            influence.changes.iter().zip([("lower", ColorRole::Accent), ("upper", ColorRole::Caution)])
        {
            let Ok(change) = change.map(|change| scale * change) else { continue };
            let edges = [change.min(0.0), change.max(0.0)].map(|x| [x, top - 0.9, top - 0.55]).to_vec();
            plot.bands.push(Band {
                name: format!("{} at its {end} end", parameter.title()),
                is_tagged: false,
                color,
                opacity: 0.85,
                edges,
            });
        }
    }
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Patch(ColorRole::Accent, 0.85), "At the lower end"),
        LegendEntry::new(Swatch::Patch(ColorRole::Caution, 0.85), "At the upper end"),
    ];
    plot.extra_legend
        .extend(plot.marks.first().map(|_| LegendEntry::new(Swatch::Diamond(ColorRole::Steel), "Baseline")));
    plot
}
