//! Alerts about what the machine can give, and about the feed and the oil that carry the chips.

use super::{Alert, Severity};
use crate::analysis::{Analysis, MachineVerdict};
use crate::design::proportions::MIN_FLOW_SHARE;
use crate::design::{Design, Limit, Parameter, ROOMY_CORE_SHARE};

pub const MACHINE_LIMIT: &str = "machine_limit";
/// Above this many times the customary feed, an insert may break. The value is assumed.
const MAX_FEED_FACTOR: f64 = 2.0;

/// A dry design has no flow to point at.
fn flow_path(design: &Design) -> &'static str {
    if design.oil.is_some() { "oil.flow_l_per_min" } else { "oil" }
}

pub fn limit_at_own_speed(analysis: &Analysis) -> Option<Alert> {
    exceeded_limit(analysis, &analysis.verdict_at_own_speed().ok()?)
}

pub fn limit_at_ordered_speeds(analysis: &Analysis) -> Option<Alert> {
    exceeded_limit(analysis, &analysis.machine_verdict().ok()?)
}

fn exceeded_limit(analysis: &Analysis, verdict: &MachineVerdict) -> Option<Alert> {
    let worst = verdict.binding().filter(|check| check.is_exceeded())?;
    let (path, advice) = match worst.limit {
        Limit::Speed => ("process.speed_rpm", "Lower the speed."),
        Limit::Power => ("process.speed_rpm", "Lower the speed or the feed."),
        Limit::Torque | Limit::Thrust => ("process.feed_mm_per_rev", "Lower the feed."),
        Limit::Flow => (flow_path(analysis.design()), "Lower the flow."),
        Limit::Pressure => (flow_path(analysis.design()), "Lower the flow, or give the oil more room."),
    };
    let message = format!("{} {advice}", verdict.text(analysis.units()));
    Some(Alert::new(Severity::Warning, MACHINE_LIMIT, path, message))
}

pub fn tight_pressure(analysis: &Analysis) -> Option<Alert> {
    let verdict = analysis.verdict_at_own_speed().ok()?;
    let check = verdict.checks.iter().find(|check| check.is_tight())?;
    let message = format!(
        "The oil alone needs {} of the pump's {}. Chips add to that, so the pressure is tight.",
        check.needed_text(analysis.units()),
        check.available_text(analysis.units())
    );
    Some(Alert::new(Severity::Info, "tight_oil_pressure", flow_path(analysis.design()), message))
}

pub fn low_flow(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    if design.flow_l_per_min() >= MIN_FLOW_SHARE * design.customary_flow_l_per_min() {
        return None;
    }
    let message = format!(
        "The oil's {} are under half the customary {}, and may not carry the chips out. Raise the flow.",
        units.significant(design.flow_l_per_min(), "l/min", 3),
        units.significant(design.customary_flow_l_per_min(), "l/min", 3)
    );
    Some(Alert::new(Severity::Warning, "low_oil_flow", flow_path(design), message))
}

pub fn high_feed(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    if design.process.feed_mm_per_rev <= MAX_FEED_FACTOR * design.customary_feed_mm_per_rev() {
        return None;
    }
    let message = format!(
        "The feed of {} is over twice the customary {} for this head and material. An insert may break, or chips jam. Lower the feed.",
        units.significant(design.process.feed_mm_per_rev, "mm/rev", 3),
        units.significant(design.customary_feed_mm_per_rev(), "mm/rev", 3)
    );
    Some(Alert::new(Severity::Warning, "feed_too_high", Parameter::feed().path(), message))
}

pub fn tight_core(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let bore_mm = design.tube.inner_diameter_mm;
    if design.head.core_mm() <= ROOMY_CORE_SHARE * bore_mm {
        return None;
    }
    let message = format!(
        "The core leaves the chips only {} all round in the tube's bore. Keep the core under {}, or use a wider bore.",
        units.significant((bore_mm - design.head.core_mm()) / 2.0, "mm", 2),
        units.significant(ROOMY_CORE_SHARE * bore_mm, "mm", 3)
    );
    Some(Alert::new(Severity::Warning, "tight_core", "head.inner_diameter_mm", message))
}
