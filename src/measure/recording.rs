//! Channels of samples, and what their names and units say they are.

use serde::{Deserialize, Serialize};

use super::{DataError, Quantity, mean};
use crate::design::excerpt;
use crate::design::number::join_with_and;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Channel {
    pub name: String,
    /// The unit as the file writes it, or empty if the file gives none.
    pub unit: String,
    /// The samples. They are evenly spaced in time if there is a rate.
    #[serde(with = "packed_samples")]
    pub values: Vec<f32>,
    /// `None` if the file has no time base, or an uneven one.
    pub rate_hz: Option<f64>,
    /// The time of the first sample, on a clock that the recording's channels share.
    pub start_s: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Recording {
    /// The file's name, or what stands for it.
    pub name: String,
    /// The signals. A column of times is not a channel: it gives the channels their rate.
    pub channels: Vec<Channel>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

/// The channel that was chosen for a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChannelPick {
    /// The index among the recording's channels.
    pub channel: usize,
    /// The factor that turns its values into s, N, N·m or mm.
    pub scale: f64,
}

impl Channel {
    /// A channel with no samples yet. Its name and unit come from a file, so they are shortened to fit in a message.
    pub fn new(name: &str, unit: &str, rate_hz: Option<f64>) -> Self {
        Self { name: excerpt(name), unit: excerpt(unit), values: Vec::new(), rate_hz, start_s: 0.0 }
    }

    /// Channels of sound with no samples yet. They have only numbers for names, and no unit.
    pub fn numbered(count: usize, rate_hz: u32) -> Vec<Self> {
        (1..=count).map(|number| Self::new(&format!("Channel {number}"), "", Some(rate_hz.into()))).collect()
    }

    /// The sampling rate in Hz, or an error that asks the user for it.
    pub fn rate(&self) -> Result<f64, DataError> {
        self.rate_hz.ok_or_else(|| "it has no even time base; give its sampling rate".into())
    }

    pub fn mean(&self) -> f64 {
        mean(self.values.iter().copied().map(f64::from)).unwrap_or(0.0)
    }

    /// Cuts the signal into at most `max_parts` parts, and gives each one's first sample index and `[min, max]`.
    pub fn envelope(&self, max_parts: usize) -> Vec<(usize, [f64; 2])> {
        let part_samples = self.values.len().div_ceil(max_parts).max(1);
        let mut envelope = Vec::new();
        for (index, part) in self.values.chunks(part_samples).enumerate() {
            let mut min = f32::MAX;
            let mut max = f32::MIN;
            for &value in part {
                min = min.min(value);
                max = max.max(value);
            }
            envelope.push((index * part_samples, [f64::from(min), f64::from(max)]));
        }
        envelope
    }
}

impl Recording {
    /// A recording that has no name yet.
    pub fn new(channels: Vec<Channel>, warnings: Vec<String>) -> Self {
        Self { name: String::new(), channels, warnings }
    }

    /// The rate, if all channels have the same one.
    pub fn common_rate_hz(&self) -> Option<f64> {
        let first = self.channels.first()?.rate_hz;
        first.filter(|_| self.channels.iter().all(|channel| channel.rate_hz == first))
    }

    /// The channels' numbers and names, for a message.
    fn channel_list(&self) -> String {
        let numbered = (1..).zip(&self.channels);
        join_with_and(numbered.map(|(number, channel)| format!("{number} “{}”", excerpt(&channel.name))))
    }

    /// The index of the channel that `wanted` gives by its name, or by its number counted from 1.
    pub fn find(&self, wanted: &str) -> Result<usize, DataError> {
        if let Some(index) =
            self.channels.iter().position(|channel| channel.name.eq_ignore_ascii_case(wanted))
        {
            return Ok(index);
        }
        match wanted.parse::<usize>() {
            Ok(number) if (1..=self.channels.len()).contains(&number) => Ok(number - 1),
            _ => Err(DataError(format!(
                "it has no channel “{}”, only {}",
                excerpt(wanted),
                self.channel_list()
            ))),
        }
    }

    fn indices_where(&self, test: impl Fn(&Channel) -> bool) -> Vec<usize> {
        (0..self.channels.len()).filter(|index| test(&self.channels[*index])).collect()
    }

    /// The index of the one channel whose name says that it is `quantity`. For a force, its unit is enough.
    pub fn recognise(&self, quantity: Quantity) -> Result<usize, DataError> {
        let mut candidates = self.indices_where(|channel| quantity.is_named_by(&channel.name));
        if candidates.is_empty() && matches!(quantity, Quantity::Thrust | Quantity::Torque) {
            candidates = self.indices_where(|channel| quantity.scale(&channel.unit).is_some());
        }
        match candidates[..] {
            [channel] => Ok(channel),
            _ => Err(DataError(format!(
                "the header does not say which channel is the {}; it has {}",
                quantity.word(),
                self.channel_list()
            ))),
        }
    }

    /// The torque shows chatter best. Without one, the first channel serves.
    pub fn channel_to_listen_to(&self) -> usize {
        self.recognise(Quantity::Torque).unwrap_or(0)
    }

    /// The channel that `wanted` names as `CHANNEL` or `CHANNEL:UNIT`. With `None`, it is recognised from the header.
    pub fn pick_named(&self, wanted: Option<&str>, quantity: Quantity) -> Result<ChannelPick, DataError> {
        let Some(wanted) = wanted else { return self.pick(self.recognise(quantity)?, quantity, None) };
        match wanted.rsplit_once(':') {
            // A channel's name may itself contain a colon.
            Some((name, unit)) if self.find(wanted).is_err() => {
                self.pick(self.find(name)?, quantity, Some(unit))
            }
            _ => self.pick(self.find(wanted)?, quantity, None),
        }
    }

    /// Chooses a channel as `quantity`. If `unit` is given, it replaces the channel's own unit.
    pub fn pick(
        &self,
        channel: usize,
        quantity: Quantity,
        unit: Option<&str>,
    ) -> Result<ChannelPick, DataError> {
        let unit = unit.unwrap_or(&self.channels[channel].unit);
        if let Some(scale) = quantity.scale(unit) {
            return Ok(ChannelPick { channel, scale });
        }
        let problem =
            if unit.is_empty() { "has no unit".to_owned() } else { format!("is in “{}”", excerpt(unit)) };
        let name = excerpt(&self.channels[channel].name);
        Err(DataError(format!("channel “{name}” {problem}, and {}", quantity.unit_advice())))
    }
}

/// Samples travel to and from a worker as one block of bytes. One by one, millions of them would hold up the page.
mod packed_samples {
    use serde::{Deserialize, Deserializer, Serializer};
    use serde_bytes::ByteBuf;

    pub fn serialize<S: Serializer>(values: &[f32], serializer: S) -> Result<S::Ok, S::Error> {
        let samples: Vec<[u8; 4]> = values.iter().map(|value| value.to_le_bytes()).collect();
        serializer.serialize_bytes(samples.as_flattened())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f32>, D::Error> {
        let bytes = ByteBuf::deserialize(deserializer)?;
        Ok(bytes.as_chunks().0.iter().map(|sample| f32::from_le_bytes(*sample)).collect())
    }
}
