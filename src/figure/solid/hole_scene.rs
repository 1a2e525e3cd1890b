//! The workpiece, sawn along the hole and laid open like a book.
//!
//! The tube nearly fills a bore and would hide its wall, so it lies in the far half and the near half is empty. The cut
//! is in the plane of the worst drift. Lengths are in units of the head's radius, and the mouth is at z = 0.

use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix4, Vector3};

use super::head_scene::{TUBE_WHITENING, head_bodies};
use super::sheet::Sheet;
use super::{Camera, HeadShape, Scene};
use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, exact, round_step, rounded};
use crate::figure::bore_view::{BoreView, UNLIMITED_TEXT, form_error_legend};
use crate::figure::{ColorRole, FigureOptions, LegendEntry, Pen, Ramp, Swatch};
use crate::model::tube::Offset;
use crate::study::{Bore, Section};

/// The drawn length of any hole.
const HOLE_LENGTH: f64 = 17.0;
/// The stock beyond the bottom of the hole, and the tube before its mouth.
const STOCK_LENGTH: f64 = 0.8;
const TUBE_OVERHANG: f64 = 1.6;
/// The workpiece's radius, less the drawn drift.
const OUTER_RADIUS: f64 = 1.42;
const GAP_BETWEEN_HALVES: f64 = 0.25;
/// Exaggeration stops before the wall moves by more than this, or the centre by more than that.
const MAX_WALL_SHIFT: f64 = 0.24;
const MAX_DRIFT: f64 = 1.3;
/// It also stops before the starting form error is deeper than this, so that a round hole looks round.
const MAX_FORM_ERROR: f64 = 0.002;
/// A drawn drift from this on gets a line along the hole's centre, beside one along the spindle's axis.
const MIN_MARKED_DRIFT: f64 = 0.03;
const LINE_HALF_WIDTH: f64 = 0.04;
/// Each half of the wall has this many points around.
const HALF_ANGLES: usize = 49;
/// The head turns this often while it drills the hole, which is slow enough to follow.
const TURNS: f64 = 5.0;
/// How far the head is turned when it rests, so that the outer tooth and a pad are in view.
const RESTING_TURN_DEG: f64 = -15.0;
const CUT_WHITENING: f32 = 0.42;
const OUTSIDE_WHITENING: f32 = 0.1;

pub fn hole_scene(analysis: &Analysis, options: &FigureOptions) -> Scene {
    let shape = HeadShape::of(analysis.design());
    let mut scene = Scene {
        title: "The hole in 3D".to_owned(),
        bodies: Vec::new(),
        sheets: Vec::new(),
        camera: Camera::looking_from(Vector3::new(0.52, 1.0, 0.075), Vector3::y()),
        middle: Vector3::zeros(),
        half_size: [1.0; 2],
        legend: Vec::new(),
        reserved_legend_entries: 8,
    };
    let bore = match analysis.get::<Bore>() {
        Ok(bore) => bore,
        Err(reason) => {
            scene
                .legend
                .push(LegendEntry::new(Swatch::Patch(ColorRole::Danger, 1.0), format!("No hole: {reason}")));
            scene.bodies = head_bodies(&shape, Matrix4::identity(), |_| None);
            scene.middle.z = shape.tube_span[1] / 2.0;
            scene.half_size = [shape.tube_span[1]; 2];
            return scene;
        }
    };

    let drilled_share = if options.phase > 0.0 { options.phase.min(1.0) } else { 1.0 };
    let work = Workpiece::new(analysis, bore, drilled_share);
    for half in [Half::Far, Half::Near] {
        work.add_wall(half, &mut scene.sheets);
        work.add_stock(half, &mut scene.sheets);
        work.add_depth_marker(half, analysis.design().process.depth_mm, &mut scene.sheets);
    }
    work.add_centre_lines(&mut scene.sheets);
    work.add_tube(&shape, &mut scene.sheets);

    let tip = work.last_row();
    let turn_rad = RESTING_TURN_DEG.to_radians() - TAU * TURNS * drilled_share;
    let pose = Matrix4::new_rotation(Vector3::z() * turn_rad)
        .append_translation(&Vector3::new(tip.centre, 0.0, tip.z));
    scene.bodies = head_bodies(&shape, pose, |_| None);
    scene.middle =
        Vector3::new(work.shift(Half::Near) / 2.0, -0.3, (TUBE_OVERHANG - HOLE_LENGTH - STOCK_LENGTH) / 2.0);
    scene.half_size = [0.5 * HOLE_LENGTH + 1.4 + 0.25 * work.outer_radius, 1.4 + 1.8 * work.outer_radius];
    scene.legend = work.legend(analysis);
    scene
}

