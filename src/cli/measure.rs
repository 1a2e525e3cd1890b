//! `bta-studio inspect`, `fit-entrance`, `fit-vibration` and `fit-holes`.

use std::io::Write;
use std::path::PathBuf;

use serde_json::json;

use super::input::{Question, protect_inputs};
use super::progress::while_busy;
use super::reading::{LayoutFlags, RecordingInput, refusal, tell_notes};
use super::{Failure, write_json};
use crate::design::{Design, number};
use crate::figure::tables::measured::{channels_table, fit_table};
use crate::measure::fit::Fit;
use crate::measure::fit::entrance::fit_entrance;
use crate::measure::fit::holes::fit_holes;
use crate::measure::fit::vibration::{VibrationSurvey, fit_vibration};
use crate::measure::hole_table::HoleTable;
use crate::measure::spectral::PowerSpectrum;
use crate::measure::{Channel, ChannelPick, DataError, Quantity, Recording};
use crate::study::CancelToken;

#[derive(clap::Args)]
pub struct Inspect {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: RecordingInput,
}

#[derive(clap::Args)]
pub struct Target {
    #[command(flatten)]
    question: Question,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
}

#[derive(clap::Args)]
pub struct Entrance {
    #[command(flatten)]
    target: Target,
    /// The thrust's channel, by name or number, as in Fz or 1:kN
    #[arg(long, value_name = "CHANNEL[:UNIT]")]
    thrust: Option<String>,
    /// The torque's channel, by name or number, as in Mz or 2:Nm
    #[arg(long, value_name = "CHANNEL[:UNIT]")]
    torque: Option<String>,
    #[command(flatten)]
    input: RecordingInput,
}

#[derive(clap::Args)]
pub struct Vibration {
    #[command(flatten)]
    target: Target,
    /// The sensor's distance from the spindle
    #[arg(long, value_name = "Z", value_parser = number::parse)]
    sensor_mm: f64,
    /// The depth at which the recording starts
    #[arg(long, value_name = "DEPTH", default_value = "0", value_parser = number::parse)]
    start_mm: f64,
    /// The channel, by name or number, if there are several
    #[arg(long)]
    channel: Option<String>,
    #[command(flatten)]
    input: RecordingInput,
}

#[derive(clap::Args)]
pub struct Holes {
    #[command(flatten)]
    target: Target,
    /// Delimited text or a workbook, with columns for depth and diameter
    table: PathBuf,
    #[command(flatten)]
    layout: LayoutFlags,
}

impl Target {
    /// The design to fit. `data` is the file that it is fitted to, which `--out` must not destroy.
    fn load_design(&self, data: &PathBuf) -> Result<Design, Failure> {
        protect_inputs(&self.out, [data])?;
        self.question.input.load()
    }

    fn deliver(&self, fit: &Fit, warnings: &[String], out: &mut impl Write) -> Result<(), Failure> {
        fit.design.save(&self.out).map_err(|error| Failure::Other(error.to_string()))?;
        if !self.question.json {
            return Ok(writeln!(
                out,
                "{}\nWritten to {}",
                fit_table(fit, self.question.units()),
                self.out.display()
            )?);
        }
        let changes = fit.changes.iter().map(|change| json!({ "path": change.parameter.path(), "old": change.before, "new": change.after, "fixed": change.is_fixed }));
        let report = json!({ "file": self.out.display().to_string(), "changes": changes.collect::<Vec<_>>(), "findings": fit.findings, "warnings": warnings, "design": fit.design });
        Ok(write_json(&report, out)?)
    }
}

