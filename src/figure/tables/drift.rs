//! How much of the hole's drift each cause makes.

use crate::analysis::Analysis;
use crate::design::number::{significant, with_minus_sign};
use crate::figure::{Table, headings, labelled};
use crate::model::tube::{DriftCause, Offset};

const TITLE: &str = "Drift at the bottom, by cause";

pub fn cause_name(cause: DriftCause) -> String {
    match cause {
        DriftCause::Sag => "Sag".to_owned(),
        DriftCause::Bush => "Bush".to_owned(),
        DriftCause::Seal => "Seal".to_owned(),
        DriftCause::Rest(index) => format!("Rest {}", index + 1),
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
    let mut rows: Vec<Vec<String>> =
        straightness.causes.iter().map(|cause| row(cause_name(cause.cause), cause.drift())).collect();
    rows.push(row("Total".to_owned(), straightness.drift()));

    let advice = match straightness.main_cause() {
        None if design.process.tool_speed_share < 1.0 => {
            "The work turns, so only an offset of the bush would steer the hole.".to_owned()
        }
        None => "The tube is upright and every support is on the axis.".to_owned(),
        Some(DriftCause::Sag) => "Sag steers most. Turning the work would average it out.".to_owned(),
        Some(cause) => format!("{} steers most: align that first.", cause_name(cause)),
    };
    Table {
        title: TITLE,
        columns: headings([
            "",
            &labelled("Side", units.unit("µm")),
            &labelled("Up", units.unit("µm")),
            slope_unit.label,
        ]),
        rows,
        remark: format!("{advice} No measurement has checked these figures: use them to compare set-ups."),
    }
}
