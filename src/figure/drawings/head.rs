//! The head from the front, to scale, in units of its radius.
//!
//! A right-hand head turns anticlockwise when seen from the front, so its angles grow clockwise.

use nalgebra::Vector2;

use super::anatomy::Part;
use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::design::{Design, Head, Pad, Parameter, Tooth, angle_between_deg};
use crate::figure::{ColorRole, Dash, Drawing, Handle, LegendEntry, Pen, Point, Shape, Swatch};
use crate::model::Statics;
use crate::model::pads::pad_force_n;

/// The head's body, which clears the wall. Neither it nor the thickness of pads and teeth is modelled.
const BODY: f64 = 0.93;
const PAD_SEAT: f64 = 0.78;
const TOOTH_THICKNESS: f64 = 0.2;
/// The arrow of the greatest force comes nearer to this length as the force grows.
const MAX_ARROW_LENGTH: f64 = 0.68;
/// The force, per mm of diameter, at which it is half that long.
const HALF_ARROW_N_PER_MM: f64 = 12.0;
const EXTENT: f64 = 1.62;

pub fn polar(radius: f64, angle_deg: f64) -> Point {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    [radius * cos, -radius * sin]
}

pub fn arc(radius: f64, span_deg: [f64; 2]) -> Vec<Point> {
    let count = 2 + ((span_deg[1] - span_deg[0]).abs().min(360.0) / 4.0) as usize;
    evenly_spaced(span_deg, count).into_iter().map(|angle| polar(radius, angle)).collect()
}

fn ring(radii: [f64; 2], span_deg: [f64; 2], color: ColorRole, opacity: f32) -> Shape {
    Shape::Area { sides: radii.map(|radius| arc(radius, span_deg)), color, opacity }
}

/// A design that cannot be built is drawn without forces.
pub fn head_view(analysis: &Analysis) -> Drawing {
    draw_head(analysis, analysis.statics().ok())
}

pub fn head_without_forces(analysis: &Analysis) -> Drawing {
    draw_head(analysis, None)
}

fn draw_head(analysis: &Analysis, statics: Option<&Statics>) -> Drawing {
    let design = analysis.design();
    let mut drawing = Drawing {
        shapes: vec![
            ring([0.0, BODY], [0.0, 360.0], ColorRole::Steel, 0.2),
            Shape::Line { points: arc(BODY, [0.0, 360.0]), pen: Pen::thin(ColorRole::Steel) },
            Shape::Line { points: arc(1.0, [0.0, 360.0]), pen: Pen::thin(ColorRole::Workpiece) },
        ],
        unit_mm: design.head.radius_mm(),
        legend_room: 2 + design.head.pads.len(),
        ..Drawing::new("Head, from the front", [-EXTENT, EXTENT], [-EXTENT, EXTENT], true)
    };
    dial(analysis, &mut drawing);
    if let Some(statics) = statics {
        wedge(statics, &mut drawing);
    }
    teeth(design, &mut drawing);
    pads(design, &mut drawing);
    if let Some(statics) = statics {
        forces(analysis, statics, &mut drawing);
    }
    drawing
}

fn dial(analysis: &Analysis, drawing: &mut Drawing) {
    let design = analysis.design();
    let units = analysis.units();
    for angle in (0..12).map(|step| f64::from(step) * 30.0) {
        drawing.shapes.push(Shape::Line {
            points: vec![polar(1.0, angle), polar(1.05, angle)],
            pen: Pen::thin(ColorRole::Workpiece),
        });
    }
    // The arrow of a pad's force stands where the label of a nearby angle would.
    let is_clear =
        |angle: f64| design.head.pads.iter().all(|pad| angle_between_deg(pad.angle_deg, angle) > 20.0);
    for angle in [0.0, 90.0, 180.0, 270.0].into_iter().filter(|angle| is_clear(*angle)) {
        drawing.shapes.push(Shape::label(polar(1.19, angle), format!("{angle}°"), ColorRole::Muted));
    }
    drawing.shapes.push(Shape::Arrow { points: arc(1.25, [338.0, 296.0]), pen: Pen::thin(ColorRole::Muted) });
    drawing.shapes.push(Shape::label(polar(1.6, 317.0), "rotation", ColorRole::Muted));
    drawing.shapes.push(Shape::label(
        [-1.15, 1.25],
        format!("Ø {}", units.exact(design.head.diameter_mm, "mm")),
        ColorRole::Muted,
    ));
}

fn wedge(statics: &Statics, drawing: &mut Drawing) {
    let span_deg = statics.wedge.span_deg();
    drawing.shapes.push(ring([0.0, BODY], span_deg, ColorRole::Safe, 0.3));
    let points = vec![polar(BODY, span_deg[0]), [0.0; 2], polar(BODY, span_deg[1])];
    drawing.shapes.push(Shape::Line { points, pen: Pen::thin(ColorRole::Safe).dashed(Dash::Short) });
    drawing.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Safe, 0.4), "The pads can hold"));
}

/// A point at a radius along a tooth's edge, and so far behind it.
fn on_tooth(tooth: &Tooth, radius: f64, behind: f64) -> Point {
    let ([x, y], [dx, dy]) = (polar(radius, tooth.angle_deg), polar(behind, tooth.angle_deg + 90.0));
    [x + dx, y + dy]
}

/// The edge and the back of an insert, which falls away from the wall.
fn insert(head: &Head, tooth: &Tooth, span_mm: [f64; 2]) -> [Vec<Point>; 2] {
    let [inner, outer] = span_mm.map(|radius| radius / head.radius_mm());
    [(outer, 0.0), (outer.min(BODY).max(inner), TOOTH_THICKNESS)]
        .map(|(outer, behind)| vec![on_tooth(tooth, inner, behind), on_tooth(tooth, outer, behind)])
}

