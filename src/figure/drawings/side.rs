//! The machine from the side. x is in mm from where the spindle starts; heights are not to scale.

use super::anatomy::Part;
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, significant};
use crate::design::{Design, Parameter};
use crate::figure::{
    ColorRole, Dash, Drawing, FigureOptions, Handle, LegendEntry, Pen, Point, Shape, Swatch,
};

const TUBE: f64 = 0.07;
const HOLE: f64 = 0.13;
const SUPPORT: f64 = 0.36;
const BLOCK: f64 = 0.55;
/// How far the largest swing of a mode is drawn.
const SWING: f64 = 0.42;
pub const SWINGS: f64 = 6.0;

pub fn side_view(analysis: &Analysis) -> Drawing {
    machine(analysis, &[0.0; 2])
}

/// A bending mode at the design's depth. It swings [`SWINGS`] times in one run of the animation.
pub fn mode_view(analysis: &Analysis, options: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let mode = options.item.unwrap_or(0);
    let title = if options.is_simplified { format!("Mode {}", mode + 1) } else { "Mode shape".to_owned() };
    let Ok(modes) = analysis.modes() else { return Drawing { title, ..side_view(analysis) } };
    let swing = (std::f64::consts::TAU * SWINGS * options.phase).cos();
    let tube = modes.at_depth(design, design.process.depth_mm);
    let shape = tube.shape(mode, &evenly_spaced([0.0, design.tube.length_mm], 161));
    let scaled = |scale: f64| -> Vec<f64> { shape.iter().map(|w| SWING * scale * w).collect() };
    let mut drawing = Drawing { title, ..machine(analysis, &scaled(swing)) };
    let pen = Pen::thin(ColorRole::Mode(mode)).dashed(Dash::Short);
    drawing
        .shapes
        .extend([1.0, -1.0].map(|side| Shape::Line { points: along_tube(design, &scaled(side), 0.0), pen }));
    let text = format!("{} Hz, exaggerated", significant(tube.mode_hz(mode), 3));
    drawing.legend[0] = LegendEntry::new(Swatch::Line(pen), text);
    drawing
}

pub fn sensor_view(analysis: &Analysis, sensor_mm: f64) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let mut drawing = Drawing { title: "Sensor".to_owned(), ..side_view(analysis) };
    let (x, pen) = (design.process.depth_mm + sensor_mm, Pen::bold(ColorRole::Caution));
    drawing.shapes.push(Shape::Arrow { points: vec![[x, BLOCK], [x, TUBE]], pen });
    drawing.legend[0] =
        LegendEntry::new(Swatch::Line(pen), format!("{} from the spindle", units.exact(sensor_mm, "mm")));
    drawing
}

/// A line through evenly spaced heights, from the spindle to the head.
fn along_tube(design: &Design, heights: &[f64], offset: f64) -> Vec<Point> {
    let places = evenly_spaced([0.0, design.tube.length_mm], heights.len());
    places
        .into_iter()
        .zip(heights)
        .map(|(z, height)| [design.process.depth_mm + z, height + offset])
        .collect()
}

/// Parts with no length in the model are drawn in steps of this.
fn step_mm(design: &Design) -> f64 {
    (design.tube.length_mm + design.full_depth_mm()) / 100.0
}

/// Where a part lies along the machine, and how far it reaches from the axis, if this view shows it.
pub fn place(part: Part, design: &Design) -> Option<([f64; 2], f64)> {
    let (depth_mm, face_mm, step_mm) = (design.process.depth_mm, design.tube.length_mm, step_mm(design));
    let (tip_mm, seal_mm) = (face_mm + depth_mm, depth_mm + design.seal_position_mm(depth_mm));
    Some(match part {
        Part::Spindle => ([depth_mm - 6.0 * step_mm, depth_mm], BLOCK),
        Part::Tube => ([depth_mm, tip_mm], TUBE),
        Part::FreeTube => ([seal_mm, tip_mm], HOLE),
        Part::Seal => ([seal_mm - step_mm, seal_mm + step_mm], SUPPORT),
        Part::Standoff => ([seal_mm, face_mm], HOLE),
        Part::Head => ([tip_mm - 2.0 * step_mm, tip_mm], HOLE),
        Part::Hole => ([face_mm, tip_mm], HOLE),
        Part::Wall => ([face_mm, face_mm + design.full_depth_mm() + 2.0 * step_mm], BLOCK),
        Part::Damper(index) => {
            let damper = design.machine.dampers.get(index)?;
            let (centre_mm, half_mm) = (depth_mm + damper.position_mm, (damper.length_mm / 2.0).max(step_mm));
            ([centre_mm - half_mm, centre_mm + half_mm], SUPPORT)
        }
        _ => return None,
    })
}

