//! The hole's cross-section as the dominant root would leave it. A root gives no size, so the lobes are exaggerated.

use num_complex::Complex64;

use super::head::{arc, polar};
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, significant};
use crate::figure::{ColorRole, Drawing, FigureOptions, Pen, Point, Shape, Swatch};
use crate::model::lobing::{GROWTH_THRESHOLD, percent_per_turn, wall_height};

/// The height of a lobe, in units of the hole's radius like all lengths here.
const LOBE_HEIGHT: f64 = 0.09;
const WORKPIECE_RADIUS: f64 = 1.25;
const EXTENT: [f64; 2] = [-1.3, 1.3];

pub fn cross_section(analysis: &Analysis, _: &FigureOptions) -> Drawing {
    let mut drawing =
        Drawing { reserved_legend_entries: 1, ..Drawing::new("Cross-section", EXTENT, EXTENT, true) };
    drawing.add_legend(Swatch::Line(Pen::GUIDE), "Round");
    match analysis.dominant_root() {
        Ok((count, root)) => draw_lobed_wall(&mut drawing, count, root),
        Err(reason) => drawing.shapes.push(Shape::label([0.0; 2], reason.to_string(), ColorRole::Muted)),
    }
    drawing.shapes.push(Shape::line(arc(1.0, [0.0, 360.0]), Pen::GUIDE));
    drawing
}

fn draw_lobed_wall(drawing: &mut Drawing, count: u32, root: Complex64) {
    let angles_deg = evenly_spaced([0.0, 360.0], 361);
    let radius = |angle_deg: f64| 1.0 + LOBE_HEIGHT * wall_height(count, root, angle_deg.to_radians(), 0.0);
    let wall: Vec<Point> = angles_deg.iter().map(|&angle| polar(radius(angle), angle)).collect();
    let outside = angles_deg.iter().map(|&angle| polar(WORKPIECE_RADIUS, angle)).collect();
    let pen = Pen::bold(ColorRole::Lobes(count));

    let (verb, color) =
        if root.re > GROWTH_THRESHOLD { ("grow", ColorRole::Danger) } else { ("die out", ColorRole::Safe) };
    let percent = significant(percent_per_turn(root.re).abs(), 2);
    drawing.shapes.extend([
        Shape::area([wall.clone(), outside], ColorRole::Workpiece, 0.5),
        Shape::line(wall, pen),
        Shape::label([0.0, 0.14], format!("{count} lobes {verb}"), color),
        Shape::label([0.0, -0.14], format!("{percent} % a turn"), ColorRole::Muted),
    ]);
    drawing.add_legend(Swatch::Line(pen), "Exaggerated");
}
