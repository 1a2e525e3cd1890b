//! Heads as manufactured: a seeded Monte Carlo run over a design's tolerances.

use std::ops::Range;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::gain::LobeScreen;
use super::{CancelToken, WARNING_GAIN_LOG10};
use crate::design::iso286::{GRADES, tolerances_um};
use crate::design::{Design, Parameter};
use crate::model::{NoAnswer, Solver};

const SIMULATED_HEADS: usize = 4000;
/// Lobes take far longer than sizes, so this many heads are screened first.
const FIRST_SCREENED_HEADS: usize = 400;

/// Head `number` of a run that is the same every time.
///
/// Each value is normally distributed about the design's, with the tolerance at three standard deviations.
/// Each parameter has its own seed, so that a new tolerance does not reshuffle the others.
pub fn as_manufactured(design: &Design, toleranced: &[(Parameter, f64)], number: usize) -> Design {
    let mut head = design.clone();
    for (parameter, tolerance) in toleranced {
        let mut seed = number as u64;
        for byte in parameter.path().bytes() {
            seed = fastrand::Rng::with_seed(seed ^ (u64::from(byte) << 32)).u64(..);
        }
        let deviations = truncated_normal(&mut fastrand::Rng::with_seed(seed));
        parameter.set(&mut head, shifted(design, *parameter, tolerance * deviations / 3.0));
    }
    head
}

/// A standard normal value between −3 and 3, by rejection sampling.
fn truncated_normal(random: &mut fastrand::Rng) -> f64 {
    loop {
        let z = 6.0 * random.f64() - 3.0;
        if random.f64() < (-z * z / 2.0).exp() {
            return z;
        }
    }
}

/// A value stops at the end of its valid range: a back taper of 0 cannot come out negative.
pub fn shifted(design: &Design, parameter: Parameter, shift: f64) -> f64 {
    let [min, max] = parameter.spec.valid;
    (parameter.get(design).unwrap_or(min) + shift).clamp(min, max)
}

/// Micrometres over nominal at mouth and bottom; or why there is no hole, `None` for an impossible head.
type Drilled = Result<[f64; 2], Option<NoAnswer>>;

/// What lobes do in the hole of one head.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Round,
    /// They gain enough for a note, and less than for a warning.
    Marginal,
    Lobed,
}

/// The form of each head's hole, for as many heads as are simulated. `None` if cancelled.
///
/// If all of the first heads are round, the rest are taken to be so. If each head has a tube of its own, only the
/// first are simulated. A head that cannot be built counts as round here, since it fails for that reason.
fn forms(design: &Design, toleranced: &[(Parameter, f64)], cancel: &CancelToken) -> Option<Vec<Form>> {
    let mut solver = Solver::default();
    let modes = match solver.checked_modes(design) {
        Ok(modes) if !toleranced.is_empty() => modes,
        _ => return Some(vec![Form::Round; SIMULATED_HEADS]),
    };
    let shares_tube = !toleranced.iter().any(|(parameter, _)| LobeScreen::changes_tube(*parameter));
    let shared_screen = LobeScreen::new(design, &modes);
    let form_on = |screen: &LobeScreen<'_>, head: &Design| {
        if screen.stays_round(head) {
            Form::Round
        } else if screen.stays_below(head, WARNING_GAIN_LOG10) {
            Form::Marginal
        } else {
            Form::Lobed
        }
    };
    let form = |solver: &mut Solver, number: usize| {
        cancel.proceed()?;
        let head = as_manufactured(design, toleranced, number);
        if shares_tube && head.check().is_ok() {
            return Some(form_on(&shared_screen, &head));
        }
        Some(
            solver
                .checked_modes(&head)
                .map_or(Form::Round, |modes| form_on(&LobeScreen::new(&head, &modes), &head)),
        )
    };
    let screened = |numbers: Range<usize>| -> Option<Vec<Form>> {
        numbers.into_par_iter().map_with(solver.clone(), form).collect()
    };

    let mut forms = screened(0..FIRST_SCREENED_HEADS)?;
    if forms.iter().all(|form| *form == Form::Round) {
        forms.resize(SIMULATED_HEADS, Form::Round);
    } else if shares_tube {
        forms.extend(screened(FIRST_SCREENED_HEADS..SIMULATED_HEADS)?);
    }
    Some(forms)
}

/// Shares of the simulated heads, from 0 to 1. A head whose hole lobes is within no grade and no target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct YieldShares {
    /// For each of the grades 7 to 10, the heads that drill an H hole of the nominal diameter at both mouth and bottom.
    pub within_grade: [f64; 4],
    /// The heads whose hole meets the design's target at both mouth and bottom, if it has a target.
    pub within_target: Option<f64>,
    /// The heads that drill a hole in which lobes gain 100× or more, or cannot be worked out.
    pub lobing: f64,
    /// The heads that tip off their pads.
    pub unsupported: f64,
    /// The heads that cannot be built, or have no hole for another reason.
    pub failed: f64,
    /// The number of heads that were simulated.
    pub head_count: usize,
}

impl YieldShares {
    /// Drills a hole with each simulated head. `None` if cancelled.
    pub(crate) fn simulate(design: &Design, cancel: &CancelToken) -> Option<Self> {
        let toleranced = design.toleranced();
        let nominal_mm = design.head.diameter_mm;
        let drill = |solver: &mut Solver, number| {
            let head = as_manufactured(design, &toleranced, number);
            head.check().map_err(|_| None)?;
            let statics = solver.statics(&head);
            let [mouth, bottom] = [0.0, head.full_depth_mm()].map(|depth| {
                statics.drilled_at(&head, depth).map(|bore| 1e3 * (bore.hole.diameter_mm - nominal_mm))
            });
            Ok([mouth?, bottom?])
        };
        let forms = forms(design, &toleranced, cancel)?;
        let numbers = (0..forms.len()).into_par_iter();
        let holes: Vec<Drilled> = numbers
            .map_with(Solver::default(), |solver, number| cancel.proceed().map(|()| drill(solver, number)))
            .collect::<Option<_>>()?;
        let share = |counts: &dyn Fn(&Drilled, Form) -> bool| {
            holes.iter().zip(&forms).filter(|(hole, form)| counts(hole, **form)).count() as f64
                / holes.len() as f64
        };
        let limits_um: [f64; GRADES.len()] = tolerances_um(nominal_mm);
        let share_within = |[min_um, max_um]: [f64; 2]| {
            let is_on_size = |ends: [f64; 2]| ends.iter().all(|over| (min_um..=max_um).contains(over));
            share(&|hole, form| form != Form::Lobed && hole.is_ok_and(is_on_size))
        };
        let over_nominal_um = |limit_mm: f64| 1e3 * (limit_mm - nominal_mm);
        Some(Self {
            within_grade: limits_um.map(|limit_um| share_within([0.0, limit_um])),
            within_target: design.target.map(|target| share_within(target.limits_mm().map(over_nominal_um))),
            lobing: share(&|hole, form| hole.is_ok() && form == Form::Lobed),
            unsupported: share(&|hole, _| *hole == Err(Some(NoAnswer::HeadUnsupported))),
            failed: share(&|hole, _| hole.is_err_and(|reason| reason != Some(NoAnswer::HeadUnsupported))),
            head_count: holes.len(),
        })
    }
}
