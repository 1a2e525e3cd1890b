//! A baseline's figure, laid over the design's in dots.

use super::{ColorRole, Curve, Dash, Drawing, Mark, Pen, Plot, Point, Series, Shape, Swatch, closed_outline};

/// The opacity of a curve from before a drag or a remedy.
pub const GHOST_OPACITY: f32 = 0.25;
const BASELINE_PEN: Pen = Pen { color: ColorRole::Muted, width_pt: 2.0, dash: Dash::Dotted };

/// Adds the same plot of the baseline in dots, if it has the same axes.
pub fn overlay_plot(plot: &mut Plot, baseline: &Plot) {
    for panel in &mut plot.panels {
        overlay_plot(panel, baseline);
    }
    let has_same_axes =
        |other: &&Plot| plot.x.label() == other.x.label() && plot.y.label() == other.y.label();
    let Some(baseline) = baseline.with_panels().find(has_same_axes) else { return };

    let curves = dotted_curves(baseline, plot.y.parameter.is_some());
    if curves.is_empty() {
        overlay_marks(plot, baseline);
    } else {
        plot.series.extend(curves);
        plot.add_legend(Swatch::Line(BASELINE_PEN), "Baseline");
    }

    // The axis widens for the baseline, but not so far that the design's own curves go flat.
    if plot.raster.is_none() && plot.y.parameter.is_none() {
        let [low, high] = plot.y.range;
        let height = high - low;
        plot.y.range =
            [baseline.y.range[0].clamp(low - height, low), baseline.y.range[1].clamp(high, high + height)];
    }
}

/// The baseline's results in dots. On the speed map, whose y axis is a parameter, the bands are results too.
fn dotted_curves(baseline: &Plot, bands_are_results: bool) -> Vec<Series> {
    let dotted = |name: &str, color: ColorRole, points: Curve| {
        Series::guide(format!("{name}, baseline"), Pen { color, ..BASELINE_PEN }, points, "")
    };
    let mut curves = Vec::new();
    for series in baseline.result_series() {
        curves.push(dotted(&series.name, series.pen.color, series.points.clone()));
    }
    if bands_are_results {
        for band in &baseline.bands {
            curves.extend(band.edge_curves().map(|points| dotted(&band.name, band.color, points)));
        }
    }
    curves
}

/// Puts the baseline's named marks, in grey, under the plot's own.
fn overlay_marks(plot: &mut Plot, baseline: &Plot) {
    let mut marks = Vec::new();
    for mark in baseline.marks.iter().filter(|mark| !mark.text.is_empty()) {
        marks.push(Mark::new(mark.at, ColorRole::Steel, format!("Baseline: {}", mark.text)));
    }
    if !marks.is_empty() {
        plot.marks.splice(0..0, marks);
        plot.add_legend(Swatch::Diamond(ColorRole::Steel), "Baseline");
    }
}

/// Outlines the baseline's solid parts and bold lines.
pub fn overlay_drawing(drawing: &mut Drawing, baseline: &Drawing) {
    let scale = baseline.unit_mm / drawing.unit_mm;
    let pen = Pen { color: ColorRole::Text, width_pt: 1.6, ..BASELINE_PEN };
    for shape in &baseline.shapes {
        let outline = match shape {
            Shape::Area { color: ColorRole::Paper, .. } => continue,
            Shape::Area { sides, opacity: 1.0, .. } => closed_outline(sides),
            Shape::Line { points, pen } if pen.width_pt > 1.0 && points.len() > 2 => points.clone(),
            _ => continue,
        };
        let points: Vec<Point> = outline.into_iter().map(|[x, y]| [scale * x, scale * y]).collect();
        drawing.shapes.push(Shape::line(points, pen));
    }

    drawing.add_legend(Swatch::Line(pen), "Baseline");
    drawing.reserved_legend_entries += 1;
    if !drawing.to_scale {
        drawing.x_range =
            [drawing.x_range[0].min(baseline.x_range[0]), drawing.x_range[1].max(baseline.x_range[1])];
    }
}
