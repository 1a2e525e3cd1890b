//! The command line.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use bta_studio::Design;
use serde_json::Value;

use crate::{answer, assert_near, assert_refused, json, program, run};

#[test]
fn eval_prints_a_table_for_every_preset() {
    for name in Design::preset_names() {
        assert!(answer(run(&format!("eval {name}"))).contains("Hole diameter"), "{name}");
    }
    assert!(answer(run("eval bta-17.75")).contains("17.7644 mm (+14.4 µm)"));
}

#[test]
fn a_poor_design_succeeds_with_an_alert() {
    let report = json(run("eval bta-17.75 --json --set head.pads.1.angle_deg=120"));
    assert!(report["hole"].is_null() && report["support_margin_deg"].as_f64().unwrap() < 0.0);
    assert_eq!(report["alerts"][0]["code"], "head_unsupported");
    assert_eq!(report["alerts"][0]["severity"], "error");
    assert_eq!(report["design"]["head"]["pads"][0]["angle_deg"], 120.0);
}

#[test]
fn the_design_is_checked_once_all_changes_are_made() {
    let report =
        json(run("eval bta-17.75 --json --set tube.outer_diameter_mm=18,5 --set head.diameter_mm=20"));
    assert_eq!(report["design"]["tube"]["outer_diameter_mm"], 18.5);
}

#[test]
fn bad_input_exits_with_2_and_a_remedy() {
    let cases: [(&str, &[&str]); 8] = [
        ("eval nowhere.ron", &["nowhere.ron", "gun-drill"]),
        ("eval bta-17.75 --set process.feed=1", &["did you mean process.feed_mm_per_rev"]),
        ("eval bta-17.75 --set head.pads.3.angle_deg=1", &["head.pads has 2"]),
        ("eval bta-17.75 --set process.depth_mm=NaN", &["process.depth_mm", "finite"]),
        ("eval bta-17.75 --set process.depth_mm", &["PATH=VALUE"]),
        ("sweep bta-17.75 --vary process.depth_mm=0:1", &["PATH=FROM:TO:COUNT"]),
        ("sweep bta-17.75 --vary process.depth_mm=0:1:0", &["count"]),
        (
            "sweep bta-17.75 --vary process.depth_mm=0:1:99999 --vary process.speed_rpm=1:2:99999",
            &["lower the counts"],
        ),
    ];
    for (arguments, words) in cases {
        assert_refused(&run(arguments), words);
    }
}

#[test]
fn sweep_agrees_with_eval_and_leaves_cells_empty() {
    let table =
        answer(run("sweep bta-17.75 --vary head.pads.1.angle_deg=80:160:3 --vary process.depth_mm=0:800:2"));
    let rows: Vec<Vec<&str>> = table.lines().map(|line| line.split(',').collect()).collect();
    assert!(rows.len() == 7 && rows.iter().all(|row| row.len() == rows[0].len()));
    let cell = |row: usize, name: &str| rows[row][rows[0].iter().position(|column| *column == name).unwrap()];
    let report = json(run("eval bta-17.75 --json --set head.pads.1.angle_deg=80 --set process.depth_mm=800"));
    assert_eq!(cell(2, "hole.oversize_um").parse::<f64>().unwrap(), report["hole"]["oversize_um"]);
    assert_eq!(cell(2, "bending_hz.1").parse::<f64>().unwrap(), report["bending_hz"][0]);
    assert_eq!([cell(3, "hole.oversize_um"), cell(3, "status")], ["", "head_unsupported"]);
    assert_eq!([cell(5, "bending_hz.1"), cell(5, "status")], ["", "invalid_design"]);
    assert_eq!(
        json(run("sweep bta-17.75 --json --vary process.depth_mm=0:800:3"))[1]["process.depth_mm"],
        400.0
    );
}

