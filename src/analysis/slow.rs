//! The results that can take longer than a frame, and how they pass from one analysis to another.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{Analysis, OrderedSpeeds};
use crate::design::Design;
use crate::model::pressure::Resolution;
use crate::model::tube::TubeModes;
use crate::model::{Missing, Solver, tube_inputs};
use crate::study::{Chains, LobeGains, PadPressures, Roots, SpeedPlan, Trace};

/// A result that the window has worked out by a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum SlowResult {
    /// They are slow only for a tube with many dampers or masses.
    TubeModes,
    Lobes,
    SpeedPlan,
    Chains,
    Pressures,
    /// They are slow only while a warning about spiralling stands.
    OrderedSpeeds,
}

impl SlowResult {
    pub const ALL: [Self; 6] =
        [Self::TubeModes, Self::Lobes, Self::SpeedPlan, Self::Chains, Self::Pressures, Self::OrderedSpeeds];

    /// The results that its job waits for, since it would otherwise repeat their work.
    pub fn prerequisites(self) -> &'static [Self] {
        match self {
            Self::TubeModes => &[],
            Self::OrderedSpeeds => &[Self::TubeModes, Self::Lobes, Self::SpeedPlan],
            _ => &[Self::TubeModes],
        }
    }

    /// Whether two designs that can be built have this result in common.
    pub fn is_shared_by(self, a: &Design, b: &Design) -> bool {
        match self {
            Self::TubeModes => {
                TubeModes::is_modal(a) && TubeModes::is_modal(b) && tube_inputs(a) == tube_inputs(b)
            }
            Self::Lobes | Self::SpeedPlan | Self::OrderedSpeeds => {
                a.without_depth_and_text() == b.without_depth_and_text()
            }
            Self::Chains if a.machine.rests.is_empty() && b.machine.rests.is_empty() => {
                a.tube == b.tube && a.machine.dampers == b.machine.dampers
            }
            Self::Chains => a.tube == b.tube && a.machine == b.machine,
            Self::Pressures => {
                a.process == b.process && a.without_depth_and_text() == b.without_depth_and_text()
            }
        }
    }
}

type Outcome<T> = Result<Arc<T>, Missing>;
type Cache<T> = OnceLock<Outcome<T>>;

#[derive(Clone, Debug, Default)]
pub(super) struct SlowResults {
    tube: Cache<SolvedTube>,
    lobes: Cache<LobesAlongHole>,
    plan: Cache<SpeedPlan>,
    chains: Cache<Chains>,
    pressures: Cache<PadPressures>,
    coarse_pressures: Cache<PadPressures>,
    ordered: Cache<OrderedSpeeds>,
}

/// The contents of some of the caches.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SolvedResults {
    tube: Option<Outcome<SolvedTube>>,
    lobes: Option<Outcome<LobesAlongHole>>,
    plan: Option<Outcome<SpeedPlan>>,
    chains: Option<Outcome<Chains>>,
    pressures: Option<Outcome<PadPressures>>,
    ordered: Option<Outcome<OrderedSpeeds>>,
}

impl SlowResults {
    pub(super) fn solved(&self, results: &[SlowResult]) -> SolvedResults {
        let is_wanted = |result: SlowResult| results.contains(&result);
        SolvedResults {
            tube: self.tube.get().filter(|_| is_wanted(SlowResult::TubeModes)).cloned(),
            lobes: self.lobes.get().filter(|_| is_wanted(SlowResult::Lobes)).cloned(),
            plan: self.plan.get().filter(|_| is_wanted(SlowResult::SpeedPlan)).cloned(),
            chains: self.chains.get().filter(|_| is_wanted(SlowResult::Chains)).cloned(),
            pressures: self.pressures.get().filter(|_| is_wanted(SlowResult::Pressures)).cloned(),
            ordered: self.ordered.get().filter(|_| is_wanted(SlowResult::OrderedSpeeds)).cloned(),
        }
    }
}

impl From<SolvedResults> for SlowResults {
    fn from(solved: SolvedResults) -> Self {
        Self {
            tube: solved.tube.map(OnceLock::from).unwrap_or_default(),
            lobes: solved.lobes.map(OnceLock::from).unwrap_or_default(),
            plan: solved.plan.map(OnceLock::from).unwrap_or_default(),
            chains: solved.chains.map(OnceLock::from).unwrap_or_default(),
            pressures: solved.pressures.map(OnceLock::from).unwrap_or_default(),
            coarse_pressures: OnceLock::new(),
            ordered: solved.ordered.map(OnceLock::from).unwrap_or_default(),
        }
    }
}

