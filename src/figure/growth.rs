//! The growth of lobes against depth or a pad's angle, and the roots behind it.

use num_complex::Complex64;

use super::axis::range_around;
use super::plot::{Band, Mark};
use super::{Axis, Dash, Figure, Ink, KeyEntry, Pen, Series, Shade, Swatch};
use crate::design::Design;
use crate::design::number::{listed, significant};
use crate::model::Solver;
use crate::model::lobing::{COUNTS, LEAST_GROWTH, percent_per_turn};
use crate::study::{Cancel, Roots, RootsHere, Trace, guided_spectrum};

/// Growth is plotted in thousandths.
const SCALE: f64 = 1e3;

fn growth_axis() -> Axis {
    Axis::new("Growth σ", "10⁻³", [-1.0, 1.0])
}

/// Odd counts, the usual troublemakers, have a colour each; even ones are dashed.
fn pen(count: u32) -> Pen {
    if count % 2 == 1 {
        Pen::bold(Ink::Lobes(count))
    } else {
        Pen::thin(Ink::Lobes(count)).dashed(Dash::Short)
    }
}

/// The chart along the hole, and its roots or why there are none. `None` if cancelled.
pub fn lobes_along_hole(
    design: &Design,
    solver: &mut Solver,
    cancel: &Cancel,
) -> Option<(Figure, Result<Trace<Roots>, &'static str>)> {
    const TITLE: &str = "Lobes along the hole";
    Some(match guided_spectrum(design, solver) {
        Ok(spectrum) => {
            let trace = Trace::lobes(design, &spectrum, cancel)?;
            (growth_plot(TITLE, &trace), Ok(trace))
        }
        Err(reason) => (Figure::over_depth(design, TITLE, growth_axis()).unanswered(reason), Err(reason)),
    })
}

/// A curve for each count, with the stretches shaded where any grows.
fn growth_plot(title: &str, trace: &Trace<Roots>) -> Figure {
    let mut figure = Figure::along(trace, None, title, growth_axis());
    let mut peaks_and_middles = Vec::new();
    for count in COUNTS {
        let points = trace.curve(|roots| Some(SCALE * roots.growth(count)?));
        let series =
            Series { tag: Some(String::new()), ..Series::new(format!("{count} lobes"), pen(count), points) };
        for run in series.runs().filter(|run| run.iter().any(|[_, y]| *y > 0.0)) {
            let edges = run.iter().map(|[x, y]| [*x, 0.0, y.max(0.0)]).collect();
            figure.bands.push(Band {
                is_tagged: false,
                name: String::new(),
                ink: series.pen.ink,
                opacity: 0.1,
                edges,
            });
        }
        let mut heights: Vec<f64> = series.points.iter().filter_map(|(_, y)| *y).collect();
        heights.sort_by(f64::total_cmp);
        peaks_and_middles.extend(heights.last().map(|peak| [*peak, heights[heights.len() / 2]]));
        figure.series.push(series);
    }
    figure.series.push(Series::guide(
        "Neutral",
        Pen::thin(Ink::Text),
        trace.range.ends.map(|x| (x, Some(0.0))).to_vec(),
        "",
    ));
    // The counts that are well damped would squeeze those that matter against the axis.
    peaks_and_middles.sort_by(|a, b| b[0].total_cmp(&a[0]));
    let (peak, low) = peaks_and_middles
        .iter()
        .take(4)
        .fold((0.0, 0.0), |(peak, low), [top, middle]| (top.max(peak), middle.min(low)));
    figure.y.range = range_around([peak.max(-0.1 * low), low.min(-0.6 * peak)].into_iter());

    figure.shades.splice(0..0, growing_shades(trace));
    let entry = |count: u32, text: String| KeyEntry::new(Swatch::Line(pen(count)), text);
    figure.more_key =
        COUNTS.filter(|count| count % 2 == 1).map(|count| entry(count, count.to_string())).collect();
    figure
        .more_key
        .extend([entry(2, "even".to_owned()), KeyEntry::new(Swatch::Patch(Ink::Danger, 0.2), "lobes grow")]);
    figure
}

/// A growth plot with only 3, 5 and 7 lobes, which a beginner can follow and a projector can show.
pub fn low_counts_only(mut figure: Figure) -> Figure {
    const COUNTS: [u32; 3] = [3, 5, 7];
    let is_low = |ink: Ink| matches!(ink, Ink::Lobes(count) if COUNTS.contains(&count));
    figure.series.retain(|series| series.is_guide || is_low(series.pen.ink));
    for series in figure.series.iter_mut().filter(|series| !series.is_guide) {
        (series.pen, series.tag) = (Pen::bold(series.pen.ink), None);
    }
    figure.bands.retain(|band| is_low(band.ink));
    figure.shades.retain(|shade| shade.is_gap);
    Figure { more_key: Vec::new(), ..figure }
}

