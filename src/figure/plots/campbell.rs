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

const DEPTHS: usize = 200;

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
    plot.marks = marks(analysis, options.campbell_axis, &plot.x).unwrap_or_default();
    plot
}

/// Unless all modes are asked for, the y axis stops above those that the multiples come near.
fn diagram(analysis: &Analysis, options: &FigureOptions, multiples: &[u32]) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let modes = analysis.modes();
    let against = options.campbell_axis;
    let (parameter, count) = match against {
        CampbellAxis::Depth => (Parameter::depth(), DEPTHS),
        CampbellAxis::Speed => (Parameter::speed(), 2),
    };
    let depth_and_speed = |x: f64| match against {
        CampbellAxis::Depth => (x, design.process.speed_rpm),
        CampbellAxis::Speed => (design.process.depth_mm, x),
    };
    let sample = |x| (x, modes.map(|modes| modes.at_depth(design, depth_and_speed(x).0).bending_hz()));
    let samples = plotted_values(design, parameter, count).into_iter().map(sample).collect();
    let trace = Trace { parameter, range: plotted_range(design, parameter), samples };
    let mut plot = Plot::along(
        &trace,
        parameter.get(design),
        "Campbell diagram",
        Axis::new("Frequency", Unit::metric("Hz"), [0.0, 1.0]),
        units,
    );

    for mode in 0..MODES {
        let series = Series::new(
            format!("Mode {}", mode + 1),
            Pen::bold(ColorRole::Mode(mode)),
            trace.curve(|hz| Some(hz[mode])),
        );
        plot.series.push(Series { tag: Some(format!("f{}", mode + 1)), ..series });
    }
    let guide = Pen::thin(ColorRole::Muted).dashed(Dash::Short);
    for &multiple in multiples {
        let line = plot.x.range.map(|x| (x, Some(f64::from(multiple) * depth_and_speed(x).1 / 60.0)));
        plot.series.push(Series::guide(
            format!("{multiple} × spindle"),
            guide,
            line.to_vec(),
            &format!("{multiple}×"),
        ));
    }
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Line(guide), "Spindle multiples"),
        LegendEntry::new(Swatch::Diamond(ColorRole::Danger), "Crossing"),
    ];

    let highest_guide_hz =
        plot.series[MODES..].iter().flat_map(|series| &series.points).filter_map(|p| p.1).fold(0.0, f64::max);
    let peak_hz = |mode: usize| plot.series[mode].points.iter().filter_map(|(_, hz)| *hz).fold(0.0, f64::max);
    let last_shown = (1..MODES)
        .find(|mode| !options.shows_all_modes && peak_hz(*mode) > 1.1 * highest_guide_hz)
        .unwrap_or(MODES - 1);
    plot.y.range = [0.0, 1.07 * peak_hz(last_shown).max(highest_guide_hz).max(1e-3)];
    plot
}

fn marks(analysis: &Analysis, against: CampbellAxis, x: &Axis) -> Result<Vec<Mark>, Missing> {
    let design = analysis.design();
    let mark = |mode: usize, multiple: u32, at: [f64; 2]| Mark {
        at,
        color: ColorRole::Danger,
        text: format!("Mode {mode} meets {multiple} × spindle at {}", x.show(at[0])),
    };
    Ok(match against {
        CampbellAxis::Depth => analysis
            .crossings()?
            .iter()
            .map(|crossing| {
                mark(crossing.mode, crossing.multiple, [crossing.depth_mm, crossing.frequency_hz])
            })
            .collect(),
        CampbellAxis::Speed => ((1..)
            .zip(analysis.modes()?.at_depth(design, design.process.depth_mm).bending_hz()))
        .flat_map(|(mode, hz)| {
            design
                .spiralling
                .multiples
                .iter()
                .map(move |&multiple| mark(mode, multiple, [60.0 * hz / f64::from(multiple), hz]))
        })
        .filter(|mark| x.contains(mark.at[0]))
        .collect(),
    })
}
