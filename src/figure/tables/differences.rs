//! What differs between two designs.

use crate::design::number::significant;
use crate::design::{Choice, Design, Parameter, Unit, Units, excerpt};
use crate::figure::{Table, headings, labelled};
use crate::model::Solver;
use crate::study::Output;

fn row(
    title: String,
    unit: Unit,
    [before, after]: [Option<f64>; 2],
    show: impl Fn(f64) -> String,
) -> Option<Vec<String>> {
    let change = before.zip(after).map_or_else(String::new, |(before, after)| {
        format!("{}{}", if after > before { "+" } else { "" }, significant(unit.shown(after - before), 3))
    });
    let [before, after] = [before, after].map(|value| value.map_or_else(|| "–".to_owned(), &show));
    (before != after).then(|| vec![labelled(title, unit), before, after, change])
}

/// The values that differ. `columns` name the value, the two designs and the change.
pub fn input_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
    units: Units,
) -> Table {
    let mut parameters: Vec<Parameter> =
        Parameter::values(designs[1]).map(|(parameter, _)| parameter).collect();
    parameters.extend(
        Parameter::values(designs[0])
            .map(|(parameter, _)| parameter)
            .filter(|parameter| parameter.get(designs[1]).is_none()),
    );
    let numbers = parameters.into_iter().filter_map(|parameter| {
        row(parameter.title(), parameter.unit(units), designs.map(|design| parameter.get(design)), |value| {
            parameter.text(value, units)
        })
    });
    let choices = Choice::reported().filter_map(|choice| {
        let [before, after] = designs.map(choice.describe);
        (before != after)
            .then(|| vec![choice.label.to_owned(), excerpt(&before), excerpt(&after), String::new()])
    });
    let rows: Vec<Vec<String>> = choices.chain(numbers).collect();
    Table {
        title,
        columns: headings(*columns),
        remark: if rows.is_empty() { "No value differs.".to_owned() } else { String::new() },
        rows,
    }
}

/// The results that differ, each design at its own depth.
pub fn result_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
    units: Units,
) -> Table {
    let mut solvers = [Solver::default(), Solver::default()];
    let more_pads =
        if designs[0].head.pads.len() > designs[1].head.pads.len() { designs[0] } else { designs[1] };
    let rows: Vec<Vec<String>> = Output::main(more_pads)
        .filter_map(|output| {
            let values = [0, 1].map(|side| output.solve(designs[side], &mut solvers[side]).ok());
            row(output.title(), units.unit(output.unit()), values, |value| {
                significant(
                    units.unit(output.unit()).shown(value),
                    if output == Output::DIAMETER { 6 } else { 4 },
                )
            })
        })
        .collect();
    let [before, after] = designs.map(|design| units.exact(design.process.depth_mm, "mm"));
    let depth = if before == after {
        format!("At {after} depth.")
    } else {
        format!("At {before} and at {after} depth.")
    };
    Table {
        title,
        columns: headings(*columns),
        remark: if rows.is_empty() { format!("{depth} No result differs.") } else { depth },
        rows,
    }
}

/// What the optimiser changed, and the results of that at full depth.
pub fn before_and_after(before: &Design, after: &Design, units: Units) -> Table {
    const COLUMNS: &[&str; 4] = &["", "Before", "After", "Change"];
    let mut table = input_differences("Before and after", COLUMNS, [before, after], units);
    let [before, after] = [before, after].map(Design::at_full_depth);
    let results = result_differences(table.title, COLUMNS, [&before, &after], units);
    table.rows.extend(results.rows);
    Table { remark: results.remark, ..table }
}
