use eframe::egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::Action;
use crate::app::state::course::{CourseMove, LessonAttempt, Standing};
use crate::design::{Design, Parameter};
use crate::figure::FigureKind;
use crate::figure::drawings::anatomy::Part;
use crate::learn::lesson::Task;

impl Window {
    pub(super) fn attempt(&self) -> &LessonAttempt {
        self.harness.state().course.attempt().unwrap()
    }

    pub(super) fn lesson_design(&self) -> &Design {
        &self.attempt().step_progress().document.design
    }

    pub(super) fn press_each(&mut self, keys: &[Key]) {
        for key in keys {
            self.harness.key_press(*key);
            self.harness.run_steps(3);
            self.wait_for_jobs();
        }
    }
}

#[test]
fn a_lesson_asks_first_checks_the_challenge_and_leaves_the_users_design_alone() {
    let mut window = Window::open("long-bar");
    window.enter("Feed", "0.2");
    let users_design = window.design().clone();
    window.click_each(&["Learn", "Where the pads may sit", "Next"]);

    let pad = window.centre_of("Drag pad 1");
    window.drag(&[pad, pad - vec2(80.0, 0.0)]);
    assert!(window.lesson_design().head.pads[0].angle_deg == 87.0 && window.shows("once you have chosen"));
    assert!(!window.shows("Drag pad 2"));
    window.click("Pad 2 takes most of the load");
    window.enter("Pad 1 position angle", "115");
    assert!(window.shows("head not self-guiding"));
    window.click("Show the answer");
    assert!(window.shows("Not what you expected"));

    window.click_each(&["Next", "Next"]);
    window.enter("Pad 1 position angle", "90");
    window.wait_for_jobs();
    assert!(window.shows("✓ at least 15°") && window.shows("Goal: at most 1") && !window.shows("Solved"));
    window.enter("Pad 2 position angle", "179");
    window.wait_for_jobs();
    assert!(window.shows("✓ Solved"));
    window.ctrl(Key::Z);
    window.wait_for_jobs();
    assert!(!window.shows("✓ Solved") && window.lesson_design().head.pads[1].angle_deg == 200.0);

    // What is still being typed belongs to the lesson too.
    window.type_into("Pad 1 position angle", "70");
    window.ctrl(Key::Num1);
    assert_eq!((window.design(), window.lesson_design().head.pads[0].angle_deg), (&users_design, 70.0));
    window.ctrl(Key::Z);
    assert_eq!(window.design(), &Design::preset("long-bar").unwrap());
    window.ctrl(Key::Y);

    window.click_each(&["Learn", "More", "Open this design in the Design tab"]);
    assert!(window.shows("Save your changes?") && window.design() == &users_design);
}

#[test]
fn every_lesson_can_be_finished_in_the_classroom_from_the_keyboard() {
    let mut window = Window::with_design(Design::default_preset(), [1280.0, 720.0]);
    window.press_each(&[Key::F5, Key::L]);
    assert!((window.harness.ctx.zoom_factor() - 1.5).abs() < 0.03);
    while window.harness.state().course.attempt().is_some() {
        match window.attempt().step().task.clone() {
            Task::Explore => {}
            Task::Predict { answer, .. } => {
                window.press_each(&[[Key::A, Key::B, Key::C][answer], Key::ArrowRight, Key::Enter]);
                assert!(
                    window.shows("You were right")
                        && *window.lesson_design() != window.attempt().step().design
                );
            }
            Task::Challenge { hints, .. } => {
                window.press_each(&vec![Key::H; hints.len()]);
                assert!(!window.shows("✓ Solved"));
                window.press_each(&[Key::H]);
                assert!(window.shows("Met, after the solution was shown") && !window.shows("✓ Solved"));
            }
        }
        window.press_each(&[Key::Enter]);
    }
    assert!(
        window.harness.state().course.entries.iter().all(|entry| entry.standing() == Standing::SolutionSeen)
    );
    assert_eq!(window.design(), &Design::default_preset());
    window.press_each(&[Key::Escape]);
    assert!(window.harness.ctx.zoom_factor() == 1.0 && window.shows("For lecturers"));
}

