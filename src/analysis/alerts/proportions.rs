//! Alerts about proportions that no one would build. Their limits are assumed.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::Parameter;
use crate::design::proportions::{MIN_TUBE_SHARE, customary_pad_mm};

/// A pad should have at least this share of the customary width and length.
pub const MIN_PAD_SHARE: f64 = 0.6;
/// A cutting speed within this factor of the material's range gets only a note. Coated carbide often runs there.
const NEAR_RANGE_FACTOR: f64 = 1.25;

pub fn thin_tube(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let outer_mm = design.tube.outer_diameter_mm;
    if outer_mm >= MIN_TUBE_SHARE * design.head.diameter_mm {
        return None;
    }
    let message = format!(
        "A tube of {} is far too thin for a head of {}. Use one of about 85 % of the head's diameter.",
        units.brief(outer_mm, "mm"),
        units.brief(design.head.diameter_mm, "mm")
    );
    Some(Alert::new(Severity::Warning, "tube_too_thin", "tube.outer_diameter_mm", message))
}

pub fn small_pads(analysis: &Analysis) -> Option<Alert> {
    let head = &analysis.design().head;
    let units = analysis.units();
    let [width_mm, length_mm] = customary_pad_mm(head.diameter_mm);
    for (number, pad) in (1..).zip(&head.pads) {
        let (key, adjective) = if pad.width_mm < MIN_PAD_SHARE * width_mm {
            ("width_mm", "narrow")
        } else if pad.length_mm < MIN_PAD_SHARE * length_mm {
            ("length_mm", "short")
        } else {
            continue;
        };
        let message = format!(
            "Pad {number} is too {adjective} for a head of {}. Customary pads are {} wide and {} long.",
            units.brief(head.diameter_mm, "mm"),
            units.brief(width_mm, "mm"),
            units.brief(length_mm, "mm")
        );
        return Some(Alert::new(
            Severity::Warning,
            "pads_too_small",
            format!("head.pads.{number}.{key}"),
            message,
        ));
    }
    None
}

pub fn cutting_speed(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let speed = design.cutting_speed_m_per_min();
    let [min, max] = design.material.speed_range_m_per_min();
    // A speed that was typed as an end of the range may miss it by rounding.
    if (0.9999 * min..=1.0001 * max).contains(&speed) {
        return None;
    }
    let is_near = (min / NEAR_RANGE_FACTOR..=max * NEAR_RANGE_FACTOR).contains(&speed);
    let message = format!(
        "The cutting speed of {} is {} this material's customary {} to {}.",
        units.significant(speed, "m/min", 3),
        if speed < min { "below" } else { "above" },
        units.fixed_number(min, "m/min", 0),
        units.fixed(max, "m/min", 0)
    );
    let severity = if is_near { Severity::Info } else { Severity::Warning };
    Some(Alert::new(severity, "cutting_speed_out_of_range", Parameter::speed().path(), message))
}
