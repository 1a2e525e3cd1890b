//! How the real program's time and memory grow with the size of its work.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use bta_studio::{Damper, Design};

use crate::formats;

const RUNS: usize = 3;
const MEMORY_POLL_INTERVAL: Duration = Duration::from_millis(3);

/// The time and memory that one run of the program takes.
pub struct Cost {
    pub seconds: f64,
    /// It is `None` on a system without `/proc`.
    peak_mb: Option<f64>,
}

/// The cost of the quickest of several runs. Without `threads`, the program uses all cores.
pub fn cost(arguments: &[&str], threads: Option<usize>) -> Cost {
    let costs = (0..RUNS).map(|_| run_once(arguments, threads));
    costs.min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is at least one run")
}

/// Runs the program, with its output read from a pipe and dropped.
fn run_once(arguments: &[&str], threads: Option<usize>) -> Cost {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bta-studio"));
    command.args(arguments);
    if let Some(count) = threads {
        command.env("RAYON_NUM_THREADS", count.to_string());
    }

    let started = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn().expect("the program starts");
    let mut output = child.stdout.take().expect("the output is piped");
    let process_id = child.id();
    let memory_watcher = std::thread::spawn(move || watch_peak_mb(process_id));

    let mut buffer = vec![0; 1 << 16];
    while output.read(&mut buffer).expect("the pipe can be read") > 0 {}
    assert!(child.wait().expect("the program ends").success());
    let seconds = started.elapsed().as_secs_f64();
    Cost { seconds, peak_mb: memory_watcher.join().expect("the watcher does not panic") }
}

/// Polls the peak memory of a process until it ends, and returns the last reading.
fn watch_peak_mb(process_id: u32) -> Option<f64> {
    let mut last_mb = None;
    loop {
        std::thread::sleep(MEMORY_POLL_INTERVAL);
        match peak_mb(process_id) {
            Some(mb) => last_mb = Some(mb),
            None => return last_mb,
        }
    }
}

fn peak_mb(process_id: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process_id}/status")).ok()?;
    let kb = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().trim_end_matches(" kB");
    Some(kb.parse::<f64>().ok()? / 1024.0)
}

pub fn print_growth(work: &str, small: &Cost, large: &Cost) {
    let memory = match (small.peak_mb, large.peak_mb) {
        (Some(small_mb), Some(large_mb)) => {
            format!("{:.2}× ({small_mb:.0} and {large_mb:.0} MB)", large_mb / small_mb)
        }
        _ => "not measured".to_owned(),
    };
    println!(
        "{work}: time {:.1}× ({:.2} and {:.2} s), peak memory {memory}",
        large.seconds / small.seconds,
        small.seconds,
        large.seconds
    );
}

pub fn sweep() {
    let over_depth = |rows: usize, threads: Option<usize>| {
        cost(&["sweep", "long-bar", "--vary", &format!("process.depth_mm=0:500:{rows}")], threads)
    };
    let small = over_depth(100_000, None);
    let large = over_depth(1_000_000, None);
    let single_threaded = over_depth(1_000_000, Some(1));

    print_growth("sweep of 1,000,000 rows against 100,000", &small, &large);
    // The seconds for a million rows equal the microseconds for one.
    println!(
        "a row: {:.1} µs on all cores, {:.1} µs on one ({:.2}×)",
        large.seconds,
        single_threaded.seconds,
        single_threaded.seconds / large.seconds
    );
}

/// A long, thin tube in eight unlike dampers, on Chen's wall. Work and tool both turn, so it has many crossings.
fn with_eight_dampers() -> Design {
    let mut design = Design::preset("alloy-steel-38").expect("a preset");
    design.wall.bearing = None;
    design.model.thrust_softens = false;
    design.model.shear = false;
    design.tube.length_mm = 3500.0;
    design.tube.inner_diameter_mm = 0.94 * design.tube.outer_diameter_mm;
    design.process.hole_length_mm = 2400.0;
    design.process.tool_speed_share = 0.5;
    design.machine.rests.clear();
    design.machine.dampers.clear();
    for (number, stiffness_n_per_m) in (1..).zip([1e5, 9e6, 2e5, 1e6, 5e6, 9e5, 1e5, 6e7]) {
        design.machine.dampers.push(Damper::new(110.0 * f64::from(number), 50.0, stiffness_n_per_m));
    }
    design
}

