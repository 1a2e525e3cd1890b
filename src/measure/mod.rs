//! Reading recordings, and fitting a design to them.

pub mod api;
pub mod example;
pub mod fit;
pub mod hole_table;
pub mod monitor;
mod quantity;
pub mod read;
mod recording;
pub mod spectral;
#[cfg(test)]
mod tests;
pub mod tones;
pub mod trace;
pub mod tracks;

use serde::{Deserialize, Serialize};

use crate::model::Missing;
pub use quantity::Quantity;
pub use recording::{Channel, ChannelPick, Recording};

/// Why data gives no fit, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[error("{0}")]
pub struct DataError(pub String);

impl From<&str> for DataError {
    fn from(why: &str) -> Self {
        Self(why.to_owned())
    }
}

impl From<Missing> for DataError {
    fn from(reason: Missing) -> Self {
        Self(reason.to_string())
    }
}

/// The item at `index`, and up to `reach` items to either side of it.
fn around<T>(items: &[T], index: usize, reach: usize) -> &[T] {
    &items[index.saturating_sub(reach)..items.len().min(index + reach + 1)]
}

fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut sum = 0.0;
    let mut count = 0_usize;
    for value in values {
        sum += value;
        count += 1;
    }
    (count > 0).then(|| sum / count as f64)
}

/// The greatest value less the least.
fn range(values: impl Iterator<Item = f64> + Clone) -> f64 {
    values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
}

/// The root mean square, or zero if there are no values.
fn root_mean_square(values: impl IntoIterator<Item = f64>) -> f64 {
    mean(values.into_iter().map(|value| value * value)).unwrap_or(0.0).sqrt()
}

/// The middle value. Of an even number of values, it is the higher of the two in the middle.
fn median(mut values: Vec<f64>) -> Option<f64> {
    if values.is_empty() {
        return None;
    }
    let middle = values.len() / 2;
    let (_, median, _) = values.select_nth_unstable_by(middle, f64::total_cmp);
    Some(*median)
}
