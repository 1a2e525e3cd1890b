//! The growth of lobes against depth or a pad's angle, and the roots behind it.

use num_complex::Complex64;

use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, join_with_and, significant};
use crate::design::{Design, List, Parameter, Unit, Units};
use crate::figure::{
    Axis, Band, ColorRole, Dash, FigureOptions, Mark, Pen, Plot, Series, ShadedSpan, Swatch, range_around,
};
use crate::model::lobing::{COUNTS, GROWTH_THRESHOLD, percent_per_turn};
use crate::model::{Missing, Solver};
use crate::study::{Roots, Trace};

/// Growth is plotted in thousandths.
const GROWTH_SCALE: f64 = 1e3;
/// How many depths stand for the whole hole in the plot against a pad's angle.
pub const WHOLE_HOLE_DEPTHS: usize = 17;
const BY_PAD_TITLE: &str = "Lobes against a pad's angle";

fn growth_axis() -> Axis {
    Axis::new("Growth σ", Unit::metric("10⁻³"), [-1.0, 1.0])
}

/// Odd counts, which are the ones that usually grow, have a colour each. Even counts are dashed.
pub(super) fn lobe_pen(count: u32) -> Pen {
    if count % 2 == 1 {
        Pen::bold(ColorRole::Lobes(count))
    } else {
        Pen::thin(ColorRole::Lobes(count)).dashed(Dash::Short)
    }
}

pub fn lobes_along_hole(analysis: &Analysis, options: &FigureOptions) -> Plot {
    const TITLE: &str = "Lobes along the hole";
    let units = analysis.units();
    let plot = match analysis.lobe_trace() {
        Ok(trace) => growth_plot(TITLE, trace, units),
        Err(reason) => Plot::over_depth(analysis, TITLE, growth_axis()).without_result(reason),
    };
    if options.is_simplified { low_counts_only(plot) } else { plot }
}

/// The design and the index of the pad to move, which is the third unless the options say otherwise.
///
/// A pad past the last one is added first.
fn with_moved_pad(design: &Design, options: &FigureOptions) -> (Design, usize) {
    let pad = options.item.unwrap_or(2);
    let mut design = design.clone();
    if pad >= design.head.pads.len() {
        List::pads().add(&mut design);
    }
    (design, pad)
}

/// The design as far as [`lobes_by_pad`] depends on it. The present angle of the moved pad does not matter.
pub fn lobes_by_pad_inputs(design: &Design, options: &FigureOptions) -> Design {
    let (mut design, pad) = with_moved_pad(design, options);
    Parameter::pad_angle(pad).set(&mut design, 0.0);
    if options.covers_whole_hole { design.without_depth_and_text() } else { design }
}

pub fn lobes_by_pad(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let units = analysis.units();
    let (moved, pad) = with_moved_pad(analysis.design(), options);
    let depths_mm = if options.covers_whole_hole {
        evenly_spaced([0.0, moved.full_depth_mm()], WHOLE_HOLE_DEPTHS)
    } else {
        vec![moved.process.depth_mm]
    };
    let Some(trace) =
        Trace::lobes_by_pad(&moved, &analysis.solver(), pad, &depths_mm, analysis.cancel_token())
    else {
        return Plot::over_depth(analysis, BY_PAD_TITLE, growth_axis()).without_result(Missing::Cancelled);
    };
    let mut plot = growth_by_pad(&moved, &trace, units);
    if options.is_simplified {
        plot = low_counts_only(plot);
        plot.title = "Worst growth in the hole".to_owned();
    }
    if let Some(range) = options.range
        && options.against == plot.x.parameter
    {
        plot.x.range = range.ends;
    }
    plot
}

