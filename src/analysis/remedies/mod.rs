//! Changes to a design that cure its alerts. The rows of `RULES` in `alerts` say which kind suits which alert.

mod instant;
mod pads;
mod rests;
mod speed;
#[cfg(test)]
mod tests;

pub use self::instant::{Mend, scaling_offer};
use serde::{Deserialize, Serialize};

use super::alerts::{Alert, Severity};
use super::{Analysis, SlowResult};
use crate::design::Design;
use crate::platform::static_str::{self, StaticStr};
use crate::study::{WARNING_GAIN_LOG10, gain_text, pad_against_lobes};

/// The kinds of change that the model can look for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RemedyKind {
    Instant(Mend),
    ClearSpeedOrRests,
    Rests,
    MovedPad,
    /// The pad is moved to a seat, or else removed.
    SeatedPad,
    PadAgainstLobes,
}

impl RemedyKind {
    /// A note about vibration only says where to look, so there is nothing to cure.
    pub fn suits(self, severity: Severity) -> bool {
        severity != Severity::Info || !matches!(self, Self::ClearSpeedOrRests | Self::Rests)
    }
}

/// A design in which one alert is gone.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remedy {
    /// The code of the alert that it cures.
    #[serde(with = "static_str")]
    pub code: StaticStr,
    /// What it does, in a few words for a button.
    pub label: String,
    /// What else the user should know before taking it.
    pub explanation: String,
    pub design: Design,
}

/// A changed design, the label of its button, and its explanation.
type Offer = (Design, String, String);

impl Analysis {
    /// **Slow.** Searches for a change that cures `alert` and brings no new warning or error.
    ///
    /// `alerts` are all of this design's. A search that is cancelled finds nothing.
    pub(crate) fn search_for_remedy(&self, alert: &Alert, alerts: &[Alert]) -> Option<Remedy> {
        let search = Search { analysis: self, alert, alerts };
        match alert.remedy_kind? {
            RemedyKind::Instant(_) => None,
            RemedyKind::PadAgainstLobes => {
                pads::against_lobes(&search, pad_against_lobes(self.design(), self.cancel_token()))
            }
            RemedyKind::ClearSpeedOrRests => speed::clear_speed(&search)
                .or_else(|| speed::calmer_speed(&search))
                .or_else(|| rests::more_rests(&search, speed::keeps_clearance)),
            RemedyKind::Rests => rests::more_rests(&search, |_| true),
            RemedyKind::MovedPad => pads::supporting_angle(&search),
            RemedyKind::SeatedPad => pads::supporting_angle(&search).or_else(|| pads::removal(&search)),
        }
    }

    /// **Slow.** Whether a remedy that follows from a rule cures `alert`, and brings no new warning or error.
    pub(crate) fn confirms(&self, remedy: &Remedy, alert: &Alert, alerts: &[Alert]) -> bool {
        Search { analysis: self, alert, alerts }.cure(remedy.design.clone()).is_some()
    }
}

impl Alert {
    /// Whether its remedy is offered at once, with no check by the model.
    pub(crate) fn is_cured_by_switch(&self) -> bool {
        matches!(self.remedy_kind, Some(RemedyKind::Instant(mend)) if mend.only_changes_model())
    }
}

/// The alert that is to be cured, and what a changed design is compared with.
struct Search<'a> {
    analysis: &'a Analysis,
    alert: &'a Alert,
    /// All the alerts of the unchanged design.
    alerts: &'a [Alert],
}

impl Search<'_> {
    fn design(&self) -> &Design {
        self.analysis.design()
    }

    /// The analysis of a changed design, or `None` once the search is cancelled.
    fn trial(&self, design: Design) -> Option<Analysis> {
        self.analysis.cancel_token().proceed()?;
        Some(self.analysis.for_design(design))
    }

    /// The analysis of a changed design, if it is a cure.
    fn cure(&self, design: Design) -> Option<Analysis> {
        self.trial(design).filter(|trial| self.is_cured_in(trial))
    }

    /// Whether the alert is gone in `trial`, and each warning or error there is an old one.
    fn is_cured_in(&self, trial: &Analysis) -> bool {
        let spoils = |alert: &Alert| {
            // A warning that falls to a note counts as gone.
            let remains = alert.code == self.alert.code
                && (alert.severity != Severity::Info || self.alert.severity == Severity::Info);
            remains || alert.is_new_risk(self.alerts)
        };
        // Most trials fail on a quick alert, and so never pay for the speed plan or the lobes.
        let stages: [&[SlowResult]; 3] = [&[], &[SlowResult::SpeedPlan], SlowResult::ALL];
        let is_cured = stages.iter().all(|results| !trial.alerts_from(results).iter().any(spoils));
        // Cancelled work leaves alerts out, which must not pass for a cure.
        is_cured && !self.trades_spiralling_for_lobes(trial) && !trial.cancel_token().is_cancelled()
    }

    /// Spiralling and lobes both spoil the hole's form, so one is no cure for the other.
    fn trades_spiralling_for_lobes(&self, trial: &Analysis) -> bool {
        self.alert.remedy_kind == Some(RemedyKind::ClearSpeedOrRests)
            && self.worse_gain_log10(trial).is_some()
    }

    /// The gain of lobes in `trial`, if it is above both 100× and the design's own.
    fn worse_gain_log10(&self, trial: &Analysis) -> Option<f64> {
        let limit_log10 = self.analysis.gain_curves().ok()?.greatest().log10.max(WARNING_GAIN_LOG10);
        Some(trial.gain_curves().ok()?.greatest().log10).filter(|log10| *log10 > limit_log10)
    }

    fn remedy(&self, trial: &Analysis, label: String, mut explanation: String) -> Remedy {
        if let Some(log10) = self.worse_gain_log10(trial) {
            explanation += &format!(" Lobes then gain more than now: {}.", gain_text(log10));
        }
        Remedy { code: self.alert.code, label, explanation, design: trial.design().clone() }
    }
}
