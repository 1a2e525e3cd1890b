use eframe::egui::{Key, vec2};
use egui_kittest::kittest::Queryable;
use proptest::prelude::*;

use super::Window;
use crate::design::Discretisation;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::figure::Plot;

impl Window {
    fn on_dynamics(preset: &str) -> Self {
        let mut window = Self::open(preset);
        window.click("Dynamics");
        window.wait_for_jobs();
        window
    }

    fn planned_speeds_rpm(&self) -> Vec<f64> {
        let map: &Plot = self.plot("speed-map");
        let plan = map.series.iter().filter(|series| series.name == "Speed plan");
        plan.flat_map(|series| series.points.iter().step_by(2).filter_map(|(_, rpm)| *rpm)).collect()
    }
}

#[test]
fn the_plan_is_drawn_and_listed_and_follows_its_limits() {
    let mut window = Window::on_dynamics("long-bar");
    let speeds = window.planned_speeds_rpm();
    assert!(speeds.len() == 3 && speeds.iter().all(|rpm| window.shows(&rpm.to_string())));
    let campbell = window.plot("campbell");
    let planned = campbell.series.iter().find(|series| series.name == "9 × planned speed").unwrap();
    assert!((planned.at(10.0).unwrap() - 9.0 * speeds[0] / 60.0).abs() < 1e-9);

    window.click("Limits…");
    window.click("7×");
    window.click("9×");
    window.wait_for_jobs();
    assert_eq!(window.planned_speeds_rpm(), [637.0]);
    window.enter("Clearance", "45");
    window.wait_for_jobs();
    assert!(window.shows("No allowed speed keeps 45 % clear"));
}

#[test]
fn an_old_plan_is_never_shown_as_current() {
    let mut window = Window::on_dynamics("long-bar");
    window.harness.state_mut().document.design.process.speed_rpm = 300.0;
    window.harness.step();
    assert!(window.planned_speeds_rpm().iter().all(|rpm| *rpm == 300.0) && !window.shows("637 rpm"));
    window.wait_for_jobs();
    assert!(window.planned_speeds_rpm() == [300.0] && window.shows("300 rpm"));
}

#[test]
fn a_click_on_a_curve_picks_mode_and_depth_and_a_damper_can_be_dragged() {
    let mut window = Window::on_dynamics("long-bar");
    let plot = window.harness.get_by_label("Campbell diagram plot").rect();
    window.drag(&[plot.lerp_inside([0.8, 0.1])]);
    assert_eq!(
        (window.harness.state().tabs.dynamics.spiralling.mode, window.design().process.depth_mm),
        (1, 400.0)
    );
    assert!(window.shows("169 Hz, exaggerated"));

    let damper = window.centre_of("Drag damper 1");
    let before = window.planned_speeds_rpm();
    window.drag(&[damper, damper + vec2(10.0, 0.0), damper + vec2(30.0, 0.0)]);
    window.wait_for_jobs();
    assert!(window.design().machine.dampers[0].position_mm > 1400.0 && window.planned_speeds_rpm() != before);
}

#[test]
fn the_response_follows_the_sensor_and_the_chain_is_selectable() {
    let mut window = Window::on_dynamics("long-bar");
    window.click("Response");
    window.wait_for_jobs();
    let at_rest_db = |window: &Window| window.plot("response").series[0].at(0.0).unwrap();
    assert!(at_rest_db(&window) < -20.0);
    let slider = window.harness.get_by_label("Sensor position slider").rect();
    window.drag(&[slider.center(), slider.right_center()]);
    assert!(
        at_rest_db(&window).abs() < 1e-6,
        "at the head, the sensor moves with it: {}",
        at_rest_db(&window)
    );

    let beam_hz = window.main_plots()[3].series[1].at(250.0).unwrap();
    window.click("Model");
    window.click("Chain of point masses");
    window.wait_for_jobs();
    assert_eq!(window.design().model.discretisation, Discretisation::Chain(334));
    window.click("Design");
    assert!((0.001..0.01).contains(&(1.0 - window.main_plots()[3].series[1].at(250.0).unwrap() / beam_hz)));
}

#[test]
fn a_click_adds_the_third_pad_and_the_design_tab_shows_its_alerts() {
    let mut window = Window::on_dynamics("gun-drill");
    window.click("Lobing");
    window.wait_for_jobs();
    window.click("Place a pad…");
    window.wait_for_jobs();
    assert!(
        window.shows("5 lobes grow without limit")
            && window.shows("No measured roundness")
            && window.shows("Needs preload")
    );
    let plot = window.harness.get_by_label("Lobes against a pad's angle plot").rect();
    window.drag(&[plot.lerp_inside([210.0 / 360.0, 0.5])]);
    window.click("Design");
    window.wait_for_jobs();
    assert_eq!(window.design().head.pads[2].angle_deg, 210.0);
    assert!(
        !window.shows("5 lobes grow without limit")
            && window.shows("Pad 3 carries no static load")
            && window.shows("lobes can spiral")
    );
    window.ctrl(Key::Z);
    window.wait_for_jobs();
    assert!(window.design().head.pads.len() == 2 && window.shows("5 lobes grow without limit"));
}

#[test]
fn the_hole_says_from_where_it_is_lobed_and_its_cure_makes_it_round() {
    let mut window = Window::on_dynamics("alloy-steel-38");
    window.click("Lobing");
    window.enter("Pad 2 position angle", "188");
    window.wait_for_jobs();
    assert!(
        window.shows("No: 3 lobes from")
            && window.shows("Grows without limit")
            && window.shows("0.5 µm, assumed")
    );

    window.harness.get_by_label_contains("Cure: Move pad").click();
    window.harness.run();
    window.wait_for_jobs();
    assert!(window.shows("Yes, to the bottom") && !window.shows("Grows without limit"));
    window.click("Form error…");
    window.enter("Starting form error", "2");
    window.wait_for_jobs();
    assert!(window.shows("2 µm, set by you"));
}

#[test]
fn the_damper_is_dragged_up_to_the_seal_and_a_button_finds_its_best_place() {
    let mut window = Window::on_dynamics("long-bar");
    window.click("Chatter");
    assert!(window.shows("Nothing predicts") && window.shows("±734 N·m") && window.shows("97 %"));
    let plot = window.harness.get_by_label("What a damper reaches plot").rect();
    window.drag(&[plot.lerp_inside([0.4, 0.5]), plot.lerp_inside([0.95, 0.5])]);
    assert!(window.design().machine.dampers[0].position_mm > 2300.0 && window.design().check().is_ok());
    window.click("Find the best place");
    assert_eq!(window.design().machine.dampers[0].position_mm, 1670.0);
}

#[test]
fn an_impossible_design_leaves_no_result_on_any_page() {
    let mut window = Window::on_dynamics("long-bar");
    window.enter("Hole length", "9000");
    for page in ["Response", "Lobing", "Chatter", "Spiralling"] {
        window.click(page);
        window.wait_for_jobs();
        assert!(
            window.shows("hole too deep for the tube") && !window.shows("88.2") && !window.shows("7 lobes")
        );
    }
    assert!(window.planned_speeds_rpm().is_empty());
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn every_page_shows_any_design(design in prop_oneof![plausible(), extreme()]) {
        let mut window = Window::with_design(design.clone(), [1280.0, 720.0]);
        for page in ["Dynamics", "Response", "Lobing", "Chatter"] {
            window.click(page);
            window.wait_for_jobs();
        }
        prop_assert_eq!(window.design(), &design);
    }
}
