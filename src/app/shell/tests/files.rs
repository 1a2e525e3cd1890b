use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{DroppedFile, Key, ViewportCommand, ViewportEvent, ViewportId};

use super::Window;
use crate::design::Design;
use crate::design::library::{Library, find_entry};

#[derive(Debug)]
struct Dropped(PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

fn drop_file(window: &mut Window, path: &Path) {
    window.harness.input_mut().dropped_files.push(Arc::new(Dropped(path.to_owned())));
    window.harness.run();
}

#[test]
fn a_saved_design_opens_with_the_same_plots() {
    let mut window = Window::open("bta-17.75");
    window.type_into("Feed", "0.11");
    window.ctrl(Key::S);
    window.enter_path(&window.home.path().join("head-17.75"));
    let path = window.home.path().join("head-17.75.ron");
    let plots = window.main_plots();
    assert_eq!(Design::load(&path).unwrap().process.feed_mm_per_rev, 0.11);

    window.click("Presets");
    window.click("Gun drill 20 mm, two pads");
    assert_ne!(window.main_plots(), plots);
    window.ctrl(Key::O);
    window.enter_path(&path);
    assert_eq!(window.main_plots(), plots);
}

#[test]
fn a_failed_save_says_why_and_loses_nothing() {
    let mut window = Window::open("bta-17.75");
    window.enter("Feed", "0.11");
    window.click("Presets");
    window.click("Gun drill 20 mm, two pads");
    window.click("Save changes");
    window.enter_path(&window.home.path().join("missing/design.ron"));
    assert!(window.shows("its folder does not exist"));
    window.click("Cancel");
    window.ctrl(Key::S);
    window.enter_path(&window.home.path().join("design.ron"));
    assert_eq!(window.design().process.feed_mm_per_rev, 0.11);
}

#[test]
fn another_file_is_replaced_only_when_the_user_agrees() {
    let mut window = Window::open("bta-17.75");
    let path = window.home.path().join("other.ron");
    std::fs::write(&path, "precious").unwrap();
    window.ctrl(Key::S);
    window.enter_path(&path);
    assert!(window.shows("would write over a file of another kind"));
    window.click("Cancel");

    let other = Design::preset("long-bar").unwrap();
    other.save(&path).unwrap();
    for (answer, is_kept) in [("Cancel", true), ("Replace", false)] {
        window.ctrl(Key::S);
        window.enter_path(&window.home.path().join("other"));
        window.click(answer);
        assert_eq!(Design::load(&path).unwrap() == other, is_kept);
    }
}

#[test]
fn a_dropped_file_opens_after_asking_about_unsaved_work() {
    let mut window = Window::open("bta-17.75");
    let path = window.home.path().join("other.ron");
    let other = Design::preset("long-bar").unwrap();
    std::fs::write(&path, "(format: 1,").unwrap();
    window.type_into("Feed", "0.11");
    drop_file(&mut window, &path);
    assert!(window.shows("cut off"));
    window.click("Close");

    other.save(&path).unwrap();
    drop_file(&mut window, &path);
    window.click("Cancel");
    assert_eq!(window.design().process.feed_mm_per_rev, 0.11);
    drop_file(&mut window, &path);
    window.click("Discard changes");
    assert_eq!(*window.design(), other);
}

#[test]
fn closing_the_window_asks_even_about_text_still_in_its_field() {
    let mut window = Window::open("bta-17.75");
    window.type_into("Feed", "0.11");
    window
        .harness
        .input_mut()
        .viewports
        .entry(ViewportId::ROOT)
        .or_default()
        .events
        .push(ViewportEvent::Close);
    window.harness.step();
    assert!(
        window.harness.output().viewport_output[&ViewportId::ROOT]
            .commands
            .contains(&ViewportCommand::CancelClose)
    );
    window.harness.run();
    assert!(window.shows("Save your changes?"));
}

#[test]
fn user_presets_and_materials_join_the_library() {
    let mut window = Window::open("bta-17.75");
    window.click("Material");
    window.enter("Wall strength", "950");
    window.click("Keep as my material…");
    window.enter("Name in the library", "../Our steel");
    window.ctrl(Key::E);
    window.enter("Preset name", "Our head");
    window.click("Presets");
    assert!(window.shows("Our head"));

    let library = Library::open(Some(window.home.path()));
    assert_eq!(find_entry(&library.presets, "our-head").unwrap().item.material.yield_mpa, 950.0);
    let entry = library.materials.last().unwrap();
    assert_eq!(
        (&*entry.key, &*entry.item.material.name, entry.item.material.yield_mpa),
        ("our-steel", "../Our steel", 950.0)
    );
}
