//! The head entering the work: a section through its axis, and thrust and torque so far.
//!
//! A `share` says how far the entrance has gone, from 0 to 1.

use super::{Axis, Dash, Drawing, Figure, Ink, KeyEntry, Pen, Series, Shape, Swatch};
use crate::design::number::{evenly, listed};
use crate::design::{Design, Tooth};
use crate::model::Solver;
use crate::model::entrance::Entrance;
use crate::model::pads::PadLoads;

/// A design's entrance, with the pads' loads once they bear.
pub struct Entry {
    entrance: Entrance,
    pads: PadLoads,
    /// From a little before the first touch to a little after the pads'.
    advance_mm: [f64; 2],
}

impl Entry {
    /// The design may be impossible. The error is the reason in a few words.
    pub fn new(design: &Design, solver: &mut Solver) -> Result<Self, &'static str> {
        design.check().map_err(|invalid| invalid.summary())?;
        let entrance = Entrance::new(design).map_err(|reason| reason.summary())?;
        let pads = solver.statics(design).pads.ok_or(crate::model::NoAnswer::HeadUnsupported.summary())?;
        let length_mm = entrance.pads_mm.max(entrance.all_teeth_mm()).max(0.01 * design.head.diameter_mm);
        Ok(Self { advance_mm: [-0.15 * length_mm, 1.4 * length_mm], entrance, pads })
    }

    fn at(&self, share: f64) -> f64 {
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
pub fn entry_view(design: &Design, entry: Result<&Entry, &'static str>, share: f64) -> Drawing {
    let (head, radius) = (&design.head, design.head.radius_mm());
    let mut drawing = Drawing::new("The head enters", [-1.0, 1.0], [-1.55 * radius, 1.55 * radius], true);
    let entry = match entry {
        Ok(entry) => entry,
        Err(reason) => return Drawing { to_scale: false, ..drawing }.unanswered(reason),
    };
    let advance_mm = entry.at(share);
    let pads_x = advance_mm - entry.entrance.pads_mm;
    let (back, far) =
        (entry.advance_mm[0] - entry.entrance.pads_mm - 1.2 * radius, entry.advance_mm[1] + 0.4 * radius);
    drawing.x_range = [back, far];
    let edge = |tooth: &Tooth, span_mm: [f64; 2], side: f64| {
        span_mm.map(|r| [pads_x + head.edge_height_mm(tooth, r), side * r])
    };
    let teeth = || head.teeth.iter().zip(head.tooth_spans_mm());

    for side in [1.0, -1.0] {
        drawing.shapes.push(Shape::block(
            [0.0, far],
            [side * radius, side * 1.3 * radius],
            Ink::Workpiece,
            0.5,
        ));
        for (tooth, span_mm) in teeth() {
            let [inner, outer] = edge(tooth, span_mm, side);
            let along = |share: f64| [0, 1].map(|axis| inner[axis] + share * (outer[axis] - inner[axis]));
            let cut: Vec<_> =
                evenly([0.0, 1.0], 25).into_iter().map(along).map(|[x, y]| [x.max(0.0), y]).collect();
            let sides = [cut.iter().map(|[_, y]| [far, *y]).collect(), cut];
            drawing.shapes.push(Shape::Area { sides, ink: Ink::Workpiece, opacity: 0.5 });
        }
    }
    drawing.shapes.push(Shape::block([back, pads_x], [-0.86 * radius, 0.86 * radius], Ink::Steel, 0.35));
    for (index, ((tooth, span_mm), [start_mm, _])) in teeth().zip(entry.entrance.engagements_mm()).enumerate()
    {
        let side = (tooth.angle_deg - head.corner_angle_deg()).to_radians().cos().signum();
        let edge = edge(tooth, span_mm, side);
        let root = edge.map(|[x, y]| [x.min(pads_x) - 0.1 * radius, y.clamp(-0.86 * radius, 0.86 * radius)]);
        drawing.shapes.push(Shape::Area {
            sides: [edge.to_vec(), root.to_vec()],
            ink: Ink::Tooth(index),
            opacity: 1.0,
        });
        let pen = if advance_mm > start_mm {
            Pen { width_pt: 3.5, ..Pen::bold(Ink::Danger) }
        } else {
            Pen::bold(Ink::Text)
        };
        drawing.shapes.push(Shape::line(edge, pen));
        drawing.shapes.push(Shape::label(
            [root[0][0] - 0.2 * radius, (root[0][1] + root[1][1]) / 2.0],
            format!("T{}", index + 1),
            Ink::Text,
        ));
    }
    // The pad that lies most nearly in the plane of the section stands for them all.
    let lag_cos = |index: &usize| head.lag_deg(&head.pads[*index]).to_radians().cos();
    if let Some(index) = (0..head.pads.len()).min_by(|a, b| lag_cos(a).total_cmp(&lag_cos(b))) {
        let tail = (pads_x - head.pads[index].length_mm).max(back);
        drawing.shapes.push(Shape::block([tail, pads_x], [-radius, -0.76 * radius], Ink::Pad(index), 1.0));
        drawing.shapes.push(Shape::label([(tail + pads_x) / 2.0, -0.88 * radius], "pad", Ink::Paper));
        let bearing =
            Shape::line([[0.0, -radius], [pads_x, -radius]], Pen { width_pt: 3.5, ..Pen::bold(Ink::Danger) });
        drawing.shapes.extend((pads_x > 0.0).then_some(bearing));
    }
    drawing.shapes.push(Shape::line([[back, 0.0], [far, 0.0]], Pen::thin(Ink::Muted).dashed(Dash::Long)));
    drawing.shapes.push(Shape::label(
        [(back + far) / 2.0, 1.44 * radius],
        entry.story(advance_mm),
        Ink::Text,
    ));
    drawing.key = vec![
        KeyEntry::new(Swatch::Line(Pen::bold(Ink::Danger)), "At work"),
        KeyEntry::new(Swatch::Patch(Ink::Workpiece, 0.5), "Workpiece"),
    ];
    drawing
}

/// Thrust and torque, each drawn boldly as far as the head has come.
pub fn entry_plots(entry: Result<&Entry, &'static str>, share: f64) -> [Figure; 2] {
    [(0, "Thrust", "N"), (1, "Torque", "N·m")].map(|(column, name, unit)| {
        let x =
            Axis::new("Advance from first touch", "mm", entry.map_or([0.0, 1.0], |entry| entry.advance_mm));
        let mut figure = Figure::new(name, x, Axis::new(name, unit, [0.0, 1.0]));
        let entry = match entry {
            Ok(entry) => entry,
            Err(reason) => return figure.unanswered(reason),
        };
        let (now_mm, pads_mm) = (entry.at(share), entry.entrance.pads_mm);
        let mut advances = [evenly(entry.advance_mm, 160), vec![now_mm, pads_mm, pads_mm.next_up()]].concat();
        advances.sort_by(f64::total_cmp);
        advances.dedup();
        let whole: Vec<_> = advances
            .iter()
            .map(|mm| (*mm, Some(entry.entrance.forces_with(&entry.pads, *mm)[column])))
            .collect();
        let so_far = whole.iter().copied().filter(|(mm, _)| *mm <= now_mm).collect();
        let heights: Vec<f64> = whole.iter().filter_map(|(_, force)| *force).collect();
        figure.series = vec![
            Series { tag: Some(String::new()), ..Series::new(name, Pen::bold(Ink::Text), so_far) },
            Series::guide("Still to come", Pen::thin(Ink::Muted).dashed(Dash::Short), whole, ""),
        ];
        figure.cursor = Some(now_mm);
        figure.fit_y(heights);
        let height = |mm: f64| entry.entrance.forces(mm)[column];
        for (index, [start_mm, _]) in entry.entrance.engagements_mm().enumerate() {
            let mark = super::Mark::new(
                [start_mm, height(start_mm)],
                Ink::Tooth(index),
                format!("Tooth {} starts", index + 1),
            );
            figure.marks.push(mark);
            figure
                .more_key
                .push(KeyEntry::new(Swatch::Diamond(Ink::Tooth(index)), format!("T{}", index + 1)));
        }
        figure.marks.push(super::Mark::new(
            [pads_mm, height(pads_mm)],
            Ink::Pad(1),
            "The pads reach the face",
        ));
        figure.more_key.push(KeyEntry::new(Swatch::Diamond(Ink::Pad(1)), "Pads"));
        figure
    })
}
