//! What the optimiser is asked for, and how well a design meets it.

use crate::design::number::{rounded, significant};
use crate::design::{Design, Parameter, Units};
use crate::model::lobing::GROWTH_THRESHOLD;
use crate::model::{Missing, NoAnswer, Solver};
use crate::study::Roots;

/// What the optimiser makes as small as it can.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Objective {
    /// The hole's oversize at full depth.
    LeastOversize,
    /// The distance of the hole's diameter at full depth from this one.
    TargetDiameterMm(f64),
    /// The difference between the heaviest and the lightest pad load, as a share of the heaviest.
    EvenLoads,
    /// The greatest growth of any lobes, anywhere along the hole.
    LeastLobeGrowth,
}

/// Holes are judged at full depth, and lobes along the whole hole.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    /// Each with its lower and upper bound.
    pub variables: Vec<(Parameter, [f64; 2])>,
    pub objective: Objective,
    pub min_margin_deg: f64,
    pub max_load_n: Option<f64>,
    pub forbids_lobes: bool,
}

/// The first constraint that a design breaks. Later ones are nearer to success.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// It is impossible or has no hole, for this reason.
    NoResult(Missing),
    MarginDeg(f64),
    LoadN(f64),
    Growth(f64),
}

/// What the constraints and the objective look at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Merit {
    pub objective: f64,
    pub oversize_um: f64,
    pub margin_deg: f64,
    pub heaviest_load_n: f64,
    /// Only if the goal has to do with lobes.
    pub worst_growth: Option<f64>,
}

pub type Verdict = Result<Merit, Obstacle>;

impl Goal {
    pub const USUAL_MARGIN_DEG: f64 = 15.0;

    /// Pad angles within 25° of where they are, least oversize, and 15° of margin.
    pub fn standard(design: &Design) -> Self {
        let bounded =
            |pad: usize| (Parameter::pad_angle(pad), Self::usual_bounds(design, Parameter::pad_angle(pad)));
        Self {
            variables: (0..design.head.pads.len()).map(bounded).collect(),
            objective: Objective::LeastOversize,
            min_margin_deg: Self::USUAL_MARGIN_DEG,
            max_load_n: None,
            forbids_lobes: false,
        }
    }

    /// 25° either way for a position angle, and else a tenth of the slider.
    pub fn usual_bounds(design: &Design, parameter: Parameter) -> [f64; 2] {
        let (value, range, [least, most]) =
            (parameter.get(design).unwrap_or_default(), parameter.slider(design), parameter.spec.valid);
        let reach = if parameter.spec.pattern.ends_with(".angle_deg") {
            25.0
        } else {
            0.1 * (range.ends[1] - range.ends[0])
        };
        let ends = if range.logarithmic && value > 0.0 {
            [value / 3.0, value * 3.0]
        } else {
            [value - reach, value + reach]
        };
        ends.map(|end| rounded(end, 9).clamp(least, most))
    }

    pub fn involves_lobes(&self) -> bool {
        self.forbids_lobes || self.objective == Objective::LeastLobeGrowth
    }

    /// Lobes are looked for at `shares` of the full depth, and only if all else is met.
    pub fn judge(&self, design: &Design, solver: &mut Solver, shares: &[f64]) -> Verdict {
        design.check().map_err(|invalid| Obstacle::NoResult(invalid.into()))?;
        let statics = solver.statics(design);
        let margin_deg = statics.support.map(|support| support.margin_deg);
        if let Some(margin_deg) = margin_deg.filter(|margin| *margin < self.min_margin_deg) {
            return Err(Obstacle::MarginDeg(margin_deg));
        }
        let hole = statics
            .drilled_at(design, design.full_depth_mm())
            .map_err(|reason| Obstacle::NoResult(reason.into()))?
            .hole;
        let loads_n = || statics.pads.iter().flat_map(|pads| pads.loads_n.iter().copied());
        let heaviest_load_n = loads_n().fold(0.0, f64::max);
        if self.max_load_n.is_some_and(|most| heaviest_load_n > most) {
            return Err(Obstacle::LoadN(heaviest_load_n));
        }
        let growths = self
            .involves_lobes()
            .then(|| growths(design, solver, shares))
            .transpose()
            .map_err(Obstacle::NoResult)?;
        let worst_growth = growths.map(|growths| growths.into_iter().fold(f64::MIN, f64::max));
        if let Some(growth) = worst_growth.filter(|growth| self.forbids_lobes && *growth > 0.0) {
            return Err(Obstacle::Growth(growth));
        }
        let objective = match self.objective {
            Objective::LeastOversize => hole.oversize_um,
            Objective::TargetDiameterMm(target) => 1e3 * (hole.diameter_mm - target).abs(),
            Objective::EvenLoads => 1.0 - loads_n().fold(heaviest_load_n, f64::min) / heaviest_load_n,
            Objective::LeastLobeGrowth => worst_growth.unwrap_or_default(),
        };
        Ok(Merit {
            objective,
            oversize_um: hole.oversize_um,
            margin_deg: margin_deg.unwrap_or_default(),
            heaviest_load_n,
            worst_growth,
        })
    }

