//! An analysis as plain data, which can travel to a browser's worker and back.
//!
//! A field of type [`Analysis`] names this module in `#[serde(with)]`. The type itself stays free of serde, so that
//! this form is no part of the public API.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::slow::SolvedResults;
use super::{Analysis, SlowResult};
use crate::design::{Design, Units};
use crate::model::Solver;
use crate::model::tube::TubeModes;

#[derive(Serialize, Deserialize)]
pub struct AnalysisParts {
    design: Arc<Design>,
    units: Units,
    solved: SolvedResults,
}

impl Analysis {
    /// The design, with those of `results` that have been worked out.
    pub(crate) fn to_parts(&self, results: &[SlowResult]) -> AnalysisParts {
        AnalysisParts {
            design: Arc::clone(&self.design),
            units: self.units,
            solved: self.slow.solved(results),
        }
    }
}

impl AnalysisParts {
    pub fn to_analysis(&self) -> Analysis {
        let analysis = Analysis::build(Arc::clone(&self.design), self.units, Solver::default());
        Analysis { slow: self.solved.clone().into(), ..analysis }
    }
}

/// Sends the results that jobs build on, if they are slower to work out than to send.
pub fn serialize<S: Serializer>(analysis: &Analysis, serializer: S) -> Result<S::Ok, S::Error> {
    let mut results = vec![SlowResult::Lobes, SlowResult::SpeedPlan, SlowResult::OrderedSpeeds];
    if TubeModes::is_costly(&analysis.design) {
        results.push(SlowResult::TubeModes);
    }
    analysis.to_parts(&results).serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Analysis, D::Error> {
    Ok(AnalysisParts::deserialize(deserializer)?.to_analysis())
}
