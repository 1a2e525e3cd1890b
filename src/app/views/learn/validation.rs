//! Figures from outside the model, beside its own.

use eframe::egui::{Atom, Button, RichText, Ui, vec2};

use crate::app::job::Job;
use crate::app::theme::{color, heading, strong};
use crate::app::views::pending::veiled;
use crate::app::views::{layout, table};
use crate::figure::Ink;
use crate::figure::validation::check_table;
use crate::study::validation::{Check, validation};

#[derive(Default)]
pub struct ValidationPage {
    checks: Job<(), Vec<Check>>,
    chosen: usize,
}

/// How many figures agree, and how many differ.
fn tally<'a>(checks: impl IntoIterator<Item = &'a Check>) -> [usize; 2] {
    let verdicts: Vec<bool> = checks
        .into_iter()
        .flat_map(|check| &check.comparisons)
        .filter_map(|comparison| comparison.agrees)
        .collect();
    [true, false].map(|wanted| verdicts.iter().filter(|agrees| **agrees == wanted).count())
}

fn verdict(check: &Check) -> (String, Ink) {
    match tally([check]) {
        [0, 0] => ("for comparison".to_owned(), Ink::Muted),
        [agree, 0] => (format!("✓ {agree} agree"), Ink::Safe),
        [0, 1] => ("× differs".to_owned(), Ink::Danger),
        [agree, differ] => (format!("× differs in {differ} of {}", agree + differ), Ink::Danger),
    }
}

impl ValidationPage {
    pub fn show(&mut self, ui: &mut Ui) {
        let whole = ui.max_rect();
        let checks =
            self.checks.get(&ui.ctx().clone(), Some(()), |(), _| Some(validation().unwrap_or_default()));
        veiled(ui, whole, checks, |ui, checks| {
            let [list, detail] = layout::columns(whole, [1.0, 1.5]);
            let [agree, differ] = tally(checks);
            layout::form(ui, list, &format!("{agree} figures agree, and {differ} differ"), |ui| {
                for (index, check) in checks.iter().enumerate() {
                    let (verdict, ink) = verdict(check);
                    let button =
                        Button::new((check.source, Atom::grow(), strong(verdict).color(color(ui, ink))));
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
            let [basis, figures] = layout::strip(detail, 132.0);
            layout::form(ui, basis, &format!("Kind: {}", check.kind.words()), |ui| {
                ui.label(heading("What was fitted or assumed"));
                ui.label(check.basis);
            });
            let ink = |row: usize| {
                if check.comparisons[row].agrees == Some(false) { Ink::Danger } else { Ink::Text }
            };
            table::show_inked(
                ui,
                figures,
                &crate::figure::tables::Table { remark: String::new(), ..check_table(check) },
                ink,
                |_| {},
            );
        });
    }
}
