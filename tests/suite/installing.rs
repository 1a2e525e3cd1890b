//! Help, shell completions, the desktop entry, and starting without a display.

use crate::{answer, run};

#[test]
fn help_has_examples_and_shells_get_completions() {
    assert!(answer(run("--help")).contains("Examples:\n  bta-studio long-bar"));
    assert!(answer(run("fit-holes --help")).contains("Examples:\n  bta-studio fit-holes"));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(answer(run(&format!("completions {shell}"))).contains("min-margin-deg"), "{shell}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_it_points_to_the_commands() {
    let output = run("long-bar");
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(1));
    assert!(
        message.contains("cannot open the window") && message.contains("--help") && !message.contains(".rs"),
        "{message}"
    );
}

#[cfg(all(target_os = "linux", feature = "gui"))]
#[test]
fn the_desktop_entry_starts_the_program_by_its_full_path() {
    let data = tempfile::tempdir().unwrap();
    answer(crate::program().env("XDG_DATA_HOME", data.path()).arg("install-desktop").output().unwrap());
    let entry = std::fs::read_to_string(data.path().join("applications/bta-studio.desktop")).unwrap();
    assert!(entry.contains("Exec=\"/") && entry.contains("/bta-studio\" %f"), "{entry}");
    assert!(data.path().join("icons/hicolor/scalable/apps/bta-studio.svg").is_file());
}
