use super::{Remedy, Search, pads};
use crate::analysis::Analysis;
use crate::analysis::alerts::{Alert, Severity};
use crate::design::number::evenly_spaced;
use crate::design::{Damper, Design, Units};
use crate::study::CancelToken;

/// On Chen's wall every crossing is a warning, which gives the remedies something to cure.
fn preset_with(name: &str, changes: &[(&str, &str)]) -> Design {
    let mut design = Design::on_chens_wall(name);
    for (path, value) in changes {
        design.assign(path, value).unwrap();
    }
    design
}

/// Its long span behind the seal bears less than twice the thrust.
fn slender() -> Design {
    preset_with("bta-17.75", &[("tube.length_mm", "3000")])
}

/// Its hole is so short that one speed can keep clear, but its own speed meets the first mode.
fn short_hole() -> Design {
    preset_with("long-bar", &[("process.hole_length_mm", "120"), ("process.depth_mm", "0")])
}

/// Searches for the remedy of the alert `code`, and checks what is found against a fresh analysis.
fn remedy(analysis: &Analysis, code: &str) -> Option<Remedy> {
    let alerts = analysis.alerts();
    let alert = alerts.iter().find(|alert| alert.code == code).unwrap_or_else(|| panic!("{alerts:?}"));
    let remedy = analysis.search_for_remedy(alert, &alerts)?;
    for after in Analysis::new(remedy.design.clone()).alerts() {
        let is_old = alerts.iter().any(|old| old.code == after.code && old.severity <= after.severity);
        assert!(after.code != code && (is_old || after.severity == Severity::Info), "{after:?}");
    }
    Some(remedy)
}

fn least_clearance_percent(design: &Design) -> f64 {
    let mut least = f64::MAX;
    for row in Analysis::new(design.clone()).frequencies_over_depth(301).unwrap() {
        for mode_hz in row.bending_hz {
            for multiple in &design.spiralling.multiples {
                let ratio = f64::from(*multiple) * design.spindle_hz() / mode_hz;
                least = least.min(100.0 * (1.0 - ratio.min(1.0 / ratio)));
            }
        }
    }
    least
}

#[test]
fn the_clear_speed_is_round_keeps_the_clearance_and_has_no_nearer_neighbour() {
    // No speed is to be passed over for being too fast for the material.
    let mut design = short_hole();
    design.material.max_speed_m_per_min = Some(200.0);
    let found = remedy(&Analysis::new(design.clone()), "spiralling_crossing").unwrap();
    let speed_rpm = found.design.process.speed_rpm;
    assert_eq!(found.label, format!("Use {speed_rpm} rpm"));
    assert_eq!(speed_rpm % 5.0, 0.0);
    assert!(least_clearance_percent(&found.design) >= 3.0);

    let mut nearer = found.design;
    nearer.process.speed_rpm += 5.0 * (design.process.speed_rpm - speed_rpm).signum();
    assert!(least_clearance_percent(&nearer) < 3.0);
}

#[test]
fn rests_clear_a_speed_that_may_not_change() {
    let mut design = short_hole();
    design.spiralling.slower_percent = 0.0;
    design.spiralling.faster_percent = 0.0;
    for code in ["spiralling_crossing", "no_speed_plan"] {
        let found = remedy(&Analysis::new(design.clone()), code).unwrap();
        assert_eq!(found.design.process, design.process);
        assert!(!found.design.machine.rests.is_empty() && least_clearance_percent(&found.design) >= 3.0);
    }
}

#[test]
fn nothing_is_offered_for_a_crossing_that_neither_a_speed_nor_rests_can_avoid() {
    assert_eq!(remedy(&Analysis::new(preset_with("bta-17.75", &[])), "spiralling_crossing"), None);
}

#[test]
fn a_rest_cures_a_small_buckling_margin_and_is_named_in_the_users_units() {
    let analysis = Analysis::new(slender());
    assert_eq!(remedy(&analysis, "small_buckling_margin").unwrap().label, "Add a rest at 1350 mm");
    let in_inches = remedy(&analysis.with_units(Units::Inch), "small_buckling_margin").unwrap();
    assert_eq!(in_inches.label, "Add a rest at 53.15 in");
}

