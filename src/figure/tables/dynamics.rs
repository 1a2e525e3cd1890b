//! Crossings, the speed plan and frequencies as tables.

use crate::analysis::Analysis;
use crate::design::Parameter;
use crate::design::number::{brief, exact, join_with_or, significant};
use crate::figure::plots::campbell::lobes_and_shift;
use crate::figure::{Table, headings, labelled};
use crate::model::tube::{Crossing, Line, torsion_hz};

pub fn crossings_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let units = analysis.units();
    let crossings = match analysis.crossings() {
        Ok(crossings) => crossings,
        Err(reason) => return Table::without_result("Crossings", reason),
    };
    let does_tool_turn = design.process.tool_speed_share > 0.0;
    let row = |crossing: &Crossing| {
        let Crossing { mode, multiple, order, depth_mm, frequency_hz } = crossing;
        let line = Line { multiple: *multiple, order: *order };
        vec![
            units.fixed_number(*depth_mm, "mm", 1),
            mode.to_string(),
            if does_tool_turn { format!("({})×", lobes_and_shift(line)) } else { format!("{multiple}×") },
            significant(*frequency_hz, 3),
        ]
    };
    let subject = if crossings.is_empty() { "No mode meets" } else { "Where a mode meets" };
    let mut multiples = join_with_or(&design.spiralling.multiples);
    if does_tool_turn {
        multiples =
            format!("({multiples} lobes ± {} for the turning tool)", brief(design.process.tool_speed_share));
    }
    Table {
        title: "Crossings",
        columns: headings([&labelled("Depth", units.unit("mm")), "Mode", "Multiple", "Frequency, Hz"]),
        rows: crossings.iter().map(row).collect(),
        remark: format!("{subject} {multiples} × the spindle frequency at {} rpm.", design.process.speed_rpm),
    }
}

pub fn plan_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let units = analysis.units();
    let plan = match analysis.speed_plan() {
        Ok(plan) => plan,
        Err(reason) => return Table::without_result("Speed plan", reason),
    };
    let rows = plan.stages.iter().map(|stage| {
        // The clearance is rounded down, so that the table never claims more than the plan keeps.
        let clearance = format!("{:.1}", (stage.clearance_percent * 10.0).floor() / 10.0);
        let feed =
            significant(units.unit("mm/min").to_display(stage.speed_rpm * design.process.feed_mm_per_rev), 3);
        let [from, to] = [stage.from_mm, stage.to_mm].map(|mm| Parameter::depth().text(mm, units));
        vec![from, to, exact(stage.speed_rpm), feed, clearance]
    });
    let required_percent = design.spiralling.clearance_percent;
    Table {
        title: "Speed plan",
        columns: headings([
            &labelled("From", units.unit("mm")),
            &labelled("To", units.unit("mm")),
            "Speed, rpm",
            &labelled("Feed", units.unit("mm/min")),
            "Clear, %",
        ]),
        rows: rows.collect(),
        remark: if plan.shortfalls.is_empty() {
            format!("Keeps every mode {required_percent} % clear of the multiples.")
        } else {
            format!("No plan keeps {required_percent} % clear. This plan comes closest.")
        },
    }
}

pub fn frequencies_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let bending = match analysis.modes().and_then(|modes| modes.bending_hz(design, design.process.depth_mm)) {
        Ok(bending) => bending,
        Err(reason) => return Table::without_result("Frequencies", reason),
    };
    let torsion = torsion_hz(&design.tube);

    let mut rows = Vec::new();
    for (mode, hz) in bending.into_iter().enumerate() {
        let torsion_text = torsion.get(mode).map_or_else(String::new, |hz| significant(*hz, 4));
        rows.push(vec![(mode + 1).to_string(), significant(hz, 4), torsion_text]);
    }
    Table {
        title: "Frequencies",
        columns: headings(["Mode", "Bending, Hz", "Torsion, Hz"]),
        rows,
        remark: String::new(),
    }
}
