//! The tones of chatter, and what it does to the tube.

use crate::analysis::Analysis;
use crate::design::number::significant;
use crate::figure::{Table, headings};
use crate::model::chatter::{Chatter, shear_mpa};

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
        remark: "Chatter is the tube twisting to and fro. Expect it a few per cent below these.".to_owned(),
    }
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
