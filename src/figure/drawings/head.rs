//! The head from the front, to scale, in units of its radius.
//!
//! A right-hand head turns anticlockwise when seen from the front, so its angles grow clockwise.

use nalgebra::Vector2;

use super::anatomy::Part;
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, with_minus_sign};
use crate::design::seats::MouthKind;
use crate::design::{Design, Operation, Parameter, angle_between_deg};
use crate::figure::solid::{BODY_RADIUS, HeadShape, Insert, turned};
use crate::figure::{
    ColorRole, Dash, Drawing, LegendEntry, Motion, Pen, Point, Shape, Swatch, closed_outline,
};
use crate::model::Statics;
use crate::model::cutting::{CuttingForces, each_tooth};
use crate::model::pads::pad_force_n;

/// The arrow of the greatest force comes nearer to this length as the force grows.
const MAX_ARROW_LENGTH: f64 = 0.68;
const EXTENT: f64 = 1.62;

/// The scale of force arrows. The greatest force's arrow comes nearer to `max_length` as the force grows.
pub fn arrow_length_per_n(max_length: f64, greatest_n: f64, diameter_mm: f64) -> f64 {
    /// The force, per mm of diameter, at which that arrow is half as long.
    const HALF_ARROW_N_PER_MM: f64 = 12.0;
    max_length / (greatest_n + HALF_ARROW_N_PER_MM * diameter_mm)
}

/// The point at a radius and at a clockwise angle from the x axis.
pub fn polar(radius: f64, angle_deg: f64) -> Point {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    [radius * cos, -radius * sin]
}

/// An arc about the axis, with a point about every 4°.
pub fn arc(radius: f64, span_deg: [f64; 2]) -> Vec<Point> {
    let count = 2 + ((span_deg[1] - span_deg[0]).abs().min(360.0) / 4.0) as usize;
    evenly_spaced(span_deg, count).into_iter().map(|angle| polar(radius, angle)).collect()
}

fn ring(radii: [f64; 2], span_deg: [f64; 2], color: ColorRole, opacity: f32) -> Shape {
    Shape::area(radii.map(|radius| arc(radius, span_deg)), color, opacity)
}

/// A point of the head's own frame, as it is seen from the front.
fn from_front([x, y]: Point) -> Point {
    [x, -y]
}

/// An outline of the head's own frame as a closed line, seen from the front.
fn closed(outline: &[Point]) -> Vec<Point> {
    outline.iter().chain(outline.first()).copied().map(from_front).collect()
}

/// Fills a convex outline of the head's own frame, as a strip between its two halves.
fn filled(outline: &[Point], color: ColorRole, opacity: f32) -> Shape {
    let half = outline.len().div_ceil(2);
    let near = outline.iter().take(half).copied().map(from_front).collect();
    let far = outline.iter().rev().take(half).copied().map(from_front).collect();
    Shape::area([near, far], color, opacity)
}

/// A design that cannot be built is drawn without forces.
pub fn head_view(analysis: &Analysis) -> Drawing {
    draw_head(analysis, analysis.statics().ok())
}

pub fn head_without_forces(analysis: &Analysis) -> Drawing {
    draw_head(analysis, None)
}

/// The head alone, with no dial and no forces.
pub fn head_end_view(shape: &HeadShape) -> Drawing {
    let mut drawing = Drawing::new("Head, from the front", [-1.1, 1.1], [-1.1, 1.1], true);
    draw_body(shape, &mut drawing);
    draw_inner_diameter(shape, &mut drawing);
    draw_pads(shape, &mut drawing);
    draw_teeth(shape, &mut drawing);
    drawing
}

fn draw_head(analysis: &Analysis, statics: Option<&Statics>) -> Drawing {
    let design = analysis.design();
    let mut drawing = Drawing {
        shapes: vec![Shape::line(arc(1.0, [0.0, 360.0]), Pen::thin(ColorRole::Workpiece))],
        unit_mm: design.head.radius_mm(),
        reserved_legend_entries: 2 + design.head.pads.len() + share_legend_entries(design),
        ..Drawing::new("Head, from the front", [-EXTENT, EXTENT], [-EXTENT, EXTENT], true)
    };
    let shape = HeadShape::of(design);
    draw_body(&shape, &mut drawing);
    draw_dial(analysis, &mut drawing);
    if let Some(statics) = statics {
        draw_wedge(statics, &mut drawing);
    }
    draw_inner_diameter(&shape, &mut drawing);
    // The teeth stand ahead of the pads.
    draw_pads(&shape, &mut drawing);
    draw_teeth(&shape, &mut drawing);
    if let Some(statics) = statics {
        draw_forces(analysis, statics, &mut drawing);
    }
    drawing
}

