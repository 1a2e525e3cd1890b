//! A student's answers are kept, and “Solved” is earned.

use std::fs;

use eframe::egui::{Key, pos2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::course::Standing;
use crate::learn::lesson::Lesson;
use crate::link::Link;

const FIRST_LESSON: &str = "Why a one-sided drill needs pads";
const RATIO: &str = "Tooth 2 outer radius";

impl Window {
    fn standings(&self) -> Vec<Standing> {
        self.harness.state().course.entries.iter().map(|entry| entry.standing()).collect()
    }

    fn at_first_challenge() -> Self {
        let mut window = Self::open("bta-17.75");
        window.click_each(&["Learn", FIRST_LESSON, "Next", "Next", "Next"]);
        window
    }

    fn open_file(&mut self, name: &str, text: &str) {
        let path = self.home.path().join(name);
        fs::write(&path, text).unwrap();
        self.ctrl(Key::O);
        self.enter_path(&path);
    }
}

#[test]
fn answers_outlast_the_list_the_next_lesson_and_the_window_until_they_are_cleared() {
    let mut window = Window::at_first_challenge();
    window.click("Give me a hint");
    window.enter(RATIO, "0.6");
    window.click_each(&["Back", "It more than doubles"]);
    window.press_each(&[Key::PageDown, Key::PageDown]);
    window.click("← Lessons");
    assert!(window.shows("✓ Solved, with 1 hint"));

    let mut window = window.kill_and_restart();
    window.click_each(&["Learn", FIRST_LESSON]);
    assert!(window.shows("✓ Solved") && window.lesson_design().head.teeth[1].outer_radius_ratio == 0.6);
    assert_eq!(window.attempt().steps[2].guess, Some(2));

    window.click_each(&["More", "Clear all my answers in this lesson…", "Cancel"]);
    assert!(window.shows("✓ Solved"));
    window.click_each(&["More", "Clear all my answers in this lesson…", "Delete them"]);
    assert_eq!(window.kill_and_restart().standings()[0], Standing::AtStep(0));
}

#[test]
fn a_second_window_goes_on_from_what_the_first_has_done_since() {
    let mut first = Window::open("bta-17.75");
    let mut second = first.open_another();
    first.click_each(&["Learn", FIRST_LESSON, "Next", "Next", "It more than doubles"]);
    second.click_each(&["Learn", FIRST_LESSON]);
    assert_eq!(second.attempt().step_progress().guess, Some(2));
}

#[test]
fn only_the_value_that_is_left_counts_and_a_shown_solution_never_does() {
    let mut window = Window::at_first_challenge();
    let slider = window.harness.get_by_label(&format!("{RATIO} slider")).rect();
    let at = |share: f32| pos2(slider.left() + share * slider.width(), slider.center().y);
    window.drag_and_hold(&[at(0.3), at(0.6)]);
    assert!(window.shows("✓ at most 750") && window.shows("✓ at least 10") && !window.shows("✓ Solved"));
    window.harness.hover_at(at(0.95));
    window.harness.drop_at(at(0.95));
    window.harness.run();
    assert_eq!(window.standings()[0], Standing::AtStep(3));
    window.drag(&[at(0.95), at(0.6)]);
    assert_eq!(window.standings()[0], Standing::Solved { hints: 0 });

    window.press_each(&[Key::R, Key::H, Key::H, Key::H, Key::R]);
    window.enter(RATIO, "0.6");
    assert!(window.attempt().step_progress().is_met());
    assert_eq!(window.kill_and_restart().standings()[0], Standing::SolutionSeen);
}

#[test]
fn a_links_challenge_is_judged_again_and_its_answers_replace_nobodys_unasked() {
    let mut sender = Window::at_first_challenge();
    let fresh_link = sender.copy_link();
    sender.enter(RATIO, "0.6");
    sender.click("Back");
    let solved_link = sender.copy_link();

    let mut receiver = Window::open("long-bar");
    receiver.paste(&solved_link);
    assert_eq!(receiver.standings()[0], Standing::Solved { hints: 0 });
    receiver.paste(&fresh_link);
    assert!(receiver.shows("✓ Solved"));

    receiver.enter(RATIO, "0.4");
    receiver.paste(&solved_link);
    receiver.click("Keep mine");
    assert_eq!(receiver.lesson_design().head.teeth[1].outer_radius_ratio, 0.4);
    receiver.paste(&solved_link);
    receiver.click("Take the link's");
    assert_eq!(receiver.standings()[0], Standing::Solved { hints: 0 });
}

#[test]
fn an_own_lesson_opens_from_the_file_menu_stays_listed_and_is_solved_only_as_it_stands() {
    let mut window = Window::at_first_challenge();
    window.enter(RATIO, "0.6");
    let built_in_count = window.standings().len();
    let source = Lesson::built_in()[0].item.source.replace("load_n\", 750", "load_n\", 760");
    window.click("Design");
    window.open_file("mine.ron", &source.replace("answer: 3", "answer: 9"));
    assert!(window.shows("steps.3.task.answer"));
    window.press(Key::Escape);
    window.press(Key::Escape);
    window.open_file("mine.ron", &source);
    assert_eq!(window.standings()[built_in_count], Standing::AtStep(0));
    window.click_each(&["Next", "Next", "It more than doubles", "Next"]);
    window.enter(RATIO, "0.6");

    let mut window = window.kill_and_restart();
    assert_eq!(window.standings()[built_in_count..], [Standing::Solved { hints: 0 }]);
    // A corrected file takes the place of the old one, and keeps the answers of the steps that are the same.
    window.open_file("mine.ron", &source.replace("760", "600"));
    assert_eq!((window.attempt().steps[2].guess, window.attempt().steps[3].is_met()), (Some(2), false));

    let mut window = window.kill_and_restart();
    assert_eq!(window.standings()[built_in_count..], [Standing::AtStep(0)]);
    window.open_file("mine.ron", &source.replace("760", "600"));
    window.click_each(&["More", "Remove this lesson and my answers…", "Delete them"]);
    assert_eq!(window.kill_and_restart().standings().len(), built_in_count);
}

#[test]
fn a_prediction_keeps_its_first_guess_and_a_link_for_a_class_holds_no_answers() {
    let mut window = Window::at_first_challenge();
    window.press_each(&[Key::PageUp, Key::A, Key::Enter, Key::R, Key::C, Key::Enter]);
    assert!(window.shows("Right, at a later try") && !window.shows("You were right"));
    window.click_each(&["More", "Copy a link for a class"]);
    let place = Link::parse(&window.take_copied_link()).unwrap().lesson.unwrap();
    assert_eq!((place.step, place.has_work()), (2, false));
    let mut window = window.kill_and_restart();
    window.click_each(&["Learn", FIRST_LESSON]);
    assert!(window.shows("Right, at a later try"));
}

#[test]
fn a_lesson_that_is_corrected_in_the_users_folder_keeps_the_answers_that_still_fit() {
    let window = Window::open("bta-17.75");
    let file = window.home.path().join("lessons/mine.ron");
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    let source = Lesson::built_in()[0].item.source.replace(FIRST_LESSON, "Mine");
    fs::write(&file, &source).unwrap();
    let mut window = window.kill_and_restart();
    window.click_each(&["Learn", "Mine", "Next", "Next", "Next"]);
    window.enter(RATIO, "0.6");

    fs::write(&file, source.replace("Meet the head, and", "See the head, and")).unwrap();
    let window = window.kill_and_restart().kill_and_restart();
    assert_eq!(window.standings()[Lesson::built_in().len()..], [Standing::Solved { hints: 0 }]);
}

#[test]
fn a_choice_that_is_switched_back_after_a_restart_has_the_lessons_numbers() {
    let mut window = Window::open("bta-17.75");
    let lesson = r#"(format: 3, title: "Oil", design: Preset("alloy-steel-38"), set: {"oil.flow_l_per_min": 99},
        steps: [(title: "Switch", text: "Try both.", controls: ["oil"], views: [Machine])])"#;
    window.open_file("oil.ron", lesson);
    window.click("Dry tube");
    let mut window = window.kill_and_restart();
    window.click_each(&["Learn", "Oil", "In oil"]);
    assert_eq!(window.lesson_design().oil, window.attempt().step().design.oil);
}

