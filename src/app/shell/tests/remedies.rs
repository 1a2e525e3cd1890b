//! The buttons that cure alerts.

use eframe::egui::{Key, Rect, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::jobs::JobState;
use crate::app::state::requests::RemediesRequest;
use crate::design::Design;
use crate::figure::{FigureKind, FigureOptions};

const ADD_REST: &str = "Add a rest at 1350 mm";

/// The tube bears less than twice its thrust.
fn slender() -> Design {
    let mut design = Design::default_preset();
    design.tube.length_mm = 3000.0;
    design
}

#[test]
fn the_note_on_a_dry_tube_switches_on_oil_and_thrust_and_leaves_the_old_curves_as_the_ghost() {
    let mut window = Window::open("bta-17.75");
    let dry_curves = window.plot("campbell").series.clone();
    window.click("Include oil and thrust");
    window.wait_for_jobs();
    assert_eq!(*window.design(), Design::default_preset().with_oil_and_thrust().with_bearing_wall());
    assert!(!window.shows("leave out oil"));
    // Of the four plots, only the Campbell diagram has changed.
    assert_eq!(window.harness.query_all_by_label("Before").count(), 1);

    let studio = window.harness.state_mut();
    let units = studio.units();
    let before = &mut studio.remedy_ghost.as_mut().unwrap().before;
    let ghost =
        before.figure(FigureKind::named("campbell"), FigureOptions::default(), units, &mut studio.jobs);
    assert_eq!(ghost.unwrap().as_plot().unwrap().series, dry_curves);
    assert!(studio.baseline.is_none());

    window.ctrl(Key::Z);
    assert_eq!(*window.design(), Design::default_preset());
    assert!(!window.harness.state().document.history.can_undo());
    assert_eq!(window.harness.query_all_by_label("Before").count(), 0);
}

#[test]
fn a_found_remedy_outlasts_the_press_cures_its_alert_and_is_one_undo_step() {
    let mut window = Window::with_design(slender(), [1600.0, 1400.0]);
    window.wait_for_jobs();
    let button = window.centre_of(ADD_REST);
    window.drag(&[button]);
    assert_eq!(window.design().machine.rests.len(), 1);
    assert!(!window.shows("whole tube buckles") && !window.shows(ADD_REST));
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), slender());
    assert!(!window.harness.state().document.history.can_undo());
}

#[test]
fn no_remedy_is_shown_or_sought_during_a_drag_and_no_row_moves_when_one_appears() {
    let rows = |window: &Window| -> Vec<Rect> {
        let badges = ["▲ Warning", "○ Note"].map(|badge| window.harness.query_all_by_label(badge));
        badges.into_iter().flatten().map(|badge| badge.rect()).collect()
    };
    // The alerts get one line each in the low window, and are wrapped in the high one.
    for size in [[1280.0, 720.0], [1000.0, 1400.0]] {
        let mut window = Window::with_design(slender(), size);
        window.wait_for_jobs();
        assert!(window.shows(ADD_REST));
        let start = window.centre_of("Depth slider");
        let end = start + vec2(10.0, 0.0);
        window.drag_and_hold(&[start, end]);
        window.wait_until(|window| window.harness.state().jobs.is_idle());
        assert!(!window.shows(ADD_REST) && window.shows("whole tube buckles"));
        let studio = window.harness.state_mut();
        let JobState::Pending(Some(latest)) = studio.remedies.get(&mut studio.jobs, None::<RemediesRequest>)
        else {
            panic!()
        };
        assert_eq!(latest[0].design.process.depth_mm, slender().process.depth_mm);

        let rows_before = rows(&window);
        window.harness.drop_at(end);
        window.wait_until(|window| window.shows(ADD_REST));
        assert_eq!(rows(&window), rows_before);
    }
}
