//! Why a file gives no recording or table.

use std::io;

use super::{MAX_CHANNELS, MAX_SAMPLES};
use crate::platform::read_error_message;

const KNOWN_FORMATS: &str = "delimited text, an Excel workbook, LVM, TDMS, UFF, WAV, M4A or MP3";

/// Why reading failed. Each message follows the file's name, and ends with the remedy.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("cannot be read: {}", read_error_message(.0))]
    Io(#[source] io::Error),
    #[error("the file is larger than the limit of {}; export a shorter part, or fewer columns", size_text(*.0))]
    TooLarge(u64),
    #[error(
        "the workbook unpacks to more than the limit of {}; export a shorter part, or fewer columns",
        size_text(*.0)
    )]
    TooLargeUnpacked(u64),
    #[error("it has more than {MAX_CHANNELS} channels; export fewer")]
    TooManyChannels,
    #[error("it has more than {} million samples; export a shorter part", MAX_SAMPLES / 1_000_000)]
    TooManySamples,
    #[error("it holds no rows of numbers; export the recording as {KNOWN_FORMATS}")]
    NoRows,
    #[error("it holds no samples; check that the recording ran, and export it again")]
    NoSamples,
    #[error("it is a binary file of a kind that BTA Studio does not know; export it as {KNOWN_FORMATS}")]
    UnknownBinary,
    #[error("it is {0}, which BTA Studio does not read; export it as {KNOWN_FORMATS}")]
    OtherFormat(&'static str),
    #[error("it holds values against {0}, not a time signal; export the time signal itself")]
    NotAgainstTime(String),
    #[error(
        "sample {sample} of “{channel}” is not a finite number; cut the recording there, or export it again"
    )]
    NotFinite { channel: String, sample: usize },
    /// The line's number from 1, and what is wrong with it.
    #[error("line {0}: {1}")]
    Line(usize, String),
    #[error("it is {format} that cannot be read: {cause}; export it again")]
    Damaged { format: &'static str, cause: String },
    /// The content is valid but unsuitable, or an option does not fit it. The text ends with the remedy.
    #[error("{0}")]
    DataError(String),
    #[error("reading was cancelled")]
    Cancelled,
}

impl ReadError {
    /// The error for values along `quantity`, such as “Frequency”, where time was expected.
    pub(super) fn not_against_time(quantity: &str) -> Self {
        let quantity = crate::design::excerpt(quantity).to_lowercase();
        if quantity.contains("freq") || quantity.ends_with("hz") {
            Self::NotAgainstTime("frequency: a spectrum".to_owned())
        } else {
            Self::NotAgainstTime(format!("“{quantity}”"))
        }
    }
}

impl From<io::Error> for ReadError {
    /// Unwraps a `ReadError` that a `Read` implementation had to return inside an `io::Error`.
    fn from(error: io::Error) -> Self {
        error.downcast::<Self>().unwrap_or_else(Self::Io)
    }
}

pub fn size_text(bytes: u64) -> String {
    if bytes >= 1_000_000_000 {
        format!("{} GB", bytes / 1_000_000_000)
    } else {
        format!("{} MB", bytes / 1_000_000)
    }
}
