//! `bta-studio parameters`.

use std::io::Write;

use serde_json::{Value, json};

use super::input::DesignQuery;
use super::{Failure, write_json};
use crate::design::{Design, Parameter, Units};

pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let design = query.input.load()?;
    if query.json {
        return write_json(&json_report(&design), out);
    }
    for (parameter, value) in Parameter::values(&design) {
        let (origin, source) = design.origin(parameter);
        let source = source.replace(char::is_control, " ");
        let shown = parameter.show(value, query.units());
        let line = format!("{:<44}{shown:<18}{:<11}{source}", parameter.path(), origin.word());
        writeln!(out, "{}", line.trim_end())?;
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
            "unit": parameter.unit(Units::Metric).label,
            "origin": origin.word(),
            "source": source,
        }));
    }
    json!({ "parameters": parameters })
}
