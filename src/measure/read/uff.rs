//! Universal files: data set 58 as text, and 58b with binary values. Each data set is one channel.
//!
//! A data set has eleven lines of header in fixed columns, then its values. Other data sets are skipped.

use std::io::{BufRead, Read};
use std::ops::Range;

use super::source::{decode_unsigned, read_up_to, skip_bytes};
use super::time_base::Times;
use super::{MAX_CHANNELS, ReadError, ReadOptions};
use crate::design::excerpt;
use crate::design::file::guess_encoding;
use crate::measure::{Channel, Quantity, Recording};

const HEADER_LINES: usize = 11;
const MAX_LINE_BYTES: u64 = 4096;
/// The line before and after each data set.
const DELIMITER: &str = "-1";
/// Times are written with six significant digits, so this many follow the first.
const TIME_DECIMALS: f64 = 5.0;

// These are the function types of record 6 that can be a time signal.
const GENERAL_FUNCTION: u32 = 0;
const TIME_RESPONSE: u32 = 1;
/// The function types that are spectra of one kind or another.
const SPECTRAL_FUNCTIONS: [u32; 9] = [2, 3, 4, 5, 6, 9, 10, 12, 24];
/// Record 7's type of values for real doubles. The types above it are complex.
const REAL_DOUBLE: f64 = 4.0;
// These are data types of record 8, which describes the abscissa.
const UNKNOWN_AXIS: u32 = 0;
const TIME_AXIS: u32 = 17;
const FREQUENCY_AXIS: u32 = 18;

// These are the columns of the text fields in their records.
const TITLE_COLUMNS: Range<usize> = 0..80;
const RESPONSE_NAME_COLUMNS: Range<usize> = 31..41;
const AXIS_LABEL_COLUMNS: Range<usize> = 26..46;
const AXIS_UNIT_COLUMNS: Range<usize> = 47..67;

/// What the header of a data set 58 says.
struct Header {
    name: String,
    unit: String,
    count: usize,
    is_double: bool,
    /// Whether the values are evenly spaced. If they are not, each comes after its own time.
    is_even: bool,
    start: f64,
    step: f64,
    time_unit_s: f64,
    /// What the values run along, if that is not time.
    other_axis: Option<String>,
}

/// What the first line of a data set 58b says.
#[derive(Clone, Copy)]
struct BinaryLayout {
    is_big_endian: bool,
    size_bytes: u64,
}

fn damaged(cause: impl Into<String>) -> ReadError {
    ReadError::Damaged { format: "a universal file", cause: cause.into() }
}

pub fn read(source: &mut impl BufRead, options: &ReadOptions) -> Result<Recording, ReadError> {
    let mut channels = Vec::new();
    let mut warnings = Vec::new();
    let mut other_axes = Vec::new();
    let mut line = Vec::new();
    let mut follows_delimiter = false;
    while read_line(source, &mut line)? {
        let text = decode_text(&line);
        let opens_function =
            follows_delimiter && matches!(text.split_whitespace().next(), Some("58" | "58b" | "58B"));
        follows_delimiter = text == DELIMITER;
        if !opens_function {
            continue;
        }

        let binary = BinaryLayout::parse(&text)?;
        let header = Header::read(source, channels.len() + 1)?;
        if let Some(axis) = header.other_axis {
            skip_bytes(source, binary.map_or(0, |binary| binary.size_bytes))?;
            other_axes.push(axis);
        } else if channels.len() == MAX_CHANNELS {
            return Err(ReadError::TooManyChannels);
        } else {
            channels.push(read_channel(source, &header, binary, options, &mut warnings)?);
        }
    }

    if channels.is_empty() {
        let message = "it is a universal file with no data set 58; export the time signals themselves";
        return Err(match other_axes.first() {
            Some(axis) => ReadError::not_against_time(axis),
            None => ReadError::DataError(message.to_owned()),
        });
    }
    if !other_axes.is_empty() {
        let count = other_axes.len();
        warnings.push(format!("what is not a time signal is left out: {count} of its functions"));
    }
    Ok(Recording::new(channels, warnings))
}

