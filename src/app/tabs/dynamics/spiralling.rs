//! Crossings, the speed map and plan, and mode shapes.

use std::time::Duration;

use eframe::egui::{ComboBox, Rect, Ui};

use crate::app::state::Action;
use crate::app::widgets::{FigureCard, ViewContext};
use crate::figure::FigureOptions;
use crate::figure::drawings::side::SWINGS_PER_ANIMATION;
use crate::link::ChoiceExchange;
use crate::model::tube::MODES;

/// A mode swings this long and then rests, so that an idle window draws nothing.
const ANIMATION_S: f64 = 12.0;
const SWING_PERIOD_S: f64 = 1.2;
const FRAME_INTERVAL: Duration = Duration::from_millis(33);

#[derive(Default)]
pub struct SpirallingPage {
    /// The mode whose shape is shown, counted from 0.
    pub mode: usize,
    shows_all_modes: bool,
    /// When the animation stops, on egui's clock. `None` starts it in the next frame.
    animation_end_s: Option<f64>,
}

impl SpirallingPage {
    pub fn exchange_choices(&mut self, choices: &mut ChoiceExchange<'_>) {
        choices.index("mode", &mut self.mode, MODES);
        choices.value("spiralling_all_modes", &mut self.shows_all_modes);
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, shape, plan, list]: [Rect; 5],
        context: &mut ViewContext<'_>,
    ) {
        let mut limits_clicked = false;
        FigureCard::named("speed-plan").show_with_tools(ui, plan, context, |ui| {
            limits_clicked =
                ui.button("Limits…").on_hover_text("Multiples, clearance and range of speed").clicked();
        });
        if limits_clicked {
            context.actions.push(Action::Reveal("spiralling.multiples".to_owned()));
        }

        FigureCard::named("crossings").show(ui, list, context);
        FigureCard::named("speed-map").show(ui, right, context);
        self.show_campbell(ui, left, context);
        self.show_mode_shape(ui, shape, context);
    }

    /// A press on the diagram picks the mode whose curve is nearest.
    fn show_campbell(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let options = FigureOptions {
            shows_all_modes: self.shows_all_modes,
            shows_speed_plan: true,
            ..FigureOptions::default()
        };
        let card = FigureCard::named("campbell").with_options(options).emphasising_curve(self.mode);
        let pressed_at = card.show_with_tools(ui, rect, context, |ui| {
            ui.toggle_value(&mut self.shows_all_modes, "8 modes");
        });
        if let Some([depth_mm, pressed_hz]) = pressed_at
            && !context.awaits_modes()
            && let Ok(modes) = context.analysis.modes()
            && let Ok(bending_hz) =
                modes.bending_hz(context.design, depth_mm.clamp(0.0, context.design.full_depth_mm()))
        {
            let distances_hz = bending_hz.map(|hz| (hz - pressed_hz).abs());
            self.mode = (0..MODES).min_by(|a, b| distances_hz[*a].total_cmp(&distances_hz[*b])).unwrap_or(0);
            self.animation_end_s = None;
        }
    }

    fn show_mode_shape(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let now_s = ui.input(|input| input.time);
        let end_s = *self.animation_end_s.get_or_insert(now_s + ANIMATION_S);
        let remaining_s = (end_s - now_s).max(0.0);
        if remaining_s > 0.0 {
            ui.ctx().request_repaint_after(FRAME_INTERVAL);
        }

        let phase = (remaining_s / (SWINGS_PER_ANIMATION * SWING_PERIOD_S)).fract();
        let options = FigureOptions { item: Some(self.mode), phase, ..FigureOptions::default() };
        let card = FigureCard::named("mode-shape").with_options(options);
        card.show_with_tools(ui, rect, context, |ui| self.shape_tools(ui, remaining_s > 0.0));
    }

    fn shape_tools(&mut self, ui: &mut Ui, is_playing: bool) {
        if ui.button(if is_playing { "■ Stop" } else { "▶ Play" }).clicked() {
            self.animation_end_s = if is_playing { Some(0.0) } else { None };
        }

        let list = ComboBox::from_id_salt("mode").width(72.0);
        let picked = list.show_index(ui, &mut self.mode, MODES, |mode| format!("Mode {}", mode + 1));
        if picked.accessible_name("Mode to show").changed() {
            self.animation_end_s = None;
        }
    }
}
