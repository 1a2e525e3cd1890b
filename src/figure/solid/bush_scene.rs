//! The head as it leaves its bush, with the way of the oil in and that of the chips out.
//!
//! Everything around the head is cut open along y = 0, and its lower half is shown. The face of the work is at z = 0.
//! The sizes of bush, housing and chips are only drawn: no result depends on them.

use std::f64::consts::{PI, TAU};

use nalgebra::{Matrix4, Vector3};

use super::head_scene::{TUBE_WHITENING, head_bodies};
use super::sheet::Sheet;
use super::{Camera, HeadShape, Insert, Scene};
use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::figure::drawings::entrance::EntranceCurve;
use crate::figure::{ColorRole, FigureOptions, LegendEntry, Pen, Point, Swatch};

const OIL_COLOR: ColorRole = ColorRole::Mode(1);
const CHIP_COLOR: ColorRole = ColorRole::Glow;
const BUSH_COLOR: ColorRole = ColorRole::Mode(0);
const CUT_WHITENING: f32 = 0.42;
const HALF_ANGLES: usize = 33;

/// The bush clears the head by this much, so that their surfaces do not flicker through each other.
const BUSH_BORE: f64 = 1.02;
const BUSH_RADIUS: f64 = 1.4;
/// Behind the bush, the oil fills a chamber in the housing. A seal closes it around the tube.
const CHAMBER_LENGTH: f64 = 2.0;
const SEAL_LENGTH: f64 = 0.3;
const HOUSING_RADIUS: f64 = 1.62;
const TUBE_OVERHANG: f64 = 0.9;
const WORK_RADIUS: f64 = 1.9;
const STOCK_LENGTH: f64 = 0.6;
const ARROW_THICKNESS: f64 = 2.6;
const CHIP_COUNT: usize = 7;
/// The head turns this often while it enters, and starts with a pad and the large mouth in view.
const TURNS: f64 = 3.0;
const STARTING_TURN_DEG: f64 = 25.0;

pub fn bush_scene(analysis: &Analysis, options: &FigureOptions) -> Scene {
    let shape = HeadShape::of(analysis.design());
    let curve = EntranceCurve::new(analysis).ok();
    // The z of the outer corner, once this share of the entrance has run.
    let corner_z =
        |share: f64| -shape.tip() - curve.as_ref().map_or(0.0, |curve| curve.at(share)) / shape.radius_mm;
    let head_z = corner_z(options.phase);
    let turn_rad = STARTING_TURN_DEG.to_radians() - TAU * TURNS * options.phase;
    let pose = Matrix4::new_rotation(Vector3::z() * turn_rad).append_translation(&(Vector3::z() * head_z));

    let bush_end_z = corner_z(0.0) + shape.tube_span[0];
    let seal_z = bush_end_z + CHAMBER_LENGTH;
    let work_end_z = corner_z(1.0) + shape.tip() - STOCK_LENGTH;
    let tube_span = [head_z + shape.tube_span[1], seal_z + SEAL_LENGTH + TUBE_OVERHANG];
    let mut scene = Scene {
        title: "The head in its bush".to_owned(),
        bodies: head_bodies(&shape, pose, |_| None),
        sheets: Vec::new(),
        camera: Camera::looking_from(Vector3::new(0.62, 1.0, -0.17), Vector3::y()),
        middle: Vector3::new(0.0, -0.25, (work_end_z + tube_span[1]) / 2.0),
        half_size: [(tube_span[1] - work_end_z) / 2.0 + 0.5, WORK_RADIUS + 0.65],
        legend: vec![LegendEntry::new(Swatch::Patch(BUSH_COLOR, 1.0), "Bush")],
        reserved_legend_entries: 4,
    };

    add_workpiece(&mut scene.sheets, &shape.inserts, head_z, work_end_z);
    let [bore_radius, tube_radius] = shape.tube_radii;
    for (color, whitening, [inner, outer], [front, rear]) in [
        (BUSH_COLOR, 0.0, [BUSH_BORE, BUSH_RADIUS], [0.02, bush_end_z]),
        (ColorRole::Steel, 0.0, [BUSH_RADIUS, HOUSING_RADIUS], [bush_end_z - 0.4, seal_z + SEAL_LENGTH]),
        (ColorRole::Accent, 0.0, [tube_radius, BUSH_RADIUS], [seal_z, seal_z + SEAL_LENGTH]),
        (ColorRole::Steel, TUBE_WHITENING, [bore_radius, tube_radius], tube_span),
    ] {
        let ring = [[inner, front], [outer, front], [outer, rear], [inner, rear], [inner, front]];
        add_half_surface(&mut scene.sheets, color, whitening, &ring);
        add_cut_faces(&mut scene.sheets, color, &ring[..2], rear);
    }
    scene.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Accent, 1.0), "Seal"));

    if shape.oil_hole().is_some() {
        let text = "One lip: oil in by the tube, out by the flute";
        scene.legend.push(LegendEntry::new(Swatch::Dot(ColorRole::Muted), text));
    } else {
        add_oil(&mut scene, tube_radius, head_z, [bush_end_z, seal_z]);
        add_chips(&mut scene, bore_radius, tube_span, options.phase);
    }
    scene
}

