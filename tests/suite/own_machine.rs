//! The user's machine: its limits, its tubes and its rests.

use bta_studio::{Analysis, Design, HoleToDrill, MachineLimits, OwnedTube, RequestError, Target};

use crate::{answer, assert_near, assert_refused, data, json, run, run_in_shop, warning_codes};

fn hole_on(diameter_mm: f64, set_limits: impl Fn(&mut MachineLimits)) -> HoleToDrill {
    let mut machine = Design::preset("bta-17.75").unwrap().machine;
    set_limits(&mut machine.limits);
    let mut hole = HoleToDrill::new(Target::H { diameter_mm, grade: 10 }, 800.0, "42CrMo4");
    hole.machine = Some(machine);
    hole
}

#[test]
fn format_3_has_machine_title_block_and_ring_head() {
    let design = Design::load(data("format-3/every-key.ron")).unwrap();
    assert_eq!(design.title_block.part, "Sleeve 7");
    assert_eq!([design.max_drift_mm_per_m, design.machine.limits.max_pressure_mpa], [Some(0.8), Some(6.0)]);
    assert_eq!(design.machine.tubes, [OwnedTube::new(2000.0, 22.0, 14.0)]);
    assert_eq!([design.head.inner_diameter_mm, design.material.feed_share], [2.0, 0.9]);
    assert!(design.head.keeps_core && design.head.chips_pass_inside);
}

#[test]
fn eval_holds_each_limit_against_the_worst_depth() {
    assert_eq!(json(run("eval alloy-steel-38 --json"))["limits"], serde_json::json!([]));

    let at_bottom = json(run("eval alloy-steel-38 --json"));
    let report = json(run(
        "eval alloy-steel-38 --json --set process.depth_mm=10 --set machine.limits.max_power_kw=5 --set machine.limits.max_pressure_mpa=60bar",
    ));
    let [power, pressure] = &report["limits"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&power["name"], &power["holds"]), (&"max_power_kw".into(), &false.into()));
    assert_near(power["needed"].as_f64().unwrap(), at_bottom["power_kw"].as_f64().unwrap(), 1e-9);
    assert_eq!((pressure["available"].as_f64(), pressure["holds"].as_bool()), (Some(6.0), Some(true)));
    assert_eq!(pressure["needed"], at_bottom["oil"]["least_pressure_mpa"]);
    assert_eq!(warning_codes(&report), ["machine_limit"]);
}

#[test]
fn the_least_pressure_adds_one_and_a_half_velocity_heads_at_the_throat() {
    let oil = Analysis::new(Design::preset("alloy-steel-38").unwrap()).evaluation().unwrap().oil.unwrap();
    let mouths_mpa = 1.5 * 870.0 / 2.0 * (oil.bore_m_per_s / 0.6).powi(2) * 1e-6;
    assert_near(oil.least_pressure_mpa - oil.tube_loss_mpa, mouths_mpa, 1e-9);
}

#[test]
fn a_speed_plan_keeps_to_the_top_speed_and_is_checked_at_its_fastest() {
    let mut design = Design::load(data("format-1/long-bar.ron")).unwrap();
    design.process.speed_rpm = 500.0;
    // The material allows no slower speed, so the plan must go faster.
    design.material.min_speed_m_per_min = Some(94.0);
    design.material.max_speed_m_per_min = Some(150.0);
    let fastest = |analysis: &Analysis| {
        analysis.ordered_speeds().unwrap().stages.iter().map(|stage| stage.speed_rpm).fold(0.0, f64::max)
    };
    design.machine.limits.max_speed_rpm = Some(5000.0);
    let free = Analysis::new(design.clone());
    assert!(fastest(&free) > 500.0);
    assert_eq!(free.machine_limits().unwrap()[0].needed, Some(fastest(&free)));

    design.machine.limits.max_speed_rpm = Some(500.0);
    assert!(fastest(&Analysis::new(design)) <= 500.0);
}

#[test]
fn too_little_oil_too_much_feed_and_a_crooked_hole_each_get_their_alert() {
    let cases: [(&str, &[&str]); 6] = [
        ("oil.flow_l_per_min=86", &[]),
        ("oil.flow_l_per_min=85", &["low_oil_flow"]),
        ("process.feed_mm_per_rev=0.29", &[]),
        ("process.feed_mm_per_rev=0.3", &["feed_too_high"]),
        ("machine.bush.offset_side_um=20 --set max_drift_mm_per_m=1", &[]),
        ("machine.bush.offset_side_um=20 --set max_drift_mm_per_m=0.02", &["drift_over_target"]),
    ];
    for (change, expected) in cases {
        let report = json(run(&format!("eval alloy-steel-38 --json --set {change}")));
        let mut codes = warning_codes(&report);
        codes.retain(|code| ["low_oil_flow", "feed_too_high", "drift_over_target"].contains(code));
        assert_eq!(codes, expected, "{change}");
    }
}

