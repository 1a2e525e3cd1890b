//! How much lobes gain over the whole hole.
//!
//! For each number of lobes, `d(ln G)/d(depth) = 2πσ/feed`, and G never falls below 1, since the wall always has some
//! form error to start from. A gain can be too large for a float, so only its logarithm to base ten is ever held.

mod curve;
mod planned;
mod screen;
#[cfg(test)]
mod tests;
mod tube;

use num_complex::Complex64;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use self::curve::Sample;
pub use self::curve::{GainCurve, decades_per_mm};
pub use self::planned::gain_under_plan;
pub use self::screen::{LobeLevel, LobeScreen, Sampling};
use self::tube::{STATIONS_PER_DEPTH, TubeAlongHole};
use super::{CancelToken, LobesAlongHole, Roots, Trace, guided_modes};
use crate::design::Design;
use crate::design::number::{exact, rounded};
use crate::model::lobing::{COUNTS, HeadOnWall, NoRoot};
use crate::model::tube::TubeModes;
use crate::model::{Missing, Solver};

/// A gain of 10× deserves a note. The value is assumed.
pub const NOTE_GAIN_LOG10: f64 = 1.0;
/// A gain of 100× deserves a warning. The value is assumed.
pub const WARNING_GAIN_LOG10: f64 = 2.0;
/// From this gain on, any form error has outgrown what a linear model describes.
pub const UNLIMITED_GAIN_LOG10: f64 = 6.0;

/// The greatest factor by which one number of lobes grows over any stretch of the hole.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LobeGain {
    /// The number of lobes.
    pub count: u32,
    /// The factor's logarithm to base ten: 2 is a gain of 100×, and 0 means that these lobes never grow.
    pub log10: f64,
}

impl LobeGain {
    pub(crate) fn greatest_of(gains: impl IntoIterator<Item = Self>) -> Option<Self> {
        gains.into_iter().max_by(|a, b| a.log10.total_cmp(&b.log10))
    }
}

/// A gain as people read it: `1.3×`, `42×`, `63000×`, or `over 10⁶×`.
pub fn gain_text(log10: f64) -> String {
    if log10 >= UNLIMITED_GAIN_LOG10 {
        return "over 10⁶×".to_owned();
    }
    format!("{}×", exact(rounded(10f64.powf(log10), 2)))
}

/// What follows “the lobes grow”: a gain, or `without limit`.
pub fn growth_text(log10: f64) -> String {
    if log10 >= UNLIMITED_GAIN_LOG10 { "without limit".to_owned() } else { gain_text(log10) }
}

/// The gain of each number of lobes along the hole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LobeGains {
    /// One for each of [`COUNTS`].
    pub curves: Vec<GainCurve>,
    /// Why some depths have no roots. The gain is held level across them, so it may be too low.
    pub gap: Option<Missing>,
}

impl LobeGains {
    /// The gains of a design that need not have been checked. It must have roots at every depth.
    pub fn solve(design: &Design, solver: &mut Solver, cancel: &CancelToken) -> Result<Self, Missing> {
        let modes = guided_modes(design, solver)?;
        let gains = LobesAlongHole::new(design, &modes, cancel)?.gains;
        gains.complete()?;
        Ok(gains)
    }

    /// Integrates `trace`, which is [`Trace::lobes`] of this design, with more depths wherever a peak needs them.
    ///
    /// In the tests the result is within 0.02 of a decade, plus 0.2 %, of a scan of 2000 depths or more. `None` if cancelled.
    pub fn of_trace(
        design: &Design,
        modes: &TubeModes,
        trace: &Trace<Roots>,
        cancel: &CancelToken,
    ) -> Option<Self> {
        let tube = TubeAlongHole::new(design, modes);
        let head = HeadOnWall::new(design).ok();
        let least_growth = head.as_ref().map_or(0.0, HeadOnWall::least_growth);
        let curve = |count: u32| {
            let with_growth = |growth: f64| Complex64::new(growth, f64::from(count));
            let mut samples = Vec::new();
            for (index, (_, roots)) in trace.samples.iter().enumerate() {
                let root = match roots {
                    Ok(roots) => roots.root(count).unwrap_or(with_growth(least_growth)),
                    Err(_) => with_growth(0.0),
                };
                samples.push(Sample { station: index * STATIONS_PER_DEPTH, root });
            }
            GainCurve::refined(design, count, samples, 0.0, |station, _| {
                cancel.proceed()?;
                searched_root(head.as_ref()?, &tube, station, count)
            })
        };
        let curves = COUNTS.into_par_iter().map(curve).collect();
        cancel.proceed()?;
        Some(Self { curves, gap: trace.gaps().first().map(|gap| gap.reason) })
    }

    /// These gains if every depth has roots, or else why one has none.
    pub fn complete(&self) -> Result<&Self, Missing> {
        self.gap.map_or(Ok(self), Err)
    }

    pub fn each(&self) -> Vec<LobeGain> {
        self.curves.iter().map(GainCurve::gain).collect()
    }

    /// The curve of one number of lobes, if that is among those examined.
    pub fn curve(&self, count: u32) -> Option<&GainCurve> {
        self.curves.iter().find(|curve| curve.count == count)
    }

    /// The gain of one number of lobes, if that is among those examined and every depth has roots.
    pub fn log10_of(&self, count: u32) -> Option<f64> {
        Some(self.complete().ok()?.curve(count)?.log10)
    }

    /// The curves, from the greatest gain down.
    pub fn ranked(&self) -> Vec<&GainCurve> {
        let mut ranked: Vec<&GainCurve> = self.curves.iter().collect();
        ranked.sort_by(|a, b| b.log10.total_cmp(&a.log10));
        ranked
    }

    pub fn greatest(&self) -> LobeGain {
        self.ranked()[0].gain()
    }

    pub fn level(&self) -> LobeLevel {
        self.curves.iter().map(GainCurve::level).fold(LobeLevel::LOWEST, LobeLevel::worst)
    }
}

/// The screen's estimate of each count's gain, which is quick enough to follow a slider.
pub fn estimated_gains(design: &Design, solver: &mut Solver) -> Result<Vec<LobeGain>, Missing> {
    let modes = guided_modes(design, solver)?;
    let gains = LobeScreen::new(design, &modes).gains(design, Sampling::Coarse { limit_log10: 0.0 });
    gains.ok_or(Missing::RootsUnresolved)
}

/// The rightmost root at a station, or `None` if that is unknown.
fn searched_root(
    head: &HeadOnWall,
    tube: &TubeAlongHole<'_>,
    station: usize,
    count: u32,
) -> Option<Complex64> {
    known_root(head, count, head.rightmost_root(tube.at(station)?, count))
}

/// Lobes that die out at once get a root at the least growth that is searched.
fn known_root(head: &HeadOnWall, count: u32, root: Result<Complex64, NoRoot>) -> Option<Complex64> {
    match root {
        Ok(root) => Some(root),
        Err(NoRoot::DiesAtOnce) => Some(Complex64::new(head.least_growth(), f64::from(count))),
        Err(NoRoot::Unresolved) => None,
    }
}
