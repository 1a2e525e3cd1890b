//! What a goal asks of lobes, and how far a design is from that.

use super::{Goal, Objective, Obstacle};
use crate::design::Design;
use crate::study::gain::{LobeLevel, decades_per_mm};
use crate::study::{LobeGain, NOTE_GAIN_LOG10, WARNING_GAIN_LOG10};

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LobeLimits {
    /// The limit on the design as it is drawn. It is infinite if lobes are allowed.
    pub max_gain_log10: f64,
    /// How many decades more the [heads of a workshop](super::workshop) may gain. `None` if they are not judged.
    pub workshop_allowance_log10: Option<f64>,
    forbids_growth: bool,
    pub minimises_growth: bool,
    /// The decades that a σ of 1 gains over the whole hole. It puts growth and gain on one scale.
    pub decades_per_growth: f64,
}

impl LobeLimits {
    /// The limits to try in turn, until some design keeps them.
    ///
    /// The first lets no alert about lobes arise, and no warning in the workshop. The second lets a design that lobes
    /// stay as bad as it is. The last two give up the workshop, for a wall on which only pinpoints are round.
    pub fn in_turn(design: &Design, goal: &Goal, starting_gain: Option<LobeGain>) -> Vec<Self> {
        let unlimited = Self {
            max_gain_log10: f64::INFINITY,
            workshop_allowance_log10: None,
            forbids_growth: goal.lobe_limit.forbids_growth(),
            minimises_growth: goal.objective == Objective::LeastLobeGrowth,
            decades_per_growth: decades_per_mm(design) * design.full_depth_mm(),
        };
        if !goal.lobe_limit.limits_gain() {
            return vec![unlimited];
        }

        let in_workshop = |max_gain_log10: f64| Self {
            max_gain_log10,
            workshop_allowance_log10: Some(f64::max(0.0, WARNING_GAIN_LOG10 - max_gain_log10)),
            ..unlimited
        };
        // On the bearing wall, a crossing is a warning from the gain that makes a note.
        let strict_log10 = if design.wall.bearing.is_some() { NOTE_GAIN_LOG10 } else { WARNING_GAIN_LOG10 };
        let eased_log10 = starting_gain.map_or(strict_log10, |gain| gain.log10.max(strict_log10));
        let as_drawn = |max_gain_log10: f64| Self { max_gain_log10, ..unlimited };
        let mut limits = vec![
            in_workshop(strict_log10),
            in_workshop(eased_log10),
            as_drawn(eased_log10),
            as_drawn(eased_log10.max(WARNING_GAIN_LOG10)),
        ];
        limits.dedup();
        limits
    }

    /// The greatest gain that is allowed anywhere, which is the figure that users are told.
    pub fn stated_log10(&self) -> f64 {
        self.max_gain_log10 + self.workshop_allowance_log10.unwrap_or_default()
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
