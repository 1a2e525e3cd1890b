//! How the teeth share the radius and the side force. Lengths are in units of the head's radius.

use super::head::{arrow_length_per_n, behind_edge, head_end_view, side_force_shares};
use crate::analysis::Analysis;
use crate::design::number::brief;
use crate::design::{Head, Operation, Parameter, Tooth, Units};
use crate::figure::solid::HeadShape;
use crate::figure::{ColorRole, Dash, Drawing, Motion, Pen, Point, Shape, Swatch};
use crate::model::Missing;
use crate::model::cutting::{CuttingForces, MIN_SIDE_FORCE_SHARE, each_tooth};

/// A dragged hand-over leaves each of its two teeth this width.
const MIN_DRAGGED_WIDTH: f64 = 0.02;
/// The teeth are drawn this far back from the rearmost edge.
const TOOTH_DEPTH: f64 = 0.2;
const GRIP_SIZE: f64 = 0.022;
const MAX_ARROW_LENGTH: f64 = 0.95;

/// All edges turned into one plane, from the axis on the left to the wall on the right. The head cuts upward.
pub fn profile(analysis: &Analysis) -> Drawing {
    let head = &analysis.design().head;
    let [lowest, highest] = edge_heights(head);
    let base = lowest - TOOTH_DEPTH;
    let top = highest + 0.12;
    let mut drawing = Drawing {
        reserved_legend_entries: 0,
        ..Drawing::new("Profile of the edges", [-0.08, 1.12], [base - 0.2, top], true)
    };
    draw_surroundings(&mut drawing, head, [base, top]);

    let spans_mm: Vec<[f64; 2]> = head.tooth_spans_mm().collect();
    for (index, (tooth, span_mm)) in head.teeth.iter().zip(&spans_mm).enumerate() {
        let edge = span_mm.map(|radius_mm| edge_point(head, tooth, radius_mm));
        let middle = (edge[0][0] + edge[1][0]) / 2.0;
        drawing.shapes.extend([
            Shape::filled_to(base, &edge, ColorRole::Tooth(index), 0.55),
            Shape::line(edge, Pen::bold(ColorRole::Text)),
            Shape::label([middle, base + 0.13], format!("T{}", index + 1), ColorRole::Text),
            Shape::label([middle, base + 0.055], format!("{}°", brief(tooth.angle_deg)), ColorRole::Text),
        ]);
    }
    for (index, pair) in spans_mm.windows(2).enumerate() {
        let [inner, outer] = [pair[0][0], pair[1][1]].map(|radius_mm| radius_mm / head.radius_mm());
        let at = edge_point(head, &head.teeth[index], pair[0][1]);
        let grip = |side: f64| {
            vec![[at[0] - GRIP_SIZE, at[1]], [at[0], at[1] + side * GRIP_SIZE], [at[0] + GRIP_SIZE, at[1]]]
        };
        drawing.shapes.push(Shape::area([grip(1.0), grip(-1.0)], ColorRole::Accent, 1.0));
        let motion = Motion::Between([inner + MIN_DRAGGED_WIDTH, outer - MIN_DRAGGED_WIDTH]);
        drawing.add_handle("hand-over", Parameter::tooth_radius(index), at, motion);
    }
    draw_radii(&mut drawing, head, base, analysis.units());
    drawing
}

fn edge_point(head: &Head, tooth: &Tooth, radius_mm: f64) -> Point {
    [radius_mm, head.edge_height_mm(tooth, radius_mm) - head.pad_setback_mm]
        .map(|length_mm| length_mm / head.radius_mm())
}

/// The range of heights that the edges take. It leaves the hand-overs out, so the drawing holds still during a drag.
fn edge_heights(head: &Head) -> [f64; 2] {
    let generous_width = (1.5 / head.teeth.len() as f64).min(1.0);
    let mut range = [0.0_f64, 0.2_f64];
    for tooth in &head.teeth {
        let outer_end = tooth.lead_mm / head.radius_mm();
        let inner_end = outer_end + generous_width * tooth.approach_deg.to_radians().tan();
        range = [range[0].min(outer_end).min(inner_end), range[1].max(outer_end).max(inner_end)];
    }
    range.map(|height| height.clamp(-1.0, 1.5))
}

