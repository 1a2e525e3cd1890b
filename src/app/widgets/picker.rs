//! Choosing parameters, results and numbers that are not part of the design.

use std::cell::RefCell;

use eframe::egui::{ComboBox, DragValue, Popup, PopupCloseBehavior, Response, Ui};

use crate::app::widgets::theme::theme_color;
use crate::design::{Design, Group, Parameter, Unit, number};
use crate::figure::ColorRole;
use crate::study::Output;

/// Buttons for the usual choices, as far as there is room, and a list of all.
pub fn against(ui: &mut Ui, design: &Design, chosen: &mut Parameter) {
    let pads =
        (0..design.head.pads.len()).map(|pad| (Parameter::pad_angle(pad), format!("Pad {} angle", pad + 1)));
    let feed = (Parameter::feed(), "Feed".to_owned());
    let usual = [(Parameter::depth(), "Depth".to_owned())].into_iter().chain(pads).chain([feed]);
    ui.horizontal_centered(|ui| {
        ui.weak("Plot against");
        let mut is_listed = true;
        for (parameter, label) in usual {
            if ui.available_width() > 290.0 {
                is_listed &= *chosen != parameter;
                ui.selectable_value(chosen, parameter, label);
            }
        }
        let text = if is_listed { chosen.title() } else { "Any parameter…".to_owned() };
        // The other groups play no part in the static results.
        let is_static =
            |parameter: Parameter| !matches!(parameter.spec.group, Group::Wall | Group::Spiralling);
        *chosen =
            parameter(ui, "Parameter to plot against", text, 190.0, design, is_static).unwrap_or(*chosen);
    });
}

/// A list of the parameters that are `offered`, and the one picked from it in this frame.
pub fn parameter(
    ui: &mut Ui,
    name: &str,
    text: String,
    width: f32,
    design: &Design,
    offered: impl Fn(Parameter) -> bool,
) -> Option<Parameter> {
    let parameters: Vec<Parameter> = Parameter::values_by_part(design)
        .into_iter()
        .map(|(parameter, _)| parameter)
        .filter(|parameter| offered(*parameter))
        .collect();
    let mut picked = None;
    list(ui, name, text, width, |ui| {
        for group in parameters.chunk_by(|a, b| (a.spec.group, a.index) == (b.spec.group, b.index)) {
            group.iter().for_each(|parameter| {
                _ = ui.selectable_value(&mut picked, Some(*parameter), parameter.title())
            });
            ui.separator();
        }
    });
    picked
}

pub fn output(ui: &mut Ui, name: &str, width: f32, design: &Design, chosen: &mut Output) {
    if !Output::mappable(design).any(|output| output == *chosen) {
        *chosen = Output::OVERSIZE;
    }
    list(ui, name, chosen.title(), width, |ui| {
        Output::mappable(design).for_each(|output| _ = ui.selectable_value(chosen, output, output.title()))
    });
}

fn list(ui: &mut Ui, name: &str, text: String, width: f32, items: impl FnOnce(&mut Ui)) {
    let list = ComboBox::from_id_salt(name).selected_text(text).width(width).height(420.0).truncate();
    ui.name_inputs(name, |ui| list.show_ui(ui, items));
}

/// A metric number that is not part of the design, typed or dragged in `unit`. Returns whether it changed.
///
/// An edit is held to the range. A value that is already outside it is left alone.
pub fn number(ui: &mut Ui, name: &str, value: &mut f64, [least, most]: [f64; 2], unit: Unit) -> bool {
    let mut shown = unit.shown(*value);
    let speed = 0.004 * shown.abs().max(unit.shown(0.01));
    // With no slider to go by, `1,200` is settled by the size of the present value.
    let usual =
        if shown > 0.0 { [shown / 30.0, shown * 30.0] } else { [unit.shown(least), unit.shown(most)] };
    let refusal = RefCell::new(None);
    let parse = |text: &str| {
        number::parse_typed(text, usual).map_err(|error| refusal.replace(Some(error.to_string()))).ok()
    };
    let field = DragValue::new(&mut shown)
        .speed(speed)
        .range(unit.shown(least)..=unit.shown(most))
        .clamp_existing_to_range(false)
        .update_while_editing(false)
        .suffix(number::with_unit("", unit.label));
    let field = field
        .custom_parser(parse)
        .custom_formatter(|shown, _| number::exact(number::rounded(unit.chosen(unit.stored(shown)), 6)));
    let response = ui.name_inputs(name, |ui| ui.add(field));
    show_refusal(&response, refusal.into_inner());
    if shown != unit.shown(*value) {
        *value = unit.entered(shown).max(least).min(most);
    }
    response.changed()
}

/// Says under a field why its text was not taken, until the next click.
fn show_refusal(field: &Response, new_refusal: Option<String>) {
    let id = field.id.with("refusal");
    let is_new = new_refusal.is_some();
    let refusal = new_refusal.or_else(|| field.ctx.data_mut(|data| data.remove_temp::<String>(id)));
    let Some(refusal) = refusal.filter(|_| is_new || !field.has_focus()) else { return };
    let mut is_open = true;
    // The click that left the field must not close the message too.
    let closing = if is_new { PopupCloseBehavior::IgnoreClicks } else { PopupCloseBehavior::CloseOnClick };
    Popup::from_response(field).id(id).open_bool(&mut is_open).close_behavior(closing).show(|ui| {
        ui.colored_label(theme_color(ui, ColorRole::Danger), format!("Unchanged: {refusal}."));
    });
    if is_open {
        field.ctx.data_mut(|data| data.insert_temp(id, refusal));
    }
}
