//! Pinning a baseline, and what differs from it.

use eframe::egui::{Button, Label, Rect, Ui};

use crate::app::state::jobs::JobSlot;
use crate::app::state::requests::{COMPARISON_COLUMNS, ComparisonRequest};
use crate::app::state::{Action, Command};
use crate::app::tabs::DesignTab;
use crate::app::widgets::layout::{NARROW, columns, form_card, rows, split_top};
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::{FigureCard, ViewContext, table};
use crate::design::excerpt;
use crate::figure::tables::differences::input_differences;

#[derive(Default)]
pub struct ComparePage {
    results: JobSlot<ComparisonRequest>,
}

impl ComparePage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, rest]: [Rect; 2],
        main: &mut DesignTab,
        context: &mut ViewContext<'_>,
    ) {
        let [controls, head] = split_top(side, 132.0);
        form_card(ui, controls, "Baseline", |ui| choose(ui, context));
        FigureCard::named("head").show(ui, head, context);
        let Some(baseline) = context.baseline_design() else {
            return form_card(ui, rest, "What differs", |ui| {
                _ = ui.weak("Pin a baseline, then change the design.")
            });
        };
        let mut tables = rest;
        if rest.width() > NARROW {
            let [left, plots] = columns(rest, [1.0; 2]);
            rows(plots, [1.0; 2])
                .into_iter()
                .enumerate()
                .for_each(|(index, plot)| main.show_plot(ui, plot, index, context));
            tables = left;
        }
        let [inputs, results] = rows(tables, [0.3, 0.7]);
        table::show(
            ui,
            inputs,
            &input_differences(
                "Inputs that differ",
                COMPARISON_COLUMNS,
                [&baseline, context.design],
                context.units,
            ),
            |_| {},
        );
        let request = ComparisonRequest { baseline, design: context.design.clone(), units: context.units };
        let differences = self.results.get(context.jobs, Some(request));
        show_with_pending_overlay(ui, results, differences, |ui, differences| {
            table::show(ui, results, differences, |_| {})
        });
    }
}

fn choose(ui: &mut Ui, context: &mut ViewContext<'_>) {
    let pinned = context.baseline.as_ref().map(|baseline| excerpt(&baseline.design().name));
    ui.add(Label::new(pinned.as_deref().unwrap_or("None is pinned.")).truncate());
    ui.horizontal_wrapped(|ui| {
        for command in [Command::PinThis, Command::PinFile, Command::Unpin] {
            if ui
                .add_enabled(command != Command::Unpin || pinned.is_some(), Button::new(command.label()))
                .clicked()
            {
                context.actions.push(Action::Command(command));
            }
            if command == Command::PinThis {
                ui.menu_button("Pin a preset", |ui| {
                    let presets = context
                        .library
                        .presets
                        .iter()
                        .filter(|entry| ui.button(excerpt(&entry.item.name)).clicked());
                    context.actions.extend(presets.map(|entry| Action::Pin(Box::new(entry.item.clone()))));
                });
            }
        }
    });
}
