//! The Campbell diagram: bending frequencies, and the spindle multiples that can excite them.

use super::speed_map::draw_plan_on_campbell;
use crate::analysis::Analysis;
use crate::design::number::{brief, evenly_spaced};
use crate::design::{Design, Parameter, Unit};
use crate::figure::{Axis, CampbellAxis, ColorRole, FigureOptions, Mark, Note, Pen, Plot, Series, Swatch};
use crate::model::Missing;
use crate::model::tube::{Line, MODES, watched_lines};
use crate::study::{SpeedPlan, Trace, plotted_range, plotted_values};

const DEPTH_SAMPLES: usize = 200;

pub fn campbell(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let mut plot = campbell_without_plan(analysis, options);
    if options.shows_speed_plan
        && let Some(plan) = analysis.get_if_ready::<SpeedPlan>()
    {
        draw_plan_on_campbell(&mut plot, design, plan);
    }
    plot
}

/// The modes against depth, with no multiples.
pub fn frequencies(analysis: &Analysis, _: &FigureOptions) -> Plot {
    Plot { title: "Bending frequencies".to_owned(), ..diagram(analysis, &FigureOptions::default(), &[]) }
}

pub fn campbell_without_plan(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let mut plot = diagram(analysis, options, &watched_lines(design));
    plot.marks = crossing_marks(analysis, options.campbell_axis, &plot.x).unwrap_or_default();
    plot.add_legend(Swatch::Line(Pen::GUIDE), lines_legend(design));
    plot.add_legend(Swatch::Diamond(ColorRole::Danger), "Crossing");
    plot
}

/// The modes and `lines`, without marks or a legend.
fn diagram(analysis: &Analysis, options: &FigureOptions, lines: &[Line]) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let modes = analysis.modes();
    let against = options.campbell_axis;
    let (parameter, count) = match against {
        CampbellAxis::Depth => (Parameter::depth(), DEPTH_SAMPLES),
        CampbellAxis::Speed => (Parameter::speed(), 2),
    };
    let values = plotted_values(design, parameter, count);
    let bending_hz = match (modes, against) {
        (Ok(modes), CampbellAxis::Depth) => modes.bending_along(design, &values),
        (Ok(modes), CampbellAxis::Speed) => {
            vec![modes.bending_hz(design, design.process.depth_mm); values.len()]
        }
        (Err(reason), _) => vec![Err(reason); values.len()],
    };
    let samples = values.into_iter().zip(bending_hz).collect();
    let trace = Trace { parameter, range: plotted_range(design, parameter), samples };
    let y_axis = Axis::new("Frequency", Unit::metric("Hz"), [0.0, 1.0]);
    let mut plot = Plot::along(&trace, parameter.get(design), "Campbell diagram", y_axis, units);

    for mode in 0..MODES {
        let points = trace.curve(|hz| Some(hz[mode]));
        let series = Series::new(format!("Mode {}", mode + 1), Pen::bold(ColorRole::Mode(mode)), points);
        plot.series.push(Series { tag: Some(format!("f{}", mode + 1)), ..series });
    }
    for shared in lines_by_order(lines) {
        let order = shared[0].order;
        let ends = plot.x.range.map(|x| {
            let speed_rpm = if against == CampbellAxis::Speed { x } else { design.process.speed_rpm };
            (x, Some(order * speed_rpm / 60.0))
        });
        let names: Vec<String> = shared.iter().map(|line| line_name(*line)).collect();
        let guide =
            Series::guide(names.join(" and "), Pen::GUIDE, ends.to_vec(), &format!("{}×", brief(order)));
        if order != f64::from(shared[0].multiple) {
            let sums: Vec<String> =
                shared.iter().map(|line| lobes_and_shift(*line).replace(' ', "")).collect();
            if let Some(at) = clearest_place(&plot, &guide) {
                plot.notes.push(Note { at, text: sums.join(" = ") });
            }
        }
        plot.series.push(guide);
    }

    let (mode_curves, guides) = plot.series.split_at(MODES);
    plot.y.range = [0.0, axis_top_hz(mode_curves, guides, options.shows_all_modes)];
    plot
}

/// The place on a line where a label is furthest from every mode, so that it hides no crossing.
fn clearest_place(plot: &Plot, line: &Series) -> Option<[f64; 2]> {
    /// Half of a label's width, as a share of a small plot's.
    const HALF_WIDTH: f64 = 0.13;
    let gap_hz = |share: &f64| {
        let mut least_hz = f64::MAX;
        for nearby in evenly_spaced([share - HALF_WIDTH, share + HALF_WIDTH], 15) {
            let x = plot.x.at_share(nearby);
            for mode_hz in plot.result_series().filter_map(|mode| mode.at(x)) {
                least_hz = least_hz.min((mode_hz - line.at(x).unwrap_or_default()).abs());
            }
        }
        least_hz
    };
    let candidates = evenly_spaced([HALF_WIDTH + 0.01, 0.99 - HALF_WIDTH], 19)
        .into_iter()
        .map(|share| (share, gap_hz(&share)));
    let (share, _) = candidates.max_by(|a, b| a.1.total_cmp(&b.1))?;
    let x = plot.x.at_share(share);
    Some([x, line.at(x)?])
}

/// The lines in groups of the same order. If only the tool turns, 3 + 1 and 5 − 1 are one line.
pub fn lines_by_order(lines: &[Line]) -> Vec<Vec<Line>> {
    let mut groups: Vec<Vec<Line>> = Vec::new();
    for line in lines {
        match groups.iter_mut().find(|group| group[0].order == line.order) {
            Some(group) => group.push(*line),
            None => groups.push(vec![*line]),
        }
    }
    groups
}

/// Such as “5 × spindle”, or “(5 − 1) × spindle” for a turning tool.
fn line_name(line: Line) -> String {
    if line.order == f64::from(line.multiple) {
        format!("{} × spindle", line.multiple)
    } else {
        format!("({}) × spindle", lobes_and_shift(line))
    }
}

/// The order of a turning tool's line as a sum, such as “5 − 1”.
fn lobes_and_shift(line: Line) -> String {
    let shift = line.order - f64::from(line.multiple);
    format!("{} {} {}", line.multiple, if shift < 0.0 { '−' } else { '+' }, brief(shift.abs()))
}

fn lines_legend(design: &Design) -> String {
    match design.process.tool_speed_share {
        0.0 => "Lobes × spindle speed".to_owned(),
        share => format!("Lobes ± {}, as the tool turns", brief(share)),
    }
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
    let mark = |mode: usize, line: Line, at: [f64; 2]| {
        let text = format!("{} lobes meet mode {mode} at {}", line.multiple, x_axis.show(at[0]));
        Mark::new(at, ColorRole::Danger, text)
    };

    let mut marks = Vec::new();
    match against {
        CampbellAxis::Depth => {
            for crossing in analysis.crossings()? {
                let line = Line { multiple: crossing.multiple, order: crossing.order };
                marks.push(mark(crossing.mode, line, [crossing.depth_mm, crossing.frequency_hz]));
            }
        }
        CampbellAxis::Speed => {
            let bending_hz = analysis.modes()?.bending_hz(design, design.process.depth_mm)?;
            for (mode, hz) in (1..).zip(bending_hz) {
                for line in watched_lines(design) {
                    let speed_rpm = 60.0 * hz / line.order;
                    if x_axis.contains(speed_rpm) {
                        marks.push(mark(mode, line, [speed_rpm, hz]));
                    }
                }
            }
        }
    }
    Ok(marks)
}
