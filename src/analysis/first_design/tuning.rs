//! The choices of a first design that need the model: its speed and its pads' angles.

use crate::design::Design;
use crate::design::proportions::spindle_rpm;
use crate::model::{Missing, Solver};
use crate::study::{
    CancelToken, Goal, LobeGains, NOTE_GAIN_LOG10, PadChange, SpeedPlan, WARNING_GAIN_LOG10,
    best_or_least_lobing, pad_against_lobes,
};

// Placing the pads and sizing the head each shift the other results a little. These leave room for that.
const CLEARANCE_HEADROOM_PERCENT: f64 = 0.3;
const SPEED_HEADROOM: f64 = 1.005;
const MIN_MARGIN_DEG: f64 = Goal::DEFAULT_MARGIN_DEG + 0.05;
/// The search aims below the gain that gets a note. A design at the limit itself would lobe with the least error.
const AIMED_GAIN_LOG10: f64 = NOTE_GAIN_LOG10 - 0.1;
/// The pair of pads that lobes least is often a poor start for a third. One with its first pad here is tried first.
const FIRST_OF_THREE_PADS_DEG: f64 = 90.0;

/// Takes the speed nearest the middle of the material's range that needs the fewest changes over the hole.
///
/// The design must have the middle speed. Its speed plan may then use the whole range, and no more.
pub fn choose_speed(design: &mut Design, cancel: &CancelToken) -> Result<(), Missing> {
    allow_whole_range(design);
    let mut cautious = design.clone();
    cautious.spiralling.clearance_percent += CLEARANCE_HEADROOM_PERCENT;
    let plan = SpeedPlan::new(&cautious, &*Solver::default().modes(&cautious)?, cancel)?;

    let middle_rpm = design.process.speed_rpm;
    let speeds_rpm = plan.stages.iter().map(|stage| stage.speed_rpm);
    let nearest_rpm = speeds_rpm.min_by(|a, b| (a - middle_rpm).abs().total_cmp(&(b - middle_rpm).abs()));
    design.process.speed_rpm = nearest_rpm.unwrap_or(middle_rpm);
    allow_whole_range(design);
    Ok(())
}

/// Sets the limits of the speed plan to the material's range of cutting speeds.
fn allow_whole_range(design: &mut Design) {
    let range = design.material.speed_range_m_per_min();
    let [slowest_rpm, fastest_rpm] = range.map(|speed| spindle_rpm(speed, design.head.diameter_mm));
    let speed_rpm = design.process.speed_rpm;
    let percent = |share: f64| ((1e3 * share).floor() / 10.0).clamp(0.0, 95.0);
    design.spiralling.slower_percent = percent(1.0 - SPEED_HEADROOM * slowest_rpm / speed_rpm);
    design.spiralling.faster_percent = percent(fastest_rpm / SPEED_HEADROOM / speed_rpm - 1.0);
}

/// The design with the least oversize that lobes allow. It gets a third pad if that helps where two cannot.
pub fn with_placed_pads(
    design: &Design,
    cancel: &CancelToken,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Design, Missing> {
    let goal = Goal { min_margin_deg: MIN_MARGIN_DEG, ..Goal::standard(design) };
    let two_pads =
        best_or_least_lobing(design, &goal, AIMED_GAIN_LOG10, cancel, &|share| progress(0.7 * share));
    cancel.proceed().ok_or(Missing::Cancelled)?;
    let two_pads = two_pads.ok_or(Missing::NoFeasibleDesign)?;

    let gains = LobeGains::solve(&two_pads, &mut Solver::default(), cancel);
    progress(0.8);
    if gains.is_ok_and(|gains| gains.greatest().log10 < WARNING_GAIN_LOG10) {
        return Ok(two_pads);
    }

    let mut quarter_turn = two_pads.clone();
    quarter_turn.head.pads[0].angle_deg = FIRST_OF_THREE_PADS_DEG;
    for base in [&quarter_turn, &two_pads] {
        let mended = pad_against_lobes(base, PadChange::Add, MIN_MARGIN_DEG, cancel);
        cancel.proceed().ok_or(Missing::Cancelled)?;
        if let Some((three_pads, _)) = mended
            && Solver::default()
                .statics(&three_pads)
                .support
                .is_some_and(|support| support.margin_deg >= MIN_MARGIN_DEG)
        {
            return Ok(three_pads);
        }
        progress(0.9);
    }
    Ok(two_pads)
}
