//! The types that a design file maps onto, key for key.
//!
//! Angles around the head grow against the cutting direction, so with the outer tooth at 0° a pad
//! at 87° follows it by 87°.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::file::CurrentFormat;
use super::{Machine, MeasuredHole, Oil, Provenance, Target};

/// A drill, its machine, the workpiece material and the cut.
///
/// Start from [`Design::preset`] or [`Design::load`], then change fields directly or by path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Design {
    /// The version of the file format.
    pub(crate) format: CurrentFormat,
    /// The title shown in the window and in reports.
    pub name: String,
    /// Free text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
    /// Whom the design sheet is for, and from whom.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title_block: TitleBlock,
    /// The size that the hole must have, if one is set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// How far the hole's centre may stray from the axis, per length of hole, if a limit is set.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_drift_mm_per_m: Option<f64>,
    /// The drill head.
    pub head: Head,
    /// The tube that carries the head.
    pub tube: Tube,
    /// What supports the tube.
    pub machine: Machine,
    /// The cutting oil, whose mass the tube carries. `None` is a dry tube.
    #[serde(default)]
    pub oil: Option<Oil>,
    /// The workpiece material.
    pub material: Material,
    /// Speed, feed and depth.
    pub process: Process,
    /// The hole's wall as a spring and damper.
    pub wall: Wall,
    /// Choices between models.
    #[serde(default)]
    pub model: ModelOptions,
    /// What counts as a threat of spiralling, and how far the speed may move to avoid it.
    #[serde(default)]
    pub spiralling: Spiralling,
    /// The manufacturing tolerance (±) of a number, keyed by its path.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub tolerances: BTreeMap<String, f64>,
    /// Diameters that were measured, to compare the model with.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub measured_holes: Vec<MeasuredHole>,
    /// Whether `measured_holes` came from a simulation and not from a real measurement.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) has_simulated_holes: bool,
    /// The sources of the numbers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) provenance: Vec<Provenance>,
}

/// The texts at the top of the design sheet. Each may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct TitleBlock {
    /// Who has asked for the hole.
    pub customer: String,
    /// The part, or the number of its drawing.
    pub part: String,
    /// Who has made the design.
    pub author: String,
    /// If it is empty, the sheet bears the day on which it is made.
    pub date: String,
}

/// The drill head: teeth that cut and pads that lean on the wall.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Head {
    /// Nominal diameter over the outer tooth and the pads.
    pub diameter_mm: f64,
    /// Where the first tooth starts: the pre-bore or the core. It is 0 for a head that drills from the solid.
    #[serde(default, skip_serializing_if = "is_default")]
    pub inner_diameter_mm: f64,
    /// Whether the head trepans, so that a core of `inner_diameter_mm` stays and passes into the tube.
    #[serde(default, skip_serializing_if = "is_default")]
    pub keeps_core: bool,
    /// Whether a head whose teeth all stand at one angle takes its chips through the bore. Otherwise it is a gun drill.
    #[serde(default, skip_serializing_if = "is_default")]
    pub chips_pass_inside: bool,
    /// Mass of the head.
    pub mass_kg: f64,
    /// One to eight teeth, from the axis outward.
    pub teeth: Vec<Tooth>,
    /// Two to six guide pads, in any order.
    pub pads: Vec<Pad>,
    /// How far the pad fronts lie behind the outer corner.
    pub pad_setback_mm: f64,
    /// Angle at which the pads fall away from the wall toward the tube.
    pub back_taper_deg: f64,
    /// Angle of the chamfer at the pads' fronts, from the axis. 90° is a sharp edge.
    #[serde(default = "sharp_lead_in_deg")]
    pub pad_lead_in_deg: f64,
    /// Young's modulus of the pads.
    pub pad_modulus_gpa: f64,
    /// Poisson's ratio of the pads.
    pub pad_poisson: f64,
}

/// A cutting edge, from the previous tooth's outer radius to its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tooth {
    /// Position around the head.
    pub angle_deg: f64,
    /// Outer radius over the head's radius; 1 for the last tooth.
    pub outer_radius_ratio: f64,
    /// Rake angle.
    pub rake_deg: f64,
    /// Approach angle, negative when the outer end leads.
    pub approach_deg: f64,
    /// Inclination of the edge.
    pub inclination_deg: f64,
    /// How far the tooth's outer end lies ahead of the head's outer corner.
    pub lead_mm: f64,
}

