//! An exercise on its way from the lecturer to a student, and back.

use eframe::egui::{Key, Role};
use egui_kittest::kittest::Queryable;

use super::Window;

fn set_limit(window: &mut Window, text: &str) {
    window.harness.get_by_label("Limit of goal 1").focus();
    window.harness.run();
    window.harness.get_by_label("Limit of goal 1").type_text(text);
    window.press(Key::Enter);
}

#[test]
fn an_exercise_is_set_done_handed_in_and_marked() {
    let mut lecturer = Window::open("bta-17.75");
    lecturer.enter("Feed", "0.1");
    lecturer.click_each(&["Learn", "Set homework"]);
    assert!(lecturer.shows("it needs a title"));
    lecturer.type_into("Title", "Week 3");
    lecturer.harness.get_by_role_and_label(Role::MultilineTextInput, "Task").focus();
    lecturer.harness.run();
    lecturer.harness.get_by_role_and_label(Role::MultilineTextInput, "Task").type_text("Make it small.");
    lecturer.click("Add a control");
    lecturer.enter("Find a parameter", "feed_mm");
    lecturer.click_each(&["Add a goal", "Oversize"]);
    set_limit(&mut lecturer, "99");
    assert!(lecturer.shows("meets every goal from the start"));
    set_limit(&mut lecturer, "12");
    assert!(lecturer.shows("The link holds no solution"));
    lecturer.click("Copy the link for the class");
    let exercise_link = lecturer.take_copied_link();

    let mut student = Window::open("long-bar");
    student.paste(&exercise_link);
    assert!(
        student.shows("Make it small.") && student.shows("Goal: at most 12") && !student.shows("solution")
    );
    assert_eq!(student.lesson_design(), lecturer.design());
    student.enter("Feed", "0.04");
    assert!(student.shows("✓ Solved"));
    student.click("Hand in…");
    student.enter("Your name", "Student A");
    let handed_in = student.take_copied_link();

    lecturer.click("Mark homework");
    lecturer.paste(&handed_in);
    lecturer.paste(&handed_in[..700]);
    lecturer.wait_for_jobs();
    assert!(lecturer.shows("1 of 2 solved, 1 flagged") && lecturer.shows("Line 2: the link is cut off"));
    let path = lecturer.home.path().join("marks.csv");
    lecturer.click_each(&["Export Marks", "CSV…"]);
    lecturer.enter_path(&path);
    assert!(std::fs::read_to_string(path).unwrap().contains("Student A,1,0.04,"));
}
