//! NI TDMS files: plain, interleaved and DAQmx data, in either byte order.
//!
//! No crate is used: tedium 0.2 refuses DAQmx data, any file with a channel of text, and files from
//! SignalExpress; tdms-rs 2.0 takes interleaved and big-endian data for plain, and so gives wrong samples.
//!
//! A file is a sequence of segments. Each has a lead-in, may change the list of objects and their properties,
//! and holds chunks of samples that all have one layout.

mod metadata;
mod samples;
mod scaling;

use std::io::Read;

use self::metadata::{Object, Objects};
use self::samples::ChunkLayout;
use super::source::{read_up_to, skip_bytes};
use super::time_base::Times;
use super::{MAX_CHANNELS, MAX_SAMPLES, ReadError, ReadOptions};
use crate::design::excerpt;
use crate::measure::{Channel, Quantity, Recording};

const LEAD_IN_BYTES: usize = 28;
// These are the flags of a lead-in.
const HAS_METADATA: u32 = 1 << 1;
const HAS_NEW_OBJECT_LIST: u32 = 1 << 2;
const HAS_SAMPLES: u32 = 1 << 3;
const IS_INTERLEAVED: u32 = 1 << 5;
const IS_BIG_ENDIAN: u32 = 1 << 6;

fn damaged(cause: impl Into<String>) -> ReadError {
    ReadError::Damaged { format: "a TDMS file", cause: cause.into() }
}

pub fn read(source: &mut impl Read, options: &ReadOptions) -> Result<Recording, ReadError> {
    let mut objects = Objects::default();
    let mut warnings = Vec::new();
    let is_complete = read_segments(source, &mut objects, &mut warnings)?;
    if !is_complete {
        warnings.push("the file was not closed or is cut off, and is read as far as it goes".to_owned());
    }

    for object in &mut objects.all {
        object.keep_times_only_if_they_advance();
    }

    let mut channels = Vec::new();
    let mut left_out_axis = None;
    for id in 0..objects.all.len() {
        let values = std::mem::take(&mut objects.all[id].values);
        let object = &objects.all[id];
        let is_clock = !object.times.is_empty();
        if is_clock {
            continue;
        }
        let name = distinct_name(object, &objects.all);
        if object.has_other_values {
            warnings.push(format!("“{}” holds no real numbers, and is left out", excerpt(&name)));
        }
        if values.is_empty() {
            continue;
        }
        if let Some(axis) = object.other_axis() {
            warnings.push(format!("“{}” is not a time signal, and is left out", excerpt(&name)));
            left_out_axis = Some(axis.to_owned());
            continue;
        }

        let mut channel = make_channel(object, &name, values);
        scaling::apply(object, &objects.all, &mut channel, &mut warnings);
        let is_its_clock =
            |clock: &&Object| clock.group == object.group && clock.times.len() == channel.values.len();
        if options.rate_hz.is_none()
            && let Some(clock) = objects.all.iter().find(is_its_clock)
        {
            apply_clock(clock, &mut channel, &mut warnings)?;
        }
        channels.push(channel);
    }

    warnings.dedup();
    match left_out_axis {
        Some(axis) if channels.is_empty() => Err(ReadError::not_against_time(&axis)),
        _ => Ok(Recording::new(channels, warnings)),
    }
}

/// A channel of an object's values, with the rate and start that its properties give.
fn make_channel(object: &Object, name: &str, values: Vec<f32>) -> Channel {
    let time_unit_s = Quantity::Time.scale(object.text("wf_xunit_string")).unwrap_or(1.0);
    let rate_hz = object.number("wf_increment").map(|step| 1.0 / (step * time_unit_s));
    let start_s = object.number("wf_start_offset").unwrap_or(0.0) * time_unit_s;
    Channel { values, start_s, ..Channel::new(name, object.unit(), rate_hz) }
}

/// The name to show for a channel.
///
/// Groups often use the same names for their channels. The end of a group's name then tells them apart.
fn distinct_name(object: &Object, all: &[Object]) -> String {
    const MAX_GROUP_CHARACTERS: usize = 32;
    if !all.iter().any(|other| other.name == object.name && other.group != object.group) {
        return object.name.clone();
    }
    let surplus = object.group.chars().count().saturating_sub(MAX_GROUP_CHARACTERS);
    let group_end: String = object.group.chars().skip(surplus).collect();
    format!("{}{group_end}/{}", if surplus > 0 { "…" } else { "" }, object.name)
}

