//! Everything that the model says about one design.

use serde::{Serialize, Serializer};

use super::alerts::Alert;
use super::{Analysis, Statics};
use crate::design::{Design, InvalidDesign};
use crate::model::NoAnswer;
use crate::model::hole::Hole;
use crate::model::oil::{OilFlow, oil_flow};
use crate::model::tube::{Buckling, torsion_hz};

/// The results for a design at its `process.depth_mm`. Every number is finite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evaluation {
    /// Thrust and torque; `None` if the cutting law fails.
    pub forces: Option<Forces>,
    /// One entry a pad, in the design's order; empty if the head is not self-guiding.
    pub pads: Vec<PadResult>,
    /// The hole, or why there is none.
    #[serde(serialize_with = "null_if_no_answer")]
    pub hole: Result<Hole, NoAnswer>,
    /// Angle from the cutting resultant to the nearest direction that the pads cannot hold.
    /// Negative if they do not hold it, and `None` if there is no resultant.
    pub support_margin_deg: Option<f64>,
    /// The teeth's sideways resultant over the sum of their tangential forces; `None` if the cutting law fails.
    pub side_force_share: Option<f64>,
    /// The tube's first eight bending frequencies. There are none if the thrust softens the tube until it buckles.
    pub bending_hz: Vec<f64>,
    /// The thrust at which the whole tube buckles on its supports.
    pub buckling_n: f64,
    /// The tube's first three torsion frequencies.
    pub torsion_hz: Vec<f64>,
    /// The power at the cut at the design's own speed, without the drives' losses; `None` if the head is not self-guiding.
    pub power_kw: Option<f64>,
    /// The speed of the outer corner over the work.
    pub cutting_speed_m_per_min: f64,
    /// The advance in a minute.
    pub feed_rate_mm_per_min: f64,
    /// The time that the whole hole takes at the design's speed.
    pub time_min: f64,
    /// The oil's flow; `None` for a dry tube or a solid bar.
    pub oil: Option<OilFlow>,
    /// What deserves attention, gravest first. Lobes are not searched for: that takes far longer.
    pub alerts: Vec<Alert>,
}

/// Thrust and torque, from the teeth and from pad friction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Forces {
    /// Thrust of the teeth.
    pub cutting_thrust_n: f64,
    /// Torque of the teeth.
    pub cutting_torque_nm: f64,
    /// Thrust of the pads; `None` if the head is not self-guiding.
    pub pad_thrust_n: Option<f64>,
    /// Torque of the pads; `None` if the head is not self-guiding.
    pub pad_torque_nm: Option<f64>,
}

/// One pad. All but the load is `None` when there is no hole.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PadResult {
    /// Normal force, never negative.
    pub load_n: f64,
    /// Angle between pad and wall, along the hole.
    pub contact_angle_deg: Option<f64>,
    /// Lasting deformation of the wall, on the radius.
    pub plastic_um: Option<f64>,
    /// Deformation that springs back, on the radius.
    pub elastic_um: Option<f64>,
    /// Length of the contact, along the hole.
    pub contact_length_mm: Option<f64>,
    /// Peak contact stress, which stops at the wall's strength.
    pub contact_stress_mpa: Option<f64>,
    /// Whether the wall has yielded under this pad.
    pub wall_yielded: Option<bool>,
}

/// Why a design was not evaluated.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EvaluateError {
    /// The design cannot be built.
    #[error(transparent)]
    Invalid(#[from] InvalidDesign),
    /// The eigenvalue solver gave up on the tube.
    #[error(
        "the tube's modes could not be computed; bring the values of the tube and its supports nearer to real ones"
    )]
    TubeUnsolved,
}

/// Checks a design and runs the model on it.
///
/// A poor design is an answer: see [`Evaluation::hole`] and [`Evaluation::alerts`].
///
/// # Errors
/// If the design cannot be built.
pub fn evaluate(design: &Design) -> Result<Evaluation, EvaluateError> {
    Analysis::new(design.clone()).evaluation()
}

impl Analysis {
    /// Forces, pad loads, hole, frequencies and quick alerts, at the design's depth.
    ///
    /// # Errors
    /// If the design cannot be built, or its tube has no modes.
    pub fn evaluation(&self) -> Result<Evaluation, EvaluateError> {
        let design = self.design();
        let statics = self.results.statics.as_ref().map_err(InvalidDesign::clone)?;
        self.modes().map_err(|_| EvaluateError::TubeUnsolved)?;
        Ok(Evaluation {
            forces: forces(statics),
            pads: pad_results(statics),
            hole: statics.drilled.as_ref().map(|drilled| drilled.hole).map_err(|reason| *reason),
            support_margin_deg: statics.support.map(|support| support.margin_deg),
            side_force_share: statics.cutting.map(|cutting| cutting.side_force_share()),
            bending_hz: self.bending_hz().map(Vec::from).unwrap_or_default(),
            buckling_n: Buckling::new(design).load_n(design.process.depth_mm),
            torsion_hz: torsion_hz(&design.tube).to_vec(),
            power_kw: statics.power_kw(design),
            cutting_speed_m_per_min: design.cutting_speed_m_per_min(),
            feed_rate_mm_per_min: design.feed_rate_mm_per_min(),
            time_min: design.drilling_time_min(),
            oil: oil_flow(design, design.process.depth_mm).ok(),
            alerts: self.quick_alerts(),
        })
    }
}

fn forces(statics: &Statics) -> Option<Forces> {
    statics.cutting.map(|cutting| Forces {
        cutting_thrust_n: cutting.thrust_n,
        cutting_torque_nm: cutting.torque_nm,
        pad_thrust_n: statics.pads.as_ref().map(|pads| pads.thrust_n),
        pad_torque_nm: statics.pads.as_ref().map(|pads| pads.torque_nm),
    })
}

fn pad_results(statics: &Statics) -> Vec<PadResult> {
    let result = |(pad, &load_n)| {
        let contact = statics.contact(pad);
        PadResult {
            load_n,
            contact_angle_deg: contact.map(|c| c.angle_deg),
            plastic_um: contact.map(|c| c.plastic_um),
            elastic_um: contact.map(|c| c.elastic_um),
            contact_length_mm: contact.map(|c| c.length_mm),
            contact_stress_mpa: contact.map(|c| c.stress_mpa),
            wall_yielded: contact.map(|c| c.yielded),
        }
    };
    statics.pads.iter().flat_map(|pads| &pads.loads_n).enumerate().map(result).collect()
}

fn null_if_no_answer<S: Serializer>(hole: &Result<Hole, NoAnswer>, serializer: S) -> Result<S::Ok, S::Error> {
    hole.ok().serialize(serializer)
}
