//! A result over two parameters, in colour and contours.

use std::sync::Arc;

use crate::analysis::{Analysis, Cell, MapSpec};
use crate::design::Parameter;
use crate::figure::{
    Axis, ColorRole, FigureOptions, LegendEntry, Note, Plot, Ramp, Raster, Swatch, range_without_outliers,
};
use crate::model::Missing;
use crate::study::SoundGround;

fn chosen_spec(analysis: &Analysis, options: &FigureOptions) -> MapSpec {
    let spec = options.map.unwrap_or_else(|| MapSpec::of_pads(analysis.design()));
    MapSpec { output: options.result.unwrap_or(spec.output), ..spec }
}

pub fn finest_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let spec = chosen_spec(analysis, options);
    let Some(cells) = spec.cells(analysis, spec.finest()) else {
        return map(analysis, &spec, &[]).without_result(Missing::Cancelled);
    };
    let mut plot = map(analysis, &spec, &cells);
    if spec.is_of_pad_angles()
        && let Some(ground) = SoundGround::new(design, &analysis.solver(), spec.axes, analysis.cancel_token())
    {
        outline_sound_ground(&mut plot, &ground);
    }
    plot
}

/// Draws one closed line around the heads that are round, supported and can be made.
pub fn outline_sound_ground(plot: &mut Plot, ground: &SoundGround) {
    // A border of unsound cells closes the line where the ground reaches the map's edge.
    let side = ground.columns.len();
    let mut heights: Vec<Vec<Cell>> = vec![vec![Ok(0.0); side + 2]; side + 2];
    for (column, cells) in ground.columns.iter().enumerate() {
        for (row, is_sound) in cells.iter().enumerate() {
            heights[column + 1][row + 1] = Ok(f64::from(*is_sound));
        }
    }
    let to_plot = |[column, row]: [f64; 2]| {
        [plot.x.at_share((column - 0.5) / side as f64), plot.y.at_share((row - 0.5) / side as f64)]
    };
    plot.outline = contour(&heights, 0.5).into_iter().map(|segment| segment.map(to_plot)).collect();
    let text = if plot.outline.is_empty() {
        "None here is round, supported and makeable"
    } else {
        "Round, supported, makeable"
    };
    plot.extra_legend.insert(0, LegendEntry::new(Swatch::Line(Plot::OUTLINE_PEN), text));
}

/// An empty map that marks where the design lies, to lay over another design's.
pub fn design_marker_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    map(analysis, &chosen_spec(analysis, options), &[]).with_design_marker(analysis.design())
}

/// `cells` are columns from the left, each from the bottom up.
pub fn map(analysis: &Analysis, spec: &MapSpec, cells: &[Vec<Cell>]) -> Plot {
    let units = analysis.units();
    let mut title = format!("Map of {}", spec.output.title().to_lowercase());
    if spec.axes.iter().all(|(parameter, _)| *parameter != Parameter::depth()) {
        title += &format!(" at {} depth", units.brief(analysis.design().process.depth_mm, "mm"));
    }
    let [x, y] = spec.axes.map(|(parameter, range)| Axis::of(parameter, range, units));
    let mut plot = Plot::new(title, x, y);
    let (ramp, range) = color_scale(cells, spec.output.is_lobe_growth());
    let scale = Axis::new(spec.output.title(), units.unit(spec.output.unit()), range);
    let cell_to_plot = |[column, row]: [f64; 2]| {
        let count = cells.len() as f64;
        [plot.x.at_share((column + 0.5) / count), plot.y.at_share((row + 0.5) / count)]
    };

    for (reason, at) in reason_label_cells(cells) {
        plot.notes.push(Note { at: cell_to_plot(at), text: reason.to_string() });
    }
    let levels = if spec.output.is_lobe_growth() { vec![0.0] } else { scale.ticks(8) };
    for &level in &levels {
        let segments = contour(cells, level);
        if let Some([at, _]) = segments.get(segments.len() / 2) {
            plot.notes.push(Note { at: cell_to_plot(*at), text: scale.tick_text(level, &levels) });
        }
        plot.contours.extend(segments.into_iter().map(|segment| segment.map(cell_to_plot)));
    }

    plot.raster = Some(Arc::new(Raster { columns: cells.to_vec(), ramp, scale }));
    plot.add_legend(Swatch::Diamond(ColorRole::Danger), "This design");
    plot.add_legend(Swatch::Hatch, "No result");
    plot
}

