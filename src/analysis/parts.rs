//! An analysis as plain data, which can travel to a browser's worker.
//!
//! A field of type [`Analysis`] names this module in `#[serde(with)]`. The type itself stays free of serde, so that
//! this form is no part of the public API.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Analysis, SlowResult, Solved};
use crate::design::{Design, Units};

pub fn serialize<S: Serializer>(analysis: &Analysis, serializer: S) -> Result<S::Ok, S::Error> {
    let mut solved: Vec<Solved> = Vec::new();
    for result in SlowResult::ALL {
        if (result.methods().travels)(analysis.design()) {
            solved.extend(analysis.solved(*result));
        }
    }
    (analysis.design(), analysis.units, solved).serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Analysis, D::Error> {
    let (design, units, solved): (Design, Units, Vec<Solved>) = Deserialize::deserialize(deserializer)?;
    let analysis = Analysis::build(design, units);
    for result in solved {
        analysis.hand_in(result);
    }
    Ok(analysis)
}
