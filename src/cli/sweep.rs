//! `bta-studio sweep`.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};

use super::input::DesignInput;
use super::progress::Progress;
use super::{Failure, tell};
use crate::model::EvaluateError;
use crate::study::{Output, Point, Sweep, SweepError, Variation};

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
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let design = arguments.input.load()?;
    let refuse = |error: SweepError| Failure::bad_input(format!("--vary {error}"));
    let variations = arguments.vary.iter().map(|text| Variation::parse(text, &design));
    let variations: Vec<Variation> = variations.collect::<Result<_, _>>().map_err(refuse)?;
    let outputs: Vec<Output> = Output::all(&design).filter(|output| !output.is_lobes()).collect();
    let paths = variations.iter().map(|variation| variation.parameter.path());
    let columns: Vec<String> = paths.chain(outputs.iter().map(|output| output.path())).collect();
    let sweep = Sweep::new(design, variations).map_err(refuse)?;

    let (opening, between, closing) = if arguments.json {
        ("[\n".to_owned(), ",\n", "\n]\n")
    } else {
        (columns.join(",") + ",status\n", "\n", "\n")
    };
    let rows = sweep.run(|values, point| {
        let results = outputs.iter().map(|output| output.get(point.as_ref().ok()?));
        let cells = values.iter().copied().map(Some).chain(results);
        let row = if arguments.json {
            json_row(&columns, cells, status(&point))
        } else {
            csv_row(cells, status(&point))
        };
        (row, point.err())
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

fn status(point: &Result<Point, EvaluateError>) -> &'static str {
    match point {
        Ok(point) => point.statics.bore.as_ref().map_or_else(|reason| reason.code(), |_| "ok"),
        Err(EvaluateError::Invalid(_)) => "invalid_design",
        Err(EvaluateError::TubeUnsolved) => "tube_unsolved",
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
