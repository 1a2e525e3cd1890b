//! The head's dimensions. What the design does not fix follows the rules here, and no result depends on those.

use super::mouths::{Mouth, mouths};
use crate::design::number::evenly_spaced;
use crate::design::seats::MouthKind;
use crate::design::{Design, Head, Operation, Pad, Tooth};
use crate::figure::Point;

/// The body clears the wall, so that the oil can pass.
pub const BODY_RADIUS: f64 = 0.93;
/// How far the body's front lies behind the cutting edges.
const FACE_SETBACK: f64 = 0.15;
const RIM_CHAMFER: f64 = 0.05;
/// The length of the body behind the longest pad.
const SHANK_LENGTH: f64 = 0.45;
const TUBE_LENGTH: f64 = 0.9;
/// The least steel between the bore and a pad's seat.
const MIN_WALL: f64 = 0.07;
/// The opening for a core is this many times as wide as the core.
const THROAT_FACTOR: f64 = 1.03;
/// The body is drawn for an inner radius up to this, so that it keeps a wall.
const MAX_INNER_RADIUS: f64 = 0.83;
/// The radius of a single-lip drill's oil hole, and its distance from the axis.
const OIL_HOLE: [f64; 2] = [0.2, 0.42];

const INSERT_THICKNESS: f64 = 0.2;
const INSERT_LENGTH: f64 = 0.42;
/// An insert's flank falls back from its edge by this slope, which is 8°.
const CLEARANCE_SLOPE: f64 = 0.14;
/// Behind its corner, an insert falls away to this share of its radius.
const RELIEF_SHARE: f64 = 0.975;
/// Steeper rakes and inclinations are drawn at these limits, because the insert would leave the head.
const MAX_RAKE_DEG: f64 = 30.0;
const MAX_INCLINATION_DEG: f64 = 20.0;

const PAD_THICKNESS: f64 = 0.18;
const LEAD_IN_HEIGHT: f64 = 0.035;
const MAX_LEAD_IN_SHARE: f64 = 0.3;
/// The greatest angle between two points of a drawn arc.
pub const ARC_STEP_DEG: f64 = 5.0;

#[derive(Clone, Debug, PartialEq)]
pub struct HeadShape {
    pub radius_mm: f64,
    pub operation: Operation,
    /// The radius of the pre-bore or the core.
    pub inner_radius: f64,
    /// The body's front, as pairs of radius and z from the axis, or from the core's opening, to the rim.
    pub front: Vec<Point>,
    /// The z at which the body meets the tube, and that at which the tube is cut off.
    pub tube_span: [f64; 2],
    /// The tube's inner and outer radius.
    pub tube_radii: [f64; 2],
    pub bore_radius: f64,
    /// The z of the bore's blind end, or of where it widens from a core's opening.
    pub bore_start: f64,
    pub inserts: Vec<Insert>,
    pub pads: Vec<PadBlock>,
    /// That of the outer tooth comes first.
    pub mouths: Vec<Mouth>,
}

/// A tooth's carbide.
#[derive(Clone, Debug, PartialEq)]
pub struct Insert {
    pub angle_deg: f64,
    /// The radii between which it cuts.
    pub span: [f64; 2],
    /// The front end, then the rear one. Each has the rake face's inner and outer corner, then the back's outer and inner.
    ///
    /// They are given as if the tooth stood at 0°. The cutting edge joins the first two.
    pub corners: [[[f64; 3]; 4]; 2],
}

/// A pad's carbide: a round face on a flat seat.
#[derive(Clone, Debug, PartialEq)]
pub struct PadBlock {
    pub angle_deg: f64,
    pub half_width_deg: f64,
    /// The radius of the seat's two edges.
    pub seat_radius: f64,
    /// Pairs of radius and z: the foot of the lead-in, the front edge of the face, and its tail.
    pub profile: [Point; 3],
}

/// A point of a part that stands at 0°, once the part is turned to its angle.
pub fn turned([x, y]: Point, angle_deg: f64) -> Point {
    let (sin, cos) = angle_deg.to_radians().sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}

/// Points on an arc about the axis.
pub fn arc_points(radius: f64, span_deg: [f64; 2]) -> Vec<Point> {
    // An even number of steps puts a point in the middle.
    let half_steps = ((span_deg[1] - span_deg[0]).abs() / (2.0 * ARC_STEP_DEG)).ceil().max(1.0);
    let angles_deg = evenly_spaced(span_deg, 2 * half_steps as usize + 1);
    angles_deg.into_iter().map(|angle_deg| turned([radius, 0.0], angle_deg)).collect()
}

