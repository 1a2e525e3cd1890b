//! The parts of the drill and its machine, lit or named in their drawings.

use super::head::{head_view, outline, polar};
use super::side::{place, side_view};
use crate::analysis::Analysis;
use crate::design::{Design, Group, Parameter};
use crate::figure::{ColorRole, Dash, Drawing, Pen, Shape};
use crate::model::Statics;

const GLOW: Pen = Pen { color: ColorRole::Glow, width_pt: 3.5, dash: Dash::Solid };

/// Items are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// From the seal to the head.
    FreeTube,
    Seal,
    Standoff,
    Damper(usize),
}

impl Part {
    pub fn of(parameter: Parameter) -> Self {
        match (parameter.spec.group, parameter.spec.pattern) {
            (_, "process.depth_mm" | "process.hole_length_mm") => Self::Hole,
            (_, "process.speed_rpm") | (Group::Spiralling, _) => Self::Spindle,
            (_, "machine.seal.standoff_mm") => Self::Standoff,
            (_, "material.friction_around" | "material.friction_along") | (Group::AllPads, _) => Self::Pads,
            (Group::Head, _) => Self::Head,
            (Group::Tooth, _) => Self::Tooth(parameter.index),
            (Group::Pad, _) => Self::Pad(parameter.index),
            (Group::Seal, _) => Self::Seal,
            (Group::Damper, _) => Self::Damper(parameter.index),
            (Group::Material | Group::Wall | Group::Model, _) => Self::Wall,
            (Group::Cutting | Group::FrictionTerm | Group::ShearTerm | Group::Process, _) => Self::Teeth,
            _ => Self::Tube,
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
            .map(|points| Shape::line(points, GLOW))
            .collect()
    }

    /// Its outline in the view from the side, if that shows it.
    pub fn on_machine(self, design: &Design) -> Option<Shape> {
        place(self, design).map(|(span, reach)| Shape::frame(span, [-reach, reach], GLOW))
    }
}

/// The head from the front, with its parts named. The names are placed for three teeth and two pads.
pub fn named_head(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let mut drawing = head_view(analysis);
    let Ok(statics) = analysis.statics() else { return drawing };
    drawing.shapes.retain(|shape| !matches!(shape, Shape::Label { color: ColorRole::Muted | ColorRole::Text, text, .. } if text != "rotation"));
    let head = &design.head;
    let teeth = head.teeth.iter().zip(head.tooth_spans_mm());
    let teeth =
        teeth.map(|(tooth, [inner, outer])| polar((inner + outer) / head.diameter_mm, tooth.angle_deg));
    let pads = head.pads.iter().map(|pad| polar(0.95, pad.angle_deg + 9.0));
    let teeth = teeth.zip([
        ("central tooth", [0.1, 1.4]),
        ("intermediate tooth", [-1.25, 1.25]),
        ("outer tooth", [1.75, -0.4]),
    ]);
    let pads = pads.zip([("first guide pad", [-0.75, -1.45]), ("second guide pad", [-1.75, 0.65])]);
    let others = [
        (polar(1.0, 35.0), ("wall of the hole", [1.7, -0.9])),
        (
            polar(0.35, statics.support.map_or(0.0, |support| support.resultant_deg)),
            ("cutting resultant", [1.25, -1.35]),
        ),
        (polar(0.7, statics.wedge.span_deg()[1] - 25.0), ("support wedge", [-1.6, -0.95])),
    ];
    for (from, (name, at)) in teeth.chain(pads).chain(others) {
        let end = [at[0], at[1] - 0.1 * (at[1] - from[1]).signum()];
        drawing.shapes.extend([
            Shape::line([from, end], Pen::thin(ColorRole::Muted)),
            Shape::label(at, name, ColorRole::Text),
        ]);
    }
    Drawing {
        title: "The head, from the front".to_owned(),
        x_range: [-2.3, 2.3],
        handles: Vec::new(),
        legend: Vec::new(),
        legend_room: 0,
        ..drawing
    }
}

/// The machine from the side, with its parts named.
pub fn named_machine(analysis: &Analysis) -> Drawing {
    let design = analysis.design();
    let mut drawing = side_view(analysis);
    drawing.shapes.retain(|shape| matches!(shape, Shape::Area { .. }));
    let names = [
        (Part::Spindle, "spindle", 0.5, 0.8),
        (Part::Tube, "tube", 0.15, -0.8),
        (Part::Damper(0), "damper", 0.5, 0.8),
        (Part::Seal, "oil seal", 0.5, -0.8),
        (Part::Head, "head", 0.5, -0.8),
        (Part::Wall, "workpiece", 0.5, 0.8),
    ];
    for (part, name, share, height) in names {
        let Some(([from, to], reach)) = place(part, design) else { continue };
        let (x, way) = (from + share * (to - from), f64::signum(height));
        drawing
            .shapes
            .push(Shape::line([[x, way * reach], [x, height - 0.1 * way]], Pen::thin(ColorRole::Muted)));
        drawing.shapes.push(Shape::label([x, height], name, ColorRole::Text));
    }
    Drawing {
        title: "The machine, from the side".to_owned(),
        handles: Vec::new(),
        legend: Vec::new(),
        legend_room: 0,
        ..drawing
    }
}
