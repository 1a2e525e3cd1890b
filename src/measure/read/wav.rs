//! WAV files, with RF64 and big-endian RIFX. Integer samples are scaled to ±1.
//!
//! Symphonia decodes the samples. The chunks are walked here, because its own WAV reader refuses RF64,
//! sizes that were never filled in, 12 or 20 bits, and more than 26 channels.

use std::io::{Read, Take};

use symphonia_codec_adpcm::AdpcmDecoder;
use symphonia_codec_pcm::PcmDecoder;
use symphonia_core::audio::Channels;
use symphonia_core::codecs::audio::well_known as codec;
use symphonia_core::codecs::audio::{AudioCodecId, AudioCodecParameters, AudioDecoder, AudioDecoderOptions};
use symphonia_core::codecs::registry::CodecRegistry;
use symphonia_core::packet::PacketRef;
use symphonia_core::units::{Duration, Timestamp};

use super::source::{decode_unsigned, read_up_to, skip_bytes};
use super::{MAX_CHANNELS, MAX_SAMPLES, ReadError};
use crate::measure::{Channel, Recording};

// These are the format tags of a `fmt ` chunk.
const PCM: u16 = 1;
const MICROSOFT_ADPCM: u16 = 2;
const FLOAT: u16 = 3;
const A_LAW: u16 = 6;
const MU_LAW: u16 = 7;
const IMA_ADPCM: u16 = 0x11;
const EXTENSIBLE: u16 = 0xfffe;

/// Programs that write to a pipe put a size of this or more where the true one belongs.
const MIN_PLACEHOLDER_BYTES: u64 = 0x7fff_0000;
const PACKET_BYTES: usize = 1 << 16;
const FILE_HEADER_BYTES: u64 = 12;
/// A chunk starts with its tag and its size, four bytes each.
const CHUNK_HEADER_BYTES: u64 = 8;
/// The size of an extensible `fmt ` chunk. No field that is read lies further into a chunk.
const MAX_FIELD_BYTES: u64 = 40;

/// What the `fmt ` chunk says.
struct SampleFormat {
    codec: AudioCodecId,
    channel_count: usize,
    rate_hz: u32,
    /// A block is one sample of each channel, or for ADPCM a run of them.
    block_bytes: usize,
    frames_per_block: usize,
}

/// The start of a chunk, with numbers in the file's byte order.
struct Fields<'a> {
    bytes: &'a [u8],
    is_big_endian: bool,
}

impl Fields<'_> {
    fn number(&self, offset: usize, size: usize) -> Result<u64, ReadError> {
        let field = self.bytes.get(offset..offset + size).ok_or_else(|| damaged("its header is cut off"))?;
        Ok(decode_unsigned(field, self.is_big_endian))
    }
}

fn damaged(cause: impl ToString) -> ReadError {
    ReadError::Damaged { format: "a WAV file", cause: cause.to_string() }
}

/// Reads up to the first sample. Returns the format, and the size of the samples if the header states it.
fn read_header(source: &mut impl Read) -> Result<(SampleFormat, Option<u64>), ReadError> {
    let mut bytes = Vec::new();
    read_up_to(source, FILE_HEADER_BYTES, &mut bytes)?;
    let is_big_endian = bytes.starts_with(b"RIFX");

    let mut format = None;
    let mut rf64_data_bytes = None;
    loop {
        read_up_to(source, CHUNK_HEADER_BYTES, &mut bytes)?;
        let Some(&tag) = bytes.first_chunk::<4>() else {
            return Err(damaged("it has no data chunk"));
        };
        let size = Fields { bytes: &bytes, is_big_endian }.number(4, 4)?;
        if &tag == b"data" {
            let format = format.ok_or_else(|| damaged("no format chunk stands before the data"))?;
            let size = match rf64_data_bytes {
                Some(rf64_size) if size == u64::from(u32::MAX) => rf64_size,
                _ => size,
            };
            let is_size_known = (1..MIN_PLACEHOLDER_BYTES).contains(&size);
            return Ok((format, is_size_known.then_some(size)));
        }

        let head_bytes = size.min(MAX_FIELD_BYTES);
        read_up_to(source, head_bytes, &mut bytes)?;
        let fields = Fields { bytes: &bytes, is_big_endian };
        match &tag {
            b"fmt " => format = Some(SampleFormat::parse(&fields)?),
            b"ds64" => rf64_data_bytes = Some(fields.number(8, 8)?),
            _ => {}
        }
        // A chunk of odd size is followed by a byte of padding.
        skip_bytes(source, size + size % 2 - head_bytes)?;
    }
}

