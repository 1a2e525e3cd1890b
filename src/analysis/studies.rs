//! Sweeps and the optimiser, with parameters and results named by path.

use std::ops::RangeInclusive;

use super::alerts::Alert;
use super::{Analysis, Output, Sweep, Variation};
use crate::design::{Design, Parameter, SetError, Units, excerpt, nearest};
use crate::model::Missing;
use crate::model::target::reground_like;
use crate::study::{
    Goal, LobeGain, LobeLimit, Objective, WARNING_GAIN_LOG10, gain_text, growth_text, optimise,
};

/// A sweep keeps all its rows in memory. The command `bta-studio sweep` streams longer ones.
const MAX_SWEEP_ROWS: usize = 1_000_000;

/// Why an [`Analysis`] could not do what it was asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    /// The design has no parameter at that path.
    #[error(transparent)]
    UnknownParameter(#[from] SetError),
    /// There is no result or plot of that name.
    #[error("{name}: there is no such {kind}; did you mean {nearest}?")]
    #[non_exhaustive]
    UnknownName {
        /// `result` or `plot`.
        kind: &'static str,
        /// The name as it was given.
        name: String,
        /// The known name that is most like it.
        nearest: String,
    },
    /// A range, a count or a limit makes no sense. The text says which, and what to give instead.
    #[error("{0}")]
    InvalidArgument(String),
    /// No design meets what is asked. The text says which constraint or limit cannot be kept.
    #[error("{0}")]
    Infeasible(String),
    /// Measured data cannot be read, or gives no fit. The text says why, and what to check.
    #[error("{0}")]
    BadData(String),
    /// The result is missing.
    #[error(transparent)]
    Missing(#[from] Missing),
}

impl RequestError {
    pub(crate) fn unknown(kind: &'static str, name: &str, known: impl Iterator<Item = String>) -> Self {
        let name = excerpt(name);
        Self::UnknownName { kind, nearest: nearest(&name, known).unwrap_or_default(), name }
    }
}

/// The one of `outputs` that has this path.
pub fn find_output(path: &str, outputs: impl Iterator<Item = Output>) -> Result<Output, RequestError> {
    let outputs: Vec<Output> = outputs.collect();
    let found = outputs.iter().copied().find(|output| output.path() == path);
    found.ok_or_else(|| RequestError::unknown("result", path, outputs.into_iter().map(Output::path)))
}

/// Evenly spaced values of one parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct SweepAxis {
    path: String,
    range: RangeInclusive<f64>,
    count: usize,
}

impl SweepAxis {
    /// `count` values of the parameter at `path`, from the start of `range` to its end.
    pub fn new(path: impl Into<String>, range: RangeInclusive<f64>, count: usize) -> Self {
        Self { path: path.into(), range, count }
    }
}

/// One design of a sweep.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepRow {
    /// The value on each axis.
    pub values: Vec<f64>,
    /// Each result that was asked for, or why this design does not have it.
    pub results: Vec<Result<f64, Missing>>,
}

/// What [`Analysis::optimise`] may change, what it aims for, and what it must keep.
///
/// The default moves each pad by up to 25°, for the least oversize with a support margin of 15° or more.
/// Lobes may gain up to 100× over the hole, also with each pad 1° off and bearing on half its width. If no design keeps
/// that, they may gain as much as in the starting design. Every pad keeps its load and ends up on a seat, and a hole
/// that met its target stays in it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OptimiserSettings {
    /// The paths of the parameters to vary, each with its bounds. If it is empty, the pads' angles are varied, or
    /// for [`Objective::LeastPadLoad`] the radii at which the teeth hand over.
    pub variables: Vec<(String, RangeInclusive<f64>)>,
    /// What to make as small as possible.
    pub objective: Objective,
    /// The smallest support margin that is allowed.
    pub min_margin_deg: f64,
    /// The greatest load that any pad may carry.
    pub max_load_n: Option<f64>,
    /// Whether no lobes may grow anywhere along the hole, however little they would gain.
    pub forbids_lobes: bool,
    /// Whether the limit on the gain of lobes is lifted. [`Optimum::lobe_warning`] then says what that costs.
    pub allows_lobes: bool,
}

impl Default for OptimiserSettings {
    fn default() -> Self {
        Self {
            variables: Vec::new(),
            objective: Objective::LeastOversize,
            min_margin_deg: Goal::DEFAULT_MARGIN_DEG,
            max_load_n: None,
            forbids_lobes: false,
            allows_lobes: false,
        }
    }
}

