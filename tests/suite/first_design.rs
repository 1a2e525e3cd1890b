//! From a hole to a design, its target, the shop's units and the tool list, through the commands.

use std::f64::consts::PI;
use std::fs;
use std::path::Path;
use std::process::Output;

use bta_studio::{Design, Target};
use serde_json::Value;

use crate::{answer, assert_near, assert_refused, data, json, program, run};

fn run_in(folder: &Path, arguments: &str) -> Output {
    program().current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn has_alert(report: &Value, code: &str) -> bool {
    report["alerts"].as_array().unwrap().iter().any(|alert| alert["code"] == code)
}

#[test]
fn new_writes_a_design_that_the_other_commands_find_sound() {
    let folder = tempfile::tempdir().unwrap();
    let ask = |arguments: &str| json(run_in(folder.path(), arguments));
    let report = ask("new --diameter-mm 38 --length-mm 1,200 --material 42CrMo4 --out mine.ron --json");
    assert_eq!(report["file"], "mine.ron");
    assert!(report["choices"][0].as_str().unwrap().contains("42CrMo4 uses the values of its group"));

    for depth_mm in [0, 1200] {
        let results = ask(&format!("eval mine.ron --json --set process.depth_mm={depth_mm}"));
        assert!((38.0..38.062).contains(&number(&results["hole"]["diameter_mm"])));
        assert!(!has_alert(&results, "out_of_tolerance") && !has_alert(&results, "lobes_grow"), "{results}");
    }
    assert_eq!(ask("eval mine.ron --json")["design"], report["design"]);
    assert_eq!(ask("spiralling mine.ron --json")["shortfalls"].as_array().unwrap().len(), 0);
}

#[test]
fn new_takes_inches_and_the_shops_own_tubes_and_grades() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = program();
    command.current_dir(&folder).env("BTA_STUDIO_HOME", data("format-2/library"));
    let arguments = "new --diameter-in 1.5 --length-in 12 --tolerance -0.001/+0.003 --material shop-grade-7 \
        --turning tool --units inch --out mine.ron";
    let text = answer(command.args(arguments.split_whitespace()).output().unwrap());
    assert!(text.contains("Our own tubes") && text.contains("SFM") && !text.contains(" mm"), "{text}");

    let design = Design::load(folder.path().join("mine.ron")).unwrap();
    assert_eq!(design.target, Some(Target::Limits { min_mm: 38.0746, max_mm: 38.1762 }));
    assert_eq!([design.process.hole_length_mm, design.tube.outer_diameter_mm], [304.8, 34.0]);
    assert_eq!(design.process.tool_speed_share, 1.0);
}

