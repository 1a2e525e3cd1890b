//! The machine from the side. x is in mm from where the spindle starts; heights are not to scale.

use super::anatomy::Part;
use crate::analysis::{Analysis, ModeShapes};
use crate::design::number::{evenly_spaced, significant};
use crate::design::{Design, Operation, Parameter, Rest};
use crate::figure::{
    ColorRole, Dash, Drawing, FigureOptions, LegendEntry, Motion, Pen, Point, Shape, Swatch,
};

const TUBE_HALF_HEIGHT: f64 = 0.07;
const HOLE_HALF_HEIGHT: f64 = 0.13;
const CORE_HALF_HEIGHT: f64 = 0.04;
const PREBORE_HALF_HEIGHT: f64 = 0.07;
const BUSH_HALF_HEIGHT: f64 = 0.26;
/// The seal, the dampers and the rests are drawn this far from the axis.
const SUPPORT_HALF_HEIGHT: f64 = 0.36;
/// The numbers of dampers and rests are written this far from the axis.
const NUMBER_HEIGHT: f64 = SUPPORT_HALF_HEIGHT + 0.17;
/// The spindle and the workpiece are drawn this far from the axis.
const BLOCK_HALF_HEIGHT: f64 = 0.55;
/// How far the largest swing of a mode is drawn.
const MODE_AMPLITUDE: f64 = 0.42;
/// How many times a mode swings in one run of the animation.
pub const SWINGS_PER_ANIMATION: f64 = 6.0;
const OIL_OPACITY: f32 = 0.35;

pub fn side_view(analysis: &Analysis) -> Drawing {
    machine(analysis, &[0.0; 2])
}

/// A bending mode at the design's depth. It swings [`SWINGS_PER_ANIMATION`] times in one run of the animation.
pub fn mode_view(analysis: &Analysis, options: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let mode = options.item.unwrap_or(0);
    let title = if options.is_simplified { format!("Mode {}", mode + 1) } else { "Mode shape".to_owned() };
    let Ok(ModeShapes(shapes)) = analysis.get::<ModeShapes>() else {
        return Drawing { title, ..side_view(analysis) };
    };
    let Ok(bending_hz) = analysis.bending_hz() else {
        return Drawing { title, ..side_view(analysis) };
    };

    let swing = (std::f64::consts::TAU * SWINGS_PER_ANIMATION * options.phase).cos();

    let scaled = |scale: f64| -> Vec<f64> {
        shapes[mode].iter().map(|deflection| MODE_AMPLITUDE * scale * deflection).collect()
    };
    let mut drawing = Drawing { title, ..machine(analysis, &scaled(swing)) };
    let pen = Pen::thin(ColorRole::Mode(mode)).dashed(Dash::Short);
    for side in [1.0, -1.0] {
        drawing.shapes.push(Shape::line(along_tube(design, &scaled(side), 0.0), pen));
    }
    let text = format!("{} Hz, exaggerated", significant(bending_hz[mode], 3));
    lead_legend_with(&mut drawing, LegendEntry::new(Swatch::Line(pen), text));
    drawing
}

pub fn sensor_view(analysis: &Analysis, sensor_mm: f64) -> Drawing {
    let design = analysis.design();
    let units = analysis.units();
    let mut drawing = Drawing { title: "Sensor".to_owned(), ..side_view(analysis) };
    let x = design.process.depth_mm + sensor_mm;
    let pen = Pen::bold(ColorRole::Caution);
    drawing.shapes.push(Shape::Arrow { points: vec![[x, BLOCK_HALF_HEIGHT], [x, TUBE_HALF_HEIGHT]], pen });
    let text = format!("{} from the spindle", units.exact(sensor_mm, "mm"));
    lead_legend_with(&mut drawing, LegendEntry::new(Swatch::Line(pen), text));
    drawing
}

fn lead_legend_with(drawing: &mut Drawing, entry: LegendEntry) {
    drawing.legend.insert(0, entry);
    drawing.reserved_legend_entries += 1;
}

/// A line through evenly spaced heights, from the spindle to the head.
fn along_tube(design: &Design, heights: &[f64], offset: f64) -> Vec<Point> {
    let positions_mm = evenly_spaced([0.0, design.tube.length_mm], heights.len());
    positions_mm
        .into_iter()
        .zip(heights)
        .map(|(position_mm, height)| [design.process.depth_mm + position_mm, height + offset])
        .collect()
}

