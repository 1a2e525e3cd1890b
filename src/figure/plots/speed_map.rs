//! Clear and threatened ground over depth and spindle speed, and the speed plan across it.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, SliderRange};
use crate::figure::{
    Axis, Band, ColorRole, Curve, Dash, FigureOptions, LegendEntry, Pen, Plot, Series, ShadedSpan, Swatch,
};
use crate::model::tube::MODES;
use crate::study::{SpeedPlan, allowed_rpm, threatened_rpm};

const DEPTHS: usize = 200;
const PLAN: Pen = Pen { color: ColorRole::Safe, width_pt: 2.5, dash: Dash::Solid };

pub fn speed_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let mut plot = speed_map_without_plan(analysis, options);
    if let Ok(plan) = analysis.speed_plan() {
        plot.series.insert(0, Series::new("Speed plan", PLAN, steps(plan, 1.0)));
        shade_shortfalls(&mut plot, plan);
    }
    plot
}

pub fn speed_map_without_plan(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let ([slowest, fastest], own) = (allowed_rpm(design), design.process.speed_rpm);
    let air = (0.15 * (fastest - slowest)).max(0.08 * own);
    let range = SliderRange::linear((slowest - air).max(0.5 * slowest), fastest + air);
    let mut plot = Plot::over_depth(analysis, "Speed map", Axis::of(Parameter::speed(), range, units));
    let modes = match analysis.modes() {
        Ok(modes) => modes,
        Err(reason) => return plot.without_result(reason),
    };

    let depths = evenly_spaced(plot.x.range, DEPTHS);
    let rows: Vec<[f64; MODES]> =
        depths.iter().map(|depth| modes.at_depth(design, *depth).bending_hz()).collect();
    for (mode, &multiple) in
        (0..MODES).flat_map(|mode| design.spiralling.multiples.iter().map(move |multiple| (mode, multiple)))
    {
        let edge = |(depth, hz): (&f64, &[f64; MODES])| {
            let [low, high] = threatened_rpm(design, hz[mode], multiple);
            [*depth, low, high]
        };
        let edges: Vec<[f64; 3]> = depths.iter().zip(&rows).map(edge).collect();
        if edges.iter().any(|[_, low, high]| *low < range.ends[1] && *high > range.ends[0]) {
            plot.bands.push(Band {
                is_tagged: true,
                name: format!("f{}/{multiple}", mode + 1),
                color: ColorRole::Mode(mode),
                opacity: 0.4,
                edges,
            });
        }
    }
    let level = |rpm: f64| plot.x.range.map(|depth| (depth, Some(rpm))).to_vec();
    let limit = |name: &str, rpm| {
        Series::guide(name, Pen::thin(ColorRole::Muted).dashed(Dash::Short), level(rpm), name)
    };
    plot.series = vec![
        Series::new("Chosen", Pen::thin(ColorRole::Text), level(own)),
        limit("min", slowest),
        limit("max", fastest),
    ];
    plot.extra_legend =
        vec![LegendEntry::new(Swatch::Patch(ColorRole::Mode(0), 0.4), "Threatened: mode/multiple")];
    plot
}

fn steps(plan: &SpeedPlan, per_rpm: f64) -> Curve {
    plan.stages
        .iter()
        .flat_map(|stage| [stage.from_mm, stage.to_mm].map(|depth| (depth, Some(per_rpm * stage.speed_rpm))))
        .collect()
}

fn shade_shortfalls(plot: &mut Plot, plan: &SpeedPlan) {
    plot.shades.extend(plan.shortfalls.iter().map(|short| ShadedSpan {
        span: [short.from_mm, short.to_mm],
        text: format!("No speed keeps clear here; the best keeps {:.1} %", short.clearance_percent),
        color: ColorRole::Danger,
        gap: None,
    }));
}

/// Draws each watched multiple at the planned speeds, on a diagram against depth.
pub fn draw_plan_on_campbell(campbell: &mut Plot, design: &Design, plan: &SpeedPlan) {
    let pen = Pen { width_pt: 1.5, ..PLAN };
    for multiple in &design.spiralling.multiples {
        let points = steps(plan, f64::from(*multiple) / 60.0);
        campbell.y.range[1] =
            points.iter().filter_map(|(_, hz)| Some(1.05 * (*hz)?)).fold(campbell.y.range[1], f64::max);
        campbell.series.push(Series::guide(format!("{multiple} × planned speed"), pen, points, ""));
    }
    campbell.extra_legend.push(LegendEntry::new(Swatch::Line(pen), "At planned speeds"));
    shade_shortfalls(campbell, plan);
}
