//! What the optimiser is asked for, and how well a design meets it.

use serde::{Deserialize, Serialize};

use super::BestDesign;
use super::space::makeable;
use crate::design::number::{rounded, significant};
use crate::design::{Design, Parameter, Units};

use crate::model::{Missing, NoAnswer, Solver};
use crate::study::gain::LobeScreen;
use crate::study::safeguards::{HoleEnds, Loss, Safeguards, min_tooth_widths};
use crate::study::{UNLIMITED_GAIN_LOG10, gain_text};

/// What the optimiser makes as small as it can.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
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
    /// The greater distance from the middle of [`Design::target`], of the hole's mouth and of its bottom.
    MiddleOfTarget,
    /// The heaviest pad load. By default it moves the radii at which the teeth hand over, which balances the head.
    ///
    /// If the hole then comes near the limits of a target that it met, the head is ground to the diameter that centres it again.
    LeastPadLoad,
}

/// What the optimiser may vary, aims for and must keep. Holes are judged at full depth, and lobes all along.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Goal {
    /// The parameters to vary, each with its lower and upper bound.
    pub variables: Vec<(Parameter, [f64; 2])>,
    pub objective: Objective,
    pub min_margin_deg: f64,
    pub max_load_n: Option<f64>,
    pub lobe_limit: LobeLimit,
}

/// What the optimiser allows lobes to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum LobeLimit {
    Unlimited,
    /// Their gain over the hole is limited, as the head is drawn and as a workshop makes it.
    Gain,
    /// As `Gain`, and they may not grow at any depth, however little they would gain.
    NoGrowth,
    /// They may not grow as the head is drawn. A workshop's heads are not judged.
    NoGrowthAsDrawn,
}

impl LobeLimit {
    /// The limit that the two switches of the command and of the library stand for.
    pub fn from_flags(forbids_lobes: bool, allows_lobes: bool) -> Self {
        match (forbids_lobes, allows_lobes) {
            (false, true) => Self::Unlimited,
            (false, false) => Self::Gain,
            (true, false) => Self::NoGrowth,
            (true, true) => Self::NoGrowthAsDrawn,
        }
    }

    pub fn limits_gain(self) -> bool {
        matches!(self, Self::Gain | Self::NoGrowth)
    }

    pub fn forbids_growth(self) -> bool {
        matches!(self, Self::NoGrowth | Self::NoGrowthAsDrawn)
    }
}

/// The first constraint that a design breaks. Later ones are nearer to success.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// It is impossible or has no hole, for this reason.
    NoResult(Missing),
    MarginDeg(f64),
    LoadN(f64),
    Loses(Loss),
    Growth(f64),
    Gain {
        log10: f64,
        limit_log10: f64,
    },
}

/// What the constraints and the objective look at, apart from lobes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Merit {
    /// It is zero if the objective is about lobes.
    pub objective: f64,
    pub oversize_um: f64,
    pub margin_deg: f64,
    pub heaviest_load_n: f64,
}

pub type Verdict = Result<Merit, Obstacle>;

impl Goal {
    pub const DEFAULT_MARGIN_DEG: f64 = 15.0;

    /// Pad angles within 25° of where they are, least oversize, 15° of margin, and the limit on lobe gain.
    pub fn standard(design: &Design) -> Self {
        let bounded =
            |pad: usize| (Parameter::pad_angle(pad), Self::default_bounds(design, Parameter::pad_angle(pad)));
        Self {
            variables: (0..design.head.pads.len()).map(bounded).collect(),
            objective: Objective::LeastOversize,
            min_margin_deg: Self::DEFAULT_MARGIN_DEG,
            max_load_n: None,
            lobe_limit: LobeLimit::Gain,
        }
    }

