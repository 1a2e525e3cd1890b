//! Lowering the feed, the speed and the oil's flow as far as the tube and the machine need.

use super::{Concessions, Constraint, Misfit};
use crate::design::number::rounded;
use crate::design::proportions::settable_feed;
use crate::design::{Design, Limit, Parameter};
use crate::model::Solver;
use crate::model::demand::Demand;
use crate::model::search::boundary;
use crate::model::tube::{BUCKLING_SAFETY_FACTOR, Buckling};

/// Below this share of the customary feed the chips are too thin to break, and below that of the flow they jam.
const MIN_CUSTOMARY_SHARE: f64 = 0.25;
/// Loads are kept this much lower still, because sizing the head changes them.
const LOAD_HEADROOM: f64 = 1.01;
/// The pump keeps this much in hand for the chips, if the flow must be lowered for it.
const PRESSURE_HEADROOM: f64 = 1.25;

pub fn lower_feed_against_buckling(design: &mut Design, concessions: &mut Concessions) -> Result<(), Misfit> {
    let [_, load_n] = Buckling::new(design).weakest();
    let max_thrust_n = load_n / (BUCKLING_SAFETY_FACTOR * LOAD_HEADROOM);
    let is_safe = |trial: &Design| Solver::default().statics(trial).tube_thrust_n() <= max_thrust_n;
    let feed_mm_per_rev = greatest_feed(design, is_safe).ok_or(Misfit::Buckles)?;
    concessions.make(design, Parameter::feed(), feed_mm_per_rev, Constraint::Buckling);
    Ok(())
}

/// Torque and thrust lower the feed. Power lowers the speed to the material's slowest, and only then the feed.
pub fn keep_within_limits(design: &mut Design, concessions: &mut Concessions) -> Result<(), Misfit> {
    let limits = design.machine.limits;
    if let Some(max_rpm) = limits.max_speed_rpm.filter(|max_rpm| *max_rpm < design.process.speed_rpm) {
        concessions.make(design, Parameter::speed(), max_rpm, Constraint::Machine(Limit::Speed));
    }
    lower_feed_for(Limit::Torque, design, concessions)?;
    lower_feed_for(Limit::Thrust, design, concessions)?;
    if let Some(max_kw) = limits.max_power_kw
        && let Some(needed_kw) = need(Limit::Power, design)
        && LOAD_HEADROOM * needed_kw > max_kw
    {
        let speed_rpm = design.process.speed_rpm;
        let [slowest_rpm, _] = design.customary_rpm();
        let within_power_rpm = rounded_down(speed_rpm * max_kw / (LOAD_HEADROOM * needed_kw));
        let lowered_rpm = within_power_rpm.max((LOAD_HEADROOM * slowest_rpm).ceil()).min(speed_rpm);
        concessions.make(design, Parameter::speed(), lowered_rpm, Constraint::Machine(Limit::Power));
        lower_feed_for(Limit::Power, design, concessions)?;
    }
    lower_flow_for(Limit::Flow, 1.0, design, concessions)?;
    lower_flow_for(Limit::Pressure, PRESSURE_HEADROOM, design, concessions)
}

fn need(limit: Limit, design: &Design) -> Option<f64> {
    Demand::new(design, &Solver::default().statics(design)).of(limit, design.process.speed_rpm).ok()
}

/// Whether the design keeps a limit with that headroom. A need that is not known cannot be lowered.
fn keeps(limit: Limit, headroom: f64, design: &Design) -> bool {
    let Some(available) = design.machine.limits.get(limit) else { return true };
    need(limit, design).is_none_or(|needed| headroom * needed <= available)
}

fn lower_feed_for(limit: Limit, design: &mut Design, concessions: &mut Concessions) -> Result<(), Misfit> {
    let feed_mm_per_rev =
        greatest_feed(design, |trial| keeps(limit, LOAD_HEADROOM, trial)).ok_or(Misfit::Machine(limit))?;
    concessions.make(design, Parameter::feed(), feed_mm_per_rev, Constraint::Machine(limit));
    Ok(())
}

fn lower_flow_for(
    limit: Limit,
    headroom: f64,
    design: &mut Design,
    concessions: &mut Concessions,
) -> Result<(), Misfit> {
    if keeps(limit, headroom, design) {
        return Ok(());
    }
    design.oil.get_or_insert_default();
    let least_l_per_min = MIN_CUSTOMARY_SHARE * design.customary_flow_l_per_min();
    let flow = Parameter::flow();
    let greatest = greatest_value(design, flow, least_l_per_min, |trial| keeps(limit, headroom, trial));
    concessions.make(
        design,
        flow,
        rounded_down(greatest.ok_or(Misfit::Machine(limit))?),
        Constraint::Machine(limit),
    );
    Ok(())
}

/// The design's own feed if that is good, or else the greatest good one that a machine can be set to.
fn greatest_feed(design: &Design, is_good: impl Fn(&Design) -> bool) -> Option<f64> {
    if is_good(design) {
        return Some(design.process.feed_mm_per_rev);
    }
    let least_mm_per_rev = MIN_CUSTOMARY_SHARE * design.customary_feed_mm_per_rev();
    greatest_value(design, Parameter::feed(), least_mm_per_rev, is_good).map(settable_feed)
}

/// The greatest good value from `least` up to the design's own, which is not good.
fn greatest_value(
    design: &Design,
    parameter: Parameter,
    least: f64,
    is_good: impl Fn(&Design) -> bool,
) -> Option<f64> {
    let own = parameter.get(design)?;
    let mut trial = design.clone();
    let mut is_good_at = |value: f64| {
        parameter.set(&mut trial, value);
        is_good(&trial)
    };
    (least < own && is_good_at(least)).then(|| boundary(own, least, is_good_at))
}

/// Rounds down to three significant digits. A value that a search has left just under a round one becomes that.
fn rounded_down(value: f64) -> f64 {
    let steps_per_unit = 10f64.powf(2.0 - value.log10().floor());
    rounded((value * steps_per_unit + 1e-6).floor() / steps_per_unit, 3)
}
