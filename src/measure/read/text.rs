//! Delimited text: from bytes to numbered lines, and which character parts their cells.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, WINDOWS_1252};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

use super::table::{self, CellKind, Line, Lookahead, split_line};
use super::{Preview, ReadError, ReadOptions, Separator};
use crate::design::file::guess_encoding;
use crate::design::number::DecimalMark;
use crate::measure::Recording;

const MAX_LINE_BYTES: u64 = 1 << 16;
/// How many lines each separator is tried on.
const SEPARATOR_SAMPLE_LINES: usize = 50;

pub fn read(
    lines: TextLines<impl Read>,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let mut lines = lines.map(|line| line.map(with_stamp_as_cell));
    let mut lines = Lookahead::new(&mut lines);
    let head = lines.peek()?;
    let mut options = options.clone();
    let stated = options.separator.map(Separator::character).or_else(|| stated_separator(head));
    let separator = stated.unwrap_or_else(|| likely_separator(head, options.decimal_mark));
    options.separator = stated.and_then(Separator::of);
    table::read(&mut lines, separator, &options, preview)
}

/// Serial monitors put `09:12:01.125 -> ` or `[09:12:01.125] ` before each line that a device sends.
fn with_stamp_as_cell(mut line: Line) -> Line {
    let parts = match line.text.strip_prefix('[') {
        Some(rest) => rest.split_once("] "),
        None if line.text.contains('>') => line.text.split_once(" -> "),
        None => None,
    };
    if let Some((stamp, sent)) = parts.filter(|(stamp, _)| CellKind::of(stamp) == CellKind::Clock) {
        let separator =
            ['\t', ';', ','].into_iter().find(|separator| sent.contains(*separator)).unwrap_or(' ');
        let is_header = sent.starts_with(char::is_alphabetic);
        line.text = format!("{}{separator}{sent}", if is_header { "Time" } else { stamp });
    }
    line
}

/// Excel's `sep=;` in the first line.
pub fn stated_separator(head: &[Line]) -> Option<char> {
    let separator = head.first()?.text.trim_matches('"').strip_prefix("sep=")?.chars().next()?;
    separator.is_ascii().then_some(separator)
}

/// The separator that leaves the greatest share of cells as numbers.
fn likely_separator(head: &[Line], decimal_mark: Option<DecimalMark>) -> char {
    let is_mostly_digits = |text: &&str| {
        text.bytes().filter(u8::is_ascii_digit).count() > text.bytes().filter(u8::is_ascii_alphabetic).count()
    };
    let last_first = || head.iter().rev().map(|line| line.text.as_str());
    let mut sample: Vec<&str> = last_first().filter(is_mostly_digits).take(SEPARATOR_SAMPLE_LINES).collect();
    if sample.is_empty() {
        sample = last_first().take(SEPARATOR_SAMPLE_LINES).collect();
    }
    let score = |separator: &char| {
        let mut share = 0.0;
        let mut parts_cells = false;
        for text in &sample {
            let kinds: Vec<CellKind> =
                split_line(text, *separator).iter().map(|cell| CellKind::of(cell)).collect();
            let filled = kinds.iter().filter(|kind| **kind != CellKind::Empty).count();
            share += kinds.iter().filter(|kind| kind.is_value()).count() as f64 / filled.max(1) as f64;
            parts_cells |= filled > 1;
        }
        let is_decimal_mark = *separator == ',' && decimal_mark == Some(DecimalMark::Comma);
        ((100.0 * share).round() as u32, parts_cells && !is_decimal_mark)
    };
    // The last of equals wins, and a comma is the likeliest to be something else.
    [',', ' ', '|', ';', '\t'].into_iter().max_by_key(score).unwrap_or(',')
}

/// The lines of a text that hold more than white space and separators.
pub struct TextLines<R> {
    reader: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    line_end: u8,
    bytes: Vec<u8>,
    line_number: usize,
}

impl<R: Read> TextLines<R> {
    /// `start` is a copy of the first bytes of `source`.
    pub fn new(source: R, start: &[u8]) -> Self {
        let decoded = DecodeReaderBytesBuilder::new()
            .encoding(Some(likely_encoding(start)))
            .bom_override(true)
            .strip_bom(true)
            .build(source);
        let line_end = if start.contains(&b'\r') && !start.contains(&b'\n') { b'\r' } else { b'\n' };
        Self {
            reader: BufReader::with_capacity(1 << 16, decoded),
            line_end,
            bytes: Vec::new(),
            line_number: 0,
        }
    }

    fn next_line(&mut self) -> Result<Option<Line>, ReadError> {
        loop {
            self.bytes.clear();
            self.line_number += 1;
            let length =
                self.reader.by_ref().take(MAX_LINE_BYTES).read_until(self.line_end, &mut self.bytes)?;
            if length == 0 {
                return Ok(None);
            }
            if self.bytes.iter().all(|byte| b" \t\r\n,;\"\0\x1a".contains(byte)) {
                continue;
            }
            if length as u64 == MAX_LINE_BYTES {
                let why =
                    "it is too long for a row; check that this is the right file, with a sample to a line";
                return Err(ReadError::Line(self.line_number, why.to_owned()));
            }
            let text = std::str::from_utf8(&self.bytes).unwrap_or_default();
            let text =
                text.trim_start_matches(['\u{feff}', '\r']).trim_end_matches(['\r', '\n', '\0', '\u{1a}']);
            return Ok(Some(Line { number: self.line_number, text: text.to_owned() }));
        }
    }
}

impl<R: Read> Iterator for TextLines<R> {
    type Item = Result<Line, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_line().transpose()
    }
}

/// A few accents or a degree sign are Windows-1252. Only whole words give a detector enough to go on.
fn likely_encoding(start: &[u8]) -> &'static Encoding {
    let guess = guess_encoding(start);
    if guess != WINDOWS_1252 || !start.windows(4).any(|run| run.iter().all(|byte| !byte.is_ascii())) {
        return guess;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(start, true);
    detector.guess(None, false)
}
