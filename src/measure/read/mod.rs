//! Recordings as instruments and spreadsheets write them.

mod cells;
mod layout;
mod lines;
mod rows;
#[cfg(test)]
mod tests;
mod time_base;
mod wav;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Recording;
use crate::study::Cancel;

/// Ten minutes of four channels at 20 kHz are about a quarter of this as text.
pub const LARGEST_BYTES: u64 = 2_000_000_000;
pub const MOST_CHANNELS: usize = 64;

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("cannot be read: {0}; check the path and its permissions")]
    Io(#[from] io::Error),
    #[error("the file is larger than the limit of 2 GB; export a shorter part, or fewer channels")]
    TooLarge,
    #[error("it holds no rows of numbers; export the recording as delimited text, LVM or WAV")]
    NoData,
    #[error("line {0}: {1}")]
    Line(usize, String),
    #[error("it is not a WAV file that can be read ({0}); export it as 16, 24 or 32 bit")]
    Wav(String),
    #[error("reading was cancelled")]
    Cancelled,
}

/// Whether a file's rows are samples in time, or each a measurement of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Signal,
    Table,
}

/// Passes bytes on, telling how far it has come, until it is cancelled.
struct Watched<'a> {
    file: File,
    read: u64,
    size: u64,
    cancel: &'a Cancel,
    progress: &'a dyn Fn(f64),
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.cancel.proceed().ok_or(io::ErrorKind::Other)?;
        let (count, before) = (self.file.read(buffer)? as u64, self.read);
        self.read += count;
        if self.read > LARGEST_BYTES {
            return Err(io::Error::other(ReadError::TooLarge));
        }
        if self.read >> 22 != before >> 22 {
            (self.progress)((self.read as f64 / self.size.max(1) as f64).min(1.0));
        }
        Ok(count as usize)
    }
}

/// Goes by what the file holds, not by its extension. `progress` hears the share read.
pub fn read(
    path: &Path,
    kind: Kind,
    cancel: &Cancel,
    progress: &dyn Fn(f64),
) -> Result<Recording, ReadError> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > LARGEST_BYTES {
        return Err(ReadError::TooLarge);
    }
    let recording = parse(Watched { file, read: 0, size, cancel, progress }, kind);
    cancel.proceed().ok_or(ReadError::Cancelled)?;
    Ok(Recording { name: path.file_name().unwrap_or_default().to_string_lossy().into_owned(), ..recording? })
}

fn parse(mut source: impl Read, kind: Kind) -> Result<Recording, ReadError> {
    let mut start = Vec::new();
    source.by_ref().take(1 << 16).read_to_end(&mut start)?;
    let whole = start.as_slice().chain(source);
    if start.starts_with(b"RIFF") {
        wav::read(io::BufReader::new(whole))
    } else {
        rows::read(lines::Lines::new(whole, &start), kind)
    }
}
