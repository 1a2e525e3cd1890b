//! Hole diameter, plastic deformation and contact angle, against any parameter.

use super::measured::mark_holes;
use super::plot::Band;
use super::{Axis, Dash, Figure, Ink, Pen, Series};
use crate::design::Design;
use crate::model::Statics;
use crate::model::iso286::{GRADES, tolerances_um};
use crate::study::Trace;

fn frame(design: &Design, trace: &Trace<Statics>, title: &str, quantity: &str, unit: &'static str) -> Figure {
    Figure::along(trace, trace.parameter.get(design), title, Axis::new(quantity, unit, [0.0, 1.0]))
}

pub fn hole_diameter(design: &Design, trace: &Trace<Statics>) -> Figure {
    // Against the head's own diameter, micrometres would vanish on a scale of millimetres.
    let is_relative = trace.parameter.spec.pattern == "head.diameter_mm";
    let nominal_mm = design.head.diameter_mm;
    let height = |over_um: f64| if is_relative { over_um } else { nominal_mm + over_um * 1e-3 };
    let (quantity, unit) = if is_relative { ("Diameter over the head's", "µm") } else { ("Diameter", "mm") };
    let mut figure = frame(design, trace, "Hole diameter", quantity, unit);

    let finished = trace.curve(|statics| Some(height(statics.hole()?.oversize_um)));
    let as_cut = trace.curve(|statics| Some(height(-statics.hole()?.cut_undersize_um)));
    let nominal = trace.range.ends.map(|x| (x, Some(height(0.0)))).to_vec();
    figure.series = vec![
        Series::new("Finished", Pen::bold(Ink::Text), finished),
        Series::new("As cut", Pen::bold(Ink::Muted).dashed(Dash::Long), as_cut),
        Series::guide("Head", Pen::thin(Ink::Muted), nominal, "head"),
    ];
    let places: Vec<f64> =
        if is_relative { trace.samples.iter().map(|(x, _)| *x).collect() } else { trace.range.ends.to_vec() };
    for (index, grade) in GRADES.into_iter().enumerate() {
        let edges = places.iter().map(|&x| {
            let limits_um = tolerances_um(if is_relative { x } else { nominal_mm });
            [x, height(index.checked_sub(1).map_or(0.0, |finer| limits_um[finer])), height(limits_um[index])]
        });
        let opacity = [0.27, 0.18, 0.11, 0.05][index];
        figure.bands.push(Band {
            is_tagged: true,
            name: format!("IT{grade}"),
            ink: Ink::Safe,
            opacity,
            edges: edges.collect(),
        });
    }
    mark_holes(&mut figure, design);
    let measured: Vec<f64> = figure
        .marks
        .iter()
        .map(|mark| mark.at[1])
        .filter(|mm| (mm / nominal_mm - 1.0).abs() < 0.05)
        .collect();
    figure.fit_y(
        [height(0.0), height(tolerances_um(nominal_mm)[GRADES.len() - 1])].into_iter().chain(measured),
    );
    figure
}

pub fn pad_loads(design: &Design, trace: &Trace<Statics>) -> Figure {
    let mut figure = frame(design, trace, "Pad loads", "Load", "N");
    figure.series =
        pad_series(design, trace, |statics, pad| statics.pads.as_ref()?.loads_n.get(pad).copied());
    figure.fit_y([0.0]);
    figure
}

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

pub fn plastic_deformation(design: &Design, trace: &Trace<Statics>) -> Figure {
    let mut figure = frame(design, trace, "Plastic deformation", "On radius", "µm");
    let total = trace.curve(|statics| Some(statics.hole()?.plastic_um));
    figure.series = vec![Series::new("Total", Pen::bold(Ink::Text), total)];
    figure.series.extend(pad_series(design, trace, |statics, pad| Some(statics.contact(pad)?.plastic_um)));
    figure.fit_y([0.0]);
    figure
}

pub fn contact_angle(design: &Design, trace: &Trace<Statics>) -> Figure {
    let mut figure = frame(design, trace, "Contact angle", "Pad to wall", "°");
    figure.series = pad_series(design, trace, |statics, pad| Some(statics.contact(pad)?.angle_deg));
    figure.fit_y([0.0]);
    figure
}
