//! The model against figures from outside it.

use std::f64::consts::{PI, TAU};

use bta_studio::{Analysis, Damper, Design, Evaluation, Pad, evaluate};
use serde_json::Value;

use crate::{assert_near, data, json, program, run};

fn results(preset: &str, changes: &[(&str, f64)]) -> Evaluation {
    let mut design = Design::preset(preset).unwrap();
    for (path, value) in changes {
        design.set(path, *value).unwrap();
    }
    evaluate(&design).unwrap()
}

/// Asserts that every number in `expected` is matched to 0.1 %. A value in µm may also be off by 0.005.
fn assert_agrees(actual: &Value, expected: &Value, key: &str) {
    match expected {
        Value::Object(fields) => {
            for (key, field) in fields {
                assert_agrees(&actual[key], field, key);
            }
        }
        Value::Array(items) => {
            assert_eq!(actual.as_array().unwrap().len(), items.len(), "{key}");
            for (index, item) in items.iter().enumerate() {
                assert_agrees(&actual[index], item, key);
            }
        }
        _ => {
            let actual = actual.as_f64().unwrap();
            let expected = expected.as_f64().unwrap();
            let allowed = (1e-3 * expected.abs()).max(if key.ends_with("_um") { 0.005 } else { 0.0 });
            assert!((actual - expected).abs() <= allowed, "{key}: {actual} against {expected}");
        }
    }
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_values_from_presets_and_from_format_1_files() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data("prototype-values.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 13);
    for case in cases {
        let name = case["design"].as_str().unwrap();
        for design in [name.into(), data(&format!("format-1/{name}.ron"))] {
            let changes = case["set"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(path, value)| format!("--set={path}={}", value.to_string().trim_matches('"')));
            let actual = json(program().args(["eval", "--json"]).arg(design).args(changes).output().unwrap());
            assert_agrees(&actual, &case["expect"], "");
        }
    }
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_values_with_lead_in_and_undersize() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data("prototype-pads.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 6);
    for case in cases {
        let changes =
            case["set"].as_object().unwrap().iter().map(|(path, value)| format!(" --set {path}={value}"));
        let arguments =
            format!("eval --json {}{}", case["design"].as_str().unwrap(), changes.collect::<String>());
        assert_agrees(&json(run(&arguments)), &case["expect"], "");
    }
}

/// Cases that each hold a whole design.
fn prototype_cases(file: &str) -> Vec<(Design, Value)> {
    let cases: Vec<Value> = serde_json::from_slice(&std::fs::read(data(file)).unwrap()).unwrap();
    let split =
        |case: Value| (serde_json::from_value(case["design"].clone()).unwrap(), case["expect"].clone());
    cases.into_iter().map(split).collect()
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_values_with_up_to_four_pads_and_in_counterboring() {
    let cases = prototype_cases("prototype-seating.json");
    assert_eq!(cases.len(), 7);
    for (design, expected) in cases {
        assert_agrees(&serde_json::to_value(evaluate(&design).unwrap()).unwrap(), &expected, "");
    }
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_lobes_on_the_bearing_wall_and_in_the_film() {
    let cases = prototype_cases("prototype-hole.json");
    assert_eq!(cases.len(), 10);
    for (design, expected) in cases {
        let name = design.name.clone();
        let analysis = Analysis::new(design);
        for lobes in analysis.lobes().unwrap() {
            let Some(growth) = expected["growth"][lobes.count.to_string()].as_f64() else { continue };
            assert!(
                (lobes.growth.unwrap() - growth).abs() <= (0.03 * growth.abs()).max(1e-5),
                "{name}: {lobes:?}"
            );
        }
        for gain in analysis.lobe_gains().unwrap() {
            let Some(log10) = expected["gain_log10"][gain.count.to_string()].as_f64() else { continue };
            assert!((gain.log10 - log10).abs() <= 0.1 + 0.02 * log10, "{name}: {gain:?}");
        }
    }
}

/// The reference is the same formula with the friction factor of the Python library fluids.
#[test]
fn oil_speeds_and_loss() {
    for (preset, depth_mm, flow, expected) in [
        ("bta-17.75", 1000.0, 80.0, [28.74, 15.40, 7.109]),
        ("bta-17.75", 1000.0, 40.0, [14.37, 7.70, 3.192]),
        ("long-bar", 500.0, 270.0, [5.74, 3.77, 0.0614]),
    ] {
        let arguments = format!("eval {preset} --json --set process.depth_mm={depth_mm}");
        assert!(json(run(&arguments))["oil"].is_null());
        let oil = &json(run(&format!("{arguments} --set oil.flow_l_per_min={flow}")))["oil"];
        for (key, value) in ["gap_m_per_s", "bore_m_per_s", "tube_loss_mpa"].into_iter().zip(expected) {
            assert_near(oil[key].as_f64().unwrap(), value, 0.005);
        }
    }
}

/// The reference is an independent prototype of the same equations.
#[test]
fn prototype_lobes() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data("prototype-lobes.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 15);
    for case in cases {
        let has_three_pads = case["pad_angles_deg"].as_array().unwrap().len() == 3;
        let name = format!(
            "{}{}",
            case["design"].as_str().unwrap(),
            if has_three_pads { "-three-pads" } else { "" }
        );
        let actual = json(run(&format!(
            "lobes {name} --json --set wall.bearing=None --set process.depth_mm={}",
            case["depth_mm"]
        )));
        assert_eq!(actual["lobes"].as_array().unwrap().len(), 12);
        for (count, expected) in case["growth"].as_object().unwrap() {
            let lobe = &actual["lobes"][count.parse::<usize>().unwrap() - 2];
            let growth = lobe["growth"].as_f64().unwrap();
            let expected = expected.as_f64().unwrap();
            assert_eq!(lobe["count"].to_string(), *count);
            assert!((growth - expected).abs() <= (0.03 * expected.abs()).max(1e-5), "{case}: {lobe}");
        }
    }
}

/// The references are a published prediction, to which two tooth radii were fitted, and a published measurement.
#[test]
fn li_2018_table_3() {
    let rows = [
        (0.0308, [500.9, 3.335, 43.62, 1.598], [525.8, 3.174, 48.37, 1.491]),
        (0.0495, [805.2, 5.359, 70.25, 2.569], [834.7, 5.711, 67.45, 2.317]),
        (0.0705, [1147.2, 7.633, 99.34, 3.657], [1043.6, 7.296, 106.60, 3.714]),
    ];
    for (feed, predicted, measured) in rows {
        let forces = results("bta-17.75", &[("process.feed_mm_per_rev", feed)]).forces.unwrap();
        let actual = [
            forces.cutting_thrust_n,
            forces.cutting_torque_nm,
            forces.pad_thrust_n.unwrap(),
            forces.pad_torque_nm.unwrap(),
        ];
        for column in 0..4 {
            assert_near(actual[column], predicted[column], 0.01);
            // The paper's own errors reach 11 %, to the nearest per cent.
            assert!((100.0 * (actual[column] / measured[column] - 1.0)).abs().round() <= 11.0);
        }
    }
}

/// The reference is a published measurement.
#[test]
fn li_2022_deformation_is_in_range_and_rises_with_feed_and_depth() {
    for (path, values) in
        [("process.feed_mm_per_rev", [0.06, 0.09, 0.12]), ("process.depth_mm", [50.0, 500.0, 1000.0])]
    {
        let totals = values.map(|value| results("bta-17.75", &[(path, value)]).hole.unwrap().plastic_um);
        assert!(totals.is_sorted() && totals.iter().all(|total| (10.0..50.0).contains(total)), "{totals:?}");
    }
}

/// The reference is the closed form.
#[test]
fn clamped_pinned_beam() {
    let actual = results("bta-17.75", &[("machine.seal.stiffness_n_per_m", 0.0)]).bending_hz;
    let outer_m = 0.016_f64;
    let inner_m = 0.0105_f64;
    let bending_stiffness = 210e9 * PI / 64.0 * (outer_m.powi(4) - inner_m.powi(4));
    let mass_per_m = 7850.0 * PI / 4.0 * (outer_m.powi(2) - inner_m.powi(2));
    let wave_m2_per_s = (bending_stiffness / mass_per_m).sqrt();
    for (actual, beta_l) in actual.into_iter().zip([3.9266_f64, 7.0686, 10.2102]) {
        assert_near(actual, (beta_l / 1.5).powi(2) * wave_m2_per_s / TAU, 1e-4);
    }
}

/// The reference is another program, ROSS 2.3.0 with 40 Euler-Bernoulli elements.
#[test]
fn ross_bar_on_two_springs() {
    let mut design = Design::preset("long-bar").unwrap();
    design.machine.dampers = vec![Damper::new(1002.0, 0.0, 1e7)];
    design.process.depth_mm = 3340.0 - 2505.0 - design.machine.seal.standoff_mm;
    let ross = [82.071, 191.442, 201.012, 220.969, 384.298, 508.076, 623.534, 803.009];
    let actual = evaluate(&design).unwrap().bending_hz;
    assert_eq!(actual.len(), ross.len());
    for (actual, ross) in actual.into_iter().zip(ross) {
        assert_near(actual, ross, 1e-3);
    }
}

/// The reference is the closed form, as rounded for the 3.34 m bar.
#[test]
fn torsion() {
    let actual: Vec<f64> = results("long-bar", &[]).torsion_hz.iter().map(|hz| hz.round()).collect();
    assert_eq!(actual, [240.0, 720.0, 1200.0]);
}

#[test]
fn a_third_pad_at_220_degrees_carries_nothing() {
    let two = results("bta-17.75", &[]);
    assert_near(two.support_margin_deg.unwrap(), 18.9, 0.003);
    let mut design = Design::preset("bta-17.75").unwrap();
    design.head.pads.push(Pad::new(220.0, 5.0, 9.0));
    let three = evaluate(&design).unwrap();
    assert_eq!(three.pads[2].load_n, 0.0);
    assert_near(three.hole.unwrap().oversize_um, two.hole.unwrap().oversize_um, 1e-5);
    assert!(
        three
            .alerts
            .iter()
            .any(|alert| (alert.code, &*alert.parameter) == ("pad_unloaded", "head.pads.3.angle_deg"))
    );
}
