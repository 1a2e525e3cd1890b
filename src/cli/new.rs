//! `bta-studio new`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;

use super::input::{UnitsFlag, open_library, warn_if_built_in_is_shadowed};
use super::{Failure, write_json};
use crate::analysis::first_design::{HoleRequest, NoFirstDesign, USUAL_DIAMETERS_MM, USUAL_LENGTHS_MM};
use crate::design::library::Library;
use crate::design::{Target, Units, number};
use crate::study::CancelToken;

#[derive(clap::Args)]
pub struct Arguments {
    /// The hole's nominal diameter
    #[arg(long, value_name = "D", required_unless_present = "diameter_in", allow_negative_numbers = true)]
    diameter_mm: Option<String>,
    /// The same in inches. Numbers in --tolerance are then in inches too
    #[arg(long, value_name = "D", conflicts_with = "diameter_mm", allow_negative_numbers = true)]
    diameter_in: Option<String>,
    /// The hole's depth
    #[arg(long, value_name = "L", required_unless_present = "length_in", allow_negative_numbers = true)]
    length_mm: Option<String>,
    /// The same in inches
    #[arg(long, value_name = "L", conflicts_with = "length_mm", allow_negative_numbers = true)]
    length_in: Option<String>,
    /// A grade such as 42CrMo4, or a material that `presets` lists
    #[arg(long)]
    material: String,
    /// H7 to H12, JS7 to JS12, ±0.02, two deviations such as +0.05/-0.01, or two limits such as 38.00:38.05
    #[arg(long, default_value = "H9", allow_hyphen_values = true)]
    tolerance: String,
    /// What turns
    #[arg(long, default_value = "work")]
    turning: Turning,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Turning {
    Work,
    Tool,
    Both,
}

/// Reads whichever of `--NAME-mm` and `--NAME-in` is given. Returns its value in mm, and the units that it was in.
fn length_mm(
    name: &str,
    [millimetres, inches]: [&Option<String>; 2],
    usual_range_mm: [f64; 2],
) -> Result<(f64, Units), Failure> {
    let (text, units) = match inches {
        Some(text) => (text.as_str(), Units::Inch),
        // clap requires one of the two.
        None => (millimetres.as_deref().unwrap_or_default(), Units::Metric),
    };
    let unit = units.unit("mm");
    let refuse = |reason: String| Failure::bad_input(format!("--{name}-{}: {reason}", unit.label));
    let usual_range = usual_range_mm.map(|end_mm| unit.to_display(end_mm));
    let value = number::parse_argument(text, usual_range).map_err(|error| refuse(error.to_string()))?;
    if value <= 0.0 {
        return Err(refuse("use a value above zero".to_owned()));
    }
    Ok((unit.to_metric_rounded(value), units))
}

impl Arguments {
    fn request(&self, library: &Library) -> Result<HoleRequest, Failure> {
        let (diameter_mm, diameter_units) =
            length_mm("diameter", [&self.diameter_mm, &self.diameter_in], USUAL_DIAMETERS_MM)?;
        let (length_mm, _) = length_mm("length", [&self.length_mm, &self.length_in], USUAL_LENGTHS_MM)?;
        let target =
            Target::with_tolerance(diameter_mm, &self.tolerance, diameter_units).map_err(|reason| {
                Failure::bad_input(format!("the diameter and --tolerance give no target: {reason}"))
            })?;

        warn_if_built_in_is_shadowed(&library.materials, &self.material);
        let material = library
            .find_material(&self.material)
            .map_err(|reason| Failure::bad_input(format!("--material: {reason}")))?;
        let turning = match self.turning {
            Turning::Work => "work",
            Turning::Tool => "tool",
            Turning::Both => "both",
        };
        Ok(HoleRequest::new(target, length_mm, material, turning))
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let library = open_library();
    let request = arguments.request(&library)?;

    let units = arguments.units.printed(arguments.json);
    let outcome = request.first_design(&library, units, &CancelToken::default());
    let first = outcome.map_err(|error| match error {
        NoFirstDesign::CannotDrill { .. } => Failure::bad_input(error),
        NoFirstDesign::Missing(_) => Failure::other(error),
    })?;
    first.design.save(&arguments.out).map_err(Failure::other)?;

    let file = arguments.out.display().to_string();
    if arguments.json {
        let choices: Vec<String> = first.reasons.iter().map(ToString::to_string).collect();
        return Ok(write_json(&json!({ "file": file, "choices": choices, "design": first.design }), out)?);
    }
    writeln!(out, "{}\n", first.design.name)?;
    for reason in &first.reasons {
        let mark = if reason.falls_short { "!" } else { "" };
        writeln!(out, "{:<10}{}\n{mark:>8}  {}", reason.topic, reason.choice, reason.why)?;
    }
    Ok(writeln!(out, "\nEvery value is assumed. Written to {file}")?)
}