fn machine(analysis: &Analysis, deflections: &[f64]) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let (depth_mm, face_mm, step_mm) = (design.process.depth_mm, design.tube.length_mm, step_mm(design));
    let (tip_mm, end_mm) = (face_mm + depth_mm, face_mm + design.full_depth_mm());
    let block = |part, color, opacity| {
        let (span_mm, reach) = place(part, design).unwrap_or_default();
        Shape::block(span_mm, [-reach, reach], color, opacity)
    };
    let both_sides = |span_mm, heights: [f64; 2], color, opacity| {
        [heights, heights.map(|y| -y)].map(|heights| Shape::block(span_mm, heights, color, opacity))
    };

    let mut shapes = vec![
        block(Part::Spindle, ColorRole::Steel, 0.6),
        Shape::block([tip_mm, end_mm + 2.0 * step_mm], [-HOLE, HOLE], ColorRole::Workpiece, 0.5),
    ];
    shapes.extend(both_sides([face_mm, end_mm + 2.0 * step_mm], [HOLE, BLOCK], ColorRole::Workpiece, 0.5));
    shapes.push(block(Part::Seal, ColorRole::Accent, 1.0));
    let mut handles = Vec::new();
    for (index, damper) in design.machine.dampers.iter().enumerate() {
        let centre_mm = depth_mm + damper.position_mm;
        shapes.push(block(Part::Damper(index), ColorRole::Safe, 1.0));
        shapes.push(Shape::label([centre_mm, SUPPORT + 0.17], (index + 1).to_string(), ColorRole::Safe));
        handles.push(Handle {
            name: format!("Drag damper {}", index + 1),
            at: [centre_mm, 0.0],
            parameter: Parameter::named("machine.dampers.#.position_mm", index),
            measure: |[x, _]| x,
            period: None,
        });
    }
    shapes.push(Shape::Area {
        sides: [-TUBE, TUBE].map(|offset| along_tube(design, deflections, offset)),
        color: ColorRole::Steel,
        opacity: 1.0,
    });
    shapes.push(block(Part::Head, ColorRole::Tooth(2), 1.0));

    let (above, below) = (BLOCK + 0.2, -BLOCK - 0.13);
    let bracket = vec![[face_mm, below + 0.07], [face_mm, below], [tip_mm, below], [tip_mm, below + 0.07]];
    shapes.push(Shape::Line { points: bracket, pen: Pen::thin(ColorRole::Muted) });
    shapes.push(Shape::label(
        [(face_mm + tip_mm) / 2.0, below - 0.17],
        format!("{} deep", units.brief(depth_mm, "mm")),
        ColorRole::Text,
    ));
    shapes.push(Shape::label([depth_mm - 3.0 * step_mm, above], "spindle", ColorRole::Muted));
    shapes.push(Shape::label([(face_mm + end_mm) / 2.0, above], "workpiece", ColorRole::Muted));

    let mut legend = vec![
        LegendEntry::new(Swatch::Patch(ColorRole::Steel, 1.0), "Tube"),
        LegendEntry::new(Swatch::Patch(ColorRole::Accent, 1.0), "Seal"),
    ];
    legend.extend(
        (!handles.is_empty()).then(|| LegendEntry::new(Swatch::Patch(ColorRole::Safe, 1.0), "Damper")),
    );
    let x_range = [-7.0 * step_mm, end_mm + 3.0 * step_mm];
    Drawing {
        title: "Tube, from the side".to_owned(),
        x_range,
        y_range: [-1.0, 0.9],
        to_scale: false,
        tallest: 0.7,
        unit_mm: 1.0,
        shapes,
        handles,
        legend,
        legend_room: 1,
    }
}
