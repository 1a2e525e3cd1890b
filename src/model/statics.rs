//! The chain from cutting forces to hole size, as far as it has an answer.

use super::cutting::Cutting;
use super::hole::{Cut, Hole, hole};
use super::pads::{PadLoads, Support, Wedge, pad_loads, support, wedge};
use super::tilt::{Bend, tilt};
use super::wall::{Contact, contact};
use crate::design::Design;

/// Why the physics gives no hole for a design that can be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.summary())]
#[non_exhaustive]
pub enum NoAnswer {
    /// The oblique law's angles give no shear plane on some edge.
    CuttingLawFails,
    /// The cutting resultant does not press the head onto its pads.
    HeadUnsupported,
    /// The thrust exceeds the tube's buckling load.
    TubeBuckles,
    /// The tilt reaches a right angle, or no round hole fits the pads.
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

    pub(crate) fn summary(self) -> &'static str {
        match self {
            Self::CuttingLawFails => "cutting law fails",
            Self::HeadUnsupported => "head not self-guiding",
            Self::TubeBuckles => "tube buckles",
            Self::DeformationTooLarge => "deformation too large",
        }
    }
}

/// Every static result. Each stage is present only if those before it are.
#[derive(Clone, Debug, PartialEq)]
pub struct Statics {
    pub wedge: Wedge,
    pub cutting: Option<Cutting>,
    pub support: Option<Support>,
    pub pads: Option<PadLoads>,
    pub bore: Result<Bore, NoAnswer>,
}

/// The results that depend on depth.
#[derive(Clone, Debug, PartialEq)]
pub struct Bore {
    pub bend: Bend,
    pub contacts: Vec<Contact>,
    pub cut: Cut,
    pub hole: Hole,
}

impl Statics {
    /// `cutting` is [`cutting_forces`](super::cutting::cutting_forces) of the same design.
    pub(super) fn new(design: &Design, cutting: Result<Cutting, NoAnswer>) -> Self {
        let wedge = wedge(design);
        let support = cutting.ok().and_then(|cutting| support(&wedge, &cutting));
        let pads = cutting.and_then(|cutting| match support {
            Some(support) if support.margin_deg >= 0.0 => pad_loads(design, &cutting),
            _ => Err(NoAnswer::HeadUnsupported),
        });
        let bore = match (&cutting, &pads) {
            (Ok(cutting), Ok(pads)) => bore(design, design.process.depth_mm, cutting, pads),
            (Err(reason), _) | (_, Err(reason)) => Err(*reason),
        };
        Self { wedge, cutting: cutting.ok(), support, pads: pads.ok(), bore }
    }

    /// The same design at another depth.
    pub fn bore_at(&self, design: &Design, depth_mm: f64) -> Result<Bore, NoAnswer> {
        match (&self.cutting, &self.pads) {
            (Some(cutting), Some(pads)) => bore(design, depth_mm, cutting, pads),
            _ => self.bore.clone(),
        }
    }

    pub fn hole(&self) -> Option<&Hole> {
        self.bore.as_ref().ok().map(|bore| &bore.hole)
    }

    pub fn contact(&self, pad: usize) -> Option<&Contact> {
        self.bore.as_ref().ok()?.contacts.get(pad)
    }

    /// Teeth and pads together.
    pub fn thrust_n(&self) -> Option<f64> {
        Some(self.cutting?.thrust_n + self.pads.as_ref()?.thrust_n)
    }

    /// Teeth and pads together.
    pub fn torque_nm(&self) -> Option<f64> {
        Some(self.cutting?.torque_nm + self.pads.as_ref()?.torque_nm)
    }
}

fn bore(design: &Design, depth_mm: f64, cutting: &Cutting, pads: &PadLoads) -> Result<Bore, NoAnswer> {
    let tilt = tilt(design, depth_mm, cutting, pads)?;
    let contacts: Vec<Contact> = (design.head.pads.iter().enumerate())
        .map(|(j, pad)| contact(design, pad, pads.loads_n[j], tilt.contact_angles_deg[j]))
        .collect();
    let (cut, hole) = hole(design, &pads.loads_n, &contacts)?;
    Ok(Bore { bend: tilt.bend, contacts, cut, hole })
}
