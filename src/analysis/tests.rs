//! What an analysis keeps, defers and refuses.

use proptest::prelude::*;

use super::{Analysis, MapSpec, OptimiserSettings, Output, RequestError, SlowResult, SweepAxis};
use crate::design::arbitrary::{plausible, seeded};
use crate::design::{Choice, Design, Parameter, ProblemKind, Units};
use crate::model::{Missing, NoAnswer};
use crate::study::{CancelToken, Chains};

fn long_bar() -> Design {
    Design::preset("long-bar").unwrap()
}

#[test]
fn a_slow_result_is_kept_exactly_when_an_edit_leaves_it_unchanged() {
    let solved = Analysis::new(long_bar());
    solved.alerts();
    let window = solved.in_window();
    let is_kept_after = |parameter: Parameter| {
        let mut design = long_bar();
        parameter.set(&mut design, 0.9 * parameter.get(&long_bar()).unwrap());
        let next = window.for_design(design);
        [SlowResult::Lobes, SlowResult::SpeedPlan].map(|result| !next.is_pending(result))
    };
    assert_eq!(is_kept_after(Parameter::depth()), [true, true]);
    assert_eq!(is_kept_after(Parameter::speed()), [false, false]);
    assert_eq!(is_kept_after(Parameter::named("tube.length_mm", 0)), [false, false]);
}

#[test]
fn a_slow_result_is_pending_in_the_window_until_it_is_handed_in() {
    let window = Analysis::new(long_bar()).in_window();
    assert!(window.is_pending(SlowResult::SpeedPlan));
    assert_eq!(window.alerts(), window.quick_alerts());

    let worker = Analysis::new(long_bar());
    let plan = worker.speed_plan().unwrap();
    window.hand_in(worker.solved(SlowResult::SpeedPlan).unwrap());
    assert!(!window.is_pending(SlowResult::SpeedPlan) && window.is_pending(SlowResult::Lobes));
    assert_eq!(window.speed_plan(), Ok(plan));
}

#[test]
fn cancelled_work_can_be_asked_for_again() {
    let token = CancelToken::default();
    token.cancel();
    let analysis = Analysis::new(long_bar()).with_cancel_token(token);
    assert_eq!(analysis.growing_lobes(), Err(Missing::Cancelled));
    assert!(analysis.with_cancel_token(CancelToken::default()).growing_lobes().is_ok());
}

#[test]
fn a_sweep_gives_what_the_analysis_of_each_design_gives_even_if_its_head_tips() {
    let start = Analysis::new(Design::default_preset());
    let paths = start.result_paths();
    let paths: Vec<&str> = paths.iter().map(String::as_str).collect();
    for row in start.sweep(&[SweepAxis::new("head.pads.1.angle_deg", 90.0..=120.0, 2)], &paths).unwrap() {
        let mut design = Design::default_preset();
        design.head.pads[0].angle_deg = row.values[0];
        let fresh = Analysis::new(design);
        for (path, result) in paths.iter().zip(row.results) {
            assert_eq!(result.map_err(RequestError::from), fresh.result(path), "{path}");
        }
        assert_eq!(fresh.result("support_margin_deg").unwrap() < 0.0, row.values[0] == 120.0);
    }
}

/// Every listed result, and the cached ones that the list does not cover, by name.
fn everything(analysis: &Analysis) -> Vec<(String, Result<f64, Missing>)> {
    let design = analysis.design();
    let mut results: Vec<_> =
        Output::all(design).map(|output| (output.path(), analysis.value_of(output))).collect();
    results.push(("ordered power".to_owned(), analysis.ordered_power_kw()));
    results
}

/// The chains depend on few values and take long, so they are compared on their own.
fn chains_hz(analysis: &Analysis) -> Result<[f64; 8], Missing> {
    analysis.get::<Chains>()?.beam.bending_hz(analysis.design(), analysis.design().process.depth_mm)
}

/// Each design that differs from `design` in one number or one choice, with the path of that.
fn neighbours(design: &Design) -> Vec<(String, Design)> {
    let mut neighbours = Vec::new();
    for (parameter, value) in Parameter::values(design) {
        let [from, to] = parameter.slider(design).ends;
        let moved =
            [0.97 * value, 1.03 * value, value + 0.03 * (to - from)].into_iter().filter(|new| *new != value);
        let mut edits = moved.map(|new| {
            let mut edited = design.clone();
            parameter.set(&mut edited, new);
            edited
        });
        neighbours
            .extend(edits.find(|edited| edited.check().is_ok()).map(|edited| (parameter.path(), edited)));
    }
    for choice in Choice::all() {
        for option in choice.options().iter().filter(|option| !(option.is_chosen)(design)) {
            let mut edited = design.clone();
            edited.assign(choice.path, option.value).unwrap();
            neighbours.push((choice.path.to_owned(), edited));
        }
    }
    neighbours
}

fn assert_same_as_fresh(solved: &Analysis, path: &str, design: Design) {
    let kept = solved.for_design(design.clone());
    let fresh = Analysis::new(design);
    for ((name, kept), (_, fresh)) in everything(&kept).into_iter().zip(everything(&fresh)) {
        assert_eq!(kept, fresh, "{name} after a change of {path}");
    }
    // Chains that were not taken over would be solved afresh, and so cannot be stale.
    if kept.solved(SlowResult::Chains).is_some() {
        let fresh_beam = Chains::beam(fresh.design()).unwrap();
        let fresh_hz = fresh_beam.bending_hz(fresh.design(), fresh.design().process.depth_mm);
        assert_eq!(chains_hz(&kept), fresh.statics().and(fresh_hz), "the chains after a change of {path}");
    }
}