/// Gives a channel the rate and start of `clock`, a channel of times in its group.
fn apply_clock(clock: &Object, channel: &mut Channel, warnings: &mut Vec<String>) -> Result<(), ReadError> {
    if !clock.times.iter().all(|time| (*time as f32).is_finite()) {
        return Err(damaged("a time is not a number"));
    }
    let times = Times { values: clock.times.clone(), ..Times::default() };
    let unit_s = Quantity::Time.scale(clock.unit()).unwrap_or(1.0);
    let stated_rate_hz = channel.rate_hz;
    times
        .apply_to([channel], unit_s, stated_rate_hz, warnings)
        .map_err(|error| ReadError::DataError(format!("sample {}: {}", error.sample + 1, error.message)))
}

/// Reads all segments into `objects`, and returns whether the file is complete.
///
/// A file that ends early keeps the samples that it has.
fn read_segments(
    source: &mut impl Read,
    objects: &mut Objects,
    warnings: &mut Vec<String>,
) -> Result<bool, ReadError> {
    let mut buffer = Vec::new();
    let mut sample_count = 0;
    loop {
        read_up_to(source, LEAD_IN_BYTES as u64, &mut buffer)?;
        // A writer that reserves space leaves zeros behind its last segment.
        if buffer.iter().all(|byte| *byte == 0) {
            return Ok(true);
        }
        if buffer.len() < LEAD_IN_BYTES {
            return Ok(false);
        }

        let LeadIn { flags, segment_bytes, metadata_bytes } = LeadIn::parse(&buffer)?;
        let is_big_endian = flags & IS_BIG_ENDIAN != 0;
        read_up_to(source, metadata_bytes, &mut buffer)?;
        if (buffer.len() as u64) < metadata_bytes {
            return Ok(false);
        }
        if flags & HAS_METADATA != 0 {
            objects.update(&buffer, is_big_endian, flags & HAS_NEW_OBJECT_LIST != 0)?;
        }

        let mut layout = ChunkLayout::new(objects, flags & IS_INTERLEAVED != 0, is_big_endian)?;
        let mut bytes_left = segment_bytes - metadata_bytes;
        if flags & HAS_SAMPLES == 0 || layout.size_bytes == 0 {
            skip_bytes(source, bytes_left)?;
            continue;
        }
        while bytes_left > 0 {
            let chunk_bytes = layout.size_bytes.min(bytes_left);
            read_up_to(source, chunk_bytes, &mut buffer)?;
            let is_short_by_design = chunk_bytes < layout.size_bytes && buffer.len() as u64 == chunk_bytes;
            if is_short_by_design && !layout.shorten(chunk_bytes) {
                warnings.push(
                    "a segment's last samples do not divide among its channels, and are left out".to_owned(),
                );
                break;
            }
            sample_count += layout.sample_count(buffer.len());
            if sample_count > MAX_SAMPLES {
                return Err(ReadError::TooManySamples);
            }
            layout.decode(&buffer, objects);
            if (buffer.len() as u64) < chunk_bytes {
                return Ok(false);
            }
            bytes_left -= chunk_bytes;
        }
        if objects.all.iter().filter(|object| !object.values.is_empty()).count() > MAX_CHANNELS {
            return Err(ReadError::TooManyChannels);
        }
    }
}

/// The fixed fields at the start of a segment.
struct LeadIn {
    flags: u32,
    /// The size of what follows the lead-in. A writer that was stopped leaves `u64::MAX` here.
    segment_bytes: u64,
    metadata_bytes: u64,
}

impl LeadIn {
    fn parse(bytes: &[u8]) -> Result<Self, ReadError> {
        let after_tag = bytes.strip_prefix(b"TDSm").ok_or_else(|| damaged("a segment lacks its tag"))?;
        let mut fields = metadata::Fields { bytes: after_tag, is_big_endian: false };
        let flags = fields.u32()?;
        fields.is_big_endian = flags & IS_BIG_ENDIAN != 0;
        let _version = fields.u32()?;
        let segment_bytes = fields.u64()?;
        let metadata_bytes = fields.u64()?;
        if metadata_bytes > segment_bytes {
            return Err(damaged("a segment is shorter than its own description"));
        }
        Ok(Self { flags, segment_bytes, metadata_bytes })
    }
}
