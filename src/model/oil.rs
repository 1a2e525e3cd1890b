//! The oil's way in, between tube and wall, and its way out through the bore.

use std::f64::consts::FRAC_PI_4;

use serde::Serialize;

use super::Missing;
use crate::design::Design;

/// With this share of its Reynolds number, a narrow gap has a pipe's friction factor in laminar flow.
const GAP_REYNOLDS_SHARE: f64 = 2.0 / 3.0;

/// The oil's flow at one depth.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OilFlow {
    /// The flow.
    pub flow_l_per_min: f64,
    /// The mean speed between tube and wall.
    pub gap_m_per_s: f64,
    /// The mean speed in the bore, which carries the chips.
    pub bore_m_per_s: f64,
    /// The pressure that is lost along the tube. The head's mouths and the chips add to it, so a pump needs more.
    pub tube_loss_mpa: f64,
}

/// The flow at a depth. Gap and bore each lose their friction, as smooth pipes, and one velocity head.
///
/// The loss agrees with the Python library `fluids` within 0.5 %. No measurement has checked it.
pub fn oil_flow(design: &Design, depth_mm: f64) -> Result<OilFlow, Missing> {
    let oil = design.oil.ok_or(Missing::NoOilFlow)?;
    let flow_l_per_min = oil.flow_l_per_min.unwrap_or_else(|| design.customary_flow_l_per_min());
    let flow_mm3_per_s = flow_l_per_min * 1e6 / 60.0;
    let hole_mm = design.head.diameter_mm;
    let outer_mm = design.tube.outer_diameter_mm;
    let bore_mm = design.tube.inner_diameter_mm;

    let gap_mm_per_s = flow_mm3_per_s / (FRAC_PI_4 * (hole_mm.powi(2) - outer_mm.powi(2)));
    let gap_hydraulic_mm = hole_mm - outer_mm;
    let gap_reynolds = gap_mm_per_s * gap_hydraulic_mm / oil.viscosity_mm2_per_s;
    let gap_heads = 1.0 + friction_factor(GAP_REYNOLDS_SHARE * gap_reynolds) * depth_mm / gap_hydraulic_mm;

    let bore_mm_per_s = flow_mm3_per_s / (FRAC_PI_4 * bore_mm.powi(2));
    let bore_reynolds = bore_mm_per_s * bore_mm / oil.viscosity_mm2_per_s;
    let bore_heads = 1.0 + friction_factor(bore_reynolds) * design.tube.length_mm / bore_mm;

    let gap_m_per_s = 1e-3 * gap_mm_per_s;
    let bore_m_per_s = 1e-3 * bore_mm_per_s;
    let loss_pa =
        oil.density_kg_m3 / 2.0 * (gap_m_per_s.powi(2) * gap_heads + bore_m_per_s.powi(2) * bore_heads);
    if !loss_pa.is_finite() {
        // A solid bar has no way out.
        return Err(Missing::NoOilFlow);
    }
    Ok(OilFlow { flow_l_per_min, gap_m_per_s, bore_m_per_s, tube_loss_mpa: 1e-6 * loss_pa })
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
