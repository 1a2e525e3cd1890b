//! `bta-studio optimize`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde_json::{Map, Value, json};

use super::input::{DesignQuery, check_same_kind};
use super::progress::with_spinner;
use super::{Failure, write_alerts, write_file_name, write_json};
use crate::analysis::{Optimum, evaluate};
use crate::design::number::join_with_and;
use crate::design::{Design, Parameter, Unit, Units, excerpt, quantity};
use crate::figure::tables::differences::before_and_after;
use crate::study::{Goal, LobeLimit, Objective};

#[derive(Clone, Copy, ValueEnum)]
enum ObjectiveName {
    Oversize,
    EvenLoads,
    Lobes,
    /// The hole's distance from the middle of the design's target, at its mouth and its bottom
    Target,
    /// The heaviest pad load. By default it moves the radii at which the teeth hand over
    PadLoad,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    query: DesignQuery,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// A parameter and its bounds; may be repeated [default: each pad's angle, within 25°]
    #[arg(long, value_name = "PATH=FROM:TO")]
    vary: Vec<String>,
    /// What to minimise
    #[arg(long, default_value = "oversize")]
    objective: ObjectiveName,
    /// Aim for this diameter at full depth instead
    #[arg(long, value_name = "D", conflicts_with = "objective")]
    target_mm: Option<String>,
    /// The minimum support margin
    #[arg(long, value_name = "ANGLE", default_value = "15", value_parser = non_negative("°", [0.0, 180.0]))]
    min_margin_deg: f64,
    /// The maximum load on any pad
    #[arg(long, value_name = "LOAD", value_parser = non_negative("N", [0.0, f64::MAX]))]
    max_load_n: Option<f64>,
    /// Require that no lobes grow anywhere along the hole
    #[arg(long)]
    no_lobes: bool,
    /// Lift the limit on lobe gain, which is 100× over the hole, also with each pad 1° off
    #[arg(long, conflicts_with = "no_lobes")]
    allow_lobes: bool,
}

fn non_negative(unit: &'static str, usual_range: [f64; 2]) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text: &str| match quantity::parse_argument(text, Unit::metric(unit), usual_range) {
        Ok(value) if value < 0.0 => Err("use a value of 0 or more".to_owned()),
        Ok(value) => Ok(value),
        Err(error) => Err(error.to_string()),
    }
}

/// Parses `PATH=FROM:TO` into a parameter and its lower and upper bound.
fn parse_variable(text: &str, design: &Design) -> Result<(Parameter, [f64; 2]), String> {
    let malformed =
        || format!("“{}” is not PATH=FROM:TO; write it like head.pads.1.angle_deg=70:100", excerpt(text));
    let (path, range) = text.split_once('=').ok_or_else(malformed)?;
    let (from, to) = range.split_once(':').ok_or_else(malformed)?;

    let parameter = design.parameter(path.trim()).map_err(|error| error.to_string())?;
    let with_path = |reason: String| format!("{}: {reason}", parameter.path());
    let from = parse_bound(from, parameter, design).map_err(with_path)?;
    let to = parse_bound(to, parameter, design).map_err(with_path)?;
    Ok((parameter, [from.min(to), from.max(to)]))
}

fn parse_bound(text: &str, parameter: Parameter, design: &Design) -> Result<f64, String> {
    let value = parameter.parse_argument(design, text).map_err(|error| error.to_string())?;
    match parameter.range_error(value, Units::Metric) {
        Some(error) => Err(error),
        None => Ok(value),
    }
}

impl Arguments {
    fn goal(&self, design: &Design) -> Result<Goal, Failure> {
        let objective = self.objective(design)?;
        Ok(Goal {
            variables: self.variables(design, objective)?,
            objective,
            min_margin_deg: self.min_margin_deg,
            max_load_n: self.max_load_n,
            lobe_limit: LobeLimit::from_flags(self.no_lobes, self.allow_lobes),
        })
    }

