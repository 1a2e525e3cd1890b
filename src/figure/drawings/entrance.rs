//! The head entering the work: a section through its axis.

use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, join_with_and};
use crate::design::{Head, Tooth};
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, Pen, Point, Shape, Swatch};
use crate::model::Missing;
use crate::model::entrance::Entrance;
use crate::model::pads::PadLoads;

/// The radius of the head's body, as a share of the head's radius.
const BODY_SHARE: f64 = 0.86;
/// The pen for an edge that cuts or a pad that bears.
const AT_WORK_PEN: Pen = Pen::solid(ColorRole::Danger, 3.5);

/// A design's entrance, with the pads' loads once they bear.
pub struct EntranceCurve<'a> {
    pub entrance: &'a Entrance,
    pub pads: &'a PadLoads,
    /// The range of advance that is shown: from a little before the first tooth touches to a little after the pads do.
    pub advance_mm: [f64; 2],
}

impl<'a> EntranceCurve<'a> {
    pub fn new(analysis: &'a Analysis) -> Result<Self, Missing> {
        let design = analysis.design();
        let pads = analysis.statics()?.pad_loads()?;
        let entrance = analysis.get::<Entrance>()?;
        let length_mm = entrance.pads_mm.max(entrance.all_teeth_mm()).max(0.01 * design.head.diameter_mm);
        Ok(Self { advance_mm: [-0.15 * length_mm, 1.4 * length_mm], entrance, pads })
    }

    /// The advance once `share` of the animation has run.
    pub fn at(&self, share: f64) -> f64 {
        self.advance_mm[0] + share * (self.advance_mm[1] - self.advance_mm[0])
    }

    /// Says what is in contact at an advance.
    fn caption(&self, advance_mm: f64) -> String {
        if advance_mm > self.entrance.pads_mm {
            return "The pads bear, and their friction adds".to_owned();
        }
        let mut cutting = Vec::new();
        for (index, [start_mm, _]) in self.entrance.engagements_mm().enumerate() {
            if advance_mm > start_mm {
                cutting.push(format!("T{}", index + 1));
            }
        }
        match &cutting[..] {
            [] => "Not touching yet".to_owned(),
            [tooth] => format!("{tooth} cuts"),
            teeth => format!("{} cut", join_with_and(teeth)),
        }
    }
}

/// The section in mm, with the face of the work at x = 0. Teeth near the outer tooth's side are drawn above the axis.
pub fn entrance_view(analysis: &Analysis, options: &FigureOptions) -> Drawing {
    let head = &analysis.design().head;
    let radius_mm = head.radius_mm();
    let mut drawing =
        Drawing::new("The head enters", [-1.0, 1.0], [-1.55 * radius_mm, 1.55 * radius_mm], true);
    let curve = match EntranceCurve::new(analysis) {
        Ok(curve) => curve,
        Err(reason) => return Drawing { to_scale: false, ..drawing }.without_result(reason),
    };

    let advance_mm = curve.at(options.phase);
    let left_mm = curve.advance_mm[0] - curve.entrance.pads_mm - 1.2 * radius_mm;
    let right_mm = curve.advance_mm[1] + 0.4 * radius_mm;
    drawing.x_range = [left_mm, right_mm];
    let section =
        Section { head, radius_mm, pad_nose_mm: advance_mm - curve.entrance.pads_mm, left_mm, right_mm };
    section.draw_workpiece(&mut drawing.shapes);
    section.draw_body_and_teeth(&mut drawing.shapes, curve.entrance, advance_mm);
    section.draw_pad(&mut drawing.shapes);

    let axis_pen = Pen::thin(ColorRole::Muted).dashed(Dash::Long);
    let caption_at = [(left_mm + right_mm) / 2.0, 1.44 * radius_mm];
    drawing.shapes.push(Shape::line([[left_mm, 0.0], [right_mm, 0.0]], axis_pen));
    drawing.shapes.push(Shape::label(caption_at, curve.caption(advance_mm), ColorRole::Text));
    drawing.add_legend(Swatch::Line(Pen::bold(ColorRole::Danger)), "At work");
    drawing.add_legend(Swatch::Patch(ColorRole::Workpiece, 0.5), "Workpiece");
    drawing
}

/// The head at one advance, between the left and right edge of the drawing.
struct Section<'a> {
    head: &'a Head,
    radius_mm: f64,
    /// The x of the pads' front ends.
    pad_nose_mm: f64,
    left_mm: f64,
    right_mm: f64,
}

