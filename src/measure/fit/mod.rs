//! Fitting a design to measurements, a file for each fit.

pub mod entrance;
pub mod holes;
mod least_squares;
pub mod load;
pub mod roundness;
pub mod vibration;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::DataError;
use crate::design::number::rounded;
use crate::design::{Design, Origin, Parameter, Provenance};
use crate::platform::static_str::{self, StaticStr};

/// Fitted values are rounded to this many significant digits.
const FITTED_DIGITS: usize = 6;

/// A value that a fit has set.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Change {
    pub(crate) parameter: Parameter,
    /// The value in the design that the fit started from.
    pub before: f64,
    /// The fitted value.
    pub after: f64,
    /// Whether the data determines the value. If not, other values would fit about as well.
    pub is_fixed: bool,
}

impl Change {
    /// The path of the parameter, such as `model.burnish_factor`.
    pub fn path(&self) -> String {
        self.parameter.path()
    }
}

/// A measure of how well the starting design and the fitted one match the data. A design may have no value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Score {
    #[serde(with = "static_str")]
    pub name: StaticStr,
    pub before: Option<f64>,
    pub after: Option<f64>,
}

/// A design that has been fitted to measurements.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// The design with the new values, which are marked as fitted.
    pub design: Design,
    /// The values that the fit has set.
    pub changes: Vec<Change>,
    pub(crate) score: Option<Score>,
    /// Sentences for the user on how well the model fits, and on what the data cannot show.
    pub findings: Vec<String>,
}

/// A parameter that a fit has varied.
struct FittedParameter {
    parameter: Parameter,
    /// Whether the data determines its value.
    is_fixed: bool,
}

impl Fit {
    /// Rounds the `fitted` parameters of `after`, and records that they come from the data named `source`.
    fn new(
        before: &Design,
        mut after: Design,
        fitted: &[FittedParameter],
        source: &str,
        findings: Vec<String>,
    ) -> Result<Self, DataError> {
        let mut changes = Vec::new();
        let mut values = BTreeMap::new();
        for &FittedParameter { parameter, is_fixed } in fitted {
            if let Some(old) = parameter.get(before)
                && let Some(new) = parameter.get(&after)
            {
                let new = rounded(new, FITTED_DIGITS);
                parameter.set(&mut after, new);
                values.insert(parameter.path(), new);
                changes.push(Change { parameter, before: old, after: new, is_fixed });
            }
        }
        after.provenance = after.provenance_where(|path| !values.contains_key(path));
        after.provenance.push(Provenance { origin: Origin::Fitted, source: format!("to {source}"), values });
        after.check().map_err(|invalid| {
            DataError(format!(
                "the data asks for an impossible value ({invalid}); check its channels and units"
            ))
        })?;
        Ok(Self { design: after, changes, score: None, findings })
    }
}

/// Refuses a design that fails its checks, since the model cannot run on it.
pub(super) fn require_valid(design: &Design) -> Result<(), DataError> {
    design
        .check()
        .map_err(|invalid| DataError(format!("the design is impossible ({}); mend it first", invalid.kind())))
}