/// A hundredth of the machine. Parts that have no length in the model are drawn a few of these long.
fn step_mm(design: &Design) -> f64 {
    (design.tube.length_mm + design.full_depth_mm()) / 100.0
}

/// Where a part lies along the machine, and how far it reaches from the axis, if this view shows it.
pub fn part_extent(part: Part, design: &Design) -> Option<([f64; 2], f64)> {
    let depth_mm = design.process.depth_mm;
    let face_mm = design.tube.length_mm;
    let step_mm = step_mm(design);
    let tip_mm = face_mm + depth_mm;
    let seal_mm = depth_mm + design.seal_position_mm(depth_mm);
    Some(match part {
        Part::Spindle => ([depth_mm - 6.0 * step_mm, depth_mm], BLOCK_HALF_HEIGHT),
        Part::Tube => ([depth_mm, tip_mm], TUBE_HALF_HEIGHT),
        Part::FreeTube => ([seal_mm, tip_mm], HOLE_HALF_HEIGHT),
        Part::Seal => ([seal_mm - step_mm, seal_mm + step_mm], SUPPORT_HALF_HEIGHT),
        Part::Standoff => ([seal_mm, face_mm], HOLE_HALF_HEIGHT),
        Part::Head => ([tip_mm - 2.0 * step_mm, tip_mm], HOLE_HALF_HEIGHT),
        Part::Hole => ([face_mm, tip_mm], HOLE_HALF_HEIGHT),
        Part::Wall => ([face_mm, face_mm + design.full_depth_mm() + 2.0 * step_mm], BLOCK_HALF_HEIGHT),
        Part::Bush => ([face_mm - 2.0 * step_mm, face_mm], BUSH_HALF_HEIGHT),
        Part::Rest(index) => {
            let centre_mm = rest_centre_mm(design, design.machine.rests.get(index)?);
            let half_mm = (0.42 * rest_gap_mm(design, index)).clamp(0.3 * step_mm, 2.0 * step_mm);
            ([centre_mm - half_mm, centre_mm + half_mm], SUPPORT_HALF_HEIGHT)
        }
        Part::Damper(index) => {
            let damper = design.machine.dampers.get(index)?;
            let centre_mm = depth_mm + damper.position_mm;
            let half_mm = (damper.length_mm / 2.0).max(step_mm);
            ([centre_mm - half_mm, centre_mm + half_mm], SUPPORT_HALF_HEIGHT)
        }
        _ => return None,
    })
}

fn rest_centre_mm(design: &Design, rest: &Rest) -> f64 {
    design.process.depth_mm + rest.position_at_mm(design.process.depth_mm)
}

/// The distance from a rest to the nearest other one. It is infinite for a single rest.
fn rest_gap_mm(design: &Design, index: usize) -> f64 {
    let rests = &design.machine.rests;
    let centre_mm = rest_centre_mm(design, &rests[index]);
    let others = rests.iter().enumerate().filter(|(other, _)| *other != index);
    others.map(|(_, rest)| (rest_centre_mm(design, rest) - centre_mm).abs()).fold(f64::INFINITY, f64::min)
}

fn part_block(part: Part, design: &Design, color: ColorRole, opacity: f32) -> Shape {
    let (span_mm, half_height) = part_extent(part, design).unwrap_or_default();
    Shape::block(span_mm, [-half_height, half_height], color, opacity)
}

