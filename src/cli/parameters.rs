//! `bta-studio parameters`.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::input::DesignQuery;
use super::{Failure, write_json};
use crate::design::{Design, Parameter, Units};

pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let design = query.input.load()?;
    if query.json {
        write_json(&json_report(&design), out)?;
    } else {
        write_table(&design, query.units(), out)?;
    }
    Ok(())
}

fn json_report(design: &Design) -> Value {
    let mut parameters = Vec::new();
    for (parameter, value) in Parameter::values(design) {
        let (origin, source) = design.origin(parameter);
        parameters.push(json!({
            "path": parameter.path(),
            "value": value,
            "unit": parameter.spec.unit,
            "origin": origin.word(),
            "source": source,
        }));
    }
    json!({ "parameters": parameters })
}

fn write_table(design: &Design, units: Units, out: &mut impl Write) -> io::Result<()> {
    for (parameter, value) in Parameter::values(design) {
        let (origin, source) = design.origin(parameter);
        let source = source.replace(char::is_control, " ");
        let line = format!(
            "{:<44}{:<18}{:<11}{source}",
            parameter.path(),
            parameter.show(value, units),
            origin.word()
        );
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}
