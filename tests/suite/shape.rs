//! The source has the shape that `docs/architecture.md` describes.

use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 12] = [
    "platform", "design", "model", "study", "analysis", "measure", "figure", "learn", "link", "homework",
    "app", "cli",
];
const APP_LAYERS: [&str; 5] = ["state", "widgets", "panels", "tabs", "shell"];

fn source_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.to_owned()];
    }
    fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect()
}

fn assert_free_of(folder: &Path, texts: &[String]) {
    for file in files_under(folder) {
        let source = fs::read_to_string(&file).unwrap();
        assert_eq!(texts.iter().find(|text| source.contains(*text)), None, "in {}", file.display());
    }
}

#[test]
fn imports_run_one_way() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let mut forbidden: Vec<String> =
            LAYERS[index + 1..].iter().map(|later| format!("crate::{later}")).collect();
        // Imports in one bracket would slip past this search.
        forbidden.push("crate::{".to_owned());
        forbidden.push("thread_local!".to_owned());
        if *layer != "app" {
            forbidden.push("egui".to_owned());
        }
        if *layer == "model" {
            forbidden.extend(["std::fs", "std::io", "std::thread", "rayon"].map(str::to_owned));
        }
        assert_free_of(&source_folder().join(layer), &forbidden);
    }
}

#[test]
fn the_state_knows_no_widget_and_a_widget_knows_no_tab() {
    let app = source_folder().join("app");
    assert_eq!(
        fs::read_dir(&app).unwrap().count(),
        APP_LAYERS.len() + 1,
        "mod.rs and a folder for each layer"
    );
    for (index, layer) in APP_LAYERS.iter().enumerate() {
        let mut forbidden = vec!["app::{".to_owned(), "super::super".to_owned()];
        for later in &APP_LAYERS[index + 1..] {
            forbidden.extend([format!("app::{later}"), format!("super::{later}")]);
        }
        if *layer == "state" {
            forbidden.extend(["egui", "eframe", "rfd"].map(str::to_owned));
        }
        assert_free_of(&app.join(layer), &forbidden);
    }
}

#[test]
fn one_file_starts_every_thread() {
    let mut files = files_under(&source_folder());
    // The stress tests are not part of the program.
    files.retain(|file| !file.starts_with(source_folder().join("stress")));
    files.retain(|file| {
        let source = fs::read_to_string(file).unwrap();
        ["thread::spawn", "thread::scope", "thread::Builder", "rayon::spawn"]
            .iter()
            .any(|call| source.contains(call))
    });
    assert_eq!(files, [source_folder().join("platform").join("desktop").join("mod.rs")]);
}

#[test]
fn only_the_seam_and_the_launch_know_of_the_browser() {
    let mut files = files_under(&source_folder());
    files.retain(|file| fs::read_to_string(file).unwrap().contains("target_arch"));
    files.sort();
    assert_eq!(
        files,
        ["app/shell/mod.rs", "lib.rs", "platform/mod.rs"].map(|name| source_folder().join(name))
    );
}

#[test]
fn a_worker_can_run_every_request() {
    let listed = fs::read_to_string(source_folder().join("app/shell/launch/worker.rs")).unwrap();
    let mut count = 0;
    for file in files_under(&source_folder().join("app")) {
        for line in fs::read_to_string(file).unwrap().lines() {
            if let Some(rest) = line.strip_prefix("impl Request for ") {
                let name = rest.trim_end_matches([' ', '{']);
                assert!(listed.contains(&format!("JobTask<{name}>")), "add {name} to JOBS");
                count += 1;
            }
        }
    }
    assert_eq!(count, listed.matches("JobTask<").count());
}