#[test]
fn spiralling_gives_crossings_and_a_plan_and_follows_its_limits() {
    let report = json(run("spiralling long-bar --json"));
    let column = |report: &Value, list: &str, key: &str| {
        report[list].as_array().unwrap().iter().map(|item| item[key].as_f64().unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(column(&report, "crossings", "mode"), [1.0, 1.0]);
    assert_eq!(column(&report, "crossings", "multiple"), [7.0, 9.0]);
    let at_crossing = json(run(&format!(
        "eval long-bar --json --set process.depth_mm={}",
        report["crossings"][0]["depth_mm"]
    )));
    assert_near(at_crossing["bending_hz"][0].as_f64().unwrap(), 7.0 * 637.0 / 60.0, 1e-6);
    assert_eq!(column(&report, "plan", "from_mm")[0], 0.0);
    assert_eq!(column(&report, "plan", "to_mm").last(), Some(&500.0));
    assert!(answer(run("spiralling long-bar")).contains("Speed, rpm"));

    assert_eq!(
        column(&json(run("spiralling long-bar --json --set spiralling.multiples=3,5")), "plan", "speed_rpm"),
        [637.0]
    );
    let infeasible = json(run("spiralling long-bar --json --set spiralling.clearance_percent=40"));
    assert_eq!(infeasible["alerts"][0]["code"], "no_speed_plan");
    assert!(!column(&infeasible, "shortfalls", "from_mm").is_empty());
    assert_refused(&run("spiralling long-bar --set spiralling.multiples=0"), &["spiralling.multiples"]);
}

#[test]
fn lobes_raise_alerts_in_eval_and_an_unloaded_pad_in_lobes() {
    assert!(answer(run("eval gun-drill")).contains("[lobes_grow]"));
    assert!(answer(run("lobes gun-drill-three-pads")).contains("[pad_unloaded] head.pads.3.angle_deg"));
}

#[test]
fn lobes_are_graded_by_their_gain() {
    let graded = |arguments: &str| {
        let report = json(run(&format!("lobes {arguments} --json")));
        let gains = report["gain"].as_array().unwrap();
        assert_eq!(gains.len(), 12);
        let alert =
            report["alerts"].as_array().unwrap().iter().find(|alert| alert["code"] == "lobes_grow")?;
        let log10 = |gain: &&Value| gain["log10"].as_f64().unwrap();
        let greatest = gains.iter().max_by(|a, b| log10(a).total_cmp(&log10(b))).unwrap();
        assert!(alert["message"].as_str().unwrap().starts_with(&format!("{} lobes grow", greatest["count"])));
        Some(format!("{} {}", alert["severity"].as_str().unwrap(), greatest["count"]))
    };
    assert_eq!(graded("bta-17.75 --set wall.bearing=None").unwrap(), "info 7");
    assert_eq!(graded("long-bar --set wall.bearing=None").unwrap(), "warning 7");
    assert_eq!(graded("alloy-steel-38 --set head.pads.2.angle_deg=185").unwrap(), "info 3");
    assert_eq!(graded("alloy-steel-38 --set head.pads.2.angle_deg=188").unwrap(), "warning 3");
    // Lobes grow in this short hole too, but too little to matter.
    let short = "bta-17.75 --set wall.bearing=None --set process.hole_length_mm=60";
    assert!(!json(run(&format!("lobes {short} --json")))["growing"].as_array().unwrap().is_empty());
    assert_eq!(graded(short), None);
}

#[test]
fn validate_shows_disagreements_beside_agreements() {
    let report = json(run("validate --json"));
    let first_comparison = |source: &str| {
        let check =
            report["checks"].as_array().unwrap().iter().find(|check| check["source"] == source).unwrap();
        &check["comparisons"][0]
    };
    assert_eq!(first_comparison("Li 2018, Table 3, predicted")["theirs"], 500.9);
    assert_eq!(first_comparison("ROSS 2.3.0")["agrees"], true);
    assert_eq!(first_comparison("Li 2022, the two pads")["agrees"], false);
    assert!(answer(run("validate")).contains("DIFFERS"));
}

#[test]
fn a_users_presets_are_listed_with_the_built_in_ones() {
    let home = tempfile::tempdir().unwrap();
    let presets_folder = home.path().join("presets");
    fs::create_dir(&presets_folder).unwrap();
    Design::preset("gun-drill").unwrap().save(presets_folder.join("mine.ron")).unwrap();
    fs::write(presets_folder.join("damaged.ron"), "(").unwrap();
    let run_with_library =
        |arguments: &[&str]| program().env("BTA_STUDIO_HOME", home.path()).args(arguments).output().unwrap();
    assert_eq!(json(run_with_library(&["eval", "mine", "--json"]))["design"]["head"]["diameter_mm"], 20.0);
    let listing = run_with_library(&["presets"]);
    assert!(String::from_utf8_lossy(&listing.stderr).contains("damaged.ron"));
    assert!(answer(listing).contains("(your own)"));
}

#[test]
fn a_changed_value_is_no_longer_called_published() {
    let origin = |arguments: &str| json(run(arguments))["parameters"][0]["origin"].clone();
    assert_eq!(origin("parameters bta-17.75 --json"), "published");
    assert_eq!(origin("parameters bta-17.75 --json --set head.diameter_mm=18"), "assumed");
}

#[test]
fn a_lesson_is_printed_with_the_models_numbers_and_its_source_reads_back() {
    assert!(answer(run("lesson burnishing")).contains("14.4\u{a0}µm too large"));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.ron");
    let source = answer(run("lesson tilt --source"));
    std::fs::write(&path, source.replace("um\", 33)", "um\", 3)")).unwrap();
    let doubts =
        json(program().args(["lesson", "--json"]).arg(&path).output().unwrap())["doubts"].to_string();
    assert!(doubts.contains("steps.4.task.solution: hole.oversize_um is"), "{doubts}");
    std::fs::write(&path, source.replace("{bow_mm", "{bow")).unwrap();
    assert_refused(
        &program().arg("lesson").arg(&path).output().unwrap(),
        &["mine.ron", "steps.3.text", "bow_mm"],
    );
}

#[test]
fn a_closed_pipe_ends_a_long_sweep_quietly() {
    let arguments = ["sweep", "bta-17.75", "--vary", "process.depth_mm=0:1000:100000000"];
    let mut sweep = program().args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    sweep.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = sweep.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}
