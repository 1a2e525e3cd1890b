//! The main area of the window: a tab of results, and the alerts under it.

use eframe::egui::{CentralPanel, Ui};

use super::Studio;
use crate::analysis::{Analysis, SlowResult};
use crate::app::state::course::LessonAttempt;
use crate::app::widgets::{ViewContext, alerts, theme};

impl Studio {
    pub(super) fn show_main_area(&mut self, ui: &mut Ui) {
        let units = self.units();
        let attempt = self.course.attempt.as_ref().filter(|_| self.tabs.shows_lessons());
        let design = match attempt {
            Some(attempt) => &attempt.step_progress().document.design,
            None => &self.document.design,
        };
        if self.analysis.design() != design || self.analysis.units() != units {
            self.analysis = self.analysis.for_design(design.clone()).with_units(units);
        }

        let analysis = &self.analysis;
        let shows_alerts = self.tabs.shows_alerts();
        let mut context = ViewContext {
            design,
            units,
            analysis,
            jobs: &mut self.jobs,
            slow_jobs: &mut self.slow_jobs,
            figures: &mut self.figures,
            actions: &mut self.actions,
            drafts: &mut self.drafts,
            library: &self.files.library,
            baseline: self.baseline.as_mut().filter(|_| shows_alerts),
            step: attempt.map(LessonAttempt::step),
            is_dragging: ui.input(|input| input.pointer.any_down()),
            line_scale: 1.0,
            enlarged: None,
            can_enlarge: true,
        };
        context.require(SlowResult::TubeModes);

        if shows_alerts {
            let mut is_checking = false;
            for result in Analysis::slow_results_of_alerts() {
                is_checking |= context.require(result);
            }
            let inputs = (analysis.clone(), analysis.pending_results());
            let (current_alerts, _) = self.alerts.get(inputs, false, |_| analysis.alerts());
            alerts::show(ui, current_alerts, is_checking, &mut self.notice, &self.exports, context.actions);
        } else {
            alerts::show_notice(ui, &mut self.notice, &self.exports, context.actions);
        }

        CentralPanel::no_frame().frame(theme::panel_frame(ui)).show(ui, |ui| {
            self.tabs.show(ui, &self.course, &mut self.panel, &mut context);
        });
    }
}