#[test]
fn new_rests_keep_clear_of_a_damper_at_every_depth() {
    let mut design =
        preset_with("bta-17.75", &[("tube.length_mm", "3200"), ("process.hole_length_mm", "400")]);
    // The damper is too soft to help, and stands where a single rest would pass it during the hole.
    design.machine.dampers.push(Damper::new(1350.0, 40.0, 1.0));
    let found = remedy(&Analysis::new(design), "small_buckling_margin").unwrap();
    assert!(found.design.machine.rests.len() > 1);
    for rest in &found.design.machine.rests {
        for depth_mm in evenly_spaced([0.0, 400.0], 41) {
            assert!((rest.position_at_mm(depth_mm) - 1350.0).abs() > 20.0);
        }
    }
}

#[test]
fn a_pad_is_moved_to_a_safe_margin() {
    let analysis = Analysis::new(preset_with("long-bar", &[("head.pads.1.angle_deg", "100")]));
    let found = remedy(&analysis, "small_support_margin").unwrap();
    let angle_deg = found.design.head.pads[0].angle_deg;
    assert!(angle_deg < 100.0);
    assert_eq!(found.label, format!("Move pad 1 to {angle_deg}°"));
}

#[test]
fn a_change_that_brings_a_new_or_a_graver_warning_is_no_cure() {
    // A target that the hole misses gives a warning which no speed cures.
    let mut design = short_hole();
    design.assign("target", "59 H7").unwrap();
    let analysis = Analysis::new(design);
    let cured = remedy(&analysis, "spiralling_crossing").unwrap().design;
    let alert = analysis.alerts().into_iter().find(|alert| alert.code == "spiralling_crossing").unwrap();
    let is_cure = |alerts: &[Alert]| {
        Search { analysis: &analysis, alert: &alert, alerts }.is_cured_in(&Analysis::new(cured.clone()))
    };

    let mut alerts = analysis.alerts();
    assert!(is_cure(&alerts));
    let kept = alerts.iter().position(|alert| alert.code == "out_of_tolerance").unwrap();
    alerts[kept].severity = Severity::Info;
    assert!(!is_cure(&alerts));
    alerts.remove(kept);
    assert!(!is_cure(&alerts));
}

#[test]
fn a_third_pad_that_stops_lobes_but_carries_no_load_is_not_offered() {
    // In this short, fast hole, three lobes grow all the way. With pads at 90°, 180° and 212°, none grow.
    let analysis = Analysis::new(preset_with(
        "gun-drill",
        &[
            ("head.pads.2.angle_deg", "170"),
            ("process.speed_rpm", "2000"),
            ("process.hole_length_mm", "160"),
            ("process.depth_mm", "0"),
        ],
    ));
    let alerts = analysis.alerts();
    let alert = alerts.iter().find(|alert| alert.code == "lobes_grow").unwrap();
    let search = Search { analysis: &analysis, alert, alerts: &alerts };

    let mut design = analysis.design().clone();
    assert_eq!(pads::against_lobes(&search, Some((design.clone(), 1))), None);
    design.head.pads = Design::preset("gun-drill-three-pads").unwrap().head.pads;
    design.head.pads[2].angle_deg = 212.0;
    assert!(Analysis::new(design.clone()).alerts().iter().all(|alert| alert.code != "lobes_grow"));
    assert_eq!(pads::against_lobes(&search, Some((design, 2))), None);
}

#[test]
fn a_cancelled_search_finds_nothing() {
    let analysis = Analysis::new(slender());
    let alerts = analysis.alerts();
    let token = CancelToken::default();
    token.cancel();
    let cancelled = analysis.with_cancel_token(token);
    assert!(alerts.iter().all(|alert| cancelled.search_for_remedy(alert, &alerts).is_none()));
}
