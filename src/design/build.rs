//! Building a design in code.
//!
//! Fields that a constructor does not ask for get typical values, which can be changed afterwards.

use std::collections::BTreeMap;

use super::file::CurrentFormat;
use super::library::{Library, find_entry};
use super::{
    Bush, CuttingLaw, Damper, Design, Head, Machine, MachineLimits, Material, ModelOptions, OwnedTube, Pad,
    Process, Rest, Seal, Spiralling, TitleBlock, Tooth, Tube, Wall,
};

impl Design {
    /// A design from its parts, on a machine with a seal and no dampers. Every value counts as assumed.
    ///
    /// The seal and the wall's stiffness are those of the preset `bta-17.75`. The design is not checked.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, Head, Material, Pad, Process, Tooth, Tube};
    ///
    /// let teeth = vec![Tooth::new(0.0, 1.0)];
    /// let pads = vec![Pad::new(90.0, 6.0, 18.0), Pad::new(180.0, 6.0, 18.0)];
    /// let design = Design::new(
    ///     "A 24 mm head",
    ///     Head::new(24.0, teeth, pads),
    ///     Tube::new(1600.0, 20.0, 14.0),
    ///     Material::built_in("low-alloy-steel").ok_or("no such material")?,
    ///     Process::new(1000.0, 0.08, 600.0),
    /// );
    /// design.check()?;
    /// assert!(Analysis::new(design).hole_at(600.0)?.diameter_mm > 24.0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(
        name: impl Into<String>,
        head: Head,
        tube: Tube,
        material: Material,
        process: Process,
    ) -> Self {
        let typical = Self::default_preset();
        Self {
            format: CurrentFormat,
            name: name.into(),
            notes: String::new(),
            title_block: TitleBlock::default(),
            target: None,
            max_drift_mm_per_m: None,
            head,
            tube,
            machine: Machine::new(typical.machine.seal, Vec::new()),
            oil: None,
            material,
            process,
            wall: Wall { edge: None, ..typical.wall },
            model: ModelOptions::default(),
            spiralling: Spiralling::default(),
            tolerances: BTreeMap::new(),
            measured_holes: Vec::new(),
            has_simulated_holes: false,
            provenance: Vec::new(),
        }
    }
}

impl Head {
    /// A head with the carbide pads, back taper and pad setback of the preset `bta-17.75`, and its mass scaled by volume.
    pub fn new(diameter_mm: f64, teeth: Vec<Tooth>, pads: Vec<Pad>) -> Self {
        let typical = Design::default_preset().head;
        let mass_kg = typical.mass_kg * (diameter_mm / typical.diameter_mm).powi(3);
        Self { diameter_mm, mass_kg, teeth, pads, ..typical }
    }
}

impl Tooth {
    /// A square-cutting tooth, with no rake, approach angle, inclination or lead.
    pub fn new(angle_deg: f64, outer_radius_ratio: f64) -> Self {
        Self {
            angle_deg,
            outer_radius_ratio,
            rake_deg: 0.0,
            approach_deg: 0.0,
            inclination_deg: 0.0,
            lead_mm: 0.0,
        }
    }
}

impl Pad {
    /// A pad that bears on its centre line.
    pub fn new(angle_deg: f64, width_mm: f64, length_mm: f64) -> Self {
        Self { angle_deg, width_mm, length_mm, support_offset_deg: 0.0, undersize_um: 0.0 }
    }
}

impl Tube {
    /// A steel tube, with the modulus, density and damping of the preset `bta-17.75`.
    pub fn new(length_mm: f64, outer_diameter_mm: f64, inner_diameter_mm: f64) -> Self {
        Self { length_mm, outer_diameter_mm, inner_diameter_mm, ..Design::default_preset().tube }
    }
}

impl Machine {
    /// A horizontal machine with a seal, up to eight dampers, no steady rests and no limits.
    pub fn new(seal: Seal, dampers: Vec<Damper>) -> Self {
        Self {
            name: String::new(),
            limits: MachineLimits::default(),
            tubes: Vec::new(),
            seal,
            dampers,
            rests: Vec::new(),
            bush: Bush::default(),
            horizontal: true,
        }
    }
}

impl OwnedTube {
    /// The arguments are in the order of [`Tube::new`].
    pub fn new(length_mm: f64, outer_diameter_mm: f64, inner_diameter_mm: f64) -> Self {
        Self { outer_diameter_mm, inner_diameter_mm, length_mm }
    }
}

impl Seal {
    /// A seal that stands `standoff_mm` before the workpiece.
    pub fn new(standoff_mm: f64, stiffness_n_per_m: f64) -> Self {
        Self { standoff_mm, stiffness_n_per_m, offset_side_um: 0.0, offset_up_um: 0.0 }
    }
}

impl Damper {
    /// A damper whose stiffness is spread evenly.
    pub fn new(position_mm: f64, length_mm: f64, stiffness_n_per_m: f64) -> Self {
        Self { position_mm, length_mm, stiffness_n_per_m, end_ratio: 1.0 }
    }
}

impl Rest {
    /// A steady rest on the spindle's axis. A `travel_share` of 0 stands on the bed, and 1 rides with the spindle.
    pub fn new(position_mm: f64, travel_share: f64, stiffness_n_per_m: f64) -> Self {
        Self { position_mm, travel_share, stiffness_n_per_m, offset_side_um: 0.0, offset_up_um: 0.0 }
    }
}

impl Material {
    /// The built-in material of that name, such as `low-alloy-steel`.
    pub fn built_in(name: &str) -> Option<Self> {
        Some(find_entry(&Library::built_in().materials, name)?.item.material.clone())
    }

    /// The names of the built-in materials.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        Library::built_in().materials.iter().map(|entry| entry.key.as_str())
    }
}

impl CuttingLaw {
    /// Kienzle's law. The arguments are the fields of [`CuttingLaw::Kienzle`].
    pub fn kienzle(kc11_mpa: f64, mc: f64, reference_rake_deg: f64, feed_force_ratio: f64) -> Self {
        Self::Kienzle { kc11_mpa, mc, reference_rake_deg, feed_force_ratio }
    }
}

impl Process {
    /// A cut in which the work turns, evaluated at the bottom of its hole.
    pub fn new(speed_rpm: f64, feed_mm_per_rev: f64, hole_length_mm: f64) -> Self {
        Self { speed_rpm, feed_mm_per_rev, depth_mm: hole_length_mm, hole_length_mm, tool_speed_share: 0.0 }
    }
}
