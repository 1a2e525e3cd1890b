//! The equations behind a headline result, beside the parts that their symbols stand for.

use std::time::Duration;

use eframe::egui::{Align, Frame, Layout, Margin, Rect, RichText, ScrollArea, Ui};

use super::formula::Typesetter;
use super::pad_chooser;
use crate::analysis::Analysis;
use crate::app::panels::PanelState;
use crate::app::state::requests::WorkingRequest;
use crate::app::state::{Cached, InlineOrJob};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::theme::{semibold, theme_color, tint};
use crate::app::widgets::{ViewContext, drawing, headline, layout, phone};
use crate::figure::drawings::anatomy::Part;
use crate::figure::drawings::head::head_view;
use crate::figure::drawings::side::side_view;
use crate::figure::{ColorRole, Drawing, ResultTopic};
use crate::learn::working::{Symbol, WorkingStep};

const HOVER_DELAY_AFTER_SCROLL: Duration = Duration::from_millis(300);
const TOPIC_LABELS: [&str; ResultTopic::ALL.len()] =
    ["Hole", "Margin", "Thrust", "Torque", "Bending", "Torsion", "Spiralling", "Lobes"];

#[derive(Default)]
pub struct WorkingPage {
    pub topic: ResultTopic,
    working: InlineOrJob<WorkingRequest>,
    typesetter: Typesetter,
    /// The part that is outlined in the drawings.
    pub outlined_part: Option<Part>,
    pictures: Cached<(Analysis, Option<Part>), [Drawing; 2]>,
}

impl WorkingPage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        pad: &mut usize,
        panel: &mut PanelState,
        context: &mut ViewContext<'_>,
    ) {
        let is_phone = phone::is_phone(ui.ctx());
        let rest = headline::show_main(ui, context);
        let rest = layout::button_row(ui, rest, "topics", |ui| {
            for (topic, label) in ResultTopic::ALL.into_iter().zip(TOPIC_LABELS) {
                ui.selectable_value(&mut self.topic, topic, label);
            }
            if self.topic == ResultTopic::Hole && (is_phone || ui.available_width() > 130.0) {
                ui.separator();
                pad_chooser(ui, pad, context);
            }
        });

        let side_width = (0.28 * rest.width()).clamp(170.0, 420.0);
        let [equations, pictures] = layout::columns(rest, [rest.width() - side_width, side_width]);
        let equations = if is_phone { rest } else { equations };

        let pointed_at_before = self.typesetter.pointed_at.clone();
        self.show_equations(ui, equations, *pad, pointed_at_before.as_deref(), panel, context);
        // Symbols that scroll past under the pointer are not pointed at.
        if ui.input(|input| input.time_since_last_scroll()) < HOVER_DELAY_AFTER_SCROLL.as_secs_f32() {
            self.typesetter.pointed_at = None;
            ui.ctx().request_repaint_after(HOVER_DELAY_AFTER_SCROLL);
        }

        let pointed_at = &self.typesetter.pointed_at;
        if *pointed_at != pointed_at_before {
            panel.light_up(pointed_at.as_ref().and_then(|symbol| symbol.parameter));
            ui.ctx().request_repaint();
        }
        self.outlined_part = pointed_at.as_ref().map(|symbol| symbol.part).or(panel.pointed_at.map(Part::of));
        if !is_phone {
            self.show_pictures(ui, pictures, context);
        }
    }

    fn show_equations(
        &mut self,
        ui: &mut Ui,
        rect: Rect,
        pad: usize,
        lit_symbol: Option<&Symbol>,
        panel: &PanelState,
        context: &mut ViewContext<'_>,
    ) {
        let is_slow = self.topic.is_slow() || context.awaits_modes();
        let request = WorkingRequest { analysis: context.analysis.clone(), topic: self.topic, pad };
        let working = self.working.get(context.jobs, request, is_slow);
        let is_lit = |symbol: &Symbol| {
            lit_symbol == Some(symbol) || (symbol.parameter.is_some() && symbol.parameter == panel.pointed_at)
        };

        self.typesetter.begin_frame();
        show_with_pending_overlay(ui, rect, working, |ui, (working, equations)| {
            let mut card = layout::card(ui, rect, "working");
            ScrollArea::vertical().id_salt(self.topic as u8).auto_shrink(false).show(&mut card, |ui| {
                ui.spacing_mut().item_spacing.y = 7.0;
                if let Some(reason) = working.stop {
                    let text = format!("The working stops short of its result: {reason}.");
                    ui.label(RichText::new(text).color(theme_color(ui, ColorRole::Danger)));
                }
                for (number, (step, equations)) in (1..).zip(working.steps.iter().zip(equations)) {
                    heading(ui, number, step);
                    for equation in equations {
                        self.typesetter.show(ui, equation, &is_lit);
                    }
                    departure(ui, step);
                    ui.separator();
                }
            });
        });
    }

    fn show_pictures(&mut self, ui: &mut Ui, rect: Rect, context: &mut ViewContext<'_>) {
        let drawings =
            self.pictures.value((context.analysis.clone(), self.outlined_part), |(analysis, part)| {
                let mut drawings = [head_view(analysis), side_view(analysis)];
                if let Some(part) = part {
                    drawings[0].shapes.extend(part.on_head(analysis.design(), analysis.statics().ok()));
                    drawings[1].shapes.extend(part.on_machine(analysis.design()));
                }
                drawings
            });
        for (drawing, rect) in drawings.iter().zip(layout::rows(rect, [0.66, 0.34])) {
            drawing::show(ui, rect, drawing, context, |_| {});
        }
    }
}

fn heading(ui: &mut Ui, number: usize, step: &WorkingStep) {
    layout::right_to_left_row(ui, 20.0, |ui| {
        ui.label(RichText::new(step.source).small().weak());
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(RichText::new(format!("{number}. {}", step.title)).font(semibold(15.0)))
        });
    });
    ui.weak(step.meaning);
}

/// Says where the model departs from the step's source, if it does.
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
