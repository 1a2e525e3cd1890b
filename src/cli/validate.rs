//! `bta-studio validate`.

use std::io::Write;

use super::{Failure, write_json};
use crate::figure::validation::check_table;
use crate::study::validation::validation;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let checks = validation().ok_or(Failure::Other("a built-in preset has no result".to_owned()))?;
    if arguments.json {
        return Ok(write_json(&serde_json::json!({ "checks": checks }), out)?);
    }
    Ok(checks.iter().try_for_each(|check| writeln!(out, "{}", check_table(check)))?)
}
