use std::fs;

use eframe::egui::Key;

use super::{STEPS_PAST_WRITE_INTERVAL, Window};
use crate::design::Design;

const RESTORE_HEADING: &str = "Restore unsaved work?";

#[test]
fn killed_work_comes_back_even_if_impossible_or_still_in_its_field() {
    let mut window = Window::open("gun-drill");
    let other_pad_deg = window.design().head.pads[1].angle_deg;
    window.enter("Pad 1 position angle", &other_pad_deg.to_string());
    window.type_into("Feed", "0.011");
    window.harness.run_steps(STEPS_PAST_WRITE_INTERVAL);
    let mut expected = window.design().clone();
    expected.process.feed_mm_per_rev = 0.011;
    assert!(expected.check().is_err());

    let mut window = window.kill_and_restart();
    window.click("Ask next time");
    let mut window = window.quit_and_restart();
    window.click("Restore");
    assert_eq!(*window.design(), expected);
    assert!(window.harness.state().document.has_unsaved_changes());

    let mut window = window.kill_and_restart();
    window.click("Discard it");
    assert!(!window.kill_and_restart().shows(RESTORE_HEADING));
}

#[test]
fn nothing_is_offered_after_saving_undoing_or_discarding() {
    let endings: [fn(&mut Window); 3] = [
        |window| {
            window.ctrl(Key::S);
            window.enter_path(&window.home.path().join("saved.ron"));
        },
        |window| window.ctrl(Key::Z),
        |window| {
            window.ctrl(Key::Q);
            window.click("Discard changes");
        },
    ];
    for end in endings {
        let mut window = Window::open("bta-17.75");
        window.enter("Feed", "0.11");
        end(&mut window);
        assert_eq!(fs::read_dir(window.home.path().join("recovery")).unwrap().count(), 0);
    }
}

#[test]
fn two_windows_keep_a_copy_each() {
    let mut first = Window::open("bta-17.75");
    first.enter("Feed", "0.11");
    let mut second = first.open_another();
    assert!(!second.shows(RESTORE_HEADING));
    second.enter("Feed", "0.12");
    drop(first);

    let mut third = second.kill_and_restart();
    third.click("Restore");
    let mut fourth = third.open_another();
    fourth.click("Restore");
    let mut feeds = [third.feed_mm_per_rev(), fourth.feed_mm_per_rev()];
    feeds.sort_by(f64::total_cmp);
    assert_eq!(feeds, [0.11, 0.12]);
}

#[test]
fn a_preset_from_another_window_is_not_replaced_unasked() {
    let mut first = Window::open("gun-drill");
    let mut second = first.open_another();
    for window in [&mut first, &mut second] {
        window.ctrl(Key::E);
        window.enter("Preset name", "ours");
    }
    assert!(second.shows("Replace the file?"));
    assert_eq!(Design::load(first.home.path().join("presets/ours.ron")).unwrap().head, first.design().head);
}

#[test]
fn a_file_that_changed_on_disk_is_overwritten_only_on_request_even_after_a_crash() {
    let mut window = Window::open("bta-17.75");
    let path = window.home.path().join("shared.ron");
    let other_design = Design::preset("long-bar").unwrap();
    window.ctrl(Key::S);
    window.enter_path(&path);
    window.enter("Feed", "0.11");
    other_design.save(&path).unwrap();
    window.ctrl(Key::S);
    window.click("Save under another name…");
    window.enter_path(&path);
    window.click("Cancel");

    let mut window = window.kill_and_restart();
    window.click("Restore");
    window.ctrl(Key::S);
    assert_eq!(Design::load(&path).unwrap(), other_design);
    window.click("Overwrite it");
    assert_eq!(Design::load(&path).unwrap().process.feed_mm_per_rev, 0.11);
}

#[test]
fn a_copy_that_cannot_be_written_is_reported_and_editing_goes_on() {
    let mut window = Window::open("bta-17.75");
    fs::write(window.home.path().join("recovery"), "in the way").unwrap();
    window.enter("Feed", "0.11");
    assert!(window.shows("A crash would lose") && window.feed_mm_per_rev() == 0.11);
}