/// Draws the body with its mouths. Through those one sees into the bore, past the large mouth's sloping floor.
fn draw_body(shape: &HeadShape, drawing: &mut Drawing) {
    let pen = Pen::thin(ColorRole::Steel);
    let mut openings = Vec::new();
    let mut rim_deg = [0.0, 360.0];
    drawing.shapes.push(ring([0.0, BODY_RADIUS], rim_deg, ColorRole::Steel, 0.28));
    for mouth in &shape.mouths {
        let outline = mouth.outline(BODY_RADIUS);
        match mouth.kind {
            MouthKind::Small => openings.push(outline),
            MouthKind::Large => {
                drawing.shapes.push(filled(&outline, ColorRole::Steel, 0.35));
                drawing.shapes.push(Shape::line(closed(&outline), pen));
                openings.push(mouth.outline(shape.bore_radius));
            }
            MouthKind::Flute => {
                drawing.shapes.push(filled(&outline, ColorRole::Paper, 1.0));
                let walls = [outline[1], outline[0], outline[outline.len() - 1]];
                drawing.shapes.push(Shape::line(walls.map(from_front), pen));
                let [x, y] = turned(walls[2], -mouth.angle_deg);
                rim_deg = [mouth.angle_deg, mouth.angle_deg + 360.0 + y.atan2(x).to_degrees()];
            }
        }
    }
    if let Some(([x, y], radius)) = shape.oil_hole() {
        openings.push(arc(radius, [0.0, 356.0]).into_iter().map(|[dx, dy]| [x + dx, y + dy]).collect());
    }

    drawing.shapes.push(Shape::line(arc(BODY_RADIUS, rim_deg), pen));
    for opening in openings {
        drawing.shapes.push(filled(&opening, ColorRole::Paper, 1.0));
        drawing.shapes.push(Shape::line(closed(&opening), pen));
    }
}

/// Draws the edge of the pre-bore, or the core in its opening.
fn draw_inner_diameter(shape: &HeadShape, drawing: &mut Drawing) {
    let turn_deg = [0.0, 360.0];
    let pen = Pen::bold(ColorRole::Workpiece);
    match shape.operation {
        Operation::Solid => {}
        Operation::Counterboring => {
            drawing.shapes.push(Shape::line(arc(shape.inner_radius, turn_deg), pen.dashed(Dash::Long)));
        }
        Operation::Trepanning => drawing.shapes.extend([
            ring([0.0, shape.throat_radius()], turn_deg, ColorRole::Paper, 1.0),
            ring([0.0, shape.inner_radius], turn_deg, ColorRole::Workpiece, 0.5),
            Shape::line(arc(shape.inner_radius, turn_deg), pen),
        ]),
    }
}

/// The room that the teeth's shares take in the legend. Their entries are short, and a single tooth has none.
fn share_legend_entries(design: &Design) -> usize {
    if design.head.teeth.len() > 1 { (2 * design.head.teeth.len()).div_ceil(3) } else { 0 }
}

/// Each tooth's share of the resultant `total`, such as `−37 %`. There are none if the teeth cancel each other.
pub fn side_force_shares(design: &Design, total: &CuttingForces) -> Vec<String> {
    let mut shares = Vec::new();
    for tooth in each_tooth(design).flatten() {
        let percent = 100.0 * tooth.share_of_resultant(total);
        if !percent.is_finite() || percent.abs() >= 1e4 {
            return Vec::new();
        }
        shares.push(with_minus_sign(&format!("{percent:+.0} %")));
    }
    shares
}

