//! The gain of lobes in a hole that is drilled at several speeds.

use rayon::prelude::*;

use super::curve::{GainCurve, Sample};
use super::tube::{LAST_STATION, STATIONS_PER_DEPTH, TubeAlongHole};
use super::{LobeGain, searched_root};
use crate::design::Design;
use crate::model::Missing;
use crate::model::lobing::{COUNTS, HeadOnWall};
use crate::model::tube::TubeModes;
use crate::study::{CancelToken, SpeedStage};

/// One stage of the plan, as the lobing equation needs it.
struct Stage<'a> {
    last_station: usize,
    head: HeadOnWall,
    tube: TubeAlongHole<'a>,
}

/// The greatest gain of any lobes. What one stage has gained is carried into the next.
///
/// It integrates as [`LobeGains`](super::LobeGains) does, and as accurately. `stages` must cover the hole.
pub fn gain_under_plan(
    design: &Design,
    modes: &TubeModes,
    stages: &[SpeedStage],
    cancel: &CancelToken,
) -> Result<LobeGain, Missing> {
    let designs: Vec<Design> = stages.iter().map(|stage| design.at_speed(stage.speed_rpm)).collect();
    let mut solvable = Vec::new();
    let mut stations: Vec<usize> = (0..=LAST_STATION).step_by(STATIONS_PER_DEPTH).collect();
    for (stage, at_speed) in stages.iter().zip(&designs) {
        let last_station = (LAST_STATION as f64 * stage.to_mm / design.full_depth_mm()).round() as usize;
        // The growth jumps where the speed does, so both sides get a sample.
        stations.extend([last_station, LAST_STATION.min(last_station + 1)]);
        solvable.push(Stage {
            last_station,
            head: HeadOnWall::new(at_speed)?,
            tube: TubeAlongHole::new(at_speed, modes),
        });
    }
    stations.sort_unstable();
    stations.dedup();

    let root_at = |station: usize, count: u32| {
        cancel.proceed()?;
        let stage = solvable.iter().find(|stage| station <= stage.last_station)?;
        searched_root(&stage.head, &stage.tube, station, count)
    };
    let gain_of = |count: u32| {
        let mut samples = Vec::new();
        for &station in &stations {
            samples.push(Sample { station, root: root_at(station, count)? });
        }
        Some(GainCurve::refined(design, count, samples, 0.0, |station, _| root_at(station, count)).gain())
    };
    let gains: Option<Vec<LobeGain>> = COUNTS.into_par_iter().map(gain_of).collect();
    cancel.proceed().ok_or(Missing::Cancelled)?;
    gains.and_then(LobeGain::greatest_of).ok_or(Missing::RootsUnresolved)
}
