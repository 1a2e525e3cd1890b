//! The one list of results. Sweeps, maps, tolerances, comparisons, lessons and Rust callers all read it.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{CancelToken, LobeGains, PadPressures, Roots, SpeedPlan, Trace, guided_modes};
use crate::design::units::OIL_PRESSURE;
use crate::design::{Design, Units};
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::model::oil::{OilFlow, oil_flow};
use crate::model::pressure::{LoadedPatch, Resolution};
use crate::model::tube::{
    Buckling, Crossing, MODES, Offset, Straightness, crossings, distinct_crossings, torsion_hz,
};
use crate::model::{Missing, Solver, Statics};

/// The part of the model that a result comes from, and how it is read from there. No other part is run for it.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Statics(fn(&Statics) -> Option<f64>),
    EachPad(fn(&Statics, usize) -> Option<f64>),
    /// The pressure on each pad's face.
    EachPatch(fn(&LoadedPatch) -> f64),
    /// It follows from the design and its forces by plain arithmetic.
    Process(fn(&Design, &Statics) -> Result<f64, Missing>),
    Bending,
    Torsion,
    Buckling,
    /// The hole's centre at its bottom.
    Drift(fn(Offset, &Design) -> f64),
    /// The lobes at the design's depth.
    LobesHere,
    Crossings(fn(&[Crossing]) -> Result<f64, Missing>),
    SpeedPlan(fn(&SpeedPlan) -> f64),
    /// The plan that may use the design's own speed alone.
    SteadySpeed(fn(&SpeedPlan) -> f64),
    LobesAlongHole(fn(&Trace<Roots>) -> f64),
    EachLobeCount(fn(&Trace<Roots>, u32) -> f64),
    GreatestLobeGain,
    EachLobeGain,
}

#[derive(Debug)]
struct Row {
    /// In the path and in the title, `#` stands for the number of a pad, a mode or lobes.
    pattern: &'static str,
    title: &'static str,
    unit: &'static str,
    source: Source,
}

const fn row(pattern: &'static str, title: &'static str, unit: &'static str, source: Source) -> Row {
    Row { pattern, title, unit, source }
}

/// The unit of a count, which is written as a whole number with no unit.
const COUNT: &str = "count";

/// The results that `sweep` prints and that comparisons list, in that order.
#[rustfmt::skip]
static MAIN_ROWS: &[Row] = &[
    row("hole.diameter_mm", "Hole diameter", "mm", Source::Statics(|s| Some(s.hole()?.diameter_mm))),
    row("hole.oversize_um", "Oversize", "µm", Source::Statics(|s| Some(s.hole()?.oversize_um))),
    row("hole.cut_undersize_um", "Undersize as cut", "µm", Source::Statics(|s| Some(s.hole()?.cut_undersize_um))),
    row("hole.plastic_um", "Total plastic deformation", "µm", Source::Statics(|s| Some(s.hole()?.plastic_um))),
    row("support_margin_deg", "Support margin", "°", Source::Statics(|s| Some(s.support?.margin_deg))),
    row("forces.cutting_thrust_n", "Cutting thrust", "N", Source::Statics(|s| Some(s.cutting?.thrust_n))),
    row("forces.cutting_torque_nm", "Cutting torque", "N·m", Source::Statics(|s| Some(s.cutting?.torque_nm))),
    row("forces.pad_thrust_n", "Pad thrust", "N", Source::Statics(|s| Some(s.pads.as_ref()?.thrust_n))),
    row("forces.pad_torque_nm", "Pad torque", "N·m", Source::Statics(|s| Some(s.pads.as_ref()?.torque_nm))),
    row("pads.#.load_n", "Pad # load", "N", Source::EachPad(|s, pad| s.pads.as_ref()?.loads_n.get(pad).copied())),
    row("pads.#.contact_angle_deg", "Pad # contact angle", "°", Source::EachPad(|s, pad| Some(s.contact(pad)?.angle_deg))),
    row("pads.#.plastic_um", "Pad # plastic deformation", "µm", Source::EachPad(|s, pad| Some(s.contact(pad)?.plastic_um))),
    row("pads.#.elastic_um", "Pad # elastic deformation", "µm", Source::EachPad(|s, pad| Some(s.contact(pad)?.elastic_um))),
    row("pads.#.contact_length_mm", "Pad # elastic length lb", "mm", Source::EachPad(|s, pad| Some(s.contact(pad)?.length_mm))),
    row("pads.#.contact_stress_mpa", "Pad # contact stress", "MPa", Source::EachPad(|s, pad| Some(s.contact(pad)?.stress_mpa))),
    row("bending_hz.#", "Bending mode #", "Hz", Source::Bending),
    row("torsion_hz.#", "Torsion mode #", "Hz", Source::Torsion),
    row("buckling_n", "Buckling load", "N", Source::Buckling),
    row("drift_um", "Drift of the hole", "µm", Source::Drift(|drift, _| drift.norm())),
    row("drift.side_um", "Drift to the side", "µm", Source::Drift(|drift, _| drift.x)),
    row("drift.up_um", "Drift upward", "µm", Source::Drift(|drift, _| drift.y)),
    row("power_kw", "Power at the cut", "kW", Source::Process(|d, s| s.power_kw(d).ok_or_else(|| s.why_missing()))),
    row("cutting_speed_m_per_min", "Cutting speed", "m/min", Source::Process(|d, _| Ok(d.cutting_speed_m_per_min()))),
    row("feed_rate_mm_per_min", "Feed rate", "mm/min", Source::Process(|d, _| Ok(d.feed_rate_mm_per_min()))),
    row("time_min", "Time for the hole", "min", Source::Process(|d, _| Ok(d.drilling_time_min()))),
    row("worst_lobe_growth", "Worst lobe growth", "", Source::LobesHere),
];

