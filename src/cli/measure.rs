//! `bta-studio inspect`, `fit-entrance`, `fit-vibration`, `fit-holes` and `fit-load`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::input::{DesignQuery, check_not_an_input, check_same_kind, parse_length_mm};
use super::progress::with_spinner;
use super::reading::{LayoutFlags, RecordingInput, print_warnings};
use super::{Failure, print_message, write_json};
use crate::analysis::Analysis;
use crate::design::{Design, Unit, Units, number, quantity};
use crate::figure::tables::measured::{channels_table, fit_table};
use crate::measure::fit::Fit;
use crate::measure::fit::entrance::fit_entrance;
use crate::measure::fit::holes::fit_holes;
use crate::measure::fit::load::{LoadFit, fit_load, usual_range};
use crate::measure::fit::vibration::{Criterion, VibrationOptions, VibrationSurvey, fit_vibration};
use crate::measure::hole_table::HoleTable;
use crate::measure::monitor::with_loudest_tone;
use crate::measure::spectral::PowerSpectrum;
use crate::measure::{Channel, ChannelPick, DataError, Quantity, Recording};
use crate::model::calibration::Load;
use crate::study::CancelToken;

#[derive(clap::Args)]
pub struct InspectArguments {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: RecordingInput,
}

/// The arguments that the fitting commands share.
#[derive(clap::Args)]
pub struct FitArguments {
    #[command(flatten)]
    query: DesignQuery,
    /// The design file to write
    #[arg(long, value_name = "FILE")]
    pub out: PathBuf,
}

#[derive(clap::Args)]
pub struct EntranceArguments {
    #[command(flatten)]
    common: FitArguments,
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
pub struct VibrationArguments {
    #[command(flatten)]
    common: FitArguments,
    /// The sensor's distance from the spindle
    #[arg(long, value_name = "Z", value_parser = parse_length_mm)]
    sensor_mm: f64,
    /// The depth at which the recording starts
    #[arg(long, value_name = "DEPTH", default_value = "0", value_parser = parse_length_mm)]
    start_mm: f64,
    /// What the stiffnesses are chosen by
    #[arg(long, value_enum, default_value = "tracks")]
    criterion: CriterionName,
    /// The channel, by name or number, if there are several
    #[arg(long)]
    channel: Option<String>,
    #[command(flatten)]
    input: RecordingInput,
}

#[derive(Clone, Copy, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
enum CriterionName {
    /// Bring the modes closest to the frequency tracks
    Tracks,
    /// Maximise the spectrogram weighted by the tube's response (Szepannek 2006, Eq. 16)
    Szepannek,
}

#[derive(clap::Args)]
pub struct HolesArguments {
    #[command(flatten)]
    common: FitArguments,
    /// Delimited text or a workbook, with columns for depth and diameter
    table: PathBuf,
    #[command(flatten)]
    layout: LayoutFlags,
}

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("load").required(true)))]
pub struct LoadArguments {
    #[command(flatten)]
    common: FitArguments,
    /// The steady torque of teeth and pads, at the design's feed
    #[arg(long, value_name = "M", group = "load", allow_negative_numbers = true)]
    torque_nm: Option<String>,
    /// The steady power at the design's feed and speed, less what the spindle takes when it runs idle
    #[arg(long, value_name = "P", group = "load", allow_negative_numbers = true)]
    power_kw: Option<String>,
    /// The steady thrust, less what the feed takes outside the cut
    #[arg(long, value_name = "F", group = "load", allow_negative_numbers = true)]
    thrust_n: Option<String>,
}

impl FitArguments {
    /// Loads the design to fit. `data` is the file that it is fitted to, which `--out` must not overwrite.
    pub fn load_design(&self, data: Option<&PathBuf>) -> Result<Design, Failure> {
        check_not_an_input(&self.out, data)?;
        let design = self.query.input.load()?;
        check_same_kind(&self.out, "ron", &design)?;
        Ok(design)
    }

    pub fn units(&self) -> Units {
        self.query.units()
    }

