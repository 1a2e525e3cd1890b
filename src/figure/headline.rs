//! The few figures that sum a design up.

use super::Ink;
use crate::design::Design;
use crate::design::number::{brief, significant};
use crate::model::alerts::SMALL_MARGIN_DEG;
use crate::model::iso286::finest_grade;
use crate::model::{Evaluation, Statics};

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
}

/// `results` are the design's, or why it has none.
pub fn headlines(design: &Design, results: Result<(&Evaluation, &Statics), &'static str>) -> Vec<Headline> {
    let (evaluation, statics) = results.ok().unzip();
    let forces = evaluation.and_then(|evaluation| evaluation.forces);
    let thrust = || {
        let pads = format!("pads {} N", significant(forces?.pad_thrust_n?, 3));
        Some((format!("{} kN", significant(statics?.thrust_n()? * 1e-3, 3)), pads))
    };
    let torque = || {
        let pads = format!("pads {} N·m", significant(forces?.pad_torque_nm?, 3));
        Some((format!("{} N·m", significant(statics?.torque_nm()?, 3)), pads))
    };
    let bending = evaluation.map(|evaluation| {
        let hz = evaluation.bending_hz[0];
        (
            format!("{} Hz", significant(hz, 3)),
            format!("{} × spindle", significant(hz / design.spindle_hz(), 3)),
        )
    });
    vec![
        hole(design, results.map(|(evaluation, _)| evaluation)),
        margin(evaluation.and_then(|evaluation| evaluation.support_margin_deg)),
        Headline::new("Thrust", thrust()),
        Headline::new("Torque", torque()),
        Headline::new("First bending mode", bending),
    ]
}

fn hole(design: &Design, evaluation: Result<&Evaluation, &'static str>) -> Headline {
    let label = format!("Hole at {} mm depth", brief(design.process.depth_mm));
    match evaluation.and_then(|evaluation| evaluation.hole.map_err(|reason| reason.summary())) {
        Ok(hole) => {
            let grade = match finest_grade(design.head.diameter_mm, hole.oversize_um) {
                Some(grade) => format!("within IT{grade}"),
                None if hole.oversize_um < 0.0 => "undersize".to_owned(),
                None => "beyond IT10".to_owned(),
            };
            let remark = format!("{:+.1} µm, {grade}", hole.oversize_um).replace('-', "−");
            Headline::new(label, Some((format!("Ø {:.3} mm", hole.diameter_mm), remark)))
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
    Headline { ink, ..Headline::new(label, Some((format!("{margin_deg:.1}°"), remark.to_owned()))) }
}