/// The machine, with its tube bent by `deflections`, which are evenly spaced from the spindle to the head.
fn machine(analysis: &Analysis, deflections: &[f64]) -> Drawing {
    let design = analysis.design();
    let step_mm = step_mm(design);
    let end_mm = design.tube.length_mm + design.full_depth_mm();
    let x_range = [-7.0 * step_mm, end_mm + 3.0 * step_mm];
    let mut drawing =
        Drawing { max_aspect_ratio: 0.7, ..Drawing::new("Tube, from the side", x_range, [-1.0, 0.9], false) };
    drawing.add_legend(Swatch::Patch(ColorRole::Accent, 1.0), "Seal");
    drawing.add_legend(Swatch::Patch(ColorRole::Muted, 1.0), "Bush");

    drawing.shapes.push(part_block(Part::Spindle, design, ColorRole::Steel, 0.6));
    draw_workpiece(&mut drawing, design);
    draw_rotation(&mut drawing, design);
    drawing.shapes.push(part_block(Part::Bush, design, ColorRole::Muted, 1.0));
    drawing.shapes.push(part_block(Part::Seal, design, ColorRole::Accent, 1.0));
    draw_dampers(&mut drawing, design);
    draw_rests(&mut drawing, design);
    if design.oil.is_some() {
        drawing.shapes.push(part_block(Part::FreeTube, design, ColorRole::Accent, OIL_OPACITY));
        drawing.add_legend(Swatch::Patch(ColorRole::Accent, OIL_OPACITY), "Oil");
    }
    let sides = [-TUBE_HALF_HEIGHT, TUBE_HALF_HEIGHT].map(|offset| along_tube(design, deflections, offset));
    drawing.shapes.push(Shape::area(sides, ColorRole::Steel, 1.0));
    drawing.shapes.push(part_block(Part::Head, design, ColorRole::Tooth(2), 1.0));
    if design.head.keeps_core {
        let face_mm = design.tube.length_mm;
        let core_mm = [face_mm, face_mm + design.process.depth_mm];
        let heights = [-CORE_HALF_HEIGHT, CORE_HALF_HEIGHT];
        drawing.shapes.push(Shape::block(core_mm, heights, ColorRole::Paper, 1.0));
        drawing.shapes.push(Shape::block(core_mm, heights, ColorRole::Workpiece, 0.5));
    }
    draw_labels(&mut drawing, analysis);
    // These entries are so short that all five fit in the room of two.
    drawing.reserved_legend_entries = drawing.legend.len().div_ceil(2).min(2);
    drawing
}

/// Draws the stock ahead of the head, and the wall above and below the hole.
fn draw_workpiece(drawing: &mut Drawing, design: &Design) {
    let face_mm = design.tube.length_mm;
    let tip_mm = face_mm + design.process.depth_mm;
    let back_mm = face_mm + design.full_depth_mm() + 2.0 * step_mm(design);
    let is_prebored = design.head.operation() == Operation::Counterboring;
    let open_height = if is_prebored { PREBORE_HALF_HEIGHT } else { 0.0 };
    for (start_mm, heights) in [
        (tip_mm, [open_height, HOLE_HALF_HEIGHT]),
        (tip_mm, [-open_height, -HOLE_HALF_HEIGHT]),
        (face_mm, [HOLE_HALF_HEIGHT, BLOCK_HALF_HEIGHT]),
        (face_mm, [-HOLE_HALF_HEIGHT, -BLOCK_HALF_HEIGHT]),
    ] {
        drawing.shapes.push(Shape::block([start_mm, back_mm], heights, ColorRole::Workpiece, 0.5));
    }
}

fn draw_dampers(drawing: &mut Drawing, design: &Design) {
    for (index, damper) in design.machine.dampers.iter().enumerate() {
        let centre_mm = design.process.depth_mm + damper.position_mm;
        let label_at = [centre_mm, NUMBER_HEIGHT];
        drawing.shapes.push(part_block(Part::Damper(index), design, ColorRole::Safe, 1.0));
        drawing.shapes.push(Shape::label(label_at, (index + 1).to_string(), ColorRole::Safe));
        drawing.add_handle("damper", Parameter::damper_position(index), [centre_mm, 0.0], Motion::AlongX);
    }
    if !design.machine.dampers.is_empty() {
        drawing.add_legend(Swatch::Patch(ColorRole::Safe, 1.0), "Damper");
    }
}

/// Draws each rest as two jaws that point at the tube. One that the spindle has reached is pale, and lowered.
fn draw_rests(drawing: &mut Drawing, design: &Design) {
    for (index, rest) in design.machine.rests.iter().enumerate() {
        let Some((span_mm, _)) = part_extent(Part::Rest(index), design) else { continue };
        let centre_mm = rest_centre_mm(design, rest);
        let mut handle_height = 0.0;
        if has_dropped_out(design, rest) {
            handle_height = -SUPPORT_HALF_HEIGHT;
            drawing.shapes.push(jaw(span_mm, [-BLOCK_HALF_HEIGHT, -BUSH_HALF_HEIGHT], 0.4));
        } else {
            for side in [-1.0, 1.0] {
                drawing.shapes.push(jaw(span_mm, [side * SUPPORT_HALF_HEIGHT, side * TUBE_HALF_HEIGHT], 1.0));
            }
            // The numbers of close rests take turns below and above.
            let is_above = index % 2 == 1 && rest_gap_mm(design, index) < 7.0 * step_mm(design);
            let height = if is_above { NUMBER_HEIGHT } else { -NUMBER_HEIGHT };
            let number = (index + 1).to_string();
            drawing.shapes.push(Shape::label([centre_mm, height], number, ColorRole::Caution));
        }
        let parameter = Parameter::named("machine.rests.#.position_mm", index);
        drawing.add_handle("rest", parameter, [centre_mm, handle_height], Motion::AlongX);
    }
    if !design.machine.rests.is_empty() {
        drawing.add_legend(Swatch::Patch(ColorRole::Caution, 1.0), "Rest");
    }
}

