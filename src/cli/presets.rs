//! `bta-studio presets`.

use std::io::Write;
use std::path::PathBuf;

use serde::Serialize;

use super::input::{UnitsFlag, check_same_kind, open_library};
use super::{Failure, write_file_name, write_json};
use crate::design::library::LibraryEntry;
use crate::design::{Design, excerpt};
use crate::figure::export::{Format, preset_list_file, write_export};

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Write the presets to this CSV file instead, a row for each design
    #[arg(long, value_name = "FILE.csv")]
    out: Option<PathBuf>,
    /// Write CSV with semicolons and decimal commas
    #[arg(long, requires = "out")]
    decimal_comma: bool,
    #[command(flatten)]
    units: UnitsFlag,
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
    let library = open_library();
    if let Some(path) = &arguments.out {
        if Format::of_path(path) != Some(Format::Csv) {
            return Err(Failure::bad_out(path, "end the name with .csv"));
        }
        check_same_kind(path, "csv", &Design::default_preset())?;
        let bytes = preset_list_file(&library.presets, arguments.units.chosen(), arguments.decimal_comma)?;
        write_export(path, &bytes)?;
        return write_file_name(path, arguments.json, out);
    }

    let presets = rows(&library.presets, |design| &design.name);
    let materials = rows(&library.materials, |card| &card.material.name);
    let tubes = rows(&library.tubes, |table| &table.name);
    let machines = rows(&library.machines, |card| &card.machine.name);
    if arguments.json {
        let listing = serde_json::json!({ "presets": presets, "materials": materials, "tubes": tubes, "machines": machines });
        return write_json(&listing, out);
    }
    for (heading, rows) in [
        ("Presets", presets),
        ("\nMaterials", materials),
        ("\nTables of tubes", tubes),
        ("\nMachines", machines),
    ] {
        if rows.is_empty() {
            continue;
        }
        writeln!(out, "{heading}")?;
        for row in rows {
            let suffix = if row.own { " (your own)" } else { "" };
            writeln!(out, "  {:<23} {}{suffix}", excerpt(&row.argument), excerpt(row.name))?;
        }
    }
    Ok(())
}
