//! From what went wrong with a real hole to the causes that this design allows.
//!
//! Each symptom has a file. A cause is listed only if the model, with that fault in the design, shows the symptom.

mod crossings;
mod drift;
mod lobes;
mod size;
mod suspect;
#[cfg(test)]
mod tests;
mod tone;
mod wear;

use serde::{Deserialize, Serialize};

pub use self::tone::{MAINS_HZ, MAINS_SLACK, ToneName, ToneSource};
pub use self::wear::WearPlace;
use super::Analysis;
use super::alerts::Alert;
use crate::design::Design;
use crate::model::Missing;
use crate::platform::static_str::{self, StaticStr};

/// A longer list would only send the user to check everything.
const MAX_CAUSES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Symptom {
    /// This many lobes show from this depth on.
    Lobes { count: u32, depth_mm: f64 },
    /// A tone is heard, perhaps at a known depth.
    Tone { frequency_hz: f64, depth_mm: Option<f64> },
    /// The hole's centre has run off by this much, per length of the whole hole.
    Drift { mm_per_m: f64 },
    /// The hole has this size, perhaps at a known depth.
    Diameter { diameter_mm: f64, depth_mm: Option<f64> },
    /// A pad, counted from 0, has worn at this place.
    Wear { pad: usize, place: WearPlace },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnosis {
    /// The likeliest comes first. There are none if the model cannot explain the symptom.
    pub causes: Vec<Cause>,
    /// What the design predicts, and what the model cannot tell.
    pub remark: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cause {
    #[serde(with = "static_str")]
    pub code: StaticStr,
    /// A sentence, with the figure that would explain the symptom.
    pub text: String,
    /// How to find out whether it is so.
    pub check: String,
    /// The design with this fault in it, unless it has it already.
    pub faulty_design: Option<Design>,
    pub cures: Vec<Cure>,
    /// How far it lies from the design, in usual errors. Causes are ranked by this.
    surprise: f64,
}

/// A change that was tried in the model, with the fault in the design.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cure {
    /// What to do, in a few words for a button.
    pub label: String,
    /// What the model then gives, as a sentence.
    pub outcome: String,
    pub design: Design,
}

impl Cause {
    /// A cause that the design has as it stands.
    fn new(code: &'static str, surprise: f64, text: String, check: impl Into<String>) -> Self {
        Self { code, text, check: check.into(), faulty_design: None, cures: Vec::new(), surprise }
    }
}

impl Cure {
    pub fn text(&self) -> String {
        format!("{}. {}", self.label, self.outcome)
    }
}

impl Diagnosis {
    /// For a design that drills no hole in the model.
    pub fn without_result(reason: Missing) -> Self {
        Self::new(
            Vec::new(),
            &format!("It has no result for this design: {reason}."),
            "Mend the design's alerts first.",
        )
    }

    /// `prediction` says what the design gives. `otherwise` names what lies outside the model, for when no cause is found.
    fn new(mut causes: Vec<Cause>, prediction: &str, otherwise: &str) -> Self {
        causes.sort_by(|a, b| a.surprise.total_cmp(&b.surprise));
        causes.truncate(MAX_CAUSES);
        let remark = if causes.is_empty() {
            format!("The model cannot explain this. {prediction} {otherwise}")
        } else {
            prediction.to_owned()
        };
        Self { causes, remark: remark.trim().to_owned() }
    }
}

impl Analysis {
    /// **Slow.** The causes of a symptom, whose numbers must be finite. The error says why the design drills no hole.
    pub(crate) fn diagnose(&self, symptom: Symptom) -> Result<Diagnosis, Missing> {
        self.statics()?;
        let diagnosis = match symptom {
            Symptom::Lobes { count, depth_mm } => lobes::diagnose(self, count, depth_mm),
            Symptom::Tone { frequency_hz, depth_mm } => Ok(tone::diagnose(self, frequency_hz, depth_mm)),
            Symptom::Drift { mm_per_m } => drift::diagnose(self, mm_per_m),
            Symptom::Diameter { diameter_mm, depth_mm } => size::diagnose(self, diameter_mm, depth_mm),
            Symptom::Wear { pad, place } => wear::diagnose(self, pad, place),
        };
        self.cancel_token().proceed().ok_or(Missing::Cancelled)?;
        diagnosis
    }

    /// **Slow.** Whether this changed design can be built, and has no warning or error that `before` lacks.
    fn is_safe_change_of(&self, before: &Self) -> bool {
        let old_alerts = before.alerts();
        let has_new_risk = |alerts: Vec<Alert>| alerts.iter().any(|alert| alert.is_new_risk(&old_alerts));
        self.problems().is_none() && !has_new_risk(self.quick_alerts()) && !has_new_risk(self.alerts())
    }
}
