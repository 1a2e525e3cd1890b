//! The dimensions of the CAD drawing: what each measures, and the lines and text that show it.

use super::views::{Curve, on_side_view};
use crate::design::number::{exact, rounded};
use crate::figure::Point;
use crate::figure::solid::{HeadShape, turned};

pub const TEXT_HEIGHT: f64 = 0.11;
pub const ARROW_LENGTH: f64 = 0.1;
/// The distance between two dimension lines.
const SPACING: f64 = 0.28;
/// The radius, or the distance from the axis, of the first dimension line.
const FIRST_LINE: f64 = 1.35;
/// An extension line starts this far from the part, and ends this far past its dimension line.
pub const EXTENSION_GAP: f64 = 0.04;
// DXF spells these two signs with codes.
const DEGREE_SIGN: &str = "%%d";
const DIAMETER_SIGN: &str = "%%c";

#[derive(Clone, Debug)]
pub struct Dimension {
    /// The two points that are measured. An angle is measured about the origin.
    pub points: [Point; 2],
    /// The dimension line: an arc for an angle.
    pub line: Curve,
    pub extension_lines: Vec<Curve>,
    pub text: String,
    pub text_at: Point,
}

fn number(value: f64) -> String {
    exact(rounded(value, 6))
}

/// The radius that the end view and its dimensions reach to.
pub fn end_view_radius(shape: &HeadShape) -> f64 {
    FIRST_LINE + SPACING * shape.pads.len() as f64
}

/// Each pad's angle from the outer tooth, with the greater angles further out.
pub fn pad_angles(shape: &HeadShape) -> Vec<Dimension> {
    let mut angles_deg: Vec<f64> = shape.pads.iter().map(|pad| pad.angle_deg).collect();
    angles_deg.sort_by(f64::total_cmp);
    let mut dimensions = Vec::new();
    let mut drawn_to = 1.0 + EXTENSION_GAP;
    for (rank, angle_deg) in angles_deg.into_iter().enumerate() {
        let radius = FIRST_LINE + SPACING * rank as f64;
        let ray = |from: f64, angle_deg: f64| {
            Curve::Line([from, radius + EXTENSION_GAP].map(|radius| turned([radius, 0.0], angle_deg)))
        };
        dimensions.push(Dimension {
            points: [[1.0, 0.0], turned([1.0, 0.0], angle_deg)],
            line: Curve::about_axis(radius, [0.0, angle_deg]),
            // The line at 0° is shared, so each dimension draws only its own stretch of it.
            extension_lines: vec![ray(drawn_to, 0.0), ray(1.0 + EXTENSION_GAP, angle_deg)],
            text: format!("{}{DEGREE_SIGN}", number(angle_deg)),
            text_at: turned([radius + TEXT_HEIGHT, 0.0], (angle_deg / 2.0).max(angle_deg - 30.0)),
        });
        drawn_to = radius + EXTENSION_GAP;
    }
    dimensions
}

/// The head's diameter, any pre-bore or core, and the setback and length of the first pad, on the side view.
pub fn side_lengths(shape: &HeadShape, corner_x: f64) -> Vec<Dimension> {
    let at = |radius: f64, z: f64| on_side_view([radius, z], corner_x);
    let diameter = |[radius, z]: Point, line_z: f64| Dimension {
        points: [at(-radius, z), at(radius, z)],
        line: Curve::Line([at(-radius, line_z), at(radius, line_z)]),
        extension_lines: [-radius, radius]
            .map(|side| Curve::Line([at(side, z - EXTENSION_GAP), at(side, line_z - EXTENSION_GAP)]))
            .into(),
        text: format!("{DIAMETER_SIGN}{}", number(2.0 * radius * shape.radius_mm)),
        text_at: at(0.0, line_z - TEXT_HEIGHT),
    };
    let mut dimensions = vec![diameter([1.0, 0.0], shape.tip() - 2.0 * SPACING)];
    if let Some(first) = shape.inserts.first().filter(|_| shape.inner_radius > 0.0) {
        dimensions.push(diameter(first.side_outline()[0], shape.tip() - SPACING));
    }

    let Some([front, tail]) = shape.pads.first().map(|pad| pad.z_span()) else { return dimensions };
    let extension = |z: f64| Curve::Line([at(-1.0 - EXTENSION_GAP, z), at(-FIRST_LINE - EXTENSION_GAP, z)]);
    let length = |[from, to]: [f64; 2], extension_lines: Vec<Curve>| Dimension {
        points: [at(-1.0, from), at(-1.0, to)],
        line: Curve::Line([at(-FIRST_LINE, from), at(-FIRST_LINE, to)]),
        extension_lines,
        text: number((to - from) * shape.radius_mm),
        text_at: at(-FIRST_LINE - 1.3 * TEXT_HEIGHT, (from + to) / 2.0),
    };
    dimensions.push(length([front, tail], vec![extension(front), extension(tail)]));
    if front > 0.0 {
        dimensions.push(length([0.0, front], vec![extension(0.0)]));
    }
    dimensions
}
