//! The large controls under a lesson's plots.

use eframe::egui::Ui;

use crate::app::state::Action;
use crate::app::widgets::field::{parameter_color, radio_buttons, slider, value_field};
use crate::app::widgets::theme::strong;
use crate::app::widgets::{ViewContext, layout};
use crate::learn::lesson::Control;

pub const HEIGHT: f32 = 58.0;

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
