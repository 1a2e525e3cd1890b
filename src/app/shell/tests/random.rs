//! Random clicks, drags and keys, and damaged stored files.

use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};

use eframe::egui::{
    Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, Order, PointerButton, Pos2, Rect, Role,
    TouchPhase, vec2,
};
use egui_kittest::kittest::{NodeT, Queryable};
use fastrand::Rng;

use super::Window;
use crate::app::shell::Dialog;
use crate::app::shell::shortcuts::SHORTCUTS;
use crate::app::state::Notice;
use crate::app::state::recovery::UnsavedWork;
use crate::app::state::settings::Settings;
use crate::design::arbitrary::numbered;
use crate::design::{Design, Units, file};
use crate::stress::{contains_non_finite, fuzz, run_cases, stored};

const ACTIONS_PER_CASE: usize = 125;
const SIDE_PANEL_WIDTH_PT: f32 = 280.0;
const MENU_BAR_HEIGHT_PT: f32 = 30.0;
const TEXTS: [&str; 14] =
    ["0", "1", "2", "-5", "0,5", "0.001", "40", "180", "999", "1e9", "1e-9", "1e400", "", "x \"y\" <&>"];
#[rustfmt::skip]
const KEYS: [Key; 26] = [
    Key::Tab, Key::Enter, Key::Escape, Key::Space, Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown, Key::PageUp,
    Key::PageDown, Key::Backspace, Key::Home, Key::End, Key::A, Key::B, Key::H, Key::L, Key::Q, Key::R, Key::T, Key::W, Key::X,
    Key::Num0, Key::Num1, Key::Num2, Key::Enter,
];

static WORKER_PANICS: AtomicUsize = AtomicUsize::new(0);

/// Counts panics in the threads of jobs and of rayon, which are the only threads here with no name.
fn count_worker_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let previous_hook = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            if std::thread::current().name().is_none() {
                WORKER_PANICS.fetch_add(1, Ordering::Relaxed);
            }
            previous_hook(info);
        }));
    });
}

struct User {
    window: Window,
    rng: Rng,
}

impl User {
    fn frame(&mut self, events: impl IntoIterator<Item = Event>) {
        let mut events: Vec<Event> = events.into_iter().collect();
        let studio = self.window.harness.state_mut();
        studio.is_quit_confirmed = false;
        // Whatever is typed, files stay in the window's own folder.
        if let Some(Dialog::Path { text, .. }) = &mut studio.dialog {
            let name = ["a", "b", "none/c", "lessons"][self.rng.usize(..4)];
            *text = self.window.home.path().join(name).display().to_string();
            events.retain(|event| !matches!(event, Event::Text(_)));
        }
        self.window.harness.input_mut().events.extend(events);
        self.window.harness.step();
    }

    fn key(&mut self, key: Key, modifiers: Modifiers) {
        self.frame([true, false].map(|pressed| Event::Key {
            key,
            physical_key: None,
            pressed,
            repeat: false,
            modifiers,
        }));
    }

    fn drag(&mut self, path: &[Pos2]) {
        let button = |pos, pressed| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.frame([Event::PointerMoved(path[0]), button(path[0], true)]);
        for point in &path[1..] {
            self.frame([Event::PointerMoved(*point)]);
        }
        self.frame([button(path[path.len() - 1], false)]);
    }

    fn point_in(&mut self, rect: Rect) -> Pos2 {
        rect.lerp_inside([self.rng.f32(), self.rng.f32()])
    }

    /// Picks a control on screen. It favours those of an open menu or dialog, and otherwise those of the
    /// page.
    fn pick_control(&mut self, accepts_role: fn(Role) -> bool) -> Rect {
        let harness = &self.window.harness;
        let screen = harness.ctx.content_rect();
        let is_in_popup = |rect: &Rect| {
            harness.ctx.layer_id_at(rect.center()).is_some_and(|layer| layer.order > Order::Middle)
        };
        let rects = harness
            .query_all_by(move |node| accepts_role(node.role()))
            .filter_map(|node| node.accesskit_node().raw_bounds());
        let rects =
            rects.map(|at| Rect::from_x_y_ranges(at.x0 as f32..=at.x1 as f32, at.y0 as f32..=at.y1 as f32));
        let mut rects: Vec<Rect> = rects.filter(|rect| screen.contains(rect.center())).collect();
        if rects.iter().any(is_in_popup) && self.rng.u8(..8) > 0 {
            rects.retain(is_in_popup);
        } else if self.rng.u8(..3) > 0 {
            rects.retain(|rect| rect.left() > SIDE_PANEL_WIDTH_PT && rect.top() > MENU_BAR_HEIGHT_PT);
        }
        self.rng.choice(rects).unwrap_or(screen)
    }

