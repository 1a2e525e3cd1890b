//! One value's controls: a typed field, a slider, its origin and a way back.

use eframe::egui::text::{CCursor, CCursorRange};
use eframe::egui::{
    Align, Align2, Button, Color32, Event, Id, Key, Label, Layout, Rect, Response, RichText, Role, Sense,
    Slider, SliderClamping, Stroke, StrokeKind, TextEdit, Ui, WidgetInfo, vec2,
};

use super::{Editor, Topic};
use crate::app::action::Action;
use crate::app::draft::Drafts;
use crate::app::theme::{color, small, tint};
use crate::design::{Design, Group, Origin, Parameter, SliderRange, Units};
use crate::figure::Ink;

const ROW_HEIGHT: f32 = 19.0;

impl Editor<'_> {
    pub(super) fn numbers(&mut self, ui: &mut Ui, group: Group, index: usize) {
        Parameter::in_group(self.design, group, index).for_each(|parameter| self.number(ui, parameter));
    }

    pub(super) fn number(&mut self, ui: &mut Ui, parameter: Parameter) {
        let Some(value) = parameter.get(self.design) else { return };
        let row = ui.push_id(parameter.path(), |ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
            let size = vec2(ui.available_width(), ROW_HEIGHT);
            let field = ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
                self.caption(ui, parameter, value)
            });
            let slider = self.slider(ui, parameter, value);
            self.reset_button(ui, slider.rect, parameter, value);
            ui.add_space(2.0);
            if self.wants(&parameter.path()) && self.state.lit.is_none() {
                slider.request_focus();
            }
            if slider.dragged() || (ui.ui_contains_pointer() && ui.ctx().dragged_id().is_none()) {
                self.state.pointed_at = Some(parameter);
            }
            field.inner.gained_focus() || slider.gained_focus()
        });
        if self.state.lit == Some(parameter) {
            let (rect, stroke) = (row.response.rect.expand(2.0), Stroke::new(2.0, color(ui, Ink::Glow)));
            ui.painter().rect(rect, 4, tint(ui, Ink::Glow, 0.1), stroke, StrokeKind::Outside);
        }
        self.locate(ui, &parameter.path(), row.response.rect, Topic::Number(parameter), row.inner);
    }

    pub(super) fn wants(&self, path: &str) -> bool {
        self.state.wanted.as_deref() == Some(path)
    }

    /// Ties a control's place to its help, and to the alerts that point at it.
    pub(super) fn locate(&mut self, ui: &Ui, path: &str, rect: Rect, topic: Topic, gained_focus: bool) {
        if self.wants(path) || gained_focus {
            ui.scroll_to_rect(rect, (self.wants(path) && self.state.lit.is_none()).then_some(Align::Center));
        }
        let is_pointed_at = ui.rect_contains_pointer(rect)
            && ui.input(|input| {
                !input.pointer.any_down()
                    && input.events.iter().any(|event| matches!(event, Event::PointerMoved(_)))
            });
        if (self.wants(path) || gained_focus || is_pointed_at) && self.state.topic != Some(topic) {
            self.state.topic = Some(topic);
            ui.ctx().request_repaint();
        }
        if self.state.highlighted.as_deref() == Some(path) {
            ui.painter().rect_stroke(
                rect.expand(2.0),
                4,
                Stroke::new(1.5, color(ui, Ink::Accent)),
                StrokeKind::Outside,
            );
        }
    }

    /// From the right: unit, field, origin, label. Returns the field.
    fn caption(&mut self, ui: &mut Ui, parameter: Parameter, value: f64) -> Response {
        let field = typed_value(ui, self.drafts, self.design, parameter, value, 44.0);
        let (origin, source) = self.design.origin(parameter);
        let (letter, ink) = match origin {
            Origin::Published => ("P", Ink::Safe),
            Origin::Fitted => ("F", Ink::Accent),
            Origin::Assumed => ("A", Ink::Muted),
        };
        let hint = format!("{} {source}", origin.word());
        ui.label(RichText::new(letter).size(10.0).color(color(ui, ink))).on_hover_text(hint.trim_end());
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(parameter.spec.label).truncate())
        });
        field
    }

    fn slider(&mut self, ui: &mut Ui, parameter: Parameter, value: f64) -> Response {
        let width = ui.available_width() - 26.0;
        let (response, moved) =
            slider(ui, &parameter.title(), value, parameter.slider(self.design), ink_of(parameter), width);
        self.actions.extend(moved.map(|value| Action::Set(parameter, value)));
        response
    }

    fn reset_button(&mut self, ui: &mut Ui, slider: Rect, parameter: Parameter, value: f64) {
        let Some(original) = parameter.get(&self.baseline).filter(|original| *original != value) else {
            return;
        };
        // Placed, not laid out, so that no row moves when the button appears in the middle of a drag.
        let place = Rect::from_center_size(slider.right_center() + vec2(15.0, 0.0), vec2(22.0, 18.0));
        let button = ui.place(place, Button::new("↺").frame(false));
        button
            .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Reset {}", parameter.title())));
        if button.on_hover_text(format!("Back to {}", parameter.show(original))).clicked() {
            self.actions.push(Action::Set(parameter, original));
        }
    }
}

