//! A result over two parameters, in colour and contours.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::design::Units;
use crate::figure::{Axis, ColorRole, FigureOptions, LegendEntry, Note, Plot, Ramp, Raster, Swatch, bulk};
use crate::model::Missing;
use crate::study::{Cell, MapSpec};

fn chosen_spec(analysis: &Analysis, options: &FigureOptions) -> MapSpec {
    let design = analysis.design();
    let units = analysis.units();
    let spec = options.map.unwrap_or_else(|| MapSpec::of_pads(design, units));
    MapSpec { output: options.result.unwrap_or(spec.output), ..spec }
}

pub fn finest_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let spec = chosen_spec(analysis, options);
    match spec.cells(design, &analysis.solver(), spec.finest(), analysis.cancel_token()) {
        Some(cells) => map(&spec, &cells, units),
        None => map(&spec, &[], units).without_result(Missing::Cancelled),
    }
}

/// An empty map that marks where the design lies, to lay over another design's.
pub fn place_on_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    map(&chosen_spec(analysis, options), &[], units).with_design_marker(design)
}

/// `cells` are columns from the left, each from the bottom up.
pub fn map(spec: &MapSpec, cells: &[Vec<Cell>], units: Units) -> Plot {
    let [x, y] = spec.axes.map(|(parameter, range)| Axis::of(parameter, range, units));
    let mut plot = Plot::new(format!("Map of {}", spec.output.title().to_lowercase()), x, y);
    let values: Vec<Option<f64>> = cells.iter().flatten().map(|cell| cell.ok()).collect();
    let [low, high] = bulk(&values).unwrap_or([0.0, 1.0]);
    let (ramp, range) = match spec.output.is_lobe_growth() {
        true => (Ramp::AboutZero, [-1.0, 1.0].map(|side| side * low.abs().max(high.abs()).max(1e-9))),
        false if high - low > 1e-9 * high.abs().max(1e-9) => (Ramp::Rising, [low, high]),
        false => (Ramp::Rising, [low - 0.01 * low.abs().max(1.0), high + 0.01 * high.abs().max(1.0)]),
    };
    let scale = Axis::new(spec.output.title(), units.unit(spec.output.unit()), range);
    let place = |[column, row]: [f64; 2]| {
        [
            plot.x.at_share((column + 0.5) / cells.len() as f64),
            plot.y.at_share((row + 0.5) / cells.len() as f64),
        ]
    };

    let reasons =
        reason_places(cells).into_iter().map(|(reason, at)| Note { at: place(at), text: reason.to_string() });
    let mut notes: Vec<Note> = reasons.collect();
    let (levels, mut contours) =
        (if spec.output.is_lobe_growth() { vec![0.0] } else { scale.ticks(8) }, Vec::new());
    for level in &levels {
        let segments = contour(cells, *level);
        notes.extend(
            segments
                .get(segments.len() / 2)
                .map(|[at, _]| Note { at: place(*at), text: scale.tick_text(*level, &levels) }),
        );
        contours.extend(segments.into_iter().map(|segment| segment.map(place)));
    }
    (plot.notes, plot.contours) = (notes, contours);
    plot.raster = Some(Arc::new(Raster { columns: cells.to_vec(), ramp, scale }));
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Diamond(ColorRole::Danger), "This design"),
        LegendEntry::new(Swatch::Hatch, "No result"),
    ];
    plot
}

/// Marching squares, in units of cells. A square with a corner that has no value is passed over.
fn contour(cells: &[Vec<Cell>], level: f64) -> Vec<[[f64; 2]; 2]> {
    let mut segments = Vec::new();
    let sides = 0..cells.len().saturating_sub(1);
    for (column, row) in sides.clone().flat_map(|column| sides.clone().map(move |row| (column, row))) {
        let corners = [[column, row], [column + 1, row], [column + 1, row + 1], [column, row + 1]];
        let [Ok(a), Ok(b), Ok(c), Ok(d)] = corners.map(|[column, row]| cells[column][row]) else { continue };
        let heights = [a, b, c, d].map(|value| value - level);
        let crossing = |side: usize| {
            let (from, to) = (side, (side + 1) % 4);
            let share = heights[from] / (heights[from] - heights[to]);
            let at = |axis: usize| {
                corners[from][axis] as f64 + share * (corners[to][axis] as f64 - corners[from][axis] as f64)
            };
            ((heights[from] > 0.0) != (heights[to] > 0.0)).then(|| [at(0), at(1)])
        };
        let crossings: Vec<[f64; 2]> = (0..4).filter_map(crossing).collect();
        segments.extend_from_slice(crossings.as_chunks::<2>().0);
    }
    segments
}

/// For each reason that covers enough room for its name, the cell deepest inside it along a row.
fn reason_places(cells: &[Vec<Cell>]) -> Vec<(Missing, [f64; 2])> {
    let count = cells.len();
    let mut widest: Vec<(Missing, usize, [f64; 2])> = Vec::new();
    for row in (count / 16..count - count / 16).step_by(1 + count / 50) {
        let line: Vec<Option<Missing>> = cells.iter().map(|column| column[row].err()).collect();
        let mut start = 0;
        for run in line.chunk_by(|a, b| a == b) {
            let centre = [start as f64 + run.len() as f64 / 2.0 - 0.5, row as f64];
            start += run.len();
            let Some(reason) = run[0].filter(|_| run.len() > count / 8) else { continue };
            widest.retain(|(other, width, _)| *other != reason || *width >= run.len());
            if widest.iter().all(|(other, ..)| *other != reason) {
                widest.push((reason, run.len(), centre));
            }
        }
    }
    widest.into_iter().map(|(reason, _, at)| (reason, at)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_contour_of_a_cone_is_a_circle() {
        let cone: Vec<Vec<Cell>> = (0..41)
            .map(|x| (0..41).map(|y| Ok(f64::from(x - 20).hypot(f64::from(y - 20)))).collect())
            .collect();
        let circle = contour(&cone, 12.5);
        let length: f64 = circle.iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
        assert!((length / (std::f64::consts::TAU * 12.5) - 1.0).abs() < 0.005);
    }
}
