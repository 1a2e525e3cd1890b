//! Whether a job runs on its machine: each limit against what is needed.

use serde::Serialize;

use super::{Analysis, OrderedSpeeds};
use crate::design::number::join_with_and;
use crate::design::{Limit, Units};
use crate::model::Missing;
use crate::model::demand::Demand;

/// Chips add to what the oil alone needs, so a pump with less than this many times that is tight.
const AMPLE_PRESSURE_FACTOR: f64 = 2.0;

/// One limit of the machine, against the most that the job needs of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LimitCheck {
    /// The limit's field in [`MachineLimits`](crate::MachineLimits), such as `max_power_kw`. It ends in the unit.
    pub name: &'static str,
    /// `None` if the model cannot tell, as for a head that its pads do not hold.
    pub needed: Option<f64>,
    /// What the machine has.
    pub available: f64,
    /// Whether the need is known, and no more than the machine has.
    pub holds: bool,
    #[serde(skip)]
    pub(crate) limit: Limit,
}

impl LimitCheck {
    /// The share of the limit that the job uses.
    pub(crate) fn share(&self) -> Option<f64> {
        Some(self.needed? / self.available)
    }

    pub(crate) fn is_exceeded(&self) -> bool {
        !self.holds && self.needed.is_some()
    }

    /// Whether it is a pump's pressure that suffices for the oil, but leaves little for the chips.
    pub(crate) fn is_tight(&self) -> bool {
        let leaves_little = self.share().is_some_and(|share| share > 1.0 / AMPLE_PRESSURE_FACTOR);
        self.limit == Limit::Pressure && self.holds && leaves_little
    }

    pub(crate) fn needed_text(&self, units: Units) -> String {
        self.needed.map_or_else(|| "–".to_owned(), |needed| self.limit.needed_text(needed, units))
    }

    pub(crate) fn available_text(&self, units: Units) -> String {
        self.limit.available_text(self.available, units)
    }

    /// Such as `96 %`, `tight` or `exceeded`.
    pub(crate) fn state_text(&self) -> String {
        let Some(share) = self.share() else { return "not known".to_owned() };
        let percent = format!("{:.0} %", 100.0 * share);
        if !self.holds {
            format!("{percent}, over")
        } else if self.is_tight() {
            format!("{percent}, tight")
        } else {
            percent
        }
    }

    /// Such as `power (18.2 kW needed, 15 kW available)`.
    fn comparison(&self, units: Units) -> String {
        format!(
            "{} ({} needed, {} available)",
            self.limit.word(),
            self.needed_text(units),
            self.available_text(units)
        )
    }
}

/// A check for each limit that the machine has.
#[derive(Clone, Debug, PartialEq)]
pub struct MachineVerdict {
    pub checks: Vec<LimitCheck>,
}

impl MachineVerdict {
    pub fn runs(&self) -> bool {
        self.checks.iter().all(|check| check.holds)
    }

    /// The limit that the job comes nearest to, or exceeds most.
    pub fn binding(&self) -> Option<&LimitCheck> {
        let known = self.checks.iter().filter_map(|check| Some((check.share()?, check)));
        known.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, check)| check)
    }

    /// The verdict in a sentence or two.
    pub fn text(&self, units: Units) -> String {
        if self.checks.is_empty() {
            return "The machine has no limits set, so the job is not checked against it.".to_owned();
        }
        let exceeded = self.checks.iter().filter(|check| check.is_exceeded());
        let lacking: Vec<String> = exceeded.map(|check| check.comparison(units)).collect();
        if !lacking.is_empty() {
            return format!("The job does not run on this machine: it lacks {}.", join_with_and(lacking));
        }
        let Some(binding) = self.binding().filter(|_| self.runs()) else {
            return "Whether the job runs is not known, since the model has no result for it.".to_owned();
        };
        let mut text =
            format!("The job runs on this machine. The limit that binds is {}.", binding.comparison(units));
        if self.checks.iter().any(LimitCheck::is_tight) {
            text += " The pump's pressure is tight.";
        }
        text
    }
}

impl Analysis {
    /// **Slow.** Each limit that the machine has, at the worst depth and at the fastest of the ordered speeds.
    ///
    /// The pressure that is needed is the least one: the chips add to it.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("alloy-steel-38").ok_or("no such preset")?;
    /// design.machine.limits.max_speed_rpm = Some(2000.0);
    /// design.machine.limits.max_power_kw = Some(5.0);
    /// let checks = Analysis::new(design).machine_limits()?;
    /// assert!(checks[0].holds);
    /// assert_eq!((checks[1].name, checks[1].holds), ("max_power_kw", false));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, or the work is cancelled.
    pub fn machine_limits(&self) -> Result<Vec<LimitCheck>, Missing> {
        let verdict = self.machine_verdict()?;
        self.cancel.proceed().ok_or(Missing::Cancelled)?;
        Ok(verdict.checks)
    }

    /// **Slow.** The verdict at the ordered speeds. Until the window knows those, it is at the design's own.
    pub(crate) fn machine_verdict(&self) -> Result<MachineVerdict, Missing> {
        self.verdict_at(|| self.fastest_rpm())
    }

    pub(crate) fn verdict_at_own_speed(&self) -> Result<MachineVerdict, Missing> {
        self.verdict_at(|| self.design.process.speed_rpm)
    }

    /// **Slow.** The most that the job needs of a limit, whether or not the machine has that limit.
    pub(crate) fn need_of(&self, limit: Limit) -> Result<f64, Missing> {
        self.get::<Demand>()?.of(limit, self.fastest_rpm())
    }

    fn fastest_rpm(&self) -> f64 {
        self.get_if_ready::<OrderedSpeeds>().map_or(self.design.process.speed_rpm, OrderedSpeeds::fastest_rpm)
    }

    /// The speed is asked for only if there is a limit to check.
    fn verdict_at(&self, speed_rpm: impl Fn() -> f64) -> Result<MachineVerdict, Missing> {
        self.statics()?;
        let mut checks = Vec::new();
        for limit in Limit::ALL {
            let Some(available) = self.design.machine.limits.get(limit) else { continue };
            let needed = self.get::<Demand>()?.of(limit, speed_rpm()).ok();
            let holds = needed.is_some_and(|needed| needed <= available);
            checks.push(LimitCheck { name: limit.key(), needed, available, holds, limit });
        }
        Ok(MachineVerdict { checks })
    }
}
