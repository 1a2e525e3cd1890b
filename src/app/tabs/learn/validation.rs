//! Figures from outside the model, beside its own.

use eframe::egui::{Atom, Button, Rect, RichText, Ui, vec2};

use crate::analysis::validation::ValidationCheck;
use crate::app::state::Cached;
use crate::app::state::jobs::{JobSlot, Jobs};
use crate::app::state::requests::ValidationRequest;
use crate::app::widgets::pending::show_with_pending_overlay;
use crate::app::widgets::theme::{heading, strong, theme_color};
use crate::app::widgets::{layout, phone, table};
use crate::figure::tables::validation::check_table;
use crate::figure::{ColorRole, Table};

#[derive(Default)]
pub struct ValidationPage {
    checks: JobSlot<ValidationRequest>,
    chosen: usize,
    table: Cached<usize, Table>,
}

/// Counts the figures that agree, and those that differ.
fn tally<'a>(checks: impl IntoIterator<Item = &'a ValidationCheck>) -> [usize; 2] {
    let mut agree = 0;
    let mut differ = 0;
    for comparison in checks.into_iter().flat_map(|check| &check.comparisons) {
        match comparison.agrees {
            Some(true) => agree += 1,
            Some(false) => differ += 1,
            None => {}
        }
    }
    [agree, differ]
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
        let rect = ui.max_rect();
        let checks = self.checks.get(jobs, Some(ValidationRequest));
        show_with_pending_overlay(ui, rect, checks, |ui, checks| {
            let [list, detail] = if phone::is_upright(ui.ctx()) {
                layout::rows(rect, [1.0, 1.5])
            } else {
                layout::columns(rect, [1.0, 1.5])
            };
            show_list(ui, list, checks, &mut self.chosen);
            if let Some(check) = checks.get(self.chosen) {
                let table =
                    self.table.value(self.chosen, |_| Table { remark: String::new(), ..check_table(check) });
                show_check(ui, detail, check, table);
            }
        });
    }
}

fn show_list(ui: &mut Ui, rect: Rect, checks: &[ValidationCheck], chosen: &mut usize) {
    let [agree, differ] = tally(checks);
    layout::form_card(ui, rect, &format!("{agree} figures agree, and {differ} differ"), |ui| {
        for (index, check) in checks.iter().enumerate() {
            let (verdict, color) = verdict(check);
            let verdict = strong(verdict).color(theme_color(ui, color));
            let is_chosen = index == *chosen;
            let button = Button::new((check.source, Atom::grow(), verdict))
                .selected(is_chosen)
                .frame_when_inactive(is_chosen)
                .truncate();
            if ui.add(button.min_size(vec2(ui.available_width(), 30.0))).clicked() {
                *chosen = index;
            }
        }
        ui.separator();
        ui.label(RichText::new(crate::figure::export::LIMITS).weak());
    });
}

fn show_check(ui: &mut Ui, rect: Rect, check: &ValidationCheck, table: &Table) {
    let [basis, figures] = layout::split_top(rect, 132.0);
    layout::form_card(ui, basis, &format!("Kind: {}", check.kind.words()), |ui| {
        ui.label(heading("What was fitted or assumed"));
        ui.label(check.basis);
    });

    let row_color = |row: usize| {
        if check.comparisons[row].agrees == Some(false) { ColorRole::Danger } else { ColorRole::Text }
    };
    table::show_with_row_colors(ui, figures, table, row_color, |_| {});
}
