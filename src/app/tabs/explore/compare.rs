//! Pinning a baseline, and what differs from it.

use eframe::egui::{Label, Rect, Ui};

use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{COMPARISON_COLUMNS, ComparisonRequest};
use crate::app::state::{Action, Cached, Command};
use crate::app::widgets::field::command_button;
use crate::app::widgets::layout::{NARROW_WIDTH, columns, form_card, rows, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::{FigureCard, ViewContext, main_plot, table};
use crate::design::excerpt;
use crate::figure::Table;
use crate::figure::tables::differences::input_differences;

#[derive(Default)]
pub struct ComparePage {
    inputs: Cached<ComparisonRequest, Table>,
    results: JobSlot<ComparisonRequest>,
}

impl ComparePage {
    pub fn show(&mut self, ui: &mut Ui, [side, rest]: [Rect; 2], context: &mut ViewContext<'_>) {
        let [controls, head] = split_top(side, 132.0);
        form_card(ui, controls, "Baseline", |ui| choose_baseline(ui, context));
        FigureCard::named("head").show(ui, head, context);
        let Some(baseline) = context.baseline_design() else {
            form_card(ui, rest, "What differs", |ui| {
                ui.weak("Pin a baseline, then change the design.");
            });
            return;
        };

        let mut tables = rest;
        if rest.width() > NARROW_WIDTH {
            let [left, plots] = columns(rest, [1.0; 2]);
            for (index, plot) in rows(plots, [1.0; 2]).into_iter().enumerate() {
                main_plot::show(ui, plot, index, context);
            }
            tables = left;
        }

        let [inputs, results] = rows(tables, [0.3, 0.7]);
        let request =
            ComparisonRequest { baseline, design: context.analysis.shared_design(), units: context.units };
        let input_table =
            self.inputs.value(request.clone(), |ComparisonRequest { baseline, design, units }| {
                input_differences("Inputs that differ", COMPARISON_COLUMNS, [baseline, design], *units)
            });
        table::show(ui, inputs, input_table, |_| {});

        let differences = self.results.get(context.jobs, Some(request));
        show_with_pending_overlay(ui, results, differences, |ui, differences| {
            table::show(ui, results, differences, |_| {})
        });
    }
}

fn choose_baseline(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let pinned_name = context.baseline.as_ref().map(|baseline| excerpt(&baseline.design().name));
    ui.add(Label::new(pinned_name.as_deref().unwrap_or("None is pinned.")).truncate());
    ui.horizontal_wrapped(|ui| {
        command_button(ui, Command::PinThis, true, context.actions);
        ui.menu_button("Pin a preset", |ui| {
            for entry in context.library.presets.iter() {
                if ui.button(excerpt(&entry.item.name)).clicked() {
                    context.actions.push(Action::Pin(Box::new(entry.item.clone())));
                }
            }
        });
        command_button(ui, Command::PinFile, true, context.actions);
        command_button(ui, Command::Unpin, pinned_name.is_some(), context.actions);
    });
}
