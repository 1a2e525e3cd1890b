//! The RON files that hold designs, and everything else that users store.

mod decode;
pub mod kinds;
mod names;
mod outline;
mod syntax;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Design, InvalidDesign};
use crate::platform::{self, read_error_message, write_atomically, write_error_message};
pub use decode::{decode, guess_encoding};
pub use kinds::other_format;
pub use names::file_stem_for;
pub use outline::has_list;

/// The newest format that this version reads, and the one it writes.
pub const FORMAT: u32 = 3;
/// The size of the largest file that is read or written.
pub const MAX_FILE_BYTES: usize = 1 << 20;

/// The `format` key of a stored file. It reads any number, and is always written as [`FORMAT`].
///
/// Each format only adds keys that have defaults, so a file that has been read is in the current one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "u32", into = "u32")]
pub struct CurrentFormat;

impl From<u32> for CurrentFormat {
    fn from(_: u32) -> Self {
        Self
    }
}

impl From<CurrentFormat> for u32 {
    fn from(_: CurrentFormat) -> Self {
        FORMAT
    }
}

/// Why text is not a design.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// There is nothing but white space and comments.
    #[error("the file is empty; start from a preset and save that")]
    Empty,
    /// There is more than 1 MB.
    #[error(
        "the file is too large: the limit is 1 MB; check that it is the right file, or shorten its notes"
    )]
    TooLarge,
    /// The file is of another kind, which is named.
    #[error(
        "it is {0}, and not a design or another file that BTA Studio saves; choose one that ends in .ron"
    )]
    OtherFormat(&'static str),
    /// The text ends inside a bracket, string or comment.
    #[error(
        "line {line}: the file is cut off, or the {opener} that opens here is never closed; close it, or restore a whole copy"
    )]
    #[non_exhaustive]
    CutOff {
        /// Where the unclosed part starts, counted from 1.
        line: usize,
        /// What is left open.
        opener: &'static str,
    },
    /// Brackets are nested more deeply than any design needs.
    #[error(
        "line {line}: brackets are nested too deeply, more than {} levels; check that it is the right file",
        outline::MAX_NESTING
    )]
    #[non_exhaustive]
    TooDeep {
        /// Where the limit is passed, counted from 1.
        line: usize,
    },
    /// A later version wrote the file.
    #[error("format {0} is newer than this version reads (format {FORMAT}); update BTA Studio to open it")]
    NewerFormat(u64),
    /// The text breaks the format.
    #[error("line {line}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// Where, counted from 1.
        line: usize,
        /// What is wrong, and the remedy.
        message: String,
    },
    /// The text is well formed, and describes something impossible.
    #[error(transparent)]
    Invalid(#[from] InvalidDesign),
}

/// Why a file could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The file could not be read.
    #[error("{}: cannot be read: {}", path.display(), read_error_message(source))]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// The file could not be written. Whatever was there is unchanged.
    #[error("{}: cannot be written: {}", path.display(), write_error_message(source))]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// What the file holds, or would hold, is not a design.
    #[error("{}: {source}", path.display())]
    #[non_exhaustive]
    Content {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        source: ParseError,
    },
}

impl Design {
    /// Reads and checks a design file in UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    /// Names the file, the line or path, and the remedy.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, FileError> {
        load(path.as_ref(), Self::from_ron)
    }

    /// Reads and checks the text of a design file.
    ///
    /// # Errors
    /// Names the line or path, and the remedy.
    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let design: Self = parse(text)?;
        design.check()?;
        Ok(design)
    }

    /// Writes the design. The file is replaced whole or not at all.
    ///
    /// # Errors
    /// If the file cannot be written, or the design is one that would not load again.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), FileError> {
        save(path.as_ref(), self, Self::from_ron)
    }
}

/// Reads a file of at most [`MAX_FILE_BYTES`] and hands its text to `reader`.
pub fn load<T>(path: &Path, reader: impl Fn(&str) -> Result<T, ParseError>) -> Result<T, FileError> {
    let (bytes, size_bytes) =
        read_start(path).map_err(|source| FileError::Read { path: path.to_owned(), source })?;
    let content = if let Some(name) = kinds::known_format(&bytes, size_bytes) {
        Err(ParseError::OtherFormat(name))
    } else if bytes.len() > MAX_FILE_BYTES {
        Err(ParseError::TooLarge)
    } else {
        reader(&decode(&bytes))
    };
    content.map_err(|source| FileError::Content { path: path.to_owned(), source })
}

/// Reads up to [`MAX_FILE_BYTES`] and one byte more, so that the caller can tell whether the file is too large.
/// Returns the size of the whole file too.
pub fn read_start(path: &Path) -> io::Result<(Vec<u8>, u64)> {
    let mut bytes = Vec::new();
    let (file, size_bytes) = platform::open_file(path)?;
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok((bytes, size_bytes))
}

/// The `.ron` files in a folder, sorted by name. A folder that cannot be read has none.
pub fn ron_files(folder: &Path) -> Vec<PathBuf> {
    let mut paths = platform::files_in(folder);
    paths.retain(|path| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")));
    paths.sort();
    paths
}

/// Makes a folder, and those above it.
pub fn make_folder(path: &Path) -> Result<(), FileError> {
    platform::make_folder(path).map_err(|source| FileError::Write { path: path.to_owned(), source })
}

/// Writes `value`, after making sure that `reader` can read it back.
pub fn save<T: Serialize>(
    path: &Path,
    value: &T,
    reader: impl Fn(&str) -> Result<T, ParseError>,
) -> Result<(), FileError> {
    let write_error = |source| FileError::Write { path: path.to_owned(), source };
    let text = to_text(value).map_err(|error| write_error(io::Error::other(error)))?;
    reader(&text).map_err(|source| FileError::Content { path: path.to_owned(), source })?;
    write_atomically(path, text.as_bytes()).map_err(write_error)
}

/// The text of a file that holds `value`.
pub fn to_text(value: &impl Serialize) -> Result<String, ron::Error> {
    let style = ron::ser::PrettyConfig::new().depth_limit(4).new_line("\n");
    Ok(ron::ser::to_string_pretty(value, style)? + "\n")
}

/// Parses a whole file of any stored kind.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ParseError> {
    if text.len() > MAX_FILE_BYTES {
        return Err(ParseError::TooLarge);
    }
    let text = decode::normalise(text);
    outline::check(&text)?;
    ron_options().from_str(&text).map_err(|error| ParseError::Syntax {
        line: error.span.end.line,
        message: syntax::explain(&error, &text),
    })
}

/// Parses one value, such as a list of pads.
pub fn parse_value<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    ron_options().from_str(text).map_err(|error| syntax::explain(&error, text))
}

fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}
