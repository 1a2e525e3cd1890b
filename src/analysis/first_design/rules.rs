//! The design that the rules of thumb give. Every number here is assumed.

use super::HoleRequest;
use crate::design::library::Library;
use crate::design::number::rounded;
use crate::design::proportions::{customary_feed_mm_per_rev, spindle_rpm};
use crate::design::{Design, List, Process, Units};
use crate::model::search::boundary;
use crate::model::tube::{BUCKLING_SAFETY_FACTOR, Buckling};
use crate::model::{Missing, Solver};
use crate::study::Goal;

/// The rules are scaled no further than from half the smallest tube of the table to about twice its largest.
pub const DIAMETER_LIMITS_MM: [f64; 2] = [8.0, 250.0];
pub const MIN_LENGTH_MM: f64 = 10.0;
/// With its standoff and the room for rests, such a hole needs about the longest tube that a design may have.
pub const MAX_LENGTH_MM: f64 = 80_000.0;
/// The first pad takes the cutting force, and the second lies opposite the outer tooth.
pub const PAD_ANGLES_DEG: [f64; 2] = [87.0, 180.0];
/// Sizing the head changes the support margin by far less than this.
const MARGIN_HEADROOM_DEG: f64 = 0.01;
pub const LEAD_IN_DEG: f64 = 15.0;
/// No span behind the seal is longer than this many diameters of the tube.
pub const MAX_SPAN_DIAMETERS: f64 = 40.0;
const STANDOFF_DIAMETERS: f64 = 4.0;
const MIN_STANDOFF_MM: f64 = 100.0;
/// The room that the rests need at full depth, as a share of the hole's length.
const REST_ROOM_SHARE: f64 = 0.15;
const MIN_REST_ROOM_MM: f64 = 200.0;
const TUBE_LENGTH_STEP_MM: f64 = 100.0;
/// Below this share of the customary feed, the chips are too thin to break.
const MIN_FEED_SHARE: f64 = 0.25;
/// The thrust is kept this much lower still, because sizing the head changes it.
const THRUST_HEADROOM: f64 = 1.01;

/// Why the rules give no design.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    Diameter,
    TooShort,
    TooLong,
    Buckles,
    Missing(Missing),
}

impl Cause {
    pub fn text(self, units: Units) -> String {
        match self {
            Self::Diameter => {
                let [min, max] = DIAMETER_LIMITS_MM.map(|limit_mm| units.brief(limit_mm, "mm"));
                format!("The rules for a BTA head hold only for diameters from {min} to {max}.")
            }
            Self::TooShort => format!("A hole must be at least {} deep.", units.brief(MIN_LENGTH_MM, "mm")),
            Self::TooLong => format!(
                "The hole is too deep: its tube would need more than {} steady rests.",
                List::rests().limits[1]
            ),
            Self::Buckles => {
                "The hole is too deep: no rest can hold the tube inside it, and the tube would be near \
                buckling even at a quarter of the customary feed."
                    .to_owned()
            }
            Self::Missing(reason) => format!("The model has no hole in this material: {reason}."),
        }
    }
}

