//! The tube's centre line between the seal and the head, beside the room that it has in the hole.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::figure::{ColorRole, Drawing, FigureOptions, Pen, Point, Shape, Swatch};
use crate::model::Statics;

/// x is in mm from the seal, y in shares of the picture.
pub fn bent_tube(analysis: &Analysis, _: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let face_mm = design.machine.seal.standoff_mm;
    let end_mm = (face_mm + design.full_depth_mm()).max(1e-3);
    let right_mm = 1.04 * end_mm;
    let mut drawing =
        Drawing::new("The tube's bend, magnified", [-0.06 * end_mm, right_mm], [-1.0, 1.0], false);
    let bend = match analysis.statics().and_then(Statics::drilled) {
        Ok(drilled) => &drilled.bend,
        Err(reason) => return drawing.without_result(reason),
    };

    let clearance_mm = design.clearance_mm();
    let y_per_mm = 0.8 / bend.bow_mm.max(1.6 * clearance_mm);
    let clearance = y_per_mm * clearance_mm;
    let point = |share: f64| [share * bend.free_mm, y_per_mm * bend.deflection_mm(share)];
    let centre_line: Vec<Point> = evenly_spaced([0.0, 1.0], 61).into_iter().map(point).collect();
    let [tip_mm, tip_y] = point(1.0);
    let color = if bend.bow_mm > clearance_mm { ColorRole::Danger } else { ColorRole::Text };
    let pen = Pen::solid(color, 3.5);
    // The seal and the head are drawn as blocks of twice this length.
    let half_block_mm = 0.015 * end_mm;

    drawing.shapes = vec![
        Shape::block([face_mm, right_mm], [clearance, 0.85], ColorRole::Workpiece, 0.5),
        Shape::block([face_mm, right_mm], [-0.85, -clearance], ColorRole::Workpiece, 0.5),
        Shape::block([tip_mm, right_mm], [-clearance, clearance], ColorRole::Workpiece, 0.5),
        Shape::line([[0.0, 0.0], [tip_mm, 0.0]], Pen::GUIDE),
        Shape::line(centre_line, pen),
        Shape::block([-2.0 * half_block_mm, 0.0], [-0.25, 0.25], ColorRole::Accent, 1.0),
        Shape::block(
            [tip_mm - half_block_mm, tip_mm + half_block_mm],
            [tip_y - clearance, tip_y + clearance],
            ColorRole::Tooth(2),
            1.0,
        ),
        Shape::label([-half_block_mm, -0.33], "seal", ColorRole::Accent),
        Shape::label([tip_mm, tip_y - clearance - 0.07], "head", ColorRole::Text),
        Shape::label([(face_mm + end_mm) / 2.0, -0.93], "workpiece", ColorRole::Muted),
    ];

    let bend_text = format!("Centre line bends {}", units.significant(bend.bow_mm, "mm", 2));
    let clearance_text = format!("Room for {}", units.significant(clearance_mm, "mm", 2));
    drawing.add_legend(Swatch::Line(pen), bend_text);
    drawing.add_legend(Swatch::Patch(ColorRole::Workpiece, 0.5), clearance_text);
    drawing
}
