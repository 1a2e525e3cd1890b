//! The Machine section, and the rests in the side view.

use eframe::egui::{Key, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::Window;
use crate::analysis::Analysis;
use crate::app::state::Action;
use crate::design::{Design, List, Parameter, Rest};
use crate::figure::drawings::anatomy::Part;
use crate::figure::{FigureKind, FigureOptions};

fn with_rests(rests: &[Rest], depth_mm: f64) -> Window {
    let mut design = Design::default_preset();
    design.machine.rests = rests.to_vec();
    design.process.depth_mm = depth_mm;
    Window::with_design(design, [1280.0, 720.0])
}

#[test]
fn the_share_and_the_density_show_only_where_they_matter_and_outlast_a_switch() {
    let mut window = Window::open("bta-17.75");
    window.click("Machine");
    assert!(!window.shows("Tool's speed share") && !window.shows("Oil density"));
    window.click_each(&["Both", "Oil"]);
    window.enter("Tool's speed share", "0.3");
    window.enter("Oil density", "1000");
    let chosen = window.design().clone();

    window.click_each(&["Both", "Tool", "Oil"]);
    assert_eq!((window.design().process.tool_speed_share, window.design().oil), (1.0, None));
    assert!(!window.shows("Tool's speed share") && !window.shows("Oil density"));
    window.click_each(&["Both", "Oil"]);
    assert_eq!(*window.design(), chosen);

    window.click_each(&["Upright", "Thrust softens the tube", "Shear and rotary inertia"]);
    let design = window.design();
    assert!(!design.machine.horizontal && design.model.thrust_softens && design.model.shear);
    assert!(window.painted_text().contains(&"upright".to_owned()));
}

#[test]
fn the_controls_that_alerts_name_are_brought_into_view() {
    for (path, label) in [
        ("oil", "Oil"),
        ("process.turning", "Both"),
        ("model.thrust_softens", "Thrust softens the tube"),
        ("machine.bush.offset_side_um", "Bush offset, side slider"),
        ("machine.rests.1.offset_side_um", "Rest 1 offset, side slider"),
    ] {
        let mut window = with_rests(&[Rest::new(600.0, 0.5, 1e8)], 50.0);
        window.harness.state_mut().actions.push(Action::Reveal(path.to_owned()));
        window.harness.run();
        // The Help box repeats the label of a choice.
        let control =
            window.harness.get_all_by_label(label).find(|node| node.accesskit_node().role() != Role::Label);
        assert!((30.0..610.0).contains(&control.unwrap().rect().center().y), "{path}");
    }
}

#[test]
fn one_button_spaces_the_rests_evenly_in_one_undo_step() {
    let mut window = Window::open("bta-17.75");
    window.click_each(&["Machine", "+ Add rest", "+ Add rest"]);
    let uneven = window.design().clone();
    window.click("Space evenly");
    let positions_mm: Vec<f64> = window.design().machine.rests.iter().map(|rest| rest.position_mm).collect();
    assert_eq!(positions_mm, [400.0, 800.0]);
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), uneven);
}

#[test]
fn a_rest_follows_the_pointer_at_any_depth_and_stops_short_of_the_seal() {
    for depth_mm in [0.0, 700.0] {
        let mut window = with_rests(&[Rest::new(600.0, 0.5, 1e8)], depth_mm);
        let start = window.centre_of("Drag rest 1");
        let end = start - vec2(12.0, 0.0);
        window.drag(&[start, start - vec2(8.0, 0.0), end]);
        assert!(window.design().machine.rests[0].position_mm < 550.0);
        assert!((window.centre_of("Drag rest 1") - end).length() < 1.0);

        window.drag(&[end, end + vec2(40.0, 0.0), end + vec2(120.0, 0.0)]);
        assert!(window.design().machine.rests[0].position_mm > 680.0);
        assert_eq!(window.design().check(), Ok(()));
    }
}

#[test]
fn each_of_twelve_rests_can_be_grabbed() {
    let mut design = Design::default_preset();
    while List::rests().add(&mut design).is_some() {}
    design.space_rests_evenly();
    let before = design.machine.rests;
    let mut window = with_rests(&before, 0.0);
    for index in [1, 5, 10] {
        let start = window.centre_of(&format!("Drag rest {}", index + 1));
        window.drag(&[start, start - vec2(10.0, 0.0)]);
        let rests = &window.design().machine.rests;
        assert_eq!(Vec::from_iter((0..12).filter(|rest| rests[*rest] != before[*rest])), [index]);
        window.ctrl(Key::Z);
    }
}

#[test]
fn a_rest_on_the_bed_stands_still_and_drops_out_when_the_spindle_reaches_it() {
    let mut window = with_rests(&[Rest::new(400.0, 0.0, 1e8)], 390.0);
    let is_out = |window: &Window| window.painted_text().contains(&"1 rest out".to_owned());
    let x = window.centre_of("Drag rest 1").x;
    assert!(!is_out(&window));
    window.enter("Depth", "600");
    assert!(is_out(&window) && window.centre_of("Drag rest 1").x == x);
}

#[test]
fn the_controls_of_a_rest_and_of_the_bush_point_at_their_parts() {
    let mut design = Design::default_preset();
    List::rests().add(&mut design);
    for (path, part) in [
        ("machine.rests.1.offset_up_um", Part::Rest(0)),
        ("machine.bush.offset_up_um", Part::Bush),
        ("machine.seal.offset_up_um", Part::Seal),
    ] {
        assert_eq!(Part::of(Parameter::from_path(path).unwrap()), part);
        assert!(part.on_machine(&design).is_some());
    }
}

#[test]
fn with_oil_and_thrust_the_frequencies_follow_a_pad_in_every_frame_of_its_drag() {
    let mut window = Window::with_design(Design::default_preset().with_oil_and_thrust(), [1280.0, 720.0]);
    window.wait_for_jobs();
    let start = window.centre_of("Drag pad 2");
    window.drag_and_hold(&[start]);
    for step in 1..=4_u8 {
        let before = window.plot("campbell").series.clone();
        window.harness.hover_at(start - vec2(0.0, 10.0 * f32::from(step)));
        window.harness.run_steps(2);
        let fresh = Analysis::new(window.design().clone());
        let expected = FigureKind::named("campbell").plot(&fresh, &FigureOptions::default()).unwrap();
        assert_ne!(expected.series, before);
        assert_eq!(window.plot("campbell").series, expected.series);
    }
}
