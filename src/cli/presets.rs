//! `bta-studio presets`.

use std::io::Write;

use serde::Serialize;

use super::{Failure, print_message, write_json};
use crate::design::excerpt;
use crate::design::library::{Library, LibraryEntry, user_home};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row<'a> {
    key: &'a str,
    name: &'a str,
    own: bool,
    /// What to type for it. This is its key, with a prefix if it is built in and the user has one of the same key.
    argument: String,
}

fn rows<T>(entries: &[LibraryEntry<T>], name: fn(&T) -> &str) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for entry in entries {
        rows.push(Row {
            key: &entry.key,
            name: name(&entry.item),
            own: entry.is_user_defined,
            argument: entry.name_among(entries),
        });
    }
    rows
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let library = Library::open(user_home().as_deref());
    for reason in &library.skipped {
        print_message(&format!("skipped {reason}"));
    }

    let presets = rows(&library.presets, |design| &design.name);
    let materials = rows(&library.materials, |card| &card.material.name);
    if arguments.json {
        return Ok(write_json(&serde_json::json!({ "presets": presets, "materials": materials }), out)?);
    }
    for (heading, rows) in [("Presets", presets), ("\nMaterials", materials)] {
        writeln!(out, "{heading}")?;
        for row in rows {
            let suffix = if row.own { " (your own)" } else { "" };
            writeln!(out, "  {:<23} {}{suffix}", excerpt(&row.argument), excerpt(row.name))?;
        }
    }
    Ok(())
}