#[derive(Clone, Copy, PartialEq)]
enum Half {
    Far,
    Near,
}

/// One section of the bore, as it is drawn.
struct Row {
    z: f64,
    /// The x of its centre, in the far half.
    centre: f64,
    /// Around the whole wall from 0° to 360°: the radius, and the share of the colour scale.
    wall: Vec<(f64, f32)>,
    is_unlimited: bool,
}

struct Workpiece<'a> {
    view: BoreView<'a>,
    radius_um: f64,
    length_mm: f64,
    /// The direction in which the hole drifts furthest.
    drift_direction: Offset,
    wall_factor: f64,
    drift_factor: f64,
    outer_radius: f64,
    /// From the mouth to the head.
    rows: Vec<Row>,
}

/// The greatest of 1, 2, 5, 10 and so on that is not above `limit`.
fn round_factor(limit: f64) -> f64 {
    round_step(limit / 2.5)
}

impl<'a> Workpiece<'a> {
    fn new(analysis: &Analysis, bore: &'a Bore, drilled_share: f64) -> Self {
        let design = analysis.design();
        let view = BoreView::new(analysis, bore);
        let radius_um = 1e3 * design.head.radius_mm();
        let wall_um = view.mean_oversize_um.abs() / 2.0 + view.reach_um;
        let wall_factor = round_factor(
            radius_um * f64::min(MAX_WALL_SHIFT / wall_um, MAX_FORM_ERROR / design.form_error_um()),
        );
        let centres = bore.sections.iter().map(|section| section.centre);
        let drift = centres.max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap_or_default();
        let drift_factor = round_factor(MAX_DRIFT * radius_um / drift.norm().max(1e-9)).min(wall_factor);

        let mut work = Self {
            view,
            radius_um,
            length_mm: design.full_depth_mm(),
            drift_direction: drift.try_normalize(0.0).unwrap_or_else(Offset::x),
            wall_factor,
            drift_factor,
            outer_radius: OUTER_RADIUS + drift_factor * drift.norm() / radius_um,
            rows: Vec::new(),
        };
        let head_mm = drilled_share * work.length_mm;
        // A row too near the head's would have no direction to take its normal from.
        let behind_head = bore.sections.iter().filter(|section| section.depth_mm < (1.0 - 1e-3) * head_mm);
        work.rows = behind_head.chain([&bore.section_at(head_mm)]).map(|section| work.row(section)).collect();
        work
    }

    fn row(&self, section: &Section) -> Row {
        let point = |height_um: f64| {
            let outward_um = self.view.mean_oversize_um / 2.0 + height_um;
            (1.0 + self.wall_factor * outward_um / self.radius_um, self.view.scale.share_of(height_um) as f32)
        };
        Row {
            z: -HOLE_LENGTH * section.depth_mm / self.length_mm,
            centre: self.drift_factor * section.centre.dot(&self.drift_direction) / self.radius_um,
            wall: self.view.heights_um(section, 2 * HALF_ANGLES - 1).into_iter().map(point).collect(),
            is_unlimited: section.is_unlimited,
        }
    }

    fn last_row(&self) -> &Row {
        &self.rows[self.rows.len() - 1]
    }

    fn is_drift_marked(&self) -> bool {
        self.outer_radius - OUTER_RADIUS >= MIN_MARKED_DRIFT
    }

    /// The x of a half's axis.
    fn shift(&self, half: Half) -> f64 {
        if half == Half::Near { 2.0 * self.outer_radius + GAP_BETWEEN_HALVES } else { 0.0 }
    }

    /// Where a point of the cut lies once its half is laid open. The near half is turned over.
    fn opened_x(&self, half: Half, x: f64) -> f64 {
        if half == Half::Near { self.shift(half) - x } else { x }
    }

    /// Half a circle below the cut, from its far edge to its near one.
    fn arc(&self, half: Half, centre: f64, z: f64, radius_at: impl Fn(usize) -> f64) -> Vec<[f64; 3]> {
        let point = |index: usize| {
            let (sin, cos) = (PI * index as f64 / (HALF_ANGLES - 1) as f64).sin_cos();
            [self.opened_x(half, centre) - radius_at(index) * cos, -radius_at(index) * sin, z]
        };
        (0..HALF_ANGLES).map(point).collect()
    }

