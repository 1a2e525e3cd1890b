//! Clear and threatened ground over depth and spindle speed, and the speed plan across it.

use super::plot::{Band, Curve};
use super::{Axis, Dash, Figure, Ink, KeyEntry, Pen, Series, Shade, Swatch};
use crate::design::number::evenly;
use crate::design::{Design, Parameter, SliderRange};
use crate::model::tube::{MODES, Spectrum};
use crate::study::{SpeedPlan, allowed_rpm, threatened_rpm};

const DEPTHS: usize = 200;
const PLAN: Pen = Pen { ink: Ink::Safe, width_pt: 2.5, dash: Dash::Solid };

/// `spectrum` is the design's, or why it has none.
pub fn speed_map(design: &Design, spectrum: Result<&Spectrum, &'static str>) -> Figure {
    let ([slowest, fastest], own) = (allowed_rpm(design), design.process.speed_rpm);
    let air = (0.15 * (fastest - slowest)).max(0.08 * own);
    let range = SliderRange::linear((slowest - air).max(0.5 * slowest), fastest + air);
    let mut figure = Figure::over_depth(design, "Speed map", Axis::of(Parameter::speed(), range));
    let spectrum = match spectrum {
        Ok(spectrum) => spectrum,
        Err(reason) => return figure.unanswered(reason),
    };

    let depths = evenly(figure.x.range, DEPTHS);
    let rows: Vec<[f64; MODES]> =
        depths.iter().map(|depth| spectrum.sealed(design, *depth).bending_hz()).collect();
    for (mode, &multiple) in
        (0..MODES).flat_map(|mode| design.spiralling.multiples.iter().map(move |multiple| (mode, multiple)))
    {
        let edge = |(depth, hz): (&f64, &[f64; MODES])| {
            let [low, high] = threatened_rpm(design, hz[mode], multiple);
            [*depth, low, high]
        };
        let edges: Vec<[f64; 3]> = depths.iter().zip(&rows).map(edge).collect();
        if edges.iter().any(|[_, low, high]| *low < range.ends[1] && *high > range.ends[0]) {
            figure.bands.push(Band {
                is_tagged: true,
                name: format!("f{}/{multiple}", mode + 1),
                ink: Ink::Mode(mode),
                opacity: 0.4,
                edges,
            });
        }
    }
    let level = |rpm: f64| figure.x.range.map(|depth| (depth, Some(rpm))).to_vec();
    let limit =
        |name: &str, rpm| Series::guide(name, Pen::thin(Ink::Muted).dashed(Dash::Short), level(rpm), name);
    figure.series = vec![
        Series::new("Chosen", Pen::thin(Ink::Text), level(own)),
        limit("min", slowest),
        limit("max", fastest),
    ];
    figure.more_key = vec![KeyEntry::new(Swatch::Patch(Ink::Mode(0), 0.4), "Threatened: mode/multiple")];
    figure
}

fn steps(plan: &SpeedPlan, per_rpm: f64) -> Curve {
    plan.stages
        .iter()
        .flat_map(|stage| [stage.from_mm, stage.to_mm].map(|depth| (depth, Some(per_rpm * stage.speed_rpm))))
        .collect()
}

fn shade_shortfalls(figure: &mut Figure, plan: &SpeedPlan) {
    figure.shades.extend(plan.shortfalls.iter().map(|short| Shade {
        span: [short.from_mm, short.to_mm],
        text: format!("No speed keeps clear here; the best keeps {:.1} %", short.clearance_percent),
        ink: Ink::Danger,
        is_gap: false,
    }));
}

pub fn draw_plan_on_map(map: &mut Figure, plan: &SpeedPlan) {
    map.series.insert(0, Series::new("Speed plan", PLAN, steps(plan, 1.0)));
    shade_shortfalls(map, plan);
}

/// Draws each watched multiple at the planned speeds, on a diagram against depth.
pub fn draw_plan_on_campbell(campbell: &mut Figure, design: &Design, plan: &SpeedPlan) {
    let pen = Pen { width_pt: 1.5, ..PLAN };
    for multiple in &design.spiralling.multiples {
        let points = steps(plan, f64::from(*multiple) / 60.0);
        campbell.y.range[1] =
            points.iter().filter_map(|(_, hz)| Some(1.05 * (*hz)?)).fold(campbell.y.range[1], f64::max);
        campbell.series.push(Series::guide(format!("{multiple} × planned speed"), pen, points, ""));
    }
    campbell.more_key.push(KeyEntry::new(Swatch::Line(pen), "At planned speeds"));
    shade_shortfalls(campbell, plan);
}
