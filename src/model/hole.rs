//! The hole that the outer corner cuts and the pads widen (Li 2022, Eq. 1-2).

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;

use super::wall::PadContact;
use super::{NoAnswer, outward};
use crate::design::{Head, Pad};

/// An oversize beyond this share of the diameter is far outside the small dents that the model describes.
pub const MAX_OVERSIZE_SHARE: f64 = 0.005;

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

/// The circle that is cut about `centre_mm`, and the finished hole that the pads make of it.
pub fn hole(head: &Head, centre_mm: Vector2<f64>, contacts: &[PadContact]) -> (Cut, Hole) {
    let cut = Cut { centre_um: 1e3 * centre_mm, radius_mm: (corner_mm(head) - centre_mm).norm() };
    let cut_undersize_um = 2e3 * (head.radius_mm() - cut.radius_mm);
    let plastic_um: f64 = contacts.iter().map(|contact| contact.plastic_um).sum();
    let oversize_um = 2.0 * plastic_um - cut_undersize_um;
    let diameter_mm = head.diameter_mm + oversize_um * 1e-3;
    (cut, Hole { diameter_mm, oversize_um, cut_undersize_um, plastic_um })
}

fn corner_mm(head: &Head) -> Vector2<f64> {
    head.radius_mm() * outward(head.corner_angle_deg())
}

/// How far a pad stands outside the circle that the corner cuts, as a function of that circle's centre.
#[derive(Clone, Copy, Debug)]
pub(super) struct Overhang {
    corner_mm: Vector2<f64>,
    support_point_mm: Vector2<f64>,
}

impl Overhang {
    pub(super) fn of(head: &Head, pad: &Pad) -> Self {
        let face_radius_mm = head.radius_mm() - 1e-3 * pad.undersize_um;
        let support_point_mm = face_radius_mm * outward(pad.angle_deg + pad.support_offset_deg);
        Self { corner_mm: corner_mm(head), support_point_mm }
    }

    /// The overhang, and its gradient with respect to the centre.
    pub(super) fn at(&self, centre_mm: Vector2<f64>) -> (f64, Vector2<f64>) {
        let to_corner = self.corner_mm - centre_mm;
        let to_pad = self.support_point_mm - centre_mm;
        (to_pad.norm() - to_corner.norm(), to_corner.normalize() - to_pad.normalize())
    }
}

/// The centre of the cut circle for a head with two pads, or an error if no centre inside the head fits.
///
/// Each pad overhangs by its own dent and that of the pad before it. Newton's method solves this, which is Eq. 2 of
/// Li 2022, to 1e-10 of the radius.
pub(super) fn centre_on_two_pads_mm(head: &Head, contacts: &[PadContact]) -> Result<Vector2<f64>, NoAnswer> {
    let order = head.pad_order();
    let overhangs = [order[0], order[1]].map(|pad| Overhang::of(head, &head.pads[pad]));
    let dents_mm =
        [order[0], order[1]].map(|pad| 1e-3 * (contacts[pad].plastic_um + contacts[pad].elastic_um));
    let radius_mm = head.radius_mm();

    let mut centre_mm = Vector2::zeros();
    for _ in 0..100 {
        let (first_mm, first_gradient) = overhangs[0].at(centre_mm);
        let (second_mm, second_gradient) = overhangs[1].at(centre_mm);
        let errors_mm = Vector2::new(dents_mm[0] - first_mm, dents_mm[0] + dents_mm[1] - second_mm);
        let gradients = Matrix2::from_rows(&[first_gradient.transpose(), second_gradient.transpose()]);
        let Some(inverse) = gradients.try_inverse() else { break };
        let step_mm = inverse * errors_mm;
        centre_mm += step_mm.cap_magnitude(0.25 * radius_mm);
        if step_mm.norm() < 1e-10 * radius_mm && centre_mm.norm() < radius_mm {
            return Ok(centre_mm);
        }
    }
    Err(NoAnswer::DeformationTooLarge)
}