/// Draws the scale of angles, the direction of rotation and the diameter.
fn draw_dial(analysis: &Analysis, drawing: &mut Drawing) {
    let design = analysis.design();
    let units = analysis.units();
    for angle in (0..12).map(|step| f64::from(step) * 30.0) {
        let tick = [polar(1.0, angle), polar(1.05, angle)];
        drawing.shapes.push(Shape::line(tick, Pen::thin(ColorRole::Workpiece)));
    }
    // The arrow of a pad's force would cover the label of a nearby angle.
    let is_clear =
        |angle: f64| design.head.pads.iter().all(|pad| angle_between_deg(pad.angle_deg, angle) > 20.0);
    for angle in [0.0, 90.0, 180.0, 270.0].into_iter().filter(|angle| is_clear(*angle)) {
        drawing.shapes.push(Shape::label(polar(1.19, angle), format!("{angle}°"), ColorRole::Muted));
    }
    drawing.shapes.push(Shape::Arrow { points: arc(1.25, [338.0, 296.0]), pen: Pen::thin(ColorRole::Muted) });
    drawing.shapes.push(Shape::label(polar(1.6, 317.0), "rotation", ColorRole::Muted));
    let mut diameters = vec![format!("Ø {}", units.exact(design.head.diameter_mm, "mm"))];
    if design.head.operation() != Operation::Solid {
        let inner = units.brief(design.head.inner_diameter_mm, "mm");
        diameters.push(format!("Ø {inner} {}", design.head.operation().inner_word()));
    }
    for (text, height) in diameters.into_iter().rev().zip([1.25, 1.47]) {
        drawing.shapes.push(Shape::label([-1.15, height], text, ColorRole::Muted));
    }
}

fn draw_wedge(statics: &Statics, drawing: &mut Drawing) {
    let span_deg = statics.wedge.span_deg();
    drawing.shapes.push(ring([0.0, BODY_RADIUS], span_deg, ColorRole::Safe, 0.3));
    let points = vec![polar(BODY_RADIUS, span_deg[0]), [0.0; 2], polar(BODY_RADIUS, span_deg[1])];
    drawing.shapes.push(Shape::line(points, Pen::thin(ColorRole::Safe).dashed(Dash::Short)));
    drawing.add_legend(Swatch::Patch(ColorRole::Safe, 0.4), "The pads can hold");
}

/// Shows where a pad that is being dragged keeps the hole round, and the rim where it would have no seat.
///
/// While the arcs are not known, `round_arcs_deg` says why.
pub fn draw_round_arcs(design: &Design, round_arcs_deg: Result<&[[f64; 2]], &str>, drawing: &mut Drawing) {
    const RADII: [f64; 2] = [1.02, 1.14];
    let head = &design.head;
    let [from_deg, to_deg] = head.free_rim_deg().map(|lag_deg| head.corner_angle_deg() + lag_deg);
    let mut shapes = vec![ring(RADII, [to_deg, from_deg + 360.0], ColorRole::Danger, 0.25)];
    for [from_deg, to_deg] in round_arcs_deg.unwrap_or_default() {
        // Each whole degree stands for the half degree to either side.
        shapes.push(ring(RADII, [from_deg - 0.5, to_deg + 0.5], ColorRole::Safe, 1.0));
    }
    drawing.shapes.splice(0..0, shapes);

    let round_text = match round_arcs_deg {
        Err(why) => format!("Round: {why}"),
        Ok([]) => "Round nowhere".to_owned(),
        Ok([[from_deg, to_deg]]) => {
            format!("Round {}-{}°", from_deg.rem_euclid(360.0), to_deg.rem_euclid(360.0))
        }
        Ok(_) => "Stays round".to_owned(),
    };
    // The legend has no room to grow during a drag, so these take the place of the wedge and the resultant.
    let entries = [
        LegendEntry::new(Swatch::Patch(ColorRole::Safe, 1.0), round_text),
        LegendEntry::new(Swatch::Patch(ColorRole::Danger, 0.25), "No seat"),
    ];
    drawing.legend.splice(..drawing.legend.len().min(entries.len()), entries);
}

/// A point halfway along a tooth's edge, at a distance behind it.
pub fn behind_edge(insert: &Insert, distance: f64) -> Point {
    let middle = (insert.span[0] + insert.span[1].min(BODY_RADIUS)) / 2.0;
    from_front(turned([middle, distance], insert.angle_deg))
}

/// The line around a part, if this view shows it.
pub fn outline(part: Part, design: &Design, statics: Option<&Statics>) -> Option<Vec<Point>> {
    Some(match part {
        Part::Head => arc(BODY_RADIUS, [0.0, 360.0]),
        Part::Wall => arc(1.02, [0.0, 360.0]),
        Part::Tooth(index) => closed(&HeadShape::of(design).inserts.get(index)?.end_outline()),
        Part::Pad(index) => closed(&HeadShape::of(design).pads.get(index)?.end_outline()),
        Part::Wedge => closed_outline(&[arc(BODY_RADIUS, statics?.wedge.span_deg()), vec![[0.0; 2]]]),
        Part::Resultant => {
            let angle_deg = statics?.support?.resultant_deg;
            let side = |sign: f64| {
                let [dx, dy] = polar(0.09 * sign, angle_deg + 90.0);
                [-0.05, MAX_ARROW_LENGTH]
                    .map(|radius| polar(radius, angle_deg))
                    .map(|[x, y]| [dx + x, dy + y])
                    .to_vec()
            };
            closed_outline(&[side(1.0), side(-1.0)])
        }
        _ => return None,
    })
}

