//! What a job asks of its machine, at the worst depth.

use super::oil::flow_of;
use super::pads::PadLoads;
use super::{Missing, Statics};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Limit};

/// The loads on more than two pads change smoothly with depth, so this many depths show their extremes.
const DEPTHS: usize = 11;

/// The greatest needs along the hole. A dry design is taken to drill with the customary oil.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demand {
    /// The thrust in N and the torque in N·m, of teeth and pads together.
    loads: Result<[f64; 2], Missing>,
    feed_mm_per_rev: f64,
    flow_l_per_min: f64,
    least_pressure_mpa: Result<f64, Missing>,
}

impl Demand {
    /// `statics` are those of `design`.
    pub fn new(design: &Design, statics: &Statics) -> Self {
        let oil = flow_of(design.oil.unwrap_or_default(), design, design.full_depth_mm());
        Self {
            loads: greatest_loads(design, statics),
            feed_mm_per_rev: design.process.feed_mm_per_rev,
            flow_l_per_min: design.flow_l_per_min(),
            least_pressure_mpa: oil.map(|oil| oil.least_pressure_mpa),
        }
    }

    /// What the job needs of one limit at a spindle speed. No force depends on the speed.
    pub fn of(&self, limit: Limit, speed_rpm: f64) -> Result<f64, Missing> {
        match limit {
            Limit::Speed => Ok(speed_rpm),
            Limit::Power => Ok(power_kw(self.loads?, speed_rpm, self.feed_mm_per_rev)),
            Limit::Thrust => Ok(self.loads?[0]),
            Limit::Torque => Ok(self.loads?[1]),
            Limit::Flow => Ok(self.flow_l_per_min),
            Limit::Pressure => self.least_pressure_mpa,
        }
    }

    /// The fastest speed that the machine's top speed and power allow. It is infinite if it has neither limit.
    pub fn top_speed_rpm(&self, design: &Design) -> f64 {
        let limits = design.machine.limits;
        let by_power_rpm =
            limits.max_power_kw.zip(self.of(Limit::Power, 1.0).ok()).map(|(max, at_one)| max / at_one);
        limits.max_speed_rpm.into_iter().chain(by_power_rpm).fold(f64::INFINITY, f64::min)
    }
}

/// The power at the cut, for turning and feeding. The drives' losses are not in it.
pub(super) fn power_kw([thrust_n, torque_nm]: [f64; 2], speed_rpm: f64, feed_mm_per_rev: f64) -> f64 {
    let turning_w = torque_nm * std::f64::consts::TAU * (speed_rpm / 60.0);
    let feeding_w = thrust_n * (feed_mm_per_rev * speed_rpm) * 1e-3 / 60.0;
    1e-3 * (turning_w + feeding_w)
}

/// Thrust and torque both rise with the sum of the pads' loads, so they are greatest at the same depth.
fn greatest_loads(design: &Design, statics: &Statics) -> Result<[f64; 2], Missing> {
    let cutting = statics.cutting.ok_or_else(|| statics.why_missing())?;
    let mut heaviest = statics.pad_loads()?.clone();
    if design.head.pads.len() > 2 {
        for depth_mm in evenly_spaced([0.0, design.full_depth_mm()], DEPTHS) {
            let Ok(drilled) = statics.drilled_at(design, depth_mm) else { continue };
            if drilled.loads_n().sum::<f64>() > heaviest.loads_n.iter().sum() {
                heaviest = PadLoads::new(design, drilled.loads_n().collect());
            }
        }
    }
    Ok([cutting.thrust_n + heaviest.thrust_n, cutting.torque_nm + heaviest.torque_nm])
}