/// The roots of the lobing equation along the hole, and the gains that they add up to.
#[derive(Debug, Serialize, Deserialize)]
pub struct LobesAlongHole {
    pub trace: Trace<Roots>,
    pub gains: LobeGains,
}

/// The tube's modes, with the solver that remembers them.
#[derive(Debug, Serialize, Deserialize)]
struct SolvedTube {
    modes: Arc<TubeModes>,
    solver: Solver,
}

impl Analysis {
    /// The modes of the tube on its supports.
    pub(crate) fn modes(&self) -> Result<&TubeModes, Missing> {
        let is_slow = self.slow.tube.get().is_none()
            && TubeModes::is_costly(&self.design)
            && !self.solver.has_modes_of(&self.design);
        let solved = self.cached(&self.slow.tube, is_slow, || {
            let mut solver = self.solver.clone();
            Ok(SolvedTube { modes: solver.modes(&self.design)?, solver })
        });
        Ok(&solved?.modes)
    }

    /// A solver for a study of designs near this one. It knows this tube's modes if they have been worked out.
    pub(crate) fn solver(&self) -> Solver {
        match self.slow.tube.get() {
            Some(Ok(solved)) => solved.solver.clone(),
            _ => self.solver.clone(),
        }
    }

    /// The roots of the lobing equation along the hole, or why they mean nothing for this head.
    pub(crate) fn lobe_trace(&self) -> Result<&Trace<Roots>, Missing> {
        self.statics()?.pad_loads()?;
        Ok(&self.lobes_of_any_head()?.trace)
    }

    /// The gain of lobes along the hole, or why it means nothing for this head.
    pub(crate) fn gain_curves(&self) -> Result<&LobeGains, Missing> {
        self.statics()?.pad_loads()?;
        Ok(&self.lobes_of_any_head()?.gains)
    }

    /// The equation has roots even for a head that tips off its pads.
    pub(crate) fn lobes_of_any_head(&self) -> Result<&LobesAlongHole, Missing> {
        let modes = self.modes()?;
        self.cached(&self.slow.lobes, true, || {
            let trace = Trace::lobes(&self.design, modes, &self.cancel).ok_or(Missing::Cancelled)?;
            let gains =
                LobeGains::of_trace(&self.design, modes, &trace, &self.cancel).ok_or(Missing::Cancelled)?;
            Ok(LobesAlongHole { trace, gains })
        })
    }

