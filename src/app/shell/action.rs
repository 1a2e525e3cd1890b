//! The one place where what widgets ask for is carried out.

use super::Studio;
use super::files::PendingIntent;
use crate::app::state::course::LessonAttempt;
use crate::app::state::document::Document;
use crate::app::state::draft::within_range;
use crate::app::state::figures::Baseline;
use crate::app::state::{Action, Enlarged, LearnPage, Notice, Tab};
use crate::design::Parameter;

impl Studio {
    /// Typed text goes first, since it was typed before whatever was clicked.
    pub(super) fn apply_actions(&mut self) {
        let actions = std::mem::take(&mut self.actions);
        let typed_well = self.commit_drafts(!actions.is_empty());
        for action in actions {
            self.ctx.request_repaint();
            // Saving the old value would look as if the typed one had been taken.
            if typed_well || !matches!(action, Action::Command(_)) {
                self.apply(action, typed_well);
            }
        }
    }

    /// Each draft is one undo step. Returns whether all of them were valid.
    pub(super) fn commit_drafts(&mut self, all: bool) -> bool {
        let mut refusal = None;
        for draft in self.drafts.take_finished(&self.ctx, all) {
            let document = self.active_document();
            document.end_undo_step();
            refusal = refusal.or(draft.apply_to(&mut document.design).err());
            document.end_undo_step();
            self.notice = refusal.clone().map(Notice::Problem);
            self.ctx.request_repaint();
        }
        refusal.is_none()
    }

    fn apply(&mut self, action: Action, may_clear_notice: bool) {
        if may_clear_notice {
            self.notice = None;
        }
        let is_locked = self.attempt().is_some_and(LessonAttempt::awaits_guess);
        let units = self.units();
        let design = &mut self.active_document().design;
        match action {
            Action::Set(..) | Action::Edit(_) if is_locked => {}
            Action::Set(parameter, value) => parameter.set(design, value),
            Action::Edit(edit) => {
                let outcome = within_range(design, units, |design| {
                    edit(design);
                    Ok(())
                });
                self.notice = outcome.err().map(Notice::Problem).or(self.notice.take());
            }
            Action::Add(list) => {
                let first =
                    list.add(design).and_then(|index| Parameter::in_group(design, list.group, index).next());
                self.panel.reveal(first.map(Parameter::path));
            }
            Action::Remove(list, index) => list.remove(design, index),
            Action::UseMaterial(card) => card.apply_to(design),
            Action::UsePreset(design) => {
                self.ask_or_proceed(PendingIntent::Replace(Box::new(Document::new(*design, None))))
            }
            Action::OpenFile(path) => self.open_dropped(&path),
            Action::Paste(text) => {
                if let Err(why) = self.tabs.measure.paste(&text, &mut self.document.design) {
                    self.notice = Some(Notice::Problem(format!("The pasted text gives no holes: {why}.")));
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
            Action::Course(chosen) => {
                self.course.apply(chosen);
                self.go_to(Tab::Learn, LearnPage::Lessons);
            }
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
        }
    }
}
