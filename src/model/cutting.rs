//! Forces on the teeth (Li 2018, Eq. 3-12).

use nalgebra::Vector2;
use serde::{Deserialize, Serialize};

use super::{NoAnswer, backward, gauss_points, outward};
use crate::design::{AngleLaw, CuttingLaw, Design, Tooth};

/// The radius out to which Li 2018 measured the oblique law.
pub const OBLIQUE_MEASURED_RADIUS_MM: f64 = 8.875;
/// The resultant should be at least this share of the teeth's tangential forces. The value is assumed.
pub const MIN_SIDE_FORCE_SHARE: f64 = 0.1;
/// How near the oblique law's angles may come to the poles of Eq. 4.
const POLE_CLEARANCE_RAD: f64 = 0.01;

/// What the workpiece does to the teeth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct CuttingForces {
    pub thrust_n: f64,
    pub torque_nm: f64,
    /// The sideways resultant F.
    pub force_n: Vector2<f64>,
    /// The sum of the magnitudes of all sideways forces. It tells a small resultant from rounding error.
    pub gross_force_n: f64,
    /// The sum of the teeth's tangential forces.
    pub tangential_force_n: f64,
    /// The teeth's share of the tilting moment Q, about the pad fronts.
    pub tilt_moment_n_mm: Vector2<f64>,
}

impl CuttingForces {
    /// The resultant over the sum of the tangential forces. It says how firmly the head is pressed onto its pads.
    pub fn side_force_share(&self) -> f64 {
        self.force_n.norm() / self.tangential_force_n
    }

    /// How much of the resultant of `all_teeth` this tooth gives. It is negative for one that pushes the other way.
    pub fn share_of_resultant(&self, all_teeth: &Self) -> f64 {
        self.force_n.dot(&all_teeth.force_n) / all_teeth.force_n.norm_squared()
    }
}

/// Force per area of chip. These are the paper's ft, fr and fa, divided by the feed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgePressure {
    pub tangential_mpa: f64,
    pub inward_mpa: f64,
    pub axial_mpa: f64,
}

/// The cut at one point of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgePoint {
    /// The normal friction angle and the normal shear angle. Kienzle's law has neither.
    pub angles_deg: Option<[f64; 2]>,
    /// KT, KR and KA.
    pub coefficients_mpa: [f64; 3],
    /// Thrust per millimetre of radius.
    pub thrust_n_per_mm: f64,
    /// Torque per millimetre of radius.
    pub torque_nm_per_mm: f64,
}

/// The forces on all teeth together.
///
/// The cutting law (Li 2018, Eq. 3-12) is integrated along each edge by Gauss-Legendre quadrature. The oblique law
/// was measured out to [`OBLIQUE_MEASURED_RADIUS_MM`]. Thrust and torque agree with the paper's Table 3 within 1 %.
pub fn cutting_forces(design: &Design) -> Result<CuttingForces, NoAnswer> {
    let mut total = CuttingForces::default();
    for tooth in each_tooth(design) {
        let tooth = tooth?;
        total.thrust_n += tooth.thrust_n;
        total.torque_nm += tooth.torque_nm;
        total.force_n += tooth.force_n;
        total.gross_force_n += tooth.gross_force_n;
        total.tangential_force_n += tooth.tangential_force_n;
        total.tilt_moment_n_mm += tooth.tilt_moment_n_mm;
    }
    Ok(total)
}

/// What each tooth adds to [`cutting_forces`].
pub fn each_tooth(design: &Design) -> impl Iterator<Item = Result<CuttingForces, NoAnswer>> {
    let teeth = design.head.teeth.iter().zip(design.head.tooth_spans_mm());
    teeth.map(move |(tooth, span_mm)| tooth_forces(design, tooth, span_mm))
}

