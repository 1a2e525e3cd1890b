//! What an analysis keeps, defers and refuses.

use super::{Analysis, OptimiserSettings, RequestError, SlowResult, SweepAxis};
use crate::design::{Design, Parameter, ProblemKind};
use crate::model::{Missing, Solver};
use crate::study::{CancelToken, Output};

fn long_bar() -> Design {
    Design::preset("long-bar").unwrap()
}

#[test]
fn a_slow_result_is_kept_exactly_when_an_edit_leaves_it_unchanged() {
    let solved = Analysis::new(long_bar());
    solved.alerts();
    let window = solved.deferring_slow_results();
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
fn a_deferred_result_is_pending_until_it_is_handed_in_or_given_up() {
    let window = Analysis::new(long_bar()).deferring_slow_results();
    assert_eq!(window.speed_plan(), Err(Missing::Pending));
    assert_eq!(window.alerts(), window.quick_alerts());

    let job = window.clone().with_cancel_token(CancelToken::default());
    let plan = job.speed_plan().unwrap();
    window.adopt(&job);
    assert_eq!(window.speed_plan(), Ok(plan));
    window.give_up(SlowResult::Lobes);
    assert_eq!(window.growing_lobes(), Err(Missing::InternalError));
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
fn every_result_is_the_same_from_the_caches_as_from_a_study() {
    let design = long_bar().with_oil_and_thrust();
    let analysis = Analysis::new(design.clone());
    let mut solver = Solver::default();
    // One count of lobes stands for all twelve, each of which a study would solve the whole hole for.
    for output in Output::all(&design)
        .filter(|output| !output.path().starts_with("lobes.") || output.path().contains(".5."))
    {
        assert_eq!(
            analysis.value_of(output),
            Ok(output.solve(&design, &mut solver).unwrap()),
            "{}",
            output.path()
        );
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
