//! The head entering the work: a section through its axis.

use crate::analysis::Analysis;
use crate::design::Tooth;
use crate::design::number::{evenly_spaced, listed};
use crate::figure::{ColorRole, Dash, Drawing, FigureOptions, LegendEntry, Pen, Shape, Swatch};
use crate::model::Missing;
use crate::model::entrance::Entrance;
use crate::model::pads::PadLoads;

/// A design's entrance, with the pads' loads once they bear.
pub struct EntranceCurve {
    pub entrance: Entrance,
    pub pads: PadLoads,
    /// From a little before the first touch to a little after the pads'.
    pub advance_mm: [f64; 2],
}

impl EntranceCurve {
    pub fn new(analysis: &Analysis) -> Result<Self, Missing> {
        let design = analysis.design();
        let pads = analysis.statics()?.pad_loads()?.clone();
        let entrance = Entrance::new(design)?;
        let length_mm = entrance.pads_mm.max(entrance.all_teeth_mm()).max(0.01 * design.head.diameter_mm);
        Ok(Self { advance_mm: [-0.15 * length_mm, 1.4 * length_mm], entrance, pads })
    }

    /// The advance once `share` of the animation has run.
    pub fn at(&self, share: f64) -> f64 {
        self.advance_mm[0] + share * (self.advance_mm[1] - self.advance_mm[0])
    }

    fn story(&self, advance_mm: f64) -> String {
        let cutting = (1..).zip(self.entrance.engagements_mm()).filter(|(_, [start, _])| advance_mm > *start);
        match &cutting.map(|(tooth, _)| format!("T{tooth}")).collect::<Vec<_>>()[..] {
            _ if advance_mm > self.entrance.pads_mm => "The pads bear, and their friction adds".to_owned(),
            [] => "Not touching yet".to_owned(),
            [tooth] => format!("{tooth} cuts"),
            teeth => format!("{} cut", listed(teeth)),
        }
    }
}

/// In mm, with the face of the work at x = 0. Teeth near the outer tooth's side are drawn above the axis.
pub fn entrance_view(analysis: &Analysis, options: &FigureOptions) -> Drawing {
    let design = analysis.design();
    let (head, radius) = (&design.head, design.head.radius_mm());
    let mut drawing = Drawing::new("The head enters", [-1.0, 1.0], [-1.55 * radius, 1.55 * radius], true);
    let curve = match EntranceCurve::new(analysis) {
        Ok(curve) => curve,
        Err(reason) => return Drawing { to_scale: false, ..drawing }.without_result(reason),
    };
    let advance_mm = curve.at(options.phase);
    let pads_x = advance_mm - curve.entrance.pads_mm;
    let (back, far) =
        (curve.advance_mm[0] - curve.entrance.pads_mm - 1.2 * radius, curve.advance_mm[1] + 0.4 * radius);
    drawing.x_range = [back, far];
    let edge = |tooth: &Tooth, span_mm: [f64; 2], side: f64| {
        span_mm.map(|r| [pads_x + head.edge_height_mm(tooth, r), side * r])
    };
    let teeth = || head.teeth.iter().zip(head.tooth_spans_mm());

    for side in [1.0, -1.0] {
        drawing.shapes.push(Shape::block(
            [0.0, far],
            [side * radius, side * 1.3 * radius],
            ColorRole::Workpiece,
            0.5,
        ));
        for (tooth, span_mm) in teeth() {
            let [inner, outer] = edge(tooth, span_mm, side);
            let along = |share: f64| [0, 1].map(|axis| inner[axis] + share * (outer[axis] - inner[axis]));
            let cut: Vec<_> =
                evenly_spaced([0.0, 1.0], 25).into_iter().map(along).map(|[x, y]| [x.max(0.0), y]).collect();
            let sides = [cut.iter().map(|[_, y]| [far, *y]).collect(), cut];
            drawing.shapes.push(Shape::Area { sides, color: ColorRole::Workpiece, opacity: 0.5 });
        }
    }
    drawing.shapes.push(Shape::block(
        [back, pads_x],
        [-0.86 * radius, 0.86 * radius],
        ColorRole::Steel,
        0.35,
    ));
    for (index, ((tooth, span_mm), [start_mm, _])) in teeth().zip(curve.entrance.engagements_mm()).enumerate()
    {
        let side = (tooth.angle_deg - head.corner_angle_deg()).to_radians().cos().signum();
        let edge = edge(tooth, span_mm, side);
        let root = edge.map(|[x, y]| [x.min(pads_x) - 0.1 * radius, y.clamp(-0.86 * radius, 0.86 * radius)]);
        drawing.shapes.push(Shape::Area {
            sides: [edge.to_vec(), root.to_vec()],
            color: ColorRole::Tooth(index),
            opacity: 1.0,
        });
        let pen = if advance_mm > start_mm {
            Pen { width_pt: 3.5, ..Pen::bold(ColorRole::Danger) }
        } else {
            Pen::bold(ColorRole::Text)
        };
        drawing.shapes.push(Shape::line(edge, pen));
        drawing.shapes.push(Shape::label(
            [root[0][0] - 0.2 * radius, (root[0][1] + root[1][1]) / 2.0],
            format!("T{}", index + 1),
            ColorRole::Text,
        ));
    }
    // The pad that lies most nearly in the plane of the section stands for them all.
    let lag_cos = |index: &usize| head.lag_deg(&head.pads[*index]).to_radians().cos();
    if let Some(index) = (0..head.pads.len()).min_by(|a, b| lag_cos(a).total_cmp(&lag_cos(b))) {
        let tail = (pads_x - head.pads[index].length_mm).max(back);
        drawing.shapes.push(Shape::block(
            [tail, pads_x],
            [-radius, -0.76 * radius],
            ColorRole::Pad(index),
            1.0,
        ));
        drawing.shapes.push(Shape::label([(tail + pads_x) / 2.0, -0.88 * radius], "pad", ColorRole::Paper));
        let bearing = Shape::line(
            [[0.0, -radius], [pads_x, -radius]],
            Pen { width_pt: 3.5, ..Pen::bold(ColorRole::Danger) },
        );
        drawing.shapes.extend((pads_x > 0.0).then_some(bearing));
    }
    drawing
        .shapes
        .push(Shape::line([[back, 0.0], [far, 0.0]], Pen::thin(ColorRole::Muted).dashed(Dash::Long)));
    drawing.shapes.push(Shape::label(
        [(back + far) / 2.0, 1.44 * radius],
        curve.story(advance_mm),
        ColorRole::Text,
    ));
    drawing.legend = vec![
        LegendEntry::new(Swatch::Line(Pen::bold(ColorRole::Danger)), "At work"),
        LegendEntry::new(Swatch::Patch(ColorRole::Workpiece, 0.5), "Workpiece"),
    ];
    drawing
}
