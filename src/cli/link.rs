//! `bta-studio link`.

use std::io::Write;

use super::input::DesignInput;
use super::{Failure, write_json};
use crate::link::Link;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: DesignInput,
    /// Print the fragment as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let fragment =
        Link::new(arguments.input.load()?, "Design", None).fragment().map_err(Failure::bad_input)?;
    if arguments.json {
        return write_json(&serde_json::json!({ "fragment": fragment }), out);
    }
    Ok(writeln!(out, "{fragment}")?)
}
