//! `bta-studio lesson`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::json;

use super::input::{UnitsFlag, warn_if_built_in_is_shadowed};
use super::{Failure, write_json};
use crate::analysis::Analysis;
use crate::design::library::find_entry;
use crate::learn::lesson::Lesson;
use crate::platform::user_home;

#[derive(clap::Args)]
pub struct Arguments {
    /// A lesson's file, or the name of a lesson such as burnishing
    lesson: PathBuf,
    /// Print the lesson's file, to start your own from
    #[arg(long, conflicts_with = "json")]
    source: bool,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

/// A step of a lesson, with the model's numbers filled into its texts.
#[derive(Serialize)]
struct FilledStep<'a> {
    title: &'a str,
    texts: Vec<String>,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let lesson = find_lesson(&arguments.lesson)?;
    if arguments.source {
        return Ok(out.write_all(lesson.source.as_bytes())?);
    }

    let units = arguments.units.printed(arguments.json);
    let warnings = lesson.warnings(units);
    let mut steps = Vec::new();
    for step in &lesson.steps {
        let analysis = Analysis::new(step.design.clone()).with_units(units);
        let texts = step.texts().into_iter().map(|text| text.fill(&analysis).0).collect();
        steps.push(FilledStep { title: &step.title, texts });
    }

    if arguments.json {
        return write_json(&json!({ "title": lesson.title, "steps": steps, "doubts": warnings }), out);
    }
    writeln!(out, "{}", lesson.title)?;
    for (number, step) in (1..).zip(steps) {
        writeln!(out, "\n{number}. {}\n\n{}", step.title, step.texts.join("\n  - "))?;
    }

    let verdict = if warnings.is_empty() {
        "Every number has a result. Each challenge's start fails, and its solution passes."
    } else {
        "Doubts:"
    };
    writeln!(out, "\n{verdict}")?;
    for warning in warnings {
        writeln!(out, "  {warning}")?;
    }
    Ok(())
}

/// Loads the lesson file or the library's lesson of that name. A file comes first.
pub(super) fn find_lesson(name: &Path) -> Result<Lesson, Failure> {
    if name.is_file() {
        return Lesson::load(name).map_err(Failure::bad_input);
    }

    let lessons = Lesson::all(user_home().as_deref(), &mut Vec::new());
    let key = name.to_string_lossy();
    warn_if_built_in_is_shadowed(&lessons, &key);
    let Some(entry) = find_entry(&lessons, &key) else {
        let keys = lessons.iter().map(|entry| entry.key.as_str()).collect::<Vec<_>>().join(", ");
        let reason = format!("there is no such file or lesson; check the path, or use one of {keys}");
        return Err(Failure::bad_file(name, reason));
    };
    Ok(entry.item.clone())
}
