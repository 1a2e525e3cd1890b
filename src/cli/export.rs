//! `bta-studio export`.

use std::io::Write;
use std::path::PathBuf;

use super::input::{DesignInput, check_not_an_input, check_same_kind};
use super::{Failure, write_file_name};
use crate::figure::export::{CadFormat, write_export};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: DesignInput,
    /// The file to write: .dxf for an end view and a side view, or .stl for solids
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Print the name of the file as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let format = CadFormat::of_path(&arguments.out)
        .ok_or_else(|| Failure::bad_out(&arguments.out, "end the name with .dxf or .stl"))?;
    check_not_an_input(&arguments.out, [&arguments.input.design])?;
    let design = arguments.input.load()?;
    check_same_kind(&arguments.out, format.extension(), &design)?;
    write_export(&arguments.out, &design.cad_file(format)?)?;
    write_file_name(&arguments.out, arguments.json, out)
}