/// The best design that the optimiser found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Optimum {
    /// The starting design with the best values that can be made: angles to 0.1°, and lengths to 1 µm.
    pub design: Design,
    /// The constraints and bounds that it only just keeps, in words.
    pub binding: Vec<String>,
    /// The number of lobes that gains most over its hole. It can be missing only if lobes were allowed.
    pub lobe_gain: Option<LobeGain>,
    /// The same for the starting design, if it has an answer.
    pub starting_lobe_gain: Option<LobeGain>,
    /// The same with each pad 1° off, and bearing on half its width.
    pub workshop_lobe_gain: Option<LobeGain>,
    /// If its lobes gain 100× or more, as drawn or as made, a sentence that says so.
    pub lobe_warning: Option<String>,
    /// Its alerts that the starting design lacks, or has only as milder ones.
    pub new_alerts: Vec<Alert>,
}

impl Analysis {
    /// **Slow.** Results over a grid of one or two parameters. The last axis changes fastest.
    ///
    /// Each result is what [`Self::result`] gives for that design.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, SweepAxis};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let first_pad = SweepAxis::new("head.pads.1.angle_deg", 80.0..=120.0, 5);
    /// let rows = analysis.sweep(&[first_pad], &["hole.oversize_um", "pads.1.load_n"])?;
    /// assert_eq!(rows[1].values, [90.0]);
    /// assert!(rows[1].results[0]? > 0.0);
    /// assert!(rows[4].results[0].is_err(), "at 120° the head tips off its pads");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a path is unknown, there are not one or two axes, there are over a million rows, or the work is cancelled.
    pub fn sweep(&self, axes: &[SweepAxis], result_paths: &[&str]) -> Result<Vec<SweepRow>, RequestError> {
        let mut variations = Vec::new();
        for axis in axes {
            let ends = [*axis.range.start(), *axis.range.end()];
            if axis.count == 0 || !(ends[1] - ends[0]).is_finite() {
                let path = excerpt(&axis.path);
                return Err(RequestError::InvalidArgument(format!(
                    "{path}: give finite ends and a count of 1 or more"
                )));
            }
            variations.push(Variation {
                parameter: self.design.parameter(&axis.path)?,
                ends,
                count: axis.count,
            });
        }
        let mut outputs = Vec::new();
        for path in result_paths {
            outputs.push(find_output(path, Output::all(&self.design))?);
        }
        let sweep = Sweep::new(self.clone(), variations)
            .map_err(|error| RequestError::InvalidArgument(error.to_string()))?;
        if sweep.points() > MAX_SWEEP_ROWS {
            let message = format!("the sweep has more than {MAX_SWEEP_ROWS} points; lower the counts");
            return Err(RequestError::InvalidArgument(message));
        }
        let solve_row = |values: &[f64], point: &Analysis| {
            self.cancel.proceed()?;
            let results = outputs.iter().map(|output| point.value_of(*output)).collect();
            Some(SweepRow { values: values.to_vec(), results })
        };
        let rows: Option<Vec<SweepRow>> = sweep.run(solve_row).collect();
        Ok(rows.filter(|_| !self.cancel.is_cancelled()).ok_or(Missing::Cancelled)?)
    }

    /// **Slow.** The best design within the bounds and constraints. The same question always gets the same answer.
    ///
    /// The hole is judged at full depth. The gain of lobes is limited unless the settings lift that limit.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, OptimiserSettings};
    ///
    /// let before = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let mut settings = OptimiserSettings::default();
    /// settings.variables.push(("head.pads.2.angle_deg".to_owned(), 165.0..=200.0));
    /// let after = before.for_design(before.optimise(&settings)?.design);
    /// assert!(after.hole_at(1000.0)?.oversize_um < before.hole_at(1000.0)?.oversize_um);
    /// for alert in after.alerts() {
    ///     println!("{}", alert.message);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, a path or a bound is wrong, no design is feasible, or the work is cancelled.
    pub fn optimise(&self, settings: &OptimiserSettings) -> Result<Optimum, RequestError> {
        self.statics()?;
        self.optimise_for(&settings.goal(&self.design)?, &|_| {})
    }

