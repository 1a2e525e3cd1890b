//! The parameter table: every number and list of a design, and the section of the panel that holds it.
//! Its choices are in `table_choices.rs`.
//!
//! Sliders, `--set`, sweeps, checks, lessons, the design sheet and the reference page all read it.

use super::choice::set_from_ron;
use super::list::{List, ListAccess};
use super::new_items::{add_damper, add_owned_tube, add_pad, add_rest, add_tooth, extend_teeth_to_wall};
use super::parameter::NumberSpec;
use super::section::{Block, Section};
use super::table_macros::{field, list_access, numbers};
use super::units::OIL_PRESSURE;
use super::{CuttingLaw, Design, SliderRange};

/// Parameters that are shown together in panels and listings. Each list has a group of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    Diameter,
    Head,
    Tooth,
    Body,
    Pad,
    AllPads,
    Tube,
    MachineName,
    Limits,
    OwnedTube,
    Machine,
    Seal,
    Alignment,
    Rest,
    Damper,
    Material,
    Cutting,
    FrictionTerm,
    ShearTerm,
    Process,
    Target,
    Spiralling,
    Wall,
    Model,
    TubeModel,
    Description,
}

/// The panel of controls, from the top. A group shows its choices, and then its numbers or its list.
#[rustfmt::skip]
pub static SECTIONS: &[Section] = {
    use Block::{Folded, Shown};
    use Group::*;
    &[
        Section::untitled(&[Shown(&[Diameter])]),
        Section::closed("Teeth", &[Shown(&[Head, Tooth]), Folded("Mass and chip removal", &[Body])]),
        Section::open("Guide pads", &[Shown(&[Pad]), Folded("Lead-in, back taper and pad material", &[AllPads])]),
        Section::closed("Tube", &[Shown(&[Tube])]),
        Section::closed("Machine", &[
            Shown(&[MachineName]),
            Folded("Limits of the machine", &[Limits]),
            Folded("Tubes that it owns", &[OwnedTube]),
            Shown(&[Machine, Seal, Damper, Rest]),
            Folded("Alignment of bush and seal", &[Alignment]),
        ]),
        Section::closed("Material", &[Shown(&[Material, Cutting]), Folded("How the angles vary with radius", &[FrictionTerm, ShearTerm])]),
        Section::open("Process", &[Shown(&[Process])]),
        Section::closed("Target", &[Shown(&[Target])]),
        Section::closed("Speed plan limits", &[Shown(&[Spiralling])]),
        Section::closed("Model", &[Shown(&[Model, TubeModel]), Folded("The wall, for lobes", &[Wall])]),
        Section::closed("Name, customer and notes", &[Shown(&[Description])]),
    ]
};

/// A row is: path, group, name of an item, minimum and maximum length, and the field that holds the list.
pub static LISTS: &[List] = &[
    List::new("head.teeth", Group::Tooth, "Tooth", [1, 8], list_access!(head.teeth))
        .added_by(add_tooth)
        .after_removal(extend_teeth_to_wall),
    List::new("head.pads", Group::Pad, "Pad", [2, 6], list_access!(head.pads)).added_by(add_pad),
    List::new("machine.dampers", Group::Damper, "Damper", [0, 8], list_access!(machine.dampers))
        .added_by(add_damper),
    List::new("machine.rests", Group::Rest, "Rest", [0, 12], list_access!(machine.rests)).added_by(add_rest),
    List::new("machine.tubes", Group::OwnedTube, "Owned tube", [0, 20], list_access!(machine.tubes))
        .added_by(add_owned_tube),
    List::new(
        "material.cutting.friction_angle.terms",
        Group::FrictionTerm,
        "Friction term",
        [0, 8],
        list_access!(Oblique: friction_angle.terms),
    ),
    List::new(
        "material.cutting.shear_angle.terms",
        Group::ShearTerm,
        "Shear term",
        [0, 8],
        list_access!(Oblique: shear_angle.terms),
    ),
];

const fn linear(from: f64, to: f64) -> SliderRange {
    SliderRange::linear(from, to)
}

const fn log(from: f64, to: f64) -> SliderRange {
    SliderRange::log(from, to)
}

/// The positions from which a rest, with its share of the travel, stops just short of the seal.
fn rest_positions(design: &Design, index: usize) -> SliderRange {
    let travel_share = design.machine.rests.get(index).map_or(0.0, |rest| rest.travel_share);
    linear(0.0, 0.99 * design.rest_limit_mm(travel_share))
}

