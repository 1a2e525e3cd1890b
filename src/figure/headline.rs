//! The few numbers that sum a design up.

use serde::{Deserialize, Serialize};

use super::ColorRole;
use crate::analysis::{Analysis, SlowResult};
use crate::design::iso286::finest_grade;
use crate::design::number::{join_with_and, significant};
use crate::model::pads::SMALL_MARGIN_DEG;
use crate::model::target::first_stretch_outside_mm;
use crate::model::tube::{TubeModes, distinct_crossings, torsion_hz};
use crate::model::{Missing, Statics};
use crate::study::{
    LobeGain, LobeGains, NOTE_GAIN_LOG10, UNLIMITED_GAIN_LOG10, WARNING_GAIN_LOG10, gain_text, growth_text,
};

/// What stands in the place of a result that a job is still working out.
pub const PENDING_TEXT: &str = "computing…";
/// Lobes that gain less than 2× on some stretch, and lose it again, are said to die out.
const NEGLIGIBLE_GAIN_LOG10: f64 = 0.3;

/// What a headline is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ResultTopic {
    #[default]
    Hole,
    Margin,
    Thrust,
    Torque,
    Bending,
    Torsion,
    Spiralling,
    Lobes,
}

impl ResultTopic {
    pub const ALL: [Self; 8] = [
        Self::Hole,
        Self::Margin,
        Self::Thrust,
        Self::Torque,
        Self::Bending,
        Self::Torsion,
        Self::Spiralling,
        Self::Lobes,
    ];
    /// Whether its result takes longer than a frame.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Spiralling | Self::Lobes)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    pub label: String,
    /// The value is a dash where there is no answer.
    pub value: String,
    pub remark: String,
    pub color: ColorRole,
    /// The slow result that it has no value without.
    pub awaits: Option<SlowResult>,
}

impl Headline {
    fn new(label: &str, value: impl AsRef<str>, remark: impl Into<String>) -> Self {
        let value = value.as_ref().replace('-', "−");
        Self { label: label.to_owned(), value, remark: remark.into(), color: ColorRole::Text, awaits: None }
    }

    fn blank(label: &str) -> Self {
        Self::new(label, "–", "").colored(ColorRole::Muted)
    }

    fn without_result(label: &str, reason: Missing) -> Self {
        Self { remark: reason.to_string(), ..Self::blank(label) }
    }

    /// What `make` gives, or why it gives nothing. It is not called while `result` is pending.
    fn after(
        label: &str,
        analysis: &Analysis,
        result: SlowResult,
        make: &dyn Fn() -> Result<Self, Missing>,
    ) -> Self {
        if analysis.is_pending(result) {
            return Self { remark: PENDING_TEXT.to_owned(), awaits: Some(result), ..Self::blank(label) };
        }
        make().unwrap_or_else(|reason| Self::without_result(label, reason))
    }

    fn colored(self, color: ColorRole) -> Self {
        Self { color, ..self }
    }
}

/// The headlines above the Design tab.
pub fn headlines(analysis: &Analysis) -> Vec<Headline> {
    let [thrust, torque] = thrust_and_torque(analysis);
    vec![hole(analysis), margin(analysis), thrust, torque, roundness(analysis)]
}

/// A row of five headlines above a tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeadlineRow {
    Design,
    Dynamics,
    /// That of the Dynamics tab, with the drift in the first place.
    Straightness,
}

impl HeadlineRow {
    pub fn headlines(self, analysis: &Analysis) -> Vec<Headline> {
        let design = analysis.design();
        let first = match self {
            Self::Design => return headlines(analysis),
            Self::Dynamics => roundness(analysis),
            Self::Straightness => worst_drift(analysis),
        };
        vec![
            first,
            ordered_speeds(analysis),
            crossings(analysis),
            frequency("First torsion", analysis, |_| Ok(torsion_hz(&design.tube)[0])),
            frequency("First bending mode", analysis, |modes| {
                modes.mode_hz(design, design.process.depth_mm, 0)
            }),
        ]
    }

    /// For each headline, the topic of its working, if it has one.
    pub fn topics(self) -> [Option<ResultTopic>; 5] {
        use ResultTopic::*;
        match self {
            Self::Design => [Hole, Margin, Thrust, Torque, Lobes].map(Some),
            Self::Dynamics => [Lobes, Spiralling, Spiralling, Torsion, Bending].map(Some),
            Self::Straightness => [None, Some(Spiralling), Some(Spiralling), Some(Torsion), Some(Bending)],
        }
    }
}

