//! Speed plans against frequencies worked out afresh, and Chen's third pad.

use proptest::prelude::*;

use super::plan::min_stage_mm;
use super::{CancelToken, SpeedPlan, Trace, YieldShares, allowed_rpm};
use crate::design::Design;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::model::Missing;
use crate::model::tube::{MODES, TubeModes, watched_lines};

fn plan_for(design: &Design) -> SpeedPlan {
    SpeedPlan::new(design, &TubeModes::pinned(design).unwrap(), &CancelToken::default()).unwrap()
}

/// Its own speed lies above the range of its steel, which would leave the plan little choice.
fn long_bar_at_any_speed() -> Design {
    let mut design = Design::preset("long-bar").unwrap();
    design.material.max_speed_m_per_min = Some(200.0);
    design
}

/// Depths that fall between the plan's own, with their frequencies.
fn fine_scan(design: &Design) -> Vec<(f64, [f64; MODES])> {
    let modes = TubeModes::pinned(design).unwrap();
    evenly_spaced([0.0, design.full_depth_mm()], 4999)
        .into_iter()
        .map(|depth| (depth, modes.bending_hz(design, depth).unwrap()))
        .collect()
}

fn clearance_percent(design: &Design, bending_hz: &[f64], speed_rpm: f64) -> f64 {
    let multiples_hz = watched_lines(design).into_iter().map(|line| line.order * speed_rpm / 60.0);
    let gaps = multiples_hz.flat_map(|multiple| {
        bending_hz.iter().map(move |hz| 100.0 * (hz - multiple).abs() / hz.max(multiple))
    });
    gaps.fold(100.0, f64::min)
}

/// The fewest stages over whole speeds: always take the one that stays clear longest.
fn fewest_stages(
    design: &Design,
    scan: &[(f64, [f64; MODES])],
    [slowest, fastest]: [f64; 2],
    percent: f64,
) -> Option<usize> {
    let mut reached = 0;
    let mut stages = 0;
    while reached < scan.len() {
        let run = |rpm: u32| {
            scan[reached..]
                .iter()
                .take_while(|(_, hz)| clearance_percent(design, hz, f64::from(rpm)) >= percent)
                .count()
        };
        reached += (slowest.ceil() as u32..=fastest as u32).map(run).max().filter(|run| *run > 0)?;
        stages += 1;
    }
    Some(stages)
}

fn check(design: &Design, plan: &SpeedPlan) -> Result<(), TestCaseError> {
    let [slowest, fastest] = allowed_rpm(design);
    let wanted = design.spiralling.clearance_percent;
    prop_assert_eq!(
        (plan.stages[0].from_mm, plan.stages.last().unwrap().to_mm),
        (0.0, design.full_depth_mm())
    );
    prop_assert!(
        plan.stages
            .windows(2)
            .all(|pair| pair[0].to_mm == pair[1].from_mm && pair[0].speed_rpm != pair[1].speed_rpm)
    );
    let [material_slowest, material_fastest] = design.customary_rpm();
    for stage in &plan.stages {
        let allowed = slowest.max(material_slowest) - 1e-6..=fastest.min(material_fastest) + 1e-6;
        prop_assert!(
            stage.speed_rpm == design.process.speed_rpm || allowed.contains(&stage.speed_rpm),
            "{stage:?}"
        );
        prop_assert!(stage.to_mm - stage.from_mm >= min_stage_mm(design) - 1e-6, "{stage:?}");
    }
    for (depth, hz) in fine_scan(design) {
        let shortfall = plan.shortfalls.iter().find(|short| (short.from_mm..=short.to_mm).contains(&depth));
        for stage in plan.stages.iter().filter(|stage| (stage.from_mm..=stage.to_mm).contains(&depth)) {
            let promised =
                stage.clearance_percent.max(shortfall.map_or(wanted, |short| short.clearance_percent));
            prop_assert!(
                clearance_percent(design, &hz, stage.speed_rpm) >= promised,
                "at {depth} mm: {stage:?}"
            );
        }
    }
    Ok(())
}

#[test]
fn the_long_bar_needs_two_speeds_and_none_nearer_would_do() {
    let design = long_bar_at_any_speed();
    let plan = plan_for(&design);
    let scan = fine_scan(&design);
    check(&design, &plan).unwrap();
    assert_eq!((plan.stages.len(), plan.shortfalls.len()), (2, 0));
    assert_eq!(fewest_stages(&design, &scan, allowed_rpm(&design), 3.0), Some(2));
    let departure = plan.stages.iter().map(|stage| (stage.speed_rpm - 637.0).abs()).fold(0.0, f64::max);
    assert_ne!(
        fewest_stages(&design, &scan, [637.0 - departure + 2.0, 637.0 + departure - 2.0], 3.0),
        Some(2)
    );
}

#[test]
fn every_preset_gets_the_fewest_stages() {
    for design in ["bta-17.75", "gun-drill"].map(|name| Design::preset(name).unwrap()) {
        let plan = plan_for(&design);
        check(&design, &plan).unwrap();
        assert_eq!(
            Some(plan.stages.len()),
            fewest_stages(&design, &fine_scan(&design), allowed_rpm(&design), 3.0)
        );
    }
}

