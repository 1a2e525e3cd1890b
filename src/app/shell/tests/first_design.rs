//! From the user's hole to a calibrated design.

use eframe::egui::Key;

use super::Window;
use crate::app::state::Command;
use crate::design::{Design, Target};

#[test]
fn the_first_start_leads_to_a_new_design_and_the_second_is_calm() {
    let mut window = Window::open("bta-17.75");
    window.harness.state_mut().welcome_at_first_start();
    window.harness.run();
    assert!(window.shows("Take a lesson") && window.plotted_diameter_mm().is_some());

    window.click("Start from your hole…");
    window.ask_for_design(["38 H10", "400", "42CrMo4"]);
    window.wait_until(|window| window.shows("Use this design"));
    assert!(window.shows("42CrMo4 uses the values of its group"));
    assert_eq!(*window.design(), Design::default_preset());

    window.click("Use this design");
    assert_eq!(window.design().target, Some(Target::H { diameter_mm: 38.0, grade: 10 }));
    assert!(window.shows("in H10 throughout") && !window.shows("Take a lesson"));
    assert!(window.harness.state().document.has_unsaved_changes());

    let mut window = window.quit_and_restart();
    window.harness.state_mut().welcome_at_first_start();
    assert!(!window.harness.state().shows_welcome);
}

#[test]
fn a_new_design_names_a_bad_field_offers_the_nearest_hole_and_spares_unsaved_work() {
    let mut window = Window::open("bta-17.75");
    window.enter("Feed", "0.1");
    window.ctrl(Key::N);
    window.ask_for_design(["4", "100", "cheese"]);
    assert!(window.shows("no group lists “cheese”"));

    window.enter("Material", "6082");
    window.wait_until(|window| window.shows("Take the nearest hole"));
    window.click("Take the nearest hole");
    window.wait_until(|window| window.shows("Use this design"));
    window.click_each(&["Use this design", "Cancel"]);
    assert_eq!(window.feed_mm_per_rev(), 0.1);

    window.ctrl(Key::N);
    window.click_each(&["Use this design", "Discard changes"]);
    assert_eq!(window.design().target, Some(Target::H { diameter_mm: 8.0, grade: 9 }));
}

#[test]
fn one_measured_hole_calibrates_the_estimate_in_one_undo_step() {
    let mut window = Window::open("long-bar");
    assert!(!window.shows("The hole size is an estimate"));
    window.click("Calibrate the estimate");
    window.enter("Measured diameter", "6.05");
    assert!(window.shows("more than 5 % off"));

    window.enter("Measured diameter", "60,04");
    assert!((window.plotted_diameter_mm().unwrap() - 60.04).abs() < 1e-5);
    assert!(!window.shows("Calibrate the estimate"));
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), Design::preset("long-bar").unwrap());
}

#[test]
fn a_new_diameter_offers_to_scale_the_rest() {
    let mut window = Window::open("bta-17.75");
    window.click("Teeth");
    window.enter("Head diameter", "17.8");
    assert!(!window.shows("Scale the rest"));
    window.enter("Head diameter", "38");
    window.enter("Depth", "100");
    assert!(window.shows("far too thin") && window.shows("still those for 17.75 mm"));

    window.click("Scale the rest");
    let design = window.design();
    assert_eq!([design.tube.outer_diameter_mm, design.head.pads[0].width_mm], [33.0, 8.65]);
    for gone in ["Scale the rest", "far too thin", "too narrow", "customary 55 to 90"] {
        assert!(!window.shows(gone), "{gone}");
    }
    window.ctrl(Key::Z);
    for remedy in ["Use 33/23 mm", "Enlarge the pads", "Use 607 rpm"] {
        window.wait_for_jobs();
        window.click(remedy);
    }
    assert!(
        !window.shows("far too thin") && !window.shows("too narrow") && !window.shows("customary 55 to 90")
    );
}

#[test]
fn the_shops_units_and_the_target_are_typed_in_the_users_units() {
    let mut window = Window::open("bta-17.75");
    window.ctrl(Key::U);
    window.enter("Cutting speed", "250");
    window.enter("Feed rate", "4");
    assert!((window.design().cutting_speed_m_per_min() - 76.2).abs() < 0.01);
    assert!((window.design().feed_rate_mm_per_min() - 101.6).abs() < 0.01);

    window.click("Target");
    window.enter("Size of the hole", "0.7 +0.002/0");
    assert_eq!(window.design().target, Some(Target::Limits { min_mm: 17.78, max_mm: 17.8308 }));
    assert!(window.shows("out of tolerance"));
    assert_eq!(window.plot("hole-diameter").bands.len(), 1);
}

#[test]
fn the_list_of_materials_does_not_stay_short_after_a_narrow_search() {
    let mut window = Window::open("bta-17.75");
    window.click_each(&["Material", "Material library"]);
    window.type_into("Find a grade", "Inconel 718");
    window.type_into("Find a grade", "Inconel 783");
    let offers = window.painted_text().into_iter().filter(|text| text.starts_with("Start from "));
    assert_eq!(offers.filter(|text| text != "Start from your hole…").count(), 3);
}

#[test]
fn a_grade_finds_its_material_and_a_kept_tube_serves_its_head() {
    let mut window = Window::open("bta-17.75");
    window.click_each(&["Material", "Material library"]);
    window.enter("Find a grade", "316L");
    assert!(window.design().material.name.starts_with("Austenitic"));

    window.click_each(&["Material", "Tube"]);
    window.enter("Bore diameter", "11");
    window.click_each(&[Command::KeepTube.label(), "Add to my tubes"]);
    let window = window.open_another();
    assert_eq!(window.harness.state().files.library.tube_for(17.9).size.inner_diameter_mm, 11.0);
}
