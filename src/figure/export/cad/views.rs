//! The end view and the side view as lines and arcs, in units of the head's radius.

use crate::design::seats::MouthKind;
use crate::figure::Point;
use crate::figure::solid::{BODY_RADIUS, HeadShape, arc_points, turned};
use crate::model::search::boundary;

/// A line this near to a part counts as covered by it, so that an edge that two parts share is drawn once.
const COVER_SLACK: f64 = 1e-7;
/// A shorter piece of a line is left out.
const MIN_PIECE_SHARE: f64 = 1e-4;
/// A curve is searched for covered stretches at this many points.
const COVER_SAMPLES: u32 = 720;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Body,
    /// The edges inside the body, which are drawn dashed on its layer.
    InsideBody,
    Teeth,
    Pads,
    Dimensions,
    PadAngles,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    Line([Point; 2]),
    /// It runs anticlockwise.
    Arc {
        centre: Point,
        radius: f64,
        span_deg: [f64; 2],
    },
}

impl Curve {
    pub fn about_axis(radius: f64, span_deg: [f64; 2]) -> Self {
        Self::Arc { centre: [0.0; 2], radius, span_deg }
    }

    pub fn at(self, share: f64) -> Point {
        match self {
            Self::Line([from, to]) => [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])),
            Self::Arc { centre, radius, span_deg: [from, to] } => {
                let [x, y] = turned([radius, 0.0], from + share * (to - from));
                [centre[0] + x, centre[1] + y]
            }
        }
    }

    fn piece(self, shares: [f64; 2]) -> Self {
        match self {
            Self::Line(_) => Self::Line(shares.map(|share| self.at(share))),
            Self::Arc { centre, radius, span_deg: [from, to] } => {
                Self::Arc { centre, radius, span_deg: shares.map(|share| from + share * (to - from)) }
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub curve: Curve,
    pub layer: Layer,
}

/// A view that is drawn from the front backward: each part covers whatever is drawn after it.
#[derive(Default)]
struct View {
    strokes: Vec<Stroke>,
    /// The convex outlines of the parts so far.
    covers: Vec<Vec<Point>>,
}

impl View {
    /// Adds the pieces of a curve that no part covers.
    fn draw(&mut self, curve: Curve, layer: Layer) {
        let is_seen = |share: f64| !self.covers.iter().any(|outline| is_inside(curve.at(share), outline));
        let mut pieces = Vec::new();
        let mut start = is_seen(0.0).then_some(0.0);
        for sample in 1..=COVER_SAMPLES {
            let [before, here] =
                [sample - 1, sample].map(|sample| f64::from(sample) / f64::from(COVER_SAMPLES));
            match start {
                Some(from) if !is_seen(here) => {
                    pieces.push([from, boundary(here, before, is_seen)]);
                    start = None;
                }
                None if is_seen(here) => start = Some(boundary(before, here, is_seen)),
                _ => {}
            }
        }
        pieces.extend(start.map(|from| [from, 1.0]));
        for shares in pieces.into_iter().filter(|[from, to]| to - from > MIN_PIECE_SHARE) {
            self.strokes.push(Stroke { curve: curve.piece(shares), layer });
        }
    }

    fn draw_path(&mut self, points: &[Point], layer: Layer) {
        for pair in points.windows(2).filter(|pair| pair[0] != pair[1]) {
            self.draw(Curve::Line([pair[0], pair[1]]), layer);
        }
    }

    fn draw_part(&mut self, outline: Vec<Point>, layer: Layer) {
        let closed: Vec<Point> = outline.iter().chain(outline.first()).copied().collect();
        self.draw_path(&closed, layer);
        self.covers.push(outline);
    }
}

/// Whether a point lies in a convex outline or on it, whichever way that runs.
fn is_inside([x, y]: Point, outline: &[Point]) -> bool {
    let mut is_left_of_any = false;
    let mut is_right_of_any = false;
    for (from, to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let [dx, dy] = [to[0] - from[0], to[1] - from[1]];
        let left = dx * (y - from[1]) - dy * (x - from[0]);
        let slack = COVER_SLACK * dx.hypot(dy);
        is_left_of_any |= left > slack;
        is_right_of_any |= left < -slack;
    }
    !(is_left_of_any && is_right_of_any)
}

/// The teeth, pads and mouths about the origin.
pub fn end_view(shape: &HeadShape) -> Vec<Stroke> {
    let mut view = View::default();
    for insert in shape.inserts.iter().rev() {
        view.draw_part(insert.end_outline().to_vec(), Layer::Teeth);
    }
    for pad in &shape.pads {
        let face = Curve::about_axis(pad.face_radius(), pad.span_deg());
        view.strokes.push(Stroke { curve: face, layer: Layer::Pads });
        let [first_edge, second_edge] = pad.seat_edges();
        view.draw_path(&[face.at(0.0), first_edge, second_edge, face.at(1.0)], Layer::Pads);
        view.covers.push(pad.end_outline());
    }

    if shape.throat_radius() > 0.0 {
        view.draw(Curve::about_axis(shape.throat_radius(), [0.0, 360.0]), Layer::Body);
        view.covers.push(arc_points(0.999 * shape.throat_radius(), [0.0, 355.0]));
    }
    if let Some((centre, radius)) = shape.oil_hole() {
        view.draw(Curve::Arc { centre, radius, span_deg: [0.0, 360.0] }, Layer::Body);
    } else {
        view.draw(Curve::about_axis(shape.bore_radius, [0.0, 360.0]), Layer::InsideBody);
    }
    for mouth in &shape.mouths {
        let outline = mouth.outline(BODY_RADIUS);
        if mouth.kind == MouthKind::Small {
            view.draw_part(outline, Layer::Body);
        } else {
            view.draw_path(&[outline[1], outline[0], outline[outline.len() - 1]], Layer::Body);
        }
        if mouth.kind == MouthKind::Flute {
            view.covers.push(mouth.outline(2.0));
        }
    }
    view.draw(Curve::about_axis(BODY_RADIUS, [0.0, 360.0]), Layer::Body);
    view.strokes
}

/// Where the side view puts a radius and a z. The head points to the left, and its outer corner is at `corner_x`.
pub fn on_side_view([radius, z]: Point, corner_x: f64) -> Point {
    [corner_x + z, radius]
}

/// The head from the side. Teeth and pads are turned into the plane, so that each shows its true profile.
///
/// The pads and the teeth opposite the outer one lie below the axis.
pub fn side_view(shape: &HeadShape, corner_x: f64) -> Vec<Stroke> {
    let placed = |points: &[Point], side: f64| -> Vec<Point> {
        points.iter().map(|[radius, z]| on_side_view([side * radius, *z], corner_x)).collect()
    };
    let mut view = View::default();
    for insert in shape.inserts.iter().rev() {
        let side = if insert.angle_deg.to_radians().cos() >= 0.0 { 1.0 } else { -1.0 };
        view.draw_part(placed(&insert.side_outline(), side), Layer::Teeth);
    }
    for pad in &shape.pads {
        view.draw_part(placed(&pad.side_outline(), -1.0), Layer::Pads);
    }

    let [joint, tube_end] = shape.tube_span;
    let [tube_inner, tube_outer] = shape.tube_radii;
    let outside = shape.body_profile();
    let [neck_radius, _] = outside[outside.len() - 1];
    let inside = shape.bore_profile();
    for side in [1.0, -1.0] {
        view.draw_path(&placed(&outside, side), Layer::Body);
        view.draw_path(&placed(&[[tube_outer, joint], [tube_outer, tube_end]], side), Layer::Body);
        if shape.oil_hole().is_none() {
            view.draw_path(&placed(&inside, side), Layer::InsideBody);
            view.draw_path(&placed(&[[tube_inner, joint], [tube_inner, tube_end]], side), Layer::InsideBody);
        }
    }
    for (radius, z) in [(neck_radius.max(tube_outer), joint), (tube_outer, tube_end)] {
        view.draw_path(&placed(&[[-radius, z], [radius, z]], 1.0), Layer::Body);
    }
    view.strokes
}
