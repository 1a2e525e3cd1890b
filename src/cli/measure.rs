//! `bta-studio inspect`, `fit-entrance`, `fit-vibration` and `fit-holes`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::input::Question;
use super::progress::{Progress, while_busy};
use super::{Failure, tell, write_json};
use crate::design::number;
use crate::figure::measured::{channels_table, fit_table};
use crate::measure::entrance::fit_entrance;
use crate::measure::holes::{fit_holes, holes_in};
use crate::measure::read::{Kind, read};
use crate::measure::spectral::PowerSpectrum;
use crate::measure::vibration::{Survey, fit_vibration};
use crate::measure::{Fit, Pick, Quantity, Recording, Unsuitable};
use crate::study::Cancel;

#[derive(clap::Args)]
pub struct Signal {
    /// Delimited text, DynoWare CSV, LabVIEW LVM or WAV
    recording: PathBuf,
    /// The sampling rate, for a file with no time base
    #[arg(long, value_name = "RATE", value_parser = rate)]
    rate_hz: Option<f64>,
}

#[derive(clap::Args)]
pub struct Inspect {
    #[command(flatten)]
    signal: Signal,
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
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
    #[command(flatten)]
    signal: Signal,
    /// The thrust's channel, by name or number, as in Fz or 1:kN
    #[arg(long, value_name = "CHANNEL[:UNIT]")]
    thrust: Option<String>,
    /// The torque's channel, by name or number, as in Mz or 2:Nm
    #[arg(long, value_name = "CHANNEL[:UNIT]")]
    torque: Option<String>,
}

#[derive(clap::Args)]
pub struct Vibration {
    #[command(flatten)]
    target: Target,
    #[command(flatten)]
    signal: Signal,
    /// The sensor's distance from the spindle
    #[arg(long, value_name = "Z", value_parser = number::parse)]
    sensor_mm: f64,
    /// The depth at which the recording starts
    #[arg(long, value_name = "DEPTH", default_value = "0", value_parser = number::parse)]
    start_mm: f64,
    /// The channel, by name or number, if there are several
    #[arg(long)]
    channel: Option<String>,
}

#[derive(clap::Args)]
pub struct Holes {
    #[command(flatten)]
    target: Target,
    /// A table with columns for depth, feed and diameter
    table: PathBuf,
}

fn rate(text: &str) -> Result<f64, &'static str> {
    number::parse(text)
        .ok()
        .filter(|hz| (1e-6..=1e9).contains(hz))
        .ok_or("use a rate above 0 and up to 1e9 Hz")
}

fn refusal(path: &Path) -> impl Fn(Unsuitable) -> Failure {
    move |why| Failure::bad_input(format!("{}: {why}", path.display()))
}

fn load(path: &Path, kind: Kind) -> Result<Recording, Failure> {
    let progress = Progress::bar("reading");
    let recording = read(path, kind, &Cancel::default(), &|share| progress.set(share))
        .map_err(|error| refusal(path)(Unsuitable(error.to_string())))?;
    drop(progress);
    recording.warnings.iter().for_each(|warning| tell(&format!("note: {}: {warning}", path.display())));
    Ok(recording)
}

impl Signal {
    fn load(&self) -> Result<Recording, Failure> {
        let recording = load(&self.recording, Kind::Signal)?;
        Ok(Recording { rate_hz: self.rate_hz.or(recording.rate_hz), ..recording })
    }
}

impl Target {
    fn deliver(&self, fit: &Fit, out: &mut impl Write) -> Result<(), Failure> {
        fit.design.save(&self.out).map_err(|error| Failure::Other(error.to_string()))?;
        if !self.question.json {
            return Ok(writeln!(out, "{}\nWritten to {}", fit_table(fit), self.out.display())?);
        }
        let changes = fit.changes.iter().map(|change| json!({ "path": change.parameter.path(), "old": change.before, "new": change.after, "fixed": change.is_fixed }));
        let report = json!({ "file": self.out.display().to_string(), "changes": changes.collect::<Vec<_>>(), "findings": fit.findings, "design": fit.design });
        Ok(write_json(&report, out)?)
    }
}

