//! All that is known of one design, worked out on demand and cached.

#[cfg(test)]
mod advice_tests;
pub mod alerts;
mod evaluation;
pub mod first_design;
mod graded_crossings;
#[cfg(test)]
mod model_tests;
mod ordered_speeds;
pub mod parts;
pub mod remedies;
mod results;
mod slow;
mod studies;
#[cfg(test)]
mod tests;
pub mod validation;

use std::sync::{Arc, OnceLock};

pub use self::evaluation::{EvaluateError, Evaluation, Forces, PadResult, evaluate};
pub use self::graded_crossings::GradedCrossing;
pub use self::ordered_speeds::{OrderedSpeeds, OrderedStage};
pub use self::results::{Frequencies, HoleCentre, Lobes};
pub use self::slow::SlowResult;
use self::slow::SlowResults;
pub use self::studies::{OptimiserSettings, Optimum, RequestError, SweepAxis, SweepRow, find_output};
use crate::design::{Design, InvalidDesign, Parameter, SliderRange, Units};
use crate::model::tube::{Crossing, Straightness};
use crate::model::{Missing, Solver, Statics};
use crate::study::{CancelToken, Roots, Trace};

/// All that the model can say about one design. The window, the commands and the lessons ask it too.
///
/// Each result is worked out when it is first asked for, and then kept. Most take about a millisecond or less.
/// The methods that say **Slow** take tens of milliseconds or more, and use all cores.
///
/// Any design can be analysed. A result that it does not have comes back as a [`Missing`], which says why.
///
/// ```
/// use bta_studio::{Analysis, Design, Missing, NoAnswer};
///
/// let mut design = Design::preset("bta-17.75").ok_or("no such preset")?;
/// let analysis = Analysis::new(design.clone());
/// assert!(analysis.hole_at(500.0)?.oversize_um > 0.0);
///
/// // The tube is unchanged, so the second analysis does not solve it again.
/// design.head.pads[0].angle_deg = 120.0;
/// let tipping = analysis.for_design(design);
/// assert_eq!(tipping.hole_at(500.0), Err(Missing::NoAnswer(NoAnswer::HeadUnsupported)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis {
    design: Arc<Design>,
    units: Units,
    cancel: CancelToken,
    /// If set, a slow result that is not at hand is [`Missing::Pending`] instead of being worked out.
    defers_slow_results: bool,
    statics: Result<Statics, InvalidDesign>,
    /// It has the cutting forces of this design, and perhaps the tube of an earlier one.
    solver: Solver,
    slow: SlowResults,
    crossings: OnceLock<Vec<Crossing>>,
    straightness: OnceLock<Result<Straightness, Missing>>,
    roots_here: OnceLock<Result<Roots, Missing>>,
    /// The first trace that was asked for, which several plots usually share.
    static_trace: OnceLock<Arc<Trace<Statics>>>,
}

/// Two analyses are equal if they give the same answers, whatever each has worked out so far.
impl PartialEq for Analysis {
    fn eq(&self, other: &Self) -> bool {
        self.units == other.units && self.design == other.design
    }
}

impl Analysis {
    /// Checks the design and works out its forces. All else waits until it is asked for.
    pub fn new(design: Design) -> Self {
        Self::build(Arc::new(design), Units::Metric, Solver::default())
    }

    fn build(design: Arc<Design>, units: Units, mut solver: Solver) -> Self {
        Self {
            statics: design.check_in(units).map(|()| solver.statics(&design)),
            design,
            units,
            cancel: CancelToken::default(),
            defers_slow_results: false,
            solver,
            slow: SlowResults::default(),
            crossings: OnceLock::new(),
            straightness: OnceLock::new(),
            roots_here: OnceLock::new(),
            static_trace: OnceLock::new(),
        }
    }

    /// The analysis of another design, with the same units and token. It keeps every slow result that still holds.
    pub fn for_design(&self, design: Design) -> Self {
        self.rebuilt(Arc::new(design), self.units)
    }

    /// Writes alerts and the labels of plots in `units`. Numbers in results stay metric.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, Units};
    ///
    /// let design = Design::preset("long-bar").ok_or("no such preset")?;
    /// let alerts = Analysis::new(design).with_units(Units::Inch).quick_alerts();
    /// assert!(alerts.iter().any(|alert| alert.message.contains(" in depth")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_units(self, units: Units) -> Self {
        if units == self.units { self } else { self.rebuilt(Arc::clone(&self.design), units) }
    }

    /// Lets another thread stop slow work, which then gives [`Missing::Cancelled`].
    ///
    /// ```
    /// use bta_studio::{Analysis, CancelToken, Design, Missing};
    ///
    /// let token = CancelToken::default();
    /// let design = Design::preset("long-bar").ok_or("no such preset")?;
    /// let analysis = Analysis::new(design).with_cancel_token(token.clone());
    /// token.cancel();
    /// assert_eq!(analysis.speed_plan(), Err(Missing::Cancelled));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_cancel_token(self, cancel: CancelToken) -> Self {
        Self { cancel, defers_slow_results: false, ..self }
    }

    /// For the window's own thread, which must not wait. Its jobs hand their results in through [`Self::adopt`].
    pub(crate) fn deferring_slow_results(self) -> Self {
        Self { defers_slow_results: true, ..self }
    }

    fn rebuilt(&self, design: Arc<Design>, units: Units) -> Self {
        let mut analysis = Self::build(design, units, self.solver());
        analysis.cancel = self.cancel.clone();
        analysis.defers_slow_results = self.defers_slow_results;
        analysis.adopt(self);
        analysis
    }

    /// The design that is analysed.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The units of alerts and labels.
    pub fn units(&self) -> Units {
        self.units
    }

    pub(crate) fn cancel_token(&self) -> &CancelToken {
        &self.cancel
    }

    /// Why the design cannot be built, if it cannot.
    pub(crate) fn problems(&self) -> Option<&InvalidDesign> {
        self.statics.as_ref().err()
    }

    pub(crate) fn statics(&self) -> Result<&Statics, Missing> {
        self.statics.as_ref().map_err(|invalid| Missing::InvalidDesign(invalid.kind()))
    }

    /// The static results along `range` of one parameter. The range must hold the design's own value.
    pub(crate) fn static_trace(&self, parameter: Parameter, range: SliderRange) -> Arc<Trace<Statics>> {
        let solve =
            || Arc::new(Trace::statics_over(&self.design, parameter, range, &mut self.solver.clone()));
        let first = self.static_trace.get_or_init(solve);
        if first.parameter == parameter && first.range == range { Arc::clone(first) } else { solve() }
    }
}
