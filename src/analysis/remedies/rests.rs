//! The fewest steady rests that cure an alert.

use super::{Offer, Remedy, Search};
use crate::analysis::Analysis;
use crate::design::{Design, List, Rest, Units};

/// Tries the design's own rests evenly spaced, then one more with the others left in place, and then more and
/// more of them, evenly spaced. A set-up must also pass `is_good_enough`.
pub(super) fn more_rests(search: &Search<'_>, is_good_enough: fn(&Analysis) -> bool) -> Option<Remedy> {
    for (design, label, explanation) in candidates(search.design(), search.analysis.units()) {
        let trial = search.trial(design)?;
        if is_good_enough(&trial) && search.is_cured_in(&trial) {
            return Some(search.remedy(&trial, label, explanation));
        }
    }
    None
}

/// The set-ups to try, in order. In none of them does a new or a moved rest meet a damper.
fn candidates(original: &Design, units: Units) -> Vec<Offer> {
    let old_rests = &original.machine.rests;
    let mut candidates = Vec::new();
    if let Some(design) = original.with_rests_respaced() {
        let explanation = "The rests then stay evenly spaced between spindle and seal at every depth.";
        candidates.push((design, "Space the rests evenly".to_owned(), explanation.to_owned()));
    }

    let mut design = original.clone();
    while let Some(index) = List::rests().add(&mut design) {
        let new_rest = design.machine.rests[index];
        let count = design.machine.rests.len();
        let added_count = count - old_rests.len();
        let stiffness = units.brief(new_rest.stiffness_n_per_m, "N/m");
        if added_count == 1 {
            let label = format!("Add a rest at {}", units.brief(new_rest.position_mm, "mm"));
            let explanation = format!(
                "It starts that far from the spindle, and follows {:.0} % of the spindle's travel. Its stiffness of {stiffness} is assumed.",
                100.0 * new_rest.travel_share
            );
            candidates.push((design.clone(), label, explanation));
        }

        let evenly_spaced = match design.with_rests_respaced() {
            Some(respaced) => respaced,
            None if added_count > 1 => design.clone(),
            None => continue,
        };
        let explanation = format!(
            "They travel so as to stay evenly spaced between spindle and seal. The stiffness of a new rest, {stiffness}, is assumed."
        );
        candidates.push((evenly_spaced, format!("Use {count} rests"), explanation));
    }

    candidates.retain(|(design, ..)| {
        design.machine.rests.iter().all(|rest| old_rests.contains(rest) || !meets_damper(design, rest))
    });
    candidates
}

/// Whether a damper, which rides with the tube, runs into the rest at some depth.
fn meets_damper(design: &Design, rest: &Rest) -> bool {
    let last_position_mm = rest.position_at_mm(design.full_depth_mm());
    design.machine.dampers.iter().any(|damper| {
        let [start_mm, end_mm] = damper.span_mm();
        last_position_mm <= end_mm && start_mm <= rest.position_mm
    })
}