/// The hole's greatest distance from the axis, wherever that is.
pub fn worst_drift(analysis: &Analysis) -> Headline {
    const LABEL: &str = "Worst drift along the hole";
    let units = analysis.units();
    let straightness = match analysis.hole_path() {
        Ok(straightness) => straightness,
        Err(reason) => return Headline::without_result(LABEL, reason),
    };
    if straightness.main_cause().is_none() {
        return Headline::new(LABEL, "None", "with every part on the axis");
    }
    let (depth_mm, centre) = straightness.worst();
    let mut remark =
        format!("{} at {}", units.significant(centre.norm(), "µm", 3), units.fixed(depth_mm, "mm", 0));
    let mut color = ColorRole::Text;
    if let Some(max_mm_per_m) = analysis.design().max_drift_mm_per_m {
        let is_met = straightness.worst_mm_per_m() <= max_mm_per_m;
        remark +=
            &format!(", {} {}", if is_met { "within" } else { "over" }, units.brief(max_mm_per_m, "mm/m"));
        color = if is_met { color } else { ColorRole::Caution };
    }
    Headline::new(LABEL, units.significant(straightness.worst_mm_per_m(), "mm/m", 2), remark).colored(color)
}

/// Whether the whole hole meets the design's target.
pub struct Verdict {
    pub is_met: bool,
    /// Such as `in H9 throughout` or `out of H9 from 640 mm`.
    pub text: String,
}

/// `None` if the design has no target, or its pads do not hold the head.
pub fn target_verdict(analysis: &Analysis) -> Option<Verdict> {
    let design = analysis.design();
    let target = design.target?;
    let statics = analysis.statics().ok().filter(|statics| statics.pads.is_some())?;
    let name = target.short_name();
    let depth_text = |depth_mm: f64| analysis.units().fixed(depth_mm, "mm", 0);

    let outside_mm = first_stretch_outside_mm(design, statics, target.limits_mm());
    let text = match outside_mm {
        None => format!("in {name} throughout"),
        Some([from_mm, _]) if from_mm > 0.0 => format!("out of {name} from {}", depth_text(from_mm)),
        Some([_, to_mm]) if to_mm < design.full_depth_mm() => {
            format!("out of {name} up to {}", depth_text(to_mm))
        }
        Some(_) => format!("out of {name} throughout"),
    };
    Some(Verdict { is_met: outside_mm.is_none(), text })
}

fn hole(analysis: &Analysis) -> Headline {
    let design = analysis.design();
    let units = analysis.units();
    let label = format!("Hole at {} depth", units.brief(design.process.depth_mm, "mm"));
    let hole = match analysis.statics().and_then(Statics::drilled) {
        Ok(drilled) => &drilled.hole,
        Err(reason) => return Headline::without_result(&label, reason).colored(ColorRole::Danger),
    };

    let (verdict, color) = match target_verdict(analysis) {
        Some(verdict) => (verdict.text, if verdict.is_met { ColorRole::Text } else { ColorRole::Caution }),
        None => (grade_text(design.head.diameter_mm, hole.oversize_um), ColorRole::Text),
    };
    let plus = if hole.oversize_um < 0.0 { "" } else { "+" };
    let remark = format!("{plus}{}, {verdict}", units.fixed(hole.oversize_um, "µm", 1));
    Headline::new(&label, format!("Ø {}", units.fixed(hole.diameter_mm, "mm", 3)), remark).colored(color)
}

/// A hole with no target is compared with the H grades of the head's own diameter.
fn grade_text(head_mm: f64, oversize_um: f64) -> String {
    match finest_grade(head_mm, oversize_um) {
        Some(grade) => format!("within IT{grade}"),
        None if oversize_um < 0.0 => "undersize".to_owned(),
        None => "beyond IT10".to_owned(),
    }
}

fn margin(analysis: &Analysis) -> Headline {
    const LABEL: &str = "Support margin";
    let Some(support) = analysis.statics().ok().and_then(|statics| statics.support) else {
        return Headline::blank(LABEL);
    };
    let (color, remark) = match support.margin_deg {
        ..0.0 => (ColorRole::Danger, "the pads do not hold"),
        ..SMALL_MARGIN_DEG => (ColorRole::Caution, "close to tipping"),
        _ => (ColorRole::Text, "the pads hold"),
    };
    Headline::new(LABEL, format!("{:.1}°", support.margin_deg), remark).colored(color)
}