/// Draws the axis, the wall, and the core or the pre-bore.
fn draw_surroundings(drawing: &mut Drawing, head: &Head, [base, top]: [f64; 2]) {
    let inner = head.inner_diameter_mm / head.diameter_mm;
    drawing.shapes.push(Shape::block([1.0, 1.1], [base, top], ColorRole::Workpiece, 0.5));
    match head.operation() {
        Operation::Solid => {}
        Operation::Counterboring => {
            drawing.shapes.push(Shape::line([[inner, base], [inner, top]], Pen::thin(ColorRole::Workpiece)));
        }
        Operation::Trepanning => {
            drawing.shapes.push(Shape::block([0.0, inner], [base, top], ColorRole::Workpiece, 0.5));
        }
    }
    if head.operation() != Operation::Solid {
        let word = head.operation().inner_word();
        drawing.shapes.push(Shape::label([inner / 2.0, (base + top) / 2.0], word, ColorRole::Text));
    }
    drawing
        .shapes
        .push(Shape::line([[0.0, base], [0.0, top]], Pen::thin(ColorRole::Muted).dashed(Dash::Long)));
}

/// Writes the radius of each end of an edge below the teeth.
fn draw_radii(drawing: &mut Drawing, head: &Head, base: f64, units: Units) {
    let unit = units.unit("mm");
    let outer_ends_mm = head.tooth_spans_mm().map(|[_, outer_mm]| outer_mm);
    for radius_mm in [head.inner_diameter_mm / 2.0].into_iter().chain(outer_ends_mm) {
        let x = radius_mm / head.radius_mm();
        drawing.shapes.push(Shape::line([[x, base], [x, base - 0.025]], Pen::thin(ColorRole::Muted)));
        drawing.shapes.push(Shape::label(
            [x, base - 0.07],
            brief(unit.to_display(radius_mm)),
            ColorRole::Text,
        ));
    }
    drawing.shapes.push(Shape::label([0.5, base - 0.155], unit.heading("Radius"), ColorRole::Muted));
}

/// The head from the front, with each tooth's side force and their resultant.
pub fn balance(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let shape = HeadShape::of(design);
    let mut drawing = Drawing {
        title: "Balance of the teeth".to_owned(),
        x_range: [-1.2, 1.2],
        y_range: [-1.2, 1.2],
        reserved_legend_entries: 4 + design.head.teeth.len(),
        ..head_end_view(&shape)
    };
    let (total, teeth) = match side_forces(analysis) {
        Ok(forces) => forces,
        Err(reason) => return drawing.without_result(reason),
    };
    let greatest_n = teeth.iter().chain([&total]).map(|forces| forces.force_n.norm()).fold(0.0, f64::max);
    let length_per_n = arrow_length_per_n(MAX_ARROW_LENGTH, greatest_n, design.head.diameter_mm);
    let arrow = |[x, y]: Point, forces: &CuttingForces, pen: Pen| Shape::Arrow {
        points: vec![[x, y], [x + forces.force_n.x * length_per_n, y - forces.force_n.y * length_per_n]],
        pen,
    };
    let force_text = |forces: &CuttingForces| analysis.units().significant(forces.force_n.norm(), "N", 3);

    let shares = side_force_shares(design, &total);
    for (index, (forces, insert)) in teeth.iter().zip(&shape.inserts).enumerate() {
        drawing.shapes.push(arrow(behind_edge(insert, 0.0), forces, Pen::bold(ColorRole::Accent)));
        let share = shares.get(index).map_or_else(String::new, |share| format!(", {share}"));
        let text = format!("T{}: {}{share}", index + 1, force_text(forces));
        drawing.add_legend(Swatch::Patch(ColorRole::Tooth(index), 1.0), text);
    }
    let is_weak = total.side_force_share() < MIN_SIDE_FORCE_SHARE;
    let pen = Pen::solid(if is_weak { ColorRole::Danger } else { ColorRole::Text }, 3.0);
    drawing.shapes.push(arrow([0.0; 2], &total, pen));
    let text = format!(
        "Resultant {}: {:.0} % of the cutting force",
        force_text(&total),
        100.0 * total.side_force_share()
    );
    drawing.add_legend(Swatch::Line(pen), text);
    drawing
}

/// The forces on all teeth together, and on each.
fn side_forces(analysis: &Analysis) -> Result<(CuttingForces, Vec<CuttingForces>), Missing> {
    let statics = analysis.statics()?;
    let total = statics.cutting.ok_or_else(|| statics.why_missing())?;
    Ok((total, each_tooth(analysis.design()).collect::<Result<_, _>>()?))
}
