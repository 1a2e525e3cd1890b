//! How much each number of lobes has gained, against depth.

use super::growth::lobe_pen;
use crate::analysis::Analysis;
use crate::design::Unit;
use crate::figure::{Axis, Band, ColorRole, Dash, FigureOptions, Pen, Plot, Series, Swatch};
use crate::study::{NOTE_GAIN_LOG10, WARNING_GAIN_LOG10, gain_text};

const TITLE: &str = "Lobe gain over the hole";
/// The legend names up to this many counts, from the greatest gain down.
const MAX_NAMED_COUNTS: usize = 4;
/// A count that gains less than about 2× is not named.
const MIN_NAMED_LOG10: f64 = 0.3;

/// The axis is the logarithm itself, because a gain can be too large for a float.
pub fn lobe_gain(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let axis = Axis::new("Gain", Unit::metric("powers of ten"), [0.0, 1.25 * WARNING_GAIN_LOG10]);
    let (trace, gains) = match (analysis.lobe_trace(), analysis.gain_curves()) {
        (Ok(trace), Ok(gains)) => (trace, gains),
        (Err(reason), _) | (_, Err(reason)) => {
            return Plot::over_depth(analysis, TITLE, axis).without_result(reason);
        }
    };
    let mut plot = Plot::along(trace, None, TITLE, axis, analysis.units());
    plot.y.range[1] = plot.y.range[1].max(1.07 * gains.greatest().log10);

    let mut named = gains.ranked();
    named.retain(|curve| curve.log10 >= MIN_NAMED_LOG10);
    named.truncate(MAX_NAMED_COUNTS);
    let pen = |count: u32| {
        let width_pt = if named.iter().any(|curve| curve.count == count) { 2.0 } else { 1.0 };
        // Even counts are all grey, so their dashes tell the named ones apart.
        let even_rank =
            named.iter().filter(|curve| curve.count % 2 == 0).position(|curve| curve.count == count);
        let dash = even_rank.map_or(lobe_pen(count).dash, |rank| Dash::DISTINCT[rank.min(2)]);
        Pen { width_pt, dash, ..lobe_pen(count) }
    };

    let gaps = trace.gaps();
    let is_known = |depth_mm: f64| gaps.iter().all(|gap| !(gap.span[0]..=gap.span[1]).contains(&depth_mm));
    for curve in &gains.curves {
        let points =
            curve.points.iter().map(|[depth_mm, log10]| (*depth_mm, is_known(*depth_mm).then_some(*log10)));
        plot.series.push(
            Series::new(format!("{} lobes", curve.count), pen(curve.count), points.collect()).unlabelled(),
        );
    }
    for curve in &named {
        let text = format!("{} lobes: {}", curve.count, gain_text(curve.log10));
        plot.add_legend(Swatch::Line(pen(curve.count)), text);
    }
    if named.is_empty() {
        plot.add_legend(Swatch::Line(Pen::thin(ColorRole::Muted)), "No lobes gain as much as 2×");
    }

    for (log10, color) in [(NOTE_GAIN_LOG10, ColorRole::Muted), (WARNING_GAIN_LOG10, ColorRole::Caution)] {
        let text = gain_text(log10);
        let pen = Pen::thin(color).dashed(Dash::Long);
        plot.series.push(Series::guide(format!("Gain of {text}"), pen, plot.level(log10), &text));
    }
    let above_warning = plot.x.range.map(|depth_mm| [depth_mm, WARNING_GAIN_LOG10, plot.y.range[1]]).to_vec();
    plot.bands.push(Band::new("", ColorRole::Caution, 0.06, above_warning));
    plot
}