    /// Saves the fitted design to `--out`, and prints what the fit changed.
    pub fn save_and_print(
        &self,
        fit: &Fit,
        warnings: &[String],
        out: &mut impl Write,
    ) -> Result<(), Failure> {
        self.save_and_print_report(fit, &self.json_report(fit, warnings), out)
    }

    /// As [`Self::save_and_print`], with `report` as the JSON.
    fn save_and_print_report(&self, fit: &Fit, report: &Value, out: &mut impl Write) -> Result<(), Failure> {
        fit.design.save(&self.out).map_err(Failure::other)?;
        if self.query.json {
            return write_json(report, out);
        }
        Ok(writeln!(out, "{}\nWritten to {}", fit_table(fit, self.units()), self.out.display())?)
    }

    fn json_report(&self, fit: &Fit, warnings: &[String]) -> Value {
        let mut changes = Vec::new();
        for change in &fit.changes {
            changes.push(json!({
                "path": change.path(),
                "old": change.before,
                "new": change.after,
                "fixed": change.is_fixed,
            }));
        }
        json!({
            "file": self.out.display().to_string(),
            "changes": changes,
            "findings": fit.findings,
            "warnings": warnings,
            "design": fit.design,
        })
    }
}

pub fn inspect(arguments: &InspectArguments, out: &mut impl Write) -> Result<(), Failure> {
    let recording = arguments.input.load()?;
    if arguments.json {
        let channels: Vec<Value> = recording.channels.iter().map(channel_json).collect();
        return write_json(&json!({ "channels": channels, "warnings": recording.warnings }), out);
    }

    write!(out, "{}", channels_table(&recording))?;
    for channel in &recording.channels {
        if let Some(hz) = peak_hz(channel) {
            writeln!(out, "{} is strongest at {} Hz.", channel.name, number::significant(hz, 3))?;
        }
    }
    Ok(())
}

fn channel_json(channel: &Channel) -> Value {
    json!({
        "name": channel.name,
        "unit": channel.unit,
        "samples": channel.values.len(),
        "rate_hz": channel.rate_hz,
        "mean": channel.mean(),
        "peak_hz": peak_hz(channel),
    })
}

/// The strongest frequency in a channel. A channel without a sampling rate has none.
fn peak_hz(channel: &Channel) -> Option<f64> {
    Some(PowerSpectrum::of(&channel.values, channel.rate_hz?).highest_peak()?[0])
}

/// The channel that `argument` names as `CHANNEL[:UNIT]`. Without an argument, it is recognised from the header.
fn pick_channel(
    recording: &Recording,
    quantity: Quantity,
    argument: Option<&str>,
) -> Result<ChannelPick, DataError> {
    recording.pick_named(argument, quantity).map_err(|reason| {
        let (example_unit, _) = quantity.units()[0];
        DataError(format!("{reason}; give it as in --{} 1:{example_unit}", quantity.word()))
    })
}

/// The window shows the same messages, so the flag that helps is added only here.
pub fn recording_failure(path: &Path, reason: &DataError) -> Failure {
    let flag = if reason.0.ends_with("give its sampling rate") { " (--rate-hz)" } else { "" };
    Failure::bad_file(path, format!("{reason}{flag}"))
}

pub fn entrance(arguments: &EntranceArguments, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.input.recording;
    let bad_recording = |reason: DataError| recording_failure(path, &reason);
    let design = arguments.common.load_design(Some(path))?;
    let recording = arguments.input.load()?;

    let thrust =
        pick_channel(&recording, Quantity::Thrust, arguments.thrust.as_deref()).map_err(bad_recording)?;
    let torque =
        pick_channel(&recording, Quantity::Torque, arguments.torque.as_deref()).map_err(bad_recording)?;
    let entrance = fit_entrance(&design, &recording, [thrust, torque], arguments.common.units())
        .map_err(bad_recording)?;
    arguments.common.save_and_print(&entrance.fit, &recording.warnings, out)
}

