//! The Campbell diagram: bending frequencies, and the spindle multiples that can excite them.

use super::speed_map::draw_plan_on_campbell;
use crate::analysis::Analysis;
use crate::design::{Parameter, Unit};
use crate::figure::{
    Axis, CampbellAxis, ColorRole, Dash, FigureOptions, LegendEntry, Mark, Pen, Plot, Series, Swatch,
};
use crate::model::Missing;
use crate::model::tube::MODES;
use crate::study::{Trace, plotted_range, plotted_values};

const DEPTH_SAMPLES: usize = 200;

pub fn campbell(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let mut plot = campbell_without_plan(analysis, options);
    if options.shows_speed_plan
        && let Ok(plan) = analysis.speed_plan()
    {
        draw_plan_on_campbell(&mut plot, design, plan);
    }
    plot
}

/// The modes against depth, with no multiples.
pub fn frequencies(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let plot = diagram(analysis, &FigureOptions::default(), &[]);
    Plot { title: "Bending frequencies".to_owned(), extra_legend: Vec::new(), ..plot }
}

pub fn campbell_without_plan(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let mut plot = diagram(analysis, options, &design.spiralling.multiples);
    plot.marks = crossing_marks(analysis, options.campbell_axis, &plot.x).unwrap_or_default();
    plot
}

/// The modes and a line for each of `multiples`, without marks.
fn diagram(analysis: &Analysis, options: &FigureOptions, multiples: &[u32]) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let modes = analysis.modes();
    let against = options.campbell_axis;
    let (parameter, count) = match against {
        CampbellAxis::Depth => (Parameter::depth(), DEPTH_SAMPLES),
        CampbellAxis::Speed => (Parameter::speed(), 2),
    };
    let depth_and_speed = |x: f64| match against {
        CampbellAxis::Depth => (x, design.process.speed_rpm),
        CampbellAxis::Speed => (design.process.depth_mm, x),
    };

    let mut samples = Vec::new();
    for x in plotted_values(design, parameter, count) {
        let (depth_mm, _) = depth_and_speed(x);
        samples.push((x, modes.map(|modes| modes.at_depth(design, depth_mm).bending_hz())));
    }
    let trace = Trace { parameter, range: plotted_range(design, parameter), samples };
    let y_axis = Axis::new("Frequency", Unit::metric("Hz"), [0.0, 1.0]);
    let mut plot = Plot::along(&trace, parameter.get(design), "Campbell diagram", y_axis, units);

    for mode in 0..MODES {
        let points = trace.curve(|hz| Some(hz[mode]));
        let series = Series::new(format!("Mode {}", mode + 1), Pen::bold(ColorRole::Mode(mode)), points);
        plot.series.push(Series { tag: Some(format!("f{}", mode + 1)), ..series });
    }
    let guide_pen = Pen::thin(ColorRole::Muted).dashed(Dash::Short);
    for &multiple in multiples {
        let ends = plot.x.range.map(|x| {
            let (_, speed_rpm) = depth_and_speed(x);
            (x, Some(f64::from(multiple) * speed_rpm / 60.0))
        });
        let tag = format!("{multiple}×");
        plot.series.push(Series::guide(format!("{multiple} × spindle"), guide_pen, ends.to_vec(), &tag));
    }
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Line(guide_pen), "Spindle multiples"),
        LegendEntry::new(Swatch::Diamond(ColorRole::Danger), "Crossing"),
    ];

    let (mode_curves, guides) = plot.series.split_at(MODES);
    plot.y.range = [0.0, axis_top_hz(mode_curves, guides, options.shows_all_modes)];
    plot
}

/// Unless all modes are asked for, the axis shows two or more, and stops at the first that rises well above the guides.
fn axis_top_hz(mode_curves: &[Series], guides: &[Series], shows_all_modes: bool) -> f64 {
    let highest_guide_hz = guides.iter().flat_map(Series::heights).fold(0.0, f64::max);
    let peak_hz = |mode: usize| mode_curves[mode].heights().fold(0.0, f64::max);
    let last_mode = if shows_all_modes {
        MODES - 1
    } else {
        (1..MODES).find(|mode| peak_hz(*mode) > 1.1 * highest_guide_hz).unwrap_or(MODES - 1)
    };
    1.07 * peak_hz(last_mode).max(highest_guide_hz).max(1e-3)
}

fn crossing_marks(analysis: &Analysis, against: CampbellAxis, x_axis: &Axis) -> Result<Vec<Mark>, Missing> {
    let design = analysis.design();
    let mark = |mode: usize, multiple: u32, at: [f64; 2]| {
        let text = format!("Mode {mode} meets {multiple} × spindle at {}", x_axis.show(at[0]));
        Mark::new(at, ColorRole::Danger, text)
    };

    let mut marks = Vec::new();
    match against {
        CampbellAxis::Depth => {
            for crossing in analysis.crossings()? {
                marks.push(mark(
                    crossing.mode,
                    crossing.multiple,
                    [crossing.depth_mm, crossing.frequency_hz],
                ));
            }
        }
        CampbellAxis::Speed => {
            let bending_hz = analysis.modes()?.at_depth(design, design.process.depth_mm).bending_hz();
            for (mode, hz) in (1..).zip(bending_hz) {
                for &multiple in &design.spiralling.multiples {
                    let speed_rpm = 60.0 * hz / f64::from(multiple);
                    if x_axis.contains(speed_rpm) {
                        marks.push(mark(mode, multiple, [speed_rpm, hz]));
                    }
                }
            }
        }
    }
    Ok(marks)
}
