//! `bta-studio parameters`.

use std::io::Write;

use super::input::Question;
use super::{Failure, write_json};
use crate::design::Parameter;

pub fn run(question: &Question, out: &mut impl Write) -> Result<(), Failure> {
    let design = question.input.load()?;
    let mut objects = Vec::new();
    for (parameter, value) in Parameter::values(&design) {
        let (path, (origin, source)) = (parameter.path(), design.origin(parameter));
        let (unit, origin) = (parameter.spec.unit, origin.word());
        if question.json {
            objects.push(serde_json::json!({ "path": path, "value": value, "unit": unit, "origin": origin, "source": source }));
        } else {
            let source = source.replace(char::is_control, " ");
            let line =
                format!("{path:<44}{:<18}{origin:<11}{source}", parameter.show(value, question.units()));
            writeln!(out, "{}", line.trim_end())?;
        }
    }
    if question.json {
        write_json(&serde_json::json!({ "parameters": objects }), out)?;
    }
    Ok(())
}
