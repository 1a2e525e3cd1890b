//! `bta-studio grade`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::{UnitsFlag, as_link};
use super::lesson::find_lesson;
use super::{Failure, print_notes, write_json};
use crate::homework::{NO_PROOF, load_hand_ins, mark};
use crate::learn::lesson::Lesson;

#[derive(clap::Args)]
pub struct Arguments {
    /// A text or CSV file with the links that were handed in
    file: PathBuf,
    /// The exercise as it was set: its link, its file, or a lesson's name. The default is the one that most links hold
    #[arg(long)]
    exercise: Option<PathBuf>,
    /// Write semicolons and decimal commas
    #[arg(long, conflicts_with = "json")]
    decimal_comma: bool,
    /// Print JSON instead of CSV
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let exercise = arguments.exercise.as_deref().map(find_exercise).transpose()?;
    let units = arguments.units.printed(arguments.json);
    let marks = load_hand_ins(&arguments.file)
        .and_then(|text| mark(&text, exercise.as_ref(), units, &|_| Some(())))
        .map_err(|error| Failure::bad_file(&arguments.file, error))?;
    if arguments.json {
        return write_json(&marks, out);
    }

    out.write_all(&marks.csv_file(arguments.decimal_comma).map_err(io::Error::other)?)?;
    out.flush()?;
    let mut notes = vec![marks.summary()];
    if exercise.is_none() {
        notes.push(
            "The exercise is the one that most links hold. Give --exercise to be sure of it.".to_owned(),
        );
    }
    notes.push(NO_PROOF.to_owned());
    print_notes(notes);
    Ok(())
}

fn find_exercise(name: &Path) -> Result<Lesson, Failure> {
    match as_link(name).transpose()? {
        Some((_, lesson)) => lesson.ok_or_else(|| Failure::bad_file(name, "the link holds no exercise")),
        None => find_lesson(name),
    }
}