pub fn inspect(arguments: &Inspect, out: &mut impl Write) -> Result<(), Failure> {
    let recording = arguments.input.load()?;
    let peak_hz =
        |channel: &Channel| Some(PowerSpectrum::of(&channel.values, channel.rate_hz?).strongest()?[0]);
    if !arguments.json {
        write!(out, "{}", channels_table(&recording))?;
        for channel in &recording.channels {
            if let Some(hz) = peak_hz(channel) {
                writeln!(out, "{} is strongest at {} Hz.", channel.name, number::significant(hz, 3))?;
            }
        }
        return Ok(());
    }
    let channels = recording.channels.iter().map(|channel| {
        json!({
            "name": channel.name,
            "unit": channel.unit,
            "samples": channel.values.len(),
            "rate_hz": channel.rate_hz,
            "mean": channel.mean(),
            "peak_hz": peak_hz(channel),
        })
    });
    Ok(write_json(&json!({ "channels": channels.collect::<Vec<_>>(), "warnings": recording.warnings }), out)?)
}

fn pick(recording: &Recording, quantity: Quantity, given: Option<&str>) -> Result<ChannelPick, DataError> {
    let with_unit = given
        .and_then(|given| given.rsplit_once(':'))
        .filter(|_| given.is_some_and(|given| recording.find(given).is_err()));
    let channel = with_unit
        .map(|(name, _)| name)
        .or(given)
        .map_or_else(|| recording.recognise(quantity), |name| recording.find(name));
    let picked =
        channel.and_then(|channel| recording.pick(channel, quantity, with_unit.map(|(_, unit)| unit)));
    picked.map_err(|why| {
        DataError(format!("{why}; give it as in --{} 1:{}", quantity.word(), quantity.units()[0].0))
    })
}

pub fn entrance(arguments: &Entrance, out: &mut impl Write) -> Result<(), Failure> {
    let design = arguments.target.load_design(&arguments.input.recording)?;
    let recording = arguments.input.load()?;
    let refuse = |why: DataError| refusal(&arguments.input.recording, why);
    let thrust = pick(&recording, Quantity::Thrust, arguments.thrust.as_deref()).map_err(refuse)?;
    let torque = pick(&recording, Quantity::Torque, arguments.torque.as_deref()).map_err(refuse)?;
    let found = fit_entrance(&design, &recording, [thrust, torque], arguments.target.question.units())
        .map_err(refuse)?;
    arguments.target.deliver(&found.fit, &recording.warnings, out)
}

pub fn vibration(arguments: &Vibration, out: &mut impl Write) -> Result<(), Failure> {
    let design = arguments.target.load_design(&arguments.input.recording)?;
    let refuse = |why: DataError| refusal(&arguments.input.recording, why);
    for (flag, value, most) in [
        ("sensor-mm", arguments.sensor_mm, design.tube.length_mm),
        ("start-mm", arguments.start_mm, design.full_depth_mm()),
    ] {
        if !(0.0..=most).contains(&value) {
            return Err(Failure::bad_input(format!("--{flag} {value}: use a value from 0 to {most} mm")));
        }
    }
    let recording = arguments.input.load()?;
    let channel = match (&arguments.channel, recording.channels.len()) {
        (Some(name), _) => recording.find(name),
        (None, 1) => Ok(0),
        (None, count) => Err(DataError(format!("it has {count} channels; choose one with --channel"))),
    };
    let survey = channel
        .and_then(|channel| VibrationSurvey::new(&design, &recording, channel, arguments.start_mm))
        .map_err(refuse)?;
    let fit = while_busy("fitting", || {
        fit_vibration(
            &design,
            &survey,
            arguments.sensor_mm,
            &recording.name,
            arguments.target.question.units(),
            &CancelToken::default(),
        )
    })
    .ok_or(Failure::Cancelled)?;
    arguments.target.deliver(&fit.map_err(refuse)?, &recording.warnings, out)
}

pub fn holes(arguments: &Holes, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.table;
    let mut design = arguments.target.load_design(path)?;
    let table =
        HoleTable::read(path, &arguments.layout.options(), &design).map_err(|why| refusal(path, why))?;
    tell_notes(path, &table.warnings);
    design.replace_holes(table.holes, false).map_err(|invalid| refusal(path, invalid))?;
    let source = path.file_name().unwrap_or_default().to_string_lossy();
    let fit =
        fit_holes(&design, &source, arguments.target.question.units()).map_err(|why| refusal(path, why))?;
    arguments.target.deliver(&fit, &table.warnings, out)
}
