//! What differs between two designs.

use crate::analysis::{Analysis, Optimum, Output};
use crate::design::number::significant;
use crate::design::{Choice, Design, Equivalent, Parameter, Unit, Units, excerpt};
use crate::figure::{Table, headings, labelled};
use crate::study::{LobeGain, gain_text};

/// A row of name, two values and change, or `None` if both values read the same.
fn difference_row(
    title: String,
    unit: Unit,
    values: [Option<f64>; 2],
    show: impl Fn(f64) -> String,
) -> Option<Vec<String>> {
    let [before_text, after_text] = values.map(|value| value.map_or_else(|| "–".to_owned(), &show));
    if before_text == after_text {
        return None;
    }
    let change = match values {
        [Some(before), Some(after)] => {
            let plus = if after > before { "+" } else { "" };
            format!("{plus}{}", significant(unit.to_display(after - before), 3))
        }
        _ => String::new(),
    };
    Some(vec![labelled(title, unit), before_text, after_text, change])
}

/// The values that differ. `columns` name the value, the two designs and the change.
pub fn input_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
    units: Units,
) -> Table {
    let mut rows = Vec::new();
    for choice in Choice::reported() {
        let [before, after] = designs.map(choice.describe);
        if before != after {
            rows.push(vec![choice.label.to_owned(), excerpt(&before), excerpt(&after), String::new()]);
        }
    }

    // The parameters that only the first design has come last.
    let removed = Parameter::values(designs[0]).filter(|(parameter, _)| parameter.get(designs[1]).is_none());
    for (parameter, _) in Parameter::values(designs[1]).chain(removed) {
        let values = designs.map(|design| parameter.get(design));
        let show = |value: f64| parameter.text(value, units);
        if let Some(row) = difference_row(parameter.title(), parameter.unit(units), values, show) {
            rows.push(row);
            rows.extend(tooth_radius_row(parameter, designs, units));
        }
    }

    let remark = if rows.is_empty() { "No value differs.".to_owned() } else { String::new() };
    Table { title, columns: headings(*columns), rows, remark }
}

/// A tooth's radius is stored as a share of the head's, but a drawing gives it as a length.
fn tooth_radius_row(parameter: Parameter, designs: [&Design; 2], units: Units) -> Option<Vec<String>> {
    let radius =
        Equivalent::of(parameter).filter(|_| parameter == Parameter::tooth_radius(parameter.index))?;
    let show = |radius_mm: f64| units.fixed_number(radius_mm, "mm", 2);
    difference_row(radius.title(), units.unit("mm"), designs.map(|design| radius.get(design)), show)
}

/// The results that differ, each design at its own depth.
pub fn result_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
    units: Units,
) -> Table {
    let analyses = designs.map(|design| Analysis::new(design.clone()));
    let design_with_more_pads =
        if designs[0].head.pads.len() > designs[1].head.pads.len() { designs[0] } else { designs[1] };
    let mut rows = Vec::new();
    for output in Output::main(design_with_more_pads) {
        let values = analyses.each_ref().map(|analysis| analysis.value_of(output).ok());
        let unit = units.unit(output.unit());
        let digits = if output == Output::DIAMETER { 6 } else { 4 };
        let show = |value: f64| significant(unit.to_display(value), digits);
        if let Some(row) = difference_row(output.title(), unit, values, show) {
            rows.push(row);
        }
    }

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
pub fn before_and_after(before: &Design, optimum: &Optimum, units: Units) -> Table {
    const COLUMNS: &[&str; 4] = &["", "Before", "After", "Change"];
    let after = &optimum.design;
    let mut table = input_differences("Before and after", COLUMNS, [before, after], units);
    let show_gain =
        |gain: Option<LobeGain>| gain.map_or_else(|| "–".to_owned(), |gain| gain_text(gain.log10));
    let [gain_before, gain_after] = [optimum.starting_lobe_gain, optimum.lobe_gain].map(show_gain);
    table.rows.push(vec!["Lobe gain over the hole".to_owned(), gain_before, gain_after, String::new()]);
    let as_made = show_gain(optimum.workshop_lobe_gain);
    table.rows.push(vec![
        "The same, pads 1° off on half width".to_owned(),
        String::new(),
        as_made,
        String::new(),
    ]);

    let [before, after] = [before, after].map(Design::at_full_depth);
    let results = result_differences(table.title, COLUMNS, [&before, &after], units);
    table.rows.extend(results.rows);
    Table { remark: results.remark, ..table }
}
