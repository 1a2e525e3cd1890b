//! The chain from cutting forces to hole size, as far as it has an answer.

use nalgebra::Vector2;
use serde::{Deserialize, Serialize};

use super::Missing;
use super::cutting::CuttingForces;
use super::demand::power_kw;
use super::hole::{Cut, Hole, centre_on_two_pads_mm, hole};
use super::pads::{PadLoads, Support, Wedge, normal_sum_n, support, wedge};
use super::seating::seat;
use super::tilt::{Bend, Tilt, tilt};
use super::wall::{PadContact, contact};
use crate::design::{Design, Process};

/// The loads on more than two pads have settled once a round changes them by less than this share of their sum.
const SETTLED_SHARE: f64 = 1e-8;
const FULL_STEP_ROUNDS: usize = 6;
const MAX_ROUNDS: usize = 100;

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
    /// The loads if the head did not tilt. Those of two pads are the same at any tilt.
    untilted: Option<PadLoads>,
    /// The loads at the design's depth, or the untilted ones if there is no hole there.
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
        let wedge = wedge(design, cutting.as_ref().ok());
        let support = cutting.ok().and_then(|cutting| support(&wedge, &cutting));
        let is_held = wedge.width_deg > 0.0 && support.is_some_and(|support| support.margin_deg >= 0.0);
        let untilted = cutting.and_then(|cutting| match design.head.pads.len() {
            _ if !is_held => Err(NoAnswer::HeadUnsupported),
            2 => PadLoads::on_two_pads(design, &cutting),
            _ => untilted_loads(design, &cutting),
        });
        let drilled = match (&cutting, &untilted) {
            (Ok(cutting), Ok(pads)) => drill(design, design.process.depth_mm, cutting, pads),
            (Err(reason), _) | (_, Err(reason)) => Err(*reason),
        };
        let pads = match &drilled {
            Ok(drilled) => Some(PadLoads::new(design, drilled.loads_n().collect())),
            Err(_) => untilted.clone().ok(),
        };
        Self { wedge, cutting: cutting.ok(), support, untilted: untilted.ok(), pads, drilled }
    }

    /// The same design at another depth.
    pub fn drilled_at(&self, design: &Design, depth_mm: f64) -> Result<DrilledHole, NoAnswer> {
        match (&self.cutting, &self.untilted) {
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

    /// The thrust that compresses the tube, which is the same at every depth.
    ///
    /// It is the teeth's alone if the pads do not hold the head.
    pub fn tube_thrust_n(&self) -> f64 {
        let of_teeth_n = self.cutting.map_or(0.0, |cutting| cutting.thrust_n);
        of_teeth_n + self.untilted.as_ref().map_or(0.0, |pads| pads.thrust_n)
    }

    /// The torque of teeth and pads together.
    pub fn torque_nm(&self) -> Option<f64> {
        Some(self.cutting?.torque_nm + self.pads.as_ref()?.torque_nm)
    }

    /// The power at the cut, for turning and feeding. The drives' losses are not in it.
    pub fn power_kw(&self, design: &Design) -> Option<f64> {
        let Process { speed_rpm, feed_mm_per_rev, .. } = design.process;
        Some(power_kw([self.thrust_n()?, self.torque_nm()?], speed_rpm, feed_mm_per_rev))
    }
}

impl DrilledHole {
    /// The load on each pad at this depth.
    pub fn loads_n(&self) -> impl Iterator<Item = f64> {
        self.contacts.iter().map(|contact| contact.load_n)
    }
}

fn contacts(design: &Design, loads_n: &[f64], angles_deg: &[f64]) -> Vec<PadContact> {
    let mut contacts = Vec::with_capacity(loads_n.len());
    for (index, pad) in design.head.pads.iter().enumerate() {
        contacts.push(contact(design, pad, loads_n[index], angles_deg[index]));
    }
    contacts
}

/// The loads on more than two pads, with the head square in the hole.
fn untilted_loads(design: &Design, cutting: &CuttingForces) -> Result<PadLoads, NoAnswer> {
    let head = &design.head;
    let contacts = contacts(design, &vec![0.0; head.pads.len()], &vec![head.back_taper_deg; head.pads.len()]);
    let sum_n = normal_sum_n(design, cutting);
    let seat_near = |centre_mm| seat(head, &contacts, sum_n, centre_mm).ok_or(NoAnswer::DeformationTooLarge);
    let first = seat_near(Vector2::zeros())?;
    Ok(PadLoads::new(design, seat_near(first.centre_mm)?.loads_n))
}

/// The hole at one depth. More than two pads share the load by their stiffness, which the head's tilt changes.
fn drill(
    design: &Design,
    depth_mm: f64,
    cutting: &CuttingForces,
    untilted: &PadLoads,
) -> Result<DrilledHole, NoAnswer> {
    let head = &design.head;
    let drilled = |tilt: Tilt, loads_n: &[f64], centre_mm: Option<Vector2<f64>>| {
        let contacts = contacts(design, loads_n, &tilt.contact_angles_deg);
        let centre_mm = centre_mm.map_or_else(|| centre_on_two_pads_mm(head, &contacts), Ok)?;
        let (cut, hole) = hole(head, centre_mm, &contacts);
        Ok(DrilledHole { bend: tilt.bend, contacts, cut, hole })
    };
    if head.pads.len() == 2 {
        return drilled(tilt(design, depth_mm, cutting, untilted)?, &untilted.loads_n, None);
    }

    let sum_n = normal_sum_n(design, cutting);
    let mut pads = untilted.clone();
    let mut centre_mm = Vector2::zeros();
    for round in 0..MAX_ROUNDS {
        let tilt = tilt(design, depth_mm, cutting, &pads)?;
        let contacts = contacts(design, &pads.loads_n, &tilt.contact_angles_deg);
        let Some(mut seating) = seat(head, &contacts, sum_n, centre_mm) else { break };
        let changes_n = seating.loads_n.iter().zip(&pads.loads_n).map(|(new, old)| (new - old).abs());
        let has_settled = changes_n.sum::<f64>() <= SETTLED_SHARE * sum_n.norm()
            && (seating.centre_mm - centre_mm).norm() <= 1e-6 * head.radius_mm();
        if has_settled {
            return drilled(tilt, &seating.loads_n, Some(seating.centre_mm));
        }
        // Where the tilt depends strongly on the loads, they swing about their values, and half steps calm that.
        if round >= FULL_STEP_ROUNDS {
            for (new, old) in seating.loads_n.iter_mut().zip(&pads.loads_n) {
                *new = (*new + old) / 2.0;
            }
        }
        centre_mm = seating.centre_mm;
        pads = PadLoads::new(design, seating.loads_n);
    }
    Err(NoAnswer::DeformationTooLarge)
}
