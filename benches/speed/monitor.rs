//! The speed and memory of `monitor`, and its false alarms.

use std::f64::consts::TAU;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use fastrand::Rng;

use crate::commands::{cost, print_growth};

const RATE_HZ: u32 = 20_000;
/// The long quiet run needs no higher rate, since the highest band of `long-bar` ends at 1236 Hz.
const QUIET_RATE_HZ: u32 = 4000;
const QUIET_HOURS: u32 = 30;

/// A steady torque with hum, spindle ripple, white noise, and a resonance of 1 % damping at the first torsion mode.
fn quiet_torque(rate_hz: u32) -> impl Iterator<Item = f64> {
    let step_s = 1.0 / f64::from(rate_hz);
    let pole = (num_complex::Complex64::new(-0.01, 1.0) * TAU * 238.0 * step_s).exp();
    let mut resonance = num_complex::Complex64::default();
    let mut rng = Rng::with_seed(6);
    (0_u64..).map(move |index| {
        let mut noise = || 2.0 * (rng.f64() + rng.f64() + rng.f64()) - 3.0;
        resonance = resonance * pole + 0.06 * noise();
        let wave = |hz: f64| (TAU * hz * index as f64 * step_s).sin();
        200.0 + noise() + resonance.re + 3.0 * wave(50.0) + 5.0 * wave(637.0 / 60.0)
    })
}

/// A WAV file of unknown length, as a logger writes it to a pipe.
fn write_wav(out: impl Write, rate_hz: u32, seconds: u32) {
    let mut out = BufWriter::new(out);
    let spec = hound::WavSpec {
        channels: 1,
        sample_rate: rate_hz,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    out.write_all(&spec.into_header_for_infinite_file()).expect("the output takes it");
    for torque_nm in quiet_torque(rate_hz).take(rate_hz as usize * seconds as usize) {
        out.write_all(&(torque_nm as f32).to_le_bytes()).expect("the output takes it");
    }
}

fn write_csv(out: impl Write, seconds: u32) {
    let mut out = BufWriter::new(out);
    writeln!(out, "Time [s],Mz [Nm]").expect("the disk has room");
    for (row, torque_nm) in (0..RATE_HZ * seconds).zip(quiet_torque(RATE_HZ)) {
        writeln!(out, "{:.5},{torque_nm:.3}", f64::from(row) / f64::from(RATE_HZ))
            .expect("the disk has room");
    }
}

pub fn monitor() {
    for format in ["WAV", "CSV"] {
        let [short, long] = [60, 600].map(|seconds| {
            let file = tempfile::NamedTempFile::new().expect("a temporary file");
            if format == "WAV" {
                write_wav(&file, RATE_HZ, seconds)
            } else {
                write_csv(&file, seconds)
            }
            cost(&["monitor", "long-bar", &file.path().to_string_lossy()], None)
        });
        print_growth(&format!("{format} of 600 s against 60 s"), &short, &long);
        println!("  {:.0} times real time", 600.0 / long.seconds);
    }

    let mut command = Command::new(env!("CARGO_BIN_EXE_bta-studio"));
    command.args(["monitor", "long-bar", "-", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("the program starts");
    let input = child.stdin.take().expect("the input is piped");
    let logger = std::thread::spawn(move || write_wav(input, QUIET_RATE_HZ, 3600 * QUIET_HOURS));
    let output = child.wait_with_output().expect("the program ends");
    logger.join().expect("the logger does not panic");
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).expect("the output is JSON");
    let hours = report["duration_s"].as_f64().expect("a duration") / 3600.0;
    println!(
        "false alarms in {hours:.0} simulated hours: {}",
        report["events"].as_array().expect("events").len()
    );
}