/// A curve for each count, with the stretches shaded where any grows.
fn growth_plot(title: &str, trace: &Trace<Roots>, units: Units) -> Plot {
    let mut plot = Plot::along(trace, None, title, growth_axis(), units);
    for count in COUNTS {
        let points = trace.curve(|roots| Some(GROWTH_SCALE * roots.growth(count)?));
        let series = Series::new(format!("{count} lobes"), lobe_pen(count), points).unlabelled();
        // The area under a curve is tinted where it is above zero.
        for run in series.runs().filter(|run| run.iter().any(|[_, y]| *y > 0.0)) {
            let edges = run.iter().map(|[x, y]| [*x, 0.0, y.max(0.0)]).collect();
            plot.bands.push(Band::new("", series.pen.color, 0.1, edges));
        }
        plot.series.push(series);
    }
    plot.y.range = growth_range(&plot.series);

    plot.series.push(Series::guide("Neutral", Pen::thin(ColorRole::Text), plot.level(0.0), ""));
    plot.shades.splice(0..0, growing_shades(trace));

    for count in COUNTS.filter(|count| count % 2 == 1) {
        plot.add_legend(Swatch::Line(lobe_pen(count)), count.to_string());
    }
    plot.add_legend(Swatch::Line(lobe_pen(2)), "even");
    plot.add_legend(Swatch::Patch(ColorRole::Danger, 0.2), "lobes grow");
    plot
}

/// A range about zero that holds the peaks and medians of the four highest curves.
///
/// The counts that are well damped are left out, because they would squeeze those that matter against the axis.
fn growth_range(curves: &[Series]) -> [f64; 2] {
    let mut peaks_and_medians = Vec::new();
    for series in curves {
        let mut heights: Vec<f64> = series.heights().collect();
        heights.sort_by(f64::total_cmp);
        if let Some(&peak) = heights.last() {
            peaks_and_medians.push((peak, heights[heights.len() / 2]));
        }
    }
    peaks_and_medians.sort_by(|a, b| b.0.total_cmp(&a.0));

    let mut high = 0.0;
    let mut low = 0.0;
    for (peak, median) in peaks_and_medians.into_iter().take(4) {
        high = peak.max(high);
        low = median.min(low);
    }
    range_around([high.max(-0.1 * low), low.min(-0.6 * high)].into_iter())
}

/// A growth plot with only 3, 5 and 7 lobes, which a beginner can follow and a projector can show.
fn low_counts_only(mut plot: Plot) -> Plot {
    const LOW_COUNTS: [u32; 3] = [3, 5, 7];
    let is_low = |color: ColorRole| matches!(color, ColorRole::Lobes(count) if LOW_COUNTS.contains(&count));
    plot.series.retain(|series| series.is_guide || is_low(series.pen.color));
    for series in plot.series.iter_mut().filter(|series| !series.is_guide) {
        series.pen = Pen::bold(series.pen.color);
        series.tag = None;
    }
    plot.bands.retain(|band| is_low(band.color));
    plot.shades.retain(|shade| shade.gap.is_some());
    Plot { extra_legend: Vec::new(), ..plot }
}

/// A shade for each stretch over which the same counts grow.
fn growing_shades(trace: &Trace<Roots>) -> Vec<ShadedSpan> {
    let growing = trace.growing();
    let mut edges: Vec<f64> = growing.iter().flat_map(|stretch| stretch.span).collect();
    edges.sort_by(f64::total_cmp);
    edges.dedup();

    let mut shades = Vec::new();
    for pair in edges.windows(2) {
        let [from, to] = [pair[0], pair[1]];
        let covering = growing.iter().filter(|stretch| stretch.span[0] <= from && to <= stretch.span[1]);
        let counts = join_with_and(covering.map(|stretch| stretch.count));
        if !counts.is_empty() {
            let text = format!("{counts} lobes grow");
            shades.push(ShadedSpan::tinted([from, to], ColorRole::Danger, text));
        }
    }
    shades
}