/// These follow the main results in a design that has oil.
#[rustfmt::skip]
static OIL_ROWS: &[Row] = &[
    row("oil.flow_l_per_min", "Oil flow", "l/min", Source::Process(|d, _| Ok(oil_here(d)?.flow_l_per_min))),
    row("oil.gap_m_per_s", "Oil speed in the gap", "m/s", Source::Process(|d, _| Ok(oil_here(d)?.gap_m_per_s))),
    row("oil.bore_m_per_s", "Oil speed in the bore", "m/s", Source::Process(|d, _| Ok(oil_here(d)?.bore_m_per_s))),
    row("oil.tube_loss_mpa", "Oil loss along the tube", OIL_PRESSURE, Source::Process(|d, _| Ok(oil_here(d)?.tube_loss_mpa))),
];

/// The results that are given only when they are asked for by path.
#[rustfmt::skip]
static FURTHER_ROWS: &[Row] = &[
    row("resultant_n", "Sideways force", "N", Source::Statics(|s| Some(s.cutting?.force_n.norm()))),
    row("resultant_deg", "Direction of the force", "°", Source::Statics(|s| Some(s.support?.resultant_deg))),
    row("side_force_share", "Side force over tangential", "", Source::Statics(|s| Some(s.cutting?.side_force_share()))),
    row("friction_deg", "Friction angle", "°", Source::Statics(|s| Some(s.wedge.friction_deg))),
    row("thrust_n", "Thrust", "N", Source::Statics(Statics::thrust_n)),
    row("torque_nm", "Torque", "N·m", Source::Statics(Statics::torque_nm)),
    row("bow_mm", "Bend of the tube", "mm", Source::Statics(|s| Some(s.drilled().ok()?.bend.bow_mm))),
    row("contact.#.area_mm2", "Pad # loaded area", "mm²", Source::EachPatch(|patch| patch.area_mm2)),
    row("contact.#.mean_mpa", "Pad # mean pressure", "MPa", Source::EachPatch(|patch| patch.mean_mpa)),
    row("contact.#.length_mm", "Pad # loaded length", "mm", Source::EachPatch(|patch| patch.length_mm)),
    row("contact.#.centre_across_mm", "Pad # centre, across", "mm", Source::EachPatch(|patch| patch.centre_across_mm)),
    row("contact.#.centre_back_mm", "Pad # centre, back", "mm", Source::EachPatch(|patch| patch.centre_back_mm)),
    row("drift_mm_per_m", "Drift per length", "mm/m", Source::Drift(|drift, design| drift.norm() / design.full_depth_mm())),
    row("crossings", "Crossings", COUNT, Source::Crossings(|all| Ok(distinct_crossings(all).len() as f64))),
    row("first_crossing_mm", "First crossing", "mm", Source::Crossings(|all| Ok(all.first().ok_or(Missing::NoCrossing)?.depth_mm))),
    row("clearance_percent", "Least clearance", "%", Source::SteadySpeed(least_clearance_percent)),
    row("planned_speeds", "Speeds in the plan", COUNT, Source::SpeedPlan(|plan| plan.stages.len() as f64)),
    row("growing_patterns", "Patterns that grow", COUNT, Source::LobesAlongHole(growing_patterns)),
    row("lobes.#.percent_per_turn", "# lobes, gain a turn", "%", Source::EachLobeCount(worst_percent_per_turn)),
    row("lobe_gain_log10", "Lobe gain, powers of ten", "", Source::GreatestLobeGain),
    row("lobes.#.gain_log10", "# lobes, gain in powers of ten", "", Source::EachLobeGain),
];

fn oil_here(design: &Design) -> Result<OilFlow, Missing> {
    oil_flow(design, design.process.depth_mm)
}

fn least_clearance_percent(plan: &SpeedPlan) -> f64 {
    plan.stages.iter().map(|stage| stage.clearance_percent).fold(100.0, f64::min)
}

