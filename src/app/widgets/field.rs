//! The slider and the typed field of one number.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Align2, Button, Color32, Event, Key, Popup, Response, RichText, Sense, Slider, SliderClamping, TextEdit,
    Ui, vec2,
};

use super::drafts::Drafts;
use super::phone;
use super::theme::{small, theme_color, tint};
use crate::app::state::{Action, Command};
use crate::design::number::rounded;
use crate::design::{Choice, Design, Equivalent, Group, Parameter, SliderRange, Unit, Units};
use crate::figure::ColorRole;

/// How far an arrow key moves a slider, in the steps of [`SliderRange::nudge`].
const KEY_STEP: f64 = 0.4;
const SHIFT_KEY_STEP: f64 = 0.04;
const MAX_TYPED_CHARACTERS: usize = 40;
const EQUIVALENT_DIGITS: usize = 4;
pub const FORM_FIELD_WIDTH: f32 = 170.0;
const FINGER_SLIDER_HEIGHT: f32 = 22.0;
const FORM_FIELD_HEIGHT: f32 = 20.0;

pub fn parameter_color(parameter: Parameter) -> ColorRole {
    match parameter.spec.group {
        Group::Pad => ColorRole::Pad(parameter.index),
        Group::Tooth => ColorRole::Tooth(parameter.index),
        Group::Rest => ColorRole::Caution,
        _ => ColorRole::Accent,
    }
}

/// Adds a parameter's unit and its text field to a right-to-left row, and returns the field.
/// The unit takes at least `unit_width`.
pub fn value_field(
    ui: &mut Ui,
    drafts: &mut Drafts,
    design: &Design,
    parameter: Parameter,
    value: f64,
    unit_width: f32,
) -> Response {
    let units = drafts.units;
    unit_label(ui, parameter.unit(units), unit_width);

    let path = parameter.path();
    let is_refused = drafts.text(&path).is_some_and(|text| parameter.read(design, text, units).is_err());
    let color = theme_color(ui, if is_refused { ColorRole::Danger } else { ColorRole::Text });
    let field = drafts.field(ui, &path, &parameter.title(), &parameter.text(value, units), |text| {
        TextEdit::singleline(text)
            .desired_width(field_width(units))
            .align(Align2::RIGHT_CENTER)
            .text_color(color)
            .char_limit(MAX_TYPED_CHARACTERS)
    });

    selected_on_focus(field)
}

/// As [`value_field`], for the shop's way of stating a parameter.
pub fn equivalent_field(
    ui: &mut Ui,
    drafts: &mut Drafts,
    design: &Design,
    equivalent: Equivalent,
    unit_width: f32,
) -> Response {
    let unit = drafts.units.unit(equivalent.unit());
    unit_label(ui, unit, unit_width);
    let value = equivalent
        .get(design)
        .map(|value| unit.to_metric(rounded(unit.to_display(value), EQUIVALENT_DIGITS)));
    let width = field_width(drafts.units);
    selected_on_focus(drafts.number(ui, &equivalent.path(), &equivalent.title(), value, unit, width))
}

/// As [`value_field`], for a parameter that may be left empty, shown in `unit`.
pub fn optional_field(
    ui: &mut Ui,
    drafts: &mut Drafts,
    design: &Design,
    parameter: Parameter,
    unit: Unit,
    unit_width: f32,
) -> Response {
    unit_label(ui, unit, unit_width);
    let width = field_width(drafts.units);
    selected_on_focus(drafts.number(
        ui,
        &parameter.path(),
        &parameter.title(),
        parameter.get(design),
        unit,
        width,
    ))
}

fn field_width(units: Units) -> f32 {
    if units == Units::Inch { 82.0 } else { 64.0 }
}

fn unit_label(ui: &mut Ui, unit: Unit, min_width: f32) {
    let text = ui.painter().layout_no_wrap(unit.label.to_owned(), small(), theme_color(ui, ColorRole::Muted));
    let (place, _) =
        ui.allocate_exact_size(vec2(min_width.max(text.size().x), text.size().y), Sense::hover());
    ui.painter().galley(place.min, text, Color32::PLACEHOLDER);
}

/// Starts a row of a dialog's grid with a name, and a field that shows `example` while it is empty.
pub fn form_field(ui: &mut Ui, name: &str, text: &mut String, example: &str) -> Response {
    sized_form_field(ui, name, text, example, FORM_FIELD_WIDTH)
}

/// As [`form_field`], for a field of another width.
pub fn sized_form_field(ui: &mut Ui, name: &str, text: &mut String, example: &str, width: f32) -> Response {
    let label = ui.label(name);
    let example = RichText::new(example).color(tint(ui, ColorRole::Muted, 0.5));
    let field = ui.add_sized([width, FORM_FIELD_HEIGHT], TextEdit::singleline(text).hint_text(example));
    selected_on_focus(field.labelled_by(label.id))
}

