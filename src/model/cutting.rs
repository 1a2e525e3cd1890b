//! Forces on the teeth (Li 2018, Eq. 3-12).

use nalgebra::Vector2;

use super::{NoAnswer, backward, gauss_points, outward};
use crate::design::{AngleLaw, CuttingLaw, Design, Tooth};

/// The radius out to which Li 2018 measured the oblique law.
pub const OBLIQUE_MEASURED_RADIUS_MM: f64 = 8.875;
/// How near the oblique law's angles may come to the poles of Eq. 4.
const POLE_CLEARANCE_RAD: f64 = 0.01;

/// What the workpiece does to the teeth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CuttingForces {
    pub thrust_n: f64,
    pub torque_nm: f64,
    /// The sideways resultant F.
    pub force_n: Vector2<f64>,
    /// The sum of the sideways forces' sizes, against which the resultant is small or large.
    pub gross_force_n: f64,
    /// The teeth's share of the tilting moment Q, about the pad fronts.
    pub tilt_moment_n_mm: Vector2<f64>,
}

/// Force per area of chip: ft, fr and fa over the feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgePressure {
    pub tangential_mpa: f64,
    pub inward_mpa: f64,
    pub axial_mpa: f64,
}

/// Integrates the cutting law along every edge.
pub fn cutting_forces(design: &Design) -> Result<CuttingForces, NoAnswer> {
    each_tooth(design).try_fold(CuttingForces::default(), |sum, tooth| {
        let tooth = tooth?;
        Ok(CuttingForces {
            thrust_n: sum.thrust_n + tooth.thrust_n,
            torque_nm: sum.torque_nm + tooth.torque_nm,
            force_n: sum.force_n + tooth.force_n,
            gross_force_n: sum.gross_force_n + tooth.gross_force_n,
            tilt_moment_n_mm: sum.tilt_moment_n_mm + tooth.tilt_moment_n_mm,
        })
    })
}

/// What each tooth adds to [`cutting_forces`].
pub fn each_tooth(design: &Design) -> impl Iterator<Item = Result<CuttingForces, NoAnswer>> {
    let (head, feed_mm) = (&design.head, design.process.feed_mm_per_rev);
    head.teeth.iter().zip(head.tooth_spans_mm()).map(move |(tooth, span_mm)| {
        let (e, t, mut sum) = (outward(tooth.angle_deg), backward(tooth.angle_deg), CuttingForces::default());
        for (r_mm, dr_mm) in panels(&design.material.cutting, span_mm).flat_map(gauss_points) {
            let pressure = edge_pressure(design, tooth, r_mm)?;
            let [ft, fr, fa] = [pressure.tangential_mpa, pressure.inward_mpa, pressure.axial_mpa]
                .map(|mpa| mpa * feed_mm * dr_mm);
            let height_mm = head.edge_height_mm(tooth, r_mm);
            sum.thrust_n += fa;
            sum.torque_nm += ft * r_mm * 1e-3;
            sum.force_n += ft * t - fr * e;
            sum.gross_force_n += ft.abs() + fr.abs();
            sum.tilt_moment_n_mm += ft * height_mm * t + (fa * r_mm - fr * height_mm) * e;
        }
        Ok(sum)
    })
}

/// The cutting law at one point of an edge, turned into the head's frame (Eq. 7-8).
pub fn edge_pressure(design: &Design, tooth: &Tooth, radius_mm: f64) -> Result<EdgePressure, NoAnswer> {
    let (sin, cos) = tooth.approach_deg.to_radians().sin_cos();
    let [kt, kr, ka] = coefficients_mpa(design, tooth, radius_mm)?;
    Ok(EdgePressure { tangential_mpa: kt, inward_mpa: cos * kr + sin * ka, axial_mpa: cos * ka - sin * kr })
}

/// KT, KR and KA, in the edge's own frame.
pub fn coefficients_mpa(design: &Design, tooth: &Tooth, radius_mm: f64) -> Result<[f64; 3], NoAnswer> {
    Ok(match &design.material.cutting {
        CuttingLaw::Oblique { shear_stress_mpa, friction_angle, shear_angle } => {
            let [friction_rad, shear_rad] =
                [friction_angle, shear_angle].map(|law| angle_rad(law, radius_mm));
            oblique(tooth, friction_rad, shear_rad)?.map(|share| share * shear_stress_mpa)
        }
        CuttingLaw::Kienzle { kc11_mpa, mc, reference_rake_deg, feed_force_ratio } => {
            let chip_mm = design.process.feed_mm_per_rev * tooth.approach_deg.to_radians().cos();
            let kt = kc11_mpa * chip_mm.powf(-mc) * (1.0 - (tooth.rake_deg - reference_rake_deg) / 100.0);
            [kt, 0.0, feed_force_ratio * kt]
        }
    })
}

/// The rake in the plane normal to the edge (Eq. 27).
pub fn normal_rake_rad(tooth: &Tooth) -> f64 {
    (tooth.rake_deg.to_radians().tan() * tooth.inclination_deg.to_radians().cos()).atan()
}

pub fn angle_rad(law: &AngleLaw, radius_mm: f64) -> f64 {
    law.limit_rad
        + law.terms.iter().map(|(amplitude, rate)| amplitude * (-rate * radius_mm).exp()).sum::<f64>()
}

/// KT, KR and KA over the shear stress: Eq. 4, with Stabler's rule η = λ and Eq. 27.
fn oblique(tooth: &Tooth, friction_rad: f64, shear_rad: f64) -> Result<[f64; 3], NoAnswer> {
    let inclination = tooth.inclination_deg.to_radians();
    let force_angle = friction_rad - normal_rake_rad(tooth);
    let steepest = std::f64::consts::FRAC_PI_2 - POLE_CLEARANCE_RAD;
    let angles = [friction_rad, shear_rad, force_angle, shear_rad + force_angle];
    if shear_rad < POLE_CLEARANCE_RAD || angles.iter().any(|angle| angle.abs() > steepest) {
        return Err(NoAnswer::CuttingLawFails);
    }
    let skew = inclination.tan();
    let side_friction = skew * friction_rad.sin();
    let scale = 1.0 / (shear_rad.sin() * (shear_rad + force_angle).cos().hypot(side_friction));
    let kt = force_angle.cos() + skew * side_friction;
    if kt <= 0.0 {
        return Err(NoAnswer::CuttingLawFails);
    }
    let kr = force_angle.cos() * skew - side_friction;
    let ka = force_angle.sin() / inclination.cos();
    Ok([kt, kr, ka].map(|k| k * scale))
}

/// Stretches of an edge over which one Gauss rule is enough: short where the law changes quickly.
fn panels(law: &CuttingLaw, [inner_mm, outer_mm]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    let fastest_per_mm = match law {
        CuttingLaw::Oblique { friction_angle, shear_angle, .. } => {
            friction_angle.terms.iter().chain(&shear_angle.terms).map(|term| term.1).fold(0.0, f64::max)
        }
        CuttingLaw::Kienzle { .. } => 0.0,
    };
    let panel_from = move |start: f64| [start, (start + start.max(2.0 / fastest_per_mm)).min(outer_mm)];
    std::iter::successors(Some(panel_from(inner_mm)), move |&[_, end]| {
        (end < outer_mm).then(|| panel_from(end))
    })
}
