//! Fitting a design to measurements, a file for each fit.

pub mod entrance;
pub mod holes;
mod least_squares;
pub mod vibration;

use super::{BTreeMap, DataError, Origin, Parameter, Provenance, rounded};
use crate::design::Design;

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
    ) -> Result<Self, DataError> {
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
            DataError(format!(
                "the data asks for an impossible value ({invalid}); check its channels and units"
            ))
        })?;
        Ok(Self { design: after, changes, findings })
    }
}

pub(super) fn possible(design: &Design) -> Result<(), DataError> {
    design
        .check()
        .map_err(|invalid| DataError(format!("the design is impossible ({}); mend it first", invalid.kind())))
}
