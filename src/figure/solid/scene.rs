//! The head with its forces and the pressure on its pads, as data.

use std::sync::Arc;

use nalgebra::Vector3;
use serde::{Deserialize, Serialize};

use super::shape::{HeadShape, turned};
use crate::analysis::Analysis;
use crate::figure::drawings::head::arrow_length_per_n;
use crate::figure::plots::pad_pressure::pressure_scale;
use crate::figure::{Axis, ColorRole, FigureOptions, LegendEntry, Pen, Ramp, Swatch};
use crate::model::Statics;
use crate::model::pads::pad_force_n;
use crate::model::pressure::PressureMap;

/// The arrow of the greatest force comes nearer to this length as the force grows.
const MAX_ARROW_LENGTH: f64 = 1.25;
/// The arrows of the cut meet this far ahead of the teeth.
const CUT_ARROW_GAP: f64 = 0.12;
/// A pad's arrow stops this far short of it, and so leaves its pressure in view.
const PAD_ARROW_GAP: f64 = 0.14;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForceArrow {
    pub tail: Vector3<f64>,
    pub tip: Vector3<f64>,
    pub color: ColorRole,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub title: String,
    pub shape: HeadShape,
    /// How far the head has turned in its cutting direction.
    pub spin_deg: f64,
    pub arrows: Vec<ForceArrow>,
    /// The pressure on each pad that has one.
    pub pressures: Vec<Option<Arc<PressureMap>>>,
    pub pressure_scale: Axis,
    pub legend: Vec<LegendEntry>,
}

/// A design that cannot be built is shown without forces.
pub fn head_scene(analysis: &Analysis, options: &FigureOptions) -> Scene {
    let design = analysis.design();
    let units = analysis.units();
    let mut scene = Scene {
        title: "Head in 3D".to_owned(),
        shape: HeadShape::of(design),
        spin_deg: 360.0 * options.phase.fract(),
        arrows: Vec::new(),
        pressures: Vec::new(),
        pressure_scale: pressure_scale(design, units),
        legend: Vec::new(),
    };

    let pressures = analysis.best_pressures();
    if let Ok(pressures) = pressures {
        scene.pressures = pressures.maps.iter().map(|map| map.clone().ok()).collect();
    }
    if let Ok(statics) = analysis.statics() {
        add_forces(&mut scene, analysis, statics);
    }
    match pressures {
        Ok(_) => {
            let [low, high] = scene.pressure_scale.range.map(|mpa| units.significant(mpa, "MPa", 3));
            scene.legend.push(LegendEntry::new(Swatch::Ramp(Ramp::Capped), format!("{low} to {high}")));
            scene.legend.push(LegendEntry::new(Swatch::Patch(ColorRole::Highlight, 1.0), "Yielded"));
        }
        Err(reason) => {
            scene.legend.push(LegendEntry::new(
                Swatch::Patch(ColorRole::Danger, 1.0),
                format!("No pressure: {reason}"),
            ));
        }
    }
    scene
}

/// All arrows share one scale. That of a pad points at its centre of pressure.
fn add_forces(scene: &mut Scene, analysis: &Analysis, statics: &Statics) {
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
        scene.arrows.push(ForceArrow { tail: tip - length_per_n * force_n, tip, color });
        let text = format!("{name} {}", units.significant(size_n, "N", 3));
        scene.legend.push(LegendEntry::new(Swatch::Line(Pen::bold(color)), text));
    };
    let ahead = Vector3::z() * (scene.shape.tip() - CUT_ARROW_GAP);
    let resultant_color = if statics.pads.is_some() { ColorRole::Text } else { ColorRole::Danger };
    add("Resultant", resultant_n.norm(), ahead + length_per_n * resultant_n, resultant_n, resultant_color);
    add("Cutting thrust", cutting.thrust_n, ahead, thrust_n, ColorRole::Muted);

    let radius_mm = scene.shape.radius_mm;
    for (index, (pad, force_n)) in scene.shape.pads.iter().zip(pad_forces_n).enumerate() {
        let patch = scene.pressures.get(index).and_then(|map| Some(map.as_ref()?.patch()));
        let [across, back] = patch.map_or([0.0; 2], |patch| [patch.centre_across_mm, patch.centre_back_mm]);
        let [face_radius, front_z] = pad.profile[1];
        let [x, y] = turned([face_radius, 0.0], pad.angle_deg + (across / radius_mm).to_degrees());
        let centre = Vector3::new(x, y, front_z + back / radius_mm);
        let tip = centre - PAD_ARROW_GAP * force_n.try_normalize(0.0).unwrap_or_default();
        add(&format!("Pad {}:", index + 1), loads_n[index], tip, force_n, ColorRole::Pad(index));
    }
}
