//! Hole diameter, plastic deformation and contact angle, against any parameter.

use std::sync::Arc;

use super::measured_holes::mark_holes;
use crate::analysis::Analysis;
use crate::design::iso286::{GRADES, tolerances_um};
use crate::design::{Design, MeasuredHole, Parameter, SliderRange};
use crate::figure::{Axis, Band, ColorRole, Dash, FigureOptions, Pen, Plot, Series};
use crate::model::Statics;
use crate::study::{Trace, plotted_range};

/// The opacity of each ISO 286 grade's band, finest first.
const GRADE_OPACITIES: [f32; 4] = [0.27, 0.18, 0.11, 0.05];
const TARGET_OPACITY: f32 = 0.16;
/// A target that is further than this share from the head's diameter does not stretch the axis.
const MAX_TARGET_DEVIATION: f64 = 0.02;

/// The static results along the parameter that the options choose.
fn chosen_trace(analysis: &Analysis, options: &FigureOptions) -> Arc<Trace<Statics>> {
    let design = analysis.design();
    let parameter = options.against.unwrap_or_else(Parameter::depth);
    let holds_design = |range: &SliderRange| {
        parameter.get(design).is_some_and(|value| (range.ends[0]..=range.ends[1]).contains(&value))
    };
    let range = options.range.filter(holds_design).unwrap_or_else(|| plotted_range(design, parameter));
    analysis.static_trace(parameter, range)
}

fn empty_plot(
    analysis: &Analysis,
    trace: &Trace<Statics>,
    title: &str,
    quantity: &str,
    unit: &'static str,
) -> Plot {
    let units = analysis.units();
    let y = Axis::new(quantity, units.unit(unit), [0.0, 1.0]);
    Plot::along(trace, trace.parameter.get(analysis.design()), title, y, units)
}

pub fn hole_diameter(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let trace = &*chosen_trace(analysis, options);
    // Against the head's diameter, micrometres would vanish on a scale of millimetres.
    let is_relative = trace.parameter.spec.pattern == "head.diameter_mm";
    let nominal_mm = design.head.diameter_mm;
    let height = |over_um: f64| if is_relative { over_um } else { nominal_mm + over_um * 1e-3 };
    let (quantity, unit) = if is_relative { ("Diameter over the head's", "µm") } else { ("Diameter", "mm") };
    let mut plot = empty_plot(analysis, trace, "Hole diameter", quantity, unit);

    let finished = trace.curve(|statics| Some(height(statics.hole()?.oversize_um)));
    let as_cut = trace.curve(|statics| Some(height(-statics.hole()?.cut_undersize_um)));
    let nominal = trace.range.ends.map(|x| (x, Some(height(0.0)))).to_vec();
    plot.series = vec![
        Series::new("Finished", Pen::bold(ColorRole::Text), finished),
        Series::new("As cut", Pen::bold(ColorRole::Muted).dashed(Dash::Long), as_cut),
        Series::guide("Head", Pen::thin(ColorRole::Muted), nominal, "head"),
    ];

    let band_xs: Vec<f64> =
        if is_relative { trace.samples.iter().map(|(x, _)| *x).collect() } else { trace.range.ends.to_vec() };
    let head_mm_at = |x: f64| if is_relative { x } else { nominal_mm };
    let mut required = vec![height(0.0)];
    if let Some(target) = design.target {
        let limits_at = |x: f64| target.limits_mm().map(|limit_mm| height(1e3 * (limit_mm - head_mm_at(x))));
        let edges = band_xs.iter().map(|&x| [x, limits_at(x)[0], limits_at(x)[1]]).collect();
        let name = target.fit_name().unwrap_or_else(|| "target".to_owned());
        plot.bands.push(Band::new(name, ColorRole::Safe, TARGET_OPACITY, edges).tagged());
        if (target.middle_mm() / nominal_mm - 1.0).abs() < MAX_TARGET_DEVIATION {
            required.extend(limits_at(nominal_mm));
        }
    } else {
        for (index, grade) in GRADES.into_iter().enumerate() {
            let mut edges = Vec::new();
            for &x in &band_xs {
                let limits_um = tolerances_um(head_mm_at(x));
                let finer_limit_um = if index == 0 { 0.0 } else { limits_um[index - 1] };
                edges.push([x, height(finer_limit_um), height(limits_um[index])]);
            }
            plot.bands.push(
                Band::new(format!("IT{grade}"), ColorRole::Safe, GRADE_OPACITIES[index], edges).tagged(),
            );
        }
        required.push(height(tolerances_um(nominal_mm)[GRADES.len() - 1]));
    }

    mark_holes(&mut plot, analysis);
    for mark in &plot.marks {
        let [_, diameter_mm] = mark.at;
        if (diameter_mm / nominal_mm - 1.0).abs() < MeasuredHole::MAX_DEVIATION {
            required.push(diameter_mm);
        }
    }
    plot.fit_y(required);
    plot
}

pub fn pad_loads(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let trace = &*chosen_trace(analysis, options);
    let mut plot = empty_plot(analysis, trace, "Pad loads", "Load", "N");
    plot.series = pad_series(design, trace, |statics, pad| statics.pads.as_ref()?.loads_n.get(pad).copied());
    plot.fit_y([0.0]);
    plot
}

/// A curve for each pad, of the value that `read` gives for it.
fn pad_series(
    design: &Design,
    trace: &Trace<Statics>,
    read: fn(&Statics, usize) -> Option<f64>,
) -> Vec<Series> {
    let series = |pad: usize| {
        Series::new(format!("Pad {}", pad + 1), Pen::pad(pad), trace.curve(|statics| read(statics, pad)))
    };
    (0..design.head.pads.len()).map(series).collect()
}

pub fn plastic_deformation(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let trace = &*chosen_trace(analysis, options);
    let mut plot = empty_plot(analysis, trace, "Plastic deformation", "On radius", "µm");
    let total = trace.curve(|statics| Some(statics.hole()?.plastic_um));
    plot.series = vec![Series::new("Total", Pen::bold(ColorRole::Text), total)];
    plot.series.extend(pad_series(design, trace, |statics, pad| Some(statics.contact(pad)?.plastic_um)));
    plot.fit_y([0.0]);
    plot
}

pub fn contact_angle(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let trace = &*chosen_trace(analysis, options);
    let mut plot = empty_plot(analysis, trace, "Contact angle", "Pad to wall", "°");
    plot.series = pad_series(design, trace, |statics, pad| Some(statics.contact(pad)?.angle_deg));
    plot.fit_y([0.0]);
    plot
}
