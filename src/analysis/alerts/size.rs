//! Alerts about the hole's size.

use super::limits::measured_deformation;
use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::number::brief;
use crate::model::hole::MAX_OVERSIZE_SHARE;
use crate::model::target::{first_stretch_outside_mm, size_range_mm};

/// The window shows this note beside the hole's diameter, and not among the alerts.
pub const ESTIMATE_CODE: &str = "hole_size_extrapolated";
/// Beyond this much deformation, the hole size is far from anything that was measured.
const TRUSTED_PLASTIC_UM: f64 = 100.0;

pub fn out_of_tolerance(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let target = design.target?;
    let statics = analysis.statics().ok()?;
    statics.pads.as_ref()?;
    let [min_mm, max_mm] = target.limits_mm();
    let [from_mm, to_mm] = first_stretch_outside_mm(design, statics, [min_mm, max_mm])?;

    let stretch = match (from_mm > 0.0, to_mm < design.full_depth_mm()) {
        (true, _) => format!("from {} depth", units.fixed(from_mm, "mm", 0)),
        (false, true) => format!("in its first {}", units.fixed(to_mm, "mm", 0)),
        (false, false) => "at every depth".to_owned(),
    };
    let advice = match size_range_mm(design, statics) {
        Ok([smallest_mm, largest_mm]) if largest_mm - smallest_mm <= max_mm - min_mm => {
            "Change the head's diameter.".to_owned()
        }
        Ok([smallest_mm, largest_mm]) => format!(
            "It varies by {}, and {} are allowed. Lower the feed, or use a stiffer tube.",
            units.fixed(1e3 * (largest_mm - smallest_mm), "µm", 0),
            units.fixed(1e3 * (max_mm - min_mm), "µm", 0)
        ),
        Err(_) => "Lower the feed, or use a stiffer tube.".to_owned(),
    };
    let message = format!("The hole is outside {} {stretch}. {advice}", target.limits_text(units));
    Some(Alert::new(Severity::Warning, "out_of_tolerance", "head.diameter_mm", message))
}

/// The smallest and the largest diameter along the hole. If some depth has no hole, both are that at the design's depth.
fn known_size_range_mm(analysis: &Analysis) -> Option<[f64; 2]> {
    let statics = analysis.statics().ok()?;
    size_range_mm(analysis.design(), statics).ok().or_else(|| Some([statics.hole()?.diameter_mm; 2]))
}

pub fn undersize(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let [smallest_mm, _] = known_size_range_mm(analysis)?;
    let shortfall_um = 1e3 * (design.head.diameter_mm - smallest_mm);
    if shortfall_um <= 0.0 {
        return None;
    }

    let pads = design.head.pads.iter().enumerate();
    let (index, pad) = pads.max_by(|a, b| a.1.undersize_um.total_cmp(&b.1.undersize_um))?;
    let (key, advice) = if pad.undersize_um > 0.0 {
        ("undersize_um", "Grind the pads less far under size.")
    } else {
        ("angle_deg", "Move a pad, or raise the feed.")
    };
    let message = format!(
        "The hole is up to {} smaller than the head, which will score it on the way out. {advice}",
        analysis.units().significant(shortfall_um, "µm", 2)
    );
    Some(Alert::new(Severity::Warning, "hole_undersize", format!("head.pads.{}.{key}", index + 1), message))
}

pub fn beyond_model(analysis: &Analysis) -> Option<Alert> {
    let head_mm = analysis.design().head.diameter_mm;
    let [smallest_mm, largest_mm] = known_size_range_mm(analysis)?;
    let over_mm = largest_mm - head_mm;
    let under_mm = head_mm - smallest_mm;
    if over_mm.max(under_mm) <= MAX_OVERSIZE_SHARE * head_mm {
        return None;
    }
    let message = format!(
        "The hole comes out up to {} {} the head's size, which is more than {} % of it. The model describes only small dents, so do not trust this size.",
        analysis.units().significant(over_mm.max(under_mm), "mm", 2),
        if over_mm >= under_mm { "over" } else { "under" },
        100.0 * MAX_OVERSIZE_SHARE
    );
    Some(Alert::new(Severity::Warning, "oversize_beyond_model", "process.feed_mm_per_rev", message))
}

/// Hole size was checked on one head in one steel, and goes roughly as D/σy².
pub fn estimate(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics().ok()?;

    let hole = statics.hole()?;
    if design.is_calibrated() {
        return None;
    }
    let material = &design.material;
    let far = |name: &str, unit: &'static str, value: f64, checked: f64, factor: f64| {
        let is_near = (checked / factor..=checked * factor).contains(&value);
        (!is_near).then(|| {
            format!(
                "{name} {} against {}",
                units.brief(value, unit),
                brief(units.unit(unit).to_display(checked))
            )
        })
    };
    let reasons: Vec<String> = [
        far("diameter", "mm", design.head.diameter_mm, 17.75, 1.5),
        far("wall strength", "MPa", material.yield_mpa, 885.0, 1.25),
        far("modulus", "GPa", material.modulus_gpa, 210.0, 1.25),
        (hole.plastic_um > TRUSTED_PLASTIC_UM).then(|| {
            format!(
                "deformation {} against {}",
                units.fixed(hole.plastic_um, "µm", 0),
                measured_deformation(units)
            )
        }),
        design.head.has_lead_in().then(|| "pads with a lead-in".to_owned()),
        design.head.pads.iter().any(|pad| pad.undersize_um != 0.0).then(|| "undersize pads".to_owned()),
    ]
    .into_iter()
    .flatten()
    .collect();
    (!reasons.is_empty()).then(|| {
        let message = format!(
            "The hole size is an estimate, away from the one head and steel that it was checked on ({}). Drill one hole, and calibrate the model with its diameter.",
            reasons.join(", ")
        );
        Alert::new(Severity::Info, ESTIMATE_CODE, "model.burnish_factor", message)
    })
}
