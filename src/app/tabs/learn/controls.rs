//! The large controls under a lesson's plots, and the player of its animations.

use std::time::Duration;

use eframe::egui::{Ui, vec2};

use crate::app::state::Action;
use crate::app::widgets::field::{parameter_color, radio_buttons, slider, value_field};
use crate::app::widgets::theme::{primary_button, strong};
use crate::app::widgets::{ViewContext, layout};
use crate::design::{SliderRange, Units};
use crate::figure::ColorRole;
use crate::learn::lesson::Control;

pub const HEIGHT: f32 = 58.0;
const PHASE_RANGE: SliderRange = SliderRange::linear(0.0, 1.0);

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

    layout::right_to_left_row(ui, 20.0, |ui| {
        value_field(ui, context.drafts, context.design, parameter, value, 0.0);
        layout::left_label(ui, strong(parameter.title())).on_hover_text(parameter.spec.help);
    });

    let range = range.unwrap_or_else(|| parameter.slider(context.design));
    let color = parameter_color(parameter);
    let (_, moved) = slider(ui, &parameter.title(), value, range, context.units, color, ui.available_width());
    if let Some(value) = moved {
        context.actions.push(Action::Set(parameter, value));
    }
}

/// Returns the action that moves a control by `steps` presses of an arrow key.
pub fn nudge(control: Control, steps: f64, context: &ViewContext<'_>) -> Option<Action> {
    match control {
        Control::Choice(choice) => {
            let chosen = choice.options().iter().position(|option| (option.is_chosen)(context.design))?;
            let next = if steps > 0.0 { chosen + 1 } else { chosen.checked_sub(1)? };
            Some(Action::Choose(choice, choice.options().get(next)?))
        }
        Control::Slider(parameter, range) => {
            let range = range.unwrap_or_else(|| parameter.slider(context.design));
            Some(Action::Set(parameter, range.nudge(parameter.get(context.design)?, steps, context.units)))
        }
    }
}

/// Plays an animation once and then stops, so that an idle window draws nothing.
#[derive(Debug, Default)]
pub struct Player {
    /// How much of the animation has been played, from 0 to 1.
    pub phase: f64,
    is_playing: bool,
}

impl Player {
    const DURATION_S: f64 = 7.0;
    /// A longer frame counts as this long, so that the animation does not jump after a pause.
    const MAX_FRAME_S: f32 = 0.1;
    const FRAME_INTERVAL: Duration = Duration::from_millis(25);

    pub fn toggle(&mut self) {
        self.is_playing = !self.is_playing;
        if self.is_playing && self.phase >= 1.0 {
            self.phase = 0.0;
        }
    }

    pub fn nudge(&mut self, steps: f64) {
        self.pause_at(PHASE_RANGE.nudge(self.phase, 2.0 * steps, Units::Metric));
    }

    fn pause_at(&mut self, phase: f64) {
        self.phase = phase;
        self.is_playing = false;
    }

    /// Moves the animation on by one frame.
    pub fn advance(&mut self, ui: &Ui) {
        if self.is_playing {
            let elapsed_s = f64::from(ui.input(|input| input.unstable_dt).min(Self::MAX_FRAME_S));
            self.phase = (self.phase + elapsed_s / Self::DURATION_S).min(1.0);
            self.is_playing = self.phase < 1.0;
            ui.ctx().request_repaint_after(Self::FRAME_INTERVAL);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, has_slider: bool) {
        self.advance(ui);
        ui.horizontal_centered(|ui| {
            let label = if self.is_playing { "■ Pause" } else { "▶ Play" };
            if ui.add(primary_button(ui, label).min_size(vec2(84.0, 30.0))).clicked() {
                self.toggle();
                ui.ctx().request_repaint();
            }

            if has_slider {
                let width = ui.available_width();
                let (_, moved) =
                    slider(ui, "Advance", self.phase, PHASE_RANGE, Units::Metric, ColorRole::Accent, width);
                if let Some(phase) = moved {
                    self.pause_at(phase);
                    ui.ctx().request_repaint();
                }
            }
        });
    }
}
