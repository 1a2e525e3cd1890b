//! The arguments that name a recording or a table, and say how to read it.

use std::path::{Path, PathBuf};

use super::progress::Progress;
use super::{Failure, print_notes};
use crate::design::number::DecimalMark;
use crate::design::quantity;
use crate::measure::Recording;
use crate::measure::read::{ReadOptions, Separator, TimeColumn, read_recording};
use crate::study::CancelToken;

#[derive(clap::Args)]
#[command(next_help_heading = "If the file is not read correctly")]
pub struct LayoutFlags {
    /// A workbook's sheet, by name or number
    #[arg(long)]
    sheet: Option<String>,
    /// The line that names the columns, counted from 1; 0 if there is none
    #[arg(long, value_name = "LINE")]
    header_row: Option<usize>,
    /// The column separator: comma, semicolon, tab, bar or space
    #[arg(long, value_parser = parse_separator)]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", value_parser = parse_decimal_mark)]
    decimal_mark: Option<DecimalMark>,
}

#[derive(clap::Args)]
pub struct RecordingInput {
    /// Delimited text, an Excel workbook, LabVIEW LVM, NI TDMS, UFF 58, WAV, or a phone's M4A, MP3, Ogg or FLAC
    pub recording: PathBuf,
    #[command(flatten)]
    layout: LayoutFlags,
    /// The column that holds the time, by name or number, or none
    #[arg(long, value_name = "COLUMN", value_parser = parse_time_column)]
    time_column: Option<TimeColumn>,
    /// The sampling rate; with it, the samples are taken as evenly spaced
    #[arg(long, value_name = "RATE", value_parser = parse_rate_hz)]
    rate_hz: Option<f64>,
}

fn parse_separator(text: &str) -> Result<Separator, &'static str> {
    let matches_text = |separator: &Separator| {
        text.eq_ignore_ascii_case(separator.name())
            || text.replace("\\t", "\t") == separator.character().to_string()
    };
    Separator::ALL.into_iter().find(matches_text).ok_or("use comma, semicolon, tab, bar or space")
}

fn parse_decimal_mark(text: &str) -> Result<DecimalMark, &'static str> {
    let matches_text =
        |mark: &DecimalMark| text.eq_ignore_ascii_case(mark.name()) || text == mark.character().to_string();
    DecimalMark::ALL.into_iter().find(matches_text).ok_or("use point or comma")
}

fn parse_time_column(text: &str) -> Result<TimeColumn, &'static str> {
    match text.parse() {
        Ok(0) => Err("columns are counted from 1; use none if no column holds the time"),
        Ok(number) => Ok(TimeColumn::Number(number)),
        Err(_) if text.eq_ignore_ascii_case("none") => Ok(TimeColumn::Absent),
        Err(_) => Ok(TimeColumn::Named(text.to_owned())),
    }
}

fn parse_rate_hz(text: &str) -> Result<f64, String> {
    let rate_hz = quantity::parse(text, "Hz").map_err(|error| error.to_string())?;
    if (1e-6..=1e9).contains(&rate_hz) {
        Ok(rate_hz)
    } else {
        Err("use a rate from 1e-6 to 1e9 Hz".to_owned())
    }
}

impl LayoutFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            sheet: self.sheet.clone(),
            header_row: self.header_row,
            separator: self.separator,
            decimal_mark: self.decimal_mark,
            ..ReadOptions::default()
        }
    }
}

impl RecordingInput {
    pub fn options(&self) -> ReadOptions {
        ReadOptions { time_column: self.time_column.clone(), rate_hz: self.rate_hz, ..self.layout.options() }
    }

    pub fn load(&self) -> Result<Recording, Failure> {
        let options = self.options();
        let progress = Progress::bar("reading");
        let reading = read_recording(&self.recording, &options, &CancelToken::default(), &|fraction| {
            progress.set(fraction)
        });
        drop(progress);

        let recording = reading.recording.map_err(|error| Failure::bad_file(&self.recording, error))?;
        print_warnings(&self.recording, &recording.warnings);
        Ok(recording)
    }
}

pub fn print_warnings(path: &Path, warnings: &[String]) {
    print_notes(warnings.iter().map(|warning| format!("{}: {warning}", path.display())));
}