/// The colours, and the range of values that they span. The range is never empty.
fn color_scale(cells: &[Vec<Cell>], is_centred_on_zero: bool) -> (Ramp, [f64; 2]) {
    let values: Vec<Option<f64>> = cells.iter().flatten().map(|cell| cell.ok()).collect();
    let [low, high] = range_without_outliers(&values).unwrap_or([0.0, 1.0]);
    if is_centred_on_zero {
        let limit = low.abs().max(high.abs()).max(1e-9);
        (Ramp::AboutZero, [-limit, limit])
    } else if high - low > 1e-9 * high.abs().max(1e-9) {
        (Ramp::Rising, [low, high])
    } else {
        (Ramp::Rising, [low - 0.01 * low.abs().max(1.0), high + 0.01 * high.abs().max(1.0)])
    }
}

/// The segments of one contour line on a square grid, in units of cells.
///
/// The method is marching squares, with linear interpolation along each side. In the test, a circle with a radius of
/// 12.5 cells has its length right to 0.5 %. A square with a corner that has no value is skipped, so that a line ends
/// at a gap. A contouring crate that traces closed rings cannot leave a line open there.
pub(super) fn contour(cells: &[Vec<Cell>], level: f64) -> Vec<[[f64; 2]; 2]> {
    let squares_per_side = cells.len().saturating_sub(1);
    let mut segments = Vec::new();
    for column in 0..squares_per_side {
        for row in 0..squares_per_side {
            let corners = [[column, row], [column + 1, row], [column + 1, row + 1], [column, row + 1]];
            let [Ok(a), Ok(b), Ok(c), Ok(d)] = corners.map(|[column, row]| cells[column][row]) else {
                continue;
            };
            let corners = corners.map(|[column, row]| [column as f64, row as f64]);
            let crossings = zero_crossings(corners, [a, b, c, d].map(|value| value - level));
            let (pairs, _) = crossings.as_chunks::<2>();
            segments.extend_from_slice(pairs);
        }
    }
    segments
}

/// The points on a square's sides at which the height passes through zero.
fn zero_crossings(corners: [[f64; 2]; 4], heights: [f64; 4]) -> Vec<[f64; 2]> {
    let mut crossings = Vec::new();
    for (from, to) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        if (heights[from] > 0.0) != (heights[to] > 0.0) {
            let share = heights[from] / (heights[from] - heights[to]);
            crossings.push(
                [0, 1].map(|axis| corners[from][axis] + share * (corners[to][axis] - corners[from][axis])),
            );
        }
    }
    crossings
}

/// Where to write each reason for a missing result: in the middle of its widest run of cells along a row.
///
/// A run must span over an eighth of the map to have room for text. Rows near the top and bottom are not used.
fn reason_label_cells(cells: &[Vec<Cell>]) -> Vec<(Missing, [f64; 2])> {
    let count = cells.len();
    let mut widest: Vec<(Missing, usize, [f64; 2])> = Vec::new();
    for row in (count / 16..count - count / 16).step_by(1 + count / 50) {
        let reasons: Vec<Option<Missing>> = cells.iter().map(|column| column[row].err()).collect();
        let mut start = 0;
        for run in reasons.chunk_by(|a, b| a == b) {
            let centre = [start as f64 + run.len() as f64 / 2.0 - 0.5, row as f64];
            start += run.len();
            let Some(reason) = run[0] else { continue };
            let is_widest = widest.iter().all(|(other, width, _)| *other != reason || *width < run.len());
            if is_widest && run.len() > count / 8 {
                widest.retain(|(other, ..)| *other != reason);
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
