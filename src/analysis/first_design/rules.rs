//! The design that the rules of thumb give. Every number here is assumed.

use super::{HeadChoice, HoleRequest};
use crate::analysis::fitting::{Fitted, Fitting, Misfit};
use crate::design::library::Library;
use crate::design::number::rounded;
use crate::design::proportions::spindle_rpm;
use crate::design::{Design, HeadLayout, Process};
use crate::model::pads::SMALL_MARGIN_DEG;
use crate::study::Goal;

/// The rules are scaled no further than from half the smallest tube of the table to about twice its largest.
pub const DIAMETER_LIMITS_MM: [f64; 2] = [8.0, 250.0];
pub const MIN_LENGTH_MM: f64 = 10.0;
/// With its standoff and the room for rests, such a hole needs about the longest tube that a design may have.
pub const MAX_LENGTH_MM: f64 = 80_000.0;

/// The first pad takes the cutting force, and the second lies opposite the outer tooth.
const PAD_ANGLES_DEG: [f64; 2] = [87.0, 180.0];
const LEAD_IN_DEG: f64 = 15.0;

/// A valid design within its machine's limits, whose hole is centred in its target.
pub fn by_rules(request: &HoleRequest, library: &Library) -> Result<Fitted, Misfit> {
    let diameter_mm = request.target.nominal_mm();
    if !(DIAMETER_LIMITS_MM[0]..=DIAMETER_LIMITS_MM[1]).contains(&diameter_mm) {
        return Err(Misfit::Diameter(DIAMETER_LIMITS_MM));
    }
    if request.length_mm < MIN_LENGTH_MM {
        return Err(Misfit::TooShort(MIN_LENGTH_MM));
    }
    if request.length_mm > MAX_LENGTH_MM {
        return Err(Misfit::TooLong);
    }

    let mut design = Design::default_preset().with_oil_and_thrust().with_bearing_wall();
    design.model.shear = true;
    design.provenance.clear();
    request.material.apply_to(&mut design);
    design.mark_all_assumed();
    if let Some(machine) = &request.machine {
        design.machine = machine.clone();
    }
    set_head(&mut design, request);

    let [min_speed, max_speed] = design.material.speed_range_m_per_min();
    let speed_rpm = rounded(spindle_rpm((min_speed + max_speed) / 2.0, diameter_mm), 3);
    design.process = Process::new(speed_rpm, design.customary_feed_mm_per_rev(), request.length_mm);
    design.process.tool_speed_share = request.tool_speed_share;

    // The angles of the user's own head move only to avoid a warning.
    let is_own_head = matches!(request.head, HeadChoice::Like(_));
    let min_margin_deg = if is_own_head { SMALL_MARGIN_DEG } else { Goal::DEFAULT_MARGIN_DEG };
    let fitting = Fitting { target: request.target, library, tube: request.tube, min_margin_deg };
    fitting.within_machine(&fitting.fit(design)?)
}

/// Gives the design a head of the hole's nominal diameter.
fn set_head(design: &mut Design, request: &HoleRequest) {
    let diameter_mm = request.target.nominal_mm();
    if let HeadChoice::Like(master) = &request.head {
        design.head = master.head.clone();
        design.head.scale_parts(diameter_mm / master.nominal_diameter_mm());
    } else {
        design.head.scale_parts(diameter_mm / design.head.diameter_mm);
        design.head.pad_lead_in_deg = LEAD_IN_DEG;
        for (pad, angle_deg) in design.head.pads.iter_mut().zip(PAD_ANGLES_DEG) {
            pad.angle_deg = angle_deg;
        }
    }
    design.head.diameter_mm = diameter_mm;
    if let Some((operation, inner_diameter_mm)) = request.operation {
        design.head.set_operation(operation, inner_diameter_mm);
    }
    match request.head {
        HeadChoice::Customary => {
            HeadLayout::customary(diameter_mm, design.head.inner_diameter_mm).apply_to(design)
        }
        HeadChoice::Layout(layout) => layout.apply_to(design),
        HeadChoice::Like(_) => {}
    }
}

/// Lets the speed plan use the material's whole range of cutting speeds, to which it keeps by itself.
pub fn allow_whole_range(design: &mut Design) {
    let [slowest_rpm, fastest_rpm] = design.customary_rpm();
    let speed_rpm = design.process.speed_rpm;
    let percent = |share: f64| (100.0 * share).ceil().clamp(0.0, 95.0);
    design.spiralling.slower_percent = percent(1.0 - slowest_rpm / speed_rpm);
    design.spiralling.faster_percent = percent(fastest_rpm / speed_rpm - 1.0);
}
