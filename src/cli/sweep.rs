//! `bta-studio sweep`.

use std::fmt::Write as _;
use std::io::{self, IsTerminal, Write};

use super::input::{DesignInput, UnitsFlag};
use super::progress::Progress;
use super::{Failure, print_message};
use crate::analysis::{Analysis, EvaluateError, Output, Sweep, SweepError, Variation};
use crate::design::{Unit, Units};
use crate::model::Missing;

/// The suffixes of a path that name a unit which inch mode converts. The first one that matches is used.
const METRIC_SUFFIXES: [&str; 17] = [
    "_mm_per_min",
    "_m_per_min",
    "_l_per_min",
    "_m_per_s",
    "_kw",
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
const ROWS_PER_PROGRESS_UPDATE: usize = 256;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: DesignInput,
    /// A parameter and its evenly spaced values, as in process.depth_mm=0:1000:11; give it once or twice
    #[arg(long, value_name = "PATH=FROM:TO:COUNT", required = true)]
    vary: Vec<String>,
    /// Print a JSON array, with one object for each point, instead of CSV
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
}

/// A column of the output: a varied parameter or a result.
struct Column {
    heading: String,
    unit: Unit,
}

/// The output for one point of the sweep.
struct Row {
    text: String,
    /// Why the point has no results, if it has none.
    error: Option<EvaluateError>,
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let design = arguments.input.load()?;
    let bad_vary = |error: SweepError| Failure::bad_input(format!("--vary {error}"));
    let mut variations = Vec::new();
    for text in &arguments.vary {
        variations.push(Variation::parse(text, &design).map_err(bad_vary)?);
    }
    let outputs: Vec<Output> = Output::main(&design).filter(|output| !output.is_slow()).collect();
    let columns = columns(&variations, &outputs, arguments.units.printed(arguments.json));
    let sweep = Sweep::new(Analysis::new(design), variations).map_err(bad_vary)?;

    let rows = sweep.run(|values, point| {
        // The evaluation gives the full error, with its remedy.
        let error = if point.modes().is_err() { point.evaluation().err() } else { None };
        let has_results = error.is_none();
        let results = outputs.iter().map(|output| point.value_of(*output).ok().filter(|_| has_results));
        let metric_cells = values.iter().copied().map(Some).chain(results);
        let cells = metric_cells.zip(&columns).map(|(cell, column)| Some(column.unit.to_display(cell?)));
        let text = if arguments.json {
            json_row(&columns, cells, status(point))
        } else {
            csv_row(cells, status(point))
        };
        Row { text, error }
    });
    Ok(write_rows(rows, sweep.points(), &columns, arguments.json, out)?)
}

/// Writes the rows as they are computed, then notes on standard error how many have no results.
fn write_rows(
    rows: impl Iterator<Item = Row>,
    row_count: usize,
    columns: &[Column],
    as_json: bool,
    out: &mut impl Write,
) -> io::Result<()> {
    let header = if as_json { "[\n".to_owned() } else { csv_header(columns) };
    let separator = if as_json { ",\n" } else { "\n" };
    let footer = if as_json { "\n]\n" } else { "\n" };

    // Rows on a terminal show the progress themselves, and would break up a bar.
    let progress = if io::stdout().is_terminal() { None } else { Some(Progress::bar("sweeping")) };
    let mut failed_count = 0_usize;
    let mut first_error = None;
    for (index, row) in rows.enumerate() {
        if let Some(progress) = &progress
            && index % ROWS_PER_PROGRESS_UPDATE == 0
        {
            progress.set(index as f64 / row_count as f64);
        }
        write!(out, "{}{}", if index == 0 { &header } else { separator }, row.text)?;
        if let Some(error) = row.error {
            failed_count += 1;
            first_error.get_or_insert(error);
        }
    }
    drop(progress);
    write!(out, "{footer}")?;
    out.flush()?;

    if let Some(error) = first_error {
        print_message(&format!(
            "note: {failed_count} of {row_count} points have no results. The first: {error}"
        ));
    }
    Ok(())
}

/// The varied parameters, followed by the results.
fn columns(variations: &[Variation], outputs: &[Output], units: Units) -> Vec<Column> {
    let mut columns = Vec::new();
    for variation in variations {
        let unit = variation.parameter.unit(units);
        columns.push(Column { heading: heading(&variation.parameter.path(), unit), unit });
    }
    for output in outputs {
        let unit = units.unit(output.unit());
        columns.push(Column { heading: heading(&output.path(), unit), unit });
    }
    columns
}

/// A path ends in its metric unit. For a converted column, the unit that is printed replaces that suffix.
fn heading(path: &str, unit: Unit) -> String {
    if unit.label == unit.metric {
        return path.to_owned();
    }
    let stem = METRIC_SUFFIXES.into_iter().find_map(|suffix| path.strip_suffix(suffix)).unwrap_or(path);
    format!("{stem} ({})", unit.label)
}

/// The text of the last column: `ok`, or a code that says why a result is missing.
fn status(point: &Analysis) -> &'static str {
    let Ok(statics) = point.statics() else { return "invalid_design" };
    let has_buckled =
        [point.bending_hz().err(), point.hole_path().err()].contains(&Some(Missing::WholeTubeBuckles));
    match statics.drilled {
        _ if point.modes().is_err() => "tube_unsolved",
        Err(reason) => reason.code(),
        Ok(_) if has_buckled => "whole_tube_buckles",
        Ok(_) => "ok",
    }
}

fn csv_header(columns: &[Column]) -> String {
    let headings: Vec<&str> = columns.iter().map(|column| column.heading.as_str()).collect();
    headings.join(",") + ",status\n"
}

/// The `csv` crate is not needed here: cells hold only numbers and codes, so nothing needs quoting.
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

fn json_row(columns: &[Column], cells: impl Iterator<Item = Option<f64>>, status: &str) -> String {
    let mut object = serde_json::Map::new();
    for (column, cell) in columns.iter().zip(cells) {
        object.insert(column.heading.clone(), cell.into());
    }
    object.insert("status".to_owned(), status.into());
    serde_json::Value::Object(object).to_string()
}
