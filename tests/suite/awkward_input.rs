//! Input that could give a wrong number in silence, or cost the user a file.

use std::fs;
use std::process::Output;

use serde_json::Value;
use tempfile::TempDir;

use crate::{answer, assert_near, assert_refused, data, json, program, run};

fn run_in(folder: &TempDir, arguments: &str) -> Output {
    program().current_dir(folder).args(arguments.split(' ')).output().unwrap()
}

fn inspect(name: &str) -> Value {
    json(program().args(["inspect", "--json"]).arg(data("awkward").join(name)).output().unwrap())
}

fn fit_holes(name: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let mut command = program();
    command.current_dir(&folder).args(["fit-holes", "bta-17.75", "--json", "--out", "fitted.ron"]);
    command.arg(data("awkward").join(name)).output().unwrap()
}

#[test]
fn awkward_recordings_give_their_true_values() {
    let channels = &inspect("shortchunk.tdms")["channels"];
    for (index, mean) in [(0, 3000.0), (1, 20.0)] {
        assert_eq!(channels[index]["samples"], 1400);
        assert_near(channels[index]["mean"].as_f64().unwrap(), mean, 1e-6);
    }
    for name in ["groupscale.tdms", "advapi.tdms"] {
        assert_near(inspect(name)["channels"][0]["mean"].as_f64().unwrap(), 2498.75, 1e-6);
    }
    let channels = &inspect("units-row-dash.csv")["channels"];
    assert_eq!([&channels[0]["unit"], &channels[1]["unit"]], ["N", "Nm"]);

    let cut = inspect("cut-last-row.csv");
    assert_eq!(cut["channels"][0]["samples"], 60);
    assert_eq!(cut["warnings"][0], "line 62 is cut off, and is left out");
}

#[test]
fn a_recording_that_is_cut_anywhere_in_its_last_row_keeps_the_rows_before() {
    let folder = tempfile::tempdir().unwrap();
    let rows: String = (0..60).map(|row| format!("0.{row:03},1500.25,12.125\n")).collect();
    let last_row = "0.060,1500.25,12.125";
    for length in 1..=last_row.len() {
        fs::write(folder.path().join("cut.csv"), format!("t [s],Fz,Mz\n{rows}{}", &last_row[..length]))
            .unwrap();
        let channel = &json(run_in(&folder, "inspect cut.csv --json"))["channels"][1];
        assert_eq!(channel["samples"], 60 + usize::from(length == last_row.len()), "{length}");
        assert_eq!(channel["mean"], 12.125, "{length}");
    }
}

#[test]
fn awkward_tables_give_the_factor_or_the_true_cause() {
    for (name, tolerance, note) in [
        ("inch-depth-no-unit.csv", 0.05, "“Depth” has no unit, and is taken in inches"),
        ("inch-feed-no-unit.csv", 0.05, "“Feed” has no unit, and is taken in inches"),
        ("inch-deviation-no-unit.csv", 0.05, "“Deviation” has no unit, and is taken in inches"),
        ("hidden-row.xlsx", 5e-4, "line 6: left out as a hidden row"),
    ] {
        let report = json(fit_holes(name));
        assert_near(report["changes"][0]["new"].as_f64().unwrap(), 1.316, tolerance);
        assert!(report["warnings"].to_string().contains(note), "{}", report["warnings"]);
    }
    for (name, cause) in [
        ("formula.xlsx", "formulas have no stored values, as in cell C2"),
        ("gauge-prefix.csv", "line 2: “Diameter”: “01A+0017.768” is not a number"),
        ("calypso-chr.txt", "a Zeiss Calypso"),
        ("pcdmis-report.txt", "a PC-DMIS report"),
        ("qdas.dfq", "a Q-DAS transfer file"),
    ] {
        assert_refused(&fit_holes(name), &[cause]);
    }
}

#[test]
fn a_factor_that_no_real_hole_gives_is_a_warning_that_stays_with_the_design() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("holes.csv"), "Depth,Diameter\n50,18.3\n300,18.3\n").unwrap();
    let report = json(run_in(&folder, "fit-holes bta-17.75 holes.csv --out fitted.ron --json"));
    assert!(
        report["warnings"].to_string().contains("No real hole") && report["changes"][0]["fixed"] == false
    );
    assert!(answer(run_in(&folder, "eval fitted.ron")).contains("[implausible_burnish_factor]"));
}

