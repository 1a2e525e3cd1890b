//! The user's own head: counterboring, trepanning, masters and balance.

use bta_studio::{Analysis, CuttingLaw, Design, Objective, Operation, OptimiserSettings, Tooth};

use crate::{answer, assert_near, assert_refused, json, run, run_in_shop, warning_codes};

/// With Kienzle's law and square edges, the force per width is the same at every radius: M = kc·f·(D² − d²)/8.
#[test]
fn the_torque_of_a_trepanning_head_meets_its_closed_form() {
    let mut design = Design::preset("trepanning-100").unwrap();
    design.material.cutting = CuttingLaw::kienzle(2000.0, 0.25, 0.0, 0.5);
    design.process.feed_mm_per_rev = 0.2;
    design.head.diameter_mm = 100.0;
    design.head.inner_diameter_mm = 48.0;
    let force_n_per_mm = 2000.0 * 0.2_f64.powf(0.75);
    for teeth in [vec![Tooth::new(0.0, 1.0)], vec![Tooth::new(180.0, 0.6), Tooth::new(0.0, 1.0)]] {
        design.head.teeth = teeth;
        let forces = Analysis::new(design.clone()).evaluation().unwrap().forces.unwrap();
        assert_near(
            forces.cutting_torque_nm,
            1e-3 * force_n_per_mm * (100.0 * 100.0 - 48.0 * 48.0) / 8.0,
            1e-12,
        );
        assert_near(forces.cutting_thrust_n, 0.5 * force_n_per_mm * 26.0, 1e-12);
    }
}

#[test]
fn the_oil_leaves_through_the_ring_around_a_core() {
    let design = Design::preset("trepanning-100").unwrap();
    let ring_mm2 = std::f64::consts::FRAC_PI_4
        * (design.tube.inner_diameter_mm.powi(2) - design.head.inner_diameter_mm.powi(2));
    let oil = Analysis::new(design).evaluation().unwrap().oil.unwrap();
    assert_near(oil.bore_m_per_s, oil.flow_l_per_min * 1e3 / 60.0 / ring_mm2, 1e-12);
}

#[test]
fn new_counterbores_and_trepans_and_refuses_impossible_sizes_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let new = |flags: &str| {
        run_in_shop(
            folder.path(),
            &format!(
                "new --diameter-mm 80 --length-mm 900 --material S355 --tolerance H11 --out a.ron {flags}"
            ),
        )
    };
    for (flags, operation, teeth) in [
        ("--prebore-mm 60", Operation::Counterboring, 1),
        ("--prebore-mm 20", Operation::Counterboring, 3),
        ("--core-mm 38", Operation::Trepanning, 1),
        ("--inserts five", Operation::Solid, 5),
        ("--like trepanning-100", Operation::Trepanning, 1),
    ] {
        answer(new(flags));
        let head = Design::load(folder.path().join("a.ron")).unwrap().head;
        assert_eq!((head.operation(), head.teeth.len()), (operation, teeth), "{flags}");
        assert_eq!(warning_codes(&json(run_in_shop(folder.path(), "eval a.ron --json"))), [""; 0], "{flags}");
    }
    assert_refused(&new("--prebore-mm 80"), &["head.inner_diameter_mm", "nothing to cut"]);
    assert_refused(&new("--core-mm 52"), &["head.inner_diameter_mm", "no room"]);
    assert_refused(&new("--core-mm 0"), &["--core-mm", "above zero"]);
    assert_refused(
        &run("eval alloy-steel-38 --set head.inner_diameter_mm=12"),
        &["head.inner_diameter_mm", "tooth 1"],
    );
}

#[test]
fn new_keeps_the_angles_and_hand_overs_of_a_master() {
    let folder = tempfile::tempdir().unwrap();
    let mut master = Design::preset("cast-iron-65").unwrap();
    master.head.pads[0].angle_deg = 80.0;
    master.head.teeth[1].outer_radius_ratio = 0.58;
    master.save(folder.path().join("master.ron")).unwrap();
    answer(run_in_shop(
        folder.path(),
        "new --diameter-mm 32.5 --length-mm 600 --material EN19 --like master.ron --out a.ron",
    ));
    let head = Design::load(folder.path().join("a.ron")).unwrap().head;
    assert_eq!([head.pads[0].angle_deg, head.teeth[1].outer_radius_ratio], [80.0, 0.58]);
    assert_near(head.pads[0].length_mm, master.head.pads[0].length_mm / 2.0, 0.01);
}

#[test]
fn balancing_lowers_the_pad_load_and_keeps_guidance_and_target() {
    let before = Analysis::new(Design::preset("alloy-steel-38").unwrap());
    let mut settings = OptimiserSettings::default();
    settings.objective = Objective::LeastPadLoad;
    let optimum = before.optimise(&settings).unwrap();
    let after = before.for_design(optimum.design);
    assert!(after.result("pads.1.load_n").unwrap() < 0.8 * before.result("pads.1.load_n").unwrap());
    assert!(after.result("side_force_share").unwrap() >= 0.15);
    assert_eq!(after.design().head.pads, before.design().head.pads);
    assert!(
        optimum.new_alerts.iter().all(|alert| alert.severity == bta_studio::Severity::Info),
        "{:?}",
        optimum.new_alerts
    );

    let again = after.for_design(after.optimise(&settings).unwrap().design);
    assert_near(again.result("pads.1.load_n").unwrap(), after.result("pads.1.load_n").unwrap(), 0.02);
    assert!(again.design().head.teeth[0].outer_radius_ratio > 1.0 / 6.0);

    assert_refused(&run("optimize trepanning-100 --objective pad-load --out never.ron"), &["one tooth"]);
}