/// The forces on one tooth, which cuts between the two radii of `span_mm`.
fn tooth_forces(design: &Design, tooth: &Tooth, span_mm: [f64; 2]) -> Result<CuttingForces, NoAnswer> {
    let feed_mm = design.process.feed_mm_per_rev;
    let radial = outward(tooth.angle_deg);
    let tangential = backward(tooth.angle_deg);
    let mut sum = CuttingForces::default();
    for (radius_mm, width_mm) in quadrature_panels(&design.material.cutting, span_mm).flat_map(gauss_points) {
        let pressure = edge_pressure(design, tooth, radius_mm)?;
        let tangential_n = pressure.tangential_mpa * feed_mm * width_mm;
        let inward_n = pressure.inward_mpa * feed_mm * width_mm;
        let axial_n = pressure.axial_mpa * feed_mm * width_mm;
        let height_mm = design.head.edge_height_mm(tooth, radius_mm);
        sum.thrust_n += axial_n;
        sum.torque_nm += tangential_n * radius_mm * 1e-3;
        sum.force_n += tangential_n * tangential - inward_n * radial;
        sum.gross_force_n += tangential_n.abs() + inward_n.abs();
        sum.tangential_force_n += tangential_n;
        sum.tilt_moment_n_mm +=
            tangential_n * height_mm * tangential + (axial_n * radius_mm - inward_n * height_mm) * radial;
    }
    Ok(sum)
}

/// The curves of Li 2018, Fig. 9-10 at one radius, and the two forces that [`each_tooth`] integrates.
pub fn edge_point(design: &Design, tooth: &Tooth, radius_mm: f64) -> Result<EdgePoint, NoAnswer> {
    let angles_deg = match &design.material.cutting {
        CuttingLaw::Oblique { friction_angle, shear_angle, .. } => {
            Some([friction_angle, shear_angle].map(|law| angle_rad(law, radius_mm).to_degrees()))
        }
        CuttingLaw::Kienzle { .. } => None,
    };
    let pressure = edge_pressure(design, tooth, radius_mm)?;
    let feed_mm = design.process.feed_mm_per_rev;
    Ok(EdgePoint {
        angles_deg,
        coefficients_mpa: coefficients_mpa(design, tooth, radius_mm)?,
        thrust_n_per_mm: pressure.axial_mpa * feed_mm,
        torque_nm_per_mm: pressure.tangential_mpa * feed_mm * radius_mm * 1e-3,
    })
}

/// The cutting law at one point of an edge, turned into the head's frame (Eq. 7-8).
pub fn edge_pressure(design: &Design, tooth: &Tooth, radius_mm: f64) -> Result<EdgePressure, NoAnswer> {
    let (sin, cos) = tooth.approach_deg.to_radians().sin_cos();
    let [kt, kr, ka] = coefficients_mpa(design, tooth, radius_mm)?;
    Ok(EdgePressure { tangential_mpa: kt, inward_mpa: cos * kr + sin * ka, axial_mpa: cos * ka - sin * kr })
}

/// The tangential, radial and axial cutting coefficients KT, KR and KA, in the edge's own frame.
///
/// They include the design's force factor.
pub fn coefficients_mpa(design: &Design, tooth: &Tooth, radius_mm: f64) -> Result<[f64; 3], NoAnswer> {
    let of_law = match &design.material.cutting {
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
    };
    Ok(of_law.map(|coefficient_mpa| design.model.force_factor * coefficient_mpa))
}

/// The rake in the plane normal to the edge (Eq. 27).
pub fn normal_rake_rad(tooth: &Tooth) -> f64 {
    (tooth.rake_deg.to_radians().tan() * tooth.inclination_deg.to_radians().cos()).atan()
}

/// The friction or shear angle at a radius. It nears its limit exponentially, away from the axis.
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

/// Splits an edge into intervals that one Gauss rule integrates well. They are short where the law changes quickly.
fn quadrature_panels(law: &CuttingLaw, [inner_mm, outer_mm]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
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
