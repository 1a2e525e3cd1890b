//! A recording that is read as it comes, from a file or from a logger's pipe.
//!
//! Text and WAV are streamed, so they may have any length. The other formats are read whole.

use std::io::{BufReader, Cursor, Read};
use std::time::{Duration, Instant};

use super::format::Format;
use super::source::read_up_to;
use super::table::{self, Line, LiveRows, Lookahead};
use super::text::{TextLines, split_off_timestamp, with_separator};
use super::wav::WavSamples;
use super::{MAX_BYTES, ReadError, ReadOptions, checked, read_recording_bytes};
use crate::measure::Recording;

/// These are small, since nothing can be said until they have come.
const START_BYTES: u64 = 4096;
const PACKET_BYTES: usize = 1024;
/// The layout and the rate of a text are taken from this many lines.
const OPENING_LINES: usize = 2000;
/// From a slow logger, this many will do once this time has passed.
const MIN_OPENING_LINES: usize = 200;
const MAX_OPENING_TIME: Duration = Duration::from_secs(1);

type Source<'a> = Box<dyn Read + 'a>;

pub struct SampleStream<'a> {
    /// The channels with their first samples, which for a format that is read whole are all of them.
    pub opening: Recording,
    rest: Rest<'a>,
}

enum Rest<'a> {
    Nothing,
    Wav(Box<WavSamples<Source<'a>>>),
    Text(Box<(TextLines<Source<'a>>, LiveRows)>),
}

impl<'a> SampleStream<'a> {
    pub fn open(mut source: impl Read + 'a, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut start = Vec::new();
        read_up_to(&mut source, START_BYTES, &mut start)?;
        let format = Format::detect(&start)?;
        let source: Source<'a> = Box::new(Cursor::new(start.clone()).chain(BufReader::new(source)));
        match format {
            Format::Wav => Self::of_wav(source, options),
            Format::Text => Self::of_text(TextLines::new(source, &start), options),
            _ => {
                let mut bytes = Vec::new();
                if source.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
                    return Err(ReadError::TooLarge(MAX_BYTES));
                }
                Ok(Self { opening: read_recording_bytes(&bytes, options).recording?, rest: Rest::Nothing })
            }
        }
    }

    fn of_wav(source: Source<'a>, options: &ReadOptions) -> Result<Self, ReadError> {
        let mut samples = WavSamples::open(source, PACKET_BYTES)?;
        let mut channels = samples.channels();
        for (channel, plane) in channels.iter_mut().zip(samples.next_packet()?.unwrap_or_default()) {
            channel.values.clone_from(plane);
        }
        let opening = checked(Recording::new(channels, Vec::new()), Format::Wav, options)?;
        Ok(Self { opening, rest: Rest::Wav(Box::new(samples)) })
    }

    fn of_text(mut lines: TextLines<Source<'a>>, options: &ReadOptions) -> Result<Self, ReadError> {
        let started = Instant::now();
        let mut first_lines: Vec<Line> = Vec::new();
        let mut has_ended = true;
        for line in lines.by_ref() {
            first_lines.push(split_off_timestamp(line?));
            let count = first_lines.len().saturating_sub(options.header_row.unwrap_or(0));
            if count >= OPENING_LINES || (count >= MIN_OPENING_LINES && started.elapsed() > MAX_OPENING_TIME)
            {
                has_ended = false;
                break;
            }
        }
        let (separator, options) = with_separator(&first_lines, options);
        let mut source = first_lines.iter().cloned().map(Ok);
        let opening = table::read(&mut Lookahead::new(&mut source), separator, &options, &mut None)?;
        let opening = checked(opening, Format::Text, &options)?;
        if has_ended {
            return Ok(Self { opening, rest: Rest::Nothing });
        }
        match LiveRows::after(&first_lines, separator, &options)? {
            Some(rows) if rows.channel_count() == opening.channels.len() => {
                Ok(Self { opening, rest: Rest::Text(Box::new((lines, rows))) })
            }
            _ => Err(ReadError::DataError(
                "it is not one running table; give the header's row, or export only the signal".to_owned(),
            )),
        }
    }

    /// Hands one channel's samples to `take` as they come, until the end or until `take` fails.
    /// It is told first how many samples the logger has lost before these.
    ///
    /// A garbled line must not stop a watch, so it is left out. Returns the warnings about that.
    pub fn for_each<E: From<ReadError>>(
        self,
        channel: usize,
        mut take: impl FnMut(u64, &[f32]) -> Result<(), E>,
    ) -> Result<Vec<String>, E> {
        let first = &self.opening.channels[channel];
        take(0, &first.values)?;
        match self.rest {
            Rest::Nothing => Ok(Vec::new()),
            Rest::Wav(mut samples) => {
                let mut count = first.values.len();
                while let Some(planes) = samples.next_packet()? {
                    if let Some(index) = planes[channel].iter().position(|value| !value.is_finite()) {
                        return Err(ReadError::NotFinite {
                            channel: first.name.clone(),
                            sample: count + index + 1,
                        }
                        .into());
                    }
                    count += planes[channel].len();
                    take(0, &planes[channel])?;
                }
                Ok(Vec::from_iter(samples.cut_off_warning()))
            }
            Rest::Text(text) => read_rows(text.0, text.1, channel, take),
        }
    }
}

fn read_rows<E: From<ReadError>>(
    lines: TextLines<Source<'_>>,
    mut rows: LiveRows,
    channel: usize,
    mut take: impl FnMut(u64, &[f32]) -> Result<(), E>,
) -> Result<Vec<String>, E> {
    // Each holds the first such line and the count.
    let mut skipped: Option<(usize, usize)> = None;
    let mut gaps: Option<(usize, usize)> = None;
    for line in lines {
        let line = split_off_timestamp(line?);
        let Some((missing_count, value)) = rows.read(&line, channel) else {
            skipped.get_or_insert((line.number, 0)).1 += 1;
            continue;
        };
        if missing_count > 0 {
            gaps.get_or_insert((line.number, 0)).1 += 1;
        }
        take(missing_count, &[value])?;
    }
    let kinds =
        [(skipped, "lines with no sample are left out"), (gaps, "gaps in the time could not be watched")];
    let warning = |(tally, what): (Option<(usize, usize)>, &str)| {
        tally.map(|(first_line, count)| format!("{what}: {count}, from line {first_line} on"))
    };
    Ok(kinds.into_iter().filter_map(warning).collect())
}
