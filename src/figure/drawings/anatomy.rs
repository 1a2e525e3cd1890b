//! The parts of the drill and its machine, highlighted or named in their drawings.

use serde::{Deserialize, Serialize};

use super::head::{head_view, outline, polar};
use super::side::{part_extent, side_view};
use crate::analysis::Analysis;
use crate::design::{Design, Group, Parameter};
use crate::figure::{ColorRole, Drawing, Pen, Point, Shape};
use crate::model::Statics;

const GLOW_PEN: Pen = Pen::solid(ColorRole::Glow, 3.5);
const TOOTH_LABELS: [(&str, Point); 3] =
    [("central tooth", [0.1, 1.4]), ("intermediate tooth", [-1.25, 1.25]), ("outer tooth", [1.75, -0.4])];
const PAD_LABELS: [(&str, Point); 2] =
    [("first guide pad", [-0.75, -1.45]), ("second guide pad", [-1.75, 0.65])];

/// A part that can be pointed at. Teeth, pads, dampers and rests are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    Head,
    Tooth(usize),
    Teeth,
    Pad(usize),
    Pads,
    Resultant,
    Wedge,
    Wall,
    Hole,
    Spindle,
    Tube,
    /// The tube from the seal to the head.
    FreeTube,
    Seal,
    Standoff,
    Damper(usize),
    Rest(usize),
    Bush,
}

impl Part {
    /// The part that a parameter describes.
    pub fn of(parameter: Parameter) -> Self {
        match (parameter.spec.group, parameter.spec.pattern) {
            (_, "process.depth_mm" | "process.hole_length_mm" | "oil.density_kg_m3") => Self::Hole,
            (_, "process.speed_rpm" | "process.tool_speed_share")
            | (Group::Spiralling | Group::Limits, _) => Self::Spindle,
            (_, "machine.seal.standoff_mm") => Self::Standoff,
            (_, "material.friction_around" | "material.friction_along") | (Group::AllPads, _) => Self::Pads,
            (Group::Diameter | Group::Head | Group::Body, _) => Self::Head,
            (Group::Tooth, _) => Self::Tooth(parameter.index),
            (Group::Pad, _) => Self::Pad(parameter.index),
            (_, "machine.bush.offset_side_um" | "machine.bush.offset_up_um") => Self::Bush,
            (Group::Seal | Group::Alignment, _) => Self::Seal,
            (Group::Rest, _) => Self::Rest(parameter.index),
            (Group::Damper, _) => Self::Damper(parameter.index),
            (Group::Material | Group::Wall | Group::Model, _) => Self::Wall,
            (Group::Cutting | Group::FrictionTerm | Group::ShearTerm | Group::Process, _) => Self::Teeth,
            _ => Self::Tube,
        }
    }

    /// The name of a part of the 3D view, and the control that a click on it opens.
    ///
    /// That of a tooth or a pad is one that unfolds all its other controls too.
    pub fn name_and_control(self) -> (String, Parameter) {
        match self {
            Self::Tooth(index) => (format!("Tooth {}", index + 1), Parameter::tooth_radius(index)),
            Self::Pad(index) => {
                (format!("Pad {}", index + 1), Parameter::named("head.pads.#.width_mm", index))
            }
            Self::Tube => ("Tube".to_owned(), Parameter::named("tube.outer_diameter_mm", 0)),
            _ => ("Body".to_owned(), Parameter::diameter()),
        }
    }

    /// Its outlines in the view from the front, if that shows it.
    pub fn on_head(self, design: &Design, statics: Option<&Statics>) -> Vec<Shape> {
        let parts: Vec<Self> = match self {
            Self::Teeth => (0..design.head.teeth.len()).map(Self::Tooth).collect(),
            Self::Pads => (0..design.head.pads.len()).map(Self::Pad).collect(),
            _ => vec![self],
        };
        parts
            .into_iter()
            .filter_map(|part| outline(part, design, statics))
            .map(|points| Shape::line(points, GLOW_PEN))
            .collect()
    }

    /// Its outline in the view from the side, if that shows it.
    pub fn on_machine(self, design: &Design) -> Option<Shape> {
        part_extent(self, design)
            .map(|(span, half_height)| Shape::frame(span, [-half_height, half_height], GLOW_PEN))
    }
}

/// The head from the front, with its parts named. The names are placed for three teeth and two pads.
pub fn named_head(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let mut drawing = head_view(analysis);
    let Ok(statics) = analysis.statics() else { return drawing };
    drawing.shapes.retain(|shape| match shape {
        Shape::Label { color: ColorRole::Muted | ColorRole::Text, text, .. } => text == "rotation",
        _ => true,
    });

    let head = &design.head;
    let teeth = head.teeth.iter().zip(head.tooth_spans_mm());
    for ((tooth, [inner_mm, outer_mm]), (name, label_at)) in teeth.zip(TOOTH_LABELS) {
        let target = polar((inner_mm + outer_mm) / head.diameter_mm, tooth.angle_deg);
        add_name(&mut drawing, target, name, label_at);
    }
    for (pad, (name, label_at)) in head.pads.iter().zip(PAD_LABELS) {
        add_name(&mut drawing, polar(0.95, pad.angle_deg + 9.0), name, label_at);
    }
    let resultant_deg = statics.support.map_or(0.0, |support| support.resultant_deg);
    add_name(&mut drawing, polar(1.0, 35.0), "wall of the hole", [1.7, -0.9]);
    add_name(&mut drawing, polar(0.35, resultant_deg), "cutting resultant", [1.25, -1.35]);
    add_name(&mut drawing, polar(0.7, statics.wedge.span_deg()[1] - 25.0), "support wedge", [-1.6, -0.95]);

    Drawing { x_range: [-2.3, 2.3], ..for_glossary("The head, from the front", drawing) }
}

/// The machine from the side, with its parts named.
pub fn named_machine(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let mut drawing = side_view(analysis);
    drawing.shapes.retain(|shape| matches!(shape, Shape::Area { .. }));

    // Each name lies at a share of its part's length, and at a height.
    let names = [
        (Part::Spindle, "spindle", 0.5, 0.8),
        (Part::Tube, "tube", 0.15, -0.8),
        (Part::Damper(0), "damper", 0.5, 0.8),
        (Part::Seal, "oil seal", 0.5, -0.8),
        (Part::Bush, "bush", 0.5, 0.8),
        (Part::Rest(0), "rest", 0.5, -0.8),
        (Part::Head, "head", 0.5, -0.8),
        (Part::Wall, "workpiece", 0.5, 0.8),
    ];
    for (part, name, share, height) in names {
        let Some(([from, to], half_height)) = part_extent(part, design) else { continue };
        let x = from + share * (to - from);
        add_name(&mut drawing, [x, f64::signum(height) * half_height], name, [x, height]);
    }
    for_glossary("The machine, from the side", drawing)
}

fn add_name(drawing: &mut Drawing, target: Point, name: &str, label_at: Point) {
    // The leader line stops just short of the text.
    let line_end = [label_at[0], label_at[1] - 0.1 * (label_at[1] - target[1]).signum()];
    drawing.shapes.push(Shape::line([target, line_end], Pen::thin(ColorRole::Muted)));
    drawing.shapes.push(Shape::label(label_at, name, ColorRole::Text));
}

/// The drawing under another title, with no handles and no legend.
fn for_glossary(title: &str, drawing: Drawing) -> Drawing {
    let title = title.to_owned();
    Drawing { title, handles: Vec::new(), legend: Vec::new(), reserved_legend_entries: 0, ..drawing }
}