#[test]
fn the_plan_keeps_clear_with_oil_thrust_and_a_turning_tool() {
    for tool_speed_share in [0.0, 0.5, 1.0] {
        let mut design = Design::default_preset().with_oil_and_thrust();
        design.process.tool_speed_share = tool_speed_share;
        let plan = plan_for(&design);
        assert_ne!(plan.stages, plan_for(&Design::default_preset()).stages);
        check(&design, &plan).unwrap();
    }
}

#[test]
fn a_plan_leaves_out_a_speed_beyond_the_materials_range_if_it_can() {
    let mut design = Design::preset("long-bar").unwrap();
    let speeds_rpm =
        |design: &Design| plan_for(design).stages.iter().map(|stage| stage.speed_rpm).collect::<Vec<_>>();
    assert_eq!(speeds_rpm(&design), [530.0, 637.0, 530.0]);
    design.spiralling.slower_percent = 30.0;
    assert!(speeds_rpm(&design).iter().all(|rpm| *rpm <= 530.0));
}

#[test]
fn a_clear_speed_is_left_alone() {
    let mut design = Design::preset("long-bar").unwrap();
    design.process.speed_rpm = 300.5;
    assert_eq!(plan_for(&design).stages.iter().map(|stage| stage.speed_rpm).collect::<Vec<_>>(), [300.5]);
}

#[test]
fn where_no_plan_exists_the_best_is_given_with_its_shortfalls() {
    let mut design = long_bar_at_any_speed();
    design.spiralling.slower_percent = 1.0;
    design.spiralling.faster_percent = 1.0;
    let plan = plan_for(&design);
    check(&design, &plan).unwrap();
    assert_eq!(plan.shortfalls.len(), 2);
    assert!(plan.shortfalls.iter().all(|short| short.clearance_percent < 1.0), "{plan:?}");
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_plan_keeps_the_clearance_that_it_states(design in prop_oneof![3 => plausible(), 1 => extreme()]) {
        let modes = TubeModes::pinned(&design).unwrap();
        match SpeedPlan::new(&design, &modes, &CancelToken::default()) {
            Ok(plan) => check(&design, &plan)?,
            Err(reason) => prop_assert!(reason == Missing::WholeTubeBuckles && design.model.thrust_softens),
        }
    }
}

fn growing_counts(preset: &str) -> Vec<u32> {
    let design = Design::preset(preset).unwrap();
    let trace = Trace::lobes(&design, &TubeModes::pinned(&design).unwrap(), &CancelToken::default()).unwrap();
    assert_eq!(trace.gaps(), []);
    trace.growing().iter().map(|stretch| stretch.count).collect()
}

/// Kind: published result, in Chen.
#[test]
fn a_third_pad_at_210_degrees_stops_3_5_and_7_lobes() {
    let two = growing_counts("gun-drill");
    let three = growing_counts("gun-drill-three-pads");
    assert!([3, 5, 7].iter().all(|count| two.contains(count) && !three.contains(count)), "{two:?} {three:?}");
}

#[test]
fn a_cancelled_study_gives_nothing() {
    let design = Design::default_preset();
    let cancel = CancelToken::default();
    let modes = TubeModes::pinned(&design).unwrap();
    cancel.cancel();
    assert!(
        Trace::lobes(&design, &modes, &cancel).is_none()
            && SpeedPlan::new(&design, &modes, &cancel) == Err(Missing::Cancelled)
    );
}

/// Kind: closed form. The margin is linear in pad 1's angle, so the share that tips is a normal tail.
#[test]
fn the_share_that_loses_support_is_the_tail_of_the_tolerance() {
    let mut design = Design::default_preset();
    let margin_deg = crate::evaluate(&design).unwrap().support_margin_deg.unwrap();
    design.tolerances.insert("head.pads.1.angle_deg".to_owned(), 3.0 * margin_deg / 1.5);
    design.head.pads[1].angle_deg = 200.0;
    let shares = YieldShares::simulate(&design, &CancelToken::default()).unwrap();
    // Beyond 1.5 and within 3 standard deviations lie 6.6 %; three standard errors of 4000 are 1.2 %.
    assert!((shares.unsupported - 0.066).abs() < 0.012 && shares.failed == 0.0, "{shares:?}");
    assert!(shares.within_grade.is_sorted() && shares.within_grade[3] <= 1.0 - shares.unsupported);
    assert_eq!(YieldShares::simulate(&design, &CancelToken::default()), Some(shares));
}

#[test]
fn a_head_whose_hole_lobes_is_a_failure_however_well_it_is_sized() {
    let mut design = Design::preset("alloy-steel-38").unwrap();
    design.add_typical_tolerances();
    let customary = YieldShares::simulate(&design, &CancelToken::default()).unwrap();
    assert!(customary.lobing == 0.0 && customary.within_target > Some(0.95), "{customary:?}");

    design.head.pads[1].angle_deg = 185.0;
    let marginal = YieldShares::simulate(&design, &CancelToken::default()).unwrap();
    assert!((0.05..0.95).contains(&marginal.lobing), "{marginal:?}");
    assert!(marginal.within_target.unwrap() <= 1.0 - marginal.lobing + 1e-12, "{marginal:?}");
}
