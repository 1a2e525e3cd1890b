//! The machine from the side. x is in mm from where the spindle starts; heights are not to scale.

use super::{Drawing, Handle, Ink, KeyEntry, Pen, Shape, Swatch};
use crate::design::number::brief;
use crate::design::{Design, Parameter};

const TUBE: f64 = 0.07;
const HOLE: f64 = 0.13;
const SUPPORT: f64 = 0.36;
const BLOCK: f64 = 0.55;

pub fn side_view(design: &Design) -> Drawing {
    let (depth_mm, face_mm) = (design.process.depth_mm, design.tube.length_mm);
    let end_mm = face_mm + design.full_depth_mm();
    // Parts with no length in the model are drawn in steps of this.
    let step_mm = end_mm / 100.0;
    let tip_mm = face_mm + depth_mm;
    let seal_mm = depth_mm + design.seal_position_mm(depth_mm);
    let both_sides = |span_mm, heights: [f64; 2], ink, opacity| {
        [heights, heights.map(|y| -y)].map(|heights| Shape::block(span_mm, heights, ink, opacity))
    };

    let mut shapes = vec![
        Shape::block([depth_mm - 6.0 * step_mm, depth_mm], [-BLOCK, BLOCK], Ink::Steel, 0.6),
        Shape::block([tip_mm, end_mm + 2.0 * step_mm], [-HOLE, HOLE], Ink::Workpiece, 0.5),
    ];
    shapes.extend(both_sides([face_mm, end_mm + 2.0 * step_mm], [HOLE, BLOCK], Ink::Workpiece, 0.5));
    shapes.extend(both_sides([seal_mm - step_mm, seal_mm + step_mm], [TUBE, SUPPORT], Ink::Accent, 1.0));
    let mut handles = Vec::new();
    for (index, damper) in design.machine.dampers.iter().enumerate() {
        let (centre_mm, half_mm) = (depth_mm + damper.position_mm, (damper.length_mm / 2.0).max(step_mm));
        shapes.extend(both_sides(
            [centre_mm - half_mm, centre_mm + half_mm],
            [TUBE, SUPPORT],
            Ink::Safe,
            1.0,
        ));
        shapes.push(Shape::label([centre_mm, SUPPORT + 0.17], (index + 1).to_string(), Ink::Safe));
        handles.push(Handle {
            name: format!("Drag damper {}", index + 1),
            at: [centre_mm, 0.0],
            parameter: Parameter::named("machine.dampers.#.position_mm", index),
            measure: |[x, _]| x,
            period: None,
        });
    }
    shapes.push(Shape::block([depth_mm, tip_mm], [-TUBE, TUBE], Ink::Steel, 1.0));
    shapes.push(Shape::block([tip_mm - 2.0 * step_mm, tip_mm], [-HOLE, HOLE], Ink::Tooth(2), 1.0));

    let (above, below) = (BLOCK + 0.2, -BLOCK - 0.13);
    let bracket = vec![[face_mm, below + 0.07], [face_mm, below], [tip_mm, below], [tip_mm, below + 0.07]];
    shapes.push(Shape::Line { points: bracket, pen: Pen::thin(Ink::Muted) });
    shapes.push(Shape::label(
        [(face_mm + tip_mm) / 2.0, below - 0.17],
        format!("{} mm deep", brief(depth_mm)),
        Ink::Text,
    ));
    shapes.push(Shape::label([depth_mm - 3.0 * step_mm, above], "spindle", Ink::Muted));
    shapes.push(Shape::label([(face_mm + end_mm) / 2.0, above], "workpiece", Ink::Muted));

    let mut key = vec![
        KeyEntry::new(Swatch::Patch(Ink::Steel, 1.0), "Tube"),
        KeyEntry::new(Swatch::Patch(Ink::Accent, 1.0), "Seal"),
    ];
    key.extend((!handles.is_empty()).then(|| KeyEntry::new(Swatch::Patch(Ink::Safe, 1.0), "Damper")));
    let x_range = [-7.0 * step_mm, end_mm + 3.0 * step_mm];
    Drawing {
        title: "Tube, from the side".to_owned(),
        x_range,
        y_range: [-1.0, 0.9],
        to_scale: false,
        shapes,
        handles,
        key,
        key_room: 1,
    }
}