fn read_channel(
    source: &mut impl BufRead,
    header: &Header,
    binary: Option<BinaryLayout>,
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Result<Channel, ReadError> {
    let mut channel = Channel::new(&header.name, &header.unit, None);
    let mut times = Times::default();
    let mut push = |number: f64| {
        if !header.is_even && times.values.len() == channel.values.len() {
            times.values.push(number);
        } else {
            channel.values.push(number as f32);
        }
    };
    match binary {
        Some(binary) => read_binary_numbers(source, header, binary, &mut push)?,
        None => read_text_numbers(source, header, &mut push)?,
    }

    if header.is_even {
        channel.rate_hz = Some(1.0 / (header.step * header.time_unit_s));
        channel.start_s = header.start * header.time_unit_s;
    } else if options.rate_hz.is_none() {
        apply_times(times, header, &mut channel, warnings)?;
    }
    Ok(channel)
}

/// Finds the rate of a channel whose values each have their own time.
fn apply_times(
    mut times: Times,
    header: &Header,
    channel: &mut Channel,
    warnings: &mut Vec<String>,
) -> Result<(), ReadError> {
    if !times.values.iter().all(|time| (*time as f32).is_finite()) {
        return Err(damaged(format!("a time of “{}” is not a number", header.name)));
    }
    let max_time = times.values.iter().fold(0.0, |max: f64, time| max.max(time.abs()));
    times.resolution = 10_f64.powf(max_time.log10().floor() - TIME_DECIMALS);
    times.apply_to([channel], header.time_unit_s, None, warnings).map_err(|error| {
        ReadError::DataError(format!("sample {} of “{}”: {}", error.sample + 1, header.name, error.message))
    })
}

fn read_text_numbers(
    source: &mut impl BufRead,
    header: &Header,
    push: &mut impl FnMut(f64),
) -> Result<(), ReadError> {
    let mut remaining = header.count.saturating_mul(if header.is_even { 1 } else { 2 });
    let mut line = Vec::new();
    while remaining > 0 {
        if !read_line(source, &mut line)? || line.trim_ascii() == DELIMITER.as_bytes() {
            return Err(header.cut_off_error());
        }
        // The last line may be filled up with zeros.
        for field in number_fields(&String::from_utf8_lossy(&line)).into_iter().take(remaining) {
            let Some(number) = parse_number(field) else {
                return Err(damaged(format!("“{}” in “{}” is not a number", excerpt(field), header.name)));
            };
            push(number);
            remaining -= 1;
        }
    }
    Ok(())
}

fn read_binary_numbers(
    source: &mut impl Read,
    header: &Header,
    binary: BinaryLayout,
    push: &mut impl FnMut(f64),
) -> Result<(), ReadError> {
    const SAMPLES_PER_BATCH: usize = 4096;
    let value_bytes = if header.is_double { 8 } else { 4 };
    // The format gives a time four bytes, but some programs write eight beside a double.
    let time_bytes = if header.is_even {
        0
    } else if header.is_double && binary.size_bytes / 16 == header.count as u64 {
        8
    } else {
        4
    };

    let mut buffer = Vec::new();
    let mut remaining = header.count;
    while remaining > 0 {
        let count = remaining.min(SAMPLES_PER_BATCH);
        let batch_bytes = count * (time_bytes + value_bytes);
        read_up_to(source, batch_bytes as u64, &mut buffer)?;
        if buffer.len() < batch_bytes {
            return Err(header.cut_off_error());
        }
        for sample in buffer.chunks_exact(time_bytes + value_bytes) {
            let (time, value) = sample.split_at(time_bytes);
            if !header.is_even {
                push(binary.decode_float(time));
            }
            push(binary.decode_float(value));
        }
        remaining -= count;
    }
    Ok(())
}

impl BinaryLayout {
    /// Decodes a float of four or eight bytes.
    fn decode_float(self, bytes: &[u8]) -> f64 {
        let bits = decode_unsigned(bytes, self.is_big_endian);
        if bytes.len() == 8 { f64::from_bits(bits) } else { f64::from(f32::from_bits(bits as u32)) }
    }

    /// Reads the first line of a data set. Returns `None` if its values are text.
    fn parse(line: &str) -> Result<Option<Self>, ReadError> {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["58", ..] => Ok(None),
            [_, byte_order @ ("1" | "2"), "2", _, size, ..] if let Ok(size_bytes) = size.parse() => {
                Ok(Some(Self { is_big_endian: byte_order == "2", size_bytes }))
            }
            _ => Err(damaged("a data set 58b does not state IEEE numbers and their size")),
        }
    }
}

