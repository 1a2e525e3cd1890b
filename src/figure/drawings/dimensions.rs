//! The head with its dimensions, for the design sheet.

use super::head::{arc, head_without_forces, polar};
use crate::analysis::Analysis;
use crate::design::number::brief;
use crate::design::{Head, Units};
use crate::figure::{ColorRole, Drawing, Pen, Shape, Swatch};

pub fn dimensioned_head(analysis: &Analysis) -> Drawing {
    let head = &analysis.design().head;
    let units = analysis.units();
    let mut drawing = head_without_forces(analysis);

    // The dial's labels would collide with the dimensions.
    drawing.shapes.retain(|shape| !is_dial_label(shape));
    drawing.shapes.push(Shape::label([1.55, 0.8], "rotation", ColorRole::Muted));

    dimension_pads(&mut drawing, head, units);
    dimension_diameter(&mut drawing, head, units);
    for (index, [_, outer_mm]) in head.tooth_spans_mm().enumerate() {
        let text = format!("T{} to R {}", index + 1, units.brief(outer_mm, "mm"));
        drawing.add_legend(Swatch::Patch(ColorRole::Tooth(index), 1.0), text);
    }
    if let Some(operation) = head.operation_text(units) {
        drawing.add_legend(Swatch::Line(Pen::bold(ColorRole::Workpiece)), operation);
    }
    Drawing { x_range: [-1.9, 1.9], y_range: [-1.7, 1.8], ..drawing }
}

fn is_dial_label(shape: &Shape) -> bool {
    let Shape::Label { text, .. } = shape else { return false };
    text.ends_with('°') || text.starts_with('Ø') || text == "rotation"
}

/// Draws each pad's angle as an arc from the line at 0°, each arc outside the last, and puts its size in the legend.
fn dimension_pads(drawing: &mut Drawing, head: &Head, units: Units) {
    let radius_step = 0.5 / head.pads.len().max(2) as f64;
    for (rank, index) in head.pad_order().into_iter().enumerate() {
        let pad = &head.pads[index];
        let color = ColorRole::Pad(index);
        let pen = Pen::thin(color);
        let radius = 1.2 + radius_step * rank as f64;
        let angle_deg = pad.angle_deg.rem_euclid(360.0);
        drawing.shapes.extend([
            Shape::line([polar(1.03, angle_deg), polar(radius + 0.06, angle_deg)], pen),
            Shape::Arrow { points: arc(radius, [0.0, angle_deg]), pen },
            Shape::label(polar(radius + 0.12, angle_deg + 9.0), format!("{}°", brief(pad.angle_deg)), color),
        ]);

        let width = brief(units.unit("mm").to_display(pad.width_mm));
        let text = format!("Pad {}: {width} × {}", index + 1, units.brief(pad.length_mm, "mm"));
        drawing.add_legend(Swatch::Patch(color, 1.0), text);
    }
    drawing.shapes.push(Shape::line([[1.03, 0.0], [1.7, 0.0]], Pen::thin(ColorRole::Text)));
}

fn dimension_diameter(drawing: &mut Drawing, head: &Head, units: Units) {
    let pen = Pen::thin(ColorRole::Text);
    for side in [-1.0, 1.0] {
        drawing.shapes.push(Shape::line([[side, 0.4], [side, 1.62]], Pen { width_pt: 0.5, ..pen }));
        drawing.shapes.push(Shape::Arrow { points: vec![[0.0, 1.55], [side, 1.55]], pen });
    }
    let text = format!("Ø {}", units.exact(head.diameter_mm, "mm"));
    drawing.shapes.push(Shape::label([0.0, 1.68], text, ColorRole::Text));
}
