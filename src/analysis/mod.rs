//! All that is known of one design, worked out on demand and cached.

#[cfg(test)]
mod advice_tests;
pub mod alerts;
pub mod diagnosis;
mod evaluation;
pub mod family;
pub mod first_design;
mod fitting;
mod graded_crossings;
mod machine_verdict;
mod map;
#[cfg(test)]
mod model_tests;
mod ordered_speeds;
mod output;
pub mod parts;
pub mod remedies;
mod results;
mod stage;
mod stages;
mod studies;
mod sweep;
#[cfg(test)]
mod tests;
mod tolerances;
pub mod validation;

use std::sync::{Arc, OnceLock};

pub use self::evaluation::{EvaluateError, Evaluation, Forces, PadResult, evaluate};
pub use self::graded_crossings::GradedCrossing;
pub use self::machine_verdict::{LimitCheck, MachineVerdict};
pub use self::map::{Cell, MapSpec};
pub use self::ordered_speeds::{OrderedSpeeds, OrderedStage};
pub use self::output::Output;
pub use self::results::{Frequencies, HoleCentre, Lobes};
use self::stage::Listed;
pub use self::stage::Snapshot;
use self::stages::{Caches, CoarsePressures, SolvedTube};
pub use self::stages::{ModeShapes, SlowResult, Solved};
pub use self::studies::{OptimiserSettings, Optimum, RequestError, SweepAxis, SweepRow, find_output};
pub use self::sweep::{Sweep, SweepError, Variation};
pub use self::tolerances::Influence;
use crate::design::{Design, InvalidDesign, Parameter, SliderRange, Units};
use crate::model::tube::TubeModes;
use crate::model::{Missing, Solver, Statics};
use crate::study::{CancelToken, PadPressures, Trace};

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
    /// Whether this is the window's own analysis, which leaves slow results to jobs.
    is_in_window: bool,
    /// Clones share these, so a clone costs next to nothing.
    results: Arc<Results>,
}

#[derive(Debug)]
struct Results {
    statics: Result<Statics, InvalidDesign>,
    /// It has the cutting forces of this design, and perhaps the tube of an earlier one.
    solver: Solver,
    caches: Caches,
    /// The first trace of each kind that was asked for, which several plots usually share.
    static_trace: OnceLock<Arc<Trace<Statics>>>,
    pressure_trace: OnceLock<Arc<Trace<PadPressures>>>,
}

impl Results {
    fn new(design: &Design, units: Units, mut solver: Solver) -> Arc<Self> {
        Arc::new(Self {
            statics: design.check_in(units).map(|()| solver.statics(design)),
            solver,
            caches: Caches::default(),
            static_trace: OnceLock::new(),
            pressure_trace: OnceLock::new(),
        })
    }
}

/// Two analyses are equal if they give the same answers, whatever each has worked out so far.
impl PartialEq for Analysis {
    fn eq(&self, other: &Self) -> bool {
        self.units == other.units && (Arc::ptr_eq(&self.design, &other.design) || self.design == other.design)
    }
}

impl Analysis {
    /// Checks the design and works out its forces. All else waits until it is asked for.
    pub fn new(design: Design) -> Self {
        Self::build(design, Units::Metric)
    }

    fn build(design: Design, units: Units) -> Self {
        let results = Results::new(&design, units, Solver::default());
        Self { design: Arc::new(design), units, cancel: CancelToken::default(), is_in_window: false, results }
    }

    /// The analysis of another design, with the same units and token. It keeps every result that still holds.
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
        Self { cancel, is_in_window: false, ..self }
    }

    /// For the window's own thread, which must ask for no result that [is pending](Self::is_pending).
    pub(crate) fn in_window(self) -> Self {
        Self { is_in_window: true, ..self }
    }

    fn rebuilt(&self, design: Arc<Design>, units: Units) -> Self {
        let results = Results::new(&design, units, self.solver());
        let analysis = Self { design, units, results, ..self.clone() };
        analysis.adopt_all(self);
        analysis
    }

    /// Moves on to the next of a study's many designs. Unlike [`Self::for_design`], it copies no design.
    pub(crate) fn edit(&mut self, edit: impl FnOnce(&mut Design)) {
        edit(Arc::make_mut(&mut self.design));
        self.results = Results::new(&self.design, self.units, self.solver());
    }

    /// The design that is analysed.
    pub fn design(&self) -> &Design {
        &self.design
    }

    /// The design, for a request or a cache that would otherwise copy it.
    pub(crate) fn shared_design(&self) -> Arc<Design> {
        Arc::clone(&self.design)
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
        self.results.statics.as_ref().err()
    }

    pub(crate) fn statics(&self) -> Result<&Statics, Missing> {
        self.results.statics.as_ref().map_err(|invalid| Missing::InvalidDesign(invalid.kind()))
    }

    fn caches(&self) -> &Caches {
        &self.results.caches
    }

    /// The modes of the tube on its supports.
    pub(crate) fn modes(&self) -> Result<&TubeModes, Missing> {
        Ok(&self.get::<SolvedTube>()?.modes)
    }

    /// A solver for a study of designs near this one. It knows this tube's modes if they have been worked out.
    pub(crate) fn solver(&self) -> Solver {
        match SolvedTube::cache(self.caches()).get() {
            Some(Ok(solved)) => self.results.solver.with_tube_of(&solved.solver),
            _ => self.results.solver.clone(),
        }
    }

    /// The fine pressures or, while a job is working those out, coarse ones.
    pub(crate) fn best_pressures(&self) -> Result<&PadPressures, Missing> {
        if self.is_pending(SlowResult::Pressures) {
            Ok(&self.get::<CoarsePressures>()?.0)
        } else {
            self.get()
        }
    }

    /// The static results along `range` of one parameter. The range must hold the design's own value.
    pub(crate) fn static_trace(&self, parameter: Parameter, range: SliderRange) -> Arc<Trace<Statics>> {
        let cache = &self.results.static_trace;
        kept_trace(cache, parameter, range).unwrap_or_else(|| {
            keep(cache, Trace::statics(&self.design, parameter, range, &mut self.solver()))
        })
    }

    /// **Slow.** The pressures on the pads along `range` of one parameter. `None` if the work is cancelled.
    pub(crate) fn pressure_trace(
        &self,
        parameter: Parameter,
        range: SliderRange,
    ) -> Option<Arc<Trace<PadPressures>>> {
        let cache = &self.results.pressure_trace;
        kept_trace(cache, parameter, range)
            .or_else(|| Some(keep(cache, Trace::pressures(&self.design, parameter, range, &self.cancel)?)))
    }
}

fn kept_trace<T>(
    cache: &OnceLock<Arc<Trace<T>>>,
    parameter: Parameter,
    range: SliderRange,
) -> Option<Arc<Trace<T>>> {
    cache.get().filter(|trace| trace.parameter == parameter && trace.range == range).cloned()
}

/// Puts `value` in the cache, unless that holds another already.
fn keep<T>(cache: &OnceLock<Arc<T>>, value: T) -> Arc<T> {
    let value = Arc::new(value);
    _ = cache.set(Arc::clone(&value));
    value
}
