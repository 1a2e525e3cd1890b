//! `bta-studio validate`.

use std::io::Write;

use super::{Failure, write_json};
use crate::analysis::validation::validation;
use crate::figure::tables::validation::check_table;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let checks = validation().ok_or(Failure::other("a built-in preset has no result"))?;
    if arguments.json {
        return write_json(&serde_json::json!({ "checks": checks }), out);
    }
    for check in &checks {
        writeln!(out, "{}", check_table(check))?;
    }
    Ok(())
}
