//! One verdict on vibration, and calibrated forces, as the commands give them.

use bta_studio::{Design, Severity, evaluate};
use serde_json::Value;

use crate::{answer, assert_near, assert_refused, data, json, program, run};

fn severity_of<'a>(report: &'a Value, code: &str) -> Option<&'a str> {
    report["alerts"].as_array().unwrap().iter().find(|alert| alert["code"] == code)?["severity"].as_str()
}

#[test]
fn format_3_opens_whole() {
    let design = Design::load(data("format-3/every-key.ron")).unwrap();
    let bearing = design.wall.bearing.unwrap();
    assert_eq!([bearing.width_share, bearing.stiffness_factor, design.model.force_factor], [0.6, 1.5, 0.8]);
    assert!(design.model.oil_film);
}

#[test]
fn a_stored_design_keeps_chens_wall_and_gets_a_note_unless_it_is_a_gun_drill() {
    for (file, has_note) in [("bta-17.75", true), ("long-bar", true), ("gun-drill", false)] {
        let design = Design::load(data(&format!("format-1/{file}.ron"))).unwrap();
        assert!(design.wall.bearing.is_none() && !design.model.oil_film);
        let alerts = evaluate(&design).unwrap().alerts;
        let severity =
            |code: &str| alerts.iter().find(|alert| alert.code == code).map(|alert| alert.severity);
        assert_eq!(severity("line_contact_wall"), has_note.then_some(Severity::Info), "{file}");
        assert_eq!(severity("spiralling_crossing"), Some(Severity::Warning), "{file}");
    }
}

#[test]
fn a_crossing_is_a_warning_only_if_its_own_lobes_gain() {
    for (pad_deg, multiples, expected) in
        [(180, "3,5", "info"), (188, "5,9", "info"), (188, "3,5", "warning")]
    {
        let report = json(run(&format!(
            "spiralling mild-steel-100 --json --set head.pads.2.angle_deg={pad_deg} --set spiralling.multiples={multiples}"
        )));
        assert_eq!(severity_of(&report, "spiralling_crossing"), Some(expected), "{pad_deg} {multiples}");
        for crossing in report["crossings"].as_array().unwrap() {
            assert_eq!(
                crossing["gain_log10"].as_f64().unwrap() >= 1.0,
                pad_deg == 188 && crossing["multiple"] == 3
            );
            assert!((0.001..0.5).contains(&crossing["damping_ratio"].as_f64().unwrap()), "{crossing}");
        }
    }
}

#[test]
fn a_plan_that_does_not_stop_the_lobes_is_neither_ordered_nor_named() {
    let report = json(run("eval mild-steel-100 --json --set head.pads.2.angle_deg=190"));
    assert_eq!(severity_of(&report, "spiralling_crossing"), Some("warning"));
    assert_eq!(report["ordered"]["stages"].as_array().unwrap().len(), 1);
    assert!(!report["alerts"].to_string().contains("Follow the speed plan"));
}

#[test]
fn eval_and_the_tool_list_order_the_same_speeds_and_give_the_power_of_the_fastest() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tools.csv");
    answer(program().args(["presets", "--out"]).arg(&path).output().unwrap());
    let mut list = csv::Reader::from_path(path).unwrap();
    let headings = list.headers().unwrap().clone();
    let column = |start: &str| headings.iter().position(|heading| heading.starts_with(start)).unwrap();

    for row in list.records().map(Result::unwrap) {
        let preset = &row[0];
        let report = json(run(&format!("eval {preset} --json")));
        let stages = report["ordered"]["stages"].as_array().unwrap();
        assert_eq!(stages.len() > 1, preset.starts_with("gun-drill"), "{preset}");
        let fastest_rpm = stages.iter().map(|stage| stage["speed_rpm"].as_f64().unwrap()).fold(0.0, f64::max);
        let at_fastest = json(run(&format!("eval {preset} --json --set process.speed_rpm={fastest_rpm}")));
        assert_eq!(report["ordered"]["power_kw"], at_fastest["power_kw"]);
        assert_near(row[column("Power")].parse().unwrap(), at_fastest["power_kw"].as_f64().unwrap(), 1e-3);
        assert!(answer(run(&format!("eval {preset}"))).contains(&row[column("Speeds ordered")]));
    }
}

#[test]
fn the_table_has_a_row_for_each_crossing_that_the_headline_counts() {
    let mut design = Design::preset("alloy-steel-38").unwrap();
    design.process.tool_speed_share = 1.0;
    let analysis = bta_studio::Analysis::new(design);
    let counted = analysis.result("crossings").unwrap() as usize;
    let text = answer(run("spiralling alloy-steel-38 --set process.turning=tool"));
    let rows =
        text.lines().skip_while(|line| !line.contains("Depth")).skip(1).take_while(|line| !line.is_empty());
    assert_eq!(rows.count(), counted);
    assert!(counted < analysis.crossings().unwrap().len());
}

#[test]
fn fit_load_meets_one_reading_and_refuses_none_or_two() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("calibrated.ron");
    let fit = |flags: &str| {
        program()
            .args(["fit-load", "long-bar", "--json", "--out"])
            .arg(&path)
            .args(flags.split_whitespace())
            .output()
            .unwrap()
    };
    assert_refused(&fit(""), &["--torque-nm"]);
    assert_refused(&fit("--torque-nm 210 --power-kw 14"), &["--power-kw"]);
    assert_refused(&fit("--thrust-n -5"), &["--thrust-n", "above zero"]);
    assert!(!path.exists());

    assert_eq!(json(fit("--torque-nm 210,5"))["changes"][0]["path"], "model.force_factor");
    let forces = evaluate(&Design::load(&path).unwrap()).unwrap().forces.unwrap();
    assert_near(forces.cutting_torque_nm + forces.pad_torque_nm.unwrap(), 210.5, 1e-5);
    assert_eq!(json(fit("--power-kw 1.4"))["warnings"].as_array().unwrap().len(), 1);
    assert_near(evaluate(&Design::load(&path).unwrap()).unwrap().power_kw.unwrap(), 1.4, 1e-5);
}