    /// The parameters to vary, with their bounds.
    fn variables(
        &self,
        design: &Design,
        objective: Objective,
    ) -> Result<Vec<(Parameter, [f64; 2])>, Failure> {
        if self.vary.is_empty() {
            let variables = Goal::default_variables(design, objective);
            if variables.is_empty() {
                return Err(Failure::bad_input(
                    "a head with one tooth has no hand-over to move; give --vary",
                ));
            }
            return Ok(variables);
        }

        let mut variables: Vec<(Parameter, [f64; 2])> = Vec::new();
        for text in &self.vary {
            let (parameter, bounds) = parse_variable(text, design)
                .map_err(|reason| Failure::bad_input(format!("--vary {reason}")))?;
            if variables.iter().any(|(other, _)| *other == parameter) {
                let message = format!("--vary {} is given twice; remove one", parameter.path());
                return Err(Failure::bad_input(message));
            }
            variables.push((parameter, bounds));
        }
        Ok(variables)
    }

    fn objective(&self, design: &Design) -> Result<Objective, Failure> {
        // clap refuses `--target-mm` together with `--objective`.
        if let Some(text) = &self.target_mm {
            let target_mm = non_negative("mm", design.usual_hole_range_mm())(text)
                .map_err(|reason| Failure::bad_input(format!("--target-mm: {reason}")))?;
            return Ok(Objective::TargetDiameterMm(target_mm));
        }
        Ok(match self.objective {
            ObjectiveName::Oversize => Objective::LeastOversize,
            ObjectiveName::EvenLoads => Objective::EvenLoads,
            ObjectiveName::PadLoad => Objective::LeastPadLoad,
            ObjectiveName::Lobes => Objective::LeastLobeGrowth,
            ObjectiveName::Target if design.target.is_none() => {
                return Err(Failure::bad_input(
                    "--objective target: the design has no target; give one, as in --set target=38H9",
                ));
            }
            ObjectiveName::Target => Objective::MiddleOfTarget,
        })
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = arguments.query.analyse()?;
    let design = analysis.design();
    check_same_kind(&arguments.out, "ron", design)?;
    let goal = arguments.goal(design)?;
    let mut optimum =
        with_spinner("searching", || analysis.optimise_for(&goal, &|_| {})).map_err(|reason| {
            Failure::Other(format!("no design is feasible, and no file was written. {reason}"))
        })?;
    optimum.design.follow_edit(design);
    optimum.design.save(&arguments.out).map_err(Failure::other)?;

    if arguments.query.json {
        return write_json(&json_report(&goal, &optimum, &arguments.out)?, out);
    }
    let table = before_and_after(design, &optimum, analysis.units());
    let binding =
        if optimum.binding.is_empty() { "none".to_owned() } else { join_with_and(&optimum.binding) };
    writeln!(out, "{table}\nBinding: {binding}")?;
    if let Some(warning) = &optimum.lobe_warning {
        writeln!(out, "Warning: {warning}")?;
    }
    if !optimum.new_alerts.is_empty() {
        writeln!(out, "\nThe result has alerts that the starting design does not:")?;
        write_alerts(&optimum.new_alerts, out)?;
        writeln!(out)?;
    }
    write_file_name(&arguments.out, false, out)
}

fn json_report(goal: &Goal, optimum: &Optimum, file: &Path) -> Result<Value, Failure> {
    let mut values = Map::new();
    for (parameter, _) in &goal.variables {
        values.insert(parameter.path(), parameter.get(&optimum.design).into());
    }
    let results = evaluate(&optimum.design.at_full_depth())?;
    Ok(json!({
        "file": file.display().to_string(),
        "values": values,
        "binding": optimum.binding,
        "hole": results.hole.ok(),
        "support_margin_deg": results.support_margin_deg,
        "lobe_gain": optimum.lobe_gain,
        "starting_lobe_gain": optimum.starting_lobe_gain,
        "workshop_lobe_gain": optimum.workshop_lobe_gain,
        "lobe_warning": optimum.lobe_warning,
        "new_alerts": optimum.new_alerts,
        "design": optimum.design,
    }))
}
