//! The few figures that sum a design up.

use super::ColorRole;
use crate::analysis::Analysis;
use crate::analysis::alerts::SMALL_MARGIN_DEG;
use crate::design::Design;
use crate::design::number::significant;
use crate::model::iso286::finest_grade;
use crate::model::lobing::percent_per_turn;
use crate::model::tube::{TubeModes, torsion_hz};
use crate::model::{DrilledHole, Missing, Statics};
use crate::study::GrowingLobes;

/// What a headline figure is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    /// In the order of [`headlines`].
    pub const OF_DESIGN: [Self; 5] = [Self::Hole, Self::Margin, Self::Thrust, Self::Torque, Self::Bending];
    /// In the order of [`dynamics_headlines`].
    pub const OF_DYNAMICS: [Self; 5] =
        [Self::Lobes, Self::Spiralling, Self::Spiralling, Self::Torsion, Self::Bending];

    /// Whether its result takes longer than a frame.
    pub fn is_slow(self) -> bool {
        matches!(self, Self::Spiralling | Self::Lobes)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Headline {
    pub label: String,
    /// A dash where there is no answer.
    pub value: String,
    pub remark: String,
    pub color: ColorRole,
}

impl Headline {
    fn new(label: impl Into<String>, figure: Option<(String, String)>) -> Self {
        let color = if figure.is_some() { ColorRole::Text } else { ColorRole::Muted };
        let (value, remark) = figure.unwrap_or_else(|| ("–".to_owned(), String::new()));
        Self { label: label.into(), value: value.replace('-', "−"), remark, color }
    }

    /// From a value, remark and ink, or the reason for having none.
    fn or_reason(label: &str, figure: Result<(String, String, ColorRole), Missing>) -> Self {
        match figure {
            Ok((value, remark, color)) => Self { color, ..Self::new(label, Some((value, remark))) },
            Err(reason) => Self { remark: reason.to_string(), ..Self::new(label, None) },
        }
    }
}

/// The figures above the Design tab.
pub fn headlines(analysis: &Analysis) -> Vec<Headline> {
    let design = analysis.design();
    let units = analysis.units();
    let statics = analysis.statics();
    let thrust = |statics: &Statics| {
        let pads = format!("pads {}", units.significant(statics.pads.as_ref()?.thrust_n, "N", 3));
        Some((units.significant(statics.thrust_n()? * 1e-3, "kN", 3), pads))
    };
    let torque = |statics: &Statics| {
        let pads = format!("pads {}", units.significant(statics.pads.as_ref()?.torque_nm, "N·m", 3));
        Some((units.significant(statics.torque_nm()?, "N·m", 3), pads))
    };
    vec![
        hole(analysis),
        margin(statics.ok().and_then(|statics| Some(statics.support?.margin_deg))),
        Headline::new("Thrust", statics.ok().and_then(thrust)),
        Headline::new("Torque", statics.ok().and_then(torque)),
        first_bending(design, analysis.modes()),
    ]
}

/// The figures above the Dynamics tab.
pub fn dynamics_headlines(analysis: &Analysis) -> Vec<Headline> {
    let design = analysis.design();
    let units = analysis.units();
    let modes = analysis.modes();
    let crossings = analysis.crossings().map(|crossings| match crossings {
        [] => ("None".to_owned(), "at this speed".to_owned(), ColorRole::Text),
        all @ [first, ..] => (
            all.len().to_string(),
            format!("from {}", units.fixed(first.depth_mm, "mm", 0)),
            ColorRole::Caution,
        ),
    });
    let plan = analysis.speed_plan().map(|plan| match plan.stages.len() {
        _ if !plan.shortfalls.is_empty() => {
            ("None".to_owned(), "see the alert".to_owned(), ColorRole::Caution)
        }
        1 => ("1 speed".to_owned(), format!("{} rpm", plan.stages[0].speed_rpm), ColorRole::Text),
        stages => {
            (format!("{stages} speeds"), format!("from {} rpm", plan.stages[0].speed_rpm), ColorRole::Text)
        }
    });
    let lobes = analysis.growing_lobes().map(|growing| match GrowingLobes::fastest(&growing) {
        Some(worst) => {
            let remark =
                format!("up to {} % a revolution", significant(percent_per_turn(worst.greatest_growth), 2));
            (format!("{} lobes", worst.count), remark, ColorRole::Caution)
        }
        None => ("None".to_owned(), "2 to 13 lobes all die out".to_owned(), ColorRole::Text),
    });
    vec![
        Headline::or_reason("Fastest-growing lobes", lobes),
        Headline::or_reason("Speed plan", plan),
        Headline::or_reason("Crossings", crossings),
        frequency("First torsion", design, modes.map(|_| torsion_hz(&design.tube)[0])),
        first_bending(design, modes),
    ]
}

fn first_bending(design: &Design, modes: Result<&TubeModes, Missing>) -> Headline {
    frequency(
        "First bending mode",
        design,
        modes.map(|modes| modes.at_depth(design, design.process.depth_mm).mode_hz(0)),
    )
}

fn frequency(label: &str, design: &Design, hz: Result<f64, Missing>) -> Headline {
    let multiple = |hz: f64| format!("{} × spindle", significant(hz / design.spindle_hz(), 3));
    Headline::or_reason(
        label,
        hz.map(|hz| (format!("{} Hz", significant(hz, 3)), multiple(hz), ColorRole::Text)),
    )
}

fn hole(analysis: &Analysis) -> Headline {
    let design = analysis.design();
    let units = analysis.units();
    let label = format!("Hole at {} depth", units.brief(design.process.depth_mm, "mm"));
    match analysis.statics().and_then(Statics::drilled) {
        Ok(DrilledHole { hole, .. }) => {
            let grade = match finest_grade(design.head.diameter_mm, hole.oversize_um) {
                Some(grade) => format!("within IT{grade}"),
                None if hole.oversize_um < 0.0 => "undersize".to_owned(),
                None => "beyond IT10".to_owned(),
            };
            let plus = if hole.oversize_um < 0.0 { "" } else { "+" };
            let remark = format!("{plus}{}, {grade}", units.fixed(hole.oversize_um, "µm", 1));
            Headline::new(label, Some((format!("Ø {}", units.fixed(hole.diameter_mm, "mm", 3)), remark)))
        }
        Err(reason) => {
            Headline { remark: reason.to_string(), color: ColorRole::Danger, ..Headline::new(label, None) }
        }
    }
}

fn margin(margin_deg: Option<f64>) -> Headline {
    let label = "Support margin";
    let Some(margin_deg) = margin_deg else { return Headline::new(label, None) };
    let (color, remark) = match margin_deg {
        ..0.0 => (ColorRole::Danger, "the pads do not hold"),
        ..SMALL_MARGIN_DEG => (ColorRole::Caution, "close to tipping"),
        _ => (ColorRole::Text, "the pads hold"),
    };
    Headline { color, ..Headline::new(label, Some((format!("{margin_deg:.1}°"), remark.to_owned()))) }
}
