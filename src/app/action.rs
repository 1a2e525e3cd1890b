//! What widgets ask for, and the one place where it is carried out.

use std::path::PathBuf;

use super::Studio;
use super::command::Command;
use super::course::{Attempt, Move};
use super::document::Document;
use super::draft::within_range;
use super::files::Intent;
use super::paths::Purpose;
use super::views::learn::Page;
use super::views::{Notice, Tab};
use crate::design::library::MaterialCard;
use crate::design::{Design, List, Parameter};
use crate::figure::Topic;

pub enum Action {
    Set(Parameter, f64),
    Edit(Box<dyn FnOnce(&mut Design)>),
    Add(List),
    Remove(List, usize),
    UseMaterial(Box<MaterialCard>),
    UsePreset(Box<Design>),
    OpenFile(PathBuf),
    /// Text that was pasted while no field had the keyboard.
    Paste(String),
    Pin(Box<Design>),
    AskForPath(Purpose),
    /// Unfold the control with this path, and scroll to it.
    Reveal(String),
    Learn(Page),
    ShowWorking(Topic),
    Course(Move),
    Command(Command),
}

impl Action {
    pub fn edit(edit: impl FnOnce(&mut Design) + 'static) -> Self {
        Self::Edit(Box::new(edit))
    }
}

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
            let document = self.in_hand();
            document.settle();
            refusal = refusal.or(draft.apply_to(&mut document.design).err());
            document.settle();
            self.notice = refusal.clone().map(Notice::Problem);
            self.ctx.request_repaint();
        }
        refusal.is_none()
    }

    fn apply(&mut self, action: Action, may_clear_notice: bool) {
        if may_clear_notice {
            self.notice = None;
        }
        let is_locked = self.attempt().is_some_and(Attempt::awaits_guess);
        let design = &mut self.in_hand().design;
        match action {
            Action::Set(..) | Action::Edit(_) if is_locked => {}
            Action::Set(parameter, value) => parameter.set(design, value),
            Action::Edit(edit) => {
                let outcome = within_range(design, |design| {
                    edit(design);
                    Ok(())
                });
                self.notice = outcome.err().map(Notice::Problem).or(self.notice.take());
            }
            Action::Add(list) => {
                let first = list
                    .add(design)
                    .and_then(|index| Parameter::in_group(design, list.group(), index).next());
                self.panel.reveal(first.map(Parameter::path));
            }
            Action::Remove(list, index) => list.remove(design, index),
            Action::UseMaterial(card) => card.apply_to(design),
            Action::UsePreset(design) => {
                self.ask_or_proceed(Intent::Replace(Box::new(Document::new(*design, None))))
            }
            Action::OpenFile(path) => self.open_dropped(&path),
            Action::Paste(text) => {
                if let Err(why) = self.views.measure.paste(&text, &mut self.document.design) {
                    self.notice = Some(Notice::Problem(format!("The pasted text gives no holes: {why}.")));
                }
            }
            Action::Pin(design) => self.views.pin(Some(*design)),
            Action::AskForPath(purpose) => self.pick_path(purpose),
            Action::Reveal(path) => self.panel.reveal(Some(path)),
            Action::Learn(page) => self.go_to(Tab::Learn, page),
            Action::ShowWorking(topic) if self.views.classroom.is_none() => {
                self.views.learn.working.topic = topic;
                self.go_to(Tab::Learn, Page::Working);
            }
            Action::ShowWorking(_) => {}
            Action::Course(chosen) => {
                self.course.apply(chosen);
                self.go_to(Tab::Learn, Page::Lessons);
            }
            Action::Command(command) => self.execute(command),
        }
    }
}
