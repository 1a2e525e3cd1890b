//! Delimited text: from bytes to numbered lines, and which character separates their cells.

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
const BUFFER_BYTES: usize = 1 << 16;
/// A line of only these bytes counts as empty. 0x1a is the end-of-file mark of DOS.
const BLANK_BYTES: &[u8] = b" \t\r\n,;\"\0\x1a";
/// A run of this many bytes outside ASCII is taken for a word in another script.
const MIN_FOREIGN_WORD_BYTES: usize = 4;

pub fn read(
    lines: TextLines<impl Read>,
    options: &ReadOptions,
    preview: &mut Option<Preview>,
) -> Result<Recording, ReadError> {
    let mut lines = lines.map(|line| line.map(split_off_timestamp));
    let mut lines = Lookahead::new(&mut lines);
    let (separator, options) = with_separator(lines.peek()?, options);
    table::read(&mut lines, separator, &options, preview)
}

/// The separator, and options that name it only if the user or the file has stated it.
pub fn with_separator(first_lines: &[Line], options: &ReadOptions) -> (char, ReadOptions) {
    let mut options = options.clone();
    let stated = options.separator.map(Separator::character).or_else(|| stated_separator(first_lines));
    let separator = stated.unwrap_or_else(|| likely_separator(first_lines, options.decimal_mark));
    options.separator = stated.and_then(Separator::from_character);
    (separator, options)
}

/// Makes a serial monitor's time stamp the first cell of the line.
///
/// Such monitors put `09:12:01.125 -> ` or `[09:12:01.125] ` before each line that a device sends.
pub fn split_off_timestamp(mut line: Line) -> Line {
    let parts = match line.text.strip_prefix('[') {
        Some(rest) => rest.split_once("] "),
        None if line.text.contains('>') => line.text.split_once(" -> "),
        None => None,
    };
    if let Some((stamp, payload)) = parts.filter(|(stamp, _)| CellKind::of(stamp) == CellKind::Clock) {
        let separator =
            ['\t', ';', ','].into_iter().find(|separator| payload.contains(*separator)).unwrap_or(' ');
        let is_header = payload.starts_with(char::is_alphabetic);
        line.text = format!("{}{separator}{payload}", if is_header { "Time" } else { stamp });
    }
    line
}

/// The separator that a first line such as Excel's `sep=;` states.
pub fn stated_separator(first_lines: &[Line]) -> Option<char> {
    let separator = first_lines.first()?.text.trim_matches('"').strip_prefix("sep=")?.chars().next()?;
    separator.is_ascii().then_some(separator)
}

/// The separator that leaves the greatest share of cells as numbers.
fn likely_separator(first_lines: &[Line], decimal_mark: Option<DecimalMark>) -> char {
    let is_mostly_digits = |text: &&str| {
        text.bytes().filter(u8::is_ascii_digit).count() > text.bytes().filter(u8::is_ascii_alphabetic).count()
    };
    let last_first = || first_lines.iter().rev().map(|line| line.text.as_str());
    let mut sample: Vec<&str> = last_first().filter(is_mostly_digits).take(SEPARATOR_SAMPLE_LINES).collect();
    if sample.is_empty() {
        sample = last_first().take(SEPARATOR_SAMPLE_LINES).collect();
    }

    // Among equal scores the last wins.
    // The comma comes first, since it is the likeliest to be something else.
    [',', ' ', '|', ';', '\t']
        .into_iter()
        .max_by_key(|separator| separator_score(&sample, *separator, decimal_mark))
        .unwrap_or(',')
}

/// Scores a separator by the percentages of cells that are values, summed over the lines.
///
/// The flag breaks a tie. It says that the separator splits some line, and is not the stated decimal mark.
fn separator_score(lines: &[&str], separator: char, decimal_mark: Option<DecimalMark>) -> (u32, bool) {
    let mut share_sum = 0.0;
    let mut splits_a_line = false;
    for line in lines {
        let kinds: Vec<CellKind> =
            split_line(line, separator).iter().map(|cell| CellKind::of(cell)).collect();
        let filled_count = kinds.iter().filter(|kind| **kind != CellKind::Empty).count();
        let value_count = kinds.iter().filter(|kind| kind.is_value()).count();
        share_sum += value_count as f64 / filled_count.max(1) as f64;
        splits_a_line |= filled_count > 1;
    }
    let is_decimal_mark = separator == ',' && decimal_mark == Some(DecimalMark::Comma);
    ((100.0 * share_sum).round() as u32, splits_a_line && !is_decimal_mark)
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
            reader: BufReader::with_capacity(BUFFER_BYTES, decoded),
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
            if self.bytes.iter().all(|byte| BLANK_BYTES.contains(byte)) {
                continue;
            }
            if length as u64 == MAX_LINE_BYTES {
                let message =
                    "it is too long for a row; check that this is the right file, with a sample to a line";
                return Err(ReadError::Line(self.line_number, message.to_owned()));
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

/// Guesses the encoding of a text from its first bytes.
///
/// A few accents or a degree sign are taken as Windows-1252.
/// Only whole words give a detector enough to go on.
fn likely_encoding(start: &[u8]) -> &'static Encoding {
    let guess = guess_encoding(start);
    let is_foreign_word = |run: &[u8]| run.iter().all(|byte| !byte.is_ascii());
    if guess != WINDOWS_1252 || !start.windows(MIN_FOREIGN_WORD_BYTES).any(is_foreign_word) {
        return guess;
    }
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(start, true);
    detector.guess(None, false)
}