#[test]
fn flags_take_units_and_refuse_two_statements_that_conflict() {
    let design =
        &json(run("eval bta-17.75 --json --set head.pads.2.angle_deg=170° --set tube=0.6/0.4in"))["design"];
    assert_eq!(
        [&design["head"]["pads"][1]["angle_deg"], &design["tube"]["outer_diameter_mm"]],
        [170.0, 15.24]
    );

    let folder = tempfile::tempdir().unwrap();
    let new =
        |sizes: &str| run_in(&folder, &format!("new {sizes} --length-mm 0.4m --material 4140 --out new.ron"));
    assert_refused(&new("--diameter-mm 20 --tolerance 22:22.05"), &["far from the diameter"]);
    assert_refused(&new("--diameter-mm 20H9 --tolerance H7"), &["keep one"]);
    let shaft_fit = new("--diameter-mm Ø20mm --tolerance h9");
    assert!(String::from_utf8_lossy(&shaft_fit.stderr).contains("taken as H9"));
    assert!(answer(shaft_fit).starts_with("Ø 20 mm H9, 400 mm deep"));
}

#[test]
fn a_hole_that_is_cut_shorter_takes_its_depth_its_name_and_its_sheet_along() {
    let report = json(run("eval alloy-steel-38 --json --set process.hole_length_mm=800"));
    assert_eq!(report["design"]["process"]["depth_mm"], 800.0);
    assert_eq!(report["design"]["name"], "Ø 38 mm H9, 800 mm deep, 42CrMo4");

    // A stored design may still have its depth past the end of the hole.
    let folder = tempfile::tempdir().unwrap();
    let sheet = |depth_mm: u32| {
        let changes = format!("--set process.hole_length_mm=800 --set process.depth_mm={depth_mm}");
        answer(run_in(&folder, &format!("report alloy-steel-38 {changes} --out sheet.pdf")));
        fs::read(folder.path().join("sheet.pdf")).unwrap()
    };
    assert!(sheet(1200) == sheet(800));
}

#[test]
fn a_file_is_written_over_only_by_its_own_kind() {
    let folder = tempfile::tempdir().unwrap();
    let holes = "Depth (mm),Diameter (mm)\n50,17.768\n";
    for (command, name, text, kind) in [
        ("optimize bta-17.75", "holes.csv", holes, "measured holes"),
        ("plot bta-17.75 hole-diameter", "holes.csv", holes, "measured holes"),
        ("presets", "force.csv", "Time [s],Fz [N]\n0,1.5\n0.1,2.5\n0.2,1.5\n", "a recording"),
        ("fit-load bta-17.75 --torque-nm 12", "lesson.ron", "(format: 3, title: \"Pads\")", "another kind"),
        ("new --diameter-mm 20 --length-mm 400 --material 4140", "sheet.pdf", "%PDF-1.7", "a PDF"),
        ("export bta-17.75", "notes.dxf", "my notes", "another kind"),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
        assert_refused(&run_in(&folder, &format!("{command} --out {name}")), &[name, kind]);
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }

    fs::write(folder.path().join("a.ron"), "").unwrap();
    for command in [
        "fit-load bta-17.75 --torque-nm 12 --out a.ron",
        "plot bta-17.75 hole-diameter --out a.csv",
        "plot bta-17.75 entrance-thrust --out a.csv",
        "presets --out a.csv",
        "plot bta-17.75 hole-diameter --out a.svg",
        "plot bta-17.75 hole-diameter --out a.png",
        "export bta-17.75 --out a.dxf",
        "export bta-17.75 --out a.stl",
    ] {
        answer(run_in(&folder, command));
        answer(run_in(&folder, command));
    }
}

#[test]
fn a_mistake_is_called_by_its_name() {
    assert_refused(&run("optimze bta-17.75 --out a.ron"), &["no command “optimze”", "did you mean optimi"]);
    assert_refused(&run("evl"), &["did you mean eval?"]);

    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("head.ron"), [b"%PDF-1.7".to_vec(), vec![0; 2 << 20]].concat()).unwrap();
    assert_refused(&run_in(&folder, "eval head.ron"), &["it is a PDF"]);

    // No font has a letter at this code point.
    let export = run_in(&folder, "plot bta-17.75 hole-diameter --set name=\u{3fffd} --out a.png");
    assert!(String::from_utf8_lossy(&export.stderr).contains("no font here"));
}