fn has_dropped_out(design: &Design, rest: &Rest) -> bool {
    rest.position_at_mm(design.process.depth_mm) <= 0.0
}

/// A wedge that is as wide as `span_mm` at its base, and narrows to a blunt tip.
fn jaw([left, right]: [f64; 2], [base, tip]: [f64; 2], opacity: f32) -> Shape {
    let inset = 0.45 * (right - left);
    let sides = [vec![[left, base], [right, base]], vec![[left + inset, tip], [right - inset, tip]]];
    Shape::area(sides, ColorRole::Caution, opacity)
}

/// Draws a curved arrow on whatever turns. The tool and the work turn opposite ways.
fn draw_rotation(drawing: &mut Drawing, design: &Design) {
    let step_mm = step_mm(design);
    let arrow = |centre_mm: f64, direction: f64| {
        let point = |angle_deg: f64| {
            let (sin, cos) = angle_deg.to_radians().sin_cos();
            [centre_mm + step_mm * (1.5 - 2.4 * cos), direction * 0.48 * sin]
        };
        let points = evenly_spaced([-65.0, 65.0], 17).into_iter().map(point).collect();
        Shape::Arrow { points, pen: Pen::thin(ColorRole::Muted) }
    };
    let tool_share = design.process.tool_speed_share;
    if tool_share > 0.0 {
        drawing.shapes.push(arrow(design.process.depth_mm - 3.0 * step_mm, -1.0));
    }
    if tool_share < 1.0 {
        drawing.shapes.push(arrow(design.tube.length_mm + design.full_depth_mm() - 2.0 * step_mm, 1.0));
    }
}

/// What the shapes alone do not tell: that the machine is upright, and how many rests have dropped out.
fn remark(design: &Design) -> Option<String> {
    let mut remarks = Vec::new();
    if !design.machine.horizontal {
        remarks.push("upright".to_owned());
    }
    match design.machine.rests.iter().filter(|rest| has_dropped_out(design, rest)).count() {
        0 => {}
        1 => remarks.push("1 rest out".to_owned()),
        count => remarks.push(format!("{count} rests out")),
    }
    (!remarks.is_empty()).then(|| remarks.join(", "))
}

/// Draws the depth on a bracket below the machine, and the names of its ends above it.
fn draw_labels(drawing: &mut Drawing, analysis: &Analysis) {
    let design = analysis.design();
    let depth_mm = design.process.depth_mm;
    let face_mm = design.tube.length_mm;
    let tip_mm = face_mm + depth_mm;
    let end_mm = face_mm + design.full_depth_mm();
    let above = BLOCK_HALF_HEIGHT + 0.2;
    let below = -BLOCK_HALF_HEIGHT - 0.13;

    let bracket = [[face_mm, below + 0.07], [face_mm, below], [tip_mm, below], [tip_mm, below + 0.07]];
    let workpiece = match design.head.operation() {
        Operation::Solid => "workpiece",
        Operation::Counterboring => "pre-bored work",
        Operation::Trepanning => "work and core",
    };
    let depth_text = format!("{} deep", analysis.units().brief(depth_mm, "mm"));
    drawing.shapes.extend([
        Shape::line(bracket, Pen::thin(ColorRole::Muted)),
        Shape::label([(face_mm + tip_mm) / 2.0, below - 0.17], depth_text, ColorRole::Text),
        Shape::label([depth_mm - 3.0 * step_mm(design), above], "spindle", ColorRole::Muted),
        Shape::label([(face_mm + end_mm) / 2.0, above], workpiece, ColorRole::Muted),
    ]);
    if let Some(text) = remark(design) {
        drawing.shapes.push(Shape::label([12.0 * step_mm(design), below - 0.17], text, ColorRole::Muted));
    }
}
