//! Roundness on the Design tab, the wall's note, and calibrating the forces.

use eframe::egui::{Key, vec2};

use super::{WINDOW_SIZE_PT, Window};
use crate::analysis::Analysis;
use crate::design::Design;

#[test]
fn the_first_screen_and_the_presets_from_a_hole_have_no_warning() {
    for preset in ["bta-17.75", "alloy-steel-38"] {
        let mut window = Window::open(preset);
        window.wait_for_jobs();
        assert!(window.shows("Lobes die out") && !window.shows("▲ Warning"), "{preset}");
    }
}

#[test]
fn a_dragged_pad_shows_its_round_arc_and_the_headline_follows() {
    let mut window = Window::open("alloy-steel-38");
    window.wait_for_jobs();
    let start = window.centre_of("Drag pad 2");
    let end = start + vec2(0.0, -25.0);
    window.drag_and_hold(&[start, end]);
    window.wait_until(|window| window.shows("Round 174-184°") && window.shows("lobes grow"));
    assert!(window.design().head.pads[1].angle_deg > 186.0 && window.shows("No seat"));

    window.harness.drop_at(end);
    window.wait_for_jobs();
    assert!(!window.shows("No seat") && window.shows("The pads can hold") && window.shows("Move pad 2 to"));
}

#[test]
fn the_note_on_chens_wall_switches_to_the_bearing_wall() {
    let mut window = Window::with_design(Design::on_chens_wall("long-bar"), WINDOW_SIZE_PT);
    window.wait_for_jobs();
    assert!(window.shows("7 lobes grow") && window.shows("▲ Warning"));
    window.click("Use the bearing wall");
    window.wait_for_jobs();
    assert_eq!(Some(window.design()), Design::preset("long-bar").as_ref());
    assert!(window.shows("Lobes die out") && !window.shows("▲ Warning"));
}

#[test]
fn one_reading_beside_the_torque_calibrates_the_forces_in_one_step() {
    let mut window = Window::open("long-bar");
    window.click("Calibrate the forces");
    window.enter("Steady reading", "0.2");
    assert!(window.shows("too far from the model's 404"));
    window.enter("Steady reading", "210 N·m");
    let torque_nm = Analysis::new(window.design().clone()).result("torque_nm").unwrap();
    assert!((torque_nm - 210.0).abs() < 0.01 && window.shows("The force factor is now 0.519"));
    window.ctrl(Key::Z);
    assert_eq!(window.design().model.force_factor, 1.0);
}
