//! The scene of the head, with its forces and the pressure on its pads.

use nalgebra::{Matrix4, Vector3};

use super::scene::{Body, Finish, Outside, Paint, Wrap};
use super::shape::PadBlock;
use super::{BODY_RADIUS, Camera, HeadShape, Scene, head_parts, turned};
use crate::analysis::Analysis;
use crate::figure::drawings::anatomy::Part;
use crate::figure::drawings::head::arrow_length_per_n;
use crate::figure::plots::pad_pressure::{pressure_raster, pressure_scale};
use crate::figure::{Axis, ColorRole, FigureOptions, LegendEntry, Pen, Ramp, Swatch};
use crate::model::Statics;
use crate::model::pads::pad_force_n;
use crate::model::pressure::PressureMap;

/// The picture holds the head and this much room ahead of it, for the arrows.
const ROOM_AHEAD: f64 = 0.75;
/// The arrow of the greatest force comes nearer to this length as the force grows.
const MAX_ARROW_LENGTH: f64 = 1.25;
/// The arrows of the cut meet this far ahead of the teeth.
const CUT_ARROW_GAP: f64 = 0.12;
/// A pad's arrow stops this far short of it, and so leaves its pressure in view.
const PAD_ARROW_GAP: f64 = 0.14;
pub(super) const TUBE_WHITENING: f32 = 0.1;

/// A design that cannot be built is shown without forces.
pub fn head_scene(analysis: &Analysis, _: &FigureOptions) -> Scene {
    let units = analysis.units();
    let shape = HeadShape::of(analysis.design());
    let scale = pressure_scale(analysis.design(), units);
    let [front, rear] = [shape.tip() - ROOM_AHEAD, shape.tube_span[1]];
    let mut scene = Scene {
        title: "Head in 3D".to_owned(),
        bodies: head_bodies(&shape, Matrix4::identity(), |index| {
            pressure_on(analysis, index).map(|map| wrap(map, &scale, &shape.pads[index], shape.radius_mm))
        }),
        sheets: Vec::new(),
        camera: Camera::default(),
        middle: Vector3::z() * (front + rear) / 2.0,
        half_size: [((rear - front) / 2.0).hypot(0.6); 2],
        legend: Vec::new(),
        reserved_legend_entries: 4 + shape.pads.len(),
    };

    if let Ok(statics) = analysis.statics() {
        add_forces(&mut scene, &shape, analysis, statics);
    }

    match analysis.best_pressures() {
        Ok(_) => {
            let [low, high] = scale.range.map(|mpa| units.significant(mpa, "MPa", 3));
            scene.legend.push(LegendEntry::new(Swatch::Ramp(Ramp::Capped), format!("{low} to {high}")));
            scene.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Highlight, 1.0), "Yielded"));
        }
        Err(reason) => {
            let text = format!("No pressure: {reason}");
            scene.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Danger, 1.0), text));
        }
    }
    scene
}

/// The head's painted parts. `wrap_of` gives the picture on a pad's face.
pub(super) fn head_bodies(
    shape: &HeadShape,
    pose: Matrix4<f64>,
    wrap_of: impl Fn(usize) -> Option<Wrap>,
) -> Vec<Body> {
    let mut bodies = Vec::new();
    for (part, solid) in head_parts(shape) {
        let (color, whitening, finish) = match part {
            Part::Tooth(index) => (ColorRole::Tooth(index), 0.1, Finish::Plain),
            Part::Pad(index) => (ColorRole::Pad(index), 0.15, Finish::Faced(wrap_of(index))),
            Part::Tube => (ColorRole::Steel, TUBE_WHITENING, Finish::Hollow(outside(shape))),
            _ => (ColorRole::Steel, 0.4, Finish::Hollow(outside(shape))),
        };
        bodies.push(Body { solid, pose, paint: Paint { color, whitening, finish }, part: Some(part) });
    }
    bodies
}

fn pressure_on(analysis: &Analysis, pad: usize) -> Option<&PressureMap> {
    analysis.best_pressures().ok()?.maps.get(pad)?.as_deref().ok()
}

fn wrap(map: &PressureMap, scale: &Axis, pad: &PadBlock, radius_mm: f64) -> Wrap {
    let raster = pressure_raster(map, scale.clone());
    let [_, front_z] = pad.profile[1];
    Wrap {
        middle_rad: pad.angle_deg.to_radians() as f32,
        width_rad: (map.grid.width_mm / radius_mm) as f32,
        z_span: [front_z, front_z + map.grid.length_mm / radius_mm].map(|z| z as f32),
        size: raster.size(),
        pixels: raster.pixels(),
    }
}

fn outside(shape: &HeadShape) -> Outside {
    Outside {
        front: shape.front.iter().map(|point| point.map(|length| length as f32)).collect(),
        radius: shape.tube_radii[1].min(BODY_RADIUS) as f32,
        rear_z: shape.tube_span[1] as f32,
    }
}

/// All arrows share one scale. That of a pad points at its centre of pressure.
fn add_forces(scene: &mut Scene, shape: &HeadShape, analysis: &Analysis, statics: &Statics) {
    let design = analysis.design();
    let units = analysis.units();
    let Some(cutting) = statics.cutting else { return };

    let loads_n = statics.pads.as_ref().map_or(&[][..], |pads| &pads.loads_n);
    let mut pad_forces_n = Vec::new();
    for (pad, load_n) in design.head.pads.iter().zip(loads_n) {
        pad_forces_n
            .push(pad_force_n(design, pad.angle_deg, *load_n).push(design.material.friction_along * load_n));
    }
    let resultant_n = cutting.force_n.push(0.0);
    let thrust_n = Vector3::z() * cutting.thrust_n;
    let greatest_n =
        pad_forces_n.iter().chain([&resultant_n, &thrust_n]).map(Vector3::norm).fold(0.0, f64::max);
    let length_per_n = arrow_length_per_n(MAX_ARROW_LENGTH, greatest_n, design.head.diameter_mm);

    let mut add = |name: &str, size_n: f64, tip: Vector3<f64>, force_n: Vector3<f64>, color: ColorRole| {
        scene.add_arrow(tip - length_per_n * force_n, tip, color, 1.0);
        let text = format!("{name} {}", units.significant(size_n, "N", 3));
        scene.legend.push(LegendEntry::new(Swatch::Line(Pen::bold(color)), text));
    };
    let ahead = Vector3::z() * (shape.tip() - CUT_ARROW_GAP);
    let resultant_color = if statics.pads.is_some() { ColorRole::Text } else { ColorRole::Danger };
    add("Resultant", resultant_n.norm(), ahead + length_per_n * resultant_n, resultant_n, resultant_color);
    add("Cutting thrust", cutting.thrust_n, ahead, thrust_n, ColorRole::Muted);

    let radius_mm = shape.radius_mm;
    for (index, (pad, force_n)) in shape.pads.iter().zip(pad_forces_n).enumerate() {
        let patch = pressure_on(analysis, index).map(PressureMap::patch);
        let [across, back] = patch.map_or([0.0; 2], |patch| [patch.centre_across_mm, patch.centre_back_mm]);
        let [face_radius, front_z] = pad.profile[1];
        let [x, y] = turned([face_radius, 0.0], pad.angle_deg + (across / radius_mm).to_degrees());
        let centre = Vector3::new(x, y, front_z + back / radius_mm);
        let tip = centre - PAD_ARROW_GAP * force_n.try_normalize(0.0).unwrap_or_default();
        add(&format!("Pad {}:", index + 1), loads_n[index], tip, force_n, ColorRole::Pad(index));
    }
}