    /// As [`Self::optimise`], for a goal that is already checked. `progress` is told the share that is done.
    pub(crate) fn optimise_for(
        &self,
        goal: &Goal,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Optimum, RequestError> {
        if goal.objective == Objective::MiddleOfTarget && self.design.target.is_none() {
            return Err(Missing::NoTarget.into());
        }
        if goal.variables.is_empty() {
            let message = "a head with one tooth has no hand-over to move; name the values to vary";
            return Err(RequestError::InvalidArgument(message.to_owned()));
        }
        let outcome = optimise(&self.design, goal, &self.cancel, progress).ok_or(Missing::Cancelled)?;
        let mut best =
            outcome.map_err(|obstacle| RequestError::Infeasible(goal.explain(obstacle, self.units)))?;
        if goal.objective == Objective::LeastPadLoad {
            best.design = reground_like(&self.design, best.design);
        }
        let old_alerts = self.complete_alerts()?;
        let mut new_alerts = self.for_design(best.design.clone()).complete_alerts()?;
        new_alerts.retain(|alert| !alert.is_among(&old_alerts));
        let mut optimum = Optimum {
            binding: goal.binding(&best, self.units),
            design: best.design,
            lobe_gain: best.gain,
            starting_lobe_gain: best.starting_gain,
            workshop_lobe_gain: best.workshop_gain,
            lobe_warning: None,
            new_alerts,
        };
        optimum.lobe_warning = self.lobe_warning(&optimum, best.merit.oversize_um);
        Ok(optimum)
    }

    /// What the optimum's lobes cost, beside what it wins over this design.
    fn lobe_warning(&self, optimum: &Optimum, oversize_um: f64) -> Option<String> {
        let Some(gain) = optimum.lobe_gain else {
            return Some("The lobes of this design could not be worked out.".to_owned());
        };
        if gain.log10 < WARNING_GAIN_LOG10 {
            let as_made = optimum.workshop_lobe_gain.filter(|gain| gain.log10 > WARNING_GAIN_LOG10)?;
            return Some(format!(
                "This may not survive the workshop: with a pad 1° off or bearing narrowly, {} lobes grow {}.",
                as_made.count,
                growth_text(as_made.log10)
            ));
        }
        let saved_um =
            self.hole_at(self.design.full_depth_mm()).map_or(0.0, |hole| hole.oversize_um - oversize_um);
        let opening = if saved_um > 0.0 {
            format!("This saves {} of oversize, but", self.units.significant(saved_um, "µm", 2))
        } else {
            "In this design,".to_owned()
        };
        let before = match optimum.starting_lobe_gain {
            Some(before) => format!(" (the greatest gain was {})", gain_text(before.log10)),
            None => String::new(),
        };
        Some(format!("{opening} {} lobes grow {}{before}.", gain.count, growth_text(gain.log10)))
    }
}

impl OptimiserSettings {
    fn goal(&self, design: &Design) -> Result<Goal, RequestError> {
        let target_mm = match self.objective {
            Objective::TargetDiameterMm(diameter_mm) => Some(diameter_mm),
            _ => None,
        };
        let limits = [
            ("min_margin_deg", Some(self.min_margin_deg)),
            ("max_load_n", self.max_load_n),
            ("objective", target_mm),
        ];
        for (name, limit) in limits {
            if limit.is_some_and(|limit| !(limit.is_finite() && limit >= 0.0)) {
                return Err(RequestError::InvalidArgument(format!(
                    "{name}: use a finite value of 0 or more"
                )));
            }
        }
        let mut variables: Vec<(Parameter, [f64; 2])> = Vec::new();
        for (path, bounds) in &self.variables {
            let parameter = design.parameter(path)?;
            let [from, to] = [*bounds.start(), *bounds.end()];
            let range_error =
                [from, to].into_iter().find_map(|end| parameter.range_error(end, Units::Metric));
            if let Some(why) = range_error {
                return Err(RequestError::InvalidArgument(format!("{path}: {why}")));
            }
            if variables.iter().any(|(other, _)| *other == parameter) {
                return Err(RequestError::InvalidArgument(format!("{path} is given twice; remove one")));
            }
            variables.push((parameter, [from.min(to), from.max(to)]));
        }
        if variables.is_empty() {
            variables = Goal::default_variables(design, self.objective);
        }
        Ok(Goal {
            variables,
            objective: self.objective,
            min_margin_deg: self.min_margin_deg,
            max_load_n: self.max_load_n,
            lobe_limit: LobeLimit::from_flags(self.forbids_lobes, self.allows_lobes),
        })
    }
}
