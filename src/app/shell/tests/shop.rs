//! The user's own machine, material and head, and families.

use std::fs::File;

use eframe::egui::{Key, vec2};

use super::Window;
use crate::design::{Design, Operation};

fn use_new_design(window: &mut Window) {
    window.wait_until(|window| window.shows("Use this design"));
    window.click("Use this design");
}

#[test]
fn a_machine_that_is_described_in_new_is_kept_and_picked_the_next_time() {
    let mut window = Window::open("bta-17.75");
    window.ctrl(Key::N);
    window.click_each(&["List of machines", "Describe it here…"]);
    for (name, text) in
        [("Pump flow", "100"), ("Pump pressure", "60"), ("Tube length", "2 m"), ("Tube size", "22/14")]
    {
        window.type_into(name, text);
    }
    window.ask_for_design(["25.4", "900", "17-4 PH"]);
    window.wait_until(|window| window.shows("Given up: oil flow 100"));
    use_new_design(&mut window);
    assert_eq!([window.design().tube.length_mm, window.design().flow_l_per_min()], [2000.0, 100.0]);
    assert_eq!(window.design().machine.limits.max_pressure_mpa, Some(6.0));

    window.click_each(&["Machine", "Keep as my machine…"]);
    window.enter("Name in the library", "Lathe 3");
    let kept = window.design().machine.clone();
    let mut window = window.open_another();
    window.ctrl(Key::N);
    window.click_each(&["List of machines", "Lathe 3"]);
    window.ask_for_design(["25", "700", "Ti-6Al-4V"]);
    use_new_design(&mut window);
    assert_eq!(window.design().machine, kept);
}

#[test]
fn a_limit_is_typed_in_the_panel_has_a_remedy_and_is_cleared_by_an_empty_field() {
    let mut window = Window::open("alloy-steel-38");
    window.click_each(&["Machine", "Limits of the machine"]);
    window.enter("Power", "8");
    window.wait_until(|window| window.shows("Keep within the machine"));
    assert!(window.shows("it lacks power"));
    window.click("Keep within the machine");
    assert!(window.shows("The job runs on this machine") && window.design().process.speed_rpm < 600.0);

    window.type_into("Power", "9");
    window.ctrl(Key::A);
    window.press(Key::Backspace);
    window.press(Key::Enter);
    assert_eq!(window.design().machine.limits.max_power_kw, None);
}

#[test]
fn the_rests_follow_a_typed_tube_length() {
    let mut window = Window::open("alloy-steel-38");
    window.click("Tube");
    window.enter("Tube length", "2152");
    assert_eq!(window.design().machine.rests[0].position_mm, 1000.0);
}

#[test]
fn an_unknown_grade_starts_from_its_nearest_group_and_may_be_trepanned() {
    let mut window = Window::open("bta-17.75");
    window.ctrl(Key::N);
    window.click("Trepan");
    window.type_into("Core", "30");
    window.ask_for_design(["70", "400", "Inconel 783"]);
    window.click("Start from Nickel alloy");
    use_new_design(&mut window);
    assert_eq!(window.design().material.name, "Inconel 783");
    assert_eq!(window.design().material.speed_range_m_per_min(), [20.0, 40.0]);
    assert_eq!(window.design().head.operation(), Operation::Trepanning);
}

#[test]
fn a_head_is_typed_in_the_table_dragged_in_the_profile_and_balanced() {
    let mut window = Window::open("alloy-steel-38");
    window.click_each(&["Teeth", "Table of teeth…", "Five inserts", "Three inserts"]);
    let hand_over_mm = |window: &Window| window.design().head.tooth_spans_mm().nth(1).unwrap()[1];
    window.enter("T2 to radius", "0.375 in");
    assert!((hand_over_mm(&window) - 9.525).abs() < 1e-3);

    let grip = window.centre_of("Drag hand-over 2");
    window.drag(&[grip, grip - vec2(900.0, 0.0)]);
    assert!(window.design().check().is_ok() && hand_over_mm(&window) < 5.5);
    window.ctrl(Key::Z);

    window.click("Balance…");
    window.wait_until(|window| window.shows("Apply"));
    window.click("Apply");
    assert!(window.harness.state().analysis.result("side_force_share").unwrap() < 0.3);
}

#[test]
fn a_search_finds_a_parameter_to_go_to_and_to_plot_against() {
    let mut window = Window::open("bta-17.75");
    window.click("Go to a parameter");
    window.enter("Find a parameter", "pump press");
    window.field("Pump pressure").type_text("60");
    window.press(Key::Enter);
    assert_eq!(window.design().machine.limits.max_pressure_mpa, Some(6.0));

    window.click("Parameter to plot against");
    window.enter("Find a parameter", "tooth 3 rake");
    assert!(window.plot("hole-diameter").x.name.contains("rake"));
}

#[test]
fn a_family_joins_the_presets_once_and_exports_as_one_archive() {
    let mut window = Window::open("alloy-steel-38");
    window.click_each(&["File", "Make a family of sizes… "]);
    window.type_into("From", "40");
    window.enter("To", "42");
    window.wait_until(|window| window.shows("Add to my presets"));
    window.click("Add to my presets");
    assert_eq!(window.harness.state().files.library.own_entries().len(), 2);
    window.click("Add to my presets");
    assert!(window.shows("you have one of that name: 2"));

    let path = window.home.path().join("heads.zip");
    window.click("Export all…");
    window.enter_path(&path);
    let mut archive = zip::ZipArchive::new(File::open(path).unwrap()).unwrap();
    assert_eq!(archive.len(), 7);
    let preset = std::io::read_to_string(archive.by_name("head-42mm.ron").unwrap()).unwrap();
    assert_eq!(Design::from_ron(&preset).unwrap().name, "Ø 42 mm H9, 1200 mm deep, 42CrMo4");
}