/// The growth plot against a pad's angle, led by the worst count, and with strips where that pad
/// would need preload or have no seat.
fn growth_by_pad(design: &Design, trace: &Trace<Roots>, units: Units) -> Plot {
    let mut plot = growth_plot(BY_PAD_TITLE, trace, units);
    plot.bands.clear();
    for series in &mut plot.series {
        series.pen.width_pt = 1.0;
    }
    let worst = trace.curve(|roots| Some(GROWTH_SCALE * roots.dominant()?.1.re));
    plot.series.insert(0, Series::new("Worst", Pen::solid(ColorRole::Text, 2.5), worst));
    plot.extra_legend.clear();
    plot.add_legend(Swatch::Line(Pen::thin(ColorRole::Muted)), "Each count");
    plot.add_legend(Swatch::Patch(ColorRole::Danger, 0.2), "Lobes grow");

    let unloaded = unloaded_spans(design, trace);
    if !unloaded.is_empty() {
        plot.add_legend(Swatch::Patch(ColorRole::Caution, 0.8), "Needs preload");
    }
    let [bottom, top] = plot.y.range;
    for span in unloaded {
        let edges = span.map(|x| [x, bottom, bottom + 0.04 * (top - bottom)]).to_vec();
        plot.bands.push(Band::new("", ColorRole::Caution, 0.8, edges));
    }
    plot.add_legend(Swatch::Patch(ColorRole::Steel, 0.8), "No seat");
    for span in unseated_spans(design, trace.parameter.index) {
        let edges = span.map(|x| [x, top - 0.04 * (top - bottom), top]).to_vec();
        plot.bands.push(Band::new("", ColorRole::Steel, 0.8, edges));
    }
    plot
}

/// The angles, from 0° to 360°, at which a pad has no seat.
fn unseated_spans(design: &Design, pad: usize) -> Vec<[f64; 2]> {
    let head = &design.head;
    let Some(pad) = head.pads.get(pad) else { return Vec::new() };
    let [first_seat_deg, last_seat_deg] =
        head.seated_lags_deg(pad).map(|lag_deg| (head.corner_angle_deg() + lag_deg).rem_euclid(360.0));
    if first_seat_deg < last_seat_deg {
        vec![[0.0, first_seat_deg], [last_seat_deg, 360.0]]
    } else {
        vec![[last_seat_deg, first_seat_deg]]
    }
}

/// The spans of angle over which the moved pad carries no load.
fn unloaded_spans(design: &Design, trace: &Trace<Roots>) -> Vec<[f64; 2]> {
    let mut trial = design.clone();
    let mut solver = Solver::default();
    let mut is_unloaded = |angle_deg: f64| {
        trace.parameter.set(&mut trial, angle_deg);
        solver.statics(&trial).pads.is_some_and(|pads| pads.loads_n.get(trace.parameter.index) == Some(&0.0))
    };

    // The spans are found as the gaps of a trace. The reason that is given for them is never shown.
    let mut samples = Vec::new();
    for (angle_deg, roots) in &trace.samples {
        let sample = if roots.is_ok() && is_unloaded(*angle_deg) { Err(Missing::NoSuchPad) } else { Ok(()) };
        samples.push((*angle_deg, sample));
    }
    let gaps = Trace { parameter: trace.parameter, range: trace.range, samples }.gaps();
    gaps.into_iter().map(|gap| gap.span).collect()
}

/// The roots in the complex plane, at the design's depth.
pub fn root_plot(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let mut plot = Plot::new(
        "Roots at this depth",
        growth_axis(),
        Axis::new("Lobes", Unit::metric("Im s"), [1.5, 13.5]),
    );
    let roots = match analysis.get::<Roots>() {
        Ok(roots) => roots,
        Err(reason) => return plot.without_result(reason),
    };

    let point = |root: Complex64| [GROWTH_SCALE * root.re, root.im];
    for root in analysis.nearby_roots().unwrap_or_default().iter() {
        plot.marks.push(Mark::new(point(*root), ColorRole::Steel, ""));
    }
    for (count, root) in roots.iter() {
        let verb = if root.re > GROWTH_THRESHOLD { "grow" } else { "shrink" };
        let percent = significant(percent_per_turn(root.re).abs(), 2);
        let text = format!("{count} lobes {verb} by {percent} % a revolution");
        plot.marks.push(Mark::new(point(root), ColorRole::Lobes(count), text));
    }

    let [left, right] = range_around(roots.iter().map(|(_, root)| GROWTH_SCALE * root.re).chain([0.0]));
    plot.x.range = [(2.0 * left).min(-0.3 * right), right.max(-0.3 * left)];
    let growing_side = [0.0, plot.x.range[1]];
    plot.shades.push(ShadedSpan::tinted(growing_side, ColorRole::Danger, "Roots on this side grow"));
    plot.add_legend(Swatch::Diamond(ColorRole::Muted), "Rightmost");
    plot.add_legend(Swatch::Dot(ColorRole::Steel), "Others near it");
    plot
}
