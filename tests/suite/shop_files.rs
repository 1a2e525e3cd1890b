//! Simulated recordings and hole tables in the layouts that instruments and people save.
//!
//! These tests also check that no command overwrites such a file.

use std::fs;
use std::process::Output;

use bta_studio::Design;
use serde_json::Value;

use crate::{answer, assert_near, assert_refused, data, json, program, run};

#[test]
fn every_recording_gives_what_is_expected_of_it() {
    let expected: Value =
        serde_json::from_slice(&fs::read(data("recordings/expected.json")).unwrap()).unwrap();
    assert_eq!(expected.as_object().unwrap().len(), fs::read_dir(data("recordings")).unwrap().count() - 1);
    for (name, expected) in expected.as_object().unwrap() {
        println!("{name}");
        let output =
            program().current_dir(data("recordings")).args(["inspect", name, "--json"]).output().unwrap();
        let Some(channels) = expected["channels"].as_array() else {
            let cause = String::from_utf8_lossy(&output.stderr).replace(name, "");
            assert!(
                output.status.code() == Some(2)
                    && cause.contains(expected["refusal_names"].as_str().unwrap())
            );
            continue;
        };
        let report = json(output);
        assert_eq!(report["channels"].as_array().unwrap().len(), channels.len());
        for (index, channel) in channels.iter().enumerate() {
            for (key, tolerance) in [("samples", 0.0), ("rate_hz", 0.005), ("mean", 0.01), ("peak_hz", 0.02)]
            {
                if let Some(value) = channel[key].as_f64() {
                    assert_near(report["channels"][index][key].as_f64().unwrap(), value, tolerance);
                }
            }
        }
    }
}

#[test]
fn every_table_of_holes_gives_the_factor_of_the_clean_one() {
    let folder = tempfile::tempdir().unwrap();
    let tables: Vec<_> = fs::read_dir(data("holes")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert_eq!(tables.len(), 9);
    for table in tables {
        let mut command = program();
        command
            .current_dir(&folder)
            .args(["fit-holes", "bta-17.75", "--json", "--out", "fitted.ron"])
            .arg(&table);
        let report = json(command.output().unwrap());
        assert_near(report["changes"][0]["new"].as_f64().unwrap(), 1.316, 5e-4);
        assert!(!report["warnings"].as_array().unwrap().is_empty());
    }
}

fn run_in(folder: &tempfile::TempDir, arguments: &str) -> Output {
    program()
        .current_dir(folder)
        .env("BTA_STUDIO_HOME", folder.path())
        .args(arguments.split(' '))
        .output()
        .unwrap()
}

#[test]
fn flags_overrule_the_guesses_and_a_rate_is_shown_briefly() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("log.txt"), "7|8\n1,075|0\n1,125|0.000977040\n1,100|0.001954080\n").unwrap();
    let table = answer(run_in(
        &folder,
        "inspect log.txt --header-row 1 --separator bar --decimal-mark point --time-column 2",
    ));
    assert!(table.contains("1023.5 Hz") && table.contains("1100"), "{table}");
    assert_refused(&run_in(&folder, "inspect log.txt --rate-hz 20,000"), &["--rate-hz", "write 20000 or 20"]);
}

#[test]
fn no_command_writes_over_an_input_of_another_kind() {
    let folder = tempfile::tempdir().unwrap();
    let table = fs::read_to_string(data("holes/clean.csv")).unwrap();
    fs::write(folder.path().join("data.csv"), &table).unwrap();
    fs::hard_link(folder.path().join("data.csv"), folder.path().join("link.ron")).unwrap();
    for name in ["head.ron", "head.csv", "head.pdf"] {
        Design::preset("bta-17.75").unwrap().save(folder.path().join(name)).unwrap();
    }
    for arguments in [
        "fit-holes head.ron data.csv --out data.csv",
        "fit-holes head.ron data.csv --out ./link.ron",
        "fit-entrance head.ron data.csv --out data.csv",
        "fit-vibration head.ron data.csv --sensor-mm 500 --out data.csv",
        "plot head.csv campbell --out head.csv",
        "plot head.ron campbell --baseline head.csv --out head.csv",
        "report head.pdf --out head.pdf",
    ] {
        assert_refused(&run_in(&folder, arguments), &["would write over the input"]);
    }
    assert_eq!(fs::read_to_string(folder.path().join("data.csv")).unwrap(), table);
    answer(run_in(&folder, "fit-holes head.ron data.csv --out head.ron"));
    assert_eq!(Design::load(folder.path().join("head.ron")).unwrap().measured_holes.len(), 4);
}

