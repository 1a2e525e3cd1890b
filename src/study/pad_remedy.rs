//! The one pad, new or moved, that stops lobes.

use rayon::prelude::*;

use super::gain::{LobeLevel, LobeScreen, Sampling};
use super::safeguards::{HoleEnds, Safeguards};
use super::{CancelToken, LobeGains, NOTE_GAIN_LOG10, WARNING_GAIN_LOG10, guided_modes};
use crate::design::{Design, List};
use crate::model::Solver;
use crate::model::pads::SMALL_MARGIN_DEG;

/// The remedy divides the gain by about three at least.
const MIN_IMPROVEMENT_LOG10: f64 = 0.5;
/// A whole degree that misses the target by up to this many decades may still have a good angle beside it.
const NEAR_MISS_LOG10: f64 = 2.0;
/// How many of the best placements are checked in full before a target is given up.
const MAX_CHECKS: usize = 3;
/// A whole degree at which lobes gain less than 2× needs no tenths.
const SETTLED_GAIN_LOG10: f64 = 0.3;
const TENTHS_PER_TURN: i32 = 3600;

/// One pad at one angle, with the screen's estimate of its lobes.
#[derive(Clone, Copy)]
struct Placement {
    pad: usize,
    tenths_deg: i32,
    level: LobeLevel,
}

/// The design with one pad added or moved so that lobes stop, and the index of that pad.
///
/// The gain falls below 10× if one pad can do that, and otherwise below 100×. It always falls to a third or less.
/// A moved pad is preferred to a new one. Its angle is a multiple of 0.1°, and the design keeps its [`Safeguards`].
/// The support margin stays at [`SMALL_MARGIN_DEG`], or at the design's own if that is less.
/// `None` if no pad does the job, or the work is cancelled.
pub fn pad_against_lobes(design: &Design, cancel: &CancelToken) -> Option<(Design, usize)> {
    let mut solver = Solver::default();
    let modes = guided_modes(design, &mut solver).ok()?;
    let present_log10 = LobeGains::solve(design, &mut solver, cancel).ok()?.greatest().log10;
    let targets_log10 =
        [NOTE_GAIN_LOG10, WARNING_GAIN_LOG10].map(|target| target.min(present_log10 - MIN_IMPROVEMENT_LOG10));
    let statics = solver.statics(design);
    let search = PadSearch {
        screen: LobeScreen::new(design, &modes),
        ceiling: LobeLevel::gain_up_to(targets_log10[1] + NEAR_MISS_LOG10),
        min_margin_deg: statics.support?.margin_deg.min(SMALL_MARGIN_DEG),
        safeguards: Safeguards::of(design, &mut solver),
        solver,
        cancel,
    };

    // Each option is a design, the pads of it that may move, and their placements once those are known.
    let pad_count = design.head.pads.len();
    let mut options = vec![(design.clone(), 0..pad_count, None)];
    if !List::pads().is_full(design) {
        let mut with_new_pad = design.clone();
        List::pads().add(&mut with_new_pad);
        options.push((with_new_pad, pad_count..pad_count + 1, None));
    }

    for target_log10 in targets_log10 {
        for (base, pads, placements) in &mut options {
            let placements: &Vec<Placement> = placements
                .get_or_insert_with(|| pads.clone().flat_map(|pad| search.placements(base, pad)).collect());
            if let Some(remedy) = search.best_below(base, placements, target_log10) {
                return cancel.proceed().map(|()| remedy);
            }
        }
    }
    None
}

struct PadSearch<'a> {
    screen: LobeScreen<'a>,
    ceiling: LobeLevel,
    min_margin_deg: f64,
    safeguards: Safeguards,
    solver: Solver,
    cancel: &'a CancelToken,
}

