//! How much of the hole's drift each cause makes.

use crate::analysis::Analysis;
use crate::design::Operation;
use crate::design::number::{significant, with_minus_sign};
use crate::figure::{Table, headings, labelled};
use crate::model::tube::{DriftCause, Offset};

const TITLE: &str = "Worst drift, by cause";

pub fn cause_name(cause: DriftCause) -> String {
    match cause {
        DriftCause::Sag => "Sag".to_owned(),
        DriftCause::Bush => "Bush".to_owned(),
        DriftCause::Seal => "Seal".to_owned(),
        DriftCause::Rest(index) => format!("Rest {}", index + 1),
    }
}

/// What steers such a hole, and is not in the model.
pub fn left_out_of_drift(operation: Operation) -> Option<&'static str> {
    match operation {
        Operation::Solid => None,
        Operation::Counterboring => {
            Some("A crooked pre-bore, which the head would follow in part, is left out.")
        }
        Operation::Trepanning => Some("The weight of the core on the tube is left out."),
    }
}

pub fn drift_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let units = analysis.units();
    let straightness = match analysis.hole_path() {
        Ok(straightness) => straightness,
        Err(reason) => return Table::without_result(TITLE, reason),
    };
    let slope_unit = units.unit("mm/m");
    let row = |name: String, drift: Offset| {
        // Adding zero turns a negative zero into a plain one.
        let [side, up] = [drift.x, drift.y].map(|um| with_minus_sign(&units.fixed_number(um + 0.0, "µm", 1)));
        let slope = slope_unit.to_display(drift.norm() / design.full_depth_mm());
        vec![name, side, up, if slope == 0.0 { "0".to_owned() } else { significant(slope, 2) }]
    };
    let (worst_mm, worst) = straightness.worst();
    let mut rows: Vec<Vec<String>> =
        straightness.worst_by_cause().map(|(cause, drift)| row(cause_name(cause), drift)).collect();
    rows.push(row("Total".to_owned(), worst));

    let advice = match straightness.main_cause() {
        None if design.process.tool_speed_share < 1.0 => {
            "The work turns, so only an offset of the bush would steer the hole.".to_owned()
        }
        None => "The tube is upright and every support is on the axis.".to_owned(),
        Some(DriftCause::Sag) => "Sag steers most. Turning the work would average it out.".to_owned(),
        Some(cause) => format!("{} steers most: align that first.", cause_name(cause)),
    };
    let mut sentences = Vec::new();
    if straightness.main_cause().is_some() {
        sentences.push(format!("It is worst at {} depth.", units.fixed(worst_mm, "mm", 0)));
    }
    sentences.push(advice);
    sentences.extend(left_out_of_drift(design.head.operation()).map(str::to_owned));
    sentences.push("No measurement has checked these figures: use them to compare set-ups.".to_owned());
    Table {
        title: TITLE,
        columns: headings([
            "",
            &labelled("Side", units.unit("µm")),
            &labelled("Up", units.unit("µm")),
            slope_unit.label,
        ]),
        rows,
        remark: sentences.join(" "),
    }
}
