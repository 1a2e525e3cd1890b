//! The bore as an inspector sees it: the roundness chart, and the wall unrolled.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::design::Unit;
use crate::design::number::round_step;
use crate::figure::bore_view::{BoreView, UNLIMITED_TEXT, form_error_legend};
use crate::figure::{
    Axis, ColorRole, Dash, FigureOptions, Note, Pen, Plot, Ramp, Raster, Series, ShadedSpan, Swatch,
    pixel_centres,
};
use crate::model::Missing;
use crate::study::{Bore, Section};

const WALL_COLUMNS: usize = 360;
const WALL_ROWS: usize = 120;
/// The chart reaches at least this many times the starting form error, so that a round hole looks round.
const MIN_REACH_IN_FORM_ERRORS: f64 = 20.0;

pub(super) fn angle_axis() -> Axis {
    Axis::new("Around the wall", Unit::metric("°"), [0.0, 360.0])
}

/// An empty roundness chart, whose rings are a round step apart and reach `reach_um` to either side.
pub(super) fn roundness_chart(analysis: &Analysis, title: String, reach_um: f64) -> Plot {
    let units = analysis.units();
    let unit = units.unit("µm");
    let half_range_um = 2.0 * unit.to_metric(round_step(unit.to_display(reach_um) / 2.0));
    let y = Axis::new("Off the circle", unit, [-half_range_um, half_range_um]);
    let mut plot = Plot { is_polar: true, ..Plot::new(title, angle_axis(), y) };
    let rings = format!("Rings {} apart", units.brief(plot.ring_step(), "µm"));
    plot.add_legend(Swatch::Line(Pen::thin(ColorRole::Steel)), rings);
    plot
}

/// The wall of a section at each whole degree.
pub(super) fn predicted_series(section: &Section, pen: Pen) -> Series {
    let points = (0..=360).map(f64::from).zip(section.heights_um(361).into_iter().map(Some)).collect();
    Series::new("Predicted", pen, points)
}

pub(super) fn reach_um(series: &Series) -> f64 {
    series.heights().map(f64::abs).fold(0.0, f64::max)
}

/// The section at the design's depth.
pub fn roundness(analysis: &Analysis, _: &FigureOptions) -> Plot {
    const TITLE: &str = "Roundness chart";
    let units = analysis.units();
    let section = match analysis.get::<Bore>() {
        Ok(bore) => bore.section_at(analysis.design().process.depth_mm),
        Err(reason) => {
            return Plot { extra_legend: Vec::new(), ..roundness_chart(analysis, TITLE.to_owned(), 1.0) }
                .without_result(reason);
        }
    };
    let (pen, verdict) = if section.is_unlimited {
        (Pen::bold(ColorRole::Danger).dashed(Dash::Long), UNLIMITED_TEXT.to_owned())
    } else {
        (Pen::bold(ColorRole::Accent), units.significant(section.roundness_um(), "µm", 2))
    };
    let series = predicted_series(&section, pen).unlabelled();
    let mut plot = roundness_chart(
        analysis,
        TITLE.to_owned(),
        reach_um(&series).max(MIN_REACH_IN_FORM_ERRORS * analysis.design().form_error_um()),
    );
    plot.series.push(series);
    if section.is_unlimited {
        // The shape still holds, but no scale does.
        plot.extra_legend.clear();
        plot.add_legend(Swatch::Line(pen), "Only the shape is known");
    } else {
        plot.extra_legend.push(form_error_legend(analysis));
    }
    for text in [verdict, format!("at {}", units.fixed(section.depth_mm, "mm", 0))] {
        plot.notes.push(Note { at: [0.0; 2], text });
    }
    plot
}

/// The whole wall, with the depth along x.
pub fn hole_wall(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let mut plot = Plot::over_depth(analysis, "The wall, unrolled", angle_axis());
    let view = match analysis.get::<Bore>() {
        Ok(bore) => BoreView::new(analysis, bore),
        Err(reason) => return plot.without_result(reason),
    };
    plot.x.range = [0.0, analysis.design().full_depth_mm()];

    let column = |depth_mm: f64| {
        // Every other height lies at the middle of a row.
        let heights_um = view.heights_um(&view.bore.section_at(depth_mm), 2 * WALL_ROWS + 1);
        heights_um.into_iter().skip(1).step_by(2).map(Ok).collect()
    };
    let columns = pixel_centres(plot.x.range, WALL_COLUMNS).map(column).collect();
    plot.raster = Some(Arc::new(Raster { columns, ramp: Ramp::AboutZero, scale: view.scale.clone() }));
    for span in view.bore.unlimited_spans_mm() {
        let gap = Some(Missing::LobesUnlimited);
        plot.shades.push(ShadedSpan { gap, ..ShadedSpan::tinted(span, ColorRole::Muted, UNLIMITED_TEXT) });
    }
    plot.extra_legend.push(form_error_legend(analysis));
    if let Some(twist) = view.twist_text() {
        plot.add_legend(Swatch::Dot(ColorRole::Muted), format!("Drawn with its {twist}"));
    }
    plot
}