impl SampleFormat {
    fn parse(fields: &Fields<'_>) -> Result<Self, ReadError> {
        let mut tag = fields.number(0, 2)? as u16;
        if tag == EXTENSIBLE {
            tag = fields.number(24, 2)? as u16;
        }
        let channel_count = fields.number(2, 2)? as usize;
        let rate_hz = fields.number(4, 4)? as u32;
        let block_bytes = fields.number(12, 2)? as usize;
        if channel_count > MAX_CHANNELS {
            return Err(ReadError::TooManyChannels);
        }
        if channel_count == 0 || rate_hz == 0 || block_bytes == 0 {
            return Err(damaged("it states no channel, no rate or no size of a sample"));
        }

        // Fewer bits than the container holds stand at its upper end, so its size alone sets the scale.
        let sample_bytes = block_bytes / channel_count;
        if sample_bytes * channel_count != block_bytes {
            return Err(damaged("the size of its blocks does not fit its channels"));
        }

        let by_order = |little, big| if fields.is_big_endian { big } else { little };
        let (codec, frames_per_block) = match (tag, sample_bytes) {
            (PCM, 1) => (codec::CODEC_ID_PCM_U8, 1),
            (PCM, 2) => (by_order(codec::CODEC_ID_PCM_S16LE, codec::CODEC_ID_PCM_S16BE), 1),
            (PCM, 3) => (by_order(codec::CODEC_ID_PCM_S24LE, codec::CODEC_ID_PCM_S24BE), 1),
            (PCM, 4) => (by_order(codec::CODEC_ID_PCM_S32LE, codec::CODEC_ID_PCM_S32BE), 1),
            (FLOAT, 4) => (by_order(codec::CODEC_ID_PCM_F32LE, codec::CODEC_ID_PCM_F32BE), 1),
            (FLOAT, 8) => (by_order(codec::CODEC_ID_PCM_F64LE, codec::CODEC_ID_PCM_F64BE), 1),
            (A_LAW, 1) => (codec::CODEC_ID_PCM_ALAW, 1),
            (MU_LAW, 1) => (codec::CODEC_ID_PCM_MULAW, 1),
            // Each channel's block has a header that holds its first samples, then two samples to a byte.
            (MICROSOFT_ADPCM, 8..) => (codec::CODEC_ID_ADPCM_MS, 2 + 2 * (sample_bytes - 7)),
            (IMA_ADPCM, 8..) if sample_bytes.is_multiple_of(4) => {
                (codec::CODEC_ID_ADPCM_IMA_WAV, 1 + 2 * (sample_bytes - 4))
            }
            _ => {
                return Err(ReadError::DataError(format!(
                    "it is a WAV file in an encoding that is not read (number {tag}, {sample_bytes} bytes a sample); \
                     export it as PCM or as floating point"
                )));
            }
        };
        Ok(Self { codec, channel_count, rate_hz, block_bytes, frames_per_block })
    }

    /// The number of samples, over all channels, in the whole blocks of so much data.
    fn sample_count(&self, data_bytes: u64) -> u64 {
        data_bytes / self.block_bytes as u64 * (self.frames_per_block * self.channel_count) as u64
    }
}

