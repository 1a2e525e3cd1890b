//! What a browser's tab keeps, so that a reload goes on where the user was.

use eframe::egui::Context;
use serde::{Deserialize, Serialize};

use crate::app::shell::Studio;
use crate::app::shell::files::Files;
use crate::app::state::course::CourseMove;
use crate::app::state::document::Document;
use crate::app::state::{Destination, Notice, Tab};
use crate::design::file::{self, CurrentFormat, ParseError};
use crate::design::{Design, Units};
use crate::link::{LessonPlace, ViewChoices};

#[derive(Serialize, Deserialize)]
pub struct Session {
    format: CurrentFormat,
    design: Design,
    has_unsaved_changes: bool,
    tab: Tab,
    #[serde(default)]
    view: ViewChoices,
    lesson: Option<LessonPlace>,
}

/// It includes a value that is still being typed.
fn latest_design(studio: &Studio) -> &Design {
    studio.recovery.last_written.as_ref().map_or(&studio.document.design, |unsaved| &unsaved.design)
}

impl Session {
    pub fn of(studio: &Studio, view: ViewChoices) -> Self {
        Self {
            format: CurrentFormat,
            design: latest_design(studio).clone(),
            has_unsaved_changes: studio.recovery.last_written.is_some(),
            tab: studio.tabs.tab,
            view,
            lesson: studio.course.place(),
        }
    }

    /// Whether [`Self::of`] would give this again. It runs in every frame, so it does not copy the design.
    pub fn is_that_of(&self, studio: &Studio, view: &ViewChoices) -> bool {
        self.design == *latest_design(studio)
            && self.has_unsaved_changes == studio.recovery.last_written.is_some()
            && self.tab == studio.tabs.tab
            && self.view == *view
            && studio.course.is_at(self.lesson.as_ref())
    }

    fn parse(text: &str) -> Result<Self, ParseError> {
        let session: Self = file::parse(text)?;
        session.design.check_for_editing(Units::Metric)?;
        session.lesson.as_ref().map(LessonPlace::check).transpose()?;
        Ok(session)
    }

    /// The window as it was before a reload, or a fresh one if the tab is new.
    pub fn resume(ctx: &Context, files: Files, stored: Option<&str>) -> Studio {
        let session = match stored.map(Self::parse) {
            Some(Ok(session)) => session,
            other => {
                let mut studio = Studio::new(ctx, Document::new(Design::default_preset(), None), files);
                studio.welcome_at_first_start();
                if let Some(Err(error)) = other {
                    studio.notice = Some(Notice::Warning(format!(
                        "The page starts afresh, as its state is unreadable: {error}"
                    )));
                }
                return studio;
            }
        };

        let document = if session.has_unsaved_changes {
            Document::unsaved(session.design)
        } else {
            Document::new(session.design, None)
        };
        let mut studio = Studio::without_recovery_offer(ctx, document, files);
        studio.recovery.resume(&studio.document.design);
        studio.go_to_destination(&Destination { tab: session.tab, view: session.view });
        if let Some(place) = session.lesson
            && let Some(index) = studio.course.list_lesson_of(&place)
        {
            // Answers that differ from this tab's are those that another tab has given since.
            if studio.course.would_lose_work(index, &place) {
                studio.course.apply(CourseMove::Open(index));
            } else {
                studio.course.go_to_place(index, place);
            }
        }
        studio
    }
}
