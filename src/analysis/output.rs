//! The one list of results. Sweeps, maps, tolerances, comparisons, lessons and Rust callers all read it.

use std::ops::Range;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use self::Kind::{LobeGrowth, Process, Quick, Slow, Static};
use super::Analysis;
use crate::design::units::OIL_PRESSURE;
use crate::design::{Design, Units};
use crate::model::chatter::{damper_share, swing_nm};
use crate::model::lobing::{COUNTS, percent_per_turn};
use crate::model::oil::{OilFlow, oil_flow};
use crate::model::pressure::LoadedPatch;
use crate::model::tube::{Buckling, MODES, Offset, distinct_crossings, torsion_hz};
use crate::model::{Missing, Statics};
use crate::study::{LobeGains, PadPressures, Roots, Trace};

/// Reads a result from an analysis. The index is one less than the number that stands for `#`.
type Read = fn(&Analysis, usize) -> Result<f64, Missing>;

#[derive(Debug)]
struct Row {
    /// In the path and in the title, `#` stands for the number of a pad, a mode or lobes.
    pattern: &'static str,
    title: &'static str,
    unit: &'static str,
    kind: Kind,
    read: Read,
}

/// It decides only where a result is offered, and whether the window leaves it to a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// A force, a pad's contact or the hole's size. It takes microseconds.
    Static,
    /// A figure that a shop plans with. It follows from the design and its forces by plain arithmetic.
    Process,
    /// It needs the tube, and takes well under a frame.
    Quick,
    /// It needs the lobes at one depth. That is slow for a frame, but a map can afford it.
    LobeGrowth,
    Slow,
}

const fn row(pattern: &'static str, title: &'static str, unit: &'static str, kind: Kind, read: Read) -> Row {
    Row { pattern, title, unit, kind, read }
}

impl Row {
    /// The indices that `#` takes. The start of the path says what it counts.
    fn indices(&self, pad_count: usize) -> Range<usize> {
        match self.pattern.split_once(".#") {
            None => 0..1,
            Some(("bending_hz", _)) => 0..MODES,
            Some(("torsion_hz" | "damper_reach_percent", _)) => 0..3,
            Some(("lobes", _)) => *COUNTS.start() as usize - 1..*COUNTS.end() as usize,
            Some(_) => 0..pad_count,
        }
    }
}

/// The unit of a count, which is written as a whole number with no unit.
const COUNT: &str = "count";

