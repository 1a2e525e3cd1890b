use std::fs;
use std::path::Path;

use eframe::egui::{Key, ThemePreference};

use super::Window;
use crate::app::state::Tab;
use crate::app::state::settings::{Settings, SettingsStore, Theme};
use crate::design::Units;
use crate::design::library::find_entry;

fn settings(window: &Window) -> &Settings {
    &window.harness.state().settings_store.settings
}

#[test]
fn the_next_start_looks_like_the_last_and_offers_its_files() {
    let mut window = Window::open("gun-drill");
    window.ctrl(Key::S);
    window.enter_path(&window.home.path().join("mine.ron"));
    window.click("Machine");
    window.click("View");
    window.click("Light");
    assert_eq!(window.harness.ctx.options(|options| options.theme_preference), ThemePreference::Light);
    window.ctrl(Key::U);
    window.ctrl(Key::Num4);
    let design = window.design().clone();

    let mut window = window.quit_and_restart();
    assert_eq!(settings(&window).theme, Theme::Light);
    assert_eq!((settings(&window).units, window.harness.state().tabs.tab), (Units::Inch, Tab::Measure));
    assert!(window.shows("Seal stiffness"));
    window.click("File");
    window.click("Open recent");
    window.click(&format!("mine.ron {}", window.home.path().file_name().unwrap().display()));
    assert_eq!(*window.design(), design);
}

#[test]
fn two_windows_keep_each_others_settings() {
    let home = tempfile::tempdir().unwrap();
    let open = || SettingsStore::open(Some(home.path()), &mut Vec::new());
    let mut first = open();
    let mut second = open();
    first.change(|settings| settings.theme = Theme::Dark).unwrap();
    first.change(|settings| settings.add_recent(Path::new("/a.ron"))).unwrap();
    second.change(|settings| settings.add_recent(Path::new("/b.ron"))).unwrap();
    let settings = open().settings;
    assert_eq!(settings.theme, Theme::Dark);
    assert_eq!(settings.recent_files, ["/b.ron", "/a.ron"].map(Path::new));
}

#[test]
fn damaged_files_are_reported_skipped_and_kept() {
    let window = Window::open("bta-17.75");
    let names = ["settings.ron", "presets/p.ron", "materials/m.ron", "lessons/l.ron", "recovery/r.ron"];
    let paths = names.map(|name| window.home.path().join(name));
    for path in &paths {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, "(format: 1, th").unwrap();
    }
    let mut window = window.kill_and_restart();
    assert!(paths.iter().all(|path| window.shows(path.file_name().unwrap().to_str().unwrap())));
    window.ctrl(Key::U);
    assert_eq!(settings(&window).units, Units::Inch);
    let _window = window.quit_and_restart();
    assert!(paths.iter().all(|path| fs::read_to_string(path).unwrap() == "(format: 1, th"));
}

#[test]
fn each_format_of_every_stored_kind_opens() {
    assert_library_opens("tests/data/format-1/library");
    assert_library_opens("tests/data/format-2/library");
    assert_library_opens("tests/data/format-3/library");
}

fn assert_library_opens(folder: &str) {
    let window = Window::open("bta-17.75");
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    for name in [
        "settings.ron",
        "presets/own-head.ron",
        "materials/own-steel.ron",
        "lessons/own.ron",
        "recovery/unsaved-1.ron",
    ] {
        let copy = window.home.path().join(name);
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(released.join(name), copy).unwrap();
    }
    let mut window = window.kill_and_restart();
    let studio = window.harness.state();
    assert_eq!(studio.notice, None);
    assert!(
        find_entry(&studio.files.library.presets, "own-head").is_some()
            && settings(&window).finished_lessons.contains("Our own lesson")
    );
    assert_eq!((studio.tabs.tab, studio.panel.sections["Tube"]), (Tab::Dynamics, true));
    assert_eq!((settings(&window).theme, settings(&window).units), (Theme::Dark, Units::Inch));
    assert_eq!(settings(&window).recent_files, [Path::new("/designs/head.ron")]);
    window.click("Restore");
    assert_eq!(window.design().head.pads[1].angle_deg, 88.0);
    assert!(window.harness.state().document.path().unwrap().ends_with("head.ron"));
}

#[test]
fn the_list_of_shortcuts_opens_on_f1() {
    let mut window = Window::open("bta-17.75");
    window.press(Key::F1);
    assert!(window.shows("Switch the units") && window.shows("Step a slider"));
}
