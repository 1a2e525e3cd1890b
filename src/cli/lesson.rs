//! `bta-studio lesson`.

use std::io::Write;
use std::path::PathBuf;

use super::input::{UnitsFlag, tell_if_own_hides_built_in};
use super::{Failure, write_json};
use crate::analysis::Analysis;
use crate::design::library::{find_entry, user_home};
use crate::learn::lesson::Lesson;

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

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let lesson = find(arguments)?;
    if arguments.source {
        return Ok(out.write_all(lesson.source.as_bytes())?);
    }
    let units = arguments.units.printed(arguments.json);
    let steps = lesson.steps.iter().map(|step| {
        let start = Analysis::new(step.design.clone()).with_units(units);
        let texts: Vec<String> = step.texts().into_iter().map(|text| text.fill(&start).0).collect();
        (&step.title, texts)
    });
    let doubts = lesson.doubts(units);
    if arguments.json {
        let steps: Vec<_> =
            steps.map(|(title, texts)| serde_json::json!({ "title": title, "texts": texts })).collect();
        return Ok(write_json(
            &serde_json::json!({ "title": lesson.title, "steps": steps, "doubts": doubts }),
            out,
        )?);
    }
    writeln!(out, "{}", lesson.title)?;
    for (number, (title, texts)) in (1..).zip(steps) {
        writeln!(out, "\n{number}. {title}\n\n{}", texts.join("\n  - "))?;
    }
    let verdict = if doubts.is_empty() {
        "Every number has a result. Each challenge's start fails, and its solution passes."
    } else {
        "Doubts:"
    };
    writeln!(out, "\n{verdict}")?;
    Ok(doubts.iter().try_for_each(|doubt| writeln!(out, "  {doubt}"))?)
}

fn find(Arguments { lesson: name, .. }: &Arguments) -> Result<Lesson, Failure> {
    if name.is_file() {
        return Lesson::load(name).map_err(Failure::bad_input);
    }
    let lessons = Lesson::all(user_home().as_deref(), &mut Vec::new());
    let keys = lessons.iter().map(|entry| entry.key.as_str()).collect::<Vec<_>>().join(", ");
    let key = name.to_string_lossy();
    tell_if_own_hides_built_in(&lessons, &key);
    find_entry(&lessons, &key).map(|entry| entry.item.clone()).ok_or_else(|| {
        Failure::bad_input(format!(
            "{}: there is no such file or lesson; check the path, or use one of {keys}",
            name.display()
        ))
    })
}
