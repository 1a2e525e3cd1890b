//! A phone's controls: a drawer under the figure, or beside it, which holds one slider, all controls, or the alerts.

use eframe::egui::{Margin, Panel, Rect, RichText, ScrollArea, Ui};

use super::{Controls, ParameterEditor};
use crate::analysis::alerts::{Alert, Severity};
use crate::app::widgets::theme::{panel_frame, theme_color};
use crate::app::widgets::{layout, phone, picker};
use crate::design::{Design, Parameter};
use crate::figure::ColorRole;

const SLIDER_SHEET_HEIGHT: f32 = 108.0;
/// The share of an upright phone's height that a list takes.
const LIST_SHEET_SHARE: f32 = 0.42;
const SIDE_WIDTH: f32 = 264.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Sheet {
    #[default]
    Slider,
    AllControls,
    Alerts,
}

#[derive(Debug, Default)]
pub struct Drawer {
    sheet: Sheet,
    /// The parameter of the one slider. The default is the first pad's angle.
    pub parameter: Option<Parameter>,
}

impl Drawer {
    pub(super) fn show_all_controls(&mut self) {
        self.sheet = Sheet::AllControls;
    }

    /// The sliders of the first sheet. Beside the figure, there is room for all of the most used ones.
    fn sliders(&self, design: &Design, is_sideways: bool) -> Vec<Parameter> {
        let chosen = self.parameter.filter(|parameter| parameter.get(design).is_some());
        if !is_sideways {
            return vec![chosen.unwrap_or(Parameter::pad_angle(0))];
        }
        let mut parameters = Parameter::most_used(design);
        if let Some(parameter) = chosen.filter(|parameter| !parameters.contains(parameter)) {
            parameters.insert(0, parameter);
        }
        parameters
    }
}

impl Controls<'_> {
    /// `alerts` is `None` on a page that has none. Returns the place for their list, while that is the open sheet.
    pub fn show_drawer(self, ui: &mut Ui, alerts: Option<&[Alert]>) -> Option<Rect> {
        let mut editor = self.into_editor(ui);
        let drawer = &mut editor.state.drawer;
        if alerts.is_none() && drawer.sheet == Sheet::Alerts {
            drawer.sheet = Sheet::Slider;
        }
        let sheet = drawer.sheet;
        let is_sideways = phone::is_sideways(ui.ctx());
        let panel = match sheet {
            _ if is_sideways => Panel::right("side drawer").exact_size(SIDE_WIDTH),
            Sheet::Slider => Panel::bottom("drawer").exact_size(SLIDER_SHEET_HEIGHT),
            _ => Panel::bottom("drawer").exact_size(LIST_SHEET_SHARE * ui.available_height()),
        };

        let shown = panel.resizable(false).frame(panel_frame(ui)).show(ui, |ui| {
            let rect = ui.max_rect();
            // The buttons lie along the bottom, where they stay under the thumb as the drawer grows.
            let [content, buttons] =
                layout::split_top(rect, rect.height() - phone::BUTTON_HEIGHT - layout::GAP);
            let mut content_ui = layout::child_ui(ui, content, "sheet");
            match sheet {
                Sheet::Slider => editor.main_sliders(&mut content_ui, is_sideways),
                Sheet::AllControls => editor.all_controls(&mut content_ui, Margin::same(2)),
                Sheet::Alerts => {}
            }
            layout::button_row(ui, buttons, "sheets", |ui| editor.sheet_buttons(ui, alerts, is_sideways));
            content
        });
        if editor.state.drawer.sheet != sheet {
            ui.ctx().request_repaint();
        }
        (sheet == Sheet::Alerts).then_some(shown.inner)
    }
}

impl ParameterEditor<'_> {
    fn main_sliders(&mut self, ui: &mut Ui, is_sideways: bool) {
        ScrollArea::vertical().id_salt("sliders").auto_shrink(false).min_scrolled_height(0.0).show(
            ui,
            |ui| {
                for parameter in self.state.drawer.sliders(self.design, is_sideways) {
                    self.named_number(ui, parameter, &parameter.title());
                }
            },
        );
    }

    fn sheet_buttons(&mut self, ui: &mut Ui, alerts: Option<&[Alert]>, is_sideways: bool) {
        let drawer = &mut self.state.drawer;
        ui.selectable_value(&mut drawer.sheet, Sheet::Slider, if is_sideways { "Sliders" } else { "Slider" });
        ui.selectable_value(&mut drawer.sheet, Sheet::AllControls, "All controls");
        if let Some(alerts) = alerts {
            let label = alerts_label(ui, alerts);
            ui.selectable_value(&mut drawer.sheet, Sheet::Alerts, label);
        }
        if drawer.sheet == Sheet::Slider && !is_sideways {
            ui.add_space(layout::GAP);
            let picked =
                picker::parameter(ui, "Another slider", "Another…".to_owned(), 100.0, self.design, |_| {
                    true
                });
            if picked.is_some() {
                drawer.parameter = picked;
                ui.ctx().request_repaint();
            }
        }
    }
}

/// Counts the alerts of the worst kind that there is.
fn alerts_label(ui: &Ui, alerts: &[Alert]) -> RichText {
    for (severity, symbol, noun, color) in [
        (Severity::Error, "● ", "error", ColorRole::Danger),
        (Severity::Warning, "▲ ", "warning", ColorRole::Caution),
        (Severity::Info, "", "note", ColorRole::Text),
    ] {
        let count = alerts.iter().filter(|alert| alert.severity == severity).count();
        if count > 0 {
            let plural = if count > 1 { "s" } else { "" };
            return RichText::new(format!("{symbol}{count} {noun}{plural}")).color(theme_color(ui, color));
        }
    }
    RichText::new("No alerts")
}
