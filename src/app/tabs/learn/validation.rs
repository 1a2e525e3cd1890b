//! Figures from outside the model, beside its own.

use eframe::egui::{Atom, Button, RichText, Ui, vec2};

use crate::analysis::validation::ValidationCheck;
use crate::app::state::jobs::{JobSlot, Jobs};
use crate::app::state::requests::ValidationRequest;
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::theme::{heading, strong, theme_color};
use crate::app::widgets::{layout, table};
use crate::figure::tables::validation::check_table;
use crate::figure::{ColorRole, Table};

#[derive(Default)]
pub struct ValidationPage {
    checks: JobSlot<ValidationRequest>,
    chosen: usize,
}

/// How many figures agree, and how many differ.
fn tally<'a>(checks: impl IntoIterator<Item = &'a ValidationCheck>) -> [usize; 2] {
    let verdicts: Vec<bool> = checks
        .into_iter()
        .flat_map(|check| &check.comparisons)
        .filter_map(|comparison| comparison.agrees)
        .collect();
    [true, false].map(|wanted| verdicts.iter().filter(|agrees| **agrees == wanted).count())
}

fn verdict(check: &ValidationCheck) -> (String, ColorRole) {
    match tally([check]) {
        [0, 0] => ("for comparison".to_owned(), ColorRole::Muted),
        [agree, 0] => (format!("✓ {agree} agree"), ColorRole::Safe),
        [0, 1] => ("× differs".to_owned(), ColorRole::Danger),
        [agree, differ] => (format!("× differs in {differ} of {}", agree + differ), ColorRole::Danger),
    }
}

impl ValidationPage {
    pub fn show(&mut self, ui: &mut Ui, jobs: &mut Jobs) {
        let whole = ui.max_rect();
        let checks = self.checks.get(jobs, Some(ValidationRequest));
        show_with_pending_overlay(ui, whole, checks, |ui, checks| {
            let [list, detail] = layout::columns(whole, [1.0, 1.5]);
            let [agree, differ] = tally(checks);
            layout::form_card(ui, list, &format!("{agree} figures agree, and {differ} differ"), |ui| {
                for (index, check) in checks.iter().enumerate() {
                    let (verdict, color) = verdict(check);
                    let button = Button::new((
                        check.source,
                        Atom::grow(),
                        strong(verdict).color(theme_color(ui, color)),
                    ));
                    let button = button
                        .selected(index == self.chosen)
                        .frame_when_inactive(index == self.chosen)
                        .truncate();
                    if ui.add(button.min_size(vec2(ui.available_width(), 30.0))).clicked() {
                        self.chosen = index;
                    }
                }
                ui.separator();
                ui.label(RichText::new(crate::figure::export::LIMITS).weak());
            });
            let Some(check) = checks.get(self.chosen) else { return };
            let [basis, figures] = layout::split_top(detail, 132.0);
            layout::form_card(ui, basis, &format!("Kind: {}", check.kind.words()), |ui| {
                ui.label(heading("What was fitted or assumed"));
                ui.label(check.basis);
            });
            let color = |row: usize| {
                if check.comparisons[row].agrees == Some(false) { ColorRole::Danger } else { ColorRole::Text }
            };
            table::show_with_row_colors(
                ui,
                figures,
                &Table { remark: String::new(), ..check_table(check) },
                color,
                |_| {},
            );
        });
    }
}
