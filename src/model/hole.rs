//! The hole that the outer corner cuts and the pads widen (Li 2022, Eq. 1-2).

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;

use super::wall::PadContact;
use super::{NoAnswer, outward};
use crate::design::Design;

/// The weight of an unloaded pad, which keeps the centre defined when one pad carries everything.
const MIN_WEIGHT: f64 = 1e-7;

/// The size of the hole at one depth.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hole {
    /// The finished diameter.
    pub diameter_mm: f64,
    /// The finished diameter less the head's.
    pub oversize_um: f64,
    /// The head's diameter less the diameter as cut, before the pads widen it.
    pub cut_undersize_um: f64,
    /// Plastic deformation of the wall by all pads together, on the radius.
    pub plastic_um: f64,
}

/// The circle that the outer corner cuts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    /// The circle's centre, measured from the head's axis.
    pub centre_um: Vector2<f64>,
    pub radius_mm: f64,
}

/// The circle that is cut, and the finished hole that the pads make of it.
pub fn hole(design: &Design, loads_n: &[f64], contacts: &[PadContact]) -> Result<(Cut, Hole), NoAnswer> {
    let head = &design.head;
    let heaviest_n = loads_n.iter().copied().fold(0.0, f64::max);
    let mut indentation = 0.0;
    let mut support_points = Vec::with_capacity(head.pads.len());
    for pad in head.pad_order() {
        indentation += (contacts[pad].plastic_um + contacts[pad].elastic_um) * 1e-3 / head.radius_mm();
        let face_radius = 1.0 - head.pads[pad].undersize_um * 1e-3 / head.radius_mm();
        support_points.push(SupportPoint {
            position: face_radius * outward(head.pads[pad].angle_deg + head.pads[pad].support_offset_deg),
            indentation,
            weight: (loads_n[pad] / heaviest_n).max(MIN_WEIGHT),
        });
    }

    let corner = outward(head.corner_angle_deg());
    let centre = hole_centre(corner, &support_points).ok_or(NoAnswer::DeformationTooLarge)?;
    let cut_radius = (corner - centre).norm();
    let cut = Cut { centre_um: centre * head.radius_mm() * 1e3, radius_mm: cut_radius * head.radius_mm() };

    let cut_undersize_um = (1.0 - cut_radius) * head.diameter_mm * 1e3;
    let plastic_um: f64 = contacts.iter().map(|contact| contact.plastic_um).sum();
    let oversize_um = 2.0 * plastic_um - cut_undersize_um;
    let diameter_mm = head.diameter_mm + oversize_um * 1e-3;
    Ok((cut, Hole { diameter_mm, oversize_um, cut_undersize_um, plastic_um }))
}

/// Where a pad bears on the wall. Lengths are in units of the head's radius.
struct SupportPoint {
    position: Vector2<f64>,
    /// How far this pad and those before it have pressed the wall out.
    indentation: f64,
    weight: f64,
}

/// The centre of the cut circle, in units of the head's radius, or `None` if no centre inside the head fits.
///
/// Gauss-Newton iteration solves Eq. 2 of Li 2022 to 1e-10: exactly for two pads, and by least squares for more,
/// with each pad weighted by its load.
fn hole_centre(corner: Vector2<f64>, support_points: &[SupportPoint]) -> Option<Vector2<f64>> {
    let mut centre = Vector2::zeros();
    for _ in 0..100 {
        let to_corner = corner - centre;
        let mut normal_matrix = Matrix2::zeros();
        let mut right_side = Vector2::zeros();
        for point in support_points {
            let to_pad = point.position - centre;
            let residual = to_pad.norm() - to_corner.norm() - point.indentation;
            let gradient = to_corner.normalize() - to_pad.normalize();
            normal_matrix += point.weight * gradient * gradient.transpose();
            right_side -= point.weight * residual * gradient;
        }
        let step: Vector2<f64> = normal_matrix.try_inverse()? * right_side;
        centre += step.cap_magnitude(0.25);
        if step.norm() < 1e-10 {
            return (centre.norm() < 1.0).then_some(centre);
        }
    }
    None
}
