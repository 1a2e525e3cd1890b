use proptest::prelude::*;

use super::space::makeable;
use super::workshop::worst_cases;
use super::{BestDesign, Goal, LobeLimit, Objective, Obstacle, optimise, trade_off};
use crate::design::arbitrary::{plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, Rest, Units};
use crate::evaluate;
use crate::model::Solver;
use crate::study::gain::{LobeLevel, LobeScreen, Sampling};
use crate::study::safeguards::HoleEnds;
use crate::study::{CancelToken, LobeGains, Trace};

fn best(design: &Design, goal: &Goal) -> Result<BestDesign, Obstacle> {
    optimise(design, goal, &CancelToken::default(), &|_| {}).unwrap()
}

fn allowing_lobes(design: &Design) -> Goal {
    Goal { lobe_limit: LobeLimit::Unlimited, ..Goal::standard(design) }
}

fn gain_log10(design: &Design) -> f64 {
    LobeGains::solve(design, &mut Solver::default(), &CancelToken::default()).unwrap().greatest().log10
}

fn tenths_within([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    let tenths = evenly_spaced([(10.0 * low).ceil(), (10.0 * high).floor()], count);
    tenths.into_iter().map(|tenths| tenths.round() / 10.0).collect()
}

fn best_on_grid(design: &Design, goal: &Goal, count: usize) -> Option<f64> {
    grid(design, goal, count).first().map(|(oversize_um, _)| *oversize_um)
}

/// The oversize at full depth over a grid of the first two pads' angles, straight from the model. The least comes first.
fn grid(design: &Design, goal: &Goal, count: usize) -> Vec<(f64, [f64; 2])> {
    let mut trial = design.clone();
    let mut solver = Solver::default();
    let mut found = Vec::new();
    let safeguards = goal.safeguards(design, &mut solver);
    trial.process.depth_mm = design.full_depth_mm();
    for a in tenths_within(goal.variables[0].1, count) {
        for b in tenths_within(goal.variables[1].1, count) {
            goal.variables[0].0.set(&mut trial, a);
            goal.variables[1].0.set(&mut trial, b);
            let statics = trial.check().ok().map(|()| solver.statics(&trial));
            let kept = statics.filter(|statics| {
                statics.support.is_some_and(|support| support.margin_deg >= goal.min_margin_deg)
                    && safeguards.lost_seat(&trial).is_none()
                    && HoleEnds::of(&trial, statics)
                        .is_ok_and(|ends| safeguards.loss(&trial, statics, &ends).is_none())
            });
            found.extend(kept.and_then(|statics| Some((statics.hole()?.oversize_um, [a, b]))));
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    found
}

#[test]
fn the_presets_beat_a_fine_grid_and_repeat() {
    for design in ["bta-17.75", "long-bar", "gun-drill"].map(|name| Design::preset(name).unwrap()) {
        let goal = allowing_lobes(&design);
        let optimum = best(&design, &goal).unwrap();
        assert!(optimum.merit.oversize_um <= best_on_grid(&design, &goal, 501).unwrap());
        assert!(evaluate(&optimum.design).unwrap().support_margin_deg.unwrap() >= 15.0);
        assert_eq!(goal.binding(&optimum, Units::Metric)[0], "support margin ≥ 15°");
        assert_eq!(best(&design, &goal), Ok(optimum));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn any_design_does_as_well_as_a_grid(design in plausible()) {
        let mut goal = allowing_lobes(&design);
        goal.variables.truncate(2);
        if let Some(grid) = best_on_grid(&design, &goal, 101) {
            let found = best(&design, &goal).unwrap().merit.oversize_um;
            prop_assert!(found <= grid + 1e-5 * grid.abs(), "{found} against {grid}");
        }
    }
}

#[test]
fn other_objectives_are_met() {
    let design = Design::default_preset();
    let mut at_bottom =
        best(&design, &Goal { objective: Objective::TargetDiameterMm(17.79), ..allowing_lobes(&design) })
            .unwrap()
            .design;
    at_bottom.process.depth_mm = 1000.0;
    assert!((evaluate(&at_bottom).unwrap().hole.unwrap().diameter_mm - 17.79).abs() < 1e-6);
    let mut even = Goal { objective: Objective::EvenLoads, ..allowing_lobes(&design) };
    even.variables[1].1 = [130.0, 200.0];
    let even = best(&design, &even).unwrap().design;
    // The loads are equal within half a step of the second pad's angle.
    let difference_n = |turn_deg: f64| {
        let mut turned = even.clone();
        turned.head.pads[1].angle_deg += turn_deg;
        let pads = evaluate(&turned).unwrap().pads;
        pads[0].load_n - pads[1].load_n
    };
    assert!(difference_n(-0.051) * difference_n(0.051) < 0.0);
}

#[test]
fn the_constraint_that_cannot_be_kept_is_named() {
    let design = Design::default_preset();
    let standard = allowing_lobes(&design);
    let margin = best(&design, &Goal { min_margin_deg: 60.0, ..standard.clone() });
    assert!(matches!(margin, Err(Obstacle::MarginDeg(most)) if (43.8..43.9).contains(&most)), "{margin:?}");
    assert!(matches!(
        best(&design, &Goal { max_load_n: Some(100.0), ..standard.clone() }),
        Err(Obstacle::LoadN(_))
    ));
    let limited = Goal { max_load_n: Some(750.0), ..standard };
    let held = best(&design, &limited).unwrap();
    assert!(held.merit.heaviest_load_n <= 750.0);
    assert!(limited.binding(&held, Units::Metric).contains(&"pad load ≤ 750 N".to_owned()));
}

#[test]
fn a_design_without_growing_lobes_has_none_on_the_whole_chart() {
    let design = Design::preset("alloy-steel-38").unwrap();
    let goal = |bounds| Goal {
        variables: vec![(Parameter::pad_angle(1), bounds)],
        min_margin_deg: 5.0,
        lobe_limit: LobeLimit::NoGrowth,
        ..Goal::standard(&design)
    };
    let found = best(&design, &goal([160.0, 200.0])).unwrap().design;
    let chart =
        Trace::lobes(&found, &Solver::default().modes(&found).unwrap(), &CancelToken::default()).unwrap();
    assert_eq!((chart.growing(), chart.gaps()), (vec![], vec![]));
    assert!(matches!(best(&design, &goal([190.0, 195.0])), Err(Obstacle::Growth(_))));
}

#[test]
fn microns_are_not_bought_with_lobes() {
    let design = Design::on_chens_wall("bta-17.75");
    let goal = Goal::standard(&design);
    let limited = best(&design, &goal).unwrap();
    let free = best(&design, &allowing_lobes(&design)).unwrap();
    assert!(gain_log10(&limited.design) <= 2.0 && gain_log10(&free.design) > 80.0);
    assert!(goal.binding(&limited, Units::Metric).contains(&"lobe gain ≤ 100×".to_owned()));
    assert_eq!(best(&design, &goal), Ok(limited));
}

#[test]
fn no_design_on_a_grid_beats_the_best_within_the_gain_limit() {
    for design in ["bta-17.75", "long-bar"].map(|name| Design::preset(name).unwrap()) {
        let goal = Goal::standard(&design);
        let found_um = best(&design, &goal).unwrap().merit.oversize_um;
        let modes = Solver::default().modes(&design).unwrap();
        let screen = LobeScreen::new(&design, &modes);
        let keeps =
            |head: &Design, log10| screen.level(head, Sampling::Fine, LobeLevel::gain_up_to(log10)).is_some();
        let mut trial = design.clone();
        for (oversize_um, angles_deg) in
            grid(&design, &goal, 126).into_iter().take_while(|(um, _)| *um < found_um)
        {
            [trial.head.pads[0].angle_deg, trial.head.pads[1].angle_deg] = angles_deg;
            let passes = keeps(&trial, 1.0) && worst_cases(&trial).iter().all(|head| keeps(head, 2.0));
            assert!(!passes, "{angles_deg:?} gives {oversize_um} µm, against {found_um}");
        }
    }
}

#[test]
fn every_result_can_be_made_and_keeps_its_limits() {
    let mut in_the_shop = Design::default_preset().with_oil_and_thrust();
    in_the_shop.machine.rests = vec![Rest::new(0.0, 0.0, 1e7); 2];
    in_the_shop.space_rests_evenly();
    in_the_shop.process.tool_speed_share = 1.0;
    let presets = ["gun-drill", "gun-drill-three-pads"].map(|name| Design::preset(name).unwrap());
    for design in presets.into_iter().chain([in_the_shop]) {
        let found = best(&design, &Goal::standard(&design)).unwrap();
        assert_eq!(found.gain.unwrap().log10, gain_log10(&found.design));
        assert!(gain_log10(&found.design) <= gain_log10(&design).max(2.0));
        assert!(evaluate(&found.design).unwrap().support_margin_deg.unwrap() >= 15.0);
        for pad in &found.design.head.pads {
            assert_eq!(format!("{:.1}", pad.angle_deg).parse(), Ok(pad.angle_deg));
        }
    }
}

#[test]
fn a_gain_that_cannot_be_kept_is_named() {
    let design = Design::on_chens_wall("bta-17.75");
    let goal = Goal { variables: vec![(Parameter::pad_angle(1), [157.0, 159.0])], ..Goal::standard(&design) };
    assert!(matches!(best(&design, &goal), Err(Obstacle::Gain { log10, limit_log10: 2.0 }) if log10 > 20.0));
}

#[test]
fn the_least_growth_is_found_on_the_safe_island() {
    let design = Design::on_chens_wall("bta-17.75");
    let found =
        best(&design, &Goal { objective: Objective::LeastLobeGrowth, ..Goal::standard(&design) }).unwrap();
    assert!(found.merit.objective < 0.0 && gain_log10(&found.design) < 0.3, "{:?}", found.merit);

    // At 85.5° and 169.7°, which is the edge of that island, the oversize is 33.1 µm.
    let without_growth =
        best(&design, &Goal { lobe_limit: LobeLimit::NoGrowth, ..Goal::standard(&design) }).unwrap();
    assert!((33.0..33.2).contains(&without_growth.merit.oversize_um), "{:?}", without_growth.merit);
}

#[test]
fn values_are_rounded_into_their_bounds() {
    let design = Design::default_preset();
    let made = |path: &str, bounds: [f64; 2], value: f64| {
        makeable(&design, design.parameter(path).unwrap(), bounds, value)
    };
    assert_eq!(made("head.pads.1.angle_deg", [60.0, 100.0], 90.8846), 90.9);
    assert_eq!(made("head.pads.1.angle_deg", [60.0, 90.89], 90.8846), 90.8);
    assert_eq!(made("head.pads.1.angle_deg", [90.82, 90.89], 90.8846), 90.88);
    assert_eq!(made("head.diameter_mm", [17.0, 18.0], 17.734_56), 17.735);
    assert_eq!(made("head.back_taper_deg", [0.0, 0.3], 0.034_56), 0.035);
    assert_eq!(made("machine.seal.stiffness_n_per_m", [1e6, 1e8], 12_345_678.0), 1.23e7);
}

#[test]
fn more_margin_never_comes_with_less_oversize() {
    let design = Design::default_preset();
    let front = trade_off(&design, &Goal::standard(&design), &CancelToken::default()).unwrap();
    let curves =
        [(front.ignoring_lobes, allowing_lobes(&design)), (front.within_gain_limit, Goal::standard(&design))];
    for (curve, goal) in curves {
        assert!(curve.len() > 6 && curve.is_sorted_by_key(|[_, oversize]| *oversize));
        assert!((curve[6][1] - best(&design, &goal).unwrap().merit.oversize_um).abs() < 0.01, "{curve:?}");
    }
}
