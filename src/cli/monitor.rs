//! `bta-studio monitor`.

use std::io::{self, Read, Write};
use std::path::Path;

use serde_json::{Value, json};

use super::Failure;
use super::input::{DesignQuery, parse_length_mm};
use super::measure::recording_failure;
use super::reading::{RecordingInput, print_warnings};
use crate::design::Units;
use crate::figure::tables::evidence::{event_text, tones_table};
use crate::measure::monitor::{Event, Monitor, Summary};
use crate::measure::read::{ReadError, SampleStream};
use crate::measure::tones::Tone;
use crate::measure::{DataError, Recording};
use crate::platform::open_file;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    query: DesignQuery,
    /// The depth at which the recording starts; negative before the head touches the work
    #[arg(long, value_name = "DEPTH", default_value = "0", allow_negative_numbers = true, value_parser = parse_length_mm)]
    start_mm: f64,
    /// The channel, by name or number; by default the torque, or else the first
    #[arg(long)]
    channel: Option<String>,
    #[command(flatten)]
    input: RecordingInput,
}

/// Why the watch has stopped early.
enum Stop {
    Reading(ReadError),
    Output(io::Error),
}

impl From<ReadError> for Stop {
    fn from(error: ReadError) -> Self {
        Self::Reading(error)
    }
}

/// Prints each event at once. The JSON is one document, in which each event has a line of its own.
struct Printer<'a, W> {
    out: &'a mut W,
    as_json: bool,
    units: Units,
    event_count: usize,
}

impl<W: Write> Printer<'_, W> {
    fn event(&mut self, event: &Event) -> io::Result<()> {
        if self.as_json {
            let opening = if self.event_count == 0 { "{\"events\": [\n " } else { "," };
            writeln!(self.out, "{opening}{}", json!(event))?;
        } else {
            writeln!(self.out, "{}", event_text(event, self.units))?;
        }
        self.event_count += 1;
        self.out.flush()
    }

    fn finish(mut self, summary: &Summary, warnings: &[String]) -> io::Result<()> {
        if let Some(event) = &summary.last_event {
            self.event(event)?;
        }
        if self.as_json {
            let opening = if self.event_count == 0 { "{\"events\": [" } else { "" };
            let tones: Value = summary.tones.iter().map(tone_json).collect();
            writeln!(self.out, "{opening}],\n\"tones\": {tones},")?;
            return writeln!(
                self.out,
                "\"duration_s\": {},\n\"warnings\": {}}}",
                json!(summary.duration_s),
                json!(warnings)
            );
        }
        if self.event_count == 0 {
            writeln!(self.out, "No event in {:.2} s.", summary.duration_s)?;
        }
        write!(self.out, "\n{}", tones_table(&summary.tones))
    }
}

fn tone_json(tone: &Tone) -> Value {
    json!({
        "frequency_hz": tone.frequency_hz,
        "level_db": tone.level_db,
        "code": tone.origin.code(),
        "name": tone.origin.label(),
    })
}

fn open(path: &Path) -> Result<Box<dyn Read>, ReadError> {
    if path == Path::new("-") { Ok(Box::new(io::stdin().lock())) } else { Ok(Box::new(open_file(path)?.0)) }
}

fn choose_channel(
    recording: &Recording,
    name: Option<&str>,
    warnings: &mut Vec<String>,
) -> Result<usize, DataError> {
    if let Some(name) = name {
        return recording.find(name);
    }
    let channel = recording.channel_to_listen_to();
    if recording.channels.len() > 1 {
        warnings.push(format!(
            "“{}” is watched; choose another with --channel",
            recording.channels[channel].name
        ));
    }
    Ok(channel)
}

pub fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = arguments.query.analyse()?;
    let path = &arguments.input.recording;
    let name = if path == Path::new("-") { Path::new("standard input") } else { path };
    let bad_recording = |reason: DataError| recording_failure(name, &reason);

    let stream = open(path)
        .and_then(|source| SampleStream::open(source, &arguments.input.options()))
        .map_err(|error| Failure::bad_file(name, error))?;
    let mut warnings = stream.opening.warnings.clone();
    let channel = choose_channel(&stream.opening, arguments.channel.as_deref(), &mut warnings)
        .map_err(bad_recording)?;
    let rate_hz = stream.opening.channels[channel].rate().map_err(bad_recording)?;
    let mut monitor = Monitor::new(&analysis, rate_hz, arguments.start_mm).map_err(bad_recording)?;
    print_warnings(name, &warnings);

    let mut printer = Printer { out, as_json: arguments.query.json, units: analysis.units(), event_count: 0 };
    let outcome = stream.for_each(channel, |missing_count, samples| {
        if missing_count > 0 {
            monitor.skip(missing_count);
        }
        monitor.push(samples, |_| {}).iter().try_for_each(|event| printer.event(event)).map_err(Stop::Output)
    });
    let mut last_warnings = outcome.map_err(|stop| match stop {
        Stop::Reading(error) => Failure::bad_file(name, error),
        Stop::Output(error) => Failure::Output(error),
    })?;

    let summary = monitor.finish().map_err(bad_recording)?;
    last_warnings.extend_from_slice(&summary.warnings);
    print_warnings(name, &last_warnings);
    warnings.extend(last_warnings);
    Ok(printer.finish(&summary, &warnings)?)
}
