//! One value's controls: a typed field, a slider, its origin and a way back.

use eframe::egui::{
    Align, Button, Event, Label, Layout, Rect, Response, RichText, Role, Stroke, StrokeKind, Ui, WidgetInfo,
    vec2,
};

use super::{Editor, HelpTopic};
use crate::app::state::Action;
use crate::app::widgets::field::{color_of, slider, typed_value};
use crate::app::widgets::theme::{theme_color, tint};
use crate::design::{Group, Origin, Parameter};
use crate::figure::ColorRole;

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
            let (rect, stroke) =
                (row.response.rect.expand(2.0), Stroke::new(2.0, theme_color(ui, ColorRole::Glow)));
            ui.painter().rect(rect, 4, tint(ui, ColorRole::Glow, 0.1), stroke, StrokeKind::Outside);
        }
        self.locate(ui, &parameter.path(), row.response.rect, HelpTopic::Number(parameter), row.inner);
    }

    pub(super) fn wants(&self, path: &str) -> bool {
        self.state.wanted.as_deref() == Some(path)
    }

    /// Ties a control's place to its help, and to the alerts that point at it.
    pub(super) fn locate(&mut self, ui: &Ui, path: &str, rect: Rect, topic: HelpTopic, gained_focus: bool) {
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
                Stroke::new(1.5, theme_color(ui, ColorRole::Accent)),
                StrokeKind::Outside,
            );
        }
    }

    /// From the right: unit, field, origin, label. Returns the field.
    fn caption(&mut self, ui: &mut Ui, parameter: Parameter, value: f64) -> Response {
        let field = typed_value(ui, self.drafts, self.design, parameter, value, 44.0);
        let (origin, source) = self.design.origin(parameter);
        let (letter, color) = match origin {
            Origin::Published => ("P", ColorRole::Safe),
            Origin::Fitted => ("F", ColorRole::Accent),
            Origin::Assumed => ("A", ColorRole::Muted),
        };
        let hint = format!("{} {source}", origin.word());
        ui.label(RichText::new(letter).size(10.0).color(theme_color(ui, color)))
            .on_hover_text(hint.trim_end());
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.add(Label::new(parameter.spec.label).truncate())
        });
        field
    }

    fn slider(&mut self, ui: &mut Ui, parameter: Parameter, value: f64) -> Response {
        let width = ui.available_width() - 26.0;
        let (response, moved) = slider(
            ui,
            &parameter.title(),
            value,
            parameter.slider(self.design),
            self.drafts.units,
            color_of(parameter),
            width,
        );
        self.actions.extend(moved.map(|value| Action::Set(parameter, value)));
        response
    }

    fn reset_button(&mut self, ui: &mut Ui, slider: Rect, parameter: Parameter, value: f64) {
        let Some(original) = parameter.get(&self.original).filter(|original| *original != value) else {
            return;
        };
        // Placed, not laid out, so that no row moves when the button appears in the middle of a drag.
        let place = Rect::from_center_size(slider.right_center() + vec2(15.0, 0.0), vec2(22.0, 18.0));
        let button = ui.place(place, Button::new("↺").frame(false));
        button
            .widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Reset {}", parameter.title())));
        if button.on_hover_text(format!("Back to {}", parameter.show(original, self.drafts.units))).clicked()
        {
            self.actions.push(Action::Set(parameter, original));
        }
    }
}
