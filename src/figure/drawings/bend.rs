//! The tube's centre line between the seal and the head, beside the room that it has in the hole.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, LegendEntry, Pen, Shape, Swatch};
use crate::model::Statics;

/// x is in mm from the seal, y in shares of the picture.
pub fn bent_tube(analysis: &Analysis, _: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let face_mm = design.machine.seal.standoff_mm;
    let end_mm = (face_mm + design.full_depth_mm()).max(1e-3);
    let mut drawing =
        Drawing::new("The tube's bend, magnified", [-0.06 * end_mm, 1.04 * end_mm], [-1.0, 1.0], false);
    let bend = match analysis.statics().and_then(Statics::drilled) {
        Ok(drilled) => &drilled.bend,
        Err(reason) => return drawing.without_result(reason),
    };
    let per_mm = 0.8 / bend.bow_mm.max(1.6 * design.clearance_mm());
    let (room, step_mm) = (per_mm * design.clearance_mm(), 0.015 * end_mm);
    let point = |share: f64| [share * bend.free_mm, per_mm * bend.deflection_mm(share)];
    let [tip_mm, tip] = point(1.0);
    let pen = Pen {
        width_pt: 3.5,
        ..Pen::bold(if bend.bow_mm > design.clearance_mm() { ColorRole::Danger } else { ColorRole::Text })
    };
    drawing.shapes = vec![
        Shape::block([face_mm, 1.04 * end_mm], [room, 0.85], ColorRole::Workpiece, 0.5),
        Shape::block([face_mm, 1.04 * end_mm], [-0.85, -room], ColorRole::Workpiece, 0.5),
        Shape::block([tip_mm, 1.04 * end_mm], [-room, room], ColorRole::Workpiece, 0.5),
        Shape::line([[0.0, 0.0], [tip_mm, 0.0]], Pen::thin(ColorRole::Muted).dashed(Dash::Short)),
        Shape::line(evenly_spaced([0.0, 1.0], 61).into_iter().map(point).collect::<Vec<_>>(), pen),
        Shape::block([-2.0 * step_mm, 0.0], [-0.25, 0.25], ColorRole::Accent, 1.0),
        Shape::block(
            [tip_mm - step_mm, tip_mm + step_mm],
            [tip - room, tip + room],
            ColorRole::Tooth(2),
            1.0,
        ),
        Shape::label([-step_mm, -0.33], "seal", ColorRole::Accent),
        Shape::label([tip_mm, tip - room - 0.07], "head", ColorRole::Text),
        Shape::label([(face_mm + end_mm) / 2.0, -0.93], "workpiece", ColorRole::Muted),
    ];
    drawing.legend = vec![
        LegendEntry::new(
            Swatch::Line(pen),
            format!("Centre line bends {}", units.significant(bend.bow_mm, "mm", 2)),
        ),
        LegendEntry::new(
            Swatch::Patch(ColorRole::Workpiece, 0.5),
            format!("Room for {}", units.significant(design.clearance_mm(), "mm", 2)),
        ),
    ];
    drawing
}
