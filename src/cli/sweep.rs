//! `bta-studio sweep`.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};

use super::input::{DesignInput, UnitsFlag};
use super::progress::Progress;
use super::{Failure, tell};
use crate::analysis::evaluate;
use crate::design::Unit;
use crate::model::Missing;
use crate::study::{Output, Sweep, SweepError, SweepPoint, Variation};

/// The ways in which a path names a unit that inch mode converts. An ending stands before any that it ends in.
const METRIC_ENDINGS: [&str; 12] = [
    "_mm_per_rev",
    "_n_per_m2",
    "_ns_per_m2",
    "_n_per_m",
    "_kg_m3",
    "_mm",
    "_um",
    "_nm",
    "_n",
    "_mpa",
    "_gpa",
    "_kg",
];

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: DesignInput,
    /// A parameter and its even steps, as in process.depth_mm=0:1000:11; once or twice
    #[arg(long, value_name = "PATH=FROM:TO:COUNT", required = true)]
    vary: Vec<String>,
    /// Print a JSON array, an object a point, instead of CSV
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let design = arguments.input.load()?;
    let refuse = |error: SweepError| Failure::bad_input(format!("--vary {error}"));
    let variations = arguments.vary.iter().map(|text| Variation::parse(text, &design));
    let variations: Vec<Variation> = variations.collect::<Result<_, _>>().map_err(refuse)?;
    let outputs: Vec<Output> = Output::main(&design).filter(|output| !output.is_slow()).collect();
    let units = arguments.units.printed(arguments.json);
    let varied =
        variations.iter().map(|variation| (variation.parameter.path(), variation.parameter.unit(units)));
    let results = outputs.iter().map(|output| (output.path(), units.unit(output.unit())));
    let (paths, column_units): (Vec<String>, Vec<Unit>) = varied.chain(results).unzip();
    let columns: Vec<String> =
        paths.iter().zip(&column_units).map(|(path, unit)| heading(path, *unit)).collect();
    let sweep = Sweep::new(design, variations).map_err(refuse)?;

    let (opening, between, closing) = if arguments.json {
        ("[\n".to_owned(), ",\n", "\n]\n")
    } else {
        (columns.join(",") + ",status\n", "\n", "\n")
    };
    let rows = sweep.run(|values, design, solver| {
        let point = SweepPoint::solve(design, solver);
        let results = outputs.iter().map(|output| output.of_point(point.as_ref().ok()?));
        let metric_cells = values.iter().copied().map(Some).chain(results);
        let cells = metric_cells.zip(&column_units).map(|(cell, unit)| Some(unit.shown(cell?)));
        let row = if arguments.json {
            json_row(&columns, cells, status(&point))
        } else {
            csv_row(cells, status(&point))
        };
        // Evaluating the design again gives the whole cause, with its remedy.
        let cause = if point.is_err() { evaluate(design).err() } else { None };
        (row, cause)
    });
    let (mut impossible, mut first_cause) = (0, None);
    // Rows on a terminal show the progress themselves, and would break up a bar.
    let progress = (!io::stdout().is_terminal()).then(|| Progress::bar("sweeping"));
    for (index, (row, error)) in rows.enumerate() {
        if let Some(progress) = progress.as_ref().filter(|_| index % 256 == 0) {
            progress.set(index as f64 / sweep.points() as f64);
        }
        write!(out, "{}{row}", if index == 0 { &opening } else { between })?;
        impossible += usize::from(error.is_some());
        first_cause = first_cause.or(error);
    }
    drop(progress);
    write!(out, "{closing}")?;
    out.flush()?;
    if let Some(cause) = first_cause {
        tell(&format!("note: {impossible} of {} points have no results. The first: {cause}", sweep.points()));
    }
    Ok(())
}

/// A path ends in its metric unit. For a converted column, that ending gives way to the unit that is printed.
fn heading(path: &str, unit: Unit) -> String {
    if unit.label == unit.metric {
        return path.to_owned();
    }
    let ending = METRIC_ENDINGS.into_iter().find(|ending| path.ends_with(ending)).unwrap_or_default();
    format!("{} ({})", &path[..path.len() - ending.len()], unit.label)
}

fn status(point: &Result<SweepPoint, Missing>) -> &'static str {
    match point {
        Ok(point) => point.statics.drilled.as_ref().map_or_else(|reason| reason.code(), |_| "ok"),
        Err(Missing::TubeUnsolved) => "tube_unsolved",
        Err(_) => "invalid_design",
    }
}

/// Cells hold only numbers and codes, so nothing needs quoting.
fn csv_row(cells: impl Iterator<Item = Option<f64>>, status: &str) -> String {
    let mut row = String::with_capacity(1024);
    for cell in cells {
        if let Some(value) = cell {
            _ = write!(row, "{value}");
        }
        row.push(',');
    }
    row + status
}

fn json_row(columns: &[String], cells: impl Iterator<Item = Option<f64>>, status: &str) -> String {
    let mut object: serde_json::Map<_, _> =
        columns.iter().cloned().zip(cells.map(serde_json::Value::from)).collect();
    object.insert("status".to_owned(), status.into());
    serde_json::Value::Object(object).to_string()
}