/// Times `report` on a design with eight dampers, relative to a preset.
pub fn report() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [design, out] = ["dampers.ron", "report.pdf"].map(|name| folder.path().join(name));
    with_eight_dampers().save(&design).expect("the disk has room");
    let [preset_s, dampers_s] = ["bta-17.75", &design.to_string_lossy()]
        .map(|design| cost(&["report", design, "--out", &out.to_string_lossy()], None).seconds);
    println!("bta-17.75 {preset_s:.2} s, eight dampers {dampers_s:.2} s ({:.1}×)", dampers_s / preset_s);
}

/// Times `new` on holes of rising difficulty, relative to the first.
pub fn first_design() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let out = folder.path().join("new.ron");
    let mut first_seconds = None;
    for [diameter_mm, length_mm, material] in [
        ["20", "600", "316L"],
        ["38", "1200", "42CrMo4"],
        ["65", "6500", "42CrMo4"],
        ["120", "12000", "6082"],
    ] {
        let hole = ["new", "--diameter-mm", diameter_mm, "--length-mm", length_mm, "--material", material];
        let seconds = cost(&[&hole[..], &["--out", &out.to_string_lossy()]].concat(), None).seconds;
        let ratio = seconds / *first_seconds.get_or_insert(seconds);
        println!("{diameter_mm} × {length_mm} mm in {material}: {seconds:.2} s ({ratio:.1}×)");
    }
}

/// Times `family` with fifty members, relative to the sheet of their master.
pub fn family() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let [sheet, heads] = ["sheet.pdf", "heads"].map(|name| folder.path().join(name).display().to_string());
    let sheet_s = cost(&["report", "alloy-steel-38", "--out", &sheet], None).seconds;
    let family_s =
        cost(&["family", "alloy-steel-38", "--diameters-mm", "30:79:1", "--out", &heads], None).seconds;
    println!(
        "one sheet {sheet_s:.2} s, fifty members with their files {family_s:.1} s ({:.0}×)",
        family_s / sheet_s
    );
}

/// Times `inspect` on a short and a long CSV recording.
pub fn reading() {
    let [small, large] = [6, 60].map(|seconds| {
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        std::fs::write(&file, four_channel_csv(seconds)).expect("the disk has room");
        cost(&["inspect", &file.path().to_string_lossy()], None)
    });
    print_growth("inspect of 60 s against 6 s", &small, &large);
}

fn four_channel_csv(seconds: u32) -> String {
    const RATE_HZ: u32 = 20_000;
    let mut text = "Time [s],Fx [N],Fy [N],Fz [N],Mz [Nm]\n".to_owned();
    for row in 0..RATE_HZ * seconds {
        let time_s = f64::from(row) / f64::from(RATE_HZ);
        text += &format!("{time_s:.5},{},{:.3},-{},0.25\n", row % 997, f64::from(row).sin(), row % 13);
    }
    text
}

/// Times `inspect` on the same recording in each format, relative to the first format.
pub fn formats() {
    let mut first_seconds = None;
    for (name, write) in formats::WRITERS {
        let bytes = write();
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        std::fs::write(&file, &bytes).expect("the disk has room");
        let arguments = ["inspect", &file.path().to_string_lossy()];

        // Both channels must be read whole, or the time would mean nothing.
        let table = Command::new(env!("CARGO_BIN_EXE_bta-studio"))
            .args(arguments)
            .output()
            .expect("the program starts");
        assert_eq!(
            String::from_utf8_lossy(&table.stdout).matches(&formats::ROWS.to_string()).count(),
            2,
            "{name}"
        );

        let Cost { seconds, peak_mb } = cost(&arguments, None);
        println!(
            "{name}: {:.0} MB of file, {seconds:.2} s ({:.2}×), peak memory {}",
            bytes.len() as f64 / 1e6,
            seconds / *first_seconds.get_or_insert(seconds),
            peak_mb.map_or("not measured".to_owned(), |mb| format!("{mb:.0} MB"))
        );
    }
}
