//! Reading bytes: a file that reports its progress, and the functions that the binary formats share.

use std::io::{self, Read};
use std::path::Path;

use super::ReadError;
use crate::platform::{InputFile, open_file};
use crate::study::CancelToken;

const BYTES_BETWEEN_REPORTS: u64 = 1 << 22;

/// A file that reports its progress, and stops at a size limit or when it is cancelled.
pub struct ProgressFile<'a> {
    file: InputFile,
    bytes_read: u64,
    size_bytes: u64,
    max_bytes: u64,
    cancel: &'a CancelToken,
    progress: &'a dyn Fn(f64),
}

impl<'a> ProgressFile<'a> {
    pub fn open(
        path: &Path,
        max_bytes: u64,
        cancel: &'a CancelToken,
        progress: &'a dyn Fn(f64),
    ) -> Result<Self, ReadError> {
        let (file, size_bytes) = open_file(path)?;
        if size_bytes > max_bytes {
            return Err(ReadError::TooLarge(max_bytes));
        }
        Ok(Self { file, bytes_read: 0, size_bytes, max_bytes, cancel, progress })
    }
}

impl Read for ProgressFile<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.cancel.proceed().is_none() {
            return Err(io::Error::other(ReadError::Cancelled));
        }

        let count = self.file.read(buffer)?;
        let reports_before = self.bytes_read / BYTES_BETWEEN_REPORTS;
        self.bytes_read += count as u64;
        // A pipe has no size to check beforehand.
        if self.bytes_read > self.max_bytes {
            return Err(io::Error::other(ReadError::TooLarge(self.max_bytes)));
        }

        if self.bytes_read / BYTES_BETWEEN_REPORTS > reports_before {
            (self.progress)((self.bytes_read as f64 / self.size_bytes.max(1) as f64).min(1.0));
        }
        Ok(count)
    }
}

/// Replaces the content of `buffer` by the next `count` bytes, or by as many as are left.
///
/// The buffer grows only as bytes arrive, so a damaged count cannot exhaust the memory.
pub fn read_up_to(source: &mut impl Read, count: u64, buffer: &mut Vec<u8>) -> io::Result<()> {
    buffer.clear();
    source.take(count).read_to_end(buffer).map(drop)
}

/// Skips `count` bytes, or as many as are left.
pub fn skip_bytes(source: &mut impl Read, count: u64) -> io::Result<()> {
    io::copy(&mut source.take(count), &mut io::sink()).map(drop)
}

/// Decodes up to eight bytes as an unsigned integer.
///
/// The size is known only at run time, so `from_le_bytes` and `from_be_bytes` do not fit.
pub fn decode_unsigned(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |number: u64, byte: &u8| (number << 8) | u64::from(*byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}