    /// The part of a row's wall that lies in a half.
    fn half_wall(row: &Row, half: Half) -> &[(f64, f32)] {
        if half == Half::Near { &row.wall[..HALF_ANGLES] } else { &row.wall[HALF_ANGLES - 1..] }
    }

    fn wall_arc(&self, half: Half, row: &Row) -> Vec<[f64; 3]> {
        self.arc(half, row.centre, row.z, |index| Self::half_wall(row, half)[index].0)
    }

    /// A stretch that has outgrown the model keeps its shape, but has no colour, since it has no scale.
    fn add_wall(&self, half: Half, sheets: &mut Vec<Sheet>) {
        let mut start = 0;
        for run in self.rows.chunk_by(|a, b| a.is_unlimited == b.is_unlimited) {
            let rows = &self.rows[start..self.rows.len().min(start + run.len() + 1)];
            start += run.len();
            let mut sheet =
                Sheet::new(ColorRole::Steel, 0.25, rows.iter().map(|row| self.wall_arc(half, row)));
            if !run[0].is_unlimited {
                let shares = rows.iter().flat_map(|row| Self::half_wall(row, half)).map(|(_, share)| *share);
                sheet.scale = Some((Ramp::AboutZero, shares.collect()));
            }
            sheets.push(sheet);
        }
    }

    /// The sawn faces, the outside, both ends, and the bottom of the hole.
    fn add_stock(&self, half: Half, sheets: &mut Vec<Sheet>) {
        let end_z = -HOLE_LENGTH - STOCK_LENGTH;
        let tip = self.last_row();
        let edges_x = [-1.0, 1.0].map(|side| self.shift(half) + side * self.outer_radius);
        let mut add = |whitening: f32, rows: Vec<Vec<[f64; 3]>>| {
            sheets.push(Sheet::new(ColorRole::Workpiece, whitening, rows));
        };

        for (edge_x, side, index) in [(edges_x[0], -1.0, 0), (edges_x[1], 1.0, HALF_ANGLES - 1)] {
            let across = |row: &Row| {
                let lip_x = self.opened_x(half, row.centre) + side * Self::half_wall(row, half)[index].0;
                vec![[edge_x, 0.0, row.z], [lip_x, 0.0, row.z]]
            };
            add(CUT_WHITENING, self.rows.iter().map(across).collect());
        }
        add(CUT_WHITENING, [tip.z, end_z].map(|z| edges_x.map(|x| [x, 0.0, z]).to_vec()).to_vec());

        let circle = |centre: f64, z: f64, radius: f64| self.arc(half, centre, z, |_| radius);
        let outside = |z: f64| circle(0.0, z, self.outer_radius);
        add(OUTSIDE_WHITENING, vec![outside(0.0), outside(end_z)]);
        add(OUTSIDE_WHITENING, vec![outside(0.0), self.wall_arc(half, &self.rows[0])]);
        add(OUTSIDE_WHITENING, vec![outside(end_z), circle(0.0, end_z, 1e-3)]);
        add(OUTSIDE_WHITENING, vec![self.wall_arc(half, tip), circle(tip.centre, tip.z, 1e-3)]);
    }

    /// A line across the cut and round the wall, at the depth of the roundness chart.
    fn add_depth_marker(&self, half: Half, depth_mm: f64, sheets: &mut Vec<Sheet>) {
        const LIFT: f64 = 0.015;
        let row = self.row(&self.view.bore.section_at(depth_mm));
        if row.z < self.last_row().z {
            return;
        }
        let line = |z: f64| {
            let mut points = vec![[self.shift(half) - self.outer_radius, 0.0, z]];
            points.extend(self.arc(half, row.centre, z, |index| Self::half_wall(&row, half)[index].0 - LIFT));
            points.push([self.shift(half) + self.outer_radius, 0.0, z]);
            points.into_iter().map(|[x, y, z]| [x, y + LIFT, z]).collect()
        };
        sheets.push(Sheet::new(
            ColorRole::Accent,
            0.0,
            [row.z + LINE_HALF_WIDTH, row.z - LINE_HALF_WIDTH].map(line),
        ));
    }

