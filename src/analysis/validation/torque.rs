//! The torque of the Dortmund machine: steady, before and after calibrating with one run, and in chatter.

use super::{Comparison, Kind, ValidationCheck};
use crate::design::Design;
use crate::design::library::Library;
use crate::design::proportions::spindle_rpm;
use crate::model::Solver;
use crate::model::calibration::Load;
use crate::model::chatter::swing_nm;

/// The values were read from figures.
const ALLOWED_PERCENT: f64 = 4.0;

/// One hole.
struct Run {
    name: &'static str,
    feed_mm_per_rev: f64,
    speed_m_per_min: f64,
    torque_nm: f64,
    /// The amplitude of the torque in chatter at 235 Hz.
    swing_nm: f64,
}

const RUNS: [Run; 4] = [
    Run { name: "V24", feed_mm_per_rev: 0.185, speed_m_per_min: 120.0, torque_nm: 210.0, swing_nm: 728.0 },
    Run { name: "V17", feed_mm_per_rev: 0.185, speed_m_per_min: 120.0, torque_nm: 206.0, swing_nm: 721.0 },
    Run { name: "V6", feed_mm_per_rev: 0.231, speed_m_per_min: 111.0, torque_nm: 239.0, swing_nm: 681.0 },
    Run { name: "V10", feed_mm_per_rev: 0.231, speed_m_per_min: 111.0, torque_nm: 239.0, swing_nm: 684.0 },
];

impl Run {
    fn applied_to(&self, design: &Design) -> Design {
        let mut run = design.clone();
        run.process.feed_mm_per_rev = self.feed_mm_per_rev;
        run
    }

    fn compared_with(&self, design: &Design, remark: &str) -> Option<Comparison> {
        let ours_nm = Solver::default().statics(&self.applied_to(design)).torque_nm()?;
        let quantity = format!("{} at {} mm/rev{remark}, N·m", self.name, self.feed_mm_per_rev);
        Some(Comparison::numbers(quantity, self.torque_nm, ours_nm, Some(ALLOWED_PERCENT)))
    }
}

pub fn dortmund() -> Option<ValidationCheck> {
    let long_bar = Design::preset("long-bar")?;
    let mut in_c45 = long_bar.clone();
    Library::built_in().find_material("C45").ok()?.card.apply_to(&mut in_c45);
    let mut comparisons: Vec<Comparison> =
        RUNS.iter().map(|run| run.compared_with(&long_bar, "")).collect::<Option<_>>()?;
    comparisons.push(RUNS[0].compared_with(&in_c45, ", taken as C45")?);
    Some(ValidationCheck {
        source: "Torque on the Dortmund machine",
        kind: Kind::PublishedMeasurement,
        basis: "Read from the figures of a student report (N. Bou Kamel, TU Dortmund, 2023). Ours is long-bar, whose steel and teeth are assumed, with nothing fitted. A known disagreement: handbook constants are for sizing a machine, and the pads' friction is assumed. Expected: 4 %.",
        comparisons,
    })
}

pub fn dortmund_calibrated() -> Option<ValidationCheck> {
    let [fitted, held_out @ ..] = &RUNS;
    let mut design = fitted.applied_to(&Design::preset("long-bar")?);
    design.model.force_factor = Load::Torque.force_factor(&design, fitted.torque_nm).ok()?;
    Some(ValidationCheck {
        source: "The same torque, calibrated",
        kind: Kind::PublishedMeasurement,
        basis: "The force factor is fitted to run V24 alone, as fit-load does. These three runs were held out. Expected: 4 %.",
        comparisons: held_out.iter().map(|run| run.compared_with(&design, "")).collect::<Option<_>>()?,
    })
}

pub fn dortmund_swings() -> Option<ValidationCheck> {
    let design = Design::preset("long-bar")?;
    let compare = |run: &Run| {
        let speed_rpm = spindle_rpm(run.speed_m_per_min, design.head.diameter_mm);
        let ours_nm = swing_nm(&design.at_speed(speed_rpm));
        let quantity = format!("{} at {} m/min, N·m", run.name, run.speed_m_per_min);
        Comparison::numbers(quantity, run.swing_nm, ours_nm, Some(ALLOWED_PERCENT))
    };
    Some(ValidationCheck {
        source: "Swing of torque in that chatter",
        kind: Kind::PublishedMeasurement,
        basis: "The amplitude at 235 Hz, read from the same student report. Nothing is fitted, but ours rests on an assumed tube of 51/39 mm, and the two speeds are close. Expected: 4 %.",
        comparisons: RUNS.iter().map(compare).collect(),
    })
}