/// The results that `sweep` prints and that comparisons list, in that order. In each row, `a` is the analysis.
#[rustfmt::skip]
static MAIN_ROWS: &[Row] = &[
    row("hole.diameter_mm", "Hole diameter", "mm", Static, |a, _| statics(a, |s| Some(s.hole()?.diameter_mm))),
    row("hole.oversize_um", "Oversize", "µm", Static, |a, _| statics(a, |s| Some(s.hole()?.oversize_um))),
    row("hole.cut_undersize_um", "Undersize as cut", "µm", Static, |a, _| statics(a, |s| Some(s.hole()?.cut_undersize_um))),
    row("hole.plastic_um", "Total plastic deformation", "µm", Static, |a, _| statics(a, |s| Some(s.hole()?.plastic_um))),
    row("support_margin_deg", "Support margin", "°", Static, |a, _| statics(a, |s| Some(s.support?.margin_deg))),
    row("forces.cutting_thrust_n", "Cutting thrust", "N", Static, |a, _| statics(a, |s| Some(s.cutting?.thrust_n))),
    row("forces.cutting_torque_nm", "Cutting torque", "N·m", Static, |a, _| statics(a, |s| Some(s.cutting?.torque_nm))),
    row("forces.pad_thrust_n", "Pad thrust", "N", Static, |a, _| statics(a, |s| Some(s.pads.as_ref()?.thrust_n))),
    row("forces.pad_torque_nm", "Pad torque", "N·m", Static, |a, _| statics(a, |s| Some(s.pads.as_ref()?.torque_nm))),
    row("pads.#.load_n", "Pad # load", "N", Static, |a, pad| statics(a, |s| s.pads.as_ref()?.loads_n.get(pad).copied())),
    row("pads.#.contact_angle_deg", "Pad # contact angle", "°", Static, |a, pad| statics(a, |s| Some(s.contact(pad)?.angle_deg))),
    row("pads.#.plastic_um", "Pad # plastic deformation", "µm", Static, |a, pad| statics(a, |s| Some(s.contact(pad)?.plastic_um))),
    row("pads.#.elastic_um", "Pad # elastic deformation", "µm", Static, |a, pad| statics(a, |s| Some(s.contact(pad)?.elastic_um))),
    row("pads.#.contact_length_mm", "Pad # elastic length lb", "mm", Static, |a, pad| statics(a, |s| Some(s.contact(pad)?.length_mm))),
    row("pads.#.contact_stress_mpa", "Pad # contact stress", "MPa", Static, |a, pad| statics(a, |s| Some(s.contact(pad)?.stress_mpa))),
    row("bending_hz.#", "Bending mode #", "Hz", Quick, |a, mode| Ok(a.bending_hz()?[mode])),
    row("torsion_hz.#", "Torsion mode #", "Hz", Quick, |a, mode| Ok(torsion_hz(&a.design().tube)[mode])),
    row("buckling_n", "Buckling load", "N", Quick, |a, _| Ok(Buckling::new(a.design()).load_n(a.design().process.depth_mm))),
    row("drift_um", "Drift at the bottom", "µm", Quick, |a, _| Ok(drift_um(a)?.norm())),
    row("drift.side_um", "Drift to the side", "µm", Quick, |a, _| Ok(drift_um(a)?.x)),
    row("drift.up_um", "Drift upward", "µm", Quick, |a, _| Ok(drift_um(a)?.y)),
    row("power_kw", "Power at the cut", "kW", Process, |a, _| statics(a, |s| s.power_kw(a.design()))),
    row("cutting_speed_m_per_min", "Cutting speed", "m/min", Process, |a, _| Ok(a.design().cutting_speed_m_per_min())),
    row("feed_rate_mm_per_min", "Feed rate", "mm/min", Process, |a, _| Ok(a.design().feed_rate_mm_per_min())),
    row("time_min", "Time for the hole", "min", Process, |a, _| Ok(a.design().drilling_time_min())),
    row("worst_lobe_growth", "Worst lobe growth", "", LobeGrowth, |a, _| Ok(a.dominant_root()?.1.re)),
];

/// These follow the main results in a design that has oil.
#[rustfmt::skip]
static OIL_ROWS: &[Row] = &[
    row("oil.flow_l_per_min", "Oil flow", "l/min", Process, |a, _| Ok(oil_here(a)?.flow_l_per_min)),
    row("oil.gap_m_per_s", "Oil speed in the gap", "m/s", Process, |a, _| Ok(oil_here(a)?.gap_m_per_s)),
    row("oil.bore_m_per_s", "Oil speed in the bore", "m/s", Process, |a, _| Ok(oil_here(a)?.bore_m_per_s)),
    row("oil.tube_loss_mpa", "Oil loss along the tube", OIL_PRESSURE, Process, |a, _| Ok(oil_here(a)?.tube_loss_mpa)),
    row("oil.least_pressure_mpa", "Least oil pressure", OIL_PRESSURE, Process, |a, _| Ok(oil_here(a)?.least_pressure_mpa)),
];

