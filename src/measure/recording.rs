//! Channels of samples, and what their names and units say they are.

use super::{Unsuitable, mean};
use crate::design::excerpt;
use crate::design::number::{alternatives, listed};

#[derive(Clone, Debug, PartialEq)]
pub struct Channel {
    pub name: String,
    /// As the file has it; empty if it has none.
    pub unit: String,
    pub values: Vec<f32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Recording {
    /// The file's name, or what stands for it.
    pub name: String,
    /// Time is not among them.
    pub channels: Vec<Channel>,
    /// `None` if the file has no time base, or an uneven one.
    pub rate_hz: Option<f64>,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Time,
    Thrust,
    Torque,
    Depth,
    Feed,
    Diameter,
}

/// A channel, counted from 0, and what turns its values into s, N, N·m or mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    pub channel: usize,
    pub scale: f64,
}

impl Quantity {
    const ALL: [Self; 6] = [Self::Time, Self::Thrust, Self::Torque, Self::Depth, Self::Feed, Self::Diameter];

    /// The first is the one that the model uses.
    pub fn units(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Time => &[
                ("s", 1.0),
                ("sec", 1.0),
                ("seconds", 1.0),
                ("ms", 1e-3),
                ("µs", 1e-6),
                ("us", 1e-6),
                ("min", 60.0),
            ],
            Self::Thrust => &[("N", 1.0), ("Newtons", 1.0), ("daN", 10.0), ("kN", 1e3), ("lbf", 4.448_222)],
            Self::Torque => &[
                ("N·m", 1.0),
                ("N·cm", 0.01),
                ("N·mm", 1e-3),
                ("kN·m", 1e3),
                ("lbf·ft", 1.355_818),
                ("lbf·in", 0.112_985),
            ],
            Self::Depth | Self::Diameter => {
                &[("mm", 1.0), ("cm", 10.0), ("m", 1e3), ("µm", 1e-3), ("um", 1e-3), ("in", 25.4)]
            }
            Self::Feed => &[
                ("mm/rev", 1.0),
                ("mm/r", 1.0),
                ("mm/U", 1.0),
                ("mm per rev", 1.0),
                ("mm", 1.0),
                ("in/rev", 25.4),
            ],
        }
    }

    /// The first is the one that messages use.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Time => &["time", "t", "zeit", "temps", "tiempo", "tempo"],
            Self::Thrust => &["thrust", "fz", "axial", "ff", "vorschubkraft", "axialkraft"],
            Self::Torque => &["torque", "mz", "moment", "drehmoment", "bohrmoment"],
            Self::Depth => &["depth", "tiefe", "bohrtiefe", "z", "x"],
            Self::Feed => &["feed", "vorschub", "f"],
            Self::Diameter => &["diameter", "durchmesser", "dia", "d", "ø"],
        }
    }

    pub fn word(self) -> &'static str {
        self.names()[0]
    }

    pub fn scale(self, unit: &str) -> Option<f64> {
        let plain = |unit: &str| {
            unit.to_lowercase().replace('μ', "µ").replace(['·', '⋅', '*', '.', '-', '_', ' '], "")
        };
        self.units().iter().find(|(known, _)| plain(known) == plain(unit)).map(|(_, scale)| *scale)
    }

    pub fn is_named_by(self, name: &str) -> bool {
        let name = name.to_lowercase();
        // A single letter counts only when it is the whole name.
        let mut words = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| word.chars().count() > 1)
            .chain([name.as_str()]);
        words.any(|word| self.names().contains(&word))
    }

    pub fn is_any_unit(text: &str) -> bool {
        ["g", "v", "mv", "m/s^2", "m/s²", "-"].contains(&text.to_lowercase().as_str())
            || Self::ALL.iter().any(|quantity| quantity.scale(text).is_some())
    }
}

impl Channel {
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
    pub fn rate(&self) -> Result<f64, Unsuitable> {
        self.rate_hz.ok_or_else(|| "it has no even time base; give its sampling rate (--rate-hz)".into())
    }

    fn channel_list(&self) -> String {
        listed(
            (1..).zip(&self.channels).map(|(place, channel)| format!("{place} “{}”", excerpt(&channel.name))),
        )
    }

    /// The channel with that name or number, counted from 1.
    pub fn find(&self, wanted: &str) -> Result<usize, Unsuitable> {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|index| *index < self.channels.len());
        let found = self
            .channels
            .iter()
            .position(|channel| channel.name.eq_ignore_ascii_case(wanted))
            .or_else(by_number);
        found.ok_or_else(|| {
            Unsuitable(format!("it has no channel “{}”, only {}", excerpt(wanted), self.channel_list()))
        })
    }

    /// The one channel whose name, or else whose unit, says that it is `quantity`.
    pub fn recognise(&self, quantity: Quantity) -> Result<usize, Unsuitable> {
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
            _ => Err(Unsuitable(format!(
                "the header does not say which channel is the {}; it has {}",
                quantity.word(),
                self.channel_list()
            ))),
        }
    }

    /// A channel as `quantity`, in `unit` or else in its own.
    pub fn pick(&self, channel: usize, quantity: Quantity, unit: Option<&str>) -> Result<Pick, Unsuitable> {
        let unit = unit.unwrap_or(&self.channels[channel].unit);
        quantity.scale(unit).map(|scale| Pick { channel, scale }).ok_or_else(|| {
            let fault = if unit.is_empty() {
                "has no unit".to_owned()
            } else {
                format!("is in “{}”", excerpt(unit))
            };
            let known = alternatives(quantity.units().iter().map(|(unit, _)| unit));
            Unsuitable(format!(
                "channel “{}” {fault}, and the {} needs {known}",
                excerpt(&self.channels[channel].name),
                quantity.word()
            ))
        })
    }
}
