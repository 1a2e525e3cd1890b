//! Reading recordings, and fitting a design to them.

pub mod entrance;
pub mod example;
pub mod hole_table;
pub mod holes;
mod least_squares;
mod quantity;
pub mod read;
mod recording;
pub mod spectral;
#[cfg(test)]
mod tests;
pub mod tracks;
pub mod vibration;

use std::collections::BTreeMap;

pub use quantity::Quantity;
pub use recording::{Channel, Pick, Recording};

use crate::design::number::rounded;
use crate::design::{Design, Origin, Parameter, Provenance};

/// Why data gives no fit, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unsuitable(pub String);

impl From<&str> for Unsuitable {
    fn from(why: &str) -> Self {
        Self(why.to_owned())
    }
}

/// A value that a fit has set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Change {
    pub parameter: Parameter,
    pub before: f64,
    pub after: f64,
    /// If not, other values would fit about as well.
    pub is_fixed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    /// With the new values, marked as fitted.
    pub design: Design,
    pub changes: Vec<Change>,
    /// How well it fits, and what the data cannot tell.
    pub findings: Vec<String>,
}

impl Fit {
    /// Takes each of `fitted` from `after`, with whether the data fixes it. `source` names the data.
    fn new(
        before: &Design,
        mut after: Design,
        fitted: &[(Parameter, bool)],
        source: &str,
        findings: Vec<String>,
    ) -> Result<Self, Unsuitable> {
        let change = |&(parameter, is_fixed): &(Parameter, bool)| {
            Some(Change {
                parameter,
                before: parameter.get(before)?,
                after: rounded(parameter.get(&after)?, 6),
                is_fixed,
            })
        };
        let changes: Vec<Change> = fitted.iter().filter_map(change).collect();
        changes.iter().for_each(|change| change.parameter.set(&mut after, change.after));
        let values: BTreeMap<String, f64> =
            changes.iter().map(|change| (change.parameter.path(), change.after)).collect();
        after.provenance = after.provenance_where(|path| !values.contains_key(path));
        after.provenance.push(Provenance { origin: Origin::Fitted, source: format!("to {source}"), values });
        after.check().map_err(|invalid| {
            Unsuitable(format!(
                "the data asks for an impossible value ({invalid}); check its channels and units"
            ))
        })?;
        Ok(Self { design: after, changes, findings })
    }
}

fn possible(design: &Design) -> Result<(), Unsuitable> {
    design.check().map_err(|invalid| {
        Unsuitable(format!("the design is impossible ({}); mend it first", invalid.summary()))
    })
}

fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

fn root_mean_square(values: impl IntoIterator<Item = f64>) -> f64 {
    mean(values.into_iter().map(|value| value * value)).unwrap_or(0.0).sqrt()
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}
