//! `contact`, and the plots of pad pressure and edge forces.

use bta_studio::{Analysis, Design, Missing};
use serde_json::Value;

use crate::{answer, assert_near, data, json, run};

/// The reference is an independent prototype. Area, mean pressure and length move by whole cells.
#[test]
fn prototype_pressures() {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(data("prototype-pads.json")).unwrap()).unwrap();
    for case in cases {
        let changes =
            case["set"].as_object().unwrap().iter().map(|(path, value)| format!(" --set {path}={value}"));
        let arguments =
            format!("contact --json {}{}", case["design"].as_str().unwrap(), changes.collect::<String>());
        let report = json(run(&arguments));
        for pad in 0..2 {
            let both =
                |key: &str| [&report["pads"], &case["contact"]].map(|pads| pads[pad][key].as_f64().unwrap());
            for [ours, theirs] in ["area_mm2", "mean_mpa", "length_mm"].map(both) {
                assert_near(ours, theirs, 0.05);
            }
            for [ours, theirs] in ["centre_across_mm", "centre_back_mm"].map(both) {
                assert!((ours - theirs).abs() < 0.05, "{ours} against {theirs}");
            }
        }
    }
}

#[test]
fn a_pad_with_no_load_has_no_patch() {
    let idle = "contact gun-drill-three-pads --set head.pads.3.angle_deg=290";
    let pads = &json(run(&format!("{idle} --json")))["pads"];
    assert!(pads[0].is_object() && pads[1].is_object() && pads[2].is_null());
    assert!(answer(run(idle)).contains("Pad 3: no load"));

    let tipping = json(run("contact bta-17.75 --set head.pads.1.angle_deg=120 --json"));
    assert_eq!(tipping["pads"], serde_json::json!([null, null]));
    assert_eq!(tipping["alerts"][0]["code"], "head_unsupported");
}

#[test]
fn the_map_of_a_pad_adds_up_to_its_load_and_its_trend_passes_through_its_patch() {
    let analysis = Analysis::new(Design::preset("bta-17.75").unwrap());
    let face = &analysis.plot("pad-pressure").unwrap().faces[1];
    let cells: Vec<f64> =
        face.grid.as_ref().unwrap().columns.iter().flatten().map(|cell| cell.unwrap_or(0.0)).collect();
    let area_mm2: f64 = face.ranges.iter().map(|[from, to]| to - from).product();
    assert_eq!(cells.len(), 48 * 160);
    assert_near(
        area_mm2 * cells.iter().sum::<f64>() / cells.len() as f64,
        analysis.result("pads.2.load_n").unwrap(),
        1e-6,
    );

    let trend = analysis.plot("loaded-area").unwrap();
    let mut at_bottom = analysis.design().clone();
    at_bottom.process.depth_mm = 1000.0;
    let area_mm2 = analysis.for_design(at_bottom).result("contact.1.area_mm2").unwrap();
    assert_eq!(trend.curves[0].points.last(), Some(&(1000.0, Some(area_mm2))));
}

#[test]
fn the_forces_along_the_edges_add_up_to_thrust_and_torque() {
    for preset in ["bta-17.75", "gun-drill"] {
        let analysis = Analysis::new(Design::preset(preset).unwrap());
        let thrust = analysis.plot("edge-forces").unwrap();
        for (plot, path) in
            [(&thrust, "forces.cutting_thrust_n"), (&thrust.panels[0], "forces.cutting_torque_nm")]
        {
            let steps = plot.curves.iter().flat_map(|curve| curve.points.windows(2));
            let sum: f64 = steps
                .filter_map(|pair| Some((pair[1].0 - pair[0].0) * (pair[0].1? + pair[1].1?) / 2.0))
                .sum();
            assert_near(sum, analysis.result(path).unwrap(), 1e-3);
        }

        let angles = &thrust.panels[1];
        if preset == "gun-drill" {
            assert_eq!(angles.gaps[0].1, Missing::NoCuttingAngles);
        } else {
            // Li 2018, Eq. 38, on the axis.
            assert_near(
                angles.curves[0].points[0].1.unwrap(),
                (0.458_f64 - 0.9866 + 1.208).to_degrees(),
                1e-9,
            );
        }
    }
}
