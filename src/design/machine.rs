//! The machine around the tube, as a design file has it.
//!
//! Positions are measured from the spindle. Offsets are measured from its axis, to the side and upward.

use serde::{Deserialize, Serialize};

use super::MachineLimits;
use super::data::is_default;

/// The machine: what it can give, the tubes that it has, and the supports between spindle and workpiece.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Machine {
    /// The name of a real machine. A design for one keeps its seal and its number of rests at every size.
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The most that it can give.
    #[serde(default, skip_serializing_if = "is_default")]
    pub limits: MachineLimits,
    /// Up to twenty tubes that the shop owns for it. A first design takes one of them if it can.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tubes: Vec<OwnedTube>,
    /// The oil seal, which stands still while the tube slides through it.
    pub seal: Seal,
    /// Up to eight dampers, which ride with the tube.
    #[serde(default)]
    pub dampers: Vec<Damper>,
    /// Up to twelve steady rests, between the spindle and the seal.
    #[serde(default)]
    pub rests: Vec<Rest>,
    /// The starting bush.
    #[serde(default)]
    pub bush: Bush,
    /// Whether the tube lies level, so that it sags.
    #[serde(default = "is_horizontal_by_default")]
    pub horizontal: bool,
}

/// A tube that the shop owns.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OwnedTube {
    /// Outer diameter.
    pub outer_diameter_mm: f64,
    /// Diameter of the bore.
    pub inner_diameter_mm: f64,
    /// Length from the spindle's clamp to the head.
    pub length_mm: f64,
}

/// The seal of the oil supply.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Seal {
    /// Distance from the seal to the face of the workpiece.
    pub standoff_mm: f64,
    /// Sideways stiffness.
    pub stiffness_n_per_m: f64,
    /// Offset to the side.
    #[serde(default)]
    pub offset_side_um: f64,
    /// Offset upward.
    #[serde(default)]
    pub offset_up_um: f64,
}

/// A damper: a spring spread along part of the tube.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Damper {
    /// Distance from the spindle to the damper's centre.
    pub position_mm: f64,
    /// Length along the tube; 0 is a point spring.
    pub length_mm: f64,
    /// Total sideways stiffness.
    pub stiffness_n_per_m: f64,
    /// Stiffness per length at the head end over that at the spindle end.
    pub end_ratio: f64,
}

/// A steady rest: a point spring that stands on the bed, or follows the spindle part of the way.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Rest {
    /// Distance from the spindle when the hole begins.
    pub position_mm: f64,
    /// The share of the spindle's travel that it follows: 0 stands on the bed, and 1 rides with the spindle.
    #[serde(default)]
    pub travel_share: f64,
    /// Sideways stiffness.
    pub stiffness_n_per_m: f64,
    /// Offset to the side.
    #[serde(default)]
    pub offset_side_um: f64,
    /// Offset upward.
    #[serde(default)]
    pub offset_up_um: f64,
}

/// The starting bush, whose centre is where the hole begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Bush {
    /// Offset to the side.
    pub offset_side_um: f64,
    /// Offset upward.
    pub offset_up_um: f64,
}

/// The cutting oil in the tube's bore and around the tube. The default is a mineral oil.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Oil {
    /// Density.
    pub density_kg_m3: f64,
    /// Kinematic viscosity.
    pub viscosity_mm2_per_s: f64,
    /// The flow. `None` is the customary one, of 4.5 l/min for each millimetre of the head's diameter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flow_l_per_min: Option<f64>,
}

impl Default for Oil {
    fn default() -> Self {
        Self { density_kg_m3: 870.0, viscosity_mm2_per_s: 15.0, flow_l_per_min: None }
    }
}

fn is_horizontal_by_default() -> bool {
    true
}
