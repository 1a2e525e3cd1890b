//! `inspect` and the fitting commands.

use std::f64::consts::TAU;
use std::fs;
use std::process::Output;

use bta_studio::Design;
use tempfile::TempDir;

use crate::{assert_near, assert_refused, json, program};

/// Runs the program beside a file `data.txt` that holds `text`.
fn run_on(text: &str, arguments: &str) -> (Output, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("data.txt"), text).unwrap();
    (program().current_dir(&folder).args(arguments.split(' ')).output().unwrap(), folder)
}

#[test]
fn inspect_lists_channels_and_takes_a_rate() {
    let report = json(run_on("Time [ms];Fz [kN]\n0;1,5\n2;2,5\n4;2\n", "inspect data.txt --json").0);
    let channel = &report["channels"][0];
    assert_eq!(report["channels"].as_array().unwrap().len(), 1);
    assert_eq!(channel["name"], "Fz");
    assert_eq!(channel["unit"], "kN");
    assert_eq!(channel["samples"], 3);
    assert_eq!(channel["rate_hz"], 500.0);
    assert_eq!(channel["mean"], 2.0);

    let tone: String =
        (0..1000).map(|index| format!("{:.3}\n", (TAU * 713.0 * f64::from(index) / 2e4).sin())).collect();
    assert!(json(run_on(&tone, "inspect data.txt --json").0)["channels"][0]["rate_hz"].is_null());
    let with_rate = json(run_on(&tone, "inspect data.txt --json --rate-hz 20000").0);
    assert_near(with_rate["channels"][0]["peak_hz"].as_f64().unwrap(), 713.0, 1e-3);
}

#[test]
fn fit_holes_writes_the_factor_the_holes_and_the_source() {
    let (output, folder) = run_on(
        "depth_mm,feed_mm_per_rev,diameter_mm\n50,0.08,17.760\n800,0.06,17.764\n",
        "fit-holes bta-17.75 data.txt --json --out fitted.ron",
    );
    let report = json(output);
    let fitted = Design::load(folder.path().join("fitted.ron")).unwrap();
    assert_eq!(report["changes"][0]["new"], fitted.model.burnish_factor);
    assert!((0.6..0.9).contains(&fitted.model.burnish_factor));
    assert_eq!(fitted.measured_holes[1].diameter_mm, 17.764);
    assert!(fs::read_to_string(folder.path().join("fitted.ron")).unwrap().contains("to data.txt"));
}

#[test]
fn fit_vibration_reports_eq_16_under_either_criterion() {
    // Four pure tones glide along the modes of a design with a softer seal.
    const RATE_HZ: f64 = 1600.0;
    const SAMPLES_PER_MM: usize = 200;
    const FAST: &str = "bta-17.75 --set process.feed_mm_per_rev=0.4";
    let sweep =
        format!("sweep {FAST} --set machine.seal.stiffness_n_per_m=1e6 --vary process.depth_mm=0:1000:1001");
    let table = String::from_utf8(run_on("", &sweep).0.stdout).unwrap();
    let mut rows = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let first_mode = rows.next().unwrap().iter().position(|name| *name == "bending_hz.1").unwrap();
    let mut phases = [0.0_f64; 4];
    let mut text = String::new();
    for row in rows {
        let modes_hz: Vec<f64> = row[first_mode..][..4].iter().map(|cell| cell.parse().unwrap()).collect();
        for _ in 0..SAMPLES_PER_MM {
            for (phase, hz) in phases.iter_mut().zip(&modes_hz) {
                *phase += TAU * hz / RATE_HZ;
            }
            text += &format!("{:.1}\n", phases.iter().map(|phase| phase.sin()).sum::<f64>());
        }
    }

    let fit =
        format!("fit-vibration {FAST} data.txt --rate-hz {RATE_HZ} --sensor-mm 210 --out fitted.ron --json");
    for (flag, criterion) in [("", "tracks"), (" --criterion szepannek", "szepannek")] {
        let report = json(run_on(&text, &format!("{fit}{flag}")).0);
        assert_eq!(report["criterion"], criterion);
        assert_near(report["changes"][0]["new"].as_f64().unwrap(), 1e6, 0.1);
        assert_eq!(report["changes"].as_array().unwrap().len(), 1, "a pure tone has no damping to fit");
        let value = &report["szepannek_value"];
        assert!(value["new"].as_f64().unwrap() > value["old"].as_f64().unwrap());
    }
    assert_refused(&run_on("", &format!("{fit} --criterion best")).0, &["tracks", "szepannek"]);
}

#[test]
fn unsuitable_data_is_refused_by_name_and_nothing_is_written() {
    let without_header: String = (0..3000)
        .map(|row| format!("{},{}.5,0.{}\n", f64::from(row) / 500.0, row * 7 % 13, row % 9))
        .collect();
    let with_header = format!("Time [s],Fz [N],Mz [Nm]\n{without_header}");
    let cases: [(&str, &str, &str); 7] = [
        (&with_header, "fit-entrance bta-17.75 data.txt", "no entrance in it"),
        (&without_header, "fit-entrance bta-17.75 data.txt", "--thrust 1:N"),
        (
            &without_header,
            "fit-entrance bta-17.75 data.txt --thrust 1:kN --torque 2:Ncm",
            "no entrance in it",
        ),
        (&with_header, "fit-entrance bta-17.75 data.txt --thrust Mz", "is in “Nm”"),
        (&with_header, "fit-vibration long-bar data.txt --sensor-mm 900", "--channel"),
        (&with_header, "fit-vibration long-bar data.txt --sensor-mm 900 --channel Fz", "too short"),
        ("depth,feed,diameter\n50,0.08,60.1\n", "fit-holes bta-17.75 data.txt", "hole 1"),
    ];
    for (text, arguments, cause) in cases {
        let (output, folder) = run_on(text, &format!("{arguments} --out fitted.ron"));
        assert_refused(&output, &["data.txt", cause]);
        assert!(!folder.path().join("fitted.ron").exists());
    }
}