pub fn vibration(arguments: &VibrationArguments, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.input.recording;
    let bad_recording = |reason: DataError| recording_failure(path, &reason);
    let design = arguments.common.load_design(Some(path))?;
    check_distance("sensor-mm", arguments.sensor_mm, design.tube.length_mm)?;
    check_distance("start-mm", arguments.start_mm, design.full_depth_mm())?;

    let recording = arguments.input.load()?;
    let channel = vibration_channel(&recording, arguments.channel.as_deref()).map_err(bad_recording)?;
    let no_fit = |reason: DataError| {
        let analysis = Analysis::new(design.clone());
        bad_recording(with_loudest_tone(reason, &analysis, &recording.channels[channel], arguments.start_mm))
    };
    let survey = VibrationSurvey::new(&design, &recording, channel, arguments.start_mm).map_err(no_fit)?;

    let criterion = match arguments.criterion {
        CriterionName::Tracks => Criterion::Tracks,
        CriterionName::Szepannek => Criterion::Szepannek,
    };
    let options =
        VibrationOptions { sensor_mm: arguments.sensor_mm, criterion, units: arguments.common.units() };
    let outcome = with_spinner("fitting", || {
        fit_vibration(&design, &survey, options, &recording.name, &CancelToken::default())
    });
    let fit = outcome.ok_or(Failure::Cancelled)?.map_err(no_fit)?;
    let mut report = arguments.common.json_report(&fit, &recording.warnings);
    report["criterion"] = json!(arguments.criterion);
    report["szepannek_value"] =
        json!(fit.score.map(|score| json!({ "old": score.before, "new": score.after })));
    arguments.common.save_and_print_report(&fit, &report, out)
}

fn check_distance(flag: &str, value_mm: f64, max_mm: f64) -> Result<(), Failure> {
    if !(0.0..=max_mm).contains(&value_mm) {
        return Err(Failure::bad_input(format!("--{flag} {value_mm}: use a value from 0 to {max_mm} mm")));
    }
    Ok(())
}

/// The index of the channel that `--channel` names, or of the only channel.
fn vibration_channel(recording: &Recording, name: Option<&str>) -> Result<usize, DataError> {
    let count = recording.channels.len();
    match name {
        Some(name) => recording.find(name),
        None if count == 1 => Ok(0),
        None => Err(DataError(format!("it has {count} channels; choose one with --channel"))),
    }
}

pub fn holes(arguments: &HolesArguments, out: &mut impl Write) -> Result<(), Failure> {
    let path = &arguments.table;
    let mut design = arguments.common.load_design(Some(path))?;
    let table = HoleTable::read(path, &arguments.layout.options(), &design)
        .map_err(|reason| Failure::bad_file(path, reason))?;
    print_warnings(path, &table.warnings);
    design.replace_holes(table.holes, false).map_err(|invalid| Failure::bad_file(path, invalid))?;

    let file_name = path.file_name().unwrap_or_default().to_string_lossy();
    let fit = fit_holes(&design, &file_name, arguments.common.units())
        .map_err(|reason| Failure::bad_file(path, reason))?;
    let mut warnings = table.warnings;
    if let Some(warning) = fit.design.burnish_factor_warning() {
        print_message(&format!("warning: {warning}"));
        warnings.push(warning);
    }
    arguments.common.save_and_print(&fit, &warnings, out)
}

pub fn load(arguments: &LoadArguments, out: &mut impl Write) -> Result<(), Failure> {
    let (flag, load, text) = match (&arguments.torque_nm, &arguments.power_kw, &arguments.thrust_n) {
        (Some(text), ..) => ("--torque-nm", Load::Torque, text.as_str()),
        (_, Some(text), _) => ("--power-kw", Load::Power, text.as_str()),
        // clap requires one of the three.
        (.., text) => ("--thrust-n", Load::Thrust, text.as_deref().unwrap_or_default()),
    };
    let refuse = |reason: String| Failure::bad_input(format!("{flag}: {reason}"));
    let design = arguments.common.load_design(None)?;
    let measured = quantity::parse_argument(text, Unit::metric(load.unit()), usual_range(&design, load))
        .map_err(|error| refuse(error.to_string()))?;
    let LoadFit { fit, warning } = fit_load(&design, load, measured, arguments.common.units())
        .map_err(|error| refuse(error.to_string()))?;
    if let Some(warning) = &warning {
        print_message(&format!("warning: {warning}"));
    }
    arguments.common.save_and_print(&fit, warning.as_slice(), out)
}