    /// What is varied for an objective, unless the user says otherwise.
    pub fn default_variables(design: &Design, objective: Objective) -> Vec<(Parameter, [f64; 2])> {
        if objective != Objective::LeastPadLoad {
            return Self::standard(design).variables;
        }
        // A hand-over may go wherever it leaves room for the teeth inside it and outside it.
        let head = &design.head;
        let min_widths = min_tooth_widths(head);
        let mut variables = Vec::new();
        for tooth in 0..head.teeth.len().saturating_sub(1) {
            let (inside, outside) = min_widths.split_at(tooth + 1);
            let from = head.inner_diameter_mm / head.diameter_mm + inside.iter().sum::<f64>();
            let to = 1.0 - outside.iter().sum::<f64>();
            let [from, to] = [from, to].map(|ratio| rounded(ratio, 3));
            variables.push((Parameter::tooth_radius(tooth), [from.min(to), to.max(from)]));
        }
        variables
    }

    /// The default bounds: 25° either way for a position angle, and a tenth of the slider for anything else.
    ///
    /// Those of a pad with no seat lie about the nearest seat.
    pub fn default_bounds(design: &Design, parameter: Parameter) -> [f64; 2] {
        let value = match design.head.pads.get(parameter.index) {
            Some(pad) if parameter.is_pad_angle() => {
                design.head.nearest_seated_angle_deg(pad).rem_euclid(360.0)
            }
            _ => parameter.get(design).unwrap_or_default(),
        };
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
        self.lobe_limit != LobeLimit::Unlimited || self.objective == Objective::LeastLobeGrowth
    }

    /// What the designs that this goal leads to must keep of `start`.
    pub(super) fn safeguards(&self, start: &Design, solver: &mut Solver) -> Safeguards {
        let mut safeguards = Safeguards::of(start, solver);
        for (parameter, _) in &self.variables {
            if parameter.is_pad_angle() {
                safeguards.seat(parameter.index);
            }
            if LobeScreen::changes_tube(*parameter) {
                safeguards.allow_any_thrust();
            }
        }
        if let Objective::TargetDiameterMm(diameter_mm) = self.objective {
            safeguards.allow_diameter(start, diameter_mm);
        }
        if self.objective == Objective::LeastPadLoad {
            safeguards.allow_balancing(&start.head);
        }
        safeguards
    }

    /// Judges all but lobes, which take a thousand times as long.
    pub fn judge(&self, design: &Design, safeguards: Option<&Safeguards>, solver: &mut Solver) -> Verdict {
        design.check().map_err(|invalid| Obstacle::NoResult(invalid.into()))?;
        if let Some(loss) = safeguards.and_then(|safeguards| safeguards.lost_seat(design)) {
            return Err(Obstacle::Loses(loss));
        }
        let statics = solver.statics(design);
        let margin_deg = statics.support.map(|support| support.margin_deg);
        if let Some(margin_deg) = margin_deg.filter(|margin| *margin < self.min_margin_deg) {
            return Err(Obstacle::MarginDeg(margin_deg));
        }
        let ends = HoleEnds::of(design, &statics).map_err(Obstacle::NoResult)?;
        let hole = ends.bottom.hole;
        let loads_n = || ends.bottom.loads_n();
        let heaviest_load_n = loads_n().fold(0.0, f64::max);
        if self.max_load_n.is_some_and(|max_n| heaviest_load_n > max_n) {
            return Err(Obstacle::LoadN(heaviest_load_n));
        }

        if let Some(loss) = safeguards.and_then(|safeguards| safeguards.loss(design, &statics, &ends)) {
            return Err(Obstacle::Loses(loss));
        }

        let objective = match self.objective {
            Objective::LeastOversize => hole.oversize_um,
            Objective::TargetDiameterMm(target) => 1e3 * (hole.diameter_mm - target).abs(),
            Objective::EvenLoads => 1.0 - loads_n().fold(heaviest_load_n, f64::min) / heaviest_load_n,
            Objective::LeastPadLoad => heaviest_load_n,
            Objective::LeastLobeGrowth => 0.0,
            Objective::MiddleOfTarget => {
                let middle_mm = design.target.ok_or(Obstacle::NoResult(Missing::NoTarget))?.middle_mm();
                let mouth = ends.mouth.hole;
                1e3 * (mouth.diameter_mm - middle_mm).abs().max((hole.diameter_mm - middle_mm).abs())
            }
        };
        Ok(Merit {
            objective,
            oversize_um: hole.oversize_um,
            margin_deg: margin_deg.unwrap_or_default(),
            heaviest_load_n,
        })
    }

