//! The equations behind a headline result, beside the parts that their symbols stand for.

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Align, Frame, Layout, Margin, Rect, RichText, ScrollArea, Ui, vec2};

use super::formula::Typesetter;
use super::pad_chooser;
use crate::app::panels::PanelState;
use crate::app::state::Derived;
use crate::app::state::requests::WorkingRequest;
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::theme::{semibold, theme_color, tint};
use crate::app::widgets::{ViewContext, drawing, headline, layout};
use crate::figure::drawings::anatomy::Part;
use crate::figure::drawings::head::head_view;
use crate::figure::drawings::side::side_view;
use crate::figure::{ColorRole, ResultTopic};
use crate::learn::working::{Symbol, WorkingStep};

const SCROLL_REST: Duration = Duration::from_millis(300);
const TOPICS: [&str; ResultTopic::ALL.len()] =
    ["Hole", "Margin", "Thrust", "Torque", "Bending", "Torsion", "Spiralling", "Lobes"];

#[derive(Default)]
pub struct WorkingPage {
    pub topic: ResultTopic,
    written: Derived<WorkingRequest>,
    typesetter: Typesetter,
    /// The part that is outlined in the drawings.
    pub lit_part: Option<Part>,
}

impl WorkingPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        pad: &mut usize,
        panel: &mut PanelState,
        context: &mut ViewContext<'_>,
    ) {
        let [row, rest] = layout::split_top(headline::show_main(ui, context), 20.0);
        layout::child_ui(ui, row, "topics").horizontal_centered(|ui| {
            ResultTopic::ALL
                .into_iter()
                .zip(TOPICS)
                .for_each(|(topic, name)| _ = ui.selectable_value(&mut self.topic, topic, name));
            if self.topic == ResultTopic::Hole && ui.available_width() > 130.0 {
                ui.separator();
                pad_chooser(ui, pad, context);
            }
        });
        let side_width = (0.28 * rest.width()).clamp(170.0, 420.0);
        let [equations, pictures] = layout::columns(rest, [rest.width() - side_width, side_width]);

        let before = self.typesetter.pointed_at.clone();
        self.show_equations(ui, equations, *pad, (before.clone(), panel), context);
        // Symbols that scroll past under the pointer are not pointed at.
        if ui.input(|input| input.time_since_last_scroll()) < SCROLL_REST.as_secs_f32() {
            self.typesetter.pointed_at = None;
            ui.ctx().request_repaint_after(SCROLL_REST);
        }
        let now = &self.typesetter.pointed_at;
        if *now != before {
            panel.light(now.as_ref().and_then(|symbol| symbol.parameter));
            ui.ctx().request_repaint();
        }
        self.lit_part = now.as_ref().map(|symbol| symbol.part).or(panel.pointed_at.map(Part::of));
        self.show_pictures(ui, pictures, context);
    }

    fn show_equations(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        pad: usize,
        (lit, panel): (Option<Arc<Symbol>>, &PanelState),
        context: &mut ViewContext<'_>,
    ) {
        let is_slow = self.topic.is_slow() || context.awaits_modes();
        let request = WorkingRequest { analysis: context.analysis.clone(), topic: self.topic, pad };
        let written = self.written.get(context.jobs, request, is_slow);
        let is_lit = |symbol: &Symbol| {
            lit.as_deref() == Some(symbol)
                || (symbol.parameter.is_some() && symbol.parameter == panel.pointed_at)
        };
        self.typesetter.turn_page();
        show_with_pending_overlay(ui, rect, written, |ui, (working, equations)| {
            ScrollArea::vertical().id_salt(self.topic as u8).auto_shrink(false).show(
                &mut layout::card(ui, rect, "working"),
                |ui| {
                    ui.spacing_mut().item_spacing.y = 7.0;
                    if let Some(reason) = working.stop {
                        ui.label(
                            RichText::new(format!("The working stops short of its result: {reason}."))
                                .color(theme_color(ui, ColorRole::Danger)),
                        );
                    }
                    for (number, (step, equations)) in (1..).zip(working.steps.iter().zip(equations)) {
                        heading(ui, number, step);
                        equations.iter().for_each(|equation| self.typesetter.show(ui, equation, &is_lit));
                        departure(ui, step);
                        ui.separator();
                    }
                },
            );
        });
    }

    fn show_pictures(&self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let design = context.design;
        let mut drawings = [head_view(context.analysis), side_view(context.analysis)];
        if let Some(part) = self.lit_part {
            drawings[0].shapes.extend(part.on_head(design, context.analysis.statics().ok()));
            drawings[1].shapes.extend(part.on_machine(design));
        }
        for (drawing, rect) in drawings.iter().zip(layout::rows(rect, [0.66, 0.34])) {
            drawing::show(ui, rect, drawing, context, |_| {});
        }
    }
}

fn heading(ui: &mut Ui, number: usize, step: &WorkingStep) {
    ui.allocate_ui_with_layout(
        vec2(ui.available_width(), 20.0),
        Layout::right_to_left(Align::Center),
        |ui| {
            ui.label(RichText::new(step.source).small().weak());
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.label(RichText::new(format!("{number}. {}", step.title)).font(semibold(15.0)))
            });
        },
    );
    ui.weak(step.meaning);
}

fn departure(ui: &mut Ui, step: &WorkingStep) {
    if !step.departure.is_empty() {
        Frame::new()
            .fill(tint(ui, ColorRole::Caution, 0.1))
            .corner_radius(4)
            .inner_margin(Margin::symmetric(8, 5))
            .show(ui, |ui| {
                ui.set_width(ui.available_width());
                ui.label(RichText::new(format!("Where we differ: {}", step.departure)).size(12.5));
            });
    }
}
