//! `bta-studio optimize`.

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;

use super::input::Question;
use super::progress::while_busy;
use super::{Failure, write_json};
use crate::analysis::evaluate;
use crate::design::number::{self, listed};
use crate::design::{Design, Parameter, Units, excerpt};
use crate::figure::tables::differences::before_and_after;
use crate::study::{Goal, Objective};

#[derive(Clone, Copy, ValueEnum)]
enum Aim {
    Oversize,
    EvenLoads,
    Lobes,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    question: Question,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// A parameter and its bounds; may be repeated [default: each pad's angle, within 25°]
    #[arg(long, value_name = "PATH=FROM:TO")]
    vary: Vec<String>,
    /// What to make least
    #[arg(long, default_value = "oversize")]
    objective: Aim,
    /// Aim for this diameter at full depth instead
    #[arg(long, value_name = "D", conflicts_with = "objective")]
    target_mm: Option<String>,
    /// The least support margin
    #[arg(long, value_name = "ANGLE", default_value = "15", value_parser = margin_deg)]
    min_margin_deg: f64,
    /// The greatest load on any pad
    #[arg(long, value_name = "LOAD", value_parser = load_n)]
    max_load_n: Option<f64>,
    /// Let no lobes grow anywhere along the hole
    #[arg(long)]
    no_lobes: bool,
}

fn margin_deg(text: &str) -> Result<f64, String> {
    not_negative(text, [0.0, 180.0])
}

fn load_n(text: &str) -> Result<f64, String> {
    not_negative(text, [0.0, f64::MAX])
}

fn not_negative(text: &str, usual: [f64; 2]) -> Result<f64, String> {
    let value = number::parse_argument(text, usual).map_err(|error| error.to_string())?;
    if value < 0.0 { Err("use a value of 0 or more".to_owned()) } else { Ok(value) }
}

fn variable(text: &str, design: &Design) -> Result<(Parameter, [f64; 2]), String> {
    let malformed =
        || format!("“{}” is not PATH=FROM:TO; write it like head.pads.1.angle_deg=70:100", excerpt(text));
    let (path, (from, to)) = text
        .split_once('=')
        .and_then(|(path, range)| Some((path, range.split_once(':')?)))
        .ok_or_else(malformed)?;
    let parameter = design.parameter(path.trim()).map_err(|error| error.to_string())?;
    let read = |end: &str| {
        let value = parameter.parse_argument(design, end).map_err(|error| error.to_string())?;
        parameter.range_error(value, Units::Metric).map_or(Ok(value), Err)
    };
    let [from, to] = [from, to].map(|end| read(end).map_err(|why| format!("{}: {why}", parameter.path())));
    let (from, to) = (from?, to?);
    Ok((parameter, [from.min(to), from.max(to)]))
}

impl Arguments {
    fn goal(&self, design: &Design) -> Result<Goal, Failure> {
        let mut variables: Vec<(Parameter, [f64; 2])> = Vec::new();
        for text in &self.vary {
            let (parameter, bounds) =
                variable(text, design).map_err(|why| Failure::bad_input(format!("--vary {why}")))?;
            if variables.iter().any(|(other, _)| *other == parameter) {
                return Err(Failure::bad_input(format!(
                    "--vary {} is given twice; remove one",
                    parameter.path()
                )));
            }
            variables.push((parameter, bounds));
        }
        let target_mm =
            self.target_mm.as_deref().map(|text| not_negative(text, design.usual_hole_range_mm()));
        let target_mm =
            target_mm.transpose().map_err(|why| Failure::bad_input(format!("--target-mm: {why}")))?;
        let objective = match self.objective {
            Aim::Oversize => target_mm.map_or(Objective::LeastOversize, Objective::TargetDiameterMm),
            Aim::EvenLoads => Objective::EvenLoads,
            Aim::Lobes => Objective::LeastLobeGrowth,
        };
        Ok(Goal {
            variables: if variables.is_empty() { Goal::standard(design).variables } else { variables },
            objective,
            min_margin_deg: self.min_margin_deg,
            max_load_n: self.max_load_n,
            forbids_lobes: self.no_lobes,
        })
    }
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = arguments.question.analyse()?;
    let design = analysis.design();
    let goal = arguments.goal(design)?;
    let optimum = while_busy("searching", || analysis.optimise_for(&goal, &|_| {}))
        .map_err(|why| Failure::Other(format!("no design is feasible, and no file was written. {why}")))?;
    optimum.design.save(&arguments.out).map_err(|error| Failure::Other(error.to_string()))?;
    if arguments.question.json {
        let values: serde_json::Map<_, _> = goal
            .variables
            .iter()
            .map(|(parameter, _)| (parameter.path(), parameter.get(&optimum.design).into()))
            .collect();
        let results = evaluate(&optimum.design.at_full_depth())?;
        let report = serde_json::json!({
            "file": arguments.out.display().to_string(),
            "values": values,
            "binding": optimum.binding,
            "hole": results.hole.ok(),
            "support_margin_deg": results.support_margin_deg,
            "design": optimum.design,
        });
        return Ok(write_json(&report, out)?);
    }
    let binding = if optimum.binding.is_empty() { "none".to_owned() } else { listed(&optimum.binding) };
    Ok(writeln!(
        out,
        "{}\nBinding: {binding}\nWritten to {}",
        before_and_after(design, &optimum.design, analysis.units()),
        arguments.out.display()
    )?)
}
