//! What tolerances do: bands on the four plots, and a ranking.

use rayon::prelude::*;

use super::axis::range_around;
use super::plot::{Band, Mark, Note};
use super::scene::four_plots;
use super::{Axis, Figure, Ink, KeyEntry, SceneOptions, Swatch};
use crate::design::Design;
use crate::model::Solver;
use crate::study::{Cancel, Output, as_manufactured, influences};

/// The first so many simulated heads give the bands.
const HEADS: usize = 200;
/// The share of heads on each side of a band.
const TAIL: f64 = 0.025;
const MOST_BARS: usize = 8;

/// For each of the four plots, a band around each curve. `None` if cancelled.
pub fn scatter_bands(
    design: &Design,
    options: &SceneOptions,
    solver: &Solver,
    cancel: &Cancel,
) -> Option<Vec<Vec<Band>>> {
    let toleranced = design.toleranced();
    let plots = |solver: &mut Solver, number| {
        cancel.proceed().map(|()| four_plots(&as_manufactured(design, &toleranced, number), options, solver))
    };
    let heads: Vec<Vec<Figure>> =
        (0..HEADS).into_par_iter().map_with(solver.clone(), plots).collect::<Option<_>>()?;
    let bands_of = |(plot, figure): (usize, &Figure)| {
        let curves = figure.series.iter().enumerate().filter(|(_, series)| !series.is_guide);
        let bands = curves.flat_map(|(index, series)| {
            let edge = |&(x, _): &(f64, Option<f64>)| {
                let mut heights: Vec<f64> =
                    heads.iter().filter_map(|plots| plots[plot].series[index].at(x)).collect();
                heights.sort_by(f64::total_cmp);
                let tail = (TAIL * heights.len() as f64) as usize;
                (heights.len() > HEADS / 2).then(|| [x, heights[tail], heights[heights.len() - 1 - tail]])
            };
            let edges: Vec<Option<[f64; 3]>> = series.points.iter().map(edge).collect();
            let runs = edges.split(Option::is_none).filter(|run| run.len() > 1);
            runs.map(|run| Band::around(series, run.iter().flatten().copied().collect())).collect::<Vec<_>>()
        });
        bands.collect()
    };
    Some(four_plots(design, options, &mut solver.clone()).iter().enumerate().map(bands_of).collect())
}

pub fn draw_scatter(figure: &mut Figure, bands: &[Band]) {
    // The axis grows a little for bands whose curve is in view.
    let [bottom, top] = figure.y.range;
    let highs =
        bands.iter().flat_map(|band| &band.edges).filter(|[_, low, _]| *low < top).map(|[.., high]| *high);
    figure.y.range[1] = highs.fold(top, f64::max).min(top + 0.3 * (top - bottom));
    figure.bands.extend_from_slice(bands);
    figure.more_key.push(KeyEntry::new(Swatch::Patch(Ink::Muted, 0.35), "95 % of heads"));
}

/// A bar for each of the tolerances that move `output` most, at the design's depth.
///
/// Grey marks show what the same tolerances do to a `baseline`.
pub fn ranking(design: &Design, baseline: Option<&Design>, output: Output, solver: &mut Solver) -> Figure {
    let (scale, unit) = if output == Output::DIAMETER { (1e3, "µm") } else { (1.0, output.unit()) };
    let x = Axis::new(format!("Change in {}", output.title().to_lowercase()), unit, [-1.0, 1.0]);
    let mut figure = Figure::new("What matters most", x, Axis::new("", "", [0.0, 1.0]));
    let mut ranked = match influences(design, output, solver) {
        Ok(ranked) if ranked.is_empty() => return figure.unanswered("no tolerances are set"),
        Ok(ranked) => ranked,
        Err(reason) => return figure.unanswered(reason),
    };
    ranked.truncate(MOST_BARS);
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
    (figure.x.range, figure.y.range) = ([-reach, reach], [-(ranked.len().max(4) as f64), 0.0]);
    for (rank, influence) in ranked.iter().enumerate() {
        let (top, parameter) = (-(rank as f64), influence.parameter);
        let their_changes = theirs
            .iter()
            .filter(|other| other.parameter == parameter)
            .flat_map(|other| other.changes)
            .flatten();
        figure.marks.extend(
            their_changes.map(|change| Mark::new([scale * change, top - 0.725], Ink::Steel, "Baseline")),
        );
        let lost = influence
            .changes
            .iter()
            .find_map(|change| change.err())
            .map_or_else(String::new, |reason| format!(": {reason} at one end"));
        figure.notes.push(Note {
            at: [0.0, top - 0.28],
            text: format!("{} ± {}{lost}", parameter.title(), parameter.show(influence.tolerance)),
        });
        for (change, (end, ink)) in
            influence.changes.iter().zip([("lower", Ink::Accent), ("upper", Ink::Caution)])
        {
            let Ok(change) = change.map(|change| scale * change) else { continue };
            let edges = [change.min(0.0), change.max(0.0)].map(|x| [x, top - 0.9, top - 0.55]).to_vec();
            figure.bands.push(Band {
                name: format!("{} at its {end} end", parameter.title()),
                is_tagged: false,
                ink,
                opacity: 0.85,
                edges,
            });
        }
    }
    figure.more_key = vec![
        KeyEntry::new(Swatch::Patch(Ink::Accent, 0.85), "At the lower end"),
        KeyEntry::new(Swatch::Patch(Ink::Caution, 0.85), "At the upper end"),
    ];
    figure
        .more_key
        .extend(figure.marks.first().map(|_| KeyEntry::new(Swatch::Diamond(Ink::Steel), "Baseline")));
    figure
}