impl PadSearch<'_> {
    /// Tries every whole degree, and then the tenths beside the best, unless lobes die out there already.
    fn placements(&self, base: &Design, pad: usize) -> Vec<Placement> {
        let mut found = self.screened(base, pad, (0..TENTHS_PER_TURN).step_by(10).collect());
        if let Some(best) = found.iter().copied().min_by(by_lobes)
            && best.level.gain_log10 > SETTLED_GAIN_LOG10
        {
            let offsets = (-9..=9).filter(|offset| *offset != 0);
            let beside = offsets.map(|offset| (best.tenths_deg + offset).rem_euclid(TENTHS_PER_TURN));
            found.extend(self.screened(base, pad, beside.collect()));
        }
        found
    }

    fn screened(&self, base: &Design, pad: usize, angles_tenths_deg: Vec<i32>) -> Vec<Placement> {
        let place = |(trial, solver): &mut (Design, Solver), tenths_deg: i32| {
            self.cancel.proceed()?;
            trial.head.pads[pad].angle_deg = f64::from(tenths_deg) / 10.0;
            if trial.head.seat_conflict(&trial.head.pads[pad]).is_some() {
                return None;
            }
            trial.check().ok()?;
            let statics = solver.statics(trial);
            let ends = HoleEnds::of(trial, &statics).ok()?;
            if statics.support?.margin_deg < self.min_margin_deg
                || self.safeguards.loss(trial, &statics, &ends).is_some()
            {
                return None;
            }
            let level = self.screen.level(trial, Sampling::Coarse { limit_log10: 0.0 }, self.ceiling)?;
            Some(Placement { pad, tenths_deg, level })
        };
        angles_tenths_deg
            .into_par_iter()
            .map_with((base.clone(), self.solver.clone()), place)
            .flatten()
            .collect()
    }

    /// The best placement whose gain, worked out in full, is below the target.
    fn best_below(
        &self,
        base: &Design,
        placements: &[Placement],
        target_log10: f64,
    ) -> Option<(Design, usize)> {
        let mut promising = placements.to_vec();
        promising.retain(|found| found.level.gain_log10 < target_log10);
        promising.sort_by(by_lobes);
        for placement in promising.into_iter().take(MAX_CHECKS) {
            let mut design = base.clone();
            design.head.pads[placement.pad].angle_deg = f64::from(placement.tenths_deg) / 10.0;
            let gains = LobeGains::solve(&design, &mut self.solver.clone(), self.cancel);
            if gains.is_ok_and(|gains| gains.greatest().log10 < target_log10) {
                return Some((design, placement.pad));
            }
        }
        None
    }
}

/// The least gain comes first. Among pads that let nothing grow, it is the one that damps lobes most.
fn by_lobes(a: &Placement, b: &Placement) -> std::cmp::Ordering {
    a.level.gain_log10.total_cmp(&b.level.gain_log10).then(a.level.growth.total_cmp(&b.level.growth))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_pad_stops_lobes_and_every_pad_keeps_its_load_and_its_seat() {
        let cancel = CancelToken::default();
        for (preset, angle_deg) in [("long-bar", 160.0), ("long-bar", 195.0), ("stainless-20", 190.0)] {
            let mut design = Design::preset(preset).unwrap();
            design.head.pads[1].angle_deg = angle_deg;
            let (mended, pad) = pad_against_lobes(&design, &cancel).unwrap();
            let [before, after] = [&design, &mended]
                .map(|design| LobeGains::solve(design, &mut Solver::default(), &cancel).unwrap().greatest());
            assert!(
                before.log10 > WARNING_GAIN_LOG10 && after.log10 < NOTE_GAIN_LOG10,
                "{before:?} {after:?}"
            );
            let results = crate::evaluate(&mended).unwrap();
            assert!(results.support_margin_deg.unwrap() >= 10.0);
            assert!(results.pads.iter().all(|pad| pad.load_n > 0.0));
            assert_eq!(mended.head.seat_conflict(&mended.head.pads[pad]), None);
            let angle_deg = mended.head.pads[pad].angle_deg;
            assert_eq!((10.0 * angle_deg).round() / 10.0, angle_deg);
            for (index, before) in design.head.pads.iter().enumerate() {
                assert!(index == pad || mended.head.pads[index] == *before);
            }
        }
    }

    #[test]
    fn cancelled_work_gives_no_remedy() {
        let cancel = CancelToken::default();
        cancel.cancel();
        assert_eq!(pad_against_lobes(&Design::default_preset(), &cancel), None);
    }
}
