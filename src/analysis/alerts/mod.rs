//! What deserves a designer's attention, and what to change.

mod limits;
mod lobes;
mod machine;
mod proportions;
mod shop;
mod size;
mod support;
mod tube;
mod vibration;

use serde::Serialize;

use super::remedies::{Mend, RemedyKind};
use super::{Analysis, EvaluateError, SlowResult};
use crate::design::Parameter;
use crate::model::Missing;
pub use proportions::MIN_PAD_SHARE;
pub use shop::MACHINE_LIMIT;
pub use size::{ESTIMATE_CODE, estimate};

/// One thing that can deserve attention in a design that can be built.
struct Rule {
    check: Check,
    /// The slow result that it looks at, if any.
    needs: Option<SlowResult>,
    /// The kind of change that may cure it, if the model can look for one.
    remedy_kind: Option<RemedyKind>,
    /// The code of an earlier alert that it judges anew. That one goes, even if this rule finds nothing.
    overruled_code: Option<&'static str>,
}

impl Rule {
    const fn new(check: Check, needs: Option<SlowResult>) -> Self {
        Self { check, needs, remedy_kind: None, overruled_code: None }
    }

    const fn overrules(self, code: &'static str) -> Self {
        Self { overruled_code: Some(code), ..self }
    }

    const fn remedied_by(self, kind: RemedyKind) -> Self {
        Self { remedy_kind: Some(kind), ..self }
    }
}

enum Check {
    Design(fn(&Analysis) -> Option<Alert>),
    /// It is run for each pad, counted from 0.
    EachPad(fn(&Analysis, usize) -> Option<Alert>),
}

const fn quick(check: fn(&Analysis) -> Option<Alert>) -> Rule {
    Rule::new(Check::Design(check), None)
}

const fn for_each_pad(check: fn(&Analysis, usize) -> Option<Alert>) -> Rule {
    Rule::new(Check::EachPad(check), None)
}

/// It counts as a quick alert, although the window leaves the modes of a costly tube to a job.
const fn of_modes(check: fn(&Analysis) -> Option<Alert>) -> Rule {
    slow(SlowResult::TubeModes, check)
}

const fn slow(needs: SlowResult, check: fn(&Analysis) -> Option<Alert>) -> Rule {
    Rule::new(Check::Design(check), Some(needs))
}

/// Every alert. Those of the same severity are listed in this order. A later one replaces one with its code.
const RULES: &[Rule] = &[
    quick(support::margin).remedied_by(RemedyKind::MovedPad),
    quick(support::weak_guidance),
    for_each_pad(support::pad_in_seat).remedied_by(RemedyKind::SeatedPad),
    for_each_pad(support::unloaded_pad),
    quick(tube::buckling),
    quick(machine::whole_tube_buckling).remedied_by(RemedyKind::Rests),
    quick(tube::bow),
    quick(machine::touches_wall),
    quick(shop::limit_at_own_speed).remedied_by(RemedyKind::Instant(Mend::WithinMachine)),
    slow(SlowResult::OrderedSpeeds, shop::limit_at_ordered_speeds)
        .overrules(MACHINE_LIMIT)
        .remedied_by(RemedyKind::Instant(Mend::WithinMachine)),
    quick(shop::high_feed).remedied_by(RemedyKind::Instant(Mend::Feed)),
    quick(shop::low_flow).remedied_by(RemedyKind::Instant(Mend::Flow)),
    quick(shop::tight_core),
    quick(shop::tight_pressure),
    quick(machine::not_straight),
    quick(size::out_of_tolerance).remedied_by(RemedyKind::Instant(Mend::HeadDiameter)),
    quick(size::undersize),
    quick(size::beyond_model),
    quick(proportions::thin_tube).remedied_by(RemedyKind::Instant(Mend::Tube)),
    quick(proportions::small_pads).remedied_by(RemedyKind::Instant(Mend::Pads)),
    quick(proportions::cutting_speed).remedied_by(RemedyKind::Instant(Mend::CuttingSpeed)),
    quick(limits::cutting_law),
    quick(limits::implausible_burnish_factor),
    quick(limits::free_cantilever),
    of_modes(vibration::spiralling).remedied_by(RemedyKind::ClearSpeedOrRests),
    slow(SlowResult::OrderedSpeeds, vibration::graded_spiralling).remedied_by(RemedyKind::ClearSpeedOrRests),
    of_modes(vibration::unwatched_modes).remedied_by(RemedyKind::Rests),
    quick(limits::line_contact_wall).remedied_by(RemedyKind::Instant(Mend::BearingWall)),
    of_modes(limits::dry_tube).remedied_by(RemedyKind::Instant(Mend::OilAndThrust)),
    quick(size::estimate),
    quick(limits::chain),
    quick(limits::depth_past_hole),
    slow(SlowResult::Lobes, lobes::growing).remedied_by(RemedyKind::PadAgainstLobes),
    slow(SlowResult::Lobes, lobes::unresolved),
    slow(SlowResult::SpeedPlan, vibration::no_speed_plan).remedied_by(RemedyKind::Rests),
];

/// How grave an alert is. Graver ones sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The drill will not work, and some results are missing.
    Error,
    /// The drill is at risk, or a result should not be trusted.
    Warning,
    /// Worth knowing.
    Info,
}

impl Severity {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Info => "info",
        }
    }
}