/// Adds the lower half of an outline of radii and z, turned about the axis. Each stretch is a sheet, so that edges stay sharp.
fn add_half_surface(sheets: &mut Vec<Sheet>, color: ColorRole, whitening: f32, outline: &[Point]) {
    let arc = |[radius, z]: Point| -> Vec<[f64; 3]> {
        let radius = radius.max(1e-3);
        let point = |angle: f64| [radius * angle.cos(), -radius * angle.sin(), z];
        evenly_spaced([0.0, PI], HALF_ANGLES).into_iter().map(point).collect()
    };
    for ends in outline.windows(2).filter(|ends| ends[0] != ends[1]) {
        sheets.push(Sheet::new(color, whitening, [arc(ends[0]), arc(ends[1])]));
    }
}

/// Adds both sawn faces that lie between an outline and the plane at `end_z`.
fn add_cut_faces(sheets: &mut Vec<Sheet>, color: ColorRole, outline: &[Point], end_z: f64) {
    for side in [-1.0, 1.0] {
        for ends in outline.windows(2).filter(|ends| ends[0][0] < ends[1][0]) {
            let across = |[radius, z]: &Point| vec![[side * radius, 0.0, *z], [side * radius, 0.0, end_z]];
            sheets.push(Sheet::new(color, CUT_WHITENING, ends.iter().map(across)));
        }
    }
}

/// The face of the work follows the edges wherever they have entered it.
fn add_workpiece(sheets: &mut Vec<Sheet>, inserts: &[Insert], head_z: f64, end_z: f64) {
    const POINTS_PER_EDGE: usize = 7;
    let mut face: Vec<Point> = vec![[0.0, 0.0]];
    for insert in inserts {
        if face.len() == 1 {
            // A core stands inside the first edge.
            face.push([insert.span[0], 0.0]);
        }
        for radius in evenly_spaced(insert.span, POINTS_PER_EDGE) {
            face.push([radius, (head_z + insert.edge_z(radius)).min(0.0)]);
        }
    }
    face.extend([[1.0, 0.0], [WORK_RADIUS, 0.0]]);
    add_cut_faces(sheets, ColorRole::Workpiece, &face, end_z);
    face.extend([[WORK_RADIUS, end_z], [0.0, end_z]]);
    add_half_surface(sheets, ColorRole::Workpiece, 0.1, &face);
}

/// The oil comes into the chamber, runs forward outside the tube, and turns in at the front of the head.
fn add_oil(scene: &mut Scene, tube_radius: f64, head_z: f64, [chamber_front_z, chamber_rear_z]: [f64; 2]) {
    const LIFT: f64 = 0.12;
    let in_chamber = (tube_radius + BUSH_RADIUS) / 2.0;
    let along_head = BUSH_BORE + 0.05;
    for side in [-1.0, 1.0] {
        let at = |radius: f64, y: f64, z: f64| Vector3::new(side * radius, y, z);
        for [tail, tip] in [
            [at(in_chamber, LIFT, chamber_rear_z - 0.2), at(in_chamber, LIFT, chamber_front_z + 0.2)],
            [at(along_head, LIFT, chamber_front_z - 0.1), at(along_head, LIFT, head_z + 0.25)],
            [at(along_head, 0.3, head_z + 0.15), at(0.5, 0.75, head_z + 0.1)],
        ] {
            scene.add_arrow(tail, tip, OIL_COLOR, ARROW_THICKNESS);
        }
    }
    scene.legend.push(LegendEntry::new(Swatch::Line(Pen::bold(OIL_COLOR)), "Oil in"));
}

/// Curled chips in the open tube. They move back along it as the animation runs.
fn add_chips(scene: &mut Scene, bore_radius: f64, [front_z, rear_z]: [f64; 2], phase: f64) {
    let size = 0.27 * bore_radius;
    for index in 0..CHIP_COUNT {
        let along = (index as f64 / CHIP_COUNT as f64 + TURNS * phase).fract();
        // The golden angle scatters them with no pattern.
        let scatter_rad = 2.4 * index as f64;
        let centre = Vector3::new(
            0.45 * bore_radius * scatter_rad.cos(),
            -0.2 * bore_radius,
            front_z + along * (rear_z - front_z),
        );
        let attitude = Matrix4::new_rotation(Vector3::new(0.6 * scatter_rad.sin(), scatter_rad, 0.0))
            .append_translation(&centre);
        let across = |angle_rad: f64| {
            let radius = size * (1.0 - 0.07 * angle_rad);
            let point = |y: f64| {
                attitude
                    .transform_point(&[radius * angle_rad.cos(), y, radius * angle_rad.sin()].into())
                    .into()
            };
            vec![point(-0.4 * size), point(0.4 * size)]
        };
        scene.sheets.push(Sheet::new(
            CHIP_COLOR,
            0.25,
            evenly_spaced([0.0, 1.6 * PI], 14).into_iter().map(across),
        ));
    }
    let at = |z: f64| Vector3::new(0.0, 0.3, z);
    scene.add_arrow(at(front_z + 0.3), at(rear_z + 0.2), CHIP_COLOR, ARROW_THICKNESS);
    scene.legend.push(LegendEntry::new(Swatch::Line(Pen::bold(CHIP_COLOR)), "Chips and oil out"));
}