fn growing_patterns(lobes: &Trace<Roots>) -> f64 {
    lobes.growing().chunk_by(|a, b| a.count == b.count).count() as f64
}

/// Lobes that die out at once lose 100 % of their height in a turn.
fn worst_percent_per_turn(lobes: &Trace<Roots>, count: u32) -> f64 {
    let growths = lobes.curve(|roots| roots.growth(count)).into_iter().filter_map(|(_, growth)| growth);
    percent_per_turn(growths.fold(f64::NEG_INFINITY, f64::max))
}

/// One number among the results: a row of the list and, where the row has a `#`, which pad, mode or lobes.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    row: &'static Row,
    /// One less than the number that stands for `#`.
    pub(super) index: usize,
}

impl PartialEq for Output {
    fn eq(&self, other: &Self) -> bool {
        self.row.pattern == other.row.pattern && self.index == other.index
    }
}

/// It travels to a worker as its row's pattern and its index.
impl Serialize for Output {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.row.pattern, self.index).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Output {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (pattern, index): (String, usize) = Deserialize::deserialize(deserializer)?;
        let row =
            [MAIN_ROWS, OIL_ROWS, FURTHER_ROWS].into_iter().flatten().find(|row| row.pattern == pattern);
        row.map(|row| Self { row, index })
            .ok_or_else(|| de::Error::custom(format!("there is no result {pattern}")))
    }
}

impl Output {
    pub const DIAMETER: Self = Self { row: &MAIN_ROWS[0], index: 0 };
    pub const OVERSIZE: Self = Self { row: &MAIN_ROWS[1], index: 0 };

    /// Every result that `design` has.
    pub fn all(design: &Design) -> impl Iterator<Item = Self> + use<> {
        Self::of_rows(MAIN_ROWS, design)
            .chain(Self::of_rows(OIL_ROWS, design))
            .chain(Self::of_rows(FURTHER_ROWS, design))
    }

    /// The results that sweeps print and comparisons list.
    pub fn main(design: &Design) -> impl Iterator<Item = Self> + use<> {
        let oil_rows = if design.oil.is_some() { OIL_ROWS } else { &[] };
        Self::of_rows(MAIN_ROWS, design).chain(Self::of_rows(oil_rows, design))
    }

    /// Speeds, power, time and oil: the results that a shop plans with.
    pub fn of_process(design: &Design) -> impl Iterator<Item = Self> + use<> {
        Self::main(design).filter(|output| matches!(output.row.source, Source::Process(_)))
    }

    /// The results that are quick enough for a map or a ranking of tolerances.
    pub fn mappable(design: &Design) -> impl Iterator<Item = Self> + use<> {
        Self::all(design).filter(|output| !output.is_slow() || output.is_lobe_growth())
    }

    fn of_rows(rows: &'static [Row], design: &Design) -> impl Iterator<Item = Self> + use<> {
        let pad_count = design.head.pads.len();
        rows.iter().flat_map(move |row| {
            let indices = match row.source {
                Source::EachPad(_) | Source::EachPatch(_) => 0..pad_count,
                Source::Bending => 0..MODES,
                Source::Torsion => 0..3,
                Source::EachLobeCount(_) | Source::EachLobeGain => {
                    *COUNTS.start() as usize - 1..*COUNTS.end() as usize
                }
                _ => 0..1,
            };
            indices.map(move |index| Self { row, index })
        })
    }

    pub fn path(self) -> String {
        self.row.pattern.replace('#', &(self.index + 1).to_string())
    }

    pub fn title(self) -> String {
        self.row.title.replace('#', &(self.index + 1).to_string())
    }

