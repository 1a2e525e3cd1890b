//! `bta-studio new`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;

use super::input::{
    UnitsFlag, check_same_kind, find_machine, load_named, one_of, open_library, warn_if_built_in_is_shadowed,
};
use super::{Failure, print_notes, write_json};
use crate::analysis::first_design::{
    HeadChoice, HoleRequest, NoFirstDesign, TubeWish, USUAL_DIAMETERS_MM, USUAL_LENGTHS_MM,
};
use crate::design::library::Library;
use crate::design::tubes::parse_size;
use crate::design::{Design, HeadLayout, Operation, Target, Turning, Units, quantity};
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
    /// H7 to H16, JS7 to JS16, ±0.02, deviations such as +0.05/-0.01, or limits such as 38.00:38.05 [default: H9]
    #[arg(long, allow_hyphen_values = true)]
    tolerance: Option<String>,
    /// What turns [default: as on the machine, or else work]
    #[arg(long, value_parser = one_of(Turning::ALL, Turning::key))]
    turning: Option<Turning>,
    /// A machine that `presets` lists, a machine file, or a design file whose machine is taken
    #[arg(long, value_name = "NAME")]
    machine: Option<String>,
    /// Scale the head of this design file or preset
    #[arg(long, value_name = "DESIGN")]
    like: Option<PathBuf>,
    /// The number of inserts [default: three, or one for a narrow ring]
    #[arg(long, conflicts_with = "like", value_parser = one_of(HeadLayout::ALL, HeadLayout::key))]
    inserts: Option<HeadLayout>,
    /// The tube's outer and inner diameter
    #[arg(long, value_name = "22/14")]
    tube: Option<String>,
    /// The tube's length
    #[arg(long, value_name = "L", allow_negative_numbers = true)]
    tube_length_mm: Option<String>,
    /// Counterbore a hole of this diameter
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    prebore_mm: Option<String>,
    /// Trepan, and leave a core of this diameter
    #[arg(long, value_name = "D", conflicts_with = "prebore_mm", allow_negative_numbers = true)]
    core_mm: Option<String>,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Print JSON instead of text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

/// The text of whichever of `--NAME-mm` and `--NAME-in` is given, and its units.
fn given<'a>(millimetres: Option<&'a str>, inches: Option<&'a str>) -> (&'a str, Units) {
    match inches {
        Some(text) => (text, Units::Inch),
        // clap requires one of the two.
        None => (millimetres.unwrap_or_default(), Units::Metric),
    }
}

fn length_mm(name: &str, text: &str, units: Units, usual_range_mm: [f64; 2]) -> Result<f64, String> {
    let unit = units.unit("mm");
    let refuse = |reason: String| format!("--{name}-{}: {reason}", unit.label);
    let length_mm =
        quantity::parse_argument(text, unit, usual_range_mm).map_err(|error| refuse(error.to_string()))?;
    if length_mm <= 0.0 {
        return Err(refuse("use a value above zero".to_owned()));
    }
    Ok(length_mm)
}

impl Arguments {
    fn target(&self) -> Result<Target, Failure> {
        let (diameter, units) = given(self.diameter_mm.as_deref(), self.diameter_in.as_deref());
        let tolerance = self.tolerance.as_deref().unwrap_or_default();
        let diameter_mm = match length_mm("diameter", diameter, units, USUAL_DIAMETERS_MM) {
            Err(error) if !Target::is_stated_in(diameter) => return Err(Failure::BadInput(error)),
            outcome => outcome.ok(),
        };
        let target = Target::from_diameter_and_tolerance([diameter, tolerance], diameter_mm, units).map_err(
            |reason| Failure::bad_input(format!("the diameter and --tolerance give no target: {reason}")),
        )?;
        print_notes(Target::shaft_fit_note(diameter).or_else(|| Target::shaft_fit_note(tolerance)));
        Ok(target)
    }

    fn request(&self, library: &Library) -> Result<HoleRequest, Failure> {
        let target = self.target()?;
        let (length, units) = given(self.length_mm.as_deref(), self.length_in.as_deref());
        let length_mm = length_mm("length", length, units, USUAL_LENGTHS_MM).map_err(Failure::BadInput)?;
        warn_if_built_in_is_shadowed(&library.materials, &self.material);
        let material = library
            .find_material(&self.material)
            .map_err(|reason| Failure::bad_input(format!("--material: {reason}")))?;
        let mut request = HoleRequest::new(target, length_mm, material, self.turning.unwrap_or_default());
        if let Some(name) = &self.machine {
            let card = find_machine(library, name)
                .map_err(|reason| Failure::bad_input(format!("--machine: {reason}")))?;
            request.use_machine(card, self.turning);
        }
        if let Some(master) = &self.like {
            request.head = HeadChoice::Like(Box::new(load_named(master)?));
        } else if let Some(layout) = self.inserts {
            request.head = HeadChoice::Layout(layout);
        }
        request.operation = self.operation().map_err(Failure::BadInput)?;
        request.tube = self.tube_wish(target.nominal_mm()).map_err(Failure::BadInput)?;
        Ok(request)
    }

    fn operation(&self) -> Result<Option<(Operation, f64)>, String> {
        let (operation, name, text) = match (&self.prebore_mm, &self.core_mm) {
            (Some(text), _) => (Operation::Counterboring, "prebore", text),
            (None, Some(text)) => (Operation::Trepanning, "core", text),
            (None, None) => return Ok(None),
        };
        Ok(Some((operation, length_mm(name, text, Units::Metric, USUAL_DIAMETERS_MM)?)))
    }

    fn tube_wish(&self, head_mm: f64) -> Result<TubeWish, String> {
        let mut wish = TubeWish::default();
        if let Some(text) = &self.tube {
            wish.size_mm =
                Some(parse_size(text, Units::Metric, head_mm).map_err(|reason| format!("--tube: {reason}"))?);
        }
        if let Some(text) = &self.tube_length_mm {
            wish.length_mm = Some(length_mm("tube-length", text, Units::Metric, USUAL_LENGTHS_MM)?);
        }
        Ok(wish)
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let library = open_library();
    let request = arguments.request(&library)?;

    check_same_kind(&arguments.out, "ron", &Design::default_preset())?;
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
        return write_json(&json!({ "file": file, "choices": choices, "design": first.design }), out);
    }
    writeln!(out, "{}\n", first.design.name)?;
    for reason in &first.reasons {
        let mark = if reason.falls_short { "!" } else { "" };
        writeln!(out, "{:<10}{}\n{mark:>8}  {}", reason.topic, reason.choice, reason.why)?;
    }
    Ok(writeln!(out, "\nEvery value is assumed. Written to {file}")?)
}