fn fully_solved(design: Design) -> Analysis {
    let analysis = Analysis::new(design);
    everything(&analysis);
    _ = chains_hz(&analysis);
    analysis
}

#[test]
fn after_a_change_of_any_parameter_every_result_is_that_of_a_fresh_analysis() {
    for design in [long_bar(), Design::preset("stainless-20").unwrap()] {
        let solved = fully_solved(design);
        for (path, edited) in neighbours(solved.design()) {
            assert_same_as_fresh(&solved, &path, edited);
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_same_holds_for_any_design_and_for_what_no_key_holds(design in plausible(), pick: prop::sample::Index) {
        let solved = fully_solved(design.clone());
        let (path, edited) = pick.get(&neighbours(&design)).clone();
        assert_same_as_fresh(&solved, &path, edited);

        let mut renamed = Design { name: "Other".to_owned(), target: None, ..design };
        renamed.add_typical_tolerances();
        renamed.process.depth_mm *= 0.5;
        assert_same_as_fresh(&solved, "the name, target, tolerances and depth", renamed);
    }
}

#[test]
fn a_design_that_cannot_be_built_gives_its_reason_for_everything() {
    let mut design = long_bar();
    design.head.pads.clear();
    let analysis = Analysis::new(design);
    let reason = Missing::InvalidDesign(ProblemKind::PartCount);
    for path in analysis.result_paths() {
        assert_eq!(analysis.result(&path), Err(RequestError::Missing(reason)), "{path}");
    }
    assert_eq!(analysis.hole_at(0.0), Err(reason));
    assert_eq!(analysis.optimise(&OptimiserSettings::default()), Err(reason.into()));
    assert_eq!(analysis.alerts()[0].code, "invalid_design");
}

#[test]
fn a_wrong_request_names_its_cause() {
    let analysis = Analysis::new(long_bar());
    let sweep = |path: &str, to: f64, count: usize, result: &str| {
        analysis.sweep(&[SweepAxis::new(path, 0.0..=to, count)], &[result]).unwrap_err().to_string()
    };
    assert!(sweep("process.depth", 1.0, 2, "thrust_n").contains("did you mean process.depth_mm?"));
    assert!(sweep("process.depth_mm", 1.0, 2, "thrust").contains("did you mean thrust_n?"));
    assert!(sweep("process.depth_mm", f64::NAN, 2, "thrust_n").contains("finite ends"));
    assert!(sweep("process.depth_mm", 1.0, 0, "thrust_n").contains("1 or more"));
    assert!(sweep("process.depth_mm", 1.0, 2_000_000, "thrust_n").contains("more than 1000000"));

    let optimise = |settings: OptimiserSettings| analysis.optimise(&settings).unwrap_err();
    let variables = vec![("head.pads.1.angle_deg".to_owned(), 0.0..=f64::NAN)];
    assert!(
        optimise(OptimiserSettings { variables, ..Default::default() }).to_string().contains("not a finite")
    );
    let too_safe = optimise(OptimiserSettings { min_margin_deg: 120.0, ..Default::default() });
    assert!(matches!(too_safe, RequestError::Infeasible(why) if why.contains("support margin")));
}

#[test]
fn a_map_holds_the_model_s_values_and_its_reasons() {
    let design = Design::default_preset();
    let spec = MapSpec::fitted(&design, [0, 1].map(Parameter::pad_angle), Output::OVERSIZE, Units::Metric);
    let cells = spec.cells(&Analysis::new(design.clone()), 20).unwrap();
    let mut trial = design.clone();
    trial.head.pads[0].angle_deg = spec.axes[0].1.cell_centre(13, 20);
    trial.head.pads[1].angle_deg = spec.axes[1].1.cell_centre(9, 20);
    assert_eq!(cells[13][9], Ok(crate::evaluate(&trial).unwrap().hole.unwrap().oversize_um));
    assert_eq!(
        (cells[19][10], cells[19][2]),
        (
            Err(Missing::NoAnswer(NoAnswer::HeadUnsupported)),
            Err(Missing::InvalidDesign(ProblemKind::PadsOverlap))
        )
    );
}

#[test]
fn influences_are_ranked() {
    let mut design = Design::default_preset();
    design.tolerances = [("head.diameter_mm", 0.01), ("head.mass_kg", 0.01), ("head.pads.1.angle_deg", 25.0)]
        .map(|(path, size)| (path.to_owned(), size))
        .into();
    let ranked = Analysis::new(design).influences("hole.diameter_mm").unwrap();
    assert_eq!(
        ranked.iter().map(|influence| influence.parameter.spec.label).collect::<Vec<_>>(),
        ["Position angle", "Head diameter", "Head mass"]
    );
    assert_eq!(ranked[0].changes[1], Err(Missing::NoAnswer(NoAnswer::HeadUnsupported)));
    assert!((ranked[1].changes[1].unwrap() - 0.01).abs() < 1e-4);
}