impl Header {
    fn read(source: &mut impl BufRead, channel_number: usize) -> Result<Self, ReadError> {
        let mut records: [Vec<u8>; HEADER_LINES] = Default::default();
        for record in &mut records {
            if !read_line(source, record)? {
                return Err(damaged("the header of a data set is cut off"));
            }
        }

        let [title, _, _, _, _, function, form, abscissa, ordinate, ..] = &records;
        let form: Option<Vec<f64>> =
            number_fields(&decode_text(form)).into_iter().map(parse_number).collect();
        let Some(&[value_type, count, spacing, start, step, ..]) = form.as_deref() else {
            return Err(damaged("record 7 of a data set does not state its values' type, count and step"));
        };
        // Record 6 is in fixed columns too, and its first two numbers may touch.
        let function_type = leading_code(function.get(..5).unwrap_or(function)).unwrap_or(0);
        let axis_unit = label(abscissa, AXIS_UNIT_COLUMNS).unwrap_or_default();
        let is_complex = value_type > REAL_DOUBLE;
        let other_axis = other_axis(function_type, leading_code(abscissa), &axis_unit, is_complex);
        let name = label(title, TITLE_COLUMNS)
            .or_else(|| label(function, RESPONSE_NAME_COLUMNS))
            .or_else(|| label(ordinate, AXIS_LABEL_COLUMNS));

        Ok(Self {
            name: name.unwrap_or_else(|| format!("Channel {channel_number}")),
            unit: label(ordinate, AXIS_UNIT_COLUMNS).unwrap_or_default(),
            count: count as usize,
            is_double: value_type == REAL_DOUBLE,
            is_even: spacing != 0.0,
            start,
            step,
            time_unit_s: Quantity::Time.scale(&axis_unit).unwrap_or(1.0),
            other_axis,
        })
    }

    fn cut_off_error(&self) -> ReadError {
        damaged(format!("“{}” has fewer than the {} values that it states", self.name, self.count))
    }
}

/// What the values of a function run along, or `None` if they are a time signal.
fn other_axis(
    function_type: u32,
    axis_type: Option<u32>,
    axis_unit: &str,
    is_complex: bool,
) -> Option<String> {
    let is_spectrum = SPECTRAL_FUNCTIONS.contains(&function_type)
        || axis_type == Some(FREQUENCY_AXIS)
        || axis_unit.to_lowercase().ends_with("hz");
    if is_spectrum {
        return Some("frequency".to_owned());
    }
    let is_against_time = match function_type {
        TIME_RESPONSE => true,
        GENERAL_FUNCTION => matches!(axis_type, Some(UNKNOWN_AXIS | TIME_AXIS)),
        _ => false,
    };
    if is_against_time && !is_complex { None } else { Some(format!("function type {function_type}")) }
}

/// The integer that a record starts with.
fn leading_code(record: &[u8]) -> Option<u32> {
    decode_text(record).split_whitespace().next()?.parse().ok()
}

/// Reads a line, and returns whether there was one. A line far longer than the format allows comes in pieces.
fn read_line(source: &mut impl BufRead, line: &mut Vec<u8>) -> Result<bool, ReadError> {
    line.clear();
    Ok(source.take(MAX_LINE_BYTES).read_until(b'\n', line)? > 0)
}

fn decode_text(bytes: &[u8]) -> String {
    guess_encoding(bytes).decode(bytes).0.trim().to_owned()
}

/// The text in some columns of a record, unless it is blank or the format's `NONE`.
fn label(record: &[u8], columns: Range<usize>) -> Option<String> {
    let text = excerpt(&decode_text(record.get(columns.start..columns.end.min(record.len()))?));
    (!text.is_empty() && !text.eq_ignore_ascii_case("none")).then_some(text)
}

/// Splits a line into its numbers.
///
/// Numbers in fixed columns can touch, as in `1.5E+00-2.5E+00`: a sign that follows a digit starts the next.
fn number_fields(line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    for word in line.split_ascii_whitespace() {
        let bytes = word.as_bytes();
        let mut start = 0;
        for index in 1..bytes.len() {
            if matches!(bytes[index], b'-' | b'+') && bytes[index - 1].is_ascii_digit() {
                fields.push(&word[start..index]);
                start = index;
            }
        }
        fields.push(&word[start..]);
    }
    fields
}

/// Fortran writes the exponent of a double with a D, and some programs follow the locale's decimal comma.
fn parse_number(field: &str) -> Option<f64> {
    field.parse().or_else(|_| field.replace(['D', 'd'], "e").replace(',', ".").parse()).ok()
}
