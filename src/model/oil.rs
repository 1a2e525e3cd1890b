//! The oil's way in, between tube and wall, and its way out through the bore.

use std::f64::consts::FRAC_PI_4;

use serde::Serialize;

use super::Missing;
use crate::design::{Design, Oil};

/// With this share of its Reynolds number, a narrow gap has a pipe's friction factor in laminar flow.
const GAP_REYNOLDS_SHARE: f64 = 2.0 / 3.0;
/// The throat of the head's mouths has this share of the bore's free area. It is assumed, as is the loss there.
const THROAT_SHARE: f64 = 0.6;
const MOUTH_VELOCITY_HEADS: f64 = 1.5;

/// The oil's flow at one depth.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OilFlow {
    /// The flow.
    pub flow_l_per_min: f64,
    /// The mean speed between tube and wall.
    pub gap_m_per_s: f64,
    /// The mean speed in the bore, or in the ring around a core, which carries the chips.
    pub bore_m_per_s: f64,
    /// The pressure that is lost along the tube. The head's mouths and the chips add to it, so a pump needs more.
    pub tube_loss_mpa: f64,
    /// The loss along the tube and through the head's mouths. The chips add to it.
    pub least_pressure_mpa: f64,
}

/// The flow at a depth. Gap and bore each lose their friction, as smooth pipes, and one velocity head.
///
/// The loss agrees with the Python library `fluids` within 0.5 %. No measurement has checked it.
pub fn oil_flow(design: &Design, depth_mm: f64) -> Result<OilFlow, Missing> {
    flow_of(design.oil.ok_or(Missing::NoOilFlow)?, design, depth_mm)
}

/// As [`oil_flow`], with this oil in place of the design's.
pub fn flow_of(oil: Oil, design: &Design, depth_mm: f64) -> Result<OilFlow, Missing> {
    let flow_l_per_min = oil.flow_l_per_min.unwrap_or_else(|| design.customary_flow_l_per_min());
    let flow_mm3_per_s = flow_l_per_min * 1e6 / 60.0;
    // The speed between two diameters, and the velocity heads that friction takes over a length of that passage.
    let passage = |outer_mm: f64, inner_mm: f64, length_mm: f64| {
        let mm_per_s = flow_mm3_per_s / (FRAC_PI_4 * (outer_mm.powi(2) - inner_mm.powi(2)));
        let hydraulic_mm = outer_mm - inner_mm;
        let reynolds = mm_per_s * hydraulic_mm / oil.viscosity_mm2_per_s;
        let reynolds_share = if inner_mm > 0.0 { GAP_REYNOLDS_SHARE } else { 1.0 };
        (1e-3 * mm_per_s, friction_factor(reynolds_share * reynolds) * length_mm / hydraulic_mm)
    };
    let tube = &design.tube;
    let (gap_m_per_s, gap_heads) = passage(design.head.diameter_mm, tube.outer_diameter_mm, depth_mm);
    // A core reaches as far into the tube as the hole is deep. With no core, the ring is the whole bore.
    let core_length_mm = if design.head.keeps_core { depth_mm } else { tube.length_mm };
    let (bore_m_per_s, ring_heads) = passage(tube.inner_diameter_mm, design.head.core_mm(), core_length_mm);
    let (free_m_per_s, free_heads) = passage(tube.inner_diameter_mm, 0.0, tube.length_mm - core_length_mm);

    let pressure_mpa = |weighted_squares: f64| 1e-6 * (oil.density_kg_m3 / 2.0 * weighted_squares);
    let tube_loss_mpa = pressure_mpa(
        gap_m_per_s.powi(2) * (1.0 + gap_heads)
            + bore_m_per_s.powi(2) * (1.0 + ring_heads)
            + free_m_per_s.powi(2) * free_heads,
    );
    let least_pressure_mpa =
        tube_loss_mpa + pressure_mpa(MOUTH_VELOCITY_HEADS * (bore_m_per_s / THROAT_SHARE).powi(2));
    if !least_pressure_mpa.is_finite() {
        // A solid bar has no way out.
        return Err(Missing::NoOilFlow);
    }
    Ok(OilFlow { flow_l_per_min, gap_m_per_s, bore_m_per_s, tube_loss_mpa, least_pressure_mpa })
}

/// Darcy's friction factor of a smooth pipe, from laminar to turbulent flow (Churchill 1977).
fn friction_factor(reynolds: f64) -> f64 {
    if reynolds < 10.0 {
        // This is the formula's own limit, and its powers would overflow further down.
        return 64.0 / reynolds;
    }
    let turbulent = (2.457 * 0.9 * (reynolds / 7.0).ln()).powi(16);
    let transition = (37_530.0 / reynolds).powi(16);
    8.0 * ((8.0 / reynolds).powi(12) + (turbulent + transition).powf(-1.5)).powf(1.0 / 12.0)
}
