//! The spindle speeds at which a multiple comes near a mode, over depth, and the speed plan that avoids them.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, SliderRange};
use crate::figure::{
    Axis, Band, ColorRole, Curve, Dash, FigureOptions, LegendEntry, Pen, Plot, Series, ShadedSpan, Swatch,
};
use crate::model::tube::{MODES, TubeModes};
use crate::study::{SpeedPlan, allowed_rpm, threatened_rpm};

const DEPTH_SAMPLES: usize = 200;
const PLAN_PEN: Pen = Pen { color: ColorRole::Safe, width_pt: 2.5, dash: Dash::Solid };
const BAND_OPACITY: f32 = 0.4;

pub fn speed_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let mut plot = speed_map_without_plan(analysis, options);
    if let Ok(plan) = analysis.speed_plan() {
        plot.series.insert(0, Series::new("Speed plan", PLAN_PEN, plan_curve(plan, 1.0)));
        shade_shortfalls(&mut plot, plan);
    }
    plot
}

pub fn speed_map_without_plan(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let [min_rpm, max_rpm] = allowed_rpm(design);
    let chosen_rpm = design.process.speed_rpm;
    let padding_rpm = (0.15 * (max_rpm - min_rpm)).max(0.08 * chosen_rpm);
    let range = SliderRange::linear((min_rpm - padding_rpm).max(0.5 * min_rpm), max_rpm + padding_rpm);
    let mut plot = Plot::over_depth(analysis, "Speed map", Axis::of(Parameter::speed(), range, units));
    let modes = match analysis.modes() {
        Ok(modes) => modes,
        Err(reason) => return plot.without_result(reason),
    };

    plot.bands = threatened_bands(design, modes, plot.x.range, range.ends);
    let level = |rpm: f64| plot.x.range.map(|depth_mm| (depth_mm, Some(rpm))).to_vec();
    let limit = |name: &str, rpm: f64| {
        Series::guide(name, Pen::thin(ColorRole::Muted).dashed(Dash::Short), level(rpm), name)
    };
    plot.series = vec![
        Series::new("Chosen", Pen::thin(ColorRole::Text), level(chosen_rpm)),
        limit("min", min_rpm),
        limit("max", max_rpm),
    ];
    plot.extra_legend =
        vec![LegendEntry::new(Swatch::Patch(ColorRole::Mode(0), BAND_OPACITY), "Threatened: mode/multiple")];
    plot
}

/// A band for each pair of mode and multiple that threatens some of the plotted speeds.
fn threatened_bands(
    design: &Design,
    modes: &TubeModes,
    range_mm: [f64; 2],
    [bottom_rpm, top_rpm]: [f64; 2],
) -> Vec<Band> {
    let depths_mm = evenly_spaced(range_mm, DEPTH_SAMPLES);
    let hz_by_depth: Vec<[f64; MODES]> =
        depths_mm.iter().map(|depth_mm| modes.at_depth(design, *depth_mm).bending_hz()).collect();

    let mut bands = Vec::new();
    for mode in 0..MODES {
        for &multiple in &design.spiralling.multiples {
            let mut edges = Vec::new();
            for (&depth_mm, hz) in depths_mm.iter().zip(&hz_by_depth) {
                let [low, high] = threatened_rpm(design, hz[mode], multiple);
                edges.push([depth_mm, low, high]);
            }
            if edges.iter().any(|&[_, low, high]| low < top_rpm && high > bottom_rpm) {
                let name = format!("f{}/{multiple}", mode + 1);
                bands.push(Band::new(name, ColorRole::Mode(mode), BAND_OPACITY, edges).tagged());
            }
        }
    }
    bands
}

/// The plan as a staircase over depth, whose height is the speed times `height_per_rpm`.
fn plan_curve(plan: &SpeedPlan, height_per_rpm: f64) -> Curve {
    let mut points = Vec::new();
    for stage in &plan.stages {
        let height = Some(height_per_rpm * stage.speed_rpm);
        points.extend([(stage.from_mm, height), (stage.to_mm, height)]);
    }
    points
}

fn shade_shortfalls(plot: &mut Plot, plan: &SpeedPlan) {
    for shortfall in &plan.shortfalls {
        plot.shades.push(ShadedSpan {
            span: [shortfall.from_mm, shortfall.to_mm],
            text: format!("No speed keeps clear here; the best keeps {:.1} %", shortfall.clearance_percent),
            color: ColorRole::Danger,
            gap: None,
        });
    }
}

/// Draws each watched multiple at the planned speeds, on a diagram against depth.
pub fn draw_plan_on_campbell(campbell: &mut Plot, design: &Design, plan: &SpeedPlan) {
    let pen = Pen { width_pt: 1.5, ..PLAN_PEN };
    for multiple in &design.spiralling.multiples {
        let points = plan_curve(plan, f64::from(*multiple) / 60.0);
        let series = Series::guide(format!("{multiple} × planned speed"), pen, points, "");
        campbell.y.range[1] = series.heights().map(|hz| 1.05 * hz).fold(campbell.y.range[1], f64::max);
        campbell.series.push(series);
    }
    campbell.extra_legend.push(LegendEntry::new(Swatch::Line(pen), "At planned speeds"));
    shade_shortfalls(campbell, plan);
}