    /// Does one random thing. The width of each range is that action's weight.
    fn act(&mut self) {
        match self.rng.u8(..50) {
            0..26 => self.click_a_control(),
            26..31 => self.drag_a_slider(),
            31..35 => self.type_into_a_field(),
            35..38 => self.drag_anything(),
            38..42 => self.press_a_key(),
            42..47 => self.press_a_shortcut(),
            47..49 => self.scroll(),
            _ => self.resize_the_window(),
        }
        self.frame([]);
    }

    fn click_a_control(&mut self) {
        let control = self.pick_control(|role| {
            matches!(
                role,
                Role::Button
                    | Role::RadioButton
                    | Role::CheckBox
                    | Role::ComboBox
                    | Role::Link
                    | Role::MenuItem
                    | Role::DisclosureTriangle
            )
        });
        self.drag(&[control.center()]);
    }

    fn drag_a_slider(&mut self) {
        let slider = self.pick_control(|role| role == Role::Slider);
        let path = [self.point_in(slider), self.point_in(slider.expand(20.0))];
        self.drag(&path);
    }

    fn type_into_a_field(&mut self) {
        let field = self.pick_control(|role| matches!(role, Role::TextInput | Role::MultilineTextInput));
        self.drag(&[field.center()]);
        self.key(Key::A, Modifiers::COMMAND);
        let text = TEXTS[self.rng.usize(..TEXTS.len())];
        self.frame([Event::Text(text.to_owned())]);
        self.key(Key::Enter, Modifiers::NONE);
    }

    fn drag_anything(&mut self) {
        let screen = self.window.harness.ctx.content_rect();
        let anything = self.pick_control(|role| role != Role::TextRun);
        let path = [self.point_in(anything), self.point_in(screen.expand(50.0))];
        self.drag(&path);
    }

    fn press_a_key(&mut self) {
        let key = KEYS[self.rng.usize(..KEYS.len())];
        let is_shifted = self.rng.u8(..5) == 0;
        self.key(key, if is_shifted { Modifiers::SHIFT } else { Modifiers::NONE });
    }

    fn press_a_shortcut(&mut self) {
        let (_, modifiers, key) = SHORTCUTS[self.rng.usize(..SHORTCUTS.len())];
        self.key(key, modifiers);
    }

    fn scroll(&mut self) {
        let screen = self.window.harness.ctx.content_rect();
        let wheel = Event::MouseWheel {
            unit: MouseWheelUnit::Point,
            delta: vec2(0.0, 900.0 * self.rng.f32() - 600.0),
            source: MouseWheelSource::Trackpad,
            phase: TouchPhase::Move,
            modifiers: Modifiers::NONE,
        };
        let pointer = self.point_in(screen);
        self.frame([Event::PointerMoved(pointer), wheel]);
    }

    fn resize_the_window(&mut self) {
        let width_pt = self.rng.u16(400..2000).into();
        let height_pt = self.rng.u16(250..1200).into();
        self.window.harness.set_size(vec2(width_pt, height_pt));
    }
}

#[test]
fn random_actions_never_panic_or_show_a_number_that_is_not_finite() {
    count_worker_panics();
    run_cases(4, |number| {
        let mut rng = Rng::with_seed(number);
        let panics_before = WORKER_PANICS.load(Ordering::Relaxed);
        let preset = rng.choice(Design::preset_names().collect::<Vec<_>>()).and_then(Design::preset).unwrap();
        let design = if number % 4 == 3 { numbered(number / 4) } else { preset };
        let mut user = User { window: Window::with_design(design, [1280.0, 800.0]), rng };
        for _ in 0..ACTIONS_PER_CASE {
            user.act();
            let studio = user.window.harness.state();
            let texts = user.window.painted_text();
            assert_eq!(texts.iter().find(|text| contains_non_finite(text)), None);
            assert_eq!(studio.document.design.check_for_editing(Units::Metric), Ok(()));
            assert!(!matches!(studio.notice, Some(Notice::Warning(_))), "{:?}", studio.notice);
        }
        assert_eq!(WORKER_PANICS.load(Ordering::Relaxed), panics_before);
    });
}

#[test]
fn readers_of_settings_and_of_unsaved_work_take_any_damage() {
    fuzz(500, &stored(["tests/data/format-1/library/settings.ron"]), |path| {
        file::load(path, Settings::from_ron).map(|settings| {
            assert!(!contains_non_finite(&format!("{:?}", (settings.layout.zoom, settings.layout.window_pt))))
        })
    });
    fuzz(500, &stored(["tests/data/format-1/library/recovery/unsaved-1.ron"]), |path| {
        file::load(path, UnsavedWork::from_ron).map(|unsaved| _ = unsaved.design.check())
    });
}