pub fn inspect(arguments: &Inspect, out: &mut impl Write) -> Result<(), Failure> {
    let recording = arguments.signal.load()?;
    let peak_hz = |values: &[f32]| Some(PowerSpectrum::of(values, recording.rate_hz?).strongest()?[0]);
    if !arguments.json {
        write!(out, "{}", channels_table(&recording))?;
        let mut peaks =
            recording.channels.iter().filter_map(|channel| Some((&channel.name, peak_hz(&channel.values)?)));
        return Ok(peaks.try_for_each(|(name, hz)| {
            writeln!(out, "{name} is strongest at {} Hz.", number::significant(hz, 3))
        })?);
    }
    let channels = recording.channels.iter().map(|channel| {
        let (samples, rate_hz, peak_hz) = (channel.values.len(), recording.rate_hz, peak_hz(&channel.values));
        json!({ "name": channel.name, "unit": channel.unit, "samples": samples, "rate_hz": rate_hz, "mean": channel.mean(), "peak_hz": peak_hz })
    });
    Ok(write_json(&json!({ "channels": channels.collect::<Vec<_>>(), "warnings": recording.warnings }), out)?)
}

fn pick(recording: &Recording, quantity: Quantity, given: Option<&str>) -> Result<Pick, Unsuitable> {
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
        Unsuitable(format!("{why}; give it as in --{} 1:{}", quantity.word(), quantity.units()[0].0))
    })
}

pub fn entrance(arguments: &Entrance, out: &mut impl Write) -> Result<(), Failure> {
    let (design, recording, refuse) = (
        arguments.target.question.input.load()?,
        arguments.signal.load()?,
        refusal(&arguments.signal.recording),
    );
    let thrust = pick(&recording, Quantity::Thrust, arguments.thrust.as_deref()).map_err(&refuse)?;
    let torque = pick(&recording, Quantity::Torque, arguments.torque.as_deref()).map_err(&refuse)?;
    arguments.target.deliver(&fit_entrance(&design, &recording, [thrust, torque]).map_err(refuse)?.fit, out)
}

pub fn vibration(arguments: &Vibration, out: &mut impl Write) -> Result<(), Failure> {
    let (design, refuse) = (arguments.target.question.input.load()?, refusal(&arguments.signal.recording));
    for (flag, value, most) in [
        ("sensor-mm", arguments.sensor_mm, design.tube.length_mm),
        ("start-mm", arguments.start_mm, design.full_depth_mm()),
    ] {
        if !(0.0..=most).contains(&value) {
            return Err(Failure::bad_input(format!("--{flag} {value}: use a value from 0 to {most} mm")));
        }
    }
    let recording = arguments.signal.load()?;
    let channel = match (&arguments.channel, recording.channels.len()) {
        (Some(name), _) => recording.find(name),
        (None, 1) => Ok(0),
        (None, count) => Err(Unsuitable(format!("it has {count} channels; choose one with --channel"))),
    };
    let survey = channel
        .and_then(|channel| Survey::new(&design, &recording, channel, arguments.start_mm))
        .map_err(&refuse)?;
    let fit = while_busy("fitting", || {
        fit_vibration(&design, &survey, arguments.sensor_mm, &recording.name, &Cancel::default())
    })
    .ok_or(Failure::Cancelled)?;
    arguments.target.deliver(&fit.map_err(refuse)?, out)
}

pub fn holes(arguments: &Holes, out: &mut impl Write) -> Result<(), Failure> {
    let (mut design, table, refuse) = (
        arguments.target.question.input.load()?,
        load(&arguments.table, Kind::Table)?,
        refusal(&arguments.table),
    );
    let holes = holes_in(&table, &design).map_err(&refuse)?;
    design.replace_holes(holes, false).map_err(|invalid| refuse(Unsuitable(invalid.to_string())))?;
    arguments.target.deliver(&fit_holes(&design, &table.name).map_err(refuse)?, out)
}
