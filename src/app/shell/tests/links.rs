//! Copying a link, and opening one.

use eframe::egui::{Event, Key};

use super::Window;
use crate::app::shell::Dialog;
use crate::app::state::Tab;

const DESIGN_LINK: &str = include_str!("../../../../tests/data/link-1/design.txt");
const LESSON_LINK: &str = include_str!("../../../../tests/data/link-1/lesson.txt");
const OWN_LESSON_LINK: &str = include_str!("../../../../tests/data/link-1/own-lesson.txt");

impl Window {
    fn paste(&mut self, text: &str) {
        self.harness.event(Event::Paste(text.to_owned()));
        self.harness.run();
    }

    fn copy_link(&mut self) -> String {
        self.ctrl(Key::K);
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
    assert!(student.shows("Leave your lesson?"));
    student.click("Open the link");
    let source = include_str!("../../../../tests/data/format-1/library/lessons/own.ron");
    assert_eq!(student.harness.state().visible_attempt().unwrap().lesson.source, source);
}

#[test]
fn the_tabs_keep_the_keys_that_released_links_hold() {
    assert_eq!(["Design", "Dynamics", "Explore", "Measure", "Learn"].map(Tab::from_key), Tab::ALL.map(Some));
}
