//! `bta-studio roundness` and `fit-roundness`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::input::{UnitsFlag, check_not_an_input, parse_length_mm};
use super::measure::FitArguments;
use super::progress::with_spinner;
use super::reading::{LayoutFlags, print_warnings};
use super::{Failure, write_json};
use crate::analysis::Analysis;
use crate::figure::tables::evidence::trace_table;
use crate::measure::fit::roundness::fit_roundness;
use crate::measure::trace::{RoundnessTrace, TraceFile};

#[derive(clap::Args)]
pub struct TraceArguments {
    /// Delimited text or a workbook, with angles and readings, or with the coordinates of points
    trace: PathBuf,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    units: UnitsFlag,
    #[command(flatten)]
    layout: LayoutFlags,
}

#[derive(clap::Args)]
pub struct FitTracesArguments {
    #[command(flatten)]
    common: FitArguments,
    /// Files that hold traces at two depths or more
    #[arg(required = true)]
    traces: Vec<PathBuf>,
    /// The depth of each trace, as in 200,600, unless the files give it
    #[arg(long, value_name = "Z,Z", value_delimiter = ',', value_parser = parse_length_mm)]
    depths_mm: Vec<f64>,
    #[command(flatten)]
    layout: LayoutFlags,
}

fn read(path: &Path, layout: &LayoutFlags) -> Result<TraceFile, Failure> {
    let file = TraceFile::read(path, &layout.options()).map_err(|reason| Failure::bad_file(path, reason))?;
    print_warnings(path, &file.warnings);
    Ok(file)
}

fn trace_json(trace: &RoundnessTrace) -> Value {
    let lobes: Vec<Value> = trace
        .lobes
        .iter()
        .map(|wave| json!({ "count": wave.count, "amplitude_um": wave.amplitude_um }))
        .collect();
    json!({
        "roundness_um": trace.roundness_um,
        "diameter_mm": trace.diameter_mm,
        "centre_mm": trace.centre_mm,
        "depth_mm": trace.depth_mm,
        "is_arc": trace.is_arc,
        "lobes": lobes,
    })
}

/// The JSON opens with the least round of a file's traces.
pub fn run(arguments: &TraceArguments, out: &mut impl Write) -> Result<(), Failure> {
    let file = read(&arguments.trace, &arguments.layout)?;
    if arguments.json {
        let worst = file.traces.iter().max_by(|a, b| a.roundness_um.total_cmp(&b.roundness_um));
        let mut report = worst.map_or_else(|| json!({}), trace_json);
        if file.traces.len() > 1 {
            report["traces"] = file.traces.iter().map(trace_json).collect();
        }
        report["warnings"] = json!(file.warnings);
        return write_json(&report, out);
    }
    for trace in &file.traces {
        write!(out, "{}", trace_table(trace, arguments.units.chosen()))?;
    }
    Ok(())
}

pub fn fit(arguments: &FitTracesArguments, out: &mut impl Write) -> Result<(), Failure> {
    check_not_an_input(&arguments.common.out, &arguments.traces)?;
    let analysis = Analysis::new(arguments.common.load_design(None)?).with_units(arguments.common.units());
    let mut traces = Vec::new();
    let mut warnings = Vec::new();
    for path in &arguments.traces {
        let file = read(path, &arguments.layout)?;
        traces.extend(file.traces);
        warnings.extend(file.warnings);
    }
    if !arguments.depths_mm.is_empty() && arguments.depths_mm.len() != traces.len() {
        return Err(Failure::bad_input(format!(
            "--depths-mm: give one depth for each of the {} traces",
            traces.len()
        )));
    }
    for (trace, depth_mm) in traces.iter_mut().zip(&arguments.depths_mm) {
        trace.depth_mm = Some(*depth_mm);
    }
    let fit = with_spinner("fitting", || fit_roundness(&analysis, &traces)).map_err(Failure::bad_input)?;
    arguments.common.save_and_print(&fit, &warnings, out)
}
