//! Tests through the public API and the program, in one binary.
#![allow(clippy::unwrap_used, reason = "a test fails by panicking")]

mod awkward_input;
mod cad;
mod commands;
mod diagnosis;
mod exports;
mod family;
mod files;
mod first_design;
mod homework;
mod inches;
mod installing;
mod links;
mod machine;
mod manual;
mod measure;
mod own_head;
mod own_machine;
mod pads;
mod reference;
mod roundness;
mod shape;
mod shop_files;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

/// The path of a file in `tests/data`.
fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(name)
}

/// The program, with no display and without the library of whoever runs the tests.
fn program() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bta-studio"));
    command.env("BTA_STUDIO_HOME", data("no-library")).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// Runs the program on arguments that are separated by spaces.
fn run(arguments: &str) -> Output {
    program().args(arguments.split(' ')).output().unwrap()
}

/// Runs the program in a folder, with the library of format 3.
fn run_in_shop(folder: &Path, arguments: &str) -> Output {
    let mut command = program();
    command.env("BTA_STUDIO_HOME", data("format-3/library")).current_dir(folder);
    command.args(arguments.split_whitespace()).output().unwrap()
}

/// The codes of a report's warnings and errors.
fn warning_codes(report: &Value) -> Vec<&str> {
    let grave = report["alerts"].as_array().unwrap().iter().filter(|alert| alert["severity"] != "info");
    grave.map(|alert| alert["code"].as_str().unwrap()).collect()
}

/// The standard output of a run that must have succeeded.
fn answer(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The standard output of a successful run, parsed as JSON.
fn json(output: Output) -> Value {
    serde_json::from_str(&answer(output)).unwrap()
}

/// Checks that the program refused its input with each of `words`, and printed no result.
#[track_caller]
fn assert_refused(output: &Output, words: &[&str]) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(
        output.stdout.is_empty() && words.iter().all(|word| message.contains(word)),
        "{words:?}: {message}"
    );
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, relative_tolerance: f64) {
    assert!((actual - expected).abs() <= relative_tolerance * expected.abs(), "{actual} against {expected}");
}
