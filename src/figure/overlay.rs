//! A baseline's figure, laid over the design's in dots.

use super::{ColorRole, Dash, Drawing, LegendEntry, Mark, Pen, Plot, Series, Shape, Swatch};

const BASELINE: Pen = Pen { color: ColorRole::Muted, width_pt: 2.0, dash: Dash::Dotted };

/// Adds the same plot of the baseline in dots, if it has the same axes.
pub fn overlay_plot(plot: &mut Plot, baseline: &Plot) {
    if (plot.x.label(), plot.y.label()) != (baseline.x.label(), baseline.y.label()) {
        return;
    }
    let dotted = |name: &str, color, points| {
        Series::guide(format!("{name}, baseline"), Pen { color, ..BASELINE }, points, "")
    };
    let results = baseline.series.iter().filter(|series| !series.is_guide);
    let mut curves: Vec<Series> =
        results.map(|series| dotted(&series.name, series.pen.color, series.points.clone())).collect();
    // On the speed map the bands are the results.
    for band in baseline.bands.iter().filter(|_| plot.y.parameter.is_some()) {
        curves.extend([1, 2].map(|side| {
            dotted(
                &band.name,
                band.color,
                band.edges.iter().map(|edge| (edge[0], Some(edge[side]))).collect(),
            )
        }));
    }
    let marks = baseline.marks.iter().filter(|mark| curves.is_empty() && !mark.text.is_empty());
    let marks: Vec<Mark> =
        marks.map(|mark| Mark::new(mark.at, ColorRole::Steel, format!("Baseline: {}", mark.text))).collect();
    plot.extra_legend.extend(curves.first().map(|_| LegendEntry::new(Swatch::Line(BASELINE), "Baseline")));
    plot.extra_legend
        .extend(marks.first().map(|_| LegendEntry::new(Swatch::Diamond(ColorRole::Steel), "Baseline")));
    plot.marks.splice(0..0, marks);
    // The axis widens for the baseline, but not so far that the design's own curves go flat.
    let [low, high] = plot.y.range;
    if plot.raster.is_none() && plot.y.parameter.is_none() {
        plot.y.range = [
            baseline.y.range[0].clamp(low - (high - low), low),
            baseline.y.range[1].clamp(high, high + (high - low)),
        ];
    }
    plot.series.extend(curves);
}

/// Outlines the baseline's solid parts and bold lines.
pub fn overlay_drawing(drawing: &mut Drawing, baseline: &Drawing) {
    let scale = baseline.unit_mm / drawing.unit_mm;
    let outline = |shape: &Shape| match shape {
        Shape::Area { sides: [near, far], opacity: 1.0, .. } => {
            Some(near.iter().chain(far.iter().rev()).chain(near.first()).copied().collect())
        }
        Shape::Line { points, pen } if pen.width_pt > 1.0 && points.len() > 2 => Some(points.clone()),
        _ => None,
    };
    let pen = Pen { color: ColorRole::Text, width_pt: 1.6, ..BASELINE };
    let scaled = |points: Vec<[f64; 2]>| Shape::Line {
        points: points.into_iter().map(|at| at.map(|part| scale * part)).collect(),
        pen,
    };
    drawing.shapes.extend(baseline.shapes.iter().filter_map(outline).map(scaled));
    drawing.legend.push(LegendEntry::new(Swatch::Line(pen), "Baseline"));
    drawing.legend_room += 1;
    if !drawing.to_scale {
        drawing.x_range =
            [drawing.x_range[0].min(baseline.x_range[0]), drawing.x_range[1].max(baseline.x_range[1])];
    }
}
