//! The head's parts as closed solids.

use super::mouths::Mouth;
use super::recipe::Solid;
use super::shape::{ARC_STEP_DEG, HeadShape, Insert, PadBlock, arc_points, turned};
use crate::design::seats::MouthKind;
use crate::figure::Point;
use crate::figure::drawings::anatomy::Part;

/// The gap between two parts, as for brazing. Parts that shared a face would not be separate solids in a file.
const JOINT_GAP: f64 = 0.001;
/// A cutter reaches to this radius, beyond every part.
const OUTSIDE_RADIUS: f64 = 1.3;

/// The body, the tube's start, each tooth and each pad.
pub fn head_parts(shape: &HeadShape) -> Vec<(Part, Solid)> {
    let mut solids = vec![(Part::Head, body(shape)), (Part::Tube, tube(shape))];
    for (index, insert) in shape.inserts.iter().enumerate() {
        // A pad close behind a tooth takes its room from the insert.
        let pad_rooms = shape.pads.iter().map(|pad| pad_pocket(pad, pad.z_span()[0] - JOINT_GAP));
        solids.push((Part::Tooth(index), pad_rooms.fold(insert_solid(insert), Solid::minus)));
    }
    for (index, pad) in shape.pads.iter().enumerate() {
        solids.push((Part::Pad(index), pad_solid(pad)));
    }
    solids
}

fn round_part(outline: Vec<Point>) -> Solid {
    Solid::Revolved { outline, segments: (360.0 / ARC_STEP_DEG) as i32 }
}

/// The convex solid through outlines, each at its own z.
fn loft(sections: &[(Vec<Point>, f64)]) -> Solid {
    let mut points = Vec::new();
    for (outline, z) in sections {
        points.extend(outline.iter().map(|[x, y]| [*x, *y, *z]));
    }
    Solid::Hull(points)
}

fn prism(outline: Vec<Point>, [front, rear]: [f64; 2]) -> Solid {
    loft(&[(outline.clone(), front), (outline, rear)])
}

/// A range of z that covers the whole head.
fn whole_length(shape: &HeadShape) -> [f64; 2] {
    [shape.tip() - 1.0, shape.tube_span[1] + 1.0]
}

fn body(shape: &HeadShape) -> Solid {
    let mut outline = shape.body_profile();
    let mut cutters: Vec<Solid> = shape.mouths.iter().map(|mouth| mouth_cutter(shape, mouth)).collect();
    match oil_hole(shape) {
        Some(hole) => {
            outline.push([0.0, shape.tube_span[0]]);
            cutters.push(hole);
        }
        None => outline.extend(shape.bore_profile().into_iter().rev()),
    }
    outline.dedup();
    // The bore of a head that leaves a core ends where the front begins.
    if outline.first() == outline.last() {
        outline.pop();
    }
    cutters.extend(shape.inserts.iter().map(insert_pocket));
    cutters.extend(shape.pads.iter().map(|pad| pad_pocket(pad, whole_length(shape)[0])));
    // The cutters have few faces, so it is quicker to join them first.
    round_part(outline).minus(Solid::Union(cutters))
}

fn tube(shape: &HeadShape) -> Solid {
    let [inner, outer] = shape.tube_radii;
    let [front, rear] = [shape.tube_span[0] + JOINT_GAP, shape.tube_span[1]];
    let ring = |inner: f64| round_part(vec![[inner, front], [outer, front], [outer, rear], [inner, rear]]);
    match oil_hole(shape).zip(shape.mouths.first()) {
        Some((hole, flute)) => ring(0.0).minus(hole).minus(mouth_cutter(shape, flute)),
        None => ring(inner),
    }
}

fn oil_hole(shape: &HeadShape) -> Option<Solid> {
    let ([x, y], radius) = shape.oil_hole()?;
    let [front, rear] = whole_length(shape);
    let outline = vec![[0.0, front], [radius, front], [radius, rear], [0.0, rear]];
    Some(Solid::Moved(Box::new(Solid::Revolved { outline, segments: 40 }), [x, y, 0.0]))
}

/// A mouth runs straight back past its teeth, and then slopes into the bore.
fn mouth_cutter(shape: &HeadShape, mouth: &Mouth) -> Solid {
    let opening = mouth.outline(OUTSIDE_RADIUS);
    let straight_to = match mouth.kind {
        MouthKind::Flute => return prism(opening, whole_length(shape)),
        MouthKind::Large => shape.bore_start - 0.2,
        MouthKind::Small => shape.bore_start + 0.1,
    };
    let throat = mouth.outline(0.95 * shape.bore_radius);
    loft(&[
        (opening.clone(), whole_length(shape)[0]),
        (opening, straight_to),
        (throat, shape.bore_start + 0.9),
    ])
}

/// The convex solid through points of a part that stands at 0°, turned to its angle.
fn hull_at(points: impl IntoIterator<Item = [f64; 3]>, angle_deg: f64) -> Solid {
    let place = |[x, y, z]: [f64; 3]| {
        let [x, y] = turned([x, y], angle_deg);
        [x, y, z]
    };
    Solid::Hull(points.into_iter().map(place).collect())
}

/// Its inner end stops short of the next tooth's outer end.
fn insert_solid(insert: &Insert) -> Solid {
    let inner_x = insert.span[0] + JOINT_GAP.min((insert.span[1] - insert.span[0]) / 4.0);
    hull_at(insert.corners.as_flattened().iter().map(|[x, y, z]| [x.max(inner_x), *y, *z]), insert.angle_deg)
}

/// The insert with a gap around it, and the room from its rake face to the mouth.
fn insert_pocket(insert: &Insert) -> Solid {
    const SIDES: [[f64; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];

    let mut points = Vec::new();
    for (corners, z_side) in insert.corners.into_iter().zip([-1.0, 1.0]) {
        for ([x, y, z], [x_side, y_side]) in corners.into_iter().zip(SIDES) {
            let y = if y_side < 0.0 { y.min(0.0) - 0.02 } else { y + JOINT_GAP };
            points.push([x + x_side * JOINT_GAP, y, z + z_side * JOINT_GAP]);
        }
    }
    hull_at(points, insert.angle_deg)
}

fn pad_solid(pad: &PadBlock) -> Solid {
    let mut profile = pad.profile.to_vec();
    profile.dedup();
    let mut sections: Vec<(Vec<Point>, f64)> =
        profile.into_iter().map(|[radius, z]| (arc_points(radius, pad.span_deg()), z)).collect();
    sections.extend(pad.z_span().map(|z| (pad.seat_edges().to_vec(), z)));
    loft(&sections)
}

/// The groove that a pad lies in, from the z of `front` to its tail.
fn pad_pocket(pad: &PadBlock, front: f64) -> Solid {
    let half_width_deg = pad.half_width_deg + JOINT_GAP.to_degrees();
    let mut outline = Vec::new();
    for distance in [pad.seat_distance() - JOINT_GAP, OUTSIDE_RADIUS] {
        let half_chord = distance * half_width_deg.to_radians().tan();
        outline.extend([-half_chord, half_chord].map(|y| turned([distance, y], pad.angle_deg)));
    }
    prism(outline, [front, pad.z_span()[1] + JOINT_GAP])
}
