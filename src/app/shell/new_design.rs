//! The dialog of File ▸ New: the user's hole, and then the design that is made for it.

use eframe::egui::{Label, RichText, ScrollArea, Ui};

use super::Studio;
use super::dialog::{Answer, CANCEL_BUTTON, buttons};
use super::new_design_form::{self, TOPIC_WIDTH_PT};
use crate::analysis::first_design::{FirstDesign, NoFirstDesign};
use crate::app::state::document::Document;
use crate::app::state::hole_form::NewHoleForm;
use crate::app::state::jobs::{JobSlot, JobState, Jobs};
use crate::app::state::requests::FirstDesignRequest;
use crate::app::state::{Action, Command, GradeSearch};
use crate::app::widgets::layout::{left_label, right_to_left_row};
use crate::app::widgets::material_list;
use crate::app::widgets::pending::show_failure;
use crate::app::widgets::theme::{heading, strong, theme_color};
use crate::design::library::Library;
use crate::design::{Design, Units, with_titles_for_paths};
use crate::figure::{ColorRole, PENDING_TEXT};
use crate::platform::Shared;

/// The height that the dialog needs besides its form and the list of reasons.
const MARGINS_PT: f32 = 155.0;

/// It outlasts the dialog, so that the reasons can be read again and the next hole starts from the last.
#[derive(Default)]
pub struct NewDesign {
    form: NewHoleForm,
    /// The units that the form was last shown in.
    form_units: Units,
    grade_search: GradeSearch,
    /// The form when the user last asked for a design, and the request that was read from it.
    submitted: Option<(NewHoleForm, Result<FirstDesignRequest, String>)>,
    job: JobSlot<FirstDesignRequest>,
    /// The design that the user has accepted.
    accepted: Option<Design>,
}

impl NewDesign {
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        open_design: &Design,
        library: &Shared<Library>,
        units: Units,
        jobs: &mut Jobs,
        actions: &mut Vec<Action>,
    ) -> Option<Answer> {
        if self.form_units != units {
            self.form.convert(self.form_units, units);
            self.form_units = units;
            self.submitted = None;
        }
        show_heading(ui, units, actions);
        let was_entered =
            new_design_form::show(ui, &mut self.form, &mut self.grade_search, open_design, library, units);
        self.submitted.take_if(|(form, _)| *form != self.form);

        if let Some(note) = self.form.note() {
            ui.weak(note + ".");
        }
        let Some((_, Ok(request))) = &mut self.submitted else {
            if let Some((_, Err(error))) = &self.submitted {
                show_failure(ui, error);
                self.offer_nearest_materials(ui, library, units);
            }
            let answer = buttons(ui, &[("Make the design", Answer::Primary), CANCEL_BUTTON]);
            if was_entered || answer == Some(Answer::Primary) {
                self.submit(ui, library, units);
            }
            return answer.filter(|answer| *answer == Answer::Cancel);
        };

        // The library may have changed since the dialog was last open.
        request.library = library.clone();
        match self.job.get(jobs, Some(request)) {
            JobState::Current(Ok(first)) => {
                show_reasons(ui, first);
                let answer = buttons(ui, &[("Use this design", Answer::Primary), CANCEL_BUTTON]);
                let answer = answer.or(was_entered.then_some(Answer::Primary));
                self.accepted = (answer == Some(Answer::Primary)).then(|| first.design.clone());
                answer
            }
            JobState::Current(Err(NoFirstDesign::CannotDrill { message, nearest: Some(nearest) })) => {
                ui.colored_label(theme_color(ui, ColorRole::Caution), with_titles_for_paths(message));
                let answer = buttons(ui, &[("Take the nearest hole", Answer::Primary), CANCEL_BUTTON]);
                if answer == Some(Answer::Primary) {
                    self.form.set_sizes(nearest, units);
                    self.submit(ui, library, units);
                }
                answer.filter(|answer| *answer == Answer::Cancel)
            }
            state => {
                match state {
                    JobState::Current(Err(error)) => show_failure(ui, &error.to_string()),
                    JobState::Failed(text) => show_failure(ui, text),
                    _ => _ = ui.weak(PENDING_TEXT),
                }
                ui.button("Cancel").clicked().then_some(Answer::Cancel)
            }
        }
    }

    /// Offers them only if a grade is typed that has no values yet.
    fn offer_nearest_materials(&mut self, ui: &mut Ui, library: &Shared<Library>, units: Units) {
        let grade = self.form.material.trim().to_owned();
        let matches = self.grade_search.matches(&grade, library);
        if grade.is_empty() || matches.named.is_some() || self.form.lender(library).is_some() {
            return;
        }
        let clicked = ui.horizontal_wrapped(|ui| material_list::offer_nearest(ui, &matches.nearest)).inner;
        if let Some(entry) = clicked {
            self.form.borrowed = Some((grade, entry.name_among(&library.materials)));
            self.submit(ui, library, units);
        }
    }

    fn submit(&mut self, ui: &Ui, library: &Shared<Library>, units: Units) {
        let hole = self.form.request(library, units);
        let request = hole.map(|hole| FirstDesignRequest { hole, library: library.clone(), units });
        self.submitted = Some((self.form.clone(), request));
        ui.ctx().request_repaint();
    }
}

impl Studio {
    pub(super) fn use_new_design(&mut self) {
        if let Some(design) = self.new_design.accepted.take() {
            self.open_document(Document::unsaved(design), None);
        }
    }
}

fn show_heading(ui: &mut Ui, units: Units, actions: &mut Vec<Action>) {
    right_to_left_row(ui, 22.0, |ui| {
        for (other_units, label) in [(Units::Inch, "Inch"), (Units::Metric, "Metric")] {
            if ui.selectable_label(units == other_units, label).clicked() {
                actions.push(Action::Command(Command::Units(other_units)));
            }
        }
        left_label(ui, heading("Start from your hole"));
    });
}

fn show_reasons(ui: &mut Ui, first: &FirstDesign) {
    ui.separator();
    let height_pt = (ui.ctx().content_rect().height() - ui.min_rect().height() - MARGINS_PT).max(100.0);
    ScrollArea::vertical().min_scrolled_height(height_pt).max_height(height_pt).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 6.0;
        for reason in &first.reasons {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(TOPIC_WIDTH_PT + 4.0);
                    ui.label(reason.topic);
                });
                ui.vertical(|ui| {
                    ui.spacing_mut().item_spacing.y = 1.0;
                    let color = theme_color(
                        ui,
                        if reason.falls_short { ColorRole::Caution } else { ColorRole::Muted },
                    );
                    ui.label(strong(&reason.choice));
                    ui.add(Label::new(RichText::new(&reason.why).small().color(color)).wrap());
                });
            });
        }
    });
    ui.weak("Every value is assumed: it comes from rules of thumb, and from no maker's data.");
}
