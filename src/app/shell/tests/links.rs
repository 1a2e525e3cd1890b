//! Copying a link, and opening one.

use eframe::egui::{Event, Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::shell::Dialog;
use crate::app::state::Tab;
use crate::design::Parameter;
use crate::figure::{CampbellAxis, ResultTopic};
use crate::link::Link;

const DESIGN_LINK: &str = include_str!("../../../../tests/data/link-1/design.txt");
const LESSON_LINK: &str = include_str!("../../../../tests/data/link-1/lesson.txt");
const OWN_LESSON_LINK: &str = include_str!("../../../../tests/data/link-1/own-lesson.txt");

impl Window {
    pub(super) fn paste(&mut self, text: &str) {
        self.harness.event(Event::Paste(text.to_owned()));
        self.harness.run();
    }

    pub(super) fn copy_link(&mut self) -> String {
        self.ctrl(Key::K);
        self.take_copied_link()
    }

    pub(super) fn take_copied_link(&mut self) -> String {
        let Some(Dialog::LinkCopied { link, .. }) = &self.harness.state().dialog else { panic!("no link") };
        let link = link.clone();
        self.click("Close");
        link
    }
}

#[test]
fn a_pasted_link_opens_its_design_and_tab_but_asks_before_it_replaces_unsaved_work() {
    let mut window = Window::open("bta-17.75");
    window.enter("Feed", "0.05");
    window.paste(DESIGN_LINK);
    window.click("Cancel");
    assert_eq!((window.feed_mm_per_rev(), window.harness.state().tabs.tab), (0.05, Tab::Design));

    window.paste(&format!("https://example.org/studio/{DESIGN_LINK}"));
    window.click("Discard changes");
    assert_eq!((window.feed_mm_per_rev(), window.harness.state().tabs.tab), (0.11, Tab::Dynamics));

    window.paste(&DESIGN_LINK[..500]);
    assert!(window.shows("the link is cut off"));
    assert_eq!(window.feed_mm_per_rev(), 0.11);
}

#[test]
fn a_link_hands_in_a_lessons_step_and_leaves_the_users_design_alone() {
    let mut student = Window::open("bta-17.75");
    student.paste(LESSON_LINK);
    assert!(student.shows("A softer steel") && student.shows("Not what you expected"));
    let handed_in = student.copy_link();

    let mut lecturer = Window::open("long-bar");
    let own_design = lecturer.design().clone();
    lecturer.paste(&handed_in);
    let attempt = lecturer.harness.state().visible_attempt().unwrap();
    assert_eq!((attempt.step_index, attempt.step_progress().guess, attempt.steps[3].hints), (2, Some(1), 1));
    assert_eq!(attempt.step_progress().document.design.material.yield_mpa, 450.0);
    assert_eq!(*lecturer.design(), own_design);

    // A lecturer's own lesson travels in its link.
    student.paste(OWN_LESSON_LINK);
    let source = include_str!("../../../../tests/data/format-1/library/lessons/own.ron");
    assert_eq!(student.harness.state().visible_attempt().unwrap().lesson.source, source);
}

#[test]
fn a_link_keeps_the_page_and_the_choices_of_its_plots() {
    let mut sender = Window::open("long-bar");
    let mut receiver = Window::open("bta-17.75");
    for (clicks, expected) in [
        (&["Feed", "by speed"][..], "Hole diameter plot"),
        (&["3D and pads", "Edge forces"], "The area under each tooth"),
        (&["Dynamics", "Chatter", "Enlarge What a damper reaches"], "Shrink What a damper reaches"),
        (&["Explore", "Tolerances"], "Will it still work as manufactured?"),
        (&["Measure", "Holes"], "The burnish factor, from"),
        (&["Learn", "The working", "Torsion"], "Point at a symbol"),
    ] {
        for label in clicks {
            sender.harness.get_by_role_and_label(Role::Button, label).click();
            sender.harness.run_steps(3);
        }
        receiver.paste(&sender.copy_link());
        receiver.wait_for_jobs();
        assert!(receiver.shows(expected), "{expected}");
    }
    let studio = receiver.harness.state();
    let options = studio.figures.main_options;
    assert_eq!((options.against, options.campbell_axis), (Some(Parameter::feed()), CampbellAxis::Speed));
    assert_eq!(studio.tabs.learn.working.topic, ResultTopic::Torsion);
}

#[test]
fn a_stored_link_of_format_3_opens_on_its_page() {
    let mut window = Window::open("long-bar");
    window.paste(include_str!("../../../../tests/data/format-3/links/page.txt"));
    assert!(window.shows("Point at a symbol"));
    assert_eq!(window.harness.state().tabs.learn.working.topic, ResultTopic::Margin);
}

#[test]
fn stored_choices_keep_their_keys_and_impossible_ones_are_ignored() {
    let open = |tab: &str, view: &str| {
        let mut window = Window::open("bta-17.75");
        let link = Link::new(window.design().clone(), tab, None).with_view(ron::from_str(view).unwrap());
        window.paste(&link.fragment().unwrap());
        window.wait_for_jobs();
        window
    };
    let map = r#"{"page": "Map", "map_result": "\"thrust_n\"", "later": "1",
        "map_axes": "Some(((\"process.feed_mm_per_rev\", (0.01, 0.2)), (\"process.depth_mm\", (0.0, 900.0))))"}"#;
    assert!(open("Explore", map).shows("Map of thrust"));
    assert!(open("Explore", &map.replace("0.2)", "NaN)")).shows("Map of oversize"));
    let window =
        open("Dynamics", r#"{"page": "Response", "mode": "99", "sensor_share": "NaN", "against": "x"}"#);
    assert!(window.shows("Frequency response"));
}

#[test]
fn the_tabs_keep_the_keys_that_released_links_hold() {
    assert_eq!(["Design", "Dynamics", "Explore", "Measure", "Learn"].map(Tab::from_key), Tab::ALL.map(Some));
}