/// Shows a slider with no number, and returns the value that it was moved to.
/// A value outside `range` is left alone.
pub fn slider(
    ui: &mut Ui,
    name: &str,
    value: f64,
    range: SliderRange,
    units: Units,
    color: ColorRole,
    width: f32,
) -> (Response, Option<f64>) {
    let [from, to] = range.ends;
    let min = from.min(to);
    let max = to.max(from);

    let mut moved = value.clamp(min, max);
    let response = ui.scope(|ui| {
        ui.spacing_mut().slider_width = width;
        ui.spacing_mut().interact_size.y =
            if phone::is_phone(ui.ctx()) { FINGER_SLIDER_HEIGHT } else { 15.0 };
        ui.visuals_mut().selection.bg_fill = theme_color(ui, color);
        ui.visuals_mut().widgets.inactive.fg_stroke.color = theme_color(ui, color);
        let may_be_scrolling = phone::may_be_scrolling(ui.ctx());
        let get_or_set = |new_value: Option<f64>| {
            moved = new_value.filter(|_| !may_be_scrolling).unwrap_or(moved);
            moved
        };
        let slider = Slider::from_get_set(from..=to, get_or_set)
            .show_value(false)
            .smart_aim(false)
            .logarithmic(range.logarithmic);
        ui.name_inputs(format!("{name} slider"), |ui| ui.add(slider.clamping(SliderClamping::Edits)))
    });
    let response = response.inner;
    phone::pass_on_swipe(ui, &response);

    if response.has_focus()
        && let Some(stepped) = step_with_arrow_keys(ui, value, range, units)
    {
        return (response, Some(stepped));
    }
    let dragged = response.changed().then(|| range.round_dragged(moved, units).clamp(min, max));
    (response, dragged)
}

/// Returns the value that this frame's arrow keys move a slider to.
///
/// egui's own handling moves it a pixel at a time, which gives no round values.
fn step_with_arrow_keys(ui: &Ui, value: f64, range: SliderRange, units: Units) -> Option<f64> {
    ui.input(|input| {
        let mut moved = None;
        for event in &input.events {
            let Event::Key { key, pressed: true, modifiers, .. } = event else { continue };
            let direction = match key {
                Key::ArrowLeft => -1.0,
                Key::ArrowRight => 1.0,
                _ => continue,
            };
            let step = if modifiers.shift { SHIFT_KEY_STEP } else { KEY_STEP };
            moved = Some(range.nudge(moved.unwrap_or(value), step * direction, units));
        }
        moved
    })
}

/// Selects a field's whole text as it gains the focus, so that typing replaces it.
pub fn selected_on_focus(field: Response) -> Response {
    if field.gained_focus()
        && let Some(mut state) = TextEdit::load_state(&field.ctx, field.id)
    {
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(usize::MAX))));
        state.store(&field.ctx, field.id);
    }
    field
}

/// Shows a radio button for each option of a choice. Returns the action for the one that was clicked.
pub fn radio_buttons(ui: &mut Ui, choice: &'static Choice, design: &Design) -> Option<Action> {
    let mut action = None;
    for option in choice.options() {
        if ui.radio((option.is_chosen)(design), option.label).clicked() {
            action = Some(Action::Choose(choice, option));
        }
    }
    action
}

pub fn command_button(ui: &mut Ui, command: Command, enabled: bool, actions: &mut Vec<Action>) {
    if ui.add_enabled(enabled, Button::new(command.label())).clicked() {
        actions.push(Action::Command(command));
    }
}

/// Shows a cross that closes or removes something. Returns whether it was clicked.
pub fn cross_button(ui: &mut Ui, name: &str) -> bool {
    ui.add(Button::new("×").frame_when_inactive(false)).accessible_name(name).clicked()
}

/// Returns whether Enter was pressed in one of a dialog's fields. It keeps the keyboard among them.
pub fn was_form_entered(ui: &Ui, fields: &[Response]) -> bool {
    let left_field = fields.iter().find(|field| field.lost_focus());
    let is_keyboard_free = ui.memory(|memory| memory.focused().is_none()) && !Popup::is_any_open(ui.ctx());
    if is_keyboard_free
        && !ui.input(|input| input.key_pressed(Key::Escape))
        && let Some(field) = left_field.or(fields.first())
    {
        field.request_focus();
    }
    left_field.is_some() && ui.input(|input| input.key_pressed(Key::Enter))
}

/// Shows the search box of an open list, which keeps the keyboard. Returns whether Enter was pressed in it.
pub fn search_box(ui: &mut Ui, name: &str, hint: &str, typed: &mut String) -> bool {
    let field = ui.add(TextEdit::singleline(typed).hint_text(hint)).accessible_name(name);
    // An open list that has shrunk to a few matches never grows again, so a search keeps its height.
    if !typed.is_empty() {
        ui.set_min_height(ui.available_height());
    }
    let was_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    was_entered
}
