//! The results that a shop plans with: speeds, power, time and oil.

use crate::analysis::{Analysis, Output};
use crate::design::units::OIL_PRESSURE;
use crate::figure::{Table, headings};

const TITLE: &str = "Speeds, power and oil";

pub fn process_table(analysis: &Analysis) -> Table {
    let design = analysis.design();
    let units = analysis.units();
    if let Err(reason) = analysis.statics() {
        return Table::without_result(TITLE, reason);
    }

    let ordered = analysis.ordered_speeds();
    let speeds = ordered.map_or_else(|reason| reason.to_string(), |ordered| ordered.text(units));
    let mut rows = vec![vec!["Speed ordered".to_owned(), speeds]];
    for output in Output::of_process(design) {
        let value = analysis.value_as_ordered(output).map(|value| match output.unit() {
            OIL_PRESSURE => units.oil_pressure(value),
            unit => units.significant(value, unit, 3),
        });
        rows.push(vec![output.title(), value.unwrap_or_else(|_| "–".to_owned())]);
    }
    let at_speed =
        if ordered.is_ok_and(|ordered| ordered.stages.len() > 1) { " and the fastest speed" } else { "" };
    let about_oil = if design.oil.is_some() {
        "The chips add to the least pressure, so the pump needs more."
    } else {
        "Switch on the oil in the Machine section to see its flow."
    };
    let depth = units.brief(design.process.depth_mm, "mm");
    let remark = format!("At {depth} depth{at_speed}. The power leaves out the drives' losses. {about_oil}");
    Table { title: TITLE, columns: headings(["", "Value"]), rows, remark }
}
