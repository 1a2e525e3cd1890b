//! `chatter`, `diagnose`, `roundness` and `monitor`.

use std::f64::consts::TAU;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use serde_json::Value;

use crate::{answer, assert_near, assert_refused, data, json, program, run, run_in_shop};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn chatter_gives_the_swing_of_a_wave_that_stops_the_head() {
    let report = json(run("chatter long-bar --json"));
    let polar_moment_m4 = std::f64::consts::PI / 32.0 * (0.051_f64.powi(4) - 0.039_f64.powi(4));
    let wave_speed_m_per_s = 4.0 * 3.34 * number(&report["modes"][0]["frequency_hz"]);
    let swing_nm = polar_moment_m4 * 7850.0 * wave_speed_m_per_s * TAU * 637.0 / 60.0;
    assert_near(number(&report["swing_nm"]), swing_nm, 1e-9);
    assert_near(number(&report["shear_mpa"]), 1e-6 * swing_nm * 0.0255 / polar_moment_m4, 1e-9);
    assert_eq!(report["best_damper_mm"], 1670.0);
}

#[test]
fn diagnose_lists_causes_with_cures_or_says_that_it_cannot() {
    let report = json(run("diagnose long-bar --tone-hz 1180 --json"));
    assert_eq!(report["causes"][0]["code"], "torsion_mode");
    assert!(report["causes"][0]["cures"][0].as_str().unwrap().starts_with("Move the damper to 1670 mm."));
    assert!(answer(run("diagnose long-bar --tone-hz 19kHz")).starts_with("The model cannot explain this."));
    let tipping = json(run("diagnose bta-17.75 --set head.pads.1.angle_deg=120 --lobes 3 --json"));
    assert!(
        tipping["causes"].as_array().unwrap().is_empty()
            && tipping["remark"].as_str().unwrap().contains("self-guiding")
    );

    assert_refused(&run("diagnose long-bar"), &["--lobes"]);
    assert_refused(&run("diagnose long-bar --lobes 3 --tone-hz 5"), &["cannot be used with"]);
    assert_refused(&run("diagnose long-bar --lobes 3 --depth-mm 9000"), &["--depth-mm", "500"]);
    assert_refused(&run("diagnose long-bar --drift-mm-per-m -1"), &["above zero"]);
    assert_refused(&run("diagnose long-bar --worn-pad 3 --worn-at front"), &["1 to 2"]);
}

#[test]
fn a_scan_of_two_depths_gives_its_roundness_and_fits_the_form_error() {
    let mut text = String::new();
    for (z_mm, degree) in [-200, -900].into_iter().flat_map(|z_mm| (0..360).map(move |degree| (z_mm, degree)))
    {
        let angle = f64::from(degree).to_radians();
        let radius_mm = 19.01 + 0.002 * (5.0 * angle).cos();
        text += &format!("{:.6} {:.6} {z_mm}\n", 80.0 + radius_mm * angle.cos(), radius_mm * angle.sin());
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("bore.xyz"), text).unwrap();

    let report = json(run_in_shop(folder.path(), "roundness bore.xyz --json"));
    assert_near(number(&report["roundness_um"]), 4.0, 1e-3);
    assert_near(number(&report["diameter_mm"]), 38.02, 1e-7);
    assert!(report["lobes"][3]["count"] == 5 && report["traces"][1]["depth_mm"] == 900.0);

    let fit =
        json(run_in_shop(folder.path(), "fit-roundness alloy-steel-38 bore.xyz --out fitted.ron --json"));
    assert_near(number(&fit["design"]["wall"]["form_error_um"]), 2.0 / 12_f64.sqrt(), 0.05);
    assert_refused(
        &run_in_shop(folder.path(), "fit-roundness long-bar bore.xyz --out other.ron"),
        &["another diameter"],
    );
    assert_refused(
        &run_in_shop(folder.path(), "fit-roundness alloy-steel-38 bore.xyz --out bore.xyz"),
        &["write over"],
    );
}

/// Five seconds at 8 kHz, with chatter from the fourth.
fn torque() -> Vec<f32> {
    let mut rng = fastrand::Rng::with_seed(7);
    let sample = |index: u32| {
        let time_s = f64::from(index) / 8000.0;
        let chatter = if time_s < 4.0 { 0.0 } else { 50.0 * (TAU * 713.0 * time_s).sin() };
        (200.0 + 10.0 * rng.f64() + chatter) as f32
    };
    (0..40_000).map(sample).collect()
}

