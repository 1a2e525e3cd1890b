//! The large controls under a lesson's plots.

use eframe::egui::{Color32, FontId, Rect, TextWrapMode, Ui, vec2};

use crate::app::state::Action;
use crate::app::widgets::field::{parameter_color, radio_buttons, slider, value_field};
use crate::app::widgets::theme::{BODY_PT, semibold, strong};
use crate::app::widgets::{ViewContext, layout};
use crate::design::Choice;
use crate::learn::lesson::Control;

pub const HEIGHT: f32 = 58.0;
const LINE_HEIGHT: f32 = 32.0;
/// Cards that are stacked lie closer than others.
const STACK_GAP: f32 = 2.0;
/// A control with its name above its slider needs this width, and one that is all on a line needs that.
const MIN_WIDTH: f32 = 275.0;
const MIN_LINE_WIDTH: f32 = 420.0;
/// What a radio button needs besides its text.
const RADIO_WIDTH: f32 = 26.0;
const LINE_NAME_WIDTH: f32 = 165.0;
/// The sliders on lines end level, whatever their units.
const LINE_UNIT_WIDTH: f32 = 44.0;

/// How a step's controls share their room, so that no name is cut off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrangement {
    SideBySide,
    /// One above another, each with its name, slider and value on one line.
    Lines,
    /// One above another, each with its name above its slider.
    Stacked,
}

impl Arrangement {
    pub fn that_fits(count: usize, width: f32) -> Self {
        if count <= 1 || width >= count as f32 * MIN_WIDTH {
            Self::SideBySide
        } else if width >= MIN_LINE_WIDTH {
            Self::Lines
        } else {
            Self::Stacked
        }
    }

    pub fn height(self, count: usize) -> f32 {
        match self {
            Self::SideBySide => HEIGHT,
            Self::Lines => count as f32 * (LINE_HEIGHT + STACK_GAP) - STACK_GAP,
            Self::Stacked => count as f32 * (HEIGHT + STACK_GAP) - STACK_GAP,
        }
    }

    pub fn cells(self, rect: Rect, count: usize) -> Vec<Rect> {
        if self == Self::SideBySide {
            return layout::even_columns(rect, count);
        }
        let first = rect.with_max_y(rect.top() + self.height(1));
        (0..count)
            .map(|index| first.translate(vec2(0.0, index as f32 * (first.height() + STACK_GAP))))
            .collect()
    }
}

pub fn show(ui: &mut Ui, control: Control, arrangement: Arrangement, context: &mut ViewContext<'_>) {
    ui.visuals_mut().extreme_bg_color = ui.visuals().panel_fill;
    let (parameter, range) = match control {
        Control::Slider(parameter, range) => (parameter, range),
        Control::Choice(choice) => return show_choice(ui, choice, arrangement, context),
    };
    let Some(value) = parameter.get(context.design) else { return };
    let title = parameter.title();
    let range = range.unwrap_or_else(|| parameter.slider(context.design));
    let units = context.units;
    let show_slider = |ui: &mut Ui, width: f32| {
        slider(ui, &title, value, range, units, parameter_color(parameter), width).1
    };

    let is_on_one_line = arrangement == Arrangement::Lines;
    let mut moved = None;
    layout::right_to_left_row(ui, 20.0, |ui| {
        let unit_width = if is_on_one_line { LINE_UNIT_WIDTH } else { 0.0 };
        value_field(ui, context.drafts, context.design, parameter, value, unit_width);
        if is_on_one_line {
            moved = show_slider(ui, ui.available_width() - LINE_NAME_WIDTH);
        }
        let name = layout::fitted(ui, &title, semibold(BODY_PT));
        layout::left_label(ui, name).on_hover_text(parameter.spec.help);
    });
    if !is_on_one_line {
        moved = show_slider(ui, ui.available_width());
    }
    if let Some(value) = moved {
        context.actions.push(Action::Set(parameter, value));
    }
}

/// Where there is no line left for the choice's name, its options must speak for themselves.
fn show_choice(
    ui: &mut Ui,
    choice: &'static Choice,
    arrangement: Arrangement,
    context: &mut ViewContext<'_>,
) {
    let labels: String = choice.options().iter().map(|option| option.label).collect();
    let text = ui.painter().layout_no_wrap(labels, FontId::proportional(BODY_PT), Color32::PLACEHOLDER);
    let width = text.size().x + choice.options().len() as f32 * RADIO_WIDTH;
    if arrangement != Arrangement::Lines && width <= ui.available_width() {
        ui.label(strong(choice.label)).on_hover_text(choice.help);
    }
    ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
    ui.horizontal_wrapped(|ui| context.actions.extend(radio_buttons(ui, choice, context.design)));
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
