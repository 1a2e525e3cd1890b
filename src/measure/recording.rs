//! Channels of samples, and what their names and units say they are.

use super::{DataError, Quantity, mean};
use crate::design::excerpt;
use crate::design::number::{alternatives, listed};

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub name: String,
    /// As the file has it; empty if it has none.
    pub unit: String,
    /// Evenly spaced in time, if there is a rate.
    pub values: Vec<f32>,
    /// `None` if the file has no time base, or an uneven one.
    pub rate_hz: Option<f64>,
    /// The time of the first sample, on a clock that the recording's channels share.
    pub start_s: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    /// The file's name, or what stands for it.
    pub name: String,
    /// Time is not among them.
    pub channels: Vec<Channel>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

/// A channel, counted from 0, and what turns its values into s, N, N·m or mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChannelPick {
    pub channel: usize,
    pub scale: f64,
}

impl Channel {
    /// One with no samples yet. Its name and unit come from a file, and are cut to suit a message.
    pub fn new(name: &str, unit: &str, rate_hz: Option<f64>) -> Self {
        Self { name: excerpt(name), unit: excerpt(unit), values: Vec::new(), rate_hz, start_s: 0.0 }
    }

    pub fn rate(&self) -> Result<f64, DataError> {
        self.rate_hz.ok_or_else(|| "it has no even time base; give its sampling rate (--rate-hz)".into())
    }

    pub fn mean(&self) -> f64 {
        mean(self.values.iter().copied().map(f64::from)).unwrap_or(0.0)
    }

    /// The least and greatest value in each of at most `count` stretches, and where each starts.
    pub fn envelope(&self, count: usize) -> Vec<(usize, [f64; 2])> {
        let size = self.values.len().div_ceil(count).max(1);
        let ends = |chunk: &[f32]| {
            chunk
                .iter()
                .fold([f32::MAX, f32::MIN], |[low, high], value| [low.min(*value), high.max(*value)])
                .map(f64::from)
        };
        self.values.chunks(size).enumerate().map(|(index, chunk)| (index * size, ends(chunk))).collect()
    }
}

impl Recording {
    /// One that has no name yet.
    pub fn new(channels: Vec<Channel>, warnings: Vec<String>) -> Self {
        Self { name: String::new(), channels, warnings }
    }

    /// The rate, if all channels have the same one.
    pub fn common_rate_hz(&self) -> Option<f64> {
        let first = self.channels.first()?.rate_hz;
        first.filter(|_| self.channels.iter().all(|channel| channel.rate_hz == first))
    }

    fn channel_list(&self) -> String {
        listed(
            (1..).zip(&self.channels).map(|(place, channel)| format!("{place} “{}”", excerpt(&channel.name))),
        )
    }

    /// The channel with that name or number, counted from 1.
    pub fn find(&self, wanted: &str) -> Result<usize, DataError> {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|index| *index < self.channels.len());
        let found = self
            .channels
            .iter()
            .position(|channel| channel.name.eq_ignore_ascii_case(wanted))
            .or_else(by_number);
        found.ok_or_else(|| {
            DataError(format!("it has no channel “{}”, only {}", excerpt(wanted), self.channel_list()))
        })
    }

    /// The one channel whose name, or else whose unit, says that it is `quantity`.
    pub fn recognise(&self, quantity: Quantity) -> Result<usize, DataError> {
        let those = |test: &dyn Fn(&Channel) -> bool| {
            (0..self.channels.len()).filter(|index| test(&self.channels[*index])).collect::<Vec<_>>()
        };
        let named = those(&|channel| quantity.is_named_by(&channel.name));
        let is_force = matches!(quantity, Quantity::Thrust | Quantity::Torque);
        let candidates = if named.is_empty() && is_force {
            those(&|channel| quantity.scale(&channel.unit).is_some())
        } else {
            named
        };
        match candidates[..] {
            [channel] => Ok(channel),
            _ => Err(DataError(format!(
                "the header does not say which channel is the {}; it has {}",
                quantity.word(),
                self.channel_list()
            ))),
        }
    }

    /// A channel as `quantity`, in `unit` or else in its own.
    pub fn pick(
        &self,
        channel: usize,
        quantity: Quantity,
        unit: Option<&str>,
    ) -> Result<ChannelPick, DataError> {
        let unit = unit.unwrap_or(&self.channels[channel].unit);
        quantity.scale(unit).map(|scale| ChannelPick { channel, scale }).ok_or_else(|| {
            let fault = if unit.is_empty() {
                "has no unit".to_owned()
            } else {
                format!("is in “{}”", excerpt(unit))
            };
            let known = alternatives(quantity.units().iter().map(|(unit, _)| unit));
            DataError(format!(
                "channel “{}” {fault}, and the {} needs {known}",
                excerpt(&self.channels[channel].name),
                quantity.word()
            ))
        })
    }
}
