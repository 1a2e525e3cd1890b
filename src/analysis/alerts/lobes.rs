//! Alerts about lobes, anywhere along the hole.

use super::{Alert, Severity};
use crate::analysis::Analysis;
use crate::design::List;
use crate::design::number::{join_with_and, significant};
use crate::model::Missing;
use crate::model::lobing::percent_per_turn;
use crate::study::GrowingLobes;

pub fn growing(analysis: &Analysis) -> Option<Alert> {
    let design = analysis.design();
    let units = analysis.units();
    let growing = analysis.growing_lobes().ok()?;
    let fastest = GrowingLobes::fastest(&growing)?;
    let mut counts: Vec<u32> = growing.iter().map(|stretch| stretch.count).collect();
    counts.dedup();
    let remedy = if List::pads().is_full(design) { "Move a pad" } else { "Move or add a pad" };
    let message = format!(
        "{} lobes grow, {} fastest: up to {} % a revolution at {}-{}, on an assumed wall. {remedy}, or change the speed.",
        join_with_and(counts),
        fastest.count,
        significant(percent_per_turn(fastest.greatest_growth), 2),
        units.fixed_number(fastest.from_mm, "mm", 0),
        units.fixed(fastest.to_mm, "mm", 0),
    );
    let last_pad = design.head.pads.len() - 1;
    Some(Alert::about_pad(Severity::Warning, "lobes_grow", last_pad, message))
}

pub fn unresolved(analysis: &Analysis) -> Option<Alert> {
    let gaps = analysis.lobe_trace().ok()?.gaps();
    if gaps.iter().all(|gap| gap.reason != Missing::RootsUnresolved) {
        return None;
    }
    let message = "At some depths the growth of lobes could not be worked out. Bring the wall's values, the feed and the speed nearer to real ones.";
    Some(Alert::new(Severity::Warning, "lobes_unresolved", "wall.pad.contact_mm", message))
}
