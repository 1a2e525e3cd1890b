use eframe::egui::{Key, vec2};
use egui_kittest::kittest::Queryable;
use proptest::prelude::*;

use super::Window;
use crate::analysis::evaluate;
use crate::design::arbitrary::{extreme, seeded};
use crate::design::{Design, Parameter};
use crate::figure::Figure;

fn modelled_diameter_mm(design: &Design) -> Option<f64> {
    evaluate(design).unwrap().hole.ok().map(|hole| hole.diameter_mm)
}

#[test]
fn plots_follow_a_slider_during_the_drag_and_one_undo_takes_it_back() {
    let mut window = Window::open("bta-17.75");
    let before = window.main_plots();
    let start = window.centre_of("Feed slider");
    let path = [start, start - vec2(10.0, 0.0), start - vec2(25.0, 0.0)];
    window.drag_and_hold(&path);
    assert!(window.design().process.feed_mm_per_rev > 0.1);
    assert_eq!(window.plotted_diameter_mm(), modelled_diameter_mm(window.design()));
    assert!((0..3).all(|plot| window.main_plots()[plot].series != before[plot].series));
    assert_eq!(
        window.slot("hole-diameter").quick.before_drag().and_then(Figure::as_plot).map(|plot| &**plot),
        Some(&before[0])
    );

    window.harness.drop_at(path[2]);
    window.harness.run();
    let after = window.main_plots();
    window.ctrl(Key::Z);
    assert_eq!(window.main_plots(), before);
    assert!(!window.harness.state().document.history.can_undo());
    window.click("↪ Redo");
    assert_eq!(window.main_plots(), after);
}

#[test]
fn a_count_out_of_range_is_refused_whether_typed_or_clicked() {
    let mut design = Design::default_preset();
    design.spiralling.multiples = (21..=40).collect();
    let mut window = Window::with_design(design, [1600.0, 2000.0]);
    window.click_each(&["Speed plan limits", "Model", "Chain of point masses"]);
    let before = window.design().clone();
    window.enter("Point masses", "2");
    assert!(window.shows("from 12 to 400"));
    window.click("2×");
    assert!(window.shows("from 1 to 20") && *window.design() == before);
}

#[test]
fn dragging_a_pad_moves_it() {
    let mut window = Window::open("bta-17.75");
    let before = window.plotted_diameter_mm();
    let start = window.centre_of("Drag pad 2");
    window.drag(&[start, start - vec2(0.0, 20.0), start - vec2(0.0, 45.0)]);
    assert!((195.0..225.0).contains(&window.design().head.pads[1].angle_deg));
    assert_ne!(window.plotted_diameter_mm(), before);
    assert_eq!(window.plotted_diameter_mm(), modelled_diameter_mm(window.design()));
    window.ctrl(Key::Z);
    assert_eq!(window.plotted_diameter_mm(), before);
}

#[test]
fn typed_text_reaches_the_model_however_the_field_is_left() {
    let exits: [fn(&mut Window); 5] = [
        |window| window.press(Key::Enter),
        |window| window.press(Key::Tab),
        |window| window.click("Thrust"),
        |window| window.click("Process"),
        |window| window.ctrl(Key::S),
    ];
    for leave in exits {
        let mut window = Window::open("bta-17.75");
        window.type_into("Feed", "0,05");
        assert_eq!(window.design().process.feed_mm_per_rev, 0.08);
        leave(&mut window);
        assert_eq!(window.design().process.feed_mm_per_rev, 0.05);
        assert_eq!(window.plotted_diameter_mm(), modelled_diameter_mm(window.design()));
    }
}

#[test]
fn bad_text_is_refused_and_escape_cancels() {
    let mut window = Window::open("bta-17.75");
    for (text, error) in [("NaN", "not a finite number"), ("-1", "out of range")] {
        window.enter("Feed", text);
        assert!(window.shows(error));
    }
    window.type_into("Feed", "0.1");
    window.press(Key::Escape);
    assert_eq!(*window.design(), Design::default_preset());
}

#[test]
fn two_quick_edits_are_two_undo_steps() {
    let mut window = Window::open("bta-17.75");
    window.type_into("Feed", "0.1");
    let slider = window.centre_of("Depth slider");
    window.drag(&[slider, slider + vec2(9.0, 0.0)]);
    window.ctrl(Key::Z);
    assert_eq!((window.design().process.feed_mm_per_rev, window.design().process.depth_mm), (0.1, 50.0));
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), Design::default_preset());
}

#[test]
fn a_value_past_the_slider_is_kept_and_can_be_reset() {
    let mut window = Window::open("bta-17.75");
    window.enter("Spindle speed", "12345.678");
    window.harness.run_steps(3);
    assert_eq!(window.design().process.speed_rpm, 12345.678);
    window.click("Reset Spindle speed");
    assert_eq!(*window.design(), Design::default_preset());
}

#[test]
fn no_stale_result_is_shown_when_there_is_no_answer() {
    let mut window = Window::open("bta-17.75");
    for (angle, reason) in [("120", "head not self-guiding"), ("180", "pads overlap")] {
        window.enter("Pad 1 position angle", angle);
        for plot in &window.main_plots()[..3] {
            assert_eq!((plot.markers().count(), &*plot.shades[0].text), (0, reason));
        }
        assert!(window.shows(reason) && !window.shows("Ø 17."));
    }
}

#[test]
fn an_alert_leads_to_its_control() {
    let mut window = Window::with_design(Design::default_preset(), [1280.0, 720.0]);
    window.enter("Feed", "0.3");
    window.harness.get_by_label_contains("the tube bows").click();
    window.harness.run();
    let slider = window.harness.get_by_label("Outer diameter slider");
    assert!(slider.is_focused() && (30.0..610.0).contains(&slider.rect().center().y));
}

#[test]
fn the_plots_follow_when_parts_are_added_and_removed() {
    let mut window = Window::open("bta-17.75");
    window.click("+ Add pad");
    window.click("Pad 3 angle");
    assert_eq!(
        (window.main_plots()[2].series.len(), window.main_plots()[2].x.parameter),
        (3, Some(Parameter::pad_angle(2)))
    );
    window.click("Remove Pad 3");
    assert_eq!(
        (window.main_plots()[2].series.len(), window.main_plots()[2].x.parameter),
        (2, Some(Parameter::depth()))
    );
    window.click("Teeth");
    window.click("+ Add tooth");
    assert_eq!(window.design().head.teeth.len(), 4);
    assert!(
        (window.plotted_diameter_mm().unwrap() - modelled_diameter_mm(&Design::default_preset()).unwrap())
            .abs()
            < 1e-5
    );
    window.click("by speed");
    assert_eq!(window.main_plots()[3].cursor, Some(1200.0));
}

#[test]
fn hovering_reads_values_and_a_click_moves_the_design() {
    let mut window = Window::open("bta-17.75");
    let middle = window.centre_of("Contact angle plot");
    window.harness.hover_at(middle);
    window.harness.run_steps(3);
    assert!(window.shows("Depth 500 mm") && window.shows("Pad 1  0.122°"));
    window.drag(&[middle]);
    assert_eq!(window.design().process.depth_mm, 500.0);
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn showing_every_control_changes_no_value(design in extreme()) {
        let mut window = Window::with_design(design.clone(), [960.0, 540.0]);
        for (parameter, _) in Parameter::values(&design) {
            window.harness.state_mut().panel.reveal(Some(parameter.path()));
            window.harness.step();
        }
        prop_assert_eq!(window.design(), &design);
    }
}
