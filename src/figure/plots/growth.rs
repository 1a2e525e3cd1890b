//! The growth of lobes against depth or a pad's angle, and the roots behind it.

use num_complex::Complex64;

use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, listed, significant};
use crate::design::{Design, List, Parameter, Unit, Units};
use crate::figure::{
    Axis, Band, ColorRole, Dash, FigureOptions, LegendEntry, Mark, Pen, Plot, Series, ShadedSpan, Swatch,
    range_around,
};
use crate::model::lobing::{COUNTS, GROWTH_THRESHOLD, percent_per_turn};
use crate::model::{Missing, Solver};
use crate::study::{Roots, Trace};

/// Growth is plotted in thousandths.
const SCALE: f64 = 1e3;
/// How many depths stand for the whole hole in the plot against a pad's angle.
pub const WHOLE_HOLE_DEPTHS: usize = 17;
const BY_PAD_TITLE: &str = "Lobes against a pad's angle";

fn growth_axis() -> Axis {
    Axis::new("Growth σ", Unit::metric("10⁻³"), [-1.0, 1.0])
}

/// Odd counts, the usual troublemakers, have a colour each; even ones are dashed.
fn pen(count: u32) -> Pen {
    if count % 2 == 1 {
        Pen::bold(ColorRole::Lobes(count))
    } else {
        Pen::thin(ColorRole::Lobes(count)).dashed(Dash::Short)
    }
}

pub fn lobes_along_hole(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let units = analysis.units();
    const TITLE: &str = "Lobes along the hole";
    let plot = match analysis.lobe_trace() {
        Ok(trace) => growth_plot(TITLE, trace, units),
        Err(reason) => Plot::over_depth(analysis, TITLE, growth_axis()).without_result(reason),
    };
    if options.is_simplified { low_counts_only(plot) } else { plot }
}

/// The pad that is moved is the third unless the options say otherwise. A pad past the last one is added first.
fn with_moved_pad(design: &Design, options: &FigureOptions) -> (Design, usize) {
    let pad = options.item.unwrap_or(2);
    let mut design = design.clone();
    if pad >= design.head.pads.len() {
        List::pads().add(&mut design);
    }
    (design, pad)
}

/// The plot against a pad's angle does not depend on where that pad is now.
pub fn lobes_by_pad_inputs(design: &Design, options: &FigureOptions) -> Design {
    let (mut design, pad) = with_moved_pad(design, options);
    Parameter::pad_angle(pad).set(&mut design, 0.0);
    if options.covers_whole_hole { design.whole_hole() } else { design }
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
    let mut peaks_and_middles = Vec::new();
    for count in COUNTS {
        let points = trace.curve(|roots| Some(SCALE * roots.growth(count)?));
        let series =
            Series { tag: Some(String::new()), ..Series::new(format!("{count} lobes"), pen(count), points) };
        for run in series.runs().filter(|run| run.iter().any(|[_, y]| *y > 0.0)) {
            let edges = run.iter().map(|[x, y]| [*x, 0.0, y.max(0.0)]).collect();
            plot.bands.push(Band {
                is_tagged: false,
                name: String::new(),
                color: series.pen.color,
                opacity: 0.1,
                edges,
            });
        }
        let mut heights: Vec<f64> = series.points.iter().filter_map(|(_, y)| *y).collect();
        heights.sort_by(f64::total_cmp);
        peaks_and_middles.extend(heights.last().map(|peak| [*peak, heights[heights.len() / 2]]));
        plot.series.push(series);
    }
    plot.series.push(Series::guide(
        "Neutral",
        Pen::thin(ColorRole::Text),
        trace.range.ends.map(|x| (x, Some(0.0))).to_vec(),
        "",
    ));
    // The counts that are well damped would squeeze those that matter against the axis.
    peaks_and_middles.sort_by(|a, b| b[0].total_cmp(&a[0]));
    let (peak, low) = peaks_and_middles
        .iter()
        .take(4)
        .fold((0.0, 0.0), |(peak, low), [top, middle]| (top.max(peak), middle.min(low)));
    plot.y.range = range_around([peak.max(-0.1 * low), low.min(-0.6 * peak)].into_iter());

    plot.shades.splice(0..0, growing_shades(trace));
    let entry = |count: u32, text: String| LegendEntry::new(Swatch::Line(pen(count)), text);
    plot.extra_legend =
        COUNTS.filter(|count| count % 2 == 1).map(|count| entry(count, count.to_string())).collect();
    plot.extra_legend.extend([
        entry(2, "even".to_owned()),
        LegendEntry::new(Swatch::Patch(ColorRole::Danger, 0.2), "lobes grow"),
    ]);
    plot
}

