//! Keeping the copy of unsaved work up to date, and offering back what an earlier window left.

use std::time::Duration;

use super::{Dialog, Studio};
use crate::app::state::recovery::{OrphanedCopy, Unsaved};
use crate::app::state::{Notice, Tab};

/// How long text may stand in a field before it is in the copy too.
const TYPING_LAG: Duration = Duration::from_secs(1);

/// Whether text that is being typed may wait for [`TYPING_LAG`].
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
        self.document = self.recovery.adopt(orphan);
        if !self.tabs.shows_controls() {
            self.go_to(Tab::Design, self.tabs.learn.page);
        }
    }

    /// Call it between gestures.
    pub(super) fn keep_copy(&mut self, urgency: Urgency) {
        let mut design = self.document.design.clone();
        if self.attempt().is_none() {
            self.drafts.preview(&mut design);
        }
        let is_typing = design != self.document.design;
        let is_at_risk = (is_typing || self.document.has_unsaved_changes()) && !self.may_close;
        let unsaved = is_at_risk.then(|| Unsaved::new(design, self.document.file.clone()));
        if unsaved == self.recovery.kept {
            return;
        }
        let now_s = self.ctx.input(|input| input.time);
        if is_typing
            && urgency == Urgency::WhenDue
            && now_s - self.recovery.kept_at_s < TYPING_LAG.as_secs_f64()
        {
            return self.ctx.request_repaint_after(TYPING_LAG);
        }
        let failure = self.recovery.keep(unsaved).err();
        let had_failed = std::mem::replace(&mut self.recovery.has_failed, failure.is_some());
        self.recovery.kept_at_s = now_s;
        if let Some(error) = failure
            && !had_failed
        {
            self.notice = Some(Notice::Warning(format!(
                "A crash would lose your unsaved work, so save often. {error}"
            )));
            self.ctx.request_repaint();
        }
    }
}
