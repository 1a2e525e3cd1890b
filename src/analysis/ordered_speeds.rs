//! The speeds that the sheet, the tool list and `eval` give to the operator.

use serde::{Deserialize, Serialize};

use super::stage::Stage;
use super::stages::whole_hole;
use super::{Analysis, Output, RequestError, SlowResult, find_output};
use crate::design::{Design, Units};
use crate::model::Missing;
use crate::study::{LobeGain, NOTE_GAIN_LOG10, WARNING_GAIN_LOG10, gain_under_plan};

/// A plan under which lobes still gain from 10× to 100× is worth following if it divides their gain by about three.
const MIN_IMPROVEMENT_LOG10: f64 = 0.5;

/// One speed for the whole hole, or the stages of the speed plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OrderedSpeeds {
    /// From the mouth of the hole to its bottom, without gaps.
    pub stages: Vec<OrderedStage>,
    /// Whether they are those of the speed plan.
    pub follows_plan: bool,
    /// The lobes that gain most if the plan is followed. `None` if it is not, or if they cannot be worked out.
    pub planned_lobe_gain: Option<LobeGain>,
}

/// A stretch of the hole, and the speed to drill it at.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OrderedStage {
    /// The depth at which the stretch starts.
    pub from_mm: f64,
    /// The depth at which it ends.
    pub to_mm: f64,
    /// The spindle speed.
    pub speed_rpm: f64,
}

impl OrderedStage {
    /// The design as it drills this stretch alone.
    pub(crate) fn applied_to(&self, design: &Design) -> Design {
        let mut stage = design.at_speed(self.speed_rpm);
        stage.process.hole_length_mm = self.to_mm - self.from_mm;
        stage
    }
}

impl Stage for OrderedSpeeds {
    const PREREQUISITES: &[SlowResult] = &[SlowResult::TubeModes, SlowResult::Lobes, SlowResult::SpeedPlan];

    fn key(design: &Design) -> impl PartialEq {
        whole_hole(design)
    }

    fn needs_job(analysis: &Analysis) -> bool {
        analysis.awaits_grades() || analysis.has_spiralling_warning() == Ok(true)
    }

    fn solve(analysis: &Analysis) -> Result<Self, Missing> {
        let design = analysis.design();
        let own_rpm = design.process.speed_rpm;
        let own_speed = OrderedStage { from_mm: 0.0, to_mm: design.full_depth_mm(), speed_rpm: own_rpm };
        let one_speed = Self { stages: vec![own_speed], follows_plan: false, planned_lobe_gain: None };
        if !analysis.has_spiralling_warning()? {
            return Ok(one_speed);
        }
        let plan = match analysis.speed_plan() {
            Err(Missing::Cancelled) => return Err(Missing::Cancelled),
            Ok(plan) if plan.stages.iter().any(|stage| stage.speed_rpm != own_rpm) => plan,
            _ => return Ok(one_speed),
        };

        let planned_gain = gain_under_plan(design, analysis.modes()?, &plan.stages, analysis.cancel_token());
        analysis.cancel_token().proceed().ok_or(Missing::Cancelled)?;
        // Chen's wall grades a crossing by itself, so there the plan helps by avoiding it.
        if design.wall.bearing.is_some() {
            let own_log10 = analysis.gains_of_crossings()?.map_or(0.0, |gains| gains.greatest().log10);
            let good_enough_log10 =
                (own_log10 - MIN_IMPROVEMENT_LOG10).clamp(NOTE_GAIN_LOG10, WARNING_GAIN_LOG10);
            if !planned_gain.is_ok_and(|gain| gain.log10 < good_enough_log10) {
                return Ok(one_speed);
            }
        }

        let mut stages = Vec::new();
        for stage in &plan.stages {
            stages.push(OrderedStage {
                from_mm: stage.from_mm,
                to_mm: stage.to_mm,
                speed_rpm: stage.speed_rpm,
            });
        }
        Ok(Self { stages, follows_plan: true, planned_lobe_gain: planned_gain.ok() })
    }
}

impl OrderedSpeeds {
    /// The design at the fastest of these speeds, which sets the power that the machine must have.
    pub(crate) fn at_fastest(&self, design: &Design) -> Design {
        design.at_speed(self.fastest_rpm())
    }

    pub(crate) fn fastest_rpm(&self) -> f64 {
        self.stages.iter().map(|stage| stage.speed_rpm).fold(0.0, f64::max)
    }

    pub(crate) fn time_min(&self, design: &Design) -> f64 {
        self.stages.iter().map(|stage| stage.applied_to(design).drilling_time_min()).sum()
    }

    /// Such as `700 rpm`, or `637 rpm to 120 mm, then 500 rpm`.
    pub(crate) fn text(&self, units: Units) -> String {
        let mut parts = Vec::new();
        for (number, stage) in (1..).zip(&self.stages) {
            let speed = units.exact(stage.speed_rpm, "rpm");
            let is_last = number == self.stages.len();
            parts.push(if is_last {
                speed
            } else {
                format!("{speed} to {}", units.brief(stage.to_mm, "mm"))
            });
        }
        parts.join(", then ")
    }
}

impl Analysis {
    /// **Slow.** The speeds that the operator is told to use.
    ///
    /// That is the design's own speed alone, unless a crossing is a warning and the speed plan helps against it.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("alloy-steel-38").ok_or("no such preset")?);
    /// let ordered = analysis.ordered_speeds()?;
    /// assert!(!ordered.follows_plan);
    /// assert_eq!(ordered.stages[0].speed_rpm, analysis.design().process.speed_rpm);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its tube has no modes, or the work is cancelled.
    pub fn ordered_speeds(&self) -> Result<&OrderedSpeeds, Missing> {
        self.get()
    }

    /// **Slow.** The power at the cut at the fastest of the [ordered speeds](Self::ordered_speeds).
    ///
    /// # Errors
    /// As for those, or if the pads do not hold the head.
    pub fn ordered_power_kw(&self) -> Result<f64, Missing> {
        let statics = self.statics()?;
        statics
            .power_kw(&self.ordered_speeds()?.at_fastest(&self.design))
            .ok_or_else(|| statics.why_missing())
    }

    /// As [`Self::value_as_ordered`], by the result's path.
    pub(crate) fn result_as_ordered(&self, path: &str) -> Result<f64, RequestError> {
        Ok(self.value_as_ordered(find_output(path, Output::all(&self.design))?)?)
    }

    /// **Slow.** A result as the operator meets it: the time of all ordered speeds, and any other at the fastest.
    pub(crate) fn value_as_ordered(&self, output: Output) -> Result<f64, Missing> {
        if !output.is_of_process() {
            return self.value_of(output);
        }
        let ordered = self.ordered_speeds()?;
        if ordered.follows_plan && output.path() == "time_min" {
            return Ok(ordered.time_min(&self.design));
        }
        self.for_design(ordered.at_fastest(&self.design)).value_of(output)
    }
}