    fn add_centre_lines(&self, sheets: &mut Vec<Sheet>) {
        if !self.is_drift_marked() {
            return;
        }
        let across = |centre: f64, y: f64, z: f64| {
            [-LINE_HALF_WIDTH, LINE_HALF_WIDTH]
                .map(|offset| [self.opened_x(Half::Near, centre) + offset, y, z])
                .to_vec()
        };
        let axis = [TUBE_OVERHANG, -HOLE_LENGTH - STOCK_LENGTH].map(|z| across(0.0, 0.01, z));
        sheets.push(Sheet::new(ColorRole::Safe, 0.0, axis));
        sheets.push(Sheet::new(
            ColorRole::Glow,
            0.0,
            self.rows.iter().map(|row| across(row.centre, 0.02, row.z)),
        ));
    }

    /// The tube follows the hole's centre from the head's stub to a little before the mouth.
    fn add_tube(&self, shape: &HeadShape, sheets: &mut Vec<Sheet>) {
        let [inner_radius, outer_radius] = shape.tube_radii;
        let tip = self.last_row();
        let start_z = tip.z + shape.tube_span[1];
        let end_z = TUBE_OVERHANG.max(start_z + 0.01);
        let ring = |z: f64, radius: f64| -> Vec<[f64; 3]> {
            // The head is drawn straight, so the tube leaves it on the head's axis and eases back to the hole's.
            let share = (z - start_z) / (end_z - start_z);
            let centre = self.centre_at(z) + (1.0 - share) * (tip.centre - self.centre_at(start_z));
            let point = |angle: f64| [centre + radius * angle.cos(), radius * angle.sin(), z];
            // The seam lies underneath.
            evenly_spaced([-PI / 2.0, 1.5 * PI], HALF_ANGLES).into_iter().map(point).collect()
        };
        let along = evenly_spaced([start_z, end_z], 16).into_iter().map(|z| ring(z, outer_radius));
        sheets.push(Sheet::new(ColorRole::Steel, TUBE_WHITENING, along));
        let inner_radius = inner_radius.max(1e-3);
        sheets.push(Sheet::new(
            ColorRole::Steel,
            0.4,
            [ring(end_z, outer_radius), ring(end_z, inner_radius)],
        ));
        let inside = [end_z, start_z.max(end_z - 4.0)].map(|z| ring(z, inner_radius));
        sheets.push(Sheet::new(ColorRole::Muted, 0.0, inside));
    }

    fn centre_at(&self, z: f64) -> f64 {
        let centre = self.view.bore.section_at(-z / HOLE_LENGTH * self.length_mm).centre;
        self.drift_factor * centre.dot(&self.drift_direction) / self.radius_um
    }

    fn legend(&self, analysis: &Analysis) -> Vec<LegendEntry> {
        let units = analysis.units();
        let remark = |text: String| LegendEntry::new(Swatch::Dot(ColorRole::Muted), text);
        let half_range = units.significant(self.view.scale.range[1], "µm", 2);
        let mut legend =
            vec![LegendEntry::new(Swatch::Ramp(Ramp::AboutZero), format!("±{half_range} on the radius"))];
        if !self.view.bore.unlimited_spans_mm().is_empty() {
            legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Steel, 0.8), UNLIMITED_TEXT));
        }
        if self.is_drift_marked() {
            legend.push(LegendEntry::new(Swatch::Line(Pen::bold(ColorRole::Glow)), "Hole's centre"));
            legend.push(LegendEntry::new(Swatch::Line(Pen::bold(ColorRole::Safe)), "Spindle's axis"));
        }
        let depth = units.fixed(analysis.design().process.depth_mm, "mm", 0);
        legend.push(LegendEntry::new(Swatch::Line(Pen::bold(ColorRole::Accent)), format!("{depth} deep")));

        let mut factors = vec![format!("Size and lobes ×{}", exact(self.wall_factor))];
        if self.is_drift_marked() {
            factors.push(format!("drift ×{}", exact(self.drift_factor)));
        }
        let shortening = 1e3 * self.length_mm / (HOLE_LENGTH * self.radius_um);
        let (sign, factor) = if shortening < 1.0 { ('×', 1.0 / shortening) } else { ('÷', shortening) };
        factors.push(format!("length {sign}{}", exact(rounded(factor, 2))));
        factors.extend(self.view.twist_text());
        legend.push(remark(factors.join(", ")));
        legend.push(form_error_legend(analysis));
        legend
    }
}