fn thrust_and_torque(analysis: &Analysis) -> [Headline; 2] {
    let units = analysis.units();
    let of_pads = |load: f64, unit: &'static str| format!("pads {}", units.significant(load, unit, 3));
    if let Ok(statics) = analysis.statics()
        && let Some(pads) = &statics.pads
        && let Some(thrust_n) = statics.thrust_n()
        && let Some(torque_nm) = statics.torque_nm()
    {
        [
            Headline::new("Thrust", units.significant(thrust_n * 1e-3, "kN", 3), of_pads(pads.thrust_n, "N")),
            Headline::new("Torque", units.significant(torque_nm, "N·m", 3), of_pads(pads.torque_nm, "N·m")),
        ]
    } else {
        ["Thrust", "Torque"].map(Headline::blank)
    }
}

/// Whether lobes die out along the hole, or which grow.
pub fn roundness(analysis: &Analysis) -> Headline {
    Headline::after("Roundness", analysis, SlowResult::Lobes, &|| {
        Ok(roundness_of(conclusive_gains(analysis).map(LobeGains::each)))
    })
}

/// The gains, if they decide whether the hole is round. Lobes that grow do so even if some depths have no roots.
pub fn conclusive_gains(analysis: &Analysis) -> Result<&LobeGains, Missing> {
    let gains = analysis.gain_curves()?;
    if gains.greatest().log10 >= NOTE_GAIN_LOG10 { Ok(gains) } else { gains.complete() }
}

pub fn roundness_of(gains: Result<Vec<LobeGain>, Missing>) -> Headline {
    const LABEL: &str = "Roundness";
    let mut gains = match gains {
        Ok(gains) => gains,
        Err(reason) => return Headline::without_result(LABEL, reason),
    };
    gains.sort_by(|a, b| b.log10.total_cmp(&a.log10));
    let Some(greatest) = gains.first().copied() else { return Headline::blank(LABEL) };
    let gain = gain_text(greatest.log10);
    if greatest.log10 < NEGLIGIBLE_GAIN_LOG10 {
        return Headline::new(LABEL, "Lobes die out", "none gains 2×");
    }
    if greatest.log10 < NOTE_GAIN_LOG10 {
        return Headline::new(LABEL, "Little growth", format!("{} lobes gain {gain}", greatest.count));
    }

    let mut remark = growth_text(greatest.log10);
    let mut others: Vec<u32> =
        gains[1..].iter().filter(|gain| gain.log10 >= NOTE_GAIN_LOG10).map(|gain| gain.count).collect();
    if !others.is_empty() {
        others.sort_unstable();
        remark += &format!("; {} too", join_with_and(others));
    } else if greatest.log10 < UNLIMITED_GAIN_LOG10 {
        remark += " over the hole";
    }
    let color = if greatest.log10 >= WARNING_GAIN_LOG10 { ColorRole::Caution } else { ColorRole::Text };
    Headline::new(LABEL, format!("{} lobes grow", greatest.count), remark).colored(color)
}

fn ordered_speeds(analysis: &Analysis) -> Headline {
    const LABEL: &str = "Speed to drill at";
    let units = analysis.units();
    Headline::after(LABEL, analysis, SlowResult::OrderedSpeeds, &|| {
        Ok(match &analysis.ordered_speeds()?.stages[..] {
            [only] => Headline::new(LABEL, units.exact(only.speed_rpm, "rpm"), "for the whole hole"),
            stages => Headline::new(LABEL, format!("{} speeds", stages.len()), "as in the plan"),
        })
    })
}

fn crossings(analysis: &Analysis) -> Headline {
    const LABEL: &str = "Crossings";
    Headline::after(LABEL, analysis, SlowResult::TubeModes, &|| {
        let crossings = analysis.crossings()?;
        let Some(first) = crossings.first() else { return Ok(Headline::new(LABEL, "None", "at this speed")) };
        let remark = format!("from {}", analysis.units().fixed(first.depth_mm, "mm", 0));
        let is_warning = analysis.has_known_spiralling_warning();
        let color = if is_warning { ColorRole::Caution } else { ColorRole::Text };
        Ok(Headline::new(LABEL, distinct_crossings(crossings).len().to_string(), remark).colored(color))
    })
}

fn frequency(
    label: &str,
    analysis: &Analysis,
    hz_of: impl Fn(&TubeModes) -> Result<f64, Missing>,
) -> Headline {
    Headline::after(label, analysis, SlowResult::TubeModes, &|| {
        let hz = hz_of(analysis.modes()?)?;
        let remark = format!("{} × spindle", significant(hz / analysis.design().spindle_hz(), 3));
        Ok(Headline::new(label, format!("{} Hz", significant(hz, 3)), remark))
    })
}
