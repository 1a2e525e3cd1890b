//! Pinning a baseline, and what differs from it.

use eframe::egui::{Button, Label, Rect, Ui};

use crate::app::action::Action;
use crate::app::command::Command;
use crate::app::job::Job;
use crate::app::views::design::DesignView;
use crate::app::views::layout::{NARROW, columns, form, rows, strip};
use crate::app::views::pending::veiled;
use crate::app::views::{Subject, table};
use crate::design::{Design, excerpt};
use crate::figure::compare::{input_differences, result_differences};
use crate::figure::tables::Table;

const COLUMNS: &[&str; 4] = &["", "Baseline", "This", "Change"];

#[derive(Default)]
pub struct ComparePage {
    results: Job<[Design; 2], Table>,
}

impl ComparePage {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        [side, rest]: [Rect; 2],
        main: &mut DesignView,
        subject: &mut Subject<'_>,
    ) {
        let [controls, head] = strip(side, 132.0);
        form(ui, controls, "Baseline", |ui| choose(ui, subject));
        main.show_head(ui, head, subject);
        let Some(baseline) = subject.pinned() else {
            return form(ui, rest, "What differs", |ui| {
                _ = ui.weak("Pin a baseline, then change the design.")
            });
        };
        let mut tables = rest;
        if rest.width() > NARROW {
            let [left, plots] = columns(rest, [1.0; 2]);
            rows(plots, [1.0; 2])
                .into_iter()
                .enumerate()
                .for_each(|(index, plot)| main.show_plot(ui, plot, index, subject));
            tables = left;
        }
        let [inputs, results] = rows(tables, [0.3, 0.7]);
        table::show(
            ui,
            inputs,
            &input_differences("Inputs that differ", COLUMNS, [&baseline, subject.design]),
            |_| {},
        );
        let designs = Some([baseline, subject.design.clone()]);
        let differences = self.results.get(&subject.ctx, designs, |designs, _| {
            Some(result_differences("Results that differ", COLUMNS, designs.each_ref()))
        });
        veiled(ui, results, differences, |ui, differences| table::show(ui, results, differences, |_| {}));
    }
}

fn choose(ui: &mut Ui, subject: &mut Subject<'_>) {
    let pinned = subject.baseline.as_ref().map(|baseline| excerpt(&baseline.design.name));
    ui.add(Label::new(pinned.as_deref().unwrap_or("None is pinned.")).truncate());
    ui.horizontal_wrapped(|ui| {
        for command in [Command::PinThis, Command::PinFile, Command::Unpin] {
            if ui
                .add_enabled(command != Command::Unpin || pinned.is_some(), Button::new(command.label()))
                .clicked()
            {
                subject.actions.push(Action::Command(command));
            }
            if command == Command::PinThis {
                ui.menu_button("Pin a preset", |ui| {
                    let presets = subject
                        .library
                        .presets
                        .iter()
                        .filter(|entry| ui.button(excerpt(&entry.item.name)).clicked());
                    subject.actions.extend(presets.map(|entry| Action::Pin(Box::new(entry.item.clone()))));
                });
            }
        }
    });
}