impl HeadShape {
    /// It takes a design whose parts do not fit together too, so that the picture stays during a drag.
    pub fn of(design: &Design) -> Self {
        let head = &design.head;
        let radius_mm = head.radius_mm();
        let teeth = head.teeth.iter().zip(head.tooth_spans_mm());
        let inserts: Vec<Insert> = teeth.map(|(tooth, span_mm)| Insert::new(head, tooth, span_mm)).collect();
        let pads: Vec<PadBlock> = head.pads.iter().map(|pad| PadBlock::new(head, pad)).collect();

        let tube_outer = (design.tube.outer_diameter_mm / head.diameter_mm).min(1.0);
        let tube_inner = (design.tube.inner_diameter_mm / head.diameter_mm).min(0.999 * tube_outer);
        let lowest_seat = pads.iter().map(PadBlock::seat_distance).fold(BODY_RADIUS, f64::min);
        let bore_start = inserts.iter().map(Insert::rear).fold(0.0, f64::max) + 0.1;
        let body_end = pads.iter().map(|pad| pad.z_span()[1] + SHANK_LENGTH).fold(bore_start + 1.2, f64::max);
        let inner_radius = (head.inner_diameter_mm / head.diameter_mm).min(1.0);
        let throat_radius =
            if head.keeps_core { THROAT_FACTOR * inner_radius.min(MAX_INNER_RADIUS) } else { 0.0 };
        Self {
            radius_mm,
            operation: head.operation(),
            inner_radius,
            front: body_front(&inserts, throat_radius),
            tube_span: [body_end, body_end + TUBE_LENGTH],
            tube_radii: [tube_inner, tube_outer],
            bore_radius: tube_inner.min(lowest_seat - MIN_WALL).max(tube_inner.min(0.1)).max(throat_radius),
            bore_start,
            mouths: mouths(head, &inserts),
            inserts,
            pads,
        }
    }

    /// The radius of the opening that a core passes through. It is 0 for a head that leaves none.
    pub fn throat_radius(&self) -> f64 {
        self.front[0][0]
    }

    /// The z of the foremost cutting edge.
    pub fn tip(&self) -> f64 {
        let fronts = self.inserts.iter().flat_map(|insert| insert.corners[0]);
        fronts.map(|[.., z]| z).fold(0.0, f64::min)
    }

    /// The body's outside, as pairs of radius and z from the axis at its front to its joint with the tube.
    pub fn body_profile(&self) -> Vec<Point> {
        let [joint, _] = self.tube_span;
        let neck_radius = self.tube_radii[1].clamp(self.bore_radius, BODY_RADIUS - 0.02);
        let mut profile = self.front.clone();
        profile.extend([[BODY_RADIUS, joint - 0.25], [neck_radius, joint - 0.08], [neck_radius, joint]]);
        profile
    }

    /// The bore, as pairs of radius and z from its blind end or the core's opening to the joint with the tube.
    pub fn bore_profile(&self) -> Vec<Point> {
        let mut profile = vec![
            [self.throat_radius(), self.bore_start],
            [self.bore_radius, self.bore_start + 0.3],
            [self.bore_radius, self.tube_span[0]],
        ];
        if self.throat_radius() > 0.0 {
            profile.insert(0, self.front[0]);
        }
        profile
    }

    /// The centre and radius of a single-lip drill's oil hole, which lies opposite its flute. Such a drill has no bore.
    pub fn oil_hole(&self) -> Option<(Point, f64)> {
        let flute = self.mouths.first().filter(|mouth| mouth.kind == MouthKind::Flute)?;
        let [radius, distance] = OIL_HOLE.map(|length| length * self.tube_radii[1] / BODY_RADIUS);
        Some((turned([distance, 0.0], flute.angle_deg + 180.0 - flute.width_deg / 2.0), radius))
    }
}

/// The front follows the edges. Where two teeth meet, it stays behind both. Inside the first tooth it is flat.
fn body_front(inserts: &[Insert], throat_radius: f64) -> Vec<Point> {
    let first_edge = inserts.first().map_or(0.0, |insert| insert.span[0]);
    let edge_z = |radius: f64| {
        let radius = radius.max(first_edge);
        let nearby = inserts.iter().filter(|insert| insert.span[0] <= radius && radius <= insert.span[1]);
        nearby.map(|insert| insert.edge_z(radius)).reduce(f64::max).unwrap_or_default()
    };
    let rim = BODY_RADIUS - RIM_CHAMFER;
    let mut radii = vec![throat_radius];
    for end in [first_edge].into_iter().chain(inserts.iter().map(|insert| insert.span[1])) {
        if end > radii[radii.len() - 1] && end < rim - 0.01 {
            radii.push(end);
        }
    }
    let mut front: Vec<Point> =
        radii.into_iter().map(|radius| [radius, edge_z(radius) + FACE_SETBACK]).collect();
    let rim_z = edge_z(rim).max(edge_z(BODY_RADIUS)) + FACE_SETBACK;
    front.extend([[rim, rim_z], [BODY_RADIUS, rim_z + 1.5 * RIM_CHAMFER]]);
    front
}

