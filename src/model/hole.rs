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
    /// From the head's axis.
    pub centre_um: Vector2<f64>,
    pub radius_mm: f64,
}

pub fn hole(design: &Design, loads_n: &[f64], contacts: &[PadContact]) -> Result<(Cut, Hole), NoAnswer> {
    let head = &design.head;
    let heaviest_n = loads_n.iter().copied().fold(0.0, f64::max);
    let mut pressed = 0.0;
    let bearings: Vec<Bearing> = (head.pad_order().into_iter())
        .map(|j| {
            pressed += (contacts[j].plastic_um + contacts[j].elastic_um) * 1e-3 / head.radius_mm();
            let point = outward(head.pads[j].angle_deg + head.pads[j].support_offset_deg);
            Bearing { point, pressed, weight: (loads_n[j] / heaviest_n).max(MIN_WEIGHT) }
        })
        .collect();
    let corner = outward(head.corner_angle_deg());
    let centre = centre(corner, &bearings).ok_or(NoAnswer::DeformationTooLarge)?;
    let cut_undersize_um = (1.0 - (corner - centre).norm()) * head.diameter_mm * 1e3;
    let plastic_um: f64 = contacts.iter().map(|contact| contact.plastic_um).sum();
    let oversize_um = 2.0 * plastic_um - cut_undersize_um;
    let cut = Cut {
        centre_um: centre * head.radius_mm() * 1e3,
        radius_mm: (corner - centre).norm() * head.radius_mm(),
    };
    Ok((
        cut,
        Hole {
            diameter_mm: head.diameter_mm + oversize_um * 1e-3,
            oversize_um,
            cut_undersize_um,
            plastic_um,
        },
    ))
}

/// A pad's point of support, in units of the head's radius.
struct Bearing {
    point: Vector2<f64>,
    /// How far this pad and those before it have pressed the wall out.
    pressed: f64,
    weight: f64,
}

/// Solves Eq. 2 by Gauss-Newton: exactly for two pads, by weighted least squares for more.
///
/// `None` if no centre inside the head fits.
fn centre(corner: Vector2<f64>, bearings: &[Bearing]) -> Option<Vector2<f64>> {
    let mut centre = Vector2::zeros();
    for _ in 0..100 {
        let to_corner = corner - centre;
        let (mut normal, mut pull) = (Matrix2::zeros(), Vector2::zeros());
        for bearing in bearings {
            let to_pad = bearing.point - centre;
            let misfit = to_pad.norm() - to_corner.norm() - bearing.pressed;
            let slope = to_corner.normalize() - to_pad.normalize();
            normal += bearing.weight * slope * slope.transpose();
            pull -= bearing.weight * misfit * slope;
        }
        let step: Vector2<f64> = normal.try_inverse()? * pull;
        centre += step.cap_magnitude(0.25);
        if step.norm() < 1e-10 {
            return (centre.norm() < 1.0).then_some(centre);
        }
    }
    None
}