#[test]
fn new_refuses_by_name_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let cases: [(&str, &[&str]); 6] = [
        ("--diameter-mm 20 --length-mm 6000 --material 4140", &["buckling", "nearest hole", "20 mm H9"]),
        ("--diameter-mm 2 --length-mm 100 --material 4140", &["diameters from", "8 mm H9"]),
        ("--diameter-mm -38 --length-mm 100 --material 4140", &["--diameter-mm", "above zero"]),
        ("--diameter-mm 38 --length-mm NaN --material 4140", &["--length-mm"]),
        ("--diameter-mm 38 --length-mm 100 --material cheese", &["cheese", "low-alloy-steel"]),
        ("--diameter-mm 38 --length-mm 100 --material 4140 --tolerance H4", &["--tolerance", "grade 4"]),
    ];
    for (arguments, words) in cases {
        assert_refused(&run_in(folder.path(), &format!("new {arguments} --out mine.ron")), words);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn eval_says_from_which_depth_the_hole_is_out_of_tolerance() {
    let design = "eval bta-17.75 --set target=17.75H8";
    let text = answer(run(design));
    let (_, after) = text.split_once("out of H8 from ").unwrap();
    let depth_mm: f64 = after.split(' ').next().unwrap().parse().unwrap();
    let there = json(run(&format!("{design} --json --set process.depth_mm={depth_mm}")));
    assert_near(number(&there["hole"]["oversize_um"]), 27.0, 1e-3);
    assert!(has_alert(&there, "out_of_tolerance"));
    assert!(answer(run("eval bta-17.75 --set target=17.75H9")).contains("in H9 throughout"));
}

#[test]
fn the_optimiser_can_aim_at_the_target() {
    let folder = tempfile::tempdir().unwrap();
    let search = "optimize bta-17.75 --objective target --vary head.diameter_mm=17.6:17.9 --out best.ron";
    assert_refused(&run_in(folder.path(), search), &["no target"]);
    answer(run_in(folder.path(), &format!("{search} --set target=17.75JS8")));
    assert!(answer(run_in(folder.path(), "eval best.ron")).contains("in JS8 throughout"));
}

#[test]
fn cutting_speed_and_feed_rate_can_be_set_and_the_power_follows() {
    let results = json(run(
        "eval bta-17.75 --json --set process.cutting_speed_m_per_min=80 --set process.feed_rate_mm_per_min=120",
    ));
    let process = &results["design"]["process"];
    let speed_rpm = number(&process["speed_rpm"]);
    assert_near(speed_rpm, 80e3 / (PI * 17.75), 1e-4);
    assert_near(number(&process["feed_mm_per_rev"]), 120.0 / speed_rpm, 1e-4);
    assert_near(number(&results["time_min"]), 1000.0 / 120.0, 1e-4);

    let total =
        |teeth: &str, pads: &str| number(&results["forces"][teeth]) + number(&results["forces"][pads]);
    let power_w = total("cutting_torque_nm", "pad_torque_nm") * speed_rpm * PI / 30.0
        + total("cutting_thrust_n", "pad_thrust_n") * 0.002;
    assert_near(number(&results["power_kw"]), 1e-3 * power_w, 1e-6);
}

#[test]
fn a_larger_head_on_the_same_tube_and_undersize_pads_get_their_alerts() {
    let larger = json(run("eval bta-17.75 --json --set head.diameter_mm=38"));
    for code in ["tube_too_thin", "pads_too_small", "cutting_speed_out_of_range"] {
        assert!(has_alert(&larger, code), "{code}");
    }
    let ground = json(run("eval bta-17.75 --json --set head.pads.2.undersize_um=30"));
    assert!(has_alert(&ground, "hole_undersize") && number(&ground["hole"]["oversize_um"]) < 0.0);
}

#[test]
fn the_tool_list_has_a_row_for_each_preset_and_keeps_text_as_text() {
    let home = tempfile::tempdir().unwrap();
    fs::create_dir(home.path().join("presets")).unwrap();
    let mut own = Design::preset("gun-drill-three-pads").unwrap();
    own.name = "=1+1".to_owned();
    own.notes = "Two \"lines\",\nand a comma".to_owned();
    own.save(home.path().join("presets/@mine.ron")).unwrap();

    let export = |flags: &[&str], delimiter: u8| {
        let mut command = program();
        command.current_dir(&home).env("BTA_STUDIO_HOME", home.path()).args([
            "presets",
            "--out",
            "tools.csv",
        ]);
        answer(command.args(flags).output().unwrap());
        let mut reader =
            csv::ReaderBuilder::new().delimiter(delimiter).from_path(home.path().join("tools.csv")).unwrap();
        reader.deserialize().collect::<Result<Vec<std::collections::BTreeMap<String, String>>, _>>().unwrap()
    };
    let rows = export(&[], b',');
    assert_eq!(rows.len(), Design::preset_names().count() + 1);
    assert_eq!([&rows[0]["Head diameter (mm)"], &rows[0]["Pad 3 position angle (°)"]], ["17.75", ""]);
    assert_eq!(rows[0]["Calculated hole at full depth (mm)"], "17.7836");
    let last = &rows[rows.len() - 1];
    assert_eq!([&last["Preset"], &last["Name"], &last["Notes"]], ["'@mine", "'=1+1", &own.notes]);
    assert!(
        ["Thrust (N)", "Torque (N·m)", "Support margin (°)"]
            .iter()
            .all(|key| last[*key].parse::<f64>().is_ok())
    );

    assert_eq!(export(&["--decimal-comma", "--units", "inch"], b';')[0]["Head diameter (in)"], "0,698819");
    assert_refused(&run_in(home.path(), "presets --out tools.ron"), &[".csv"]);
}
