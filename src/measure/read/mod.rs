//! Recordings and tables as instruments and spreadsheets write them.
//!
//! Each format has its own reader. [`format`] chooses one by the file's content, never by its name.

mod error;
mod format;
mod grid;
mod lvm;
mod options;
mod preview;
mod sheet_markup;
mod sound;
mod source;
mod stream;
mod table;
mod tdms;
#[cfg(test)]
mod tests;
mod text;
mod time_base;
mod uff;
mod wav;
mod workbook;

use std::io::{BufReader, Read};
use std::path::Path;

pub use self::error::{ReadError, size_text};
use self::format::{Format, START_BYTES};
pub use self::grid::{Grid, GridRow, parse_grids, parse_text_grids, read_grids};
pub use self::options::{ReadOptions, Separator, TimeColumn};
pub use self::preview::{ColumnRole, Preview, RowKind};
use self::source::{ProgressFile, read_up_to};
pub use self::stream::SampleStream;
pub use self::table::{Heading, is_number, is_summary_label, likely_decimal_mark, parse_number, split_unit};
use self::text::TextLines;
use super::{Channel, Recording};
use crate::platform::MAX_RECORDING_BYTES;
use crate::study::CancelToken;

/// The size limit of a file, and of a workbook once it is unpacked.
pub const MAX_BYTES: u64 = MAX_RECORDING_BYTES;
pub const MAX_CHANNELS: usize = 64;
/// The limit on the samples of all channels together. At four bytes each they fill [`MAX_BYTES`] of memory.
const MAX_SAMPLES: usize = (MAX_BYTES / 4) as usize;

/// The result of reading a file.
#[derive(Debug)]
pub struct Reading {
    pub recording: Result<Recording, ReadError>,
    /// Only text and workbooks have a preview, since their layout is guessed.
    /// A file that is refused may still have one.
    pub preview: Option<Preview>,
}

/// Reads a recording. `progress` is called with the share that has been read, from 0 to 1.
pub fn read_recording(
    path: &Path,
    options: &ReadOptions,
    cancel: &CancelToken,
    progress: &dyn Fn(f64),
) -> Reading {
    let mut preview = None;
    let mut recording = ProgressFile::open(path, MAX_BYTES, cancel, progress)
        .and_then(|file| parse_recording(file, options, cancel, progress, &mut preview));
    if cancel.proceed().is_none() {
        recording = Err(ReadError::Cancelled);
    }
    if let Ok(recording) = &mut recording {
        recording.name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    }
    Reading { recording, preview }
}

/// Reads a recording that is in memory.
pub fn read_recording_bytes(bytes: &[u8], options: &ReadOptions) -> Reading {
    let mut preview = None;
    let recording = parse_recording(bytes, options, &CancelToken::default(), &|_| {}, &mut preview);
    Reading { recording, preview }
}

fn parse_recording(
    mut source: impl Read,
    options: &ReadOptions,
    cancel: &CancelToken,
    progress: &dyn Fn(f64),
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    // The start is read once and chained back on, so that a pipe serves as well as a file.
    let mut start = Vec::new();
    read_up_to(&mut source, START_BYTES, &mut start)?;
    let mut reader = BufReader::new(start.as_slice().chain(source));
    let format = Format::detect(&start)?;
    let recording = match format {
        Format::Wav => wav::read(&mut reader)?,
        Format::Sound => sound::read(&mut reader)?,
        Format::Tdms => tdms::read(&mut reader, options)?,
        Format::Uff => uff::read(&mut reader, options)?,
        Format::Lvm => lvm::read(TextLines::new(reader, &start), options)?,
        Format::Workbook => workbook::read(&mut reader, options, cancel, progress, preview)?,
        Format::Text => text::read(TextLines::new(reader, &start), options, preview)?,
    };
    checked(recording, format, options)
}

/// Checks what a format's reader has made, and applies the user's rate.
fn checked(mut recording: Recording, format: Format, options: &ReadOptions) -> Result<Recording, ReadError> {
    recording.channels.retain(|channel| !channel.values.is_empty());
    check_channels(&recording.channels)?;
    for channel in &mut recording.channels {
        channel.rate_hz = options.rate_hz.or(channel.rate_hz.and_then(time_base::usable_rate_hz));
        if !channel.start_s.is_finite() || options.rate_hz.is_some() {
            channel.start_s = 0.0;
        }
    }
    if !format.has_guessed_layout() && options.sets_layout() {
        recording.warnings.push("this format states its own layout, so only the rate can be set".to_owned());
    }
    Ok(recording)
}

fn check_channels(channels: &[Channel]) -> Result<(), ReadError> {
    if channels.is_empty() {
        return Err(ReadError::NoSamples);
    }
    if channels.len() > MAX_CHANNELS {
        return Err(ReadError::TooManyChannels);
    }
    for channel in channels {
        if let Some(index) = channel.values.iter().position(|value| !value.is_finite()) {
            return Err(ReadError::NotFinite { channel: channel.name.clone(), sample: index + 1 });
        }
    }
    Ok(())
}
