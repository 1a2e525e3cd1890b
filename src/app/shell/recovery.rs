//! Keeping the copy of unsaved work up to date, and offering back what an earlier window left.

use std::time::Duration;

use super::{Dialog, Studio};
use crate::app::state::recovery::{OrphanedCopy, UnsavedWork};
use crate::app::state::{Notice, Tab};
use crate::platform::SUDDEN_END;

/// While the user types in a field, the copy is written no more often than this.
const TYPING_WRITE_INTERVAL: Duration = Duration::from_secs(1);

/// Whether text that is being typed may wait for [`TYPING_WRITE_INTERVAL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    WhenDue,
    Now,
}

impl Studio {
    pub(super) fn offer_recovery(&mut self) {
        self.dialog = self.recovery.next_orphan().map(|orphan| Dialog::Restore(Box::new(orphan)));
    }

    pub(super) fn restore(&mut self, orphan: OrphanedCopy) {
        let document = self.recovery.adopt(orphan);
        self.replace_document(document);
        if !self.tabs.shows_controls() {
            self.go_to(Tab::Design, self.tabs.learn.page);
        }
    }

    /// Writes or removes the recovery copy, which includes text that is still in a field. Call it
    /// between gestures.
    pub(super) fn update_recovery_copy(&mut self, urgency: Urgency) {
        let design = if self.visible_attempt().is_some() {
            &self.document.design
        } else {
            // A window can close in the middle of a gesture.
            self.document.end_undo_step();
            self.drafts.preview(self.document.history.last_step())
        };

        let is_typing = *design != self.document.design;
        let is_at_risk = (is_typing || self.document.has_unsaved_changes()) && !self.is_quit_confirmed;
        let is_up_to_date = match &self.recovery.last_written {
            Some(written) => is_at_risk && written.is_that_of(&self.document, design),
            None => !is_at_risk,
        };
        if is_up_to_date {
            return;
        }

        let now_s = self.ctx.input(|input| input.time);
        let is_too_soon = now_s - self.recovery.last_written_at_s < TYPING_WRITE_INTERVAL.as_secs_f64();
        if is_typing && urgency == Urgency::WhenDue && is_too_soon {
            self.ctx.request_repaint_after(TYPING_WRITE_INTERVAL);
            return;
        }

        let outcome = self.recovery.write_copy(is_at_risk.then(|| UnsavedWork::of(&self.document, design)));
        let was_already_failing = self.recovery.last_write_failed;
        self.recovery.last_write_failed = outcome.is_err();
        self.recovery.last_written_at_s = now_s;
        if let Err(error) = outcome
            && !was_already_failing
        {
            self.notice = Some(Notice::Warning(format!(
                "{SUDDEN_END} would lose your unsaved work, so save often. {error}"
            )));
            self.ctx.request_repaint();
        }
    }
}