fn make_decoder(format: &SampleFormat, blocks_per_packet: usize) -> Result<Box<dyn AudioDecoder>, ReadError> {
    let mut parameters = AudioCodecParameters::new();
    parameters
        .for_codec(format.codec)
        .with_sample_rate(format.rate_hz)
        .with_channels(Channels::Discrete(format.channel_count as u16))
        .with_frames_per_block(format.frames_per_block as u64)
        .with_max_frames_per_packet((blocks_per_packet * format.frames_per_block) as u64);
    let mut codecs = CodecRegistry::new();
    codecs.register_audio_decoder::<PcmDecoder>();
    codecs.register_audio_decoder::<AdpcmDecoder>();
    codecs.make_audio_decoder(&parameters, &AudioDecoderOptions::default()).map_err(damaged)
}

/// The samples of a file, a packet at a time. With no stated size, they run to the end of the file.
pub struct WavSamples<R> {
    data: Take<R>,
    format: SampleFormat,
    decoder: Box<dyn AudioDecoder>,
    blocks_per_packet: usize,
    packet: Vec<u8>,
    planes: Vec<Vec<f32>>,
    stated_bytes: Option<u64>,
    bytes_read: u64,
}

impl<R: Read> WavSamples<R> {
    pub fn open(mut source: R, packet_bytes: usize) -> Result<Self, ReadError> {
        let (format, stated_bytes) = read_header(&mut source)?;
        let blocks_per_packet = packet_bytes.div_ceil(format.block_bytes);
        Ok(Self {
            data: source.take(stated_bytes.unwrap_or(u64::MAX)),
            decoder: make_decoder(&format, blocks_per_packet)?,
            format,
            blocks_per_packet,
            packet: Vec::new(),
            planes: Vec::new(),
            stated_bytes,
            bytes_read: 0,
        })
    }

    /// The channels, with no samples.
    pub fn channels(&self) -> Vec<Channel> {
        Channel::numbered(self.format.channel_count, self.format.rate_hz)
    }

    /// The next samples of each channel, or `None` at the end.
    pub fn next_packet(&mut self) -> Result<Option<&[Vec<f32>]>, ReadError> {
        let format = &self.format;
        read_up_to(&mut self.data, (self.blocks_per_packet * format.block_bytes) as u64, &mut self.packet)?;
        self.bytes_read += self.packet.len() as u64;
        let blocks = self.packet.len() / format.block_bytes;
        if blocks == 0 {
            return Ok(None);
        }
        let frames = Duration::new((blocks * format.frames_per_block) as u64);
        let whole_blocks =
            PacketRef::new(0, Timestamp::ZERO, frames, &self.packet[..blocks * format.block_bytes]);
        self.decoder.decode_ref(&whole_blocks).map_err(damaged)?.copy_to_vecs_planar(&mut self.planes);
        Ok(Some(&self.planes))
    }

    /// Says that the file has ended early, if it has.
    pub fn cut_off_warning(&self) -> Option<String> {
        let stated = self.stated_bytes.filter(|stated| self.bytes_read < *stated)?;
        let percent = 100 * self.bytes_read / stated;
        Some(format!("the file is cut off, and holds {percent} % of the samples that its header states"))
    }
}

pub fn read(source: &mut impl Read) -> Result<Recording, ReadError> {
    let mut samples = WavSamples::open(source, PACKET_BYTES)?;
    let mut channels = samples.channels();
    loop {
        if samples.format.sample_count(samples.stated_bytes.unwrap_or(samples.bytes_read))
            > MAX_SAMPLES as u64
        {
            return Err(ReadError::TooManySamples);
        }
        let Some(planes) = samples.next_packet()? else { break };
        for (channel, plane) in channels.iter_mut().zip(planes) {
            channel.values.extend_from_slice(plane);
        }
    }

    let mut warnings = Vec::from_iter(samples.cut_off_warning());
    if samples.stated_bytes.is_none() {
        warnings.push("its header gives no length, so it is read to the end of the file".to_owned());
    }
    Ok(Recording::new(channels, warnings))
}