/// A guide pad.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pad {
    /// Position of the pad's centre line around the head.
    pub angle_deg: f64,
    /// Width along the circumference.
    pub width_mm: f64,
    /// Length along the axis.
    pub length_mm: f64,
    /// Angle from the centre line to the point that bears on the wall.
    #[serde(default)]
    pub support_offset_deg: f64,
    /// How far the pad's face lies inside the head's radius.
    #[serde(default)]
    pub undersize_um: f64,
}

/// The tube, from the spindle to the head.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Tube {
    /// Length from the spindle's clamp to the head.
    pub length_mm: f64,
    /// Outer diameter.
    pub outer_diameter_mm: f64,
    /// Diameter of the bore.
    pub inner_diameter_mm: f64,
    /// Young's modulus.
    pub modulus_gpa: f64,
    /// Density.
    pub density_kg_m3: f64,
    /// Damping in proportion to mass.
    pub mass_damping_per_s: f64,
    /// Damping in proportion to stiffness.
    pub stiffness_damping_s: f64,
}

/// The workpiece material, and its friction against the pads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Material {
    /// The material's name.
    pub name: String,
    /// Young's modulus.
    pub modulus_gpa: f64,
    /// Poisson's ratio.
    pub poisson: f64,
    /// Strength of the wall as the pads meet it, after cutting has hardened it.
    pub yield_mpa: f64,
    /// Pad friction coefficient around the hole.
    pub friction_around: f64,
    /// Pad friction coefficient along the hole.
    pub friction_along: f64,
    /// The slowest customary cutting speed. `None` takes that of the built-in material of this name, or else 50 m/min.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min_speed_m_per_min: Option<f64>,
    /// The fastest customary cutting speed. `None` takes that of the built-in material of this name, or else 150 m/min.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_speed_m_per_min: Option<f64>,
    /// The share of the customary feed that suits this material.
    #[serde(default = "whole_share", skip_serializing_if = "is_whole_share")]
    pub feed_share: f64,
    /// How chip area turns into force.
    pub cutting: CuttingLaw,
}

/// How chip area turns into force.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum CuttingLaw {
    /// Oblique cutting, with angles that vary along the radius (Li 2018, Eq. 4).
    #[non_exhaustive]
    Oblique {
        /// Flow stress on the shear plane.
        shear_stress_mpa: f64,
        /// Normal friction angle on the rake face.
        friction_angle: AngleLaw,
        /// Normal shear angle.
        shear_angle: AngleLaw,
    },
    /// Kienzle's power law of chip thickness.
    #[non_exhaustive]
    Kienzle {
        /// Specific cutting force of a chip 1 mm thick and 1 mm wide.
        kc11_mpa: f64,
        /// Exponent of chip thickness.
        mc: f64,
        /// Rake angle at which `kc11_mpa` holds.
        reference_rake_deg: f64,
        /// Feed force over cutting force.
        feed_force_ratio: f64,
    },
}

/// An angle against radius r in mm: `limit + Σ amplitude·exp(−rate·r)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AngleLaw {
    /// The angle far from the axis.
    pub limit_rad: f64,
    /// Pairs of amplitude in rad and rate in 1/mm.
    pub terms: Vec<(f64, f64)>,
}

/// The cut.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Process {
    /// Spindle speed.
    pub speed_rpm: f64,
    /// Feed.
    pub feed_mm_per_rev: f64,
    /// The depth at which the design is evaluated.
    pub depth_mm: f64,
    /// The depth of the finished hole.
    pub hole_length_mm: f64,
    /// The tool's share of the speed: 0 if the work turns, 1 if the tool turns, and between for counter-rotation.
    #[serde(default)]
    pub tool_speed_share: f64,
}

