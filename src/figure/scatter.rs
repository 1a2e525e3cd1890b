//! What a design's tolerances do to a plot: a band around each curve.

use rayon::prelude::*;

use super::{Band, ColorRole, FigureKind, FigureOptions, Plot, Series, Swatch};
use crate::analysis::Analysis;
use crate::study::as_manufactured;

/// How many simulated heads give the bands.
const HEAD_COUNT: usize = 200;
/// A band holds all but this many, which is 5 %.
const HEADS_OUTSIDE: usize = HEAD_COUNT / 20;

/// For each of `kinds`, the bands around its curves. `None` if one is not a plot, or the work is cancelled.
pub fn scatter_bands(
    analysis: &Analysis,
    kinds: &[&FigureKind],
    options: &FigureOptions,
) -> Option<Vec<Vec<Band>>> {
    let design = analysis.design();
    let plots_of = |analysis: &Analysis| -> Option<Vec<Plot>> {
        analysis.cancel_token().proceed()?;
        kinds.iter().map(|kind| kind.plot(analysis, options)).collect()
    };
    // The design's own plots come first, so that every head starts with the tube solved.
    let nominal_plots = plots_of(analysis)?;
    let toleranced = design.toleranced();
    let heads: Vec<Vec<Plot>> = (0..HEAD_COUNT)
        .into_par_iter()
        .map(|number| plots_of(&analysis.for_design(as_manufactured(design, &toleranced, number))))
        .collect::<Option<_>>()?;

    let mut bands_by_plot = Vec::new();
    for (plot_index, plot) in nominal_plots.iter().enumerate() {
        let mut bands = Vec::new();
        for (index, series) in plot.series.iter().enumerate().filter(|(_, series)| !series.is_guide) {
            let simulated: Vec<&Series> =
                heads.iter().filter_map(|plots| plots[plot_index].series.get(index)).collect();
            bands.extend(bands_around(series, &simulated));
        }
        bands_by_plot.push(bands);
    }
    Some(bands_by_plot)
}

/// A head with no result lies outside the band, which therefore breaks off wherever more than 5 % have none.
fn bands_around(series: &Series, simulated: &[&Series]) -> Vec<Band> {
    let edge_at = |&(x, _): &(f64, Option<f64>)| {
        let mut heights: Vec<f64> = simulated.iter().filter_map(|curve| curve.at(x)).collect();
        heights.sort_by(f64::total_cmp);
        let tail = HEADS_OUTSIDE.checked_sub(HEAD_COUNT - heights.len())? / 2;
        Some([x, heights[tail], heights[heights.len() - 1 - tail]])
    };
    let edges: Vec<Option<[f64; 3]>> = series.points.iter().map(edge_at).collect();
    let runs = edges.split(Option::is_none).filter(|run| run.len() > 1);
    let name = format!("{} scatter", series.name);
    runs.map(|run| Band::new(&name, series.pen.color, 0.2, run.iter().flatten().copied().collect())).collect()
}

/// Adds the bands and their legend entry to a plot.
pub fn draw_scatter(plot: &mut Plot, bands: &[Band]) {
    // The axis grows for the bands that are partly in view, by up to 30 %.
    let [bottom, top] = plot.y.range;
    let mut highest = top;
    for &[_, low, high] in bands.iter().flat_map(|band| &band.edges) {
        if low < top {
            highest = highest.max(high);
        }
    }
    plot.y.range[1] = highest.min(top + 0.3 * (top - bottom));

    plot.bands.extend_from_slice(bands);
    let text = if bands.is_empty() { "Over 5 % of heads have no result" } else { "95 % of heads" };
    plot.add_legend(Swatch::Patch(ColorRole::Muted, 0.35), text);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Pen;

    #[test]
    fn a_band_holds_95_percent_of_all_heads_and_not_only_of_those_with_a_result() {
        let curve = |height| Series::new("", Pen::thin(ColorRole::Muted), vec![(0.0, height), (1.0, height)]);
        let band_edges = |failed_count: usize| {
            let heads: Vec<Series> =
                (0..HEAD_COUNT).map(|head| curve((head >= failed_count).then_some(head as f64))).collect();
            bands_around(&curve(Some(0.0)), &Vec::from_iter(&heads)).first().map(|band| band.edges[0])
        };
        assert_eq!(band_edges(0), Some([0.0, 5.0, 194.0]));
        assert_eq!(band_edges(8), Some([0.0, 9.0, 198.0]));
        assert_eq!(band_edges(11), None);
    }
}
