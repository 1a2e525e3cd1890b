//! The large controls under a lesson's plots, and the player of its animations.

use std::time::Duration;

use eframe::egui::{Align, Label, Layout, Ui, vec2};

use crate::app::state::Action;
use crate::app::widgets::ViewContext;
use crate::app::widgets::field::{color_of, radio_buttons, slider, typed_value};
use crate::app::widgets::theme::{primary_button, strong};
use crate::design::{SliderRange, Units};
use crate::figure::ColorRole;
use crate::learn::lesson::Control;

pub const HEIGHT: f32 = 58.0;
const WHOLE: SliderRange = SliderRange::linear(0.0, 1.0);

pub fn show(ui: &mut Ui, control: Control, context: &mut ViewContext<'_>) {
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    let (parameter, range) = match control {
        Control::Slider(parameter, range) => (parameter, range),
        Control::Choice(choice) => {
            ui.label(strong(choice.label)).on_hover_text(choice.help);
            ui.horizontal(|ui| context.actions.extend(radio_buttons(ui, choice, context.design)));
            return;
        }
    };
    let Some(value) = parameter.get(context.design) else { return };
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 20.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            typed_value(ui, context.drafts, context.design, parameter, value, 0.0);
            let title = ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(strong(parameter.title())).truncate())
            });
            title.inner.on_hover_text(parameter.spec.help);
        },
    );
    let range = range.unwrap_or_else(|| parameter.slider(context.design));
    let (_, moved) = slider(
        ui,
        &parameter.title(),
        value,
        range,
        context.units,
        color_of(parameter),
        ui.available_width(),
    );
    context.actions.extend(moved.map(|value| Action::Set(parameter, value)));
}

/// What the arrow keys do to a control.
pub fn nudge(control: Control, steps: f64, context: &ViewContext<'_>) -> Option<Action> {
    match control {
        Control::Choice(choice) => {
            let chosen = choice.options().iter().position(|option| (option.is_chosen)(context.design))?;
            let next = if steps > 0.0 { chosen + 1 } else { chosen.checked_sub(1)? };
            Some(Action::choose(choice, choice.options().get(next)?))
        }
        Control::Slider(parameter, range) => {
            let range = range.unwrap_or_else(|| parameter.slider(context.design));
            Some(Action::Set(parameter, range.nudge(parameter.get(context.design)?, steps, context.units)))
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
        (self.phase, self.is_playing) = (WHOLE.nudge(self.phase, 2.0 * steps, Units::Metric), false);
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
                && let (_, Some(phase)) = slider(
                    ui,
                    "Advance",
                    self.phase,
                    WHOLE,
                    Units::Metric,
                    ColorRole::Accent,
                    ui.available_width(),
                )
            {
                (self.phase, self.is_playing) = (phase, false);
                ui.ctx().request_repaint();
            }
        });
    }
}