impl Insert {
    fn new(head: &Head, tooth: &Tooth, span_mm: [f64; 2]) -> Self {
        let [inner, outer] = span_mm.map(|radius_mm| radius_mm / head.radius_mm());
        let [inner_z, outer_z] = span_mm.map(|radius_mm| {
            (head.pad_setback_mm - head.edge_height_mm(tooth, radius_mm)) / head.radius_mm()
        });
        let slope =
            |angle_deg: f64, limit_deg: f64| angle_deg.clamp(-limit_deg, limit_deg).to_radians().tan();
        let rake_slope = slope(tooth.rake_deg, MAX_RAKE_DEG);
        let rear_z = inner_z.max(outer_z) + INSERT_LENGTH;
        let thickness = INSERT_THICKNESS.min(0.7 * outer);

        // The edge is inclined about its outer end, which therefore stays at the tooth's radius and angle.
        let inner_y = (outer - inner) * slope(tooth.inclination_deg, MAX_INCLINATION_DEG);
        let relieved = |y: f64, z: f64| {
            let x = ((RELIEF_SHARE * outer).powi(2) - y * y).max(0.0).sqrt();
            [x.max((inner + outer) / 2.0 - thickness / 2.0), y, z]
        };
        let fall = thickness * CLEARANCE_SLOPE;
        let front = [
            [inner, inner_y, inner_z],
            [outer, 0.0, outer_z],
            relieved(thickness, outer_z + fall),
            [inner, inner_y + thickness, inner_z + fall],
        ];
        let rear_inner_y = inner_y + rake_slope * (rear_z - inner_z).min(1.0);
        let rear_outer_y = rake_slope * (rear_z - outer_z).min(1.0);
        let rear = [
            [inner, rear_inner_y, rear_z],
            relieved(rear_outer_y, rear_z),
            relieved(rear_outer_y + thickness, rear_z),
            [inner, rear_inner_y + thickness, rear_z],
        ];
        Self { angle_deg: tooth.angle_deg, span: [inner, outer], corners: [front, rear] }
    }

    pub(super) fn edge_z(&self, radius: f64) -> f64 {
        let [[.., inner_z], [.., outer_z], ..] = self.corners[0];
        let [inner, outer] = self.span;
        if outer > inner {
            inner_z + (outer_z - inner_z) * (radius - inner) / (outer - inner)
        } else {
            outer_z
        }
    }

    /// The z of its rear end.
    pub fn rear(&self) -> f64 {
        self.corners[1][0][2]
    }

    /// Its front end, seen along the axis. The cutting edge joins the first two points.
    pub fn end_outline(&self) -> [Point; 4] {
        self.corners[0].map(|[x, y, _]| turned([x, y], self.angle_deg))
    }

    /// Its rake face, as pairs of radius and z.
    pub fn side_outline(&self) -> [Point; 4] {
        let [front, rear] = self.corners;
        [front[0], front[1], rear[1], rear[0]].map(|[x, _, z]| [x, z])
    }
}

impl PadBlock {
    fn new(head: &Head, pad: &Pad) -> Self {
        let radius_mm = head.radius_mm();
        let face_radius = (1.0 - 1e-3 * pad.undersize_um / radius_mm).clamp(0.5, 1.5);
        let seat_radius = face_radius.min(1.0) - PAD_THICKNESS;
        let front_z = head.pad_setback_mm / radius_mm;
        let length = pad.length_mm / radius_mm;

        // The lead-in is ground from the pad's own length.
        let lead_in_length = (LEAD_IN_HEIGHT * head.lead_in_run()).min(MAX_LEAD_IN_SHARE * length);
        let lead_in_height = if head.has_lead_in() { lead_in_length / head.lead_in_run() } else { 0.0 };
        let taper = (length * head.back_taper_deg.to_radians().tan()).min(PAD_THICKNESS / 2.0);
        Self {
            angle_deg: pad.angle_deg,
            half_width_deg: head.half_width_deg(pad).min(60.0),
            seat_radius,
            profile: [
                [face_radius - lead_in_height, front_z],
                [face_radius, front_z + lead_in_length],
                [face_radius - taper, front_z + length],
            ],
        }
    }

    pub fn face_radius(&self) -> f64 {
        self.profile[1][0]
    }

    pub fn span_deg(&self) -> [f64; 2] {
        [self.angle_deg - self.half_width_deg, self.angle_deg + self.half_width_deg]
    }

    /// The z of its front and of its tail.
    pub fn z_span(&self) -> [f64; 2] {
        [self.profile[0][1], self.profile[2][1]]
    }

    /// The distance from the axis to the middle of its seat.
    pub fn seat_distance(&self) -> f64 {
        self.seat_radius * self.half_width_deg.to_radians().cos()
    }

    pub fn seat_edges(&self) -> [Point; 2] {
        self.span_deg().map(|angle_deg| turned([self.seat_radius, 0.0], angle_deg))
    }

    /// Its outline seen along the axis: the face, and then the seat's two edges.
    pub fn end_outline(&self) -> Vec<Point> {
        let mut outline = arc_points(self.face_radius(), self.span_deg());
        outline.extend(self.seat_edges().into_iter().rev());
        outline
    }

    /// The section along its middle, as pairs of radius and z.
    pub fn side_outline(&self) -> Vec<Point> {
        let [front, tail] = self.z_span();
        let mut outline = self.profile.to_vec();
        outline.dedup();
        outline.extend([[self.seat_distance(), tail], [self.seat_distance(), front]]);
        outline
    }
}