/// The results that are given only when they are asked for by path.
#[rustfmt::skip]
static FURTHER_ROWS: &[Row] = &[
    row("resultant_n", "Sideways force", "N", Static, |a, _| statics(a, |s| Some(s.cutting?.force_n.norm()))),
    row("resultant_deg", "Direction of the force", "°", Static, |a, _| statics(a, |s| Some(s.support?.resultant_deg))),
    row("side_force_share", "Side force over tangential", "", Static, |a, _| statics(a, |s| Some(s.cutting?.side_force_share()))),
    row("friction_deg", "Friction angle", "°", Static, |a, _| statics(a, |s| Some(s.wedge.friction_deg))),
    row("thrust_n", "Thrust", "N", Static, |a, _| statics(a, Statics::thrust_n)),
    row("torque_nm", "Torque", "N·m", Static, |a, _| statics(a, Statics::torque_nm)),
    row("bow_mm", "Bend of the tube", "mm", Static, |a, _| statics(a, |s| Some(s.drilled().ok()?.bend.bow_mm))),
    row("contact.#.area_mm2", "Pad # loaded area", "mm²", Slow, |a, pad| Ok(patch(a, pad)?.area_mm2)),
    row("contact.#.mean_mpa", "Pad # mean pressure", "MPa", Slow, |a, pad| Ok(patch(a, pad)?.mean_mpa)),
    row("contact.#.length_mm", "Pad # loaded length", "mm", Slow, |a, pad| Ok(patch(a, pad)?.length_mm)),
    row("contact.#.centre_across_mm", "Pad # centre, across", "mm", Slow, |a, pad| Ok(patch(a, pad)?.centre_across_mm)),
    row("contact.#.centre_back_mm", "Pad # centre, back", "mm", Slow, |a, pad| Ok(patch(a, pad)?.centre_back_mm)),
    row("drift_mm_per_m", "Drift per length", "mm/m", Quick, |a, _| Ok(drift_um(a)?.norm() / a.design().full_depth_mm())),
    row("worst_drift_um", "Worst drift", "µm", Quick, |a, _| Ok(a.hole_path()?.worst().1.norm())),
    row("worst_drift_mm_per_m", "Worst drift per length", "mm/m", Quick, |a, _| Ok(a.hole_path()?.worst_mm_per_m())),
    row("crossings", "Crossings", COUNT, Quick, |a, _| Ok(distinct_crossings(a.crossings()?).len() as f64)),
    row("first_crossing_mm", "First crossing", "mm", Quick, |a, _| Ok(a.crossings()?.first().ok_or(Missing::NoCrossing)?.depth_mm)),
    row("chatter_swing_nm", "Swing of torque in chatter", "N·m", Quick, |a, _| Ok(swing_nm(a.design()))),
    row("damper_reach_percent.#", "Reach of mode #", "%", Quick, |a, mode| Ok(100.0 * damper_share(a.design(), mode))),
    row("clearance_percent", "Least clearance", "%", Slow, |a, _| least_clearance_percent(a)),
    row("planned_speeds", "Speeds in the plan", COUNT, Slow, |a, _| Ok(a.speed_plan()?.stages.len() as f64)),
    row("growing_patterns", "Patterns that grow", COUNT, Slow, |a, _| growing_patterns(a)),
    row("lobes.#.percent_per_turn", "# lobes, gain a turn", "%", Slow, |a, index| worst_percent_per_turn(a, index as u32 + 1)),
    row("lobe_gain_log10", "Lobe gain, powers of ten", "", Slow, |a, _| Ok(gains(a)?.greatest().log10)),
    row("lobes.#.gain_log10", "# lobes, gain in powers of ten", "", Slow, |a, index| Ok(gains(a)?.curves[index + 1 - *COUNTS.start() as usize].log10)),
];

/// A result of the chain from forces to hole, or the reason why the chain stopped before it.
fn statics(analysis: &Analysis, read: impl Fn(&Statics) -> Option<f64>) -> Result<f64, Missing> {
    let statics = analysis.statics()?;
    read(statics).ok_or_else(|| statics.why_missing())
}

fn oil_here(analysis: &Analysis) -> Result<OilFlow, Missing> {
    oil_flow(analysis.design(), analysis.design().process.depth_mm)
}

fn patch(analysis: &Analysis, pad: usize) -> Result<LoadedPatch, Missing> {
    analysis.get::<PadPressures>()?.patch(pad)
}

