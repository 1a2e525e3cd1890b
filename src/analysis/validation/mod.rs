//! Figures from outside the model, each beside the model's own.

mod pressure;
mod roundness;
mod torque;

use std::f64::consts::TAU;

use serde::{Deserialize, Serialize};

use super::{Analysis, Evaluation, HoleCentre, evaluate};
use crate::design::{Damper, Design};
use crate::model::tube::TubeModes;
use crate::platform::static_str::{self, StaticStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    PublishedPrediction,
    PublishedMeasurement,
    ClosedForm,
    PeerCode,
}

impl Kind {
    pub fn words(self) -> &'static str {
        match self {
            Self::PublishedPrediction => "published prediction",
            Self::PublishedMeasurement => "published measurement",
            Self::ClosedForm => "closed form",
            Self::PeerCode => "peer code",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Finding {
    Number(f64),
    Range([f64; 2]),
    /// Whether lobes grow anywhere along the hole.
    Grows(bool),
    /// A place or a trend.
    Words(#[serde(with = "static_str")] StaticStr),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub quantity: String,
    pub theirs: Finding,
    pub ours: Finding,
    /// How far ours lies from theirs, where both are numbers.
    pub difference_percent: Option<f64>,
    /// `None` where no agreement was set out beforehand.
    pub agrees: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValidationCheck {
    #[serde(with = "static_str")]
    pub source: StaticStr,
    pub kind: Kind,
    /// What was fitted or assumed to get our figures, and what agreement is expected.
    #[serde(with = "static_str")]
    pub basis: StaticStr,
    pub comparisons: Vec<Comparison>,
}

impl Comparison {
    fn numbers(quantity: String, theirs: f64, ours: f64, allowed_percent: Option<f64>) -> Self {
        let difference = 100.0 * (ours / theirs - 1.0);
        let agrees = allowed_percent.map(|allowed| difference.abs() <= allowed);
        Self {
            quantity,
            theirs: Finding::Number(theirs),
            ours: Finding::Number(ours),
            difference_percent: Some(difference),
            agrees,
        }
    }

    /// Ours agrees if it is the same as theirs, or lies in their range.
    fn verdict(quantity: String, theirs: Finding, ours: Finding) -> Self {
        let agrees = match (theirs, ours) {
            (Finding::Range([min, max]), Finding::Number(value)) => (min..=max).contains(&value),
            _ => ours == theirs,
        };
        Self { quantity, theirs, ours, difference_percent: None, agrees: Some(agrees) }
    }
}

/// Every check, computed afresh. `None` only if a built-in preset has no result.
pub fn validation() -> Option<Vec<ValidationCheck>> {
    let [predicted, measured] = table_3()?;
    Some(vec![
        predicted,
        measured,
        torque::dortmund()?,
        torque::dortmund_calibrated()?,
        deformation()?,
        pad_ratio()?,
        pressure::trends()?,
        pressure::closed_forms()?,
        bare_beam()?,
        ross()?,
        ross_loaded()?,
        bare_drift()?,
        oil_loss()?,
        chatter()?,
        torque::dortmund_swings()?,
        roundness::chens_wall()?,
        roundness::bearing_wall()?,
        roundness::oil_film()?,
    ])
}

fn results(preset: &str, change: impl FnOnce(&mut Design)) -> Option<Evaluation> {
    let mut design = Design::preset(preset)?;
    change(&mut design);
    evaluate(&design).ok()
}

fn table_3() -> Option<[ValidationCheck; 2]> {
    const QUANTITIES: [(&str, &str); 4] =
        [("Cutting thrust", "N"), ("Cutting torque", "N·m"), ("Pad thrust", "N"), ("Pad torque", "N·m")];
    const PRINTED: [(f64, [[f64; 4]; 2]); 3] = [
        (0.0308, [[500.9, 3.335, 43.62, 1.598], [525.8, 3.174, 48.37, 1.491]]),
        (0.0495, [[805.2, 5.359, 70.25, 2.569], [834.7, 5.711, 67.45, 2.317]]),
        (0.0705, [[1147.2, 7.633, 99.34, 3.657], [1043.6, 7.296, 106.60, 3.714]]),
    ];
    let mut predicted = Vec::new();
    let mut measured = Vec::new();
    for (feed, [predictions, measurements]) in PRINTED {
        let forces = results("bta-17.75", |design| design.process.feed_mm_per_rev = feed)?.forces?;
        let ours =
            [forces.cutting_thrust_n, forces.cutting_torque_nm, forces.pad_thrust_n?, forces.pad_torque_nm?];
        for (column, (name, unit)) in QUANTITIES.into_iter().enumerate() {
            let quantity = || format!("{name} at {feed} mm/rev, {unit}");
            predicted.push(Comparison::numbers(quantity(), predictions[column], ours[column], Some(1.0)));
            measured.push(Comparison::numbers(quantity(), measurements[column], ours[column], Some(11.0)));
        }
    }
    Some([
        ValidationCheck {
            source: "Li 2018, Table 3, predicted",
            kind: Kind::PublishedPrediction,
            basis: "Two tooth radii were fitted to these figures, so they check the equations and not those radii. Expected: 1 %.",
            comparisons: predicted,
        },
        ValidationCheck {
            source: "Li 2018, Table 3, measured",
            kind: Kind::PublishedMeasurement,
            basis: "The cutting law and friction are the paper's, from the same head and steel. Expected: 11 %, its own greatest error.",
            comparisons: measured,
        },
    ])
}

fn deformation() -> Option<ValidationCheck> {
    const MEASURED_UM: [f64; 2] = [10.0, 50.0];
    let mut comparisons = Vec::new();
    for (feed, depth) in [(0.06, 50.0), (0.12, 50.0), (0.08, 1000.0)] {
        let evaluation = results("bta-17.75", |design| {
            design.process.feed_mm_per_rev = feed;
            design.process.depth_mm = depth;
        })?;
        let ours = Finding::Number(evaluation.hole.ok()?.plastic_um);
        let quantity = format!("Plastic deformation at {feed} mm/rev and {depth} mm, µm");
        comparisons.push(Comparison::verdict(quantity, Finding::Range(MEASURED_UM), ours));
    }
    Some(ValidationCheck {
        source: "Li 2022, total deformation",
        kind: Kind::PublishedMeasurement,
        basis: "Tube section, back taper and setback are assumed, and the wall holds the head, unlike in the paper. Nothing is fitted. Only the paper's overall range is known, not its feeds; below 0.06 mm/rev ours fall short of that range.",
        comparisons,
    })
}

fn pad_ratio() -> Option<ValidationCheck> {
    let pads = results("bta-17.75", |_| {})?.pads;
    let ours = pads.first()?.plastic_um? / pads.get(1)?.plastic_um?;
    let quantity = "Pad 1's plastic deformation over pad 2's".to_owned();
    Some(ValidationCheck {
        source: "Li 2022, the two pads",
        kind: Kind::PublishedPrediction,
        basis: "From the paper's own model and finite elements. A known disagreement, which is not tuned away; within 10 % would count as agreeing.",
        comparisons: vec![Comparison::numbers(quantity, 2.43, ours, Some(10.0))],
    })
}

fn modes(name: &str, theirs_hz: &[f64], ours_hz: &[f64], allowed_percent: Option<f64>) -> Vec<Comparison> {
    let pairs = (1..).zip(theirs_hz.iter().zip(ours_hz));
    pairs
        .map(|(mode, (theirs, ours))| {
            Comparison::numbers(format!("{name} {mode}, Hz"), *theirs, *ours, allowed_percent)
        })
        .collect()
}

fn bare_beam() -> Option<ValidationCheck> {
    let tube = Design::preset("bta-17.75")?.tube;
    let exact = [3.9266_f64, 7.0686, 10.2102].map(|root| {
        (root / tube.length_m()).powi(2) * (tube.bending_stiffness_n_m2() / tube.mass_kg_per_m()).sqrt() / TAU
    });
    let ours = results("bta-17.75", |design| design.machine.seal.stiffness_n_per_m = 0.0)?.bending_hz;
    Some(ValidationCheck {
        source: "Clamped-pinned beam",
        kind: Kind::ClosedForm,
        basis: "The tube of bta-17.75 with no seal. Expected: 0.01 %.",
        comparisons: modes("Bending mode", &exact, &ours, Some(0.01)),
    })
}

/// The tube of `long-bar` on point springs at 1002 and 2505 mm, of which the second is the seal.
fn ross_design() -> Option<Design> {
    let mut design = Design::preset("long-bar")?;
    design.machine.dampers = vec![Damper::new(1002.0, 0.0, 1e7)];
    design.process.depth_mm = design.seal_position_mm(0.0) - 2505.0;
    Some(design)
}

fn ross() -> Option<ValidationCheck> {
    const ROSS_HZ: [f64; 8] = [82.071, 191.442, 201.012, 220.969, 384.298, 508.076, 623.534, 803.009];
    let ours = evaluate(&ross_design()?).ok()?;
    Some(ValidationCheck {
        source: "ROSS 2.3.0",
        kind: Kind::PeerCode,
        basis: "The tube of long-bar on point springs at 1002 and 2505 mm, with the same beam theory. Expected: 0.1 %.",
        comparisons: modes("Bending mode", &ROSS_HZ, &ours.bending_hz, Some(0.1)),
    })
}

fn ross_loaded() -> Option<ValidationCheck> {
    const THRUST_N: f64 = 10_660.4;
    const SHEAR_HZ: [f64; 8] = [81.505, 189.470, 198.232, 218.397, 378.218, 495.545, 601.976, 768.034];
    const THRUST_HZ: [f64; 8] = [81.087, 190.489, 200.424, 219.824, 383.142, 506.794, 622.051, 801.447];
    const BOTH_HZ: [f64; 8] = [80.515, 188.500, 197.624, 217.255, 377.065, 494.274, 600.506, 766.524];
    let mut comparisons = Vec::new();
    for (name, shear, thrust_softens, ross_hz) in [
        ("With shear, mode", true, false, SHEAR_HZ),
        ("With thrust, mode", false, true, THRUST_HZ),
        ("With both, mode", true, true, BOTH_HZ),
    ] {
        let mut design = ross_design()?;
        design.model.shear = shear;
        design.model.thrust_softens = thrust_softens;
        let ours_hz =
            TubeModes::loaded(&design, THRUST_N).bending_hz(&design, design.process.depth_mm).ok()?;
        comparisons.extend(modes(name, &ross_hz, &ours_hz, Some(0.1)));
    }
    Some(ValidationCheck {
        source: "ROSS 2.3.0, with shear and thrust",
        kind: Kind::PeerCode,
        basis: "The same bar, dry, in 80 elements, with a thrust of 10,660.4 N where it is named. It checks the solver, and not whether a real tube behaves so. Expected: 0.1 %.",
        comparisons,
    })
}

fn bare_drift() -> Option<ValidationCheck> {
    const BUSH_UM: f64 = 10.0;
    let mut design = Design::preset("bta-17.75")?;
    design.machine.seal.stiffness_n_per_m = 0.0;
    design.machine.bush.offset_side_um = BUSH_UM;
    let length_mm = design.tube.length_mm;
    let path = Analysis::new(design).straightness().ok()?;
    let compare = |centre: &HoleCentre| {
        let exact_um = BUSH_UM * (1.5 * centre.depth_mm / length_mm).exp();
        let quantity = format!("Drift at {} mm, µm", centre.depth_mm);
        Comparison::numbers(quantity, exact_um, centre.side_um, Some(0.01))
    };
    Some(ValidationCheck {
        source: "Drift of a bare tube",
        kind: Kind::ClosedForm,
        basis: "The tube of bta-17.75 with no seal and no loads, from a bush 10 µm off: e = e(0)·exp(1.5·depth/L). No measurement has checked the drift. Expected: 0.01 %.",
        comparisons: [path.get(path.len() / 2)?, path.last()?].map(compare).to_vec(),
    })
}

fn oil_loss() -> Option<ValidationCheck> {
    // A case is the preset, the flow in l/min, the depth in mm, and the loss in MPa.
    const CASES: [(&str, f64, f64, f64); 3] = [
        ("bta-17.75", 80.0, 1000.0, 7.109),
        ("bta-17.75", 40.0, 1000.0, 3.192),
        ("long-bar", 270.0, 500.0, 0.0614),
    ];
    let mut comparisons = Vec::new();
    for (preset, flow_l_per_min, depth_mm, theirs_mpa) in CASES {
        let ours = results(preset, |design| {
            design.oil.get_or_insert_default().flow_l_per_min = Some(flow_l_per_min);
            design.process.depth_mm = depth_mm;
        })?;
        let quantity = format!("Loss of {preset} at {flow_l_per_min} l/min, MPa");
        comparisons.push(Comparison::numbers(quantity, theirs_mpa, ours.oil?.tube_loss_mpa, Some(0.5)));
    }
    Some(ValidationCheck {
        source: "Oil loss, with the Python library fluids",
        kind: Kind::PeerCode,
        basis: "The same formula at full depth, with that library's friction factor of Churchill 1977, for oil of 870 kg/m³ and 15 mm²/s. No measurement has checked the loss. Expected: 0.5 %.",
        comparisons,
    })
}

fn chatter() -> Option<ValidationCheck> {
    let ours_hz = results("long-bar", |_| {})?.torsion_hz;
    Some(ValidationCheck {
        source: "Chatter on the Dortmund machine",
        kind: Kind::PublishedMeasurement,
        basis: "713 Hz is in a public torque recording; the other two are from a student analysis of that machine's recordings. Ours are the torsion modes of a bare steel bar of the published length. Chatter lies near a mode, not on it, so no agreement is set.",
        comparisons: modes("Torsion mode", &[235.0, 713.0, 1180.0], &ours_hz, None),
    })
}