/// A valid design with a hole at every depth, whose head has the nominal diameter and the customary two pads.
pub fn by_rules(request: &HoleRequest, library: &Library) -> Result<Design, Cause> {
    let diameter_mm = request.target.nominal_mm();
    if !(DIAMETER_LIMITS_MM[0]..=DIAMETER_LIMITS_MM[1]).contains(&diameter_mm) {
        return Err(Cause::Diameter);
    }
    if request.length_mm < MIN_LENGTH_MM {
        return Err(Cause::TooShort);
    }
    if request.length_mm > MAX_LENGTH_MM {
        return Err(Cause::TooLong);
    }

    let mut design = Design::default_preset().with_oil_and_thrust().with_bearing_wall();
    design.model.shear = true;
    design.target = Some(request.target);
    design.provenance.clear();
    request.material.apply_to(&mut design);
    design.mark_all_assumed();

    design.head.scale_parts(diameter_mm / design.head.diameter_mm);
    design.head.diameter_mm = diameter_mm;
    design.head.pad_lead_in_deg = LEAD_IN_DEG;
    for (pad, angle_deg) in design.head.pads.iter_mut().zip(PAD_ANGLES_DEG) {
        pad.angle_deg = angle_deg;
    }

    let [min_speed, max_speed] = design.material.speed_range_m_per_min();
    let speed_rpm = rounded(spindle_rpm((min_speed + max_speed) / 2.0, diameter_mm), 3);
    design.process =
        Process::new(speed_rpm, settable_feed(customary_feed_mm_per_rev(diameter_mm)), request.length_mm);
    design.process.tool_speed_share = request.turning.tool_speed_share();

    set_tube_and_rests(&mut design, library)?;
    design.check().map_err(|invalid| Cause::Missing(invalid.into()))?;
    widen_support(&mut design);
    lower_feed_against_buckling(&mut design)?;
    Solver::default().statics(&design).drilled().map_err(Cause::Missing)?;
    Ok(design)
}

/// Moves the pad at each end of the wedge outward, in tenths of a degree, as far as the support margin needs.
fn widen_support(design: &mut Design) {
    for _ in PAD_ANGLES_DEG {
        let statics = Solver::default().statics(design);
        let Some(support) = statics.support else { return };
        let lacking_deg = Goal::DEFAULT_MARGIN_DEG + MARGIN_HEADROOM_DEG - support.margin_deg;
        let outward = if support.nearer_end == 0 { -1.0 } else { 1.0 };
        let pad = &mut design.head.pads[statics.wedge.end_pads[support.nearer_end]];
        pad.angle_deg = rounded(pad.angle_deg + outward * (10.0 * lacking_deg.max(0.0)).ceil() / 10.0, 6);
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

fn set_tube_and_rests(design: &mut Design, library: &Library) -> Result<(), Cause> {
    let diameter_mm = design.head.diameter_mm;
    let hole_mm = design.process.hole_length_mm;
    let standoff_mm = (STANDOFF_DIAMETERS * diameter_mm).max(MIN_STANDOFF_MM).round();
    let needed_mm = hole_mm + standoff_mm + (REST_ROOM_SHARE * hole_mm).max(MIN_REST_ROOM_MM);
    library.tube_for(diameter_mm).size.apply_to(design);
    design.tube.length_mm = (needed_mm / TUBE_LENGTH_STEP_MM).ceil() * TUBE_LENGTH_STEP_MM;
    design.machine.seal.standoff_mm = standoff_mm;

    let max_span_mm = MAX_SPAN_DIAMETERS * design.tube.outer_diameter_mm;
    let span_count = (design.seal_position_mm(0.0) / max_span_mm).ceil() as usize;
    for _ in 1..span_count {
        List::rests().add(design).ok_or(Cause::TooLong)?;
    }
    design.space_rests_evenly();
    Ok(())
}

/// A feed rounded down to what a machine can be set to.
pub fn settable_feed(feed_mm_per_rev: f64) -> f64 {
    (1e3 * feed_mm_per_rev + 1e-6).floor() / 1e3
}

fn lower_feed_against_buckling(design: &mut Design) -> Result<(), Cause> {
    let [_, load_n] = Buckling::new(design).weakest();
    let max_thrust_n = load_n / (BUCKLING_SAFETY_FACTOR * THRUST_HEADROOM);
    let mut trial = design.clone();
    let mut is_safe = |feed_mm_per_rev: f64| {
        trial.process.feed_mm_per_rev = feed_mm_per_rev;
        Solver::default().statics(&trial).tube_thrust_n() <= max_thrust_n
    };

    let customary = design.process.feed_mm_per_rev;
    if is_safe(customary) {
        return Ok(());
    }
    if !is_safe(MIN_FEED_SHARE * customary) {
        return Err(Cause::Buckles);
    }
    design.process.feed_mm_per_rev = settable_feed(boundary(customary, MIN_FEED_SHARE * customary, is_safe));
    Ok(())
}