/// The hole's centre at its bottom.
fn drift_um(analysis: &Analysis) -> Result<Offset, Missing> {
    Ok(analysis.hole_path()?.drift())
}

/// The clearance that the design's own speed keeps, with no plan to help it.
fn least_clearance_percent(analysis: &Analysis) -> Result<f64, Missing> {
    let mut steady = analysis.clone();
    steady.edit(|design| {
        design.spiralling.slower_percent = 0.0;
        design.spiralling.faster_percent = 0.0;
    });
    Ok(steady.speed_plan()?.stages.iter().map(|stage| stage.clearance_percent).fold(100.0, f64::min))
}

/// The roots along the hole. One depth with no roots leaves them missing.
fn roots(analysis: &Analysis) -> Result<&Trace<Roots>, Missing> {
    let trace = analysis.lobe_trace()?;
    trace.gaps().first().map_or(Ok(trace), |gap| Err(gap.reason))
}

fn gains(analysis: &Analysis) -> Result<&LobeGains, Missing> {
    analysis.gain_curves()?.complete()
}

fn growing_patterns(analysis: &Analysis) -> Result<f64, Missing> {
    Ok(roots(analysis)?.growing().chunk_by(|a, b| a.count == b.count).count() as f64)
}

/// Lobes that die out at once lose 100 % of their height in a turn.
fn worst_percent_per_turn(analysis: &Analysis, count: u32) -> Result<f64, Missing> {
    let curve = roots(analysis)?.curve(|roots| roots.growth(count));
    let growths = curve.into_iter().filter_map(|(_, growth)| growth);
    Ok(percent_per_turn(growths.fold(f64::NEG_INFINITY, f64::max)))
}

/// One number among the results: a row of the list and, where the row has a `#`, which pad, mode or lobes.
#[derive(Clone, Copy, Debug)]
pub struct Output {
    row: &'static Row,
    /// One less than the number that stands for `#`.
    index: usize,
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
        Self::main(design).filter(|output| output.is_of_process())
    }

    /// The results that are quick enough for a map or a ranking of tolerances.
    pub fn mappable(design: &Design) -> impl Iterator<Item = Self> + use<> {
        Self::all(design).filter(|output| !output.is_slow() || output.is_lobe_growth())
    }

    fn of_rows(rows: &'static [Row], design: &Design) -> impl Iterator<Item = Self> + use<> {
        let pad_count = design.head.pads.len();
        rows.iter().flat_map(move |row| row.indices(pad_count).map(move |index| Self { row, index }))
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

    /// A value of this result as text with its unit, to the digits that a reader can take in.
    pub fn show(self, value: f64, units: Units) -> String {
        if self.row.unit == COUNT {
            return units.exact(value, "");
        }
        units.significant(value, self.unit(), if self == Self::DIAMETER { 5 } else { 3 })
    }

    pub fn is_static(self) -> bool {
        self.row.kind == Static
    }

    pub fn is_of_process(self) -> bool {
        self.row.kind == Process
    }

    /// Whether it is the growth of lobes at the design's depth, whose sign matters most.
    pub fn is_lobe_growth(self) -> bool {
        self.row.kind == LobeGrowth
    }

    /// Whether it needs lobes, pad pressures or a speed plan, which take far longer than the rest.
    pub fn is_slow(self) -> bool {
        matches!(self.row.kind, LobeGrowth | Slow)
    }
}

impl Analysis {
    /// One result. A head that tips off its pads still has its margin and the forces of its teeth.
    pub(crate) fn value_of(&self, output: Output) -> Result<f64, Missing> {
        self.statics()?;
        (output.row.read)(self, output.index)
    }

    /// As [`Self::value_of`], but a head that tips has no static result, so that no map or ranking takes it as usable.
    pub(crate) fn value_if_guided(&self, output: Output) -> Result<f64, Missing> {
        if output.is_static() {
            self.statics()?.pad_loads()?;
        }
        self.value_of(output)
    }
}
