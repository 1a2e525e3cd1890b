//! What the design sheet says that the hole will be like, and whether the machine can drill it.

use super::canvas::TextStyle;
use super::flow::{BODY, Flow};
use crate::analysis::{Analysis, LimitCheck, RequestError};
use crate::design::Units;
use crate::figure::ColorRole;
use crate::figure::headline::{conclusive_gains, target_verdict};
use crate::figure::tables::drift::left_out_of_drift;
use crate::model::tube::Straightness;
use crate::study::{LobeGain, LobeGains, NOTE_GAIN_LOG10, gain_text, growth_text};

/// Tungaloy's deep-drilling catalogue asks for the bush to lie this near to the spindle's axis.
pub const BUSH_ALIGNMENT_MM: f64 = 0.02;
/// American Machinist gives this as the trade's usual guarantee.
const USUAL_STRAIGHTNESS_MM_PER_M: f64 = 1.0;

pub fn write_machine_verdict(flow: &mut Flow, analysis: &Analysis) {
    let units = analysis.units();
    let Ok(verdict) = analysis.machine_verdict() else { return };
    let machine = &analysis.design().machine;
    flow.heading(&if machine.name.is_empty() {
        "Machine".to_owned()
    } else {
        format!("Machine: {}", machine.shown_name())
    });
    let color = if verdict.runs() { ColorRole::Text } else { ColorRole::Danger };
    flow.paragraph(&verdict.text(units), TextStyle { color, ..BODY });
    if verdict.checks.is_empty() {
        return;
    }
    let labels: Vec<String> = verdict.checks.iter().map(|check| check.limit.label()).collect();
    let mut columns = vec![("", 0.14)];
    columns.extend(labels.iter().map(|label| (label.as_str(), 0.143)));
    let row = |name: &str, text: fn(&LimitCheck, Units) -> String| {
        let cells = verdict.checks.iter().map(|check| text(check, units));
        [name.to_owned()].into_iter().chain(cells).collect()
    };
    flow.table(
        &columns,
        &[row("Needed", LimitCheck::needed_text), row("Available", LimitCheck::available_text)],
    );
}

pub fn write_expectations(flow: &mut Flow, analysis: &Analysis) {
    let or_reason =
        |text: Result<String, RequestError>| text.unwrap_or_else(|reason| format!("No result: {reason}"));
    flow.heading("Expect");
    flow.list(&[
        ("Size", size_expected(analysis)),
        ("Roundness", or_reason(roundness_expected(analysis))),
        ("Straightness", or_reason(straightness_expected(analysis))),
        ("Loads", or_reason(loads_expected(analysis))),
    ]);
}

/// A perfect set-up often drills a perfect hole in the model, so the bush's allowance is shown too.
fn straightness_expected(analysis: &Analysis) -> Result<String, RequestError> {
    let design = analysis.design();
    let units = analysis.units();
    let drift_text = |path: &Straightness| {
        let (depth_mm, centre) = path.worst();
        format!(
            "{} ({} off the axis at {} depth)",
            units.significant(path.worst_mm_per_m(), "mm/m", 2),
            units.significant(1e-3 * centre.norm(), "mm", 2),
            units.fixed(depth_mm, "mm", 0)
        )
    };
    let path = analysis.hole_path()?;
    let mut sentences = vec![match path.main_cause() {
        Some(_) => format!("At worst {}.", drift_text(path)),
        None => "No drift with every part on the axis.".to_owned(),
    }];

    let bush = design.machine.bush;
    if bush.offset_side_um.hypot(bush.offset_up_um) < 1e3 * BUSH_ALIGNMENT_MM {
        // The bush is put off in the direction that adds most to the drift.
        let (_, centre) = path.worst();
        let direction = centre.try_normalize(0.0).map_or([1.0, 0.0], Into::into);
        let mut misaligned = design.clone();
        let bush = &mut misaligned.machine.bush;
        [bush.offset_side_um, bush.offset_up_um] =
            direction.map(|share: f64| share * 1e3 * BUSH_ALIGNMENT_MM);
        if let Ok(path) = analysis.for_design(misaligned).hole_path() {
            sentences.push(format!(
                "With the bush {} off, {}.",
                units.significant(BUSH_ALIGNMENT_MM, "mm", 1),
                drift_text(path)
            ));
        }
    }
    sentences.push(match design.max_drift_mm_per_m {
        Some(max_mm_per_m) => format!("The target is {}.", units.brief(max_mm_per_m, "mm/m")),
        None => format!("The trade usually guarantees {}.", units.brief(USUAL_STRAIGHTNESS_MM_PER_M, "mm/m")),
    });
    sentences.extend(left_out_of_drift(design.head.operation()).map(str::to_owned));
    Ok(sentences.join(" "))
}

fn size_expected(analysis: &Analysis) -> String {
    let units = analysis.units();
    let diameter_at = |depth_mm: f64| match analysis.hole_at(depth_mm) {
        Ok(hole) => format!("Ø {}", units.fixed(hole.diameter_mm, "mm", 3)),
        Err(reason) => format!("No result ({reason})"),
    };
    let verdict = target_verdict(analysis).map_or_else(String::new, |verdict| format!(": {}", verdict.text));
    format!(
        "{} at the mouth, {} at full depth{verdict}",
        diameter_at(0.0),
        diameter_at(analysis.design().full_depth_mm())
    )
}

/// The headline's words are the designer's, so a customer gets a sentence.
fn roundness_expected(analysis: &Analysis) -> Result<String, RequestError> {
    let planned = analysis.ordered_speeds().ok().and_then(|ordered| ordered.planned_lobe_gain);
    let greatest = planned.map_or_else(|| conclusive_gains(analysis).map(LobeGains::greatest), Ok)?;
    let LobeGain { count, log10, .. } = greatest;
    let verdict = if log10 < NOTE_GAIN_LOG10 {
        format!("Round: no error of form grows as much as {} along the hole.", gain_text(NOTE_GAIN_LOG10))
    } else {
        format!("At risk: an error of form with {count} lobes grows {} along the hole.", growth_text(log10))
    };
    Ok(format!("{verdict} Its size is not predicted."))
}

fn loads_expected(analysis: &Analysis) -> Result<String, RequestError> {
    let mut loads = Vec::new();
    for (name, path, unit) in
        [("Thrust", "thrust_n", "N"), ("torque", "torque_nm", "N·m"), ("power at the cut", "power_kw", "kW")]
    {
        let value = analysis.result_as_ordered(path)?;
        loads.push(format!("{name} {}", analysis.units().significant(value, unit, 3)));
    }
    Ok(loads.join(", "))
}
