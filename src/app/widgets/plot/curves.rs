//! A plot's curves and bands as items of egui_plot.

use eframe::egui::{Color32, Ui};
use egui_plot::{FilledArea, Line, LineStyle};

use super::{Axes, scaled_range};
use crate::app::widgets::theme::{theme_color, tint};
use crate::figure::overlay::GHOST_OPACITY;
use crate::figure::{Band, Dash, Plot, Series};

/// The places of the lower and the upper edge in each of [`Band::edges`].
const LOWER_EDGE: usize = 1;
const UPPER_EDGE: usize = 2;

pub fn bands(ui: &Ui, plot: &Plot, axes: &Axes) -> Vec<FilledArea> {
    let mut areas = Vec::new();
    for band in &plot.bands {
        let lower = band_edge(band, LOWER_EDGE, axes);
        let upper = band_edge(band, UPPER_EDGE, axes);
        let xs: Vec<f64> = lower.iter().map(|[x, _]| *x).collect();
        let lower_ys: Vec<f64> = lower.iter().map(|[_, y]| *y).collect();
        let upper_ys: Vec<f64> = upper.iter().map(|[_, y]| *y).collect();
        let color = tint(ui, band.color, band.opacity);
        areas.push(FilledArea::new(&band.name, &xs, &lower_ys, &upper_ys).fill_color(color));
    }
    areas
}

/// Returns the lines in painting order: the edges of bands, the ghost's curves, and the plot's curves.
pub fn lines(ui: &Ui, plot: &Plot, ghost: Option<&Plot>, axes: &Axes) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    // A filled area has hard edges, which a line along each smooths.
    for band in plot.bands.iter().filter(|band| band.edges.len() > 2 && band.is_tagged) {
        let color = tint(ui, band.color, 1.5 * band.opacity);
        for side in [LOWER_EDGE, UPPER_EDGE] {
            lines.push(Line::new("", band_edge(band, side, axes)).color(color).width(1.0).allow_band(false));
        }
    }
    for series in ghost.iter().flat_map(|ghost| &ghost.series) {
        lines.extend(series_lines(series, tint(ui, series.pen.color, GHOST_OPACITY), axes));
    }
    for series in plot.series.iter().rev() {
        lines.extend(series_lines(series, theme_color(ui, series.pen.color), axes));
    }
    lines
}

/// `side` is [`LOWER_EDGE`] or [`UPPER_EDGE`].
fn band_edge(band: &Band, side: usize, axes: &Axes) -> Vec<[f64; 2]> {
    band.edges.iter().map(|edge| axes.to_plot_coordinates([edge[0], edge[side]])).collect()
}

fn series_lines(series: &Series, color: Color32, axes: &Axes) -> Vec<Line<'static>> {
    let pen = series.pen;
    let (style, width) = match pen.dash.length_pt() {
        Some(length) => (LineStyle::Dashed { length }, pen.width_pt),
        // egui_plot takes the width for the radius of a dot.
        None if pen.dash == Dash::Dotted => {
            (LineStyle::Dotted { spacing: Dash::DOT_SPACING_PT }, pen.width_pt / 2.0)
        }
        None => (LineStyle::Solid, pen.width_pt),
    };

    // Every dash is laid out, also far outside a zoomed plot, so the curve is cut a little beyond the frame.
    let bounds = [&axes.x, &axes.y].map(|axis| {
        let [from, to] = scaled_range(axis);
        [from - (to - from) / 2.0, to + (to - from) / 2.0]
    });
    let mut lines = Vec::new();
    for run in series.runs() {
        let points: Vec<[f64; 2]> = run.into_iter().map(|at| axes.to_plot_coordinates(at)).collect();
        for piece in clipped(&points, bounds) {
            lines.push(
                Line::new(&series.name, piece).color(color).width(width).style(style).allow_band(false),
            );
        }
    }
    lines
}

/// Returns the pieces of a line that lie within a range of x and a range of y, by Liang and Barsky's method.
///
/// egui_plot clips a line only after it has laid out all of its dashes, so it cannot do this itself.
fn clipped(points: &[[f64; 2]], bounds: [[f64; 2]; 2]) -> Vec<Vec<[f64; 2]>> {
    let mut pieces: Vec<Vec<[f64; 2]>> = Vec::new();
    let mut is_joined = false;
    for pair in points.windows(2) {
        let [from, to] = [pair[0], pair[1]];
        // The shares of the segment at which it enters the bounds and leaves them.
        let mut entry_share = 0.0_f64;
        let mut exit_share = 1.0_f64;
        for (axis, [min, max]) in bounds.into_iter().enumerate() {
            let step = to[axis] - from[axis];
            if step != 0.0 {
                let [a, b] = [min, max].map(|edge| (edge - from[axis]) / step);
                entry_share = entry_share.max(a.min(b));
                exit_share = exit_share.min(a.max(b));
            } else if !(min..=max).contains(&from[axis]) {
                exit_share = -1.0;
            }
        }

        if entry_share <= exit_share {
            let at = |share: f64| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            match pieces.last_mut() {
                Some(piece) if is_joined => piece.push(at(exit_share)),
                _ => pieces.push(vec![at(entry_share), at(exit_share)]),
            }
        }
        is_joined = entry_share <= exit_share && exit_share == 1.0;
    }
    pieces
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_that_leaves_and_comes_back_keeps_its_slopes() {
        let peak = [[-4.0, 0.0], [0.0, 0.0], [1.0, 4.0], [2.0, 4.0], [3.0, 0.0]];
        let pieces = super::clipped(&peak, [[-2.0, 9.0], [-1.0, 1.0]]);
        assert_eq!(pieces, [vec![[-2.0, 0.0], [0.0, 0.0], [0.25, 1.0]], vec![[2.75, 1.0], [3.0, 0.0]]]);
    }
}
