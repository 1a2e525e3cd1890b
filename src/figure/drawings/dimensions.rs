//! The head with its dimensions, for the design sheet.

use super::head::{arc, head_without_forces, polar};
use crate::analysis::Analysis;
use crate::design::number::brief;
use crate::figure::{ColorRole, Drawing, LegendEntry, Pen, Shape, Swatch};

pub fn dimensioned_head(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let (head, pen) = (&design.head, Pen::thin(ColorRole::Text));
    let mut drawing = head_without_forces(analysis);
    // The dial's numbers give way to the dimensions.
    drawing.shapes.retain(
        |shape| !matches!(shape, Shape::Label { text, .. } if text.ends_with('°') || text.starts_with('Ø') || text == "rotation"),
    );
    drawing.shapes.push(Shape::label([1.55, 0.8], "rotation", ColorRole::Muted));
    let step = 0.5 / head.pads.len().max(2) as f64;
    for (place, index) in head.pad_order().into_iter().enumerate() {
        let (pad, radius, pen) =
            (&head.pads[index], 1.2 + step * place as f64, Pen::thin(ColorRole::Pad(index)));
        let angle_deg = pad.angle_deg.rem_euclid(360.0);
        drawing
            .shapes
            .push(Shape::Line { points: vec![polar(1.03, angle_deg), polar(radius + 0.06, angle_deg)], pen });
        drawing.shapes.push(Shape::Arrow { points: arc(radius, [0.0, angle_deg]), pen });
        drawing.shapes.push(Shape::label(
            polar(radius + 0.12, angle_deg + 9.0),
            format!("{}°", brief(pad.angle_deg)),
            ColorRole::Pad(index),
        ));
        let size = format!(
            "Pad {}: {} × {}",
            index + 1,
            brief(units.unit("mm").shown(pad.width_mm)),
            units.brief(pad.length_mm, "mm")
        );
        drawing.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Pad(index), 1.0), size));
    }
    drawing.shapes.push(Shape::Line { points: vec![[1.03, 0.0], [1.7, 0.0]], pen });
    for side in [-1.0, 1.0] {
        drawing
            .shapes
            .push(Shape::Line { points: vec![[side, 0.4], [side, 1.62]], pen: Pen { width_pt: 0.5, ..pen } });
        drawing.shapes.push(Shape::Arrow { points: vec![[0.0, 1.55], [side, 1.55]], pen });
    }
    drawing.shapes.push(Shape::label(
        [0.0, 1.68],
        format!("Ø {}", units.exact(head.diameter_mm, "mm")),
        ColorRole::Text,
    ));
    for (index, [_, outer_mm]) in head.tooth_spans_mm().enumerate() {
        drawing.legend.push(LegendEntry::new(
            Swatch::Patch(ColorRole::Tooth(index), 1.0),
            format!("T{} to R {}", index + 1, units.brief(outer_mm, "mm")),
        ));
    }
    Drawing { x_range: [-1.9, 1.9], y_range: [-1.7, 1.8], ..drawing }
}
