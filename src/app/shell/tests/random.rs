//! A user who does anything at all.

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
use crate::app::state::recovery::Unsaved;
use crate::app::state::settings::Settings;
use crate::design::arbitrary::numbered;
use crate::design::{Design, Units, file};
use crate::stress::{fuzz, names_non_finite, run_cases, stored};

const ACTIONS_PER_CASE: usize = 125;
const TEXTS: [&str; 14] =
    ["0", "1", "2", "-5", "0,5", "0.001", "40", "180", "999", "1e9", "1e-9", "1e400", "", "x \"y\" <&>"];
#[rustfmt::skip]
const KEYS: [Key; 26] = [
    Key::Tab, Key::Enter, Key::Escape, Key::Space, Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown, Key::PageUp,
    Key::PageDown, Key::Backspace, Key::Home, Key::End, Key::A, Key::B, Key::H, Key::L, Key::Q, Key::R, Key::T, Key::W, Key::X,
    Key::Num0, Key::Num1, Key::Num2, Key::Enter,
];

static WORKER_PANICS: AtomicUsize = AtomicUsize::new(0);

/// Of all threads here, only those of jobs and of rayon have no name.
fn count_worker_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |info| {
            WORKER_PANICS.fetch_add(std::thread::current().name().is_none().into(), Ordering::Relaxed);
            usual(info);
        }));
    });
}

struct User {
    window: Window,
    dice: Rng,
}

impl User {
    fn frame(&mut self, events: impl IntoIterator<Item = Event>) {
        let mut events: Vec<Event> = events.into_iter().collect();
        let studio = self.window.harness.state_mut();
        studio.may_close = false;
        // Whatever is typed, files stay in the window's own folder.
        if let Some(Dialog::Path { text, .. }) = &mut studio.dialog {
            let name = ["a", "b", "none/c", "lessons"][self.dice.usize(..4)];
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
        path[1..].iter().for_each(|point| self.frame([Event::PointerMoved(*point)]));
        self.frame([button(path[path.len() - 1], false)]);
    }

    fn point_in(&mut self, rect: Rect) -> Pos2 {
        rect.lerp_inside([self.dice.f32(), self.dice.f32()])
    }

    /// A control on screen. With a menu or dialog open, mostly one of its own; else mostly one of the page.
    fn control(&mut self, suits: fn(Role) -> bool) -> Rect {
        let harness = &self.window.harness;
        let screen = harness.ctx.content_rect();
        let top_layer = |rect: &Rect| {
            harness.ctx.layer_id_at(rect.center()).is_some_and(|layer| layer.order > Order::Middle)
        };
        let rects = harness
            .query_all_by(move |node| suits(node.role()))
            .filter_map(|node| node.accesskit_node().raw_bounds());
        let rects =
            rects.map(|at| Rect::from_x_y_ranges(at.x0 as f32..=at.x1 as f32, at.y0 as f32..=at.y1 as f32));
        let mut rects: Vec<Rect> = rects.filter(|rect| screen.contains(rect.center())).collect();
        if rects.iter().any(top_layer) && self.dice.u8(..8) > 0 {
            rects.retain(top_layer);
        } else if self.dice.u8(..3) > 0 {
            rects.retain(|rect| rect.left() > 280.0 && rect.top() > 30.0);
        }
        self.dice.choice(rects).unwrap_or(screen)
    }

    fn act(&mut self) {
        let screen = self.window.harness.ctx.content_rect();
        match self.dice.u8(..50) {
            0..26 => {
                let at = self
                    .control(|role| {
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
                    })
                    .center();
                self.drag(&[at]);
            }
            26..31 => {
                let slider = self.control(|role| role == Role::Slider);
                let path = [self.point_in(slider), self.point_in(slider.expand(20.0))];
                self.drag(&path);
            }
            31..35 => {
                let at =
                    self.control(|role| matches!(role, Role::TextInput | Role::MultilineTextInput)).center();
                self.drag(&[at]);
                self.key(Key::A, Modifiers::COMMAND);
                let text = TEXTS[self.dice.usize(..TEXTS.len())];
                self.frame([Event::Text(text.to_owned())]);
                self.key(Key::Enter, Modifiers::NONE);
            }
            35..38 => {
                let anything = self.control(|role| role != Role::TextRun);
                let path = [self.point_in(anything), self.point_in(screen.expand(50.0))];
                self.drag(&path);
            }
            38..42 => {
                let (key, is_shifted) = (KEYS[self.dice.usize(..KEYS.len())], self.dice.u8(..5) == 0);
                self.key(key, if is_shifted { Modifiers::SHIFT } else { Modifiers::NONE });
            }
            42..47 => {
                let (_, held, key) = SHORTCUTS[self.dice.usize(..SHORTCUTS.len())];
                self.key(key, held);
            }
            47..49 => {
                let (unit, delta) = (MouseWheelUnit::Point, vec2(0.0, 900.0 * self.dice.f32() - 600.0));
                let at = self.point_in(screen);
                self.frame([
                    Event::PointerMoved(at),
                    Event::MouseWheel {
                        unit,
                        delta,
                        source: MouseWheelSource::Trackpad,
                        phase: TouchPhase::Move,
                        modifiers: Modifiers::NONE,
                    },
                ]);
            }
            _ => {
                _ = self
                    .window
                    .harness
                    .set_size(vec2(self.dice.u16(400..2000).into(), self.dice.u16(250..1200).into()))
            }
        }
        self.frame([]);
    }
}

#[test]
fn random_actions_never_panic_or_show_a_number_that_is_not_finite() {
    count_worker_panics();
    run_cases(4, |number| {
        let (mut dice, panics) = (Rng::with_seed(number), WORKER_PANICS.load(Ordering::Relaxed));
        let preset =
            dice.choice(Design::preset_names().collect::<Vec<_>>()).and_then(Design::preset).unwrap();
        let design = if number % 4 == 3 { numbered(number / 4) } else { preset };
        let mut user = User { window: Window::with(design, [1280.0, 800.0]), dice };
        for _ in 0..ACTIONS_PER_CASE {
            user.act();
            let (studio, texts) = (user.window.harness.state(), user.window.painted_text());
            assert_eq!(texts.iter().find(|text| names_non_finite(text)), None);
            assert_eq!(studio.document.design.check_for_editing(Units::Metric), Ok(()));
            assert!(!matches!(studio.notice, Some(Notice::Warning(_))), "{:?}", studio.notice);
        }
        assert_eq!(WORKER_PANICS.load(Ordering::Relaxed), panics);
    });
}

#[test]
fn readers_of_settings_and_of_unsaved_work_take_any_damage() {
    fuzz(500, &stored(["tests/data/format-1/library/settings.ron"]), |path| {
        file::load(path, Settings::from_ron).map(|settings| {
            assert!(!names_non_finite(&format!("{:?}", (settings.layout.zoom, settings.layout.window_pt))))
        })
    });
    fuzz(500, &stored(["tests/data/format-1/library/recovery/unsaved-1.ron"]), |path| {
        file::load(path, Unsaved::from_ron).map(|unsaved| _ = unsaved.design.check())
    });
}
