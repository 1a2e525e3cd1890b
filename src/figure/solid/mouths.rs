//! The openings ahead of the teeth that take the chips away. They are drawn by rule.

use serde::{Deserialize, Serialize};

use super::shape::{Insert, PadBlock, arc_points, turned};
use crate::design::angle_between_deg;
use crate::design::number::evenly_spaced;
use crate::figure::Point;

/// Teeth within this angle of each other share a mouth.
const SHARED_MOUTH_DEG: f64 = 10.0;
const LARGE_WIDTH_DEG: f64 = 75.0;
const SMALL_WIDTH_DEG: f64 = 42.0;
const FLUTE_WIDTH_DEG: f64 = 110.0;
const MIN_WIDTH_DEG: f64 = 12.0;
/// A mouth ends this far from a pad, and from the edge of the next tooth, whose seat lies between.
const PAD_CLEARANCE_DEG: f64 = 5.0;
const TOOTH_CLEARANCE_DEG: f64 = 40.0;
/// A mouth reaches this far inside its teeth, and a small one this far outside them.
const OVERHANGS: [f64; 2] = [0.04, 0.13];
/// A small mouth stays inside this radius, and so leaves the pads their seats.
const MAX_SMALL_RADIUS: f64 = 0.72;
const MIN_SMALL_SPAN: f64 = 0.3;
/// A mouth's wall lies this far behind the edges, so that the rake faces stand clear of it.
const WALL_OFFSET: f64 = 0.013;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MouthKind {
    /// The outer tooth's, which is open to the side.
    Large,
    /// A hole through the body's front.
    Small,
    /// A single-lip drill's groove, which runs on along the tube.
    Flute,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mouth {
    pub kind: MouthKind,
    /// The angle of its teeth. It opens ahead of them, toward smaller angles.
    pub angle_deg: f64,
    pub width_deg: f64,
    /// The radii of its ends. Only a small mouth has an outer end.
    span: [f64; 2],
}

/// A mouth for each group of teeth at about one angle. A head with only one such group is a single-lip drill.
pub fn mouths(inserts: &[Insert], pads: &[PadBlock]) -> Vec<Mouth> {
    let mut mouths: Vec<Mouth> = Vec::new();
    for insert in inserts.iter().rev() {
        let inner = insert.span[0] - OVERHANGS[0];
        let is_near =
            |mouth: &&mut Mouth| angle_between_deg(mouth.angle_deg, insert.angle_deg) <= SHARED_MOUTH_DEG;
        if let Some(mouth) = mouths.iter_mut().find(is_near) {
            mouth.span[0] = mouth.span[0].min(inner);
            continue;
        }
        let (kind, width_deg) = if mouths.is_empty() {
            (MouthKind::Large, LARGE_WIDTH_DEG)
        } else {
            (MouthKind::Small, SMALL_WIDTH_DEG)
        };
        let outer = (insert.span[1] + OVERHANGS[1]).clamp(MIN_SMALL_SPAN, MAX_SMALL_RADIUS);
        let span = [inner.min(outer - MIN_SMALL_SPAN), outer];
        mouths.push(Mouth { kind, angle_deg: insert.angle_deg, width_deg, span });
    }
    if let [only] = &mut mouths[..] {
        only.kind = MouthKind::Flute;
        only.width_deg = FLUTE_WIDTH_DEG;
    }

    let angles_deg: Vec<f64> = mouths.iter().map(|mouth| mouth.angle_deg).collect();
    for (index, mouth) in mouths.iter_mut().enumerate() {
        let ahead_deg = |angle_deg: f64| (angles_deg[index] - angle_deg).rem_euclid(360.0);
        for (other, angle_deg) in angles_deg.iter().enumerate() {
            if other != index {
                mouth.width_deg = mouth.width_deg.min(ahead_deg(*angle_deg) - TOOTH_CLEARANCE_DEG);
            }
        }
        if mouth.kind != MouthKind::Small {
            for pad in pads {
                let room_deg = ahead_deg(pad.angle_deg) - pad.half_width_deg - PAD_CLEARANCE_DEG;
                mouth.width_deg = mouth.width_deg.min(room_deg);
            }
        }
        mouth.width_deg = mouth.width_deg.max(MIN_WIDTH_DEG);
    }
    mouths
}

impl Mouth {
    /// Its convex outline, seen along the axis and kept within `radius`.
    pub fn outline(&self, radius: f64) -> Vec<Point> {
        let points =
            if self.kind == MouthKind::Small { self.rounded_outline(radius) } else { self.sector(radius) };
        points.into_iter().map(|point| turned(point, self.angle_deg)).collect()
    }

    /// The inner end, and then the arc from the teeth's wall to the far one.
    fn sector(&self, radius: f64) -> Vec<Point> {
        let apex = [self.span[0].clamp(-radius / 2.0, radius / 2.0), WALL_OFFSET.min(radius / 2.0)];
        let angle_of_wall_deg = |direction_deg: f64| {
            let [dx, dy] = turned([1.0, 0.0], direction_deg);
            let along = apex[0] * dx + apex[1] * dy;
            let reach = (along * along + radius * radius - apex[0].powi(2) - apex[1].powi(2)).sqrt() - along;
            (apex[1] + reach * dy).atan2(apex[0] + reach * dx).to_degrees()
        };
        let mut points = vec![apex];
        points.extend(arc_points(radius, [0.0, -self.width_deg].map(angle_of_wall_deg)));
        points
    }

    /// Half an ellipse that stands on the teeth's wall, scaled toward the axis if it would reach past `radius`.
    fn rounded_outline(&self, radius: f64) -> Vec<Point> {
        const POINTS: usize = 33;

        let [inner, outer] = self.span;
        let middle = (inner + outer) / 2.0;
        let half_span = (outer - inner) / 2.0;
        let height = (middle.max(0.3) * self.width_deg.to_radians().tan()).min(1.5 * half_span);
        let scale = (radius / outer).min(1.0);
        let point = |angle_deg: f64| {
            let [cos, sin] = turned([1.0, 0.0], angle_deg);
            [middle + half_span * cos, WALL_OFFSET - height * sin].map(|length| scale * length)
        };
        evenly_spaced([0.0, 180.0], POINTS).into_iter().map(point).collect()
    }
}
