//! The player of an animation.

use std::time::Duration;

use eframe::egui::{Ui, vec2};

use super::field::slider;
use super::theme::primary_button;
use crate::design::{SliderRange, Units};
use crate::figure::ColorRole;

const PHASE_RANGE: SliderRange = SliderRange::linear(0.0, 1.0);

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

    fn label(&self) -> &'static str {
        if self.is_playing { "■ Pause" } else { "▶ Play" }
    }

    /// A small button, for the title's row of a card.
    pub fn show_button(&mut self, ui: &mut Ui, hint: &str) {
        if ui.button(self.label()).on_hover_text(hint).clicked() {
            self.toggle();
            ui.ctx().request_repaint();
        }
    }

    pub fn show(&mut self, ui: &mut Ui, has_slider: bool) {
        self.advance(ui);
        ui.horizontal_centered(|ui| {
            if ui.add(primary_button(ui, self.label()).min_size(vec2(84.0, 30.0))).clicked() {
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
