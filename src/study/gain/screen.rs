//! A quick estimate of lobes, for studies that try thousands of heads on one tube.
//!
//! It integrates as [`LobeGains`](super::LobeGains) does, with three savings. All heads share the tube, at the thrust
//! of the first. Roots are followed from depth to depth, with no proof that they are the rightmost. And the work stops
//! as soon as the head is known to be too bad. So a design that is given as advice must be checked in full.

use std::ops::RangeInclusive;

use num_complex::Complex64;

use super::curve::{GainCurve, Sample, decades_per_mm};
use super::tube::{LAST_STATION, STATIONS_PER_DEPTH, TubeAlongHole, station_depth_mm};
use super::{LobeGain, NOTE_GAIN_LOG10, known_root, searched_root};
use crate::design::{Design, Group, Parameter};
use crate::model::lobing::{COUNTS, HeadOnWall};
use crate::model::tube::TubeModes;

/// The stations that show which counts to try first.
const PROBES: [usize; 2] = [LAST_STATION / 3, 2 * LAST_STATION / 3];
/// Before its steps are refined, a gain must be over the ceiling by this many decades to be given up.
const UNREFINED_SLACK_LOG10: f64 = 0.5;

/// The worst that any lobes do along the hole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LobeLevel {
    pub gain_log10: f64,
    /// The greatest σ at the evenly spaced depths of the trace of lobes.
    pub growth: f64,
}

impl LobeLevel {
    pub(super) const LOWEST: Self = Self { gain_log10: 0.0, growth: f64::MIN };

    /// A ceiling on the gain alone.
    pub fn gain_up_to(gain_log10: f64) -> Self {
        Self { gain_log10, growth: f64::INFINITY }
    }

    pub(super) fn worst(self, other: Self) -> Self {
        Self { gain_log10: self.gain_log10.max(other.gain_log10), growth: self.growth.max(other.growth) }
    }

    pub fn is_within(self, ceiling: Self) -> bool {
        self.gain_log10 <= ceiling.gain_log10 && self.growth <= ceiling.growth
    }
}

/// The depths that the screen starts from, before it refines them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    /// Those of the full integration.
    Fine,
    /// Every third of those. The gain is nearly the same, but the greatest σ is not.
    ///
    /// A gain that is far below `limit_log10` is only rough.
    Coarse { limit_log10: f64 },
}

pub struct LobeScreen<'a> {
    tube: TubeAlongHole<'a>,

    /// The counts whose roots are searched for in full, because following them has proved wrong.
    searched_counts: &'a [u32],
}

impl<'a> LobeScreen<'a> {
    pub fn new(design: &'a Design, modes: &'a TubeModes) -> Self {
        Self { tube: TubeAlongHole::new(design, modes), searched_counts: &[] }
    }

    pub fn searching(self, searched_counts: &'a [u32]) -> Self {
        Self { searched_counts, ..self }
    }

    /// Whether one screen serves for all values of a parameter. The pads change the thrust too little to count.
    pub fn serves(design: &Design, parameter: Parameter) -> bool {
        match parameter.spec.group {
            Group::Pad | Group::AllPads | Group::Wall | Group::Model => true,
            Group::Tooth | Group::Material | Group::Cutting | Group::FrictionTerm | Group::ShearTerm => {
                !design.model.thrust_softens
            }
            _ => false,
        }
    }

    /// Whether a parameter belongs to the tube, its supports or its motion, rather than to the cut.
    pub fn changes_tube(parameter: Parameter) -> bool {
        let group = parameter.spec.group;
        let is_of_machine = matches!(group, Group::Machine | Group::Seal | Group::Rest | Group::Damper);
        let is_of_motion = group == Group::Process && parameter != Parameter::feed();
        is_of_machine || is_of_motion || matches!(group, Group::Tube | Group::TubeModel)
    }