    /// Lower is better, and any design that keeps the constraints beats any that does not.
    pub fn cost(&self, verdict: &Verdict) -> f64 {
        let (rank, excess) = match *verdict {
            Ok(merit) => return merit.objective.min(1e8),
            Err(Obstacle::Growth(growth)) => (1.0, growth),
            Err(Obstacle::LoadN(load_n)) => (2.0, load_n * 1e-3),
            Err(Obstacle::MarginDeg(margin_deg)) => (4.0, (self.min_margin_deg - margin_deg) / 90.0),
            // A buckled tube or the like is found only once the margin is met.
            Err(Obstacle::NoResult(Missing::NoAnswer(NoAnswer::TubeBuckles))) => (3.0, 0.0),
            Err(Obstacle::NoResult(_)) => (5.0, 0.0),
        };
        1e9 * (rank + excess / (1.0 + excess))
    }

    /// The constraints and bounds that a design stands against.
    pub fn binding(&self, design: &Design, merit: &Merit, units: Units) -> Vec<String> {
        let margin = (merit.margin_deg < self.min_margin_deg + 0.05)
            .then(|| format!("support margin ≥ {}°", self.min_margin_deg));
        let load = self
            .max_load_n
            .filter(|most| merit.heaviest_load_n > 0.998 * most)
            .map(|most| format!("pad load ≤ {}", units.exact(most, "N")));
        let lobes = merit
            .worst_growth
            .filter(|growth| self.forbids_lobes && *growth > -20.0 * GROWTH_THRESHOLD)
            .map(|_| "no growing lobes".to_owned());
        let bounds = self.variables.iter().filter_map(|(parameter, [low, high])| {
            let (value, near) = (parameter.get(design)?, 1e-3 * (high - low));
            let (sign, bound) =
                [("≥", low), ("≤", high)].into_iter().find(|(_, bound)| (value - *bound).abs() <= near)?;
            Some(format!("{} {sign} {}", parameter.title().to_lowercase(), parameter.show(*bound, units)))
        });
        margin.into_iter().chain(load).chain(lobes).chain(bounds).collect()
    }

    /// Says which constraint is in the way, given the least bad design's obstacle.
    pub fn explain(&self, obstacle: Obstacle, units: Units) -> String {
        let cause = match obstacle {
            Obstacle::NoResult(reason) => format!("No design within the bounds has a result ({reason})"),
            Obstacle::MarginDeg(best) => format!(
                "The support margin is in the way: it reaches {best:.1}° at most, and {}° is asked for",
                self.min_margin_deg
            ),
            Obstacle::LoadN(best) => format!(
                "The pad load is in the way: with the margin kept it is {} at least, and {} is allowed",
                units.brief(best, "N"),
                units.exact(self.max_load_n.unwrap_or_default(), "N")
            ),
            Obstacle::Growth(best) => {
                format!(
                    "Growing lobes are in the way: with the other constraints kept, the least growth found is {}",
                    significant(best, 2)
                )
            }
        };
        format!("{cause}. Widen the bounds, vary more parameters, or ease that constraint.")
    }
}

/// The dominant growth at each share of the full depth.
pub fn growths(design: &Design, solver: &mut Solver, shares: &[f64]) -> Result<Vec<f64>, Missing> {
    let modes = solver.checked_modes(design)?;
    let growth = |share: &f64| {
        Ok(Roots::at(design, &modes, share * design.full_depth_mm())?
            .dominant()
            .map_or(-2.0, |(_, root)| root.re))
    };
    shares.iter().map(growth).collect()
}