#[test]
fn a_comma_before_three_digits_is_settled_by_the_sliders_range_or_refused() {
    let report = json(run(
        "eval bta-17.75 --json --set process.speed_rpm=1,500 --set head.diameter_mm=17,760 --set process.depth_mm=1.000",
    ));
    let design = &report["design"];
    assert_eq!(design["process"]["speed_rpm"], 1500.0);
    assert_eq!(design["head"]["diameter_mm"], 17.76);
    assert_eq!(design["process"]["depth_mm"], 1.0);
    assert_refused(&run("eval bta-17.75 --set process.depth_mm=1,000"), &["process.depth_mm", "ambiguous"]);
    let sweep = answer(run("sweep bta-17.75 --vary process.speed_rpm=1,200:1,400:2"));
    assert!(sweep.lines().nth(1).unwrap().starts_with("1200,"));
}

#[test]
fn a_users_own_preset_and_material_come_before_built_in_ones_of_the_same_name() {
    let folder = tempfile::tempdir().unwrap();
    for (subfolder, file, name) in
        [("presets", "own-head.ron", "long-bar.ron"), ("materials", "own-steel.ron", "sa-508.ron")]
    {
        fs::create_dir(folder.path().join(subfolder)).unwrap();
        fs::copy(
            data(&format!("format-1/library/{subfolder}/{file}")),
            folder.path().join(subfolder).join(name),
        )
        .unwrap();
    }
    let design =
        |arguments: &str| json(run_in(&folder, &format!("eval --json {arguments}")))["design"].clone();
    let built_in = |arguments: &str| json(run(&format!("eval --json {arguments}")))["design"].clone();
    let own_name = Design::load(folder.path().join("presets/long-bar.ron")).unwrap().name;
    assert_eq!(design("long-bar")["name"], own_name.as_str());
    assert!(
        String::from_utf8_lossy(&run_in(&folder, "eval long-bar").stderr).contains("write built-in:long-bar")
    );
    assert_eq!(design("built-in:long-bar"), built_in("long-bar"));
    assert_ne!(design("gun-drill --set material=sa-508"), built_in("gun-drill --set material=sa-508"));
    assert_eq!(
        design("gun-drill --set material=built-in:sa-508"),
        built_in("gun-drill --set material=sa-508")
    );
}

#[test]
fn a_csv_with_micrometres_has_the_byte_order_mark_that_excel_needs() {
    let folder = tempfile::tempdir().unwrap();
    let csv = |plot: &str| {
        answer(run_in(&folder, &format!("plot bta-17.75 {plot} --out plot.csv")));
        fs::read_to_string(folder.path().join("plot.csv")).unwrap()
    };
    let with_micrometres = csv("plastic-deformation");
    assert!(with_micrometres.starts_with("\u{feff}Depth") && with_micrometres.contains("µm"));
    assert!(csv("hole-diameter").starts_with("Depth"));
}

#[test]
fn a_remedy_is_named_only_where_it_can_work() {
    let alerts = |arguments: &str| json(run(&format!("eval --json {arguments}")))["alerts"].to_string();
    // The first tube is weak behind the seal. The second is weak inside the hole, where no rest can stand.
    assert!(alerts("bta-17.75 --set tube.length_mm=3000").contains("Add a steady rest"));
    let deep = alerts("bta-17.75 --set tube.length_mm=3000 --set process.hole_length_mm=2600");
    assert!(deep.contains("buckles") && !deep.contains("steady rest"), "{deep}");
    assert!(!alerts("long-bar --set wall.bearing=None").contains("damper"));
    let bowing = "bta-17.75 --set process.feed_mm_per_rev=0.3";
    assert!(alerts(bowing).contains("shorten the seal standoff"));
    let at_the_face = alerts(&format!("{bowing} --set machine.seal.standoff_mm=0"));
    assert!(at_the_face.contains("thicker tube") && !at_the_face.contains("standoff"));
}