    /// **Slow.** The spindle speeds that keep every bending mode clear of the watched multiples.
    ///
    /// The plan has the fewest changes of speed, within the limits in [`Design::spiralling`] and the material's range
    /// of cutting speeds. No stage is shorter than the head is wide. [`Self::ordered_speeds`] says whether it is needed.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let plan = analysis.speed_plan()?;
    /// assert!(plan.shortfalls.is_empty());
    /// for stage in &plan.stages {
    ///     println!("{} to {} mm at {} rpm", stage.from_mm, stage.to_mm, stage.speed_rpm);
    ///     assert!(stage.clearance_percent >= 3.0);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the design cannot be built, its tube has no modes, or the work is cancelled.
    pub fn speed_plan(&self) -> Result<&SpeedPlan, Missing> {
        let modes = self.modes()?;
        self.cached(&self.slow.plan, true, || SpeedPlan::new(&self.design, modes, &self.cancel))
    }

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
        let is_slow = self.slow.ordered.get().is_none() && self.has_spiralling_warning()?;
        self.cached(&self.slow.ordered, is_slow, || OrderedSpeeds::of(self))
    }

    pub(crate) fn chains(&self) -> Result<&Chains, Missing> {
        self.cached(&self.slow.chains, true, || Chains::solve(&self.design, &self.cancel))
    }

    /// The fine pressure on each pad.
    pub(crate) fn pressures(&self) -> Result<&PadPressures, Missing> {
        self.pressures_in(&self.slow.pressures, Resolution::Fine)
    }

    /// The fine pressures or, while a job is working those out, coarse ones.
    pub(crate) fn best_pressures(&self) -> Result<&PadPressures, Missing> {
        match self.pressures() {
            Err(Missing::Pending) => self.pressures_in(&self.slow.coarse_pressures, Resolution::Coarse),
            outcome => outcome,
        }
    }

    fn pressures_in<'a>(
        &self,
        cache: &'a Cache<PadPressures>,
        resolution: Resolution,
    ) -> Result<&'a PadPressures, Missing> {
        let statics = self.statics()?;
        statics.drilled()?;
        self.cached(cache, resolution == Resolution::Fine, || {
            PadPressures::solve(&self.design, statics, resolution, &self.cancel)
        })
    }

    /// Asks for a slow result and returns why it is missing, if it is.
    pub(crate) fn require(&self, result: SlowResult) -> Result<(), Missing> {
        match result {
            SlowResult::TubeModes => self.modes().map(drop),
            SlowResult::Lobes => self.lobe_trace().map(drop),
            SlowResult::SpeedPlan => self.speed_plan().map(drop),
            SlowResult::Chains => self.chains().map(drop),
            SlowResult::Pressures => self.pressures().map(drop),
            SlowResult::OrderedSpeeds => self.ordered_speeds().map(drop),
        }
    }

    /// Whether a job has yet to hand this result in. Only an analysis that defers slow results waits for any.
    pub(crate) fn is_pending(&self, result: SlowResult) -> bool {
        self.defers_slow_results && self.require(result) == Err(Missing::Pending)
    }

    /// For each of [`SlowResult::ALL`], whether it is pending. A cache of figures must tell these states apart.
    pub(crate) fn pending_results(&self) -> [bool; SlowResult::ALL.len()] {
        SlowResult::ALL.map(|result| self.is_pending(result))
    }

    /// Takes over each slow result of `other` that holds for this design too.
    pub(crate) fn adopt(&self, other: &Self) {
        self.adopt_one(SlowResult::TubeModes, other, |slow| &slow.tube);
        self.adopt_one(SlowResult::Lobes, other, |slow| &slow.lobes);
        self.adopt_one(SlowResult::SpeedPlan, other, |slow| &slow.plan);
        self.adopt_one(SlowResult::Chains, other, |slow| &slow.chains);
        self.adopt_one(SlowResult::Pressures, other, |slow| &slow.pressures);
        self.adopt_one(SlowResult::OrderedSpeeds, other, |slow| &slow.ordered);
    }

    fn adopt_one<T>(&self, result: SlowResult, other: &Self, cache_of: fn(&SlowResults) -> &Cache<T>) {
        if let Some(theirs) = cache_of(&other.slow).get()
            && result.is_shared_by(&self.design, &other.design)
        {
            cache_of(&self.slow).get_or_init(|| theirs.clone());
        }
    }

    /// Ends the wait for a result whose job has failed.
    pub(crate) fn give_up(&self, result: SlowResult) {
        fn fail<T>(cache: &Cache<T>) {
            cache.get_or_init(|| Err(Missing::InternalError));
        }
        match result {
            SlowResult::TubeModes => fail(&self.slow.tube),
            SlowResult::Lobes => fail(&self.slow.lobes),
            SlowResult::SpeedPlan => fail(&self.slow.plan),
            SlowResult::Chains => fail(&self.slow.chains),
            SlowResult::Pressures => fail(&self.slow.pressures),
            SlowResult::OrderedSpeeds => fail(&self.slow.ordered),
        }
    }

    /// The value in `cache`, which `solve` supplies the first time. Cancelled work leaves the cache empty.
    fn cached<'a, T>(
        &self,
        cache: &'a Cache<T>,
        is_slow: bool,
        solve: impl FnOnce() -> Result<T, Missing>,
    ) -> Result<&'a T, Missing> {
        self.statics()?;
        let outcome = match cache.get() {
            Some(outcome) => outcome,
            None if is_slow && self.defers_slow_results => return Err(Missing::Pending),
            None => match solve() {
                Err(Missing::Cancelled) => return Err(Missing::Cancelled),
                solved => cache.get_or_init(|| solved.map(Arc::new)),
            },
        };
        outcome.as_deref().map_err(|reason| *reason)
    }
}