/// A growth plot with only 3, 5 and 7 lobes, which a beginner can follow and a projector can show.
fn low_counts_only(mut plot: Plot) -> Plot {
    const COUNTS: [u32; 3] = [3, 5, 7];
    let is_low = |color: ColorRole| matches!(color, ColorRole::Lobes(count) if COUNTS.contains(&count));
    plot.series.retain(|series| series.is_guide || is_low(series.pen.color));
    for series in plot.series.iter_mut().filter(|series| !series.is_guide) {
        (series.pen, series.tag) = (Pen::bold(series.pen.color), None);
    }
    plot.bands.retain(|band| is_low(band.color));
    plot.shades.retain(|shade| shade.gap.is_some());
    Plot { extra_legend: Vec::new(), ..plot }
}

fn growing_shades(trace: &Trace<Roots>) -> Vec<ShadedSpan> {
    let growing = trace.growing();
    let mut edges: Vec<f64> = growing.iter().flat_map(|stretch| stretch.span).collect();
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    let shade = |pair: &[f64]| {
        let here = growing.iter().filter(|stretch| stretch.span[0] <= pair[0] && pair[1] <= stretch.span[1]);
        let counts = listed(here.map(|stretch| stretch.count));
        (!counts.is_empty()).then(|| ShadedSpan {
            span: [pair[0], pair[1]],
            text: format!("{counts} lobes grow"),
            color: ColorRole::Danger,
            gap: None,
        })
    };
    edges.windows(2).filter_map(shade).collect()
}

/// The growth plot against a pad's angle, led by the worst count, and with a strip where that pad
/// would need preload.
fn growth_by_pad(design: &Design, trace: &Trace<Roots>, units: Units) -> Plot {
    let mut plot = growth_plot(BY_PAD_TITLE, trace, units);
    plot.bands.clear();
    plot.series.iter_mut().for_each(|series| series.pen.width_pt = 1.0);
    let worst = trace.curve(|roots| Some(SCALE * roots.dominant()?.1.re));
    plot.series.insert(0, Series::new("Worst", Pen { width_pt: 2.5, ..Pen::bold(ColorRole::Text) }, worst));
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Line(Pen::thin(ColorRole::Muted)), "Each count"),
        LegendEntry::new(Swatch::Patch(ColorRole::Danger, 0.2), "Lobes grow"),
    ];

    let (mut trial, mut solver) = (design.clone(), Solver::default());
    let mut is_unloaded = |angle_deg: f64| {
        trace.parameter.set(&mut trial, angle_deg);
        solver.statics(&trial).pads.is_some_and(|pads| pads.loads_n.get(trace.parameter.index) == Some(&0.0))
    };
    // The stretches where the pad does not bear are found as the gaps of a trace.
    let samples = trace.samples.iter().map(|(x, roots)| {
        (*x, if roots.is_ok() && is_unloaded(*x) { Err(Missing::NoSuchPad) } else { Ok(()) })
    });
    let unloaded =
        Trace { parameter: trace.parameter, range: trace.range, samples: samples.collect() }.gaps();
    plot.extra_legend.extend(
        unloaded.first().map(|_| LegendEntry::new(Swatch::Patch(ColorRole::Caution, 0.8), "Needs preload")),
    );
    let [bottom, top] = plot.y.range;
    for stretch in unloaded {
        let edges = stretch.span.map(|x| [x, bottom, bottom + 0.04 * (top - bottom)]).to_vec();
        plot.bands.push(Band {
            is_tagged: false,
            name: String::new(),
            color: ColorRole::Caution,
            opacity: 0.8,
            edges,
        });
    }
    plot
}

pub fn root_plot(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let mut plot = Plot::new(
        "Roots at this depth",
        growth_axis(),
        Axis::new("Lobes", Unit::metric("Im s"), [1.5, 13.5]),
    );
    let roots = match analysis.roots_here() {
        Ok(roots) => roots,
        Err(reason) => return plot.without_result(reason),
    };
    let neighbours = analysis.nearby_roots().unwrap_or_default();
    let place = |root: Complex64| [SCALE * root.re, root.im];
    plot.marks.extend(neighbours.iter().map(|root| Mark::new(place(*root), ColorRole::Steel, "")));
    plot.marks.extend(roots.iter().map(|(count, root)| {
        let verb = if root.re > GROWTH_THRESHOLD { "grow" } else { "shrink" };
        let text = format!(
            "{count} lobes {verb} by {} % a revolution",
            significant(percent_per_turn(root.re).abs(), 2)
        );
        Mark::new(place(root), ColorRole::Lobes(count), text)
    }));
    let [left, right] = range_around(roots.iter().map(|(_, root)| SCALE * root.re).chain([0.0]));
    plot.x.range = [(2.0 * left).min(-0.3 * right), right.max(-0.3 * left)];
    plot.shades.push(ShadedSpan {
        span: [0.0, plot.x.range[1]],
        text: "Roots on this side grow".to_owned(),
        color: ColorRole::Danger,
        gap: None,
    });
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Diamond(ColorRole::Muted), "Rightmost"),
        LegendEntry::new(Swatch::Dot(ColorRole::Steel), "Others near it"),
    ];
    plot
}
