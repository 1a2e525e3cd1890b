//! The main area of the window: a tab of results, and the alerts under it.

use eframe::egui::{CentralPanel, Ui};

use super::Studio;
use crate::analysis::alerts::{Alert, ESTIMATE_CODE};
use crate::analysis::remedies::{Remedy, scaling_offer};
use crate::analysis::{Analysis, SlowResult};
use crate::app::state::course::LessonAttempt;
use crate::app::state::jobs::JobState;
use crate::app::state::requests::{RemediesRequest, RoundArcsRequest};
use crate::app::widgets::alerts::AlertList;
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

        self.remedy_ghost.take_if(|ghost| ghost.after != self.document.design);

        let is_dragging = ui.input(|input| input.pointer.any_down());
        // A lesson does not show where a pad belongs, since the student is to find that out.
        if !is_dragging || attempt.is_some() {
            self.figures.dragged_pad = None;
        } else if design != self.document.history.present() {
            self.figures.dragged_pad = RoundArcsRequest::for_drag(self.document.history.present(), design);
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
            before_remedy: self.remedy_ghost.as_mut().filter(|_| shows_alerts).map(|ghost| &mut ghost.before),
            step: attempt.map(LessonAttempt::step),
            is_dragging,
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

            // The search waits for the end of a drag, and for the slow results that it starts from.
            let is_settled = !is_checking && design == self.document.history.present();
            let library = context.library;
            let offers_for = |is_switch: bool| -> Vec<Remedy> {
                let alerts = current_alerts.iter().filter(|alert| alert.is_cured_by_switch() == is_switch);
                alerts.filter_map(|alert| analysis.instant_remedy(alert, library)).collect()
            };
            let request =
                is_settled.then(|| RemediesRequest { analysis: analysis.clone(), offers: offers_for(false) });
            let mut remedies = match self.remedies.get(context.jobs, request) {
                JobState::Current(found) | JobState::Partial(found) => found.clone(),
                JobState::Pending(_) | JobState::Failed(_) => Vec::new(),
            };
            remedies.extend(offers_for(true));

            // The headline of the hole says that its size is an estimate.
            let mut listed: Vec<Alert> =
                current_alerts.iter().filter(|alert| alert.code != ESTIMATE_CODE).cloned().collect();
            if let Some((offer, remedy)) =
                scaling_offer(analysis, self.document.proportioned_for_mm(), library)
            {
                listed.insert(0, offer);
                remedies.push(remedy);
            }

            let list = AlertList { alerts: &listed, remedies: &remedies, is_checking };
            alerts::show(ui, &list, &mut self.notice, &self.exports, context.actions);
        } else {
            alerts::show_notice(ui, &mut self.notice, &self.exports, context.actions);
        }

        CentralPanel::no_frame().frame(theme::panel_frame(ui)).show(ui, |ui| {
            self.tabs.show(ui, &self.course, &mut self.panel, &mut context);
        });
    }
}
