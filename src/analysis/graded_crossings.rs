//! One verdict on vibration: a crossing is as grave as the gain of its lobes.

use serde::Serialize;

use super::{Analysis, SlowResult};
use crate::model::Missing;
use crate::model::lobing::COUNTS;
use crate::model::tube::Crossing;
use crate::study::{LobeGains, NOTE_GAIN_LOG10};

/// A crossing, with what the model says of the lobes that it could leave.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GradedCrossing {
    /// Where it is, and which mode meets which number of lobes.
    #[serde(flatten)]
    pub crossing: Crossing,
    /// The mode's damping as a share of the critical one, with the oil film if the design has it.
    pub damping_ratio: f64,
    /// The logarithm of what its number of lobes gains over the hole. `None` if that is not known.
    pub gain_log10: Option<f64>,
    /// On the bearing wall, a crossing is a warning if its lobes gain 10× or more. On Chen's wall it always is one.
    pub is_warning: bool,
}

impl Analysis {
    /// **Slow.** As [`Self::crossings`], each with its damping and the gain of its lobes.
    ///
    /// One that is no warning is not proved harmless. It says where to look if marks appear.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let mut design = Design::preset("long-bar").ok_or("no such preset")?;
    /// let first = Analysis::new(design.clone()).graded_crossings()?[0];
    /// assert!(first.gain_log10 < Some(1.0) && !first.is_warning);
    ///
    /// design.wall.bearing = None;
    /// assert!(Analysis::new(design).graded_crossings()?[0].is_warning);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its tube has no modes, or the work is cancelled.
    pub fn graded_crossings(&self) -> Result<Vec<GradedCrossing>, Missing> {
        let gains = self.gains_of_crossings()?;
        self.crossings_graded_by(gains)
    }

    /// As [`Self::graded_crossings`], with no gains while a job is still working those out.
    pub(crate) fn crossings_graded_so_far(&self) -> Result<Vec<GradedCrossing>, Missing> {
        let is_pending = self.is_pending(SlowResult::Lobes);
        self.crossings_graded_by(if is_pending { None } else { self.gains_of_crossings()? })
    }

    fn crossings_graded_by(&self, gains: Option<&LobeGains>) -> Result<Vec<GradedCrossing>, Missing> {
        let modes = self.modes()?;
        let grade = |crossing: &Crossing| GradedCrossing {
            crossing: *crossing,
            damping_ratio: modes.damping_ratio(&self.design, crossing.depth_mm, crossing.frequency_hz),
            gain_log10: gains.and_then(|gains| gains.log10_of(crossing.multiple)),
            is_warning: self.is_crossing_a_warning(crossing, gains),
        };
        Ok(self.crossings()?.iter().map(grade).collect())
    }

    /// The gains, or `None` if there is no crossing or they mean nothing for this head.
    pub(crate) fn gains_of_crossings(&self) -> Result<Option<&LobeGains>, Missing> {
        if self.crossings()?.is_empty() {
            return Ok(None);
        }
        match self.gain_curves() {
            Err(Missing::Cancelled) => Err(Missing::Cancelled),
            gains => Ok(gains.ok()),
        }
    }

    /// A count whose lobes are not examined cannot be graded, and so is a warning.
    pub(crate) fn is_crossing_a_warning(&self, crossing: &Crossing, gains: Option<&LobeGains>) -> bool {
        let gain_log10 = gains.and_then(|gains| gains.log10_of(crossing.multiple));
        self.design.wall.bearing.is_none()
            || !COUNTS.contains(&crossing.multiple)
            || gain_log10.is_some_and(|log10| log10 >= NOTE_GAIN_LOG10)
    }

    /// Whether [`Self::has_spiralling_warning`] needs a result that is pending.
    pub(crate) fn awaits_grades(&self) -> bool {
        self.is_pending(SlowResult::TubeModes)
            || (self.design.wall.bearing.is_some()
                && self.is_pending(SlowResult::Lobes)
                && self.crossings().is_ok_and(|crossings| !crossings.is_empty()))
    }

    /// Whether a crossing is a warning, as far as the window knows yet.
    pub(crate) fn has_known_spiralling_warning(&self) -> bool {
        !self.awaits_grades() && self.has_spiralling_warning() == Ok(true)
    }

    /// **Slow** on the bearing wall.
    pub(crate) fn has_spiralling_warning(&self) -> Result<bool, Missing> {
        let gains = if self.design.wall.bearing.is_some() { self.gains_of_crossings()? } else { None };
        Ok(self.crossings()?.iter().any(|crossing| self.is_crossing_a_warning(crossing, gains)))
    }
}