fn draw_teeth(shape: &HeadShape, drawing: &mut Drawing) {
    for (index, insert) in shape.inserts.iter().enumerate() {
        let outline = insert.end_outline();
        drawing.shapes.push(filled(&outline, ColorRole::Tooth(index), 1.0));
        drawing
            .shapes
            .push(Shape::line([outline[0], outline[1]].map(from_front), Pen::bold(ColorRole::Text)));

        let parameter = Parameter::named("head.teeth.#.angle_deg", index);
        drawing.add_handle("tooth", parameter, behind_edge(insert, 0.1), Motion::Clockwise);
        // A narrow tooth has no room for its name.
        if insert.span[1] - insert.span[0] > 0.1 {
            drawing.shapes.push(Shape::label(
                behind_edge(insert, -0.12),
                format!("T{}", index + 1),
                ColorRole::Text,
            ));
        }
    }
}

fn draw_pads(shape: &HeadShape, drawing: &mut Drawing) {
    for (index, pad) in shape.pads.iter().enumerate() {
        let at = polar((pad.seat_distance() + pad.face_radius()) / 2.0, pad.angle_deg);
        // A pad close behind a tooth is partly covered by it, so its number moves to its far half.
        let is_behind_tooth = shape.inserts.iter().any(|insert| {
            insert.span[1] > pad.seat_radius && (pad.angle_deg - insert.angle_deg).rem_euclid(360.0) < 20.0
        });
        let number_at =
            if is_behind_tooth { from_front(turned(from_front(at), pad.half_width_deg / 2.0)) } else { at };
        drawing.shapes.push(filled(&pad.end_outline(), ColorRole::Pad(index), 1.0));
        drawing.shapes.push(Shape::label(number_at, (index + 1).to_string(), ColorRole::Paper));
        drawing.add_handle("pad", Parameter::pad_angle(index), number_at, Motion::Clockwise);
    }
}

fn draw_forces(analysis: &Analysis, statics: &Statics, drawing: &mut Drawing) {
    let design = analysis.design();
    let units = analysis.units();
    let Some(cutting) = statics.cutting else { return };
    if statics.support.is_none() {
        return;
    }

    let loads_n = statics.pads.as_ref().map_or(&[][..], |pads| &pads.loads_n);
    let loaded_pads = design.head.pads.iter().zip(loads_n);
    let pad_forces_n = loaded_pads.clone().map(|(pad, load_n)| pad_force_n(design, pad.angle_deg, *load_n));
    let greatest_n = pad_forces_n.map(|force_n| force_n.norm()).fold(cutting.force_n.norm(), f64::max);
    let length_per_n = arrow_length_per_n(MAX_ARROW_LENGTH, greatest_n, design.head.diameter_mm);
    let arrow_vector = |force_n: Vector2<f64>| [force_n.x * length_per_n, -force_n.y * length_per_n];

    let pen = Pen::bold(if statics.pads.is_some() { ColorRole::Text } else { ColorRole::Danger });
    let text = format!("Resultant {}", units.significant(cutting.force_n.norm(), "N", 3));
    drawing.shapes.push(Shape::Arrow { points: vec![[0.0; 2], arrow_vector(cutting.force_n)], pen });
    drawing.add_legend(Swatch::Line(pen), text);

    for (index, (pad, &load_n)) in loaded_pads.enumerate() {
        let tip = polar(1.01, pad.angle_deg);
        let [dx, dy] = arrow_vector(pad_force_n(design, pad.angle_deg, load_n));
        let pen = Pen::bold(ColorRole::Pad(index));
        let text = format!("Pad {}: {}", index + 1, units.significant(load_n, "N", 3));
        drawing.shapes.push(Shape::Arrow { points: vec![[tip[0] - dx, tip[1] - dy], tip], pen });
        drawing.add_legend(Swatch::Line(pen), text);
    }
    if design.head.teeth.len() > 1 {
        for (index, share) in side_force_shares(design, &cutting).into_iter().enumerate() {
            let swatch = Swatch::Patch(ColorRole::Tooth(index), 1.0);
            drawing.add_legend(swatch, format!("T{} {share}", index + 1));
        }
    }
}
