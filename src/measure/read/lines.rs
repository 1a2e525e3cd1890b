//! From a stream of bytes to numbered lines of text.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, WINDOWS_1252};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::ReadError;
use crate::design::file::guess_encoding;

const LONGEST_BYTES: u64 = 1 << 16;

pub struct Lines<R> {
    reader: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    end: u8,
    bytes: Vec<u8>,
    number: usize,
}

/// A few accents or a degree sign are Windows-1252. Only whole words give a detector enough to go on.
fn encoding(start: &[u8]) -> &'static Encoding {
    let guess = guess_encoding(start);
    if guess != WINDOWS_1252 || !start.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return guess;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(start, true);
    detector.guess(None, false)
}

impl<R: Read> Lines<R> {
    /// `start` is a copy of the first bytes of `source`.
    pub fn new(source: R, start: &[u8]) -> Self {
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(Some(encoding(start)))
            .bom_override(true)
            .strip_bom(true)
            .build(source);
        let end = if start.contains(&b'\r') && !start.contains(&b'\n') { b'\r' } else { b'\n' };
        Self { reader: BufReader::with_capacity(1 << 16, decoded), end, bytes: Vec::new(), number: 0 }
    }

    /// The next line that is more than white space and separators, with its number from 1.
    pub fn next_filled(&mut self) -> Result<Option<(usize, &str)>, ReadError> {
        loop {
            self.bytes.clear();
            self.number += 1;
            match self.reader.by_ref().take(LONGEST_BYTES).read_until(self.end, &mut self.bytes)? as u64 {
                0 => return Ok(None),
                LONGEST_BYTES => {
                    return Err(ReadError::Line(
                        self.number,
                        "it is too long for a row; check that this is the right file".to_owned(),
                    ));
                }
                _ if self.bytes.iter().all(|byte| b" \t\r\n,;\"\0\x1a".contains(byte)) => {}
                _ => break,
            }
        }
        let text = std::str::from_utf8(&self.bytes).unwrap_or_default();
        Ok(Some((
            self.number,
            text.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n', '\0', '\u{1a}']),
        )))
    }
}
