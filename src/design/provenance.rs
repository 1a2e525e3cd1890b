//! Where a design's numbers come from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Design, List, Parameter};

/// How a number was obtained.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    Published,
    Fitted,
    Assumed,
}

impl Origin {
    pub fn word(self) -> &'static str {
        match self {
            Self::Published => "published",
            Self::Fitted => "fitted",
            Self::Assumed => "assumed",
        }
    }
}

/// A source and the numbers taken from it.
///
/// It repeats each value, so that the source no longer applies once the number is changed, whether
/// by a slider or in a text editor. The code calls such a record a claim.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Provenance {
    pub origin: Origin,
    pub source: String,
    pub values: BTreeMap<String, f64>,
}

impl Design {
    /// The origin and source of a value. A value that no source gives is assumed.
    pub(crate) fn origin(&self, parameter: Parameter) -> (Origin, &str) {
        let Some(value) = parameter.get(self) else { return (Origin::Assumed, "") };
        let claim_at = |index: usize| {
            let path = Parameter { index, ..parameter }.path();
            self.provenance.iter().rfind(|claim| claim.values.get(&path) == Some(&value))
        };
        let claim = claim_at(parameter.index).or_else(|| claim_at(self.former_index(parameter)?));
        claim.map_or((Origin::Assumed, ""), |claim| (claim.origin, &claim.source))
    }

    /// The index that this parameter's list item had when the claims were written, if it has moved since.
    ///
    /// An item that is moved in a text editor leaves its claims under the old index. It is recognised as the
    /// first item that has every value claimed under that index.
    fn former_index(&self, parameter: Parameter) -> Option<usize> {
        let list = List::of_group(parameter.spec.group)?;
        let mut claimed: Vec<(Parameter, f64)> = Vec::new();
        for (path, value) in self.provenance.iter().flat_map(|claim| &claim.values) {
            if path.starts_with(list.path)
                && let Some(claimed_parameter) = Parameter::from_path(path)
            {
                claimed.push((claimed_parameter, *value));
            }
        }

        let item_fits_claims = |old_index: usize, index: usize| {
            let mut claims = claimed.iter().filter(|(other, _)| other.index == old_index);
            claims.all(|(other, value)| Parameter { index, ..*other }.get(self) == Some(*value))
        };
        let has_moved_here = |old_index: &usize| {
            !item_fits_claims(*old_index, *old_index)
                && (0..list.len(self)).find(|index| item_fits_claims(*old_index, *index))
                    == Some(parameter.index)
        };
        (0..list.limits[1]).find(has_moved_here)
    }

    /// Marks every value as assumed, for a design that borrows its values. Their sources stay in the text.
    pub(crate) fn mark_all_assumed(&mut self) {
        for claim in self.provenance.iter_mut().filter(|claim| claim.origin != Origin::Assumed) {
            claim.source =
                format!("taken from the material, where it is {}: {}", claim.origin.word(), claim.source);
            claim.origin = Origin::Assumed;
        }
    }

    /// The claims about the paths that `keep` accepts.
    pub(crate) fn provenance_where(&self, keep: impl Fn(&str) -> bool) -> Vec<Provenance> {
        let mut kept = self.provenance.clone();
        for claim in &mut kept {
            claim.values.retain(|path, _| keep(path));
        }
        kept.retain(|claim| !claim.values.is_empty());
        kept
    }
}