    /// Lower is better, and any design that keeps the constraints beats any that does not.
    pub fn cost(&self, verdict: &Verdict) -> f64 {
        let (rank, excess) = match *verdict {
            Ok(merit) => return merit.objective.min(1e8),
            Err(Obstacle::Growth(excess) | Obstacle::Gain { log10: excess, .. }) => (1.0, excess),
            Err(Obstacle::Loses(Loss::Seat { .. })) => (6.0, 0.0),
            Err(Obstacle::Loses(_)) => (2.0, 0.0),
            Err(Obstacle::LoadN(load_n)) => (3.0, load_n * 1e-3),
            Err(Obstacle::MarginDeg(margin_deg)) => (5.0, (self.min_margin_deg - margin_deg) / 90.0),
            // A buckled tube or the like is found only once the margin is met.
            Err(Obstacle::NoResult(Missing::NoAnswer(NoAnswer::TubeBuckles))) => (4.0, 0.0),
            Err(Obstacle::NoResult(_)) => (7.0, 0.0),
        };
        1e9 * (rank + excess / (1.0 + excess))
    }

    /// The constraints and bounds that a design only just keeps, in words.
    pub fn binding(&self, best: &BestDesign, units: Units) -> Vec<String> {
        let BestDesign { design, merit, .. } = best;
        let mut binding = Vec::new();
        // Angles come in steps of 0.1°, so a design can stop short of a constraint by that much.
        if merit.margin_deg < self.min_margin_deg + 0.1 {
            binding.push(format!("support margin ≥ {}°", self.min_margin_deg));
        }
        if let Some(max_n) = self.max_load_n
            && merit.heaviest_load_n > 0.995 * max_n
        {
            binding.push(format!("pad load ≤ {}", units.exact(max_n, "N")));
        }
        if best.is_held_by_lobes && self.lobe_limit.forbids_growth() {
            binding.push("no growing lobes".to_owned());
        } else if best.is_held_by_lobes {
            binding.push(gain_limit_words(best.gain_limit_log10));
        }
        binding.extend(best.near_losses.iter().map(|loss| loss.words()));
        for (parameter, [low, high]) in &self.variables {
            let Some(value) = parameter.get(design) else { continue };
            let is_at = |bound: f64| {
                let nearest = makeable(design, *parameter, [*low, *high], bound);
                (value - nearest).abs() <= 1e-3 * (high - low)
            };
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
            Obstacle::Loses(loss) => {
                format!("With the other constraints kept, no design keeps {}", loss.words())
            }
            Obstacle::Growth(best) => {
                format!(
                    "Lobes grow in every design: with the other constraints kept, the least growth found is {}",
                    significant(best, 2)
                )
            }
            Obstacle::Gain { log10, limit_log10 } => format!(
                "The limit on lobe gain cannot be kept: with the other constraints kept, the least gain found is {}, and {} is allowed",
                gain_text(log10),
                gain_text(limit_log10)
            ),
        };
        format!("{cause}. Widen the bounds, vary more parameters, or ease that constraint.")
    }
}

/// A limit on the gain of lobes, such as `lobe gain ≤ 100×`.
fn gain_limit_words(limit_log10: f64) -> String {
    if limit_log10 >= UNLIMITED_GAIN_LOG10 {
        return "lobe gain ≤ this design's".to_owned();
    }
    format!("lobe gain ≤ {}", gain_text(limit_log10))
}
