//! The one pad, new or moved, that stops lobes.

use rayon::prelude::*;

use super::gain::{LobeLevel, LobeScreen, Sampling};
use super::{CancelToken, LobeGains, NOTE_GAIN_LOG10, WARNING_GAIN_LOG10, guided_modes};
use crate::design::{Design, List};
use crate::model::Solver;

/// The remedy divides the gain by about three at least.
const MIN_IMPROVEMENT_LOG10: f64 = 0.5;
/// A whole degree that misses the target by up to this many decades may still have a good angle beside it.
const NEAR_MISS_LOG10: f64 = 2.0;
/// How many of the best placements are checked in full before a target is given up.
const MAX_CHECKS: usize = 3;
const TENTHS_PER_TURN: i32 = 3600;

/// What the search may do to the pads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PadChange {
    Add,
    AddOrMove,
}

/// One pad at one angle, with the screen's estimate of its lobes.
#[derive(Clone, Copy)]
struct Placement {
    pad: usize,
    tenths_deg: i32,
    carries_load: bool,
    level: LobeLevel,
}

/// The design with one pad added or moved so that lobes stop, and the index of that pad.
///
/// The gain falls below 10× if one pad can do that, and otherwise below 100×. It always falls to a third or less.
/// A new pad is preferred to a moved one, and then a pad that carries load to one that needs preload. The angle is a
/// multiple of 0.1°, clear of the chip mouth. The support margin stays at `min_margin_deg`, or at the design's own if that is less.
/// `None` if no pad does the job, or the work is cancelled.
pub fn pad_against_lobes(
    design: &Design,
    change: PadChange,
    min_margin_deg: f64,
    cancel: &CancelToken,
) -> Option<(Design, usize)> {
    let mut solver = Solver::default();
    let modes = guided_modes(design, &mut solver).ok()?;
    let present_log10 = LobeGains::solve(design, &mut solver, cancel).ok()?.greatest().log10;
    let targets_log10 =
        [NOTE_GAIN_LOG10, WARNING_GAIN_LOG10].map(|target| target.min(present_log10 - MIN_IMPROVEMENT_LOG10));
    let statics = solver.statics(design);
    let search = PadSearch {
        screen: LobeScreen::new(design, &modes),
        ceiling: LobeLevel::gain_up_to(targets_log10[1] + NEAR_MISS_LOG10),
        min_margin_deg: statics.support?.margin_deg.min(min_margin_deg),
        needs_hole: statics.drilled_at(design, design.full_depth_mm()).is_ok(),
        solver,
        cancel,
    };

    // Each option is a design, the pads of it that may move, and their placements once those are known.
    let pad_count = design.head.pads.len();
    let mut options = Vec::new();
    if !List::pads().is_full(design) {
        let mut with_new_pad = design.clone();
        List::pads().add(&mut with_new_pad);
        options.push((with_new_pad, pad_count..pad_count + 1, None));
    }
    if change == PadChange::AddOrMove {
        options.push((design.clone(), 0..pad_count, None));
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
    /// Whether the design has a hole at full depth, which it must then keep.
    needs_hole: bool,
    solver: Solver,
    cancel: &'a CancelToken,
}

impl PadSearch<'_> {
    /// Tries every whole degree, and then the tenths beside the best with load and the best without.
    fn placements(&self, base: &Design, pad: usize) -> Vec<Placement> {
        let mut found = self.screened(base, pad, (0..TENTHS_PER_TURN).step_by(10).collect());
        let mut beside = Vec::new();
        for carries_load in [true, false] {
            let alike = found.iter().filter(|placement| placement.carries_load == carries_load);
            if let Some(best) = alike.min_by(|a, b| by_lobes(a, b)) {
                let offsets = (-9..=9).filter(|offset| *offset != 0);
                beside.extend(offsets.map(|offset| (best.tenths_deg + offset).rem_euclid(TENTHS_PER_TURN)));
            }
        }
        found.extend(self.screened(base, pad, beside));
        found
    }

    fn screened(&self, base: &Design, pad: usize, angles_tenths_deg: Vec<i32>) -> Vec<Placement> {
        let place = |(trial, solver): &mut (Design, Solver), tenths_deg: i32| {
            self.cancel.proceed()?;
            trial.head.pads[pad].angle_deg = f64::from(tenths_deg) / 10.0;
            if trial.head.blocks_chip_mouth(&trial.head.pads[pad]) {
                return None;
            }
            trial.check().ok()?;
            let statics = solver.statics(trial);
            let loses_hole = self.needs_hole && statics.drilled_at(trial, trial.full_depth_mm()).is_err();
            if statics.support?.margin_deg < self.min_margin_deg || loses_hole {
                return None;
            }
            let carries_load = statics.pads?.loads_n[pad] > 0.0;
            Some(Placement {
                pad,
                tenths_deg,
                carries_load,
                level: self.screen.level(trial, Sampling::Coarse { limit_log10: 0.0 }, self.ceiling)?,
            })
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
        for carries_load in [true, false] {
            let mut promising = placements.to_vec();
            promising
                .retain(|found| found.carries_load == carries_load && found.level.gain_log10 < target_log10);
            promising.sort_by(by_lobes);
            for placement in promising.into_iter().take(MAX_CHECKS) {
                let mut design = base.clone();
                design.head.pads[placement.pad].angle_deg = f64::from(placement.tenths_deg) / 10.0;
                let gains = LobeGains::solve(&design, &mut self.solver.clone(), self.cancel);
                if gains.is_ok_and(|gains| gains.greatest().log10 < target_log10) {
                    return Some((design, placement.pad));
                }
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
    fn one_pad_stops_the_lobes_of_the_presets() {
        let cancel = CancelToken::default();
        let margin_deg = |design: &Design| Solver::default().statics(design).support.unwrap().margin_deg;
        for name in ["bta-17.75", "long-bar", "gun-drill", "gun-drill-three-pads"] {
            let design = Design::preset(name).unwrap();
            let (mended, pad) = pad_against_lobes(&design, PadChange::AddOrMove, 10.0, &cancel).unwrap();
            let gain = LobeGains::solve(&mended, &mut Solver::default(), &cancel).unwrap().greatest();
            assert!(gain.log10 < NOTE_GAIN_LOG10, "{name}: {gain:?}");
            assert!(margin_deg(&mended) >= margin_deg(&design).min(10.0), "{name}");

            assert!(!mended.head.blocks_chip_mouth(&mended.head.pads[pad]), "{name}");
            let angle_deg = mended.head.pads[pad].angle_deg;
            assert_eq!((10.0 * angle_deg).round() / 10.0, angle_deg);
            for (index, before) in design.head.pads.iter().enumerate() {
                assert!(index == pad || mended.head.pads[index] == *before, "{name}");
            }
        }
    }

    #[test]
    fn cancelled_work_gives_no_remedy() {
        let cancel = CancelToken::default();
        cancel.cancel();
        assert_eq!(pad_against_lobes(&Design::default_preset(), PadChange::Add, 10.0, &cancel), None);
    }
}