/// Something about a design that deserves attention.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Alert {
    /// How grave it is.
    pub severity: Severity,
    /// A stable name, such as `head_unsupported`.
    pub code: &'static str,
    /// The path of the value to look at first.
    pub parameter: String,
    /// What is wrong and what to change. The wording may improve between versions.
    pub message: String,
    #[serde(skip)]
    pub(crate) remedy_kind: Option<RemedyKind>,
}

impl Alert {
    pub(crate) fn new(
        severity: Severity,
        code: &'static str,
        parameter: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self { severity, code, parameter: parameter.into(), message: message.into(), remedy_kind: None }
    }

    /// Whether this is a warning or an error that `earlier` lacks, or has only as a milder alert.
    pub(crate) fn is_new_risk(&self, earlier: &[Self]) -> bool {
        !self.is_among(earlier) && self.severity != Severity::Info
    }

    /// Whether `earlier` has this alert, at least as grave.
    pub(crate) fn is_among(&self, earlier: &[Self]) -> bool {
        let is_of_one_pad = [support::PAD_UNLOADED, support::PAD_IN_SEAT].contains(&self.code);
        earlier.iter().any(|old| {
            old.code == self.code
                && old.severity <= self.severity
                && (!is_of_one_pad || old.parameter == self.parameter)
        })
    }

    fn about_pad(severity: Severity, code: &'static str, pad: usize, message: impl Into<String>) -> Self {
        Self::new(severity, code, Parameter::pad_angle(pad).path(), message)
    }
}

impl Analysis {
    /// The slow results that some alert looks at.
    pub(crate) fn slow_results_of_alerts() -> impl Iterator<Item = SlowResult> {
        SlowResult::ALL.iter().copied().filter(|result| RULES.iter().any(|rule| rule.needs == Some(*result)))
    }

    /// **Slow.** Everything that deserves attention, gravest first.
    ///
    /// A design that cannot be built has an alert `invalid_design` for each of its problems. If the work is cancelled,
    /// the alerts that it would have found are left out. [`Self::complete_alerts`] reports that instead.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("gun-drill").ok_or("no such preset")?);
    /// assert!(analysis.alerts().iter().any(|alert| alert.code == "lobes_grow"));
    /// assert!(analysis.quick_alerts().iter().all(|alert| alert.code != "lobes_grow"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn alerts(&self) -> Vec<Alert> {
        self.alerts_from(SlowResult::ALL)
    }

    /// **Slow.** As [`Self::alerts`], but never a list with some left out.
    ///
    /// ```
    /// use bta_studio::{Analysis, CancelToken, Design, Missing};
    ///
    /// let analysis = Analysis::new(Design::preset("gun-drill").ok_or("no such preset")?);
    /// let token = CancelToken::default();
    /// token.cancel();
    /// assert_eq!(analysis.clone().with_cancel_token(token).complete_alerts(), Err(Missing::Cancelled));
    /// assert!(analysis.complete_alerts()?.iter().any(|alert| alert.code == "lobes_grow"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Missing::Cancelled`], if the work is cancelled before every alert is known.
    pub fn complete_alerts(&self) -> Result<Vec<Alert>, Missing> {
        for result in Self::slow_results_of_alerts() {
            if self.require(result) == Err(Missing::Cancelled) {
                return Err(Missing::Cancelled);
            }
        }
        Ok(self.alerts())
    }

    /// As [`Self::alerts`], without those about lobes and the speed plan. On the bearing wall a crossing is then only a
    /// note, since its lobes decide whether it is more.
    pub fn quick_alerts(&self) -> Vec<Alert> {
        self.alerts_from(&[])
    }

    /// The quick alerts, and those that look at one of `slow_results`. Those of a pending result are left out.
    pub(crate) fn alerts_from(&self, slow_results: &[SlowResult]) -> Vec<Alert> {
        let no_results = |code: &'static str, path: &str, why: &str| {
            Alert::new(Severity::Error, code, path, format!("No results: {why}."))
        };
        if let Some(invalid) = self.problems() {
            let problems = invalid.problems().iter();
            return problems
                .map(|problem| no_results("invalid_design", &problem.path, &problem.message))
                .collect();
        }
        if !self.is_pending(SlowResult::TubeModes) && self.modes().err() == Some(Missing::TubeUnsolved) {
            return vec![no_results(
                "tube_unsolved",
                "tube.length_mm",
                &EvaluateError::TubeUnsolved.to_string(),
            )];
        }
        let is_wanted =
            |result: SlowResult| result == SlowResult::TubeModes || slow_results.contains(&result);
        let mut alerts: Vec<Alert> = Vec::new();
        for rule in RULES {
            if rule.needs.is_some_and(|result| !is_wanted(result) || self.is_pending(result)) {
                continue;
            }
            alerts.retain(|earlier| Some(earlier.code) != rule.overruled_code);
            let with_remedy_kind = |alert: Alert| Alert {
                remedy_kind: rule.remedy_kind.filter(|kind| kind.suits(alert.severity)),
                ..alert
            };
            match rule.check {
                Check::Design(check) => {
                    if let Some(alert) = check(self) {
                        alerts.retain(|earlier| earlier.code != alert.code);
                        alerts.push(with_remedy_kind(alert));
                    }
                }
                Check::EachPad(check) => {
                    let pads = 0..self.design.head.pads.len();
                    alerts.extend(pads.filter_map(|pad| check(self, pad)).map(with_remedy_kind));
                }
            }
        }
        alerts.sort_by_key(|alert| alert.severity);
        alerts
    }
}
