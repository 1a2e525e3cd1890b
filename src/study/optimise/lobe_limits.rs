//! What a goal asks of lobes, and how far a design is from that.

use super::{Goal, Objective, Obstacle};
use crate::design::Design;
use crate::study::gain::{LobeLevel, decades_per_mm};
use crate::study::{LobeGain, gain_limit_log10};

/// How good a design is. The lower of two is the better: first by its excess, and then by its objective.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Score {
    /// By how many decades of gain it breaks the limits on lobes. It is zero if it keeps them.
    pub excess: f64,
    pub objective: f64,
}

impl Score {
    pub fn is_feasible(self) -> bool {
        self.excess == 0.0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LobeLimits {
    /// It is infinite if lobes are allowed.
    pub max_gain_log10: f64,
    forbids_growth: bool,
    pub minimises_growth: bool,
    /// The decades that a σ of 1 gains over the whole hole. It puts growth and gain on one scale.
    pub decades_per_growth: f64,
}

impl LobeLimits {
    pub fn new(design: &Design, goal: &Goal, starting_gain: Option<LobeGain>) -> Self {
        Self {
            max_gain_log10: if goal.allows_lobes { f64::INFINITY } else { gain_limit_log10(starting_gain) },
            forbids_growth: goal.forbids_lobes,
            minimises_growth: goal.objective == Objective::LeastLobeGrowth,
            decades_per_growth: decades_per_mm(design) * design.full_depth_mm(),
        }
    }

    pub fn looks_at_growth(&self) -> bool {
        self.forbids_growth || self.minimises_growth
    }

    /// `objective` is that of [`Goal::judge`].
    pub fn score(&self, level: LobeLevel, objective: f64) -> Score {
        let mut excess = f64::max(0.0, level.gain_log10 - self.max_gain_log10);
        if self.forbids_growth {
            excess = excess.max(level.growth * self.decades_per_growth);
        }
        Score { excess, objective: if self.minimises_growth { level.growth } else { objective } }
    }

    /// The level above which a design has more than this excess.
    pub fn ceiling(&self, excess: f64) -> LobeLevel {
        let growth = if self.forbids_growth { excess / self.decades_per_growth } else { f64::INFINITY };
        LobeLevel { gain_log10: self.max_gain_log10 + excess, growth }
    }

    /// The limit that a design breaks, if any.
    pub fn obstacle(&self, level: LobeLevel) -> Option<Obstacle> {
        if self.forbids_growth && level.growth > 0.0 {
            Some(Obstacle::Growth(level.growth))
        } else if level.gain_log10 > self.max_gain_log10 {
            Some(Obstacle::Gain { log10: level.gain_log10, limit_log10: self.max_gain_log10 })
        } else {
            None
        }
    }
}
