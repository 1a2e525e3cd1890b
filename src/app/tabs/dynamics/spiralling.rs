//! Crossings, the speed map and plan, and mode shapes.

use std::time::Duration;

use eframe::egui::{ComboBox, Rect, Ui};

use crate::app::state::Action;
use crate::app::widgets::{FigureCard, ViewContext};
use crate::figure::FigureOptions;
use crate::figure::drawings::side::SWINGS;
use crate::model::tube::MODES;

/// A mode swings this long and then rests, so that an idle window draws nothing.
const SWING_SECONDS: f64 = 12.0;
const SWING_PERIOD_SECONDS: f64 = 1.2;

#[derive(Default)]
pub struct SpirallingPage {
    /// Counted from 0.
    pub mode: usize,
    shows_all_modes: bool,
    /// `None` until the page is first shown.
    swings_until: Option<f64>,
}

impl SpirallingPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [left, right, shape, plan, list]: [Rect; 5],
        context: &mut ViewContext<'_>,
    ) {
        let mut wants_limits = false;
        FigureCard::named("speed-plan").show_with_tools(ui, plan, context, |ui| {
            wants_limits =
                ui.button("Limits…").on_hover_text("Multiples, clearance and range of speed").clicked();
        });
        if wants_limits {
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
            && let Ok(modes) = context.analysis.modes()
        {
            let depth_mm = depth_mm.clamp(0.0, context.design.full_depth_mm());
            let distances =
                modes.at_depth(context.design, depth_mm).bending_hz().map(|hz| (hz - pressed_hz).abs());
            self.mode = (0..MODES).min_by(|a, b| distances[*a].total_cmp(&distances[*b])).unwrap_or(0);
            self.swings_until = None;
        }
    }

    fn show_mode_shape(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let now = ui.input(|input| input.time);
        let seconds_left = (*self.swings_until.get_or_insert(now + SWING_SECONDS) - now).max(0.0);
        if seconds_left > 0.0 {
            ui.ctx().request_repaint_after(Duration::from_millis(33));
        }
        let phase = (seconds_left / (SWINGS * SWING_PERIOD_SECONDS)).fract();
        let options = FigureOptions { item: Some(self.mode), phase, ..FigureOptions::default() };
        let card = FigureCard::named("mode-shape").with_options(options);
        card.show_with_tools(ui, rect, context, |ui| self.shape_tools(ui, seconds_left > 0.0));
    }

    fn shape_tools(&mut self, ui: &mut Ui, is_swinging: bool) {
        if ui.button(if is_swinging { "■ Stop" } else { "▶ Play" }).clicked() {
            self.swings_until = is_swinging.then_some(0.0);
        }
        let list = ComboBox::from_id_salt("mode").width(72.0);
        let picked = ui.name_inputs("Mode to show", |ui| {
            list.show_index(ui, &mut self.mode, MODES, |mode| format!("Mode {}", mode + 1))
        });
        if picked.changed() {
            self.swings_until = None;
        }
    }
}
