//! The outlines of the chip mouths. `design/seats.rs` gives their angles, and their radii are drawn by rule.

use super::shape::{BODY_RADIUS, Insert, arc_points, turned};
use crate::design::Head;
use crate::design::number::evenly_spaced;
use crate::design::seats::{ChipMouth, MouthKind};
use crate::figure::Point;

/// A mouth reaches this far inside its teeth, and a small one this far outside them.
const OVERHANGS: [f64; 2] = [0.04, 0.13];
/// A small mouth stays inside this radius, and so leaves the pads their seats.
const MAX_SMALL_RADIUS: f64 = 0.72;
/// The teeth of a head that cuts only a ring lie further out, and so may its mouths.
const MAX_SMALL_RADIUS_IN_RING: f64 = 0.8;
const MIN_SMALL_SPAN: f64 = 0.3;
/// A mouth's wall lies this far behind the edges, so that the rake faces stand clear of it.
const WALL_OFFSET: f64 = 0.013;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mouth {
    pub kind: MouthKind,
    /// The angle of its teeth. It opens ahead of them, toward smaller angles.
    pub angle_deg: f64,
    pub width_deg: f64,
    /// The radii of its ends. Only a small mouth has an outer end.
    span: [f64; 2],
}

/// The head's mouths, each around the inserts of its teeth.
pub fn mouths(head: &Head, inserts: &[Insert]) -> Vec<Mouth> {
    let max_radius = if head.inner_diameter_mm > 0.0 { MAX_SMALL_RADIUS_IN_RING } else { MAX_SMALL_RADIUS };
    let mut mouths = Vec::new();
    for ChipMouth { kind, angle_deg, width_deg, teeth } in head.chip_mouths() {
        let outer = (inserts[teeth[0]].span[1] + OVERHANGS[1]).clamp(MIN_SMALL_SPAN, max_radius);
        let inner_ends = teeth.iter().map(|tooth| inserts[*tooth].span[0] - OVERHANGS[0]);
        let inner = inner_ends.fold(outer - MIN_SMALL_SPAN, f64::min);
        mouths.push(Mouth { kind, angle_deg, width_deg, span: [inner, outer] });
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
        // The far wall meets the body's rim at the mouth's width, which is where the pads' seats end.
        let [rim_x, rim_y] = turned([BODY_RADIUS, 0.0], -self.width_deg);
        let far_wall_deg = (rim_y - apex[1]).atan2(rim_x - apex[0]).to_degrees();
        let angle_of_wall_deg = |direction_deg: f64| {
            let [dx, dy] = turned([1.0, 0.0], direction_deg);
            let along = apex[0] * dx + apex[1] * dy;
            let reach = (along * along + radius * radius - apex[0].powi(2) - apex[1].powi(2)).sqrt() - along;
            (apex[1] + reach * dy).atan2(apex[0] + reach * dx).to_degrees()
        };
        let mut points = vec![apex];
        points.extend(arc_points(radius, [0.0, far_wall_deg].map(angle_of_wall_deg)));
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