fn pad_span_deg(head: &Head, pad: &Pad) -> [f64; 2] {
    let half_deg = head.half_width_deg(pad).min(90.0);
    [pad.angle_deg - half_deg, pad.angle_deg + half_deg]
}

/// The line around a part, if this view shows it.
pub fn outline(part: Part, design: &Design, statics: Option<&Statics>) -> Option<Vec<Point>> {
    let head = &design.head;
    let around = |[near, far]: [Vec<Point>; 2]| {
        near.iter().chain(far.iter().rev()).chain(near.first()).copied().collect()
    };
    Some(match part {
        Part::Head => arc(BODY, [0.0, 360.0]),
        Part::Wall => arc(1.02, [0.0, 360.0]),
        Part::Tooth(index) => around(insert(head, head.teeth.get(index)?, head.tooth_spans_mm().nth(index)?)),
        Part::Pad(index) => {
            let span_deg = pad_span_deg(head, head.pads.get(index)?);
            around([PAD_SEAT, 1.0].map(|radius| arc(radius, span_deg)))
        }
        Part::Wedge => around([arc(BODY, statics?.wedge.span_deg()), vec![[0.0; 2]]]),
        Part::Resultant => {
            let angle_deg = statics?.support?.resultant_deg;
            let side = |way: f64| {
                let [x, y] = polar(0.09 * way, angle_deg + 90.0);
                [-0.05, MAX_ARROW_LENGTH]
                    .map(|radius| polar(radius, angle_deg))
                    .map(|[u, v]| [x + u, y + v])
                    .to_vec()
            };
            around([side(1.0), side(-1.0)])
        }
        _ => return None,
    })
}

/// A handle that turns a part about the axis.
fn turning(parameter: Parameter, part: &str, at: Point) -> Handle {
    let name = format!("Drag {part} {}", parameter.index + 1);
    Handle { name, at, parameter, measure: |[x, y]| (-y).atan2(x).to_degrees(), period: Some(360.0) }
}

fn teeth(design: &Design, drawing: &mut Drawing) {
    let head = &design.head;
    for (index, (tooth, span_mm)) in head.teeth.iter().zip(head.tooth_spans_mm()).enumerate() {
        let ([inner, outer], [edge, back]) =
            (span_mm.map(|radius| radius / head.radius_mm()), insert(head, tooth, span_mm));
        drawing.shapes.push(Shape::Area {
            sides: [edge.clone(), back],
            color: ColorRole::Tooth(index),
            opacity: 1.0,
        });
        drawing.shapes.push(Shape::Line { points: edge, pen: Pen::bold(ColorRole::Text) });
        let middle = (inner + outer.min(BODY)) / 2.0;
        drawing.handles.push(turning(
            Parameter::named("head.teeth.#.angle_deg", index),
            "tooth",
            on_tooth(tooth, middle, TOOTH_THICKNESS / 2.0),
        ));
        if outer - inner > 0.1 {
            drawing.shapes.push(Shape::label(
                on_tooth(tooth, middle, -0.13),
                format!("T{}", index + 1),
                ColorRole::Text,
            ));
        }
    }
}

fn pads(design: &Design, drawing: &mut Drawing) {
    for (index, pad) in design.head.pads.iter().enumerate() {
        let at = polar((PAD_SEAT + 1.0) / 2.0, pad.angle_deg);
        drawing.shapes.push(ring(
            [PAD_SEAT, 1.0],
            pad_span_deg(&design.head, pad),
            ColorRole::Pad(index),
            1.0,
        ));
        drawing.shapes.push(Shape::label(at, (index + 1).to_string(), ColorRole::Paper));
        drawing.handles.push(turning(Parameter::pad_angle(index), "pad", at));
    }
}

fn forces(analysis: &Analysis, statics: &Statics, drawing: &mut Drawing) {
    let design = analysis.design();
    let units = analysis.units();
    let (Some(cutting), Some(_)) = (statics.cutting, statics.support) else { return };
    let loads_n = statics.pads.as_ref().map_or(&[][..], |pads| &pads.loads_n);
    let pads = || {
        design
            .head
            .pads
            .iter()
            .zip(loads_n)
            .map(|(pad, load)| (pad, *load, pad_force_n(design, pad.angle_deg, *load)))
    };
    let greatest_n = pads().map(|(_, _, force)| force.norm()).fold(cutting.force_n.norm(), f64::max);
    let per_n = MAX_ARROW_LENGTH / (greatest_n + HALF_ARROW_N_PER_MM * design.head.diameter_mm);
    let reach = |force: Vector2<f64>| [force.x, -force.y].map(|part| part * per_n);

    let pen = Pen::bold(if statics.pads.is_some() { ColorRole::Text } else { ColorRole::Danger });
    drawing.shapes.push(Shape::Arrow { points: vec![[0.0; 2], reach(cutting.force_n)], pen });
    drawing.legend.push(LegendEntry::new(
        Swatch::Line(pen),
        format!("Resultant {}", units.significant(cutting.force_n.norm(), "N", 3)),
    ));
    for (index, (pad, load_n, force_n)) in pads().enumerate() {
        let (tip, [dx, dy], pen) =
            (polar(1.01, pad.angle_deg), reach(force_n), Pen::bold(ColorRole::Pad(index)));
        drawing.shapes.push(Shape::Arrow { points: vec![[tip[0] - dx, tip[1] - dy], tip], pen });
        drawing.legend.push(LegendEntry::new(
            Swatch::Line(pen),
            format!("Pad {}: {}", index + 1, units.significant(load_n, "N", 3)),
        ));
    }
}