/// The hole's wall as the vibrating head meets it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Wall {
    /// Contact at the outer tooth's margin, on Chen's wall.
    pub margin: WallContact,
    /// Contact at each pad, on Chen's wall.
    pub pad: WallContact,
    /// The cutting edge's stiffness. `None` takes it from the cutting law.
    #[serde(default)]
    pub edge: Option<WallEdge>,
    /// The wall that follows from the pads themselves, in place of `margin` and `pad`. `None` is Chen's wall.
    #[serde(default)]
    pub bearing: Option<WallBearing>,
    /// The amplitude that each number of lobes has when the hole begins. `None` assumes 0.5 µm.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub form_error_um: Option<f64>,
}

/// How the pads bear on the wall while the head vibrates. The default is what the pressure on a pad suggests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct WallBearing {
    /// The share of a pad's width that touches the wall.
    pub width_share: f64,
    /// Multiplies the stiffness of each pad on the wall.
    pub stiffness_factor: f64,
}

/// A line of contact with the wall.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WallContact {
    /// Length of the contact along the hole.
    pub contact_mm: f64,
    /// Stiffness per length of contact.
    pub stiffness_n_per_m2: f64,
    /// Damping per length of contact.
    pub damping_ns_per_m2: f64,
}

/// How the cutting force changes when the outer corner moves sideways.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct WallEdge {
    /// Tangential force per chip area.
    pub cutting_stiffness_mpa: f64,
    /// Radial force over tangential force.
    pub radial_ratio: f64,
}

/// Choices between models.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct ModelOptions {
    /// What holds the head against tilting.
    pub tilt: TiltModel,
    /// Multiplies the plastic deformation, to match measured holes.
    pub burnish_factor: f64,
    /// How the tube is divided into elements for the vibration model.
    pub discretisation: Discretisation,
    /// Whether the beam has shear deformation and rotary inertia (Timoshenko's theory).
    pub shear: bool,
    /// Whether the thrust compresses the whole tube, which lowers its frequencies.
    pub thrust_softens: bool,
    /// Whether the oil between tube and wall is viscous, so that it damps the tube. It needs oil and the beam.
    pub oil_film: bool,
    /// Multiplies every cutting force, to match a measured torque, power or thrust.
    pub force_factor: f64,
}

/// How the tube is divided into elements for the vibration model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Discretisation {
    /// Finite elements, enough for eight modes to 0.1 %.
    Beam,
    /// This many point masses on hinged rods, from 12 to 400, as in Szepannek 2006.
    Chain(usize),
}

/// What counts as a threat of spiralling, and how far the speed may move to avoid it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, default)]
#[non_exhaustive]
pub struct Spiralling {
    /// The multiples of the spindle frequency that are watched.
    pub multiples: Vec<u32>,
    /// How far a bending frequency must stay from a multiple, as a share of the higher of the two.
    pub clearance_percent: f64,
    /// How far a speed plan may go below the design's speed.
    pub slower_percent: f64,
    /// How far a speed plan may go above the design's speed.
    pub faster_percent: f64,
}

/// The boundary condition that sets the head's tilt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TiltModel {
    /// The tube is clamped at the seal and pinned at the pads.
    WallSupported,
    /// The tube is clamped at the seal and free at the head, as in Li 2022.
    FreeCantilever,
}

/// The lead-in of a pad that has no chamfer, as in the papers.
pub(super) fn sharp_lead_in_deg() -> f64 {
    90.0
}

fn whole_share() -> f64 {
    1.0
}

fn is_whole_share(share: &f64) -> bool {
    *share == whole_share()
}

/// A key that has its default value is left out of a file.
pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Default for ModelOptions {
    fn default() -> Self {
        Self {
            tilt: TiltModel::WallSupported,
            burnish_factor: 1.0,
            discretisation: Discretisation::Beam,
            shear: false,
            thrust_softens: false,
            oil_film: false,
            force_factor: 1.0,
        }
    }
}

impl Default for WallBearing {
    fn default() -> Self {
        Self { width_share: 0.75, stiffness_factor: 1.0 }
    }
}

impl Default for Spiralling {
    fn default() -> Self {
        Self {
            multiples: vec![3, 5, 7, 9],
            clearance_percent: 3.0,
            slower_percent: 20.0,
            faster_percent: 20.0,
        }
    }
}

impl Discretisation {
    /// The minimum and maximum number of masses in a chain.
    pub(crate) const MASS_COUNT_LIMITS: [usize; 2] = [12, 400];
}