#[test]
fn a_title_that_an_earlier_version_stored_stays_solved_and_a_newer_record_is_left_alone() {
    let window = Window::open("bta-17.75");
    let settings = format!("(format: 1, finished_lessons: [\"{FIRST_LESSON}\", \"Not listed yet\"])");
    fs::write(window.home.path().join("settings.ron"), settings).unwrap();
    let newer = window.home.path().join("answers/where-pads-sit.ron");
    fs::create_dir_all(newer.parent().unwrap()).unwrap();
    fs::write(&newer, "(format: 99)").unwrap();

    let mut window = window.kill_and_restart().kill_and_restart();
    assert!(window.shows("format 99 is newer"));
    window.click_each(&["Learn", "Where the pads may sit", "Next"]);
    window.open_file("later.ron", &Lesson::built_in()[0].item.source.replace(FIRST_LESSON, "Not listed yet"));
    let standings = window.standings();
    assert_eq!([standings[0], standings[standings.len() - 1]], [Standing::Solved { hints: 0 }; 2]);
    assert_eq!(fs::read_to_string(&newer).unwrap(), "(format: 99)");
}

#[test]
fn the_stored_answers_of_format_3_open_with_their_lesson() {
    let window = Window::open("bta-17.75");
    let folder = window.home.path().join("answers");
    fs::create_dir(&folder).unwrap();
    for file in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/format-3/library/answers")).unwrap()
    {
        let file = file.unwrap();
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    let window = window.kill_and_restart();
    let standings = window.standings();
    assert_eq!(
        [standings[0], standings[standings.len() - 1]],
        [Standing::SolutionSeen, Standing::Solved { hints: 1 }]
    );
    assert_eq!(window.harness.state().notice, None);
}
