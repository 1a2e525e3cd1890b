//! The main area of the window: a tab of results, and the alerts under it.

use eframe::egui::{CentralPanel, Rect, Ui};

use super::Studio;
use crate::analysis::{Analysis, SlowResult};
use crate::app::state::advice::{Advice, AdviceInputs};
use crate::app::state::course::LessonAttempt;
use crate::app::state::jobs::{JobState, Wait};
use crate::app::state::requests::RoundArcsRequest;
use crate::app::widgets::alerts::AlertList;
use crate::app::widgets::{ViewContext, alerts, layout, phone, theme};

impl Studio {
    /// `alerts_place` is where a phone lists the alerts, while it does.
    pub(super) fn show_main_area(&mut self, ui: &mut Ui, alerts_place: Option<Rect>) {
        let units = self.units();
        let attempt = self.course.attempt().filter(|_| self.tabs.shows_lessons());
        let design = match attempt {
            Some(attempt) => &attempt.step_progress().document.design,
            None => &self.document.design,
        };
        let is_edited = self.analysis.design() != design;
        if is_edited || self.analysis.units() != units {
            self.analysis = self.analysis.for_design(design.clone()).with_units(units);
        }

        self.remedy_ghost.take_if(|ghost| ghost.after != self.document.design);

        let is_dragging = ui.input(|input| input.pointer.any_down());
        // A lesson does not show where a pad belongs, since the student is to find that out.
        if !is_dragging || attempt.is_some() {
            self.figures.dragged_pad = None;
        } else if is_edited && design != self.document.history.present() {
            self.figures.dragged_pad = RoundArcsRequest::for_drag(self.document.history.present(), design);
        }

        let analysis = &self.analysis;
        let is_phone = phone::is_phone(ui.ctx());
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
            remedies: None,
            course: &self.course,
            step: attempt.map(LessonAttempt::step),
            is_dragging,
            line_scale: 1.0,
            enlarged: None,
            can_enlarge: !is_phone,
        };
        context.require(SlowResult::TubeModes);

        if shows_alerts {
            let waits: Vec<Wait> =
                Analysis::slow_results_of_alerts().filter_map(|result| context.require(result)).collect();
            let inputs = AdviceInputs {
                snapshot: analysis.snapshot(),
                library: self.files.library.clone(),
                last_step: self.document.history.last_step(),
                is_settled: waits.is_empty() && design == self.document.history.present(),
            };
            let advice = self.advice.value(inputs, |inputs| {
                // A phone's drawer has already counted the earlier alerts in this frame.
                if is_phone {
                    ui.ctx().request_repaint();
                }
                Advice::new(analysis, &self.document, inputs)
            });
            let search = self.remedies.get(context.jobs, advice.search.as_ref());
            context.remedies = search.current().map(Vec::as_slice);
            let found = match search {
                JobState::Current(found) | JobState::Partial(found) => found.as_slice(),
                JobState::Pending(_) | JobState::Failed(_) => &[],
            };
            let list = AlertList {
                alerts: &advice.alerts,
                remedies: found.iter().chain(&advice.instant_remedies).collect(),
                is_checking: waits.contains(&Wait::Pending),
            };
            if let Some(place) = alerts_place {
                alerts::show_stacked(&mut layout::child_ui(ui, place, "alerts"), &list, context.actions);
            } else if !is_phone {
                alerts::show(ui, &list, &mut self.notice, &self.exports, context.actions);
            }
        }
        if is_phone || !shows_alerts {
            alerts::show_notice(ui, &mut self.notice, &self.exports, context.actions);
        }

        CentralPanel::no_frame().frame(theme::panel_frame(ui)).show(ui, |ui| {
            self.tabs.show(ui, &mut self.panel, &mut context);
        });
    }
}