pub fn ink_of(parameter: Parameter) -> Ink {
    match parameter.spec.group {
        Group::Pad => Ink::Pad(parameter.index),
        Group::Tooth => Ink::Tooth(parameter.index),
        _ => Ink::Accent,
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
    let unit = ui.painter().layout_no_wrap(parameter.unit().label.to_owned(), small(), color(ui, Ink::Muted));
    let (place, _) =
        ui.allocate_exact_size(vec2(unit_width.max(unit.size().x), unit.size().y), Sense::hover());
    ui.painter().galley(place.min, unit, Color32::PLACEHOLDER);
    let path = parameter.path();
    let is_refused = drafts.text(&path).is_some_and(|text| parameter.read(design, text).is_err());
    let ink = color(ui, if is_refused { Ink::Danger } else { Ink::Text });
    let field = drafts.field(ui, &path, &parameter.title(), &parameter.text(value), |text| {
        TextEdit::singleline(text)
            .desired_width(if Units::current() == Units::Inch { 82.0 } else { 64.0 })
            .align(Align2::RIGHT_CENTER)
            .text_color(ink)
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
    ink: Ink,
    width: f32,
) -> (Response, Option<f64>) {
    let [from, to] = range.ends;
    let mut moved = value.clamp(from.min(to), to.max(from));
    let response = ui.scope(|ui| {
        ui.spacing_mut().slider_width = width;
        ui.spacing_mut().interact_size.y = 15.0;
        ui.visuals_mut().selection.bg_fill = color(ui, ink);
        ui.visuals_mut().widgets.inactive.fg_stroke.color = color(ui, ink);
        let slider = Slider::new(&mut moved, from..=to)
            .show_value(false)
            .smart_aim(false)
            .logarithmic(range.logarithmic);
        ui.name_inputs(format!("{name} slider"), |ui| ui.add(slider.clamping(SliderClamping::Edits)))
    });
    let dragged = response.inner.changed().then(|| range.tidy(moved).clamp(from.min(to), to.max(from)));
    let stepped = response.inner.has_focus().then(|| stepped(ui, value, range)).flatten();
    (response.inner, stepped.or(dragged))
}

/// Where the arrow keys take a slider. Left to itself it would move a pixel at a time, to no round value.
fn stepped(ui: &Ui, value: f64, range: SliderRange) -> Option<f64> {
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
            .fold(None, |moved, step| Some(range.nudge(moved.unwrap_or(value), step)))
    })
}

fn select_all(ui: &Ui, field: Id) {
    if let Some(mut state) = TextEdit::load_state(ui.ctx(), field) {
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(usize::MAX))));
        state.store(ui.ctx(), field);
    }
}
