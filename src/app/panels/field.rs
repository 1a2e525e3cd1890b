//! One value's controls: a typed field, a slider, its origin and a reset button.

use eframe::egui::{Align, Button, Event, FontId, Rect, Response, RichText, Stroke, StrokeKind, Ui, vec2};

use super::{HelpTopic, ParameterEditor};
use crate::app::state::Action;
use crate::app::widgets::field::{equivalent_field, optional_field, parameter_color, slider, value_field};
use crate::app::widgets::layout::{fitted, left_label, right_to_left_row};
use crate::app::widgets::theme::{BODY_PT, theme_color, tint};
use crate::design::{Choice, Equivalent, Group, Limit, Origin, Parameter};
use crate::figure::ColorRole;

const ROW_HEIGHT: f32 = 19.0;
const UNIT_WIDTH: f32 = 44.0;

impl ParameterEditor<'_> {
    /// Shows a group's numbers, but for those that are shown under a choice.
    pub(super) fn numbers(&mut self, ui: &mut Ui, group: Group, index: usize) {
        for parameter in Parameter::in_group(self.design, group, index) {
            if parameter.is_optional() {
                self.optional_number(ui, parameter);
            } else if !Choice::is_detail(parameter) && !parameter.is_unused(self.design) {
                self.number(ui, parameter);
            }
        }
    }

    /// Shows a number under the heading of its tooth, pad or section.
    pub(super) fn number(&mut self, ui: &mut Ui, parameter: Parameter) {
        self.named_number(ui, parameter, parameter.spec.label);
    }

    pub(super) fn named_number(&mut self, ui: &mut Ui, parameter: Parameter, name: &str) {
        let Some(value) = parameter.get(self.design) else { return };
        let path = parameter.path();
        let row = ui.push_id(&path, |ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
            let field = right_to_left_row(ui, ROW_HEIGHT, |ui| self.caption(ui, parameter, name, value));
            let slider = self.slider(ui, parameter, value);
            self.reset_button(ui, slider.rect, parameter, value);
            ui.add_space(2.0);

            if self.is_scroll_target(&path) && self.state.outlined_parameter.is_none() {
                slider.request_focus();
            }
            if slider.dragged() || (ui.ui_contains_pointer() && ui.ctx().dragged_id().is_none()) {
                self.state.pointed_at = Some(parameter);
            }
            field.inner.gained_focus() || slider.gained_focus()
        });

        if self.state.outlined_parameter == Some(parameter) {
            let rect = row.response.rect.expand(2.0);
            let stroke = Stroke::new(2.0, theme_color(ui, ColorRole::Glow));
            ui.painter().rect(rect, 4, tint(ui, ColorRole::Glow, 0.1), stroke, StrokeKind::Outside);
        }
        let gained_focus = row.inner;
        self.track_control(ui, &path, row.response.rect, HelpTopic::Number(parameter), gained_focus);
        if let Some(equivalent) = Equivalent::of(parameter) {
            self.equivalent(ui, equivalent);
        }
    }

    /// Shows the shop's way of stating a parameter, as a field without a slider.
    fn equivalent(&mut self, ui: &mut Ui, equivalent: Equivalent) {
        ui.add_space(-ui.spacing().item_spacing.y);
        let row = right_to_left_row(ui, ROW_HEIGHT, |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let field = equivalent_field(ui, self.drafts, self.design, equivalent, UNIT_WIDTH);
            left_label(ui, RichText::new(equivalent.label()).weak());
            field.gained_focus()
        });
        self.track_control(
            ui,
            &equivalent.path(),
            row.response.rect,
            HelpTopic::Number(equivalent.parameter),
            row.inner,
        );
    }

    /// Shows a number that may be left empty, as a field without a slider. A limit has what the job needs beside it.
    fn optional_number(&mut self, ui: &mut Ui, parameter: Parameter) {
        let path = parameter.path();
        let units = self.drafts.units;
        let limit = Limit::ALL.into_iter().find(|limit| limit.parameter() == parameter);
        let unit = limit.map_or_else(|| parameter.unit(units), |limit| limit.unit(units));
        let row = right_to_left_row(ui, ROW_HEIGHT, |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            let field = optional_field(ui, self.drafts, self.design, parameter, unit, UNIT_WIDTH);
            if let Some(limit) = limit {
                self.need(ui, limit);
            }
            left_label(ui, parameter.spec.label);
            if self.is_scroll_target(&path) {
                field.request_focus();
            }
            field.gained_focus()
        });
        self.track_control(ui, &path, row.response.rect, HelpTopic::Number(parameter), row.inner);
    }

    pub(super) fn is_scroll_target(&self, path: &str) -> bool {
        self.state.scroll_target.as_deref() == Some(path)
    }

    /// Scrolls to a control, shows its help or outlines it, as the pointer, the focus or an alert asks.
    pub(super) fn track_control(
        &mut self,
        ui: &Ui,
        path: &str,
        rect: Rect,
        topic: HelpTopic,
        gained_focus: bool,
    ) {
        let is_scroll_target = self.is_scroll_target(path);
        if is_scroll_target || gained_focus {
            let should_centre = is_scroll_target && self.state.outlined_parameter.is_none();
            ui.scroll_to_rect(rect, should_centre.then_some(Align::Center));
        }

        let is_pointed_at = ui.rect_contains_pointer(rect) && pointer_moved_without_drag(ui);
        if (is_scroll_target || gained_focus || is_pointed_at) && self.state.topic != Some(topic) {
            self.state.topic = Some(topic);
            ui.ctx().request_repaint();
        }

        if self.state.highlighted.as_deref() == Some(path) {
            let stroke = Stroke::new(1.5, theme_color(ui, ColorRole::Accent));
            ui.painter().rect_stroke(rect.expand(2.0), 4, stroke, StrokeKind::Outside);
        }
    }

    /// Adds the unit, the field, the origin's letter and the label, from the right. Returns the field.
    fn caption(&mut self, ui: &mut Ui, parameter: Parameter, name: &str, value: f64) -> Response {
        let field = value_field(ui, self.drafts, self.design, parameter, value, UNIT_WIDTH);

        let (origin, source) = self.design.origin(parameter);
        let (letter, color) = match origin {
            Origin::Published => ("P", ColorRole::Safe),
            Origin::Fitted => ("F", ColorRole::Accent),
            Origin::Assumed => ("A", ColorRole::Muted),
        };
        let hint = format!("{} {source}", origin.word());
        ui.label(RichText::new(letter).size(10.0).color(theme_color(ui, color)))
            .on_hover_text(hint.trim_end());
        let name = fitted(ui, name, FontId::proportional(BODY_PT));
        left_label(ui, name);
        field
    }

    fn slider(&mut self, ui: &mut Ui, parameter: Parameter, value: f64) -> Response {
        let width = ui.available_width() - 26.0;
        let range = parameter.slider(self.design);
        let color = parameter_color(parameter);
        let (response, moved) = slider(ui, &parameter.title(), value, range, self.drafts.units, color, width);
        if let Some(value) = moved {
            self.actions.push(Action::Set(parameter, value));
        }
        response
    }

    /// The value that this same tooth or pad had, whatever has been added or removed before it.
    fn original_value(&self, parameter: Parameter) -> Option<f64> {
        let index = match self.original.indices.iter().find(|(group, _)| *group == parameter.spec.group) {
            Some((_, indices)) => (*indices.get(parameter.index)?)?,
            None => parameter.index,
        };
        Parameter { index, ..parameter }.get(&self.original.design)
    }

    fn reset_button(&mut self, ui: &mut Ui, slider: Rect, parameter: Parameter, value: f64) {
        let Some(original) = self.original_value(parameter).filter(|original| *original != value) else {
            return;
        };

        // The button is outside the layout, so that no row moves when it appears in the middle of a drag.
        let place = Rect::from_center_size(slider.right_center() + vec2(15.0, 0.0), vec2(22.0, 18.0));
        let button = ui.place(place, Button::new("↺").frame(false));
        let hint = format!("Back to {}", parameter.show(original, self.drafts.units));
        if button.accessible_name(format!("Reset {}", parameter.title())).on_hover_text(hint).clicked() {
            self.actions.push(Action::Set(parameter, original));
        }
    }
}

fn pointer_moved_without_drag(ui: &Ui) -> bool {
    ui.input(|input| {
        !input.pointer.any_down() && input.events.iter().any(|event| matches!(event, Event::PointerMoved(_)))
    })
}