#[test]
fn the_worst_drift_of_a_hole_that_comes_back_is_not_at_its_bottom() {
    let drift = |changes: &str| {
        json(run(&format!(
            "straightness bta-17.75 --json --set process.turning=tool --set machine.horizontal=false {changes}"
        )))
    };
    let by_bush = drift("--set machine.bush.offset_side_um=10")["drift"]["side_um"].as_f64().unwrap();
    let by_seal = drift("--set machine.seal.offset_side_um=10")["drift"]["side_um"].as_f64().unwrap();
    let report = drift(&format!(
        "--set machine.bush.offset_side_um=10 --set machine.seal.offset_side_um={:e}",
        -10.0 * by_bush / by_seal
    ));
    assert!(report["drift"]["side_um"].as_f64().unwrap().abs() < 1e-6);
    let path = report["path"].as_array().unwrap().iter();
    let furthest_um = path.map(|centre| centre["side_um"].as_f64().unwrap().abs()).fold(0.0, f64::max);
    assert_eq!(report["worst"]["side_um"].as_f64().unwrap().abs(), furthest_um);
    assert!(furthest_um >= 10.0 && report["worst"]["depth_mm"].as_f64().unwrap() < 1000.0);
}

#[test]
fn a_first_design_stays_inside_each_limit_and_says_what_it_gave_up() {
    type SetLimit = fn(&mut MachineLimits);
    let cases: [(SetLimit, &str); 7] = [
        (|limits| limits.max_speed_rpm = Some(450.0), "spindle speed 450 instead of 509 rpm"),
        (|limits| limits.max_power_kw = Some(11.0), "for the machine's power"),
        (|limits| limits.max_power_kw = Some(6.0), "feed 0."),
        (|limits| limits.max_torque_nm = Some(180.0), "for the machine's torque"),
        (|limits| limits.max_thrust_n = Some(5000.0), "for the machine's thrust"),
        (|limits| limits.max_flow_l_per_min = Some(120.0), "oil flow 120 instead of"),
        (|limits| limits.max_pressure_mpa = Some(0.2), "for the machine's oil pressure"),
    ];
    for (set_limit, words) in cases {
        let first = hole_on(50.0, set_limit).first_design().unwrap();
        assert!(first.reasons[0].falls_short && first.reasons[0].why.contains(words), "{}", first.reasons[0]);
        let analysis = Analysis::new(first.design);
        let check = analysis.machine_limits().unwrap()[0];
        assert!(check.holds && check.needed.unwrap() > 0.75 * check.available, "{check:?}");
        assert!(analysis.quick_alerts().iter().all(|alert| alert.code != "out_of_tolerance"), "{words}");
    }
    let error = hole_on(50.0, |limits| limits.max_torque_nm = Some(20.0)).first_design().unwrap_err();
    assert!(matches!(error, RequestError::Infeasible(why) if why.contains("machine's torque")));
}

#[test]
fn new_takes_the_machines_tube_seal_and_rests_if_the_tube_serves() {
    let folder = tempfile::tempdir().unwrap();
    let new = |hole: &str| run_in_shop(folder.path(), &format!("new --machine lathe-3 --out job.ron {hole}"));
    let made = || Design::load(folder.path().join("job.ron")).unwrap();
    for grade in ["17-4PH", "Inconel718", "Ti-6Al-4V"] {
        assert!(
            answer(new(&format!("--diameter-mm 25.4 --length-mm 900 --material {grade}")))
                .contains("The shop owns it")
        );
        let design = made();
        assert_eq!([design.tube.length_mm, design.machine.seal.standoff_mm], [2000.0, 120.0]);
        assert_eq!((design.machine.rests.len(), design.process.tool_speed_share), (2, 0.5));
        assert!(Analysis::new(design).machine_limits().unwrap().iter().all(|check| check.holds));
    }
    assert!(
        answer(new("--diameter-mm 25.4 --length-mm 1900 --material 4140"))
            .contains("no tube of the shop is long enough")
    );
    assert!(
        answer(new("--diameter-mm 35 --length-mm 900 --material 4140"))
            .contains("no tube of the shop has a size")
    );

    answer(new(
        "--diameter-mm 25.4 --length-mm 900 --material 4140 --tube 21/14 --tube-length-mm 1500 --turning tool",
    ));
    assert_eq!(
        [made().tube.outer_diameter_mm, made().tube.length_mm, made().process.tool_speed_share],
        [21.0, 1500.0, 1.0]
    );
    assert_refused(
        &new("--diameter-mm 25.4 --length-mm 900 --material 4140 --tube 26/14"),
        &["tube.outer_diameter_mm"],
    );
    assert_refused(
        &new("--diameter-mm 25.4 --length-mm 900 --material 4140 --tube-length-mm 800"),
        &["too deep", "nearest hole"],
    );
    assert_refused(
        &run_in_shop(folder.path(), "eval job.ron --set machine=lathe-4"),
        &["lathe-4", "lathe-3"],
    );
}

#[test]
fn rests_follow_the_tubes_length_unless_they_are_set_too() {
    let rest_mm = |changes: &str| {
        let report = json(run(&format!("eval alloy-steel-38 --json --set tube.length_mm=2152{changes}")));
        report["design"]["machine"]["rests"][0]["position_mm"].as_f64().unwrap()
    };
    assert_eq!(rest_mm(""), 1000.0);
    assert_eq!(rest_mm(" --set machine.rests.1.stiffness_n_per_m=2e8"), 724.0);
}
