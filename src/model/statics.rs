//! The chain from cutting forces to hole size, as far as it has an answer.

use serde::{Deserialize, Serialize};

use super::Missing;
use super::cutting::CuttingForces;
use super::hole::{Cut, Hole, hole};
use super::pads::{PadLoads, Support, Wedge, pad_loads, support, wedge};
use super::tilt::{Bend, tilt};
use super::wall::{PadContact, contact};
use crate::design::Design;

/// Why the physics gives no hole for a design that can be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
#[non_exhaustive]
pub enum NoAnswer {
    /// The oblique law's angles give no shear plane on some edge.
    #[error("cutting law fails")]
    CuttingLawFails,
    /// The cutting resultant does not press the head onto its pads.
    #[error("head not self-guiding")]
    HeadUnsupported,
    /// The thrust exceeds the tube's buckling load.
    #[error("tube buckles")]
    TubeBuckles,
    /// The tilt reaches a right angle, or no round hole fits the pads.
    #[error("deformation too large")]
    DeformationTooLarge,
}

impl NoAnswer {
    /// The code of the alert that reports this.
    pub fn code(self) -> &'static str {
        match self {
            Self::CuttingLawFails => "cutting_law_fails",
            Self::HeadUnsupported => "head_unsupported",
            Self::TubeBuckles => "tube_buckles",
            Self::DeformationTooLarge => "deformation_too_large",
        }
    }
}

/// Every static result. Each stage is present only if those before it are.
#[derive(Clone, Debug, PartialEq)]
pub struct Statics {
    pub wedge: Wedge,
    pub cutting: Option<CuttingForces>,
    pub support: Option<Support>,
    pub pads: Option<PadLoads>,
    pub drilled: Result<DrilledHole, NoAnswer>,
}

/// The results that depend on depth.
#[derive(Clone, Debug, PartialEq)]
pub struct DrilledHole {
    pub bend: Bend,
    pub contacts: Vec<PadContact>,
    pub cut: Cut,
    pub hole: Hole,
}

impl Statics {
    /// `cutting` is [`cutting_forces`](super::cutting::cutting_forces) of the same design.
    pub(super) fn new(design: &Design, cutting: Result<CuttingForces, NoAnswer>) -> Self {
        let wedge = wedge(design);
        let support = cutting.ok().and_then(|cutting| support(&wedge, &cutting));
        let pads = cutting.and_then(|cutting| match support {
            Some(support) if support.margin_deg >= 0.0 => pad_loads(design, &cutting),
            _ => Err(NoAnswer::HeadUnsupported),
        });
        let drilled = match (&cutting, &pads) {
            (Ok(cutting), Ok(pads)) => drill(design, design.process.depth_mm, cutting, pads),
            (Err(reason), _) | (_, Err(reason)) => Err(*reason),
        };
        Self { wedge, cutting: cutting.ok(), support, pads: pads.ok(), drilled }
    }

    /// The same design at another depth.
    pub fn drilled_at(&self, design: &Design, depth_mm: f64) -> Result<DrilledHole, NoAnswer> {
        match (&self.cutting, &self.pads) {
            (Some(cutting), Some(pads)) => drill(design, depth_mm, cutting, pads),
            _ => self.drilled.clone(),
        }
    }

    /// The results at the design's depth, or why there are none.
    pub fn drilled(&self) -> Result<&DrilledHole, Missing> {
        self.drilled.as_ref().map_err(|reason| Missing::NoAnswer(*reason))
    }

    /// The pads' loads, or why the pads do not hold the head.
    pub fn pad_loads(&self) -> Result<&PadLoads, Missing> {
        self.pads.as_ref().ok_or_else(|| self.why_missing())
    }

    /// Why a static result is absent: the chain stopped before it, or it is about a pad that does not exist.
    pub fn why_missing(&self) -> Missing {
        self.drilled().err().unwrap_or(Missing::NoSuchPad)
    }

    pub fn hole(&self) -> Option<&Hole> {
        self.drilled.as_ref().ok().map(|drilled| &drilled.hole)
    }

    pub fn contact(&self, pad: usize) -> Option<&PadContact> {
        self.drilled.as_ref().ok()?.contacts.get(pad)
    }

    /// The thrust of teeth and pads together.
    pub fn thrust_n(&self) -> Option<f64> {
        Some(self.cutting?.thrust_n + self.pads.as_ref()?.thrust_n)
    }

    /// The thrust that compresses the tube. It is the teeth's alone if the pads do not hold the head.
    pub fn tube_thrust_n(&self) -> f64 {
        self.thrust_n().or(self.cutting.map(|cutting| cutting.thrust_n)).unwrap_or_default()
    }

    /// The torque of teeth and pads together.
    pub fn torque_nm(&self) -> Option<f64> {
        Some(self.cutting?.torque_nm + self.pads.as_ref()?.torque_nm)
    }

    /// The power at the cut, for turning and feeding. The drives' losses are not in it.
    pub fn power_kw(&self, design: &Design) -> Option<f64> {
        let turning_w = self.torque_nm()? * std::f64::consts::TAU * design.spindle_hz();
        let feeding_w = self.thrust_n()? * design.feed_rate_mm_per_min() * 1e-3 / 60.0;
        Some(1e-3 * (turning_w + feeding_w))
    }
}

fn drill(
    design: &Design,
    depth_mm: f64,
    cutting: &CuttingForces,
    pads: &PadLoads,
) -> Result<DrilledHole, NoAnswer> {
    let tilt = tilt(design, depth_mm, cutting, pads)?;
    let mut contacts = Vec::with_capacity(design.head.pads.len());
    for (index, pad) in design.head.pads.iter().enumerate() {
        contacts.push(contact(design, pad, pads.loads_n[index], tilt.contact_angles_deg[index]));
    }
    let (cut, hole) = hole(design, &pads.loads_n, &contacts)?;
    Ok(DrilledHole { bend: tilt.bend, contacts, cut, hole })
}
