//! The few figures that sum a design up.

use super::Ink;
use crate::design::Design;
use crate::design::number::{fixed, quantity, roughly, significant};
use crate::model::Statics;
use crate::model::alerts::SMALL_MARGIN_DEG;
use crate::model::iso286::finest_grade;
use crate::model::lobing::percent_per_turn;
use crate::model::tube::{Spectrum, crossings, torsion_hz};
use crate::study::{Growing, SpeedPlan};

/// What a headline figure is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topic {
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

impl Topic {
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
    pub ink: Ink,
}

impl Headline {
    fn new(label: impl Into<String>, figure: Option<(String, String)>) -> Self {
        let ink = if figure.is_some() { Ink::Text } else { Ink::Muted };
        let (value, remark) = figure.unwrap_or_else(|| ("–".to_owned(), String::new()));
        Self { label: label.into(), value: value.replace('-', "−"), remark, ink }
    }

    /// From a value, remark and ink, or the reason for having none.
    fn or_reason(label: &str, figure: Result<(String, String, Ink), &'static str>) -> Self {
        match figure {
            Ok((value, remark, ink)) => Self { ink, ..Self::new(label, Some((value, remark))) },
            Err(reason) => Self { remark: reason.to_owned(), ..Self::new(label, None) },
        }
    }
}

/// Each result is the design's, or why it has none.
pub fn headlines(
    design: &Design,
    statics: Result<&Statics, &'static str>,
    spectrum: Result<&Spectrum, &'static str>,
) -> Vec<Headline> {
    let thrust = |statics: &Statics| {
        let pads = format!("pads {}", quantity(statics.pads.as_ref()?.thrust_n, "N", 3));
        Some((quantity(statics.thrust_n()? * 1e-3, "kN", 3), pads))
    };
    let torque = |statics: &Statics| {
        let pads = format!("pads {}", quantity(statics.pads.as_ref()?.torque_nm, "N·m", 3));
        Some((quantity(statics.torque_nm()?, "N·m", 3), pads))
    };
    vec![
        hole(design, statics),
        margin(statics.ok().and_then(|statics| Some(statics.support?.margin_deg))),
        Headline::new("Thrust", statics.ok().and_then(thrust)),
        Headline::new("Torque", statics.ok().and_then(torque)),
        first_bending(design, spectrum),
    ]
}

/// Each result is the design's, or why it has none.
pub fn dynamics_headlines(
    design: &Design,
    spectrum: Result<&Spectrum, &'static str>,
    growing: Result<&[Growing], &'static str>,
    plan: Result<&SpeedPlan, &'static str>,
) -> Vec<Headline> {
    let crossings = spectrum.map(|spectrum| match &crossings(design, spectrum)[..] {
        [] => ("None".to_owned(), "at this speed".to_owned(), Ink::Text),
        all @ [first, ..] => {
            (all.len().to_string(), format!("from {}", fixed(first.depth_mm, "mm", 0)), Ink::Caution)
        }
    });
    let plan = plan.map(|plan| match plan.stages.len() {
        _ if !plan.shortfalls.is_empty() => ("None".to_owned(), "see the alert".to_owned(), Ink::Caution),
        1 => ("1 speed".to_owned(), format!("{} rpm", plan.stages[0].speed_rpm), Ink::Text),
        stages => (format!("{stages} speeds"), format!("from {} rpm", plan.stages[0].speed_rpm), Ink::Text),
    });
    let lobes = growing.map(|growing| match Growing::fastest(growing) {
        Some(worst) => {
            let remark =
                format!("up to {} % a revolution", significant(percent_per_turn(worst.greatest_growth), 2));
            (format!("{} lobes", worst.count), remark, Ink::Caution)
        }
        None => ("None".to_owned(), "2 to 13 lobes all die out".to_owned(), Ink::Text),
    });
    vec![
        Headline::or_reason("Fastest-growing lobes", lobes),
        Headline::or_reason("Speed plan", plan),
        Headline::or_reason("Crossings", crossings),
        frequency("First torsion", design, spectrum.map(|_| torsion_hz(&design.tube)[0])),
        first_bending(design, spectrum),
    ]
}

fn first_bending(design: &Design, spectrum: Result<&Spectrum, &'static str>) -> Headline {
    frequency(
        "First bending mode",
        design,
        spectrum.map(|spectrum| spectrum.sealed(design, design.process.depth_mm).mode_hz(0)),
    )
}

fn frequency(label: &str, design: &Design, hz: Result<f64, &'static str>) -> Headline {
    let multiple = |hz: f64| format!("{} × spindle", significant(hz / design.spindle_hz(), 3));
    Headline::or_reason(label, hz.map(|hz| (format!("{} Hz", significant(hz, 3)), multiple(hz), Ink::Text)))
}

fn hole(design: &Design, statics: Result<&Statics, &'static str>) -> Headline {
    let label = format!("Hole at {} depth", roughly(design.process.depth_mm, "mm"));
    match statics
        .and_then(|statics| statics.bore.as_ref().map(|bore| bore.hole).map_err(|reason| reason.summary()))
    {
        Ok(hole) => {
            let grade = match finest_grade(design.head.diameter_mm, hole.oversize_um) {
                Some(grade) => format!("within IT{grade}"),
                None if hole.oversize_um < 0.0 => "undersize".to_owned(),
                None => "beyond IT10".to_owned(),
            };
            let plus = if hole.oversize_um < 0.0 { "" } else { "+" };
            let remark = format!("{plus}{}, {grade}", fixed(hole.oversize_um, "µm", 1));
            Headline::new(label, Some((format!("Ø {}", fixed(hole.diameter_mm, "mm", 3)), remark)))
        }
        Err(reason) => Headline { remark: reason.to_owned(), ink: Ink::Danger, ..Headline::new(label, None) },
    }
}

fn margin(margin_deg: Option<f64>) -> Headline {
    let label = "Support margin";
    let Some(margin_deg) = margin_deg else { return Headline::new(label, None) };
    let (ink, remark) = match margin_deg {
        ..0.0 => (Ink::Danger, "the pads do not hold"),
        ..SMALL_MARGIN_DEG => (Ink::Caution, "close to tipping"),
        _ => (Ink::Text, "the pads hold"),
    };
    Headline { ink, ..Headline::new(label, Some((fixed(margin_deg, "°", 1), remark.to_owned()))) }
}