fn growing_shades(trace: &Trace<Roots>) -> Vec<Shade> {
    let growing = trace.growing();
    let mut edges: Vec<f64> = growing.iter().flat_map(|stretch| [stretch.from, stretch.to]).collect();
    edges.sort_by(f64::total_cmp);
    edges.dedup();
    let shade = |pair: &[f64]| {
        let here = growing.iter().filter(|stretch| stretch.from <= pair[0] && pair[1] <= stretch.to);
        let counts = listed(here.map(|stretch| stretch.count));
        (!counts.is_empty()).then(|| Shade {
            span: [pair[0], pair[1]],
            text: format!("{counts} lobes grow"),
            ink: Ink::Danger,
            is_gap: false,
        })
    };
    edges.windows(2).filter_map(shade).collect()
}

/// The growth plot against a pad's angle, led by the worst count, and with a strip where that pad
/// would need preload.
pub fn growth_by_pad(design: &Design, trace: &Trace<Roots>) -> Figure {
    let mut figure = growth_plot("Lobes against a pad's angle", trace);
    figure.bands.clear();
    figure.series.iter_mut().for_each(|series| series.pen.width_pt = 1.0);
    let worst = trace.curve(|roots| Some(SCALE * roots.dominant()?.1.re));
    figure.series.insert(0, Series::new("Worst", Pen { width_pt: 2.5, ..Pen::bold(Ink::Text) }, worst));
    figure.more_key = vec![
        KeyEntry::new(Swatch::Line(Pen::thin(Ink::Muted)), "Each count"),
        KeyEntry::new(Swatch::Patch(Ink::Danger, 0.2), "Lobes grow"),
    ];

    let (mut trial, mut solver) = (design.clone(), Solver::default());
    let mut is_unloaded = |angle_deg: f64| {
        trace.parameter.set(&mut trial, angle_deg);
        solver.statics(&trial).pads.is_some_and(|pads| pads.loads_n.get(trace.parameter.index) == Some(&0.0))
    };
    let samples = trace
        .samples
        .iter()
        .map(|(x, roots)| (*x, if roots.is_ok() && is_unloaded(*x) { Err("") } else { Ok(()) }));
    let unloaded =
        Trace { parameter: trace.parameter, range: trace.range, samples: samples.collect() }.gaps();
    figure
        .more_key
        .extend(unloaded.first().map(|_| KeyEntry::new(Swatch::Patch(Ink::Caution, 0.8), "Needs preload")));
    let [bottom, top] = figure.y.range;
    for stretch in unloaded {
        let edges = stretch.span.map(|x| [x, bottom, bottom + 0.04 * (top - bottom)]).to_vec();
        figure.bands.push(Band {
            is_tagged: false,
            name: String::new(),
            ink: Ink::Caution,
            opacity: 0.8,
            edges,
        });
    }
    figure
}

pub fn root_plot(here: &RootsHere) -> Figure {
    let mut figure =
        Figure::new("Roots at this depth", growth_axis(), Axis::new("Lobes", "Im s", [1.5, 13.5]));
    let (roots, neighbours) = match &here.0 {
        Ok(found) => found,
        Err(reason) => return figure.unanswered(reason),
    };
    let place = |root: Complex64| [SCALE * root.re, root.im];
    figure.marks.extend(neighbours.iter().map(|root| Mark::new(place(*root), Ink::Steel, "")));
    figure.marks.extend(roots.iter().map(|(count, root)| {
        let verb = if root.re > LEAST_GROWTH { "grow" } else { "shrink" };
        let text = format!(
            "{count} lobes {verb} by {} % a revolution",
            significant(percent_per_turn(root.re).abs(), 2)
        );
        Mark::new(place(root), Ink::Lobes(count), text)
    }));
    let [left, right] = range_around(roots.iter().map(|(_, root)| SCALE * root.re).chain([0.0]));
    figure.x.range = [(2.0 * left).min(-0.3 * right), right.max(-0.3 * left)];
    figure.shades.push(Shade {
        span: [0.0, figure.x.range[1]],
        text: "Roots on this side grow".to_owned(),
        ink: Ink::Danger,
        is_gap: false,
    });
    figure.more_key = vec![
        KeyEntry::new(Swatch::Diamond(Ink::Muted), "Rightmost"),
        KeyEntry::new(Swatch::Dot(Ink::Steel), "Others near it"),
    ];
    figure
}
