//! The large controls under a lesson's plots, and the player of its animations.

use std::time::Duration;

use eframe::egui::{Align, Label, Layout, Ui, vec2};

use crate::app::action::Action;
use crate::app::panels::{TILT_MODELS, ink_of, slider, typed_value};
use crate::app::theme::{primary_button, strong};
use crate::app::views::Subject;
use crate::design::SliderRange;
use crate::figure::Ink;
use crate::learn::lesson::Control;

pub const HEIGHT: f32 = 58.0;
const WHOLE: SliderRange = SliderRange::linear(0.0, 1.0);

pub fn show(ui: &mut Ui, control: Control, subject: &mut Subject<'_>) {
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    let Control::Slider(parameter, range) = control else {
        ui.label(strong("What holds the head"));
        ui.horizontal(|ui| {
            for (model, label) in TILT_MODELS {
                if ui.radio(subject.design.model.tilt == model, label).clicked() {
                    subject.actions.push(Action::edit(move |design| design.model.tilt = model));
                }
            }
        });
        return;
    };
    let Some(value) = parameter.get(subject.design) else { return };
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 20.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            typed_value(ui, subject.drafts, subject.design, parameter, value, 0.0);
            let title = ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(strong(parameter.title())).truncate())
            });
            title.inner.on_hover_text(parameter.spec.help);
        },
    );
    let range = range.unwrap_or_else(|| parameter.slider(subject.design));
    let (_, moved) = slider(ui, &parameter.title(), value, range, ink_of(parameter), ui.available_width());
    subject.actions.extend(moved.map(|value| Action::Set(parameter, value)));
}

/// What the arrow keys do to a control.
pub fn nudge(control: Control, steps: f64, subject: &Subject<'_>) -> Option<Action> {
    match control {
        Control::TiltModel => {
            Some(Action::edit(move |design| design.model.tilt = TILT_MODELS[usize::from(steps > 0.0)].0))
        }
        Control::Slider(parameter, range) => {
            let range = range.unwrap_or_else(|| parameter.slider(subject.design));
            Some(Action::Set(parameter, range.nudge(parameter.get(subject.design)?, steps)))
        }
    }
}

/// It runs once and then rests, so that an idle window draws nothing.
#[derive(Debug, Default)]
pub struct Player {
    /// From 0 to 1.
    pub phase: f64,
    is_playing: bool,
}

impl Player {
    const SECONDS: f64 = 7.0;

    pub fn toggle(&mut self) {
        self.is_playing = !self.is_playing;
        if self.is_playing && self.phase >= 1.0 {
            self.phase = 0.0;
        }
    }

    pub fn nudge(&mut self, steps: f64) {
        (self.phase, self.is_playing) = (WHOLE.nudge(self.phase, 2.0 * steps), false);
    }

    /// Call it once a frame.
    pub fn run(&mut self, ui: &Ui) {
        if self.is_playing {
            self.phase = (self.phase
                + f64::from(ui.input(|input| input.unstable_dt).min(0.1)) / Self::SECONDS)
                .min(1.0);
            self.is_playing = self.phase < 1.0;
            ui.ctx().request_repaint_after(Duration::from_millis(25));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, has_slider: bool) {
        self.run(ui);
        ui.horizontal_centered(|ui| {
            if ui
                .add(
                    primary_button(ui, if self.is_playing { "■ Pause" } else { "▶ Play" })
                        .min_size(vec2(84.0, 30.0)),
                )
                .clicked()
            {
                self.toggle();
                ui.ctx().request_repaint();
            }
            if has_slider
                && let (_, Some(phase)) =
                    slider(ui, "Advance", self.phase, WHOLE, Ink::Accent, ui.available_width())
            {
                (self.phase, self.is_playing) = (phase, false);
                ui.ctx().request_repaint();
            }
        });
    }
}