    /// The metric unit. It is empty for a count or a ratio.
    pub fn unit(self) -> &'static str {
        if self.row.unit == COUNT { "" } else { self.row.unit }
    }

    pub fn source(self) -> Source {
        self.row.source
    }

    /// A value of this result as text with its unit, to the digits that a reader can take in.
    pub fn show(self, value: f64, units: Units) -> String {
        if self.row.unit == COUNT {
            return units.exact(value, "");
        }
        units.significant(value, self.unit(), if self == Self::DIAMETER { 5 } else { 3 })
    }

    pub fn is_static(self) -> bool {
        matches!(self.row.source, Source::Statics(_) | Source::EachPad(_))
    }

    /// Whether it is the growth of lobes at the design's depth, whose sign matters most.
    pub fn is_lobe_growth(self) -> bool {
        matches!(self.row.source, Source::LobesHere)
    }

    /// Whether it needs lobes, pad pressures or a speed plan, which take far longer than the rest.
    pub fn is_slow(self) -> bool {
        !self.is_static()
            && !matches!(
                self.row.source,
                Source::Process(_)
                    | Source::Bending
                    | Source::Torsion
                    | Source::Buckling
                    | Source::Drift(_)
                    | Source::Crossings(_)
            )
    }

    /// This result among the statics. `None` if it is missing there, or is not a static result.
    pub fn of_statics(self, statics: &Statics) -> Option<f64> {
        match self.row.source {
            Source::Statics(read) => read(statics),
            Source::EachPad(read) => read(statics, self.index),
            _ => None,
        }
    }

    /// This result, read from the pressures on the pads.
    pub fn of_pressures(self, pressures: &PadPressures) -> Result<f64, Missing> {
        match self.row.source {
            Source::EachPatch(read) => Ok(read(&pressures.patch(self.index)?)),
            _ => Err(Missing::NoSuchPart),
        }
    }

    /// This result, read from the lobes along the hole. One depth with no roots leaves it missing.
    pub fn of_lobes(self, lobes: &Trace<Roots>) -> Result<f64, Missing> {
        if let Some(gap) = lobes.gaps().first() {
            return Err(gap.reason);
        }
        match self.row.source {
            Source::LobesAlongHole(read) => Ok(read(lobes)),
            Source::EachLobeCount(read) => Ok(read(lobes, self.index as u32 + 1)),
            _ => Err(Missing::NoSuchPart),
        }
    }

    /// This result, read from the gains of lobes. One depth with no roots leaves it missing.
    pub fn of_gains(self, gains: &LobeGains) -> Result<f64, Missing> {
        let gains = gains.complete()?;
        match self.row.source {
            Source::GreatestLobeGain => Ok(gains.greatest().log10),
            Source::EachLobeGain => Ok(gains.curves[self.index + 1 - *COUNTS.start() as usize].log10),
            _ => Err(Missing::NoSuchPart),
        }
    }

    /// This result alone, for one of the many designs of a study. The design need not have been checked.
    ///
    /// A head that tips off its pads has no static result here, not even its margin, so that no map shows a value for it.
    pub fn solve(self, design: &Design, solver: &mut Solver) -> Result<f64, Missing> {
        self.solve_until_cancelled(design, solver, None)
    }

    /// As [`Self::solve`]. The token stops a result that runs along the whole hole.
    pub fn solve_until_cancelled(
        self,
        design: &Design,
        solver: &mut Solver,
        cancel: Option<&CancelToken>,
    ) -> Result<f64, Missing> {
        design.check()?;
        let depth_mm = design.process.depth_mm;
        let token = || cancel.cloned().unwrap_or_default();
        let plan =
            |design: &Design, solver: &mut Solver| SpeedPlan::new(design, &*solver.modes(design)?, &token());
        match self.row.source {
            Source::Statics(_) | Source::EachPad(_) => {
                let statics = solver.statics(design);
                statics.pad_loads()?;
                self.of_statics(&statics).ok_or_else(|| statics.why_missing())
            }
            Source::EachPatch(_) => self.of_pressures(&PadPressures::solve(
                design,
                &solver.statics(design),
                Resolution::Fine,
                &token(),
            )?),
            Source::Process(read) => read(design, &solver.statics(design)),
            Source::Bending => solver.modes(design)?.mode_hz(design, depth_mm, self.index),
            Source::Buckling => Ok(Buckling::new(design).load_n(depth_mm)),
            Source::Drift(read) => Ok(read(drift(design, &solver.statics(design))?, design)),
            Source::Torsion => Ok(torsion_hz(&design.tube)[self.index]),
            Source::LobesHere => {
                let roots = Roots::at(design, &*guided_modes(design, solver)?, depth_mm)?;
                let (_, root) = roots.dominant().ok_or(Missing::LobesDieAtOnce)?;
                Ok(root.re)
            }
            Source::Crossings(read) => read(&crossings(design, &*solver.modes(design)?)),
            Source::SpeedPlan(read) => Ok(read(&plan(design, solver)?)),
            Source::SteadySpeed(read) => {
                let mut steady = design.clone();
                steady.spiralling.slower_percent = 0.0;
                steady.spiralling.faster_percent = 0.0;
                Ok(read(&plan(&steady, solver)?))
            }
            Source::GreatestLobeGain | Source::EachLobeGain => {
                self.of_gains(&LobeGains::solve(design, solver, &token())?)
            }
            Source::LobesAlongHole(_) | Source::EachLobeCount(_) => {
                let modes = guided_modes(design, solver)?;
                self.of_lobes(&Trace::lobes(design, &modes, &token()).ok_or(Missing::Cancelled)?)
            }
        }
    }
}

/// The hole's centre at its bottom. A head that tips off its pads drills no hole.
pub(super) fn drift(design: &Design, statics: &Statics) -> Result<Offset, Missing> {
    statics.pad_loads()?;
    Ok(Straightness::solve(design, statics.tube_thrust_n())?.drift())
}
