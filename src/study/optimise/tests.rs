use proptest::prelude::*;

use super::{BestDesign, Goal, Objective, Obstacle, optimise, trade_off};
use crate::design::arbitrary::{plausible, seeded};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, Units};
use crate::evaluate;
use crate::model::Solver;
use crate::study::{CancelToken, Trace};

fn best(design: &Design, goal: &Goal) -> Result<BestDesign, Obstacle> {
    optimise(design, goal, &CancelToken::default(), &|_| {}).unwrap()
}

/// The least oversize at full depth over a grid of the first two variables, straight from the model.
fn best_on_grid(design: &Design, goal: &Goal, count: usize) -> Option<f64> {
    let mut trial = design.clone();
    let mut solver = Solver::default();
    let mut least = None::<f64>;
    trial.process.depth_mm = design.full_depth_mm();
    for a in evenly_spaced(goal.variables[0].1, count) {
        for b in evenly_spaced(goal.variables[1].1, count) {
            goal.variables[0].0.set(&mut trial, a);
            goal.variables[1].0.set(&mut trial, b);
            let statics = trial.check().ok().map(|()| solver.statics(&trial));
            let kept = statics.filter(|statics| {
                statics.support.is_some_and(|support| support.margin_deg >= goal.min_margin_deg)
            });
            least = least
                .into_iter()
                .chain(kept.and_then(|statics| Some(statics.hole()?.oversize_um)))
                .reduce(f64::min);
        }
    }
    least
}

#[test]
fn the_presets_beat_a_fine_grid_and_repeat() {
    for design in ["bta-17.75", "long-bar", "gun-drill"].map(|name| Design::preset(name).unwrap()) {
        let goal = Goal::standard(&design);
        let optimum = best(&design, &goal).unwrap();
        assert!(optimum.merit.oversize_um <= best_on_grid(&design, &goal, 501).unwrap());
        assert!(evaluate(&optimum.design).unwrap().support_margin_deg.unwrap() >= 15.0);
        assert_eq!(goal.binding(&optimum.design, &optimum.merit, Units::Metric)[0], "support margin ≥ 15°");
        assert_eq!(best(&design, &goal), Ok(optimum));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn any_design_does_as_well_as_a_grid(design in plausible()) {
        let mut goal = Goal::standard(&design);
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
        best(&design, &Goal { objective: Objective::TargetDiameterMm(17.79), ..Goal::standard(&design) })
            .unwrap()
            .design;
    at_bottom.process.depth_mm = 1000.0;
    assert!((evaluate(&at_bottom).unwrap().hole.unwrap().diameter_mm - 17.79).abs() < 1e-6);
    let mut even = Goal { objective: Objective::EvenLoads, ..Goal::standard(&design) };
    even.variables[1].1 = [130.0, 200.0];
    let even = best(&design, &even).unwrap().design;
    let pads = evaluate(&even).unwrap().pads;
    assert!((pads[0].load_n / pads[1].load_n - 1.0).abs() < 1e-4);
}

#[test]
fn the_constraint_that_cannot_be_kept_is_named() {
    let design = Design::default_preset();
    let standard = Goal::standard(&design);
    let margin = best(&design, &Goal { min_margin_deg: 60.0, ..standard.clone() });
    assert!(matches!(margin, Err(Obstacle::MarginDeg(most)) if (most - 43.9).abs() < 0.1), "{margin:?}");
    assert!(matches!(
        best(&design, &Goal { max_load_n: Some(100.0), ..standard.clone() }),
        Err(Obstacle::LoadN(_))
    ));
    let limited = Goal { max_load_n: Some(750.0), ..standard };
    let held = best(&design, &limited).unwrap();
    assert!(held.merit.heaviest_load_n <= 750.0);
    assert!(
        limited.binding(&held.design, &held.merit, Units::Metric).contains(&"pad load ≤ 750 N".to_owned())
    );
}

#[test]
fn a_design_without_growing_lobes_has_none_on_the_whole_chart() {
    let design = Design::preset("gun-drill-three-pads").unwrap();
    let goal = |bounds| Goal {
        variables: vec![(Parameter::pad_angle(2), bounds)],
        min_margin_deg: 5.0,
        forbids_lobes: true,
        ..Goal::standard(&design)
    };
    let found = best(&design, &goal([0.0, 30.0])).unwrap().design;
    let chart =
        Trace::lobes(&found, &Solver::default().modes(&found).unwrap(), &CancelToken::default()).unwrap();
    assert_eq!((chart.growing(), chart.gaps()), (vec![], vec![]));
    assert!(matches!(best(&design, &goal([245.0, 255.0])), Err(Obstacle::Growth(_))));
}

#[test]
fn more_margin_never_comes_with_less_oversize() {
    let design = Design::default_preset();
    let front = trade_off(&design, &Goal::standard(&design), &CancelToken::default()).unwrap();
    assert!(front.len() > 10 && front.is_sorted_by_key(|[_, oversize]| *oversize));
    assert!((front[6][1] - best(&design, &Goal::standard(&design)).unwrap().merit.oversize_um).abs() < 0.01);
}
