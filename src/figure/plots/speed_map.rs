//! The spindle speeds at which a multiple comes near a mode, over depth, and the speed plan that avoids them.

use super::campbell::lines_by_order;
use crate::analysis::Analysis;
use crate::design::number::{brief, evenly_spaced};
use crate::design::{Design, Parameter, SliderRange};
use crate::figure::{Axis, Band, ColorRole, Curve, FigureOptions, Pen, Plot, Series, ShadedSpan, Swatch};
use crate::model::Missing;
use crate::model::tube::{MODES, watched_lines};
use crate::study::{SpeedPlan, Trace, allowed_rpm, plotted_range, threatened_rpm};

const DEPTH_SAMPLES: usize = 200;
const PLAN_PEN: Pen = Pen::solid(ColorRole::Safe, 2.5);
const BAND_OPACITY: f32 = 0.4;

pub fn speed_map(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let mut plot = speed_map_without_plan(analysis, options);
    if let Some(plan) = analysis.get_if_ready::<SpeedPlan>() {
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
    let bottom_rpm = min_rpm.min(chosen_rpm);
    let top_rpm = max_rpm.max(chosen_rpm);
    let padding_rpm = (0.15 * (top_rpm - bottom_rpm)).max(0.08 * chosen_rpm);
    let range = SliderRange::linear((bottom_rpm - padding_rpm).max(0.5 * bottom_rpm), top_rpm + padding_rpm);
    let mut plot = Plot::over_depth(analysis, "Speed map", Axis::of(Parameter::speed(), range, units));
    let modes = match analysis.modes() {
        Ok(modes) => modes,
        Err(reason) => return plot.without_result(reason),
    };

    let depths_mm = evenly_spaced(plot.x.range, DEPTH_SAMPLES);
    let samples = depths_mm.iter().copied().zip(modes.bending_along(design, &depths_mm)).collect();
    let parameter = Parameter::depth();
    let frequencies = Trace { parameter, range: plotted_range(design, parameter), samples };
    plot.shades = frequencies.gaps().into_iter().map(ShadedSpan::from).collect();
    plot.bands = threatened_bands(design, &frequencies.samples, range.ends);
    let limit = |name: &str, rpm: f64| Series::guide(name, Pen::GUIDE, plot.level(rpm), name);
    plot.series = vec![
        Series::new("Chosen", Pen::thin(ColorRole::Text), plot.level(chosen_rpm)),
        limit("min", min_rpm),
        limit("max", max_rpm),
    ];
    plot.add_legend(Swatch::Patch(ColorRole::Mode(0), BAND_OPACITY), "Threatened: mode/lobes");
    plot
}

/// A band for each pair of mode and multiple that threatens some of the plotted speeds.
fn threatened_bands(
    design: &Design,
    samples: &[(f64, Result<[f64; MODES], Missing>)],
    [bottom_rpm, top_rpm]: [f64; 2],
) -> Vec<Band> {
    let mut bands = Vec::new();
    for mode in 0..MODES {
        for order in orders(design) {
            let mut edges = Vec::new();
            for &(depth_mm, hz) in samples {
                let Ok(hz) = hz else { continue };
                let [low, high] = threatened_rpm(design, hz[mode], order);
                edges.push([depth_mm, low, high]);
            }
            if edges.iter().any(|&[_, low, high]| low < top_rpm && high > bottom_rpm) {
                let name = format!("f{}/{}", mode + 1, brief(order));
                bands.push(Band::new(name, ColorRole::Mode(mode), BAND_OPACITY, edges).tagged());
            }
        }
    }
    bands
}

/// The order of each watched line, once.
fn orders(design: &Design) -> Vec<f64> {
    lines_by_order(&watched_lines(design)).iter().map(|shared| shared[0].order).collect()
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
        let text = format!("No speed keeps clear here; the best keeps {:.1} %", shortfall.clearance_percent);
        plot.shades.push(ShadedSpan::tinted([shortfall.from_mm, shortfall.to_mm], ColorRole::Danger, text));
    }
}

/// Draws each watched multiple at the planned speeds, on a diagram against depth.
pub fn draw_plan_on_campbell(campbell: &mut Plot, design: &Design, plan: &SpeedPlan) {
    let pen = Pen { width_pt: 1.5, ..PLAN_PEN };
    for order in orders(design) {
        let points = plan_curve(plan, order / 60.0);
        let series = Series::guide(format!("{} × planned speed", brief(order)), pen, points, "");
        campbell.y.range[1] = series.heights().map(|hz| 1.05 * hz).fold(campbell.y.range[1], f64::max);
        campbell.series.push(series);
    }
    campbell.add_legend(Swatch::Line(pen), "At planned speeds");
    shade_shortfalls(campbell, plan);
}
