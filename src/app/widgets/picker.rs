//! Choosing parameters, results and numbers that are not part of the design.

use std::cell::RefCell;

use eframe::egui::{ComboBox, DragValue, Id, Popup, PopupCloseBehavior, Response, Ui};

use crate::analysis::Output;
use crate::app::widgets::field::search_box;
use crate::app::widgets::theme::theme_color;
use crate::design::{Design, Group, Parameter, Unit, number, quantity};
use crate::figure::ColorRole;
use crate::link::ChoiceExchange;

/// The width that must be free for another shortcut button, so that the list after them still fits.
const MIN_WIDTH_FOR_SHORTCUT: f32 = 290.0;
const SEARCH_LIST_WIDTH: f32 = 220.0;
/// A drag of one point changes a number by this share of its size.
const DRAG_SPEED_SHARE: f64 = 0.004;
/// A typed number is expected within this factor of the present one.
const EXPECTED_FACTOR: f64 = 30.0;

/// Picks the parameter on the x axis. Common ones get a button while there is room, and a list has all.
pub fn x_axis(ui: &mut Ui, design: &Design, chosen: &mut Parameter) {
    let mut shortcuts = vec![(Parameter::depth(), "Depth".to_owned())];
    for pad in 0..design.head.pads.len() {
        shortcuts.push((Parameter::pad_angle(pad), format!("Pad {} angle", pad + 1)));
    }
    shortcuts.push((Parameter::feed(), "Feed".to_owned()));

    ui.horizontal_centered(|ui| {
        ui.weak("Plot against");
        let mut chosen_has_button = false;
        for (parameter, label) in shortcuts {
            if ui.available_width() > MIN_WIDTH_FOR_SHORTCUT {
                chosen_has_button |= *chosen == parameter;
                ui.selectable_value(chosen, parameter, label);
            }
        }

        let text = if chosen_has_button { "Any parameter…".to_owned() } else { chosen.title() };
        // These two groups play no part in the static results.
        let is_static =
            |parameter: Parameter| !matches!(parameter.spec.group, Group::Wall | Group::Spiralling);
        if let Some(picked) = parameter(ui, "Parameter to plot against", text, 190.0, design, is_static) {
            *chosen = picked;
        }
    });
}

/// Shows a list of the parameters that pass `is_offered`. Returns the one that was picked in this frame.
pub fn parameter(
    ui: &mut Ui,
    name: &str,
    text: String,
    width: f32,
    design: &Design,
    is_offered: impl Fn(Parameter) -> bool,
) -> Option<Parameter> {
    searchable_list(ui, name, text, width, || {
        let mut parameters: Vec<Parameter> =
            Parameter::values_by_part(design).into_iter().map(|(parameter, _)| parameter).collect();
        parameters.retain(|parameter| {
            is_offered(*parameter) && !parameter.is_unused(design) && !parameter.is_requirement()
        });
        parameters
    })
}

/// Shows a list of parameters under a search box. Returns the one that was clicked, or on Enter the first that fits.
pub fn searchable_list(
    ui: &mut Ui,
    name: &str,
    text: String,
    width: f32,
    parameters: impl FnOnce() -> Vec<Parameter>,
) -> Option<Parameter> {
    // The text is put back only while the list is open, so each opening starts with none.
    let search_id = Id::unique(("search", name));
    let mut typed: String = ui.data_mut(|data| data.remove_temp(search_id)).unwrap_or_default();
    let mut picked = None;
    let list = long_list(name, text, width).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    show_list(ui, name, list, |ui| {
        ui.set_min_width(SEARCH_LIST_WIDTH);
        let was_entered = search_box(ui, "Find a parameter", "Find a parameter", &mut typed);
        let mut fitting = parameters();
        fitting.retain(|parameter| parameter.fits_search(&typed));
        for group in fitting.chunk_by(|a, b| (a.spec.group, a.index) == (b.spec.group, b.index)) {
            ui.separator();
            for parameter in group {
                ui.selectable_value(&mut picked, Some(*parameter), parameter.title());
            }
        }
        if fitting.is_empty() {
            ui.weak("No parameter has these words.");
        }
        if was_entered {
            picked = fitting.first().copied();
        }
        if picked.is_some() {
            ui.close();
        } else {
            ui.data_mut(|data| data.insert_temp(search_id, typed));
        }
    });
    picked
}

pub fn output(ui: &mut Ui, name: &str, width: f32, design: &Design, chosen: &mut Output) {
    if !Output::mappable(design).any(|output| output == *chosen) {
        *chosen = Output::OVERSIZE;
    }
    show_list(ui, name, long_list(name, chosen.title(), width), |ui| {
        for output in Output::mappable(design) {
            ui.selectable_value(chosen, output, output.title());
        }
    });
}

/// Saves or restores the result that [`output`] has picked, by its path.
pub fn exchange_output(key: &str, chosen: &mut Output, design: &Design, choices: &mut ChoiceExchange<'_>) {
    let mut path = chosen.path();
    choices.value(key, &mut path);
    if path != chosen.path() {
        *chosen = Output::mappable(design).find(|output| output.path() == path).unwrap_or(*chosen);
    }
}

pub fn long_list(name: &str, text: String, width: f32) -> ComboBox<'_> {
    ComboBox::from_id_salt(name).selected_text(text).width(width).height(420.0).truncate()
}

/// Shows a drop-down list that a screen reader calls `name`.
pub fn show_list(ui: &mut Ui, name: &str, list: ComboBox, items: impl FnOnce(&mut Ui)) {
    list.show_ui(ui, items).response.accessible_name(name);
}

/// A metric number that is not part of the design, typed or dragged in `unit`. Returns whether it changed.
///
/// An edit is held to the range. A value that is already outside it is left alone.
pub fn number(ui: &mut Ui, name: &str, value: &mut f64, [min, max]: [f64; 2], unit: Unit) -> bool {
    let mut shown = unit.to_display(*value);
    let speed = DRAG_SPEED_SHARE * shown.abs().max(unit.to_display(0.01));
    // There is no slider range, so the present value decides whether `1,200` means 1.2 or 1200.
    let expected_range =
        if shown > 0.0 { [*value / EXPECTED_FACTOR, *value * EXPECTED_FACTOR] } else { [min, max] };

    let refusal = RefCell::new(None);
    let parse = |text: &str| {
        quantity::parse_typed(text, unit, expected_range)
            .map(|typed| unit.to_display(typed))
            .map_err(|error| refusal.replace(Some(error.to_string())))
            .ok()
    };
    let field = DragValue::new(&mut shown)
        .speed(speed)
        .range(unit.to_display(min)..=unit.to_display(max))
        .clamp_existing_to_range(false)
        .update_while_editing(false)
        .suffix(number::with_unit("", unit.label));
    let field = field.custom_parser(parse).custom_formatter(|shown, _| {
        number::exact(number::rounded(unit.to_display_rounded(unit.to_metric(shown)), 6))
    });
    let response = ui.add(field).accessible_name(name);
    show_refusal(&response, refusal.into_inner());

    if shown != unit.to_display(*value) {
        *value = unit.to_metric_rounded(shown).max(min).min(max);
    }
    response.changed()
}

/// Says under a field why its text was not taken, until the next click.
fn show_refusal(field: &Response, new_refusal: Option<String>) {
    let id = field.id.with("refusal");
    let is_new = new_refusal.is_some();
    let refusal = new_refusal.or_else(|| field.ctx.data_mut(|data| data.remove_temp::<String>(id)));
    let Some(refusal) = refusal else { return };
    if !is_new && field.has_focus() {
        return;
    }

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
