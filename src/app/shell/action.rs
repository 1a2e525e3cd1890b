//! The one place where actions are carried out.

use super::Studio;
use super::dialog::Dialog;
use crate::analysis::remedies::Remedy;
use crate::app::state::course::{CourseMove, LessonAttempt};
use crate::app::state::document::Document;
use crate::app::state::draft::edit_within_range;
use crate::app::state::figures::{Baseline, RemedyGhost};
use crate::app::state::{Action, Enlarged, LearnPage, Notice, Tab};
use crate::design::{Design, MaterialMatch, Parameter};
use crate::link::looks_like_link;

/// Which fields have their typed text committed to the design.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DraftScope {
    /// Only the fields that have lost the focus.
    Unfocused,
    All,
}

impl Studio {
    /// Carries out the queued actions. Typed text goes first, since it was typed before whatever was clicked.
    pub(super) fn apply_actions(&mut self) {
        let actions = std::mem::take(&mut self.actions);
        let scope = if actions.is_empty() { DraftScope::Unfocused } else { DraftScope::All };
        let drafts_were_valid = self.commit_drafts(scope);

        for action in actions {
            self.ctx.request_repaint();
            if drafts_were_valid {
                self.notice = None;
            } else if matches!(action, Action::Command(_)) {
                // Commands are dropped: saving the old value would look as if the typed one had been
                // accepted.
                continue;
            }
            self.apply(action);
        }
    }

    /// Applies typed text to the design, with one undo step for each field. Returns whether all of it
    /// was valid.
    pub(super) fn commit_drafts(&mut self, scope: DraftScope) -> bool {
        let mut first_error = None;
        for draft in self.drafts.take_finished(&self.ctx, scope == DraftScope::All) {
            self.active_document().end_undo_step();
            first_error = first_error.or(self.edit(|document| draft.apply_to(&mut document.design)).err());
            self.active_document().end_undo_step();
            self.notice = first_error.clone().map(Notice::Problem).or_else(|| draft.note().map(Notice::Done));
            self.ctx.request_repaint();
        }
        first_error.is_none()
    }

    fn use_remedy(&mut self, remedy: Remedy) {
        // Text that was typed before the click may have changed the design that the remedy was found for.
        if self.document.design == *self.analysis.design() {
            self.change_and_keep_ghost(remedy.design);
        }
    }

    /// Changes the user's design as one undo step, and keeps the design before it as the ghost.
    pub(super) fn change_and_keep_ghost(&mut self, design: Design) {
        self.document.end_undo_step();
        let before = self.document.edit(|document| std::mem::replace(&mut document.design, design));
        self.document.end_undo_step();
        self.remedy_ghost =
            Some(RemedyGhost { before: Baseline::new(before), after: self.document.design.clone() });
    }

    /// Edits the document on screen. A lesson's design changes only in what the student moves.
    fn edit<T>(&mut self, edit: impl FnOnce(&mut Document) -> T) -> T {
        if self.visible_attempt().is_some() { edit(self.active_document()) } else { self.document.edit(edit) }
    }

    fn apply(&mut self, action: Action) {
        let awaits_guess = self.visible_attempt().is_some_and(LessonAttempt::awaits_guess);
        let units = self.units();
        match action {
            Action::Set(..) | Action::Edit(_) | Action::Choose(..) if awaits_guess => {}
            Action::Set(parameter, value) => {
                self.edit(|document| parameter.set(&mut document.design, value));
                if self.visible_attempt().is_none() {
                    self.panel.drawer.parameter = Some(parameter);
                }
            }
            Action::OfferSlider(parameter) => self.panel.drawer.parameter = Some(parameter),
            Action::Edit(edit) => {
                let outcome = self.edit(|document| {
                    edit_within_range(&mut document.design, units, |design| {
                        edit(design);
                        Ok(())
                    })
                });
                if let Err(error) = outcome {
                    self.notice = Some(Notice::Problem(error));
                }
            }
            Action::Choose(choice, option) => {
                match self.course.attempt_mut().filter(|_| self.tabs.shows_lessons()) {
                    Some(attempt) => attempt.choose(choice, option),
                    None => self.document.choose(choice, option),
                }
            }
            Action::UseRemedy(remedy) => self.use_remedy(*remedy),
            Action::Add(list) => {
                let index = self.edit(|document| list.add(&mut document.design));
                let design = &self.active_document().design;
                let first_parameter =
                    index.and_then(|index| Parameter::in_group(design, list.group, index).next());
                self.panel.reveal(first_parameter.map(Parameter::path));
            }
            Action::Remove(list, index) => self.edit(|document| list.remove(&mut document.design, index)),
            Action::UseMaterial(card, grade) => {
                self.active_document()
                    .design
                    .use_material(MaterialMatch { card: &card, grade: grade.as_deref() });
            }
            Action::UsePreset(design) => self.open_document(Document::new(*design, None), None),
            Action::OpenFile(path) => self.open_any_file(&path),
            Action::Paste(text) if self.tabs.shows_marking() => self.tabs.learn.marking.add(&text),
            Action::Paste(text) if looks_like_link(&text) => self.open_link_text(text),
            Action::Paste(_) if self.tabs.tab != Tab::Measure || self.tabs.classroom.is_some() => {}
            Action::Paste(text) => {
                if let Err(error) = self.tabs.measure.paste(&text, &mut self.document.design) {
                    self.notice = Some(Notice::Problem(format!("The pasted text gives no holes: {error}.")));
                }
            }
            Action::Pin(design) => self.baseline = Some(Baseline::new(*design)),
            Action::AskForPath(purpose) => self.pick_path(purpose),
            Action::Reveal(path) => self.panel.reveal(Some(path)),
            Action::Learn(page) => self.go_to(Tab::Learn, page),
            Action::ShowWorking(topic) if self.tabs.classroom.is_none() => {
                self.tabs.learn.working.topic = topic;
                self.go_to(Tab::Learn, LearnPage::Working);
            }
            Action::ShowWorking(_) => {}
            Action::Course(course_move @ (CourseMove::RestartLesson | CourseMove::Remove))
                if self.course.place().is_some_and(|place| place.has_work()) =>
            {
                self.dialog = Some(Dialog::DropAnswers(course_move))
            }
            Action::Course(course_move) => {
                self.course.apply(course_move);
                self.go_to(Tab::Learn, LearnPage::Lessons);
            }
            Action::TryExercise(lesson) => self.try_exercise(lesson),
            Action::CopyExerciseLink(lesson, step) => self.copy_exercise_link(&lesson, step),
            Action::Enlarge(enlarged) => {
                // A figure of the catalogue is shown beside the user's own controls and alerts.
                if matches!(enlarged, Some(Enlarged::Figure(_))) && !self.tabs.shows_alerts() {
                    self.go_to(Tab::Design, self.tabs.learn.page);
                }
                self.tabs.enlarged = enlarged;
            }
            Action::CancelExport(index) => {
                if index < self.exports.len() {
                    self.exports.remove(index);
                }
            }
            Action::Command(command) => self.execute(command),
            Action::Notify(notice) => self.notice = Some(notice),
        }
    }
}