#[test]
fn tab_leaves_the_keys_of_a_lesson_alive() {
    let mut window = Window::with_design(Design::default_preset(), [1280.0, 720.0]);
    window.click_each(&["Learn", "Where the pads may sit"]);
    window.press_each(&[Key::Tab, Key::PageDown]);
    assert_eq!(window.attempt().step_index, 1);

    window.press_each(&[Key::PageUp, Key::F5, Key::Tab, Key::ArrowRight]);
    let pads = &window.lesson_design().head.pads;
    assert!(
        pads[0].angle_deg == 87.0
            && pads[1].angle_deg > window.attempt().step().design.head.pads[1].angle_deg
    );
    window.press_each(&[Key::Tab, Key::Tab, Key::Tab, Key::Enter]);
    assert_eq!(window.attempt().step_index, 1);
}

#[test]
fn the_classroom_moves_the_users_design_and_shows_every_view() {
    let mut window = Window::with_design(Design::default_preset(), [1280.0, 720.0]);
    window.press_each(&[Key::F5, Key::ArrowDown, Key::ArrowRight, Key::ArrowRight, Key::X]);
    assert_eq!(window.design().head.pads[1].angle_deg, 185.0);
    window.press_each(&[Key::Num0]);
    assert!(window.shows("Hole diameter plot") && !window.shows("Head, from the front"));
    window.press_each(&[Key::Num2]);
    assert!(window.shows("Plastic deformation plot"));
    window.press_each(&vec![Key::Num2; FigureKind::all().count()]);
    assert!(window.shows("Plastic deformation plot"));
}

#[test]
fn hovering_over_a_symbol_highlights_its_slider_and_its_part() {
    let mut window = Window::with_design(Design::default_preset(), [1600.0, 3200.0]);
    window.click("Show the working: Hole at 50 mm depth");
    assert!(
        window.shows("Li 2022, Eq. 1-2")
            && window.shows("Where we differ")
            && !window.shows("Pad 1 width slider")
    );
    let symbol =
        window.harness.get_all_by_role_and_label(Role::Math, "Pad 1 width").next().unwrap().rect().center();
    window.harness.hover_at(symbol);
    window.harness.run_steps(6);
    let studio = window.harness.state();
    assert_eq!(
        (studio.panel.outlined_parameter, studio.tabs.learn.working.outlined_part),
        (Parameter::from_path("head.pads.1.width_mm"), Some(Part::Pad(0)))
    );
    assert!(window.shows("Pad 1 width slider"));
    window.enter("Pad 1 position angle", "120");
    assert!(window.shows("stops short of its result: head not self-guiding"));
}

#[test]
fn a_lecturer_saves_a_copy_opens_it_and_sees_where_its_error_is() {
    let mut window = Window::open("bta-17.75");
    let path = window.home.path().join("mine.ron");
    window.harness.state_mut().actions.push(Action::Course(CourseMove::Open(2)));
    window.harness.run();
    window.click_each(&["More", "Save a copy of the lesson to edit…"]);
    window.enter_path(&path);
    let text = std::fs::read_to_string(&path).unwrap().replace("A pad in the wall", "My first step");
    for (text, expected) in [
        (text.replace("PadContact(1)", "PadContact(5)"), "mine.ron: steps.1.views.1: there is no pad 5"),
        (text, "My first step"),
    ] {
        std::fs::write(&path, text).unwrap();
        window.click_each(&["File", "Open a lesson… "]);
        window.enter_path(&path);
        assert!(window.shows(expected), "{expected}");
        window.press(Key::Escape);
        window.press(Key::Escape);
    }
}

#[test]
fn the_validation_glossary_and_close_up_pages_show_their_content() {
    let mut window = Window::open("bta-17.75");
    window.click_each(&["Learn", "Validation"]);
    window.wait_for_jobs();
    window.harness.get_by_label_contains("Li 2022, the two pads").click();
    window.harness.run();
    assert!(window.shows("2.43") && window.shows("DIFFERS") && window.shows("not tuned away"));
    window.click("Glossary");
    assert!(window.shows("The head, from the front") && window.shows("Support wedge"));
    window.click("Close up");
    assert!(window.shows("Plastic 11.8 µm") && window.shows("Thrust plot") && window.shows("▶ Play"));
}
