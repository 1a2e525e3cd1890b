//! The window on a phone, and the lessons on every small screen.

use eframe::egui::epaint::ClippedShape;
use eframe::egui::{Key, Rect, Role, Shape, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::{Action, Command};
use crate::design::Design;
use crate::learn::lesson::Task;

const UPRIGHT: [f32; 2] = [390.0, 720.0];
const SIDEWAYS: [f32; 2] = [720.0, 390.0];

impl Window {
    fn of_size(size: [f32; 2]) -> Self {
        Self::with_design(Design::default_preset(), size)
    }

    /// The texts that end in “…” for want of room, or that run past the left or right of their place.
    fn cut_texts(&self) -> Vec<String> {
        let screen = self.harness.ctx.content_rect();
        let mut cut = Vec::new();
        for ClippedShape { clip_rect, shape, .. } in &self.harness.output().shapes {
            let Shape::Text(text) = shape else { continue };
            let place = clip_rect.intersect(screen).expand(1.0);
            let rect = text.visual_bounding_rect();
            let is_in_view = rect.is_positive() && place.y_range().contains(rect.center().y);
            if is_in_view
                && (text.galley.elided || rect.left() < place.left() || rect.right() > place.right())
            {
                cut.push(text.galley.text().to_owned());
            }
        }
        cut
    }

    fn is_on_screen(&self, label: &str) -> bool {
        self.harness.ctx.content_rect().contains_rect(self.harness.get_by_label(label).rect())
    }

    /// Goes through every step of every lesson, and returns the texts that are cut off.
    fn cut_texts_in_lessons(&mut self) -> Vec<String> {
        let mut cut = Vec::new();
        while let Some(attempt) = self.harness.state().course.attempt() {
            if matches!(attempt.step().task, Task::Predict { .. }) {
                self.press_each(&[Key::A]);
            }
            self.wait_for_jobs();
            let step = self.attempt().step().title.clone();
            cut.extend(self.cut_texts().iter().map(|text| format!("{step}: {text}")));
            self.press_each(&[Key::PageDown]);
        }
        cut
    }
}

#[test]
fn no_lesson_has_a_cut_off_text_on_a_projector() {
    let mut window = Window::of_size([1280.0, 720.0]);
    window.press_each(&[Key::F5, Key::L]);
    assert_eq!(window.cut_texts_in_lessons(), [""; 0]);
}

#[test]
fn no_lesson_has_a_cut_off_text_on_a_phone() {
    for size in [UPRIGHT, SIDEWAYS] {
        let mut window = Window::of_size(size);
        window.click_each(&["Learn", "Why a one-sided drill needs pads"]);
        assert_eq!(window.cut_texts_in_lessons(), [""; 0], "{size:?}");
    }
}

#[test]
fn each_figure_of_the_design_tab_is_large_and_has_its_slider_in_view() {
    for size in [UPRIGHT, SIDEWAYS, [320.0, 568.0]] {
        let mut window = Window::of_size(size);
        let bar = ["Menu", "Design", "Dynamics", "Explore", "Measure", "Learn"];
        let places: Vec<Rect> = bar.iter().map(|label| window.harness.get_by_label(label).rect()).collect();
        assert!(
            places.windows(2).all(|pair| pair[0].right() <= pair[1].left()) && window.is_on_screen("Learn")
        );
        assert!(window.is_on_screen("Drag pad 1") && window.is_on_screen("Pad 1 position angle slider"));

        for (button, plot, slider) in [
            ("Diameter", "Hole diameter plot", "Depth slider"),
            ("Campbell", "Campbell diagram plot", "Spindle speed slider"),
        ] {
            window.click(button);
            let plot = window.harness.get_by_role_and_label(Role::Image, plot).rect();
            assert!(
                plot.width() > 170.0 && plot.height() > 130.0 && window.is_on_screen(slider),
                "{size:?} {plot}"
            );
        }
    }
}

#[test]
fn a_swipe_along_a_slider_moves_it_and_one_across_it_scrolls() {
    let mut window = Window::of_size(UPRIGHT);
    window.click("All controls");
    let start = window.centre_of("Head diameter slider");
    window.drag(&[start, start + vec2(2.0, -10.0), start + vec2(30.0, -60.0)]);
    assert_eq!(window.design(), &Design::default_preset());
    assert!(window.centre_of("Head diameter slider").y < start.y - 40.0);

    window.click("Slider");
    let start = window.centre_of("Pad 1 position angle slider");
    window.drag(&[start, start + vec2(-10.0, 2.0), start + vec2(-30.0, -60.0)]);
    assert_ne!(window.design().head.pads[0].angle_deg, 87.0);
}

#[test]
fn a_phone_reaches_the_menus_the_alerts_and_their_remedies_and_its_dialogs_fit() {
    let mut window = Window::of_size(UPRIGHT);
    window.enter("Pad 1 position angle", "120");
    window.wait_for_jobs();
    window.click("● 1 error");
    assert!(window.shows("● Error"));

    window.click_each(&["Menu", "Presets", "Long bar with damper, 60 mm"]);
    assert!(["Save changes", "Discard changes", "Cancel"].iter().all(|button| window.is_on_screen(button)));
    window.click("Discard changes");
    assert_eq!(window.design(), &Design::preset("long-bar").unwrap());
}

#[test]
fn the_forms_fit_an_upright_phone() {
    for command in [
        Command::New,
        Command::Family,
        Command::Calibrate,
        Command::CalibrateForces,
        Command::Shortcuts,
        Command::About,
    ] {
        let mut window = Window::of_size(UPRIGHT);
        window.click_each(&["Learn", "Glossary"]);
        let behind = window.cut_texts();
        window.harness.state_mut().actions.push(Action::Command(command));
        window.harness.run();
        assert_eq!(window.cut_texts(), behind, "{command:?}");
    }
}
