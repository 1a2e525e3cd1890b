//! The tones of chatter, and what it does to the tube.

use crate::analysis::Analysis;
use crate::design::number::significant;
use crate::figure::{Table, headings};
use crate::model::chatter::{Chatter, least_reach, rest_in_the_way, shear_mpa};

/// A best place that reaches less than this of some mode is worth a remark.
const POOR_REACH: f64 = 0.15;

pub fn tones_table(analysis: &Analysis) -> Table {
    const TITLE: &str = "Tones to listen for";
    if let Err(reason) = analysis.statics() {
        return Table::without_result(TITLE, reason);
    }
    let design = analysis.design();
    let has_damper = !design.machine.dampers.is_empty();
    let mut rows = Vec::new();
    for (number, mode) in (1..).zip(Chatter::of(design).modes) {
        let share =
            if has_damper { format!("{:.0} %", 100.0 * mode.damper_share) } else { "no damper".to_owned() };
        rows.push(vec![format!("Torsion mode {number}"), significant(mode.frequency_hz, 3), share]);
    }
    Table {
        title: TITLE,
        columns: headings(["", "Tone, Hz", "Damper reaches"]),
        rows,
        remark: format!(
            "Chatter is the tube twisting to and fro, a few per cent below these. {}",
            damper_advice(analysis)
        ),
    }
}

fn damper_advice(analysis: &Analysis) -> String {
    let design = analysis.design();
    let Some(best_mm) = Chatter::of(design).best_damper_mm else {
        return "The seal sweeps the whole tube, so a damper has no room.".to_owned();
    };
    let least = least_reach(&design.tube, &[0, 1, 2], best_mm);
    let place = analysis.units().fixed(best_mm, "mm", 0);
    let mut advice =
        format!("A damper is best {place} from the spindle, with at least {:.0} % of each.", 100.0 * least);
    if least < POOR_REACH {
        advice += " Only a longer tube leaves it more room behind the seal.";
    }
    if let Some(rest) = rest_in_the_way(design, best_mm) {
        advice += &format!(" Rest {} must open to let it pass.", rest + 1);
    }
    advice
}

pub fn loads_table(analysis: &Analysis) -> Table {
    const TITLE: &str = "If it chatters";
    let statics = match analysis.statics() {
        Ok(statics) => statics,
        Err(reason) => return Table::without_result(TITLE, reason),
    };
    let design = analysis.design();
    let units = analysis.units();
    let chatter = Chatter::of(design);
    let row = |name: &str, value: String| vec![name.to_owned(), value];

    let mut rows =
        vec![row("Swing of the torque", format!("±{}", units.significant(chatter.swing_nm, "N·m", 3)))];
    if let Some(steady_nm) = statics.torque_nm() {
        rows.push(row("Steady torque", units.significant(steady_nm, "N·m", 3)));
    }
    rows.push(row(
        "Swing of the tube's shear stress",
        format!("±{}", units.significant(chatter.shear_mpa, "MPa", 3)),
    ));
    if let Some(steady_nm) = statics.torque_nm() {
        let peak_mpa = shear_mpa(&design.tube, steady_nm + chatter.swing_nm);
        rows.push(row("Greatest shear stress", units.significant(peak_mpa, "MPa", 3)));
    }
    rows.push(row("Pads leave the bush at", units.fixed(chatter.pads_leave_bush_mm, "mm", 0)));
    Table {
        title: TITLE,
        columns: headings(["", "Value"]),
        rows,
        remark: "In full chatter the head nearly stops once a cycle. On the one machine that was measured, \
            it began about where the pads leave the bush."
            .to_owned(),
    }
}
