//! How the tube's bending tilts each pad against the wall (Li 2022, Eq. 13-19).

use nalgebra::Vector2;

use super::cutting::CuttingForces;
use super::pads::PadLoads;
use super::{NoAnswer, outward};
use crate::design::{Design, TiltModel};

/// The root of tan u = u: the clamped-pinned column buckles here.
const BUCKLING_U: f64 = 4.493_409_457_909_064;
/// Below this the thrust leaves the tube's shape as it is.
const NEGLIGIBLE_U_SQUARED: f64 = 1e-4;

#[derive(Clone, Debug, PartialEq)]
pub struct Tilt {
    pub contact_angles_deg: Vec<f64>,
    pub bend: Bend,
}

/// The tube between the seal and the head.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bend {
    pub model: TiltModel,
    /// The length from the seal to the head.
    pub free_mm: f64,
    /// Thrust·L²/EI, negative in tension.
    pub u_squared: f64,
    /// The stability function s. A free cantilever does not use it.
    pub end_stiffness: f64,
    /// The moment Q on the head. A free cantilever does not use it.
    pub moment_n_mm: Vector2<f64>,
    /// The greatest sideways deflection.
    pub bow_mm: f64,
}

impl Bend {
    /// The deflection at a share of the way from the seal to the head.
    pub fn deflection_mm(&self, share: f64) -> f64 {
        self.bow_mm
            * match self.model {
                TiltModel::FreeCantilever => share * share * (3.0 - share) / 2.0,
                TiltModel::WallSupported => {
                    bow_at(self.u_squared, share) / max_bow_per_radian(self.u_squared)
                }
            }
    }
}

/// Each pad's angle to the wall, from the bending of the tube between the seal and the head.
///
/// The wall-supported model is a beam-column, clamped at the seal and pinned at the head, solved in closed form.
/// The free cantilever is Eq. 13-19 of Li 2022 as printed. Both hold for small angles, below the buckling load.
pub fn tilt(
    design: &Design,
    depth_mm: f64,
    cutting: &CuttingForces,
    pads: &PadLoads,
) -> Result<Tilt, NoAnswer> {
    let free_mm = depth_mm + design.machine.seal.standoff_mm;
    let ei_n_mm2 = design.tube.bending_stiffness_n_m2() * 1e6;
    let thrust_n = cutting.thrust_n + pads.thrust_n;
    let u_squared = thrust_n * free_mm.powi(2) / ei_n_mm2;
    if u_squared >= BUCKLING_U.powi(2) {
        return Err(NoAnswer::TubeBuckles);
    }
    let normals = || design.head.pads.iter().map(|pad| outward(pad.angle_deg));
    let drag: Vector2<f64> = normals().zip(&pads.loads_n).map(|(e, load)| e * *load).sum();
    let moment_n_mm =
        cutting.tilt_moment_n_mm + design.material.friction_along * design.head.radius_mm() * drag;
    let model = design.model.tilt;
    let end_stiffness = end_stiffness(u_squared);
    let (tilts_rad, bow_mm): (Vec<f64>, f64) = match model {
        TiltModel::WallSupported => {
            let rotation_rad = moment_n_mm * free_mm / (end_stiffness * ei_n_mm2);
            (
                normals().map(|e| rotation_rad.dot(&e)).collect(),
                rotation_rad.norm() * free_mm * max_bow_per_radian(u_squared),
            )
        }
        TiltModel::FreeCantilever => {
            let deflection_mm = |load_n: f64| load_n * free_mm.powi(3) / (3.0 * ei_n_mm2);
            let rotation_rad = |&load_n: &f64| {
                (load_n * free_mm / 2.0 + thrust_n * deflection_mm(load_n)) * free_mm / ei_n_mm2
            };
            let heaviest_n = pads.loads_n.iter().copied().fold(0.0, f64::max);
            (pads.loads_n.iter().map(rotation_rad).collect(), deflection_mm(heaviest_n))
        }
    };
    // The absolute value is an upper bound where the head leans away from a pad.
    let contact_angles_deg: Vec<f64> =
        tilts_rad.iter().map(|tilt| design.head.back_taper_deg + tilt.abs().to_degrees()).collect();
    if contact_angles_deg.iter().all(|angle| *angle < 90.0) {
        Ok(Tilt {
            contact_angles_deg,
            bend: Bend { model, free_mm, u_squared, end_stiffness, moment_n_mm, bow_mm },
        })
    } else {
        Err(NoAnswer::DeformationTooLarge)
    }
}

/// The stability function s: end moment per radian, over EI/L, with the far end clamped.
///
/// `u_squared` is thrust·L²/EI, negative in tension. Near zero the closed forms cancel, and the
/// series is good to 1e-9.
fn end_stiffness(u_squared: f64) -> f64 {
    let u = u_squared.abs().sqrt();
    if u < 0.2 {
        4.0 - 2.0 * u_squared / 15.0 - 11.0 * u_squared.powi(2) / 6300.0 - u_squared.powi(3) / 27000.0
    } else if u_squared > 0.0 {
        u * (u.sin() - u * u.cos()) / (2.0 - 2.0 * u.cos() - u * u.sin())
    } else {
        u * (u - u.tanh()) / (2.0 / u.cosh() - 2.0 + u * u.tanh())
    }
}

/// The deflection at a share of the length L, over L, per radian of the pinned end. Tension would only lessen it.
fn bow_at(u_squared: f64, share: f64) -> f64 {
    if u_squared < NEGLIGIBLE_U_SQUARED {
        return share * share * (1.0 - share);
    }
    let u = u_squared.sqrt();
    let a = 1.0 - u.cos();
    let b = u - u.sin();
    let v = u * share;
    ((a * (v.sin() - v) + b * (1.0 - v.cos())) / (u * (b * u.sin() - a * a))).abs()
}

/// The greatest of [`bow_at`].
fn max_bow_per_radian(u_squared: f64) -> f64 {
    let u = u_squared.max(NEGLIGIBLE_U_SQUARED).sqrt();
    bow_at(u_squared, 2.0 * (u - u.sin()).atan2(1.0 - u.cos()) / u)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_meets_the_closed_forms() {
        for u_squared in [0.04, -0.04] {
            let step = end_stiffness(u_squared * (1.0 + 1e-9)) - end_stiffness(u_squared * (1.0 - 1e-9));
            assert!(step.abs() < 1e-8, "{step}");
        }
        assert!((max_bow_per_radian(1.01e-4) - 4.0 / 27.0).abs() < 1e-5);
    }

    #[test]
    fn stiffness_vanishes_at_buckling_and_grows_in_tension() {
        assert!(end_stiffness(BUCKLING_U.powi(2)).abs() < 1e-12);
        assert!(
            (end_stiffness(std::f64::consts::PI.powi(2)) - std::f64::consts::PI.powi(2) / 4.0).abs() < 1e-12
        );
        assert!((end_stiffness(-1e8) / 1e4 - 1.0).abs() < 1e-3);
    }
}
