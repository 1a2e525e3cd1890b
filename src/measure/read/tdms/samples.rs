//! The chunks of a TDMS segment: where each channel's samples lie, and what their bytes mean.

use super::damaged;
use super::metadata::{Object, Objects, SampleIndex};
use crate::measure::read::ReadError;
use crate::measure::read::source::decode_unsigned;

/// The type of a sample or a property. The number in a variant is its size in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
    Timestamp,
    Text,
    /// A type that is not read: void, complex, or a float of extended precision.
    Other(usize),
}

impl ValueType {
    pub fn from_code(code: u32) -> Option<Self> {
        Some(match code {
            0 => Self::Other(0),
            1..=4 => Self::Signed(1 << (code - 1)),
            5..=8 => Self::Unsigned(1 << (code - 5)),
            9 | 0x19 => Self::Float(4),
            10 | 0x1a => Self::Float(8),
            11 | 0x1b => Self::Other(10),
            0x20 => Self::Text,
            0x21 => Self::Unsigned(1),
            0x44 => Self::Timestamp,
            0x08_000c => Self::Other(8),
            0x10_000d => Self::Other(16),
            _ => return None,
        })
    }

    pub fn from_daqmx_code(code: u32) -> Option<Self> {
        Some(match code {
            0 | 2 | 4 | 6 => Self::Unsigned(1 << (code / 2)),
            1 | 3 | 5 | 7 => Self::Signed(1 << (code / 2)),
            8 => Self::Float(4),
            9 => Self::Float(8),
            0xffff_ffff => Self::Timestamp,
            _ => return None,
        })
    }

    /// The size of one value. It is zero for text, whose length varies.
    pub fn size_bytes(self) -> usize {
        match self {
            Self::Signed(size) | Self::Unsigned(size) | Self::Float(size) | Self::Other(size) => size,
            Self::Timestamp => 16,
            Self::Text => 0,
        }
    }

    /// Decodes one value. Returns `None` for a type that is not a real number.
    pub fn number(self, bytes: &[u8], is_big_endian: bool) -> Option<f64> {
        let bits = decode_unsigned(bytes, is_big_endian);
        match self {
            Self::Unsigned(_) => Some(bits as f64),
            Self::Signed(size) => {
                // Shifting up and back down carries the sign into the unused bits.
                let unused_bits = 64 - 8 * size;
                Some(((bits << unused_bits) as i64 >> unused_bits) as f64)
            }
            Self::Float(4) => Some(f64::from(f32::from_bits(bits as u32))),
            Self::Float(_) => Some(f64::from_bits(bits)),
            Self::Timestamp | Self::Text | Self::Other(_) => None,
        }
    }
}

/// Where one channel's samples lie in a chunk.
struct ChannelLayout {
    object_id: usize,
    value_type: ValueType,
    count: u64,
    offset_bytes: u64,
    stride_bytes: u64,
    /// For a digital line, this is its bit in the value.
    bit: Option<u32>,
    holds_times: bool,
}

impl ChannelLayout {
    /// How many samples lie wholly within a chunk of this length, which the last chunk may cut short.
    fn count_within(&self, chunk_bytes: usize) -> usize {
        let first_end = self.offset_bytes.saturating_add(self.value_type.size_bytes() as u64);
        let Some(bytes_after_first) = (chunk_bytes as u64).checked_sub(first_end) else { return 0 };
        (bytes_after_first / self.stride_bytes + 1).min(self.count) as usize
    }
}

/// The layout that all chunks of a segment share.
pub struct ChunkLayout {
    channels: Vec<ChannelLayout>,
    is_big_endian: bool,
    /// Whether all of one channel's samples come before the next channel's.
    is_contiguous: bool,
    pub size_bytes: u64,
}

impl ChunkLayout {
    /// Lays out the listed objects, and marks those whose values cannot be read.
    pub fn new(objects: &mut Objects, is_interleaved: bool, is_big_endian: bool) -> Result<Self, ReadError> {
        let mut indexes: Vec<(usize, &SampleIndex)> = Vec::new();
        for listed in &objects.listed {
            if listed.has_samples
                && let Some(index) = &objects.all[listed.id].index
                && index.count > 0
            {
                indexes.push((listed.id, index));
            }
        }

        let row_bytes: u64 = indexes.iter().map(|(_, index)| index.value_type.size_bytes() as u64).sum();
        let buffer_starts = daqmx_buffer_starts(&indexes)?;
        let mut size_bytes = buffer_starts.last().copied().unwrap_or(0);
        let mut row_offset = 0;
        let mut channels = Vec::new();
        for (object_id, index) in indexes {
            let value_bytes = index.value_type.size_bytes() as u64;
            let (offset_bytes, stride_bytes) = match &index.daqmx {
                Some(daqmx) => (
                    buffer_starts[daqmx.buffer].saturating_add(daqmx.offset_bytes),
                    daqmx.buffer_widths[daqmx.buffer],
                ),
                None if is_interleaved => (row_offset, row_bytes),
                None => (size_bytes, value_bytes),
            };
            row_offset += value_bytes;
            size_bytes = size_bytes.saturating_add(index.size_bytes);
            channels.push(ChannelLayout {
                object_id,
                value_type: index.value_type,
                count: index.count,
                offset_bytes,
                stride_bytes,
                bit: index.daqmx.as_ref().and_then(|daqmx| daqmx.bit),
                holds_times: objects.all[object_id].is_named_as_time(),
            });
        }

        let is_unreadable =
            |channel: &mut ChannelLayout| matches!(channel.value_type, ValueType::Text | ValueType::Other(_));
        for channel in channels.extract_if(.., is_unreadable) {
            objects.all[channel.object_id].has_other_values = true;
        }
        let is_contiguous = !is_interleaved && buffer_starts.is_empty();
        Ok(Self { channels, is_big_endian, is_contiguous, size_bytes })
    }