#[test]
fn monitor_prints_an_event_while_the_logger_still_writes() {
    let rows: String = torque()
        .iter()
        .zip(0..)
        .map(|(nm, row)| format!("{:.6};3;{nm:.2}\n", f64::from(row) / 8000.0))
        .collect();
    let text = format!(
        "Logger 2\n\nTime [s];Fz [kN];Mz [Nm]\n{}",
        rows.replace("\n2.000000;3;", "\n2.0;3;?").replace('.', ",")
    );
    let mut wav = std::io::Cursor::new(Vec::new());
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: 8000,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let mut writer = hound::WavWriter::new(&mut wav, spec).unwrap();
    torque().into_iter().for_each(|nm| writer.write_sample(nm).unwrap());
    writer.finalize().unwrap();

    for (bytes, warning_count) in [(text.into_bytes(), 2), (wav.into_inner(), 0)] {
        let mut command = program();
        command.args("monitor long-bar - --start-mm 100 --json".split(' '));
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut logger = child.stdin.take().unwrap();
        logger.write_all(&bytes).unwrap();

        let mut output = BufReader::new(child.stdout.take().unwrap());
        let mut printed = String::new();
        while !printed.contains("chatter") {
            assert!(output.read_line(&mut printed).unwrap() > 0, "{printed}");
        }
        drop(logger);
        output.read_to_string(&mut printed).unwrap();
        assert!(child.wait().unwrap().success());

        let report: Value = serde_json::from_str(&printed).unwrap();
        let [event] = &report["events"].as_array().unwrap()[..] else { panic!("{printed}") };
        assert_near(number(&event["time_s"]), 4.0, 0.05);
        assert_near(number(&event["depth_mm"]), 100.0 + 4.0 * 637.0 * 0.185 / 60.0, 0.01);
        assert_eq!(report["tones"][0]["name"], "torsion mode 2");
        assert_eq!(report["warnings"].as_array().unwrap().len(), warning_count, "{printed}");
    }
}

#[test]
fn a_gap_in_a_loggers_time_moves_the_event_and_is_reported() {
    let row = |(nm, row): (f32, u32)| {
        format!("{:.6},{nm:.2}\n", f64::from(row) / 8000.0 + if row > 20_000 { 3.0 } else { 0.0 })
    };
    let folder = tempfile::tempdir().unwrap();
    let rows: String = torque().into_iter().zip(0..).map(row).collect();
    fs::write(folder.path().join("gap.csv"), format!("Time [s],Mz [Nm]\n{rows}")).unwrap();
    let report = json(run_in_shop(folder.path(), "monitor long-bar gap.csv --json"));
    assert_near(number(&report["events"][0]["time_s"]), 7.0, 0.03);
    assert!(report["warnings"][0].as_str().unwrap().starts_with("gaps in the time"));
}

#[test]
fn a_phones_recording_is_named_also_where_it_gives_no_fit() {
    for name in ["squeal.m4a", "squeal.mp3", "squeal.ogg", "squeal.flac"] {
        let path = data("sound").join(name);
        let report = json(program().args(["monitor", "long-bar", "--json"]).arg(&path).output().unwrap());
        assert_near(number(&report["events"][0]["frequency_hz"]), 713.0, 1e-3);
        assert_eq!(report["tones"][0]["name"], "torsion mode 2", "{name}");
    }
    let folder = tempfile::tempdir().unwrap();
    fs::copy(data("sound/squeal.m4a"), folder.path().join("memo.m4a")).unwrap();
    let no_fit =
        run_in_shop(folder.path(), "fit-vibration long-bar memo.m4a --sensor-mm 400 --out fitted.ron");
    assert_refused(&no_fit, &["713 Hz, is torsion mode 2"]);

    fs::write(folder.path().join("cut.m4a"), &fs::read(data("sound/squeal.m4a")).unwrap()[..300]).unwrap();
    assert_refused(&run_in_shop(folder.path(), "monitor long-bar cut.m4a"), &["cut.m4a", "sound file"]);
    fs::write(folder.path().join("bare.txt"), "1.5\n".repeat(500)).unwrap();
    assert_refused(&run_in_shop(folder.path(), "monitor long-bar bare.txt"), &["--rate-hz"]);
}
