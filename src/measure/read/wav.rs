//! WAV files. Whole-number samples are scaled to ±1.

use hound::{SampleFormat, WavReader};

use super::{MOST_CHANNELS, ReadError};
use crate::measure::{Channel, Recording};

pub fn read(source: impl std::io::Read) -> Result<Recording, ReadError> {
    let refuse = |error: hound::Error| ReadError::Wav(error.to_string());
    let mut reader = WavReader::new(source).map_err(refuse)?;
    let (spec, count) = (reader.spec(), usize::from(reader.spec().channels));
    if count > MOST_CHANNELS || spec.sample_rate == 0 {
        return Err(ReadError::Wav(format!("it has no rate, or more than {MOST_CHANNELS} channels")));
    }
    let mut channels: Vec<Channel> = (1..=count)
        .map(|place| Channel { name: format!("Channel {place}"), unit: String::new(), values: Vec::new() })
        .collect();
    let full_scale = 2_f32.powi(i32::from(spec.bits_per_sample) - 1);
    let samples: Box<dyn Iterator<Item = hound::Result<f32>>> = match spec.sample_format {
        SampleFormat::Float => Box::new(reader.samples::<f32>()),
        SampleFormat::Int => Box::new(reader.samples::<i32>().map(|sample| Ok(sample? as f32 / full_scale))),
    };
    for (index, sample) in samples.enumerate() {
        let sample = sample.map_err(refuse)?;
        if !sample.is_finite() {
            return Err(ReadError::Wav(format!("sample {} is not a number", index / count + 1)));
        }
        channels[index % count].values.push(sample);
    }
    if channels.iter().any(|channel| channel.values.is_empty()) {
        return Err(ReadError::NoData);
    }
    Ok(Recording {
        name: String::new(),
        channels,
        rate_hz: Some(f64::from(spec.sample_rate)),
        warnings: Vec::new(),
    })
}