    /// The level of a checked design on this tube, or `None` if it is above `ceiling` or has no roots.
    pub fn level(&self, design: &Design, sampling: Sampling, ceiling: LobeLevel) -> Option<LobeLevel> {
        let head = HeadOnWall::new(design).ok()?;
        let mut counts = Vec::new();
        for count in COUNTS {
            let mut root = Complex64::new(0.0, f64::from(count));
            let mut summed_growth = 0.0;
            for station in PROBES {
                root = self.root(&head, station, count, root)?;
                summed_growth += root.re;
            }
            counts.push((count, summed_growth));
        }
        counts.sort_by(|a, b| b.1.total_cmp(&a.1));

        let mut worst = LobeLevel::LOWEST;
        for (count, _) in counts {
            worst = worst.worst(self.curve(design, &head, count, sampling, ceiling)?.level());
        }
        Some(worst)
    }

    /// Whether no lobes gain enough to deserve a note. A head with no roots is not round.
    pub fn stays_round(&self, design: &Design) -> bool {
        self.stays_below(design, NOTE_GAIN_LOG10)
    }

    pub fn stays_below(&self, design: &Design, limit_log10: f64) -> bool {
        self.level(design, Sampling::Coarse { limit_log10 }, LobeLevel::gain_up_to(limit_log10)).is_some()
    }

    /// The gain of each number of lobes, or `None` if some depth has no roots.
    pub fn gains(&self, design: &Design, sampling: Sampling) -> Option<Vec<LobeGain>> {
        Some(self.curves_by(design, COUNTS, sampling)?.iter().map(GainCurve::gain).collect())
    }

    /// The gain of some numbers of lobes along the hole, or `None` if some depth has no roots.
    pub fn curves(&self, design: &Design, counts: RangeInclusive<u32>) -> Option<Vec<GainCurve>> {
        self.curves_by(design, counts, Sampling::Coarse { limit_log10: 0.0 })
    }

    fn curves_by(
        &self,
        design: &Design,
        counts: RangeInclusive<u32>,
        sampling: Sampling,
    ) -> Option<Vec<GainCurve>> {
        let head = HeadOnWall::new(design).ok()?;
        let no_ceiling = LobeLevel::gain_up_to(f64::INFINITY);
        counts.map(|count| self.curve(design, &head, count, sampling, no_ceiling)).collect()
    }

    fn curve(
        &self,
        design: &Design,
        head: &HeadOnWall,
        count: u32,
        sampling: Sampling,
        ceiling: LobeLevel,
    ) -> Option<GainCurve> {
        let (stride, decisive_log10) = match sampling {
            Sampling::Fine => (STATIONS_PER_DEPTH, 0.0),
            Sampling::Coarse { limit_log10 } => (3 * STATIONS_PER_DEPTH, limit_log10),
        };
        let decades_per_step = decades_per_mm(design) * station_depth_mm(design, stride);
        let mut samples: Vec<Sample> = Vec::with_capacity(LAST_STATION / stride + 1);
        let mut previous = Complex64::new(0.0, f64::from(count));
        let mut least_gain_log10: f64 = 0.0;
        for station in (0..=LAST_STATION).step_by(stride) {
            let root = self.root(head, station, count, previous)?;
            // The lower end of each step counts, so that a sample on a narrow peak does not end the work.
            least_gain_log10 = f64::max(0.0, least_gain_log10 + root.re.min(previous.re) * decades_per_step);
            if root.re > ceiling.growth || least_gain_log10 > ceiling.gain_log10 + UNREFINED_SLACK_LOG10 {
                return None;
            }
            samples.push(Sample { station, root });
            previous = root;
        }
        let curve = GainCurve::refined(design, count, samples, decisive_log10, |station, near| {
            self.root(head, station, count, near)
        });
        Some(curve).filter(|curve| curve.level().is_within(ceiling))
    }

    fn root(&self, head: &HeadOnWall, station: usize, count: u32, near: Complex64) -> Option<Complex64> {
        if self.searched_counts.contains(&count) {
            return searched_root(head, &self.tube, station, count);
        }
        known_root(head, count, head.follow_root(self.tube.at(station)?, count, near))
    }
}
