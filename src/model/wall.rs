//! How deeply a pad presses into the wall (Li 2022, Eq. 4-12 and 20-21).

use std::f64::consts::PI;

use crate::design::{Design, Pad};

/// A wall that has yielded all round a contact bears this many times its yield strength: its hardness.
pub const HARDNESS_RATIO: f64 = 2.8;

/// One pad's contact with the wall. Depths are radial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PadContact {
    pub load_n: f64,
    pub angle_deg: f64,
    pub length_mm: f64,
    pub plastic_um: f64,
    pub elastic_um: f64,
    /// Hertz's peak stress, which stops at the wall's strength.
    pub stress_mpa: f64,
    pub yielded: bool,
    /// The contact modulus E* of pad and wall.
    pub modulus_mpa: f64,
    /// The relative radius of curvature Rs of pad and wall.
    pub curvature_radius_mm: f64,
    /// The depth δes at which the wall first yields.
    pub yield_depth_mm: f64,
    /// The load Ns at which the wall first yields.
    pub yield_load_n: f64,
    /// How much deeper each newton beyond that load presses.
    pub plastic_mm_per_n: f64,
}

/// The contact modulus E* of pad and wall together.
pub fn contact_modulus_mpa(design: &Design) -> f64 {
    let compliance = |poisson: f64, modulus_gpa: f64| (1.0 - poisson * poisson) / (modulus_gpa * 1e3);
    let of_pad = compliance(design.head.pad_poisson, design.head.pad_modulus_gpa);
    1.0 / (of_pad + compliance(design.material.poisson, design.material.modulus_gpa))
}

/// One pad pressed into the wall: Hertz's line contact up to first yield, and a perfectly plastic wall beyond.
///
/// The formulas are closed forms from Li 2022. They were checked on one head in one steel.
/// The lead-in is this program's own addition, which no measurement has checked: the chamfer bears at the wall's hardness.
pub fn contact(design: &Design, pad: &Pad, load_n: f64, angle_deg: f64) -> PadContact {
    let head = &design.head;
    let material = &design.material;
    let modulus_mpa = contact_modulus_mpa(design);
    let curvature_radius_mm = head.radius_mm() * pad.width_mm / (head.diameter_mm - pad.width_mm);
    let yield_depth_mm = 4.0 * curvature_radius_mm * (material.yield_mpa / modulus_mpa).powi(2);
    let length_mm = (yield_depth_mm / angle_deg.to_radians().sin().abs()).min(pad.length_mm);
    let yield_load_n = PI / 4.0 * modulus_mpa * length_mm * yield_depth_mm;
    // Eq. 4, 5 and 21 all follow from the load as a share of the load at first yield.
    let share = load_n / yield_load_n;
    // Face and chamfer resist the plastic dent side by side, each in proportion to its depth.
    let face_n_per_mm = PI * modulus_mpa * length_mm / 2.0;
    let chamfer_n_per_mm = HARDNESS_RATIO * material.yield_mpa * pad.width_mm * head.lead_in_run();
    let plastic_mm_per_n = design.model.burnish_factor / (face_n_per_mm + chamfer_n_per_mm);
    PadContact {
        load_n,
        angle_deg,
        length_mm,
        plastic_um: (load_n - yield_load_n).max(0.0) * plastic_mm_per_n * 1e3,
        elastic_um: share.min(1.0) * yield_depth_mm * 1e3,
        stress_mpa: share.min(1.0).sqrt() * material.yield_mpa,
        yielded: share > 1.0,
        modulus_mpa,
        curvature_radius_mm,
        yield_depth_mm,
        yield_load_n,
        plastic_mm_per_n,
    }
}