impl Section<'_> {
    /// The inner and outer end of a cutting edge. `side` is 1 above the axis and −1 below it.
    fn edge(&self, tooth: &Tooth, span_mm: [f64; 2], side: f64) -> [Point; 2] {
        span_mm.map(|radius_mm| {
            [self.pad_nose_mm + self.head.edge_height_mm(tooth, radius_mm), side * radius_mm]
        })
    }

    /// Draws the wall of the hole, and the stock that is left ahead of each tooth.
    fn draw_workpiece(&self, shapes: &mut Vec<Shape>) {
        let core_mm = self.head.core_mm() / 2.0;
        if self.head.keeps_core {
            shapes.push(Shape::block([0.0, self.right_mm], [-core_mm, core_mm], ColorRole::Workpiece, 0.5));
        }
        for side in [1.0, -1.0] {
            let wall_mm = [side * self.radius_mm, side * 1.3 * self.radius_mm];
            shapes.push(Shape::block([0.0, self.right_mm], wall_mm, ColorRole::Workpiece, 0.5));

            for (tooth, span_mm) in self.head.teeth.iter().zip(self.head.tooth_spans_mm()) {
                let [inner, outer] = self.edge(tooth, span_mm, side);
                let mut surface = Vec::new();
                let mut back = Vec::new();
                for share in evenly_spaced([0.0, 1.0], 25) {
                    let [x, y] = [0, 1].map(|axis| inner[axis] + share * (outer[axis] - inner[axis]));
                    surface.push([x.max(0.0), y]);
                    back.push([self.right_mm, y]);
                }
                shapes.push(Shape::area([back, surface], ColorRole::Workpiece, 0.5));
            }
        }
    }

    fn draw_body_and_teeth(&self, shapes: &mut Vec<Shape>, entrance: &Entrance, advance_mm: f64) {
        let body_mm = BODY_SHARE * self.radius_mm;
        let length_mm = [self.left_mm, self.pad_nose_mm];
        let passage_mm = (self.head.core_mm() / 2.0).min(body_mm);
        for side in [1.0, -1.0] {
            shapes.push(Shape::block(length_mm, [side * passage_mm, side * body_mm], ColorRole::Steel, 0.35));
        }

        let teeth = self.head.teeth.iter().zip(self.head.tooth_spans_mm());
        for (index, ((tooth, span_mm), [start_mm, _])) in teeth.zip(entrance.engagements_mm()).enumerate() {
            let side = (tooth.angle_deg - self.head.corner_angle_deg()).to_radians().cos().signum();
            let edge = self.edge(tooth, span_mm, side);
            let seat = edge
                .map(|[x, y]| [x.min(self.pad_nose_mm) - 0.1 * self.radius_mm, y.clamp(-body_mm, body_mm)]);
            let pen = if advance_mm > start_mm { AT_WORK_PEN } else { Pen::bold(ColorRole::Text) };
            let label_at = [seat[0][0] - 0.2 * self.radius_mm, (seat[0][1] + seat[1][1]) / 2.0];
            shapes.extend([
                Shape::area([edge.to_vec(), seat.to_vec()], ColorRole::Tooth(index), 1.0),
                Shape::line(edge, pen),
                Shape::label(label_at, format!("T{}", index + 1), ColorRole::Text),
            ]);
        }
    }

    /// The pad that lies most nearly in the plane of the section stands for them all.
    fn draw_pad(&self, shapes: &mut Vec<Shape>) {
        let Self { head, radius_mm, pad_nose_mm, .. } = *self;
        let lag_cos = |index: &usize| head.lag_deg(&head.pads[*index]).to_radians().cos();
        let Some(index) = (0..head.pads.len()).min_by(|a, b| lag_cos(a).total_cmp(&lag_cos(b))) else {
            return;
        };

        let tail_mm = (pad_nose_mm - head.pads[index].length_mm).max(self.left_mm);
        let heights_mm = [-radius_mm, -0.76 * radius_mm];
        shapes.push(Shape::block([tail_mm, pad_nose_mm], heights_mm, ColorRole::Pad(index), 1.0));
        shapes.push(Shape::label(
            [(tail_mm + pad_nose_mm) / 2.0, -0.88 * radius_mm],
            "pad",
            ColorRole::Paper,
        ));
        if pad_nose_mm > 0.0 {
            shapes.push(Shape::line([[0.0, -radius_mm], [pad_nose_mm, -radius_mm]], AT_WORK_PEN));
        }
    }
}
