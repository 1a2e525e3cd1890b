//! Where a design's numbers come from.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Design, Parameter};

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
/// It repeats each value, so that the claim lapses by itself when the number is changed, whether
/// by a slider or in a text editor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Provenance {
    pub origin: Origin,
    pub source: String,
    pub values: BTreeMap<String, f64>,
}

impl Design {
    /// The origin and source of a value. One that no source vouches for is assumed.
    pub(crate) fn origin(&self, parameter: Parameter) -> (Origin, &str) {
        let (path, value) = (parameter.path(), parameter.get(self));
        self.provenance
            .iter()
            .rfind(|entry| value.is_some() && entry.values.get(&path).copied() == value)
            .map_or((Origin::Assumed, ""), |entry| (entry.origin, &entry.source))
    }

    /// The claims about the paths that `keep` accepts.
    pub(crate) fn provenance_where(&self, keep: impl Fn(&str) -> bool) -> Vec<Provenance> {
        let mut kept = self.provenance.clone();
        for entry in &mut kept {
            entry.values.retain(|path, _| keep(path));
        }
        kept.retain(|entry| !entry.values.is_empty());
        kept
    }
}
