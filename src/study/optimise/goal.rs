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

/// What the optimiser may vary, aims for and must keep. Holes are judged at full depth, and lobes all along.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    /// The parameters to vary, each with its lower and upper bound.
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
    /// The greatest growth of any lobes. It is worked out only if the goal involves lobes.
    pub worst_growth: Option<f64>,
}

pub type Verdict = Result<Merit, Obstacle>;

impl Goal {
    pub const DEFAULT_MARGIN_DEG: f64 = 15.0;

    /// Pad angles within 25° of where they are, least oversize, and 15° of margin.
    pub fn standard(design: &Design) -> Self {
        let bounded =
            |pad: usize| (Parameter::pad_angle(pad), Self::default_bounds(design, Parameter::pad_angle(pad)));
        Self {
            variables: (0..design.head.pads.len()).map(bounded).collect(),
            objective: Objective::LeastOversize,
            min_margin_deg: Self::DEFAULT_MARGIN_DEG,
            max_load_n: None,
            forbids_lobes: false,
        }
    }

    /// The default bounds: 25° either way for a position angle, and a tenth of the slider for anything else.
    pub fn default_bounds(design: &Design, parameter: Parameter) -> [f64; 2] {
        let value = parameter.get(design).unwrap_or_default();
        let range = parameter.slider(design);
        let [min, max] = parameter.spec.valid;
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
        ends.map(|end| rounded(end, 9).clamp(min, max))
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
        if self.max_load_n.is_some_and(|max_n| heaviest_load_n > max_n) {
            return Err(Obstacle::LoadN(heaviest_load_n));
        }
        let mut worst_growth = None;
        if self.involves_lobes() {
            let growths = growths(design, solver, shares).map_err(Obstacle::NoResult)?;
            worst_growth = Some(growths.into_iter().fold(f64::MIN, f64::max));
        }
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

    /// The constraints and bounds that a design only just keeps, in words.
    pub fn binding(&self, design: &Design, merit: &Merit, units: Units) -> Vec<String> {
        let mut binding = Vec::new();
        if merit.margin_deg < self.min_margin_deg + 0.05 {
            binding.push(format!("support margin ≥ {}°", self.min_margin_deg));
        }
        if let Some(max_n) = self.max_load_n
            && merit.heaviest_load_n > 0.998 * max_n
        {
            binding.push(format!("pad load ≤ {}", units.exact(max_n, "N")));
        }
        if self.forbids_lobes && merit.worst_growth.is_some_and(|growth| growth > -20.0 * GROWTH_THRESHOLD) {
            binding.push("no growing lobes".to_owned());
        }
        for (parameter, [low, high]) in &self.variables {
            let Some(value) = parameter.get(design) else { continue };
            let is_at = |bound: f64| (value - bound).abs() <= 1e-3 * (high - low);
            let title = parameter.title().to_lowercase();
            if is_at(*low) {
                binding.push(format!("{title} ≥ {}", parameter.show(*low, units)));
            } else if is_at(*high) {
                binding.push(format!("{title} ≤ {}", parameter.show(*high, units)));
            }
        }
        binding
    }

    /// Says which constraint cannot be kept, given the obstacle of the design that came nearest.
    pub fn explain(&self, obstacle: Obstacle, units: Units) -> String {
        let cause = match obstacle {
            Obstacle::NoResult(reason) => format!("No design within the bounds has a result ({reason})"),
            Obstacle::MarginDeg(best) => format!(
                "The support margin cannot be kept: it reaches {best:.1}° at most, and {}° is asked for",
                self.min_margin_deg
            ),
            Obstacle::LoadN(best) => format!(
                "The limit on pad load cannot be kept: with the margin kept it is {} at least, and {} is allowed",
                units.brief(best, "N"),
                units.exact(self.max_load_n.unwrap_or_default(), "N")
            ),
            Obstacle::Growth(best) => {
                format!(
                    "Lobes grow in every design: with the other constraints kept, the least growth found is {}",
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
