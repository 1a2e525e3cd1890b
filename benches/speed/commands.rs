//! How the real program's time and memory grow with the size of its work.

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::formats;

struct Cost {
    seconds: f64,
    /// `None` where the system has no `/proc`.
    peak_mb: Option<f64>,
}

/// The quickest of three runs, with the output read from a pipe and dropped.
fn cost(arguments: &[&str], threads: Option<usize>) -> Cost {
    let once = |_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bta-studio"));
        command.args(arguments).envs(threads.map(|count| ("RAYON_NUM_THREADS", count.to_string())));
        let started = Instant::now();
        let mut child = command.stdout(Stdio::piped()).spawn().expect("the program starts");
        let (mut output, id) = (child.stdout.take().expect("it is piped"), child.id());
        let watcher = std::thread::spawn(move || {
            let samples = std::iter::from_fn(|| {
                std::thread::sleep(std::time::Duration::from_millis(3));
                peak_mb(id)
            });
            samples.last()
        });
        let mut buffer = vec![0; 1 << 16];
        while output.read(&mut buffer).expect("the pipe reads") > 0 {}
        assert!(child.wait().expect("it ends").success());
        Cost { seconds: started.elapsed().as_secs_f64(), peak_mb: watcher.join().expect("it does not panic") }
    };
    (0..3).map(once).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there are three")
}

fn peak_mb(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kb = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().trim_end_matches(" kB");
    Some(kb.parse::<f64>().ok()? / 1024.0)
}

fn tell_growth(work: &str, small: &Cost, large: &Cost) {
    let memory = small.peak_mb.zip(large.peak_mb).map_or("not measured".to_owned(), |(small, large)| {
        format!("{:.2}× ({small:.0} and {large:.0} MB)", large / small)
    });
    println!(
        "{work}: time {:.1}× ({:.2} and {:.2} s), peak memory {memory}",
        large.seconds / small.seconds,
        small.seconds,
        large.seconds
    );
}

pub fn sweep() {
    let over_depth = |rows: usize, threads| {
        cost(&["sweep", "long-bar", "--vary", &format!("process.depth_mm=0:500:{rows}")], threads)
    };
    let (small, large, alone) =
        (over_depth(100_000, None), over_depth(1_000_000, None), over_depth(1_000_000, Some(1)));
    tell_growth("sweep of 1,000,000 rows against 100,000", &small, &large);
    println!(
        "a row: {:.1} µs on all cores, {:.1} µs on one ({:.2}×)",
        large.seconds,
        alone.seconds,
        alone.seconds / large.seconds
    );
}

/// Four channels at 20 kHz, as text.
pub fn reading() {
    let [small, large] = [6, 60].map(|seconds| {
        let row = |row: u32| {
            format!(
                "{:.5},{},{:.3},-{},0.25\n",
                f64::from(row) / 2e4,
                row % 997,
                f64::from(row).sin(),
                row % 13
            )
        };
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        let rows: String = (0..20_000 * seconds).map(row).collect();
        std::fs::write(&file, format!("Time [s],Fx [N],Fy [N],Fz [N],Mz [Nm]\n{rows}")).expect("room for it");
        cost(&["inspect", &file.path().to_string_lossy()], None)
    });
    tell_growth("inspect of 60 s against 6 s", &small, &large);
}

/// The same recording in each format, against the first.
pub fn formats() {
    let mut first_seconds = None;
    for (name, write) in formats::WRITERS {
        let bytes = write();
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        std::fs::write(&file, &bytes).expect("room for it");
        let arguments = ["inspect", &file.path().to_string_lossy()];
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
