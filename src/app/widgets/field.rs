//! The slider and the typed field of one number.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Align2, Color32, Event, Id, Key, Response, Sense, Slider, SliderClamping, TextEdit, Ui, vec2,
};

use super::drafts::Drafts;
use super::theme::{small, theme_color};
use crate::app::state::Action;
use crate::design::{Choice, Design, Group, Parameter, SliderRange, Units};
use crate::figure::ColorRole;

pub fn color_of(parameter: Parameter) -> ColorRole {
    match parameter.spec.group {
        Group::Pad => ColorRole::Pad(parameter.index),
        Group::Tooth => ColorRole::Tooth(parameter.index),
        _ => ColorRole::Accent,
    }
}

/// From the right: the unit in at least `unit_width`, then the field, which is returned.
pub fn typed_value(
    ui: &mut Ui,
    drafts: &mut Drafts,
    design: &Design,
    parameter: Parameter,
    value: f64,
    unit_width: f32,
) -> Response {
    let units = drafts.units;
    let unit = ui.painter().layout_no_wrap(
        parameter.unit(units).label.to_owned(),
        small(),
        theme_color(ui, ColorRole::Muted),
    );
    let (place, _) =
        ui.allocate_exact_size(vec2(unit_width.max(unit.size().x), unit.size().y), Sense::hover());
    ui.painter().galley(place.min, unit, Color32::PLACEHOLDER);
    let path = parameter.path();
    let is_refused = drafts.text(&path).is_some_and(|text| parameter.read(design, text, units).is_err());
    let color = theme_color(ui, if is_refused { ColorRole::Danger } else { ColorRole::Text });
    let field = drafts.field(ui, &path, &parameter.title(), &parameter.text(value, units), |text| {
        TextEdit::singleline(text)
            .desired_width(if units == Units::Inch { 82.0 } else { 64.0 })
            .align(Align2::RIGHT_CENTER)
            .text_color(color)
            .char_limit(40)
    });
    if field.gained_focus() {
        select_all(ui, field.id);
    }
    field
}

/// A bare slider, and the value that it was moved to. A value outside `range` is left alone.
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
    let mut moved = value.clamp(from.min(to), to.max(from));
    let response = ui.scope(|ui| {
        ui.spacing_mut().slider_width = width;
        ui.spacing_mut().interact_size.y = 15.0;
        ui.visuals_mut().selection.bg_fill = theme_color(ui, color);
        ui.visuals_mut().widgets.inactive.fg_stroke.color = theme_color(ui, color);
        let slider = Slider::new(&mut moved, from..=to)
            .show_value(false)
            .smart_aim(false)
            .logarithmic(range.logarithmic);
        ui.name_inputs(format!("{name} slider"), |ui| ui.add(slider.clamping(SliderClamping::Edits)))
    });
    let dragged =
        response.inner.changed().then(|| range.round_dragged(moved, units).clamp(from.min(to), to.max(from)));
    let stepped = response.inner.has_focus().then(|| stepped(ui, value, range, units)).flatten();
    (response.inner, stepped.or(dragged))
}

/// Where the arrow keys take a slider. Left to itself it would move a pixel at a time, to no round value.
fn stepped(ui: &Ui, value: f64, range: SliderRange, units: Units) -> Option<f64> {
    let step = |event: &Event| match event {
        Event::Key { key: key @ (Key::ArrowLeft | Key::ArrowRight), pressed: true, modifiers, .. } => {
            Some(if modifiers.shift { 0.04 } else { 0.4 } * if *key == Key::ArrowLeft { -1.0 } else { 1.0 })
        }
        _ => None,
    };
    ui.input(|input| {
        input
            .events
            .iter()
            .filter_map(step)
            .fold(None, |moved, step| Some(range.nudge(moved.unwrap_or(value), step, units)))
    })
}

fn select_all(ui: &Ui, field: Id) {
    if let Some(mut state) = TextEdit::load_state(ui.ctx(), field) {
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(usize::MAX))));
        state.store(ui.ctx(), field);
    }
}

/// A radio button for each of a choice's options. Returns the action for the one that was clicked.
pub fn radio_buttons(ui: &mut Ui, choice: &'static Choice, design: &Design) -> Option<Action> {
    let mut action = None;
    for option in choice.options() {
        if ui.radio((option.is_chosen)(design), option.label).clicked() {
            action = Some(Action::choose(choice, option));
        }
    }
    action
}