    /// Fits the layout to a segment's short last chunk, in which each channel has the same share of its samples.
    ///
    /// Returns `false` if the chunk does not divide so. Where its channels start is then not known.
    pub fn shorten(&mut self, chunk_bytes: u64) -> bool {
        let is_alone = matches!(&self.channels[..], [only] if only.count.saturating_mul(only.stride_bytes) == self.size_bytes);
        if !self.is_contiguous || is_alone {
            return true;
        }
        let whole_bytes = u128::from(self.size_bytes);
        let share_of = |amount: u64| {
            let product = u128::from(amount) * u128::from(chunk_bytes);
            (product % whole_bytes == 0).then_some((product / whole_bytes) as u64)
        };
        for channel in &mut self.channels {
            let Some((count, offset_bytes)) = share_of(channel.count).zip(share_of(channel.offset_bytes))
            else {
                return false;
            };
            channel.count = count;
            channel.offset_bytes = offset_bytes;
        }
        true
    }

    pub fn sample_count(&self, chunk_bytes: usize) -> usize {
        self.channels.iter().map(|channel| channel.count_within(chunk_bytes)).sum()
    }

    /// Adds the samples of one chunk to their channels.
    pub fn decode(&self, chunk: &[u8], objects: &mut Objects) {
        for channel in &self.channels {
            let object = &mut objects.all[channel.object_id];
            for sample in 0..channel.count_within(chunk.len()) {
                let start = (channel.offset_bytes + sample as u64 * channel.stride_bytes) as usize;
                let bytes = &chunk[start..start + channel.value_type.size_bytes()];
                match (channel.value_type.number(bytes, self.is_big_endian), channel.bit) {
                    (None, _) => self.push_timestamp(bytes, object),
                    (Some(lines), Some(bit)) => object.values.push(((lines as i64 >> bit) & 1) as f32),
                    (Some(time), None) if channel.holds_times => object.times.push(time),
                    (Some(value), None) => object.values.push(value as f32),
                }
            }
        }
    }

    /// A time stamp is whole seconds and a fraction in units of 2⁻⁶⁴, stored as one number of 128 bits.
    fn push_timestamp(&self, bytes: &[u8], object: &mut Object) {
        let (first, second) = bytes.split_at(8);
        let (whole, fraction) = if self.is_big_endian { (first, second) } else { (second, first) };
        let whole_s = decode_unsigned(whole, self.is_big_endian) as i64;
        let first_s = *object.first_stamp_s.get_or_insert(whole_s);
        let fraction_s = decode_unsigned(fraction, self.is_big_endian) as f64 / 2_f64.powi(64);
        object.times.push(whole_s.saturating_sub(first_s) as f64 + fraction_s);
    }
}

/// Where each DAQmx buffer starts in a chunk, followed by where the chunk ends.
/// Plain data gives an empty list.
fn daqmx_buffer_starts(indexes: &[(usize, &SampleIndex)]) -> Result<Vec<u64>, ReadError> {
    let Some(first) = indexes.iter().find_map(|(_, index)| index.daqmx.as_ref()) else {
        return Ok(Vec::new());
    };
    let mut counts = vec![0; first.buffer_widths.len()];
    for (_, index) in indexes {
        let daqmx = index.daqmx.as_ref().filter(|daqmx| daqmx.buffer_widths == first.buffer_widths);
        let daqmx =
            daqmx.ok_or_else(|| damaged("the channels of a segment disagree on its DAQmx buffers"))?;
        counts[daqmx.buffer] = index.count.max(counts[daqmx.buffer]);
    }

    let mut end_bytes = 0_u64;
    let mut starts = vec![0];
    for (count, width) in counts.into_iter().zip(&first.buffer_widths) {
        end_bytes = end_bytes.saturating_add(count.saturating_mul(*width));
        starts.push(end_bytes);
    }
    Ok(starts)
}
