//! Crossings, the speed plan and frequencies as tables.

use crate::analysis::{Analysis, GradedCrossing, OrderedSpeeds};
use crate::design::Parameter;
use crate::design::number::{exact, join_with_or, significant};
use crate::figure::{Table, headings, labelled};
use crate::model::tube::torsion_hz;
use crate::study::{allowed_rpm, gain_text};

/// A row for each place on the Campbell diagram, as the headline counts them.
pub fn crossings_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let units = analysis.units();
    let graded = match analysis.crossings_graded_so_far() {
        Ok(graded) => graded,
        Err(reason) => return Table::without_result("Crossings", reason),
    };
    let row = |shared: &[GradedCrossing]| {
        let GradedCrossing { crossing, damping_ratio, .. } = shared[0];
        let gain_log10 = shared.iter().filter_map(|graded| graded.gain_log10).reduce(f64::max);
        vec![
            units.fixed_number(crossing.depth_mm, "mm", 1),
            join_with_or(shared.iter().map(|graded| graded.crossing.multiple)),
            gain_log10.map_or_else(|| "–".to_owned(), gain_text),
            crossing.mode.to_string(),
            significant(crossing.frequency_hz, 3),
            significant(100.0 * damping_ratio, 2),
        ]
    };
    let subject = if graded.is_empty() { "No mode meets" } else { "Where a mode meets" };
    let counts = join_with_or(&design.spiralling.multiples);
    Table {
        title: "Crossings",
        columns: headings([
            &labelled("Depth", units.unit("mm")),
            "Lobes",
            "Gain",
            "Mode",
            "Hz",
            "Damping, %",
        ]),
        rows: graded.chunk_by(|a, b| a.crossing.coincides_with(&b.crossing)).map(row).collect(),
        remark: format!("{subject} {counts} lobes at {} rpm.", design.process.speed_rpm),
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
    let outcome = if plan.shortfalls.is_empty() {
        format!("Keeps {required_percent} % clear.")
    } else {
        let [slowest_rpm, fastest_rpm] = allowed_rpm(design);
        format!(
            "No plan within {slowest_rpm:.0} to {fastest_rpm:.0} rpm keeps {required_percent} % clear. This comes closest."
        )
    };
    let purpose = match analysis.get_if_ready::<OrderedSpeeds>() {
        Some(ordered) if !ordered.follows_plan => "Only for when marks appear. ",
        _ => "",
    };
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
        remark: format!("{purpose}{outcome}"),
    }
}

pub fn frequencies_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let bending = match analysis.bending_hz() {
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