fn default_min_speed(design: &Design) -> f64 {
    design.material.default_speeds_m_per_min()[0]
}

fn default_max_speed(design: &Design) -> f64 {
    design.material.default_speeds_m_per_min()[1]
}

// A row is: group, field, label, symbol, unit, valid range, slider range, help.
// A slider range may depend on the design, which is `d`, and on the index of a list item, which is `i`.
numbers! { d, i =>
    Diameter (head.diameter_mm) "Head diameter" "D" "mm" [0.1, 3150.0], linear(5.0, 100.0),
        "Nominal diameter over the outer tooth and the pads.";
    Head (head.inner_diameter_mm) "Pre-bore or core" "D0" "mm" [0.0, 3150.0], linear(0.05 * d.head.diameter_mm, 0.95 * d.head.diameter_mm),
        "The diameter at which the first tooth starts: that of the hole that is widened, or of the core that is left. 0 drills from the solid.";
    Body (head.mass_kg) "Head mass" "m" "kg" [0.0, 1e4], log(0.01, 10.0),
        "Mass at the end of the tube. The bending frequencies hold the head still, so it does not move them.";

    Tooth (head.teeth[].angle_deg) "Position angle" "a" "°" [-360.0, 360.0], linear(0.0, 360.0),
        "Where the edge lies, counted against the cutting direction. The outer tooth is usually at 0°.";
    Tooth (head.teeth[].outer_radius_ratio) "Outer radius" "r/R" "× R" [1e-4, 1.0], linear(0.05, 1.0),
        "Where this tooth hands over to the next, as a share of the head's radius R. The outer tooth ends at 1.";
    Tooth (head.teeth[].rake_deg) "Rake angle" "γ" "°" [-60.0, 60.0], linear(-20.0, 20.0),
        "A more positive rake cuts with less force.";
    Tooth (head.teeth[].approach_deg) "Approach angle" "κ" "°" [-85.0, 85.0], linear(-45.0, 45.0),
        "Slope of the edge, negative when its outer end leads. It turns part of the feed force sideways.";
    Tooth (head.teeth[].inclination_deg) "Inclination" "λ" "°" [-60.0, 60.0], linear(-15.0, 15.0),
        "Skew of the edge against the cut. Only the oblique cutting law uses it.";
    Tooth (head.teeth[].lead_mm) "Lead" "h" "mm" [-2000.0, 2000.0], linear(0.0, 0.4 * d.head.diameter_mm),
        "How far the tooth's outer end lies ahead of the outer corner: the lever by which it tilts the head.";

    Pad (head.pads[].angle_deg) "Position angle" "α" "°" [-360.0, 360.0], linear(0.0, 360.0),
        "The angle by which the pad follows a tooth at 0°. The cutting resultant must fall between the pads.";
    Pad (head.pads[].width_mm) "Width" "B" "mm" [0.01, 3000.0], linear(0.05 * d.head.diameter_mm, 0.5 * d.head.diameter_mm),
        "Width along the circumference. A wider pad presses less deeply.";
    Pad (head.pads[].length_mm) "Length" "l" "mm" [0.01, 1e4], linear(0.05 * d.head.diameter_mm, 2.0 * d.head.diameter_mm),
        "Length along the hole. It matters only when the contact angle is so small that the whole pad touches.";
    Pad (head.pads[].support_offset_deg) "Support offset" "Δ" "°" [-45.0, 45.0], linear(-15.0, 15.0),
        "From the pad's centre line to the point that bears on the wall. It moves the hole's centre, not the loads.";
    Pad (head.pads[].undersize_um) "Undersize" "u" "µm" [-1000.0, 1000.0], linear(0.0, 30.0),
        "How far the pad's face is ground inside the head's radius. Opposite the outer tooth, it makes the hole smaller. No measurement has checked this.";

    AllPads (head.pad_lead_in_deg) "Lead-in" "χ" "°" [0.1, 90.0], linear(5.0, 90.0),
        "The chamfer at the pads' fronts, from the axis; 90° is a sharp edge. A flatter one bears load, so the pad presses less deeply.";
    AllPads (head.back_taper_deg) "Back taper" "αct" "°" [0.0, 30.0], linear(0.0, 0.3),
        "How steeply the pads fall away from the wall toward the tube. It adds to every contact angle.";
    AllPads (head.pad_setback_mm) "Pad setback" "s" "mm" [0.0, 1000.0], linear(0.0, 6.0),
        "How far the pad fronts lie behind the outer corner. It lengthens the lever of the cutting force.";
    AllPads (head.pad_modulus_gpa) "Pad modulus" "E1" "GPa" [0.01, 1e4], linear(100.0, 1000.0),
        "Young's modulus of the pads; about 600 GPa for carbide.";
    AllPads (head.pad_poisson) "Pad Poisson's ratio" "ν1" "" [0.0, 0.5], linear(0.1, 0.4),
        "Poisson's ratio of the pads.";

    Tube (tube.length_mm) "Tube length" "Lt" "mm" [1.0, 1e5], linear(300.0, 6000.0),
        "From the spindle's clamp to the head. A longer tube has lower frequencies.";
    Tube (tube.outer_diameter_mm) "Outer diameter" "Do" "mm" [0.05, 3150.0], linear(0.5 * d.head.diameter_mm, 0.99 * d.head.diameter_mm),
        "Outer diameter of the tube. A thicker tube tilts less, and leaves less room for oil.";
    Tube (tube.inner_diameter_mm) "Bore diameter" "Di" "mm" [0.0, 3150.0], linear(0.0, 0.95 * d.tube.outer_diameter_mm),
        "Inner diameter of the tube; 0 is a solid bar.";
    Tube (tube.modulus_gpa) "Tube modulus" "E" "GPa" [0.01, 1e4], linear(50.0, 600.0),
        "Young's modulus of the tube.";
    Tube (tube.density_kg_m3) "Tube density" "ρ" "kg/m³" [10.0, 1e5], linear(1500.0, 15000.0),
        "Density of the tube's own material.";
    Tube (tube.mass_damping_per_s) "Mass damping" "cM" "1/s" [0.0, 1e5], linear(0.0, 50.0),
        "Damping in proportion to mass. It calms the low modes and does not move the frequencies.";
    Tube (tube.stiffness_damping_s) "Stiffness damping" "cK" "s" [0.0, 1.0], log(1e-11, 1e-4),
        "Damping in proportion to stiffness. It calms the high modes and does not move the frequencies.";

    Limits (optional machine.limits.max_speed_rpm) "Top speed" "nmax" "rpm" [0.1, 1e6], linear(100.0, 30_000.0),
        "The fastest that the tool can turn against the work. Leave it empty for no limit.";
    Limits (optional machine.limits.max_power_kw) "Power" "Pmax" "kW" [0.001, 1e5], linear(0.5, 400.0),
        "The power that reaches the cut. Take the drive's losses off its rating, which may also be lower at low speeds.";
    Limits (optional machine.limits.max_torque_nm) "Torque" "Mmax" "N·m" [0.001, 1e7], linear(10.0, 9000.0),
        "The most torque that the spindle gives. Leave it empty for no limit.";
    Limits (optional machine.limits.max_thrust_n) "Thrust" "Fmax" "N" [0.1, 1e8], linear(500.0, 400_000.0),
        "The most thrust that the feed drive gives. Leave it empty for no limit.";
    Limits (optional machine.limits.max_flow_l_per_min) "Pump flow" "Qmax" "l/min" [0.001, 1e6], linear(5.0, 4000.0),
        "The most oil that the pump delivers. Leave it empty for no limit.";
    Limits (optional machine.limits.max_pressure_mpa) "Pump pressure" "pmax" OIL_PRESSURE [0.001, 1e4], linear(0.2, 30.0),
        "The most pressure that the pump gives. Chips add to what the oil alone needs, so less than twice that is tight.";

    OwnedTube (machine.tubes[].length_mm) "Length" "Lt" "mm" [1.0, 1e5], linear(300.0, 6000.0),
        "A first design or a family takes an owned tube if one suits its head and is long enough.";
    OwnedTube (machine.tubes[].outer_diameter_mm) "Outer diameter" "Do" "mm" [0.05, 3150.0], linear(5.0, 120.0),
        "Outer diameter of the owned tube. It suits a head if it has 70 % to 95 % of the head's diameter.";
    OwnedTube (machine.tubes[].inner_diameter_mm) "Bore diameter" "Di" "mm" [0.0, 3150.0], linear(0.0, 110.0),
        "Inner diameter of the owned tube.";

    Machine (process.tool_speed_share) "Tool's speed share" "nt/n" "" [0.0, 1.0], linear(0.05, 0.95),
        "The part of the spindle speed that the tool gives. The work gives the rest, turning the other way.";
    Machine (oil?.density_kg_m3) "Oil density" "ρo" "kg/m³" [0.0, 2e4], linear(750.0, 1100.0),
        "Density of the cutting oil; about 870 kg/m³ for mineral oil, and 1000 for an emulsion.";
    Machine (oil?.viscosity_mm2_per_s) "Oil viscosity" "ν" "mm²/s" [0.01, 1e5], log(1.0, 100.0),
        "Kinematic viscosity at working temperature. It sets the pressure that is lost along the tube, and the damping of the oil film.";
    Machine (oil?.flow_l_per_min or Design::customary_flow_l_per_min) "Oil flow" "Q" "l/min" [0.001, 1e6], linear(d.head.diameter_mm, 10.0 * d.head.diameter_mm),
        "The flow that carries the chips out. Until you set it, it is 4.5 l/min for each millimetre of diameter.";

    Seal (machine.seal.standoff_mm) "Seal standoff" "Ls" "mm" [0.0, 1e5], linear(0.0, 600.0),
        "From the seal to the face of the workpiece. The tube is unsupported over this plus the depth.";
    Seal (machine.seal.stiffness_n_per_m) "Seal stiffness" "ks" "N/m" [0.0, 1e20], log(1e4, 1e10),
        "Sideways stiffness of the seal. A stiff seal makes the frequencies swing more with depth.";

    Alignment (machine.bush.offset_side_um) "Bush offset, side" "ub" "µm" [-1e5, 1e5], linear(-50.0, 50.0),
        "How far the starting bush stands to the side of the spindle's axis. The hole starts there, and runs further off.";
    Alignment (machine.bush.offset_up_um) "Bush offset, up" "vb" "µm" [-1e5, 1e5], linear(-50.0, 50.0),
        "How far the starting bush stands above the spindle's axis.";
    Alignment (machine.seal.offset_side_um) "Seal offset, side" "us" "µm" [-1e5, 1e5], linear(-200.0, 200.0),
        "How far the seal stands to the side of the spindle's axis. If only the tool turns, it steers the hole the other way.";
    Alignment (machine.seal.offset_up_um) "Seal offset, up" "vs" "µm" [-1e5, 1e5], linear(-200.0, 200.0),
        "How far the seal stands above the spindle's axis.";

    Rest (machine.rests[].position_mm) "Position" "zr" "mm" [0.0, 1e5], rest_positions(d, i),
        "From the spindle to the steady rest, when the hole begins. It must stay behind the seal at every depth.";
    Rest (machine.rests[].travel_share) "Share of travel" "t" "" [0.0, 1.0], linear(0.0, 1.0),
        "How much of the spindle's travel the rest follows: 0 stands on the bed, 1 rides with the spindle. A rest that the spindle reaches drops out.";
    Rest (machine.rests[].stiffness_n_per_m) "Stiffness" "kr" "N/m" [0.0, 1e20], log(1e4, 1e10),
        "Sideways stiffness of the steady rest.";
    Rest (machine.rests[].offset_side_um) "Offset, side" "ur" "µm" [-1e5, 1e5], linear(-200.0, 200.0),
        "How far the rest stands to the side of the spindle's axis.";
    Rest (machine.rests[].offset_up_um) "Offset, up" "vr" "µm" [-1e5, 1e5], linear(-200.0, 200.0),
        "How far the rest stands above the spindle's axis.";

    Damper (machine.dampers[].position_mm) "Position" "z" "mm" [0.0, 1e5], linear(0.0, d.seal_position_mm(d.full_depth_mm())),
        "From the spindle to the damper's centre. It rides with the tube and must stay behind the seal.";
    Damper (machine.dampers[].length_mm) "Length" "ld" "mm" [0.0, 1e5], linear(0.0, 400.0),
        "The length over which its stiffness is spread; 0 is a point spring.";
    Damper (machine.dampers[].stiffness_n_per_m) "Stiffness" "kd" "N/m" [0.0, 1e20], log(1e4, 1e10),
        "Total sideways stiffness of the damper.";
    Damper (machine.dampers[].end_ratio) "End ratio" "q" "" [0.0, 1e6], log(0.1, 10.0),
        "Stiffness at the head end over that at the spindle end; 1 is even.";

    Material (material.yield_mpa) "Wall strength" "σy" "MPa" [1.0, 1e5], linear(100.0, 2000.0),
        "Yield strength of the wall after cutting has hardened it. Plastic deformation grows as 1/σy².";
    Material (material.modulus_gpa) "Workpiece modulus" "E2" "GPa" [0.01, 1e4], linear(40.0, 400.0),
        "Young's modulus of the workpiece.";
    Material (material.poisson) "Poisson's ratio" "ν2" "" [0.0, 0.5], linear(0.1, 0.45),
        "Poisson's ratio of the workpiece.";
    Material (material.friction_around) "Friction around" "μc" "" [0.0, 5.0], linear(0.0, 0.8),
        "Pad friction around the hole. It adds torque and turns the wedge that the pads can hold.";
    Material (material.friction_along) "Friction along" "μt" "" [0.0, 5.0], linear(0.0, 0.4),
        "Pad friction along the hole. It adds thrust.";
    Material (material.min_speed_m_per_min or default_min_speed) "Slowest cut" "vmin" "m/min" [1.0, 1e4], linear(10.0, 200.0),
        "The slowest customary cutting speed. Below it there is an alert.";
    Material (material.max_speed_m_per_min or default_max_speed) "Fastest cut" "vmax" "m/min" [1.0, 1e4], linear(10.0, 300.0),
        "The fastest customary cutting speed. Above it there is an alert.";
    Material (material.feed_share) "Feed share" "f/f0" "" [0.01, 10.0], linear(0.3, 1.5),
        "The share of the customary feed that suits this material. Above twice that feed there is an alert.";

    Cutting (Kienzle: kc11_mpa) "Specific cutting force" "kc1.1" "MPa" [1.0, 1e5], linear(200.0, 4000.0),
        "Cutting force on a chip 1 mm thick and 1 mm wide.";
    Cutting (Kienzle: mc) "Thickness exponent" "mc" "" [0.0, 1.0], linear(0.0, 0.5),
        "How much more force per area a thinner chip takes.";
    Cutting (Kienzle: reference_rake_deg) "Reference rake" "γ0" "°" [-35.0, 60.0], linear(-10.0, 20.0),
        "The rake at which kc1.1 holds. Each degree more takes 1 % off the force.";
    Cutting (Kienzle: feed_force_ratio) "Feed force ratio" "KA/KT" "" [0.0, 10.0], linear(0.1, 1.2),
        "Feed force over cutting force.";
    Cutting (Oblique: shear_stress_mpa) "Shear stress" "τs" "MPa" [1.0, 1e5], linear(100.0, 1500.0),
        "Flow stress on the shear plane. Every cutting force is in proportion to it.";
    Cutting (Oblique: friction_angle.limit_rad) "Friction angle" "β∞" "rad" [-1.5, 1.5], linear(0.1, 0.9),
        "Friction angle on the rake face, far from the axis.";
    Cutting (Oblique: shear_angle.limit_rad) "Shear angle" "φ∞" "rad" [0.01, 1.5], linear(0.25, 0.9),
        "Shear angle far from the axis. A smaller one means a thicker chip and more force.";
    FrictionTerm (Oblique: friction_angle.terms[].0) "Amplitude" "A" "rad" [-100.0, 100.0], linear(-1.5, 1.5),
        "What this term adds to the friction angle on the axis.";
    FrictionTerm (Oblique: friction_angle.terms[].1) "Rate" "k" "1/mm" [0.0, 1e4], linear(0.05, 2.0),
        "How quickly this term of the friction angle fades with radius.";
    ShearTerm (Oblique: shear_angle.terms[].0) "Amplitude" "A" "rad" [-100.0, 100.0], linear(-0.4, 0.4),
        "What this term adds to the shear angle on the axis.";
    ShearTerm (Oblique: shear_angle.terms[].1) "Rate" "k" "1/mm" [0.0, 1e4], linear(0.05, 2.0),
        "How quickly this term of the shear angle fades with radius.";

    Process (process.depth_mm) "Depth" "x" "mm" [0.0, 1e5], linear(0.0, d.process.hole_length_mm),
        "How far the head has drilled. The headline figures and the drawings are for this depth.";
    Process (process.feed_mm_per_rev) "Feed" "f" "mm/rev" [1e-5, 20.0], linear(0.005, 0.3),
        "Advance per revolution. Forces, tilt and oversize all rise with it.";
    Process (process.speed_rpm) "Spindle speed" "n" "rpm" [0.1, 1e6], linear(100.0, 3000.0),
        "It sets the multiples in the Campbell diagram. Neither cutting law depends on it.";
    Process (process.hole_length_mm) "Hole length" "Lh" "mm" [0.01, 1e5], linear(10.0, d.seal_position_mm(0.0).max(20.0)),
        "Depth of the finished hole, and the end of the plots against depth.";

    Target (optional max_drift_mm_per_m) "Straightness" "emax" "mm/m" [1e-4, 1000.0], linear(0.05, 5.0),
        "How far the hole's centre may stray from the axis anywhere, per length of hole. The trade usually guarantees 1 mm/m.";

    Spiralling (spiralling.clearance_percent) "Clearance" "c" "%" [0.0, 50.0], linear(0.5, 10.0),
        "How far the speed plan keeps every bending frequency from every watched multiple.";
    Spiralling (spiralling.slower_percent) "Slower by up to" "−Δn" "%" [0.0, 95.0], linear(0.0, 50.0),
        "How far the speed plan may go below the spindle speed. It also keeps to the material's cutting speeds.";
    Spiralling (spiralling.faster_percent) "Faster by up to" "+Δn" "%" [0.0, 500.0], linear(0.0, 50.0),
        "How far the speed plan may go above the spindle speed. It also keeps to the material's cutting speeds.";

    Wall (wall.form_error_um or Design::form_error_um) "Starting form error" "A0" "µm" [0.001, 1000.0], log(0.05, 10.0),
        "The amplitude of each number of lobes before it grows. Until you set it, or fit it to roundness traces, 0.5 µm is assumed.";
    Wall (wall.bearing?.width_share) "Bearing share" "w" "" [0.01, 1.0], linear(0.05, 1.0),
        "The share of a pad's width B that touches the wall. A broad pad bridges small lobes; one that bears on a line copies them.";
    Wall (wall.bearing?.stiffness_factor) "Stiffness factor" "ck" "" [1e-3, 1e4], log(0.1, 10.0),
        "Multiplies the stiffness of each pad on the wall, which follows from its width and the two moduli.";
    Wall (wall.pad.contact_mm) "Pad contact length" "lg" "mm" [0.0, 1000.0], linear(0.1, 10.0),
        "Length of wall that each pad rides on while the head vibrates.";
    Wall (wall.pad.stiffness_n_per_m2) "Pad contact stiffness" "kg" "N/m²" [0.0, 1e15], log(1e7, 1e11),
        "Stiffness of the wall under a pad, per length of contact.";
    Wall (wall.pad.damping_ns_per_m2) "Pad contact damping" "cg" "N·s/m²" [0.0, 1e12], log(1e3, 1e7),
        "Damping of the wall under a pad, per length of contact.";
    Wall (wall.margin.contact_mm) "Margin contact length" "lc" "mm" [0.0, 1000.0], linear(0.1, 10.0),
        "Length of wall that the outer tooth's margin rides on.";
    Wall (wall.margin.stiffness_n_per_m2) "Margin stiffness" "kc" "N/m²" [0.0, 1e15], log(1e7, 1e11),
        "Stiffness of the wall under the margin, per length of contact.";
    Wall (wall.margin.damping_ns_per_m2) "Margin damping" "cc" "N·s/m²" [0.0, 1e12], log(1e3, 1e7),
        "Damping of the wall under the margin, per length of contact.";
    Wall (wall.edge?.cutting_stiffness_mpa) "Edge stiffness" "Kc" "MPa" [0.0, 1e6], linear(200.0, 5000.0),
        "Tangential force per chip area at the outer corner, in place of the cutting law's.";
    Wall (wall.edge?.radial_ratio) "Edge radial ratio" "b" "" [-10.0, 10.0], linear(0.0, 1.0),
        "Radial over tangential force at the outer corner, in place of the cutting law's.";

    Model (model.force_factor) "Force factor" "cf" "" [0.01, 100.0], log(0.3, 3.0),
        "Multiplies every cutting force. Calibrate… beside the torque fits it to one reading from your machine.";
    Model (model.burnish_factor) "Burnish factor" "cb" "" [0.0, 1000.0], log(0.05, 5.0),
        "Multiplies the plastic deformation. The Measure tab fits it to holes that you have measured.";
}
