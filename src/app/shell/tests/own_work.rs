//! What the user has typed or kept stays theirs, and stays with its design.

use eframe::egui::{Event, Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::{Action, Command};
use crate::design::{List, Units};
use crate::figure::export::CadFormat;

impl Window {
    fn paints(&self, text: &str) -> bool {
        self.painted_text().iter().any(|painted| painted == text)
    }

    fn act(&mut self, action: Action) {
        self.harness.state_mut().actions.push(action);
        self.harness.run_steps(3);
    }
}

#[test]
fn a_diameter_typed_over_a_simulated_one_outlives_the_simulation() {
    let mut window = Window::on_measure("bta-17.75", "Holes");
    window.click("Try simulated ones");
    window.enter("Hole 2 diameter", "17.771");
    assert!(window.shows("Still simulated: 5 of the 6"));

    window.click("+ Add a hole");
    assert_eq!(window.design().measured_holes.len(), 6);
    assert!(window.field("Diameter of the new hole").is_focused());
    window.enter("Diameter of the new hole", "0.7 in");
    let diameters_mm: Vec<f64> = window.design().measured_holes.iter().map(|hole| hole.diameter_mm).collect();
    assert_eq!(diameters_mm, [17.771, 17.78]);
    assert!(!window.design().has_simulated_holes);
}

#[test]
fn a_simulated_recording_goes_with_its_design() {
    let mut window = Window::on_measure("bta-17.75", "Entrance");
    window.click("Try a simulated one");
    window.wait_for_jobs();
    assert!(window.shows("Simulated from the model"));
    window.act(Action::UsePreset(Box::new(crate::design::Design::preset("long-bar").unwrap())));
    assert!(!window.shows("Simulated from the model") && window.shows("How to record"));
}

#[test]
fn a_starting_depth_goes_with_its_recording() {
    let mut window = Window::on_measure("bta-17.75", "Vibration");
    let text = "Time [s],a [g]\n0,1.5\n0.1,2.5\n0.2,1.5\n";
    window.load("Open a recording…", "first.csv", text);
    window.harness.get_by_role_and_label(Role::SpinButton, "Starting depth").focus();
    window.harness.run();
    window.harness.event(Event::Text("321".to_owned()));
    window.press(Key::Enter);
    assert!(window.paints("321"));
    window.load("Open a recording…", "second.csv", text);
    assert!(!window.paints("321"));
}

#[test]
fn a_reset_arrow_stays_with_its_pad() {
    let mut window = Window::open("gun-drill-three-pads");
    let second_deg = window.design().head.pads[1].angle_deg;
    window.act(Action::Remove(List::pads(), 0));
    assert!(!window.shows("Reset Pad"));
    window.enter("Pad 1 position angle", "170°");
    window.click("Reset Pad 1 position angle");
    assert_eq!(window.design().head.pads[0].angle_deg, second_deg);

    window.act(Action::Add(List::pads()));
    let indices = |window: &Window| window.harness.state().document.opened_indices(List::pads());
    assert_eq!(indices(&window), [Some(1), Some(2), None]);
    for _ in 0..4 {
        window.ctrl(Key::Z);
    }
    assert_eq!(indices(&window), [Some(0), Some(1), Some(2)]);
}

#[test]
fn the_depth_and_the_name_follow_the_holes_length_down_and_up() {
    let mut window = Window::open("alloy-steel-38");
    let length = crate::design::Parameter::named("process.hole_length_mm", 0);
    for length_mm in [800.0, 1000.0] {
        window.act(Action::Set(length, length_mm));
        assert_eq!(window.design().process.depth_mm, length_mm);
        assert_eq!(window.design().name, format!("Ø 38 mm H9, {length_mm} mm deep, 42CrMo4"));
    }
}

#[test]
fn the_new_dialog_converts_what_was_typed_and_refuses_a_conflict() {
    let mut window = Window::open("bta-17.75");
    window.act(Action::Command(Command::New));
    for (name, text) in
        [("Diameter", "38 h9"), ("Tolerance", "±0.02"), ("Length", "1200"), ("Material", "4140")]
    {
        window.type_into(name, text);
    }
    window.click("Make the design");
    assert!(window.shows("keep one of them") && window.shows("taken as H9"));
    window.act(Action::Command(Command::Units(Units::Inch)));
    assert!(["1.496063 h9", "±0.0007874", "47.24409"].iter().all(|text| window.paints(text)));
    window.act(Action::Command(Command::Units(Units::Metric)));
    assert!(["38 h9", "±0.02", "1200"].iter().all(|text| window.paints(text)));
}

#[test]
fn a_lesson_exports_the_head_that_it_shows() {
    let mut window = Window::open("long-bar");
    let link = include_str!("../../../../tests/data/link-1/lesson.txt");
    window.act(Action::Paste(link.to_owned()));
    window.act(Action::Command(Command::ExportHead(CadFormat::Dxf)));
    let path = window.home.path().join("head.dxf");
    window.enter_path(&path);

    let studio = window.harness.state();
    assert_ne!(studio.analysis.design().head, studio.document.design.head);
    assert!(std::fs::read(path).unwrap() == studio.analysis.design().cad_file(CadFormat::Dxf).unwrap());
}

#[test]
fn own_presets_need_a_name_and_can_be_renamed_and_deleted() {
    let mut window = Window::open("bta-17.75");
    let names = |window: &Window| -> Vec<String> {
        window.harness.state().files.library.own_entries().into_iter().map(|entry| entry.name).collect()
    };
    window.ctrl(Key::E);
    window.enter("Preset name", " ");
    assert!(window.shows("Type a name") && names(&window).is_empty());
    window.enter("Preset name", "First");
    window.ctrl(Key::E);
    window.enter("Preset name", "Second");

    window.act(Action::Command(Command::EditLibrary));
    window.click("Rename First");
    window.enter("New name", "second");
    assert!(window.shows("is taken"));
    window.enter("New name", "Third");
    assert_eq!(names(&window), ["Second", "Third"]);
    window.click_each(&["Delete Second", "Delete for good"]);
    assert_eq!(names(&window), ["Third"]);
}
